//! The layout of the slice of integers: a header, then the sections whose lengths it gives.

use super::Storage;
use crate::linalg::Index;
use std::array;
use std::ops::Range;

/// "SLU" in ASCII, then the version of the layout.
const TAG: usize = 0x534c_5501;

/// The integers that describe a supernode, a block and an entry of an off-diagonal block.
pub const SUPERNODE_LEN: usize = 5;
pub const BLOCK_LEN: usize = 2;
pub const COUPLING_LEN: usize = 2;

/// The sections, in the order in which they are stored. All indices in them count from 0.
#[derive(Clone, Copy)]
pub enum Section {
    /// Where each column starts in `Rows`, and where the last ends.
    ColumnStarts,
    /// The rows of each column's entries, ascending.
    Rows,
    /// Where each group starts in `GroupColumns`, and where the last ends.
    GroupStarts,
    GroupColumns,
    /// The row of each pivot.
    PivotRows,
    /// The column of each pivot.
    PivotColumns,
    /// For each supernode, and once more to mark the end: its first pivot, the starts of its values
    /// and of its indices, and the numbers of its rows in L and columns in U.
    Supernodes,
    /// For each diagonal block, the ends of its supernodes and of the couplings in its columns.
    Blocks,
    /// For each supernode its rows in L, then, unless they are the same, its columns in U.
    Indices,
    /// The row and column of each entry outside the diagonal blocks.
    Couplings,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Header {
    pub order: usize,
    pub entries: usize,
    /// 0 until the pattern is finished.
    pub groups: usize,
    /// 0 until pivots are chosen.
    pub supernodes: usize,
    pub blocks: usize,
    pub indices: usize,
    pub couplings: usize,
}

impl Header {
    pub const LEN: usize = 8;

    #[inline]
    pub fn read<I: Index>(integers: &[I]) -> Option<Self> {
        let words = integers.first_chunk::<{ Self::LEN }>()?;
        let words: [usize; Self::LEN] = array::from_fn(|i| words[i].get());
        let [
            tag,
            order,
            entries,
            groups,
            supernodes,
            blocks,
            indices,
            couplings,
        ] = words;
        // The bound keeps the sums of lengths from overflowing, whatever the slice holds.
        let plausible = words[1..].iter().all(|&count| count <= usize::MAX / 32);
        (tag == TAG && plausible).then_some(Self {
            order,
            entries,
            groups,
            supernodes,
            blocks,
            indices,
            couplings,
        })
    }

    pub fn write<I: Index>(&self, integers: &mut [I]) {
        let words = [
            TAG,
            self.order,
            self.entries,
            self.groups,
            self.supernodes,
            self.blocks,
            self.indices,
            self.couplings,
        ];
        integers[..Self::LEN].copy_from_slice(&words.map(|word| I::new(word.min(I::LIMIT))));
    }

    #[inline(always)]
    pub fn range(&self, section: Section) -> Range<usize> {
        let lengths = [
            self.order + 1,
            self.entries,
            self.groups + 1,
            self.order,
            self.order,
            self.order,
            SUPERNODE_LEN * (self.supernodes + 1),
            BLOCK_LEN * self.blocks,
            self.indices,
            COUPLING_LEN * self.couplings,
        ];
        let start = Self::LEN + lengths[..section as usize].iter().sum::<usize>();
        start..start + lengths[section as usize]
    }

    /// The integers that the pattern and its groups take.
    #[inline]
    pub fn pattern_len(&self) -> usize {
        self.range(Section::GroupColumns).end
    }

    /// The integers that everything takes.
    #[inline]
    pub fn total_len(&self) -> usize {
        self.range(Section::Couplings).end
    }

    /// What everything takes, if the supernodes hold so many `values`. The couplings' values follow
    /// theirs, and then a vector of scratch.
    pub fn storage(&self, values: usize) -> Storage {
        Storage {
            reals: values + self.couplings + self.order,
            integers: self.total_len(),
        }
    }

    /// Fills a section.
    pub fn store<I: Index>(&self, integers: &mut [I], section: Section, values: &[usize]) {
        let places = &mut integers[self.range(section)];
        debug_assert_eq!(places.len(), values.len());
        for (place, &value) in places.iter_mut().zip(values) {
            *place = I::new(value);
        }
    }
}
