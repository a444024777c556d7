//! Chebyshev series on an interval: `c[0]/2 + c[1] T1(t) + ... + c[n] Tn(t)`, with t from -1 to 1.

/// Beyond this distance from the middle, Reinsch's form of the recurrence is the more accurate.
const NEAR_END: f64 = 0.5;

/// A polynomial on an interval.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// The ends of the interval, in rising order.
    pub range: (f64, f64),
    /// The coefficients. The first counts half.
    pub coefficients: Vec<f64>,
}

impl Series {
    /// The value at `x`.
    pub fn at(&self, x: f64) -> f64 {
        sum(self.coefficients.iter().copied(), normalised(self.range, x))
    }

    /// The derivative by x, with as many coefficients, of which the last is zero.
    pub fn derivative(mut self) -> Self {
        differentiate(&mut self.coefficients, self.range);
        self
    }
}

/// Half the length of a range. It cannot overflow.
pub(crate) fn radius((a, b): (f64, f64)) -> f64 {
    (0.5 * b - 0.5 * a).max(f64::MIN_POSITIVE)
}

/// The t of `x`, which is exact at the ends.
pub(crate) fn normalised((a, b): (f64, f64), x: f64) -> f64 {
    ((0.5 * x - 0.5 * a) - (0.5 * b - 0.5 * x)) / radius((a, b))
}

/// Sums a series by Clenshaw's recurrence. Near the ends, where that loses figures in proportion to
/// the square of the degree, it is written for the differences or sums of successive terms.
pub(crate) fn sum(mut coefficients: impl DoubleEndedIterator<Item = f64>, t: f64) -> f64 {
    let half_first = 0.5 * coefficients.next().unwrap_or(0.0);
    if t.abs() <= NEAR_END {
        let (b, before) =
            coefficients.rfold((0.0, 0.0), |(b, before), c| (c - before + 2.0 * t * b, b));
        return half_first - before + t * b;
    }
    let sign = t.signum();
    let offset = t - sign;
    let (b, change) = coefficients.rfold((0.0, 0.0), |(b, change), c| {
        let change = c + sign * change + 2.0 * offset * b;
        (change + sign * b, change)
    });
    half_first + sign * change + offset * b
}

/// Replaces the coefficients by those of the derivative.
pub(crate) fn differentiate(coefficients: &mut [f64], range: (f64, f64)) {
    let radius = radius(range);
    let (mut this, mut above) = (0.0, 0.0);
    for (degree, c) in coefficients.iter_mut().enumerate().rev() {
        let below = above + 2.0 * degree as f64 * *c / radius;
        *c = this;
        (this, above) = (below, this);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_and_slopes_match_the_trigonometric_form() {
        let coefficients: Vec<f64> = (0..12).map(|k| f64::from(k + 1).sin()).collect();
        let series = Series {
            range: (1.0, 7.0),
            coefficients: coefficients.clone(),
        };
        for angle in [0.05, 0.9, 1.3, 2.0, 2.5, 3.1_f64] {
            let terms = || coefficients.iter().zip((0..).map(f64::from));
            let value =
                terms().map(|(c, k)| c * (k * angle).cos()).sum::<f64>() - 0.5 * coefficients[0];
            let slope = terms().map(|(c, k)| c * k * (k * angle).sin()).sum::<f64>() / angle.sin();
            let x = 4.0 + 3.0 * angle.cos();
            assert!((series.at(x) - value).abs() < 1e-13);
            assert!((series.clone().derivative().at(x) - slope / 3.0).abs() < 1e-12);
        }
    }
}
