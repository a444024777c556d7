//! Globally adaptive cubature over a box (van Dooren and de Ridder 1976; Genz and Malik 1980).
//!
//! The region with the largest error is halved across the axis with the largest fourth difference.
//! When no more regions can be stored, it is covered instead with a uniform grid, which is doubled
//! along that axis each time the region is the worst again.

use super::regions::{Entry, MAX_LEVEL, Regions, Shape};
use super::symmetric::{ANY, Integrands, LastOrbit, Rule, Sampler, Several, Single};
use super::words::Words;
use super::{Bounds, CubatureError, Estimate, Goal, ensure};
use crate::memory::try_vec;

/// Words on the stack for the first regions, and for the rule's sums.
const STACK_REGIONS: usize = 384;
const STACK_SCRATCH: usize = 160;
/// The regions take no more than this, 256 MiB, which is enough for 10⁸ evaluations. Without a limit,
/// a hopeless goal with 2³¹ evaluations would take gigabytes.
pub(crate) const MOST_WORDS: usize = 1 << 25;
/// Fourth differences this close to the largest are tied with it, and the widest axis wins.
const TIE: f64 = 1.0 - 1e-10;
/// Taking a region whose error is this many times the remainder out of the totals spoils them.
const CANCELLATION: f64 = 1024.0;
/// In a cell narrower than this part of its position, points are within rounding errors of the edge.
const THIN: f64 = 256.0 * f64::EPSILON;
/// A random cut falls within this central share of a region's width.
const RANDOM_SPAN: f64 = 0.4;

/// Integrates `f` over the box from `lower` to `upper`. The error estimate is the sum, over the
/// subregions, of the difference between rules of degrees 7 and 5.
///
/// ```
/// use quadode::quad::cubature::{Goal, adaptive};
///
/// let f = |x: &[f64]| (x[0] + x[1] + x[2]).exp();
/// let integral = adaptive::integrate(f, &[0.0; 3], &[1.0; 3], &Goal::relative(1e-8))?;
/// assert!((integral.value - 1f64.exp_m1().powi(3)).abs() < integral.error);
/// # Ok::<(), quadode::quad::cubature::CubatureError>(())
/// ```
pub fn integrate(
    mut f: impl FnMut(&[f64]) -> f64,
    lower: &[f64],
    upper: &[f64],
    goal: &Goal,
) -> Result<Estimate, CubatureError> {
    let bounds = Bounds::new(lower, upper)?;
    let rule = Rule::new(lower.len(), LastOrbit::suiting(lower.len()));
    let (estimate, stop) = integrate_one(|x| f(x), rule, bounds, goal, MOST_WORDS);
    match stop? {
        Stop::Converged => Ok(estimate),
        _ => Err(CubatureError::EvaluationLimit(estimate)),
    }
}

/// Integrates `count` functions on one subdivision: `f(x, values)` evaluates them all. The goal
/// applies to the largest error and the largest integral. If it is missed, the error holds the
/// estimate for the function with the largest error.
pub fn integrate_many(
    mut f: impl FnMut(&[f64], &mut [f64]),
    count: usize,
    lower: &[f64],
    upper: &[f64],
    goal: &Goal,
) -> Result<Vec<Estimate>, CubatureError> {
    ensure(count > 0, "there must be at least one function")?;
    let bounds = Bounds::new(lower, upper)?;
    let rule = Rule::new(lower.len(), LastOrbit::suiting(lower.len()));
    let shape = Shape {
        dimensions: lower.len(),
        functions: count,
    };
    let integrands = Several {
        evaluate: |x: &mut [f64], values: &mut [f64]| f(x, values),
        values: &mut try_vec(0.0, count)?,
    };
    let mut words = try_vec(0.0, STACK_REGIONS + 2 * count)?;
    let mut regions = Regions::growing(shape, &mut words, MOST_WORDS);
    let (evaluations, stop) = refine(integrands, rule, bounds, &mut regions, goal, None);
    let estimates = estimates(&regions, evaluations);
    if stop? == Stop::Converged {
        return Ok(estimates.collect());
    }
    let worst = estimates.max_by(|a, b| a.error.total_cmp(&b.error));
    Err(CubatureError::EvaluationLimit(worst.unwrap_or_default()))
}

/// The totals for each function.
fn estimates(regions: &Regions, evaluations: usize) -> impl Iterator<Item = Estimate> {
    let pairs = regions.values().iter().zip(regions.errors());
    pairs.map(move |(&value, &error)| Estimate {
        value,
        error,
        evaluations,
    })
}

