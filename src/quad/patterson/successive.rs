//! The rules in turn on the whole range, until two agree.

use super::ladder::{Ladder, points};
use super::{NOTHING, RULES, finite, void};
use crate::quad::adaptive::{Cause, Error, Integral, Tolerance};

/// Integrates `f` from `a` to `b` with at most `rules` rules (from 1 to [`RULES`]), stopping when
/// two in succession differ by no more than the tolerance. That difference is the error estimate.
pub fn successive(
    mut f: impl FnMut(f64) -> f64,
    a: f64,
    b: f64,
    tolerance: Tolerance,
    rules: usize,
) -> Result<Integral, Error> {
    let ladder = &mut Ladder::new();
    climb(
        ladder,
        |x| finite(x, f(x)),
        [a, b],
        tolerance,
        rules,
        |_| true,
    )
}

/// As [`successive`], but goes on after agreement, while there are rules, until `is_enough`.
#[inline(always)]
pub(super) fn climb(
    ladder: &mut Ladder,
    mut f: impl FnMut(f64) -> Result<f64, Cause>,
    [a, b]: [f64; 2],
    Tolerance { absolute, relative }: Tolerance,
    rules: usize,
    is_enough: impl Fn(&Ladder) -> bool,
) -> Result<Integral, Error> {
    if ![a, b, absolute, relative].iter().all(|x| x.is_finite()) {
        let constraint = "the limits and tolerances must be finite";
        return Err(void(Cause::InvalidArgument(constraint), 0));
    }
    if a == b {
        return Ok(NOTHING);
    }
    let (centre, half) = (0.5 * a + 0.5 * b, 0.5 * b - 0.5 * a);
    let (mut best, mut agrees, mut calls) = (NOTHING, false, 0);
    for level in 0..rules.clamp(1, RULES) {
        let sampled = ladder.climb(level, |node| {
            calls += 1;
            f(centre + half * node)
        });
        sampled.map_err(|cause| void(cause, calls))?;
        let value = 2.0 * (half * ladder.means(level).value);
        if !value.is_finite() {
            return Err(void(Cause::Overflow { x: centre }, calls));
        }
        best = Integral {
            value,
            error: (value - best.value).abs(),
            evaluations: points(level),
        };
        agrees = level > 0 && best.error <= absolute.abs().max((relative * value).abs());
        if agrees && is_enough(ladder) {
            break;
        }
    }
    let cause = Cause::Limit;
    agrees.then_some(best).ok_or(Error { cause, best })
}
