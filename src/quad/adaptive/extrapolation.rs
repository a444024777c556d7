//! De Doncker's strategy (SIGNUM Newsletter 13, 1978): bisection, accelerated near singularities.
//!
//! Work goes level by level. When the worst subinterval is one of the finest, the coarser ones are
//! first brought within the tolerance. What error remains is then the singularity's, which falls
//! geometrically from level to level, so the epsilon algorithm can remove it.

use super::driver::{Bisection, Driver, LocalRule};
use super::epsilon::{EpsilonTable, Limit};
use super::kronrod::ERROR_FLOOR;
use super::outcome::Attempt;
use super::partition::Estimate;
use super::{Cause, Integrator};

/// A first estimate whose error is within this fraction of its magnitude is all round-off.
pub(super) const FIRST_NOISE: f64 = 2.0 * ERROR_FLOOR;
/// This many futile bisections mean round-off.
const MOST_FUTILE: u32 = 10;
/// After this many among the coarse subintervals, they are left as they are.
const MOST_FUTILE_COARSE: u32 = 5;
/// Extrapolation has stalled after more than this many levels without gain...
const MOST_IDLE_LEVELS: u32 = 5;
/// ...provided that its error is below this fraction of the plain sum's.
pub(super) const DECISIVE_GAIN: f64 = 1e-3;
/// A limit that differs from the plain sum by more than this factor suggests divergence.
const PLAUSIBLE_RATIO: f64 = 100.0;

/// How the sequence of sums begins.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Opening {
    /// With the whole range. Only sums whose finest subintervals have at least this depth belong
    /// to the sequence: above it another rule is used, whose errors follow another law.
    Whole { regular_depth: u32 },
    /// With pieces that the caller gave.
    Pieces,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// Bisecting until the regular depth is reached.
    Waiting { regular_depth: u32 },
    /// Bisecting the worst subinterval, until that is a fine one.
    Descending,
    /// Bisecting coarse subintervals, until their errors are within the target.
    Levelling,
    /// The table has collapsed: plain bisection to the end.
    Abandoned,
}

/// The best limit so far, and the coarse subintervals' error when it was found.
#[derive(Clone, Copy)]
struct Best {
    limit: Limit,
    coarse_error: f64,
}

struct Extrapolation {
    phase: Phase,
    table: EpsilonTable,
    best: Option<Best>,
    coarse_error: f64,
    /// What `coarse_error` must come down to, and the limit's error too.
    target: f64,
    /// The first bisection gives a better value to set the target by.
    retargets: bool,
    idle_levels: u32,
    futile_coarse: u32,
}

/// Which approximation met the tolerance.
enum Winner {
    Sum,
    Limit,
}

impl Integrator {
    /// Refines the partition, whose `first` estimate was not good enough, with extrapolation.
    #[inline(never)]
    pub(super) fn extrapolate_to_tolerance(
        &mut self,
        rule: &mut dyn LocalRule,
        first: Estimate,
        opening: Opening,
    ) -> Attempt {
        let mut driver = Driver::new(self, rule, 1);
        let mut extrapolation = Extrapolation::new(&driver, opening);
        match extrapolation.refine(&mut driver) {
            (Some(Winner::Sum), cause) => driver.sum(cause),
            (_, cause) => extrapolation.choose_result(&driver, first, cause),
        }
    }
}

impl Extrapolation {
    #[inline(always)]
    fn new(driver: &Driver, opening: Opening) -> Self {
        let regular_depth = match opening {
            Opening::Whole { regular_depth } => regular_depth,
            Opening::Pieces => 0,
        };
        let mut table = EpsilonTable::new();
        if regular_depth == 0 {
            table.push(driver.value);
        }
        Self {
            phase: if regular_depth > 1 {
                Phase::Waiting { regular_depth }
            } else {
                Phase::Descending
            },
            table,
            best: None,
            coarse_error: driver.error,
            target: driver.bound(),
            retargets: opening != Opening::Pieces,
            idle_levels: 0,
            futile_coarse: 0,
        }
    }

    fn refine(&mut self, driver: &mut Driver) -> (Option<Winner>, Option<Cause>) {
        let mut refine = || {
            driver.start()?;
            loop {
                let bisection = driver.bisect()?;
                self.futile_coarse +=
                    u32::from(bisection.is_futile && self.phase == Phase::Levelling);
                let obstacle = driver.obstacle(&bisection, MOST_FUTILE);
                if driver.has_converged() {
                    return Ok((Winner::Sum, obstacle.filter(|&cause| cause != Cause::Limit)));
                }
                obstacle.map_or(Ok(()), Err)?;
                if self.level_is_complete(driver, &bisection) && self.finish_level(driver)? {
                    return Ok((Winner::Limit, None));
                }
            }
        };
        refine().map_or_else(
            |cause| (None, Some(cause)),
            |(winner, cause)| (Some(winner), cause),
        )
    }

