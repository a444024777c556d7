//! The samples of a function on [-1, 1], to which each rule in turn adds its own.

use super::RULES;
use crate::quad::tables::patterson::PATTERSON;
use smallvec::SmallVec;
use std::ops::Range;

const MOST_PAIRS: usize = 1 << (RULES - 1);
/// The store grows by this much, since to clear it all would take longer than an easy integral.
const PAIRS_AT_ONCE: usize = 16;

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

/// For each rule in turn, its points from left to right: where the sample is kept, and its distance
/// from the left end as a fraction of the range. The rules interlace, which fixes both.
pub(super) static ASCENDING: [(usize, f64); 4 * MOST_PAIRS] = {
    let mut table = [(0, 0.5); 4 * MOST_PAIRS];
    let mut row = 2;
    while row < table.len() {
        let centre = 1 << (row.ilog2() - 1);
        let place = row + 1 - 2 * centre;
        if place != centre && place != 2 * centre {
            let side = place / centre;
            let place = if side == 0 { place } else { 2 * centre - place };
            let age = place.trailing_zeros();
            let index = (centre >> age) - 1 - (place >> age) / 2;
            let distance = 0.5 + [-0.5, 0.5][side] * PATTERSON.nodes[index];
            table[row] = (2 * index + side, distance);
        }
        row += 1;
    }
    table
};

/// The rows of a rule in [`ASCENDING`].
pub(super) const fn rows(level: usize) -> Range<usize> {
    2 << level..(2 << level) + points(level)
}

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

/// What one rule makes of the samples.
#[derive(Clone, Copy, Default)]
pub(super) struct Means {
    pub value: f64,
    /// The mean of the absolute value.
    pub magnitude: f64,
    /// The size of the mean of the function times an odd Legendre polynomial of high degree. It
    /// shows how well the odd part is resolved, to which the difference of two symmetric rules is
    /// blind.
    pub odd_residue: f64,
}

/// The values at `-x` and `x` for each node in the tables' order; the centre is paired with 0.
pub(super) struct Ladder {
    store: SmallVec<[[f64; 2]; MOST_PAIRS]>,
    /// How many pairs of the store are in use.
    known: usize,
}

impl Ladder {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            store: SmallVec::new(),
            known: 0,
        }
    }

    /// Forgets the samples, to start on another function.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.known = 0;
    }

    /// Adds the values of `g` that the rule at `level`, a higher one than the last, still needs.
    /// The ladder is of no use after a failure.
    #[inline(always)]
    pub fn climb<E>(
        &mut self,
        level: usize,
        mut g: impl FnMut(f64) -> Result<f64, E>,
    ) -> Result<(), E> {
        let (known, count) = (self.known, 1 << level);
        while self.store.len() < count {
            self.store.extend_from_slice(&[[0.0; 2]; PAIRS_AT_ONCE]);
        }
        self.known = count;
        let pairs = &mut self.store[..count];
        if known == 0 {
            pairs[0][0] = g(0.0)?;
        }
        let new = known.max(1)..pairs.len();
        for (pair, &node) in pairs[new.clone()].iter_mut().zip(&PATTERSON.nodes[new]) {
            *pair = [g(-node)?, g(node)?];
        }
        Ok(())
    }

    /// The level of the last rule.
    #[inline(always)]
    pub fn level(&self) -> usize {
        self.known.ilog2() as usize
    }

    #[inline(always)]
    fn weights(&self) -> &'static [f64] {
        PATTERSON.weights[self.level()]
    }

    /// Applies the rule at `level`, which is the last or one before it.
    #[inline(always)]
    pub fn means(&self, level: usize) -> Means {
        let count = 1 << level;
        let weights = &PATTERSON.weights[level][..count];
        let weights = weights.iter().zip(&ODD_NULL_RULES[count..2 * count]);
        let mut sums = Means::default();
        for (pair, (weight, null_weight)) in self.store[..count].iter().zip(weights) {
            let (left, right) = (0.5 * pair[0], 0.5 * pair[1]);
            sums.value += weight * (left + right);
            sums.magnitude += weight * (left.abs() + right.abs());
            sums.odd_residue += null_weight * (right - left);
        }
        sums.odd_residue = sums.odd_residue.abs();
        sums
    }

    /// Each non-negative node with its weight and pair of values.
    pub fn pairs(&self) -> impl Iterator<Item = (f64, f64, [f64; 2])> {
        let rule = PATTERSON.nodes.iter().zip(self.weights());
        rule.zip(&self.store).map(|((&x, &w), &pair)| (x, w, pair))
    }

    /// The samples from left to right, after the first `skipped`.
    #[inline(always)]
    pub fn ascending(&self, skipped: usize) -> impl Iterator<Item = f64> {
        let samples = self.store.as_flattened();
        let rule = &ASCENDING[rows(self.level())];
        rule[skipped..].iter().map(|&(index, _)| samples[index])
    }

    /// The `N` samples nearest to `side` (0 or 1), from the outermost.
    #[inline(always)]
    pub fn outermost<const N: usize>(&self, side: usize) -> [f64; N] {
        let (samples, rule) = (self.store.as_flattened(), &ASCENDING[rows(self.level())]);
        let mut nearest = [0.0; N];
        for (rank, sample) in nearest.iter_mut().enumerate() {
            let place = if side == 0 {
                rank
            } else {
                rule.len() - 1 - rank
            };
            *sample = samples[rule[place].0];
        }
        nearest
    }

    /// The distance from an end, as a fraction of the range, of the point `rank` places from the
    /// outermost.
    #[inline(always)]
    pub fn distance(&self, rank: usize) -> f64 {
        ASCENDING[rows(self.level()).start + rank].1
    }
}
