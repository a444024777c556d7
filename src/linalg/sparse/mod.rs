//! LU factorisation of a sparse matrix whose values change while its pattern does not.
//!
//! The first factorisation chooses an order: block triangular form, approximate minimum degree
//! within each block, then threshold pivoting. Later ones reuse it, working on dense panels, and
//! choose again only if a pivot has become too small.
//!
//! Everything that outlives a call is in two slices, one of integers and one of reals. Neither needs
//! initialising, and neither holds a pointer.
//!
//! ```
//! use quadode::linalg::sparse::{self, Options, Pattern};
//!
//! let matrix = [[2.0, 0.0, 1.0], [0.0, 4.0, 0.0], [2.0, 0.0, 3.0]];
//! let (mut integers, mut reals) = ([0_i32; 60], [0.0; 10]);
//! sparse::store_pattern(&mut integers, &[1, 3, 4, 6], &[1, 3, 2, 1, 3])?;
//! let pattern = Pattern::open(&integers)?;
//! for j in 0..3 {
//!     for (i, position) in pattern.column(j) {
//!         reals[position] = matrix[i][j];
//!     }
//! }
//! let statistics = sparse::factor(&mut integers, &mut reals, &Options::default())?;
//! assert_eq!(statistics.blocks, 2);
//! let mut x = [5.0, 8.0, 11.0];
//! sparse::solve(&integers, &mut reals, &mut x);
//! assert_eq!(x, [1.0, 2.0, 3.0]);
//! # Ok::<(), sparse::Error>(())
//! ```

mod analysis;
mod assembly;
mod blocks;
mod error;
mod grouping;
mod header;
mod lists;
mod matching;
mod numeric;
mod ordering;
mod pattern;
mod pivoting;
mod structure;
mod substitution;
mod update;

pub use error::{Error, PatternError};
pub use pattern::{Pattern, begin_pattern, finish_pattern, push_column, store_pattern};

use super::pivot::first_not_finite;
use super::{FactorError, Index};
use crate::memory::try_vec;
use analysis::Plan;
use structure::Structure;

/// How pivots are chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    /// A new pivot is at least this fraction of the largest candidate in its row. Small values
    /// favour sparsity, and values near 1 stability.
    pub pivot_threshold: f64,
    /// All pivots are chosen afresh if an old one falls below this fraction. With 0, they are
    /// kept until one vanishes.
    pub reuse_threshold: f64,
    /// Whether to look for a block triangular form.
    pub block_triangular: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            pivot_threshold: 0.1,
            reuse_threshold: 1e-4,
            block_triangular: true,
        }
    }
}

/// The lengths of the two slices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Storage {
    /// The length of the slice of reals.
    pub reals: usize,
    /// The length of the slice of integers.
    pub integers: usize,
}

/// What a factorisation found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// The shortest slices that hold these factors.
    pub storage: Storage,
    /// The entries of L, U and the off-diagonal blocks, the diagonal counted once.
    pub factor_entries: usize,
    /// The number of diagonal blocks.
    pub blocks: usize,
    /// The largest element of any pivot's row or column over the largest of the matrix; at least 1.
    pub growth: f64,
    /// Whether the pivots are those of the factorisation before.
    pub reused_pivots: bool,
}

/// Replaces the matrix by its factors. Its values are at the start of `reals`, in the positions that
/// [`Pattern::column`] gives, and must all be set again before the next call.
///
/// # Errors
/// If there is no pattern, the matrix is singular or not finite, or a slice is too short. The
/// pattern survives a failure, but the values may not.
pub fn factor<I: Index>(
    integers: &mut [I],
    reals: &mut [f64],
    options: &Options,
) -> Result<Statistics, Error> {
    let pattern = Pattern::open(integers)?;
    pattern.check_room(reals.len(), options)?;
    let mut matrix = try_vec(0.0, pattern.entries())?;
    matrix.copy_from_slice(&reals[..pattern.entries()]);
    if let Some(position) = first_not_finite(&matrix) {
        let column = pattern.column_of(position);
        return Err(FactorError::NotFinite { column }.into());
    }
    if Structure::open(integers).is_some() {
        match with_stored_pivots(integers, &matrix, reals, options.reuse_threshold) {
            Ok(statistics) => {
                return Ok(Statistics {
                    reused_pivots: true,
                    ..statistics
                });
            }
            Err(Error::Factor(_)) => {}
            Err(error) => return Err(error),
        }
    } else if (0..pattern.order()).all(|j| matrix[pattern.diagonal(j)] != 0.0) {
        // The search for pivots is slow, and would choose the diagonal if that passes this test.
        let outcome = Plan::predict(&pattern.to_lists()?, options)?
            .store(integers, reals.len())
            .and_then(|()| with_stored_pivots(integers, &matrix, reals, options.pivot_threshold));
        if outcome.is_ok() {
            return outcome;
        }
        Structure::forget(integers);
    }
    let columns = Pattern::open(integers)?.to_lists()?;
    Plan::new(&columns, &matrix, options)?.store(integers, reals.len())?;
    with_stored_pivots(integers, &matrix, reals, 0.0)
}

fn with_stored_pivots<I: Index>(
    integers: &[I],
    matrix: &[f64],
    reals: &mut [f64],
    threshold: f64,
) -> Result<Statistics, Error> {
    let structure = Structure::open(integers).ok_or(Error::NoPattern)?;
    let growth = numeric::factor(
        &Pattern::open(integers)?,
        &structure,
        matrix,
        reals,
        threshold,
    )?;
    Ok(structure.statistics(growth))
}

/// Replaces `b` by the solution of A x = b. Nothing is allocated: part of `reals` is scratch.
///
/// # Panics
/// If the slices did not come from a successful call of [`factor`], or `b` is too short.
pub fn solve<I: Index>(integers: &[I], reals: &mut [f64], b: &mut [f64]) {
    let structure = Structure::open(integers).expect("the matrix has been factorised");
    substitution::solve(&structure, reals, b);
}
