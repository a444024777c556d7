//! Indices kept in whatever kind of array the caller has room in.

/// A number type that can hold an index: `usize`, `i32`, `i64` or `f64`.
pub trait Index: Copy + PartialEq + sealed::Sealed {
    /// The largest index that the type holds exactly.
    const LIMIT: usize;

    /// Stores `index`, which must not exceed [`Self::LIMIT`].
    fn new(index: usize) -> Self;

    /// The index stored. A negative number gives one that is beyond any slice.
    fn get(self) -> usize;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! index {
    ($($type:ty: $limit:expr),*) => {$(
        impl sealed::Sealed for $type {}

        impl Index for $type {
            const LIMIT: usize = $limit as usize;

            // Conversions between reals and signed integers are single instructions.
            #[inline(always)]
            fn new(index: usize) -> Self {
                index as isize as Self
            }

            #[inline(always)]
            fn get(self) -> usize {
                self as isize as usize
            }
        }
    )*};
}

index!(usize: isize::MAX, i32: i32::MAX, i64: isize::MAX, f64: (1_u64 << f64::MANTISSA_DIGITS) - 1);
