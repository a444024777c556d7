//! Coefficients that are less smooth than the caller says.

use crate::random::uniform;
use quadode::ode::sturm_liouville::*;
use std::f64::consts::PI;

/// Solves with y = 0 at both ends, for `equation(x, piece)` = [p, λ - q].
fn solve(
    points: &[f64],
    equation: impl Fn(f64, usize) -> [f64; 2],
    request: Request,
) -> Result<Eigenvalue, Error> {
    let mut coefficients = |x, lambda: f64, piece| {
        let [p, potential] = equation(x, piece);
        Coefficients {
            p,
            q: lambda - potential,
            dq: 1.0,
        }
    };
    Problem::new(points, &mut coefficients, &mut |_| [[0.0, 1.0]; 2]).eigenvalue(request)
}

#[test]
fn the_bound_holds_across_an_undeclared_jump() {
    for n in 1..=150 {
        let (place, size) = (0.3 + 2.4 * uniform(n, 0), 100f64.powf(uniform(n, 1)));
        let equation = |x: f64, beyond: bool| {
            let jump = size * f64::from(beyond);
            [
                [1.0, jump],
                [1.0 + jump, 0.0],
                [1.0, 5.0 * x * x + 0.01 * jump],
            ][n as usize % 3]
        };
        let index = (6.0 * uniform(n, 2)) as usize;
        let declared = |x, piece| equation(x, piece == 1);
        let exact = solve(&[0.0, place, 3.0], declared, Request::new(index, 1e-11)).unwrap();
        let request = Request::new(index, 10f64.powf(-3.0 - 5.0 * uniform(n, 3)));
        let found = solve(&[0.0, 3.0], |x, _| equation(x, x > place), request).unwrap();
        let error = (found.value - exact.value).abs();
        assert!(error <= found.error, "{n}: {found:?}, not {exact:?}");
    }
}

#[test]
fn a_tolerance_beyond_reach_still_gives_the_eigenvalue() {
    for n in 1..=30 {
        let (place, size) = (0.3 + 2.4 * uniform(n, 0), 100f64.powf(uniform(n, 1)));
        let potential = |beyond: bool| [1.0, size * f64::from(beyond)];
        let request = |tolerance| Request::new(n as usize % 6, tolerance);
        let declared = |_, piece| potential(piece == 1);
        let exact = solve(&[0.0, place, PI], declared, request(1e-12)).unwrap();
        let hidden = solve(&[0.0, PI], |x, _| potential(x > place), request(1e-15));
        let Err(Error::ToleranceTooSmall { value, error }) = hidden else {
            panic!("{n}: {hidden:?}");
        };
        assert!(
            (value - exact.value).abs() <= error + exact.error && error < 1e-8,
            "{n}: {hidden:?}"
        );
    }
}
