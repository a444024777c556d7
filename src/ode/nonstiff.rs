//! Non-stiff initial value problems y' = f(t, y), with output points and a root to stop at.
//!
//! ```
//! use quadode::ode::nonstiff::{Integration, Method, Tolerance};
//!
//! // y = (cos t, -sin t), until the first component is zero.
//! let mut y = [1.0, 0.0];
//! let mut table = Vec::new();
//! let arrival = Integration::new(Method::Adams, Tolerance::mixed(1e-10))
//!     .output(&[0.5, 1.0, 2.0], &mut |t, y| table.push((t, y[0])))
//!     .until(&mut |_, y| y[0])
//!     .run(|_, y, slope| slope.copy_from_slice(&[y[1], -y[0]]), 0.0, 10.0, &mut y)?;
//! assert!(arrival.is_root && (arrival.t - std::f64::consts::FRAC_PI_2).abs() < 1e-9);
//! assert!(table.len() == 2 && (table[1].1 - 1f64.cos()).abs() < 1e-9);
//! # Ok::<(), quadode::ode::nonstiff::IntegrationError>(())
//! ```

use super::adams::Adams;
use super::driver::{Observer, Report, Stop, drive};
use super::runge_kutta::{ByComponent, ByLargest, ErrorNorm, Pair, RungeKutta};
pub use super::stepper::{Breakdown, Tolerance};
use super::stepper::{Rhs, all_finite};
use crate::memory::try_vec;
use crate::{OutOfMemory, UNIT_ROUNDOFF};
use std::fmt;

/// A method, with its test on the local errors eᵢ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The Runge-Kutta pair of orders 5 and 4, for cheap derivatives and moderate accuracy:
    /// |eᵢ| ≤ max(relative |yᵢ|, absolute).
    BogackiShampine,
    /// Adams formulas of orders 1 to 12, for costly derivatives or high accuracy:
    /// Σ (eᵢ / (relative |yᵢ| + absolute))² ≤ 1.
    Adams,
    /// Merson's formula of order 4: max |eᵢ| ≤ max(relative max |yᵢ|, absolute).
    Merson,
}

/// Where a successful integration stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arrival {
    /// The end of the range, or the root.
    pub t: f64,
    /// Whether `t` is a root of the function given to [`Integration::until`].
    pub is_root: bool,
    /// The number of accepted steps.
    pub steps: u64,
    /// The number of evaluations of f.
    pub evaluations: u64,
}

/// Why an integration failed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum IntegrationError {
    /// An argument does not meet this requirement.
    Invalid(&'static str),
    /// It could not go beyond `t`. The solution there has been stored.
    Stopped {
        /// The last good point.
        t: f64,
        /// What went wrong.
        cause: Breakdown,
    },
    /// The workspace could not be allocated.
    OutOfMemory,
}

impl fmt::Display for IntegrationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(requirement) => f.write_str(requirement),
            Self::Stopped { t, cause } => write!(f, "stopped at t = {t:?}: {cause}"),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for IntegrationError {}

type Reader<'a, R> = &'a mut dyn FnMut(f64, &[f64]) -> R;

/// How to integrate, and what to report on the way.
pub struct Integration<'a> {
    method: Method,
    tolerance: Tolerance,
    max_step: f64,
    points: &'a [f64],
    receive: Option<Reader<'a, ()>>,
    event: Option<Reader<'a, f64>>,
}

impl<'a> Integration<'a> {
    /// An integration to the end of the range, with no output on the way.
    pub fn new(method: Method, tolerance: Tolerance) -> Self {
        Self {
            method,
            tolerance,
            max_step: f64::INFINITY,
            points: &[],
            receive: None,
            event: None,
        }
    }

    /// Limits the steps, so that they cannot pass over a short pulse or a pair of roots.
    pub fn max_step(self, max_step: f64) -> Self {
        Self { max_step, ..self }
    }

    /// Passes the solution to `receive` at each of the `points` that is reached. They must be in the
    /// order of integration. The steps are not affected.
    pub fn output(self, points: &'a [f64], receive: &'a mut dyn FnMut(f64, &[f64])) -> Self {
        Self {
            points,
            receive: Some(receive),
            ..self
        }
    }

