//! The choice of order and step size. The rules for the order follow Shampine and Gordon, Computer
//! Solution of Ordinary Differential Equations (1975); the step follows the error more closely than
//! their halving and doubling.

use super::coefficients::{Coefficients, ERROR_CONSTANTS, MAX_ORDER};
use crate::ode::step_size::rough_power;
use crate::ode::sweep::Packet;

/// The error that the next step aims at, in units of the tolerance.
const TARGET: f64 = 0.03;
/// The step is left alone while the ideal one is within these multiples of it.
const STEADY: (f64, f64) = (0.97, 1.08);
const MOST_GROWTH: f64 = 2.0;
const MOST_STARTING_GROWTH: f64 = 4.0;
/// What a rejection multiplies the step by, at most and at least.
const SHRINKAGE: (f64, f64) = (0.7, 0.1);
/// So many rejections in a row suggest a discontinuity, which only order 1 measures properly.
const REJECTIONS_TO_RESTART: u32 = 3;

/// The squares of a step's error estimates, in units of the tolerance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimates {
    /// That of the step as taken.
    pub actual: f64,
    /// Those of equal steps of its size, from two orders lower to one higher.
    by_order: [f64; 4],
    has_higher: bool,
}

impl Estimates {
    /// From the squared `norms` of the differences around `order`.
    #[inline(always)]
    pub fn new(norms: [f64; 4], order: usize, points: usize, c: &Coefficients) -> Self {
        let at = |order: usize, norm: f64| {
            let constant = ERROR_CONSTANTS[order] * c.to_equal_steps[order];
            constant * constant * norm
        };
        // After a cut in the step, the true constant is small enough to hide a jump in f.
        let constant = (c.weights[order - 1] - c.weights[order]).at_least(ERROR_CONSTANTS[order]);
        Self {
            actual: constant * constant * norms[2],
            by_order: [
                at(order.saturating_sub(2), norms[0]),
                at(order - 1, norms[1]),
                at(order, norms[2]),
                at(order + 1, norms[3]),
            ],
            has_higher: points > order,
        }
    }

    /// Whether the terms of the formula have stopped falling.
    #[inline(always)]
    fn favour_lower(&self, order: usize) -> bool {
        let [second_below, below, current, above] = self.by_order;
        match order {
            1 => false,
            2 => below < 0.25 * current,
            _ => below < current && (second_below < current || self.has_higher && below < above),
        }
    }
}

/// The order and step size to try next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strategy {
    pub order: usize,
    pub size: f64,
    /// Whether every step so far has raised the order.
    starting: bool,
    rejections: u32,
}

/// The multiple of the step that would bring a squared `error` of this `order` to the target.
#[inline(always)]
fn ideal_ratio(error: f64, order: usize) -> f64 {
    const NEGLIGIBLE: f64 = 1e-60;
    let excess = (error * (TARGET * TARGET).recip()).at_least(NEGLIGIBLE);
    rough_power(excess, -0.5 / (order + 1) as f64)
}

impl Strategy {
    pub const START: Self = Self {
        order: 1,
        size: 0.0,
        starting: true,
        rejections: 0,
    };

    /// Plans the step after an accepted one of `size`.
    #[inline(always)]
    pub fn accept(&mut self, size: f64, estimates: &Estimates) {
        let [_, below, current, above] = estimates.by_order;
        let (lower, can_rise) = (estimates.favour_lower(self.order), self.order < MAX_ORDER);
        // No error at all is a system at rest, whose steps must not leap over what is to come.
        self.starting &= can_rise && !lower && current > 0.0;
        if self.starting {
            let ratio = ideal_ratio(current, self.order);
            self.starting = ratio > MOST_GROWTH || self.order < 3;
            self.size = size * ratio.at_most(MOST_STARTING_GROWTH);
            self.order += 1;
            self.rejections = 0;
            return;
        }
        let mut error = current;
        if lower {
            (self.order, error) = (self.order - 1, below);
        } else if can_rise && estimates.has_higher && above < current && self.rejections == 0 {
            (self.order, error) = (self.order + 1, above);
        }
        let most = if self.rejections > 0 {
            1.0
        } else {
            MOST_GROWTH
        };
        let ratio = ideal_ratio(error, self.order).at_most(most);
        let is_steady = STEADY.0 <= ratio && ratio <= STEADY.1;
        self.size = if is_steady {
            size
        } else {
            size * ratio.at_least(0.5)
        };
        self.rejections = 0;
    }

    /// Plans another try at a rejected step of `size`.
    pub fn reject(&mut self, size: f64, estimates: &Estimates) {
        self.rejections += 1;
        self.starting &= self.order == 1;
        let mut ratio = SHRINKAGE.1;
        if estimates.actual.is_finite() {
            // The earlier points stay where they are, so the error falls as slowly as at a low order.
            ratio = ideal_ratio(estimates.actual, self.order.min(3)).clamp(ratio, SHRINKAGE.0);
            self.order -= usize::from(estimates.favour_lower(self.order));
        }
        if self.rejections >= REJECTIONS_TO_RESTART {
            self.order = 1;
        }
        self.size = size * ratio;
    }
}
