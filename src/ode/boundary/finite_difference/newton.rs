//! Damped Newton iteration on the difference equations.
//!
//! A step is judged by the length of the next one, made with the same matrix (Deuflhard's natural
//! monotonicity), and not by the residual, whose size depends on how the equations are scaled.

use super::equations::{Equations, Iterate};
use super::{Error, Event};
use crate::memory::try_vec;
use crate::ode::boundary::largest;
use std::mem::swap;

const MOST_ITERATIONS: usize = 80;
const LEAST_DAMPING: f64 = 1e-5;
/// A matrix is kept while each step is at most this fraction of the one before.
const FAST_CONTRACTION: f64 = 0.1;
/// A relative step below this that does not shrink is taken for rounding error.
const NOISE: f64 = 1e-9;
/// The relative accuracy of a first solution. The corrections that follow remove what is left.
const FIRST_ACCURACY: f64 = 1e-5;
/// A solution's residuals add up to no more than this fraction of its size.
const LARGEST_RESIDUAL: f64 = 1e-3;

/// The largest magnitude of each of the `sizes.len()` components of `values`.
pub(super) fn measure(values: &[f64], sizes: &mut [f64]) {
    let n = sizes.len();
    for (j, size) in sizes.iter_mut().enumerate() {
        let component = values[j..].iter().step_by(n).map(|v| v.abs());
        *size = component.fold(0.0, |most, v| if v > most { v } else { most });
    }
}

pub(super) struct Newton<'a, 'w> {
    pub equations: Equations<'a, 'w>,
    pub current: Iterate,
    /// The undamped step from the current iterate.
    pub step: Vec<f64>,
    /// Empty until a step is tried, which on a checking mesh may be never.
    trial: Iterate,
    trial_step: Vec<f64>,
    /// The size of each component, against which steps are measured.
    scales: Vec<f64>,
    /// Whether the matrix belongs to the current iterate.
    is_fresh: bool,
}

impl<'a, 'w> Newton<'a, 'w> {
    /// Solves the uncorrected equations, starting from `y`. Call [`Self::find_step`] to go on.
    pub fn solve(equations: Equations<'a, 'w>, y: Vec<f64>) -> Result<Self, Error> {
        let (n, len) = (equations.n, y.len());
        let mut newton = Self {
            equations,
            current: Iterate::new(y, n)?,
            step: try_vec(0.0, len)?,
            trial: Iterate::default(),
            trial_step: Vec::new(),
            scales: try_vec(0.0, n)?,
            is_fresh: false,
        };
        newton.equations.evaluate(&mut newton.current)?;
        newton.refresh()?;
        newton.iterate(FIRST_ACCURACY)?;
        if !newton.residual_is_small() {
            newton.find_step()?;
            newton.iterate(0.0)?;
            if !newton.residual_is_small() {
                return Err(Error::NoConvergence);
            }
        }
        Ok(newton)
    }

    /// Small steps prove nothing if the Jacobian is wrong. This overwrites the step.
    fn residual_is_small(&mut self) -> bool {
        self.equations.defect(&self.current, &mut self.step);
        let n = self.equations.n;
        self.scales.iter().enumerate().all(|(j, scale)| {
            let defects = self.step[n + j..].iter().step_by(n);
            let sum: f64 = defects.map(|defect| defect.abs()).sum();
            sum <= LARGEST_RESIDUAL * scale + self.equations.tolerance
        })
    }

    /// Forms a new matrix, and the step from it.
    pub fn refresh(&mut self) -> Result<(), Error> {
        measure(&self.current.y, &mut self.scales);
        self.equations.linearise(&self.current, &self.scales)?;
        self.find_step()?;
        let mut step_sizes = try_vec(0.0, self.scales.len())?;
        measure(&self.step, &mut step_sizes);
        for (scale, step_size) in self.scales.iter_mut().zip(step_sizes) {
            *scale = scale
                .max(step_size)
                .max(self.equations.tolerance)
                .max(1e-150);
        }
        self.is_fresh = true;
        Ok(())
    }

    /// Finds the step again, after a change to the equations.
    pub fn find_step(&mut self) -> Result<(), Error> {
        self.equations.defect(&self.current, &mut self.step);
        self.equations.solve(&mut self.step)
    }

    /// The largest element of a step, relative to the size of its component.
    pub fn length(&self, step: &[f64]) -> f64 {
        let n = self.scales.len();
        self.scales
            .iter()
            .enumerate()
            .fold(0.0, |length, (j, scale)| {
                let component = step[j..].iter().step_by(n).map(|v| v.abs());
                length.max(component.fold(0.0, |most, v| if v > most { v } else { most }) / scale)
            })
    }

    /// Takes steps until the length of the next is at most `accuracy`, or is rounding error.
    pub fn iterate(&mut self, accuracy: f64) -> Result<(), Error> {
        let accuracy = accuracy.max(f64::EPSILON);
        let mut length = self.length(&self.step);
        let mut damping = 1.0;
        let mut number = 0;
        while length > accuracy {
            self.prepare_trial()?;
            let trial = self.try_step(damping);
            let next_length = trial.map_or(f64::INFINITY, |_| self.length(&self.trial_step));
            match trial {
                Ok(residual) if next_length <= (1.0 - 0.25 * damping) * length => {
                    swap(&mut self.current, &mut self.trial);
                    swap(&mut self.step, &mut self.trial_step);
                    self.is_fresh = false;
                    number += 1;
                    let event = Event::Iteration {
                        number,
                        damping,
                        residual,
                    };
                    self.equations.problem.observe(event);
                    if number > MOST_ITERATIONS {
                        return Err(Error::NoConvergence);
                    }
                    let is_fast = next_length <= (FAST_CONTRACTION * length).max(NOISE);
                    length = next_length;
                    damping = (4.0 * damping).min(1.0);
                    if is_fast {
                        continue;
                    }
                }
                Ok(_) if length <= NOISE => break,
                _ if self.is_fresh => {
                    damping *= if next_length < 4.0 * length { 0.5 } else { 0.2 };
                    if damping < LEAST_DAMPING {
                        return Err(trial.err().unwrap_or(Error::NoConvergence));
                    }
                    continue;
                }
                _ => {}
            }
            self.refresh()?;
            length = self.length(&self.step);
        }
        Ok(())
    }

    fn prepare_trial(&mut self) -> Result<(), Error> {
        if self.trial_step.is_empty() {
            self.trial = Iterate::new(try_vec(0.0, self.step.len())?, self.equations.n)?;
            self.trial_step = try_vec(0.0, self.step.len())?;
        }
        Ok(())
    }

    /// Evaluates a trial iterate and the step from it, and returns its largest residual.
    fn try_step(&mut self, damping: f64) -> Result<f64, Error> {
        for (trial, (y, step)) in self
            .trial
            .y
            .iter_mut()
            .zip(self.current.y.iter().zip(&self.step))
        {
            *trial = y + damping * step;
        }
        self.equations.evaluate(&mut self.trial)?;
        self.equations.defect(&self.trial, &mut self.trial_step);
        let residual = largest(&self.trial_step);
        self.equations
            .solve(&mut self.trial_step)
            .map_err(|_| Error::NoConvergence)?;
        Ok(residual)
    }
}
