//! Globally adaptive cubature over a box (van Dooren and de Ridder 1976; Genz and Malik 1980).
//!
//! The region with the largest error is halved across the axis with the largest fourth difference.
//! When no more regions can be stored, it is covered instead with a uniform grid, which is doubled
//! along that axis each time the region is the worst again.

use super::regions::{Entry, MAX_LEVEL, Regions, Shape};
use super::symmetric::{Integrands, LastOrbit, Rule, Sampler, Several, Single};
use super::words::Words;
use super::{Bounds, CubatureError, Estimate, Goal, ensure};
use crate::memory::try_vec;

/// Words on the stack for the first regions, and for the rule's sums.
const STACK_REGIONS: usize = 384;
const STACK_SCRATCH: usize = 160;
/// Fourth differences this close to the largest are tied with it, and the widest axis wins.
const TIE: f64 = 1.0 - 1e-10;
/// Taking a region whose error is this many times the remainder out of the totals spoils them.
const CANCELLATION: f64 = 1024.0;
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
    let rule = Rule::new(lower.len(), LastOrbit::cheaper(lower.len()));
    let (estimate, stop) = integrate_one(|x| f(x), rule, bounds, goal);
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
    let rule = Rule::new(lower.len(), LastOrbit::cheaper(lower.len()));
    let shape = Shape {
        dimensions: lower.len(),
        functions: count,
    };
    let integrands = Several {
        evaluate: |x: &mut [f64], values: &mut [f64]| f(x, values),
        values: &mut try_vec(0.0, count)?,
    };
    let mut words = try_vec(0.0, STACK_REGIONS + 2 * count)?;
    let mut regions = Regions::unlimited(shape, &mut words);
    let (evaluations, stop) = refine(integrands, rule, bounds, &mut regions, goal, None);
    let pairs = regions.values().iter().zip(regions.errors());
    let estimates = pairs.map(|(&value, &error)| Estimate {
        value,
        error,
        evaluations,
    });
    if stop? == Stop::Converged {
        return Ok(estimates.collect());
    }
    let worst = estimates.max_by(|a, b| a.error.total_cmp(&b.error));
    Err(CubatureError::EvaluationLimit(worst.unwrap_or_default()))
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
) -> (Estimate, Result<Stop, CubatureError>) {
    let shape = Shape {
        dimensions: bounds.dimensions(),
        functions: 1,
    };
    let mut words = [0.0; STACK_REGIONS];
    let mut regions = Regions::unlimited(shape, &mut words);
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
        Err(_) => regions.totals.fill(f64::NAN),
    }
    (evaluations, stop)
}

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
        let is_met = |regions: &Regions| {
            max_norm(regions.errors()) <= goal.tolerance(max_norm(regions.values()))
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
        CubatureError::NotFinite(self.sampler.centre[..self.bounds.dimensions()].to_vec())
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
        let axes = 0..self.bounds.dimensions();
        axes.fold(halves, |cost, axis| {
            cost.saturating_mul(1 << levels.get(axis))
        })
    }

    fn divide(&mut self, worst: Entry, storage_full: bool) -> Result<(), CubatureError> {
        let queued = self.regions.count;
        self.regions.tally(worst.record, -1.0);
        let other_half = if storage_full {
            self.regions.record(worst.record).levels.raise(worst.axis);
            None
        } else {
            Some(self.regions.cut(worst.record, worst.axis, 0.5))
        };
        let entry = self.evaluate(worst.record)?;
        self.regions.tally(worst.record, 1.0);
        self.regions.replace_worst(entry, queued);
        if let Some(record) = other_half {
            let entry = self.evaluate(record)?;
            self.regions.tally(record, 1.0);
            self.regions.push(entry);
        }
        let has_doubled = !storage_full && queued >= 16 && queued.is_power_of_two();
        if has_doubled || worst.priority / CANCELLATION > max_norm(self.regions.errors()) {
            self.regions.recount();
        }
        Ok(())
    }

    /// Applies the rule to every cell of a region.
    #[inline(never)]
    fn evaluate(&mut self, record: usize) -> Result<Entry, CubatureError> {
        let (sampler, n) = (&mut self.sampler, self.bounds.dimensions());
        let region = self.regions.record(record);
        let functions = sampler.integrands.count();
        let (values, errors) = (
            &mut region.values[..functions],
            &mut region.errors[..functions],
        );
        values.fill(0.0);
        errors.fill(0.0);
        sampler.differences.fill(0.0);
        for cell in 0u64.. {
            // The bits of `cell` are shared out among the axes; any left over mean we are done.
            let mut rest = cell;
            if region.levels.is_one_cell() {
                sampler.centre[..n].copy_from_slice(region.centre);
                sampler.half_widths[..n].copy_from_slice(region.half_widths);
                rest = 1;
            } else {
                for axis in 0..n {
                    let cells = 1u64 << region.levels.get(axis);
                    let half_width = region.half_widths[axis] / cells as f64;
                    let offset = (2 * (rest % cells) + 1) as f64 - cells as f64;
                    sampler.centre[axis] = region.centre[axis] + offset * half_width;
                    sampler.half_widths[axis] = half_width;
                    rest /= cells;
                }
                if rest > 0 {
                    break;
                }
            }
            sampler.apply(values, errors);
            *self.evaluations += sampler.rule.points;
            if !values.iter().chain(&*errors).all(|x| x.is_finite()) {
                return Err(self.not_finite());
            }
            if rest > 0 {
                break;
            }
        }
        let mut priority = max_norm(errors);
        if priority == 0.0 {
            // Regions with no error come last, the largest first.
            let shares = (0..n).map(|j| sampler.half_widths[j] / self.bounds.half_width(j));
            priority = shares.product::<f64>() - 1.0;
        }
        let threshold = TIE * max_norm(sampler.differences);
        let roughest = (0..n).filter(|&axis| sampler.differences[axis] >= threshold);
        Ok(Entry {
            priority,
            record,
            axis: widest(self.bounds, sampler.half_widths, roughest),
        })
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
