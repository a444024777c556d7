//! Counts the work, and says when it calls for a warning or a test of stiffness.

/// The evaluations between two warnings of much work.
pub(crate) const WORK_PERIOD: usize = 5000;
/// Steps at the edge of stability often fail. So many rejections
const SUSPICIOUS_REJECTIONS: usize = 10;
/// within so many accepted steps bring the test of stiffness forward.
const WINDOW: usize = 40;
/// Output points are too many once they have cut short this many steps,
const MOST_CUTS: usize = 100;
/// and one step in this many.
const STEPS_PER_CUT: usize = 3;
/// The weight of the latest step in the running mean.
const MEAN_WEIGHT: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Concern {
    ManyCuts,
    ManyRejections,
    MuchWork,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Workload {
    pub accepted: usize,
    pub rejected: usize,
    /// A running mean of the steps, which swing about the edge of stability.
    pub mean_step: f64,
    attempts_in_period: usize,
    rejections_in_window: usize,
    /// Whether rejections have already been a concern in this period.
    suspected: bool,
    /// Steps cut short since the last warning of them, and the count of steps at that warning.
    cuts: usize,
    accepted_at_warning: usize,
}

impl Workload {
    pub fn reject(&mut self) {
        self.rejected += 1;
        self.attempts_in_period += 1;
        self.rejections_in_window += 1;
    }

    pub fn accept(&mut self, size: f64, cut_short: bool) {
        if self.accepted.is_multiple_of(WINDOW) {
            self.rejections_in_window = 0;
        }
        self.accepted += 1;
        self.attempts_in_period += 1;
        self.cuts += usize::from(cut_short);
        self.mean_step += MEAN_WEIGHT * (size - self.mean_step);
    }

    /// Each concern is returned once, and then starts to build up again.
    pub fn take_concern(&mut self, step_cost: usize) -> Option<Concern> {
        if self.cuts > MOST_CUTS
            && STEPS_PER_CUT * self.cuts >= self.accepted - self.accepted_at_warning
        {
            (self.cuts, self.accepted_at_warning) = (0, self.accepted);
            Some(Concern::ManyCuts)
        } else if self.attempts_in_period * step_cost > WORK_PERIOD {
            (self.attempts_in_period, self.suspected) = (0, false);
            Some(Concern::MuchWork)
        } else if self.rejections_in_window >= SUSPICIOUS_REJECTIONS && !self.suspected {
            self.suspected = true;
            Some(Concern::ManyRejections)
        } else {
            None
        }
    }
}
