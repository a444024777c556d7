//! Shooting and matching: finds the parameters for which a solution from one end of a range meets
//! the solution from the other. The equations, the end values and the range may all depend on them.
//!
//! Merson's method integrates, and a damped Newton iteration corrects the parameters. The result is
//! then found again with a stricter local tolerance, until it stops changing.

mod jacobian;
mod newton;
mod shot;

pub(crate) use newton::Shooter;

use crate::OutOfMemory;
use crate::ode::stepper::Breakdown;
use std::fmt;

/// A range, in either direction, and the point in it at which the two solutions are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Range {
    /// The first end.
    pub start: f64,
    /// The second end.
    pub end: f64,
    /// The matching point, which may be either end.
    pub meeting: f64,
}

/// An iteration of Newton's method, before its correction is made.
pub(crate) struct Iteration<'a> {
    pub parameters: &'a [f64],
    /// The solution from the second end, less that from the first.
    pub mismatch: &'a [f64],
    /// The length of the correction that led here, and of the next by the same Jacobian.
    pub norms: Option<(f64, f64)>,
}

/// What the solver asks of a problem. It calls [`Self::ends`] whenever the parameters change, before
/// the derivative is wanted with them.
pub(crate) trait Problem {
    /// Sets the values at both ends, which start at zero, and returns the range.
    fn ends(&mut self, parameters: &[f64], at_start: &mut [f64], at_end: &mut [f64]) -> Range;

    /// `y` is a copy, and may be spoilt.
    fn derivative(&mut self, x: f64, y: &mut [f64], parameters: &[f64], f: &mut [f64]);

    fn observe(&mut self, _iteration: Iteration<'_>) {}
}

/// The tolerances, each of which is multiplied by one plus the size of what it controls.
pub(crate) struct Settings {
    /// For each component: its local error, and its mismatch.
    pub component_tolerances: Vec<f64>,
    pub parameter_tolerances: Vec<f64>,
    /// The first of the components that are matched, which are as many as the parameters.
    pub first_matched: usize,
    /// The first step to try, or 0 to have one chosen.
    pub first_step: f64,
}

/// Where and why an integration stopped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The point reached.
    pub x: f64,
    /// The solution there.
    pub y: Vec<f64>,
    /// What went wrong.
    pub cause: Breakdown,
    /// Whether not even one step was taken.
    pub is_at_start: bool,
    /// The parameter that had been perturbed to form the Jacobian, if any.
    pub perturbed: Option<usize>,
}

/// Why the parameters were not found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The guess or the tolerance breaks the rules of [`solve`].
    InvalidInput,
    /// The range is not finite, or does not contain its matching point.
    InvalidRange(Range),
    /// An integration failed.
    Integration(Stop),
    /// The mismatch does not depend on this parameter.
    IdleParameter(usize),
    /// The Jacobian is singular, and the mismatch is not one that the parameters can remove.
    Singular,
    /// No correction makes progress: the guess is too poor, or there is no solution.
    NoProgress,
    /// The corrections make progress, but do not converge.
    TooManyIterations,
    /// The parameters keep changing as the integration is made more accurate.
    IllConditioned,
    /// The problem does not fit in memory.
    OutOfMemory,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidInput => write!(f, "the first guess or the tolerance is invalid"),
            Self::InvalidRange(Range {
                start,
                end,
                meeting,
            }) => write!(
                f,
                "the range is from {start:?} to {end:?}, but must be finite and contain the \
                 matching point, {meeting:?}"
            ),
            Self::Integration(Stop { x, cause, .. }) => {
                write!(f, "the integration stopped at x = {x:?}: {cause}")
            }
            Self::IdleParameter(i) => {
                write!(
                    f,
                    "the mismatch does not depend on the parameter at index {i}"
                )
            }
            Self::Singular => write!(f, "the Jacobian matrix is singular"),
            Self::NoProgress => write!(
                f,
                "the Newton iteration makes no progress: the estimates are too poor, shooting is \
                 too unstable, or there is no solution"
            ),
            Self::TooManyIterations => write!(
                f,
                "the Newton iteration has not converged in {} steps: the estimates are too poor, or \
                 there is no solution",
                newton::MOST_ITERATIONS
            ),
            Self::IllConditioned => write!(
                f,
                "the parameters keep changing as the integration is made more accurate: the problem \
                 has no solution, or is too ill-conditioned for the tolerance"
            ),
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

impl<F, E> Problem for (F, E)
where
    F: FnMut(f64, &[f64], &[f64], &mut [f64]),
    E: FnMut(&[f64], &mut [f64], &mut [f64]) -> Range,
{
    fn ends(&mut self, parameters: &[f64], at_start: &mut [f64], at_end: &mut [f64]) -> Range {
        self.1(parameters, at_start, at_end)
    }

    fn derivative(&mut self, x: f64, y: &mut [f64], parameters: &[f64], f: &mut [f64]) {
        self.0(x, y, parameters, f);
    }
}

/// Finds the n parameters `p` of a system of n equations, each within `tolerance * (1 + |p|)`.
///
/// `derivative(x, y, p, f)` fills `f`. `ends(p, at_start, at_end)` sets the solution at both ends,
/// and returns the range. The `guess` must be finite, and not empty.
///
/// ```
/// use quadode::ode::boundary::shooting::{Range, solve};
///
/// // The eigenvalue p[0] of y'' + p[0] y = 0, y(0) = y(1) = 0. The last slope is p[1].
/// let p = solve(
///     |_, y, p, f| f.copy_from_slice(&[y[1], -p[0] * y[0]]),
///     |p, at_start, at_end| {
///         at_start.copy_from_slice(&[0.0, 1.0]);
///         at_end.copy_from_slice(&[0.0, p[1]]);
///         Range { start: 0.0, end: 1.0, meeting: 0.5 }
///     },
///     &[8.0, -0.5],
///     1e-8,
/// )?;
/// assert!((p[0].sqrt() - std::f64::consts::PI).abs() < 1e-8);
/// # Ok::<(), quadode::ode::boundary::shooting::Error>(())
/// ```
pub fn solve(
    derivative: impl FnMut(f64, &[f64], &[f64], &mut [f64]),
    ends: impl FnMut(&[f64], &mut [f64], &mut [f64]) -> Range,
    guess: &[f64],
    tolerance: f64,
) -> Result<Vec<f64>, Error> {
    if !(!guess.is_empty() && super::all_moderate(guess) && tolerance > 0.0) {
        return Err(Error::InvalidInput);
    }
    let settings = Settings {
        component_tolerances: vec![tolerance; guess.len()],
        parameter_tolerances: vec![tolerance; guess.len()],
        first_matched: 0,
        first_step: 0.0,
    };
    let mut problem = (derivative, ends);
    let mut shooter = Shooter::new(&mut problem, settings, guess.to_vec())?;
    shooter.solve(&mut [])?;
    Ok(shooter.parameters)
}
