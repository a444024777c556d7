//! Two-point boundary value problems.
//!
//! - [`finite_difference`] is the first choice: it copes with growing modes, layers and poor guesses.
//! - [`shooting`] finds unknown parameters, which may be in the range and the equations too.
//! - [`collocation`] gives the solution of a smooth linear problem as a [`chebyshev`] series.

pub mod chebyshev;
pub mod collocation;
pub mod finite_difference;
pub mod shooting;

/// Values beyond this are treated as infinite, which leaves room to multiply two of them.
const HUGE: f64 = 1e150;

/// Whether all the values are numbers that are safe to compute with.
pub(crate) fn all_moderate(values: &[f64]) -> bool {
    values.iter().fold(true, |all, v| all & (v.abs() < HUGE))
}

pub(crate) fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, v| v.abs().max(most))
}
