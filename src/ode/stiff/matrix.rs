//! The iteration matrix in its three forms of storage, behind one set of operations.

use super::options::Storage;
use crate::cpu::Isa;
use crate::linalg::banded::Band;
use crate::linalg::{dense, sparse};

/// An element of the integer workspace, as wide as the programs that supply it make it.
#[cfg(not(feature = "ilp64"))]
pub(crate) type Integer = i32;
/// An element of the integer workspace, as wide as the programs that supply it make it.
#[cfg(feature = "ilp64")]
pub(crate) type Integer = i64;

pub(crate) struct Matrix<'a> {
    pub reals: &'a mut [f64],
    pub integers: &'a mut [Integer],
}

/// Where the elements are before they are factorised.
pub(super) enum Layout<'a> {
    Dense(usize),
    Banded(Band),
    Sparse(sparse::Pattern<'a, Integer>),
}

impl Storage {
    /// The reals and the integers that a full or banded matrix of order `n` needs, saturating.
    pub(crate) fn lengths(self, n: usize) -> Option<(usize, usize)> {
        match self {
            Self::Dense => Some((n.saturating_mul(n.saturating_add(1)), 0)),
            Self::Banded { lower, upper } => {
                let width = lower
                    .saturating_mul(2)
                    .saturating_add(upper)
                    .saturating_add(1);
                Some((width.saturating_mul(n), n))
            }
            Self::Sparse { .. } => None,
        }
    }
}

impl Matrix<'_> {
    /// The layout, and the array that it describes.
    pub(super) fn open(
        &mut self,
        storage: Storage,
        n: usize,
    ) -> Result<(Layout<'_>, &mut [f64]), sparse::Error> {
        let layout = match storage {
            Storage::Dense => Layout::Dense(n),
            Storage::Banded { lower, upper } => Layout::Banded(Band { n, lower, upper }),
            Storage::Sparse { options, .. } => {
                let pattern = sparse::Pattern::open(self.integers)?;
                if pattern.order() != n {
                    return Err(sparse::Error::NoPattern);
                }
                pattern.check_room(self.reals.len(), &options)?;
                Layout::Sparse(pattern)
            }
        };
        Ok((layout, self.reals))
    }

    pub(super) fn factor(
        &mut self,
        storage: Storage,
        n: usize,
    ) -> Result<Option<sparse::Statistics>, sparse::Error> {
        match storage {
            Storage::Dense => {
                let (elements, pivots) = self.reals.split_at_mut(n * n);
                dense::factor(n, elements, pivots)
            }
            Storage::Banded { lower, upper } => {
                Band { n, lower, upper }.factor(self.reals, self.integers)
            }
            Storage::Sparse { options, .. } => {
                return sparse::factor(self.integers, self.reals, &options).map(Some);
            }
        }
        .map(|()| None)
        .map_err(sparse::Error::Factor)
    }

    /// [`Self::solve`] for a small full matrix.
    #[inline(always)]
    pub(super) fn solve_small<const N: usize>(&self, isa: Isa, b: [f64; N]) -> [f64; N] {
        let (factors, pivots) = self.reals[..N * (N + 1)].split_at(N * N);
        dense::solve_fixed(isa, factors, pivots, b)
    }

    pub(super) fn solve(&mut self, storage: &Storage, b: &mut [f64]) {
        let n = b.len();
        match *storage {
            Storage::Dense => {
                let (factors, pivots) = self.reals.split_at(n * n);
                dense::solve(n, factors, pivots, b);
            }
            Storage::Banded { lower, upper } => {
                Band { n, lower, upper }.solve(self.reals, self.integers, b);
            }
            Storage::Sparse { .. } => sparse::solve(self.integers, self.reals, b),
        }
    }
}

impl Layout<'_> {
    /// The length of the part of the array that holds elements.
    pub fn len(&self) -> usize {
        match self {
            Self::Dense(n) => n * n,
            Self::Banded(band) => band.matrix_len(),
            Self::Sparse(pattern) => pattern.entries(),
        }
    }

    /// The number of groups of columns. No two columns of a group have an element in the same row,
    /// so one evaluation differences them all (Curtis, Powell and Reid).
    pub fn groups(&self) -> usize {
        match self {
            Self::Dense(n) => *n,
            Self::Banded(band) => band.width().min(band.n),
            Self::Sparse(pattern) => pattern.group_count(),
        }
    }

    /// Visits each column of a group.
    #[inline(always)]
    pub fn for_group(&self, group: usize, mut visit: impl FnMut(usize)) {
        match self {
            Self::Dense(_) => visit(group),
            Self::Banded(band) => {
                let mut j = group;
                while j < band.n {
                    visit(j);
                    j += band.width();
                }
            }
            Self::Sparse(pattern) => pattern.group(group).for_each(visit),
        }
    }

    /// Visits the row and the position of each element of column `j`.
    #[inline(always)]
    pub fn for_column(&self, j: usize, mut visit: impl FnMut(usize, usize)) {
        match self {
            Self::Dense(n) => (0..*n).for_each(|i| visit(i, j * n + i)),
            Self::Banded(band) => band.rows(j).for_each(|i| visit(i, band.position(i, j))),
            Self::Sparse(pattern) => pattern.column(j).for_each(|(i, at)| visit(i, at)),
        }
    }

    /// Sets each element of column `j` to `element(a[i], b[i])`, where i is its row.
    #[inline(always)]
    pub fn fill_column(
        &self,
        j: usize,
        values: &mut [f64],
        (a, b): (&[f64], &[f64]),
        element: impl Fn(f64, f64) -> f64,
    ) {
        match self {
            Self::Dense(n) => {
                for (value, (&a, &b)) in values[j * n..][..*n].iter_mut().zip(a.iter().zip(b)) {
                    *value = element(a, b);
                }
            }
            // Away from the first rows, which are shifted, and the last, a column has the full
            // number of elements, evenly spaced.
            Self::Banded(band) if j >= band.lower + band.upper && j + band.lower < band.n => {
                let (first, width) = (j - band.upper, band.width());
                let (a, b) = (&a[first..][..width], &b[first..][..width]);
                let column = &mut values[band.position(first, j)..][..=(width - 1) * (width - 1)];
                for i in 0..width {
                    column[i * (width - 1)] = element(a[i], b[i]);
                }
            }
            _ => self.for_column(j, |i, at| values[at] = element(a[i], b[i])),
        }
    }

    #[inline(always)]
    pub fn diagonal(&self, j: usize) -> usize {
        match self {
            Self::Dense(n) => j * n + j,
            Self::Banded(band) => band.position(j, j),
            Self::Sparse(pattern) => pattern.diagonal(j),
        }
    }
}
