//! Properties that each method has by construction.

use crate::genz::{Family, Genz, Random};
use approx::assert_relative_eq;
use quadode::quad::cubature::lattice::{Lattice, MAX_DIMENSIONS, PRESET_POINTS};
use quadode::quad::cubature::sag_szekeres::Mesh;
use quadode::quad::cubature::{CubatureError, Goal, adaptive, korobov, stratified};
use std::f64::consts::{PI, TAU};

fn rule_of(multiplier: u64, points: usize, n: usize) -> Lattice {
    let coefficients = korobov::coefficients(multiplier, points as u64).take(n);
    Lattice::new(points, &coefficients.map(|z| z as f64).collect::<Vec<_>>()).unwrap()
}

/// Whether some wave in two variables, whose frequencies have a product up to 10, looks constant.
fn misses_a_long_wave(rule: &Lattice, points: usize) -> bool {
    let z = rule.coefficients();
    let pairs = (0..z.len()).flat_map(|j| (0..j).map(move |i| (z[i], z[j])));
    let waves = (1..=10).flat_map(|h| (-10 / h..=10 / h).map(move |k| (h, k)));
    let mut cases = pairs.flat_map(|pair| waves.clone().map(move |wave| (pair, wave)));
    cases.any(|((a, b), (h, k))| (f64::from(h) * a + f64::from(k) * b) % points as f64 == 0.0)
}

#[test]
fn the_stored_rules_are_what_the_search_finds() {
    let small = (1..=MAX_DIMENSIONS).flat_map(|n| [(2129, n), (5003, n)]);
    for (points, n) in small.chain([(10007, 5), (20011, 3), (40009, 2)]) {
        let search = |weight| korobov::search_weighted(n, points as u64, weight).unwrap();
        let mut rules = [1.0, 0.25, 0.0625]
            .into_iter()
            .map(|weight| rule_of(search(weight), points, n));
        let found = rules.find(|rule| !misses_a_long_wave(rule, points));
        assert_eq!(Lattice::preset(points, n).ok(), found);
    }
}

#[test]
fn the_stored_rule_beats_the_degenerate_one_in_twenty_dimensions() {
    assert_eq!(korobov::search(20, 5003), Ok(2));
    let genz = Genz::new(Family::Gaussian, 20, 0);
    let [degenerate, stored] = [Ok(rule_of(2, 5003, 20)), Lattice::preset(5003, 20)].map(|rule| {
        let (rule, mut random) = (rule.unwrap().without_periodising(), Random(5));
        rule.integrate(|x| genz.at(x), |_| (0.0, 1.0), 16, || random.uniform())
            .unwrap()
            .error
    });
    println!(
        "Standard errors in 20 dimensions: {degenerate:.0e} with a = 2, {stored:.0e} as stored"
    );
    assert!(5.0 * stored < degenerate);
}

/// A lattice rule integrates a Fourier mode exactly, unless h·z is a multiple of p.
#[test]
fn lattice_rules_have_their_trigonometric_degree() {
    let rule = Lattice::new(89, &[1.0, 55.0])
        .unwrap()
        .without_periodising();
    for (h, k) in (0..=13).flat_map(|h| (-13..=13).map(move |k| (h, k))) {
        let mode = |x: &[f64]| (TAU * (f64::from(h) * x[0] + f64::from(k) * x[1])).cos();
        let value = rule
            .integrate(mode, |_| (0.0, 1.0), 1, || 0.3)
            .unwrap()
            .value;
        let is_aliased = (h + 55 * k) % 89 == 0;
        let expected = if is_aliased { mode(&[0.3, 0.3]) } else { 0.0 };
        assert!((value - expected).abs() < 1e-13, "{h} {k}");
    }
}

#[test]
fn every_stored_rule_is_exact_for_long_waves_in_one_or_two_variables() {
    for points in PRESET_POINTS {
        for n in 2..=MAX_DIMENSIONS {
            let rule = Lattice::preset(points, n).unwrap();
            assert!(!misses_a_long_wave(&rule, points), "{points} {n}");
        }
    }
}

