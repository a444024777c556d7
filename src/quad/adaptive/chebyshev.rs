//! The modified Clenshaw-Curtis rule: interpolate the smooth factor of an integrand by Chebyshev
//! series of degrees 12 and 24, and integrate those exactly against the weight.

use super::partition::centre_and_radius;
use super::{Cause, Integrand};
use crate::UNIT_ROUNDOFF;
use crate::quad::tables::chebyshev::COSINES;

pub(super) const DEGREE: usize = 24;
const HALF: usize = DEGREE / 2;

/// The rounding error of a series' integral, as a fraction of the sum of its terms' sizes.
const ROUNDING: f64 = 10.0 * UNIT_ROUNDOFF;

/// The integrals over [-1, 1] of a weight times each Chebyshev polynomial.
pub(super) type Moments = [f64; DEGREE + 1];

/// `cos(kπ / 24)`.
const fn cosine(k: usize) -> f64 {
    let k = k % (2 * DEGREE);
    let k = if k > DEGREE { 2 * DEGREE - k } else { k };
    if k > HALF {
        -COSINES[DEGREE - k]
    } else {
        COSINES[k]
    }
}

/// Element `[j][k]` is `T_k` at point `j`, halved where the point has no mirror image or is an end.
const TRANSFORM: [Moments; HALF + 1] = {
    let mut matrix = [[0.0; DEGREE + 1]; HALF + 1];
    let mut index = 0;
    while index < (HALF + 1) * (DEGREE + 1) {
        let (j, k) = (index / (DEGREE + 1), index % (DEGREE + 1));
        matrix[j][k] = cosine(j * k) * if j == 0 || j == HALF { 0.5 } else { 1.0 };
        index += 1;
    }
    matrix
};

/// The integral of `T_k` over [-1, 1].
pub(super) const fn plain_moment(k: usize) -> f64 {
    if k % 2 == 1 {
        0.0
    } else {
        2.0 / (1.0 - (k * k) as f64)
    }
}

/// A function's interpolants on an interval.
pub(super) struct Interpolant {
    /// The coefficients of degree 24.
    fine: Moments,
    /// Their excess over those of degree 12.
    excess: Moments,
}

/// The integral of an [`Interpolant`] against a weight.
#[derive(Clone, Copy)]
pub(super) struct Product {
    pub value: f64,
    /// The difference between the two degrees, or the rounding error if that is larger.
    pub error: f64,
}

impl Interpolant {
    /// Samples `g` at 25 points, of which the first is `b` and the last `a`.
    pub fn new(g: &mut dyn Integrand, a: f64, b: f64) -> Result<Self, Cause> {
        let (centre, radius) = centre_and_radius(a, b);
        let mut points: Moments = std::array::from_fn(|j| centre + radius * cosine(j));
        // Rounding must not put the ends outside the range.
        (points[0], points[DEGREE]) = (b, a);
        let mut values = [0.0; DEGREE + 1];
        g.evaluate(&points, &mut values);
        let interpolant = Self::from_values(&values);
        if !interpolant.size().is_finite() {
            return Err(Cause::of_samples(&points, &values));
        }
        Ok(interpolant)
    }

    /// The discrete cosine transform. Degree 12 uses the even points alone.
    fn from_values(values: &Moments) -> Self {
        let mut sums = [[0.0; DEGREE + 1]; 2];
        for (j, row) in TRANSFORM.iter().enumerate() {
            let folded = [
                values[j] + values[DEGREE - j],
                values[j] - values[DEGREE - j],
            ];
            for k in 0..=DEGREE {
                sums[j % 2][k] += row[k] * folded[k % 2];
            }
        }
        let [even, odd] = sums;
        let scale = |k: usize, degree: usize| match k {
            _ if k > degree => 0.0,
            _ if k == 0 || k == degree => 1.0 / degree as f64,
            _ => 2.0 / degree as f64,
        };
        let fine: Moments = std::array::from_fn(|k| (even[k] + odd[k]) * scale(k, DEGREE));
        let excess = std::array::from_fn(|k| fine[k] - even[k] * scale(k, HALF));
        Self { fine, excess }
    }

    /// A bound on the interpolant.
    pub fn size(&self) -> f64 {
        self.fine.iter().map(|coefficient| coefficient.abs()).sum()
    }

    /// The integral over [-1, 1] of the terms of these `degrees`, times the weight of `moments`.
    pub fn integrate(&self, moments: &Moments, degrees: impl Iterator<Item = usize>) -> Product {
        let (mut value, mut difference, mut size) = (0.0, 0.0, 0.0);
        for k in degrees {
            value += self.fine[k] * moments[k];
            difference += self.excess[k] * moments[k];
            size += (self.fine[k] * moments[k]).abs();
        }
        Product {
            value,
            error: difference.abs().max(ROUNDING * size),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_interpolants_have_degrees_12_and_24() {
        let moments = std::array::from_fn(plain_moment);
        for degree in 0..=24 {
            let interpolant = Interpolant::new(&mut |x: f64| x.powi(degree), 0.0, 1.0).unwrap();
            let product = interpolant.integrate(&moments, 0..=DEGREE);
            assert!((product.value - 2.0 / f64::from(degree + 1)).abs() < 1e-15);
            // Symmetry gives the rule of degree 12 one more.
            assert_eq!(product.error < 1e-14, degree <= 13, "degree {degree}");
        }
    }
}
