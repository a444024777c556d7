//! Explicit Runge-Kutta pairs, on borrowed storage.
//!
//! [`Pair`] does the arithmetic of one step and keeps no state. [`RungeKutta`] adds error control.

mod adaptive;
mod norm;
#[cfg(test)]
mod order_conditions;
mod pair;
mod tableau;

pub(crate) use adaptive::RungeKutta;
pub(crate) use norm::{ByComponent, ByLargest, ErrorNorm};
pub(crate) use pair::Pair;
