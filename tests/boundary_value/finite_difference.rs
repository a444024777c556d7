//! Success must mean that every component is within the tolerance at every point.

use crate::problems::*;
use quadode::ode::boundary::finite_difference::{Error, Profile, Solution, solve};
use std::f64::consts::PI;

const ROOM: usize = 5000;

fn profile<const N: usize>(
    (a, b): (f64, f64),
    points: u32,
    y: impl Fn(f64) -> [f64; N],
) -> Profile {
    let x: Vec<f64> = (0..points)
        .map(|i| a + (b - a) * f64::from(i) / f64::from(points - 1))
        .collect();
    Profile {
        y: x.iter().flat_map(|&x| y(x)).collect(),
        x,
    }
}

/// `y'' = f(x, y, y')`, with the values `ends`.
fn second_order(
    f: &dyn Fn(f64, f64, f64) -> f64,
    ends: [f64; 2],
    guess: Profile,
    tolerance: f64,
    room: usize,
) -> Result<Solution, Error> {
    let given = guess.x.clone();
    let solution = solve(
        |x, y, out| out.copy_from_slice(&[y[1], f(x, y[0], y[1])]),
        |ya, yb, g| g.copy_from_slice(&[ya[0] - ends[0], yb[0] - ends[1]]),
        guess,
        tolerance,
        room,
    )?;
    let x = &solution.profile.x;
    assert!(x.len() <= room && x.is_sorted_by(|a, b| a < b) && given.iter().all(|p| x.contains(p)));
    Ok(solution)
}

/// The line through the values `ends`, on the default mesh of four points.
fn line((a, b): (f64, f64), ends: [f64; 2]) -> Profile {
    let slope = (ends[1] - ends[0]) / (b - a);
    profile((a, b), 4, |x| [ends[0] + slope * (x - a), slope])
}

fn true_error(Solution { profile, .. }: &Solution, exact: impl Fn(f64) -> [f64; 2]) -> f64 {
    let exact = profile.x.iter().flat_map(|&x| exact(x));
    exact
        .zip(&profile.y)
        .fold(0.0, |most, (exact, y)| most.max((exact - y).abs()))
}

/// Checks an error, and makes a cell of a table.
fn cell(solution: &Solution, error: f64, tolerance: f64) -> String {
    assert!(
        error <= tolerance,
        "error {error:e}, tolerance {tolerance:e}"
    );
    format!(" {} ({:.2}) |", solution.profile.x.len(), error / tolerance)
}

fn solve_cash(problem: Cash, tolerance: f64, room: usize) -> Result<(Solution, f64), Error> {
    let (a, b) = problem.range();
    let ends = [a, b].map(|x| problem.exact(x)[0]);
    let f = |x, y, slope| problem.second_derivative(x, y, slope);
    let solution = second_order(&f, ends, line((a, b), ends), tolerance, room)?;
    let error = true_error(&solution, |x| problem.exact(x));
    Ok((solution, error))
}

#[test]
fn layer_problems_meet_their_tolerances() {
    println!(
        "\n| problem | ε = 1e-3, TOL = 1e-3 | 1e-3, 1e-6 | 1e-4, 1e-3 | 1e-4, 1e-6 | 1e-4, 1e-8 |"
    );
    for number in Cash::NUMBERS {
        let cases = [
            (1e-3, 1e-3),
            (1e-3, 1e-6),
            (1e-4, 1e-3),
            (1e-4, 1e-6),
            (1e-4, 1e-8),
        ];
        let cells = cases.map(|(epsilon, tolerance)| {
            match solve_cash(Cash { number, epsilon }, tolerance, ROOM) {
                Ok((solution, error)) => cell(&solution, error, tolerance),
                // Here y' reaches 6e5, and the problem is ill-conditioned.
                Err(Error::RoundOff(_)) if number == 9 && tolerance < 1e-3 => " round-off |".into(),
                Err(error) => panic!("problem {number}, {epsilon:e}, {tolerance:e}: {error}"),
            }
        });
        println!("| Cash {number} |{}", cells.concat());
    }
}

