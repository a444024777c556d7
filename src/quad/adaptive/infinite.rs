//! Integrals over an infinite range, mapped to (0, 1] by `x = bound ± (1 - t) / t`.

use super::finite::Plain;
use super::outcome::Attempt;
use super::{Cause, Error, Integral, Integrand, Integrator, KronrodRule};

const RULE: KronrodRule = KronrodRule::Points15;
const POINTS: usize = 15;

/// An infinite range of integration.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    /// From this bound to +∞.
    Above(f64),
    /// From -∞ to this bound.
    Below(f64),
    /// From -∞ to +∞, folded about 0.
    Whole,
}

impl Range {
    fn point(self, t: f64) -> f64 {
        let distance = (1.0 - t) / t;
        match self {
            Self::Above(bound) => bound + distance,
            Self::Below(bound) => bound - distance,
            Self::Whole => distance,
        }
    }
}

/// The integrand as a function of `t`.
struct Mapped<'a> {
    f: &'a mut dyn Integrand,
    range: Range,
    /// A value of `f` that was not finite, at its own `x`.
    bad_sample: Option<Cause>,
}

impl Mapped<'_> {
    fn sample(&mut self, x: &[f64], values: &mut [f64]) {
        self.f.evaluate(x, values);
        if values.iter().any(|value| !value.is_finite()) {
            self.bad_sample = Some(Cause::of_samples(x, values));
        }
    }
}

impl Integrand for Mapped<'_> {
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        let x: [f64; POINTS] = std::array::from_fn(|i| self.range.point(points[i]));
        self.sample(&x, values);
        if self.range == Range::Whole && self.bad_sample.is_none() {
            let mut mirrored = [0.0; POINTS];
            self.sample(&x.map(|x| -x), &mut mirrored);
            values
                .iter_mut()
                .zip(mirrored)
                .for_each(|(value, other)| *value += other);
        }
        // Dividing twice avoids the underflow of t².
        values
            .iter_mut()
            .zip(points)
            .for_each(|(value, t)| *value = *value / t / t);
    }
}

impl Integrator {
    /// The integral of `f` over an infinite range, by the 15-point rule with extrapolation (QAGI).
    ///
    /// Half of the points lie within 1 of the bound, so `f` should vary on about that scale.
    /// [`Self::subintervals`] then describes the mapped integral over (0, 1].
    pub fn infinite(&mut self, f: impl Integrand, range: Range) -> Result<Integral, Error> {
        self.run(f, |this, f| this.mapped(f, range))
    }

    pub(super) fn mapped(&mut self, f: &mut dyn Integrand, range: Range) -> Attempt {
        if !range.point(1.0).is_finite() {
            return Cause::InvalidArgument("the bound must be finite").into();
        }
        let mut mapped = Mapped {
            f,
            range,
            bad_sample: None,
        };
        let attempt = self.extrapolated(
            Plain {
                f: &mut mapped,
                rule: RULE,
            },
            0.0,
            1.0,
        );
        let cause = attempt.cause.map(|cause| match cause {
            Cause::NotFinite { x, .. } | Cause::Overflow { x } => mapped
                .bad_sample
                .unwrap_or(Cause::Overflow { x: range.point(x) }),
            Cause::BadBehaviour { x } => Cause::BadBehaviour { x: range.point(x) },
            other => other,
        });
        Attempt { cause, ..attempt }
    }
}
