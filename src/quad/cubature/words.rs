//! Working storage that costs a short call no allocation.

use crate::OutOfMemory;
use std::ops::{Deref, DerefMut};

/// Numbers in borrowed storage, which move to the heap if they outgrow it.
pub(crate) enum Words<'a> {
    Lent(&'a mut [f64]),
    Owned(Vec<f64>),
}

impl<'a> Words<'a> {
    /// Exactly `len` zeros, in `lent` if they fit.
    pub fn zeros(lent: &'a mut [f64], len: usize) -> Result<Self, OutOfMemory> {
        match lent.get_mut(..len) {
            Some(words) => {
                words.fill(0.0);
                Ok(Self::Lent(words))
            }
            None => crate::memory::try_vec(0.0, len).map(Self::Owned),
        }
    }

    /// Makes the length at least `len`, keeping the contents.
    #[inline]
    pub fn grow(&mut self, len: usize) -> Result<(), OutOfMemory> {
        if len <= self.len() {
            return Ok(());
        }
        // A page or so at a time: the vector doubles its capacity, but only this much is touched.
        self.extend_to(len + 512)
    }

    #[inline(never)]
    fn extend_to(&mut self, len: usize) -> Result<(), OutOfMemory> {
        match self {
            Self::Owned(words) => {
                words.try_reserve(len - words.len())?;
                words.resize(len, 0.0);
            }
            Self::Lent(words) => {
                let mut moved = crate::memory::try_vec(0.0, len)?;
                moved[..words.len()].copy_from_slice(words);
                *self = Self::Owned(moved);
            }
        }
        Ok(())
    }
}

impl Deref for Words<'_> {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        match self {
            Self::Lent(words) => words,
            Self::Owned(words) => words,
        }
    }
}

impl DerefMut for Words<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        match self {
            Self::Lent(words) => words,
            Self::Owned(words) => words,
        }
    }
}

/// Cuts consecutive parts of the given lengths from the front of `words`.
#[inline(always)]
pub(crate) fn carve<const N: usize>(mut words: &mut [f64], lengths: [usize; N]) -> [&mut [f64]; N] {
    // `lengths.map` would not be inlined, and constant lengths would be lost.
    let mut parts: [&mut [f64]; N] = std::array::from_fn(|_| Default::default());
    for i in 0..N {
        (parts[i], words) = words.split_at_mut(lengths[i]);
    }
    parts
}

/// The count that `word` holds, if it is a whole number from `least` to `most`.
pub(crate) fn stored_count(word: f64, least: usize, most: usize) -> Option<usize> {
    let count = word as usize;
    (count as f64 == word && (least..=most).contains(&count)).then_some(count)
}
