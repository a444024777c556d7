//! The global error, found by comparison with a second integration that divides every step.

use super::Method;
use super::track::{Track, reset};
use crate::OutOfMemory;
use crate::ode::stepper::Rhs;

/// Solutions further apart than this, relatively, have stopped being comparable.
const LARGEST_ASSESSABLE: f64 = 0.1;

/// The estimated error of the solution at the ends of the steps so far. Each component's is relative
/// to its mean size over the step, or to its threshold if that is larger.
#[derive(Clone, Debug, Default)]
pub struct GlobalError {
    reference: Track,
    substeps: u8,
    steps: usize,
    squares: Vec<f64>,
    largest: f64,
    largest_at: f64,
}

impl GlobalError {
    /// For each component, the root mean square over the steps.
    pub fn root_mean_squares(&self) -> impl Iterator<Item = f64> {
        let steps = self.steps.max(1) as f64;
        self.squares.iter().map(move |sum| (sum / steps).sqrt())
    }

    /// The largest over all components and steps.
    pub fn largest(&self) -> f64 {
        self.largest
    }

    /// The t at which that was first seen.
    pub fn largest_at(&self) -> f64 {
        self.largest_at
    }

    pub(super) fn restart(&mut self, method: Method, t: f64, y: &[f64]) -> Result<(), OutOfMemory> {
        // The reference is then 27, 32 or 256 times as accurate.
        self.substeps = if method == Method::Order3 { 3 } else { 2 };
        (self.steps, self.largest, self.largest_at) = (0, 0.0, t);
        reset(&mut self.squares, y.len())?;
        self.reference.restart(method, t, y)
    }

    /// Follows the step of `primary` to its candidate at `new_t`, whose errors are measured against
    /// `weights`. Returns false, and records nothing, if the comparison cannot be trusted.
    pub(super) fn follow(
        &mut self,
        f: &mut Rhs<'_>,
        primary: &Track,
        new_t: f64,
        weights: &[f64],
        tolerance: f64,
    ) -> bool {
        let reference = &mut self.reference;
        if self.steps == 0 {
            reference.slope.copy_from_slice(&primary.slope);
        }
        let h = (new_t - primary.t) / f64::from(self.substeps);
        for remaining in (0..self.substeps).rev() {
            let t = new_t - f64::from(remaining) * h;
            reference.attempt(f, t);
            // A part of the step that fails the test which the whole passed is no better than it.
            let mut errors = reference.error.iter().zip(weights);
            let passes = errors.all(|(error, weight)| *error <= tolerance * weight);
            if !(passes && reference.complete(f, t)) {
                return false;
            }
            reference.commit(t);
        }
        let differences = primary
            .other_y
            .iter()
            .zip(&reference.y)
            .map(|(a, b)| (a - b).abs());
        let differences = differences.zip(weights);
        if differences
            .clone()
            .any(|(difference, weight)| difference > LARGEST_ASSESSABLE * weight)
        {
            return false;
        }
        for (sum, (difference, weight)) in self.squares.iter_mut().zip(differences) {
            let error = difference / weight;
            *sum += error * error;
            if error > self.largest {
                (self.largest, self.largest_at) = (error, new_t);
            }
        }
        self.steps += 1;
        true
    }
}
