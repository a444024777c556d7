//! Step sizes for explicit methods: the first, the next, the last and the least.

use super::stepper::{Rhs, Tolerance};
use super::sweep::{Packet, largest_magnitude, sweep};
use crate::UNIT_ROUNDOFF;

/// The fraction taken of the step that would just meet the tolerance.
const SAFETY: f64 = 0.8;
const MOST_GROWTH: f64 = 5.0;
const MOST_SHRINKAGE: f64 = 0.1;
/// Error estimates below this are rounding noise, as far as the next step is concerned.
const NEGLIGIBLE_ERROR: f64 = 1e-12;
/// How much a step may be lengthened to reach the end.
const STRETCH: f64 = 1.1;
/// A step of fewer rounding errors of t than this has no distinct interior points.
const LEAST_ROUNDOFFS: f64 = 16.0;
/// The least step at t = 0, which keeps reciprocals of steps finite.
const LEAST_STEP: f64 = 1e-290;

/// The shortest step from `t` that means anything.
#[inline(always)]
pub(crate) fn least_step(t: f64) -> f64 {
    (LEAST_ROUNDOFFS * UNIT_ROUNDOFF * t.abs()).at_least(LEAST_STEP)
}

/// Where a step of about `size` from `t` towards `end` should finish. It lands on `end` exactly,
/// leaves no sliver before it, and is no longer than `most`, but for rounding.
#[inline(always)]
pub(crate) fn step_target(t: f64, end: f64, size: f64, most: f64) -> f64 {
    let (remaining, size) = (end - t, size.at_most(most));
    if 0.5 * remaining.abs() >= size {
        t + size.copysign(remaining)
    } else if remaining.abs() <= (STRETCH * size).at_most(most) {
        end
    } else {
        t + 0.5 * remaining
    }
}

/// `x` to the power `exponent`, within about 1%, for positive normal `x` and |exponent| ≤ 1/2.
///
/// It is continuous and monotonic, and several times quicker than `powf`, for which every step of
/// a small system would wait.
#[inline(always)]
pub(crate) fn rough_power(x: f64, exponent: f64) -> f64 {
    /// log₂(1 + m) ≈ m + BOW m (1 - m) on [0, 1], and likewise for the inverse.
    const BOW: f64 = 0.344;
    const ONE: i64 = 1f64.to_bits() as i64;
    const UNIT: f64 = (1u64 << 52) as f64;
    let bow = |bits: i64| {
        let mantissa = f64::from_bits((bits & ((1 << 52) - 1) | ONE) as u64);
        (mantissa - 1.0) * (2.0 - mantissa)
    };
    // The bits of a float, read as an integer, are a piecewise linear logarithm.
    let bits = x.to_bits() as i64;
    let scaled = (bits - ONE) as f64 * exponent + bow(bits) * (BOW * UNIT * exponent);
    let bits = scaled as i64 + ONE;
    let octave = f64::from_bits((bits & !((1 << 52) - 1)) as u64);
    f64::from_bits(bits as u64) - bow(bits) * (BOW * octave)
}

/// Chooses each step from the error of the last, and shortens it further when the steps that the
/// problem allows are shrinking (Gustafsson, ACM Trans. Math. Software 20, 1994), which saves most
/// of the rejections on the way into a close encounter.
///
/// Its state is plain numbers, all zero at the start, so that it can be kept in a workspace.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Controller {
    /// The step that would have been ideal in place of the last accepted one, or 0 if unknown.
    pub last_ideal: f64,
    /// Whether the last attempt was rejected.
    pub rejected: bool,
}

impl Controller {
    /// The size to try after an accepted step of `size`, whose `error`, at most 1, varies as the
    /// step to the given `power`.
    #[inline(always)]
    pub fn accept(&mut self, size: f64, error: f64, power: usize) -> f64 {
        let factor = rough_power(error.at_least(NEGLIGIBLE_ERROR), -1.0 / power as f64);
        let ideal = (SAFETY * size * factor).at_most(MOST_GROWTH * size);
        let trend = if self.last_ideal > 0.0 {
            (ideal * self.last_ideal.recip()).at_most(1.0)
        } else {
            1.0
        };
        let next = (ideal * trend).at_least(size / MOST_GROWTH);
        let next = if self.rejected {
            next.at_most(size)
        } else {
            next
        };
        *self = Self {
            last_ideal: ideal,
            rejected: false,
        };
        next
    }

