//! Patterson's methods against closed forms: success must mean that the estimate holds. With
//! `--nocapture` the tests print the rows of the tables in `docs/patterson.md`.

#[path = "common/genz.rs"]
mod genz;
#[allow(dead_code)]
#[path = "common/integrals.rs"]
mod integrals;

use genz::{Family, Genz, Random};
use integrals::{Problem, kahaner, quadpack};
use quadode::quad::adaptive::{Error, Integral, Tolerance};
use quadode::quad::patterson::{Expansion, RULES, adaptive, iterated, successive};
use std::collections::BTreeSet;
use std::f64::consts::PI;

const TOLERANCES: [f64; 4] = [1e-3, 1e-6, 1e-9, 1e-12];

type Method = fn(&Problem, f64) -> Result<Integral, Error>;
const ADAPTIVE: Method = |p, tolerance| adaptive(&p.f, p.a, p.b, tolerance, 10_000);
const SUCCESSIVE: Method =
    |p, tolerance| successive(&p.f, p.a, p.b, Tolerance::relative(tolerance), RULES);

/// An estimate that is the difference of two results says nothing below their rounding errors.
const ROUNDING: f64 = 1e-14;

struct Survey {
    /// The share of the runs that succeeded with an estimate that held.
    held: f64,
    /// The number of successes that missed their tolerance.
    missed: usize,
    /// The problems on which a success understated its error.
    understated: BTreeSet<String>,
}

/// Runs every problem at every tolerance, and prints a row.
fn survey(title: &str, problems: &[Problem], method: Method) -> Survey {
    let (mut held, mut flagged, mut missed, mut work) = (0, 0, 0, 0);
    let mut understated = BTreeSet::new();
    for (problem, tolerance) in problems.iter().flat_map(|p| TOLERANCES.map(|t| (p, t))) {
        let Ok(integral) = method(problem, tolerance) else {
            flagged += 1;
            continue;
        };
        let (error, size) = ((integral.value - problem.exact).abs(), problem.exact.abs());
        work += integral.evaluations;
        missed += usize::from(error > tolerance * size);
        if error <= integral.error.max(ROUNDING * size) {
            held += 1;
        } else {
            understated.insert(problem.name.clone());
        }
    }
    let runs = problems.len() * TOLERANCES.len();
    let (rest, work) = (runs - flagged - held, work / (runs - flagged));
    println!("| {title} | {runs} | {held} | {flagged} | {rest} | {missed} | {work} |");
    Survey {
        held: held as f64 / runs as f64,
        missed,
        understated,
    }
}

/// Problems on which the estimate is below the integrand's own rounding error.
const NOISY: [&str; 5] = [
    "Kahaner 13",
    "peak of width 4^-8",
    "cos(2^8 sin x)",
    "exp(20(x - 1)) sin(2^6 x)",
    "exp(20(x - 1)) sin(2^8 x)",
];

impl Survey {
    fn assert(&self, least_held: f64, most_missed: usize, known_limits: &[&str]) {
        for name in self.understated.iter().map(String::as_str) {
            assert!(
                known_limits.contains(&name) || NOISY.contains(&name),
                "{name}"
            );
        }
        assert!(self.held >= least_held && self.missed <= most_missed);
    }
}

#[test]
fn the_adaptive_method_is_right_or_says_so() {
    survey("D01AHF, Kahaner", &kahaner(), ADAPTIVE).assert(0.9, 0, &[]);
    survey("D01AHF, QUADPACK", &quadpack(), ADAPTIVE).assert(0.8, 0, &[]);
}

#[test]
fn successive_rules_are_right_or_say_so() {
    survey("D01ARF, Kahaner", &kahaner(), SUCCESSIVE).assert(0.75, 1, &["Kahaner 21"]);
    let accidents = [
        "|x - 1/3|^-0.5",
        "|x - 1/3|^-0.2",
        "|x - 1/3|^0.3",
        "|x - 1/3|^1.1",
        "|x - pi/4|^-0.2",
        "ln(1/x)^(1.3 - 1)",
    ];
    survey("D01ARF, QUADPACK", &quadpack(), SUCCESSIVE).assert(0.3, 6, &accidents);
}

