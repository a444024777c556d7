//! What the Runge-Kutta suite says of itself: its global error, and whether the problem is stiff.

use crate::detest::{self, END};
use crate::solvers::{PAIRS, Solver};
use quadode::ode::rk_suite::{Integration, Interruption, Method, Options};

/// Integrates from 0 under a mixed test, through warnings of much work.
fn run(
    f: impl Fn(f64, &[f64], &mut [f64]),
    end: f64,
    y: &mut [f64],
    options: &Options,
) -> (Integration, Result<(), Interruption>) {
    let mut run = Integration::new(0.0, y, end, &vec![1.0; y.len()], options).unwrap();
    loop {
        match run.solve_at(&f, end, y) {
            Err(Interruption::MuchWork) => {}
            outcome => return (run, outcome),
        }
    }
}

/// The solution (sin t, cos t), to which others are drawn with the eigenvalues `re` ± i `im`.
fn attracted((re, im): (f64, f64)) -> impl Fn(f64, &[f64], &mut [f64]) {
    move |t, y, slope| {
        let (sin, cos) = t.sin_cos();
        let (u, v) = (y[0] - sin, y[1] - cos);
        slope.copy_from_slice(&[cos + re * u - im * v, im * u + re * v - sin]);
    }
}

#[test]
fn the_assessment_is_close_to_the_true_error() {
    // The error of an oscillation grows steadily, so the last is about the largest.
    let circle = |_: f64, y: &[f64], slope: &mut [f64]| slope.copy_from_slice(&[y[1], -y[0]]);
    for method in PAIRS {
        for tol in [1e-4, 1e-7, 1e-10] {
            let mut options = Options::new(method, tol);
            options.assess_error = true;
            let mut y = [0.0, 0.5];
            let (run, outcome) = run(circle, 100.0, &mut y, &options);
            outcome.unwrap();
            let (sin, cos) = 100_f64.sin_cos();
            let error = (y[0] - 0.5 * sin).hypot(y[1] - 0.5 * cos);
            let ratio = run.global_error().unwrap().largest() / error;
            assert!((0.8..1.1).contains(&ratio), "{method:?}, {tol}: {ratio}");
        }
    }
}

#[test]
fn detest_is_not_stiff_and_its_errors_are_not_understated() {
    for problem in detest::problems() {
        let reference = problem.reference();
        for method in PAIRS {
            for tol in [1e-6, 1e-9] {
                let mut options = Options::new(method, tol);
                options.assess_error = true;
                let mut y = problem.start.clone();
                let (run, outcome) = run(problem.f, END, &mut y, &options);
                let what = format!("{}, {method:?}, {tol}", problem.name);
                assert_eq!(outcome, Ok(()), "{what}");
                let estimate = run.global_error().unwrap().largest();
                // The estimate is relative to the mean size over a step, not the size at its end.
                let ratio = detest::error(&y, &reference) / estimate;
                assert!(ratio < 4.0, "{what}: {ratio}");
            }
        }
    }
}

#[test]
fn stiffness_is_diagnosed_with_its_eigenvalue() {
    for method in PAIRS {
        for tol in [1e-3, 1e-5] {
            for exact in [(-1e4, 0.0), (-1e4, 1e4), (-2e3, 1e4), (-1e7, 0.0)] {
                let options = Options::new(method, tol);
                let (_, outcome) = run(attracted(exact), END, &mut [0.0, 1.0], &options);
                let Err(Interruption::Stiff { eigenvalue, .. }) = outcome else {
                    panic!("{method:?}, {tol}, {exact:?}: {outcome:?}");
                };
                let miss = (eigenvalue.0 - exact.0).hypot(eigenvalue.1 - exact.1);
                assert!(miss < 0.01 * exact.0.hypot(exact.1), "{eigenvalue:?}");
            }
        }
    }
}

#[test]
fn a_fast_oscillation_is_not_called_stiff() {
    for method in [Method::Order5, Method::Order8] {
        let options = Options::new(method, 1e-6);
        let (_, outcome) = run(attracted((-0.01, 300.0)), END, &mut [1.0, 1.0], &options);
        assert_eq!(outcome, Ok(()), "{method:?}");
    }
}

#[test]
fn a_stiff_problem_is_slow_but_right() {
    for solver in Solver::all() {
        for tol in [1e-3, 1e-6] {
            for eigenvalue in [(-1e3, 0.0), (-500.0, 500.0), (-100.0, 0.0)] {
                for end in (1..30).map(|i| 0.107 * f64::from(i)) {
                    let mut y = [0.0, 1.0];
                    solver.run(attracted(eigenvalue), (0.0, end), &mut y, tol);
                    let error = (y[0] - end.sin()).hypot(y[1] - end.cos());
                    assert!(error < 50.0 * tol, "{solver:?}, {tol}, {end}: {error}");
                }
            }
        }
    }
}