    /// Stops at the first point, the initial one included, where `event` is zero or changes sign.
    pub fn until(self, event: &'a mut dyn FnMut(f64, &[f64]) -> f64) -> Self {
        Self {
            event: Some(event),
            ..self
        }
    }

    /// Advances `y` from `start` towards `end`, in either direction. `f(t, y, slope)` stores y'.
    pub fn run(
        mut self,
        mut f: impl FnMut(f64, &[f64], &mut [f64]),
        start: f64,
        end: f64,
        y: &mut [f64],
    ) -> Result<Arrival, IntegrationError> {
        self.validate(start, end, y)
            .map_err(IntegrationError::Invalid)?;
        let mut evaluations = 0;
        let mut counted = |t: f64, y: &mut [f64], slope: &mut [f64]| {
            evaluations += 1;
            f(t, y, slope);
        };
        let report = self.dispatch(&mut counted, start, end, y);
        let Report { stop, t, steps, .. } = report.map_err(|_| IntegrationError::OutOfMemory)?;
        match stop {
            Stop::Breakdown(cause) => Err(IntegrationError::Stopped { t, cause }),
            _ => Ok(Arrival {
                t,
                is_root: stop == Stop::Root,
                steps,
                evaluations,
            }),
        }
    }

    fn validate(&self, start: f64, end: f64, y: &[f64]) -> Result<(), &'static str> {
        let require = |holds: bool, requirement| holds.then_some(()).ok_or(requirement);
        let Tolerance { relative, absolute } = self.tolerance;
        require(!y.is_empty(), "there must be at least one equation")?;
        require(
            all_finite(y) && all_finite(&[start, end, relative, absolute]),
            "the range, the initial values and the tolerance must be finite",
        )?;
        require(
            relative.min(absolute) >= 0.0 && relative.max(absolute) > 0.0,
            "the tolerance must have a positive part, and no negative one",
        )?;
        require(self.max_step > 0.0, "the greatest step must be positive")?;
        let sign = if end < start { -1.0 } else { 1.0 };
        require(
            self.points
                .first()
                .is_none_or(|first| sign * first >= sign * start)
                && self.points.is_sorted_by(|a, b| sign * a < sign * b),
            "the output points must move strictly from the start towards the end",
        )
    }

    fn dispatch(
        &mut self,
        f: &mut Rhs<'_>,
        start: f64,
        end: f64,
        y: &mut [f64],
    ) -> Result<Report, OutOfMemory> {
        let Tolerance { relative, absolute } = self.tolerance;
        let absolute = if absolute > 0.0 {
            absolute
        } else {
            relative * Tolerance::TINY
        };
        let absolute = absolute.max(f64::MIN_POSITIVE);
        let max_step = self.max_step;
        let (pair, norm): (_, &mut dyn ErrorNorm) = match self.method {
            Method::Adams => {
                let mut work = try_vec(0.0, Adams::workspace(y.len()))?;
                let mut stepper = Adams::new(f, self.tolerance, (start, y), &mut work);
                return Ok(drive(&mut stepper, self, end, max_step, y));
            }
            Method::BogackiShampine => {
                let relative = relative.max(UNIT_ROUNDOFF);
                (
                    Pair::BogackiShampine5,
                    &mut ByComponent(Tolerance { relative, absolute }),
                )
            }
            Method::Merson => (
                Pair::Merson,
                &mut ByLargest(Tolerance { relative, absolute }),
            ),
        };
        let mut work = try_vec(0.0, RungeKutta::vectors(pair).saturating_mul(y.len()))?;
        let mut stepper = RungeKutta::new(pair, f, norm, (start, y), &mut work);
        Ok(drive(&mut stepper, self, end, max_step, y))
    }
}

impl Observer for Integration<'_> {
    fn output(&mut self, t: f64, y: &mut [f64]) -> Option<f64> {
        if self.points.first() == Some(&t) {
            self.receive.as_mut()?(t, y);
            self.points = &self.points[1..];
        }
        self.points.first().copied()
    }

    fn event(&mut self, t: f64, y: &mut [f64]) -> Option<f64> {
        self.event.as_mut().map(|event| event(t, y))
    }
}
