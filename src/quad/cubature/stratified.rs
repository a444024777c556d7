//! Adaptive stratified Monte Carlo integration over a box, after Lautrup (1971).
//!
//! An iteration takes two or more samples in every cell of a product grid. A sample is the mean of a
//! random point and its mirror image in the cell's centre, which cancels the linear terms (Haber,
//! Math. Comp. 21, 1967). The differences between samples give the variance, and show which axes and
//! which intervals it comes from. The next iteration has twice the points, on a grid that is finer
//! there. Iterations are averaged with weights that depend only on their sizes: weights from the
//! sampled variances would favour those that missed a peak.
//!
//! With no room for a grid, there is one iteration of crude sampling, without mirror images.

use super::strata::{History, Strata};
use super::words::{Words, carve};
use super::{Bounds, CubatureError, Estimate, Goal, Sum, ensure, ratio};
use crate::memory::try_vec;

/// Nine normal samples in ten lie within this many standard deviations.
const CONFIDENCE_FACTOR: f64 = 1.645;
/// As in Student's distribution, the factor grows by this over the number of terms that carry the
/// variance.
const FEW_TERMS: f64 = 1.5;
/// The standard deviation, √(7/180), of the squared step between two random fractions.
const STEP_DEVIATION: f64 = 0.197;
/// With k samples in a cell, a jump that they miss is usually within 1/k of a width from where they
/// put it. This turns a quarter of a second difference into that bound.
const JUMP_FACTOR: f64 = 4.0;
/// The least points in a first iteration, for each dimension and one more.
const FIRST_POINTS: usize = 64;
/// Zeros do not count as evaluations, but all calls together may only be this many times the limit.
const ZERO_ALLOWANCE: usize = 64;
/// An integrand that is zero at this many points, and no others, is taken to be zero.
const ZERO_SEARCH: usize = 1 << 20;
/// The room that a new scale leaves for larger values.
const HEADROOM: f64 = 4_294_967_296.0;
/// The intervals on each axis that [`integrate`] has room for, on average.
const INTERVALS: usize = 1024;
const STACK_WORDS: usize = 192;

/// Integrates `f` over the box from `lower` to `upper`, with numbers between 0 and 1 from
/// `uniform`. The error estimate holds with 90% confidence. Points at which `f` is zero do not
/// count against the goal's limit.
///
/// ```
/// use quadode::quad::cubature::{Goal, stratified};
///
/// let mut state = 0.5f64;
/// let uniform = || { state = (99991.0 * state + 0.1234).fract(); state };
/// let inside = |x: &[f64]| f64::from(x[0].hypot(x[1]) < 1.0);
/// let disc = stratified::integrate(inside, &[-1.0; 2], &[1.0; 2], &Goal::relative(1e-3), uniform)?;
/// assert!((disc.value - std::f64::consts::PI).abs() < 3.0 * disc.error);
/// # Ok::<(), quadode::quad::cubature::CubatureError>(())
/// ```
pub fn integrate(
    mut f: impl FnMut(&[f64]) -> f64,
    lower: &[f64],
    upper: &[f64],
    goal: &Goal,
    mut uniform: impl FnMut() -> f64,
) -> Result<Estimate, CubatureError> {
    let (bounds, n) = (Bounds::new(lower, upper)?, lower.len());
    let mut words = try_vec(0.0, Strata::len(n, n * INTERVALS))?;
    let mut strata = Strata::new(n, n * INTERVALS, &mut words);
    let mut sampling = Sampling {
        f: &mut |x| f(x),
        random: &mut |numbers| numbers.fill_with(&mut uniform),
        bounds,
        calls: 0,
        most_calls: usize::MAX,
    };
    sampling.run(&mut strata, goal)
}

/// An integrand, which may overwrite its argument, and a source of random numbers.
pub(crate) struct Sampling<'a> {
    pub f: &'a mut dyn FnMut(&mut [f64]) -> f64,
    pub random: &'a mut dyn FnMut(&mut [f64]),
    pub bounds: Bounds<'a>,
    /// The calls so far, and the most that can be counted.
    pub calls: usize,
    pub most_calls: usize,
}

