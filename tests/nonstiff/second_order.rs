//! The Nystrom pairs on the five orbits of DETEST, whose solutions follow from Kepler's equation.
//! `--nocapture` prints the table in the manual.

use crate::detest::{self, END};
use crate::solvers::check_pinned;
use quadode::ode::nystrom::{self, Options, Pair};

const ECCENTRICITIES: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];

/// The position and velocity at `t`.
fn orbit(e: f64, t: f64) -> [f64; 4] {
    let anomaly = (0..1000).fold(t, |u: f64, _| t + e * u.sin());
    let ((sin, cos), minor) = (anomaly.sin_cos(), (1.0 - e * e).sqrt());
    let rate = 1.0 / (1.0 - e * cos);
    [cos - e, minor * sin, -sin * rate, minor * cos * rate]
}

/// The error at the end and the evaluations, with the default thresholds.
fn solve(pair: Pair, e: f64, tol: f64) -> (f64, u64) {
    let (mut state, mut evaluations) = (orbit(e, 0.0), 0);
    let (y, velocity) = state.split_at_mut(2);
    let gravity = |_: f64, y: &[f64], f: &mut [f64]| {
        evaluations += 1;
        let cube = y[0].hypot(y[1]).powi(3);
        f.copy_from_slice(&[-y[0] / cube, -y[1] / cube]);
    };
    nystrom::integrate(gravity, 0.0, END, y, velocity, &Options::new(pair, tol)).unwrap();
    (detest::error(&state, &orbit(e, END)), evaluations)
}

#[test]
fn errors_follow_the_tolerance_and_costs_are_pinned() {
    const PINNED: [u64; 10] = [
        3235, 3107, 7170, 4057, 17705, 5816, 44500, 7660, 111925, 10451,
    ];
    let (mut counts, mut table) = (Vec::new(), String::new());
    for digits in [4, 6, 8, 10, 12] {
        let tol = 10_f64.powi(-digits);
        table += &format!("\n| 1e-{digits} |");
        for pair in [Pair::Order6, Pair::Order12] {
            let results = ECCENTRICITIES.map(|e| solve(pair, e, tol));
            let cost: u64 = results.iter().map(|result| result.1).sum();
            let error = results.iter().map(|result| result.0).fold(0.0, f64::max);
            assert!(error < 100.0 * tol, "{pair:?}, {tol}: {error}");
            table += &format!(" {cost} | {error:.0e} |");
            counts.push(cost);
        }
    }
    println!("{table}");
    check_pinned(&counts, &PINNED);
}
