//! A resumable Runge-Kutta integration of y' = f(t, y) that watches itself: it can assess its global
//! error, and says when the problem is stiff. The design follows Brankin, Gladwell and Shampine,
//! "RKSUITE: a suite of explicit Runge-Kutta codes" (1993).
//!
//! ```
//! use quadode::ode::rk_suite::{Integration, Method, Options};
//!
//! let mut options = Options::new(Method::Order5, 1e-6);
//! options.assess_error = true;
//! let mut integration = Integration::new(0.0, &[1.0], 2.0, &[1e-10], &options)?;
//! let mut y = [0.0];
//! integration.solve_at(|t, y, slope| slope[0] = -t * y[0], 2.0, &mut y)?;
//! assert!((y[0] - (-2_f64).exp()).abs() < 1e-6);
//! assert!(integration.global_error().unwrap().largest() < 1e-5);
//! # Ok::<(), quadode::ode::rk_suite::Interruption>(())
//! ```

mod assessment;
mod integration;
mod stiffness;
mod track;
mod workload;

pub use assessment::GlobalError;
pub use integration::Integration;
pub(crate) use workload::WORK_PERIOD;

use super::runge_kutta::Pair;
use crate::{OutOfMemory, UNIT_ROUNDOFF};
use std::fmt;
use std::ops::RangeInclusive;

/// The tolerances that can be asked for.
pub(crate) const TOLERANCES: RangeInclusive<f64> = 10.0 * UNIT_ROUNDOFF..=0.01;
/// 2⁻⁵¹¹, the square root of the least normal number.
pub(crate) const LEAST_THRESHOLD: f64 = 1.4916681462400413e-154;

/// A formula, with the embedded one that estimates its error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Bogacki and Shampine's 3(2) pair, for tolerances above about 1e-3.
    Order3,
    /// Their 5(4) pair.
    #[default]
    Order5,
    /// Prince and Dormand's 8(7) pair, for tolerances below about 1e-6. It has no interpolant.
    Order8,
}

impl Method {
    fn pair(self) -> Pair {
        match self {
            Self::Order3 => Pair::BogackiShampine3,
            Self::Order5 => Pair::BogackiShampine5,
            Self::Order8 => Pair::PrinceDormand8,
        }
    }

    /// The evaluations of f in an accepted step.
    pub(crate) fn step_cost(self) -> usize {
        let tableau = self.pair().tableau();
        tableau.stages - usize::from(tableau.ends_with_slope)
    }
}

/// How to integrate.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The formulas.
    pub method: Method,
    /// The relative error allowed in one step, from 10 unit round-offs to 0.01.
    pub tolerance: f64,
    /// Whether to estimate the global error, at three or four times the cost.
    pub assess_error: bool,
    /// The length of the first step to try, or 0 to have one chosen.
    pub first_step: f64,
}

impl Options {
    /// No assessment, and an automatic first step.
    pub fn new(method: Method, tolerance: f64) -> Self {
        Self {
            method,
            tolerance,
            assess_error: false,
            first_step: 0.0,
        }
    }
}

/// Why a call stopped short. After the first three the integration can go on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Interruption {
    /// Many steps have been cut short to land on output points.
    TooManyOutputs,
    /// Another 5000 evaluations have been spent on steps.
    MuchWork,
    /// Stability, not accuracy, is limiting the step.
    Stiff {
        /// The real and imaginary parts of the Jacobian's dominant eigenvalue.
        eigenvalue: (f64, f64),
        /// The evaluations that the rest of the range would take.
        remaining_cost: f64,
    },
    /// The tolerance needs a step too short for the arithmetic.
    StepTooSmall,
    /// f or the solution is NaN or infinite, however short the step.
    NotFinite,
    /// The global error can no longer be assessed.
    Unassessable,
    /// An option is out of range, a value is not finite, the lengths differ, or the point asked for
    /// is not ahead and within the range.
    InvalidInput,
    /// The stages could not be allocated.
    OutOfMemory,
}

impl From<OutOfMemory> for Interruption {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl fmt::Display for Interruption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooManyOutputs => {
                f.write_str("many steps have been cut short to land on output points")
            }
            Self::MuchWork => write!(f, "another {WORK_PERIOD} evaluations have been made"),
            Self::Stiff {
                eigenvalue: (re, im),
                remaining_cost,
            } => write!(
                f,
                "the problem looks stiff: an eigenvalue near ({re:.2e}, {im:.2e}) limits the step, \
                 and the rest of the range would take about {remaining_cost:.1e} evaluations"
            ),
            Self::StepTooSmall => {
                f.write_str("the tolerance needs a step too short for the arithmetic")
            }
            Self::NotFinite => {
                f.write_str("the derivative or the solution becomes NaN or infinite")
            }
            Self::Unassessable => f.write_str(
                "the global error can no longer be assessed: it exceeds 10%, or the problem is not \
                 smooth enough for shorter steps to be more accurate",
            ),
            Self::InvalidInput => {
                f.write_str("an option, an initial value or the point wanted is invalid")
            }
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for Interruption {}
