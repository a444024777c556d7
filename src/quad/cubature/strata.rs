//! The state of a stratified Monte Carlo integration: a product of partitions of [0, 1], one for
//! each axis, with the variance that was found in each interval. It is all plain numbers.

use super::words::{Words, carve, stored_count};
use crate::OutOfMemory;

/// Marks a saved state, and gives the version of its layout.
const TAG: f64 = 20_472_001.0;
/// The tag, and the four numbers of a [`History`].
const HEADER: usize = 5;
/// Each axis and interval is credited with this share of the mean, so that none is starved.
const FLOOR: f64 = 0.1;
/// This share of an axis's intervals is spread evenly, to watch where nothing has been seen.
const EVEN_SHARE: f64 = 0.1;
const STACK_WORDS: usize = 256;

/// What the iterations so far have found, for a box of volume 1.
#[derive(Clone, Copy, Default)]
pub(super) struct History {
    pub mean: f64,
    /// The half-width of the mean's confidence interval.
    pub error: f64,
    /// The sum of the iterations' weights.
    pub weight: f64,
    /// The points in the last iteration.
    pub points: f64,
}

/// A subdivision of the unit cube.
pub(crate) struct Strata<'a> {
    /// The number of intervals on each axis.
    pub(super) counts: &'a mut [f64],
    /// For each axis, the variance due to change along it.
    pub(super) axis_variances: &'a mut [f64],
    header: &'a mut [f64],
    /// The upper end of each interval, axis after axis.
    pub(super) ends: &'a mut [f64],
    /// For each interval, the variance of all the cells that lie in it.
    pub(super) variances: &'a mut [f64],
    pub(super) history: History,
}

impl<'a> Strata<'a> {
    /// The words needed for this many intervals on all the axes together.
    pub fn len(dimensions: usize, intervals: usize) -> usize {
        2 * dimensions + HEADER + 2 * intervals
    }

    fn split(dimensions: usize, intervals: usize, words: &'a mut [f64]) -> Self {
        let layout = [dimensions, dimensions, HEADER, intervals, intervals];
        let [counts, axis_variances, header, ends, variances] = carve(words, layout);
        Self {
            counts,
            axis_variances,
            header,
            ends,
            variances,
            history: History::default(),
        }
    }

    /// One cell, with room for `intervals`, which is at least `dimensions`.
    pub fn new(dimensions: usize, intervals: usize, words: &'a mut [f64]) -> Self {
        let mut strata = Self::split(dimensions, intervals, words);
        strata.counts.fill(1.0);
        strata.ends[..dimensions].fill(1.0);
        strata.forget();
        strata.header.fill(0.0);
        strata
    }

    /// The state that [`Self::save`] left in `words`, if there is a sound one.
    pub fn restore(dimensions: usize, intervals: usize, words: &'a mut [f64]) -> Option<Self> {
        let mut strata = Self::split(dimensions, intervals, words);
        let [tag, mean, error, weight, points] = *strata.header.first_chunk()?;
        let is_size = |x: &f64| x.is_finite() && x.is_sign_positive();
        if tag != TAG || !mean.is_finite() || ![error, weight, points].iter().all(is_size) {
            return None;
        }
        let mut used = 0;
        for &count in strata.counts.iter() {
            let ends = &strata.ends[used..][..stored_count(count, 1, intervals - used)?];
            used += ends.len();
            if !(is_size(&ends[0]) && ends.is_sorted() && ends.last() == Some(&1.0)) {
                return None;
            }
        }
        strata.history = History {
            mean,
            error,
            weight,
            points,
        };
        strata.header[0] = 0.0;
        let is_sound = strata.variances[..used].iter().all(is_size)
            && strata.axis_variances.iter().all(is_size);
        is_sound.then_some(strata)
    }

    pub(super) fn save(&mut self) {
        let History {
            mean,
            error,
            weight,
            points,
        } = self.history;
        self.header
            .copy_from_slice(&[TAG, mean, error, weight, points]);
    }

    /// Keeps the subdivision, for another integrand.
    pub fn forget(&mut self) {
        self.history = History::default();
        self.clear_variances();
    }

    /// The variances of the intervals in use, and of the axes.
    pub(super) fn all_variances(&mut self) -> impl Iterator<Item = &mut f64> {
        let used = self.intervals();
        let of_intervals = self.variances[..used].iter_mut();
        of_intervals.chain(&mut *self.axis_variances)
    }

    pub(super) fn clear_variances(&mut self) {
        self.all_variances().for_each(|variance| *variance = 0.0);
    }

