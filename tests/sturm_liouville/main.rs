//! Sturm-Liouville eigenvalues against closed forms and an independent method.
//! `cargo test --test sturm_liouville spectra -- --nocapture` prints the table of the manual.

mod features;
mod problems;
mod random;
mod reference;
mod rough;

use problems::*;
use quadode::ode::sturm_liouville::{Coefficients, Eigenvalue, Problem, Request};

const TOLERANCES: [f64; 3] = [1e-4, 1e-7, 1e-10];

/// One eigenvalue, and the evaluations that it took.
fn solve(case: &Case, index: usize, tolerance: f64) -> (Eigenvalue, usize) {
    let mut evaluations = 0;
    let mut coefficients = |x, lambda, _| {
        evaluations += 1;
        let q = lambda - (case.potential)(x);
        Coefficients { p: 1.0, q, dq: 1.0 }
    };
    let (guess, step) = case.start;
    let request = Request {
        index,
        tolerance,
        guess,
        step,
    };
    let range = (case.range)(index as f64);
    let found = Problem::new(&range, &mut coefficients, &mut |_| [case.left, [0.0, 1.0]])
        .eigenvalue(request)
        .unwrap_or_else(|error| panic!("{}, {request:?}: {error}", case.name));
    (found, evaluations)
}

/// Checks every index, and prints a row of the table.
fn check_spectrum(case: &Case, tolerance: f64, most_mean_iterations: usize) {
    let (mut by_tolerance, mut by_bound) = (0f64, 0f64);
    let (mut iterations, mut most_iterations, mut evaluations) = (0, 0, 0);
    for (index, exact) in case.spectrum.iter().enumerate() {
        let (found, cost) = solve(case, index, tolerance);
        let (error, allowed) = (
            (found.value - exact).abs(),
            tolerance * exact.abs().max(1.0),
        );
        let context = format!(
            "{} {index} at {tolerance:e}: {found:?}, not {exact}",
            case.name
        );
        assert!(error <= found.error, "{context}");
        assert!(
            found.error <= tolerance * found.value.abs().max(1.0),
            "{context}"
        );
        // The index is right if no eigenvalue is nearer, apart from those of a tight cluster.
        let nearer = |other: &f64| (found.value - other).abs() < error;
        let apart = |other: &f64| (other - exact).abs() > allowed.min(1e-3 * exact.abs());
        assert!(
            !case
                .spectrum
                .iter()
                .any(|other| nearer(other) && apart(other)),
            "{context}"
        );
        by_tolerance = by_tolerance.max(error / allowed);
        by_bound = by_bound.max(error / found.error);
        most_iterations = most_iterations.max(found.iterations);
        iterations += found.iterations;
        evaluations += cost;
    }
    let count = case.spectrum.len();
    println!(
        "| {} | {tolerance:e} | {by_tolerance:.4} | {by_bound:.4} | {:.1} | {most_iterations} | {} |",
        case.name,
        iterations as f64 / count as f64,
        evaluations / count
    );
    assert!(iterations <= most_mean_iterations * count, "{}", case.name);
}

#[test]
fn spectra_are_right_to_index_100() {
    let cases = [
        mathieu(),
        first_paine(),
        second_paine(),
        oscillator(),
        hydrogen(),
        morse(),
        coffey_evans::<20>("Coffey-Evans, β = 20"),
        coffey_evans::<30>("Coffey-Evans, β = 30"),
        coffey_evans::<50>("Coffey-Evans, β = 50"),
    ];
    for case in &cases {
        for tolerance in TOLERANCES {
            check_spectrum(case, tolerance, 13);
        }
    }
    // The reference itself, against the values in Abramowitz and Stegun (table 20.1), and in
    // Pryce's book.
    let published = [
        (0, 0, -0.110_248_82),
        (0, 1, 3.917_024_77),
        (1, 0, 4.896_669_38),
        (2, 0, 1.519_865_82),
        (6, 1, 77.916_195_68),
        (6, 2, 151.462_778_35),
        (6, 3, 151.463_223_66),
        (6, 4, 151.463_668_99),
    ];
    for (case, index, value) in published {
        let reference = cases[case].spectrum[index];
        assert!(
            (reference - value).abs() < 1e-8,
            "{reference} is not {value}"
        );
    }
}
