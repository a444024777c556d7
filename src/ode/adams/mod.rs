//! The Adams method with variable step and order.
//!
//! A step of order k, from 1 to 12, predicts with the Adams-Bashforth formula of that order,
//! evaluates f, corrects with the Adams-Moulton formula of order k + 1, and evaluates f again. The
//! error controlled is that of the Adams-Moulton formula of order k, in the norm
//! √Σ (eᵢ / (relative |yᵢ| + absolute))².

mod coefficients;
mod history;
mod strategy;

use super::step_size::{first_step, least_step, step_target};
use super::stepper::{Breakdown, Rhs, Stepper, Tolerance};
use super::sweep::{Packet, largest_magnitude};
use crate::UNIT_ROUNDOFF;
use crate::cpu::{Isa, vectorized};
use crate::lanes::Lanes;
use coefficients::{Coefficients, Spacing};
use history::History;
use strategy::{Estimates, Strategy};

/// The first step's share of the one whose error would be about the tolerance.
const FIRST_STEP_SAFETY: f64 = 0.25;

/// An integration in progress. It allocates nothing, and cannot go on after a failure.
pub(crate) struct Adams<'a> {
    f: &'a mut Rhs<'a>,
    tolerance: Tolerance,
    history: History<'a>,
    strategy: Strategy,
    coefficients: Coefficients,
    /// The spacing of the current point, at index `current`, and room for that of the next.
    spacings: [Spacing; 2],
    current: usize,
    t: f64,
    /// The latest step, its order, and how many earlier points it could draw on.
    h: f64,
    order: usize,
    points: usize,
}

impl<'a> Adams<'a> {
    /// The length of workspace needed for `n` equations.
    pub const fn workspace(n: usize) -> usize {
        n.div_ceil(Lanes::COUNT)
            .saturating_mul(Lanes::COUNT * history::VECTORS)
    }

    /// Starts from (`t`, `y`), which is not empty. `work` need not be initialised. An absolute
    /// tolerance of zero stands for one rounding error of the largest component.
    #[inline]
    pub fn new(
        f: &'a mut Rhs<'a>,
        tolerance: Tolerance,
        (t, y): (f64, &[f64]),
        work: &'a mut [f64],
    ) -> Self {
        Self {
            f,
            tolerance,
            history: History::new(y, work),
            strategy: Strategy::START,
            coefficients: Coefficients::default(),
            spacings: Default::default(),
            current: 0,
            t,
            h: 0.0,
            order: 0,
            points: 0,
        }
    }

    fn start(&mut self, end: f64) -> Result<(), Breakdown> {
        self.history.stay();
        self.history.evaluate(self.f, self.t);
        if !self.history.slope_is_finite() {
            return Err(Breakdown::NotFinite);
        }
        let (y, slope, spare) = self.history.start();
        let size = first_step(self.f, (self.t, end), (y, slope), self.tolerance, 2, spare);
        self.strategy.size = FIRST_STEP_SAFETY * size;
        Ok(())
    }

    /// The tolerance for a step from the current point.
    #[inline(always)]
    fn step_tolerance(&self) -> Result<Tolerance, Breakdown> {
        let Tolerance {
            relative,
            mut absolute,
        } = self.tolerance;
        if relative < UNIT_ROUNDOFF || absolute == 0.0 {
            let size = largest_magnitude(self.history.y());
            if (UNIT_ROUNDOFF - relative).at_least(0.0) * size > absolute {
                return Err(Breakdown::ToleranceTooSmall);
            }
            if absolute == 0.0 {
                absolute = Tolerance::rounding_floor(size);
            }
        }
        Ok(Tolerance { relative, absolute })
    }

    /// Predicts, evaluates and corrects at the order planned.
    #[inline(always)]
    fn attempt(&mut self, isa: Isa, t_new: f64, tolerance: Tolerance, is_retry: bool) -> Estimates {
        let (h, order) = (t_new - self.t, self.strategy.order);
        let points = (self.points + usize::from(!is_retry)).min(order + 1);
        (self.h, self.order, self.points) = (h, order, points);
        #[allow(clippy::unnecessary_lazy_evaluations)] // Most steps need no copy.
        let rejected = is_retry.then(|| self.coefficients.scales);
        let [first, second] = &mut self.spacings;
        let (old, new) = if self.current == 0 {
            (first, second)
        } else {
            (second, first)
        };
        let c = &mut self.coefficients;
        c.set(isa, h.abs(), points, old, new);
        match &rejected {
            None => self.history.predict(isa, h, order, points, c),
            Some(scales) => self.history.predict_again(h, order, points, c, scales),
        }
        self.history.evaluate(self.f, t_new);
        let norms = self
            .history
            .correct(isa, (h, c.weights[order]), order, points, tolerance);
        Estimates::new(norms, order, points, c)
    }