    fn intervals(&self) -> usize {
        self.counts.iter().sum::<f64>() as usize
    }

    pub(super) fn cells(&self) -> usize {
        self.counts.iter().product::<f64>() as usize
    }

    /// Whether there is room for more than one cell.
    pub(super) fn can_divide(&self) -> bool {
        self.ends.len() > self.counts.len()
    }

    /// Makes a new subdivision of at most `cells` cells, finer where the variance was larger.
    pub(super) fn adapt(&mut self, cells: usize) -> Result<(), OutOfMemory> {
        let (n, used) = (self.counts.len(), self.intervals());
        let mut stack = [0.0; STACK_WORDS];
        let mut words = Words::zeros(&mut stack, n + 2 * used)?;
        let [old_counts, mut old_ends, mut masses] = carve(&mut words, [n, used, used]);
        old_counts.copy_from_slice(self.counts);
        old_ends.copy_from_slice(&self.ends[..used]);
        masses.copy_from_slice(&self.variances[..used]);
        self.share_out(cells as f64);
        let mut ends = &mut self.ends[..];
        for (&old_count, &count) in old_counts.iter().zip(&*self.counts) {
            let (old, mass, new);
            (old, old_ends) = old_ends.split_at_mut(old_count as usize);
            (mass, masses) = masses.split_at_mut(old_count as usize);
            (new, ends) = ends.split_at_mut(count as usize);

            weigh_intervals(old, mass);
            equidistribute(old, mass, new);
        }
        Ok(())
    }

    /// Chooses the counts. An axis with k intervals adds c / k² to the variance, so the next
    /// interval goes to the axis where that is largest.
    fn share_out(&mut self, most_cells: f64) {
        let needs = &mut *self.axis_variances;
        normalise(needs, FLOOR);
        for (need, count) in needs.iter_mut().zip(&mut *self.counts) {
            *need = need.sqrt() * std::mem::replace(count, 1.0);
        }
        let mut cells = 1.0;
        for _ in needs.len()..self.ends.len() {
            let counts = &*self.counts;
            let urgency = |axis: usize| needs[axis] / (counts[axis] + 0.5);
            let fitting = (0..needs.len()).filter(|&j| cells + cells / counts[j] <= most_cells);
            let Some(axis) = fitting.reduce(|a, b| if urgency(b) > urgency(a) { b } else { a })
            else {
                break;
            };
            cells += cells / counts[axis];
            self.counts[axis] += 1.0;
        }
    }
}

/// Turns the variances of the intervals with these `ends` into their claims on the next partition.
fn weigh_intervals(ends: &[f64], masses: &mut [f64]) {
    // The best exponent is 1/2 if the variance comes from other axes, and 1/4 if from this.
    masses.iter_mut().for_each(|mass| *mass = mass.cbrt());
    let mut before = masses[0];
    for i in 0..masses.len() {
        let (own, after) = (masses[i], masses[(i + 1).min(masses.len() - 1)]);
        masses[i] = before + 2.0 * own + after;
        before = own;
    }
    normalise(masses, 0.0);
    let mut start = 0.0;
    for (mass, &end) in masses.iter_mut().zip(ends) {
        *mass += EVEN_SHARE * ((end - start) * ends.len() as f64 - *mass);
        start = end;
    }
    normalise(masses, FLOOR);
}

/// Scales `values` to a mean of 1, after adding `floor` times their mean to each.
fn normalise(values: &mut [f64], floor: f64) {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    for value in values {
        // If all are zero, all shares are 1.
        let share = (*value + f64::MIN_POSITIVE) / (mean + f64::MIN_POSITIVE);
        *value = (share + floor) / (1.0 + floor);
    }
}

/// Places `new` ends so that their intervals hold equal shares of `masses`, which have mean 1 and
/// are spread evenly over the `old` intervals.
fn equidistribute(old: &[f64], masses: &[f64], new: &mut [f64]) {
    let share = old.len() as f64 / new.len() as f64;
    let (mut index, mut passed, mut start) = (0, 0.0, 0.0);
    for (rank, end) in new.iter_mut().enumerate() {
        let wanted = (rank + 1) as f64 * share;
        while index + 1 < old.len() && passed + masses[index] < wanted {
            (passed, start) = (passed + masses[index], old[index]);
            index += 1;
        }
        *end = (start + (old[index] - start) * (wanted - passed) / masses[index]).min(old[index]);
    }
    new[new.len() - 1] = 1.0;
}
