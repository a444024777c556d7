//! The Gauss rule of the weight function `t^(a-1) (1-t)^(b-1)` on [0, 1], to which every family
//! is reduced.
//!
//! Each zero is found as a distance from the nearer end. The recurrence gives the polynomial and
//! its slope at a guess, the differential equation gives the rest of its Taylor series there, and
//! Newton's method is applied to that series. So one pass of the recurrence is usually enough.

use super::Error;
use super::guess::Phase;
use super::recurrence::Recurrence;
use crate::UNIT_ROUNDOFF;
use crate::cpu::{self, Isa};
use crate::lanes::Lanes;
use crate::quad::scaled::Scaled;

/// Zeros refined together: enough to hide the latency of the recurrence, within 16 registers.
pub(super) const BATCH: usize = 24;
/// One in this many of an end's zeros may be found from the other end.
const MOVABLE_PART: usize = 8;
const TAYLOR_DEGREE: usize = 11;
const MOST_PASSES: usize = 8;
/// A series that is worse than this cannot improve on Halley's step.
const USEFUL_TRUNCATION: f64 = 1e-6;
/// The last step corrects the slope to first order, which leaves less than this part of its effect.
const LAST_STEP_GAIN: f64 = 0.01;
/// When both shape parameters exceed this, rounding blurs the zeros.
const LARGEST_COMMON_SHAPE: f64 = 1e15;
/// When either exceeds this, the smallest zero is close to underflow.
const LARGEST_SHAPE: f64 = 1e200;

/// The weight function's exponents plus one, in which form those near -1 keep their digits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beta {
    pub a: f64,
    pub b: f64,
}

/// A node and its weight.
#[derive(Clone, Copy, Debug)]
pub(super) struct Zero {
    /// Its place in ascending order.
    pub index: usize,
    /// `t` and `1 - t`.
    pub distances: [f64; 2],
    /// What rounding took from the larger distance, when it was formed from the smaller.
    roundings: [f64; 2],
    /// How far beyond `t` the zero really is.
    residual: f64,
    /// For a weight function scaled to unit mass.
    pub weight: Scaled,
}

impl Zero {
    /// The zero at `t + residual`.
    #[inline(always)]
    fn new(index: usize, t: f64, residual: f64, weight: Scaled) -> Self {
        let rest = 1.0 - t;
        Self {
            index,
            distances: [t, rest],
            roundings: [0.0, (1.0 - rest) - t],
            residual,
            weight,
        }
    }

    #[inline(always)]
    fn mirrored(mut self, degree: usize) -> Self {
        self.index = degree - 1 - self.index;
        self.distances.reverse();
        self.roundings.reverse();
        self.residual = -self.residual;
        self
    }
}

impl Beta {
    fn mirrored(self) -> Self {
        Self {
            a: self.b,
            b: self.a,
        }
    }

    /// Fails unless double precision can tell the zeros apart.
    pub fn new(a: f64, b: f64) -> Result<Self, Error> {
        let holds = a.min(b) <= LARGEST_COMMON_SHAPE && a.max(b) <= LARGEST_SHAPE;
        holds.then_some(Self { a, b }).ok_or(Error::NoConvergence)
    }

    /// The integral of the weight function.
    pub fn mass(self) -> Scaled {
        Scaled::beta(self.a, self.b)
    }

    /// The weight function at a zero. That is taken unrounded, as it is for the weight, because
    /// both can vary much faster than their quotient.
    pub fn at(self, zero: &Zero) -> Scaled {
        let ([t, rest], [t_rounding, rest_rounding]) = (zero.distances, zero.roundings);
        let (alpha, beta) = (self.a - 1.0, self.b - 1.0);
        let shift = alpha * (zero.residual / t) - beta * (zero.residual / rest);
        Scaled::power(t, alpha)
            * Scaled::power(rest, beta)
            * Scaled::exp(alpha * (t_rounding / t) + beta * (rest_rounding / rest))
            * Scaled::exp(shift)
    }

