//! Detects a jump in p or q that the caller has not declared.
//!
//! A pair's error estimate assumes smoothness, and at a jump can be a hundred times too small. The
//! coefficients depend on x alone, so a divided difference of their values at the stages shows the
//! jump at no further cost.

use super::pruefer::Equations;
use crate::ode::runge_kutta::Pair;

/// The most stages in a step.
pub(super) const STAGES: usize = Pair::PrinceDormand8.tableau().stages;
/// Relative noise up to this is no jump: old programs compute parts of q in single precision.
const NOISE: f64 = 0.5 * f32::EPSILON as f64;
/// Nor is a ripple below this fraction of the change over the step, such as an interpolated table
/// has.
const RIPPLE: f64 = 0.02;

/// A divided difference over some of the stages, scaled so that a unit jump anywhere in the step
/// gives at least 1.
pub(super) struct JumpRule {
    weights: [f64; STAGES],
    /// The sum of their magnitudes.
    gain: f64,
}

// Stages that crowd their neighbours are left out, since they would magnify noise.
pub(super) const FIFTH_ORDER: JumpRule =
    JumpRule::new(Pair::BogackiShampine5, &[0, 1, 2, 3, 4, 5, 6]);
pub(super) const EIGHTH_ORDER: JumpRule =
    JumpRule::new(Pair::PrinceDormand8, &[0, 1, 6, 4, 7, 9, 10, 11]);

impl JumpRule {
    /// The `stages` are in the order of their nodes, from 0 to 1.
    const fn new(pair: Pair, stages: &[usize]) -> Self {
        let nodes = pair.tableau().nodes;
        let (mut weights, mut sum, mut least, mut gain) = ([0.0; STAGES], 0f64, f64::MAX, 0.0);
        let mut i = 0;
        while i < stages.len() {
            let (mut weight, mut j) = (1f64, 0);
            while j < stages.len() {
                if j != i {
                    weight /= nodes[stages[i]] - nodes[stages[j]];
                }
                j += 1;
            }
            if i > 0 {
                least = least.min(sum.abs());
            }
            weights[stages[i]] = weight;
            (sum, gain, i) = (sum + weight, gain + weight.abs(), i + 1);
        }
        while i > 0 {
            i -= 1;
            weights[stages[i]] /= least;
        }
        Self {
            weights,
            gain: gain / least,
        }
    }

    /// The error in φ, for each unit of a step's length, that a jump among these `samples` could
    /// cause. It is zero where they are smooth.
    pub fn error_rate(&self, samples: &[Equations; STAGES]) -> f64 {
        let (first, mut kinetic, mut potential, mut change) = (samples[0], 0.0, 0.0, 0f64);
        for (weight, sample) in self.weights.iter().zip(samples) {
            kinetic += weight * sample.kinetic;
            potential += weight * sample.potential;
            let distance =
                (sample.kinetic - first.kinetic).abs() + (sample.potential - first.potential).abs();
            change = change.max(distance);
        }
        let harmless = NOISE * self.gain * first.speed() + RIPPLE * change;
        (kinetic.abs() + potential.abs() - harmless).max(0.0)
    }
}
