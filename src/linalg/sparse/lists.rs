//! Lists of indices packed end to end on the heap: the rows or the columns of a pattern.

use crate::memory::{OutOfMemory, try_vec};
use std::ops::Range;

/// Marks an empty place in an array of indices.
pub const NONE: usize = usize::MAX;

/// `collect`, reporting a failed allocation.
pub fn try_collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>, OutOfMemory> {
    let mut all = Vec::new();
    try_extend(&mut all, items)?;
    Ok(all)
}

/// `extend`, reporting a failed allocation. The iterator must know a bound on its length.
pub fn try_extend<T>(
    all: &mut Vec<T>,
    items: impl IntoIterator<Item = T>,
) -> Result<(), OutOfMemory> {
    let items = items.into_iter();
    all.try_reserve(items.size_hint().1.ok_or(OutOfMemory)?)?;
    all.extend(items);
    Ok(())
}

/// The inverse of a permutation.
pub fn inverse(order: impl ExactSizeIterator<Item = usize>) -> Result<Vec<usize>, OutOfMemory> {
    let mut places = try_vec(0, order.len())?;
    for (place, item) in order.enumerate() {
        places[item] = place;
    }
    Ok(places)
}

pub struct Lists {
    /// Where each list starts in `items`, and where the last ends.
    pub starts: Vec<usize>,
    pub items: Vec<usize>,
}

impl Lists {
    pub fn new() -> Result<Self, OutOfMemory> {
        Ok(Self {
            starts: try_vec(0, 1)?,
            items: Vec::new(),
        })
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn range(&self, list: usize) -> Range<usize> {
        self.starts[list]..self.starts[list + 1]
    }

    #[inline]
    pub fn list(&self, list: usize) -> &[usize] {
        &self.items[self.range(list)]
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = usize>) -> Result<(), OutOfMemory> {
        try_extend(&mut self.items, list)?;
        try_extend(&mut self.starts, [self.items.len()])
    }

    /// For each item below `count`, the lists that hold it, ascending. `moved` is told the old and
    /// the new position of each entry.
    pub fn transpose(
        &self,
        count: usize,
        mut moved: impl FnMut(usize, usize),
    ) -> Result<Self, OutOfMemory> {
        let mut starts = try_vec(0, count + 1)?;
        for &item in &self.items {
            starts[item] += 1;
        }
        for item in 0..count {
            starts[item + 1] += starts[item];
        }
        // Filling each list from its end moves its mark back to its start.
        let mut items = try_vec(0, self.items.len())?;
        for list in (0..self.count()).rev() {
            for from in self.range(list) {
                let to = &mut starts[self.items[from]];
                *to -= 1;
                items[*to] = list;
                moved(from, *to);
            }
        }
        Ok(Self { starts, items })
    }
}

/// A square matrix by rows.
pub struct Rows {
    pub pattern: Lists,
    pub values: Vec<f64>,
}

impl Rows {
    pub fn new() -> Result<Self, OutOfMemory> {
        Ok(Self {
            pattern: Lists::new()?,
            values: Vec::new(),
        })
    }

    pub fn from_columns(columns: &Lists, by_columns: &[f64]) -> Result<Self, OutOfMemory> {
        let mut values = try_vec(0.0, by_columns.len())?;
        let pattern =
            columns.transpose(columns.count(), |from, to| values[to] = by_columns[from])?;
        Ok(Self { pattern, values })
    }

    /// The columns and values of a row's entries.
    #[inline]
    pub fn row(&self, i: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let values = &self.values[self.pattern.range(i)];
        self.pattern
            .list(i)
            .iter()
            .copied()
            .zip(values.iter().copied())
    }

    pub fn push(
        &mut self,
        row: impl Iterator<Item = (usize, f64)> + Clone,
    ) -> Result<(), OutOfMemory> {
        try_extend(&mut self.values, row.clone().map(|(_, value)| value))?;
        self.pattern.push(row.map(|(column, _)| column))
    }
}
