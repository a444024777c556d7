//! Quadrature and ordinary differential equations.
//!
//! The crate is two things. Built as a static or shared library, it exports the routines of
//! chapters D01 and D02 of the NAG Fortran Library under their own names. Used from Rust, it offers
//! the kernels behind them, which take closures and slices and return `Result`:
//!
//! - [`quad`]: integrals in one and more dimensions;
//! - [`ode`]: initial value, boundary value and eigenvalue problems;
//! - [`linalg`]: the factorisations that those solvers need.

#[allow(unsafe_code)]
mod abi;
#[allow(unsafe_code)]
mod cpu;
mod lanes;
pub mod linalg;
mod maybe;
mod memory;
pub mod ode;
pub mod quad;

pub use memory::OutOfMemory;

/// The unit round-off, 2⁻⁵³: the largest relative error of one rounding, and half of
/// [`f64::EPSILON`]. Every error floor in the crate is a multiple of it.
pub const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;
