//! The boundary value solvers against closed forms and published values.
//! `cargo test --test boundary_value -- --nocapture --test-threads 1` prints the tables.

mod collocation;
mod finite_difference;
mod manufactured;
mod problems;
mod shooting;