/// Why the subdivision ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Converged,
    /// The next step needs `needs` evaluations, which is more than remain.
    Budget {
        needs: usize,
        storage_full: bool,
    },
}

/// [`integrate`] with a given rule, for a function that may overwrite its argument.
pub(crate) fn integrate_one(
    f: impl FnMut(&mut [f64]) -> f64,
    rule: Rule,
    bounds: Bounds,
    goal: &Goal,
    most_words: usize,
) -> (Estimate, Result<Stop, CubatureError>) {
    let shape = Shape {
        dimensions: bounds.dimensions(),
        functions: 1,
    };
    let mut words = [0.0; STACK_REGIONS];
    let mut regions = Regions::growing(shape, &mut words, most_words);
    let (evaluations, stop) = refine(Single(f), rule, bounds, &mut regions, goal, None);
    let estimate = Estimate {
        value: regions.values()[0],
        error: regions.errors()[0],
        evaluations,
    };
    (estimate, stop)
}

/// Refines `regions`, which may be empty, and counts the new evaluations. With a source of `random`
/// numbers, an empty subdivision starts as many random pieces as the least evaluations allow.
pub(crate) fn refine<F: Integrands>(
    integrands: F,
    rule: Rule,
    bounds: Bounds,
    regions: &mut Regions,
    goal: &Goal,
    random: Option<fn() -> f64>,
) -> (usize, Result<Stop, CubatureError>) {
    let layout = Sampler::<F>::layout(bounds.dimensions(), integrands.count());
    let mut stack = [0.0; STACK_SCRATCH];
    let mut evaluations = 0;
    let scratch = Words::zeros(
        &mut stack,
        layout.into_iter().fold(0, usize::saturating_add),
    );
    let stop = scratch.map_err(Into::into).and_then(|mut scratch| {
        let mut driver = Driver {
            sampler: Sampler::new(rule, integrands, &mut scratch),
            bounds,
            regions,
            evaluations: &mut evaluations,
        };
        driver.run(goal, random)
    });
    match stop {
        Ok(_) => regions.save(),
        Err(CubatureError::Singular(_)) => {}
        Err(_) => regions.totals.fill(f64::NAN),
    }
    (evaluations, stop)
}

#[inline(always)]
fn max_norm(values: &[f64]) -> f64 {
    let larger = |norm: f64, value: &f64| {
        if value.abs() > norm {
            value.abs()
        } else {
            norm
        }
    };
    values.iter().fold(0.0, larger)
}

struct Driver<'a, 'b, F> {
    sampler: Sampler<'a, F>,
    bounds: Bounds<'a>,
    regions: &'a mut Regions<'b>,
    evaluations: &'a mut usize,
}

impl<F: Integrands> Driver<'_, '_, F> {
    fn run(&mut self, goal: &Goal, random: Option<fn() -> f64>) -> Result<Stop, CubatureError> {
        if self.bounds.is_flat() {
            self.regions.totals.fill(0.0);
            return Ok(Stop::Converged);
        }
        if self.regions.count == 0 {
            self.start(goal, random)?;
        }
        loop {
            if *self.evaluations >= goal.min_evaluations && self.has_converged(goal) {
                return self.finish(Stop::Converged);
            }
            let overwritten = "the saved subdivision has been overwritten";
            let Some(worst) = self.regions.worst() else {
                return Err(CubatureError::InvalidArgument(overwritten));
            };
            let storage_full = !self.regions.make_room();
            let needs = self.cost(worst, storage_full);
            if needs > goal.max_evaluations - *self.evaluations {
                let stop = match self.has_converged(goal) {
                    true => Stop::Converged,
                    false => Stop::Budget {
                        needs,
                        storage_full,
                    },
                };
                return self.finish(stop);
            }
            self.divide(worst, storage_full)?;
        }
    }

    fn start(&mut self, goal: &Goal, random: Option<fn() -> f64>) -> Result<(), CubatureError> {
        let (bounds, points) = (self.bounds, self.sampler.rule.points);
        ensure(
            goal.max_evaluations >= points,
            "the evaluations allowed must cover one application of the rule",
        )?;
        if !self.regions.make_room() {
            return Err(CubatureError::OutOfMemory);
        }
        let whole = self.regions.begin();
        for axis in 0..bounds.dimensions() {
            whole.centre[axis] = bounds.centre(axis);
            whole.half_widths[axis] = bounds.half_width(axis);
        }
        if let Some(random) = random {
            self.scatter(goal.min_evaluations / points, random);
        }
        for record in 0..self.regions.count {
            let entry = self.evaluate(record)?;
            self.regions.push(entry);
        }
        self.regions.recount();
        Ok(())
    }

