//! Globally adaptive integration in one dimension, by the methods of QUADPACK (Piessens,
//! de Doncker-Kapenga, Überhuber and Kahaner, Springer, 1983).
//!
//! One driver bisects the subinterval with the largest error until the errors add up to less than
//! the tolerance. Each method of [`Integrator`] gives it a local rule, and may have it extrapolate.
//!
//! ```
//! use quadode::quad::adaptive::{Integrator, Range, Tolerance};
//!
//! let mut integrator = Integrator::new(Tolerance::relative(1e-10));
//! let singular = integrator.finite(|x: f64| x.ln() / x.sqrt(), 0.0, 1.0)?;
//! assert!((singular.value + 4.0).abs() <= singular.error);
//!
//! let gaussian = integrator.infinite(|x: f64| (-x * x).exp(), Range::Whole)?;
//! assert!((gaussian.value.powi(2) - std::f64::consts::PI).abs() < 1e-10);
//!
//! assert!(integrator.finite(|x: f64| 1.0 / (x * x), 0.0, 1.0).is_err());
//! # Ok::<(), quadode::quad::adaptive::Error>(())
//! ```

mod cauchy;
mod chebyshev;
mod driver;
mod end_singular;
pub(crate) mod epsilon;
mod extrapolation;
mod finite;
mod fourier;
mod infinite;
mod integrand;
mod kronrod;
mod oscillatory;
mod outcome;
mod partition;
mod queue;
mod smooth;
mod trig_moments;

pub use end_singular::EndPoint;
pub use fourier::Cycle;
pub use infinite::Range;
pub use integrand::{Batched, Integrand};
pub use kronrod::KronrodRule;
pub use oscillatory::Wave;
pub use outcome::{Cause, Error, Integral};
pub use partition::Subinterval;
pub use smooth::integrate_smooth;

use integrand::Counted;
use outcome::Attempt;
use partition::Partition;

/// The accuracy wanted: an error of at most the larger of `absolute` and `relative` times the
/// integral. Signs are ignored. With both zero, integration goes on until round-off stops it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    /// The absolute error allowed.
    pub absolute: f64,
    /// The relative error allowed.
    pub relative: f64,
}

impl Tolerance {
    /// A purely absolute tolerance.
    pub fn absolute(absolute: f64) -> Self {
        Self {
            absolute,
            relative: 0.0,
        }
    }

    /// A purely relative tolerance.
    pub fn relative(relative: f64) -> Self {
        Self {
            absolute: 0.0,
            relative,
        }
    }

    #[inline]
    fn bound(self, value: f64) -> f64 {
        let (absolute, relative) = (self.absolute.abs(), (self.relative * value).abs());
        if relative > absolute {
            relative
        } else {
            absolute
        }
    }

    #[inline]
    fn is_finite(self) -> bool {
        self.absolute.is_finite() && self.relative.is_finite()
    }
}

/// The settings of an adaptive integration, and the subintervals that the last one ended with.
///
/// Wherever a method takes limits `a` and `b`, they must be finite, and may come in either order
/// unless it says otherwise.
#[derive(Clone, Debug)]
pub struct Integrator {
    /// The accuracy wanted.
    pub tolerance: Tolerance,
    /// The most subintervals that may be used; 500 at first.
    pub max_subintervals: usize,
    partition: Partition,
}

impl Integrator {
    /// An integrator for this tolerance. Nothing is allocated until a partition grows large.
    #[inline(always)]
    pub fn new(tolerance: Tolerance) -> Self {
        Self {
            tolerance,
            max_subintervals: 500,
            partition: Partition::new(),
        }
    }

    /// The subintervals of the last integration, whether or not it succeeded, in no set order.
    #[inline]
    pub fn subintervals(&self) -> &[Subinterval] {
        self.partition.subintervals()
    }

    /// Runs `method` on a fresh partition, and counts the evaluations.
    #[inline(always)]
    fn run<F: Integrand>(
        &mut self,
        integrand: F,
        method: impl FnOnce(&mut Self, &mut Counted<F>) -> Attempt,
    ) -> Result<Integral, Error> {
        self.partition.clear();
        let mut counted = Counted::new(integrand);
        let attempt = if self.tolerance.is_finite() {
            method(self, &mut counted)
        } else {
            Cause::InvalidArgument("the tolerances must be finite").into()
        };
        attempt.conclude(counted.evaluations)
    }
}
