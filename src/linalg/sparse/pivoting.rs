//! Elimination a row at a time with threshold pivoting, in time proportional to the arithmetic
//! (Gilbert and Peierls, 1988), with the symmetric pruning of Eisenstat and Liu (1993).
//!
//! It finds the pivots and the patterns of L and U. The values serve only to choose the pivots.

use super::Error;
use super::lists::{Lists, NONE, Rows, try_collect};
use crate::linalg::pivot::{Magnitude, reciprocal};
use crate::memory::{OutOfMemory, try_vec};

/// The outcome of an elimination. Step k takes its pivot from row k.
pub struct Elimination {
    /// The column of each step's pivot.
    pub pivot_columns: Vec<usize>,
    /// For each step, the later steps whose rows it changes, ascending.
    pub lower: Lists,
    /// For each step, the later steps whose columns it changes, in no order.
    pub upper: Lists,
}

/// Prefers the diagonal element of each row, if it is at least `threshold` times the largest
/// candidate. A failure in column j is reported in column `names[j]`.
pub fn eliminate(matrix: &Rows, threshold: f64, names: &[usize]) -> Result<Elimination, Error> {
    let n = matrix.pattern.count();
    let mut state = State::new(n)?;
    let mut lower_rows = Lists::new()?;
    for k in 0..n {
        state.find_pattern(k, matrix.pattern.list(k));
        state.reduce(matrix.row(k));
        let column = state.choose_pivot(k, threshold);
        let scale = reciprocal(state.row[column], names[column])?;
        state.accept(k, column, scale)?;
        state.prune(k, column);
        lower_rows.push(state.steps.iter().copied())?;
    }
    let mut upper = state.upper.pattern;
    for column in &mut upper.items {
        *column = state.step_of[*column];
    }
    Ok(Elimination {
        pivot_columns: state.column_of,
        lower: lower_rows.transpose(n, |_, _| {})?,
        upper,
    })
}

struct State {
    /// The rows of U so far, divided by their pivots, which are left out.
    upper: Rows,
    /// The end of the part of each row of U that a search must follow; `NONE` until it is pruned.
    pruned_end: Vec<usize>,
    /// The pivot column of each step taken, and the preferred one of each step to come.
    column_of: Vec<usize>,
    step_of: Vec<usize>,
    /// The current row, scattered; zero between steps.
    row: Vec<f64>,
    /// The earlier steps that change the current row, each after all those that it changes.
    steps: Vec<usize>,
    /// The columns of the current row that have no pivot yet.
    candidates: Vec<usize>,
    seen_by: Vec<usize>,
    /// The steps being searched, each with the position in `upper` to go on from.
    path: Vec<(usize, usize)>,
}

impl State {
    fn new(n: usize) -> Result<Self, OutOfMemory> {
        let mut state = Self {
            upper: Rows::new()?,
            pruned_end: try_vec(NONE, n)?,
            column_of: try_collect(0..n)?,
            step_of: try_collect(0..n)?,
            row: try_vec(0.0, n)?,
            steps: Vec::new(),
            candidates: Vec::new(),
            seen_by: try_vec(NONE, n)?,
            path: Vec::new(),
        };
        state.steps.try_reserve_exact(n)?;
        state.candidates.try_reserve_exact(n)?;
        state.path.try_reserve_exact(n)?;
        Ok(state)
    }

    /// Finds all that can be reached from the `columns` of row `k`, through the rows of U.
    fn find_pattern(&mut self, k: usize, columns: &[usize]) {
        self.steps.clear();
        self.candidates.clear();
        for &column in columns {
            self.visit(k, column);
            while let Some(&(step, next)) = self.path.last() {
                let depth = self.path.len() - 1;
                let end = self.pruned_end[step].min(self.upper.pattern.starts[step + 1]);
                match (next..end).find(|&p| self.visit(k, self.upper.pattern.items[p])) {
                    Some(position) => self.path[depth].1 = position + 1,
                    None => {
                        self.path.pop();
                        self.steps.push(step);
                    }
                }
            }
        }
    }

    /// Adds a column to the pattern of row `k`, and says whether that lengthened the path.
    #[inline]
    fn visit(&mut self, k: usize, column: usize) -> bool {
        if self.seen_by[column] == k {
            return false;
        }
        self.seen_by[column] = k;
        let step = self.step_of[column];
        if step < k {
            self.path.push((step, self.upper.pattern.starts[step]));
        } else {
            self.candidates.push(column);
        }
        step < k
    }

    fn reduce(&mut self, entries: impl Iterator<Item = (usize, f64)>) {
        let row = &mut self.row[..];
        for (column, value) in entries {
            row[column] = value;
        }
        for &step in self.steps.iter().rev() {
            let factor = std::mem::take(&mut row[self.column_of[step]]);
            if factor == 0.0 {
                continue;
            }
            for (column, value) in self.upper.row(step) {
                row[column] -= factor * value;
            }
        }
    }

    fn choose_pivot(&self, k: usize, threshold: f64) -> usize {
        let preferred = self.column_of[k];
        let size = |column: usize| Magnitude::of(self.row[column]);
        let candidates = self.candidates.iter().copied();
        let largest = candidates
            .max_by_key(|&column| size(column))
            .unwrap_or(preferred);
        let acceptable = size(largest).is_finite()
            && size(preferred).is_normal()
            && size(preferred) >= Magnitude::of(threshold * self.row[largest]);
        if acceptable { preferred } else { largest }
    }

    /// Stores row `k` of U. The step that preferred its pivot's column gets the one left over.
    fn accept(&mut self, k: usize, pivot: usize, scale: f64) -> Result<(), OutOfMemory> {
        let (left_over, other_step) = (self.column_of[k], self.step_of[pivot]);
        self.column_of.swap(k, other_step);
        self.step_of.swap(pivot, left_over);
        let others = self.candidates.iter().filter(|&&column| column != pivot);
        self.upper
            .push(others.map(|&column| (column, scale * self.row[column])))?;
        for &column in &self.candidates {
            self.row[column] = 0.0;
        }
        Ok(())
    }

    /// A row of U that changed row `k` and has an entry in its pivot's column reaches its columns
    /// without pivots through row `k` too, so later searches can skip them.
    fn prune(&mut self, k: usize, pivot: usize) {
        let Rows { pattern, values } = &mut self.upper;
        for &step in &self.steps {
            if self.pruned_end[step] != NONE || !pattern.list(step).contains(&pivot) {
                continue;
            }
            let mut kept = pattern.starts[step];
            for position in pattern.range(step) {
                if self.step_of[pattern.items[position]] <= k {
                    pattern.items.swap(kept, position);
                    values.swap(kept, position);
                    kept += 1;
                }
            }
            self.pruned_end[step] = kept;
        }
    }
}
