//! A Gauss-Kronrod pair on one interval, with QUADPACK's error estimate.
//!
//! No multiplication is fused, so every CPU gives the same bits for the same integrand values.

use super::partition::{Estimate, centre_and_radius};
use super::{Cause, Integrand};
use crate::UNIT_ROUNDOFF;
use crate::cpu::{Isa, vectorized};
use crate::lanes::Lanes;
use crate::quad::tables::{NestedRules, kronrod::*};
use std::hint::black_box;

/// No error estimate is below this fraction of the integral of |f|.
pub(super) const ERROR_FLOOR: f64 = 50.0 * UNIT_ROUNDOFF;
/// How pessimistic the estimate is before the rules agree closely (QUADPACK, section 2.2.4.1).
const PESSIMISM: f64 = 200.0;

/// When the scaled difference is below this fraction of the deviation, the floor always applies.
const FLOOR_RATIO: f64 = 1e-10;

/// A Gauss rule with its Kronrod extension, named by the number of points in the latter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum KronrodRule {
    Points15,
    Points21,
    Points31,
    Points41,
    Points51,
    Points61,
}

impl KronrodRule {
    /// Every rule, from the fewest points to the most.
    pub const ALL: [Self; 6] = [
        Self::Points15,
        Self::Points21,
        Self::Points31,
        Self::Points41,
        Self::Points51,
        Self::Points61,
    ];

    #[inline(never)]
    pub(super) fn apply(self, f: &mut dyn Integrand, a: f64, b: f64) -> Result<Estimate, Cause> {
        match self {
            Self::Points15 => const { &Pair::<15, 4>::new(&GAUSS_7) }.apply(f, a, b),
            Self::Points21 => PAIR_21.apply(f, a, b),
            Self::Points31 => const { &Pair::<31, 8>::new(&GAUSS_15) }.apply(f, a, b),
            Self::Points41 => const { &Pair::<41, 11>::new(&GAUSS_20) }.apply(f, a, b),
            Self::Points51 => const { &Pair::<51, 13>::new(&GAUSS_25) }.apply(f, a, b),
            Self::Points61 => const { &Pair::<61, 16>::new(&GAUSS_30) }.apply(f, a, b),
        }
    }
}

/// The most used rule, for callers that compile it together with their integrand.
pub(super) const PAIR_21: &Pair<21, 6> = &Pair::new(&GAUSS_10);

/// A number for each point of a rule, padded to whole vectors.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Blocks<const BLOCKS: usize>([[f64; Lanes::COUNT]; BLOCKS]);

impl<const BLOCKS: usize> Blocks<BLOCKS> {
    const ZERO: Self = Self([[0.0; Lanes::COUNT]; BLOCKS]);

    /// The sum over the first `count` blocks of these weights times `term(block)`.
    #[inline(always)]
    fn weigh(&self, isa: Isa, count: usize, term: impl Fn(usize) -> Lanes) -> f64 {
        let product = |block: usize| Lanes(self.0[block]) * term(block);
        // Two chains of additions halve the wait for the sum.
        let mut sums = [product(0), product(1)];
        for block in 2..count {
            sums[block % 2] = sums[block % 2] + product(block);
        }
        Lanes(isa.whole((sums[0] + sums[1]).0)).sum()
    }
}

/// A Kronrod rule of `POINTS` points and the Gauss rule inside it.
///
/// The Gauss nodes come first and the centre last. Mirror images are neighbours, so their lanes
/// cancel exactly for an odd integrand.
pub(super) struct Pair<const POINTS: usize, const BLOCKS: usize> {
    nodes: Blocks<BLOCKS>,
    gauss: Blocks<BLOCKS>,
    kronrod: Blocks<BLOCKS>,
}

impl<const POINTS: usize, const BLOCKS: usize> Pair<POINTS, BLOCKS> {
    /// A Gauss rule with an odd number of points has the centre, in the last block.
    const GAUSS_BLOCKS: usize = if POINTS / 2 % 2 == 1 {
        BLOCKS
    } else {
        BLOCKS.div_ceil(2)
    };

    const fn new(table: &NestedRules) -> Self {
        assert!(BLOCKS == POINTS.div_ceil(Lanes::COUNT));
        let mut pair = Self {
            nodes: Blocks::ZERO,
            gauss: Blocks::ZERO,
            kronrod: Blocks::ZERO,
        };
        let mut point = 0;
        while point < POINTS {
            let centre = if table.nodes[0] == 0.0 {
                0
            } else {
                table.weights[0].len()
            };
            let i = match point / 2 {
                _ if point == POINTS - 1 => centre,
                i if i < centre => i,
                i => i + 1,
            };
            let (block, lane) = (point / Lanes::COUNT, point % Lanes::COUNT);
            pair.nodes.0[block][lane] = if point % 2 == 0 {
                -table.nodes[i]
            } else {
                table.nodes[i]
            };
            pair.kronrod.0[block][lane] = table.weights[1][i];
            if i < table.weights[0].len() {
                pair.gauss.0[block][lane] = table.weights[0][i];
            }
            point += 1;
        }
        pair
    }

    #[inline(always)]
    pub fn apply(
        &self,
        f: &mut (impl Integrand + ?Sized),
        a: f64,
        b: f64,
    ) -> Result<Estimate, Cause> {
        // Outside the closure, which would load `a` and `b` as one vector and stall.
        let span = centre_and_radius(a, b);
        vectorized(
            #[inline(always)]
            move |isa| {
                let mut values = Blocks::ZERO;
                self.sample(f, span, &mut values);
                self.estimate(self.sums(isa, &values), span, &values)
            },
        )
    }

