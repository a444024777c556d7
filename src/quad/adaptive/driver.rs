//! The global strategy: bisect the subinterval with the largest error, and watch for trouble.

use super::outcome::{Attempt, ensure};
use super::partition::{Estimate, Partition, centre_and_radius};
use super::queue::{Entry, Queue};
use super::{Cause, Integrator, Subinterval, Tolerance};
use crate::UNIT_ROUNDOFF;

/// A bisection is futile if the value changes by less than this fraction...
const NEGLIGIBLE_CHANGE: f64 = 1e-5;
/// ...and this much of the error remains.
const UNDIMINISHED_ERROR: f64 = 0.99;
/// Errors may grow freely until there are this many subintervals.
const SETTLING_SUBINTERVALS: usize = 10;
/// This many bisections that increase the error mean round-off.
const MOST_GROWTHS: u32 = 20;
/// So do this many futile ones, without extrapolation.
const MOST_FUTILE: u32 = 6;
/// The running totals are summed afresh when the error has fallen to this fraction of its peak,
/// before cancellation can leave them wrong.
const RESUMMATION_DROP: f64 = 1e-10;

/// A way to integrate over one subinterval.
pub(super) trait LocalRule {
    /// The integral from `a` to `b`, a subinterval that came of `depth` bisections.
    fn apply(&mut self, a: f64, b: f64, depth: u32) -> Result<Estimate, Cause>;

    /// The integrals from `a` to `middle` and from there to `b`.
    fn apply_to_halves(
        &mut self,
        a: f64,
        middle: f64,
        b: f64,
        depth: u32,
    ) -> Result<[Estimate; 2], Cause> {
        Ok([self.apply(a, middle, depth)?, self.apply(middle, b, depth)?])
    }

    /// Where to divide the subinterval.
    fn split(&self, a: f64, b: f64) -> f64 {
        centre_and_radius(a, b).0
    }
}

/// What one bisection did.
pub(super) struct Bisection {
    pub parent_error: f64,
    pub halves_error: f64,
    pub halves_are_coarse: bool,
    /// It changed nothing, as happens when round-off dominates.
    pub is_futile: bool,
    /// The point of division, if the halves are too short to be told apart from it.
    pub bad_point: Option<f64>,
}

/// A partition that is being refined.
///
/// Only coarse subintervals are bisected. The fine ones are held back until extrapolation has
/// finished with their level.
pub(super) struct Driver<'a> {
    rule: &'a mut dyn LocalRule,
    partition: &'a mut Partition,
    limit: usize,
    queue: Queue,
    /// The depth from which a subinterval is fine.
    fine_depth: u32,
    peak_error: f64,
    futile_count: u32,
    growth_count: u32,
    pub tolerance: Tolerance,
    /// The running sum of the subintervals' values.
    pub value: f64,
    /// The running sum of their errors.
    pub error: f64,
}

impl<'a> Driver<'a> {
    /// Takes over the integrator's partition, which holds the first estimates. Call [`Self::start`]
    /// next; it is separate so that the queue is built in place.
    #[inline(always)]
    pub fn new(
        integrator: &'a mut Integrator,
        rule: &'a mut dyn LocalRule,
        fine_depth: u32,
    ) -> Self {
        let (value, error) = integrator.partition.totals();
        Self {
            rule,
            partition: &mut integrator.partition,
            limit: integrator.max_subintervals,
            queue: Queue::new(),
            fine_depth,
            peak_error: error,
            futile_count: 0,
            growth_count: 0,
            tolerance: integrator.tolerance,
            value,
            error,
        }
    }

    pub fn start(&mut self) -> Result<(), Cause> {
        for (index, piece) in self.partition.subintervals().iter().enumerate() {
            self.queue.hold(Entry::new(piece.error, index))?;
        }
        self.queue.release();
        Ok(())
    }

    /// The error that the tolerance allows at the current value.
    #[inline]
    pub fn bound(&self) -> f64 {
        self.tolerance.bound(self.value)
    }

    #[inline]
    pub fn has_converged(&self) -> bool {
        self.error <= self.bound()
    }

    #[inline]
    pub fn has_coarse(&self) -> bool {
        self.queue.next().is_some()
    }

    #[inline]
    pub fn worst_is_fine(&self) -> bool {
        self.queue.worst_is_held()
    }

    pub fn fine_depth(&self) -> u32 {
        self.fine_depth
    }

    /// Makes the fine subintervals coarse, and those `levels` deeper fine.
    #[inline(always)]
    pub fn deepen(&mut self, levels: u32) {
        self.fine_depth = self.fine_depth.saturating_add(levels);
        self.queue.release();
    }

    /// Bisects the coarse subinterval with the largest error.
    #[inline(always)]
    pub fn bisect(&mut self) -> Result<Bisection, Cause> {
        let index = self.queue.next().expect("a subinterval is coarse");
        let parent = self.partition.subintervals()[index];
        let (middle, depth) = (self.rule.split(parent.start, parent.end), parent.depth + 1);
        let [first, second] = self
            .rule
            .apply_to_halves(parent.start, middle, parent.end, depth)?;
        self.replace(
            index,
            Subinterval::new(parent.start, middle, first, depth),
            Subinterval::new(middle, parent.end, second, depth),
        )?;

        let (value, error) = (first.value + second.value, first.error + second.error);
        self.update_totals(&parent, value, error);
        if !(self.value.abs() + self.error).is_finite() {
            return Err(Cause::Overflow { x: middle });
        }
        let is_telling = !(first.is_crude || second.is_crude);
        let is_futile = is_telling
            && (parent.value - value).abs() <= NEGLIGIBLE_CHANGE * value.abs()
            && error >= UNDIMINISHED_ERROR * parent.error;
        let has_settled = self.partition.len() > SETTLING_SUBINTERVALS;
        self.futile_count += u32::from(is_futile);
        self.growth_count += u32::from(is_telling && has_settled && error > parent.error);
        Ok(Bisection {
            parent_error: parent.error,
            halves_error: error,
            halves_are_coarse: depth < self.fine_depth,
            is_futile,
            bad_point: is_unresolvable(&parent, middle).then_some(middle),
        })
    }

