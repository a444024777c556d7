//! What one supernode subtracts from another: a dense product, scattered.

use crate::cpu::Isa;
use crate::lanes::Lanes;
use crate::linalg::Index;

/// Part of a panel of L or U: a line of values for each step, `stride` apart, with an element for
/// each of the `indices`.
#[derive(Clone, Copy)]
pub struct Panel<'a, I> {
    pub values: &'a [f64],
    pub stride: usize,
    pub indices: &'a [I],
}

/// A panel being computed: a line of values for each step from `first`, `stride` apart.
pub struct Target<'a> {
    pub values: &'a mut [f64],
    pub first: usize,
    pub stride: usize,
    /// Where each index is within a line.
    pub place: &'a [usize],
}

/// The product of two panels, summed over their `steps`.
pub struct Product<'a, I> {
    pub steps: usize,
    /// Its indices are places within the target's lines.
    pub along: Panel<'a, I>,
    /// Its indices are lines of the target.
    pub across: Panel<'a, I>,
}

impl<I: Index> Product<'_, I> {
    #[inline(always)]
    pub fn subtract_from(&self, isa: Isa, target: &mut Target) {
        let count = self.across.indices.len();
        if self.steps == 1 {
            return self.subtract_rank_one(isa, target);
        }
        let mut line = 0;
        while line + 4 <= count {
            self.strip::<4>(isa, target, line);
            line += 4;
        }
        if line + 2 <= count {
            self.strip::<2>(isa, target, line);
            line += 2;
        }
        if line < count {
            self.strip::<1>(isa, target, line);
        }
    }

    /// With nothing to sum, tiles would only add overhead.
    #[inline(always)]
    fn subtract_rank_one(&self, isa: Isa, target: &mut Target) {
        for (line, &factor) in self.across.indices.iter().zip(self.across.values) {
            let line = &mut target.values[(line.get() - target.first) * target.stride..];
            for (index, &element) in self.along.indices.iter().zip(self.along.values) {
                let value = &mut line[target.place[index.get()]];
                *value = isa.mul_add(-factor, element, *value);
            }
        }
    }

    /// Updates `LINES` lines of the target.
    #[inline(always)]
    fn strip<const LINES: usize>(&self, isa: Isa, target: &mut Target, line: usize) {
        let mut starts = [0; LINES];
        for (start, index) in starts.iter_mut().zip(&self.across.indices[line..][..LINES]) {
            *start = (index.get() - target.first) * target.stride;
        }
        let count = self.along.indices.len();
        let mut offset = 0;
        while offset + 8 <= count {
            self.tile::<LINES, 8>(isa, target, starts, line, offset);
            offset += 8;
        }
        if offset + 4 <= count {
            self.tile::<LINES, 4>(isa, target, starts, line, offset);
            offset += 4;
        }
        while offset < count {
            self.tile::<LINES, 1>(isa, target, starts, line, offset);
            offset += 1;
        }
    }

    /// Updates `LEN` elements in each of the lines at `starts`, summing in registers.
    #[inline(always)]
    fn tile<const LINES: usize, const LEN: usize>(
        &self,
        isa: Isa,
        target: &mut Target,
        starts: [usize; LINES],
        line: usize,
        offset: usize,
    ) {
        let Self {
            steps,
            along,
            across,
        } = self;
        let mut sums = [[0.0; LEN]; LINES];
        for k in 0..*steps {
            let elements = &along.values[k * along.stride + offset..][..LEN];
            let factors = &across.values[k * across.stride + line..][..LINES];
            for l in 0..LINES {
                add_multiple(isa, &mut sums[l], factors[l], elements);
            }
        }
        let indices = &along.indices[offset..][..LEN];
        let (first, last) = (
            target.place[indices[0].get()],
            target.place[indices[LEN - 1].get()],
        );
        if last - first == LEN - 1 {
            for l in 0..LINES {
                let elements = &mut target.values[starts[l] + first..][..LEN];
                for e in 0..LEN {
                    elements[e] -= sums[l][e];
                }
            }
        } else {
            for e in 0..LEN {
                let place = target.place[indices[e].get()];
                for l in 0..LINES {
                    target.values[starts[l] + place] -= sums[l][e];
                }
            }
        }
    }
}

/// `sums += factor * elements`, in whole vectors as far as they go.
#[inline(always)]
fn add_multiple<const LEN: usize>(isa: Isa, sums: &mut [f64; LEN], factor: f64, elements: &[f64]) {
    let (body, tail) = sums.as_chunks_mut();
    let (vectors, rest) = elements.as_chunks();
    for (sum, &vector) in body.iter_mut().zip(vectors) {
        Lanes(*sum) = Lanes(vector).mul_add(isa, Lanes::splat(factor), Lanes(*sum));
    }
    for (sum, &element) in tail.iter_mut().zip(rest) {
        *sum = isa.mul_add(element, factor, *sum);
    }
}
