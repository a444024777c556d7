//! The Nordsieck array: column k holds h^k y^(k) / k! at the point reached.
//!
//! It is changed only when a step succeeds, so a failed attempt leaves nothing to undo.

use super::formula::{Polynomial, TERMS};
use super::vector::{scale, sized};
use crate::cpu::vectorized;
use crate::ode::stepper::carve;
use crate::ode::sweep::{Packet, sweep};

/// Calls the inlined `$body(order, n, stride, ...)` with a constant for each usual order, and for the
/// shape of a very small history, so that its loops unroll and its bounds checks fold away.
macro_rules! unrolled {
    ($order:expr, $history:expr, $body:ident($($argument:expr),*)) => {
        match ($order, $history.n, $history.stride) {
            (order @ 1..=5, 2, 2) => unrolled!(@ order, $body(2, 2, $($argument),*)),
            (order @ 1..=5, 3, 3) => unrolled!(@ order, $body(3, 3, $($argument),*)),
            (order @ 1..=5, 4, 4) => unrolled!(@ order, $body(4, 4, $($argument),*)),
            (order, n, stride) => vectorized(
                #[inline(always)]
                move |_| unrolled!(@ order, $body(n, stride, $($argument),*)),
            ),
        }
    };
    (@ $order:expr, $body:ident($($argument:expr),*)) => {
        match $order {
            1 => $body(1, $($argument),*),
            2 => $body(2, $($argument),*),
            3 => $body(3, $($argument),*),
            4 => $body(4, $($argument),*),
            5 => $body(5, $($argument),*),
            order => $body(order, $($argument),*),
        }
    };
}

pub(crate) struct History<'a> {
    pub values: &'a mut [f64],
    pub n: usize,
    /// The distance between columns.
    pub stride: usize,
}

impl History<'_> {
    #[inline(always)]
    pub fn column(&self, k: usize) -> &[f64] {
        &self.values[k * self.stride..][..self.n]
    }

    #[inline(always)]
    pub fn column_mut(&mut self, k: usize) -> &mut [f64] {
        &mut self.values[k * self.stride..][..self.n]
    }

    /// The value and the derivative one step `h` ahead.
    #[inline(always)]
    pub(super) fn predict(&self, order: usize, h: f64, y: &mut [f64], slope: &mut [f64]) {
        self.predict_with::<false>(order, h, (&[], 0.0), y, slope);
    }

    /// The same. If `CORRECTED`, a vector is added to the value, and a multiple of it to the
    /// derivative.
    #[inline(always)]
    pub(super) fn predict_with<const CORRECTED: bool>(
        &self,
        order: usize,
        h: f64,
        correction: (&[f64], f64),
        y: &mut [f64],
        slope: &mut [f64],
    ) {
        #[inline(always)]
        fn body(
            q: usize,
            n: usize,
            stride: usize,
            (values, h): (&[f64], f64),
            correction: Option<(&[f64], f64)>,
            y: &mut [f64],
            slope: &mut [f64],
        ) {
            let (values, per_h) = (&values[..(q + 1) * stride], 1.0 / h);
            let (y, slope) = (&mut y[..n], &mut slope[..n]);
            let correction = correction.map(|(vector, multiple)| (&vector[..n], multiple));
            let mut z = [&[][..]; TERMS];
            for (k, column) in z[..q + 1].iter_mut().enumerate() {
                *column = &values[k * stride..][..n];
            }
            sweep!(n, |P, i| {
                let mut value = P::read(z[q], i);
                let mut derivative = value;
                for k in (1..q).rev() {
                    value = value + P::read(z[k], i);
                    derivative = derivative + value;
                }
                (value, derivative) = (value + P::read(z[0], i), derivative * P::all(per_h));
                if let Some((vector, multiple)) = correction {
                    value = value + P::read(vector, i);
                    derivative = derivative + P::read(vector, i) * P::all(multiple);
                }
                value.write(y, i);
                derivative.write(slope, i);
            });
        }
        unrolled!(
            order,
            self,
            body((self.values, h), CORRECTED.then_some(correction), y, slope)
        );
    }

    /// Moves the origin one step ahead, and adds l(x) times the correction.
    #[inline(always)]
    pub(super) fn advance(&mut self, order: usize, l: &Polynomial, correction: &[f64]) {
        #[inline(always)]
        fn body(
            q: usize,
            n: usize,
            stride: usize,
            values: &mut [f64],
            l: &Polynomial,
            correction: &[f64],
        ) {
            let (mut rest, correction) = (&mut values[..(q + 1) * stride], &correction[..n]);
            let mut z: [&mut [f64]; TERMS] = Default::default();
            for column in &mut z[..q + 1] {
                *column = &mut carve(&mut rest, stride)[..n];
            }
            sweep!(n, |P, i| {
                let mut terms = [P::all(0.0); TERMS];
                for k in 0..q + 1 {
                    terms[k] = P::read(z[k], i);
                }
                let correction = P::read(correction, i);
                for k in 0..q + 1 {
                    for j in (k..q).rev() {
                        terms[j] = terms[j] + terms[j + 1];
                    }
                    (terms[k] + correction * P::all(l[k])).write(z[k], i);
                }
            });
        }
        unrolled!(order, self, body(self.values, l, correction));
    }

    /// Adds p(x) times the column `source`, which may be the last of those that change.
    pub(super) fn add(&mut self, p: &[f64], source: usize) {
        let (z, stride) = (&mut *self.values, self.stride);
        for (k, &factor) in p.iter().enumerate().filter(|&(_, &factor)| factor != 0.0) {
            sweep!(self.n, |P, i| {
                let change = P::read(z, source * stride + i) * P::all(factor);
                (P::read(z, k * stride + i) + change).write(z, k * stride + i);
            });
        }
    }

    /// Overwrites the column `target` with a multiple of the column `source`.
    pub(super) fn set_multiple(&mut self, target: usize, factor: f64, source: usize) {
        let (z, stride) = (&mut *self.values, self.stride);
        sweep!(self.n, |P, i| {
            (P::read(z, source * stride + i) * P::all(factor)).write(z, target * stride + i);
        });
    }

    /// Multiplies the step by `ratio`.
    pub(super) fn rescale(&mut self, order: usize, ratio: f64) {
        sized!(self.n, |n, _| {
            let mut power = 1.0;
            for k in 1..order + 1 {
                power *= ratio;
                scale(&mut self.values[k * self.stride..][..n], power);
            }
        });
    }
}

