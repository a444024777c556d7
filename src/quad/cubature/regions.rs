//! The subregions of an adaptive cubature, as plain numbers that can live in a caller's array.
//!
//! A region has a record, which never moves, and an entry of two words in a binary heap: its
//! priority, and a label that gives its record and the axis to divide next.

use super::words::{Words, carve, stored_count};

/// Marks a saved subdivision, and gives the version of its layout.
const TAG: f64 = 20_455_001.0;
/// The tag, and the numbers of dimensions, functions, regions that fit, and regions.
const HEADER: usize = 5;
const ENTRY: usize = 2;

/// A region's grid has 2^level cells along each axis. The levels are packed into whole numbers.
const LEVEL_BITS: usize = 5;
const LEVELS_IN_WORD: usize = 10;
pub(super) const MAX_LEVEL: u32 = (1 << LEVEL_BITS) - 1;

/// The size of a problem.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub dimensions: usize,
    pub functions: usize,
}

impl Shape {
    #[inline(always)]
    fn record_layout(self) -> [usize; 5] {
        let (n, m) = (self.dimensions, self.functions);
        [n, n, m, m, n.div_ceil(LEVELS_IN_WORD)]
    }

    #[inline(always)]
    fn record_len(self) -> usize {
        self.record_layout().iter().sum()
    }

    /// How many regions can be saved in `len` words.
    pub fn regions_in(self, len: usize) -> usize {
        len.saturating_sub(HEADER + 2 * self.functions) / (self.record_len() + ENTRY)
    }
}

/// One subregion.
pub(super) struct Record<'a> {
    pub centre: &'a mut [f64],
    pub half_widths: &'a mut [f64],
    pub values: &'a mut [f64],
    pub errors: &'a mut [f64],
    pub levels: Levels<'a>,
}

/// The uniform grid of cells that covers a region. There is one cell until storage runs out.
pub(super) struct Levels<'a>(&'a mut [f64]);

impl Levels<'_> {
    #[inline(always)]
    pub fn cells(&self, dimensions: usize) -> usize {
        if self.0.iter().all(|&word| word == 0.0) {
            return 1;
        }
        let halvings = (0..dimensions).fold(0u32, |sum, axis| sum.saturating_add(self.get(axis)));
        2usize.saturating_pow(halvings)
    }

    /// Narrows the region to one cell. The bits of its number are shared out among the axes.
    #[inline(never)]
    pub fn narrow(&self, mut cell: usize, centre: &mut [f64], half_widths: &mut [f64]) {
        for (axis, (centre, half_width)) in centre.iter_mut().zip(half_widths).enumerate() {
            let cells = 1usize << self.get(axis);
            *half_width /= cells as f64;
            *centre += ((2 * (cell % cells) + 1) as f64 - cells as f64) * *half_width;
            cell /= cells;
        }
    }

    pub fn get(&self, axis: usize) -> u32 {
        (self.0[axis / LEVELS_IN_WORD] as u64 >> Self::shift(axis)) as u32 & MAX_LEVEL
    }

    pub fn raise(&mut self, axis: usize) {
        self.0[axis / LEVELS_IN_WORD] += (1u64 << Self::shift(axis)) as f64;
    }

    fn shift(axis: usize) -> usize {
        axis % LEVELS_IN_WORD * LEVEL_BITS
    }
}

/// A region's place in the queue.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub priority: f64,
    pub record: usize,
    pub axis: usize,
}

/// A subdivision of a box.
pub(crate) struct Regions<'a> {
    shape: Shape,
    /// The low bits of a label hold the axis.
    axis_bits: u32,
    pub(super) count: usize,
    pub(super) capacity: usize,
    /// The integrals over the whole box, then their errors.
    pub(super) totals: &'a mut [f64],
    header: Option<&'a mut [f64]>,
    heap: Words<'a>,
    records: Words<'a>,
}

impl<'a> Regions<'a> {
    /// An empty subdivision that starts in `words` and may grow to `most_words` on the heap.
    pub fn growing(shape: Shape, words: &'a mut [f64], most_words: usize) -> Self {
        Self {
            capacity: shape.regions_in(most_words).max(1),
            header: None,
            ..Self::within(shape, shape.regions_in(words.len()), words)
        }
    }

    /// An empty subdivision that stays in `words`, which must have room for `capacity` regions.
    pub fn within(shape: Shape, capacity: usize, words: &'a mut [f64]) -> Self {
        let (heap, records) = (capacity * ENTRY, capacity * shape.record_len());
        let [header, totals, heap, records] =
            carve(words, [HEADER, 2 * shape.functions, heap, records]);
        // Until `save`, there is nothing to go on from.
        header[0] = 0.0;
        Self {
            shape,
            axis_bits: shape.dimensions.next_power_of_two().ilog2(),
            count: 0,
            capacity,
            totals,
            header: Some(header),
            heap: Words::Lent(heap),
            records: Words::Lent(records),
        }
    }

    /// The subdivision that [`Self::save`] left in `words`, if there is one of this shape.
    pub fn restore(shape: Shape, words: &'a mut [f64]) -> Option<Self> {
        let [tag, n, m, capacity, count] = *words.first_chunk()?;
        if [tag, n, m] != [TAG, shape.dimensions as f64, shape.functions as f64] {
            return None;
        }
        let capacity = stored_count(capacity, 1, shape.regions_in(words.len()))?;
        Some(Self {
            count: stored_count(count, 0, capacity)?,
            ..Self::within(shape, capacity, words)
        })
    }

