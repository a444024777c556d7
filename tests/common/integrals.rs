//! Test integrals over finite ranges, with their exact values.

use libm::{j0, tgamma};
use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, LN_2, PI, SQRT_2};

pub struct Problem {
    pub name: String,
    pub f: Box<dyn Fn(f64) -> f64>,
    pub a: f64,
    pub b: f64,
    pub exact: f64,
}

fn problem(
    name: String,
    f: impl Fn(f64) -> f64 + 'static,
    [a, b]: [f64; 2],
    exact: f64,
) -> Problem {
    Problem {
        name,
        f: Box::new(f),
        a,
        b,
        exact,
    }
}

const UNIT: [f64; 2] = [0.0, 1.0];
const SYMMETRIC: [f64; 2] = [-1.0, 1.0];

/// Kahaner's 21 integrals ("Comparison of numerical quadrature formulas", 1971). The five values
/// given as numbers have no elementary form, and were computed to 30 digits.
pub fn kahaner() -> Vec<Problem> {
    type Row = (fn(f64) -> f64, [f64; 2], f64);
    let root = 1.005f64.sqrt();
    #[rustfmt::skip]
    let rows: [Row; 21] = [
        (f64::exp, UNIT, E - 1.0),
        (|x| f64::from(x >= 0.3), UNIT, 0.7),
        (f64::sqrt, UNIT, 2.0 / 3.0),
        (|x| 0.92 * x.cosh() - x.cos(), SYMMETRIC, 1.84 * 1f64.sinh() - 2.0 * 1f64.sin()),
        (|x| 1.0 / (x.powi(4) + x * x + 0.9), SYMMETRIC, 1.582232963729673),
        (|x| x * x.sqrt(), UNIT, 0.4),
        (|x| 1.0 / x.sqrt(), UNIT, 2.0),
        (|x| 1.0 / (1.0 + x.powi(4)), UNIT, (PI + 2.0 * SQRT_2.ln_1p()) / (4.0 * SQRT_2)),
        (|x| 2.0 / (2.0 + (10.0 * PI * x).sin()), UNIT, 2.0 / 3f64.sqrt()),
        (|x| 1.0 / (1.0 + x), UNIT, LN_2),
        (|x| 1.0 / (1.0 + x.exp()), UNIT, 1.0 + LN_2 - E.ln_1p()),
        (|x| x / x.exp_m1(), UNIT, 0.7775046341122482),
        (|x| (100.0 * PI * x).sin() / (PI * x), [0.1, 1.0], 0.009098637539166843),
        (|x| 50f64.sqrt() * (-50.0 * PI * x * x).exp(), [0.0, 10.0], 0.5),
        (|x| 25.0 * (-25.0 * x).exp(), [0.0, 10.0], 1.0),
        (|x| 50.0 / (PI * (2500.0 * x * x + 1.0)), [0.0, 10.0], 500f64.atan() / PI),
        (|x| 50.0 * ((50.0 * PI * x).sin() / (50.0 * PI * x)).powi(2), [0.01, 1.0], 0.1121393037416374),
        (nested_cosine, [0.0, PI], 0.8386763426944296),
        (f64::ln, UNIT, -1.0),
        (|x| 1.0 / (1.005 + x * x), SYMMETRIC, 2.0 * root.recip().atan() / root),
        (three_peaks, UNIT, three_peaks_primitive(1.0) - three_peaks_primitive(0.0)),
    ];
    let numbered = (1..).zip(rows);
    numbered
        .map(|(n, (f, range, exact))| problem(format!("Kahaner {n}"), f, range, exact))
        .collect()
}

fn nested_cosine(x: f64) -> f64 {
    let harmonics = 2.0 * (2.0 * x).cos() + 3.0 * (2.0 * x).sin() + 3.0 * (3.0 * x).cos();
    (x.cos() + 3.0 * x.sin() + harmonics).cos()
}

fn three_peaks(x: f64) -> f64 {
    let peak = |scale: f64, centre: f64, power| (scale * (x - centre)).cosh().powi(power);
    peak(10.0, 0.2, -2) + peak(100.0, 0.4, -4) + peak(1000.0, 0.6, -6)
}

