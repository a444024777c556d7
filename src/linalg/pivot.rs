//! What the factorisations share: finding a pivot, judging it, and saying why there is none.

use std::fmt;

/// Why a matrix has no LU factorisation. Columns count from 0, but from 1 in the message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactorError {
    /// Every candidate for a pivot was zero, or too small to have a reciprocal.
    Singular {
        /// Where the elimination stopped.
        column: usize,
    },
    /// An element is infinite or NaN, or the elimination overflowed.
    NotFinite {
        /// A column that holds such an element.
        column: usize,
    },
}

impl fmt::Display for FactorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Singular { column } => {
                write!(f, "the matrix is singular at column {}", column + 1)
            }
            Self::NotFinite { column } => {
                write!(f, "column {} of the matrix is not finite", column + 1)
            }
        }
    }
}

impl std::error::Error for FactorError {}

/// An absolute value as an integer of the same order, with NaN above infinity. Comparing these
/// raises no floating-point exception, and their maximum vectorises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Magnitude(i64);

impl Magnitude {
    pub const ZERO: Self = Self(0);

    #[inline(always)]
    pub const fn of(value: f64) -> Self {
        Self(value.to_bits() as i64 & i64::MAX)
    }

    #[inline(always)]
    pub fn largest(values: &[f64]) -> Self {
        let mut largest = 0;
        for &value in values {
            largest = largest.max(Self::of(value).0);
        }
        Self(largest)
    }

    #[inline(always)]
    pub fn get(self) -> f64 {
        f64::from_bits(self.0 as u64)
    }

    /// The ratio to a smaller magnitude that is not zero, limited so that it cannot overflow.
    pub fn over(self, smaller: Self) -> f64 {
        const LIMIT: f64 = 1e300;
        self.get() / smaller.get().max(self.get() * (1.0 / LIMIT))
    }

    #[inline(always)]
    pub fn is_finite(self) -> bool {
        self < Self::of(f64::INFINITY)
    }

    #[inline(always)]
    pub fn is_normal(self) -> bool {
        self.is_finite() && self >= Self::of(f64::MIN_POSITIVE)
    }
}

/// The position of the first infinity or NaN.
#[inline(always)]
pub(super) fn first_not_finite(values: &[f64]) -> Option<usize> {
    // Adding one to an exponent of all ones carries into the sign bit.
    const EXPONENT_UNIT: i64 = Magnitude::of(f64::MIN_POSITIVE).0;
    let mut carries = 0;
    for &value in values {
        carries |= Magnitude::of(value).0.wrapping_add(EXPONENT_UNIT);
    }
    if carries >= 0 {
        return None;
    }
    values.iter().position(|&v| !Magnitude::of(v).is_finite())
}

/// Which of `count` candidates is the first of largest magnitude.
#[inline(always)]
pub(super) fn largest_candidate(count: usize, candidate: impl Fn(usize) -> f64) -> usize {
    let mut best = (0, Magnitude::of(candidate(0)));
    for i in 1..count {
        let size = Magnitude::of(candidate(i));
        if size > best.1 {
            best = (i, size);
        }
    }
    best.0
}

/// `1 / pivot`, if that is an ordinary number.
#[inline(always)]
pub(super) fn reciprocal(pivot: f64, column: usize) -> Result<f64, FactorError> {
    if Magnitude::of(pivot).is_normal() {
        Ok(1.0 / pivot)
    } else {
        Err(rejection(pivot, column))
    }
}

/// Out of line so that [`reciprocal`] keeps its branch. The compiler would otherwise divide first
/// and choose afterwards, which traps on a zero pivot.
#[cold]
#[inline(never)]
fn rejection(pivot: f64, column: usize) -> FactorError {
    if Magnitude::of(pivot).is_finite() {
        FactorError::Singular { column }
    } else {
        FactorError::NotFinite { column }
    }
}
