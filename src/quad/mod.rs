//! Numerical integration.

pub mod tabulated;
