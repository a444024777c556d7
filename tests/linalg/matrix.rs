//! A plain list of entries to check the factorisations against.

use proptest::prelude::*;
use proptest::test_runner::TestRng;
use quadode::UNIT_ROUNDOFF;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Matrix {
    pub n: usize,
    /// Keyed by row and column.
    pub entries: BTreeMap<(usize, usize), f64>,
}

impl Matrix {
    pub fn from_fn(n: usize, mut element: impl FnMut(usize, usize) -> Option<f64>) -> Self {
        let places = (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
        let entries = places
            .filter_map(|(i, j)| Some(((i, j), element(i, j)?)))
            .collect();
        Self { n, entries }
    }

    pub fn get(&self, i: usize, j: usize) -> f64 {
        self.entries.get(&(i, j)).copied().unwrap_or(0.0)
    }

    /// Checks that `solve` gives the exact solution of a system that is within a few roundings,
    /// times `growth`, of this one, and returns that solution.
    pub fn check(&self, growth: f64, solve: impl FnOnce(&mut [f64])) -> Vec<f64> {
        let mut b = vec![0.0; self.n];
        let mut row_sums = vec![0.0; self.n];
        for (&(i, j), value) in &self.entries {
            b[i] += value * (1.0 + j as f64).sin();
            row_sums[i] += value.abs();
        }
        let mut x = b.clone();
        crate::without_exceptions(|| solve(&mut x));
        assert!(x.iter().all(|x| x.is_finite()));
        let mut residual = b;
        for (&(i, j), value) in &self.entries {
            residual[i] -= value * x[j];
        }
        let norm = |v: &[f64]| v.iter().fold(0.0, |norm, v| v.abs().max(norm));
        let error = norm(&residual) / (norm(&row_sums) * norm(&x));
        let bound = 4.0 * (self.n as f64).sqrt() * growth * UNIT_ROUNDOFF;
        assert!(error <= bound, "backward error {error:e}, above {bound:e}");
        x
    }
}

/// A source of random numbers, seeded by the test runner.
pub fn random() -> impl Strategy<Value = TestRng> {
    Just(()).prop_perturb(|(), rng| rng)
}

pub fn element(rng: &mut TestRng) -> f64 {
    rng.random_range(-1.0..1.0)
}

/// A scale for a whole matrix.
pub fn scale() -> impl Strategy<Value = f64> {
    prop::sample::select(vec![1.0, 1e-200, 1e200])
}

pub fn not_finite() -> impl Strategy<Value = f64> {
    prop::sample::select(vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY])
}
