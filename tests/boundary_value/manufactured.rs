//! Random nonlinear problems, each built around a known solution.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use quadode::ode::boundary::finite_difference::{self, Profile};
use quadode::ode::boundary::shooting::{self, Range};

/// `y'' = u'' + drift (y' - u') + stiffness (y - u) + (y - u)^3` on [0, 1], where u is a front plus a
/// wave. The right-hand side rises with y, so u is the only solution with its end values.
#[derive(Debug)]
struct Manufactured {
    centre: f64,
    width: f64,
    frequency: f64,
    drift: f64,
    stiffness: f64,
}

fn seeded_runner() -> TestRunner {
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::default()))
}

fn logarithmic(least: f64, most: f64) -> impl Strategy<Value = f64> {
    (least.ln()..most.ln()).prop_map(f64::exp)
}

impl Manufactured {
    /// Problems whose modes grow at up to about this `rate`.
    fn any(rate: f64) -> impl Strategy<Value = Self> {
        let shape = (0.0..1.0, logarithmic(0.005, 0.5), logarithmic(1.0, 60.0));
        (shape, -rate..rate, logarithmic(0.1, rate * rate)).prop_map(
            |((centre, width, frequency), drift, stiffness)| Self {
                centre,
                width,
                frequency,
                drift,
                stiffness,
            },
        )
    }

    /// u, u' and u''.
    fn exact(&self, x: f64) -> [f64; 3] {
        let (front, k) = (((x - self.centre) / self.width).tanh(), self.frequency);
        let (rise, (sin, cos)) = ((1.0 - front * front) / self.width, (k * x).sin_cos());
        let bend = -2.0 * front * rise / self.width;
        [front + sin, rise + k * cos, bend - k * k * sin]
    }

    fn derivative(&self, x: f64, y: &[f64], f: &mut [f64]) {
        let [u, slope, bend] = self.exact(x);
        let pull = self.drift * (y[1] - slope) + self.stiffness * (y[0] - u) + (y[0] - u).powi(3);
        f.copy_from_slice(&[y[1], bend + pull]);
    }
}

#[test]
fn finite_differences_meet_the_tolerance() {
    let cases = (Manufactured::any(200.0), logarithmic(1e-9, 0.1), 4..30_u32);
    let outcome = seeded_runner().run(&cases, |(problem, tolerance, intervals)| {
        let x: Vec<f64> = (0..=intervals)
            .map(|i| f64::from(i) / f64::from(intervals))
            .collect();
        let [a, b] = [0.0, 1.0].map(|x| problem.exact(x)[0]);
        let y = vec![0.0; 2 * x.len()];
        let solution = finite_difference::solve(
            |x, y, f| problem.derivative(x, y, f),
            |ya, yb, g| g.copy_from_slice(&[ya[0] - a, yb[0] - b]),
            Profile { x, y },
            tolerance,
            5000,
        )?;
        for (i, &x) in solution.profile.x.iter().enumerate() {
            for (y, exact) in solution.profile.at(i).iter().zip(problem.exact(x)) {
                prop_assert!((y - exact).abs() <= tolerance);
            }
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn shooting_meets_the_tolerance() {
    let cases = (Manufactured::any(4.0), logarithmic(1e-9, 0.1), 0.0..1.0);
    let outcome = seeded_runner().run(&cases, |(problem, tolerance, meeting)| {
        let [a, b] = [0.0, 1.0].map(|x| problem.exact(x));
        let slopes = shooting::solve(
            |x, y, _, f| problem.derivative(x, y, f),
            |p, at_start, at_end| {
                at_start.copy_from_slice(&[a[0], p[0]]);
                at_end.copy_from_slice(&[b[0], p[1]]);
                Range {
                    start: 0.0,
                    end: 1.0,
                    meeting,
                }
            },
            &[a[1] + 0.1, b[1] - 0.1],
            tolerance,
        )?;
        for (slope, exact) in slopes.iter().zip([a[1], b[1]]) {
            prop_assert!((slope - exact).abs() <= tolerance * (1.0 + exact.abs()));
        }
        Ok(())
    });
    outcome.unwrap();
}
