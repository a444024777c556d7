//! Seeded random systems, by every method with every kind of matrix, explicit and implicit.

use crate::METHODS;
use crate::exceptions::without_exceptions;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use quadode::ode::stiff::{Norm, Options, Solver, Structure};

/// Sizes on both sides of each change of code: unrolled, scalar, vector, and blocked elimination.
const MOST_EQUATIONS: usize = 22;

#[derive(Clone, Debug)]
struct Case {
    /// Four numbers between -1 and 1 for each equation.
    rows: Vec<[f64; 4]>,
    options: Options,
    is_implicit: bool,
}

fn neighbours(j: usize, n: usize) -> Vec<usize> {
    (j.saturating_sub(2)..n.min(j + 2)).collect()
}

prop_compose! {
    fn cases()(
        rows in vec(prop::array::uniform4(-1.0..1.0_f64), 1..=MOST_EQUATIONS),
        method in select(&METHODS[..]),
        petzold_test in prop::bool::weighted(0.2),
        structure in 0..4,
        digits in 4.0..10.0_f64,
        is_implicit in any::<bool>(),
        norm in select(&[Norm::RootMeanSquare, Norm::Maximum][..]),
    ) -> Case {
        let (n, tolerance) = (rows.len(), 10f64.powf(-digits));
        let mut options = Options::new(tolerance, tolerance);
        (options.method, options.norm, options.petzold_test) = (method, norm, petzold_test);
        options.structure = match structure {
            0 => Structure::Dense,
            1 => Structure::Banded { lower: 1, upper: 2 },
            2 => Structure::Sparse((0..n).map(|j| neighbours(j, n)).collect()),
            _ => Structure::Probed,
        };
        Case { rows, options, is_implicit }
    }
}

/// Component `i` of `y`, or zero beyond its ends.
fn at(y: &[f64], i: usize, offset: isize) -> f64 {
    *y.get(i.wrapping_add_signed(offset)).unwrap_or(&0.0)
}

/// A v, for an A that is the identity at t = 0 only.
fn mass(t: f64, v: &[f64], out: &mut [f64]) {
    for (i, out) in out.iter_mut().enumerate() {
        *out = v[i] + 0.3 * t.sin() * (v[i] - at(v, i, -1));
    }
}

impl Case {
    /// Solves y' = `rate(t, y, i)`, which the implicit form multiplies by A. Each rate may depend on
    /// y[i] to y[i + 2].
    fn solve(
        &self,
        rate: impl Fn(f64, &[f64], usize) -> f64,
        (t, y): (f64, &[f64]),
        end: f64,
    ) -> Vec<f64> {
        let rates = |t: f64, y: &[f64], g: &mut [f64]| {
            let rates: Vec<f64> = (0..y.len()).map(|i| rate(t, y, i)).collect();
            mass(if self.is_implicit { t } else { 0.0 }, &rates, g);
        };
        let options = self.options.clone();
        let solver = if self.is_implicit {
            Solver::implicit(|t, _, v, out| mass(t, v, out), rates, t, y, options)
        } else {
            Solver::explicit(rates, t, y, options)
        };
        without_exceptions(|| solver.unwrap().advance_to(end).unwrap().to_vec())
    }

    /// The error for Prothero and Robinson's construction, with rates of decay from 1 to 1e8.
    fn stiff_error(&self, direction: f64) -> f64 {
        let phase = |t: f64, i: usize| {
            self.rows
                .get(i)
                .map_or(0.0, |row| 2.0 * row[0] * t + row[1])
        };
        let rate = |t: f64, y: &[f64], i: usize| {
            let [a, _, c, d] = self.rows[i];
            let off = |offset: usize| at(y, i + offset, 0) - phase(t, i + offset).sin();
            let pull = off(0) + off(0).powi(3) + 0.4 * d * (off(1) - off(2));
            2.0 * a * phase(t, i).cos() - direction * 1e4_f64.powf(1.0 + c) * pull
        };
        let exact = |t: f64| {
            (0..self.rows.len())
                .map(|i| phase(t, i).sin())
                .collect::<Vec<_>>()
        };
        let end = 3.0 * direction;
        self.distance(&self.solve(rate, (0.0, &exact(0.0)), end), &exact(end))
    }

    /// The largest difference, in units of the tolerance.
    fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        let gaps = a
            .iter()
            .zip(b)
            .map(|(a, b)| (a - b).abs() / (1.0 + b.abs()));
        gaps.fold(0.0, f64::max) / self.options.relative[0]
    }
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    /// The system is mild, since a stiff one cannot be run backwards.
    #[test]
    fn going_forward_and_then_back_returns_to_the_start(case in cases(), t in -2.0..2.0_f64, span in 0.1..1.5_f64) {
        let rate = |t: f64, y: &[f64], i: usize| {
            let [a, b, c, _] = case.rows[i];
            a * y[i].sin() + b * at(y, i, 1) + c * (at(y, i, 2) + 3.0 * t).cos()
        };
        let start: Vec<f64> = case.rows.iter().map(|row| row[3]).collect();
        let middle = case.solve(rate, (t, &start), t + span);
        let distance = case.distance(&case.solve(rate, (t + span, &middle), t), &start);
        prop_assert!(distance < 100.0, "{distance}");
    }

    #[test]
    fn a_stiff_system_follows_its_known_solution(case in cases(), direction in select(&[1.0, -1.0][..])) {
        let distance = case.stiff_error(direction);
        prop_assert!(distance < 100.0, "{distance}");
    }
}

/// A turns back near t = π/2, so a matrix from just before seems good for a while after.
#[test]
fn an_old_matrix_does_not_hide_a_changing_mass() {
    let rows = vec![
        [0.0, 0.0, 0.1, 0.19],
        [0.0, 0.0, -0.59, -0.86],
        [0.0, -0.07, -0.41, -0.29],
        [-0.09, 0.55, 0.81, -0.64],
        [0.0, 0.0, 0.15, -0.78],
        [0.54, 0.74, -0.81, 0.0],
        [0.0, 0.97, 0.59, 0.77],
        [-0.68, 0.33, -0.99, 0.0],
    ];
    for method in METHODS {
        for tolerance in (0..60).map(|i| 1e-7 * 0.89_f64.powi(i)) {
            let mut options = Options::new(tolerance, tolerance);
            (options.method, options.norm) = (method, Norm::Maximum);
            let case = Case {
                rows: rows.clone(),
                options,
                is_implicit: true,
            };
            let distance = case.stiff_error(1.0);
            assert!(distance < 100.0, "{method:?} at {tolerance:e}: {distance}");
        }
    }
}
