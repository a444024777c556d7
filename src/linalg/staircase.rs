//! The block-bidiagonal systems of two-point boundary value problems:
//!
//! ```text
//! A v[0] + B v[m] = r[0],        L[i] v[i] + R[i] v[i+1] = r[i+1],  i = 0, ..., m-1.
//! ```
//!
//! With the conditions on `v[0]` first and those on `v[m]` last, the matrix is a staircase, and
//! Gaussian elimination with row pivoting costs O(m) and is as stable as on any band matrix,
//! whatever modes grow. A condition on both ends would add a border, in which the elements can grow
//! exponentially with m. Instead it gets an unknown of its own, `z = A v[0]`, which is carried
//! unchanged to the far end.

use crate::memory::{OutOfMemory, try_zero};

/// A pivot or an unknown beyond these bounds is on its way to overflow.
const LEAST_PIVOT: f64 = 1e-150;
const LARGEST_UNKNOWN: f64 = 1e150;

/// Why a system has no usable solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StaircaseError {
    Singular,
    OutOfMemory,
}

impl From<OutOfMemory> for StaircaseError {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

/// The ends that a condition involves, in the order in which the conditions are eliminated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ends {
    Left,
    Both,
    Right,
}

impl Ends {
    /// Classifies row `row` of the column-major n by n matrices `a` and `b`, unless it is all zero.
    pub fn of_row(a: &[f64], b: &[f64], n: usize, row: usize) -> Option<Self> {
        let involves = |matrix: &[f64]| matrix[row..].iter().step_by(n).any(|&v| v != 0.0);
        match (involves(a), involves(b)) {
            (true, false) => Some(Self::Left),
            (true, true) => Some(Self::Both),
            (false, true) => Some(Self::Right),
            (false, false) => None,
        }
    }
}

#[derive(Clone, Copy)]
struct Condition {
    row: usize,
    ends: Ends,
    /// Makes the largest coefficient 1, since the caller's scale is arbitrary.
    scale: f64,
}

/// The sizes of one step of the staircase.
#[derive(Clone, Copy, Default)]
struct Shape {
    /// The unknowns at a point, the carried ones included.
    width: usize,
    /// The rows that one step hands to the next.
    overlap: usize,
}

impl Shape {
    #[inline(always)]
    fn rows(self) -> usize {
        self.overlap + self.width
    }

    #[inline(always)]
    fn stride(self) -> usize {
        2 * self.width
    }

    #[inline(always)]
    fn len(self) -> usize {
        self.rows() * self.stride()
    }
}

/// Evaluates `$body` with `$shape` a constant, if it is one of the commonest, so that loops unroll.
macro_rules! specialised {
    ($shape:ident, $body:expr) => {
        specialised!($shape, $body, (2, 1), (3, 1), (3, 2), (4, 2))
    };
    ($shape:ident, $body:expr, $(($width:literal, $overlap:literal)),*) => {
        match ($shape.width, $shape.overlap) {
            $(($width, $overlap) => {
                let $shape = Shape { width: $width, overlap: $overlap };
                $body
            })*
            _ => $body,
        }
    };
}

/// Memory that the caller has lent, and the heap for what does not fit in that.
#[derive(Default)]
struct Storage<'a> {
    lent: &'a mut [f64],
    owned: Vec<f64>,
    len: usize,
}

impl Storage<'_> {
    fn zero(&mut self, len: usize) -> Result<(), OutOfMemory> {
        self.len = len;
        match self.lent.get_mut(..len) {
            Some(values) => values.fill(0.0),
            None => try_zero(&mut self.owned, len)?,
        }
        Ok(())
    }

    fn values(&mut self) -> &mut [f64] {
        self.lent.get_mut(..self.len).unwrap_or(&mut self.owned)
    }
}

/// A factorised system. Its memory serves for one mesh after another.
#[derive(Default)]
pub(crate) struct Staircase<'a> {
    n: usize,
    intervals: usize,
    shape: Shape,
    /// Sorted by their ends.
    conditions: Vec<Condition>,
    /// A block for each point, by rows: the multipliers, then the rows of U with reciprocal pivots.
    blocks: Storage<'a>,
    pivots: Vec<u32>,
    /// The unknowns, if some are carried; otherwise only the right-hand sides of the conditions.
    work: Vec<f64>,
}

