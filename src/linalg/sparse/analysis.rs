//! Chooses the pivots, and plans where the factors will be stored.

use super::blocks::diagonal_blocks;
use super::header::{BLOCK_LEN, COUPLING_LEN, Header, SUPERNODE_LEN, Section};
use super::lists::{Lists, Rows, inverse, try_collect, try_extend};
use super::matching::match_rows;
use super::ordering::reduce_fill;
use super::pivoting::{Elimination, eliminate};
use super::structure::WIDEST_SUPERNODE;
use super::{Error, Options, Storage};
use crate::linalg::Index;
use crate::memory::{OutOfMemory, try_vec};
use std::ops::Range;

/// The [sections](Section) that describe the factors, on the heap until they are known to fit.
#[derive(Default)]
pub struct Plan {
    pivot_rows: Vec<usize>,
    pivot_columns: Vec<usize>,
    supernodes: Vec<usize>,
    blocks: Vec<usize>,
    indices: Vec<usize>,
    couplings: Vec<usize>,
    /// The values in all supernodes.
    values: usize,
}

impl Plan {
    pub fn new(columns: &Lists, values: &[f64], options: &Options) -> Result<Self, Error> {
        let n = columns.count();
        let matrix = Rows::from_columns(columns, values)?;
        let row_of = match_rows(&matrix)?;
        let mut blocks = if options.block_triangular {
            diagonal_blocks(&matrix.pattern, &row_of)?
        } else {
            Lists {
                starts: try_collect([0, n])?,
                items: try_collect(0..n)?,
            }
        };
        reduce_fill(&matrix.pattern, &row_of, &mut blocks)?;
        let ordered = block_diagonal(&matrix, &row_of, &blocks)?;
        let elimination = eliminate(&ordered, options.pivot_threshold, &blocks.items)?;

        let mut plan = Self {
            pivot_rows: try_collect(blocks.items.iter().map(|&j| row_of[j]))?,
            pivot_columns: try_collect(elimination.pivot_columns.iter().map(|&j| blocks.items[j]))?,
            ..Self::default()
        };
        let row_step = inverse(plan.pivot_rows.iter().copied())?;
        for block in 0..blocks.count() {
            plan.add_supernodes(&elimination, blocks.range(block))?;
            plan.add_couplings(columns, &row_step, blocks.range(block))?;
            let ends = [
                plan.supernodes.len() / SUPERNODE_LEN,
                plan.couplings.len() / COUPLING_LEN,
            ];
            try_extend(&mut plan.blocks, ends)?;
        }
        try_extend(
            &mut plan.supernodes,
            [n, plan.values, plan.indices.len(), 0, 0],
        )?;
        Ok(plan)
    }

    /// The plan for the identity matrix with this pattern, and so for any with pivots on the diagonal.
    pub fn predict(columns: &Lists, options: &Options) -> Result<Self, Error> {
        let mut identity = try_vec(0.0, columns.items.len())?;
        for j in 0..columns.count() {
            identity[columns.starts[j] + columns.list(j).partition_point(|&i| i < j)] = 1.0;
        }
        Self::new(columns, &identity, options)
    }

    /// Divides the `steps` of a block into supernodes.
    fn add_supernodes(
        &mut self,
        elimination: &Elimination,
        steps: Range<usize>,
    ) -> Result<(), OutOfMemory> {
        let Elimination { lower, upper, .. } = elimination;
        // If each step changes the other's row and column, the later inherits the earlier's
        // patterns, and equal counts mean equal patterns.
        let nested = |lists: &Lists, k: usize| {
            lists.list(k).len() == lists.list(k + 1).len() + 1 && lists.list(k).contains(&(k + 1))
        };
        let mut first = steps.start;
        for k in steps.clone() {
            let width = k + 1 - first;
            if k + 1 < steps.end && width < WIDEST_SUPERNODE && nested(lower, k) && nested(upper, k)
            {
                continue;
            }
            let (rows, columns) = (lower.list(k), upper.list(k));
            let start = self.indices.len();
            try_extend(
                &mut self.supernodes,
                [first, self.values, start, rows.len(), columns.len()],
            )?;
            try_extend(&mut self.indices, rows.iter().chain(columns).copied())?;
            let sorted = &mut self.indices[start + rows.len()..];
            sorted.sort_unstable();
            if sorted == rows {
                self.indices.truncate(start + rows.len());
            }
            self.values += width * (width + rows.len() + columns.len());
            first = k + 1;
        }
        Ok(())
    }

    /// Lists the entries below a diagonal block, in the order in which the assembly meets them.
    fn add_couplings(
        &mut self,
        columns: &Lists,
        row_step: &[usize],
        steps: Range<usize>,
    ) -> Result<(), OutOfMemory> {
        for k in steps.clone() {
            for &i in columns.list(self.pivot_columns[k]) {
                if row_step[i] >= steps.end {
                    try_extend(&mut self.couplings, [row_step[i], k])?;
                }
            }
        }
        Ok(())
    }

    fn header(&self, pattern: Header) -> Header {
        Header {
            supernodes: self.supernodes.len() / SUPERNODE_LEN - 1,
            blocks: self.blocks.len() / BLOCK_LEN,
            indices: self.indices.len(),
            couplings: self.couplings.len() / COUPLING_LEN,
            ..pattern
        }
    }

    /// What this plan and the pattern with the given header need together.
    pub fn storage(&self, pattern: Header) -> Storage {
        self.header(pattern).storage(self.values)
    }

    /// Stores the plan after the pattern, if it fits and the factors fit in a slice of length `reals`.
    pub fn store<I: Index>(&self, integers: &mut [I], reals: usize) -> Result<(), Error> {
        let header = self.header(Header::read(integers).ok_or(Error::NoPattern)?);
        let need = header.storage(self.values);
        if need.integers > integers.len().min(I::LIMIT) || need.reals > reals.min(I::LIMIT) {
            return Err(Error::TooSmall(need));
        }
        header.write(integers);
        for (section, values) in [
            (Section::PivotRows, &self.pivot_rows),
            (Section::PivotColumns, &self.pivot_columns),
            (Section::Supernodes, &self.supernodes),
            (Section::Blocks, &self.blocks),
            (Section::Indices, &self.indices),
            (Section::Couplings, &self.couplings),
        ] {
            header.store(integers, section, values);
        }
        Ok(())
    }
}

/// The diagonal blocks of `matrix`, with its columns in the order of `blocks` and its rows to match.
fn block_diagonal(matrix: &Rows, row_of: &[usize], blocks: &Lists) -> Result<Rows, OutOfMemory> {
    let place = inverse(blocks.items.iter().copied())?;
    let mut ordered = Rows::new()?;
    for block in 0..blocks.count() {
        for &column in blocks.list(block) {
            let entries = matrix
                .row(row_of[column])
                .map(|(j, value)| (place[j], value));
            ordered.push(entries.filter(|&(j, _)| j >= blocks.starts[block]))?;
        }
    }
    Ok(ordered)
}
