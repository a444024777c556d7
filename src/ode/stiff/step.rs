//! One step: predict, correct, test the error, and choose the next step and order.
//!
//! After a change, the step and order are held for q + 1 steps unless the error comes near its
//! limit. That keeps the formulas stable, and leaves most steps with no decision to pay for.

use super::error::Error;
use super::formula::{self, BDF, RECIPROCALS, factorial};
use super::machine::{Event, Goal, Machine, Request};
use super::options::Method;
use super::state::{Occasion, Phase, Setback, Stage, State};
use super::vector::{add_multiple, scale, set_multiple, sized};
use crate::ode::step_size::rough_power;
use crate::ode::sweep::Packet;

/// The steps are chosen as if the errors were this much larger. At equal accuracy that saves a tenth
/// of the evaluations, since fewer steps fail and more need only one iteration.
const MARGIN: f64 = 2.0;
/// An error below this is as good as none.
const NEGLIGIBLE_ERROR: f64 = 1e-100;
/// A smaller gain does not pay for a change of step.
const WORTHWHILE_GROWTH: f64 = 1.1;
/// A step whose error is above this is shortened before the next one fails.
const CAUTION: f64 = 0.7;
/// The steps between looks at a step size that was not worth changing.
const RECHECK: usize = 2;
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
/// The most that Petzold's test may divide an error by. It passes algebraic and very stiff
/// components with any step, but between the mesh points they still have to be interpolated.
const MOST_FILTERING: f64 = 10.0;
/// The steps for which a corrector that has proved noisy is solved more accurately.
const STRICT_STEPS: usize = 250;
/// A change of step or order then makes the algebraic variables jump a little. It takes this many
/// more steps for that to pass out of the estimates, which would otherwise never favour a higher order.
const STRICT_HOLD: usize = 3;
/// A change of step this small is only rounding, as when a distance is shared between two steps.
const SAME_STEP: f64 = 1e-6;

/// The shortest step that moves `t` by a meaningful amount, and has a safe reciprocal.
#[inline(always)]
pub(super) fn shortest_step(t: f64) -> f64 {
    (2.0 * f64::EPSILON * t.abs()).at_least(1e-290)
}