    /// Hands each node of the rule of `degree` points to `visit`, in no set order.
    pub fn for_each_zero(self, degree: usize, visit: &mut dyn FnMut(&Zero)) -> Result<(), Error> {
        if degree < 2 {
            let t = self.a.min(self.b) / (self.a + self.b);
            let mean = Zero::new(0, t, 0.0, Scaled::ONE);
            if degree == 1 {
                visit(&if self.a <= self.b {
                    mean
                } else {
                    mean.mirrored(1)
                });
            }
            return Ok(());
        }
        cpu::vectorized(
            #[inline(always)]
            |isa| {
                let (mut remaining, mut covered) = (degree, 0.0);
                for (weight, is_mirrored) in [(self, false), (self.mirrored(), true)] {
                    let phase = Phase::new(weight, degree);
                    let count = match is_mirrored {
                        false => split(phase.count_in_first_half(isa).min(degree), degree),
                        true => remaining,
                    };
                    remaining -= count;
                    let end = End {
                        weight,
                        degree,
                        is_mirrored,
                    };
                    covered += end.sweep(isa, &phase, count, visit)?;
                }
                // The two sweeps must not have met.
                (covered < 1.0).then_some(()).ok_or(Error::NoConvergence)
            },
        )
    }
}

/// How many zeros to find from the first end, given that `nearer` of them are nearer to it. Those
/// about the middle are found as well from either, so a few may change sides to fill a batch.
fn split(nearer: usize, degree: usize) -> usize {
    let (farther, leeway) = (degree - nearer, nearer.min(degree - nearer) / MOVABLE_PART);
    match [nearer % BATCH, farther % BATCH] {
        [over, _] if over <= leeway => nearer - over,
        [_, over] if over <= leeway => nearer + over,
        _ => nearer,
    }
}

/// The polynomial as seen from one end of the range.
struct End {
    weight: Beta,
    degree: usize,
    is_mirrored: bool,
}

impl End {
    /// Visits the nearest `count` zeros, and returns the distance to the last. Ascending zeros
    /// whose slopes alternate in sign are distinct, so none can be missed or found twice unnoticed.
    #[inline(always)]
    fn sweep(
        &self,
        isa: Isa,
        phase: &Phase,
        count: usize,
        visit: &mut dyn FnMut(&Zero),
    ) -> Result<f64, Error> {
        let mut previous = 0.0;
        if count == 0 {
            return Ok(previous);
        }
        let recurrence = Recurrence::new(self.weight, self.degree)?;
        let constant = recurrence.weight_constant();
        for start in (0..count).step_by(BATCH) {
            let len = BATCH.min(count - start);
            let lanes = len.next_multiple_of(Lanes::COUNT).min(BATCH);
            let mut batch = Batch::default();
            phase.guess(isa, start, count - 1, &mut batch.zero[..lanes]);
            self.refine(isa, &recurrence, lanes, &mut batch)?;
            for (i, index) in (start..start + len).enumerate() {
                let (t, signed_weight) = (batch.zero[i], batch.signed_weight[i]);
                if !(previous < t && t < 1.0 && (signed_weight < 0.0) == (index % 2 == 0)) {
                    return Err(Error::NoConvergence);
                }
                previous = t;
                let weight = constant * Scaled::new(signed_weight.abs(), batch.exponent[i]);
                let zero = Zero::new(index, t, batch.residual[i], weight);
                visit(&match self.is_mirrored {
                    false => zero,
                    true => zero.mirrored(self.degree),
                });
            }
        }
        Ok(previous)
    }

