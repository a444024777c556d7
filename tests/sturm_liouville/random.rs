//! Seeded problems with several wells, and absurd requests.

use quadode::ode::sturm_liouville::*;
use std::f64::consts::PI;

const PROBLEMS: u32 = 500;

/// Coordinate `axis` of point `n` of a Kronecker sequence, in [0, 1).
pub fn uniform(n: u32, axis: usize) -> f64 {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    (f64::from(n) * f64::from(primes[axis]).sqrt()).fract()
}

fn solve(n: u32, request: Request) -> Result<Eigenvalue, Error> {
    let u: [f64; 8] = std::array::from_fn(|axis| uniform(n, axis));
    let depth = 10f64.powf(3.0 * u[0]);
    let mut equation = |x: f64, lambda: f64, _| {
        let potential = depth * ((8.0 * u[1] * x).cos() + u[2] * (3.0 * x).sin());
        let weight = (2.0 * u[3] * (2.0 * x).cos()).exp();
        Coefficients {
            p: (3.0 * u[4] * (x + 6.0 * u[5]).sin()).exp(),
            q: lambda * weight - potential,
            dq: weight,
        }
    };
    let ray = |u: f64| <[f64; 2]>::from((7.0 * u).sin_cos());
    Problem::new(&[0.0, 3.0], &mut equation, &mut |_| [ray(u[6]), ray(u[7])]).eigenvalue(request)
}

#[test]
fn the_bound_holds_from_a_blind_guess() {
    for n in 1..=PROBLEMS {
        let request = Request {
            index: (30.0 * uniform(n, 8).powi(3)) as usize,
            tolerance: 10f64.powf(-2.0 - 6.0 * uniform(n, 9)),
            guess: 400.0 * (uniform(n, 10) - 0.5),
            step: 20.0 * (uniform(n, 11) - 0.3),
        };
        let [found, exact] = [request, Request::new(request.index, 1e-10)].map(|request| {
            solve(n, request).unwrap_or_else(|error| panic!("{n}, {request:?}: {error}"))
        });
        assert!(found.iterations <= 15, "{n}: more than D02KAF allows");
        let error = (found.value - exact.value).abs();
        assert!(
            error <= found.error + exact.error,
            "{n}: {found:?}, not {exact:?}"
        );
    }
}

#[test]
fn absurd_requests_end() {
    let solve = |request| {
        let mut string = |_, q, _| Coefficients { p: 1.0, q, dq: 1.0 };
        Problem::new(&[0.0, PI], &mut string, &mut |_| [[0.0, 1.0]; 2]).eigenvalue(request)
    };
    let fault = |request| match solve(request) {
        Err(Error::Integration { fault, .. }) => fault,
        other => panic!("{request:?}: {other:?}"),
    };
    let sound = Request::new(2, 1e-6);
    assert_eq!(
        fault(Request {
            index: usize::MAX,
            ..sound
        }),
        Fault::TooManySteps
    );
    assert_eq!(
        fault(Request {
            guess: -1e300,
            ..sound
        }),
        Fault::TooManySteps
    );
    for request in [
        Request {
            tolerance: f64::MAX,
            ..sound
        },
        Request {
            step: 5e-324,
            ..sound
        },
    ] {
        let found = solve(request).unwrap();
        assert!((found.value - 9.0).abs() <= found.error, "{request:?}");
    }
    let Err(Error::ToleranceTooSmall { value, error }) = solve(Request::new(2, 5e-324)) else {
        panic!("the tolerance cannot be met");
    };
    assert!((value - 9.0).abs() <= error && error < 1e-12);
}
