//! Chooses the next step and order, and changes the history to suit the order.
//!
//! After a change, the step and order are held for q + 1 steps unless the error comes near its
//! limit. That keeps the formulas stable, and leaves most steps with no decision to pay for.

use super::formula::{RECIPROCALS, factorial};
use super::machine::Machine;
use super::state::State;
use super::vector::{NEGLIGIBLE, add_multiple, set_multiple};
use crate::ode::step_size::rough_power;
use crate::ode::sweep::Packet;

/// The steps are chosen as if the errors were this much larger. At equal accuracy that saves a tenth
/// of the evaluations, since fewer steps fail and more need only one iteration.
const MARGIN: f64 = 2.0;
/// A smaller gain does not pay for a change of step.
pub(super) const WORTHWHILE_GROWTH: f64 = 1.1;
/// A step whose error is above this is shortened before the next one fails.
const CAUTION: f64 = 0.7;
/// The steps between looks at a step size that was not worth changing.
const RECHECK: usize = 2;
/// Where the corrector has proved noisy, a change of step or order makes the algebraic variables jump
/// a little. That takes this many more steps to leave the estimates, which would keep the order low.
const STRICT_HOLD: usize = 3;

/// What the step can be multiplied by, if a formula of this order made this error.
#[inline(always)]
fn step_ratio(error: f64, order: usize, bias: f64) -> f64 {
    let error = (MARGIN * error).at_least(NEGLIGIBLE);
    rough_power(error, -RECIPROCALS[order + 1]) * (1.0 / bias)
}

impl Machine<'_> {
    /// Proposes the next step and order.
    #[inline(always)]
    pub(super) fn plan(&mut self, error: f64, damping: f64) {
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
    pub(super) fn same_or_lower_order(&self, error: f64, damping: f64) -> (f64, usize) {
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
    pub(super) fn change_order(&mut self) {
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
}

impl State {
    pub(super) fn hold_steady(&mut self) {
        let extra = if self.strict_steps > 0 {
            STRICT_HOLD
        } else {
            0
        };
        self.hold = self.order + 1 + extra;
    }
}