    /// Two applications. Both are sampled first, so that the processor overlaps their sums.
    #[inline(always)]
    pub fn apply_to_halves(
        &self,
        f: &mut impl Integrand,
        [a, middle, b]: [f64; 3],
    ) -> Result<[Estimate; 2], Cause> {
        let spans = (centre_and_radius(a, middle), centre_and_radius(middle, b));
        vectorized(
            #[inline(always)]
            move |isa| {
                let mut values = (Blocks::ZERO, Blocks::ZERO);
                self.sample(f, spans.0, &mut values.0);
                self.sample(f, spans.1, &mut values.1);
                let sums = (self.sums(isa, &values.0), self.sums(isa, &values.1));
                Ok([
                    self.estimate(sums.0, spans.0, &values.0)?,
                    self.estimate(sums.1, spans.1, &values.1)?,
                ])
            },
        )
    }

    #[inline(always)]
    fn points(&self, (centre, radius): (f64, f64)) -> Blocks<BLOCKS> {
        let mut points = Blocks::ZERO;
        for (x, &nodes) in points.0.iter_mut().zip(&self.nodes.0) {
            *x = (Lanes::splat(centre) + Lanes::splat(radius) * Lanes(nodes)).0;
        }
        points
    }

    #[inline(always)]
    fn sample(
        &self,
        f: &mut (impl Integrand + ?Sized),
        span: (f64, f64),
        values: &mut Blocks<BLOCKS>,
    ) {
        let mut points = self.points(span);
        // Otherwise each point would be computed alone, just before its call.
        black_box(&mut points);
        f.evaluate_consuming(
            &mut points.0.as_flattened_mut()[..POINTS],
            &mut values.0.as_flattened_mut()[..POINTS],
        );
        // The padding has no weight. Repeating the last value is quicker than mixing in zeros.
        let (samples, padding) = values.0.as_flattened_mut().split_at_mut(POINTS);
        padding.fill(samples[POINTS - 1]);
    }

    #[inline(always)]
    fn estimate(
        &self,
        sums: Sums,
        span: (f64, f64),
        values: &Blocks<BLOCKS>,
    ) -> Result<Estimate, Cause> {
        sums.estimate(span.1)
            .ok_or_else(|| self.explain(span, values))
    }

    #[cold]
    #[inline(never)]
    fn explain(&self, span: (f64, f64), values: &Blocks<BLOCKS>) -> Cause {
        Cause::of_samples(
            &self.points(span).0.as_flattened()[..POINTS],
            values.0.as_flattened(),
        )
    }

    #[inline(always)]
    fn sums(&self, isa: Isa, values: &Blocks<BLOCKS>) -> Sums {
        let value = |block: usize| Lanes(values.0[block]);
        let higher = self.kronrod.weigh(isa, BLOCKS, value);
        let mean = Lanes::splat(0.5 * higher);
        Sums {
            lower: self.gauss.weigh(isa, Self::GAUSS_BLOCKS, value),
            higher,
            magnitude: self.kronrod.weigh(isa, BLOCKS, |block| value(block).abs()),
            deviation: self
                .kronrod
                .weigh(isa, BLOCKS, |block| (value(block) - mean).abs()),
        }
    }
}

/// Weighted sums over [-1, 1].
#[derive(Clone, Copy)]
pub(super) struct Sums {
    /// Of f, by the rule of lower order.
    pub lower: f64,
    /// Of f, by the rule of higher order.
    pub higher: f64,
    /// Of |f|.
    pub magnitude: f64,
    /// Of |f - its mean|.
    pub deviation: f64,
}

impl Sums {
    /// The estimate for an interval of this half-width, unless it is not finite.
    ///
    /// The difference of the rules is the error of the lower one. The higher one's is taken to be
    /// its 3/2 power, on the scale of the integrand's own variation.
    #[inline(always)]
    pub fn estimate(self, radius: f64) -> Option<Estimate> {
        let magnitude = self.magnitude * radius.abs();
        let deviation = self.deviation * radius.abs();
        if !(magnitude + deviation).is_finite() {
            return None;
        }
        let difference = ((self.higher - self.lower) * radius).abs();
        let error = if PESSIMISM * difference < FLOOR_RATIO * deviation {
            // This saves a division and a square root.
            0.0
        } else if deviation == 0.0 {
            difference
        } else {
            // Clamped before dividing, so that nothing can overflow.
            let divisor = if deviation > f64::MIN_POSITIVE {
                deviation
            } else {
                f64::MIN_POSITIVE
            };
            let ratio = PESSIMISM
                * (if difference < divisor {
                    difference
                } else {
                    divisor
                } / divisor);
            if ratio < 1.0 {
                deviation * (ratio * ratio.sqrt())
            } else {
                deviation
            }
        };
        let floor = ERROR_FLOOR * magnitude;
        let error = if floor > error && floor > f64::MIN_POSITIVE {
            floor
        } else {
            error
        };
        Some(Estimate {
            value: self.higher * radius,
            error,
            magnitude,
            is_crude: error == deviation,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pair_has_the_degrees_of_its_rules() {
        for (rule, n) in KronrodRule::ALL.into_iter().zip([7, 10, 15, 20, 25, 30]) {
            let on_power = |k: i32| rule.apply(&mut |x: f64| x.powi(k), 1.0, 0.0).unwrap();
            let highest = on_power(3 * n + 1).value * f64::from(3 * n + 2);
            assert!((highest + 1.0).abs() < 1e-14, "{rule:?}");
            let both_exact = on_power(2 * n - 1);
            assert_eq!(
                both_exact.error,
                ERROR_FLOOR * both_exact.magnitude,
                "{rule:?}"
            );
            assert_eq!(rule.apply(&mut f64::sin, -2.0, 2.0).unwrap().value, 0.0);
        }
    }
}
