//! The beginning and the end of a call: what is asked for, and whether it has been reached.

use super::error::Error;
use super::machine::{Goal, Machine, Request};
use super::options::Storage;
use super::state::{Ending, Phase, Stage, State};
use super::vector::set_multiple;
use crate::linalg::sparse;
use crate::ode::stepper::all_finite;
use crate::ode::sweep::copy;

/// The share of its size by which t may be off through rounding.
const ROUNDING_IN_T: f64 = 2.0 * f64::EPSILON;

impl Machine<'_> {
    /// Starts a new problem from `y` at `t`. For implicit equations `slope` holds an estimate of y'.
    pub fn begin(&mut self, t: f64) -> Request {
        let state = &mut *self.state;
        *state = State {
            settings: state.settings,
            algebra: state.algebra,
            t,
            t_trial: t,
            h: state.settings.first_step.copysign(self.call.t_out - t),
            tolerance_factor: 1.0,
            ..State::default()
        };
        state.forget_matrix();
        self.kinds.fill(0.0);
        self.correction.fill(0.0);
        self.history.column_mut(0).copy_from_slice(self.y);
        match self.open_call() {
            Ok(()) => self.start().unwrap_or_else(|error| self.fail(error)),
            Err(error) => self.end(t, Some(error)),
        }
    }

    /// Starts a call that continues the problem.
    pub fn proceed(&mut self) -> Request {
        if self.state.phase != Phase::Idle {
            // The last call was abandoned half way.
            self.withdraw();
            self.state.ending.t = self.state.t;
        }
        if let Err(error) = self.open_call() {
            return self.refuse(error);
        }
        let is_sparse = matches!(self.state.algebra.storage, Storage::Sparse { .. });
        if is_sparse && sparse::Pattern::open(self.matrix.integers).is_err() {
            // The factors have been overwritten.
            self.state.forget_matrix();
        }
        let is_past_output = self.has_reached(self.call.t_out);
        match self.call.goal {
            Goal::Output | Goal::MeshPoint if is_past_output => {
                let step = self
                    .state
                    .interpolant(self.history.values, self.history.stride);
                if step.covers(self.call.t_out) {
                    self.deliver()
                } else {
                    self.refuse(Error::OutputBehind)
                }
            }
            _ => {
                if self.state.stage == Stage::RestartDue {
                    self.load_slope();
                }
                self.next_step()
            }
        }
    }

    fn open_call(&mut self) -> Result<(), Error> {
        let state = &mut *self.state;
        state.steps_before = state.counts.steps;
        (state.failures, state.interruptions, state.restarts) = (0, 0, 0);
        state.flags.tolerance_is_tight = self.rtol.iter().any(|&rtol| rtol < f64::EPSILON);
        if self.call.has_barrier {
            let is_behind = |t: f64| state.distance(t, state.settings.t_critical) < 0.0;
            let output_matters = self.call.goal != Goal::OneStep;
            if is_behind(state.t) || (output_matters && is_behind(self.call.t_out)) {
                return Err(Error::BarrierBehind);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn has_reached(&self, t: f64) -> bool {
        self.state.distance(self.state.t, t) <= 0.0
    }

    /// Goes on after a successful step.
    #[inline(always)]
    pub(super) fn after_step(&mut self) -> Request {
        if self.call.goal == Goal::OneStep || self.has_reached(self.call.t_out) {
            self.deliver()
        } else {
            self.next_step()
        }
    }

    #[inline(always)]
    pub(super) fn next_step(&mut self) -> Request {
        let state = &mut *self.state;
        if self.call.has_barrier {
            let t_critical = state.settings.t_critical;
            if state.distance(state.t, t_critical) <= ROUNDING_IN_T * t_critical.abs() {
                state.t = t_critical;
                return self.deliver();
            }
        }
        let limit = state.settings.max_steps;
        if limit > 0 && state.counts.steps >= state.steps_before + limit {
            return self.fail(Error::TooManySteps);
        }
        if state.stage == Stage::RestartDue {
            self.history.column_mut(0).copy_from_slice(self.residual);
            return self.restart();
        }
        match self.set_weights() {
            Ok(()) => self.attempt(),
            Err(error) => self.fail(error),
        }
    }

    /// Ends the call with what was asked for.
    fn deliver(&mut self) -> Request {
        self.load_mesh_point();
        let mut t = self.state.t;
        if self.call.goal == Goal::Output && self.call.t_out != t {
            t = self.call.t_out;
            let step = self
                .state
                .interpolant(self.history.values, self.history.stride);
            step.evaluate(t, self.y);
        }
        self.end(t, (!all_finite(self.y)).then_some(Error::NotFinite))
    }

    /// Ends the call at the point reached, from which another may continue.
    #[cold]
    pub fn fail(&mut self, error: Error) -> Request {
        self.state.note_shortage(error);
        self.withdraw();
        self.end(self.state.t, Some(error))
    }

    /// Ends a call that has changed nothing, where the last one ended.
    #[cold]
    fn refuse(&mut self, error: Error) -> Request {
        self.end(self.state.ending.t, Some(error))
    }

    pub(super) fn end(&mut self, t: f64, error: Option<Error>) -> Request {
        let state = &mut *self.state;
        state.ending = Ending { t, error };
        state.t_trial = state.t;
        state.phase = Phase::Idle;
        Request::Done
    }

    /// Notes which component has the largest weighted error, if the call that has ended made one.
    pub fn find_worst_component(&mut self) {
        let state = &mut *self.state;
        if state.counts.steps > state.steps_before || state.ending.error == Some(Error::ErrorTest) {
            let pairs = self.correction.iter().zip(&*self.weights);
            let sizes = pairs.map(|(e, &w)| (e / if w > 0.0 { w } else { f64::MAX }).abs());
            let worst = sizes.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
            state.worst_component = worst.map_or(0, |(i, _)| i);
        }
    }

    /// Whether the whole integration so far has moved the solution by so little that the tolerances
    /// played no part in it. A solution that is at rest but for rounding does not count.
    pub fn range_is_too_short(&self) -> bool {
        const FEW_STEPS: usize = 10;
        const NEGLIGIBLE: f64 = 1e-3;
        (1..=FEW_STEPS).contains(&self.state.counts.steps) && {
            let movement = self.norm(self.history.column(1));
            movement > self.rounding() && movement.max(self.norm(self.correction)) < NEGLIGIBLE
        }
    }

    /// Abandons whatever is being attempted, and shows the point reached.
    pub(super) fn withdraw(&mut self) {
        if self.state.flags.searching {
            self.state.h = self.state.h_history;
        }
        if self.state.stage == Stage::RestartDue {
            if self.state.order_used == 0 {
                // The restart had begun, and has taken the residual vector for its own use.
                self.residual.copy_from_slice(self.history.column(0));
            }
        } else if self.state.order_used > 0 {
            while self.state.order > self.state.order_used {
                self.lower_order();
            }
            self.state.order_used = self.state.order;
            self.rescale_history(self.state.h_used);
        }
        self.state.flags.searching = false;
        self.load_mesh_point();
    }

    pub(super) fn load_mesh_point(&mut self) {
        let y = match self.state.stage {
            Stage::RestartDue => self.residual,
            _ => self.history.column(0),
        };
        copy(y, self.y);
        self.load_slope();
    }

    pub(super) fn load_slope(&mut self) {
        let per_h = 1.0 / self.state.h_history;
        set_multiple(self.slope, per_h, self.history.column(1));
    }
}

impl State {
    /// How far `to` is beyond `from`, in the direction of integration.
    #[inline(always)]
    pub(super) fn distance(&self, from: f64, to: f64) -> f64 {
        if self.h.is_sign_negative() {
            from - to
        } else {
            to - from
        }
    }

    /// Takes the size of the next step from the caller.
    pub fn propose_step(&mut self, h: f64) {
        // The history is scaled by the powers of this ratio, which must stay within range.
        const MOST_CHANGE: f64 = 1e20;
        if self.stage == Stage::New {
            self.settings.first_step = h.abs();
        } else {
            let last = self.h_history.abs();
            let size = h.abs().max(last / MOST_CHANGE);
            let size = if size / MOST_CHANGE > last {
                last * MOST_CHANGE
            } else {
                size
            };
            self.h = size.copysign(self.h);
        }
    }

    /// Discards the matrix, and its pattern if that came from probing.
    pub fn forget_matrix(&mut self) {
        self.hd_matrix = 0.0;
        self.flags.pattern_is_due = self.probe_threshold().is_some();
    }

    pub(super) fn probe_threshold(&self) -> Option<f64> {
        match self.algebra.storage {
            Storage::Sparse {
                probe_threshold, ..
            } => probe_threshold,
            _ => None,
        }
    }
}
