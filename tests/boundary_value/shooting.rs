//! Success must mean that every parameter p is within `tolerance * (1 + |p|)`.

use crate::problems::*;
use quadode::ode::boundary::shooting::{Error, Range, solve};
use std::f64::consts::PI;

const TOLERANCES: [f64; 3] = [1e-3, 1e-6, 1e-9];

/// The slopes at both ends, for `y'' = f(x, y, y')` with the values `ends`.
fn slopes(
    f: &dyn Fn(f64, f64, f64) -> f64,
    range: Range,
    ends: [f64; 2],
    guess: [f64; 2],
    tolerance: f64,
) -> Result<Vec<f64>, Error> {
    solve(
        |x, y, _, out| out.copy_from_slice(&[y[1], f(x, y[0], y[1])]),
        |p, at_start, at_end| {
            at_start.copy_from_slice(&[ends[0], p[0]]);
            at_end.copy_from_slice(&[ends[1], p[1]]);
            range
        },
        &guess,
        tolerance,
    )
}

fn forward(start: f64, end: f64) -> Range {
    Range {
        start,
        end,
        meeting: end,
    }
}

/// Checks the parameters, and makes a cell of a table.
fn cell(found: &[f64], exact: &[f64], tolerance: f64) -> String {
    let errors = found
        .iter()
        .zip(exact)
        .map(|(p, exact)| (p - exact).abs() / (1.0 + exact.abs()));
    let error = errors.fold(0.0, f64::max);
    assert!(
        error <= tolerance,
        "{found:?}, not {exact:?}, at tolerance {tolerance:e}"
    );
    format!(" {:.3} |", error / tolerance)
}

#[test]
fn nonlinear_problems_meet_their_tolerances() {
    println!("\n| problem | TOL = 1e-3 | 1e-6 | 1e-9 |");
    for (lambda, guess) in [(1.0, 0.0), (1.0, 10.0), (3.5, 0.0), (3.5, 6.0)] {
        let exact = [0.0, 1.0].map(|x| Bratu::new(lambda, guess > 0.0).exact(x)[1]);
        let cells = TOLERANCES.map(|tolerance| {
            let f = |_, y: f64, _| -lambda * y.exp();
            cell(
                &slopes(&f, forward(0.0, 1.0), [0.0; 2], [guess, -guess], tolerance).unwrap(),
                &exact,
                tolerance,
            )
        });
        let branch = if guess > 0.0 { "upper" } else { "lower" };
        println!("| Bratu, λ = {lambda}, {branch} branch |{}", cells.concat());
    }
    for mu in [1.0, 5.0, 10.0] {
        let exact = troesch_slopes(mu);
        let cells = TOLERANCES.map(|tolerance| {
            let f = |_, y: f64, _| mu * (mu * y).sinh();
            cell(
                &slopes(&f, forward(0.0, 1.0), [0.0, 1.0], [0.0; 2], tolerance).unwrap(),
                &exact,
                tolerance,
            )
        });
        println!("| Troesch, μ = {mu} |{}", cells.concat());
    }
    for (beta, shear) in &FALKNER_SKAN[..4] {
        let cells = TOLERANCES.map(|tolerance| {
            let found = solve(
                |_, y, _, f| falkner_skan(*beta, y, f),
                |p, at_start, at_end| {
                    at_start.copy_from_slice(&[0.0, 0.0, p[0]]);
                    at_end.copy_from_slice(&[p[1], 1.0, p[2]]);
                    forward(0.0, 9.0)
                },
                &[0.5 + 0.8 * beta, 9.0, 0.0],
                tolerance,
            );
            cell(&found.unwrap(), &[*shear], tolerance)
        });
        println!("| Falkner-Skan, β = {beta} |{}", cells.concat());
    }
}

