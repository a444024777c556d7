//! LU factorisation of a full matrix, with partial pivoting.
//!
//! The matrix is stored by columns, element (i, j) at `j * n + i`. It is replaced by L below the
//! diagonal, U above it, and the reciprocals of the pivots on it. Nothing is allocated.
//!
//! ```
//! use quadode::linalg::dense;
//!
//! let mut a = [0.0, 2.0, 4.0, 1.0]; // the rows are (0, 4) and (2, 1)
//! let mut pivots = [0_usize; 2];
//! dense::factor(2, &mut a, &mut pivots)?;
//! let mut x = [8.0, 4.0];
//! dense::solve(2, &a, &pivots, &mut x);
//! assert_eq!(x, [1.0, 2.0]);
//! # Ok::<(), quadode::linalg::FactorError>(())
//! ```

use super::pivot::{Magnitude, first_not_finite, largest_candidate, reciprocal};
use super::vector::{subtract_combination, subtract_multiple, subtract_multiples};
use super::{FactorError, Index};
use crate::cpu::{Isa, vectorized};
use crate::lanes::Lanes;
use std::array;
use std::ops::Range;

/// The columns that are eliminated together before the rest of the matrix is updated.
const PANEL: usize = 16;
/// The columns that are updated together.
const STRIP: usize = Lanes::COUNT;
/// The vectors down each column of a strip that are held in registers. More would spill.
const TILE: usize = 2;

/// Calls a copy of `$small` made for the order, if that is small enough to unroll.
macro_rules! by_order {
    ($n:expr, $small:ident $arguments:tt, $general:expr) => {
        by_order!($n, $small $arguments, $general, 1 2 3 4 5 6 7 8 9 10)
    };
    ($n:expr, $small:ident $arguments:tt, $general:expr, $($order:literal)*) => {
        match $n {
            $($order => $small::<$order, _> $arguments,)*
            _ => $general,
        }
    };
}

/// Replaces the matrix `a` of order `n` by its factors, and records the interchanges in `pivots`.
///
/// # Errors
/// If the matrix is singular or not finite. `a` then holds nothing of use.
///
/// # Panics
/// If `a` has fewer than n² elements, or `pivots` fewer than n.
pub fn factor<P: Index>(n: usize, a: &mut [f64], pivots: &mut [P]) -> Result<(), FactorError> {
    let (a, pivots) = (&mut a[..n * n], &mut pivots[..n]);
    by_order!(n, factor_small(a, pivots), factor_blocked(n, a, pivots))
}

/// Replaces `b` by the solution of A x = b, given the results of [`factor`].
///
/// # Panics
/// If a slice is too short, or `pivots` did not come from [`factor`].
#[inline]
pub fn solve<P: Index>(n: usize, lu: &[f64], pivots: &[P], b: &mut [f64]) {
    by_order!(n, solve_small(lu, pivots, b), {
        interchange(&mut b[..n], &pivots[..n], 0);
        substitute(&lu[..n * n], &mut b[..n]);
    })
}

/// Applies the interchanges of the steps from `first` on.
#[inline(always)]
fn interchange<P: Index>(column: &mut [f64], pivots: &[P], first: usize) {
    for (k, pivot) in (first..).zip(pivots) {
        if pivot.get() != k {
            column.swap(k, pivot.get());
        }
    }
}

#[inline(never)]
fn factor_small<const N: usize, P: Index>(
    a: &mut [f64],
    pivots: &mut [P],
) -> Result<(), FactorError> {
    vectorized(
        #[inline(always)]
        |isa| factor_fixed::<N, P>(isa, a, pivots),
    )
}

#[inline(never)]
fn solve_small<const N: usize, P: Index>(lu: &[f64], pivots: &[P], b: &mut [f64]) {
    vectorized(
        #[inline(always)]
        |isa| {
            let x = solve_fixed::<N, P>(isa, lu, pivots, first_few(b));
            b[..N].copy_from_slice(&x);
        },
    );
}

/// [`factor`] for a constant order up to 10.
#[inline(always)]
fn factor_fixed<const N: usize, P: Index>(
    isa: Isa,
    a: &mut [f64],
    pivots: &mut [P],
) -> Result<(), FactorError> {
    check_finite(N, a)?;
    let (a, pivots) = (&mut a[..N * N], &mut pivots[..N]);
    // The compiler does not unroll a loop with so large a body, and the steps' own loops can only be
    // unrolled once it is.
    macro_rules! steps {
        ($($k:literal)*) => {$(
            if N > $k {
                pivots[$k] = P::new(eliminate_column(isa, N, a, $k)?);
            }
        )*};
    }
    const { assert!(N <= 10) };
    steps!(0 1 2 3 4 5 6 7 8 9);
    Ok(())
}

