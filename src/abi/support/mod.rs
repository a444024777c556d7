//! Routines of other chapters that callers of D01 and D02 need.

mod chebyshev;
mod constants;
mod messages;
pub(super) mod random;
