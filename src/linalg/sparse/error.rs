//! Why a sparse matrix could not be stored or factorised.

use super::Storage;
use crate::linalg::FactorError;
use crate::memory::OutOfMemory;
use std::collections::TryReserveError;
use std::fmt;

/// A fault in a pattern given by columns. Everything counts from 1, as it does in the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PatternError {
    /// The pattern has no columns.
    Empty,
    /// The first column does not start at 1.
    FirstStart {
        /// Where it starts.
        found: i64,
    },
    /// A column ends before it starts.
    DecreasingStart {
        /// The column.
        column: i64,
        /// Where it starts.
        start: i64,
        /// Where the next one starts.
        next: i64,
    },
    /// The columns run past the end of the row indices.
    TooFewRows {
        /// The number of indices that the columns take.
        needed: i64,
        /// The number given.
        found: i64,
    },
    /// A row index is outside the matrix.
    RowOutOfRange {
        /// Its place among the row indices.
        position: i64,
        /// Its value.
        row: i64,
    },
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Empty => f.write_str("the pattern has no columns"),
            Self::FirstStart { found } => {
                write!(f, "column 1 starts at {found}, but must start at 1")
            }
            Self::DecreasingStart {
                column,
                start,
                next,
            } => {
                write!(
                    f,
                    "column {column} starts at {start}, but the next starts at {next}"
                )
            }
            Self::TooFewRows { needed, found } => {
                write!(
                    f,
                    "the columns take {needed} row indices, but there are only {found}"
                )
            }
            Self::RowOutOfRange { position, row } => {
                write!(
                    f,
                    "row index {position} is {row}, which is outside the matrix"
                )
            }
        }
    }
}

impl std::error::Error for PatternError {}

/// Why a sparse matrix could not be stored or factorised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// The pattern given is not valid.
    Pattern(PatternError),
    /// The integers do not hold a finished pattern.
    NoPattern,
    /// A slice is too short. These lengths are needed.
    TooSmall(Storage),
    /// The matrix has no factors.
    Factor(FactorError),
    /// Temporary storage could not be allocated.
    OutOfMemory,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pattern(error) => error.fmt(f),
            Self::NoPattern => f.write_str("the integer workspace holds no sparsity pattern"),
            Self::TooSmall(Storage { reals, integers }) => {
                write!(
                    f,
                    "the sparse factors need {reals} reals and {integers} integers"
                )
            }
            Self::Factor(error) => error.fmt(f),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<PatternError> for Error {
    fn from(error: PatternError) -> Self {
        Self::Pattern(error)
    }
}

impl From<FactorError> for Error {
    fn from(error: FactorError) -> Self {
        Self::Factor(error)
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