/// [`solve`] for a small constant order, to be compiled into the caller. Every index is a constant,
/// so that `x` can stay in registers.
#[inline(always)]
pub(crate) fn solve_fixed<const N: usize, P: Index>(
    isa: Isa,
    lu: &[f64],
    pivots: &[P],
    mut x: [f64; N],
) -> [f64; N] {
    let (lu, pivots) = (&lu[..N * N], &pivots[..N]);
    for k in 0..N - 1 {
        if pivots[k] != P::new(k) {
            for i in 0..N {
                if i > k && pivots[k] == P::new(i) {
                    (x[k], x[i]) = (x[i], x[k]);
                }
            }
        }
    }
    solve_upper(isa, lu, N, solve_lower(isa, lu, N, x))
}

#[inline(always)]
fn first_few<const N: usize>(values: &[f64]) -> [f64; N] {
    let mut few = [0.0; N];
    few.copy_from_slice(&values[..N]);
    few
}

/// Solves with the lower triangle of a `square` on the diagonal, whose columns are `n` apart.
#[inline(always)]
fn solve_lower<X: AsMut<[f64]>>(isa: Isa, square: &[f64], n: usize, mut values: X) -> X {
    let x = values.as_mut();
    for i in 1..x.len() {
        for k in 0..i {
            x[i] = isa.mul_add(-square[k * n + i], x[k], x[i]);
        }
    }
    values
}

/// Likewise with the upper triangle.
#[inline(always)]
fn solve_upper<X: AsMut<[f64]>>(isa: Isa, square: &[f64], n: usize, mut values: X) -> X {
    let x = values.as_mut();
    for i in (0..x.len()).rev() {
        for k in (i + 1..x.len()).rev() {
            x[i] = isa.mul_add(-square[k * n + i], x[k], x[i]);
        }
        x[i] *= square[i * n + i];
    }
    values
}

#[inline(always)]
fn check_finite(n: usize, a: &[f64]) -> Result<(), FactorError> {
    first_not_finite(&a[..n * n]).map_or(Ok(()), |position| {
        let column = position / n;
        Err(FactorError::NotFinite { column })
    })
}

/// Takes step `k` on the whole of a small matrix. Returns the pivot's row.
#[inline(always)]
fn eliminate_column(isa: Isa, n: usize, a: &mut [f64], k: usize) -> Result<usize, FactorError> {
    let candidates = &a[k * n + k..(k + 1) * n];
    let row = k + largest_candidate(n - k, |i| candidates[i]);
    if row != k {
        for c in 0..n {
            a.swap(c * n + k, c * n + row);
        }
    }
    let (column, rest) = a[k * n..].split_at_mut(n);
    divide_by_pivot(column, k)?;
    for c in 0..n - k - 1 {
        let target = &mut rest[c * n..][..n];
        let factor = target[k];
        subtract_multiple(isa, &mut target[k + 1..], factor, &column[k + 1..]);
    }
    Ok(row)
}

#[inline(always)]
fn divide_by_pivot(column: &mut [f64], k: usize) -> Result<(), FactorError> {
    let scale = reciprocal(column[k], k)?;
    column[k] = scale;
    for multiplier in &mut column[k + 1..] {
        *multiplier *= scale;
    }
    Ok(())
}

/// Takes the steps from `first` on within `panel`, which is zero from row `bottom`. Each column takes
/// its updates all at once, so that it is read and written less often.
#[inline(always)]
fn eliminate_panel<P: Index>(
    isa: Isa,
    n: usize,
    panel: &mut [f64],
    (first, bottom): (usize, usize),
    pivots: &mut [P],
) -> Result<(), FactorError> {
    for (j, pivot) in pivots.iter_mut().enumerate() {
        let k = first + j;
        let (done, column) = panel.split_at_mut(j * n);
        let (known, candidates) = column[first..bottom].split_at_mut(j);
        if j > 0 {
            let known = solve_lower(isa, &done[first..], n, known);
            subtract_combination(isa, candidates, &done[k..], n, known);
        }
        let largest = Magnitude::largest(candidates);
        let offset = candidates.iter().position(|&v| Magnitude::of(v) == largest);
        let row = k + offset.unwrap_or(0);
        if row != k {
            for column in panel.chunks_exact_mut(n) {
                column.swap(k, row);
            }
        }
        *pivot = P::new(row);
        divide_by_pivot(&mut panel[j * n..][..bottom], k)?;
    }
    Ok(())
}

/// Right-looking elimination, a panel at a time. Many matrices that are stored in full are mostly
/// zero, so blocks of zeros are passed over.
fn factor_blocked<P: Index>(n: usize, a: &mut [f64], pivots: &mut [P]) -> Result<(), FactorError> {
    vectorized(
        #[inline(always)]
        |_| check_finite(n, a),
    )?;
    let mut first = 0;
    while first < n {
        // The first panel takes the odd columns, so that whole strips and vectors remain.
        let end = n.min(first + PANEL - (n - first).wrapping_neg() % STRIP);
        let (left, right) = a.split_at_mut(end * n);
        let (done, panel) = left.split_at_mut(first * n);
        let bottom = vectorized(
            #[inline(always)]
            |isa| {
                let bottom = bottom_of(n, panel, end);
                eliminate_panel(isa, n, panel, (first, bottom), &mut pivots[first..end])?;
                Ok(bottom)
            },
        )?;
        let steps = &pivots[first..end];
        if (first..).zip(steps).any(|(k, row)| row.get() != k) {
            for column in done.chunks_exact_mut(n).chain(right.chunks_exact_mut(n)) {
                interchange(column, steps, first);
            }
        }
        update_right(n, panel, first..end, bottom, right);
        first = end;
    }
    Ok(())
}

