//! Why a search fails.

use super::Coefficients;
use crate::OutOfMemory;
use std::fmt;

/// Why no eigenvalue was found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The problem or the request is not valid.
    Invalid(Input),
    /// The equation cannot be integrated for a trial value of λ.
    Integration {
        /// What went wrong.
        fault: Fault,
        /// Where.
        x: f64,
        /// The trial value.
        lambda: f64,
    },
    /// Ten trial values, from the first of these to the second, did not enclose the eigenvalue.
    NotBracketed(f64, f64),
    /// The iterations allowed were used up.
    TooManyIterations,
    /// Rounding errors, or noise or jumps in the coefficients, keep the bound on the error above the tolerance.
    ToleranceTooSmall {
        /// The best estimate.
        value: f64,
        /// The bound on its error.
        error: f64,
    },
    /// The miss-distance changes sign at this λ by a jump, which is no eigenvalue.
    Jump(f64),
}

/// The part of the input that is not valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// There are fewer than two points, or they do not ascend over a finite range.
    Points,
    /// The tolerance is not positive and finite.
    Tolerance,
    /// The guess or its step is not finite.
    Guess,
    /// A longest step is NaN.
    LongestStep,
}

/// Why the equation cannot be integrated.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fault {
    /// These boundary values are both zero, or not finite.
    BoundaryValues([f64; 2]),
    /// p is zero where a boundary condition is imposed.
    SingularBoundary,
    /// p has this value, which is zero or of the other sign than at the first point.
    SignOfP(f64),
    /// A coefficient is NaN or infinite.
    NotFinite(Coefficients),
    /// The evaluations allowed for one trial value were used up.
    TooManyEvaluations,
    /// The first step in a piece would be too short for x to resolve.
    FirstStepTooSmall,
    /// A later step would be.
    StepTooSmall,
    /// The solution oscillates or grows so fast that a million steps did not cross the range.
    TooManySteps,
    /// The mesh does not fit in memory.
    OutOfMemory,
}

impl Fault {
    /// Whether a looser local tolerance might avoid it.
    pub(super) fn concerns_step(self) -> bool {
        matches!(
            self,
            Self::FirstStepTooSmall | Self::StepTooSmall | Self::TooManySteps
        )
    }
}

/// A fault, with the state of the integration at that moment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Breakdown {
    pub fault: Fault,
    pub x: f64,
    pub piece: usize,
    /// Whether the integration came from the last point.
    pub backward: bool,
    /// The last mesh point and the local tolerance, unless the integration never began.
    pub reached: Option<(super::Point, f64)>,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(input) => f.write_str(match input {
                Input::Points => "the points must ascend over a finite range",
                Input::Tolerance => "the tolerance must be positive and finite",
                Input::Guess => "the guess and its step must be finite",
                Input::LongestStep => "a longest step is NaN",
            }),
            Self::Integration { fault, x, lambda } => {
                write!(f, "at x = {x:?}, with the trial value {lambda:?}, {fault}")
            }
            Self::NotBracketed(low, high) => write!(
                f,
                "ten trial values from {low:?} to {high:?} did not enclose the eigenvalue"
            ),
            Self::TooManyIterations => f.write_str("the iterations allowed were used up"),
            Self::ToleranceTooSmall { value, error } => write!(
                f,
                "rounding errors, or rough coefficients, leave the eigenvalue {value:?} uncertain \
                 by {error:.2e}, which is more than the tolerance allows"
            ),
            Self::Jump(lambda) => write!(
                f,
                "the miss-distance jumps across zero at {lambda:?}, which is no eigenvalue: q or \
                 a boundary condition is not monotonic there"
            ),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BoundaryValues([y, flux]) => write!(
                f,
                "the boundary values are {y:?} and {flux:?}, but must be finite and not both zero"
            ),
            Self::SingularBoundary => f.write_str("p is zero where a boundary condition holds"),
            Self::SignOfP(p) => write!(f, "p = {p:?}, but must not vanish or change sign"),
            Self::NotFinite(Coefficients { p, q, dq }) => write!(
                f,
                "p = {p:?}, q = {q:?} and its derivative is {dq:?}, but all must be finite"
            ),
            Self::TooManyEvaluations => f.write_str("the evaluations allowed were used up"),
            Self::FirstStepTooSmall => f.write_str("the first step is too short to make progress"),
            Self::StepTooSmall => f.write_str("the step has become too short to make progress"),
            Self::TooManySteps => f.write_str("a million steps have not crossed the range"),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
