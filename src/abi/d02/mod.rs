//! Chapter D02: ordinary differential equations.
mod boundary;
mod nystrom;
mod rk_suite;
mod stiff;
mod sturm_liouville;

mod adams;
mod driver;
mod procedures;
mod runge_kutta;
