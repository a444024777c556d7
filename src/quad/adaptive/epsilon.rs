//! Wynn's epsilon algorithm, which accelerates a sequence whose error is a sum of geometric terms.
//!
//! Only the even columns of the table are formed, by the cross rule (Wynn, Numer. Math. 8, 1966).
//! The safeguards and the error estimate are those of QUADPACK.

use crate::UNIT_ROUNDOFF;

const MOST_COLUMNS: usize = 25;
/// An element that would be this many times its neighbour marks an irregular part of the table.
const IRREGULAR_GROWTH: f64 = 1e4;
const ERROR_FLOOR: f64 = 5.0 * UNIT_ROUNDOFF;

/// An estimate of the sequence's limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub value: f64,
    /// Infinite while there are too few limits to compare.
    pub error: f64,
}

pub(crate) struct EpsilonTable {
    /// The last three ascending diagonals.
    diagonals: [[f64; MOST_COLUMNS]; 3],
    /// Their places, from the oldest to the newest.
    rotation: [usize; 3],
    /// How many of the latest terms the table rests on.
    terms: usize,
    /// A limit's error is its distance from these, which are infinite at first.
    earlier_limits: [f64; 3],
}

/// What the cross rule makes of an element's neighbours.
enum Cross {
    /// The column is constant to rounding error.
    Converged,
    Irregular,
    East(f64),
}

impl EpsilonTable {
    pub fn new() -> Self {
        Self {
            diagonals: [[0.0; MOST_COLUMNS]; 3],
            rotation: [0, 1, 2],
            terms: 0,
            earlier_limits: [f64::INFINITY; 3],
        }
    }

    /// How many terms the table rests on. Irregularity makes it drop the older ones.
    pub fn terms(&self) -> usize {
        self.terms
    }

    /// Adds a term, and estimates the limit if there are three or more.
    #[inline(always)]
    pub fn push(&mut self, term: f64) -> Option<Limit> {
        self.rotation = [self.rotation[1], self.rotation[2], self.rotation[0]];
        self.diagonals[self.rotation[2]][0] = term;
        self.terms = (self.terms + 1).min(2 * MOST_COLUMNS);
        (self.terms >= 3).then(|| {
            let Limit { value, error } = self.extend_diagonal();
            Limit {
                value,
                error: error.max(ERROR_FLOOR * value.abs()),
            }
        })
    }

    /// Fills the newest diagonal, and picks the element that differs least from its neighbours.
    #[inline(always)]
    fn extend_diagonal(&mut self) -> Limit {
        let [oldest, middle, new] = self.rotation;
        let (mut best, mut least_spread) = (self.diagonals[new][0], f64::INFINITY);
        for column in 0..(self.terms - 1) / 2 {
            let [north, centre, south] = [oldest, middle, new].map(|d| self.diagonals[d][column]);
            let west = column
                .checked_sub(1)
                .map(|previous| self.diagonals[oldest][previous]);
            let spread = (south - centre).abs() + (centre - north).abs();
            match cross(north, centre, south, west) {
                Cross::Converged => {
                    self.diagonals[new][column..].fill(south);
                    return Limit {
                        value: south,
                        error: spread,
                    };
                }
                Cross::Irregular => {
                    self.terms = 2 * column + 1;
                    break;
                }
                Cross::East(east) => {
                    self.diagonals[new][column + 1] = east;
                    let spread = spread + (east - south).abs();
                    if spread <= least_spread {
                        (best, least_spread) = (east, spread);
                    }
                }
            }
        }
        Limit {
            value: best,
            error: self.distance_from_history(best),
        }
    }

    fn distance_from_history(&mut self, limit: f64) -> f64 {
        let [oldest, middle, latest] = self.earlier_limits;
        self.earlier_limits = [middle, latest, limit];
        (limit - latest).abs() + (limit - middle).abs() + (limit - oldest).abs()
    }
}

/// Solves `1/(E - C) + 1/(W - C) = 1/(N - C) + 1/(S - C)`. The first column has no west.
#[inline(always)]
fn cross(north: f64, centre: f64, south: f64, west: Option<f64>) -> Cross {
    // Two numbers cannot be closer than the unit round-off without being equal.
    let is_distinct = |other: f64| other != centre;
    match (
        is_distinct(north),
        is_distinct(south),
        west.is_none_or(is_distinct),
    ) {
        (false, false, _) => Cross::Converged,
        (true, true, true) => {
            // Scaled by the centre, the reciprocals cannot overflow however small the terms are.
            let reciprocal = |other: f64| centre / (other - centre);
            let sum = reciprocal(south) - west.map_or(0.0, reciprocal) + reciprocal(north);
            if sum.abs() * IRREGULAR_GROWTH > 1.0 {
                Cross::East(centre + centre / sum)
            } else {
                Cross::Irregular
            }
        }
        _ => Cross::Irregular,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit_of(terms: impl Iterator<Item = f64>) -> Limit {
        let mut table = EpsilonTable::new();
        terms.filter_map(|term| table.push(term)).last().unwrap()
    }

    #[test]
    fn two_geometric_errors_are_removed_at_any_scale() {
        for scale in [1.0, 1e-305, 1e300] {
            let terms = (0..7).map(|k| scale * (1.0 + 0.7f64.powi(k) - 3.0 * 0.4f64.powi(k)));
            assert!((limit_of(terms).value / scale - 1.0).abs() < 1e-13);
        }
    }

    #[test]
    fn an_alternating_series_is_summed_within_the_estimate() {
        for count in [12, 20, 120] {
            let sums = (1..=count).scan(0.0, |sum, k| {
                *sum -= (-1f64).powi(k) / f64::from(k);
                Some(*sum)
            });
            let limit = limit_of(sums);
            assert!((limit.value - 2f64.ln()).abs() <= limit.error + 1e-15 && limit.error < 1e-6);
        }
    }
}
