//! Starts an integration at order 1: at its beginning, at the monitor's wish, or after failures.

use super::error::Error;
use super::machine::{Event, Fallible, Goal, Machine, Request};
use super::state::{Phase, Stage};
use super::step::shortest_step;
use super::structure::{Equation, Kind};
use super::vector::set_multiple;
use crate::ode::stepper::all_finite;

/// The restarts without a successful step, after which the integration is given up.
const MOST_RESTARTS: usize = 3;
/// The bounds on the relative tolerance that the first step is chosen for.
const FIRST_TOLERANCE: (f64, f64) = (100.0 * f64::EPSILON, 1e-3);
/// Keeps a first step from being a round share of the range. A system at rest would otherwise see a
/// periodic force only at its zeros, in that step and in the multiples of it that follow.
const IRRATIONAL: f64 = 0.618_033_988_749_895;

impl Machine<'_> {
    /// Starts from the first column of the history, with an estimate of y' in `slope` if the
    /// equations are implicit. `h` gives the direction, and the first step unless it is zero.
    pub(super) fn start(&mut self) -> Fallible {
        let state = &mut *self.state;
        state.t_trial = state.t;
        (state.order, state.next_order, state.order_used) = (1, 1, 0);
        state.hd_matrix = 0.0;
        state.failures = 0;
        state.flags.has_hidden_variables = false;
        // Until the start is complete the history is only a copy of y and y', and `h_history`
        // keeps `h` while the search for consistent values uses that for its own steps.
        state.h_history = if state.h == 0.0 {
            1.0_f64.copysign(state.h)
        } else {
            state.h
        };
        if !self.call.is_implicit {
            self.slope.fill(0.0);
        }
        set_multiple(self.history.column_mut(1), state.h_history, self.slope);
        self.y.copy_from_slice(self.history.column(0));
        self.set_weights()?;
        Ok(if self.call.is_implicit {
            self.probe_mass_rows()
        } else {
            self.evaluate(Request::Residual, Phase::FirstResidual)
        })
    }

    pub(super) fn restart(&mut self) -> Request {
        let state = &mut *self.state;
        self.call.report(Event::Restarted { t: state.t });
        if state.stage == Stage::New {
            state.h = state.settings.first_step.copysign(state.h);
        } else {
            state.stage = Stage::RestartDue;
            state.h = state.h.abs().max(shortest_step(state.t)).copysign(state.h);
        }
        self.start().unwrap_or_else(|error| self.fail(error))
    }

    pub(super) fn restart_after_failure(&mut self) -> Request {
        match self.count_restart() {
            Ok(()) => self.restart(),
            Err(error) => self.fail(error),
        }
    }

    pub(super) fn count_restart(&mut self) -> Result<(), Error> {
        let state = &mut *self.state;
        state.failures = 0;
        state.restarts += 1;
        if state.restarts > MOST_RESTARTS {
            return Err(state.persistent_failure());
        }
        Ok(())
    }

    /// An explicit equation gives its derivative outright. Any other calls for a search, unless
    /// the caller has supplied values that satisfy them all.
    pub(super) fn take_first_slope(&mut self) -> Request {
        if !all_finite(self.residual) {
            return self.fail(Error::NotFinite);
        }
        let is_satisfied = self.residual.iter().all(|&r| r == 0.0);
        for i in 0..self.n() {
            match Kind::read(self.kinds[i]).equation {
                Equation::Explicit => self.slope[i] += std::mem::take(&mut self.residual[i]),
                Equation::Algebraic => self.residual[i] = 0.0,
                Equation::Implicit => {}
            }
        }
        let flags = &self.state.flags;
        let is_explicit = !flags.has_implicit_equations && !flags.has_algebraic_equations;
        let is_settled = is_satisfied && self.call.has_slope;
        if self.call.is_implicit && !is_settled && (self.call.wants_search || !is_explicit) {
            return self.prepare_search();
        }
        self.complete_start()
    }

    /// Goes on from consistent values in `y` and `slope`, at `t_trial`.
    pub(super) fn complete_start(&mut self) -> Request {
        self.state.flags.searching = false;
        self.state.t = self.state.t_trial;
        if self.call.goal == Goal::InitialValues {
            return self.end(self.state.t, None);
        }
        let size = self.first_step_size();
        let state = &mut *self.state;
        let h = state
            .limited(size)
            .max(shortest_step(state.t))
            .copysign(state.h);
        (state.h, state.h_history) = (h, h);
        state.spans = std::array::from_fn(|i| (i + 1) as f64 * h);
        state.hold = 2;
        state.growth_limit = state.settings.control.first_growth;
        state.stage = Stage::Running;
        state.failures = 0;
        self.history.column_mut(0).copy_from_slice(self.y);
        set_multiple(self.history.column_mut(1), h, self.slope);
        self.next_step()
    }

    /// The step whose error is about the tolerance, if the solution changes by its own size either
    /// over the range or at its initial speed. This costs no evaluation.
    pub(super) fn first_step_size(&self) -> f64 {
        let state = &*self.state;
        if state.stage == Stage::New && state.settings.first_step != 0.0 {
            return state.settings.first_step.abs();
        }
        let relative = |i: usize| {
            let (y, weight) = (self.y[i].abs(), self.weights[i]);
            // The compiler may divide before it tests.
            let share = weight / y.max(weight);
            if y > weight { share } else { 0.0 }
        };
        let tolerance = (0..self.n()).map(relative).fold(self.rtol[0], f64::max);
        let root = tolerance.clamp(FIRST_TOLERANCE.0, FIRST_TOLERANCE.1).sqrt();
        let size = match state.stage {
            Stage::New => IRRATIONAL * root * self.range(),
            _ => state.h_history.abs(),
        };
        self.limit_movement(size, 1.0 / root, self.slope)
    }

    /// The distance to the first output point, which is all that is known of the scale of t.
    pub(super) fn range(&self) -> f64 {
        (self.call.t_out - self.state.t).abs().min(f64::MAX)
    }

    /// Shortens a step, if need be, so that at these rates y moves by at most `most` tolerances.
    pub(super) fn limit_movement(&self, size: f64, most: f64, rates: &[f64]) -> f64 {
        let speed = self.norm(rates).max(shortest_step(0.0));
        size.min(most / speed)
    }
}
