//! The adaptive methods against closed forms: wherever one reports success, its error estimate must
//! hold. With `--nocapture` the tests print the rows of the table in `docs/adaptive.md`.

#[path = "common/integrals.rs"]
mod integrals;

use integrals::{arcsine_cosine, damped_sine, kahaner, near_pole, quadpack};
use quadode::quad::adaptive::*;
use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_4, PI};

const TOLERANCES: [f64; 4] = [1e-3, 1e-6, 1e-9, 1e-12];

/// The known limits that `docs/adaptive.md` lists. In these, no sample falls on a narrow peak.
const MISSED_PEAKS: &[&str] = &[
    "Kahaner 21",
    "peak of width 4^-10",
    "peak of width 2^-10, pole at 2",
];
/// Here the rounding of the abscissae alone changes the integral by more than the estimate.
const ROUNDED_ABSCISSAE: &[&str] = &["peak of width 4^-6", "peak of width 4^-8", "|x - 1/3|^-0.2"];
/// A singularity inside the range, at a point that bisection approaches irregularly.
const INNER_SINGULARITIES: &[&str] = &[
    "|x - pi/4|^-0.8",
    "|x - pi/4|^-0.5",
    "|x - pi/4|^-0.2",
    "|x - pi/4|^1.1",
    "|x - pi/4|^2.1",
];
/// At a very high frequency, the integral depends on the ends alone, where this is singular.
const SINGULAR_ENDS: &[&str] = &["cos(2^24 x) / sqrt(x(1 - x))"];

/// The outcomes of one method over many integrals.
#[derive(Default)]
struct Score {
    runs: usize,
    flagged: usize,
    evaluations: usize,
    understated: usize,
    /// The problems on which a success understated its error.
    limits: BTreeSet<String>,
}

impl Score {
    fn run(
        &mut self,
        name: &str,
        exact: f64,
        method: impl Fn(&mut Integrator) -> Result<Integral, Error>,
    ) {
        for tolerance in TOLERANCES {
            let tolerance = Tolerance {
                absolute: tolerance * exact.abs(),
                relative: tolerance,
            };
            let outcome = method(&mut Integrator::new(tolerance));
            let integral = outcome.unwrap_or_else(|error| error.best);
            self.runs += 1;
            self.flagged += usize::from(outcome.is_err());
            self.evaluations += integral.evaluations;
            // The closed form has rounding errors of its own.
            let error = (integral.value - exact).abs() - 4.0 * f64::EPSILON * exact.abs();
            if outcome.is_ok() && (error > integral.error || error.is_nan()) {
                eprintln!(
                    "{name}: error {error:.1e}, estimate {:.1e}, {tolerance:?}",
                    integral.error
                );
                self.understated += 1;
                self.limits.insert(name.into());
            }
        }
    }

    /// `most_flagged` and `most_evaluations` keep the method from giving up or slowing down.
    fn check(
        self,
        method: &str,
        known_limits: &[&str],
        most_flagged: usize,
        most_evaluations: usize,
    ) {
        let Self {
            runs,
            flagged,
            understated,
            evaluations,
            ..
        } = self;
        let held = runs - flagged - understated;
        println!("| {method} | {runs} | {held} | {flagged} | {understated} | {evaluations} |");
        let unknown: Vec<_> = self
            .limits
            .iter()
            .filter(|name| !known_limits.contains(&name.as_str()))
            .collect();
        assert!(
            unknown.is_empty(),
            "{method} understates the error of {unknown:?}"
        );
        assert!(flagged <= most_flagged && evaluations <= most_evaluations);
    }
}

fn on_both_sets(
    method: impl Fn(&mut Integrator, &integrals::Problem) -> Result<Integral, Error>,
) -> Score {
    let mut score = Score::default();
    for problem in kahaner().iter().chain(&quadpack()) {
        score.run(&problem.name, problem.exact, |integrator| {
            method(integrator, problem)
        });
    }
    score
}

#[test]
fn extrapolated() {
    on_both_sets(|integrator, p| integrator.finite(&p.f, p.a, p.b)).check(
        "D01AJF",
        &[MISSED_PEAKS, INNER_SINGULARITIES].concat(),
        20,
        165_000,
    );
}

