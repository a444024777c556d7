//! The series converge to rounding error, and resonance is not mistaken for a solution.

use crate::problems::Cash;
use quadode::ode::boundary::chebyshev::Series;
use quadode::ode::boundary::collocation::{Condition, Error, Layout, solve};
use std::f64::consts::PI;

fn value(x: f64, value: f64) -> Condition {
    Condition {
        x,
        unknown: 0,
        derivative: 0,
        value,
    }
}

fn true_error(series: &Series, exact: impl Fn(f64) -> f64) -> f64 {
    let (a, b) = series.range;
    let points = (0..=200).map(|i| a + (b - a) * f64::from(i) / 200.0);
    points.fold(0.0, |most, x| most.max((series.at(x) - exact(x)).abs()))
}

#[test]
fn layer_problems_converge_spectrally() {
    for number in Cash::NUMBERS {
        let problem = Cash {
            number,
            epsilon: 0.05,
        };
        let range = problem.range();
        let conditions = [range.0, range.1].map(|x| value(x, problem.exact(x)[0]));
        let layout = Layout {
            range,
            unknowns: 1,
            order: 2,
            terms: 140,
            points: 160,
        };
        let y = solve(layout, &conditions, |_, x, factors| {
            let f = |y, slope| problem.second_derivative(x, y, slope);
            factors.copy_from_slice(&[f(0.0, 0.0) - f(1.0, 0.0), f(0.0, 0.0) - f(0.0, 1.0), 1.0]);
            f(0.0, 0.0)
        });
        let error = true_error(&y.unwrap()[0], |x| problem.exact(x)[0]);
        assert!(error < 1e-9, "problem {number}: {error:e}");
    }
}

#[test]
fn a_clamped_beam_bends_alike_at_any_length() {
    for length in [1e-6, 3.0, 1e6_f64] {
        let clamp = |x| {
            [0, 1].map(|derivative| Condition {
                derivative,
                ..value(x, 0.0)
            })
        };
        let layout = Layout {
            range: (0.0, length),
            unknowns: 1,
            order: 4,
            terms: 9,
            points: 7,
        };
        let y = solve(
            layout,
            &[clamp(0.0), clamp(length)].concat(),
            |_, _, factors| {
                factors[4] = 1.0;
                24.0
            },
        );
        assert!(
            true_error(&y.unwrap()[0], |x| (x * (length - x)).powi(2)) < 1e-14 * length.powi(4)
        );
    }
}

fn oscillator(length: f64, end: f64, terms: usize, points: usize) -> Result<Vec<Series>, Error> {
    let layout = Layout {
        range: (0.0, length),
        unknowns: 1,
        order: 2,
        terms,
        points,
    };
    solve(
        layout,
        &[value(0.0, 0.0), value(length, end)],
        |_, _, factors| {
            factors.copy_from_slice(&[1.0, 0.0, 1.0]);
            0.0
        },
    )
}

#[test]
fn resonance_gives_a_true_solution_or_none() {
    for terms in 10..40 {
        for points in [terms - 2, terms + 1, 3 * terms] {
            let outcome = oscillator(2.0 * PI, 1.0, terms, points);
            assert!(
                outcome.is_err(),
                "{terms} terms, {points} points: {outcome:?}"
            );
            if let Ok(y) = oscillator(2.0 * PI, 0.0, terms, points) {
                assert_eq!(true_error(&y[0], |_| 0.0), 0.0);
            }
        }
    }
    let length = 2.0 * PI - 1e-4;
    let y = oscillator(length, 1.0, 24, 30).unwrap();
    assert!(true_error(&y[0], |x| x.sin() / length.sin()) < 1e-6);
}
