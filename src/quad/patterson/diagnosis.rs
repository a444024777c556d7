//! What a rule's samples say about the shape of the integrand.

use super::RULES;
use super::ladder::{ASCENDING, Ladder, points, rows};

/// Roughness is measured by divided differences of this order.
const ORDER: usize = 4;
/// An end is sharp when it is this many times rougher than anywhere inside.
const SHARPNESS: f64 = 2.0;
/// An extrapolation is trusted to this many times its last correction.
const EXTRAPOLATION_MARGIN: f64 = 10.0;
/// The number of samples from which the value at an end is extrapolated.
const NEAREST: usize = 4;

/// For each row of [`ASCENDING`], the reciprocals of the distances to the points before, or zeros
/// where the rule has none. Only the rules that are diagnosed are here, and the last is not.
static RECIPROCAL_GAPS: [[f64; ORDER]; rows(RULES - 2).end] = {
    let mut table = [[0.0; ORDER]; rows(RULES - 2).end];
    let mut level = 0;
    while level < RULES - 1 {
        let mut row = rows(level).start;
        while row < rows(level).end {
            let mut back = 1;
            while back <= ORDER && row >= rows(level).start + back {
                table[row][back - 1] = 1.0 / (ASCENDING[row].1 - ASCENDING[row - back].1);
                back += 1;
            }
            row += 1;
        }
        level += 1;
    }
    table
};

/// For each rule and each order less one, the factors in Neville's extrapolation to an end.
static NEVILLE: [[[f64; NEAREST]; NEAREST - 1]; RULES] = {
    let mut table = [[[0.0; NEAREST]; NEAREST - 1]; RULES];
    let mut level = 2;
    while level < RULES {
        let (start, mut far) = (rows(level).start, 1);
        while far < NEAREST {
            let mut near = 0;
            while near < far {
                let (a, b) = (ASCENDING[start + near].1, ASCENDING[start + far].1);
                table[level][far - near - 1][near] = a / (b - a);
                near += 1;
            }
            far += 1;
        }
        level += 1;
    }
    table
};

impl Ladder {
    /// Whether the samples turn so often that higher rules, not subdivision, are what is needed.
    pub fn oscillates(&self) -> bool {
        let [first, second] = self.outermost(0);
        let (mut last, mut was_rising, mut turns) = (second, second > first, 0);
        for value in self.ascending(2) {
            turns += usize::from((value > last) != was_rising);
            (was_rising, last) = (value > last, value);
        }
        turns > 2 + points(self.level()) / 8
    }

    /// For each end, whether there is a singularity or a peak there. Needs 15 points, and the mean
    /// `magnitude` of the samples.
    pub fn sharp_ends(&self, magnitude: f64) -> [bool; 2] {
        if magnitude == 0.0 {
            return [false; 2];
        }
        // The divided differences of each order that end at the latest sample.
        let mut latest = [0.0; ORDER];
        let (mut first, mut roughest, mut last) = (0.0, 0.0, 0.0);
        let gaps = &RECIPROCAL_GAPS[rows(self.level())];
        let inside = ORDER + 2..gaps.len() - 2;
        for (rank, (value, gaps)) in self.ascending(0).zip(gaps).enumerate() {
            let mut difference = value / magnitude;
            for (before, gap) in latest.iter_mut().zip(gaps) {
                (*before, difference) = (difference, (difference - *before) * gap);
            }
            last = difference.abs();
            if rank == ORDER {
                first = last;
            } else if inside.contains(&rank) && last > roughest {
                roughest = last;
            }
        }
        [first > SHARPNESS * roughest, last > SHARPNESS * roughest]
    }

    /// The power of the distance as which the samples grow or shrink towards an end.
    pub fn exponent(&self, side: usize) -> f64 {
        let [first, second] = self.outermost(side);
        if first == 0.0 || second == 0.0 || (first < 0.0) != (second < 0.0) {
            return 0.0;
        }
        (first.abs().ln() - second.abs().ln()) / (self.distance(0) / self.distance(1)).ln()
    }

    /// What a jump or kink between the outermost node and the end may add to the mean, judged by
    /// how far the value at the end is from the cubic through the nearest samples.
    #[inline(always)]
    pub fn hidden_at_end(&self, side: usize, end_value: f64) -> f64 {
        let mut samples = self.outermost::<NEAREST>(side);
        let mut correction = 0.0;
        for (order, factors) in (1..NEAREST).zip(&NEVILLE[self.level()]) {
            let previous = samples[0];
            for i in 0..NEAREST - order {
                samples[i] += (samples[i] - samples[i + 1]) * factors[i];
            }
            correction = samples[0] - previous;
        }
        let surprise = (end_value - samples[0]).abs();
        if surprise / EXTRAPOLATION_MARGIN > correction.abs() {
            self.distance(0) * surprise
        } else {
            0.0
        }
    }
}