    /// Turns the first `lanes` guesses of the batch into zeros.
    #[inline(always)]
    fn refine(
        &self,
        isa: Isa,
        recurrence: &Recurrence,
        lanes: usize,
        batch: &mut Batch,
    ) -> Result<(), Error> {
        for _ in 0..MOST_PASSES {
            let mut points = batch.zero;
            points[lanes..].fill(batch.zero[0]);
            let values = recurrence.evaluate(isa, &points);
            let mut worst = 0;
            #[allow(clippy::needless_range_loop)] // An iterator vectorises less well.
            for i in 0..lanes {
                let (t, slope) = (points[i], values.slope[i]);
                let step = self.step(isa, t, values.value[i] / slope);
                let (shift, slope) = (t * step.offset, slope * step.slope);
                let zero = t + shift;
                batch.zero[i] = zero;
                batch.residual[i] = shift - (zero - t);
                batch.signed_weight[i] =
                    t / ((1.0 - zero) * (1.0 + step.offset) * slope * slope.abs());
                batch.exponent[i] = -2.0 * values.exponent[i];
                worst = step.error.to_bits().max(worst);
            }
            if f64::from_bits(worst) < UNIT_ROUNDOFF {
                return Ok(());
            }
        }
        Err(Error::NoConvergence)
    }

    /// Finds the zero near `t`, where `p / (t p')` is `ratio`.
    #[inline(always)]
    fn step(&self, isa: Isa, t: f64, ratio: f64) -> Step {
        // The series of p(t (1 + z)) / (t p'(t)) in z, from t (1 - t) p'' + drift p' + λ p = 0.
        let (n, sum) = (self.degree as f64, self.weight.a + self.weight.b);
        let inverse = 1.0 / (1.0 - t);
        let (drift, bend) = (
            (self.weight.a - sum * t) * inverse,
            (1.0 - 2.0 * t) * inverse,
        );
        let mut series = [1.0; TAYLOR_DEGREE + 1];
        series[0] = ratio;
        for k in 0..TAYLOR_DEGREE - 1 {
            let j = k as f64;
            let eigenvalue = (n - j) * (n + j - 1.0 + sum) * (-1.0 / ((j + 1.0) * (j + 2.0)));
            let damping = isa.mul_add(j, bend, drift) * (-1.0 / (j + 2.0));
            let restoring = eigenvalue * (t * inverse) * series[k];
            series[k + 2] = isa.mul_add(damping, series[k + 1], restoring);
        }

        // Halley's step, which the growth of p's envelope does not disturb; then one more on the
        // series, and a last whose size shows the convergence.
        let first = -ratio / isa.mul_add(0.5 * drift, ratio, 1.0);
        let (value, slope) = horner(isa, &series, first);
        let second = first - value / isa.mul_add(0.5 * drift, value, slope);
        let (value, slope) = horner(isa, &series, second);
        let last = -value / slope;

        let reach = first.abs();
        let tail = series[TAYLOR_DEGREE - 1].abs() + reach * series[TAYLOR_DEGREE].abs();
        let truncation = tail * (0..TAYLOR_DEGREE - 2).fold(1.0, |power, _| power * reach);
        let is_sound = truncation < USEFUL_TRUNCATION;
        Step {
            offset: if is_sound { second + last } else { first },
            slope: isa.mul_add(drift, value, slope),
            error: truncation + (last * (1.0 + drift.abs())).abs() * LAST_STEP_GAIN,
        }
    }
}

/// The working values of a batch of zeros.
#[derive(Default)]
struct Batch {
    zero: [f64; BATCH],
    residual: [f64; BATCH],
    /// `1 / (t (1 - t) p'²)` over `2^exponent`, with the sign of `p'`.
    signed_weight: [f64; BATCH],
    exponent: [f64; BATCH],
}

/// A zero, relative to the point that it was sought from.
struct Step {
    offset: f64,
    slope: f64,
    /// An estimate of the relative error of `slope`.
    error: f64,
}

/// A polynomial and its derivative.
#[inline(always)]
fn horner(isa: Isa, series: &[f64; TAYLOR_DEGREE + 1], z: f64) -> (f64, f64) {
    let (mut value, mut slope) = (series[TAYLOR_DEGREE], 0.0);
    for k in (0..TAYLOR_DEGREE).rev() {
        slope = isa.mul_add(slope, z, value);
        value = isa.mul_add(value, z, series[k]);
    }
    (value, slope)
}