    #[inline(always)]
    fn advance(&mut self, isa: Isa, end: f64, max_step: f64) -> Result<(), Breakdown> {
        let (tolerance, least) = (self.step_tolerance()?, least_step(self.t));
        if max_step < least {
            return Err(Breakdown::StepTooSmall);
        }
        if self.points == 0 {
            self.start(end)?;
        }
        let mut is_retry = false;
        loop {
            let was_least = self.strategy.size <= least;
            let t_new = step_target(self.t, end, self.strategy.size.at_least(least), max_step);
            let mut estimates = self.attempt(isa, t_new, tolerance, is_retry);
            if estimates.actual <= 1.0 {
                self.history.evaluate(self.f, t_new);
                if self.history.slope_is_finite() {
                    self.strategy.accept(self.h.abs(), &estimates);
                    self.history.accept();
                    (self.t, self.current) = (t_new, 1 - self.current);
                    return Ok(());
                }
                estimates.actual = f64::NAN;
            }
            if was_least && estimates.actual.is_nan() {
                return Err(Breakdown::NotFinite);
            } else if was_least {
                return Err(Breakdown::StepTooSmall);
            }
            self.strategy.reject(self.h.abs(), &estimates);
            is_retry = true;
        }
    }
}

impl Stepper for Adams<'_> {
    fn time(&self) -> f64 {
        self.t
    }

    fn state(&self) -> &[f64] {
        self.history.y()
    }

    fn step(&mut self, end: f64, max_step: f64) -> Result<(), Breakdown> {
        vectorized(
            #[inline(always)]
            |isa| self.advance(isa, end, max_step),
        )
    }

    fn interpolate(&mut self, t: f64, y: &mut [f64]) {
        vectorized(
            #[inline(always)]
            |isa| {
                let fraction = (self.t - t) / self.h;
                let weights =
                    self.spacings[self.current].partial_weights(isa, fraction, self.order);
                self.history
                    .interpolate(isa, self.h, &weights[..=self.order], y);
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The errors at the end and inside of an uneven step of the given `order`, on y' = (d + 1) tᵈ.
    fn polynomial_errors(order: usize, degree: i32) -> [f64; 2] {
        let mut f = |t: f64, _: &mut [f64], slope: &mut [f64]| {
            slope[0] = f64::from(degree + 1) * t.powi(degree);
        };
        let mut work = [f64::NAN; Adams::workspace(1)];
        let mut adams = Adams::new(&mut f, Tolerance::mixed(1e30), (-1.0, &[0.0]), &mut work);
        adams.start(9.0).unwrap();
        let mut before = (0.0, 0.0);
        for step in 1..=order {
            before = (adams.t, adams.state()[0]);
            adams.strategy.order = step;
            adams.strategy.size = (1.5 + 0.4 * (step as f64).sin()) / order as f64;
            adams.step(9.0, f64::INFINITY).unwrap();
        }
        let (inside, mut y) = (adams.t - 0.3 * adams.h, [0.0]);
        adams.interpolate(inside, &mut y);
        [(adams.t, adams.state()[0]), (inside, y[0])]
            .map(|(t, y)| (y - before.1 - (t.powi(degree + 1) - before.0.powi(degree + 1))).abs())
    }

    #[test]
    fn each_formula_and_its_interpolant_have_exactly_their_order() {
        for order in 1..=coefficients::MAX_ORDER {
            let exact = polynomial_errors(order, order as i32);
            let inexact = polynomial_errors(order, order as i32 + 1);
            assert!(
                exact.iter().all(|&error| error < 1e-13),
                "{order}: {exact:?}"
            );
            assert!(
                inexact.iter().all(|&error| error > 1e-7),
                "{order}: {inexact:?}"
            );
        }
    }
}
