//! The DETEST problems from TOL = 1e-3 to 1e-12. `--nocapture` prints the tables in the manual.

use crate::METHODS;
use crate::detest::{self, END, Problem};
use crate::solvers::{PAIRS, Solver, check_pinned};
use std::sync::LazyLock;

const DIGITS: [i32; 10] = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

static CASES: LazyLock<Vec<(Problem, Vec<f64>)>> = LazyLock::new(|| {
    let with_reference = |problem: Problem| {
        let reference = problem.reference();
        (problem, reference)
    };
    detest::problems().into_iter().map(with_reference).collect()
});

/// The error at the end in units of the tolerance, and the evaluations.
fn solve(solver: Solver, (problem, reference): &(Problem, Vec<f64>), digits: i32) -> (f64, u64) {
    let (tol, mut y) = (10f64.powi(-digits), problem.start.clone());
    let evaluations = solver.run(problem.f, (0.0, END), &mut y, tol);
    (detest::error(&y, reference) / tol, evaluations)
}

#[test]
fn the_references_agree_with_closed_forms() {
    let check = |name: &str, exact: f64, within: f64| {
        let (_, reference) = CASES.iter().find(|case| case.0.name == name).unwrap();
        assert!(
            (reference[0] - exact).abs() < within,
            "{name}: {} for {exact}",
            reference[0]
        );
    };
    assert_eq!(CASES.len(), 25);
    check("A2", 21f64.sqrt().recip(), 1e-15);
    check("A3", END.sin().exp(), 2e-14);
    check("A4", 20.0 / (1.0 + 19.0 * (-5f64).exp()), 2e-14);
    check(
        "E1",
        (2.0 / (std::f64::consts::PI * 21.0)).sqrt() * 21f64.sin(),
        1e-14,
    );
    for (name, e) in [("D1", 0.1), ("D5", 0.9)] {
        let anomaly = (0..500).fold(END, |u: f64, _| END + e * u.sin());
        check(name, anomaly.cos() - e, 1e-12);
    }
}

#[test]
fn errors_fall_in_proportion_to_the_tolerance() {
    // Merson's formula does not extrapolate, so on a linear problem its error goes as TOL^0.8.
    for (solver, least_slope) in Solver::all().zip([0.8, 0.7, 0.6, 0.7, 0.7, 0.6]) {
        for case in CASES.iter() {
            // The least-squares slope of log error against log tolerance.
            let middle = f64::from(DIGITS[0] + DIGITS[9]) / 2.0;
            let (mut moment, mut spread) = (0.0, 0.0);
            for digits in DIGITS {
                let (ratio, offset) = (solve(solver, case, digits).0, f64::from(digits) - middle);
                assert!(
                    ratio < 1e4,
                    "{solver:?}, {}, {digits}: {ratio}",
                    case.0.name
                );
                moment += offset * ratio.max(1e-4).log10();
                spread += offset * offset;
            }
            let slope = 1.0 - moment / spread;
            assert!(
                (least_slope..1.3).contains(&slope),
                "{solver:?}, {}: {slope}",
                case.0.name
            );
        }
    }
}

/// Prints a row for each tolerance, and returns the evaluations for all 25 problems, by solver and
/// then tolerance.
fn tabulate(solvers: [Solver; 3]) -> [[u64; 10]; 3] {
    let mut counts = [[0; 10]; 3];
    let mut table = format!("{solvers:?}");
    for (column, digits) in DIGITS.into_iter().enumerate() {
        table += &format!("\n| 1e-{digits} |");
        for (solver, counts) in solvers.into_iter().zip(&mut counts) {
            let (mut ratios, costs): (Vec<f64>, Vec<u64>) =
                CASES.iter().map(|case| solve(solver, case, digits)).unzip();
            ratios.sort_by(f64::total_cmp);
            counts[column] = costs.iter().sum();
            let (median, largest) = (ratios[12], ratios[24]);
            table += &format!(" {} | {median:.1} | {largest:.0} |", counts[column]);
        }
    }
    println!("{table}");
    counts
}

#[test]
fn the_simple_drivers_costs_are_pinned() {
    #[rustfmt::skip]
    const PINNED: [u64; 30] = [
        3788, 5062, 6861, 9815, 14631, 22219, 34448, 53810, 84582, 133260,
        4287, 5112, 6036, 7239, 8607, 10021, 11640, 13688, 16054, 18933,
        4735, 7385, 11965, 20125, 34655, 60420, 105995, 186725, 329725, 583280,
    ];
    check_pinned(
        tabulate(METHODS.map(Solver::Simple)).as_flattened(),
        &PINNED,
    );
}

#[test]
fn the_suites_costs_are_pinned() {
    #[rustfmt::skip]
    const PINNED: [u64; 30] = [
        5066, 9683, 19727, 41612, 88937, 191045, 410974, 884925, 1906111, 4106453,
        4040, 5090, 6868, 9927, 14680, 22310, 34511, 53859, 84655, 133415,
        6372, 7541, 8878, 11071, 13742, 17362, 22331, 28801, 37789, 49387,
    ];
    check_pinned(tabulate(PAIRS.map(Solver::Suite)).as_flattened(), &PINNED);
}
