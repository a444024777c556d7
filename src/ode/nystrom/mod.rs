//! Second-order systems y'' = f(t, y), by the Runge-Kutta-Nystrom pairs of Dormand, El-Mikkawy and
//! Prince.
//!
//! ```
//! use quadode::ode::nystrom::{self, Options, Pair};
//!
//! let (mut y, mut velocity) = ([0.0], [1.0]);
//! let options = Options::new(Pair::Order12, 1e-12);
//! nystrom::integrate(|_, y, f| f[0] = -y[0], 0.0, 10.0, &mut y, &mut velocity, &options)?;
//! assert!((y[0] - 10_f64.sin()).abs() < 1e-11);
//! # Ok::<(), nystrom::NystromError>(())
//! ```

pub(crate) mod interpolant;
#[cfg(test)]
mod order_tests;
pub(crate) mod stepper;
mod tableau;

use crate::memory::try_vec;
use crate::{OutOfMemory, UNIT_ROUNDOFF};
use std::cell::Cell;
use std::fmt;
use std::ops::RangeInclusive;
use stepper::{Point, Progress, Stepper};

/// The tolerances that can be asked for.
pub(crate) const TOLERANCES: RangeInclusive<f64> = 10.0 * UNIT_ROUNDOFF..=1.0;
/// So small that the error test is in effect relative.
pub(crate) const DEFAULT_THRESHOLD: f64 = 50.0 * UNIT_ROUNDOFF;

/// A formula, with the embedded one that estimates its error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pair {
    /// Orders 6 and 4, at 5 evaluations a step.
    Order6,
    /// Orders 12 and 10, at 17 evaluations a step.
    Order12,
}

/// How to integrate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The formulas.
    pub pair: Pair,
    /// The relative error allowed in one step, from 10 unit round-offs to 1.
    pub tolerance: f64,
    /// A positive size. Smaller components of y and y' have their errors measured against it.
    pub threshold: f64,
    /// The most steps to try.
    pub max_steps: usize,
}

impl Options {
    /// Relative error control, and up to a million steps.
    pub fn new(pair: Pair, tolerance: f64) -> Self {
        Self {
            pair,
            tolerance,
            threshold: DEFAULT_THRESHOLD,
            max_steps: 1_000_000,
        }
    }
}

/// What an integration cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Steps that passed the error test.
    pub accepted: usize,
    /// Steps that did not.
    pub rejected: usize,
}

/// Why an integration stopped. Where there is a `t`, the solution has been advanced to it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum NystromError {
    /// An option is out of range, the range or an initial value is not finite, or the lengths differ.
    InvalidInput,
    /// The limit on steps was reached.
    TooManySteps {
        /// The point reached.
        t: f64,
    },
    /// The tolerance needs a step too short for the arithmetic.
    StepTooSmall {
        /// The point reached.
        t: f64,
        /// The step that was needed.
        step: f64,
    },
    /// f or the solution is NaN or infinite, however short the step.
    NotFinite {
        /// The point reached.
        t: f64,
    },
    /// The stages could not be allocated.
    OutOfMemory,
}

impl fmt::Display for NystromError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidInput => {
                f.write_str("an option, the range or an initial value is invalid")
            }
            Self::TooManySteps { t } => write!(f, "the limit on steps was reached at t = {t:?}"),
            Self::StepTooSmall { t, step } => {
                write!(
                    f,
                    "at t = {t:?} the tolerance needs a step of {step:?}, which is too small"
                )
            }
            Self::NotFinite { t } => write!(f, "f or y is not finite at or just beyond t = {t:?}"),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for NystromError {}

/// Advances `y` and its derivative `velocity` from `start` to `end`. `f(t, y, out)` stores y''.
pub fn integrate(
    mut f: impl FnMut(f64, &[f64], &mut [f64]),
    start: f64,
    end: f64,
    y: &mut [f64],
    velocity: &mut [f64],
    options: &Options,
) -> Result<Statistics, NystromError> {
    let n = y.len();
    let valid = n > 0
        && velocity.len() == n
        && TOLERANCES.contains(&options.tolerance)
        && options.threshold > 0.0
        && (end - start).is_finite()
        && y.iter().chain(&*velocity).all(|value| value.is_finite());
    if !valid {
        return Err(NystromError::InvalidInput);
    }
    let len = (3 + Stepper::scratch_vectors(options.pair)) * n;
    let mut storage = try_vec(options.threshold, len).map_err(|_| NystromError::OutOfMemory)?;
    let (thresholds, rest) = storage.split_at_mut(2 * n);
    let (acceleration, scratch) = rest.split_at_mut(n);
    let [y, velocity, acceleration] =
        [y, velocity, acceleration].map(|v| Cell::from_mut(v).as_slice_of_cells());
    let mut progress = Progress::default();
    let mut stepper = Stepper {
        f: &mut |t, y, out| f(t, y, out),
        pair: options.pair,
        tolerance: options.tolerance,
        thresholds,
        scratch,
        point: Point {
            t: start,
            y,
            velocity,
            acceleration,
        },
        progress: &mut progress,
    };
    stepper.find_acceleration()?;
    let mut attempts = 0..options.max_steps;
    while stepper.point.t != end {
        let t = stepper.point.t;
        attempts.next().ok_or(NystromError::TooManySteps { t })?;
        stepper.attempt(end)?;
    }
    Ok(Statistics {
        accepted: progress.accepted,
        rejected: progress.rejected + progress.false_starts,
    })
}
