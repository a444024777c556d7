//! Why an integration stops short.

use crate::OutOfMemory;
use crate::linalg::sparse;
use std::fmt;

/// Why an integration stopped short. The solution is good as far as the point that it reached.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// An argument or option is not valid. The text says which.
    Invalid(&'static str),
    /// The output point lies behind the last step.
    OutputBehind,
    /// The point that must not be passed lies behind the output point or the point reached.
    BarrierBehind,
    /// The limit on the number of steps was reached.
    TooManySteps,
    /// The tolerances are below the rounding error of the solution.
    ToleranceTooSmall {
        /// What to multiply them by.
        factor: f64,
    },
    /// The step that is needed is too small to change t.
    StepTooSmall,
    /// The error test failed repeatedly, or with the smallest step allowed.
    ErrorTest,
    /// The corrector failed to converge repeatedly, or with the smallest step allowed.
    Convergence,
    /// A component with no absolute tolerance has vanished.
    ZeroWeight {
        /// Its index.
        component: usize,
    },
    /// The equations refused every point that was tried.
    Refused,
    /// The equations or their Jacobian gave NaN or infinity at every point that was tried.
    NotFinite,
    /// No consistent initial values were found.
    Inconsistent,
    /// The iteration matrix was singular for every step that was tried.
    Singular,
    /// The sparse linear algebra could not go on.
    Sparse(sparse::Error),
    /// The equations asked for a halt.
    Halted,
    /// The monitor asked for a halt.
    Stopped,
    /// The work arrays could not be allocated.
    OutOfMemory,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Invalid(text) => text,
            Self::OutputBehind => "the output point lies behind the last step",
            Self::BarrierBehind => {
                "the point that must not be passed lies behind the output point or the point reached"
            }
            Self::TooManySteps => "the limit on the number of steps was reached",
            Self::ToleranceTooSmall { factor } => {
                return write!(f, "the tolerances are too small by a factor of {factor:.2e}");
            }
            Self::StepTooSmall => "the step that is needed is too small to change t",
            Self::ErrorTest => "the error test failed repeatedly",
            Self::Convergence => "the corrector failed to converge repeatedly",
            Self::ZeroWeight { component } => {
                return write!(f, "the error weight at index {component} is zero");
            }
            Self::Refused => "the equations refused every point that was tried",
            Self::NotFinite => "the equations or their Jacobian gave NaN or infinity",
            Self::Inconsistent => "no consistent initial values were found",
            Self::Singular => "the iteration matrix is singular",
            Self::Sparse(error) => return error.fmt(f),
            Self::Halted => "the equations asked for a halt",
            Self::Stopped => "the monitor asked for a halt",
            Self::OutOfMemory => return OutOfMemory.fmt(f),
        })
    }
}

impl std::error::Error for Error {}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl From<sparse::Error> for Error {
    fn from(error: sparse::Error) -> Self {
        match error {
            sparse::Error::OutOfMemory => Self::OutOfMemory,
            _ => Self::Sparse(error),
        }
    }
}