/// The polynomial of the last step, which gives the solution within it.
#[derive(Clone, Copy)]
pub(crate) struct Interpolant<'a> {
    pub values: &'a [f64],
    pub stride: usize,
    pub order: usize,
    /// The end of the step, and its size.
    pub t: f64,
    pub h: f64,
}

impl Interpolant<'_> {
    /// Whether `t` lies within the step, up to rounding.
    pub fn covers(&self, t: f64) -> bool {
        let slack = 100.0 * f64::EPSILON * self.t.abs().max(self.h.abs());
        let behind = (self.t - t) * self.h.signum();
        behind >= -slack && behind <= self.h.abs() + slack
    }

    /// Component `i` at `t`. It is continuous from one step to the next.
    #[inline]
    pub fn component(&self, t: f64, i: usize) -> f64 {
        let x = (t - self.t) / self.h;
        let terms = (0..=self.order)
            .rev()
            .map(|k| self.values[k * self.stride + i]);
        terms.fold(0.0, |sum, term| sum * x + term)
    }

    pub fn evaluate(&self, t: f64, y: &mut [f64]) {
        for (i, y) in y.iter_mut().enumerate() {
            *y = self.component(t, i);
        }
    }

    /// The multiple of the step's local error that makes the derivative continuous as well, for
    /// [`Method::Bdf`](super::Method::Bdf). See Berzins, Appl. Numer. Math. 2 (1986).
    ///
    /// The correction, q + 1 times the local error, moved the slope at x = -1 by 1/q of itself.
    /// x²(x + 1) takes that back, and keeps both values and the slope at x = 0.
    pub fn smoothing(&self, t: f64) -> f64 {
        let (x, q) = ((t - self.t) / self.h, self.order as f64);
        -(q + 1.0) / q * x * x * (x + 1.0)
    }
}
