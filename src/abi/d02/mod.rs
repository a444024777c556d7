//! Chapter D02: ordinary differential equations.
mod nystrom;

mod driver;
mod procedures;
mod runge_kutta;
