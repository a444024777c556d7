//! A double integral as an integral of integrals.

use super::finite;
use super::ladder::Ladder;
use super::successive::climb;
use crate::quad::adaptive::{Cause, Error, Tolerance};
use std::fmt;

/// Up to 255 points each way.
const RULES_USED: usize = 8;

/// An approximation to a double integral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Iterated {
    /// The approximation.
    pub value: f64,
    /// The number of points at which the integrand was evaluated.
    pub evaluations: usize,
}

/// A double integral that did not reach its tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct IteratedError {
    /// [`Cause::Limit`] if the rules ran out, in which case the fields below say where.
    pub cause: Cause,
    /// The last approximation, or NaN if there is none.
    pub best: Iterated,
    /// Whether the outer integral failed.
    pub outer_failed: bool,
    /// How many inner integrals failed.
    pub inner_failures: usize,
    /// The outer variable of the last that did.
    pub y: f64,
}

impl fmt::Display for IteratedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, y) = (self.inner_failures, self.y);
        let outer = if self.outer_failed {
            "did not converge"
        } else {
            "converged"
        };
        match (self.cause, count) {
            (Cause::Limit, 0) => write!(f, "the outer integral {outer}"),
            (Cause::Limit, _) => write!(
                f,
                "the outer integral {outer}, and {count} of the inner ones failed, the last at y = {y:?}"
            ),
            (cause, 0) => cause.fmt(f),
            (cause, _) => write!(f, "in the inner integral at y = {y:?}, {cause}"),
        }
    }
}

impl std::error::Error for IteratedError {}

/// Integrates `f(x, y)` over `x` between `limits(y)`, and that over `y` from `a` to `b`. Each
/// integral is made by [`successive`](super::successive) rules, to the same absolute `tolerance`.
pub fn iterated(
    mut f: impl FnMut(f64, f64) -> f64,
    a: f64,
    b: f64,
    mut limits: impl FnMut(f64) -> [f64; 2],
    tolerance: f64,
) -> Result<Iterated, IteratedError> {
    let tolerance = Tolerance::absolute(tolerance);
    let (mut evaluations, mut inner_failures, mut last_failure) = (0, 0, a);
    let inner = |y| {
        let section = |x| finite(x, f(x, y));
        let outcome = climb(
            &mut Ladder::new(),
            section,
            limits(y),
            tolerance,
            RULES_USED,
            |_| true,
        );
        let best = outcome.unwrap_or_else(|error| error.best);
        evaluations += best.evaluations;
        if let Err(Error { cause, .. }) = outcome {
            (inner_failures, last_failure) = (inner_failures + 1, y);
            if cause != Cause::Limit {
                return Err(cause);
            }
        }
        Ok(best.value)
    };
    let outer = climb(
        &mut Ladder::new(),
        inner,
        [a, b],
        tolerance,
        RULES_USED,
        |_| true,
    );
    let value = outer.unwrap_or_else(|error| error.best).value;
    let best = Iterated { value, evaluations };
    if outer.is_ok() && inner_failures == 0 {
        return Ok(best);
    }
    Err(IteratedError {
        cause: outer.err().map_or(Cause::Limit, |error| error.cause),
        best,
        outer_failed: outer.is_err(),
        inner_failures,
        y: last_failure,
    })
}
