//! The pattern of the matrix: checking it, storing it and reading it back.
//!
//! The stored pattern always includes the diagonal, which an iteration matrix has even where the
//! Jacobian does not.

use super::analysis::Plan;
use super::grouping::group_columns;
use super::header::{Header, Section};
use super::lists::{Lists, try_collect, try_extend};
use super::{Error, Options, PatternError, Storage};
use crate::linalg::Index;
use crate::memory::OutOfMemory;

/// Checks a pattern given by columns, counting from 1, and stores it in `integers`.
///
/// Column j has its row indices in `rows`, from `starts[j]` to before `starts[j + 1]`. They may come
/// in any order, and may repeat.
///
/// # Errors
/// If the pattern is not valid, or does not fit.
pub fn store_pattern<I: Index>(integers: &mut [I], starts: &[I], rows: &[I]) -> Result<(), Error> {
    validate(starts, rows)?;
    let mut columns = Lists::new()?;
    let mut column = Vec::new();
    for (j, ends) in starts.windows(2).enumerate() {
        let given = &rows[ends[0].get() - 1..ends[1].get() - 1];
        try_extend(
            &mut column,
            given.iter().map(|row| row.get() - 1).chain([j]),
        )?;
        column.sort_unstable();
        column.dedup();
        columns.push(column.drain(..))?;
    }
    store(integers, &columns)
}

fn validate<I: Index>(starts: &[I], rows: &[I]) -> Result<(), PatternError> {
    let signed = |index: &I| index.get() as isize as i64;
    let [first, .., last] = starts else {
        return Err(PatternError::Empty);
    };
    if signed(first) != 1 {
        return Err(PatternError::FirstStart {
            found: signed(first),
        });
    }
    for (column, ends) in (1..).zip(starts.windows(2)) {
        let (start, next) = (signed(&ends[0]), signed(&ends[1]));
        if next < start {
            return Err(PatternError::DecreasingStart {
                column,
                start,
                next,
            });
        }
    }
    let Some(used) = rows.get(..last.get() - 1) else {
        let (needed, found) = (signed(last) - 1, rows.len() as i64);
        return Err(PatternError::TooFewRows { needed, found });
    };
    for (position, row) in (1..).zip(used.iter().map(signed)) {
        if !(1..starts.len() as i64).contains(&row) {
            return Err(PatternError::RowOutOfRange { position, row });
        }
    }
    Ok(())
}

fn store<I: Index>(integers: &mut [I], columns: &Lists) -> Result<(), Error> {
    let groups = group_columns(columns)?;
    let header = Header {
        order: columns.count(),
        entries: columns.items.len(),
        groups: groups.count(),
        ..Header::default()
    };
    if header.pattern_len() > integers.len().min(I::LIMIT) {
        let plan = Plan::predict(columns, &Options::default())?;
        return Err(Error::TooSmall(plan.storage(header)));
    }
    header.write(integers);
    header.store(integers, Section::ColumnStarts, &columns.starts);
    header.store(integers, Section::Rows, &columns.items);
    header.store(integers, Section::GroupStarts, &groups.starts);
    header.store(integers, Section::GroupColumns, &groups.items);
    Ok(())
}

/// Starts a pattern of order `n` that will arrive a column at a time, through [`push_column`].
///
/// # Errors
/// If `n` is 0, or `integers` is too short even to count the entries in.
pub fn begin_pattern<I: Index>(integers: &mut [I], n: usize) -> Result<(), Error> {
    if n == 0 {
        return Err(PatternError::Empty.into());
    }
    if integers.len() < Header::LEN {
        return Err(Error::TooSmall(storage_without_fill(n, n)));
    }
    Header {
        order: n,
        ..Header::default()
    }
    .write(integers);
    Ok(())
}

/// Adds column `j`, which must be the next one, asking `is_nonzero` about each row off the diagonal.
/// Entries that do not fit are still counted, so that [`finish_pattern`] can say what is needed.
pub fn push_column<I: Index>(
    integers: &mut [I],
    j: usize,
    mut is_nonzero: impl FnMut(usize) -> bool,
) {
    let Some(mut header) = Header::read(integers) else {
        return;
    };
    let mut put = |position: usize, value: usize| {
        if let Some(place) = integers.get_mut(position) {
            *place = I::new(value.min(I::LIMIT));
        }
    };
    let starts = header.range(Section::ColumnStarts);
    put(starts.start + j, header.entries);
    for i in (0..header.order).filter(|&i| i == j || is_nonzero(i)) {
        put(starts.end + header.entries, i);
        header.entries += 1;
    }
    put(starts.start + j + 1, header.entries);
    header.write(integers);
}

