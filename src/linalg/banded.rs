//! LU factorisation of a band matrix stored by rows, with partial pivoting.
//!
//! Each row starts at its first element within the band, and moves one place to the left whenever
//! an element is eliminated from it. The fill from interchanges then takes the place of what was
//! eliminated, and only the multipliers need more room. Nothing is allocated.
//!
//! ```
//! use quadode::linalg::banded::Band;
//!
//! let band = Band { n: 3, lower: 1, upper: 1 };
//! let mut a = vec![0.0; band.storage_len()];
//! for i in 0..3 {
//!     for j in band.columns(i) {
//!         a[band.position(i, j)] = if i == j { 2.0 } else { -1.0 };
//!     }
//! }
//! let mut pivots = [0_usize; 3];
//! band.factor(&mut a, &mut pivots)?;
//! let mut x = [1.0, 0.0, 1.0];
//! band.solve(&a, &pivots, &mut x);
//! assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-15));
//! # Ok::<(), quadode::linalg::FactorError>(())
//! ```

use super::pivot::{Magnitude, first_not_finite, largest_candidate, reciprocal};
use super::vector::{dot, subtract_multiple};
use super::{FactorError, Index};
use crate::cpu::{Isa, vectorized};
use std::array;
use std::hint::black_box;
use std::ops::Range;

/// The shape of a square band matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Band {
    /// The order of the matrix.
    pub n: usize,
    /// The number of diagonals below the main one, less than `n`.
    pub lower: usize,
    /// The number of diagonals above the main one, less than `n`.
    pub upper: usize,
}

impl Band {
    /// The number of diagonals, which is the distance from one row to the next.
    #[inline(always)]
    pub fn width(self) -> usize {
        self.lower + self.upper + 1
    }

    /// The length of the matrix, unused corners included.
    #[inline(always)]
    pub fn matrix_len(self) -> usize {
        self.width() * self.n
    }

    /// The length of the factors.
    #[inline(always)]
    pub fn storage_len(self) -> usize {
        (self.width() + self.lower) * self.n
    }

    /// Where element (i, j), which must lie within the band, is stored.
    #[inline(always)]
    pub fn position(self, i: usize, j: usize) -> usize {
        i * self.width() + j - i.saturating_sub(self.lower)
    }

    /// The rows in which the band crosses column `j`.
    #[inline(always)]
    pub fn rows(self, j: usize) -> Range<usize> {
        j.saturating_sub(self.upper)..self.n.min(j + self.lower + 1)
    }

    /// The columns in which the band crosses row `i`.
    #[inline(always)]
    pub fn columns(self, i: usize) -> Range<usize> {
        i.saturating_sub(self.lower)..self.n.min(i + self.upper + 1)
    }

    /// Replaces the matrix at the start of `a` by its factors. What else `a` holds is ignored.
    ///
    /// Row k becomes the reciprocal of its pivot, then the rest of row k of U divided by the pivot;
    /// the multipliers follow the last row. `pivots[k]` is how far below row k its pivot was found.
    /// The last step has no choice, so its place holds the number of superdiagonals of U.
    ///
    /// # Errors
    /// If the matrix is singular or not finite. `a` then holds nothing of use.
    ///
    /// # Panics
    /// If `a` is shorter than [`storage_len`](Self::storage_len), or `pivots` than `n`.
    pub fn factor<P: Index>(self, a: &mut [f64], pivots: &mut [P]) -> Result<(), FactorError> {
        let (a, pivots) = (&mut a[..self.storage_len()], &mut pivots[..self.n]);
        self.clear_corners(a);
        if let Some(position) = first_not_finite(&a[..self.matrix_len()]) {
            let column = self.columns(position / self.width()).start + position % self.width();
            return Err(FactorError::NotFinite { column });
        }
        match (self.lower, self.upper) {
            (1, 1) => factor_narrow::<1, 3, P>(a, pivots),
            (2, 2) => factor_narrow::<2, 5, P>(a, pivots),
            (3, 3) => factor_narrow::<3, 7, P>(a, pivots),
            (4, 4) => factor_narrow::<4, 9, P>(a, pivots),
            (5, 5) => factor_narrow::<5, 11, P>(a, pivots),
            _ => vectorized(
                #[inline(always)]
                |isa| self.eliminate::<false, P>(isa, 0, a, pivots),
            ),
        }
    }

