//! Problems that are not of Schrödinger's form, and the eigenfunctions.

use quadode::ode::sturm_liouville::*;
use std::f64::consts::PI;

const VANISHING: [[f64; 2]; 2] = [[0.0, 1.0]; 2];

/// Checks the eigenvalue at several tolerances, for `equation(x, λ, piece)` = [p, q, ∂q/∂λ].
#[track_caller]
fn check(
    points: &[f64],
    equation: impl Fn(f64, f64, usize) -> [f64; 3],
    boundary: impl Fn(f64) -> [[f64; 2]; 2],
    (index, guess): (usize, f64),
    exact: f64,
) {
    for tolerance in [1e-1, 1e-3, 1e-5, 1e-8, 1e-11] {
        let mut coefficients = |x, lambda, piece| {
            let [p, q, dq] = equation(x, lambda, piece);
            Coefficients { p, q, dq }
        };
        let request = Request {
            guess,
            ..Request::new(index, tolerance)
        };
        let found = Problem::new(points, &mut coefficients, &mut &boundary).eigenvalue(request);
        let honest = |found: Eigenvalue| (found.value - exact).abs() <= found.error;
        assert!(
            found.is_ok_and(honest),
            "{request:?}: {found:?}, not {exact}"
        );
    }
}

/// The zero of an increasing function.
fn zero(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        *if f(middle) > 0.0 { &mut high } else { &mut low } = middle;
    }
    low
}

#[test]
fn singular_ends() {
    let gap = 2f64.powi(-24);
    let legendre = |x: f64, lambda, _| [(1.0 - x) * (1.0 + x), lambda, 1.0];
    let bounded = |lambda: f64| {
        let y = 1.0 - 0.5 * lambda * gap;
        let flux = lambda * gap * (1.0 - 0.25 * lambda * gap);
        [[y, -flux], [y, flux]]
    };
    for k in [0, 1, 7, 40] {
        let exact = (k * (k + 1)) as f64;
        check(&[gap - 1.0, 1.0 - gap], legendre, bounded, (k, 1.0), exact);
        // Bessel's equation of order 1/2.
        let bessel = |x: f64, lambda: f64, _| [x, lambda * x - 0.25 / x, x];
        let regular = |_| [[1.0, 0.5], [0.0, 1.0]];
        check(
            &[1e-8, 1.0],
            bessel,
            regular,
            (k, 1.0),
            ((k + 1) as f64 * PI).powi(2),
        );
        // Hermite's, whose weight spans 85 decades.
        let hermite = |x: f64, lambda: f64, _| [1.0, lambda, 1.0].map(|c| c * (-x * x).exp());
        check(
            &[-14.0, 14.0],
            hermite,
            |_| VANISHING,
            (k, 1.0),
            2.0 * k as f64,
        );
    }
}

#[test]
fn any_dependence_on_lambda() {
    for k in [0, 3, 25] {
        let (n, range) = ((k + 1) as f64, [0.0, PI]);
        let exponential = |_, lambda: f64, _| [1.0, lambda.exp(), lambda.exp()];
        check(
            &range,
            exponential,
            |_| VANISHING,
            (k, 2.0 * n.ln() - 1.0),
            2.0 * n.ln(),
        );
        let falling = |_, lambda: f64, _| [1.0, -lambda, -1.0];
        check(&range, falling, |_| VANISHING, (k, 0.0), -n * n);
        let negative_p = |_, lambda: f64, _| [-1.0, -lambda, -1.0];
        check(&range, negative_p, |_| VANISHING, (k, 0.0), n * n);
        for wrong in [0.0, 0.01, 0.8, 1.2, 100.0] {
            let rough = |_, lambda, _| [1.0, lambda, wrong];
            check(&range, rough, |_| VANISHING, (k, 0.8 * n * n), n * n);
        }
        // A string with a mass at its end: y'(1) = λ y(1).
        let root = zero(|s| s * s.tan() - 1.0, k as f64 * PI, (k as f64 + 0.5) * PI);
        let loaded = |lambda| [[0.0, 1.0], [1.0, lambda]];
        check(
            &[0.0, 1.0],
            |_, lambda, _| [1.0, lambda, 1.0],
            loaded,
            (k, 1.0),
            root * root,
        );
    }
}

