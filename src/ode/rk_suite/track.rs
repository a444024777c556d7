//! One numerical solution, with the stages of its last step. The global error is assessed by
//! running two.

use super::Method;
use crate::OutOfMemory;
use crate::ode::stepper::{Rhs, all_finite};
use crate::ode::sweep::copy;
use std::mem;

/// Makes `vector` hold `len` zeros, in its old storage if that is large enough.
pub(super) fn reset(vector: &mut Vec<f64>, len: usize) -> Result<(), OutOfMemory> {
    vector.clear();
    vector.try_reserve_exact(len)?;
    vector.resize(len, 0.0);
    Ok(())
}

#[derive(Clone, Debug, Default)]
pub(super) struct Track {
    method: Method,
    pub t: f64,
    pub y: Vec<f64>,
    pub slope: Vec<f64>,
    pub previous_t: f64,
    /// The solution at `previous_t`; after an attempt, the candidate for the next point.
    pub other_y: Vec<f64>,
    /// After an attempt, the magnitudes of its error estimates; otherwise scratch.
    pub error: Vec<f64>,
    stages: Vec<f64>,
    /// Whether the stages include those that only the interpolant needs.
    extended: bool,
}

impl Track {
    pub fn restart(&mut self, method: Method, t: f64, y: &[f64]) -> Result<(), OutOfMemory> {
        reset(
            &mut self.stages,
            y.len().saturating_mul(method.pair().dense_stages()),
        )?;
        for vector in [
            &mut self.y,
            &mut self.slope,
            &mut self.other_y,
            &mut self.error,
        ] {
            reset(vector, y.len())?;
        }
        copy(y, &mut self.y);
        (self.method, self.t, self.previous_t) = (method, t, t);
        Ok(())
    }

    /// Evaluates the slope at the start, and returns whether it is finite.
    pub fn find_slope(&mut self, f: &mut Rhs<'_>) -> bool {
        copy(&self.y, &mut self.error);
        f(self.t, &mut self.error, &mut self.slope);
        all_finite(&self.slope)
    }

    pub fn attempt(&mut self, f: &mut Rhs<'_>, new_t: f64) {
        copy(&self.slope, &mut self.stages[..self.y.len()]);
        let results = [&mut self.other_y[..], &mut self.error[..]];
        self.method
            .pair()
            .attempt(f, (self.t, new_t), &self.y, &mut self.stages, results);
    }

    fn last_stage(&self) -> std::ops::Range<usize> {
        let (stages, n) = (self.method.pair().tableau().stages, self.y.len());
        (stages - 1) * n..stages * n
    }

    /// Makes the last stage the slope at the candidate, and returns whether that is finite.
    pub fn complete(&mut self, f: &mut Rhs<'_>, new_t: f64) -> bool {
        if self.method.pair().tableau().ends_with_slope {
            return true;
        }
        let last = self.last_stage();
        copy(&self.other_y, &mut self.error);
        f(new_t, &mut self.error, &mut self.stages[last.clone()]);
        all_finite(&self.stages[last])
    }

    /// Moves to the completed candidate.
    pub fn commit(&mut self, new_t: f64) {
        copy(&self.stages[self.last_stage()], &mut self.slope);
        mem::swap(&mut self.y, &mut self.other_y);
        (self.previous_t, self.t, self.extended) = (self.t, new_t, false);
    }

    /// Evaluates whatever else is needed to interpolate at `t`, and returns whether it is finite.
    pub fn prepare_interpolant(&mut self, f: &mut Rhs<'_>, t: f64) -> bool {
        if !self.extended && t != self.t {
            let step = (self.previous_t, self.t - self.previous_t);
            self.method
                .pair()
                .extend(f, step, &self.other_y, &mut self.stages, &mut self.error);
            self.extended = all_finite(&self.stages[self.last_stage().end..]);
        }
        self.extended || t == self.t
    }

    /// The leading components of y at `t`, for which the interpolant has been prepared.
    pub fn value_at(&self, t: f64, y: &mut [f64]) {
        if t == self.t {
            return copy(&self.y, y);
        }
        let h = self.t - self.previous_t;
        self.method.pair().interpolate(
            (t - self.previous_t) / h,
            h,
            &self.other_y,
            &self.stages,
            y,
        );
    }

    /// Likewise for y'.
    pub fn slope_at(&self, t: f64, slope: &mut [f64]) {
        if t == self.t {
            return copy(&self.slope, slope);
        }
        let theta = (t - self.previous_t) / (self.t - self.previous_t);
        self.method
            .pair()
            .interpolate_slope(theta, self.y.len(), &self.stages, slope);
    }
}
