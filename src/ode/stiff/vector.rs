//! Operations on whole vectors, cheap for three components as well as for a million.

use super::options::Norm;
use crate::cpu::{Isa, vectorized};
use crate::lanes::Lanes;
use crate::ode::sweep::{Packet, sweep};
use std::array;

/// Weighted components are cut off here, so that their squares can be summed without overflow.
pub(crate) const NORM_CEILING: f64 = 1e140;

/// A norm below this is as good as zero, and dividing any other by it cannot overflow.
pub(super) const NEGLIGIBLE: f64 = 1e-100;

/// Runs the block with `$n` a constant if it is very small, since a loop would then cost more than
/// its arithmetic, and otherwise compiled for the best instruction set. The block should cut its
/// slices to `$n` elements, which also moves their bounds checks out of its loops.
macro_rules! sized {
    ($size:expr, |$n:ident, $isa:pat_param| $body:expr) => {
        $crate::ode::stiff::vector::by_size(
            $size,
            #[inline(always)]
            move |$n, $isa| $body,
        )
    };
}

pub(super) use sized;

#[inline(always)]
pub(super) fn by_size<R>(n: usize, body: impl FnOnce(usize, Isa) -> R) -> R {
    match n {
        2 => body(2, Isa::BASELINE),
        3 => body(3, Isa::BASELINE),
        4 => body(4, Isa::BASELINE),
        _ => vectorized(
            #[inline(always)]
            move |isa| body(n, isa),
        ),
    }
}

/// Keeps the lanes of a running sum in one register: see [`Isa::whole`].
pub(super) trait Whole {
    fn whole(self, isa: Isa) -> Self;
}

impl Whole for f64 {
    #[inline(always)]
    fn whole(self, _: Isa) -> Self {
        self
    }
}

impl Whole for Lanes {
    #[inline(always)]
    fn whole(self, isa: Isa) -> Self {
        Self(isa.whole(self.0))
    }
}

impl Norm {
    /// The norm of the vector of `values[i] / weights[i]`, or NaN if one of those is NaN.
    pub(crate) fn of(self, values: &[f64], weights: &[f64]) -> f64 {
        match self {
            Self::RootMeanSquare => {
                sized!(values.len(), |n, isa| root_mean_square(
                    isa,
                    &values[..n],
                    weights
                ))
            }
            Self::Maximum => maximum(values, weights),
        }
    }

    /// The same for values in registers. The divisions need not wait for them.
    #[inline(always)]
    pub(super) fn of_few<const N: usize>(self, values: [f64; N], weights: [f64; N]) -> f64 {
        let sizes: [f64; N] =
            array::from_fn(|i| (values[i] * (1.0 / weights[i])).abs().at_most(NORM_CEILING));
        match self {
            Self::RootMeanSquare => {
                let sum: f64 = sizes.iter().map(|size| size * size).sum();
                (sum * (1.0 / N as f64)).sqrt()
            }
            Self::Maximum => largest(sizes.into_iter()),
        }
    }
}

/// The first `N` of `values`.
#[inline(always)]
pub(super) fn few<const N: usize>(values: &[f64]) -> [f64; N] {
    let values = &values[..N];
    array::from_fn(|i| values[i])
}

#[inline(always)]
fn root_mean_square(isa: Isa, values: &[f64], weights: &[f64]) -> f64 {
    let n = values.len();
    let weights = &weights[..n];
    let [sum] = sweep!(n, [sum: total], |P, i| {
        let size = (P::read(values, i) / P::read(weights, i)).magnitude();
        let size = size.at_most(P::all(NORM_CEILING));
        sum = (sum + size * size).whole(isa);
    });
    (sum * (1.0 / n as f64)).sqrt()
}

fn maximum(values: &[f64], weights: &[f64]) -> f64 {
    largest(values.iter().zip(weights).map(|(v, w)| (v / w).abs())).at_most(NORM_CEILING)
}

#[inline(always)]
fn largest(sizes: impl Iterator<Item = f64>) -> f64 {
    // The bits of sizes are ordered as the sizes are, with NaN above them all.
    f64::from_bits(sizes.map(f64::to_bits).max().unwrap_or(0))
}

/// `y += factor * x`.
pub(super) fn add_multiple(y: &mut [f64], factor: f64, x: &[f64]) {
    sized!(y.len(), |n, _| {
        let (y, x) = (&mut y[..n], &x[..n]);
        sweep!(n, |P, i| {
            (P::read(y, i) + P::read(x, i) * P::all(factor)).write(y, i);
        });
    });
}

/// `y *= factor`.
#[inline(always)]
pub(super) fn scale(y: &mut [f64], factor: f64) {
    sweep!(y.len(), |P, i| {
        (P::read(y, i) * P::all(factor)).write(y, i);
    });
}

/// `y = factor * x`.
pub(super) fn set_multiple(y: &mut [f64], factor: f64, x: &[f64]) {
    sized!(y.len(), |n, _| {
        let (y, x) = (&mut y[..n], &x[..n]);
        sweep!(n, |P, i| {
            (P::read(x, i) * P::all(factor)).write(y, i);
        });
    });
}