    /// Replaces `b` by the solution of A x = b, given the results of [`factor`](Self::factor).
    ///
    /// # Panics
    /// If a slice is too short, or `pivots` did not come from [`factor`](Self::factor).
    pub fn solve<P: Index>(self, lu: &[f64], pivots: &[P], b: &mut [f64]) {
        self.solve_mapped(lu, pivots, b, |_, element| element);
    }

    /// [`solve`](Self::solve) for the right-hand side whose element i is `map(i, b[i])`. A narrow
    /// band's substitution waits on each row, and in that time the elements come free.
    #[inline(always)]
    pub(crate) fn solve_mapped<P: Index>(
        self,
        lu: &[f64],
        pivots: &[P],
        b: &mut [f64],
        map: impl Fn(usize, f64) -> f64 + Copy,
    ) {
        let Some((superdiagonals, pivots)) = pivots[..self.n].split_last() else {
            return;
        };
        let (rows, multipliers) = lu[..self.storage_len()].split_at(self.matrix_len());
        let x = &mut b[..self.n];
        forward(self.lower, multipliers, pivots, x, map);
        backward(superdiagonals.get(), rows, self.width(), x);
    }

    fn clear_corners(self, a: &mut [f64]) {
        let width = self.width();
        for i in (0..self.lower).chain(self.n - self.upper..self.n) {
            a[i * width..][self.columns(i).len()..width].fill(0.0);
        }
    }

    /// Goes on after `done` steps without interchanges. `FIXED` says that the bandwidths are
    /// constants. Whole rows are then quicker to update than their nonzero parts.
    #[inline(always)]
    fn eliminate<const FIXED: bool, P: Index>(
        self,
        isa: Isa,
        done: usize,
        a: &mut [f64],
        pivots: &mut [P],
    ) -> Result<(), FactorError> {
        let Self { n, lower, .. } = self;
        let width = self.width();
        let (rows, multipliers) = a.split_at_mut(self.matrix_len());
        let mut farthest = 0;
        for (k, pivot) in pivots.iter_mut().enumerate().skip(done) {
            let (rows, multipliers) = (&mut rows[k * width..], &mut multipliers[k * lower..]);
            // The same call twice, so that the first is unrolled when `lower` is a constant.
            let offset = if FIXED && k + lower < n {
                self.step::<FIXED>(isa, k, rows, &mut multipliers[..lower], farthest)?
            } else {
                let below = lower.min(n - 1 - k);
                self.step::<FIXED>(isa, k, rows, &mut multipliers[..below], farthest)?
            };
            farthest = farthest.max(offset);
            *pivot = P::new(offset);
        }
        if let Some(last) = pivots.last_mut() {
            *last = P::new(self.upper + farthest);
        }
        Ok(())
    }

    /// Eliminates column `k`, with which the first of `rows` all start, and returns the pivot's
    /// offset. No earlier offset exceeded `farthest`.
    #[inline(always)]
    fn step<const FIXED: bool>(
        self,
        isa: Isa,
        k: usize,
        rows: &mut [f64],
        multipliers: &mut [f64],
        farthest: usize,
    ) -> Result<usize, FactorError> {
        let width = self.width();
        let rows = &mut rows[..(multipliers.len() + 1) * width];
        let offset = largest_candidate(multipliers.len() + 1, |i| rows[i * width]);
        let (pivot_row, below) = rows.split_at_mut(width);
        if offset != 0 {
            pivot_row.swap_with_slice(&mut below[(offset - 1) * width..][..width]);
        }
        let scale = reciprocal(pivot_row[0], k)?;
        for (i, multiplier) in multipliers.iter_mut().enumerate() {
            let last = if FIXED {
                width - 1
            } else {
                self.upper + farthest.max(offset).max(i + 1)
            };
            let (row, pivot_row) = (&mut below[i * width..][..=last], &pivot_row[..=last]);
            let factor = row[0] * scale;
            *multiplier = factor;
            for j in 0..last {
                row[j] = isa.mul_add(-factor, pivot_row[j + 1], row[j + 1]);
            }
            row[last] = 0.0;
        }
        pivot_row[0] = scale;
        for element in &mut pivot_row[1..] {
            *element *= scale;
        }
        Ok(offset)
    }
}

