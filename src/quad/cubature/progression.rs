//! The residues of an arithmetic progression, a batch at a time and without division.

/// The terms in a batch.
pub(super) const BATCH: usize = 64;

/// `start + k * step` modulo `modulus`, for k = 1, 2, ... Whole numbers stay exact.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    /// `k * step` for one batch, reduced.
    offsets: [f64; BATCH],
    modulus: f64,
    /// The term before the next batch.
    pub start: f64,
}

#[inline(always)]
fn reduce(sum: f64, modulus: f64) -> f64 {
    sum - if sum >= modulus { modulus } else { 0.0 }
}

impl Progression {
    pub const EMPTY: Self = Self {
        offsets: [0.0; BATCH],
        modulus: 0.0,
        start: 0.0,
    };

    pub fn new(step: f64, modulus: f64) -> Self {
        let (step, mut term) = (step.rem_euclid(modulus), 0.0);
        let offsets = std::array::from_fn(|_| {
            term = reduce(term + step, modulus);
            term
        });
        Self {
            offsets,
            modulus,
            start: 0.0,
        }
    }

    /// The next batch of terms.
    #[inline(always)]
    pub fn advance(&mut self) -> impl Iterator<Item = f64> {
        let (start, modulus) = (self.start, self.modulus);
        self.start = reduce(start + self.offsets[BATCH - 1], modulus);
        let offsets = self.offsets.iter();
        offsets.map(move |offset| reduce(start + offset, modulus))
    }
}
