//! Problems at the edges of what the integrators promise.

use crate::METHODS;
use crate::detest::{self, END};
use crate::solvers::Solver;
use quadode::ode::nonstiff::{Breakdown, Integration, IntegrationError, Method, Tolerance};
use std::f64::consts::TAU;

fn mixed<'a>(method: Method, tol: f64) -> Integration<'a> {
    Integration::new(method, Tolerance::mixed(tol))
}

fn relative(method: Method, relative: f64) -> Integration<'static> {
    Integration::new(
        method,
        Tolerance {
            relative,
            absolute: 0.0,
        },
    )
}

fn oscillator(_: f64, y: &[f64], slope: &mut [f64]) {
    slope.copy_from_slice(&[y[1], -y[0]]);
}

#[test]
fn output_and_root_finding_leave_the_steps_alone() {
    let points: Vec<f64> = (0..=200).map(|i| f64::from(i) / 10.0).collect();
    for method in METHODS {
        for problem in detest::problems() {
            let (mut plain, mut watched, mut calls) = (problem.start.clone(), problem.start, 0);
            let a = mixed(method, 1e-6)
                .run(problem.f, 0.0, END, &mut plain)
                .unwrap();
            let b = Integration::new(method, Tolerance::mixed(1e-6))
                .output(&points, &mut |_, _| calls += 1)
                .until(&mut |t, _| t + 1.0)
                .run(problem.f, 0.0, END, &mut watched)
                .unwrap();
            assert_eq!((a.steps, plain, points.len()), (b.steps, watched, calls));
        }
    }
}

#[test]
fn interpolated_values_are_as_good_as_the_steps() {
    for method in METHODS {
        for (tol, sign) in [(1e-4, 1.0), (1e-8, -1.0), (1e-12, 1.0)] {
            let points: Vec<f64> = (0..1000).map(|i| sign * f64::from(i) / 200.0).collect();
            let (mut y, mut worst) = ([0.0, 1.0], 0f64);
            Integration::new(method, Tolerance::mixed(tol))
                .output(&points, &mut |t, y| {
                    worst = worst.max((y[0] - t.sin()).hypot(y[1] - t.cos()))
                })
                .run(oscillator, 0.0, 5.0 * sign, &mut y)
                .unwrap();
            let at_end = (y[0] - sign * 5f64.sin()).hypot(y[1] - 5f64.cos());
            assert!(
                worst < 1.5 * at_end + 2.0 * tol,
                "{method:?}, {tol}: {worst}, {at_end}"
            );
        }
    }
}

#[test]
fn a_relative_test_holds_at_any_scale() {
    for method in METHODS {
        for (size, time) in [(1e40, 1.0), (1e-40, 1e-30), (1.0, -1e30)] {
            let mut y = [size];
            let decay = |_: f64, y: &[f64], slope: &mut [f64]| slope[0] = -y[0] / time;
            let arrival = relative(method, 1e-9)
                .run(decay, 0.0, 100.0 * time, &mut y)
                .unwrap();
            assert!(
                (y[0] / (size * (-100f64).exp()) - 1.0).abs() < 1e-5,
                "{method:?}: {y:?}"
            );
            assert!(arrival.steps < 3000);
        }
    }
}

#[test]
fn a_relative_test_can_start_from_zero() {
    for method in METHODS {
        for start in [0.0, 1.0] {
            let mut y = [0.0];
            let flat = |t: f64, _: &[f64], slope: &mut [f64]| slope[0] = 8.0 * (t - start).powi(7);
            relative(method, 1e-8)
                .run(flat, start, start + 1.0, &mut y)
                .unwrap();
            assert!((y[0] - 1.0).abs() < 1e-6, "{method:?}: {y:?}");
        }
        let chain = detest::problems().swap_remove(13);
        let mut y = chain.start.clone();
        let arrival = relative(method, 1e-6)
            .run(chain.f, 5.0, 5.0 + END, &mut y)
            .unwrap();
        assert!(detest::error(&y, &chain.reference()) < 1e-6 && arrival.steps < 3000);
    }
}

#[test]
fn jumps_in_the_derivative_are_crossed() {
    for method in METHODS {
        for tol in [1e-4, 1e-8, 1e-12] {
            for jump in (1..40).map(|i| 0.0731 * f64::from(i)) {
                let mut y = [1.0];
                let f = |t: f64, y: &[f64], f: &mut [f64]| f[0] = f64::from(t > jump) - y[0];
                mixed(method, tol).run(f, 0.0, 3.0, &mut y).unwrap();
                let error = (y[0] - ((-3f64).exp() + 1.0 - (jump - 3.0).exp())).abs();
                assert!(error < 2e3 * tol, "{method:?}, {tol}, {jump}: {error}");
            }
        }
    }
}

#[test]
fn one_stray_nan_never_spoils_a_result() {
    for method in METHODS {
        for bad_call in 1..80 {
            let (mut y, mut calls) = ([0.0, 1.0], 0);
            let f = |t: f64, y: &[f64], slope: &mut [f64]| {
                oscillator(t, y, slope);
                calls += 1;
                if calls == bad_call {
                    slope[1] = [f64::NAN, f64::INFINITY][calls % 2];
                }
            };
            let outcome = Integration::new(method, Tolerance::mixed(1e-6))
                .output(&[0.4, 1.1], &mut |t, y| {
                    assert!((y[0] - t.sin()).abs() < 1e-4)
                })
                .until(&mut |_, y| y[1])
                .run(f, 0.0, 3.0, &mut y);
            let t = match outcome {
                Ok(arrival) => arrival.t,
                Err(IntegrationError::Stopped {
                    t,
                    cause: Breakdown::NotFinite,
                }) => t,
                Err(other) => panic!("{method:?}, {bad_call}: {other}"),
            };
            assert!(
                (y[0] - t.sin()).abs() < 1e-4,
                "{method:?}, {bad_call}: {t}, {y:?}"
            );
        }
    }
}

