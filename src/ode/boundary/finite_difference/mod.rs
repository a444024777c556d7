//! Finite differences with deferred correction, for `y' = f(x, y)`, `g(y(a), y(b)) = 0`.
//!
//! The method is Pereyra's: the trapezoidal rule is solved by Newton's method, and then again and
//! again with an estimate of its truncation error on the right-hand side, gaining two orders each
//! time. When that stops paying, points are added so as to spread the error evenly.

mod adapt;
mod continuation;
mod correction;
mod equations;
mod ladder;
mod mesh;
mod newton;
mod problem;

pub(crate) use adapt::Solver;
pub(crate) use mesh::uniform;
pub(crate) use problem::{Event, Problem};

use crate::OutOfMemory;
use std::fmt;

/// The fewest points on which an error can be estimated.
pub const LEAST_POINTS: usize = 4;

/// What is needed only briefly is computed for this many intervals at a time. It then stays in the
/// cache, and a large mesh takes less memory from the system, which is slow to supply it.
const WINDOW: usize = 512;

/// A vector function, given at the points of a mesh.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    /// The points, strictly rising from a to b.
    pub x: Vec<f64>,
    /// All the components at the first point, then all at the second, and so on.
    pub y: Vec<f64>,
}

impl Profile {
    /// The number of components.
    pub fn dimension(&self) -> usize {
        self.y.len() / self.x.len()
    }

    /// The components at point `i`.
    pub fn at(&self, i: usize) -> &[f64] {
        let n = self.dimension();
        &self.y[i * n..][..n]
    }
}

/// A solution that meets its tolerance.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The solution, on a mesh that has all the points of the first guess.
    pub profile: Profile,
    /// For each component, an estimate of its largest absolute error at those points.
    pub errors: Vec<f64>,
}

/// Why there is no solution within the tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The guess or the tolerance breaks the rules of [`solve`].
    InvalidInput,
    /// The derivative is NaN or infinite at this x.
    DerivativeNotFinite(f64),
    /// A boundary condition is NaN or infinite.
    ConditionNotFinite,
    /// The linearised boundary conditions are not independent.
    DependentConditions,
    /// The linearised problem has no unique solution.
    Singular,
    /// Newton's method does not converge: the guess is too poor, or there is no solution.
    NoConvergence,
    /// More points are needed. This is the estimated error.
    TooFewPoints(f64),
    /// Rounding errors exceed the tolerance. This is the estimated error.
    RoundOff(f64),
    /// Continuation was asked for, but nothing depends on its parameter.
    NoParameter,
    /// Continuation cannot get past this value of its parameter.
    ContinuationStalled(f64),
    /// The mesh does not fit in memory.
    OutOfMemory,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidInput => write!(f, "the first guess or the tolerance is invalid"),
            Self::DerivativeNotFinite(x) => {
                write!(f, "the derivative is NaN or infinite at x = {x:?}")
            }
            Self::ConditionNotFinite => write!(f, "a boundary condition is NaN or infinite"),
            Self::DependentConditions => {
                write!(f, "the Jacobian of the boundary conditions is singular")
            }
            Self::Singular => write!(f, "the Jacobian matrix is singular"),
            Self::NoConvergence => write!(
                f,
                "the Newton iteration does not converge: the first guess is too poor, or there is \
                 no solution"
            ),
            Self::TooFewPoints(error) => {
                write!(
                    f,
                    "more mesh points are needed: the estimated error is {error:.2e}"
                )
            }
            Self::RoundOff(error) => {
                write!(f, "rounding errors keep the estimated error at {error:.2e}")
            }
            Self::NoParameter => write!(f, "nothing depends on the continuation parameter"),
            Self::ContinuationStalled(at) => write!(f, "continuation cannot get past {at:?}"),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

/// Solves `y' = f(x, y)` with `g(y(a), y(b)) = 0`, to an absolute `tolerance` in every component.
///
/// `derivative(x, y, f)` and `conditions(ya, yb, g)` fill their last arguments. The `guess` must be
/// finite, on a mesh of from [`LEAST_POINTS`] to `most_points` points.
///
/// ```
/// use quadode::ode::boundary::finite_difference::{Profile, solve};
///
/// // Bratu's problem: u'' + exp(u) = 0, u(0) = u(1) = 0.
/// let solution = solve(
///     |_, y, f| f.copy_from_slice(&[y[1], -y[0].exp()]),
///     |ya, yb, g| g.copy_from_slice(&[ya[0], yb[0]]),
///     Profile { x: vec![0.0, 0.25, 0.5, 0.75, 1.0], y: vec![0.0; 10] },
///     1e-9,
///     1000,
/// )?;
/// assert!((solution.profile.at(0)[1] - 0.549_352_728_8).abs() < 1e-9);
/// # Ok::<(), quadode::ode::boundary::finite_difference::Error>(())
/// ```
pub fn solve(
    derivative: impl FnMut(f64, &[f64], &mut [f64]),
    conditions: impl FnMut(&[f64], &[f64], &mut [f64]),
    guess: Profile,
    tolerance: f64,
    most_points: usize,
) -> Result<Solution, Error> {
    let Profile { x, y } = &guess;
    let is_valid = (LEAST_POINTS..=most_points).contains(&x.len())
        && !y.is_empty()
        && y.len() % x.len() == 0
        && super::all_moderate(x)
        && super::all_moderate(y)
        && x.is_sorted_by(|left, right| left < right)
        && tolerance > 0.0;
    if !is_valid {
        return Err(Error::InvalidInput);
    }
    let mut problem = (derivative, conditions);
    let mut solver = Solver::new(&mut problem, guess, tolerance, most_points)?;
    solver.solve()?;
    Ok(solver.into_solution())
}
