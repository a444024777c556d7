//! Korobov's search for good lattice rules, whose coefficients are 1, a, a², ... modulo p.
//!
//! The multiplier a minimises H = Σₖ Πᵢ (1 - 2{k aⁱ / p})², which is p times the rule's value for
//! the worst integrand of its class. The term for k = 0 is always 1, and the terms for k and p - k
//! are equal, so only half of the others are summed.

use super::Sum;
use super::progression::{BATCH, Progression};
use crate::OutOfMemory;
use crate::cpu::vectorized;
use crate::lanes::Lanes;
use crate::memory::try_vec;
use std::fmt;

/// The most points whose square is exact in an `f64`. Beyond that, H cannot tell rules apart.
pub const MAX_POINTS: u64 = 94_906_265;
/// Terms of H whose products stay in registers together.
const STRIP: usize = 8 * Lanes::COUNT;
/// Terms of H that are added before rounding errors are compensated.
const RUN: usize = 16 * STRIP;

/// Why there is no search for a number of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchError {
    /// This number is not a prime.
    NotPrime(u64),
    /// The first prime is below 5, or is not above the second.
    TooSmall,
    /// There would be more than [`MAX_POINTS`] points.
    TooLarge,
    /// Memory ran out.
    OutOfMemory,
}

impl fmt::Display for SearchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPrime(number) => write!(f, "{number} is not a prime"),
            Self::TooSmall => f.write_str("the first prime must be at least 5, and the larger"),
            Self::TooLarge => write!(f, "the search is exact only to {MAX_POINTS} points"),
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for SearchError {}

impl From<OutOfMemory> for SearchError {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

/// The coefficients 1, a, a², ... of the rule with multiplier a. `points` must not be zero.
pub fn coefficients(multiplier: u64, points: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(1), move |&power| {
        Some(times(power, multiplier, points))
    })
}

/// The best multiplier for a prime number of points, and the smallest among equals. The time grows
/// as `dimensions * prime²`.
///
/// ```
/// use quadode::quad::cubature::korobov;
///
/// let multiplier = korobov::search(4, 631)?;
/// assert!(korobov::coefficients(multiplier, 631).take(4).eq([1, 198, 82, 461]));
/// # Ok::<(), korobov::SearchError>(())
/// ```
pub fn search(dimensions: usize, prime: u64) -> Result<u64, SearchError> {
    search_weighted(dimensions, prime, 1.0)
}

/// As [`search`], with each factor of H drawn towards its mean: `weight`, from 0 to 1, is the share
/// of its variation that is kept. From about 11 dimensions the plain H is ruled by the few points
/// nearest the corners, and can prefer multipliers as poor as 2. A weight of 1/4 favours rules
/// whose projections on a few axes are good.
pub fn search_weighted(dimensions: usize, prime: u64, weight: f64) -> Result<u64, SearchError> {
    check_prime(prime, 5)?;
    if dimensions <= 1 {
        return Ok(1);
    }
    if prime > MAX_POINTS {
        return Err(SearchError::TooLarge);
    }
    // Up to sign, the residues are the powers gᵗ of a primitive root for t below `period`. With
    // k = gᵗ and a = gˢ, the factors of H come from one table, at t, t + s, t + 2s, ...
    let period = (prime / 2) as usize;
    let mut residues = try_vec(0u32, period)?;
    let powers = coefficients(primitive_root(prime), prime);
    for (residue, power) in residues.iter_mut().zip(powers) {
        *residue = power.min(prime - power) as u32;
    }
    let mut table = try_vec(0.0, period + STRIP)?;
    for (entry, &residue) in table.iter_mut().zip(residues.iter().cycle()) {
        let plain = factor(residue.into(), prime as f64, 1.0 / prime as f64);
        *entry = weight * plain + (1.0 - weight) / 3.0;
    }
    // A multiplier and its inverse give the same rule with the axes reversed.
    let mut merits = try_vec(0.0, period / 2 + 1)?;
    for (exponent, merit) in merits.iter_mut().enumerate() {
        *merit = cyclic_merit(&table, exponent, dimensions);
    }
    let multipliers =
        best(&merits, dimensions).map(|s| residues[s].min(residues[(period - s) % period]));
    Ok(multipliers.min().map_or(1, u64::from))
}

