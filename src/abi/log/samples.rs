//! Spots an integrand that was negligible nearly everywhere that it was sampled.

/// A value is negligible below this fraction of the largest.
const NEGLIGIBLE: f64 = 1e-6;
/// A result is in doubt if at most one sample in this many counts...
const SPARSENESS: usize = 15;
/// ...and fewer than this many do, which is too few to have resolved a peak.
const RESOLVING: usize = 8;

/// The number of samples, and the largest of their sizes in descending order.
#[derive(Clone, Copy)]
pub struct Samples {
    count: usize,
    largest: [f64; RESOLVING],
}

impl Samples {
    pub const NONE: Self = Self {
        count: 0,
        largest: [0.0; RESOLVING],
    };

    /// Sizes are compared as integers, so that NaN cannot set off a program's traps.
    pub fn add(&mut self, value: f64) {
        self.count += 1;
        let place = self
            .largest
            .partition_point(|size| size.to_bits() >= value.abs().to_bits());
        if place < RESOLVING {
            self.largest[place..].rotate_right(1);
            self.largest[place] = value.abs();
        }
    }

    pub fn doubt(&self) -> Option<String> {
        let (count, largest) = (self.count, self.largest[0]);
        if count < SPARSENESS || !largest.is_finite() {
            return None;
        }
        let telling = self
            .largest
            .iter()
            .filter(|&&size| size > NEGLIGIBLE * largest)
            .count();
        let finding = match telling {
            0 => format!("zero at all {count} samples"),
            _ if telling == RESOLVING || telling * SPARSENESS > count => return None,
            _ => format!(
                "negligible at all but {telling} of {count} samples, the largest being {largest:.1e}"
            ),
        };
        Some(format!(
            "the integrand was {finding}, so a peak may have been missed. Split the range where \
             the integrand is largest, or rescale the variable"
        ))
    }
}