/// Loose tolerances and cramped meshes are where an estimate is likeliest to mislead.
#[test]
fn success_is_never_false() {
    let (mut successes, mut runs) = (0, 0);
    for number in Cash::NUMBERS {
        for epsilon in [0.3, 0.03, 4e-3, 7e-4, 1e-4] {
            for (tolerance, room) in [
                (0.3, 32),
                (0.02, 500),
                (1e-3, 40),
                (3e-5, 100),
                (1e-7, 64),
                (1e-10, 700),
            ] {
                runs += 1;
                if let Ok((_, error)) = solve_cash(Cash { number, epsilon }, tolerance, room) {
                    assert!(
                        error <= tolerance,
                        "problem {number}, {epsilon:e}, {tolerance:e}: {error:e}"
                    );
                    successes += 1;
                }
            }
        }
    }
    println!("\n{successes} of {runs} runs succeed");
    assert!(4 * successes >= 3 * runs);
}

fn solve_bratu(lambda: f64, height: f64, tolerance: f64) -> Result<Solution, Error> {
    let guess = profile((0.0, 1.0), 9, |x| {
        [height * (PI * x).sin(), height * PI * (PI * x).cos()]
    });
    second_order(
        &|_, y, _| -lambda * y.exp(),
        [0.0; 2],
        guess,
        tolerance,
        ROOM,
    )
}

#[test]
fn nonlinear_problems_meet_their_tolerances() {
    const TOLERANCES: [f64; 3] = [1e-3, 1e-6, 1e-9];
    println!("\n| problem | TOL = 1e-3 | 1e-6 | 1e-9 |");
    for (lambda, height) in [(1.0, 0.0), (1.0, 4.0), (3.5, 0.0), (3.5, 2.0)] {
        let bratu = Bratu::new(lambda, height > 0.0);
        let cells = TOLERANCES.map(|tolerance| {
            let solution = solve_bratu(lambda, height, tolerance).unwrap();
            cell(
                &solution,
                true_error(&solution, |x| bratu.exact(x)),
                tolerance,
            )
        });
        let branch = if height > 0.0 { "upper" } else { "lower" };
        println!("| Bratu, λ = {lambda}, {branch} branch |{}", cells.concat());
    }
    for mu in [1.0, 5.0, 10.0, 15.0] {
        let slopes = troesch_slopes(mu);
        let cells = TOLERANCES.map(|tolerance| {
            let (f, guess) = (
                |_, y: f64, _| mu * (mu * y).sinh(),
                line((0.0, 1.0), [0.0, 1.0]),
            );
            let solution = second_order(&f, [0.0, 1.0], guess, tolerance, ROOM).unwrap();
            let y = &solution.profile.y;
            let error = (y[1] - slopes[0])
                .abs()
                .max((y[y.len() - 1] - slopes[1]).abs());
            cell(&solution, error, tolerance)
        });
        println!("| Troesch, μ = {mu} |{}", cells.concat());
    }
    for (beta, shear) in FALKNER_SKAN {
        let cells = TOLERANCES.map(|tolerance| {
            let solution = solve(
                |_, y, f| falkner_skan(beta, y, f),
                |ya, yb, g| g.copy_from_slice(&[ya[0], ya[1], yb[1] - 1.0]),
                profile((0.0, 10.0), 11, |x| [x, x / 10.0, 0.0]),
                tolerance,
                ROOM,
            );
            let solution = solution.unwrap();
            cell(&solution, (solution.profile.y[2] - shear).abs(), tolerance)
        });
        println!("| Falkner-Skan, β = {beta} |{}", cells.concat());
    }
}

#[test]
fn bratu_has_no_solution_past_its_fold() {
    for tolerance in [1e-2, 1e-8] {
        for lambda in [Bratu::FOLD + 1e-3, 3.6, 5.0, 50.0] {
            assert_eq!(
                solve_bratu(lambda, 0.0, tolerance),
                Err(Error::NoConvergence),
                "{lambda}"
            );
        }
    }
    let lambda = Bratu::FOLD - 1e-3;
    let solution = solve_bratu(lambda, 0.0, 1e-8).unwrap();
    assert!(true_error(&solution, |x| Bratu::new(lambda, false).exact(x)) <= 1e-8);
}

