//! The Jacobi polynomial `p` with `p(0) = 1`, by a recurrence that keeps small `t` accurate.
//!
//! The usual three-term recurrence adds `t` to numbers of order one, which costs the zeros near
//! the end, and so their weights, about n² roundings. Here `t` only multiplies:
//!
//! ```text
//! g[k+1] = carry[k] g[k] + p[k]
//! p[k+1] = p[k] - t gain[k] g[k+1]
//! ```

use super::zeros::{BATCH, Beta};
use crate::OutOfMemory;
use crate::cpu::Isa;
use crate::lanes::Lanes;
use crate::quad::scaled::Scaled;
use smallvec::SmallVec;
use std::array;

const VECTORS: usize = BATCH / Lanes::COUNT;
const DEGREE_ON_STACK: usize = 128;
/// No parameters can take the values out of range in this many steps.
const STEPS_BETWEEN_RESCALING: usize = 16;
/// Values whose binary exponent stays below this need no rescaling.
const HARMLESS_EXPONENT: f64 = 300.0;

pub(super) struct Recurrence {
    /// `[carry, gain]` for each step.
    steps: SmallVec<[[f64; 2]; DEGREE_ON_STACK]>,
    needs_rescaling: bool,
    /// `(1 - t) p' = -(coupling g + n p)`.
    coupling: f64,
}

/// `p(t)` and `t p'(t)` at each point of a batch, both over `2^exponent`.
pub(super) struct Values {
    pub value: [f64; BATCH],
    pub slope: [f64; BATCH],
    pub exponent: [f64; BATCH],
}

impl Recurrence {
    #[inline(always)]
    pub fn new(Beta { a, b }: Beta, degree: usize) -> Result<Self, OutOfMemory> {
        let mut steps = SmallVec::from_buf([[0.0; 2]; DEGREE_ON_STACK]);
        let more = degree.saturating_sub(DEGREE_ON_STACK);
        steps.try_reserve_exact(more).map_err(|_| OutOfMemory)?;
        steps.resize(degree, [0.0; 2]);
        let (n, sum) = (degree as f64, a + b);
        // Whole numbers are combined first, since `a` and `b` may be tiny; and each quotient is of
        // like terms, since they may be huge.
        let mut last_gain = sum / a;
        steps[0] = [0.0, last_gain];
        for (block, start) in steps[1..].chunks_mut(BATCH).zip((0..degree).step_by(BATCH)) {
            // The divisions are most of the work, so they have loops of their own, which vectorise.
            let place = |i: usize| start as f64 + f64::from(i as i32);
            let (mut gains, mut carries) = ([last_gain; BATCH + 1], [0.0; BATCH]);
            let len = block.len().next_multiple_of(Lanes::COUNT).min(BATCH);
            for (i, gain) in gains[1..=len].iter_mut().enumerate() {
                let k = place(i);
                *gain = (2.0 * k + 1.0 + sum) / (k + sum) * ((2.0 * k + 2.0 + sum) / (k + 1.0 + a));
            }
            for (i, (carry, gain)) in carries[..len].iter_mut().zip(gains).enumerate() {
                let k = place(i);
                *carry = (k + b) / (2.0 * k + sum) * (gain / (2.0 * k + 1.0 + sum)) * (k + 1.0);
            }
            for (step, (&carry, &gain)) in block.iter_mut().zip(carries.iter().zip(&gains[1..])) {
                *step = [carry, gain];
            }
            last_gain = gains[block.len()];
        }
        let k = n - 1.0;
        Ok(Self {
            steps,
            needs_rescaling: (sum + 2.0) * (n + sum).log2() > HARMLESS_EXPONENT,
            coupling: n * ((k + b) / (2.0 * k + sum)) * last_gain,
        })
    }

    /// The weight at a zero, for a weight function of unit mass, times `t (1 - t) p'(t)²`. This is
    /// the Christoffel-Darboux formula.
    #[inline(always)]
    pub fn weight_constant(&self) -> Scaled {
        let carries = self.steps[1..].iter().map(|&[carry, _]| carry);
        if self.needs_rescaling {
            carries.fold(self.coupling.into(), |product, carry| product * carry)
        } else {
            (self.coupling * carries.product::<f64>()).into()
        }
    }

    #[inline(always)]
    pub fn evaluate(&self, isa: Isa, points: &[f64; BATCH]) -> Values {
        let t: [Lanes; VECTORS] = array::from_fn(|v| Lanes::load(&points[v * Lanes::COUNT..]));
        let (mut p, mut g) = ([Lanes::splat(1.0); VECTORS], [Lanes::ZERO; VECTORS]);
        let mut exponent = [0.0; BATCH];
        let run = if self.needs_rescaling {
            STEPS_BETWEEN_RESCALING
        } else {
            self.steps.len()
        };
        let (mut value, mut slope) = ([0.0; BATCH], [0.0; BATCH]);
        for steps in self.steps.chunks(run) {
            for &[carry, gain] in steps {
                for v in 0..VECTORS {
                    g[v] = g[v].mul_add(isa, Lanes::splat(carry), p[v]);
                    p[v] = g[v].mul_add(isa, t[v] * Lanes::splat(-gain), p[v]);
                }
            }
            for v in 0..VECTORS {
                p[v].store(&mut value[v * Lanes::COUNT..]);
                g[v].store(&mut slope[v * Lanes::COUNT..]);
            }
            for i in 0..BATCH {
                let (shift, factor) = normalizer(value[i].abs() + slope[i].abs());
                value[i] *= factor;
                slope[i] *= factor;
                exponent[i] += shift;
            }
            for v in 0..VECTORS {
                p[v] = Lanes::load(&value[v * Lanes::COUNT..]);
                g[v] = Lanes::load(&slope[v * Lanes::COUNT..]);
            }
        }
        let n = self.steps.len() as f64;
        for i in 0..BATCH {
            slope[i] = (self.coupling * slope[i] + n * value[i]) * points[i] / (points[i] - 1.0);
        }
        Values {
            value,
            slope,
            exponent,
        }
    }
}

/// The binary exponent `e` of a positive number, and `2^-e`.
#[inline(always)]
fn normalizer(size: f64) -> (f64, f64) {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    const BIAS: i32 = f64::MAX_EXP - 1;
    let exponent = (size.to_bits() >> FRACTION_BITS) as i32 - BIAS;
    let factor = f64::from_bits(((BIAS - exponent) as u64) << FRACTION_BITS);
    (f64::from(exponent), factor)
}
