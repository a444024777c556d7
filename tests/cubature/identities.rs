//! Linearity, additivity and reversal, for every method on seeded integrands and boxes.

use crate::genz::{Family, Genz, Random};
use quadode::quad::cubature::ball::{Ball, Coordinates, Singularity};
use quadode::quad::cubature::lattice::Lattice;
use quadode::quad::cubature::sag_szekeres::Mesh;
use quadode::quad::cubature::{Goal, adaptive, stratified};

const CASES: u64 = 24;

type Integrand<'a> = &'a dyn Fn(&[f64]) -> f64;

/// Two smooth positive integrands, and a box within the unit cube.
#[derive(Clone)]
struct Case {
    seed: u64,
    f: Genz,
    g: Genz,
    lower: Vec<f64>,
    upper: Vec<f64>,
    axis: usize,
    /// From 0.2 to 0.8.
    share: f64,
}

fn cases() -> impl Iterator<Item = Case> {
    (0..CASES).map(|seed| {
        let (n, mut random) = (2 + seed as usize % 3, Random(seed));
        let family = [Family::ProductPeak, Family::CornerPeak][seed as usize % 2];
        Case {
            seed,
            f: Genz::new(family, n, seed),
            g: Genz::new(Family::Gaussian, n, seed),
            lower: (0..n).map(|_| 0.4 * random.uniform()).collect(),
            upper: (0..n).map(|_| 1.0 - 0.4 * random.uniform()).collect(),
            axis: (n as f64 * random.uniform()) as usize,
            share: 0.2 + 0.6 * random.uniform(),
        }
    })
}

#[derive(Clone, Copy, Debug)]
enum Method {
    Adaptive,
    Stratified,
    Lattice,
    SagSzekeres,
}

impl Method {
    const ALL: [Self; 4] = [
        Self::Adaptive,
        Self::Stratified,
        Self::Lattice,
        Self::SagSzekeres,
    ];

    /// The relative error that [`Self::integrate`] keeps within.
    fn accuracy(self) -> f64 {
        match self {
            Self::Adaptive => 1e-6,
            Self::Stratified => 3e-3,
            Self::Lattice => 1e-3,
            Self::SagSzekeres => 1e-2,
        }
    }

    /// Whether the points are the same for every integrand.
    fn is_fixed(self) -> bool {
        matches!(self, Self::Lattice | Self::SagSzekeres)
    }

    fn integrate(self, f: Integrand, lower: &[f64], upper: &[f64]) -> f64 {
        let (n, mut random) = (lower.len(), Random(7));
        let (limits, uniform) = (
            |x: &[f64]| (lower[x.len()], upper[x.len()]),
            || random.uniform(),
        );
        let estimate = match self {
            Self::Adaptive => adaptive::integrate(f, lower, upper, &Goal::relative(1e-6)),
            Self::Stratified => {
                stratified::integrate(f, lower, upper, &Goal::relative(1e-3), uniform)
            }
            Self::Lattice => Lattice::preset(2129, n)
                .unwrap()
                .integrate(f, limits, 2, uniform),
            Self::SagSzekeres => {
                let mesh = Mesh::new(n, 10_000, 0.8, 1.5).unwrap();
                return mesh.over_limits(f, limits).unwrap().value;
            }
        };
        estimate.unwrap().value
    }
}

fn trials() -> impl Iterator<Item = (Case, Method)> {
    cases().flat_map(|case| Method::ALL.map(|method| (case.clone(), method)))
}

/// Checks that the terms add up to zero, to a share of their sizes.
#[track_caller]
fn assert_cancel(terms: &[f64], accuracy: f64, context: impl std::fmt::Debug) {
    let size: f64 = terms.iter().map(|term| term.abs()).sum();
    let sum: f64 = terms.iter().sum();
    assert!(sum.abs() < accuracy * size, "{context:?} {terms:?}");
}

#[test]
fn integrals_are_linear() {
    for (case, method) in trials() {
        let integral = |f: Integrand| method.integrate(f, &case.lower, &case.upper);
        let (f, g) = (integral(&|x| case.f.at(x)), integral(&|x| case.g.at(x)));
        let (a, b) = (3.0 * case.share / f, -0.5 * case.share / g);
        let both = integral(&|x| a * case.f.at(x) + b * case.g.at(x));
        let accuracy = if method.is_fixed() {
            1e-13
        } else {
            method.accuracy()
        };
        assert_cancel(&[a * f, b * g, -both], accuracy, (method, case.seed));
    }
}

#[test]
fn integrals_on_one_subdivision_are_linear_to_rounding() {
    for case in cases() {
        let three = |x: &[f64], values: &mut [f64]| {
            let (f, g) = (case.f.at(x), case.g.at(x));
            values.copy_from_slice(&[f, g, f - case.share * g]);
        };
        let goal = Goal::relative(1e-5);
        let all = adaptive::integrate_many(three, 3, &case.lower, &case.upper, &goal).unwrap();
        let terms = [all[0].value, -case.share * all[1].value, -all[2].value];
        assert_cancel(&terms, 1e-13, case.seed);
    }
}

#[test]
fn integrals_over_a_ball_are_linear() {
    for case in cases() {
        let ball = Ball {
            dimensions: case.lower.len(),
            radius: 0.4 * case.share,
            coordinates: Coordinates::Cartesian,
            singularity: Singularity::Surface,
            high_accuracy: false,
        };
        let integral = |f: Integrand| ball.integrate(f, &Goal::relative(1e-4)).unwrap().value;
        let (f, g) = (integral(&|x| case.f.at(x)), integral(&|x| case.g.at(x)));
        let both = integral(&|x| 3.0 * case.f.at(x) / f - case.g.at(x) / g);
        assert_cancel(&[3.0, -1.0, -both], 1e-4, case.seed);
    }
}

#[test]
fn the_parts_of_a_box_add_up() {
    for (case, method) in trials() {
        let integral = |lower, upper| method.integrate(&|x| case.f.at(x), lower, upper);
        let (mut above, mut below) = (case.lower.clone(), case.upper.clone());
        above[case.axis] += case.share * (below[case.axis] - above[case.axis]);
        below[case.axis] = above[case.axis];
        let terms = [
            integral(&case.lower, &below),
            integral(&above, &case.upper),
            -integral(&case.lower, &case.upper),
        ];
        assert_cancel(&terms, method.accuracy(), (method, case.seed));
    }
}

#[test]
fn reversing_an_axis_changes_the_sign() {
    for (case, method) in trials() {
        let integral = |lower, upper| method.integrate(&|x| case.f.at(x), lower, upper);
        let (mut from, mut to) = (case.lower.clone(), case.upper.clone());
        std::mem::swap(&mut from[case.axis], &mut to[case.axis]);
        let terms = [integral(&from, &to), integral(&case.lower, &case.upper)];
        assert_cancel(&terms, method.accuracy(), (method, case.seed));
    }
}
