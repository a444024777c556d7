//! Problems on which a multistep code can go quietly wrong, or stall.

use crate::METHODS;
use crate::exceptions::without_exceptions;
use crate::problems;
use quadode::ode::stiff::{Method, Options, Solver};

fn options(method: Method, rtol: f64, atol: f64) -> Options {
    let mut options = Options::new(rtol, atol);
    options.method = method;
    options.max_steps = Some(20_000);
    options
}

/// The solution of one explicit equation at `end`, from `y` at 0.
fn solve(rate: impl Fn(f64, f64) -> f64, y: f64, end: f64, options: Options) -> f64 {
    let rates = |t: f64, y: &[f64], g: &mut [f64]| g[0] = rate(t, y[0]);
    let mut solver = Solver::explicit(rates, 0.0, &[y], options).unwrap();
    solver.advance_to(end).unwrap()[0]
}

/// A matrix from the stiff phase makes every later correction tiny, which looks like convergence.
#[test]
fn fading_stiffness_is_noticed() {
    for method in METHODS {
        for tolerance in [1e-3, 1e-5, 1e-7] {
            let rate = |t: f64, y: f64| t.cos() - 1e8 * (-10.0 * t).exp() * (y - t.sin());
            let error = solve(rate, 0.0, 6.0, options(method, tolerance, tolerance)) - 6f64.sin();
            assert!(
                error.abs() < 50.0 * tolerance,
                "{method:?} at {tolerance}: {error}"
            );
        }
    }
}

/// An old matrix that is far too stiff lets the oscillator run past its jump, on the wrong branch.
#[test]
fn van_der_pol_keeps_its_phase_at_loose_tolerances() {
    let problem = problems::van_der_pol();
    for method in METHODS {
        for rtol in (0..30).map(|i| 1e-3 * 0.9_f64.powi(i)) {
            let mut solver = problem.solver(options(method, rtol, rtol));
            let error = solver.advance_to(problem.end).unwrap()[0] - problem.reference[0];
            assert!(error.abs() < 100.0 * rtol, "{method:?} at {rtol}: {error}");
        }
    }
}

#[test]
fn a_jump_in_the_equation_is_crossed() {
    for method in METHODS {
        let rate = |t: f64, y: f64| if t < 1.0 { -y } else { 1e3 * (2.0 - y) };
        let exact = 2.0 - (2.0 - (-1f64).exp()) * (-2f64).exp();
        let error = solve(rate, 1.0, 1.002, options(method, 1e-8, 1e-8)) - exact;
        assert!(error.abs() < 1e-6, "{method:?}: {error}");
    }
}

#[test]
fn a_solution_may_start_on_the_edge_of_its_domain() {
    for method in METHODS {
        let rate = |t: f64, y: f64| if y > 1.0 { f64::NAN } else { -t * y };
        let error = solve(rate, 1.0, 1.0, options(method, 1e-6, 1e-6)) - (-0.5_f64).exp();
        assert!(error.abs() < 1e-4, "{method:?}: {error}");
    }
}

/// Every error estimate is then zero, and so is the size of every correction.
#[test]
fn a_solution_at_rest_stays_there_and_raises_no_exception() {
    for method in METHODS {
        for (n, petzold_test) in (1..=12).flat_map(|n| [(n, false), (n, true)]) {
            let mut options = options(method, 1e-6, 1e-6);
            options.petzold_test = petzold_test;
            let rates = |_: f64, y: &[f64], g: &mut [f64]| g.copy_from_slice(y);
            let mut solver = Solver::explicit(rates, 0.0, &vec![0.0; n], options).unwrap();
            let y = without_exceptions(|| solver.advance_to(-1e9).unwrap().to_vec());
            assert_eq!(y, vec![0.0; n]);
            assert!(solver.statistics().steps < 20);
        }
    }
}

#[test]
fn units_do_not_matter() {
    for method in METHODS {
        for (time, size) in [(1e-40, 1e40), (1e40, 1e-40), (1e-40, 1e-40), (1e40, 1e40)] {
            let rate = |_: f64, y: f64| -y * (y / size) / time;
            let y = solve(rate, size, 99.0 * time, options(method, 1e-7, 0.0));
            assert!((y / size - 0.01).abs() < 1e-7, "{method:?}: {y:e}");
        }
    }
}