impl<'a> Staircase<'a> {
    /// Has the factors kept in `workspace` whenever they fit.
    pub fn lend(&mut self, workspace: &'a mut [f64]) {
        self.blocks.lent = workspace;
    }

    /// Starts a system of `points` points, with the n by n column-major conditions `a` and `b`.
    pub fn begin(
        &mut self,
        n: usize,
        points: usize,
        (a, b): (&[f64], &[f64]),
    ) -> Result<(), StaircaseError> {
        self.arrange(n, points - 1, a, b)?;
        self.load_conditions(a, b);
        Ok(())
    }

    /// Factorises the intervals between the points `x`, of which the first is point `first` of the
    /// mesh, and the last of the call before. They have the trapezoidal rule's blocks
    /// `L[i] = -I - h J[i] / 2` and `R[i] = I - h J[i+1] / 2`, where `h = x[i+1] - x[i]`, and
    /// `jacobians` holds a column-major J for each point.
    pub fn extend(
        &mut self,
        first: usize,
        x: &[f64],
        jacobians: &[f64],
    ) -> Result<(), StaircaseError> {
        let shape = self.shape;
        specialised!(shape, self.extend_shaped(shape, first, x, jacobians))
    }

    fn arrange(
        &mut self,
        n: usize,
        intervals: usize,
        a: &[f64],
        b: &[f64],
    ) -> Result<(), StaircaseError> {
        self.conditions.clear();
        for row in 0..n {
            let ends = Ends::of_row(a, b, n, row).ok_or(StaircaseError::Singular)?;
            let elements = (row..n * n).step_by(n);
            let largest = elements.fold(LEAST_PIVOT, |m, k| m.max(a[k].abs()).max(b[k].abs()));
            let scale = 1.0 / largest;
            self.conditions.push(Condition { row, ends, scale });
        }
        self.conditions.sort_by_key(|condition| condition.ends);
        let count = |ends| self.conditions.iter().filter(|c| c.ends == ends).count();
        let shape = Shape {
            width: n + count(Ends::Both),
            overlap: count(Ends::Left) + count(Ends::Both),
        };
        (self.n, self.intervals, self.shape) = (n, intervals, shape);
        let len = shape.len().checked_mul(intervals + 1).ok_or(OutOfMemory)?;
        let unknowns = shape.width * (intervals + 1);
        self.blocks.zero(len)?;
        try_zero(&mut self.pivots, unknowns)?;
        try_zero(&mut self.work, if shape.width == n { n } else { unknowns })?;
        Ok(())
    }

    /// Writes the top rows of the first block, and the bottom rows of the last.
    fn load_conditions(&mut self, a: &[f64], b: &[f64]) {
        let (n, shape) = (self.n, self.shape);
        let mixed = shape.width - n;
        let left = shape.overlap - mixed;
        for (k, condition) in self.conditions.iter().enumerate() {
            let mut load = |start: usize, matrix: &[f64], carried_sign: f64| {
                let row = &mut self.blocks.values()[start..][..shape.width];
                for j in 0..n {
                    row[j] = condition.scale * matrix[condition.row + j * n];
                }
                if condition.ends == Ends::Both {
                    row[n + k - left] = carried_sign;
                }
            };
            if condition.ends != Ends::Right {
                load(k * shape.stride(), a, -1.0);
            }
            if condition.ends != Ends::Left {
                let start = self.intervals * shape.len() + (mixed + k) * shape.stride();
                load(start, b, 1.0);
            }
        }
    }