/// Applies the elimination `steps`, whose multipliers are in `panel`, to the columns on its right.
fn update_right(n: usize, panel: &[f64], steps: Range<usize>, bottom: usize, right: &mut [f64]) {
    vectorized(
        #[inline(always)]
        |isa| {
            let mut rows = [Lanes::ZERO; PANEL];
            let rows = &mut rows[..steps.len()];
            for strip in right.chunks_exact_mut(STRIP * n) {
                if (0..STRIP).all(|c| is_zero(&strip[c * n..][steps.clone()])) {
                    continue;
                }
                finish_rows(isa, n, panel, steps.start, strip, rows);
                let mut i = steps.end;
                while i + TILE * Lanes::COUNT <= bottom {
                    update_tile::<TILE>(isa, n, panel, rows, strip, i);
                    i += TILE * Lanes::COUNT;
                }
                while i < bottom {
                    update_tile::<1>(isa, n, panel, rows, strip, i);
                    i += Lanes::COUNT;
                }
            }
        },
    );
}

#[inline(always)]
fn is_zero(values: &[f64]) -> bool {
    values.iter().fold(0, |bits, value| bits | value.to_bits()) << 1 == 0
}

/// The row, not above `top`, from which the columns of `panel` are all zero.
#[inline(always)]
fn bottom_of(n: usize, panel: &[f64], top: usize) -> usize {
    panel.chunks_exact(n).rfold(top, |bottom, column| {
        if column[n - 1] == 0.0 && is_zero(&column[bottom..]) {
            return bottom;
        }
        let last = column[bottom..].iter().rposition(|&value| value != 0.0);
        last.map_or(bottom, |last| bottom + last + 1)
    })
}

/// Computes a strip's rows of U from `first` on, and leaves them in `rows` too.
#[inline(always)]
fn finish_rows(
    isa: Isa,
    n: usize,
    panel: &[f64],
    first: usize,
    strip: &mut [f64],
    rows: &mut [Lanes],
) {
    for i in 0..rows.len() {
        let mut row = Lanes(array::from_fn(|c| strip[c * n + first + i]));
        for (k, &above) in rows[..i].iter().enumerate() {
            row = above.mul_add(isa, Lanes::splat(-panel[k * n + first + i]), row);
        }
        rows[i] = row;
        for c in 0..STRIP {
            strip[c * n + first + i] = row.0[c];
        }
    }
}

/// Subtracts `panel` times `rows` from `HEIGHT` vectors of each column of `strip`, from row `top`.
#[inline(always)]
fn update_tile<const HEIGHT: usize>(
    isa: Isa,
    n: usize,
    panel: &[f64],
    rows: &[Lanes],
    strip: &mut [f64],
    top: usize,
) {
    let height = HEIGHT * Lanes::COUNT;
    let mut sums = [[Lanes::ZERO; HEIGHT]; STRIP];
    for (k, row) in rows.iter().enumerate() {
        let multipliers = &panel[k * n + top..][..height];
        for (column, &factor) in sums.iter_mut().zip(&row.0) {
            for (v, sum) in column.iter_mut().enumerate() {
                let part = Lanes::load(&multipliers[v * Lanes::COUNT..]);
                *sum = part.mul_add(isa, Lanes::splat(factor), *sum);
            }
        }
    }
    for (c, column) in sums.iter().enumerate() {
        let target = &mut strip[c * n + top..][..height];
        for (v, &sum) in column.iter().enumerate() {
            let part = &mut target[v * Lanes::COUNT..];
            (Lanes::load(part) - sum).store(part);
        }
    }
}

/// Solves with L and then U, a strip at a time so that `x` is read and written less often.
fn substitute(lu: &[f64], x: &mut [f64]) {
    let n = x.len();
    vectorized(
        #[inline(always)]
        |isa| {
            let whole = n - n % STRIP;
            for k in (0..whole).step_by(STRIP) {
                let square = &lu[k * n + k..];
                let known = solve_lower(isa, square, n, first_few::<STRIP>(&x[k..]));
                x[k..k + STRIP].copy_from_slice(&known);
                subtract_multiples(isa, &mut x[k + STRIP..], known, &square[STRIP..], n);
            }
            if whole < n {
                let (above, last) = x.split_at_mut(whole);
                let square = &lu[whole * n + whole..];
                let known = solve_upper(isa, square, n, solve_lower(isa, square, n, last));
                subtract_combination(isa, above, &lu[whole * n..], n, known);
            }
            for k in (0..whole).step_by(STRIP).rev() {
                let known = solve_upper(isa, &lu[k * n + k..], n, first_few::<STRIP>(&x[k..]));
                x[k..k + STRIP].copy_from_slice(&known);
                subtract_multiples(isa, &mut x[..k], known, &lu[k * n..], n);
            }
        },
    );
}