    /// The size to try after a rejected step, whose `error` is above 1, infinite or NaN.
    pub fn reject(&mut self, size: f64, error: f64, power: usize) -> f64 {
        let factor = if error.is_finite() {
            SAFETY * rough_power(error, -1.0 / power as f64)
        } else {
            MOST_SHRINKAGE
        };
        // A second failure shows that the error does not vary as assumed.
        let most = if self.rejected { 0.5 } else { SAFETY };
        self.rejected = true;
        size * factor.clamp(MOST_SHRINKAGE, most)
    }
}

/// `numerator / denominator`, both at least zero, or `most` if that is less. It cannot overflow.
fn quotient_up_to(most: f64, numerator: f64, denominator: f64) -> f64 {
    if denominator > numerator * LEAST_STEP {
        (numerator / denominator).at_most(most)
    } else {
        most
    }
}

/// The size of a first step from (`t`, `y`) towards `end`, for a method whose error varies as the
/// step to the given `power`. `slope` is f there, and finite.
///
/// It takes the time in which y' or y'' would change y by its own size as the time scale of every
/// derivative. That costs one evaluation of `f`, and is independent of the units of t. A system at
/// rest has no such scale. It starts with a small part of the range, so that the growing steps meet
/// a force that comes later.
pub(crate) fn first_step(
    f: &mut Rhs<'_>,
    (t, end): (f64, f64),
    (y, slope): (&[f64], &[f64]),
    tolerance: Tolerance,
    power: usize,
    [probe, probe_slope]: [&mut [f64]; 2],
) -> f64 {
    /// The probe's distance, as a fraction of the step that y' alone suggests.
    const PROBE: f64 = 1.0 / 64.0;
    /// Irrational, so that the steps cannot all land on the zeros of a periodic force.
    const FROM_REST: f64 = 1e-4 * std::f64::consts::SQRT_2;
    let Tolerance { relative, absolute } = tolerance;
    let size = largest_magnitude(y).at_least(quotient_up_to(1.0, absolute, relative));
    // A solution that starts from nothing has no scale of its own.
    let size = if size > Tolerance::TINY / UNIT_ROUNDOFF {
        size
    } else {
        1.0
    };
    let accuracy = quotient_up_to(1.0, absolute, size).at_least(relative);
    let fraction = rough_power(accuracy.clamp(UNIT_ROUNDOFF, 1.0), 1.0 / power as f64);
    let (span, least) = ((end - t).abs().at_most(f64::MAX), least_step(t));
    let speed = largest_magnitude(slope);
    let by_slope = quotient_up_to(span, fraction * size, speed);

    let distance = (PROBE * by_slope).at_least(least);
    if distance >= span {
        return least;
    }
    let delta = distance.copysign(end - t);
    let n = y.len();
    let (slope, probe, probe_slope) = (&slope[..n], &mut probe[..n], &mut probe_slope[..n]);
    sweep!(n, |P, i| {
        (P::read(y, i) + P::all(delta) * P::read(slope, i)).write(probe, i);
    });
    f(t + delta, probe, probe_slope);
    let [change] = sweep!(n, [change: largest], |P, i| {
        change = change.at_least((P::read(probe_slope, i) - P::read(slope, i)).magnitude());
    });
    let by_curvature = quotient_up_to(
        span,
        fraction * size.sqrt() * distance.sqrt(),
        change.sqrt(),
    );
    let is_at_rest = by_slope == span && speed <= change;
    let longest = if is_at_rest {
        FROM_REST * span
    } else {
        by_slope
    };
    longest.at_most(by_curvature).at_least(least)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rough_powers_are_close_and_monotonic() {
        for exponent in [-0.5, -0.2, -1.0 / 13.0, 0.125, 0.5] {
            let mut last = rough_power(0.9e-300, exponent);
            for x in std::iter::successors(Some(1e-300), |x| (*x < 1e300).then_some(x * 1.07)) {
                let power = rough_power(x, exponent);
                assert!((power / x.powf(exponent) - 1.0).abs() < 0.01, "{x}");
                assert!((power - last) * exponent > 0.0, "{x}");
                last = power;
            }
        }
    }

    #[test]
    fn the_last_steps_leave_no_sliver() {
        let target = |size, most| step_target(1.0, 0.0, size, most);
        assert_eq!(target(0.25, 9.0), 0.75);
        assert_eq!(target(0.75, 9.0), 0.5);
        assert_eq!(target(0.95, 9.0), 0.0);
        assert_eq!(target(2.0, 0.95), 0.5);
    }
}
