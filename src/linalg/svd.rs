//! The singular value decomposition of a small square matrix, by Hestenes's one-sided Jacobi method:
//! pairs of columns are rotated until all are orthogonal.

use super::least_squares::dot;
use crate::memory::{OutOfMemory, try_vec};

/// Convergence is quadratic, and takes fewer than ten sweeps in practice.
const MOST_SWEEPS: usize = 60;
/// Columns whose squared length is below this are zero, for a matrix with elements near 1.
const NEGLIGIBLE_SQUARE: f64 = 1e-100;

/// `A V = W`, where V is orthogonal, and the columns of W are orthogonal.
pub(crate) struct Svd {
    w: Vec<f64>,
    v: Vec<f64>,
    /// Each singular value, falling, and its column.
    values: Vec<(f64, usize)>,
}

impl Svd {
    /// Decomposes an n by n column-major matrix, whose largest elements should be near 1.
    pub fn new(n: usize, mut w: Vec<f64>) -> Result<Self, OutOfMemory> {
        let mut v = try_vec(0.0, n * n)?;
        v.iter_mut()
            .step_by(n + 1)
            .for_each(|diagonal| *diagonal = 1.0);
        for _ in 0..MOST_SWEEPS {
            let mut is_orthogonal = true;
            for (p, q) in (0..n).flat_map(|q| (0..q).map(move |p| (p, q))) {
                if let Some(rotation) = rotation(&w[p * n..][..n], &w[q * n..][..n]) {
                    rotate(&mut w, n, (p, q), rotation);
                    rotate(&mut v, n, (p, q), rotation);
                    is_orthogonal = false;
                }
            }
            if is_orthogonal {
                break;
            }
        }
        let mut values: Vec<_> = w
            .chunks_exact(n)
            .map(|w| dot(w, w).sqrt())
            .zip(0..)
            .collect();
        values.sort_by(|a, b| b.0.total_cmp(&a.0));
        Ok(Self { w, v, values })
    }

    /// The number of singular values above `fraction` of the largest.
    pub fn rank(&self, fraction: f64) -> usize {
        self.values
            .partition_point(|(value, _)| *value > fraction * self.values[0].0)
    }

    /// The shortest least-squares solution of `A x = b`, with all but the `rank` largest singular
    /// values taken as zero.
    pub fn solve(&self, rank: usize, b: &[f64]) -> Vec<f64> {
        let n = b.len();
        let mut x = vec![0.0; n];
        for &(value, k) in &self.values[..rank] {
            let along = dot(&self.w[k * n..][..n], b) / (value * value);
            for (x, v) in x.iter_mut().zip(&self.v[k * n..]) {
                *x += along * v;
            }
        }
        x
    }
}

/// The cosine and sine that make two columns orthogonal, unless they are already.
fn rotation(a: &[f64], b: &[f64]) -> Option<(f64, f64)> {
    let (aa, bb, ab) = (dot(a, a), dot(b, b), dot(a, b));
    if aa.min(bb) < NEGLIGIBLE_SQUARE || ab.abs() <= 2.0 * f64::EPSILON * (aa * bb).sqrt() {
        return None;
    }
    let cotangent = (bb - aa) / (2.0 * ab);
    let tangent = cotangent.signum() / (cotangent.abs() + cotangent.hypot(1.0));
    let cosine = 1.0 / tangent.hypot(1.0);
    Some((cosine, cosine * tangent))
}

fn rotate(matrix: &mut [f64], n: usize, (p, q): (usize, usize), (cosine, sine): (f64, f64)) {
    let (before, after) = matrix.split_at_mut(q * n);
    for (a, b) in before[p * n..][..n].iter_mut().zip(after) {
        (*a, *b) = (cosine * *a - sine * *b, sine * *a + cosine * *b);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn solutions_are_exact_or_shortest() {
        let regular = Svd::new(3, vec![2.0, 1.0, 0.0, 1.0, 3.0, -1.0, 0.5, 0.0, 1.0]).unwrap();
        assert_eq!(regular.rank(1e-9), 3);
        let x = regular.solve(3, &[5.5, 7.0, 1.0]);
        assert_abs_diff_eq!(x[..], [1.0, 2.0, 3.0][..], epsilon = 1e-14);

        let singular = Svd::new(2, vec![1.0, 2.0, 3.0, 6.0]).unwrap();
        assert_eq!(singular.rank(1e-9), 1);
        assert_abs_diff_eq!(
            singular.solve(1, &[10.0, 20.0])[..],
            [1.0, 3.0][..],
            epsilon = 1e-14
        );
    }
}
