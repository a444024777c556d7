//! A Runge-Kutta pair with its step size under control.

use super::{ErrorNorm, Pair};
use crate::ode::step_size::{Controller, first_step, least_step, step_target};
use crate::ode::stepper::{Breakdown, Rhs, Stepper, all_finite, carve};
use crate::ode::sweep::{Packet, copy};
use std::mem;

/// The first-step rule assumes an error constant of 1, and those of the pairs are far smaller.
const FIRST_STEP_GAIN: f64 = 2.0;

/// What the stages hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stages {
    Nothing,
    /// The slope at the current point, in the first stage.
    Slope,
    /// The step that led to the current point.
    Step,
    /// That step, and the further stages of its interpolant.
    Extended,
}

/// An integration in progress. It allocates nothing.
pub(crate) struct RungeKutta<'a> {
    pair: Pair,
    f: &'a mut Rhs<'a>,
    norm: &'a mut dyn ErrorNorm,
    controller: Controller,
    /// The size of the next step to try, or 0 to have one chosen.
    pub step_size: f64,
    t: f64,
    t_before: f64,
    y: &'a mut [f64],
    /// The solution at `t_before`; during a step, the candidate for the next point.
    y_other: &'a mut [f64],
    scratch: &'a mut [f64],
    stages: &'a mut [f64],
    held: Stages,
}

impl<'a> RungeKutta<'a> {
    /// The length of workspace needed, for each equation.
    pub const fn vectors(pair: Pair) -> usize {
        pair.dense_stages() + 3
    }

    /// Starts from (`t`, `y`). `work` need not be initialised.
    #[inline]
    pub fn new(
        pair: Pair,
        f: &'a mut Rhs<'a>,
        norm: &'a mut dyn ErrorNorm,
        (t, y): (f64, &[f64]),
        mut work: &'a mut [f64],
    ) -> Self {
        let n = y.len();
        let start = carve(&mut work, n);
        copy(y, start);
        Self {
            pair,
            f,
            norm,
            controller: Controller::default(),
            step_size: 0.0,
            t,
            t_before: t,
            y: start,
            y_other: carve(&mut work, n),
            scratch: carve(&mut work, n),
            stages: carve(&mut work, pair.dense_stages() * n),
            held: Stages::Nothing,
        }
    }

    /// Puts the slope at the current point in the first stage.
    fn load_slope(&mut self) -> Result<(), Breakdown> {
        let (tableau, n) = (self.pair.tableau(), self.y.len());
        let (first, later) = self.stages.split_at_mut(n);
        match self.held {
            Stages::Slope => {}
            Stages::Step | Stages::Extended if tableau.ends_with_slope => {
                copy(&later[(tableau.stages - 2) * n..], first);
            }
            _ => {
                copy(self.y, self.scratch);
                (self.f)(self.t, self.scratch, first);
                if !all_finite(first) {
                    return Err(Breakdown::NotFinite);
                }
            }
        }
        self.held = Stages::Slope;
        Ok(())
    }
}

impl Stepper for RungeKutta<'_> {
    fn time(&self) -> f64 {
        self.t
    }

    fn state(&self) -> &[f64] {
        self.y
    }

    fn step(&mut self, end: f64, max_step: f64) -> Result<(), Breakdown> {
        let (t, power) = (self.t, self.pair.tableau().estimate_power);
        let least = least_step(t);
        if !self.norm.is_attainable(self.y) {
            return Err(Breakdown::ToleranceTooSmall);
        }
        if max_step < least {
            return Err(Breakdown::StepTooSmall);
        }
        self.load_slope()?;
        if self.step_size == 0.0 {
            let start = (&*self.y, &self.stages[..self.y.len()]);
            let spare = [&mut *self.y_other, &mut *self.scratch];
            let size = first_step(self.f, (t, end), start, self.norm.tolerance(), power, spare);
            self.step_size = FIRST_STEP_GAIN * size.at_most(f64::MAX / 16.0);
        }
        loop {
            let t_new = step_target(t, end, self.step_size.at_least(least), max_step);
            let results = [&mut *self.y_other, &mut *self.scratch];
            self.pair
                .attempt(self.f, (t, t_new), self.y, self.stages, results);
            let error = self.norm.measure(self.y, self.y_other, self.scratch);
            let size = (t_new - t).abs();
            let was_least = self.step_size <= least;
            if error <= 1.0 {
                self.step_size = self.controller.accept(size, error, power);
                mem::swap(&mut self.y, &mut self.y_other);
                (self.t_before, self.t, self.held) = (t, t_new, Stages::Step);
                return Ok(());
            }
            self.step_size = self.controller.reject(size, error, power);
            if was_least && error.is_nan() {
                return Err(Breakdown::NotFinite);
            }
            if was_least && !self.norm.ease(self.y) {
                return Err(Breakdown::StepTooSmall);
            }
        }
    }

    fn interpolate(&mut self, t: f64, y: &mut [f64]) {
        if t == self.t_before {
            return copy(self.y_other, y);
        }
        let h = self.t - self.t_before;
        if self.held == Stages::Step {
            let step = (self.t_before, h);
            self.pair
                .extend(self.f, step, self.y_other, self.stages, self.scratch);
            self.held = Stages::Extended;
        }
        let theta = (t - self.t_before) / h;
        self.pair
            .interpolate(theta, h, self.y_other, self.stages, y);
    }
}