#[test]
fn regular() {
    on_both_sets(|integrator, p| integrator.regular(&p.f, p.a, p.b, KronrodRule::Points61)).check(
        "D01AKF",
        &[MISSED_PEAKS, ROUNDED_ABSCISSAE, INNER_SINGULARITIES].concat(),
        46,
        1_100_000,
    );
}

#[test]
fn smooth() {
    on_both_sets(|integrator, p| integrate_smooth(&p.f, p.a, p.b, integrator.tolerance)).check(
        "D01BDF",
        &[],
        210,
        22_500,
    );
}

#[test]
fn piecewise() {
    let mut score = Score::default();
    for p in quadpack().iter().filter(|p| p.name.starts_with(['|', 'p'])) {
        score.run(&p.name, -p.exact, |integrator| {
            integrator.piecewise(
                &p.f,
                p.b,
                p.a,
                &[1.0 / 3.0, FRAC_PI_4],
                KronrodRule::Points21,
            )
        });
    }
    score.check("D01ALF", ROUNDED_ABSCISSAE, 9, 38_000);
}

#[test]
fn infinite() {
    let mut score = Score::default();
    for p in 0..=5 {
        let scale = 2f64.powi(p);
        score.run(
            &format!("x^2 exp(-x/2^{p})"),
            2.0 * scale.powi(3),
            |integrator| integrator.infinite(|x: f64| x * x * (x / scale).exp(), Range::Below(0.0)),
        );
        score.run(
            &format!("1 / (4^{p} + (x - 1)^2)"),
            PI / scale,
            |integrator| {
                integrator.infinite(
                    |x: f64| 1.0 / (scale * scale + (x - 1.0).powi(2)),
                    Range::Whole,
                )
            },
        );
    }
    for p in [0.1, 0.4, 0.7, 1.3, 1.6, 1.9] {
        let exact = 10f64.powf(-p) * (1.0 - p) * PI / (PI * p).sin();
        score.run(&format!("x^({p} - 1) / (1 + 10x)^2"), exact, |integrator| {
            integrator.infinite(
                |x: f64| x.powf(p - 1.0) / (1.0 + 10.0 * x).powi(2),
                Range::Above(0.0),
            )
        });
    }
    score.check("D01AMF", &[], 4, 27_000);
}

#[test]
fn oscillatory() {
    let mut score = Score::default();
    let inside = |x: f64| {
        if x > 0.0 && x < 1.0 {
            (x * (1.0 - x)).sqrt().recip()
        } else {
            0.0
        }
    };
    for p in [0, 2, 3, 4, 6, 8, 12, 24] {
        let w = 2f64.powi(p);
        score.run(
            &format!("exp(20(x - 1)) sin(2^{p} x)"),
            damped_sine(w),
            |integrator| {
                integrator.oscillatory(|x: f64| (20.0 * (x - 1.0)).exp(), 1.0, 0.0, Wave::Sine(-w))
            },
        );
        score.run(
            &format!("cos(2^{p} x) / sqrt(x(1 - x))"),
            arcsine_cosine(w),
            |integrator| integrator.oscillatory(inside, 0.0, 1.0, Wave::Cosine(w)),
        );
    }
    score.check("D01ANF", SINGULAR_ENDS, 9, 36_000);
}

#[test]
fn end_singular() {
    let mut score = Score::default();
    let end = |x, exponent, logarithmic| EndPoint {
        x,
        exponent,
        logarithmic,
    };
    for p in [0, 2, 4, 6, 8] {
        let w = 2f64.powi(p);
        score.run(
            &format!("pole at -1 - 2^-{p}"),
            near_pole(1.0 / w),
            |integrator| {
                integrator.end_singular(
                    |x| 1.0 / (x + 1.0 + 1.0 / w),
                    end(-1.0, -0.5, false),
                    end(1.0, -0.5, false),
                )
            },
        );
        score.run(
            &format!("cos(2^{p} x) / sqrt(x(1 - x))"),
            arcsine_cosine(w),
            |integrator| {
                integrator.end_singular(
                    |x: f64| (w * x).cos(),
                    end(0.0, -0.5, false),
                    end(1.0, -0.5, false),
                )
            },
        );
    }
    for p in [-0.99, -0.5, 0.0, 1.4, 20.0] {
        let exact = -(p + 4.0f64).powi(-2);
        score.run(&format!("x^(3 + {p}) ln x"), exact, |integrator| {
            integrator.end_singular(|x: f64| x.powi(3), end(0.0, p, true), end(1.0, 0.0, false))
        });
        score.run(
            &format!("(1 - x)^(3 + {p}) ln(1 - x)"),
            exact,
            |integrator| {
                integrator.end_singular(
                    |x: f64| (1.0 - x).powi(3),
                    end(0.0, 0.0, false),
                    end(1.0, p, true),
                )
            },
        );
    }
    score.run("ln x ln(1 - x)", 2.0 - PI * PI / 6.0, |integrator| {
        integrator.end_singular(|_| 1.0, end(0.0, 0.0, true), end(1.0, 0.0, true))
    });
    score.check("D01APF", &[], 3, 18_000);
}