/// Completes a pattern after its last column.
///
/// # Errors
/// If it was not begun, or does not fit. When entries were lost their fill is unknown, and the
/// lengths reported are those that suffice if there is none.
pub fn finish_pattern<I: Index>(integers: &mut [I]) -> Result<(), Error> {
    let header = Header::read(integers).ok_or(Error::NoPattern)?;
    if header.range(Section::Rows).end > integers.len().min(I::LIMIT) {
        return Err(Error::TooSmall(storage_without_fill(
            header.order,
            header.entries,
        )));
    }
    let columns = Pattern { header, integers }.to_lists()?;
    store(integers, &columns)
}

/// The most that a matrix can need whose factors have no more entries than it has.
fn storage_without_fill(n: usize, entries: usize) -> Storage {
    let couplings = entries.saturating_sub(n);
    let header = Header {
        order: n,
        entries,
        groups: n,
        supernodes: n,
        blocks: n,
        indices: 0,
        couplings,
    };
    header.storage(n)
}

/// A view of a stored pattern. Rows, columns and positions count from 0.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a, I> {
    header: Header,
    integers: &'a [I],
}

impl<'a, I: Index> Pattern<'a, I> {
    /// Finds the pattern in `integers`, in constant time.
    ///
    /// # Errors
    /// If no finished pattern is there.
    pub fn open(integers: &'a [I]) -> Result<Self, Error> {
        Header::read(integers)
            .filter(|header| header.groups > 0 && header.pattern_len() <= integers.len())
            .map(|header| Self { header, integers })
            .ok_or(Error::NoPattern)
    }

    /// The number of rows, and of columns.
    pub fn order(&self) -> usize {
        self.header.order
    }

    /// The number of entries.
    pub fn entries(&self) -> usize {
        self.header.entries
    }

    /// The row of each entry of column `j`, ascending, with the position of its value in the reals.
    #[inline]
    pub fn column(&self, j: usize) -> impl Iterator<Item = (usize, usize)> + use<'a, I> {
        let (start, rows) = self.list(Section::ColumnStarts, Section::Rows, j);
        rows.iter()
            .map(|row| row.get())
            .zip(start..start + rows.len())
    }

    /// The position of element (j, j) in the reals.
    pub fn diagonal(&self, j: usize) -> usize {
        let (start, rows) = self.list(Section::ColumnStarts, Section::Rows, j);
        start + rows.partition_point(|row| row.get() < j)
    }

    /// The number of groups into which the columns fall.
    pub fn group_count(&self) -> usize {
        self.header.groups
    }

    /// The columns of group `g`, no two of which have an entry in the same row.
    #[inline]
    pub fn group(&self, g: usize) -> impl Iterator<Item = usize> + use<'a, I> {
        let (_, columns) = self.list(Section::GroupStarts, Section::GroupColumns, g);
        columns.iter().map(|column| column.get())
    }

    /// Checks that a slice of length `reals` can take the values of the matrix.
    ///
    /// # Errors
    /// If not, with the lengths that the factors need when all pivots are on the diagonal.
    pub fn check_room(&self, reals: usize, options: &Options) -> Result<(), Error> {
        if reals >= self.entries() {
            return Ok(());
        }
        let plan = Plan::predict(&self.to_lists()?, options)?;
        Err(Error::TooSmall(plan.storage(self.header)))
    }

    pub(super) fn column_of(&self, position: usize) -> usize {
        self.section(Section::ColumnStarts)
            .partition_point(|start| start.get() <= position)
            - 1
    }

    pub(super) fn to_lists(self) -> Result<Lists, OutOfMemory> {
        let copy = |section| try_collect(self.section(section).iter().map(|index| index.get()));
        Ok(Lists {
            starts: copy(Section::ColumnStarts)?,
            items: copy(Section::Rows)?,
        })
    }

    #[inline(always)]
    fn section(&self, section: Section) -> &'a [I] {
        &self.integers[self.header.range(section)]
    }

    /// Where list `k` starts, and its items.
    #[inline(always)]
    fn list(&self, starts: Section, items: Section, k: usize) -> (usize, &'a [I]) {
        let starts = self.section(starts);
        let (start, end) = (starts[k].get(), starts[k + 1].get());
        (start, &self.section(items)[start..end])
    }
}
