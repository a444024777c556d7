//! The search for consistent initial values of implicit equations.
//!
//! It takes backward Euler steps far shorter than the tolerances ask for, solved by a damped Newton
//! method. The first moves the algebraic variables onto their constraints and leaves the others
//! where they were; the next give the derivatives of them all.

use super::error::Error;
use super::machine::{Event, Machine, Request};
use super::state::{Phase, Setback, Stage};
use super::step::shortest_step;
use super::structure::Kind;
use super::vector::{add_multiple, scale, set_multiple};

/// The small step, as a share of the range,
const SHARE_OF_RANGE: f64 = 1e-6;
/// and as a share of a first step or a distance that is known.
const SHARE_OF_STEP: f64 = 1e-2;
/// What the step is divided by after a failure.
const CUT: f64 = 100.0;
const MOST_TRIES: usize = 8;
const MOST_STEPS: usize = 3;
const MOST_ITERATIONS: usize = 50;
const MOST_HALVINGS: usize = 20;
/// The relative accuracy to which a step's movement is found,
const ACCURACY: f64 = 1e-4;
/// and to which it must have been predicted for the derivative to count as settled.
const SETTLED: f64 = 1e-2;
/// An error, in units of the tolerance, that is too small to matter.
const NEGLIGIBLE: f64 = 0.1;
/// A slower rate of convergence calls for a new matrix.
const SLOW_RATE: f64 = 0.25;