/// Lyness and Kaganove's kind of test: a feature at a random place, or of a random strength.
#[test]
fn features_anywhere_are_resolved() {
    type Function = fn(f64, f64) -> f64;
    #[rustfmt::skip]
    let families: [(&str, Function, Function); 7] = [
        ("jump", |x, c| if x > c { x.exp() } else { 0.0 }, |x, c| x.max(c).exp()),
        ("kink", |x, c| (x - c).abs(), |x, c| 0.5 * (x - c) * (x - c).abs()),
        ("inner singularity", |x, c| (x - c).abs().powf(-0.3), |x, c| (x - c).abs().powf(0.7).copysign(x - c) / 0.7),
        ("peak", |x, c| 1e-3 / ((x - c).powi(2) + 1e-6), |x, c| (1e3 * (x - c)).atan()),
        ("end singularity", |x, c| x.powf(2.0 * c - 1.0) + x, |x, c| x.powf(2.0 * c) / (2.0 * c) + 0.5 * x * x),
        ("nearby singularity", |x, c| (x + 1e-12f64.powf(c)).sqrt().recip(), |x, c| 2.0 * (x + 1e-12f64.powf(c)).sqrt()),
        ("oscillation", |x, c| 1.0 + (500.0 * c * x).cos(), |x, c| x + (500.0 * c * x).sin() / (500.0 * c)),
    ];
    let mut random = Random(1);
    for (name, f, primitive) in families {
        let problem = |_| {
            let c = 0.05 + 0.9 * random.uniform();
            Problem {
                name: format!("{name} {c}"),
                f: Box::new(move |x| f(x, c)),
                a: 0.0,
                b: 1.0,
                exact: primitive(1.0, c) - primitive(0.0, c),
            }
        };
        let problems: Vec<Problem> = (0..250).map(problem).collect();
        let outcome = survey(&format!("D01AHF, {name}"), &problems, ADAPTIVE);
        let is_inner = matches!(name, "kink" | "inner singularity");
        let allowed = if is_inner { 4 } else { 0 };
        assert!(outcome.held > 0.6 && outcome.missed <= allowed, "{name}");
    }
}

/// Asserts that `f` is integrated over [0, 1] to each of the tolerances.
fn assert_met(f: impl Fn(f64) -> f64, exact: f64, tolerances: &[f64]) {
    for &tolerance in tolerances {
        let value = adaptive(&f, 0.0, 1.0, tolerance, 10_000).unwrap().value;
        let error = (value / exact - 1.0).abs();
        assert!(error <= tolerance, "{value} for {exact} at {tolerance:e}");
    }
}

#[test]
fn a_peak_that_was_sampled_is_not_lost_in_subdivision() {
    for width in [1e-3, 1e-4, 1e-5, 1e-6] {
        let (bell, area) = (
            |x: f64| (-((x - 0.5) / width).powi(2)).exp(),
            width * PI.sqrt(),
        );
        assert_met(bell, area, &TOLERANCES[..3]);
        assert_met(|x| 2.0 + x / 4.0 - bell(x), 2.125 - area, &TOLERANCES);
    }
}

#[test]
fn the_foot_of_a_layer_is_followed() {
    for rate in [300.0, 500.0, 800.0] {
        assert_met(|x| 1.0 + (-rate * x).exp(), 1.0 + 1.0 / rate, &[1e-3, 1e-5]);
    }
}

#[test]
fn a_singularity_outside_the_range_is_not_taken_for_one_at_its_end() {
    for shift in (16..28).map(|k| 0.1f64.powf(0.5 * f64::from(k))) {
        let primitive = |x: f64| 2.0 * (0.5 * (x + shift)).sqrt().asinh();
        let f = |x: f64| ((x + shift) * (x + shift + 2.0)).sqrt().recip();
        assert_met(f, primitive(1.0) - primitive(0.0), &[1e-5, 1e-6, 1e-8]);
    }
}

/// These look like the last, but are infinite a little closer to the end.
#[test]
fn an_integrand_that_loses_its_digits_at_the_end_is_not_pursued() {
    for scale in (1..=40).map(|k| 1e-3 * f64::from(k)) {
        let exact = 2.0 * scale.exp_m1().sqrt().atan();
        assert_met(|x| scale / ((scale * x).exp() - 1.0).sqrt(), exact, &[1e-6]);
    }
}

#[test]
fn the_work_limit_is_kept_at_a_singular_end() {
    for limit in 1..300 {
        let outcome = adaptive(|x| (x + 1e-12).sqrt().recip(), 0.0, 1.0, 1e-9, limit);
        assert!(outcome.unwrap_or_else(|error| error.best).evaluations <= limit);
    }
}

