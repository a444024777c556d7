//! A binary heap of subintervals, largest error first, that starts on the stack.

use super::partition::{ON_STACK, try_push};
use crate::OutOfMemory;
use smallvec::SmallVec;

/// A subinterval's error and its place in the partition, packed so that one comparison orders by
/// error and then prefers the newer. Non-negative floats are ordered as their bits are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u128);

impl Entry {
    pub fn new(error: f64, index: usize) -> Self {
        Self(u128::from(error.to_bits()) << 64 | index as u128)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Queue(SmallVec<[Entry; ON_STACK]>);

impl Queue {
    #[inline(always)]
    pub fn new() -> Self {
        Self(SmallVec::new())
    }

    #[inline]
    pub fn peek(&self) -> Option<Entry> {
        self.0.first().copied()
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) -> Result<(), OutOfMemory> {
        try_push(&mut self.0, entry)?;
        let last = self.0.len() - 1;
        sift_up(&mut self.0, last, entry);
        Ok(())
    }

    /// Floyd's method: the hole sinks to a leaf, at one comparison a level, and is filled there.
    #[inline]
    pub fn pop(&mut self) -> Option<Entry> {
        let last = self.0.pop()?;
        let heap = self.0.as_mut_slice();
        let Some(&top) = heap.first() else {
            return Some(last);
        };
        let (mut hole, mut child) = (0, 1);
        while child < heap.len() {
            let sibling = (child + 1).min(heap.len() - 1);
            child += usize::from(heap[sibling] > heap[child]);
            heap[hole] = heap[child];
            (hole, child) = (child, 2 * child + 1);
        }
        sift_up(heap, hole, last);
        Some(top)
    }

    /// Moves all of `other` into this queue.
    pub fn absorb(&mut self, other: &mut Self) -> Result<(), OutOfMemory> {
        while let Some(entry) = other.0.pop() {
            self.push(entry)?;
        }
        Ok(())
    }
}

#[inline(always)]
fn sift_up(heap: &mut [Entry], mut hole: usize, entry: Entry) {
    while hole > 0 && heap[(hole - 1) / 2] < entry {
        heap[hole] = heap[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap[hole] = entry;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_leave_in_order_of_error() {
        let error = |index: usize| (index * 37 % 301) as f64;
        let (mut queue, mut other) = (Queue::new(), Queue::new());
        for index in 0..301 {
            let target = if index % 3 == 0 {
                &mut other
            } else {
                &mut queue
            };
            target.push(Entry::new(error(index), index)).unwrap();
        }
        queue.absorb(&mut other).unwrap();
        let popped = std::iter::from_fn(|| queue.pop()).map(|entry| error(entry.index()));
        assert!(popped.eq((0..301).rev().map(f64::from)));
    }
}
