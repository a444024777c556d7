//! Linear least squares with equality constraints, by Householder reflections.
//! Matrices are column-major.

use super::rank::NEGLIGIBLE;
use crate::memory::{OutOfMemory, try_copy, try_vec};

/// Refinement has failed if its last change is more than this fraction of the solution.
const LARGEST_CHANGE: f64 = 1e-3;
const REFINEMENTS: usize = 2;

/// Why a least-squares problem has no usable solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LeastSquaresError {
    DependentConstraints,
    RankDeficient,
    /// Iterative refinement does not settle.
    IllConditioned,
    OutOfMemory,
}

impl From<OutOfMemory> for LeastSquaresError {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

/// The x that satisfies the first `constraints` rows of `matrix * x = rhs` exactly, and the others
/// as nearly as it can. The elements must be finite, and there must be no more columns than rows.
pub(crate) fn solve_constrained(
    matrix: &[f64],
    rhs: &[f64],
    constraints: usize,
) -> Result<Vec<f64>, LeastSquaresError> {
    let factors = Factors::new(try_copy(matrix)?, rhs.len(), constraints)?;
    let mut x = try_vec(0.0, factors.order.len())?;
    let mut residual = try_copy(rhs)?;
    let (mut change, mut size) = (0.0, 0.0);
    for _ in 0..=REFINEMENTS {
        residual.copy_from_slice(rhs);
        for (column, x) in matrix.chunks_exact(rhs.len()).zip(&x) {
            subtract(&mut residual, *x, column);
        }
        factors.solve(&mut residual);
        (change, size) = (0.0_f64, 0.0_f64);
        for (&j, step) in factors.order.iter().zip(&residual) {
            x[j] += step;
            (change, size) = (change.max(step.abs()), size.max(x[j].abs()));
        }
    }
    if x.iter().all(|x| x.is_finite()) && change <= LARGEST_CHANGE * size {
        Ok(x)
    } else {
        Err(LeastSquaresError::IllConditioned)
    }
}

pub(crate) fn subtract(from: &mut [f64], factor: f64, vector: &[f64]) {
    for (from, v) in from.iter_mut().zip(vector) {
        *from -= factor * v;
    }
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The Euclidean norm, without overflow or underflow in the squares.
pub(crate) fn norm(vector: &[f64]) -> f64 {
    let largest = vector.iter().fold(0.0, |most, v| v.abs().max(most));
    if largest < f64::MIN_POSITIVE {
        return largest;
    }
    let reciprocal = 1.0 / largest;
    largest
        * vector
            .iter()
            .map(|v| (v * reciprocal).powi(2))
            .sum::<f64>()
            .sqrt()
}

/// Björck and Golub's factorisation. The constraints are made triangular by reflections among
/// themselves, and then eliminate their unknowns from the other rows, which are reflected in turn.
struct Factors {
    /// R, and below it the reflections' vectors (whose first element is 1) and the multipliers.
    matrix: Vec<f64>,
    rows: usize,
    constraints: usize,
    /// Reflection k is `I - weights[k] v v'`.
    weights: Vec<f64>,
    /// The unknown that each column belongs to.
    order: Vec<usize>,
}

impl Factors {
    fn new(matrix: Vec<f64>, rows: usize, constraints: usize) -> Result<Self, LeastSquaresError> {
        let columns = matrix.len() / rows;
        let (weights, order) = (try_vec(0.0, columns)?, (0..columns).collect());
        let mut factors = Self {
            matrix,
            rows,
            constraints,
            weights,
            order,
        };
        let mut sizes = try_vec([0.0; 2], columns)?;
        for (size, column) in sizes.iter_mut().zip(factors.matrix.chunks_exact(rows)) {
            *size = [norm(&column[..constraints]), norm(&column[constraints..])];
        }
        for k in 0..columns {
            let stage = usize::from(k >= constraints);
            let length = factors.choose_column(k, &sizes);
            if length <= NEGLIGIBLE * sizes[factors.order[k]][stage] || length < f64::MIN_POSITIVE {
                return Err([
                    LeastSquaresError::DependentConstraints,
                    LeastSquaresError::RankDeficient,
                ][stage]);
            }
            factors.reduce(k, length);
        }
        Ok(factors)
    }

    /// The end of the rows that reflection k acts on.
    fn end(&self, k: usize) -> usize {
        if k < self.constraints {
            self.constraints
        } else {
            self.rows
        }
    }

    /// Brings the best column to place k, and returns the length of what is left of it.
    ///
    /// A constraint eliminates the unknown that weighs most in it against the other rows, which
    /// keeps the multipliers small whatever the columns' scales. Reflections need no pivoting.
    fn choose_column(&mut self, k: usize, sizes: &[[f64; 2]]) -> f64 {
        let (rows, end) = (self.rows, self.end(k));
        let length = |j: usize| norm(&self.matrix[j * rows..][k..end]);
        if k >= self.constraints {
            return length(k);
        }
        let merit = |j: usize| {
            let [within, beyond] = sizes[self.order[j]];
            let is_left = length(j) > NEGLIGIBLE * within;
            if is_left {
                length(j) / beyond.max(NEGLIGIBLE * within)
            } else {
                0.0
            }
        };
        let best = (k..self.order.len())
            .max_by(|&a, &b| merit(a).total_cmp(&merit(b)))
            .unwrap_or(k);
        let length = length(best);
        self.order.swap(k, best);
        for r in 0..rows {
            self.matrix.swap(k * rows + r, best * rows + r);
        }
        length
    }

    fn reduce(&mut self, k: usize, length: f64) {
        let (rows, end) = (self.rows, self.end(k));
        let (column, later) = self.matrix[k * rows..].split_at_mut(rows);
        let diagonal = -length.copysign(column[k]);
        let head = column[k] - diagonal;
        self.weights[k] = -head / diagonal;
        column[k] = diagonal;
        column[k + 1..end].iter_mut().for_each(|v| *v /= head);
        column[end..].iter_mut().for_each(|v| *v /= diagonal);
        for other in later.chunks_exact_mut(rows) {
            transform(column, self.weights[k], k, end, other);
        }
    }

    /// Overwrites the start of `b` with the solution, in the order of the columns.
    fn solve(&self, b: &mut [f64]) {
        let columns = || self.matrix.chunks_exact(self.rows).enumerate();
        for (k, column) in columns() {
            transform(column, self.weights[k], k, self.end(k), b);
        }
        for (k, column) in columns().rev() {
            let x = b[k] / column[k];
            b[k] = x;
            subtract(&mut b[..k], x, column);
        }
    }
}

/// Applies the reflection and the elimination that are stored in column k.
fn transform(column: &[f64], weight: f64, k: usize, end: usize, other: &mut [f64]) {
    let vector = &column[k + 1..end];
    let along = weight * (other[k] + dot(vector, &other[k + 1..end]));
    other[k] -= along;
    subtract(&mut other[k + 1..end], along, vector);
    let pivot_element = other[k];
    subtract(&mut other[end..], pivot_element, &column[end..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_point_of_a_plane_is_found() {
        // Minimise |x - (1, 2, 6)| subject to x + y + z = 3.
        let matrix = [1.0, 1.0, 0.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 1.0];
        let x = solve_constrained(&matrix, &[3.0, 1.0, 2.0, 6.0], 1).unwrap();
        approx::assert_abs_diff_eq!(x[..], [-1.0, 0.0, 4.0][..], epsilon = 1e-14);
    }

    #[test]
    fn dependence_is_reported() {
        let (matrix, rhs) = ([1.0, 2.0, 3.0, 2.0, 4.0, 6.0], [1.0; 3]);
        assert_eq!(
            solve_constrained(&matrix, &rhs, 0),
            Err(LeastSquaresError::RankDeficient)
        );
        assert_eq!(
            solve_constrained(&matrix, &rhs, 2),
            Err(LeastSquaresError::DependentConstraints)
        );
    }
}
