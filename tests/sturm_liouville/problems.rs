//! The standard test problems, in the form -y'' + V y = λ y.

use crate::reference::{Reference, Series, cosine, factorial};
use std::f64::consts::{FRAC_PI_2, PI};

pub const HIGHEST_INDEX: usize = 100;

/// A potential with its exact spectrum. Infinite ranges are cut where the eigenfunction is far
/// below rounding error.
pub struct Case {
    pub name: &'static str,
    pub potential: fn(f64) -> f64,
    /// For a given index.
    pub range: Box<dyn Fn(f64) -> [f64; 2]>,
    /// y and y' at the left end. At the right one, y = 0.
    pub left: [f64; 2],
    /// Where every search starts, and its first step.
    pub start: (f64, f64),
    pub spectrum: Vec<f64>,
}

fn closed_form(
    name: &'static str,
    potential: fn(f64) -> f64,
    range: [f64; 2],
    eigenvalue: impl Fn(f64) -> f64,
) -> Case {
    Case {
        name,
        potential,
        range: Box::new(move |_| range),
        left: [0.0, 1.0],
        start: (0.0, 0.0),
        spectrum: (0..=HIGHEST_INDEX).map(|k| eigenvalue(k as f64)).collect(),
    }
}

fn computed(
    name: &'static str,
    potential: fn(f64) -> f64,
    series: Series,
    range: [f64; 2],
) -> Case {
    let reference = Reference::new(series, range);
    closed_form(name, potential, range, |k| reference.eigenvalue(k as usize))
}

pub fn mathieu() -> Case {
    let series = |x, n| 2.0 * cosine(2.0, x, n);
    computed("Mathieu", |x| 2.0 * (2.0 * x).cos(), series, [0.0, PI])
}

pub fn first_paine() -> Case {
    computed(
        "Paine 1",
        f64::exp,
        |x, n| x.exp() / factorial(n),
        [0.0, PI],
    )
}

pub fn second_paine() -> Case {
    let series = |x: f64, n: i32| f64::from(n + 1) * (-x - 0.1).powi(-n - 2);
    computed("Paine 2", |x| (x + 0.1).powi(-2), series, [0.0, PI])
}

pub fn coffey_evans<const BETA: u8>(name: &'static str) -> Case {
    let potential = |x: f64| {
        let (beta, (sin, cos)) = (f64::from(BETA), (2.0 * x).sin_cos());
        beta * (beta * sin * sin - 2.0 * cos)
    };
    let series = |x, n| {
        let beta = f64::from(BETA);
        beta * (0.5 * beta * (f64::from(n == 0) - cosine(4.0, x, n)) - 2.0 * cosine(2.0, x, n))
    };
    computed(name, potential, series, [-FRAC_PI_2, FRAC_PI_2])
}

pub fn oscillator() -> Case {
    closed_form(
        "Harmonic oscillator",
        |x| x * x,
        [-20.0, 20.0],
        |k| 2.0 * k + 1.0,
    )
}

/// Angular momentum 1. Near the origin y = x² (1 - x/4 + ...).
pub fn hydrogen() -> Case {
    const NEAR: f64 = 1e-3;
    let eigenvalue = |k: f64| -0.25 / (k + 2.0).powi(2);
    let far = |n: f64| 4.0 * n * n + 60.0 * n.powf(4.0 / 3.0);
    Case {
        range: Box::new(move |k| [NEAR, far(k + 2.0)]),
        left: [NEAR * (1.0 - 0.25 * NEAR), 2.0 - 0.75 * NEAR],
        start: (0.0, -1e-4),
        ..closed_form("Hydrogen", |x| (2.0 / x - 1.0) / x, [0.0; 2], eigenvalue)
    }
}

/// Deep enough to hold 110 states.
pub fn morse() -> Case {
    let potential = |x: f64| 12_100.0 * (-x).exp() * ((-x).exp() - 2.0);
    closed_form("Morse", potential, [-1.2, 9.0], |k| -(109.5 - k).powi(2))
}