impl Sampling<'_> {
    /// Iterates from `strata`, and saves the state there if it can be continued.
    pub fn run(&mut self, strata: &mut Strata, goal: &Goal) -> Result<Estimate, CubatureError> {
        let least = least_in_cell(strata);
        ensure(
            goal.max_evaluations >= least,
            "the evaluations allowed must cover two samples",
        )?;
        if self.bounds.is_flat() {
            strata.save();
            return Ok(Estimate::default());
        }
        let most_calls = goal
            .max_evaluations
            .saturating_mul(ZERO_ALLOWANCE)
            .min(self.most_calls);
        let mut points = self.first_points(strata, goal);
        let mut allowed = goal.max_evaluations;
        loop {
            let is_first = strata.history.weight == 0.0;
            // A subdivision that was made for a similar integrand is used once as it is.
            if !(is_first && (2..=points / least).contains(&strata.cells())) {
                strata.adapt(points / least)?;
            }
            allowed -= self.iterate(strata, points / (strata.cells() * least / 2))?;
            let estimate = self.estimate(strata.history)?;
            let is_met = estimate.error <= goal.tolerance(estimate.value);
            let is_blank = estimate.value == 0.0 && estimate.error == 0.0;
            let search = if is_blank {
                ZERO_SEARCH.min(goal.max_evaluations)
            } else {
                0
            };
            let owed = goal.min_evaluations.max(search).saturating_sub(self.calls);
            let room = allowed.min(most_calls - self.calls);
            // One iteration alone is not trusted, and one much smaller than the last adds little.
            let is_done = owed == 0 && ((is_met && !is_first) || room < points / 2);
            if is_done || room < least || !strata.can_divide() {
                strata.save();
                return is_met
                    .then_some(estimate)
                    .ok_or(CubatureError::EvaluationLimit(estimate));
            }
            points = points.saturating_mul(2).min(room);
        }
    }

    fn first_points(&self, strata: &Strata, goal: &Goal) -> usize {
        let most = goal.max_evaluations;
        let least = FIRST_POINTS.saturating_mul(self.bounds.dimensions() + 1);
        let wanted = if !strata.can_divide() {
            most
        } else if strata.history.weight > 0.0 {
            (2.0 * strata.history.points).max(least as f64) as usize
        } else {
            // Two iterations should make up the least evaluations, and fit within the most.
            let fresh = (goal.min_evaluations / 2).max(least).min(most / 3);
            fresh.max(strata.cells().saturating_mul(least_in_cell(strata)))
        };
        wanted.clamp(least_in_cell(strata), most)
    }

    fn estimate(&self, history: History) -> Result<Estimate, CubatureError> {
        let widths = (0..self.bounds.dimensions()).map(|axis| 2.0 * self.bounds.half_width(axis));
        let scale = |x: f64| widths.clone().fold(x, |x, width| x * width);
        let (value, error) = (scale(history.mean), scale(history.error).abs());
        if !(value.is_finite() && error.is_finite()) {
            let centre = (0..widths.len()).map(|axis| self.bounds.centre(axis));
            return Err(CubatureError::NotFinite(centre.collect()));
        }
        Ok(Estimate {
            value,
            error,
            evaluations: self.calls,
        })
    }

    /// Samples every cell, adds the result to the history, and counts the values that are not zero.
    fn iterate(&mut self, strata: &mut Strata, samples: usize) -> Result<usize, CubatureError> {
        let (n, cells) = (self.bounds.dimensions(), strata.cells());
        let mut stack = [0.0; STACK_WORDS];
        let mut words = Words::zeros(&mut stack, 7 * n)?;
        let mut cell = Cell::new(n, &mut words);
        let mut tally = Tally::new();
        strata.clear_variances();
        let (mut before, mut last) = (0.0, 0.0);
        for index in 0..cells {
            let last_volume = cell.volume;
            cell.locate(strata, self.bounds);
            let mean = self.sample(&mut cell, samples, strata, &mut tally)?;
            if n == 1 && index >= 2 {
                let bend = 0.25 * before - 0.5 * last + 0.25 * mean;
                strata.variances[index - 1] += tally.add_bend(bend * last_volume, samples);
            }
            (before, last) = (last, mean);
            advance(cell.ranks, strata.counts);
        }
        // Differences between the axes count only so far as they stand out from the noise.
        let noise = STEP_DEVIATION * tally.squared_changes.sqrt();
        for variance in strata.axis_variances.iter_mut() {
            *variance = variance.max(0.0) + noise;
        }
        let points = cells * samples * least_in_cell(strata) / 2;
        strata.history = tally.merge(strata.history, [cells, samples, points].map(|k| k as f64));
        Ok(tally.nonzero)
    }

    /// Adds a cell's samples to the tally, and returns the last.
    #[inline]
    fn sample(
        &mut self,
        cell: &mut Cell,
        samples: usize,
        strata: &mut Strata,
        tally: &mut Tally,
    ) -> Result<f64, CubatureError> {
        let (mut last, mut mean) = ([0.0; 2], 0.0);
        for sample in 0..samples {
            (self.random)(cell.unit);
            let value = self.evaluate(cell, |u| u, tally)?;
            let pair = match strata.can_divide() {
                true => [value, self.evaluate(cell, |u| 1.0 - u, tally)?],
                false => [value; 2],
            };
            mean = 0.5 * pair[0] + 0.5 * pair[1];
            let pair = pair.map(|value| value * cell.volume);
            tally.add(pair, strata);
            if sample > 0 {
                let (square, change) = tally.add_differences(pair, last);
                for axis in 0..cell.unit.len() {
                    // A step's square has mean 1/6, and only matters on axes along which the
                    // integrand changes. So this measures that change.
                    let step = cell.unit[axis] - cell.last_unit[axis];
                    strata.axis_variances[axis] += change * (step * step - 1.0 / 6.0);
                    strata.variances[cell.intervals[axis] as u32 as usize] += square;
                }
            }
            last = pair;
            std::mem::swap(&mut cell.unit, &mut cell.last_unit);
        }
        Ok(mean)
    }

    /// The integrand at the `image` of the cell's random point.
    #[inline(always)]
    fn evaluate(
        &mut self,
        cell: &mut Cell,
        image: impl Fn(f64) -> f64,
        tally: &mut Tally,
    ) -> Result<f64, CubatureError> {
        let axes = cell.corner.iter().zip(&*cell.widths).zip(&*cell.unit);
        let place = axes.map(|((corner, width), &unit)| corner + width * image(unit));
        for (x, coordinate) in cell.point.iter_mut().zip(place.clone()) {
            *x = coordinate;
        }
        let value = (self.f)(cell.point);
        self.calls += 1;
        if !value.is_finite() {
            return Err(CubatureError::NotFinite(place.collect()));
        }
        tally.nonzero += usize::from(value != 0.0);
        Ok(value)
    }
}

