use crate::matrix::{Matrix, element, not_finite, random, scale};
use crate::{seeded, without_exceptions};
use proptest::prelude::*;
use quadode::linalg::banded::Band;
use quadode::linalg::{FactorError, Index};

/// All storage outside the band starts as NaN.
fn factor<P: Index>(band: Band, matrix: &Matrix) -> Result<(Vec<f64>, Vec<P>), FactorError> {
    let mut a = vec![f64::NAN; (2 * band.lower + band.upper + 1) * band.n];
    for j in 0..band.n {
        for i in band.rows(j) {
            a[band.position(i, j)] = matrix.get(i, j);
        }
    }
    let mut pivots = vec![P::new(P::LIMIT); band.n];
    without_exceptions(|| band.factor(&mut a, &mut pivots))?;
    Ok((a, pivots))
}

fn check<P: Index>(band: Band, matrix: &Matrix) -> Vec<f64> {
    let (lu, pivots) = factor::<P>(band, matrix).unwrap();
    matrix.check(1.0, |b| band.solve(&lu, &pivots, b))
}

fn band() -> impl Strategy<Value = Band> {
    let widths = prop_oneof![
        (0..5_usize).prop_map(|w| (w, w)),
        (0..8_usize, 0..8_usize),
        (0..25_usize, 0..25_usize)
    ];
    (widths, prop_oneof![1..3_usize, 3..30_usize]).prop_map(|((lower, upper), more)| Band {
        n: lower.max(upper) + more,
        lower,
        upper,
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn solves_with_many_interchanges_few_or_none(
        band in band(), diagonal in prop::sample::select(vec![1.0, 5.0, 1e6]), scale in scale(), mut rng in random(),
    ) {
        let matrix = Matrix::from_fn(band.n, |i, j| {
            let size = if i == j { diagonal * scale } else { scale };
            band.columns(i).contains(&j).then(|| size * element(&mut rng))
        });
        prop_assert_eq!(check::<i32>(band, &matrix), check::<i64>(band, &matrix));
    }

    #[test]
    fn names_a_bad_column(
        band in band(), at in any::<[prop::sample::Index; 2]>(), bad in not_finite(), mut rng in random(),
    ) {
        let column = at[0].index(band.n);
        let row = band.rows(column).start + at[1].index(band.rows(column).len());
        let mut matrix = Matrix::from_fn(band.n, |_, j| (j != column).then(|| element(&mut rng)));
        prop_assert_eq!(factor::<i32>(band, &matrix), Err(FactorError::Singular { column }));
        matrix.entries.insert((row, column), bad);
        prop_assert_eq!(factor::<i32>(band, &matrix), Err(FactorError::NotFinite { column }));
    }
}

#[test]
fn the_first_rows_are_left_justified() {
    let band = Band {
        n: 5,
        lower: 2,
        upper: 1,
    };
    let starts = [(0, 0), (1, 0), (2, 0), (3, 1), (4, 2)];
    assert_eq!(starts.map(|(i, j)| band.position(i, j)), [0, 4, 8, 12, 16]);
}
