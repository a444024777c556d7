//! The three LU factorisations, checked against the matrices that they came from.

mod banded;
mod dense;
#[path = "../common/exceptions.rs"]
mod exceptions;
mod matrix;
mod sparse;

use exceptions::without_exceptions;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run. `PROPTEST_CASES` asks for more.
fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
