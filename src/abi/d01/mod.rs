//! Chapter D01: quadrature.

mod adaptive;
mod integrand;
mod multivariate;
mod tabulated;
