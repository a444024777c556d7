//! The lowest and highest samples of a subinterval. Its parts have other nodes, which can all miss a
//! narrow peak that it found, so they answer to these too.

/// A value of the integrand, and where it was taken.
#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    value: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Extremes {
    lowest: Sample,
    highest: Sample,
}

impl Default for Extremes {
    fn default() -> Self {
        let [lowest, highest] = [f64::MAX, f64::MIN].map(|value| Sample { x: 0.0, value });
        Self { lowest, highest }
    }
}

impl Extremes {
    /// Whether `value` is within the range of the samples, and so finite.
    #[inline(always)]
    pub fn cover(&self, value: f64) -> bool {
        self.lowest.value <= value && value <= self.highest.value
    }

    #[inline(always)]
    pub fn add(&mut self, x: f64, value: f64) {
        if value < self.lowest.value {
            self.lowest = Sample { x, value };
        }
        if value > self.highest.value {
            self.highest = Sample { x, value };
        }
    }

    /// Takes in those of `earlier` that lie between `from` and `to`. Returns half the height of the
    /// peak that was lost, if they more than double the spread of the values, or else zero.
    pub fn inherit(&mut self, earlier: Self, [from, to]: [f64; 2]) -> f64 {
        let own = self.half_spread();
        for Sample { x, value } in [earlier.lowest, earlier.highest] {
            if from < x && x < to {
                self.add(x, value);
            }
        }
        let gain = self.half_spread() - own;
        if gain > own { gain } else { 0.0 }
    }

    fn half_spread(&self) -> f64 {
        0.5 * self.highest.value - 0.5 * self.lowest.value
    }
}
