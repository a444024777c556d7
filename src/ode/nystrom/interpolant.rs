//! Dense output for the 6(4) pair: order 6 in y and 5 in y', with no further evaluation of f.

use super::tableau::ORDER_6_DENSE;

const STAGES: usize = ORDER_6_DENSE.len();

/// The interpolant at one point, written about the end of the step, since only the values there are
/// kept. It returns them exactly at that end.
pub(crate) struct Interpolant {
    step: f64,
    offset: f64,
    position: [f64; STAGES],
    velocity: [f64; STAGES],
}

impl Interpolant {
    /// For the point `offset` beyond the end of a step of signed length `step`.
    pub fn new(step: f64, offset: f64) -> Self {
        let beyond = offset / step;
        let (mut position, mut velocity) = ([0.0; STAGES], [0.0; STAGES]);
        for (stage, row) in ORDER_6_DENSE.iter().enumerate() {
            let (value, slope) = weight(row, 1.0 + beyond);
            let (end_value, end_slope) = weight(row, 1.0);
            position[stage] = value - end_value - beyond * end_slope;
            velocity[stage] = slope - end_slope;
        }
        Self {
            step,
            offset,
            position,
            velocity,
        }
    }

    /// Component `i` of y and y', from their values at the end of the step and the stepper's
    /// `scratch` for `n` equations.
    pub fn component(
        &self,
        scratch: &[f64],
        n: usize,
        i: usize,
        (y, velocity): (f64, f64),
    ) -> (f64, f64) {
        let (mut shift, mut boost) = (0.0, 0.0);
        // The second stage has no weight, and its place has been reused.
        for stage in (0..STAGES).filter(|&stage| stage != 1) {
            let value = scratch[(1 + stage) * n + i];
            shift += self.position[stage] * value;
            boost += self.velocity[stage] * value;
        }
        let h = self.step;
        (
            y + (self.offset * velocity + h * (h * shift)),
            velocity + h * boost,
        )
    }
}

/// s² p(s) and its derivative.
fn weight(p: &[f64], s: f64) -> (f64, f64) {
    let (mut value, mut slope) = (0.0, 0.0);
    for &coefficient in p.iter().rev().chain(&[0.0; 2]) {
        slope = slope * s + value;
        value = value * s + coefficient;
    }
    (value, slope)
}