/// The points in two samples, which is the least that gives a variance.
fn least_in_cell(strata: &Strata) -> usize {
    if strata.can_divide() { 4 } else { 2 }
}

/// The cell being sampled. Each slice has an element for each axis.
struct Cell<'a> {
    /// Its place along the axis, and the index of that interval in the [`Strata`].
    ranks: &'a mut [f64],
    intervals: &'a mut [f64],
    corner: &'a mut [f64],
    widths: &'a mut [f64],
    /// Its share of the box.
    volume: f64,
    /// The random point and the one before, as fractions of the widths.
    unit: &'a mut [f64],
    last_unit: &'a mut [f64],
    point: &'a mut [f64],
}

impl<'a> Cell<'a> {
    fn new(dimensions: usize, zeros: &'a mut [f64]) -> Self {
        let [ranks, intervals, corner, widths, unit, last_unit, point] =
            carve(zeros, [dimensions; 7]);
        Self {
            ranks,
            intervals,
            corner,
            widths,
            volume: 1.0,
            unit,
            last_unit,
            point,
        }
    }

    /// Finds the cell from its ranks.
    #[inline]
    fn locate(&mut self, strata: &Strata, bounds: Bounds) {
        let mut first = 0.0;
        self.volume = 1.0;
        for (axis, &rank) in self.ranks.iter().enumerate() {
            self.intervals[axis] = first + rank;
            let index = self.intervals[axis] as u32 as usize;
            let start = if rank > 0.0 {
                strata.ends[index - 1]
            } else {
                0.0
            };
            let (share, half) = (strata.ends[index] - start, bounds.half_width(axis));
            self.corner[axis] = bounds.lower[axis] + 2.0 * start * half;
            self.widths[axis] = 2.0 * share * half;
            self.volume *= share;
            first += strata.counts[axis];
        }
    }
}

