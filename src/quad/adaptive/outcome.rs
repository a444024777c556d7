//! How an integration ends.

use crate::OutOfMemory;
use std::fmt;

/// An approximation to an integral.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Integral {
    /// The approximation.
    pub value: f64,
    /// An estimate of its absolute error, which is normally a bound.
    pub error: f64,
    /// The number of points at which the integrand was evaluated.
    pub evaluations: usize,
}

/// An integration that did not reach its tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Error {
    /// What stopped it.
    pub cause: Cause,
    /// The best approximation found. Where there is none, or the integrand was NaN somewhere, the
    /// value is NaN and the error infinite.
    pub best: Integral,
}

/// Why an integration stopped short.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cause {
    /// All the subintervals allowed, or all the rules of a non-adaptive method, have been used.
    Limit,
    /// Round-off keeps the error above the tolerance, and may hide some of it.
    Roundoff,
    /// A subinterval has become too short to bisect.
    BadBehaviour {
        /// Where it lies.
        x: f64,
    },
    /// Extrapolation has stopped improving the result.
    ExtrapolationStalled,
    /// The integral is probably divergent, or converges very slowly.
    Divergent,
    /// The integrand is NaN or infinite.
    NotFinite {
        /// Where it was evaluated.
        x: f64,
        /// What it gave.
        value: f64,
    },
    /// The integrand's values are finite, but their integral is not.
    Overflow {
        /// The point at which the integrand is largest.
        x: f64,
    },
    /// A cycle of a Fourier integral missed its share of the tolerance.
    CycleFailed,
    /// All the cycles allowed for a Fourier integral have been used.
    CycleLimit,
    /// An argument breaks this constraint.
    InvalidArgument(&'static str),
    /// There is no memory for more subintervals.
    OutOfMemory,
}

impl Cause {
    /// Explains a rule's sum that is not finite.
    #[cold]
    pub(super) fn of_samples(points: &[f64], values: &[f64]) -> Self {
        let samples = || points.iter().copied().zip(values.iter().copied());
        // In the total order, the size of NaN exceeds even infinity.
        let worst = samples()
            .rev()
            .max_by(|(_, u), (_, v)| u.abs().total_cmp(&v.abs()));
        match worst.unwrap_or_default() {
            (x, value) if value.is_finite() => Self::Overflow { x },
            (x, value) => Self::NotFinite { x, value },
        }
    }

    /// Whether the approximations made so far are void. An infinite value is only a singularity
    /// that a node has hit, but NaN means that the integral is not defined.
    pub(super) fn voids_result(self) -> bool {
        // The barrier keeps the test from being made on another cause's stale bits, which can trap.
        matches!(self, Self::NotFinite { value, .. } if std::hint::black_box(value).is_nan())
    }
}

impl From<OutOfMemory> for Cause {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit => write!(f, "the tolerance was not met within the work allowed"),
            Self::Roundoff => write!(f, "round-off error keeps the tolerance out of reach"),
            Self::BadBehaviour { x } => write!(f, "the integrand behaves too badly near x = {x:?}"),
            Self::ExtrapolationStalled => write!(f, "extrapolation no longer improves the result"),
            Self::Divergent => write!(f, "the integral is probably divergent, or converges slowly"),
            Self::NotFinite { x, value } => write!(f, "the integrand is {value:?} at x = {x:?}"),
            Self::Overflow { x } => write!(f, "the integral overflows near x = {x:?}"),
            Self::CycleFailed => write!(f, "the integral over one of the cycles failed"),
            Self::CycleLimit => write!(f, "the tolerance was not met within the cycles allowed"),
            Self::InvalidArgument(constraint) => f.write_str(constraint),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Integral { value, error, .. } = self.best;
        self.cause.fmt(f)?;
        if value.is_finite() {
            write!(
                f,
                "; the best result is {value:?}, with estimated error {error:.2e}"
            )?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// The end of a method: a value with its error, and what went wrong if anything did.
#[derive(Clone, Copy, Debug)]
pub(super) struct Attempt {
    pub value: f64,
    pub error: f64,
    pub cause: Option<Cause>,
}

impl From<Cause> for Attempt {
    fn from(cause: Cause) -> Self {
        Self {
            value: f64::NAN,
            error: f64::INFINITY,
            cause: Some(cause),
        }
    }
}

impl Attempt {
    pub const ZERO: Self = Self {
        value: 0.0,
        error: 0.0,
        cause: None,
    };

    #[inline(always)]
    pub fn conclude(self, evaluations: usize) -> Result<Integral, Error> {
        let best = Integral {
            value: self.value,
            error: self.error,
            evaluations,
        };
        self.cause
            .map_or(Ok(best), |cause| Err(Error { cause, best }))
    }
}

/// Fails with `constraint` unless it `holds`.
#[inline(always)]
pub(super) fn ensure(holds: bool, constraint: &'static str) -> Result<(), Cause> {
    holds
        .then_some(())
        .ok_or(Cause::InvalidArgument(constraint))
}
