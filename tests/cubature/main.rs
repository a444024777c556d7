//! Accuracy of the multi-dimensional methods. With `--nocapture` it prints the tables of
//! `docs/cubature.md`.

mod ball_problems;
mod families;
#[path = "../common/genz.rs"]
mod genz;
mod identities;
mod properties;