#[test]
fn jumps_and_extreme_scales() {
    for k in [0, 1, 12] {
        let exact = ((k + 1) as f64 * PI).powi(2);
        // With t = ∫ dx/p, each of these is y'' + λ y = 0 on [0, 1].
        let layers = |_, lambda: f64, piece: usize| {
            let p = [1.0, 1e3, 0.25][piece];
            [p, lambda / p, 1.0 / p]
        };
        check(
            &[0.0, 0.25, 250.25, 250.375],
            layers,
            |_| VANISHING,
            (k, 0.0),
            exact,
        );
        for p in [1e-40, 1e40] {
            let scaled = |_, lambda: f64, _| [p, lambda / p, 1.0 / p];
            check(&[0.0, p], scaled, |_| VANISHING, (k, 0.0), exact);
        }
    }
}

#[test]
fn each_level_of_a_lopsided_double_well_is_found() {
    // Two oscillators, too far apart to feel each other.
    let wells = |x: f64, lambda: f64, piece: usize| {
        let potential = [(x + 9.0).powi(2), 0.3 + (x - 9.0).powi(2)][piece];
        [1.0, lambda - potential, 1.0]
    };
    for k in 0..8 {
        let exact = (k / 2 * 2 + 1) as f64 + 0.3 * (k % 2) as f64;
        check(&[-18.0, 0.0, 18.0], wells, |_| VANISHING, (k, 0.0), exact);
        // Searches often start from the eigenvalue before, or from the answer itself.
        check(&[-18.0, 0.0, 18.0], wells, |_| VANISHING, (k, exact), exact);
        check(
            &[-18.0, 0.0, 18.0],
            wells,
            |_| VANISHING,
            (k + 2, exact),
            exact + 2.0,
        );
    }
}

/// The normalised Hermite function of degree k, and its derivative.
fn hermite_function(k: usize, x: f64) -> (f64, f64) {
    let (mut below, mut value) = (0.0, PI.powf(-0.25) * (-0.5 * x * x).exp());
    for n in (1..=k).map(|n| n as f64) {
        (below, value) = (
            value,
            (2.0 / n).sqrt() * x * value - (1.0 - 1.0 / n).sqrt() * below,
        );
    }
    (value, (2.0 * k as f64).sqrt() * below - x * value)
}

#[test]
fn eigenfunctions_are_normalised_and_signed() {
    for (k, p, slope) in [
        (0, 1.0, 1.0),
        (5, -1.0, 1.0),
        (6, 1.0, -3.0),
        (31, -1.0, -1.0),
    ] {
        for (tolerance, accuracy) in [(1e-4, 5e-3), (1e-9, 1e-5)] {
            let mut oscillator = |x: f64, lambda: f64, _| Coefficients {
                p,
                q: p * (lambda - x * x),
                dq: p,
            };
            let mut boundary = |_| [[0.0, p * slope]; 2];
            let problem = Problem::new(&[-12.0, 15.0], &mut oscillator, &mut boundary);
            let (_, mesh) = problem.eigenpair(Request::new(k, tolerance)).unwrap();
            assert!(mesh.is_sorted_by(|a, b| a.x < b.x));
            assert_eq!([mesh[0].x, mesh[mesh.len() - 1].x], [-12.0, 15.0]);
            let sign = f64::signum(slope) * (-1f64).powi(k as i32);
            for point in mesh {
                let (value, derivative) = hermite_function(k, point.x);
                let errors = [
                    point.value() - sign * value,
                    point.flux() - sign * p * derivative,
                ];
                assert!(
                    errors[0].hypot(errors[1]) < accuracy,
                    "{k}, {point:?}: {errors:?}"
                );
            }
        }
    }
}

#[test]
fn sensitivities_predict_the_effect_of_a_boundary_error() {
    let solve = |left_flux: f64, right_flux: f64| {
        let mut equation = |x: f64, lambda: f64, _| Coefficients {
            p: 1.0 + x,
            q: lambda * x.exp(),
            dq: x.exp(),
        };
        let mut boundary = |_| [[2.0, left_flux], [-3.0, right_flux]];
        let problem = Problem::new(&[0.0, 1.0], &mut equation, &mut boundary);
        problem.eigenvalue(Request::new(2, 1e-11)).unwrap()
    };
    let (found, change) = (solve(1.0, 1.0), 1e-4);
    let effects = [solve(1.0 + change, 1.0), solve(1.0, 1.0 + change)];
    for ((effect, sensitivity), y) in effects.iter().zip(found.sensitivities).zip([2.0, -3.0]) {
        let ratio = (found.value - effect.value) / (y * change * sensitivity);
        assert!((ratio - 1.0).abs() < 1e-3, "{ratio}");
    }
}
