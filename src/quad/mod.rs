//! Numerical integration.

pub(crate) mod tables;
pub mod tabulated;
