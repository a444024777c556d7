//! The order in which subintervals are bisected.

use super::partition::{ON_STACK, try_push};
use crate::OutOfMemory;
use smallvec::SmallVec;

/// A subinterval's error and its place in the partition, packed so that one comparison orders by
/// error and then prefers the newer. Non-negative floats are ordered as their bits are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry(u128);

impl Entry {
    const LEAST: Self = Self(0);

    #[inline]
    pub fn new(error: f64, index: usize) -> Self {
        Self(u128::from(error.to_bits()) << 64 | index as u128)
    }
}

/// A binary heap of the subintervals that may be bisected, largest error first. After it come
/// those that are held back, in any order.
pub(super) struct Queue {
    entries: SmallVec<[Entry; ON_STACK]>,
    heap_len: usize,
    worst_held: Entry,
}

impl Queue {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            entries: SmallVec::new(),
            heap_len: 0,
            worst_held: Entry::LEAST,
        }
    }

    /// The place in the partition of the subinterval to bisect next.
    #[inline]
    pub fn next(&self) -> Option<usize> {
        (self.heap_len > 0).then(|| self.entries[0].0 as usize)
    }

    /// Whether the largest error of all is one that is held back.
    #[inline]
    pub fn worst_is_held(&self) -> bool {
        self.heap_len == 0 || self.worst_held > self.entries[0]
    }

    #[inline]
    pub fn hold(&mut self, entry: Entry) -> Result<(), OutOfMemory> {
        self.worst_held = self.worst_held.max(entry);
        try_push(&mut self.entries, entry)
    }

    /// Lets all that are held back be bisected.
    #[inline(always)]
    pub fn release(&mut self) {
        let entries = self.entries.as_mut_slice();
        for place in self.heap_len..entries.len() {
            sift_up(entries, place, entries[place]);
        }
        (self.heap_len, self.worst_held) = (entries.len(), Entry::LEAST);
    }

    /// Replaces the next subinterval by its halves, the worse first, and holds them back if asked to.
    #[inline(always)]
    pub fn split_next(
        &mut self,
        [first, second]: [Entry; 2],
        hold: bool,
    ) -> Result<(), OutOfMemory> {
        try_push(&mut self.entries, second)?;
        let entries = self.entries.as_mut_slice();
        if hold {
            self.heap_len -= 1;
            self.worst_held = self.worst_held.max(first);
            let last = std::mem::replace(&mut entries[self.heap_len], first);
            replace_top(&mut entries[..self.heap_len], last);
        } else {
            replace_top(&mut entries[..self.heap_len], first);
            entries[entries.len() - 1] = entries[self.heap_len];
            sift_up(entries, self.heap_len, second);
            self.heap_len += 1;
        }
        Ok(())
    }
}

#[inline(always)]
fn replace_top(heap: &mut [Entry], entry: Entry) {
    let (mut hole, mut child) = (0, 1);
    while child < heap.len() {
        if child + 1 < heap.len() {
            child += usize::from(heap[child + 1] > heap[child]);
        }
        if heap[child] < entry {
            break;
        }
        heap[hole] = heap[child];
        (hole, child) = (child, 2 * child + 1);
    }
    if let Some(place) = heap.get_mut(hole) {
        *place = entry;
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
    fn the_next_is_always_the_worst_that_is_not_held() {
        let mut errors = (1..).map(|k| f64::from(k * 7919 % 1009));
        let mut model = vec![(Entry::new(500.0, 0), false)];
        let mut queue = Queue::new();
        queue.hold(model[0].0).unwrap();
        queue.release();
        for step in 1..300 {
            let free = (0..model.len()).filter(|&i| !model[i].1);
            let index = free.max_by_key(|&i| model[i].0).unwrap();
            assert_eq!(queue.next(), Some(index));
            assert_eq!(queue.worst_is_held(), model.iter().max().unwrap().1);
            let mut pair = [errors.next().unwrap(), errors.next().unwrap()];
            pair.sort_by(f64::total_cmp);
            let halves = [Entry::new(pair[1], index), Entry::new(pair[0], model.len())];
            let hold = step % 3 == 0;
            queue.split_next(halves, hold).unwrap();
            model[index] = (halves[0], hold);
            model.push((halves[1], hold));
            if step % 20 == 0 {
                queue.release();
                model.iter_mut().for_each(|(_, held)| *held = false);
            }
        }
    }
}
