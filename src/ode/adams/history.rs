//! The vectors of the Adams method, and the passes over them.
//!
//! Components go in blocks of four, padded with zeros, and all the differences of a block lie
//! together. A step then reads and writes the differences once, in memory order: they are brought
//! up to date by the pass that predicts the next step.

use super::coefficients::{Coefficients, DEPTH};
use crate::cpu::Isa;
use crate::lanes::Lanes;
use crate::ode::stepper::{Rhs, Tolerance, carve};
use crate::ode::sweep::{Packet, copy};
use std::mem;

type Block = [f64; Lanes::COUNT];

/// Errors, in units of the tolerance, are cut off here so that their squares cannot overflow.
const HOPELESS: f64 = 1e100;

/// The vectors besides the differences.
const PLAIN_VECTORS: usize = 5;
pub(super) const VECTORS: usize = DEPTH + PLAIN_VECTORS;

pub(super) struct History<'a> {
    n: usize,
    /// The differences of f at the start of the latest step, scaled for that step.
    differences: &'a mut [[Block; DEPTH]],
    y: &'a mut [Block],
    /// The predicted mean slope of the step, then the corrected solution.
    candidate: &'a mut [Block],
    /// The extrapolated f at the new point, then what the computed f adds to it: the next difference.
    defect: &'a mut [Block],
    /// The copy of the solution that f is given.
    argument: &'a mut [Block],
    /// What f returned.
    slope: &'a mut [Block],
}

impl<'a> History<'a> {
    #[inline]
    pub fn new(start: &[f64], mut work: &'a mut [f64]) -> Self {
        let n = start.len();
        let padded = n.next_multiple_of(Lanes::COUNT);
        let mut blocks = |vectors| carve(&mut work, vectors * padded).as_chunks_mut().0;
        let history = Self {
            n,
            differences: blocks(DEPTH).as_chunks_mut().0,
            y: blocks(1),
            candidate: blocks(1),
            defect: blocks(1),
            argument: blocks(1),
            slope: blocks(1),
        };
        let last = history.y.len() - 1;
        (history.y[last], history.slope[last]) = Default::default();
        copy(start, &mut history.y.as_flattened_mut()[..n]);
        history
    }

    #[inline(always)]
    pub fn y(&self) -> &[f64] {
        &self.y.as_flattened()[..self.n]
    }

    /// The solution and its slope, with two vectors that are free before the first step.
    pub fn start(&mut self) -> (&[f64], &[f64], [&mut [f64]; 2]) {
        let n = self.n;
        let (y, slope) = (&self.y.as_flattened()[..n], &self.slope.as_flattened()[..n]);
        let spare = [&mut *self.argument, &mut *self.defect];
        (
            y,
            slope,
            spare.map(|vector| &mut vector.as_flattened_mut()[..n]),
        )
    }

    /// Has the next evaluation made at the current solution.
    pub fn stay(&mut self) {
        self.argument.copy_from_slice(self.y);
    }

    /// Evaluates f at the solution last predicted or corrected.
    #[inline(always)]
    pub fn evaluate(&mut self, f: &mut Rhs<'_>, t: f64) {
        let argument = &mut self.argument.as_flattened_mut()[..self.n];
        f(t, argument, &mut self.slope.as_flattened_mut()[..self.n]);
    }

    #[inline(always)]
    pub fn slope_is_finite(&self) -> bool {
        let mut sum = Lanes::ZERO;
        for &slope in &*self.slope {
            sum = sum + Lanes(slope) * Lanes::ZERO;
        }
        sum.sum() == 0.0
    }

    /// Forms the first `points` differences at the current point from its slope and those of the
    /// last step, and predicts a step of `h`. `points` is `order` or one more.
    #[inline(always)]
    pub fn predict(&mut self, isa: Isa, h: f64, order: usize, points: usize, c: &Coefficients) {
        let (order, blocks) = (order.min(DEPTH - 1), self.y.len());
        let (differences, slope) = (&mut self.differences[..blocks], &self.slope[..blocks]);
        let (candidate, defect) = (&mut self.candidate[..blocks], &mut self.defect[..blocks]);
        let argument = &mut self.argument[..blocks];
        for b in 0..blocks {
            let (row, first) = (&mut differences[b], Lanes(slope[b]));
            let (mut difference, mut mean, mut extrapolated) = (first, Lanes::ZERO, Lanes::ZERO);
            // Each old difference is read only if a new one depends on it: the rest are undefined.
            let mut old = Lanes(mem::replace(&mut row[0], first.0));
            #[allow(clippy::needless_range_loop)] // Three arrays share the index.
            for j in 1..order {
                difference = difference - old;
                let scaled = difference * Lanes::splat(c.scales[j]);
                old = Lanes(mem::replace(&mut row[j], scaled.0));
                mean = scaled.mul_add(isa, Lanes::splat(c.weights[j]), mean);
                extrapolated = extrapolated + scaled;
            }
            if points > order {
                row[order] = ((difference - old) * Lanes::splat(c.scales[order])).0;
            }
            (candidate[b], defect[b]) = ((first + mean).0, (first + extrapolated).0);
            argument[b] = (first + mean)
                .mul_add(isa, Lanes::splat(h), Lanes(self.y[b]))
                .0;
        }
    }

