//! One step: settle its size, predict, correct, test the error, and move the history on.

use super::error::Error;
use super::formula::{self, BDF};
use super::machine::{Event, Goal, Machine, Request};
use super::options::Method;
use super::state::{Occasion, Phase, Setback, State};
use super::vector::{NEGLIGIBLE, scale, set_multiple, sized};
use crate::ode::sweep::Packet;

/// The most that Petzold's test may divide an error by. It passes algebraic and very stiff
/// components with any step, but between the mesh points they still have to be interpolated.
const MOST_FILTERING: f64 = 10.0;
/// A change of step this small is only rounding, as when a distance is shared between two steps.
const SAME_STEP: f64 = 1e-6;

/// The shortest step that moves `t` by a meaningful amount, and has a safe reciprocal.
#[inline(always)]
pub(super) fn shortest_step(t: f64) -> f64 {
    (2.0 * f64::EPSILON * t.abs()).at_least(1e-290)
}

impl Machine<'_> {
    /// Tries a step of the proposed size and order.
    pub(super) fn attempt(&mut self) -> Request {
        if self.state.next_order != self.state.order {
            self.change_order();
        }
        if self.can_repeat_step() {
            self.state.t_trial = self.state.t + self.state.h;
        } else if !self.fix_step() {
            return self.fail(Error::StepTooSmall);
        }
        let state = &mut *self.state;
        state.d = state.settings.method.d(state.order);
        state.flags.matrix_is_fresh = false;
        self.begin_corrector_inlined()
    }

    /// Whether [`Self::fix_step`] would leave the last step's size as it is. That is the usual case,
    /// and the prediction need not wait for these tests.
    #[inline(always)]
    fn can_repeat_step(&self) -> bool {
        let State { t, h, .. } = *self.state;
        let (size, settings) = (h.abs(), &self.state.settings);
        h == self.state.h_history
            && size >= shortest_step(t).at_least(settings.h_min)
            && (size <= settings.h_max || settings.h_max == 0.0)
            && (!self.call.has_barrier || (settings.t_critical - t).abs() > 2.0 * size)
            && (size >= SAME_STEP * t.abs() || (t + h) - t == h)
    }

    /// Settles the size of the step and its end, or returns false if no step can be taken.
    #[inline(never)]
    fn fix_step(&mut self) -> bool {
        let state = &mut *self.state;
        let mut size = state.limited(state.h.abs());
        let shortest = shortest_step(state.t);
        if size < shortest {
            if state.warnings < state.settings.max_warnings {
                state.warnings += 1;
                let (t, h) = (state.t, state.h);
                self.call.report(Event::StepBelowRounding { t, h });
            }
            size = shortest;
            if state.limited(size) < size {
                return false;
            }
        }
        let mut lands = false;
        if self.call.has_barrier {
            let left = state.distance(state.t, state.settings.t_critical);
            lands = left <= size + shortest;
            if lands {
                size = left;
            } else if left < 2.0 * size {
                // Two even steps, rather than a full one and a sliver.
                size = (0.5 * left).at_least(state.settings.h_min.min(size));
            }
        }
        state.h = size.copysign(state.h);
        state.t_trial = if lands {
            state.settings.t_critical
        } else {
            state.t + state.h
        };
        if size < SAME_STEP * state.t.abs() {
            // Far from the origin, the rounding of t would otherwise be an error in the solution.
            state.h = state.t_trial - state.t;
        }
        if state.h != state.h_history {
            if (state.h - state.h_history).abs() > SAME_STEP * size {
                state.hold_steady();
            }
            self.rescale_history(self.state.h);
        }
        true
    }

    pub(super) fn rescale_history(&mut self, h: f64) {
        let state = &mut *self.state;
        self.history.rescale(state.order, h / state.h_history);
        state.h_history = h;
    }

    /// Goes on once the corrector has converged, with a correction of this size.
    pub(super) fn test_error(&mut self, size: f64) -> Request {
        let settings = &self.state.settings;
        if !settings.filtered || self.state.hd_matrix == 0.0 {
            return self.judge_out_of_line(size, 1.0, false);
        }
        self.state.last_size = size;
        if self.call.is_implicit {
            return self.evaluate(Request::Mass, Phase::FilterMass);
        }
        set_multiple(self.residual, -1.0, self.correction);
        self.test_filtered_error()
    }

    /// Petzold's test: the error is multiplied by (A - h d J)⁻¹ A, which leaves the part of it that
    /// later steps will inherit. See Petzold, SIAM J. Sci. Stat. Comput. 3 (1982).
    pub(super) fn test_filtered_error(&mut self) -> Request {
        self.matrix
            .solve(&self.state.algebra.storage, self.residual);
        let filtered = self.norm(self.residual);
        if filtered.is_nan() {
            return self.reject(Setback::NotFinite);
        }
        let size = self.state.last_size;
        let damping = (filtered + NEGLIGIBLE) / (size + NEGLIGIBLE);
        self.judge_out_of_line(size, damping.max(1.0 / MOST_FILTERING), true)
    }

    #[inline(never)]
    fn judge_out_of_line(&mut self, size: f64, damping: f64, is_filtered: bool) -> Request {
        self.judge(size, damping, is_filtered)
    }

    /// Accepts the step or rejects it. `damping` is what Petzold's test has multiplied the error by,
    /// and is taken to hold for the other orders too.
    #[inline(always)]
    pub(super) fn judge(&mut self, size: f64, damping: f64, is_filtered: bool) -> Request {
        let state = &*self.state;
        let (method, q) = (state.settings.method, state.order);
        let on_mesh;
        let (l, constant) = match method {
            Method::Bdf => (&BDF[q], method.error_constant(q)),
            Method::Blend => (&formula::blend(q).adams, method.error_constant(q)),
            Method::FixedLeadingCoefficient => {
                on_mesh = formula::on_mesh(q, state.h, &state.spans);
                (&on_mesh.0, on_mesh.1)
            }
        };
        let error = constant * damping * size;
        if error > 1.0 && !self.straddles_jump() {
            return self.reject_for_error(error, damping);
        }
        self.history.advance(q, l, self.correction);
        if method == Method::Blend {
            self.add_backward_part();
        }
        self.record_step(error);
        self.plan(error, damping);
        let correction = &mut *self.correction;
        if is_filtered {
            set_multiple(correction, -constant, self.residual);
        } else {
            sized!(correction.len(), |n, _| scale(
                &mut correction[..n],
                constant
            ));
        }
        if self.call.goal == Goal::BareStep {
            return self.end(self.state.t, None);
        }
        if self.call.is_monitored {
            self.load_mesh_point();
            return self.call_monitor(Occasion::Accepted);
        }
        self.after_step()
    }

    #[inline(always)]
    fn record_step(&mut self, error: f64) {
        let state = &mut *self.state;
        let (t, h, order) = (state.t_trial, state.h, state.order);
        state.t = t;
        state.h_used = h;
        state.order_used = order;
        state.counts.steps += 1;
        state.strict_steps = state.strict_steps.saturating_sub(1);
        (state.failures, state.interruptions, state.restarts) = (0, 0, 0);
        if state.settings.method == Method::FixedLeadingCoefficient {
            let [a, b, c, d, _] = state.spans;
            state.spans = [h, h + a, h + b, h + c, h + d];
        }
        self.call.report(Event::Accepted { t, h, order, error });
    }
}

impl State {
    /// The nearest step size to `size` that the caller allows.
    #[inline(always)]
    pub(super) fn limited(&self, size: f64) -> f64 {
        let (size, h_max) = (size.at_least(self.settings.h_min), self.settings.h_max);
        if h_max > 0.0 && size > h_max {
            h_max
        } else {
            size
        }
    }
}
