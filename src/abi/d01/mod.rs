//! Chapter D01: quadrature.

mod integrand;
mod tabulated;
