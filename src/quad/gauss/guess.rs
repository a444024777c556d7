//! Approximate zeros of a Jacobi polynomial, good to a few hundredths of their spacing whatever
//! the exponents.
//!
//! The polynomial oscillates between two turning points. With `t = low + width sin²ψ` there, its
//! Liouville-Green phase (with Langer's correction) is elementary in ψ, and grows by π from each
//! zero to the next.

use super::zeros::{BATCH, Beta};
use crate::cpu::Isa;
use crate::maybe::MaybeReal;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};

/// Smaller exponents would put a turning point on an end, where the formulas are 0/0.
const LEAST_EXPONENT: f64 = 0.01;
/// A Newton step from this close leaves far less than the error of the phase itself.
const PHASE_TOLERANCE: f64 = 0.02;
const MOST_STEPS: usize = 60;
/// Below this shape parameter the first zero is too near the end for the phase to find it.
const CROWDED_SHAPE: f64 = 1.5;

/// What one end of the range contributes to the phase.
#[derive(Clone, Copy)]
struct End {
    /// The size of the weight function's exponent.
    exponent: f64,
    /// The square roots of the distances to the nearer and the farther turning point.
    near: f64,
    far: f64,
    /// `far - near`, without cancellation.
    spread: f64,
}

impl End {
    /// `sin` and `cos` are those of the angle measured from this end.
    #[inline(always)]
    fn lag(self, isa: Isa, sin: f64, cos: f64) -> f64 {
        let adjacent = self.near * cos * cos + self.far * sin * sin;
        self.exponent * arctangent(isa, self.spread * sin * cos, adjacent)
    }
}

pub(super) struct Phase {
    ends: [End; 2],
    /// 2n + α + β + 1.
    frequency: f64,
    /// The distance between the turning points.
    width: f64,
    /// The phase at the first zero.
    first: f64,
    first_zero: MaybeReal,
    /// The mean of dΦ/dψ.
    mean_slope: f64,
}

impl Phase {
    /// For a `degree` of at least 2.
    #[inline(always)]
    pub fn new(weight: Beta, degree: usize) -> Self {
        let n = degree as f64;
        let [alpha, beta] = [weight.a - 1.0, weight.b - 1.0];
        let [left, right] = [alpha, beta].map(|exponent| exponent.abs().max(LEAST_EXPONENT));
        let frequency = 2.0 * n - 1.0 + weight.a + weight.b;
        let mean_slope = 2.0 * n + 1.0 + (alpha - left) + (beta - right);
        // With t = sin²θ, these belong to half the difference and half the sum of the turning points.
        let gap = 0.5 * mean_slope / frequency;
        let (sin_gap, cos_gap) = (gap.sqrt(), (1.0 - gap).sqrt());
        let [sin_mean, cos_mean] = [left, right].map(|size| (gap + size / frequency).sqrt());
        let end = |exponent: f64, sin: f64, cos: f64| {
            let far = sin * cos_gap + cos * sin_gap;
            End {
                exponent,
                near: exponent / frequency / far,
                far,
                spread: 2.0 * cos * sin_gap,
            }
        };
        Self {
            ends: [
                end(left, sin_mean, cos_mean),
                end(right, cos_mean, sin_mean),
            ],
            frequency,
            width: 4.0 * sin_mean * cos_mean * sin_gap * cos_gap,
            first: PI * (0.75 + 0.5 * (alpha - left)),
            first_zero: (weight.a < CROWDED_SHAPE)
                .then(|| smallest_zero(weight, n))
                .into(),
            mean_slope,
        }
    }

    /// About how many zeros lie below t = 1/2.
    #[inline(always)]
    pub fn count_in_first_half(&self, isa: Isa) -> usize {
        let [below, above] = self.ends.map(|end| (0.5 - end.near * end.near).max(0.0));
        let (phase, _) = self.at(isa, arctangent(isa, below.sqrt(), above.sqrt()));
        ((phase - self.first) / PI + 1.0) as usize
    }

