//! The deferred corrections: what the trapezoidal rule misses of the integral of `f` over each
//! interval, when `f` is replaced by the polynomial through the nearest mesh points.
//!
//! In Newton's form that is a sum of divided differences, each times the integral of a product of
//! linear factors. The stencils are nested, so each correction adds two terms to the one before.

use super::WINDOW;
use crate::lanes::Lanes;
use crate::memory::{OutOfMemory, try_zero};

/// The most terms of correction. The last only estimates the error of a solution of order 12.
const MOST_LEVELS: usize = 6;
/// Most meshes need no more, and the weights of these cost far less than the rest.
const FIRST_LEVELS: usize = 3;
/// Divided differences may be this many powers of ten larger than `f`.
const DECADES_OF_GROWTH: f64 = 140.0;

/// The first point of the stencil of this degree for interval `i`, of `intervals`.
#[inline(always)]
fn stencil_start(i: usize, degree: usize, intervals: usize) -> usize {
    i.saturating_sub(degree / 2).min(intervals - degree)
}

/// The correction formulae of one mesh. If it is longer than a window, they are not kept.
pub(super) struct Corrector {
    n: usize,
    levels: usize,
    /// For each degree from 2 that has been needed, a weight for each interval.
    weights: Vec<f64>,
    /// For each degree from 1, the reciprocal span of each stencil, as a fraction of the range.
    reciprocals: Vec<f64>,
    differences: Vec<f64>,
    /// The corrections of a window and its margins.
    padded: Vec<f64>,
}

impl Corrector {
    pub fn new(x: &[f64], n: usize) -> Self {
        let range = x[x.len() - 1] - x[0];
        let shortest = x.windows(2).fold(range, |h, x| h.min(x[1] - x[0]));
        let decades = (range.log10() - shortest.log10()).max(1.0);
        let degree = ((DECADES_OF_GROWTH / decades) as usize).min(x.len() - 1);
        Self {
            n,
            levels: (degree.saturating_sub(1) / 2).clamp(1, MOST_LEVELS),
            weights: Vec::new(),
            reciprocals: Vec::new(),
            differences: Vec::new(),
            padded: Vec::new(),
        }
    }

    /// The highest level that the mesh allows.
    pub fn levels(&self) -> usize {
        self.levels
    }

    /// Sets `correction`, n numbers for each interval, so that the rule has order `2 * level + 2`.
    pub fn apply(
        &mut self,
        x: &[f64],
        f: &[f64],
        level: usize,
        correction: &mut [f64],
    ) -> Result<(), OutOfMemory> {
        if x.len() - 1 > WINDOW {
            return self.apply_by_windows(x, f, 2 * level + 1, correction);
        }
        if self.weights.len() < 2 * level * (x.len() - 1) {
            let levels = if level <= FIRST_LEVELS {
                FIRST_LEVELS
            } else {
                MOST_LEVELS
            };
            self.tabulate(x, 2 * levels.min(self.levels) + 1)?;
        }
        self.sum(f, 2 * level + 1, correction)
    }

    /// Treats each window as a mesh, with margins so wide that its stencils are those of the whole.
    fn apply_by_windows(
        &mut self,
        x: &[f64],
        f: &[f64],
        degree: usize,
        correction: &mut [f64],
    ) -> Result<(), OutOfMemory> {
        let (n, mut padded) = (self.n, std::mem::take(&mut self.padded));
        for (k, window) in correction.chunks_mut(WINDOW * n).enumerate() {
            let start = (k * WINDOW).saturating_sub(degree);
            let end = ((k + 1) * WINDOW + degree).min(x.len() - 1);
            self.tabulate(&x[start..=end], degree)?;
            try_zero(&mut padded, (end - start) * n)?;
            self.sum(&f[start * n..(end + 1) * n], degree, &mut padded)?;
            window.copy_from_slice(&padded[(k * WINDOW - start) * n..][..window.len()]);
        }
        self.padded = padded;
        Ok(())
    }

    fn sum(&mut self, f: &[f64], degree: usize, correction: &mut [f64]) -> Result<(), OutOfMemory> {
        try_zero(&mut self.differences, f.len())?;
        self.differences.copy_from_slice(f);
        correction.fill(0.0);
        match self.n {
            2 => self.sum_terms(2, degree, correction),
            3 => self.sum_terms(3, degree, correction),
            n => self.sum_terms(n, degree, correction),
        }
        Ok(())
    }