#[test]
fn resonance_gives_a_true_solution_or_none() {
    let run = |end: f64, tolerance: f64| {
        let guess = profile((0.0, 2.0 * PI), 9, |x| [x.sin(), x.cos()]);
        second_order(&|_, y, _| -y, [0.0, end], guess, tolerance, ROOM)
    };
    for tolerance in [1e-2, 1e-5, 1e-9] {
        let solution = run(0.0, tolerance).unwrap();
        let amplitude = solution.profile.y[1];
        assert!(true_error(&solution, |x| [amplitude * x.sin(), amplitude * x.cos()]) <= tolerance);
        assert!(run(1.0, tolerance).is_err());
    }
}

#[test]
fn forcing_that_vanishes_on_the_first_mesh_is_seen() {
    for k in [3.0 * PI, 6.0 * PI, 12.0 * PI] {
        let f = |x: f64, _, _| -k * k * (k * x).sin();
        let solution = second_order(&f, [0.0; 2], line((0.0, 1.0), [0.0; 2]), 1e-5, ROOM).unwrap();
        assert!(true_error(&solution, |x| [(k * x).sin(), k * (k * x).cos()]) <= 1e-5);
    }
}

#[test]
fn a_jump_in_the_derivative_is_resolved() {
    for at in [0.1, 0.37, 0.5, 0.618, 2.0 / 3.0, 0.93] {
        let exact = |x: f64| [0.5 * (x - at).max(0.0).powi(2), (x - at).max(0.0)];
        let ends = [0.0, exact(1.0)[0]];
        for tolerance in [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8] {
            let f = |x: f64, _, _| f64::from(x > at);
            let solution = second_order(&f, ends, line((0.0, 1.0), ends), tolerance, ROOM).unwrap();
            cell(&solution, true_error(&solution, exact), tolerance);
        }
    }
}

#[test]
fn the_scale_of_the_solution_does_not_matter() {
    let bratu = Bratu::new(1.0, false);
    for scale in [1e-40, 1e40] {
        let f = |_, y: f64, _| -scale * (y / scale).exp();
        let solution =
            second_order(&f, [0.0; 2], line((0.0, 1.0), [0.0; 2]), 1e-8 * scale, ROOM).unwrap();
        assert!(true_error(&solution, |x| bratu.exact(x).map(|y| y * scale)) <= 1e-8 * scale);
    }
}

#[test]
fn periodic_conditions_hold_with_a_growing_mode() {
    let solution = solve(
        |x, y, f| f.copy_from_slice(&[y[1], 1e4 * y[0] - 10_001.0 * (x + 1.0).cos()]),
        |ya, yb, g| g.copy_from_slice(&[ya[0] - yb[0], ya[1] - yb[1]]),
        line((0.0, 2.0 * PI), [0.0; 2]),
        1e-9,
        ROOM,
    );
    assert!(true_error(&solution.unwrap(), |x| [(x + 1.0).cos(), -(x + 1.0).sin()]) <= 1e-9);
}

#[test]
fn limits_are_reported() {
    let problem = Cash {
        number: 18,
        epsilon: 1e-4,
    };
    assert!(matches!(
        solve_cash(problem, 1e-8, 32),
        Err(Error::TooFewPoints(_))
    ));
    assert!(matches!(solve_bratu(1.0, 0.0, 1e-18), Err(Error::RoundOff(error)) if error < 1e-14));
    assert!(solve_bratu(1.0, 0.0, 1e-14).is_ok());
    assert_eq!(solve_bratu(1.0, 0.0, f64::NAN), Err(Error::InvalidInput));
}

/// The Jacobians and the corrections are formed 512 intervals at a time.
#[test]
fn a_long_mesh_is_solved_without_seams() {
    let exact = |x: f64| [(40.0 * x).sin(), 40.0 * (40.0 * x).cos()];
    let f = |x, y: f64, _| y.powi(3) - exact(x)[0].powi(3) - 1600.0 * exact(x)[0];
    for points in [513, 514, 1025, 1300] {
        let guess = profile((0.0, 1.0), points, |_| [0.0; 2]);
        let solution = second_order(&f, [0.0, exact(1.0)[0]], guess, 1e-9, ROOM).unwrap();
        assert_eq!(solution.profile.x.len(), points as usize);
        assert!(true_error(&solution, exact) <= 1e-9);
    }
}
