//! Ordinary differential equations.
pub mod nystrom;