    /// Sets `zeros` to those numbered from `start`, repeating number `last` once it is reached.
    #[inline(always)]
    pub fn guess(&self, isa: Isa, start: usize, last: usize, zeros: &mut [f64]) {
        // The phase is convex and then concave, so Newton's method converges from the inflection.
        let [left, right] = self.ends;
        let (rise, run) = (left.near * right.far, left.far * right.near);
        let inflection = arctangent(isa, rise.sqrt(), run.sqrt());
        let (phase, step) = self.at(isa, inflection);

        let lowest = usize::from(self.first_zero.get().is_some());
        let (mut targets, mut misses) = ([0.0; BATCH], [0.0; BATCH]);
        for (k, (angle, target)) in (start..).zip(zeros.iter_mut().zip(&mut targets)) {
            *target = self.first + PI * k.min(last).max(lowest) as f64;
            // This only binds on a stand-in for the first zero, when the degree is tiny.
            *target = target.min(FRAC_PI_2 * self.mean_slope - PHASE_TOLERANCE);
            *angle = inflection + (*target - phase) * step;
        }
        for _ in 0..MOST_STEPS {
            for ((angle, target), miss) in zeros.iter_mut().zip(&targets).zip(&mut misses) {
                let (phase, step) = self.at(isa, *angle);
                *miss = target - phase;
                *angle += *miss * step;
            }
            if misses.iter().all(|miss| miss.abs() < PHASE_TOLERANCE) {
                break;
            }
        }
        for zero in zeros.iter_mut() {
            let (sin, _) = sin_cos(isa, *zero);
            *zero = left.near * left.near + self.width * sin * sin;
        }
        match self.first_zero.get() {
            Some(zero) if last == 0 => zeros.fill(zero),
            Some(zero) if start == 0 => zeros[0] = zero,
            _ => {}
        }
    }

    /// The phase Φ at the angle ψ, and dψ/dΦ.
    #[inline(always)]
    fn at(&self, isa: Isa, angle: f64) -> (f64, f64) {
        let [left, right] = self.ends;
        let (sin, cos) = sin_cos(isa, angle);
        let phase = self.mean_slope * angle - left.lag(isa, sin, cos) + right.lag(isa, cos, sin);
        let (past, ahead) = (self.width * sin * sin, self.width * cos * cos);
        let (t, rest) = (
            left.near * left.near + past,
            right.near * right.near + ahead,
        );
        let slope = self.frequency * past * ahead;
        (phase, t * rest / (slope + f64::MIN_POSITIVE))
    }
}

/// Euler's estimate from the sum of the zeros' inverse cubes, which the first three coefficients
/// of the polynomial give.
fn smallest_zero(Beta { a, b }: Beta, n: f64) -> f64 {
    let ratio = |j: f64| (n - j) * (n + j - 1.0 + a + b) / ((j + 1.0) * (j + a));
    let linear = ratio(0.0);
    let quadratic = ratio(1.0) / linear;
    let cubic = quadratic * ratio(2.0) / linear;
    1.0 / (linear * (1.0 - 3.0 * (quadratic - cubic)).cbrt())
}

// Unlike the system's functions, the two below vectorise. They are good to about 1e-11.

/// For an angle from 0 to π/2.
#[inline(always)]
fn sin_cos(isa: Isa, angle: f64) -> (f64, f64) {
    const SERIES: [f64; 8] = {
        let (mut terms, mut k) = ([1.0; 8], 1);
        while k < terms.len() {
            terms[k] = -terms[k - 1] / (2 * k * (2 * k + 1)) as f64;
            k += 1;
        }
        terms
    };
    (
        odd_series(isa, &SERIES, angle),
        odd_series(isa, &SERIES, FRAC_PI_2 - angle),
    )
}

/// The angle of the point `(x, y)` in the first quadrant.
#[inline(always)]
fn arctangent(isa: Isa, y: f64, x: f64) -> f64 {
    const TAN_PI_8: f64 = SQRT_2 - 1.0;
    const SERIES: [f64; 12] = {
        let (mut terms, mut k) = ([1.0; 12], 1);
        while k < terms.len() {
            terms[k] = [1.0, -1.0][k % 2] / (2 * k + 1) as f64;
            k += 1;
        }
        terms
    };
    let (is_low, is_high) = (y < TAN_PI_8 * x, x < TAN_PI_8 * y);
    // Turn the point back by 0, π/4 or π/2.
    let cos = if is_high { 0.0 } else { 1.0 };
    let sin = if is_low { 0.0 } else { 1.0 };
    let tangent = (cos * y - sin * x) / (cos * x + sin * y);
    FRAC_PI_4 * (1.0 + sin - cos) + odd_series(isa, &SERIES, tangent)
}

/// Horner's rule on alternate terms, which halves the chain of dependent operations.
#[inline(always)]
fn odd_series<const N: usize>(isa: Isa, terms: &[f64; N], x: f64) -> f64 {
    let square = x * x;
    let (mut even, mut odd) = (terms[N - 2], terms[N - 1]);
    for k in (0..N / 2 - 1).rev() {
        even = isa.mul_add(even, square * square, terms[2 * k]);
        odd = isa.mul_add(odd, square * square, terms[2 * k + 1]);
    }
    x * isa.mul_add(odd, square, even)
}
