//! Pairs each row with a column in which it is not zero, by augmenting paths (Duff, 1981).
//!
//! The equations of an implicit system may come in any order, and its constraints put zeros on the
//! diagonal. The pairs serve as the diagonal for the block form, the ordering and the pivoting.

use super::Error;
use super::lists::{NONE, Rows};
use crate::linalg::FactorError;
use crate::linalg::pivot::Magnitude;
use crate::memory::try_vec;

/// The row paired with each column. Nonzero diagonal elements are kept where possible.
pub fn match_rows(matrix: &Rows) -> Result<Vec<usize>, Error> {
    let n = matrix.pattern.count();
    let on_diagonal = |i| matrix.row(i).any(|(j, value)| j == i && value != 0.0);
    let mut search = Search {
        matrix,
        row_of: try_vec(NONE, n)?,
        seen_by: try_vec(NONE, n)?,
        path: Vec::new(),
    };
    search.path.try_reserve_exact(n)?;
    for i in (0..n).filter(|&i| on_diagonal(i)) {
        search.row_of[i] = i;
    }
    // A search that fails changes nothing, so its dead ends need not be tried by the next.
    let mut round = 0;
    for i in (0..n).filter(|&i| !on_diagonal(i)) {
        round += usize::from(search.augment(i, round));
    }
    match search.row_of.iter().position(|&row| row == NONE) {
        Some(column) => Err(FactorError::Singular { column }.into()),
        None => Ok(search.row_of),
    }
}

struct Search<'a> {
    matrix: &'a Rows,
    row_of: Vec<usize>,
    /// For each column, the last round of searches that passed through it.
    seen_by: Vec<usize>,
    /// Rows that want another column, each with the position after the entry that it is trying.
    path: Vec<(usize, usize)>,
}

impl Search<'_> {
    /// Finds a column for `root`, depth first, moving other rows to make room.
    fn augment(&mut self, root: usize, round: usize) -> bool {
        let Rows { pattern, values } = self.matrix;
        self.path.push((root, pattern.starts[root]));
        while let Some((row, next)) = self.path.pop() {
            if next == pattern.starts[row]
                && let Some(column) = self.largest_free(row)
            {
                self.row_of[column] = row;
                for (row, next) in self.path.drain(..) {
                    self.row_of[pattern.items[next - 1]] = row;
                }
                return true;
            }
            let untried = |&p: &usize| values[p] != 0.0 && self.seen_by[pattern.items[p]] != round;
            if let Some(position) = (next..pattern.starts[row + 1]).find(untried) {
                let column = pattern.items[position];
                self.seen_by[column] = round;
                let holder = self.row_of[column];
                self.path
                    .extend([(row, position + 1), (holder, pattern.starts[holder])]);
            }
        }
        false
    }

    /// The largest is the likeliest to pass as a pivot.
    fn largest_free(&self, row: usize) -> Option<usize> {
        self.matrix
            .row(row)
            .filter(|&(column, value)| value != 0.0 && self.row_of[column] == NONE)
            .max_by_key(|&(_, value)| Magnitude::of(value))
            .map(|(column, _)| column)
    }
}
