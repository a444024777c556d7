//! The monitor's turn: between steps, the caller may look at the solution and redirect it.

use super::error::Error;
use super::machine::{Machine, Request};
use super::state::{Occasion, Phase, Stage};
use super::step::shortest_step;
use super::vector::{add_multiple, scale};

/// The interruptions without a successful step, after which the equations count as refusing it.
/// A monitor that bisects for a discontinuity needs some fifty.
const MOST_INTERRUPTIONS: usize = 200;

/// The error, in units of the tolerance, that the first step of a restart aims at.
const RESTART_AIM: f64 = 0.25;

/// The monitor's reply. It may have changed the limits on the step as well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Directive {
    Stop,
    /// Whatever the machine would do without a monitor.
    Default,
    /// Go on, but make no restart.
    Continue,
    /// Evaluate A y' - g, and call the monitor again.
    Evaluate,
    /// Start afresh from `y`.
    Restart,
    /// Go on with the step that was proposed.
    KeepStep,
    /// Go on with the step now in `h`.
    ChangeStep,
}

impl Machine<'_> {
    pub(super) fn call_monitor(&mut self, occasion: Occasion) -> Request {
        let state = &mut *self.state;
        state.occasion = occasion;
        state.t_trial = state.t;
        state.kept = state.h;
        state.phase = Phase::Monitor;
        Request::Monitor(occasion)
    }

    pub(super) fn interrupt(&mut self) -> Request {
        self.state.interruptions += 1;
        if self.state.interruptions > MOST_INTERRUPTIONS {
            return self.fail(Error::Refused);
        }
        if !self.call.is_monitored {
            return self.fail(Error::Stopped);
        }
        self.withdraw();
        if self.state.stage == Stage::New {
            // No step has been chosen yet, but the monitor may want to halve one.
            let size = self.first_step_size().max(shortest_step(self.state.t));
            self.state.h = size.copysign(self.state.h);
        }
        self.call_monitor(Occasion::Interrupted)
    }

    pub(super) fn show_residual(&mut self) -> Request {
        scale(self.residual, -1.0);
        if !self.call.is_implicit {
            add_multiple(self.residual, 1.0, self.slope);
        }
        self.state.phase = Phase::Monitor;
        Request::MonitorWithResidual
    }

    /// Carries on after the monitor's turn, or fails with the fault found in its reply.
    pub fn obey(&mut self, directive: Result<Directive, Error>) -> Request {
        if directive == Ok(Directive::Evaluate) {
            return self.evaluate(Request::Residual, Phase::MonitorResidual);
        }
        let state = &mut *self.state;
        let asked = std::mem::replace(&mut state.h, state.kept);
        if directive == Ok(Directive::ChangeStep) {
            state.propose_step(asked);
        }
        let directive = match directive {
            Ok(Directive::Stop) => return self.fail(Error::Stopped),
            Ok(directive) => directive,
            Err(error) => return self.fail(error),
        };
        let restarts = directive == Directive::Restart;
        match state.occasion {
            Occasion::Accepted => {
                if restarts {
                    self.schedule_restart();
                }
                self.after_step()
            }
            Occasion::RepeatedFailure if directive == Directive::Continue => {
                let error = state.persistent_failure();
                self.fail(error)
            }
            Occasion::RepeatedFailure => match self.count_restart() {
                Ok(()) => self.go_on(restarts || directive == Directive::Default, restarts),
                Err(error) => self.fail(error),
            },
            Occasion::Interrupted => {
                let was_starting = state.stage != Stage::Running;
                self.go_on(restarts || was_starting, restarts)
            }
        }
    }

    /// The history must last until the output points within its step are served, so the new values
    /// wait in the residual vector.
    fn schedule_restart(&mut self) {
        self.residual.copy_from_slice(self.y);
        self.state.stage = Stage::RestartDue;
        if self.state.order_used == 1 {
            // A start holds its step, which would never grow if the monitor restarted every time.
            let error = self.norm(self.correction).max(f64::EPSILON);
            let state = &mut *self.state;
            let ratio = (RESTART_AIM / error).sqrt();
            state.h = state.h_used * ratio.min(state.settings.control.growth);
        }
    }

    fn go_on(&mut self, restarts: bool, from_y: bool) -> Request {
        if from_y {
            self.history.column_mut(0).copy_from_slice(self.y);
        }
        if restarts {
            self.restart()
        } else {
            self.attempt()
        }
    }
}