    pub(super) fn save(&mut self) {
        let (n, m) = (self.shape.dimensions, self.shape.functions);
        if let Some(header) = &mut self.header {
            header[0] = TAG;
            header[1..].copy_from_slice(&[n, m, self.capacity, self.count].map(|k| k as f64));
        }
    }

    pub fn values(&self) -> &[f64] {
        &self.totals[..self.shape.functions]
    }

    pub fn errors(&self) -> &[f64] {
        &self.totals[self.shape.functions..]
    }

    /// Whether one more region fits. If memory runs out, the present number becomes the limit.
    #[inline]
    pub(super) fn make_room(&mut self) -> bool {
        let wanted = self.count + 1;
        if wanted <= self.capacity
            && (self.records.grow(wanted * self.shape.record_len()).is_err()
                || self.heap.grow(wanted * ENTRY).is_err())
        {
            self.capacity = self.count;
        }
        wanted <= self.capacity
    }

    #[inline(always)]
    pub(super) fn record(&mut self, index: usize) -> Record<'_> {
        self.record_of(self.shape, index)
    }

    /// As [`Self::record`], for a caller that may know the shape at compile time.
    #[inline(always)]
    pub(super) fn record_of(&mut self, shape: Shape, index: usize) -> Record<'_> {
        let words = &mut self.records[index * shape.record_len()..][..shape.record_len()];
        let [centre, half_widths, values, errors, levels] = carve(words, shape.record_layout());
        Record {
            centre,
            half_widths,
            values,
            errors,
            levels: Levels(levels),
        }
    }

    /// Adds the first record, full of zeros.
    pub(super) fn begin(&mut self) -> Record<'_> {
        self.count = 1;
        self.records[..self.shape.record_len()].fill(0.0);
        self.record(0)
    }

    /// Cuts a region across `axis`, leaving it the first `fraction`. Returns the other part.
    #[inline]
    pub(super) fn cut(&mut self, index: usize, axis: usize, fraction: f64) -> usize {
        let (len, new) = (self.shape.record_len(), self.count);
        self.count += 1;
        let records = &mut *self.records;
        records.copy_within(index * len..(index + 1) * len, new * len);
        for (record, share, side) in [(index, fraction, -1.0), (new, 1.0 - fraction, 1.0)] {
            let centre = record * len + axis;
            let half_width = centre + self.shape.dimensions;
            records[centre] += side * (1.0 - share) * records[half_width];
            records[half_width] *= share;
        }
        new
    }

    /// Adds `sign` times a region's integrals and errors to the totals.
    #[inline(always)]
    pub(super) fn tally(&mut self, functions: usize, index: usize, sign: f64) {
        let start = index * self.shape.record_len() + 2 * self.shape.dimensions;
        let terms = &self.records[start..][..2 * functions];
        for (total, term) in self.totals[..2 * functions].iter_mut().zip(terms) {
            *total += sign * term;
        }
    }

    /// Sums the totals afresh, to be rid of the rounding errors of updating them.
    pub(super) fn recount(&mut self) {
        let len = self.shape.record_len();
        for (k, total) in self.totals.iter_mut().enumerate() {
            let mut sum = super::Sum::default();
            for record in self.records.chunks_exact(len).take(self.count) {
                sum.add(record[2 * self.shape.dimensions + k]);
            }
            *total = sum.total;
        }
    }

    /// The entry with the highest priority, unless the storage has been overwritten.
    #[inline]
    pub(super) fn worst(&self) -> Option<Entry> {
        let label = self.heap[1] as i64 as usize;
        let entry = Entry {
            priority: self.heap[0],
            record: label >> self.axis_bits,
            axis: label & ((1 << self.axis_bits) - 1),
        };
        (entry.record < self.count && entry.axis < self.shape.dimensions).then_some(entry)
    }

    #[inline(always)]
    fn encode(&self, entry: Entry) -> [f64; ENTRY] {
        let label = entry.record << self.axis_bits | entry.axis;
        [entry.priority, label as i64 as f64]
    }

    /// Queues a region, when exactly those with earlier records are queued.
    #[inline]
    pub(super) fn push(&mut self, entry: Entry) {
        let words = self.encode(entry);
        sift_up(self.heap.as_chunks_mut().0, entry.record, words);
    }

    /// Puts `entry` in place of the worst, in a queue of `len`.
    #[inline]
    pub(super) fn replace_worst(&mut self, entry: Entry, len: usize) {
        let words = self.encode(entry);
        let heap = &mut self.heap.as_chunks_mut::<ENTRY>().0[..len];
        // A refined region belongs near the bottom, so go there first, without a branch to guess.
        let (mut hole, mut child) = (0, 1);
        while child + 1 < len {
            child += usize::from(heap[child + 1][0] > heap[child][0]);
            heap[hole] = heap[child];
            (hole, child) = (child, 2 * child + 1);
        }
        if child < len {
            heap[hole] = heap[child];
            hole = child;
        }
        sift_up(heap, hole, words);
    }
}

#[inline(always)]
fn sift_up(heap: &mut [[f64; ENTRY]], mut hole: usize, entry: [f64; ENTRY]) {
    while hole > 0 && entry[0] > heap[(hole - 1) / 2][0] {
        heap[hole] = heap[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap[hole] = entry;
}