#[test]
fn principal_value() {
    let mut score = Score::default();
    for p in [0, 2, 4, 6, 8, 10] {
        for c in [2f64, 2.5, 5.0 - 1e-9, 5.2, -3.0] {
            let w = 2f64.powi(-p);
            let logarithm =
                ((5.0 - c) / c).abs().ln() - 0.5 * ((16.0 + w * w) / (1.0 + w * w)).ln();
            let angle = (4.0 / w).atan() + (1.0 / w).atan();
            let exact = (w * logarithm - (c - 1.0) * angle) / ((c - 1.0).powi(2) + w * w);
            score.run(
                &format!("peak of width 2^-{p}, pole at {c}"),
                exact,
                |integrator| {
                    integrator.principal_value(
                        |x: f64| w / ((x - 1.0).powi(2) + w * w),
                        0.0,
                        5.0,
                        c,
                    )
                },
            );
        }
    }
    score.check("D01AQF", MISSED_PEAKS, 2, 54_000);
}

#[test]
fn fourier() {
    let mut score = Score::default();
    for p in [0, 2, 4, 6, 10, 20] {
        let decay = 2f64.powi(-p);
        let exact =
            PI.sqrt() * (1.0 + decay * decay).powf(-0.25) * (decay.recip().atan() / 2.0).cos();
        let g = |x: f64| {
            if x > 0.0 {
                (-decay * x).exp() / x.sqrt()
            } else {
                0.0
            }
        };
        score.run(
            &format!("exp(-x/2^{p}) cos(x) / sqrt(x)"),
            exact,
            |integrator| integrator.fourier(g, 0.0, Wave::Cosine(1.0), 50, drop),
        );
    }
    for w in [0.01, 0.5, 3.0, 200.0] {
        let exact = (-1f64).exp() * (f64::sin(w) + w * f64::cos(w)) / (1.0 + w * w);
        score.run(&format!("exp(-x) sin({w} x)"), exact, |integrator| {
            integrator.fourier(|x: f64| (-x).exp(), 1.0, Wave::Sine(w), 50, drop)
        });
    }
    score.check("D01ASF", &[], 2, 19_000);
}

#[test]
fn divergent_integrals_are_flagged() {
    for tolerance in TOLERANCES {
        let mut integrator = Integrator::new(Tolerance::relative(tolerance));
        for p in [-1.0, -1.5, -2.0, -3.0] {
            assert!(integrator.finite(|x: f64| x.powf(p), 0.0, 1.0).is_err());
            assert!(
                integrator
                    .regular(|x: f64| x.powf(p), 0.0, 1.0, KronrodRule::Points61)
                    .is_err()
            );
            assert!(
                integrator
                    .infinite(|x: f64| x.powf(-2.0 - p), Range::Above(1.0))
                    .is_err()
            );
        }
    }
}

#[test]
fn a_huge_first_error_leaves_no_trace_in_the_totals() {
    let spike = |x: f64| if x == 0.5 { 1e30 } else { x.sqrt() };
    let mut integrator = Integrator::new(Tolerance::relative(1e-10));
    let integral = integrator
        .regular(spike, 0.0, 1.0, KronrodRule::Points15)
        .unwrap();
    assert!((integral.value - 2.0 / 3.0).abs() <= integral.error && integral.error < 1e-10);
}