    /// Cuts the regions in turn, each at a random place on its widest axis, until there are enough.
    fn scatter(&mut self, pieces: usize, random: fn() -> f64) {
        while self.regions.count < pieces && self.regions.make_room() {
            let record = self.regions.count - (1 << self.regions.count.ilog2());
            let half_widths = self.regions.record(record).half_widths;
            let axis = widest(self.bounds, half_widths, 0..half_widths.len());
            let fraction = 0.5 + RANDOM_SPAN * (random() - 0.5);
            self.regions.cut(record, axis, fraction);
        }
    }

    fn has_converged(&mut self, goal: &Goal) -> bool {
        let functions = self.sampler.integrands.count();
        let is_met = |regions: &Regions| {
            let (values, errors) = regions.totals[..2 * functions].split_at(functions);
            max_norm(errors) <= goal.tolerance(max_norm(values))
        };
        is_met(self.regions) && {
            self.regions.recount();
            is_met(self.regions)
        }
    }

    fn finish(&mut self, stop: Stop) -> Result<Stop, CubatureError> {
        if !self.regions.totals.iter().all(|total| total.is_finite()) {
            return Err(self.not_finite());
        }
        // Updating may have left a vanishing error just below zero.
        let errors = &mut self.regions.totals[self.sampler.integrands.count()..];
        errors.iter_mut().for_each(|error| *error = error.abs());
        Ok(stop)
    }

    #[cold]
    fn not_finite(&self) -> CubatureError {
        CubatureError::NotFinite(self.sampler.centre.to_vec())
    }

    /// Keeps the totals if the cell that failed is so thin that its points round onto a singularity
    /// at its edge. The record of its `twin`, the other half, stands in for it as value and error.
    #[cold]
    #[inline(never)]
    fn salvage(&mut self, error: CubatureError, twin: Option<usize>) -> CubatureError {
        let mut axes = self.sampler.centre.iter().zip(&*self.sampler.half_widths);
        let is_thin = axes.any(|(centre, half_width)| half_width.abs() < THIN * centre.abs());
        let Some(twin) = twin.filter(|_| is_thin) else {
            return error;
        };
        let record = self.regions.record(twin);
        for (error, value) in record.errors.iter_mut().zip(&*record.values) {
            *error += value.abs();
        }
        self.tally(twin, 1.0);
        let evaluations = *self.evaluations;
        let worst = estimates(self.regions, evaluations).max_by(|a, b| a.error.total_cmp(&b.error));
        CubatureError::Singular(worst.unwrap_or_default())
    }

    /// The evaluations that dividing a region takes.
    fn cost(&mut self, worst: Entry, storage_full: bool) -> usize {
        let halves = self.sampler.rule.points.saturating_mul(2);
        if !storage_full {
            return halves;
        }
        let levels = self.regions.record(worst.record).levels;
        if levels.get(worst.axis) == MAX_LEVEL {
            return usize::MAX;
        }
        halves.saturating_mul(levels.cells(self.bounds.dimensions()))
    }

    fn divide(&mut self, worst: Entry, storage_full: bool) -> Result<(), CubatureError> {
        let queued = self.regions.count;
        self.tally(worst.record, -1.0);
        let other_half = if storage_full {
            self.regions.record(worst.record).levels.raise(worst.axis);
            None
        } else {
            Some(self.regions.cut(worst.record, worst.axis, 0.5))
        };
        let entry = self.evaluate(worst.record);
        let entry = entry.map_err(|error| self.salvage(error, other_half))?;
        self.tally(worst.record, 1.0);
        self.regions.replace_worst(entry, queued);
        if let Some(record) = other_half {
            let entry = self.evaluate(record);
            let entry = entry.map_err(|error| self.salvage(error, Some(worst.record)))?;
            self.tally(record, 1.0);
            self.regions.push(entry);
        }
        let has_doubled = !storage_full && queued >= 16 && queued.is_power_of_two();
        if has_doubled || worst.priority / CANCELLATION > max_norm(self.regions.errors()) {
            self.regions.recount();
        }
        Ok(())
    }

