//! Integrals in several dimensions.
//!
//! | module | region | suits |
//! |---|---|---|
//! | [`adaptive`] | box | smooth or locally difficult integrands, to about 10 dimensions |
//! | [`lattice`], with [`korobov`] | nested limits | smooth integrands, to 20 dimensions |
//! | [`stratified`] | box | rough integrands, at low accuracy |
//! | [`sag_szekeres`] | ball or nested limits | a fixed rule for singularities on the boundary |
//! | [`ball`] | ball, in 2 to 4 dimensions | singularities on the surface or at the centre |

pub mod adaptive;
pub mod ball;
pub mod korobov;
pub mod lattice;
mod presets;
mod progression;
mod radial;
pub(crate) mod regions;
pub mod sag_szekeres;
pub(crate) mod strata;
pub mod stratified;
pub(crate) mod symmetric;
pub(crate) mod words;

use crate::OutOfMemory;
use std::fmt;

/// An approximation to an integral.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    /// The approximation.
    pub value: f64,
    /// An estimate of its absolute error. Each method says of what kind.
    pub error: f64,
    /// The number of calls of the integrand.
    pub evaluations: usize,
}

impl Estimate {
    /// `error / |value|`: zero if the error is, and at most 10³⁰⁰.
    pub fn relative_error(&self) -> f64 {
        ratio(self.error, self.value.abs(), 1e300)
    }
}

/// When an automatic method stops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    /// An absolute error that is acceptable.
    pub absolute: f64,
    /// A relative error that is acceptable. Meeting either tolerance is enough.
    pub relative: f64,
    /// Calls of the integrand to make even if the tolerance is met sooner.
    pub min_evaluations: usize,
    /// Calls of the integrand that may be made.
    pub max_evaluations: usize,
}

impl Goal {
    /// A relative tolerance, to be met within ten million evaluations.
    pub fn relative(relative: f64) -> Self {
        Self {
            absolute: 0.0,
            relative,
            min_evaluations: 0,
            max_evaluations: 10_000_000,
        }
    }

    fn tolerance(&self, value: f64) -> f64 {
        self.absolute.max(self.relative * value.abs())
    }
}

/// Why an integral was not found to the accuracy wanted.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CubatureError {
    /// An argument breaks the requirement given.
    InvalidArgument(&'static str),
    /// The evaluations allowed were too few. This is the best estimate.
    EvaluationLimit(Estimate),
    /// Rounding errors exceed the tolerance.
    Roundoff(Estimate),
    /// Too much of the integral lies closer to a singularity than an `f64` can get.
    Singular(Estimate),
    /// The integrand or a limit is NaN or infinite, or the sum overflows, at or near this point.
    NotFinite(Vec<f64>),
    /// Memory ran out.
    OutOfMemory,
}

impl fmt::Display for CubatureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cause, estimate) = match self {
            Self::InvalidArgument(requirement) => return f.write_str(requirement),
            Self::OutOfMemory => return OutOfMemory.fmt(f),
            Self::NotFinite(point) => {
                return write!(f, "the integrand or its sum is not finite near {point:?}");
            }
            Self::EvaluationLimit(estimate) => ("the limit on evaluations", estimate),
            Self::Roundoff(estimate) => ("rounding error", estimate),
            Self::Singular(estimate) => ("a singularity too severe for the arithmetic", estimate),
        };
        write!(
            f,
            "{cause} leaves an estimated error of {:.2e} in {:?} after {} evaluations",
            estimate.error, estimate.value, estimate.evaluations
        )
    }
}

impl std::error::Error for CubatureError {}

impl From<OutOfMemory> for CubatureError {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

fn ensure(holds: bool, requirement: &'static str) -> Result<(), CubatureError> {
    holds
        .then_some(())
        .ok_or(CubatureError::InvalidArgument(requirement))
}

/// `a / b` for sizes, but at most `most`, and zero if `a` is. There is no branch, since the compiler
/// may divide before it tests, and programs trap that.
fn ratio(a: f64, b: f64, most: f64) -> f64 {
    a / b.max(a / most).max(0f64.next_up())
}

/// A box with finite limits, which may be in either order.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<'a> {
    lower: &'a [f64],
    upper: &'a [f64],
}

impl<'a> Bounds<'a> {
    pub fn new(lower: &'a [f64], upper: &'a [f64]) -> Result<Self, CubatureError> {
        ensure(
            !lower.is_empty() && lower.len() == upper.len(),
            "there must be one or more pairs of limits",
        )?;
        ensure(
            lower.iter().chain(upper).all(|limit| limit.is_finite()),
            "the limits must be finite",
        )?;
        Ok(Self { lower, upper })
    }

    pub fn dimensions(&self) -> usize {
        self.lower.len()
    }

    fn centre(&self, axis: usize) -> f64 {
        0.5 * self.lower[axis] + 0.5 * self.upper[axis]
    }

    fn half_width(&self, axis: usize) -> f64 {
        0.5 * self.upper[axis] - 0.5 * self.lower[axis]
    }

    fn is_flat(&self) -> bool {
        (0..self.dimensions()).any(|axis| self.half_width(axis) == 0.0)
    }
}

/// Kahan's compensated sum.
#[derive(Clone, Copy, Default)]
struct Sum {
    total: f64,
    excess: f64,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, term: f64) {
        let term = term - self.excess;
        let total = self.total + term;
        self.excess = (total - self.total) - term;
        self.total = total;
    }
}

/// Maps a point of the unit cube into nested limits, one axis at a time, and multiplies `weight` by
/// the Jacobian. `limits(x, j)` gives the range of `x[j]` from `x[..j]`.
#[inline(always)]
fn nest(
    limits: &mut impl FnMut(&mut [f64], usize) -> (f64, f64),
    fractions: impl Iterator<Item = f64>,
    point: &mut [f64],
    mut weight: f64,
) -> f64 {
    for (axis, fraction) in (0..point.len()).zip(fractions) {
        let (lower, upper) = limits(point, axis);
        point[axis] = lower + (upper - lower) * fraction;
        weight *= upper - lower;
    }
    weight
}
