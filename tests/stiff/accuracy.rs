//! The standard problems from RTOL = 1e-3 to 1e-10. `--nocapture` prints the rows of the table in
//! docs/stiff-methods.md.

use crate::METHODS;
use crate::problems::{self, Problem};
use quadode::ode::stiff::{Method, Statistics};

/// Rounding differs between CPUs, and one different decision changes every later step.
const PIN_SLACK: f64 = 0.1;

/// The error at the end in units of the tolerance, and the work.
fn solve(problem: &Problem, method: Method, digits: i32) -> (f64, Statistics) {
    let rtol = 10f64.powi(-digits);
    let mut options = problem.options(rtol);
    options.method = method;
    let mut solver = problem.solver(options);
    let error = match solver.advance_to(problem.end) {
        Ok(y) => problem.error(y),
        Err(error) => panic!("{} by {method:?} at {rtol:e}: {error}", problem.name),
    };
    (error / rtol, solver.statistics())
}

/// The largest of those errors, and the evaluations at all the tolerances together.
fn summary(problem: &Problem, method: Method) -> (f64, usize) {
    let runs: Vec<_> = (3..=problem.most_digits)
        .map(|digits| solve(problem, method, digits))
        .collect();
    let worst = runs.iter().map(|run| run.0).fold(0.0, f64::max);
    (worst, runs.iter().map(|run| run.1.evaluations).sum())
}

/// `pinned` has a bound on the error, and the evaluations, for each method.
fn check(problem: &Problem, pinned: [(f64, usize); 3]) {
    let measured = METHODS.map(|method| summary(problem, method));
    let cells = measured.map(|(error, evaluations)| format!("{error:.1} | {evaluations}"));
    println!("| {} | {} |", problem.name, cells.join(" | "));
    for (method, ((error, evaluations), (bound, pin))) in
        METHODS.iter().zip(measured.into_iter().zip(pinned))
    {
        assert!(
            error <= bound,
            "{method:?}: the error is {error} tolerances"
        );
        let change = evaluations as f64 / pin as f64 - 1.0;
        assert!(
            change.abs() <= PIN_SLACK,
            "{method:?}: {evaluations} evaluations, not {pin}"
        );
    }
}

macro_rules! pinned {
    ($($problem:ident: $pins:expr,)*) => {$(
        #[test]
        fn $problem() {
            check(&problems::$problem(), $pins);
        }
    )*};
}

pinned! {
    robertson: [(40.0, 16039), (40.0, 16690), (3.0, 17465)],
    hires: [(60.0, 8957), (60.0, 9279), (4.0, 9013)],
    oregonator: [(300.0, 35041), (300.0, 35943), (8.0, 29703)],
    van_der_pol: [(30.0, 27230), (30.0, 27377), (4.0, 20988)],
    e5: [(2.0, 3898), (2.0, 3882), (1.0, 3892)],
    b5: [(40.0, 32743), (40.0, 32726), (2.0, 10867)],
    robertson_dae: [(20.0, 15053), (20.0, 16068), (3.0, 29541)],
    akzo_nobel: [(12.0, 4310), (12.0, 4734), (2.0, 6869)],
    amplifier: [(8.0, 75690), (8.0, 74231), (8.0, 154264)],
    pendulum: [(600.0, 6547), (600.0, 6484), (150.0, 14432)],
}

#[test]
fn blend_beats_bdf_near_the_imaginary_axis() {
    let [bdf, blend] = [Method::Bdf, Method::Blend].map(|method| summary(&problems::b5(), method));
    assert!(
        5.0 * blend.0 < bdf.0 && 2 * blend.1 < bdf.1,
        "{blend:?}, {bdf:?}"
    );
}
