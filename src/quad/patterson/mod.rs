//! Integration by Patterson's rules of 1, 3, 7, ..., 511 points (Math. Comp. 22, 1968), each of
//! which reuses all the points of the one before.
//!
//! ```
//! use quadode::quad::adaptive::Tolerance;
//! use quadode::quad::patterson::{self, Expansion, RULES};
//!
//! let singular = patterson::adaptive(|x| x.ln() / x.sqrt(), 0.0, 1.0, 1e-10, 10_000)?;
//! assert!((singular.value + 4.0).abs() < 4e-10);
//!
//! let mut cosine = Expansion::default();
//! cosine.fit(f64::cos, 0.0, 3.0, Tolerance::absolute(1e-12), RULES)?;
//! assert!((cosine.integral(0.0, 1.0).unwrap() - 1f64.sin()).abs() < 1e-12);
//! # Ok::<(), quadode::quad::adaptive::Error>(())
//! ```

mod diagnosis;
mod expansion;
mod extremes;
mod iterated;
mod ladder;
mod panel;
mod singular_end;
mod subdivision;
mod successive;

pub use expansion::Expansion;
pub use iterated::{Iterated, IteratedError, iterated};
pub use subdivision::adaptive;
pub use successive::successive;

use super::adaptive::{Cause, Error, Integral};

/// The number of rules in the family.
pub const RULES: usize = 9;

/// The result over an empty range.
pub(crate) const NOTHING: Integral = Integral {
    value: 0.0,
    error: 0.0,
    evaluations: 0,
};

/// A failure that leaves no approximation.
fn void(cause: Cause, evaluations: usize) -> Error {
    let best = Integral {
        value: f64::NAN,
        error: f64::INFINITY,
        evaluations,
    };
    Error { cause, best }
}

/// `value`, which the integrand gave at `x`, if it is finite.
#[inline(always)]
fn finite(x: f64, value: f64) -> Result<f64, Cause> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Cause::NotFinite { x, value })
    }
}