fn factor_narrow<const HALF: usize, const WIDTH: usize, P: Index>(
    a: &mut [f64],
    pivots: &mut [P],
) -> Result<(), FactorError> {
    vectorized(
        #[inline(always)]
        |isa| {
            let (n, lower, upper) = (pivots.len(), HALF, HALF);
            // The rows of a wider band do not fit in the registers.
            let done = if HALF <= 2 {
                eliminate_in_order::<HALF, WIDTH, P>(isa, a, pivots)
            } else {
                0
            };
            Band { n, lower, upper }.eliminate::<true, P>(isa, done, a, pivots)
        },
    )
}

/// Takes the steps before the first interchange, which in a diagonally dominant matrix is all but
/// the last few, and returns their number. The unfinished rows stay in registers.
#[inline(always)]
fn eliminate_in_order<const HALF: usize, const WIDTH: usize, P: Index>(
    isa: Isa,
    a: &mut [f64],
    pivots: &mut [P],
) -> usize {
    let (rows, multipliers) = a.split_at_mut(WIDTH * pivots.len());
    let (rows, columns) = (
        rows.as_chunks_mut::<WIDTH>().0,
        multipliers.as_chunks_mut::<HALF>().0,
    );
    let mut window: [[f64; WIDTH]; HALF] = array::from_fn(|i| rows[i]);
    let mut k = 0;
    while let Some(&entering) = rows.get(k + HALF) {
        let pivot_row = window[0];
        let below: [_; HALF] = array::from_fn(|i| *window.get(i + 1).unwrap_or(&entering));
        let size = Magnitude::of(pivot_row[0]);
        if below.iter().any(|row| Magnitude::of(row[0]) > size) {
            break;
        }
        let Ok(scale) = reciprocal(pivot_row[0], k) else {
            break;
        };
        for (i, row) in below.iter().enumerate() {
            let factor = row[0] * scale;
            columns[k][i] = factor;
            for j in 1..WIDTH {
                window[i][j - 1] = isa.mul_add(-factor, pivot_row[j], row[j]);
            }
            window[i][WIDTH - 1] = 0.0;
        }
        rows[k] = array::from_fn(|j| if j == 0 { scale } else { pivot_row[j] * scale });
        pivots[k] = P::new(0);
        k += 1;
    }
    for (row, values) in rows[k..].iter_mut().zip(window) {
        store_singly(values, row);
    }
    k
}

/// Applies `map` to `x`, and then the interchanges and multipliers.
fn forward<P: Index>(
    lower: usize,
    multipliers: &[f64],
    pivots: &[P],
    x: &mut [f64],
    map: impl Fn(usize, f64) -> f64 + Copy,
) {
    vectorized(
        #[inline(always)]
        move |isa| {
            let done = match lower {
                1 => forward_narrow::<1, P>(isa, multipliers, pivots, x, map),
                2 => forward_narrow::<2, P>(isa, multipliers, pivots, x, map),
                3 => forward_narrow::<3, P>(isa, multipliers, pivots, x, map),
                4 => forward_narrow::<4, P>(isa, multipliers, pivots, x, map),
                5 => forward_narrow::<5, P>(isa, multipliers, pivots, x, map),
                6 => forward_narrow::<6, P>(isa, multipliers, pivots, x, map),
                _ => {
                    for (i, x) in x.iter_mut().enumerate() {
                        *x = map(i, *x);
                    }
                    if lower == 0 { pivots.len() } else { 0 }
                }
            };
            for (k, offset) in pivots.iter().enumerate().skip(done) {
                x.swap(k, k + offset.get());
                let known = x[k];
                let count = lower.min(x.len() - 1 - k);
                subtract_multiple(
                    isa,
                    &mut x[k + 1..][..count],
                    known,
                    &multipliers[k * lower..],
                );
            }
        },
    );
}