impl Machine<'_> {
    /// Chooses the small step. `residual` holds what is left of the implicit equations.
    pub(super) fn prepare_search(&mut self) -> Request {
        let state = &*self.state;
        let mut size = match state.stage {
            Stage::New => SHARE_OF_RANGE * self.range(),
            _ => f64::MAX,
        };
        let barrier = if self.call.has_barrier {
            (state.settings.t_critical - state.t).abs()
        } else {
            0.0
        };
        for known in [state.h.abs(), state.settings.h_max, barrier] {
            if known > 0.0 {
                size = size.min(SHARE_OF_STEP * known);
            }
        }
        size = self.limit_movement(size, 1.0, self.slope);
        size = self.limit_movement(size, 1.0, self.residual);
        set_multiple(self.history.column_mut(1), self.state.h_history, self.slope);
        self.state.flags.searching = true;
        self.state.h = size.copysign(self.state.h);
        self.begin_search()
    }

    pub(super) fn begin_search(&mut self) -> Request {
        self.y.copy_from_slice(self.history.column(0));
        self.load_slope();
        let state = &mut *self.state;
        let h = state.h.abs().max(shortest_step(state.t)).copysign(state.h);
        state.h = (state.t + h) - state.t;
        state.d = 1.0;
        state.t_trial = state.t;
        state.small_steps = 0;
        state.hd_matrix = 0.0;
        if state.flags.pattern_is_due || state.flags.mass_columns_are_due {
            return self.survey();
        }
        self.begin_small_step()
    }

    fn begin_small_step(&mut self) -> Request {
        let state = &mut *self.state;
        state.t_trial += state.h;
        if self.call.has_barrier && state.distance(state.t_trial, state.settings.t_critical) < 0.0 {
            state.t_trial = state.settings.t_critical;
        }
        (state.iteration, state.halvings) = (0, 0);
        add_multiple(self.y, state.h, self.slope);
        self.evaluate(Request::Residual, Phase::SearchResidual)
    }

    /// Goes on from the residual at an iterate, which `correction` led to.
    pub(super) fn search(&mut self) -> Request {
        if self.state.hd_matrix == 0.0 {
            return self.form_matrix();
        }
        self.state.flags.matrix_is_fresh = false;
        self.take_search_step()
    }

    pub(super) fn take_search_step(&mut self) -> Request {
        scale(self.residual, self.state.h);
        self.matrix
            .solve(&self.state.algebra.storage, self.residual);
        let size = self.norm(self.residual);
        let state = &mut *self.state;
        state.counts.iterations += 1;
        let number = state.iteration + 1;
        self.call.report(Event::Iteration { number, size });
        let can_compare = state.iteration > 0 && !state.flags.matrix_is_fresh;
        if size.is_nan() {
            return if can_compare {
                self.damp()
            } else {
                self.search_again(Setback::NotFinite)
            };
        }
        let is_slow = can_compare && size > SLOW_RATE * state.last_size;
        if state.iteration == 0 {
            state.kept = size;
        }
        // Slow progress among negligible corrections is only the noise in the residual.
        let is_solved = size <= ACCURACY * self.movement().min(1.0) + self.rounding()
            || (is_slow && size <= NEGLIGIBLE);
        if is_slow && !is_solved {
            if size >= self.state.last_size {
                return self.damp();
            }
            self.state.hd_matrix = 0.0;
            return self.evaluate(Request::Residual, Phase::SearchResidual);
        }
        self.correction.copy_from_slice(self.residual);
        self.move_iterate(1.0);
        let state = &mut *self.state;
        (state.iteration, state.halvings, state.last_size) = (number, 0, size);
        if is_solved {
            self.end_small_step()
        } else if number < MOST_ITERATIONS {
            self.evaluate(Request::Residual, Phase::SearchResidual)
        } else {
            self.search_again(Setback::Convergence)
        }
    }

    /// The change in y over a small step.
    fn movement(&self) -> f64 {
        self.state.h.abs() * self.norm(self.slope)
    }

    /// The rounding error in y, in units of the tolerance.
    pub(super) fn rounding(&self) -> f64 {
        10.0 * f64::EPSILON * self.norm(self.y)
    }

    fn move_iterate(&mut self, multiple: f64) {
        add_multiple(self.y, multiple, self.correction);
        add_multiple(self.slope, multiple / self.state.h, self.correction);
    }

    /// Takes back half of a correction that made things worse.
    fn damp(&mut self) -> Request {
        self.state.halvings += 1;
        if self.state.halvings > MOST_HALVINGS {
            return self.search_again(Setback::Convergence);
        }
        scale(self.correction, 0.5);
        self.move_iterate(-1.0);
        self.evaluate(Request::Residual, Phase::SearchResidual)
    }

    fn end_small_step(&mut self) -> Request {
        self.state.small_steps += 1;
        // The step's first correction: how far off the last derivative was.
        let surprise = self.state.kept - self.rounding();
        let is_settled = surprise <= (SETTLED * self.movement()).min(NEGLIGIBLE);
        if self.state.flags.has_hidden_variables {
            // Their derivatives are third differences of rounding errors.
            for (slope, &kind) in self.slope.iter_mut().zip(&*self.kinds) {
                if Kind::read(kind).is_hidden {
                    *slope = 0.0;
                }
            }
        }
        if !is_settled && self.state.small_steps < MOST_STEPS {
            // The step was chosen to move y by one tolerance at most.
            let has_jumped = surprise > 1.0 || self.movement() > 2.0;
            if has_jumped && self.state.small_steps == 1 {
                // A jump onto the constraints is no guide to the next step.
                self.load_slope();
            }
            self.begin_small_step()
        } else if surprise <= NEGLIGIBLE {
            self.complete_start()
        } else {
            self.search_again(Setback::ErrorTest)
        }
    }

    /// Begins again with another step, if there are tries left.
    pub(super) fn search_again(&mut self, setback: Setback) -> Request {
        let state = &mut *self.state;
        state.failures += 1;
        if state.failures < MOST_TRIES {
            state.h /= CUT;
            return self.begin_search();
        }
        let error = match setback {
            _ if state.restarts > 0 => state.persistent_failure(),
            Setback::ErrorTest | Setback::Convergence => Error::Inconsistent,
            _ => setback.into(),
        };
        self.fail(error)
    }
}