fn three_peaks_primitive(x: f64) -> f64 {
    let [t, u, v] = [10.0 * (x - 0.2), 100.0 * (x - 0.4), 1000.0 * (x - 0.6)].map(f64::tanh);
    t / 10.0
        + (u - u.powi(3) / 3.0) / 100.0
        + (v - 2.0 * v.powi(3) / 3.0 + v.powi(5) / 5.0) / 1000.0
}

/// The parametrised families of the QUADPACK book (Piessens and others, 1983, chapter 4) that have
/// a finite range, each at several values of its parameter.
pub fn quadpack() -> Vec<Problem> {
    let mut problems = Vec::new();
    for p in [-0.9, -0.5, -0.1, 0.3, 1.4, 2.6] {
        let exact = (p + 1.0f64).powi(-2);
        problems.push(problem(
            format!("x^p ln(1/x), p = {p}"),
            move |x| -x.powf(p) * x.ln(),
            UNIT,
            exact,
        ));
    }
    for p in [0, 2, 4, 6, 8, 10] {
        let width = 4f64.powi(-p);
        let f = move |x: f64| width / ((x - FRAC_PI_4).powi(2) + width * width);
        let exact = ((1.0 - FRAC_PI_4) / width).atan() + (FRAC_PI_4 / width).atan();
        problems.push(problem(format!("peak of width 4^-{p}"), f, UNIT, exact));
    }
    for p in [0, 2, 4, 6, 8] {
        let w = 2f64.powi(p);
        problems.push(problem(
            format!("cos(2^{p} sin x)"),
            move |x| (w * x.sin()).cos(),
            [0.0, PI],
            PI * j0(w),
        ));
        let f = move |x: f64| (20.0 * (x - 1.0)).exp() * (w * x).sin();
        problems.push(problem(
            format!("exp(20(x - 1)) sin(2^{p} x)"),
            f,
            UNIT,
            damped_sine(w),
        ));
        let f = move |x: f64| (w * x).cos() / (x * (1.0 - x)).sqrt();
        problems.push(problem(
            format!("cos(2^{p} x) / sqrt(x(1 - x))"),
            f,
            UNIT,
            arcsine_cosine(w),
        ));
        let f = move |x: f64| 1.0 / (((1.0 - x) * (1.0 + x)).sqrt() * (x + 1.0 + 1.0 / w));
        let name = format!("1 / (sqrt(1 - x^2) (x + 1 + 2^-{p}))");
        problems.push(problem(name, f, SYMMETRIC, near_pole(1.0 / w)));
    }
    for (label, c) in [("1/3", 1.0 / 3.0), ("pi/4", FRAC_PI_4)] {
        for p in [-0.8, -0.5, -0.2, 0.3, 1.1, 2.1] {
            let exact = ((1.0 - c).powf(p + 1.0) + c.powf(p + 1.0)) / (p + 1.0);
            problems.push(problem(
                format!("|x - {label}|^{p}"),
                move |x| (x - c).abs().powf(p),
                UNIT,
                exact,
            ));
        }
    }
    for p in [0.1, 0.4, 0.7, 1.3, 1.9] {
        let exact = 2f64.powf(p - 2.0) * tgamma(p / 2.0).powi(2) / tgamma(p);
        let f = move |x: f64| x.sin().powf(p - 1.0);
        problems.push(problem(
            format!("sin(x)^({p} - 1)"),
            f,
            [0.0, FRAC_PI_2],
            exact,
        ));
        let f = move |x: f64| (-x.ln()).powf(p - 1.0);
        problems.push(problem(format!("ln(1/x)^({p} - 1)"), f, UNIT, tgamma(p)));
    }
    problems
}

/// The integral of `exp(20(x - 1)) sin(wx)` over [0, 1].
pub fn damped_sine(w: f64) -> f64 {
    (20.0 * w.sin() - w * w.cos() + w * (-20f64).exp()) / (400.0 + w * w)
}

/// The integral of `cos(wx) / sqrt(x(1 - x))` over [0, 1].
pub fn arcsine_cosine(w: f64) -> f64 {
    PI * (w / 2.0).cos() * j0(w / 2.0)
}

/// The integral of `1 / (sqrt(1 - x²) (x + 1 + gap))` over [-1, 1].
pub fn near_pole(gap: f64) -> f64 {
    PI / (gap * (2.0 + gap)).sqrt()
}