    #[inline(always)]
    fn extend_shaped(
        &mut self,
        shape: Shape,
        first: usize,
        x: &[f64],
        jacobians: &[f64],
    ) -> Result<(), StaircaseError> {
        let (n, width, stride) = (self.n, shape.width, shape.stride());
        let blocks = &mut self.blocks.values()[first * shape.len()..];
        let (pivots, count) = (&mut self.pivots[first * width..], x.len() - 1);
        for i in 0..count {
            let (block, next) = blocks[i * shape.len()..].split_at_mut(shape.len());
            let half_step = 0.5 * (x[i + 1] - x[i]);
            let (here, there) = jacobians[i * n * n..][..2 * n * n].split_at(n * n);
            for r in 0..width {
                let row = &mut block[(shape.overlap + r) * stride..][..stride];
                for j in 0..if r < n { n } else { 0 } {
                    row[j] = -half_step * here[r + j * n];
                    row[width + j] = -half_step * there[r + j * n];
                }
                row[r] -= 1.0;
                row[width + r] += 1.0;
            }
            let pivots = &mut pivots[i * width..][..width];
            eliminate(block, shape.rows(), width, pivots)?;
            for r in 0..shape.overlap {
                next[r * stride..][..width]
                    .copy_from_slice(&block[(width + r) * stride + width..][..width]);
            }
        }
        if first + count < self.intervals {
            return Ok(());
        }
        let last = &mut blocks[count * shape.len()..];
        eliminate(last, width, width, &mut pivots[count * width..])
    }

    /// Replaces the right-hand side `r`, of n elements for each point, by the solution.
    pub fn solve(&mut self, r: &mut [f64]) -> Result<(), StaircaseError> {
        let shape = self.shape;
        specialised!(shape, self.solve_shaped(shape, r))
    }

    #[inline(always)]
    fn solve_shaped(&mut self, shape: Shape, r: &mut [f64]) -> Result<(), StaircaseError> {
        let (n, m, width) = (self.n, self.intervals, shape.width);
        self.scatter(r);
        let blocks = &*self.blocks.values();
        let block = |i: usize| &blocks[i * shape.len()..][..shape.len()];
        let pivots = |i: usize| &self.pivots[i * width..][..width];
        let work = if width == n {
            &mut *r
        } else {
            &mut self.work[..]
        };
        for i in 0..m {
            forward(block(i), pivots(i), &mut work[i * width..][..shape.rows()]);
        }
        forward(block(m), pivots(m), &mut work[m * width..][..width]);
        backward(block(m), width, &mut work[m * width..][..width])?;
        for i in (0..m).rev() {
            backward(block(i), width, &mut work[i * width..][..2 * width])?;
        }
        if width > n {
            for (point, wide) in r.chunks_exact_mut(n).zip(self.work.chunks_exact(width)) {
                point.copy_from_slice(&wide[..n]);
            }
        }
        Ok(())
    }

    /// Puts `r` in the order of the staircase's rows: in place, unless unknowns are carried.
    fn scatter(&mut self, r: &mut [f64]) {
        let (n, Shape { width, overlap }) = (self.n, self.shape);
        let (rows, given) = if width == n {
            self.work.copy_from_slice(&r[..n]);
            r.copy_within(n.., overlap);
            (r, &self.work[..])
        } else {
            self.work.fill(0.0);
            let rows = self.work[overlap..].chunks_mut(width);
            for (wide, interval) in rows.zip(r[n..].chunks_exact(n)) {
                wide[..n].copy_from_slice(interval);
            }
            (&mut self.work[..], &r[..n])
        };
        let far_end = rows.len() - n;
        for (k, condition) in self.conditions.iter().enumerate() {
            let start = if condition.ends == Ends::Left {
                0
            } else {
                far_end
            };
            rows[start + k] = condition.scale * given[condition.row];
        }
    }
}

