//! Rules in several dimensions whose points do not depend on the integrand: products of
//! one-dimensional rules, and Grundmann and Möller's rules for a simplex.
//!
//! ```
//! use quadode::quad::fixed::{self, Rule, Simplex};
//!
//! let simpson = Rule { nodes: &[0.0, 1.0, 2.0], weights: &[1.0 / 3.0, 4.0 / 3.0, 1.0 / 3.0] };
//! let square = fixed::product(|x| x[0] * x[1].powi(3), &[simpson; 2])?;
//! assert!((square - 8.0).abs() < 1e-14);
//!
//! let triangle = Simplex::new(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])?;
//! let mut sequence = Vec::new();
//! while sequence.len() < 6 {
//!     sequence.push(triangle.next_approximation(|x| (x[0] + x[1]).exp(), &sequence)?);
//! }
//! assert!((sequence[5] - 1.0).abs() < 1e-13);
//! # Ok::<(), fixed::Error>(())
//! ```

mod product;
mod simplex;

pub use product::{Rule, product};
pub use simplex::Simplex;

use crate::OutOfMemory;
use smallvec::SmallVec;
use std::fmt;

/// Why a rule could not be applied.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// An argument breaks this constraint.
    InvalidArgument(&'static str),
    /// The integrand is NaN or infinite.
    NotFinite {
        /// Where it was evaluated.
        point: Vec<f64>,
        /// What it gave.
        value: f64,
    },
    /// The integrand's values are finite, but their weighted sum is not.
    Overflow,
    /// The volume of the simplex, or the length of an edge, overflows.
    VolumeTooLarge,
    /// The volume of the simplex is not zero, but underflows.
    VolumeTooSmall,
    /// There is no memory for so many dimensions.
    OutOfMemory,
}

impl Error {
    /// Explains a sum that stopped being finite when the `value` at `point` was added.
    #[cold]
    fn of_sum(point: &[f64], value: f64) -> Self {
        if value.is_finite() {
            return Self::Overflow;
        }
        let point = point.to_vec();
        Self::NotFinite { point, value }
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidArgument(constraint) => f.write_str(constraint),
            Self::NotFinite { point, value } => {
                write!(f, "the integrand is {value:?} at x = {point:?}")
            }
            Self::Overflow => write!(f, "the weighted sum overflows"),
            Self::VolumeTooLarge => write!(f, "the volume of the simplex overflows"),
            Self::VolumeTooSmall => write!(f, "the volume of the simplex underflows"),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// `len` zeros, which need no allocation if there are at most `N`.
#[inline(always)]
pub(crate) fn zeros<T: Clone + Default, const N: usize>(
    len: usize,
) -> Result<SmallVec<[T; N]>, OutOfMemory> {
    let mut items = SmallVec::new();
    items.try_reserve_exact(len).map_err(|_| OutOfMemory)?;
    items.resize(len, T::default());
    Ok(items)
}
