//! The DETEST problems from TOL = 1e-3 to 1e-12. `--nocapture` prints the table in the manual.

use crate::METHODS;
use crate::detest::{self, END, Problem};
use quadode::ode::nonstiff::{Integration, Method, Tolerance};
use std::sync::LazyLock;

const DIGITS: [i32; 10] = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/// The evaluations for all 25 problems, by method and tolerance.
const PINNED: [[u64; 10]; 3] = [
    [
        3774, 5048, 6847, 9801, 14624, 22212, 34441, 53810, 84582, 133260,
    ],
    [
        4287, 5114, 6036, 7239, 8607, 10021, 11640, 13680, 16054, 18929,
    ],
    [
        4725, 7370, 11955, 20115, 34655, 60420, 106000, 186730, 329725, 583280,
    ],
];
/// Rounding differs between CPUs, and moves the counts a little.
const PIN_SLACK: f64 = 0.02;

static CASES: LazyLock<Vec<(Problem, Vec<f64>)>> = LazyLock::new(|| {
    let with_reference = |problem: Problem| {
        let reference = problem.reference();
        (problem, reference)
    };
    detest::problems().into_iter().map(with_reference).collect()
});

/// The error at the end in units of the tolerance, and the evaluations.
fn solve(method: Method, (problem, reference): &(Problem, Vec<f64>), digits: i32) -> (f64, u64) {
    let (tol, mut y) = (10f64.powi(-digits), problem.start.clone());
    let arrival = Integration::new(method, Tolerance::mixed(tol)).run(problem.f, 0.0, END, &mut y);
    (
        detest::error(&y, reference) / tol,
        arrival.unwrap().evaluations,
    )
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
    for (method, least_slope) in METHODS.into_iter().zip([0.8, 0.7, 0.6]) {
        for case in CASES.iter() {
            // The least-squares slope of log error against log tolerance.
            let middle = f64::from(DIGITS[0] + DIGITS[9]) / 2.0;
            let (mut moment, mut spread) = (0.0, 0.0);
            for digits in DIGITS {
                let (ratio, offset) = (solve(method, case, digits).0, f64::from(digits) - middle);
                assert!(
                    ratio < 1e4,
                    "{method:?}, {}, {digits}: {ratio}",
                    case.0.name
                );
                moment += offset * ratio.max(1e-4).log10();
                spread += offset * offset;
            }
            let slope = 1.0 - moment / spread;
            println!("{method:?} {} {slope:.2}", case.0.name);
            assert!(
                (least_slope..1.3).contains(&slope),
                "{method:?}, {}: {slope}",
                case.0.name
            );
        }
    }
}

#[test]
fn costs_are_pinned() {
    let mut counts = [[0; 10]; 3];
    for (column, digits) in DIGITS.into_iter().enumerate() {
        print!("| 1e-{digits} |");
        for (method, counts) in METHODS.into_iter().zip(&mut counts) {
            let (mut ratios, costs): (Vec<f64>, Vec<u64>) =
                CASES.iter().map(|case| solve(method, case, digits)).unzip();
            ratios.sort_by(f64::total_cmp);
            counts[column] = costs.iter().sum();
            print!(
                " {} | {:.1} | {:.0} |",
                counts[column], ratios[12], ratios[24]
            );
        }
        println!();
    }
    let mut pairs = counts.as_flattened().iter().zip(PINNED.as_flattened());
    let is_near =
        |(&count, &pin): (&u64, &u64)| count.abs_diff(pin) as f64 <= PIN_SLACK * pin as f64;
    assert!(pairs.all(is_near), "{counts:?}");
}