    #[inline(always)]
    fn tally(&mut self, record: usize, sign: f64) {
        let functions = self.sampler.integrands.count();
        self.regions.tally(functions, record, sign);
    }

    /// Applies the rule to every cell of a region.
    #[inline(always)]
    fn evaluate(&mut self, record: usize) -> Result<Entry, CubatureError> {
        if !F::IS_SINGLE {
            return self.evaluate_in::<ANY>(record);
        }
        match self.bounds.dimensions() {
            2 => self.evaluate_in::<2>(record),
            3 => self.evaluate_in::<3>(record),
            4 => self.evaluate_in::<4>(record),
            5 => self.evaluate_in::<5>(record),
            6 => self.evaluate_in::<6>(record),
            7 => self.evaluate_in::<7>(record),
            8 => self.evaluate_in::<8>(record),
            _ => self.evaluate_in::<ANY>(record),
        }
    }

    #[inline(never)]
    fn evaluate_in<const N: usize>(&mut self, record: usize) -> Result<Entry, CubatureError> {
        let sampler = &mut self.sampler;
        let shape = Shape {
            dimensions: if N == ANY {
                self.bounds.dimensions()
            } else {
                N
            },
            functions: sampler.integrands.count(),
        };
        let (n, region) = (shape.dimensions, self.regions.record_of(shape, record));
        region.values.fill(0.0);
        region.errors.fill(0.0);
        sampler.differences[..n].fill(0.0);
        let cells = region.levels.cells(n);
        for cell in 0..cells {
            let (centre, half_widths) = (&mut sampler.centre[..n], &mut sampler.half_widths[..n]);
            centre.copy_from_slice(region.centre);
            half_widths.copy_from_slice(region.half_widths);
            if cells > 1 {
                region.levels.narrow(cell, centre, half_widths);
            }
            sampler.apply::<N>(region.values, region.errors);
            *self.evaluations += sampler.rule.points;
            let mut results = region.values.iter().chain(&*region.errors);
            if !results.all(|x| x.is_finite()) {
                return Err(self.not_finite());
            }
        }
        let (differences, half_widths) = (&sampler.differences[..n], &sampler.half_widths[..n]);
        let mut priority = max_norm(region.errors);
        if priority == 0.0 {
            // Regions with no error come last, the largest first.
            let shares = (0..n).map(|j| half_widths[j] / self.bounds.half_width(j));
            priority = shares.product::<f64>() - 1.0;
        }
        Ok(Entry {
            priority,
            record,
            axis: roughest(self.bounds, half_widths, differences),
        })
    }
}

/// The axis with the largest fourth difference.
#[inline(always)]
fn roughest(bounds: Bounds, half_widths: &[f64], differences: &[f64]) -> usize {
    let threshold = TIE * max_norm(differences);
    let is_tied = |axis: &usize| differences[*axis] >= threshold;
    // There is seldom a tie, and sums find a lone axis without a branch to guess.
    let (mut count, mut sum) = (0, 0);
    for axis in 0..differences.len() {
        count += usize::from(is_tied(&axis));
        sum += usize::from(is_tied(&axis)) * axis;
    }
    match count {
        1 => sum,
        _ => widest(bounds, half_widths, (0..differences.len()).filter(is_tied)),
    }
}

/// The first of `axes` along which a cell spans most of the box.
#[inline(always)]
fn widest(bounds: Bounds, half_widths: &[f64], axes: impl Iterator<Item = usize>) -> usize {
    let share = |axis: usize| half_widths[axis] / bounds.half_width(axis);
    axes.reduce(|best, axis| {
        if share(axis) > share(best) {
            axis
        } else {
            best
        }
    })
    .unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grids_take_over_when_the_regions_reach_their_limit() {
        let bounds = Bounds::new(&[0.0; 2], &[1.0; 2]).unwrap();
        let run = |relative: f64| {
            let goal = Goal {
                max_evaluations: 100_000,
                ..Goal::relative(relative)
            };
            let f = |x: &mut [f64]| (5.0 * x[0] + 5.0 * x[1]).exp();
            integrate_one(f, Rule::new(2, LastOrbit::Corners), bounds, &goal, 500)
        };
        let (estimate, stop) = run(1e-9);
        assert_eq!(stop, Ok(Stop::Converged));
        assert!((estimate.value - (5f64.exp_m1() / 5.0).powi(2)).abs() < estimate.error);
        let (_, stop) = run(1e-20);
        assert!(matches!(stop, Ok(Stop::Budget { storage_full, .. }) if storage_full));
    }
}
