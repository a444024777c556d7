//! Integrals whose weight has algebraic and logarithmic singularities at the ends of the range
//! (Piessens, Mertens and Branders, Angewandte Informatik 16, 1974).

use super::chebyshev::{DEGREE, Interpolant, Moments};
use super::driver::LocalRule;
use super::integrand::weighted;
use super::outcome::{Attempt, ensure};
use super::partition::{Estimate, centre_and_radius};
use super::{Cause, Error, Integral, Integrand, Integrator, KronrodRule};

/// A limit of integration, with its factor in the weight: `d^exponent`, times `ln d` if
/// `logarithmic`, where `d` is the distance from the limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EndPoint {
    /// The limit.
    pub x: f64,
    /// The power of the distance, which must exceed -1.
    pub exponent: f64,
    /// Whether the factor includes the logarithm of the distance.
    pub logarithmic: bool,
}

impl EndPoint {
    fn is_singular(self) -> bool {
        self.exponent != 0.0 || self.logarithmic
    }

    fn factor(self, x: f64) -> f64 {
        let distance = (x - self.x).abs();
        let power = distance.powf(self.exponent);
        if self.logarithmic {
            power * distance.ln()
        } else {
            power
        }
    }
}

/// An end of the range, and the moments of its factor for a subinterval of length 1.
struct End {
    point: EndPoint,
    /// The integrals over 0 < u < 1 of `u^exponent T_k(2u - 1)`.
    power: Moments,
    /// The same with `ln u`: their derivatives with respect to the exponent.
    logarithm: Moments,
}

impl End {
    fn new(point: EndPoint) -> Self {
        let alpha = point.exponent;
        let (mut power, mut logarithm) = ([0.0; DEGREE + 1], [0.0; DEGREE + 1]);
        let (first, second) = (1.0 / (alpha + 1.0), 1.0 / (alpha + 2.0));
        (power[0], power[1]) = (first, alpha * first * second);
        (logarithm[0], logarithm[1]) = (-first * first, first * first - 2.0 * second * second);
        for k in 2..=DEGREE {
            let n = k as f64;
            let (carry, divisor) = (n * (n - alpha - 2.0), (n - 1.0) * (n + alpha + 1.0));
            power[k] = -(1.0 + carry * power[k - 1]) / divisor;
            logarithm[k] =
                (n * power[k - 1] - (n - 1.0) * power[k] - carry * logarithm[k - 1]) / divisor;
        }
        Self {
            point,
            power,
            logarithm,
        }
    }

    /// The integral over the subinterval between this end and `inner`. The factor of the `other`
    /// end is smooth there, and is interpolated along with `g`.
    fn integrate(
        &self,
        g: &mut dyn Integrand,
        inner: f64,
        other: EndPoint,
    ) -> Result<Estimate, Cause> {
        let interpolant =
            Interpolant::new(&mut weighted(g, |x| other.factor(x)), self.point.x, inner)?;
        let length = (inner - self.point.x).abs();
        let mut product = interpolant.integrate(&self.power, 0..=DEGREE);
        if self.point.logarithmic {
            let rest = interpolant.integrate(&self.logarithm, 0..=DEGREE);
            product.value = product.value * length.ln() + rest.value;
            product.error = product.error * length.ln().abs() + rest.error;
        }
        let scale = length.powf(self.point.exponent + 1.0);
        let value = scale * product.value;
        Estimate {
            value,
            error: scale * product.error,
            magnitude: value.abs(),
            is_crude: true,
        }
        .finite_near(inner)
    }
}

struct EndSingular<'a> {
    g: &'a mut dyn Integrand,
    lower: End,
    upper: End,
}

impl LocalRule for EndSingular<'_> {
    fn apply(&mut self, a: f64, b: f64, _depth: u32) -> Result<Estimate, Cause> {
        let (lower, upper) = (self.lower.point, self.upper.point);
        if a == lower.x && lower.is_singular() {
            return self.lower.integrate(self.g, b, upper);
        }
        if b == upper.x && upper.is_singular() {
            return self.upper.integrate(self.g, a, lower);
        }
        let mut integrand = weighted(self.g, |x| lower.factor(x) * upper.factor(x));
        let estimate = KronrodRule::Points15.apply(&mut integrand, a, b)?;
        Ok(Estimate {
            is_crude: estimate.is_crude || a == lower.x || b == upper.x,
            ..estimate
        })
    }
}

impl Integrator {
    /// The integral of `g` times the factors of both ends, from `lower` to `upper`, which must be
    /// in ascending order (QAWS). At least two subintervals are used, and `g` may be evaluated at
    /// the limits themselves.
    pub fn end_singular(
        &mut self,
        g: impl Integrand,
        lower: EndPoint,
        upper: EndPoint,
    ) -> Result<Integral, Error> {
        self.run(g, |this, g| {
            this.between_ends(g, lower, upper)
                .unwrap_or_else(Attempt::from)
        })
    }

    fn between_ends(
        &mut self,
        g: &mut dyn Integrand,
        lower: EndPoint,
        upper: EndPoint,
    ) -> Result<Attempt, Cause> {
        let is_integrable = |end: EndPoint| end.exponent > -1.0 && end.exponent.is_finite();
        ensure(
            is_integrable(lower) && is_integrable(upper),
            "the exponents must exceed -1",
        )?;
        ensure(lower.x < upper.x, "the limits must be in ascending order")?;
        ensure(
            self.max_subintervals >= 2,
            "at least 2 subintervals must be allowed",
        )?;
        let mut rule = EndSingular {
            g,
            lower: End::new(lower),
            upper: End::new(upper),
        };
        // No subinterval may have both singularities.
        let (middle, _) = centre_and_radius(lower.x, upper.x);
        self.add_piece(&mut rule, lower.x, middle)?;
        self.add_piece(&mut rule, middle, upper.x)?;
        let (value, error) = self.partition.totals();
        let first = Estimate {
            value,
            error,
            ..Estimate::ZERO
        }
        .finite_near(middle)?;
        let early = self.early_end(first, self.meets_tolerance(first), 0.0);
        Ok(early.unwrap_or_else(|| self.bisect_to_tolerance(&mut rule)))
    }
}