    /// The worse half takes its parent's place, and the other goes last.
    #[inline(always)]
    fn replace(
        &mut self,
        index: usize,
        first: Subinterval,
        second: Subinterval,
    ) -> Result<(), Cause> {
        let (worse, better) = if second.error > first.error {
            (second, first)
        } else {
            (first, second)
        };
        self.partition.push(better)?;
        self.partition.subintervals_mut()[index] = worse;
        let halves = [
            Entry::new(worse.error, index),
            Entry::new(better.error, self.partition.len() - 1),
        ];
        Ok(self
            .queue
            .split_next(halves, worse.depth >= self.fine_depth)?)
    }

    #[inline(always)]
    fn update_totals(&mut self, parent: &Subinterval, value: f64, error: f64) {
        self.value = self.value + value - parent.value;
        self.error = self.error + error - parent.error;
        if self.error > self.peak_error {
            self.peak_error = self.error;
        } else if self.error < RESUMMATION_DROP * self.peak_error {
            (self.value, self.error) = self.partition.totals();
            self.peak_error = self.error;
        }
    }

    /// The gravest reason not to go on after `bisection`, if there is one.
    #[inline]
    pub fn obstacle(&self, bisection: &Bisection, most_futile: u32) -> Option<Cause> {
        if let Some(x) = bisection.bad_point {
            Some(Cause::BadBehaviour { x })
        } else if self.partition.len() >= self.limit {
            Some(Cause::Limit)
        } else {
            let is_stuck = self.futile_count >= most_futile || self.growth_count >= MOST_GROWTHS;
            is_stuck.then_some(Cause::Roundoff)
        }
    }

    /// The plain sum of the subintervals.
    pub fn sum(&self, cause: Option<Cause>) -> Attempt {
        match cause {
            Some(cause) if cause.voids_result() => cause.into(),
            _ => {
                let (value, error) = self.partition.totals();
                Attempt {
                    value,
                    error,
                    cause,
                }
            }
        }
    }
}

/// Whether the subinterval spans only a hundred or so floating-point numbers.
fn is_unresolvable(subinterval: &Subinterval, middle: f64) -> bool {
    let limit = (1.0 + 100.0 * UNIT_ROUNDOFF) * (middle.abs() + 1000.0 * f64::MIN_POSITIVE);
    subinterval.start.abs() <= limit && subinterval.end.abs() <= limit
}

impl Integrator {
    /// Applies `rule` to a part of the range that is given, and adds that to the partition.
    #[inline(always)]
    pub(super) fn add_piece(
        &mut self,
        rule: &mut impl LocalRule,
        a: f64,
        b: f64,
    ) -> Result<Estimate, Cause> {
        ensure(a.is_finite() && b.is_finite(), "the limits must be finite")?;
        // An empty range may lie on a singularity, as the first of a table of integrals often does.
        let estimate = if a == b {
            Ok(Estimate::ZERO)
        } else {
            rule.apply(a, b, 0)
        };
        let Ok(estimate) = estimate else {
            let unknown = Estimate {
                value: f64::NAN,
                error: f64::INFINITY,
                ..Estimate::ZERO
            };
            self.partition.push(Subinterval::new(a, b, unknown, 0))?;
            return estimate;
        };
        self.partition.push(Subinterval::new(a, b, estimate, 0))?;
        Ok(estimate)
    }

    /// The end of the integration, if the `first` estimate is `accepted` or cannot be improved.
    /// It cannot if its error is at most `noise` times its magnitude.
    #[inline(always)]
    pub(super) fn early_end(&self, first: Estimate, accepted: bool, noise: f64) -> Option<Attempt> {
        let cause = if accepted {
            None
        } else if self.partition.len() >= self.max_subintervals {
            Some(Cause::Limit)
        } else if first.error <= noise * first.magnitude && !self.meets_tolerance(first) {
            Some(Cause::Roundoff)
        } else {
            return None;
        };
        Some(Attempt {
            value: first.value,
            error: first.error,
            cause,
        })
    }

    #[inline(always)]
    pub(super) fn meets_tolerance(&self, estimate: Estimate) -> bool {
        estimate.error <= self.tolerance.bound(estimate.value)
    }

    /// Refines the partition without extrapolation.
    #[inline(never)]
    pub(super) fn bisect_to_tolerance(&mut self, rule: &mut dyn LocalRule) -> Attempt {
        let mut driver = Driver::new(self, rule, u32::MAX);
        let mut refine = || {
            driver.start()?;
            loop {
                let bisection = driver.bisect()?;
                if driver.has_converged() {
                    return Ok(());
                }
                driver
                    .obstacle(&bisection, MOST_FUTILE)
                    .map_or(Ok(()), Err)?;
            }
        };
        let cause = refine().err();
        driver.sum(cause)
    }
}