/// What the step can be multiplied by, if a formula of this order made this error.
#[inline(always)]
fn step_ratio(error: f64, order: usize, bias: f64) -> f64 {
    let error = (MARGIN * error).at_least(NEGLIGIBLE_ERROR);
    rough_power(error, -RECIPROCALS[order + 1]) * (1.0 / bias)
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

    #[inline(never)]
    fn change_order(&mut self) {
        if self.state.next_order > self.state.order {
            self.raise_order();
        }
        while self.state.next_order < self.state.order {
            self.lower_order();
        }
        self.state.hold_steady();
    }

    /// The last correction, kept in the highest column, gives the new term.
    fn raise_order(&mut self) {
        let state = &mut *self.state;
        state.order += 1;
        let (q, settings) = (state.order, &state.settings);
        let term = settings.method.top_term(q, state.h_history, &state.spans);
        self.history
            .set_multiple(q, 1.0 / factorial(q), settings.max_order);
        self.history.add(&term[..q], q);
    }

    pub(super) fn lower_order(&mut self) {
        let state = &mut *self.state;
        let q = state.order;
        let term = state
            .settings
            .method
            .top_term(q, state.h_history, &state.spans);
        self.history.add(&term.map(|c| -c)[..=q], q);
        state.order -= 1;
        state.next_order = state.next_order.min(state.order);
        state.hold = q;
    }

    /// Goes on once the corrector has converged, with a correction of this size.
    pub(super) fn test_error(&mut self, size: f64) -> Request {
        let settings = &self.state.settings;
        if !settings.filtered || self.state.hd_matrix == 0.0 {
            return self.judge_out_of_line(size, None);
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
        self.judge_out_of_line(size, Some(filtered.max(size / MOST_FILTERING)))
    }

    #[inline(never)]
    fn judge_out_of_line(&mut self, size: f64, filtered: Option<f64>) -> Request {
        self.judge(size, filtered)
    }

    /// Accepts the step or rejects it.
    #[inline(always)]
    pub(super) fn judge(&mut self, size: f64, filtered: Option<f64>) -> Request {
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
        let error = constant * filtered.unwrap_or(size);
        // The estimates for the other orders are taken to be filtered in the same proportion.
        let damping = filtered
            .filter(|_| size > 0.0)
            .map_or(1.0, |filtered| filtered / size);
        if error > 1.0 {
            return self.reject_for_error(error, damping);
        }
        self.history.advance(q, l, self.correction);
        if method == Method::Blend {
            self.add_backward_part();
        }
        self.record_step(error);
        self.plan(error, damping);
        match filtered {
            Some(_) => set_multiple(self.correction, -constant, self.residual),
            None => {
                let correction = &mut *self.correction;
                sized!(correction.len(), |n, _| scale(
                    &mut correction[..n],
                    constant
                ));
            }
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

    /// Proposes the next step and order.
    #[inline(always)]
    fn plan(&mut self, error: f64, damping: f64) {
        self.state.hold = self.state.hold.saturating_sub(1);
        if self.state.hold == 0 || error > CAUTION {
            self.reconsider(error, damping);
        }
        let state = &*self.state;
        let is_wanted = state.hold == 1 || state.next_order > state.order;
        if is_wanted && state.order < state.settings.max_order {
            let kept = self.history.column_mut(state.settings.max_order);
            set_multiple(kept, 1.0, self.correction);
        }
    }

    #[inline(never)]
    fn reconsider(&mut self, error: f64, damping: f64) {
        let (mut ratio, mut order) = self.same_or_lower_order(error, damping);
        let state = &*self.state;
        let (q, settings) = (state.order, &state.settings);
        if state.hold == 0 && q < settings.max_order {
            // The difference of the last two corrections estimates the next derivative.
            add_multiple(
                self.history.column_mut(settings.max_order),
                -1.0,
                self.correction,
            );
            let size = damping * self.norm(self.history.column(settings.max_order));
            let error = settings.method.error_constant(q + 1) * size;
            let higher = step_ratio(error, q + 1, settings.control.higher_order_bias);
            if higher > ratio {
                (ratio, order) = (higher, q + 1);
            }
        }
        let state = &mut *self.state;
        if state.hold > 0 {
            ratio = ratio.min(1.0);
        } else {
            state.hold = RECHECK;
        }
        if ratio >= WORTHWHILE_GROWTH || error > CAUTION {
            let size = state.h.abs() * ratio.min(state.growth_limit);
            state.h = state.limited(size).copysign(state.h);
            state.next_order = order;
            state.growth_limit = state.settings.control.growth;
        }
    }

    /// The better of the present order and the one below, with the step ratio that it allows.
    #[inline(always)]
    fn same_or_lower_order(&self, error: f64, damping: f64) -> (f64, usize) {
        let (q, settings) = (self.state.order, &self.state.settings);
        let same = step_ratio(error, q, settings.control.same_order_bias);
        if q > 1 {
            let size = damping * factorial(q) * self.norm(self.history.column(q));
            let error = settings.method.error_constant(q - 1) * size;
            let lower = step_ratio(error, q - 1, settings.control.lower_order_bias);
            if lower > same {
                return (lower, q - 1);
            }
        }
        (same, q)
    }

    #[inline(never)]
    fn reject_for_error(&mut self, error: f64, damping: f64) -> Request {
        let (ratio, mut order) = self.same_or_lower_order(error, damping);
        let state = &mut *self.state;
        let (least, most) = if state.failures == 0 {
            FIRST_CUT
        } else {
            FURTHER_CUT
        };
        let flags = &state.flags;
        let is_suspect = state.failures > 0 || state.strict_steps > 0;
        if is_suspect && (flags.has_algebraic_equations || flags.has_implicit_equations) {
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
    fn hold_steady(&mut self) {
        let extra = if self.strict_steps > 0 {
            STRICT_HOLD
        } else {
            0
        };
        self.hold = self.order + 1 + extra;
    }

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