/// Eliminates the first `width` columns from `rows` rows of `2 * width` elements.
#[inline(always)]
fn eliminate(
    block: &mut [f64],
    rows: usize,
    width: usize,
    pivots: &mut [u32],
) -> Result<(), StaircaseError> {
    let stride = 2 * width;
    let block = &mut block[..rows * stride];
    for k in 0..width {
        let (mut best, mut largest) = (k, block[k * stride + k].abs());
        for r in k + 1..rows {
            let size = block[r * stride + k].abs();
            if size > largest {
                (best, largest) = (r, size);
            }
        }
        if !(LEAST_PIVOT..f64::INFINITY).contains(&largest) {
            return Err(StaircaseError::Singular);
        }
        pivots[k] = best as u32;
        let (top, below) = block.split_at_mut((k + 1) * stride);
        let pivot_row = &mut top[k * stride..];
        if best != k {
            pivot_row[k..].swap_with_slice(&mut below[(best - k - 1) * stride..][k..stride]);
        }
        pivot_row[k] = 1.0 / pivot_row[k];
        for row in below.chunks_exact_mut(stride) {
            let multiplier = row[k] * pivot_row[k];
            row[k] = multiplier;
            for j in k + 1..stride {
                row[j] -= multiplier * pivot_row[j];
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn forward(block: &[f64], pivots: &[u32], v: &mut [f64]) {
    let stride = 2 * pivots.len();
    for (k, &pivot) in pivots.iter().enumerate() {
        v.swap(k, pivot as usize);
        for r in k + 1..v.len() {
            v[r] -= block[r * stride + k] * v[k];
        }
    }
}

/// Solves for the first `width` elements of `v`, given the others.
#[inline(always)]
fn backward(block: &[f64], width: usize, v: &mut [f64]) -> Result<(), StaircaseError> {
    for k in (0..width).rev() {
        let row = &block[k * 2 * width..][..v.len()];
        let mut sum = v[k];
        for j in (k + 1..v.len()).rev() {
            sum -= row[j] * v[j];
        }
        if !(..LARGEST_UNKNOWN).contains(&sum.abs()) {
            return Err(StaircaseError::Singular);
        }
        v[k] = sum * row[k];
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The largest error in recovering a known vector, for y' = J y on `points` points 0.3 apart.
    fn recovery_error(jacobian: [f64; 4], a: [f64; 4], b: [f64; 4], points: usize) -> f64 {
        let x: Vec<f64> = (0..points).map(|i| 0.3 * i as f64).collect();
        let v: Vec<f64> = (0..2 * points).map(|k| (k as f64).sin()).collect();
        let times = |m: [f64; 4], i: usize, r: usize| m[r] * v[2 * i] + m[r + 2] * v[2 * i + 1];
        let row = |k: usize| match (k / 2, k % 2) {
            (0, r) => times(a, 0, r) + times(b, points - 1, r),
            (i, r) => v[k] - v[k - 2] - 0.15 * (times(jacobian, i - 1, r) + times(jacobian, i, r)),
        };
        let mut r: Vec<f64> = (0..2 * points).map(row).collect();
        let mut system = Staircase::default();
        let jacobians = jacobian.repeat(points);
        system.begin(2, points, (&a, &b)).unwrap();
        system.extend(0, &x[..=7], &jacobians).unwrap();
        system.extend(7, &x[7..], &jacobians).unwrap();
        system.solve(&mut r).unwrap();
        r.iter().zip(&v).fold(0.0, |m, (r, v)| m.max((r - v).abs()))
    }

    /// On this matrix, with y(a) + y(b) given, pivoting in the bordered form loses every figure.
    #[test]
    fn growing_modes_do_no_harm_under_any_conditions() {
        let jacobian = [-1.0 / 6.0, 1.0, 1.0, -1.0 / 6.0];
        let identity = [1.0, 0.0, 0.0, 1.0];
        for (a, b) in [
            (identity, identity),
            ([0.0, 1e-30, 0.0, 0.0], [1e30, 0.0, 0.0, 0.0]),
            ([1.0, 1.0, 0.0, 0.0], [0.0, 0.0, 2.0, 0.0]),
            ([0.0, 1.0, 0.0, 0.0], [1.0, 0.0, 0.0, 3.0]),
        ] {
            assert!(recovery_error(jacobian, a, b, 2000) < 1e-13);
        }
    }

    #[test]
    fn dependent_conditions_are_singular() {
        let (a, b) = ([1.0, 2.0, 0.0, 0.0], [0.0; 4]);
        let mut system = Staircase::default();
        system.begin(2, 2, (&a, &b)).unwrap();
        let outcome = system.extend(0, &[0.0, 1.0], &[0.0; 8]);
        assert_eq!(outcome, Err(StaircaseError::Singular));
    }
}
