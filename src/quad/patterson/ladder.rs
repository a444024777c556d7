//! The samples of a function on [-1, 1], to which each rule in turn adds its own.

use super::RULES;
use crate::quad::tables::patterson::PATTERSON;
use smallvec::SmallVec;

const MOST_PAIRS: usize = 1 << (RULES - 1);

/// For each rule in turn, its weights times the Legendre polynomial of the highest degree that the
/// rule before integrates exactly.
static ODD_NULL_RULES: [f64; 2 * MOST_PAIRS] = {
    let mut table = [0.0; 2 * MOST_PAIRS];
    let mut place = 2;
    while place < table.len() {
        let level = place.ilog2() as usize;
        let index = place - (1 << level);
        let x = PATTERSON.nodes[index];
        let (mut previous, mut current, mut k) = (0.0, 1.0, 0);
        while k < degree(level - 1) {
            (previous, current) = (current, next_legendre(k, x, previous, current));
            k += 1;
        }
        table[place] = PATTERSON.weights[level][index] * current;
        place += 1;
    }
    table
};

/// The number of points of a rule. The midpoint rule is at level 0.
pub(super) const fn points(level: usize) -> usize {
    (2 << level) - 1
}

/// The degree of exactness of a rule.
pub(super) const fn degree(level: usize) -> usize {
    if level == 0 { 1 } else { (3 << level) - 1 }
}

/// The Legendre polynomial of degree `k + 1`, from the two before it.
#[inline(always)]
pub(super) const fn next_legendre(k: usize, x: f64, previous: f64, current: f64) -> f64 {
    let ratio = k as f64 / (k + 1) as f64;
    x * current + ratio * (x * current - previous)
}

/// The values at `-x` and `x` for each node in the tables' order; the centre is paired with 0.
pub(super) struct Ladder(SmallVec<[[f64; 2]; MOST_PAIRS]>);

impl Ladder {
    #[inline(always)]
    pub fn new() -> Self {
        Self(SmallVec::new())
    }

    /// Adds the next rule's points, and returns its estimate of the mean of `g`.
    #[inline(always)]
    pub fn climb<E>(&mut self, mut g: impl FnMut(f64) -> Result<f64, E>) -> Result<f64, E> {
        let known = self.0.len();
        if known == 0 {
            self.0.push([g(0.0)?, 0.0]);
        }
        for &node in &PATTERSON.nodes[known..2 * known] {
            self.0.push([g(-node)?, g(node)?]);
        }
        Ok(self.mean(self.weights(), |left, right| left + right))
    }

    /// The level of the last rule.
    #[inline(always)]
    pub fn level(&self) -> usize {
        self.0.len().ilog2() as usize
    }

    #[inline(always)]
    fn weights(&self) -> &'static [f64] {
        PATTERSON.weights[self.level()]
    }

    #[inline(always)]
    fn mean(&self, weights: &[f64], combine: impl Fn(f64, f64) -> f64) -> f64 {
        let terms = self.0.iter().zip(weights);
        terms.fold(0.0, |sum, ([left, right], w)| {
            sum + w * combine(0.5 * left, 0.5 * right)
        })
    }

    /// The mean of the absolute value.
    pub fn magnitude(&self) -> f64 {
        self.mean(self.weights(), |left, right| left.abs() + right.abs())
    }

    /// The size of the mean of `g` times an odd Legendre polynomial of high degree. It shows how
    /// well the odd part is resolved, to which the difference of two symmetric rules is blind.
    pub fn odd_residue(&self) -> f64 {
        self.mean(&ODD_NULL_RULES[self.0.len()..], |left, right| right - left)
            .abs()
    }

    /// Each non-negative node with its weight and pair of values.
    pub fn pairs(&self) -> impl Iterator<Item = (f64, f64, [f64; 2])> {
        let rule = PATTERSON.nodes.iter().zip(self.weights());
        rule.zip(&self.0).map(|((&x, &w), &pair)| (x, w, pair))
    }

    /// The sample that is `rank` places from the outermost on `side` (0 or 1), with its distance
    /// from that end as a fraction of the range. The rules interlace, which fixes where it is kept.
    #[inline(always)]
    pub fn outermost(&self, side: usize, rank: usize) -> (f64, f64) {
        let (centre, place) = (self.0.len(), rank + 1);
        if place == centre {
            return (0.5, self.0[0][0]);
        }
        let (is_beyond, place) = (place > centre, place.min(2 * centre - place));
        let age = place.trailing_zeros();
        let index = (centre >> age) - 1 - (place >> age) / 2;
        let node = PATTERSON.nodes[index];
        let node = if is_beyond { -node } else { node };
        (
            0.5 - 0.5 * node,
            self.0[index][side ^ usize::from(is_beyond)],
        )
    }
}
