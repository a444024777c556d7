//! A view of the stored pivots and of the patterns of the factors.
//!
//! Rows and columns are named here by the step at which they give a pivot. U has a unit diagonal,
//! and the diagonal of L is stored as its reciprocals.

use super::header::{BLOCK_LEN, COUPLING_LEN, Header, SUPERNODE_LEN, Section};
use super::{Statistics, Storage};
use crate::linalg::Index;
use std::ops::Range;

/// Wider supernodes are split, which leaves most of their arithmetic to the tiled update.
pub const WIDEST_SUPERNODE: usize = 32;

/// Consecutive steps whose columns of L share one pattern, and whose rows of U share another.
///
/// Its values are two dense panels. The lower has a column for each step: that of the square on the
/// diagonal, then the elements in `rows`. The upper has a row for each step, the elements in `columns`.
pub struct Supernode<'a, I> {
    pub first: usize,
    pub width: usize,
    /// Where the lower panel starts in the reals.
    pub start: usize,
    pub rows: &'a [I],
    pub columns: &'a [I],
}

impl<I: Index> Supernode<'_, I> {
    #[inline(always)]
    pub fn steps(&self) -> Range<usize> {
        self.first..self.first + self.width
    }

    /// The length of a column of the lower panel.
    #[inline(always)]
    pub fn height(&self) -> usize {
        self.width + self.rows.len()
    }

    /// Where the lower panel is in the reals.
    #[inline(always)]
    pub fn lower(&self) -> Range<usize> {
        self.start..self.start + self.width * self.height()
    }

    /// Where the upper panel is in the reals.
    #[inline(always)]
    pub fn upper(&self) -> Range<usize> {
        let start = self.lower().end;
        start..start + self.width * self.columns.len()
    }

    /// Records in `place` where each row is within a column of the lower panel.
    #[inline(always)]
    pub fn number_rows(&self, place: &mut [usize]) {
        for (p, row) in self.steps().enumerate() {
            place[row] = p;
        }
        for (p, row) in self.rows.iter().enumerate() {
            place[row.get()] = self.width + p;
        }
    }

    /// Records in `place` where each column is within a row of the upper panel.
    #[inline(always)]
    pub fn number_columns(&self, place: &mut [usize]) {
        for (p, column) in self.columns.iter().enumerate() {
            place[column.get()] = p;
        }
    }
}

/// A diagonal block, and the entries below it.
pub struct Block {
    pub supernodes: Range<usize>,
    pub couplings: Range<usize>,
}

pub struct Structure<'a, I> {
    header: Header,
    pub pivot_rows: &'a [I],
    pub pivot_columns: &'a [I],
    supernodes: &'a [[I; SUPERNODE_LEN]],
    blocks: &'a [[I; BLOCK_LEN]],
    indices: &'a [I],
    pub couplings: &'a [[I; COUPLING_LEN]],
}

impl<'a, I: Index> Structure<'a, I> {
    /// `None` until pivots have been chosen.
    #[inline]
    pub fn open(integers: &'a [I]) -> Option<Self> {
        let header = Header::read(integers).filter(|header| header.supernodes > 0)?;
        let integers = integers.get(..header.total_len())?;
        Some(Self {
            header,
            pivot_rows: &integers[header.range(Section::PivotRows)],
            pivot_columns: &integers[header.range(Section::PivotColumns)],
            supernodes: integers[header.range(Section::Supernodes)].as_chunks().0,
            blocks: integers[header.range(Section::Blocks)].as_chunks().0,
            indices: &integers[header.range(Section::Indices)],
            couplings: integers[header.range(Section::Couplings)].as_chunks().0,
        })
    }

    /// Discards the pivots, and keeps the pattern.
    pub fn forget(integers: &mut [I]) {
        if let Some(header) = Header::read(integers) {
            Header {
                supernodes: 0,
                ..header
            }
            .write(integers);
        }
    }

    #[inline(always)]
    pub fn order(&self) -> usize {
        self.header.order
    }

    #[inline(always)]
    pub fn supernode_count(&self) -> usize {
        self.header.supernodes
    }

    #[inline(always)]
    pub fn supernode(&self, s: usize) -> Supernode<'a, I> {
        let [end, _, indices_end, ..] = self.supernodes[s + 1];
        let [first, start, indices_start, rows, columns] = self.supernodes[s];
        let indices = &self.indices[indices_start.get()..indices_end.get()];
        Supernode {
            first: first.get(),
            width: end.get() - first.get(),
            start: start.get(),
            rows: &indices[..rows.get()],
            columns: &indices[indices.len() - columns.get()..],
        }
    }

    #[inline(always)]
    pub fn blocks(&self) -> impl Iterator<Item = Block> {
        self.blocks
            .iter()
            .scan((0, 0), |starts, &[supernodes, couplings]| {
                let block = Block {
                    supernodes: starts.0..supernodes.get(),
                    couplings: starts.1..couplings.get(),
                };
                *starts = (block.supernodes.end, block.couplings.end);
                Some(block)
            })
    }

    /// The number of values in all supernodes.
    #[inline(always)]
    pub fn panel_values(&self) -> usize {
        let [_, values, ..] = self.supernodes[self.header.supernodes];
        values.get()
    }

    pub fn storage(&self) -> Storage {
        self.header.storage(self.panel_values())
    }

    pub fn statistics(&self, growth: f64) -> Statistics {
        Statistics {
            storage: self.storage(),
            factor_entries: self.panel_values() + self.couplings.len(),
            blocks: self.blocks.len(),
            growth,
            reused_pivots: false,
        }
    }
}