#[test]
fn f_is_only_evaluated_within_the_range() {
    for method in METHODS {
        for (start, end) in [
            (0.1f64, 0.3),
            (1.0, 1f64.next_up()),
            (0.0, 1e-300),
            (1e9, 1e9 - 0.7),
        ] {
            let f = |t: f64, y: &[f64], slope: &mut [f64]| {
                assert!(start.min(end) <= t && t <= start.max(end));
                slope[0] = y[0];
            };
            let mut y = [1.0];
            assert_eq!(
                mixed(method, 1e-8).run(f, start, end, &mut y).unwrap().t,
                end
            );
            assert!((y[0] - (end - start).exp()).abs() < 1e-7);
        }
    }
}

#[test]
fn an_end_that_cannot_be_reached_is_reported() {
    for method in METHODS {
        let outcome = mixed(method, 1e-6).run(|t, _, f| f[0] = t.cos(), 0.0, 1e300, &mut [0.0]);
        assert!(
            matches!(outcome, Err(IntegrationError::Stopped { .. })),
            "{method:?}: {outcome:?}"
        );
    }
}

#[test]
fn bad_arguments_are_refused() {
    let refused = |integration: Integration, y: &mut [f64]| {
        matches!(
            integration.run(oscillator, 0.0, 1.0, y),
            Err(IntegrationError::Invalid(_))
        )
    };
    let good = || Integration::new(Method::Adams, Tolerance::mixed(1e-6));
    assert!(refused(good(), &mut []));
    assert!(refused(good(), &mut [20.0, f64::NAN]));
    assert!(refused(good().max_step(0.0), &mut [0.0, 1.0]));
    assert!(refused(mixed(Method::Merson, 0.0), &mut [0.0, 1.0]));
    let mut ignore = |_: f64, _: &[f64]| ();
    let unordered = mixed(Method::Adams, 1e-6).output(&[0.5, 0.25], &mut ignore);
    assert!(refused(unordered, &mut [0.0, 1.0]));
}

#[test]
fn a_system_at_rest_feels_a_force_that_comes_later() {
    for solver in Solver::all() {
        // The push lasts from a time to this multiple of it, which is more than the gaps between
        // the points that a growing step samples.
        let reach = match solver {
            Solver::Simple(Method::Adams) => 2.2,
            _ => 3.3,
        };
        for tol in [1e-5, 1e-8] {
            for from in (0..40).map(|i| 3.0 * 0.85_f64.powi(i)) {
                let length = (reach - 1.0) * from;
                let push = |t: f64, _: &[f64], slope: &mut [f64]| {
                    let s = ((t - from) / length).clamp(0.0, 1.0);
                    slope[0] = 30.0 * (s * (1.0 - s)).powi(2) / length;
                };
                let mut y = [0.0];
                solver.run(push, (0.0, 10.0), &mut y, tol);
                assert!((y[0] - 1.0).abs() < 0.1, "{solver:?}, {tol}, {from}: {y:?}");
            }
        }
    }
}

#[test]
fn a_force_that_vanishes_at_round_times_is_felt() {
    for solver in Solver::all() {
        for end in [1.0, 10.0, 32.0, 64.0, 360.0, 1440.0] {
            let mut y = [0.0];
            let wave = |t: f64, _: &[f64], slope: &mut [f64]| slope[0] = 1.0 - (TAU * t).cos();
            solver.run(wave, (0.0, end), &mut y, 1e-7);
            assert!((y[0] / end - 1.0).abs() < 1e-3, "{solver:?}, {end}: {y:?}");
        }
    }
}

#[test]
fn a_force_that_soon_dies_away_is_felt_in_a_long_range() {
    for solver in Solver::all() {
        for end in [1e2, 1e3, 1e4] {
            let mut y = [0.0];
            solver.run(|t, _, f| f[0] = t * (-t).exp(), (0.0, end), &mut y, 1e-6);
            assert!((y[0] - 1.0).abs() < 1e-4, "{solver:?}, {end}: {y:?}");
        }
    }
}

#[test]
fn a_relative_test_allows_steps_that_dwarf_the_solution() {
    let long = METHODS.map(|method| (method, 1.0, 1e300));
    for (method, size, end) in long.into_iter().chain([(Method::Adams, 1e-280, 1e18)]) {
        let (mut y, mut calls) = ([size], 0);
        let logarithm = |t: f64, _: &[f64], slope: &mut [f64]| {
            calls += 1;
            assert!(calls < 100_000, "{method:?} crawls at {t}");
            slope[0] = size / t;
        };
        relative(method, 1e-6)
            .run(logarithm, 1.0, end, &mut y)
            .unwrap();
        let exact = size * (1.0 + end.ln());
        assert!((y[0] / exact - 1.0).abs() < 1e-2, "{method:?}: {y:?}");
    }
}
