//! Integrands on the unit ball whose integrals are known.

use crate::genz::{Family, Genz, Random};
use quadode::quad::cubature::ball::{Coordinates, Singularity};
use std::f64::consts::PI;

type Integrand = dyn Fn(&[f64]) -> f64;

pub struct Problem {
    pub name: String,
    pub f: Box<Integrand>,
    pub exact: f64,
}

fn problem(name: String, f: impl Fn(&[f64]) -> f64 + 'static, exact: f64) -> Problem {
    let f = Box::new(f);
    Problem { name, f, exact }
}

/// The integral of x₁^(2k) ρ^a (1 - ρ²)^b.
fn moment(n: usize, k: usize, a: f64, b: f64) -> f64 {
    let (half, k, gamma) = (n as f64 / 2.0, k as f64, libm::tgamma);
    let angular = PI.powf(half - 0.5) * gamma(k + 0.5) / gamma(half + k);
    let p = half + k + a / 2.0;
    angular * gamma(p) * gamma(b + 1.0) / gamma(p + b + 1.0)
}

/// The integral of cosh(√s x₁) ρ^a (1 - ρ²)^b, term by term. With s < 0 it is a cosine.
fn wave(n: usize, s: f64, a: f64, b: f64) -> f64 {
    let term = |k: usize| s.powi(k as i32) / libm::tgamma(2.0 * k as f64 + 1.0);
    (0..30).map(|k| term(k) * moment(n, k, a, b)).sum()
}

/// Products of ρ^a (1 - ρ²)^b with a constant, a square, an exponential and a cosine. `coordinates`
/// is `Cartesian` or `Depth`.
pub fn problems(n: usize, coordinates: Coordinates, singularity: Singularity) -> Vec<Problem> {
    let powers: &[(f64, f64)] = match (coordinates, singularity) {
        (Coordinates::Depth, _) => &[(0.0, -0.5), (0.0, -0.7), (0.0, -0.9)],
        (_, Singularity::Surface) => &[(0.0, 0.0), (0.0, 0.5), (0.0, -0.25), (0.0, -0.5)],
        (_, Singularity::Centre) => &[(1.0, 0.0), (-1.0, 0.0), (-1.5, 0.0), (-0.5, -0.25)],
    };
    let mut list = Vec::new();
    for &(a, b) in powers {
        // The radial factor, and the component along a fixed unit vector.
        let parts = move |x: &[f64]| {
            let (radius, gap, along) = if coordinates == Coordinates::Depth {
                (1.0 - x[0], x[0] * (2.0 - x[0]), (1.0 - x[0]) * x[1].cos())
            } else {
                let square: f64 = x.iter().map(|x| x * x).sum();
                (square.sqrt(), 1.0 - square, 0.28 * x[0] + 0.96 * x[1])
            };
            (radius.powf(a) * gap.powf(b), along)
        };
        let mut add = |name: &str, g: fn(f64) -> f64, exact| {
            let f = move |x: &[f64]| {
                let (radial, along) = parts(x);
                radial * g(along)
            };
            list.push(problem(
                format!("{name}, n = {n}, a = {a}, b = {b}"),
                f,
                exact,
            ));
        };
        add("1", |_| 1.0, moment(n, 0, a, b));
        add("square", |t| t * t, moment(n, 1, a, b));
        add("exponential", |t| (2.0 * t).exp(), wave(n, 4.0, a, b));
        add(
            "cosine",
            |t| 1.0 + (5.0 * t).cos(),
            moment(n, 0, a, b) + wave(n, -25.0, a, b),
        );
    }
    list
}

/// A member of one of Genz's families, in the one variable that runs across the ball: along an axis
/// for even seeds, and otherwise in a random direction. None was used to tune the method.
pub fn ridge(family: Family, n: usize, seed: u64) -> Problem {
    const STEPS: u32 = 500;
    let (genz, mut random) = (Genz::new(family, 1, seed), Random(seed));
    let mut direction = vec![0.0; n];
    direction[0] = 0.5;
    if seed % 2 == 1 {
        direction.fill_with(|| random.uniform() - 0.5);
    }
    let norm = direction.iter().map(|d| d * d).sum::<f64>().sqrt();
    // Slices at cos θ, by two-point Gauss rules on each side of the kink or jump.
    let unit_slice = [2.0, PI, 4.0 * PI / 3.0][n - 2];
    let slice = |theta: f64| genz.at(&[0.5 + 0.5 * theta.cos()]) * theta.sin().powi(n as i32);
    let part = |from: f64, to: f64| {
        let step = (to - from) / f64::from(STEPS);
        let offset = step / 12f64.sqrt();
        let centres = (0..STEPS).map(|k| from + (f64::from(k) + 0.5) * step);
        let slices = centres.map(|theta| slice(theta - offset) + slice(theta + offset));
        0.5 * unit_slice * step * slices.sum::<f64>()
    };
    let kink = (2.0 * genz.offsets[0] - 1.0).acos();
    let exact = part(0.0, kink) + part(kink, PI);
    let f = move |x: &[f64]| {
        let along: f64 = x.iter().zip(&direction).map(|(x, d)| x * d).sum();
        genz.at(&[0.5 + 0.5 * along / norm])
    };
    problem(format!("{family:?}, n = {n}, seed {seed}"), f, exact)
}
