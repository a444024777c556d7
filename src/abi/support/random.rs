//! Chapter G05's basic generator, b ← 13¹³ b mod 2⁵⁹. The process has one stream.

use crate::UNIT_ROUNDOFF;
use crate::abi::prelude::*;
use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::SystemTime;

const MULTIPLIER: u64 = 13u64.pow(13);
const MODULUS: u64 = 1 << 59;
const DEFAULT_STATE: u64 = 123_456_789 * ((1 << 32) + 1);

/// Always odd, and so never zero.
static STATE: AtomicU64 = AtomicU64::new(DEFAULT_STATE);

fn step(state: u64) -> u64 {
    state.wrapping_mul(MULTIPLIER) % MODULUS
}

/// The last few states would round to 1.
fn fraction(state: u64) -> f64 {
    (state as f64 / MODULUS as f64).min(1.0 - UNIT_ROUNDOFF)
}

/// Takes the next numbers of the stream, which no other thread will get.
pub(in crate::abi) fn fill(numbers: &mut [f64]) {
    // The update never declines, so there is no error to handle.
    let _ = STATE.fetch_update(Relaxed, Relaxed, |mut state| {
        for number in numbers.iter_mut() {
            state = step(state);
            *number = fraction(state);
        }
        Some(state)
    });
}

/// Takes the next number of the stream.
pub(in crate::abi) fn uniform() -> f64 {
    let mut number = [0.0];
    fill(&mut number);
    number[0]
}

fn seed(seed: u64) {
    STATE.store(step(seed << 1 | 1), Relaxed);
}

routine!(
    /// A pseudo-random number strictly between 0 and 1.
    ///
    /// Method: the multiplicative congruential generator with multiplier 13^13 and modulus 2^59.
    #[names("G05CAF")]
    fn g05caf(x: Unused) -> f64 {
        uniform()
    }
);

routine!(
    /// Sets the generator to a repeatable state.
    ///
    /// Differences: a negative I gives the state 2I + 1 modulo 2^59, which is unconfirmed.
    #[names("G05CBF")]
    fn g05cbf(i: In<Int>) {
        seed(i.get() as u64);
    }
);

routine!(
    /// Sets the generator to a state that cannot be repeated.
    ///
    /// Differences: the system's randomness and the process number are used as well as the clock,
    /// so that jobs started together differ.
    #[names("G05CCF")]
    fn g05ccf() {
        seed(RandomState::new().hash_one((SystemTime::now(), std::process::id())));
    }
);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_extreme_states_are_inside_the_interval() {
        assert!(fraction(1) > 0.0 && fraction(MODULUS - 1) < 1.0);
    }
}
