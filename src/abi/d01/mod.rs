//! Chapter D01: quadrature.

mod adaptive;
mod gauss;
mod integrand;
mod multivariate;
mod tabulated;
