//! Chapter D01: quadrature.

mod adaptive;
mod cubature;
mod fixed;
mod gauss;
mod genz_malik;
mod integrand;
mod korobov;
mod lattice;
mod monte_carlo;
mod multivariate;
mod patterson;
mod sphere;
mod tabulated;
