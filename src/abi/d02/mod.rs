//! Chapter D02: ordinary differential equations.
mod nystrom;
mod rk_suite;

mod adams;
mod driver;
mod procedures;
mod runge_kutta;
