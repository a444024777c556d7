//! Allocation that reports failure instead of aborting the caller's program.

use std::collections::TryReserveError;
use std::fmt;

/// The memory that a problem needs could not be allocated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

impl fmt::Display for OutOfMemory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("there is not enough memory for a problem of this size")
    }
}

impl std::error::Error for OutOfMemory {}

impl From<TryReserveError> for OutOfMemory {
    fn from(_: TryReserveError) -> Self {
        Self
    }
}

/// `vec![value; len]`, for a length that comes from the caller.
pub(crate) fn try_vec<T: Clone>(value: T, len: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut items = Vec::new();
    items.try_reserve_exact(len)?;
    items.resize(len, value);
    Ok(items)
}

/// `items.to_vec()`, for a length that comes from the caller.
pub(crate) fn try_copy<T: Clone>(items: &[T]) -> Result<Vec<T>, OutOfMemory> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// Makes `items` a vector of `len` zeros, in the memory that it has if that is enough.
pub(crate) fn try_zero<T: Clone + Default>(
    items: &mut Vec<T>,
    len: usize,
) -> Result<(), OutOfMemory> {
    items.clear();
    items.try_reserve_exact(len)?;
    items.resize(len, T::default());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_impossible_length_is_an_error() {
        assert_eq!(try_vec(0.0, usize::MAX / 16), Err(OutOfMemory));
        assert_eq!(try_vec(1.5, 2), Ok(vec![1.5, 1.5]));
    }
}