    /// Predicts again after a rejection, when the differences are scaled by the `rejected` scales.
    #[inline(always)]
    pub fn predict_again(
        &mut self,
        h: f64,
        order: usize,
        points: usize,
        c: &Coefficients,
        rejected: &[f64; DEPTH],
    ) {
        let mut ratios = [1.0; DEPTH];
        for j in 1..points {
            ratios[j] = c.scales[j] / rejected[j];
        }
        for (b, row) in self.differences.iter_mut().enumerate() {
            let (mut mean, mut extrapolated) = (Lanes::ZERO, Lanes::ZERO);
            for j in (0..points).rev() {
                let scaled = Lanes(row[j]) * Lanes::splat(ratios[j]);
                row[j] = scaled.0;
                if j < order {
                    mean = mean + scaled * Lanes::splat(c.weights[j]);
                    extrapolated = extrapolated + scaled;
                }
            }
            (self.candidate[b], self.defect[b]) = (mean.0, extrapolated.0);
            self.argument[b] = (Lanes(self.y[b]) + mean * Lanes::splat(h)).0;
        }
    }

    /// Corrects the prediction with the slope there, whose difference has the given `weight`.
    ///
    /// Returns the squared norms of h times the new differences `order - 2` to `order + 1`, in units
    /// of the tolerance. Those that do not exist are meaningless, and that of difference `order` is
    /// NaN unless the solution is finite.
    #[inline(always)]
    pub fn correct(
        &mut self,
        isa: Isa,
        (h, weight): (f64, f64),
        order: usize,
        points: usize,
        tolerance: Tolerance,
    ) -> [f64; 4] {
        let (order, blocks) = (order.clamp(1, DEPTH - 1), self.y.len());
        let (differences, slope) = (&self.differences[..blocks], &self.slope[..blocks]);
        let (candidate, defect) = (&mut self.candidate[..blocks], &mut self.defect[..blocks]);
        let argument = &mut self.argument[..blocks];
        // What f loses by underflow. It also keeps `unit` finite for a component that is zero.
        let underflow = h.abs().at_least(1.0) * f64::MIN_POSITIVE;
        let (relative, absolute) = (
            Lanes::splat(tolerance.relative),
            Lanes::splat(tolerance.absolute.at_least(underflow)),
        );
        let (second_below, above) = (order.saturating_sub(2), (points - 1).min(order));
        let mut sums = [Lanes::ZERO; 4];
        for b in 0..blocks {
            let (row, y, mean) = (&differences[b], Lanes(self.y[b]), Lanes(candidate[b]));
            let predicted = mean.mul_add(isa, Lanes::splat(h), y);
            let allowed = y
                .abs()
                .at_least(predicted.abs())
                .mul_add(isa, relative, absolute);
            let unit = Lanes::splat(h) / allowed;

            let newest = Lanes(slope[b]) - Lanes(defect[b]);
            let mean = newest.mul_add(isa, Lanes::splat(weight), mean);
            let corrected = mean.mul_add(isa, Lanes::splat(h), y);
            (candidate[b], argument[b], defect[b]) = (corrected.0, corrected.0, newest.0);

            let below = newest + Lanes(row[order - 1]);
            let neighbours = [
                below + Lanes(row[second_below]),
                below,
                newest,
                newest - Lanes(row[above]),
            ];
            for i in 0..4 {
                let error = (neighbours[i] * unit).abs().at_most(Lanes::splat(HOPELESS));
                sums[i] = error.mul_add(isa, error, sums[i]);
            }
            sums[2] = corrected.mul_add(isa, Lanes::ZERO, sums[2]);
        }
        [sums[0].sum(), sums[1].sum(), sums[2].sum(), sums[3].sum()]
    }

    /// Makes the corrected solution the current one.
    #[inline(always)]
    pub fn accept(&mut self) {
        mem::swap(&mut self.y, &mut self.candidate);
    }

    /// Goes back from the current solution along the corrector's polynomial for the last step, of
    /// `h`, with these `weights` for its differences.
    #[inline(always)]
    pub fn interpolate(&self, isa: Isa, h: f64, weights: &[f64], value: &mut [f64]) {
        let (&last, weights) = weights.split_last().expect("the order is at least 1");
        for (b, value) in value.chunks_mut(Lanes::COUNT).enumerate() {
            let mut mean = Lanes(self.defect[b]) * Lanes::splat(last);
            for (&difference, &weight) in self.differences[b].iter().zip(weights).rev() {
                mean = Lanes(difference).mul_add(isa, Lanes::splat(weight), mean);
            }
            let block = mean.mul_add(isa, Lanes::splat(-h), Lanes(self.y[b]));
            value
                .iter_mut()
                .zip(block.0)
                .for_each(|(value, y)| *value = y);
        }
    }
}
