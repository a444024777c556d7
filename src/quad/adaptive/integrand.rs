//! Functions that can be integrated.

/// A function that is evaluated at all of a rule's points at once.
///
/// Any `FnMut(f64) -> f64` is one. Wrap a function of slices in [`Batched`].
pub trait Integrand {
    /// Sets each of `values` to the function's value at the matching element of `points`.
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]);

    /// The same, where `points` is not needed afterwards. An integrand that would otherwise copy
    /// the points, because it may overwrite them, can save that.
    #[inline(always)]
    fn evaluate_consuming(&mut self, points: &mut [f64], values: &mut [f64]) {
        self.evaluate(points, values);
    }
}

impl<F: FnMut(f64) -> f64> Integrand for F {
    #[inline(always)]
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        for (value, &x) in values.iter_mut().zip(points) {
            *value = self(x);
        }
    }
}

/// An integrand given as `FnMut(points, values)`.
#[derive(Clone, Copy, Debug)]
pub struct Batched<F>(pub F);

impl<F: FnMut(&[f64], &mut [f64])> Integrand for Batched<F> {
    #[inline(always)]
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        self.0(points, values);
    }
}

/// The product of `g` and `weight`.
pub(super) fn weighted(g: &mut dyn Integrand, weight: impl Fn(f64) -> f64) -> impl Integrand {
    Batched(move |points: &[f64], values: &mut [f64]| {
        g.evaluate(points, values);
        for (value, &x) in values.iter_mut().zip(points) {
            *value *= weight(x);
        }
    })
}

/// An integrand that counts its evaluations.
pub(super) struct Counted<F> {
    integrand: F,
    pub evaluations: usize,
}

impl<F> Counted<F> {
    pub fn new(integrand: F) -> Self {
        Self {
            integrand,
            evaluations: 0,
        }
    }
}

impl<F: Integrand> Integrand for Counted<F> {
    #[inline(always)]
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        self.evaluations += points.len();
        self.integrand.evaluate(points, values);
    }

    #[inline(always)]
    fn evaluate_consuming(&mut self, points: &mut [f64], values: &mut [f64]) {
        self.evaluations += points.len();
        self.integrand.evaluate_consuming(points, values);
    }
}