/// Shooting is unstable on most of these, and may fail, but must not mislead.
#[test]
fn success_is_never_false() {
    let (mut successes, mut runs) = (0, 0);
    for number in Cash::NUMBERS {
        for (epsilon, tolerance) in [
            (0.2, 1e-2),
            (0.2, 1e-9),
            (0.02, 1e-3),
            (0.02, 1e-6),
            (2e-3, 1e-4),
        ] {
            let problem = Cash { number, epsilon };
            let (a, b) = problem.range();
            let f = |x, y, slope| problem.second_derivative(x, y, slope);
            let [ends, exact] = [0, 1].map(|j| [a, b].map(|x| problem.exact(x)[j]));
            runs += 1;
            if let Ok(found) = slopes(&f, forward(a, b), ends, [0.0; 2], tolerance) {
                cell(&found, &exact, tolerance);
                successes += 1;
            }
        }
    }
    println!("\n{successes} of {runs} runs succeed");
    assert!(3 * successes >= 2 * runs);
}

#[test]
fn a_guess_at_an_equilibrium_is_corrected() {
    let f = |_, y: f64, _| -1e4 * (y - 1.0);
    let found = slopes(
        &f,
        forward(0.0, 1.0),
        [1.0, 1.0 + 100f64.sin()],
        [0.0; 2],
        1e-5,
    )
    .unwrap();
    cell(&found, &[100.0, 100.0 * 100f64.cos()], 1e-5);
}

#[test]
fn problems_without_a_solution_fail() {
    for tolerance in [1e-2, 1e-5, 1e-9, 1e-13] {
        for lambda in [Bratu::FOLD + 0.01, 4.0, 50.0] {
            let outcome = slopes(
                &|_, y, _| -lambda * y.exp(),
                forward(0.0, 1.0),
                [0.0; 2],
                [0.0; 2],
                tolerance,
            );
            assert!(outcome.is_err(), "{lambda}, {tolerance:e}: {outcome:?}");
        }
        let outcome = slopes(
            &|_, y, _| -y,
            forward(0.0, 2.0 * PI),
            [0.0, 1.0],
            [1.0; 2],
            tolerance,
        );
        assert!(outcome.is_err(), "{tolerance:e}: {outcome:?}");
    }
}

#[test]
fn one_of_many_solutions_is_found() {
    for tolerance in TOLERANCES {
        let p = slopes(
            &|_, y, _| -y,
            forward(0.0, 2.0 * PI),
            [0.0; 2],
            [1.0, 2.0],
            tolerance,
        )
        .unwrap();
        cell(&p, &[p[1]], tolerance);
    }
}

#[test]
fn a_singular_first_jacobian_is_survived() {
    // At the guess, both rows of the Jacobian are multiples of (1, 1).
    let found = solve(
        |_, _, p, f| f.copy_from_slice(&[p[0] + p[1], p[0] * p[1] + 0.1 * (p[0] - 2.0).powi(3)]),
        |_, _, at_end| {
            at_end.copy_from_slice(&[3.0, 2.0]);
            forward(0.0, 1.0)
        },
        &[2.0, 2.0],
        1e-8,
    );
    let p = found.unwrap();
    assert!((p[0] + p[1] - 3.0).abs() < 1e-7);
    assert!((p[0] * p[1] + 0.1 * (p[0] - 2.0).powi(3) - 2.0).abs() < 1e-7);
}

/// So small an eigenfunction meets the local tolerance with steps of any length.
#[test]
fn an_eigenvalue_does_not_depend_on_the_size_of_its_eigenfunction() {
    for mode in [1.0, 3.0, 6.0, 11.0, 20.0] {
        for slope in [1.0, 1e-4, 1e-8] {
            let exact = (mode * PI).powi(2);
            let found = solve(
                |_, y, p, f| f.copy_from_slice(&[y[1], -p[0] * y[0]]),
                |p, at_start, at_end| {
                    at_start.copy_from_slice(&[0.0, slope]);
                    at_end.copy_from_slice(&[0.0, p[1]]);
                    forward(0.0, 1.0)
                },
                &[(1.0 - 0.3 / mode) * exact, 0.0],
                1e-5,
            );
            cell(&found.unwrap()[..1], &[exact], 1e-5);
        }
    }
}
