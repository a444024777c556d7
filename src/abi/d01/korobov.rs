//! Optimal coefficients for the number-theoretic rules.

use crate::OutOfMemory;
use crate::abi::prelude::*;
use crate::quad::cubature::korobov::{self, SearchError};

const BAD_DIMENSIONS: Int = 1;
const TOO_SMALL: Int = 2;
/// For a prime number of points.
const NOT_PRIME: Int = 3;
const INEXACT: Int = 4;
/// For a product of two primes.
const PRODUCT_OVERFLOWS: Int = 3;
const FIRST_NOT_PRIME: Int = 4;
const SECOND_NOT_PRIME: Int = 5;
const PRODUCT_INEXACT: Int = 6;

routine!(
    /// Korobov's optimal coefficients for a prime number of points.
    ///
    /// Method: a full search, with the points ordered by a primitive root.
    ///
    /// Differences: IFAIL = 4 is for NPTS above 94906265, whose square is not exact.
    #[names("D01GYF", "nagf_quad_md_numth_coeff_prime")]
    fn d01gyf(ndim: In<Int>, npts: In<Int>, vk: Array<f64>, ifail: Ifail) -> Status {
        let n = ndim.at_least("NDIM", 1, BAD_DIMENSIONS)?;
        let p = npts.at_least("NPTS", 5, TOO_SMALL)? as u64;
        let multiplier = korobov::search(n, p).map_err(|error| match error {
            SearchError::OutOfMemory => OutOfMemory.into(),
            SearchError::NotPrime(_) => failure!(NOT_PRIME, "NPTS = {p}, but must be a prime"),
            _ => failure!(INEXACT, "NPTS = {p}, but {error}"),
        })?;
        // SAFETY: VK has NDIM elements.
        store(multiplier, p, unsafe { vk.slice_mut(n) });
        Ok(())
    }
);

routine!(
    /// Korobov's optimal coefficients for a number of points that is the product of two primes.
    ///
    /// Method: D01GYF's search for NP1, then a search modulo NP2.
    ///
    /// Differences: IFAIL = 6 is for a product above 94906265, whose square is not exact.
    #[names("D01GZF", "nagf_quad_md_numth_coeff_2prime")]
    fn d01gzf(ndim: In<Int>, np1: In<Int>, np2: In<Int>, vk: Array<f64>, ifail: Ifail) -> Status {
        let n = ndim.at_least("NDIM", 1, BAD_DIMENSIONS)?;
        let p1 = np1.at_least("NP1", 5, TOO_SMALL)? as u64;
        let p2 = np2.at_least("NP2", 2, TOO_SMALL)? as u64;
        require!(p1 > p2, TOO_SMALL, "NP1 = {p1}, but must exceed NP2 = {p2}");
        require!(
            np1.get().checked_mul(np2.get()).is_some(),
            PRODUCT_OVERFLOWS,
            "NP1 = {p1} and NP2 = {p2}, but their product must be at most {}",
            Int::MAX
        );
        let multiplier = korobov::search_product(n, p1, p2).map_err(|error| match error {
            SearchError::OutOfMemory => OutOfMemory.into(),
            SearchError::NotPrime(p) if p == p1 => {
                failure!(FIRST_NOT_PRIME, "NP1 = {p}, but must be a prime")
            }
            SearchError::NotPrime(p) => {
                failure!(SECOND_NOT_PRIME, "NP2 = {p}, but must be a prime")
            }
            _ => failure!(PRODUCT_INEXACT, "NP1 * NP2 = {}, but {error}", p1 * p2),
        })?;
        // SAFETY: VK has NDIM elements.
        store(multiplier, p1 * p2, unsafe { vk.slice_mut(n) });
        Ok(())
    }
);

fn store(multiplier: u64, points: u64, vk: &mut [f64]) {
    for (slot, coefficient) in vk.iter_mut().zip(korobov::coefficients(multiplier, points)) {
        *slot = coefficient as f64;
    }
}
