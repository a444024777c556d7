//! Cauchy principal values (Piessens, van Roy-Branders and Mertens, Angewandte Informatik 18, 1976).

use super::chebyshev::{DEGREE, Interpolant, Moments, plain_moment};
use super::driver::LocalRule;
use super::integrand::weighted;
use super::outcome::{Attempt, ensure};
use super::partition::{Estimate, centre_and_radius};
use super::{Cause, Error, Integral, Integrand, Integrator, KronrodRule};

/// Within this many half-widths of a subinterval's centre, the pole needs the Chebyshev rule.
const NEAR: f64 = 1.1;
/// The first estimate is only trusted if it has this relative accuracy, whatever the tolerance.
const FIRST_ACCURACY: f64 = 0.01;

struct Cauchy<'a> {
    g: &'a mut dyn Integrand,
    pole: f64,
}

impl Cauchy<'_> {
    /// The principal values over [-1, 1] of `T_k(t) / (t - c)`, with the pole mapped to `c`.
    fn moments(&self, a: f64, b: f64) -> Moments {
        let (centre, radius) = centre_and_radius(a, b);
        let c = (self.pole - centre) / radius;
        let mut moments = [0.0; DEGREE + 1];
        // From the unmapped distances, which keep their accuracy when the pole is next to an end.
        let (to_end, to_start) = ((b - self.pole).abs(), (a - self.pole).abs());
        let (nearer, farther) = (to_end.min(to_start), to_end.max(to_start));
        moments[0] = (nearer / farther).ln().copysign(to_end - to_start);
        moments[1] = 2.0 + c * moments[0];
        for k in 1..DEGREE {
            moments[k + 1] = 2.0 * (c * moments[k] + plain_moment(k)) - moments[k - 1];
        }
        moments
    }
}

impl LocalRule for Cauchy<'_> {
    fn apply(&mut self, a: f64, b: f64, _depth: u32) -> Result<Estimate, Cause> {
        let (centre, radius) = centre_and_radius(a, b);
        let pole = self.pole;
        if (pole - centre).abs() >= NEAR * radius.abs() {
            return KronrodRule::Points15.apply(&mut weighted(self.g, |x| 1.0 / (x - pole)), a, b);
        }
        if pole == a || pole == b {
            return Err(Cause::BadBehaviour { x: pole });
        }
        let product = Interpolant::new(self.g, a, b)?.integrate(&self.moments(a, b), 0..=DEGREE);
        let (value, error) = (product.value, product.error);
        Estimate {
            value,
            error,
            magnitude: value.abs(),
            is_crude: true,
        }
        .finite_near(pole)
    }

    /// Halfway between an inner pole and the farther end, so that the pole never becomes an end.
    fn split(&self, a: f64, b: f64) -> f64 {
        let (low, high) = (a.min(b), a.max(b));
        let middle = |a, b| centre_and_radius(a, b).0;
        match self.pole {
            pole if pole <= low || pole >= high => middle(a, b),
            pole if pole <= middle(a, b) => middle(pole, high),
            pole => middle(low, pole),
        }
    }
}

impl Integrator {
    /// The principal value of the integral of `g(x) / (x - pole)` from `a` to `b` (QAWC). The pole
    /// may lie anywhere but at a limit. `g` may be evaluated at the limits themselves.
    pub fn principal_value(
        &mut self,
        g: impl Integrand,
        a: f64,
        b: f64,
        pole: f64,
    ) -> Result<Integral, Error> {
        self.run(g, |this, g| {
            let mut rule = Cauchy { g, pole };
            let is_apart = pole.is_finite() && pole != a && pole != b;
            let first = ensure(
                is_apart,
                "the pole must be finite and differ from the limits",
            )
            .and_then(|()| this.add_piece(&mut rule, a, b));
            first.map_or_else(Attempt::from, |first| {
                let is_accurate = first.error < FIRST_ACCURACY * first.value.abs() || a == b;
                this.early_end(first, is_accurate && this.meets_tolerance(first), 0.0)
                    .unwrap_or_else(|| this.bisect_to_tolerance(&mut rule))
            })
        })
    }
}
