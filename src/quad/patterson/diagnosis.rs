//! What a rule's samples say about the shape of the integrand.

use super::ladder::{Ladder, points};
use std::array;

/// The largest rule that is diagnosed has this many points.
const MOST_POINTS: usize = 255;
/// Roughness is measured by divided differences of this order.
const ORDER: usize = 4;
/// An end is sharp when it is this many times rougher than anywhere inside.
const SHARPNESS: f64 = 2.0;
/// An extrapolation is trusted to this many times its last correction.
const EXTRAPOLATION_MARGIN: f64 = 10.0;

impl Ladder {
    /// Whether the samples turn so often that higher rules, not subdivision, are what is needed.
    pub fn oscillates(&self) -> bool {
        let count = points(self.level());
        let mut last = self.outermost(0, 1).1;
        let (mut was_rising, mut turns) = (last > self.outermost(0, 0).1, 0);
        for rank in 2..count {
            let value = self.outermost(0, rank).1;
            turns += usize::from((value > last) != was_rising);
            (was_rising, last) = (value > last, value);
        }
        turns > 2 + count / 8
    }

    /// For each end, whether there is a singularity or a peak there. Needs 15 points.
    pub fn sharp_ends(&self) -> [bool; 2] {
        let (count, scale) = (points(self.level()), self.magnitude());
        if scale == 0.0 {
            return [false; 2];
        }
        let (mut places, mut differences) = ([0.0; MOST_POINTS], [0.0; MOST_POINTS]);
        for rank in 0..count {
            let (place, value) = self.outermost(0, rank);
            (places[rank], differences[rank]) = (place, value / scale);
        }
        for order in 1..=ORDER {
            for i in 0..count - order {
                differences[i] =
                    (differences[i + 1] - differences[i]) / (places[i + order] - places[i]);
            }
        }
        let windows = &differences[..count - ORDER];
        let inside = &windows[2..windows.len() - 2];
        let roughest = inside.iter().fold(0.0, |most, d| d.abs().max(most));
        [windows[0], windows[windows.len() - 1]].map(|end| end.abs() > SHARPNESS * roughest)
    }

    /// The power of the distance as which the samples grow or shrink towards an end.
    pub fn exponent(&self, side: usize) -> f64 {
        let [(near, first), (far, second)] = [0, 1].map(|rank| self.outermost(side, rank));
        if first == 0.0 || second == 0.0 || (first < 0.0) != (second < 0.0) {
            return 0.0;
        }
        (first.abs().ln() - second.abs().ln()) / (near / far).ln()
    }

    /// What a jump or kink between the outermost node and the end may add to the mean, judged by
    /// how far the value at the end is from the cubic through the nearest samples.
    pub fn hidden_at_end(&self, side: usize, end_value: f64) -> f64 {
        let mut samples: [(f64, f64); 4] = array::from_fn(|rank| self.outermost(side, rank));
        let mut correction = 0.0;
        for order in 1..samples.len() {
            let previous = samples[0].1;
            for i in 0..samples.len() - order {
                let (near, far) = (samples[i].0, samples[i + order].0);
                samples[i].1 += (samples[i].1 - samples[i + 1].1) * (near / (far - near));
            }
            correction = samples[0].1 - previous;
        }
        let (gap, extrapolated) = samples[0];
        let surprise = (end_value - extrapolated).abs();
        if surprise / EXTRAPOLATION_MARGIN > correction.abs() {
            gap * surprise
        } else {
            0.0
        }
    }
}
