use crate::matrix::{Matrix, element, not_finite, random, scale};
use crate::{seeded, without_exceptions};
use proptest::prelude::*;
use quadode::linalg::{FactorError, Index, dense};

fn factor<P: Index>(matrix: &Matrix) -> Result<(Vec<f64>, Vec<P>), FactorError> {
    let n = matrix.n;
    let mut a: Vec<f64> = (0..n * n).map(|p| matrix.get(p % n, p / n)).collect();
    let mut pivots = vec![P::new(P::LIMIT); n];
    without_exceptions(|| dense::factor(n, &mut a, &mut pivots))?;
    Ok((a, pivots))
}

fn check<P: Index>(matrix: &Matrix) -> Vec<f64> {
    let (lu, pivots) = factor::<P>(matrix).unwrap();
    matrix.check(1.0, |b| dense::solve(matrix.n, &lu, &pivots, b))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn solves_alike_with_any_kind_of_pivot(
        n in prop_oneof![1..13_usize, 13..70_usize], scale in scale(), mut rng in random(),
    ) {
        let matrix = Matrix::from_fn(n, |i, j| (i != j || n == 1).then(|| scale * element(&mut rng)));
        prop_assert_eq!(check::<f64>(&matrix), check::<i32>(&matrix));
    }

    #[test]
    fn solves_a_matrix_that_is_mostly_zero(
        n in 11..90_usize, lower in 0..6_usize, upper in 0..6_usize,
        strays in any::<[[prop::sample::Index; 2]; 3]>(), mut rng in random(),
    ) {
        let strays = strays.map(|at| at.map(|index| index.index(n)));
        let is_set = |i: usize, j: usize| (i <= j + lower && j <= i + upper) || strays.contains(&[i, j]);
        check::<f64>(&Matrix::from_fn(n, |i, j| is_set(i, j).then(|| element(&mut rng))));
    }

    #[test]
    fn names_a_bad_column(
        n in 1..40_usize, at in any::<[prop::sample::Index; 2]>(), bad in not_finite(), mut rng in random(),
    ) {
        let [row, column] = at.map(|index| index.index(n));
        let mut matrix = Matrix::from_fn(n, |_, j| (j != column).then(|| element(&mut rng)));
        prop_assert_eq!(factor::<f64>(&matrix), Err(FactorError::Singular { column }));
        matrix.entries.insert((row, column), bad);
        prop_assert_eq!(factor::<f64>(&matrix), Err(FactorError::NotFinite { column }));
    }
}

#[test]
fn solves_a_large_system() {
    check::<f64>(&Matrix::from_fn(203, |i, j| {
        Some(((i * i + 1) as f64 * (j + 1) as f64).sin())
    }));
}

#[test]
fn a_pivot_without_a_reciprocal_is_singular() {
    let matrix = Matrix::from_fn(1, |_, _| Some(1e-310));
    assert_eq!(
        factor::<f64>(&matrix),
        Err(FactorError::Singular { column: 0 })
    );
}
