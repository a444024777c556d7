//! A Gauss-Kronrod pair on one interval, with QUADPACK's error estimate.
//!
//! No multiplication is fused, so every CPU gives the same bits for the same integrand values.

use super::partition::{Estimate, centre_and_radius};
use super::{Cause, Integrand};
use crate::UNIT_ROUNDOFF;
use crate::cpu::vectorized;
use crate::lanes::Lanes;
use crate::quad::tables::{NestedRules, kronrod::*};

/// No error estimate is below this fraction of the integral of |f|.
pub(super) const ERROR_FLOOR: f64 = 50.0 * UNIT_ROUNDOFF;
/// How pessimistic the estimate is before the rules agree closely (QUADPACK, section 2.2.4.1).
const PESSIMISM: f64 = 200.0;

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

    #[inline]
    pub(super) fn apply(self, f: &mut dyn Integrand, a: f64, b: f64) -> Result<Estimate, Cause> {
        macro_rules! apply {
            ($table:ident, $gauss_points:literal) => {{
                const BLOCKS: usize = usize::div_ceil($gauss_points + 1, Lanes::COUNT);
                const PAIR: Pair<$gauss_points, BLOCKS> = Pair::new(&$table);
                vectorized(
                    #[inline(always)]
                    move |_| PAIR.apply(f, a, b),
                )
            }};
        }
        match self {
            Self::Points15 => apply!(GAUSS_7, 7),
            Self::Points21 => apply!(GAUSS_10, 10),
            Self::Points31 => apply!(GAUSS_15, 15),
            Self::Points41 => apply!(GAUSS_20, 20),
            Self::Points51 => apply!(GAUSS_25, 25),
            Self::Points61 => apply!(GAUSS_30, 30),
        }
    }
}

/// The rules of `N` and `2N + 1` points, laid out for vector arithmetic.
///
/// Each array holds the `N` positive nodes, then the centre, then padding of zero weight. Samples
/// are stored as the `N` on the left, the centre, the `N` on the right, then zeros. So lanes read
/// from 0 and from `N + 1` are mirror images, and the centre's image is a zero.
struct Pair<const N: usize, const BLOCKS: usize> {
    nodes: [Lanes; BLOCKS],
    gauss: [Lanes; BLOCKS],
    kronrod: [Lanes; BLOCKS],
    kronrod_without_centre: [Lanes; BLOCKS],
}

type Samples<const BLOCKS: usize> = [[[f64; Lanes::COUNT]; 2]; BLOCKS];

impl<const N: usize, const BLOCKS: usize> Pair<N, BLOCKS> {
    const POINTS: usize = 2 * N + 1;
    const RIGHT: usize = N + 1;

    const fn new(table: &NestedRules) -> Self {
        let zero = [Lanes::ZERO; BLOCKS];
        let mut pair = Self {
            nodes: zero,
            gauss: zero,
            kronrod: zero,
            kronrod_without_centre: zero,
        };
        let (mut i, mut positive) = (0, 0);
        while i <= N {
            let is_centre = table.nodes[i] == 0.0;
            let slot = if is_centre { N } else { positive };
            let (block, lane) = (slot / Lanes::COUNT, slot % Lanes::COUNT);
            pair.nodes[block].0[lane] = table.nodes[i];
            pair.kronrod[block].0[lane] = table.weights[1][i];
            if i < table.weights[0].len() {
                pair.gauss[block].0[lane] = table.weights[0][i];
            }
            if !is_centre {
                pair.kronrod_without_centre[block].0[lane] = table.weights[1][i];
                positive += 1;
            }
            i += 1;
        }
        pair
    }

    #[inline(always)]
    fn apply(&self, f: &mut dyn Integrand, a: f64, b: f64) -> Result<Estimate, Cause> {
        let (centre, radius) = centre_and_radius(a, b);
        let mut storage: [Samples<BLOCKS>; 2] = [[[[0.0; Lanes::COUNT]; 2]; BLOCKS]; 2];
        let [points, values] = &mut storage;
        let points = points.as_flattened_mut().as_flattened_mut();
        let values = values.as_flattened_mut().as_flattened_mut();
        for (start, radius) in [(0, -radius), (Self::RIGHT, radius)] {
            for block in 0..BLOCKS {
                let x = Lanes::splat(centre) + Lanes::splat(radius) * self.nodes[block];
                x.store(&mut points[start + block * Lanes::COUNT..]);
            }
        }
        f.evaluate(&points[..Self::POINTS], &mut values[..Self::POINTS]);
        let estimate = self.sums(values).estimate(radius);
        estimate.ok_or_else(|| Cause::of_samples(&points[..Self::POINTS], values))
    }

    /// Mirror images are added first, so that an odd integrand gives exactly zero.
    #[inline(always)]
    fn sums(&self, values: &[f64]) -> Sums {
        let left = |block| Lanes::load(&values[block * Lanes::COUNT..]);
        let right = |block| Lanes::load(&values[Self::RIGHT + block * Lanes::COUNT..]);
        let [mut gauss, mut kronrod, mut magnitude, mut deviation] = [Lanes::ZERO; 4];
        for block in 0..BLOCKS {
            let (left, right) = (left(block), right(block));
            gauss = gauss + self.gauss[block] * (left + right);
            kronrod = kronrod + self.kronrod[block] * (left + right);
            magnitude = magnitude + self.kronrod[block] * (left.abs() + right.abs());
        }
        let mean = Lanes::splat(0.5 * kronrod.sum());
        for block in 0..BLOCKS {
            let on_left = self.kronrod[block] * (left(block) - mean).abs();
            let on_right = self.kronrod_without_centre[block] * (right(block) - mean).abs();
            deviation = deviation + (on_left + on_right);
        }
        Sums {
            lower: gauss.sum(),
            higher: kronrod.sum(),
            magnitude: magnitude.sum(),
            deviation: deviation.sum(),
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
        let error = if deviation == 0.0 {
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
