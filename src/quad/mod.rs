//! Numerical integration.

pub mod adaptive;
pub(crate) mod tables;
pub mod tabulated;