/// Moves on to the next cell.
fn advance(ranks: &mut [f64], counts: &[f64]) {
    for (rank, count) in ranks.iter_mut().zip(counts) {
        *rank += 1.0;
        if *rank < *count {
            return;
        }
        *rank = 0.0;
    }
}

/// The sums of one iteration. Differences are in units of `scale`, which follows the largest value,
/// so that their powers neither overflow nor vanish.
struct Tally {
    sum: Sum,
    /// Powers of the differences between samples.
    squares: f64,
    fourth_powers: f64,
    /// The sum of the squares of the changes that [`Self::add_differences`] returns.
    squared_changes: f64,
    /// The largest error that an unseen jump could cause, unscaled.
    jump_error: f64,
    scale: f64,
    reciprocal: f64,
    nonzero: usize,
}

impl Tally {
    fn new() -> Self {
        Self {
            sum: Sum::default(),
            squares: 0.0,
            fourth_powers: 0.0,
            squared_changes: 0.0,
            jump_error: 0.0,
            scale: f64::MIN_POSITIVE,
            reciprocal: 1.0 / f64::MIN_POSITIVE,
            nonzero: 0,
        }
    }

    #[inline]
    fn add(&mut self, [value, mirrored]: [f64; 2], strata: &mut Strata) {
        self.sum.add(0.5 * value + 0.5 * mirrored);
        let size = value.abs().max(mirrored.abs());
        if size > self.scale {
            let scale = size.min(0.5 * f64::MAX / HEADROOM) * HEADROOM;
            let factor = (self.scale / scale).powi(2);
            self.squares *= factor;
            self.fourth_powers *= factor * factor;
            self.squared_changes *= factor * factor;
            strata.all_variances().for_each(|v| *v *= factor);
            (self.scale, self.reciprocal) = (scale, 1.0 / scale);
        }
    }

    /// Returns the squared difference between two samples, and the squared change between their
    /// points, which keeps the linear terms and so shows better which axes matter.
    #[inline]
    fn add_differences(&mut self, pair: [f64; 2], last: [f64; 2]) -> (f64, f64) {
        let [a, b] = [0, 1].map(|i| pair[i] * self.reciprocal - last[i] * self.reciprocal);
        let (square, change) = (0.25 * (a + b) * (a + b), a * a + b * b);
        self.squares += square;
        self.fourth_powers += square * square;
        self.squared_changes += change * change;
        (square, change)
    }

    /// In one dimension a jump lies in a single cell, whose samples usually agree all the same. It
    /// shows instead in `bend`, a quarter of the second difference across that cell and its
    /// neighbours. Returns a variance that will draw the grid there.
    fn add_bend(&mut self, bend: f64, samples: usize) -> f64 {
        let error = bend.abs() * (JUMP_FACTOR / samples as f64);
        self.jump_error = self.jump_error.max(error);
        (error.min(self.scale) * self.reciprocal).powi(2)
    }

    fn merge(&self, old: History, [cells, samples, points]: [f64; 3]) -> History {
        // Each cell has `samples - 1` differences, whose squares average twice its variance.
        let deviation = (self.squares / (2.0 * samples * (samples - 1.0))).sqrt() * self.scale;
        let concentration = ratio(self.fourth_powers, self.squares * self.squares, 1.0);
        let error = (CONFIDENCE_FACTOR + FEW_TERMS * concentration) * deviation;
        let error = if self.jump_error > error {
            self.jump_error
        } else {
            error
        };
        // Finer cells are worth more than their points alone.
        let own = points * cells.sqrt();
        let weight = old.weight + own;
        let (old_share, share) = (old.weight / weight, own / weight);
        History {
            mean: old_share * old.mean + share * (self.sum.total / samples),
            error: (old_share * old.error).hypot(share * error),
            weight,
            points,
        }
    }
}