    /// Moves through the phases after `bisection`, and says whether the sum is now a term.
    fn level_is_complete(&mut self, driver: &mut Driver, bisection: &Bisection) -> bool {
        if std::mem::take(&mut self.retargets) {
            self.target = driver.bound();
        }
        match self.phase {
            Phase::Waiting { regular_depth } if driver.worst_is_fine() => {
                driver.deepen(1);
                if driver.fine_depth() >= regular_depth {
                    self.phase = Phase::Descending;
                    (self.target, self.coarse_error) = (driver.bound(), driver.error);
                }
                false
            }
            Phase::Waiting { .. } | Phase::Abandoned => false,
            Phase::Descending | Phase::Levelling => {
                self.coarse_error -= bisection.parent_error;
                if bisection.halves_are_coarse {
                    self.coarse_error += bisection.halves_error;
                }
                if driver.worst_is_fine() {
                    self.phase = Phase::Levelling;
                }
                let can_improve = driver.has_coarse() && !self.coarse_is_stuck();
                self.phase == Phase::Levelling && !(can_improve && self.coarse_error > self.target)
            }
        }
    }

    fn coarse_is_stuck(&self) -> bool {
        self.futile_coarse >= MOST_FUTILE_COARSE
    }

    /// Extrapolates the sums. Unless the limit meets the tolerance, starts the next level.
    fn finish_level(&mut self, driver: &mut Driver) -> Result<bool, Cause> {
        self.phase = Phase::Descending;
        if let Some(limit) = self.table.push(driver.value) {
            let best_error = self.best.map_or(f64::INFINITY, |best| best.limit.error);
            self.idle_levels += 1;
            let has_stalled =
                self.idle_levels > MOST_IDLE_LEVELS && best_error < DECISIVE_GAIN * driver.error;
            if limit.error < best_error {
                self.best = Some(Best {
                    limit,
                    coarse_error: self.coarse_error,
                });
                self.idle_levels = 0;
                self.target = driver.tolerance.bound(limit.value);
                if limit.error <= self.target {
                    return Ok(true);
                }
            }
            if has_stalled {
                return Err(Cause::ExtrapolationStalled);
            }
            if self.table.terms() == 1 {
                self.phase = Phase::Abandoned;
            }
        }
        driver.deepen(if self.phase == Phase::Abandoned {
            u32::MAX
        } else {
            1
        });
        self.coarse_error = driver.error;
        Ok(false)
    }

    /// The limit if it is credible and better than the plain sum, and otherwise that sum.
    fn choose_result(&self, driver: &Driver, first: Estimate, mut cause: Option<Cause>) -> Attempt {
        let sum = driver.sum(cause);
        let Some(Best {
            mut limit,
            coarse_error,
        }) = self.best.filter(|_| sum.value.is_finite())
        else {
            return sum;
        };
        if self.coarse_is_stuck() {
            limit.error += coarse_error.abs();
            cause = cause.or(Some(Cause::Roundoff));
        }
        if cause.is_some() && is_less_accurate(limit, sum.value, sum.error) {
            return Attempt { cause, ..sum };
        }
        let names_a_sample = matches!(cause, Some(Cause::NotFinite { .. }));
        if suggests_divergence(limit.value, &sum, first) && !names_a_sample {
            cause = Some(Cause::Divergent);
        }
        Attempt {
            value: limit.value,
            error: limit.error,
            cause,
        }
    }
}

/// Whether `limit` has a larger relative error than `sum`; a larger absolute one if either is zero.
pub(super) fn is_less_accurate(limit: Limit, sum: f64, sum_error: f64) -> bool {
    let larger = limit.value.abs().max(sum.abs()).max(f64::MIN_POSITIVE);
    if limit.value == 0.0 || sum == 0.0 {
        return limit.error > sum_error;
    }
    limit.error * (sum.abs() / larger) > sum_error * (limit.value.abs() / larger)
}

/// The epsilon algorithm also sums divergent sequences, to a limit far from their terms. The
/// test is waived for an integrand whose positive and negative parts nearly cancel.
fn suggests_divergence(limit: f64, sum: &Attempt, first: Estimate) -> bool {
    let changes_sign = first.value.abs() < (1.0 - ERROR_FLOOR) * first.magnitude;
    let (smaller, larger) = (
        limit.abs().min(sum.value.abs()),
        limit.abs().max(sum.value.abs()),
    );
    if changes_sign && larger <= first.magnitude / PLAUSIBLE_RATIO {
        return false;
    }
    let is_far = (limit < 0.0) != (sum.value < 0.0) || smaller < larger / PLAUSIBLE_RATIO;
    is_far || sum.error > sum.value.abs()
}
