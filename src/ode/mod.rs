//! Ordinary differential equations.
pub mod boundary;
pub mod nystrom;
pub mod rk_suite;
pub mod stiff;
pub mod sturm_liouville;

pub(crate) mod adams;
mod crossing;
pub(crate) mod driver;
pub mod nonstiff;
pub(crate) mod runge_kutta;
pub(crate) mod step_size;
pub(crate) mod stepper;
pub(crate) mod sweep;
