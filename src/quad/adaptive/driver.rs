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
/// Its subintervals wait in two queues, the coarse and the fine, so that extrapolation can find the
/// worst coarse one at once.
pub(super) struct Driver<'a> {
    rule: &'a mut dyn LocalRule,
    partition: &'a mut Partition,
    limit: usize,
    coarse: Queue,
    fine: Queue,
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
    /// next; it is separate so that the queues are built in place.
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
            coarse: Queue::new(),
            fine: Queue::new(),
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
        (0..self.partition.len()).try_for_each(|index| self.enqueue(index))
    }

    /// The error that the tolerance allows at the current value.
    pub fn bound(&self) -> f64 {
        self.tolerance.bound(self.value)
    }

    pub fn has_converged(&self) -> bool {
        self.error <= self.bound()
    }

    pub fn has_coarse(&self) -> bool {
        self.coarse.peek().is_some()
    }

    pub fn worst_is_fine(&self) -> bool {
        self.fine.peek() > self.coarse.peek()
    }

    pub fn fine_depth(&self) -> u32 {
        self.fine_depth
    }

    /// Makes the fine subintervals coarse, so that only their halves will be fine.
    pub fn deepen(&mut self) -> Result<(), Cause> {
        self.fine_depth += 1;
        Ok(self.coarse.absorb(&mut self.fine)?)
    }

    /// Bisects the subinterval with the largest error: of all, or of the coarse ones.
    pub fn bisect(&mut self, coarse_only: bool) -> Result<Bisection, Cause> {
        let takes_fine = !coarse_only && self.worst_is_fine();
        let queue = if takes_fine {
            &mut self.fine
        } else {
            &mut self.coarse
        };
        let index = queue.pop().expect("a subinterval is waiting").index();
        let parent = self.partition.subintervals()[index];
        let (middle, depth) = (self.rule.split(parent.start, parent.end), parent.depth + 1);
        let first = self.rule.apply(parent.start, middle, depth)?;
        let second = self.rule.apply(middle, parent.end, depth)?;
        self.replace(
            index,
            Subinterval::new(parent.start, middle, first, depth),
            Subinterval::new(middle, parent.end, second, depth),
        )?;

        let (value, error) = (first.value + second.value, first.error + second.error);
        self.update_totals(&parent, value, error);
        if !(self.value.is_finite() && self.error.is_finite()) {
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
        self.enqueue(index)?;
        self.enqueue(self.partition.len() - 1)
    }

    #[inline(always)]
    fn enqueue(&mut self, index: usize) -> Result<(), Cause> {
        let Subinterval { error, depth, .. } = self.partition.subintervals()[index];
        let queue = if depth < self.fine_depth {
            &mut self.coarse
        } else {
            &mut self.fine
        };
        Ok(queue.push(Entry::new(error, index))?)
    }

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
        let unknown = Estimate {
            value: f64::NAN,
            error: f64::INFINITY,
            ..Estimate::ZERO
        };
        self.partition
            .push(Subinterval::new(a, b, estimate.unwrap_or(unknown), 0))?;
        estimate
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
                let bisection = driver.bisect(false)?;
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
