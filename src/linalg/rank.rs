//! A test of the rank of a column-major matrix.

/// A row or column is dependent when elimination leaves only this fraction of it.
pub(super) const NEGLIGIBLE: f64 = 16.0 * f64::EPSILON;

/// A row that is a combination of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DependentRow {
    pub index: usize,
    /// Whether nothing at all was left of it, as opposed to nothing above rounding error.
    pub is_exact: bool,
}

/// Reduces `matrix`, which has `rows` rows, to echelon form, as far as its first dependent row.
pub(crate) fn first_dependent_row(matrix: &mut [f64], rows: usize) -> Option<DependentRow> {
    let largest = |matrix: &[f64], row: usize| {
        let elements = (row..matrix.len()).step_by(rows);
        elements
            .max_by(|&a, &b| matrix[a].abs().total_cmp(&matrix[b].abs()))
            .unwrap_or(row)
    };
    let sizes: Vec<f64> = (0..rows)
        .map(|row| matrix[largest(matrix, row)].abs())
        .collect();
    for (index, size) in sizes.into_iter().enumerate() {
        let place = largest(matrix, index);
        let pivot = matrix[place];
        if pivot.abs() <= NEGLIGIBLE * size {
            return Some(DependentRow {
                index,
                is_exact: pivot == 0.0,
            });
        }
        for below in 1..rows - index {
            let element = matrix[place + below];
            for k in (index..matrix.len()).step_by(rows) {
                matrix[k + below] -= element * (matrix[k] / pivot);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_and_rounded_dependence_are_told_apart() {
        let row = |mut matrix: [f64; 4]| {
            first_dependent_row(&mut matrix, 2).map(|r| (r.index, r.is_exact))
        };
        assert_eq!(row([1.0, 2.0, 3.0, 6.0]), Some((1, true)));
        assert_eq!(row([1.0, 1.0, 0.0, 1e-17]), Some((1, false)));
        assert_eq!(row([1.0, 0.0, 0.0, 1e-17]), None);
    }
}
