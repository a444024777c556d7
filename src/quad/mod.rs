//! Numerical integration.

pub mod adaptive;
pub mod cubature;
pub mod fixed;
pub mod gauss;
pub mod patterson;
pub(crate) mod scaled;
pub(crate) mod tables;
pub mod tabulated;
