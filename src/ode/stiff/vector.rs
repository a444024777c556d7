//! Operations on whole vectors, cheap for three components as well as for a million.

use super::options::Norm;
use crate::ode::sweep::{Packet, sweep};

/// Weighted components are cut off here, so that their squares can be summed without overflow.
pub(crate) const NORM_CEILING: f64 = 1e140;

impl Norm {
    /// The norm of the vector of `values[i] / weights[i]`, or NaN if one of those is NaN.
    #[inline(always)]
    pub(crate) fn of(self, values: &[f64], weights: &[f64]) -> f64 {
        match self {
            Self::RootMeanSquare => root_mean_square(values, weights),
            Self::Maximum => maximum(values, weights),
        }
    }
}

fn root_mean_square(values: &[f64], weights: &[f64]) -> f64 {
    let n = values.len();
    let weights = &weights[..n];
    let [sum] = sweep!(n, [sum: total], |P, i| {
        let size = (P::read(values, i) / P::read(weights, i)).magnitude();
        let size = size.at_most(P::all(NORM_CEILING));
        sum = sum + size * size;
    });
    (sum * (1.0 / n as f64)).sqrt()
}

fn maximum(values: &[f64], weights: &[f64]) -> f64 {
    // The bits of sizes are ordered as the sizes are, with NaN above them all.
    let sizes = values.iter().zip(weights).map(|(v, w)| (v / w).abs());
    f64::from_bits(sizes.map(f64::to_bits).max().unwrap_or(0)).at_most(NORM_CEILING)
}

/// `y += factor * x`.
#[inline(always)]
pub(super) fn add_multiple(y: &mut [f64], factor: f64, x: &[f64]) {
    let x = &x[..y.len()];
    sweep!(y.len(), |P, i| {
        (P::read(y, i) + P::read(x, i) * P::all(factor)).write(y, i);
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
#[inline(always)]
pub(super) fn set_multiple(y: &mut [f64], factor: f64, x: &[f64]) {
    let x = &x[..y.len()];
    sweep!(y.len(), |P, i| {
        (P::read(x, i) * P::all(factor)).write(y, i);
    });
}
