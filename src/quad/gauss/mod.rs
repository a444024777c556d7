//! Gauss rules: `n` nodes and weights that integrate a weight function times any polynomial of
//! degree below `2n` exactly.
//!
//! [`Family::rule`] computes a rule of any size, and [`Stored`] applies the common ones at once.
//!
//! ```
//! use quadode::quad::gauss::{Family, Formula, Stored, Weights};
//!
//! // The integral of x² times the weight function √x exp(-x) is Γ(7/2).
//! let (mut nodes, mut weights) = ([0.0; 5], [0.0; 5]);
//! let laguerre = Family::Laguerre { a: 0.0, b: 1.0, c: 0.5 };
//! laguerre.rule(Weights::Normal, &mut nodes, &mut weights)?;
//! let sum: f64 = nodes.iter().zip(weights).map(|(x, w)| w * x * x).sum();
//! assert!((sum - 1.875 * std::f64::consts::PI.sqrt()).abs() < 1e-14);
//!
//! let rule = Stored::new(Formula::Legendre, 0.0, 1.0, 8)?;
//! assert!((rule.integrate(f64::cos)? - 1f64.sin()).abs() < 1e-15);
//! # Ok::<(), quadode::quad::gauss::Error>(())
//! ```

mod family;
mod guess;
mod output;
mod recurrence;
mod stored;
mod zeros;

pub use family::Family;
pub use stored::{Formula, Stored};

use crate::OutOfMemory;
use std::fmt;

/// What the weights are to multiply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weights {
    /// The integrand without the weight function.
    Normal,
    /// The whole integrand.
    Adjusted,
}

/// Why a rule could not be made or applied, or needs care.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A parameter breaks this constraint.
    InvalidArgument(&'static str),
    /// The exponents are so large that the nodes cannot be told apart.
    NoConvergence,
    /// The rule is complete, but this many weights overflow, and are given as `f64::MAX`.
    WeightsOverflow(usize),
    /// The rule is complete, but this many weights underflow, and are given as zero.
    WeightsUnderflow(usize),
    /// The weight function is zero or infinite at the central node, which therefore has no adjusted
    /// weight. The rule is complete, with that node moved aside by a rounding error.
    CentralNodeMoved,
    /// The integrand, or the sum so far, is NaN or infinite.
    NotFinite {
        /// Where the integrand was evaluated.
        x: f64,
        /// What it gave.
        value: f64,
    },
    /// There is no memory for the recurrence's coefficients.
    OutOfMemory,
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
            Self::NoConvergence => write!(f, "the abscissae cannot be told apart"),
            Self::WeightsOverflow(count) => write!(f, "overflow in {count} of the weights"),
            Self::WeightsUnderflow(count) => write!(f, "underflow in {count} of the weights"),
            Self::CentralNodeMoved => write!(f, "the central adjusted weight is indeterminate"),
            Self::NotFinite { x, value } if value.is_finite() => {
                write!(f, "the sum overflows at x = {x:?}")
            }
            Self::NotFinite { x, value } => write!(f, "the integrand is {value:?} at x = {x:?}"),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

/// Fails with `constraint` unless it `holds`.
#[inline(always)]
fn ensure(holds: bool, constraint: &'static str) -> Result<(), Error> {
    holds
        .then_some(())
        .ok_or(Error::InvalidArgument(constraint))
}
