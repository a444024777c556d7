//! What follows a failed step: a shorter one, a lower order, and in the end a restart.

use super::error::Error;
use super::machine::{Event, Machine, Request};
use super::selection::WORTHWHILE_GROWTH;
use super::state::{Occasion, Phase, Setback, Stage, State};
use super::step::shortest_step;
use crate::ode::sweep::Packet;

/// The bounds on the ratio of the steps: after one failure of the error test,
const FIRST_CUT: (f64, f64) = (0.1, 0.9);
/// after more, or when the corrector fails,
const FURTHER_CUT: (f64, f64) = (0.1, 0.25);
/// and at order 1, where the estimate can be trusted further.
const DEEPEST_CUT: f64 = 1e-3;
/// The failures of one step after which the order is lowered at each,
const FAILURES_BEFORE_LOWERING: usize = 3;
/// and after which the integration is restarted.
const FAILURES_BEFORE_RESTART: usize = 8;
/// The steps for which a corrector that has proved noisy is solved more accurately.
const STRICT_STEPS: usize = 250;

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn reject_for_error(&mut self, error: f64, damping: f64) -> Request {
        let (ratio, mut order) = self.same_or_lower_order(error, damping);
        let state = &mut *self.state;
        let (least, most) = if state.failures == 0 {
            FIRST_CUT
        } else {
            FURTHER_CUT
        };
        let is_suspect = state.failures > 0 || state.strict_steps > 0;
        if is_suspect && self.call.is_implicit && !state.settings.functional {
            // An estimate that does not shrink with the step is likely to be the corrector's noise.
            state.strict_steps = STRICT_STEPS;
        }
        let least = if state.order == 1 { DEEPEST_CUT } else { least };
        if state.failures + 1 >= FAILURES_BEFORE_LOWERING {
            order = (state.order - 1).max(1);
        }
        state.next_order = order;
        self.shorten(Setback::ErrorTest, ratio.clamp(least, most))
    }

    /// Whether a step that fails the error test must be let through: it is the shortest there is,
    /// a restart has not helped, and y was still until then. So y' has jumped, as when a source is
    /// switched on, and the error is only that of rounding the time of the jump. Near a singularity
    /// y is not still, and nor is it after one such step.
    #[cold]
    #[inline(never)]
    pub(super) fn straddles_jump(&self) -> bool {
        let state = &*self.state;
        state.restarts > 0
            && !(state.flags.has_algebraic_equations || state.flags.has_implicit_equations)
            && state.h.abs() <= 1.5 * shortest_step(state.t)
            && self.norm(self.history.column(1)) <= 1.0
    }

    /// Gives up a step for which there is no error estimate.
    #[cold]
    pub(super) fn reject(&mut self, setback: Setback) -> Request {
        self.shorten(setback, FURTHER_CUT.1)
    }

    fn shorten(&mut self, setback: Setback, ratio: f64) -> Request {
        let state = &mut *self.state;
        let (t, h) = (state.t_trial, state.h);
        self.call.report(Event::Rejected { t, h, setback });
        state.setback = setback;
        state.failures += 1;
        let control = &state.settings.control;
        state.growth_limit = control.growth_after_failure.max(WORTHWHILE_GROWTH);
        let shortest = state.settings.h_min.at_least(shortest_step(state.t));
        // Rounding t may have lengthened the shortest step by half.
        if h.abs() <= shortest.at_least(1.5 * shortest_step(state.t)) {
            state.failures = state.failures.max(FAILURES_BEFORE_RESTART);
        }
        let size = h.abs() * ratio.min(control.growth_after_failure);
        state.h = size.at_least(state.settings.h_min).copysign(h);
        if self.call.is_monitored {
            state.phase = Phase::Rejected;
            return Request::Rejected;
        }
        self.retry()
    }

    pub(super) fn retry(&mut self) -> Request {
        if self.state.failures < FAILURES_BEFORE_RESTART {
            return self.attempt();
        }
        self.withdraw();
        if self.call.is_monitored {
            self.call_monitor(Occasion::RepeatedFailure)
        } else {
            self.restart_after_failure()
        }
    }

    /// Goes on when the equations, or their Jacobian, will not give what was asked of them.
    #[cold]
    pub(super) fn give_up_attempt(&mut self, setback: Setback) -> Request {
        if self.state.flags.searching {
            self.search_again(setback)
        } else if self.state.stage == Stage::Running {
            self.reject(setback)
        } else {
            // No step is involved yet, so a shorter one cannot help.
            self.fail(setback.into())
        }
    }
}

impl State {
    /// The error that repeated failures amount to.
    pub(super) fn persistent_failure(&self) -> Error {
        let shortest = shortest_step(self.t);
        let is_numerical = matches!(self.setback, Setback::ErrorTest | Setback::Convergence);
        if is_numerical && self.h.abs() <= shortest && self.settings.h_min < shortest {
            Error::StepTooSmall
        } else {
            self.setback.into()
        }
    }
}