/// A good multiplier for `larger * smaller` points, both primes. It is the best one modulo
/// `larger`, and then the best modulo `smaller` that goes with it.
pub fn search_product(dimensions: usize, larger: u64, smaller: u64) -> Result<u64, SearchError> {
    check_prime(larger, smaller.saturating_add(1).max(5))?;
    check_prime(smaller, 2)?;
    if dimensions <= 1 {
        return Ok(1);
    }
    let points = larger.saturating_mul(smaller);
    if points > MAX_POINTS {
        return Err(SearchError::TooLarge);
    }
    let first = search(dimensions, larger)?;
    // The number that is `first` modulo `larger` and `second` modulo `smaller`.
    let inverse = power(larger, smaller - 2, smaller);
    let combine =
        |second: u64| first + larger * times(second + smaller - first % smaller, inverse, smaller);
    let mut axes = try_vec(Progression::EMPTY, dimensions)?;
    let mut merits = try_vec(0.0, smaller as usize - 1)?;
    for (second, merit) in (1..).zip(&mut merits) {
        for (axis, step) in axes.iter_mut().zip(coefficients(combine(second), points)) {
            *axis = Progression::new(step as f64, points as f64);
        }
        *merit = direct_merit(&mut axes, points);
    }
    let index = best(&merits, dimensions).next().unwrap_or(0);
    Ok(combine(index as u64 + 1))
}

/// The indices of the least merit, and of those that differ from it by rounding error alone.
fn best(merits: &[f64], dimensions: usize) -> impl Iterator<Item = usize> {
    let least = merits.iter().copied().fold(f64::MAX, f64::min);
    let bound = least * (1.0 + (16 + 2 * dimensions) as f64 * f64::EPSILON);
    (0..merits.len()).filter(move |&index| merits[index] <= bound)
}

#[inline(always)]
fn factor(residue: f64, points: f64, reciprocal: f64) -> f64 {
    let centred = (points - 2.0 * residue) * reciprocal;
    centred * centred
}

/// Σₜ Πᵢ table[t + i shift], with indices modulo the period. The table repeats for one more strip.
fn cyclic_merit(table: &[f64], shift: usize, dimensions: usize) -> f64 {
    let period = table.len() - STRIP;
    vectorized(
        #[inline(always)]
        |_| {
            let mut merit = Sum::default();
            let whole = period - period % STRIP;
            for run in (0..whole).step_by(RUN) {
                let mut sums = Lanes::ZERO;
                for start in (run..whole.min(run + RUN)).step_by(STRIP) {
                    let [a, b, c, d, e, f, g, h] = strip(table, start, shift, dimensions);
                    sums = sums + (((a + b) + (c + d)) + ((e + f) + (g + h)));
                }
                merit.add(sums.sum());
            }
            let last = strip(table, whole, shift, dimensions);
            let terms = last.iter().flat_map(|lanes| lanes.0);
            terms.take(period - whole).for_each(|term| merit.add(term));
            merit.total
        },
    )
}

/// The terms of [`cyclic_merit`] from `index` on.
#[inline(always)]
fn strip(table: &[f64], mut index: usize, shift: usize, dimensions: usize) -> [Lanes; 8] {
    let period = table.len() - STRIP;
    let mut products = [Lanes::splat(1.0); 8];
    for _ in 0..dimensions {
        let factors = &table[index..index + STRIP];
        for (i, product) in products.iter_mut().enumerate() {
            *product = *product * Lanes::load(&factors[i * Lanes::COUNT..]);
        }
        index += shift;
        index = index.min(index.wrapping_sub(period));
    }
    products
}