#[test]
fn the_work_limit_is_kept() {
    for limit in 1..300 {
        let mut calls = 0;
        let f = |x: f64| {
            calls += 1;
            (x - 0.3).abs().sqrt()
        };
        let best = adaptive(f, 0.0, 1.0, 1e-12, limit).unwrap_err().best;
        assert!(best.evaluations == calls && calls <= limit);
        assert!(
            (best.value - 0.499_985_857_216_935).abs() <= best.error,
            "{limit}"
        );
    }
}

#[test]
fn an_expansion_is_exact_to_its_degree() {
    for rules in 1..=RULES {
        let degree = (3 * ((1 << rules) - 1) - 1) / 4;
        let chebyshev = |n: i32, x: f64| (f64::from(n) * x.acos()).cos();
        let mut expansion = Expansion::default();
        let slope = |x: f64| {
            f64::from(degree + 1) * (f64::from(degree + 1) * x.acos()).sin() / x.acos().sin()
        };
        // Only the series matters here, not whether the last two rules agree.
        let _ = expansion.fit(slope, -1.0, 1.0, Tolerance::absolute(0.0), rules);
        let exact = chebyshev(degree + 1, 0.77) - chebyshev(degree + 1, -0.31);
        assert!(
            (expansion.integral(-0.31, 0.77).unwrap() - exact).abs() < 1e-9,
            "{degree}"
        );
    }
}

/// NAG's D01AHF stops when two rules agree. On a smooth function, ours should seldom go further.
#[test]
fn smooth_functions_cost_what_the_plain_method_does() {
    let (mut runs, mut same, mut work) = (0, 0, [0, 0]);
    for family in Family::ALL.into_iter().filter(|family| family.is_smooth()) {
        for (seed, tolerance) in (0..100).flat_map(|seed| TOLERANCES.map(|t| (seed, t))) {
            let (genz, length) = (Genz::new(family, 1, seed), 0.1 + 0.01 * seed as f64);
            let f = |x| genz.at(&[x]);
            let plain = successive(f, 0.0, length, Tolerance::relative(tolerance), RULES - 1);
            let ours = adaptive(f, 0.0, length, tolerance, 10_000);
            let counts = [plain, ours].map(|outcome| outcome.unwrap().evaluations);
            runs += 1;
            same += usize::from(counts[0] == counts[1]);
            work = [work[0] + counts[0], work[1] + counts[1]];
        }
    }
    println!("The same count in {same} of {runs} runs; evaluations {work:?}");
    assert!(same * 100 > runs * 95 && work[1] * 100 < work[0] * 105);
}

#[test]
fn double_integrals_of_polynomials_are_exact() {
    // The third rule has degree 11, so the fourth, of 15 points, must agree with it.
    for (p, q) in (0..=11).flat_map(|p| (0..11 - p).map(move |q| (p, q))) {
        let f = |x: f64, y: f64| x.powi(p) * y.powi(q);
        let triangle = iterated(f, 0.0, 2.0, |y| [0.0, y], 1e-11).unwrap();
        let exact = 2f64.powi(p + q + 2) / f64::from((p + 1) * (p + q + 2));
        assert!((triangle.value - exact).abs() < 1e-11, "{p}, {q}");
        assert!(triangle.evaluations <= 15 * 15, "{p}, {q}");
    }
}

#[test]
fn double_integrals_of_genz_families() {
    for family in Family::ALL {
        let (mut met, mut flagged, mut missed, mut work) = (0, 0, 0, 0);
        for (seed, tolerance) in (0..25).flat_map(|seed| TOLERANCES.map(|t| (seed, t))) {
            let genz = Genz::new(family, 2, seed);
            let tolerance = tolerance * genz.exact().abs();
            let outcome = iterated(|x, y| genz.at(&[x, y]), 0.0, 1.0, |_| [0.0, 1.0], tolerance);
            work += outcome.unwrap_or_else(|error| error.best).evaluations;
            match outcome {
                Ok(integral) if (integral.value - genz.exact()).abs() <= tolerance => met += 1,
                Ok(_) => missed += 1,
                Err(_) => flagged += 1,
            }
        }
        let (name, work) = (family.name(), work / (met + flagged + missed));
        println!("| {name} | {met} | {flagged} | {missed} | {work} |");
        assert!(!family.is_smooth() || met == 100, "{name}");
    }
}