    #[inline(always)]
    fn sum_terms(&mut self, n: usize, highest: usize, correction: &mut [f64]) {
        let intervals = correction.len() / n;
        let differences = &mut self.differences[..];
        for degree in 1..=highest {
            let reciprocals = &self.reciprocals[(degree - 1) * intervals..][..=intervals - degree];
            for (i, reciprocal) in reciprocals.iter().enumerate() {
                let pair = &mut differences[i * n..][..2 * n];
                for j in 0..n {
                    pair[j] = (pair[n + j] - pair[j]) * reciprocal;
                }
            }
            if degree == 1 {
                continue;
            }
            let weights = &self.weights[(degree - 2) * intervals..][..intervals];
            for (i, (sum, weight)) in correction.chunks_exact_mut(n).zip(weights).enumerate() {
                let difference = &differences[stencil_start(i, degree, intervals) * n..][..n];
                for j in 0..n {
                    sum[j] += weight * difference[j];
                }
            }
        }
    }

    fn tabulate(&mut self, x: &[f64], highest: usize) -> Result<(), OutOfMemory> {
        let intervals = x.len() - 1;
        let range = x[intervals] - x[0];
        try_zero(&mut self.reciprocals, highest * intervals)?;
        for (row, degree) in self.reciprocals.chunks_exact_mut(intervals).zip(1..) {
            for (reciprocal, (left, right)) in row.iter_mut().zip(x.iter().zip(&x[degree..])) {
                *reciprocal = range / (right - left);
            }
        }
        try_zero(&mut self.weights, (highest - 1) * intervals)?;
        for first in (0..intervals).step_by(Lanes::COUNT) {
            let group = std::array::from_fn(|lane| (first + lane).min(intervals - 1));
            self.weigh(x, group, highest);
        }
        Ok(())
    }

    /// Finds the weights of four intervals. With t the distance from an interval's middle, and w the
    /// product of the factors so far, `moments[k]` is the integral of `t^k w`.
    fn weigh(&mut self, x: &[f64], group: [usize; Lanes::COUNT], highest: usize) {
        let intervals = x.len() - 1;
        let per_range = Lanes::splat(1.0 / (x[intervals] - x[0]));
        let left = Lanes(group.map(|i| x[i]));
        let step = Lanes(group.map(|i| x[i + 1])) - left;
        let radius = Lanes::splat(0.5) * step * per_range;
        let mut moments = [Lanes::ZERO; 2 * MOST_LEVELS];
        let mut power = step;
        // The first two factors make t^2 - radius^2.
        for k in (0..highest - 1).step_by(2) {
            power = power * radius * radius;
            moments[k] = power * Lanes::splat(-2.0 / ((k + 1) * (k + 3)) as f64);
        }
        for degree in 2..=highest {
            for (i, weight) in group.into_iter().zip(moments[0].0) {
                self.weights[(degree - 2) * intervals + i] = weight;
            }
            let newest = group.map(|i| {
                let start = stencil_start(i, degree, intervals);
                let grew_left = start < stencil_start(i, degree - 1, intervals);
                x[if grew_left { start } else { start + degree }]
            });
            let root = (Lanes(newest) - left) * per_range - radius;
            for k in 0..highest - degree {
                moments[k] = moments[k + 1] - root * moments[k];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_give_the_corrections_of_the_whole_mesh() {
        for intervals in [WINDOW + 1, 2 * WINDOW, 2 * WINDOW + 5] {
            let x: Vec<f64> = (0..=intervals).map(|i| (i as f64).powf(1.1)).collect();
            let f: Vec<f64> = (0..2 * x.len()).map(|k| (k as f64).sin()).collect();
            let (mut whole, mut pieced) = (vec![0.0; 2 * intervals], vec![0.0; 2 * intervals]);
            let mut corrector = Corrector::new(&x, 2);
            for level in 1..=MOST_LEVELS {
                corrector.tabulate(&x, 2 * level + 1).unwrap();
                corrector.sum(&f, 2 * level + 1, &mut whole).unwrap();
                corrector.apply(&x, &f, level, &mut pieced).unwrap();
                assert!(
                    whole
                        .iter()
                        .zip(&pieced)
                        .all(|(a, b)| (a - b).abs() < 1e-10)
                );
            }
        }
    }

    #[test]
    fn each_level_integrates_two_more_degrees_exactly() {
        let x: Vec<f64> = (0..17)
            .map(|i| (f64::from(i) / 16.0).powf(1.3) * 2.0 - 0.9)
            .collect();
        let mut corrector = Corrector::new(&x, 1);
        for level in 1..=MOST_LEVELS {
            let mut worst = |degree: i32| {
                let f: Vec<f64> = x
                    .iter()
                    .map(|x| f64::from(degree + 1) * x.powi(degree))
                    .collect();
                let mut correction = [0.0; 16];
                corrector.apply(&x, &f, level, &mut correction).unwrap();
                let error = |i: usize| {
                    0.5 * (x[i + 1] - x[i]) * (f[i] + f[i + 1]) + correction[i]
                        - (x[i + 1].powi(degree + 1) - x[i].powi(degree + 1))
                };
                (0..16).map(|i| error(i).abs()).fold(0.0, f64::max)
            };
            assert!(worst(2 * level as i32 + 1) < 1e-12);
            assert!(worst(2 * level as i32 + 2) > 1e-8);
        }
    }
}