#[test]
fn the_mesh_integrates_moments_of_a_ball() {
    for (n, volume, tolerance) in [
        (1, 2.0, 1e-5),
        (2, PI, 1e-5),
        (3, 4.0 * PI / 3.0, 1e-5),
        (4, PI * PI / 2.0, 1e-3),
    ] {
        let mesh = Mesh::new(n, 20_000, 0.9, 1.5).unwrap();
        let moment = |power| mesh.over_ball(|x| x[n - 1].powi(power), 1.0).unwrap().value;
        assert_relative_eq!(moment(0), volume, max_relative = tolerance);
        assert_relative_eq!(
            moment(2),
            volume / (n + 2) as f64,
            max_relative = 3.0 * tolerance
        );
        assert!(moment(1).abs() + moment(3).abs() < 1e-15);
    }
}

#[test]
fn a_spike_that_is_sampled_once_does_not_spoil_the_totals() {
    let spiked = |x: &[f64]| {
        if x == [0.5, 0.5] {
            1e80
        } else {
            (x[0] * x[1]).exp()
        }
    };
    let integral =
        adaptive::integrate(spiked, &[0.0; 2], &[1.0; 2], &Goal::relative(1e-10)).unwrap();
    assert_relative_eq!(integral.value, 1.317_902_151_454_404, max_relative = 1e-10);
}

#[test]
fn forced_evaluations_are_spread_over_the_box() {
    let bump = |x: &[f64]| {
        (0.0025 - (x[0] - 0.9).powi(2) - (x[1] - 0.33).powi(2))
            .max(0.0)
            .powi(3)
    };
    let run = |min_evaluations| {
        let goal = Goal {
            min_evaluations,
            ..Goal::relative(1e-4)
        };
        adaptive::integrate(bump, &[0.0; 2], &[1.0; 2], &goal)
            .unwrap()
            .value
    };
    assert_eq!(run(0), 0.0);
    assert_relative_eq!(run(3000), PI * 0.0025f64.powi(4) / 4.0, max_relative = 1e-2);
}

#[test]
fn scaling_by_a_power_of_two_changes_nothing_else() {
    let genz = Genz::new(Family::Gaussian, 3, 0);
    let run = |height: f64, width: f64| {
        let f = |x: &[f64]| height * genz.at(&[x[0] / width, x[1], x[2]]);
        let (upper, goal, mut random) = ([width, 1.0, 1.0], Goal::relative(1e-3), Random(3));
        let rule = Lattice::preset(2129, 3).unwrap();
        [
            adaptive::integrate(f, &[0.0; 3], &upper, &goal),
            stratified::integrate(f, &[0.0; 3], &upper, &goal, || random.uniform()),
            rule.integrate(f, |x| (0.0, upper[x.len()]), 3, || random.uniform()),
        ]
        .map(Result::unwrap)
    };
    let unit = run(1.0, 1.0);
    for (height, width) in [(2f64.powi(700), -1.0), (2f64.powi(-700), 2f64.powi(133))] {
        for (scaled, unit) in run(height, width).iter().zip(unit) {
            assert_eq!(scaled.evaluations, unit.evaluations);
            assert_relative_eq!(
                scaled.value / height / width,
                unit.value,
                max_relative = 1e-12
            );
            assert_relative_eq!(
                scaled.error / height / width.abs(),
                unit.error,
                max_relative = 1e-6
            );
        }
    }
}

/// Crude sampling would give 4% here.
#[test]
fn strata_adapt_to_a_peak_on_two_axes_of_six() {
    let peak = |x: &[f64]| (-400.0 * ((x[1] - 0.3).powi(2) + (x[4] - 0.6).powi(2))).exp();
    let goal = Goal {
        max_evaluations: 100_000,
        ..Goal::relative(0.0)
    };
    let mut random = Random(4);
    let outcome = stratified::integrate(peak, &[0.0; 6], &[1.0; 6], &goal, || random.uniform());
    let Err(CubatureError::EvaluationLimit(estimate)) = outcome else {
        panic!("{outcome:?}");
    };
    assert!(estimate.relative_error() < 5e-3, "{estimate:?}");
    assert!((estimate.value - PI / 400.0).abs() < 2.0 * estimate.error);
}

/// The one cell that holds the jump seldom shows any variance.
#[test]
fn a_jump_in_one_dimension_is_not_overlooked() {
    let mut random = Random(6);
    let is_met = |_: &usize| {
        let edge = 0.1 + 0.8 * random.uniform();
        let (step, goal) = (|x: &[f64]| f64::from(x[0] < edge), Goal::relative(1e-4));
        let estimate = stratified::integrate(step, &[0.0], &[1.0], &goal, || random.uniform());
        (estimate.unwrap().value - edge).abs() <= 1e-4 * edge
    };
    assert!((0..50).filter(is_met).count() >= 45);
}