/// Takes the steps that have `LOWER` rows below them, and returns their number. The unfinished
/// elements stay in registers, so that a step waits for one multiply-add and not for memory.
#[inline(always)]
fn forward_narrow<const LOWER: usize, P: Index>(
    isa: Isa,
    multipliers: &[f64],
    pivots: &[P],
    x: &mut [f64],
    map: impl Fn(usize, f64) -> f64,
) -> usize {
    let steps = x.len() - LOWER;
    let (columns, pivots) = (
        &multipliers.as_chunks::<LOWER>().0[..steps],
        &pivots[..steps],
    );
    let mut window: [f64; LOWER] = array::from_fn(|i| map(i, x[i]));
    for (k, (column, offset)) in columns.iter().zip(pivots).enumerate() {
        let mut entering = map(k + LOWER, x[k + LOWER]);
        if offset.get() != 0 {
            store_singly(window, &mut x[k..]);
            x[k + LOWER] = entering;
            x.swap(k, k + offset.get());
            for (i, value) in window.iter_mut().enumerate() {
                *value = x[k + i];
                black_box(());
            }
            entering = x[k + LOWER];
        }
        let known = window[0];
        x[k] = known;
        for i in 0..LOWER {
            let next = window.get(i + 1).copied().unwrap_or(entering);
            window[i] = isa.mul_add(-column[i], known, next);
        }
    }
    store_singly(window, &mut x[steps..]);
    steps
}

/// Copies `values` to the start of `x`. One wide store would lead the compiler to keep them packed
/// in one register, whose shuffles would lengthen the wait for each row.
#[inline(always)]
fn store_singly<const N: usize>(values: [f64; N], x: &mut [f64]) {
    for (x, value) in x[..N].iter_mut().zip(values) {
        *x = value;
        black_box(());
    }
}

/// Solves with U, whose `rows` are `width` apart.
fn backward(superdiagonals: usize, rows: &[f64], width: usize, x: &mut [f64]) {
    vectorized(
        #[inline(always)]
        |isa| match superdiagonals {
            1 => backward_narrow::<1>(isa, rows, width, x),
            2 => backward_narrow::<2>(isa, rows, width, x),
            3 => backward_narrow::<3>(isa, rows, width, x),
            4 => backward_narrow::<4>(isa, rows, width, x),
            5 => backward_narrow::<5>(isa, rows, width, x),
            6 => backward_narrow::<6>(isa, rows, width, x),
            7 => backward_narrow::<7>(isa, rows, width, x),
            8 => backward_narrow::<8>(isa, rows, width, x),
            _ => {
                for (k, row) in rows.chunks_exact(width).enumerate().rev() {
                    let count = superdiagonals.min(x.len() - 1 - k);
                    x[k] = x[k] * row[0] - dot(isa, &row[1..=count], &x[k + 1..][..count]);
                }
            }
        },
    );
}

/// Keeps the last `UPPER` results in registers, and uses the newest last.
#[inline(always)]
fn backward_narrow<const UPPER: usize>(isa: Isa, rows: &[f64], width: usize, x: &mut [f64]) {
    let mut window = [0.0; UPPER];
    for (x, row) in x.iter_mut().zip(rows.chunks_exact(width)).rev() {
        let row = &row[..=UPPER];
        let mut sum = *x * row[0];
        for j in (0..UPPER).rev() {
            sum = isa.mul_add(-row[j + 1], window[j], sum);
            window[j] = if j > 0 { window[j - 1] } else { sum };
        }
        *x = sum;
    }
}
