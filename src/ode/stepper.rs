//! What the step-by-step integrators of y' = f(t, y) have in common.

use crate::UNIT_ROUNDOFF;
use std::fmt;

/// `f(t, y, slope)` stores y' in `slope`. It is always given a copy of y, which it may spoil.
pub(crate) type Rhs<'a> = dyn FnMut(f64, &mut [f64], &mut [f64]) + 'a;

/// The local error allowed in each step. Each method says how it combines the two parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    /// The error allowed, as a fraction of the solution.
    pub relative: f64,
    /// The error allowed however small the solution is.
    pub absolute: f64,
}

impl Tolerance {
    /// An absolute part that only keeps a relative test from dividing by zero: about the square
    /// root of the least normal number.
    pub(crate) const TINY: f64 = 1.5e-154;

    /// Relative error `tolerance` for a solution above 1, and that absolute error below.
    pub const fn mixed(tolerance: f64) -> Self {
        Self {
            relative: tolerance,
            absolute: tolerance,
        }
    }

    /// One rounding error in a solution whose largest component is `size`, taking a size of 1 for
    /// a larger solution, or for one that is zero.
    pub(crate) fn rounding_floor(size: f64) -> f64 {
        let size = if size == 0.0 { 1.0 } else { size.min(1.0) };
        (UNIT_ROUNDOFF * size).max(f64::MIN_POSITIVE)
    }
}

/// Why an integration cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breakdown {
    /// The error test fails even for the shortest step that t can resolve.
    StepTooSmall,
    /// The tolerance is below the rounding error of the solution itself.
    ToleranceTooSmall,
    /// The derivative is NaN or infinite, or the solution overflows, however short the step.
    NotFinite,
    /// The event function is NaN or infinite.
    EventNotFinite,
    /// An implicit method cannot solve its equations, however short the step.
    NoConvergence,
    /// The steps have long been so short that t could not resolve them before the end.
    EndOutOfReach,
}

impl fmt::Display for Breakdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StepTooSmall => "the step needed is too short for the machine's precision",
            Self::ToleranceTooSmall => "the tolerance is below the rounding error of the solution",
            Self::NotFinite => "the derivative or the solution is NaN or infinite",
            Self::EventNotFinite => "the function whose root is sought is NaN or infinite",
            Self::NoConvergence => "the corrector iteration does not converge",
            Self::EndOutOfReach => "the steps stay far too short ever to reach the end",
        })
    }
}

impl std::error::Error for Breakdown {}

/// A method that advances one accepted step at a time, and can interpolate within the last.
///
/// Making one evaluates nothing: it starts itself in its first step.
pub(crate) trait Stepper {
    /// The point reached.
    fn time(&self) -> f64;

    /// The solution there.
    fn state(&self) -> &[f64];

    /// Takes one step towards `end`, of at most `max_step` (which may be infinite). It does not pass
    /// `end`, and the last step lands on it exactly. A failure leaves the time and state unchanged.
    fn step(&mut self, end: f64, max_step: f64) -> Result<(), Breakdown>;

    /// Stores the solution at `t`, within the last step, without affecting later steps.
    fn interpolate(&mut self, t: f64, y: &mut [f64]);
}

/// Whether no element is NaN or infinite.
pub(crate) fn all_finite(values: &[f64]) -> bool {
    values
        .iter()
        .fold(true, |all, value| all & value.is_finite())
}

/// Cuts the next `len` elements off `work`.
pub(crate) fn carve<'a>(work: &mut &'a mut [f64], len: usize) -> &'a mut [f64] {
    work.split_off_mut(..len)
        .expect("the workspace is long enough")
}