/// Half of H, for the rule whose coordinates are `axes`.
fn direct_merit(axes: &mut [Progression], points: u64) -> f64 {
    let (modulus, terms) = (points as f64, (points / 2) as usize);
    vectorized(
        #[inline(always)]
        |_| {
            let mut merit = Sum::default();
            for done in (0..terms).step_by(BATCH) {
                let mut products = [1.0; BATCH];
                for axis in axes.iter_mut() {
                    for (product, residue) in products.iter_mut().zip(axis.advance()) {
                        *product *= factor(residue, modulus, 1.0 / modulus);
                    }
                }
                products[BATCH.min(terms - done)..].fill(0.0);
                let groups = products.chunks_exact(Lanes::COUNT).map(Lanes::load);
                merit.add(groups.fold(Lanes::ZERO, |sum, group| sum + group).sum());
            }
            merit.total
        },
    )
}

fn times(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rfold(1, |result, bit| {
        let factor = if exponent >> bit & 1 == 1 { base } else { 1 };
        times(times(result, result, modulus), factor, modulus)
    })
}

fn check_prime(number: u64, least: u64) -> Result<(), SearchError> {
    if number < least {
        return Err(SearchError::TooSmall);
    }
    is_prime(number)
        .then_some(())
        .ok_or(SearchError::NotPrime(number))
}

/// Miller and Rabin's test, with bases that decide every 64-bit number.
fn is_prime(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number <= BASES[11] {
        return BASES.contains(&number);
    }
    let twos = (number - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = power(base, (number - 1) >> twos, number);
        let squares = std::iter::successors(Some(first), |&x| Some(times(x, x, number)));
        first == 1 || squares.take(twos as usize).any(|x| x == number - 1)
    })
}

fn primitive_root(prime: u64) -> u64 {
    let order = prime - 1;
    let is_primitive = |&root: &u64| {
        let mut divisors = (2..=order.isqrt()).filter(|&d| order.is_multiple_of(d));
        divisors.all(|d| power(root, d, prime) != 1 && power(root, order / d, prime) != 1)
    };
    (2..prime).find(is_primitive).unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// H in exact arithmetic, scaled to a whole number.
    fn exact_merit(dimensions: usize, multiplier: u64, points: u64) -> u128 {
        let term = |k: u64| -> u128 {
            let steps = coefficients(multiplier, points).take(dimensions);
            steps
                .map(|a| u128::from(points.abs_diff(2 * (k * a % points))).pow(2))
                .product()
        };
        (0..points).map(term).sum()
    }

    #[test]
    fn the_search_agrees_with_exact_arithmetic() {
        for prime in (5..200).chain([257, 631, 1031]).filter(|&p| is_prime(p)) {
            for n in 1..=5 {
                let exact = (1..=prime / 2).min_by_key(|&a| exact_merit(n, a, prime));
                assert_eq!(search(n, prime).ok(), exact, "{n} {prime}");
            }
        }
    }

    #[test]
    fn the_second_stage_agrees_with_exact_arithmetic() {
        for (larger, smaller) in [
            (5, 2),
            (5, 3),
            (23, 5),
            (47, 7),
            (89, 11),
            (31, 29),
            (167, 13),
        ] {
            for n in 2..=5 {
                let (first, points) = (search(n, larger).unwrap(), larger * smaller);
                let candidates = (first..points).step_by(larger as usize);
                let exact = candidates
                    .filter(|c| !c.is_multiple_of(smaller))
                    .min_by_key(|&c| (exact_merit(n, c, points), c % smaller));
                assert_eq!(
                    search_product(n, larger, smaller).ok(),
                    exact,
                    "{n} {points}"
                );
            }
        }
    }

    #[test]
    fn primes_are_told_from_pseudoprimes() {
        let by_division = |n: u64| n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        for n in (0..3000).chain([25_326_001, 2_147_483_647, 3_215_031_751]) {
            assert_eq!(is_prime(n), by_division(n), "{n}");
        }
    }
}
