use crate::matrix::{Matrix, element, not_finite, random, scale};
use crate::{seeded, without_exceptions};
use proptest::prelude::*;
use proptest::test_runner::TestRng;
use quadode::linalg::sparse::{self, Error, Options, Pattern, PatternError, Statistics, Storage};
use quadode::linalg::{FactorError, Index};

#[derive(Clone)]
struct Workspace<I = i32> {
    integers: Vec<I>,
    reals: Vec<f64>,
}

impl<I: Index> Workspace<I> {
    /// Holds the pattern of `matrix`, and rubbish everywhere else.
    fn new(matrix: &Matrix, storage: Storage) -> Result<Self, Error> {
        let mut columns = vec![Vec::new(); matrix.n];
        for &(i, j) in matrix.entries.keys().rev() {
            columns[j].push(I::new(i + 1));
        }
        let mut starts = vec![I::new(1)];
        for column in &columns {
            starts.push(I::new(starts[starts.len() - 1].get() + column.len()));
        }
        let mut integers = vec![I::new(I::LIMIT); storage.integers];
        sparse::store_pattern(&mut integers, &starts, &columns.concat())?;
        Ok(Self {
            integers,
            reals: vec![f64::NAN; storage.reals],
        })
    }

    fn roomy(matrix: &Matrix) -> Self {
        let len = 30 * (matrix.entries.len() + matrix.n) + 50;
        Self::new(
            matrix,
            Storage {
                reals: len,
                integers: len,
            },
        )
        .unwrap()
    }

    fn factor(&mut self, matrix: &Matrix, options: &Options) -> Result<Statistics, Error> {
        let pattern = Pattern::open(&self.integers)?;
        pattern.check_room(self.reals.len(), options)?;
        for j in 0..matrix.n {
            for (i, position) in pattern.column(j) {
                self.reals[position] = matrix.get(i, j);
            }
        }
        without_exceptions(|| sparse::factor(&mut self.integers, &mut self.reals, options))
    }

    fn check(&mut self, matrix: &Matrix, options: &Options) -> (Statistics, Vec<f64>) {
        let statistics = self.factor(matrix, options).unwrap();
        let solve = |b: &mut [f64]| sparse::solve(&self.integers, &mut self.reals, b);
        (statistics, matrix.check(statistics.growth, solve))
    }
}

fn shuffled(n: usize, rng: &mut TestRng) -> Vec<usize> {
    let mut order: Vec<usize> = (0..n).collect();
    for i in 1..n {
        order.swap(i, rng.random_range(0..=i));
    }
    order
}

/// Regular matrices from diagonal to full. Some have a symmetric pattern, and some their rows
/// shuffled, which leaves zeros on the diagonal.
fn matrix() -> impl Strategy<Value = Matrix> {
    let per_row = prop_oneof![0.0..2.0, 2.0..6.0, 6.0..80.0];
    (1..80_usize, per_row, any::<[bool; 2]>(), scale(), random()).prop_map(
        |(n, per_row, [symmetric, shuffle], scale, mut rng)| {
            let density = f64::min(1.0, per_row / n as f64);
            let seed = Matrix::from_fn(n, |i, j| {
                (i == j || rng.random_bool(density)).then_some(1.0)
            });
            let rows = if shuffle {
                shuffled(n, &mut rng)
            } else {
                (0..n).collect()
            };
            Matrix::from_fn(n, |i, j| {
                let place = if symmetric {
                    (rows[i].max(j), rows[i].min(j))
                } else {
                    (rows[i], j)
                };
                seed.entries
                    .contains_key(&place)
                    .then(|| scale * element(&mut rng))
            })
        },
    )
}

fn options() -> impl Strategy<Value = Options> {
    (prop::sample::select(vec![0.1, 0.5, 1.0]), any::<bool>()).prop_map(
        |(pivot_threshold, block_triangular)| Options {
            pivot_threshold,
            reuse_threshold: 0.01,
            block_triangular,
        },
    )
}

/// The five-point stencil on a square grid, with a drift so that the values are not symmetric.
fn grid(side: usize) -> Matrix {
    let mut matrix = Matrix {
        n: side * side,
        entries: Default::default(),
    };
    for i in 0..matrix.n {
        matrix.entries.insert((i, i), 4.5);
        let west = (i % side > 0).then(|| i - 1);
        for j in [west, i.checked_sub(side)].into_iter().flatten() {
            matrix.entries.extend([((i, j), -1.25), ((j, i), -0.75)]);
        }
    }
    matrix
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn solves_as_the_values_change(mut matrix in matrix(), options in options(), mut rng in random()) {
        let mut workspace: Workspace = Workspace::roomy(&matrix);
        let (first, x) = workspace.check(&matrix, &options);
        prop_assert!(!first.reused_pivots && first.growth < 1e4);
        prop_assert_eq!(&Workspace::<i64>::roomy(&matrix).check(&matrix, &options).1, &x);

        let (second, again) = workspace.check(&matrix, &options);
        prop_assert!(second.reused_pivots);
        prop_assert_eq!(again, x);

        matrix.entries.values_mut().for_each(|value| *value *= element(&mut rng));
        prop_assert!(workspace.check(&matrix, &options).0.growth < 1e6);
    }

    #[test]
    fn the_storage_reported_is_necessary_and_sufficient(matrix in matrix(), options in options()) {
        let (statistics, x) = Workspace::<i32>::roomy(&matrix).check(&matrix, &options);
        let need = statistics.storage;
        prop_assert_eq!(need.reals, statistics.factor_entries + matrix.n);
        prop_assert_eq!(Workspace::<i32>::new(&matrix, need).unwrap().check(&matrix, &options).1, x);
        for short in [Storage { reals: need.reals - 1, ..need }, Storage { integers: need.integers - 1, ..need }] {
            let outcome = Workspace::<i32>::new(&matrix, short).unwrap().factor(&matrix, &options);
            prop_assert_eq!(outcome, Err(Error::TooSmall(need)));
        }
    }

    #[test]
    fn groups_cover_the_columns_and_share_no_row(matrix in matrix()) {
        let workspace: Workspace = Workspace::roomy(&matrix);
        let pattern = Pattern::open(&workspace.integers).unwrap();
        let mut columns = Vec::new();
        for g in 0..pattern.group_count() {
            let mut taken = vec![false; matrix.n];
            for (i, _) in pattern.group(g).flat_map(|j| pattern.column(j)) {
                prop_assert!(!std::mem::replace(&mut taken[i], true));
            }
            columns.extend(pattern.group(g));
        }
        columns.sort_unstable();
        prop_assert!(columns.into_iter().eq(0..matrix.n));
    }

    #[test]
    fn a_pattern_can_come_a_column_at_a_time(matrix in matrix()) {
        let whole: Workspace = Workspace::roomy(&matrix);
        let mut integers = vec![i32::MAX; whole.integers.len()];
        prop_assert_eq!(push_columns(&mut integers, &matrix), Ok(()));
        prop_assert_eq!(&integers, &whole.integers);
        let pattern = Pattern::open(&integers).unwrap();
        for j in 0..matrix.n {
            prop_assert!(pattern.column(j).any(|entry| entry == (j, pattern.diagonal(j))));
        }
    }

    #[test]
    fn counts_the_irreducible_blocks(sizes in prop::collection::vec(1..6_usize, 1..9), mut rng in random()) {
        let block: Vec<usize> = sizes.iter().enumerate().flat_map(|(b, &size)| vec![b; size]).collect();
        let order = shuffled(block.len(), &mut rng);
        let matrix = Matrix::from_fn(block.len(), |i, j| {
            let (row, column) = (block[order[i]], block[order[j]]);
            (row == column || row > column && rng.random_bool(0.3)).then(|| element(&mut rng))
        });
        for (block_triangular, blocks) in [(true, sizes.len()), (false, 1)] {
            let options = Options { block_triangular, ..Options::default() };
            prop_assert_eq!(Workspace::<i32>::roomy(&matrix).check(&matrix, &options).0.blocks, blocks);
        }
    }

    #[test]
    fn names_a_bad_column_and_recovers(matrix in matrix(), at in any::<prop::sample::Index>(), bad in not_finite()) {
        let options = Options::default();
        let mut workspace: Workspace = Workspace::roomy(&matrix);
        workspace.check(&matrix, &options);
        let column = at.index(matrix.n);
        for (value, error) in [(0.0, FactorError::Singular { column }), (bad, FactorError::NotFinite { column })] {
            let mut spoilt = matrix.clone();
            spoilt.entries.iter_mut().filter(|((_, j), _)| *j == column).for_each(|(_, v)| *v = value);
            let outcome = workspace.factor(&spoilt, &options);
            prop_assert_eq!(outcome, Err(Error::Factor(error)));
        }
        workspace.check(&matrix, &options);
    }
}

fn push_columns(integers: &mut [i32], matrix: &Matrix) -> Result<(), Error> {
    sparse::begin_pattern(integers, matrix.n)?;
    for j in 0..matrix.n {
        sparse::push_column(integers, j, |i| matrix.entries.contains_key(&(i, j)));
    }
    assert_eq!(Pattern::open(integers).err(), Some(Error::NoPattern));
    sparse::finish_pattern(integers)
}

#[test]
fn a_small_pivot_is_replaced_unless_the_check_is_off() {
    let with_diagonal = |d| Matrix::from_fn(2, |i, j| Some(if i == j { d } else { 1.0 }));
    for (diagonal, reuse_threshold, reused) in [
        (1e-3, 1e-4, true),
        (1e-5, 1e-4, false),
        (1e-5, 0.0, true),
        (0.0, 0.0, false),
    ] {
        let options = Options {
            reuse_threshold,
            ..Options::default()
        };
        let mut workspace: Workspace = Workspace::roomy(&with_diagonal(2.0));
        workspace.check(&with_diagonal(2.0), &options);
        let (statistics, _) = workspace.check(&with_diagonal(diagonal), &options);
        assert_eq!(statistics.reused_pivots, reused);
        let growth = if reused {
            1.0 / diagonal - diagonal
        } else {
            1.0
        };
        approx::assert_relative_eq!(statistics.growth, growth, max_relative = 1e-12);
    }
}

#[test]
fn equal_rows_are_singular() {
    let matrix = Matrix::from_fn(3, |_, j| Some(f64::from(1 << j)));
    let outcome = Workspace::<i32>::roomy(&matrix).factor(&matrix, &Options::default());
    assert!(matches!(
        outcome,
        Err(Error::Factor(FactorError::Singular { .. }))
    ));
}

#[test]
fn a_grid_fills_far_less_than_its_band() {
    let matrix = grid(100);
    let mut workspace: Workspace = Workspace::roomy(&matrix);
    let (statistics, _) = workspace.check(&matrix, &Options::default());
    // The band has 2,000,000 entries.
    assert!(statistics.factor_entries < 420_000, "{statistics:?}");
    assert!(statistics.storage.integers < 3 * matrix.entries.len() + 14 * matrix.n);
    assert!(Pattern::open(&workspace.integers).unwrap().group_count() <= 7);
}

#[test]
fn a_full_row_and_column_cause_no_fill_and_a_long_chain_no_recursion() {
    let (n, small) = (50_000, 0.5_f64.powi(20));
    let arrow = (0..n).flat_map(|i| [((0, i), small), ((i, 0), small), ((i, i), 2.0)]);
    let chain = (0..n).flat_map(|i| [((i, (i + 1).min(n - 1)), 1.0), ((i, i), 2.0)]);
    for (entries, blocks) in [(arrow.collect(), 1), (chain.collect(), n)] {
        let matrix = Matrix { n, entries };
        let nonzeros = matrix.entries.len();
        let storage = Storage {
            reals: nonzeros + n,
            integers: 3 * nonzeros + 14 * n,
        };
        let (statistics, _) = Workspace::<i32>::new(&matrix, storage)
            .unwrap()
            .check(&matrix, &Options::default());
        assert_eq!(statistics.blocks, blocks);
    }
}

#[test]
fn the_need_is_known_even_when_the_matrix_does_not_fit() {
    let (matrix, options) = (grid(12), Options::default());
    let need = Workspace::<i32>::roomy(&matrix)
        .check(&matrix, &options)
        .0
        .storage;
    let mut no_reals: Workspace = Workspace::new(&matrix, Storage { reals: 1, ..need }).unwrap();
    assert_eq!(
        no_reals.factor(&matrix, &options),
        Err(Error::TooSmall(need))
    );
    let no_integers = Workspace::<i32>::new(
        &matrix,
        Storage {
            integers: 1,
            ..need
        },
    );
    assert_eq!(no_integers.err(), Some(Error::TooSmall(need)));

    let Err(Error::TooSmall(estimate)) = push_columns(&mut [0; 20], &matrix) else {
        panic!("the pattern cannot have fitted");
    };
    assert_eq!(estimate.reals, matrix.entries.len() + matrix.n);
    assert_eq!(
        push_columns(&mut vec![0; estimate.integers], &matrix),
        Ok(())
    );
}

#[test]
fn a_bad_pattern_is_described() {
    let cases: [(&[i32], &[i32], &str); 6] = [
        (&[1], &[], "the pattern has no columns"),
        (
            &[0, 1, 2],
            &[1, 2],
            "column 1 starts at 0, but must start at 1",
        ),
        (
            &[1, 3, -2],
            &[1, 2],
            "column 2 starts at 3, but the next starts at -2",
        ),
        (
            &[1, 2, 9],
            &[1, 2],
            "the columns take 8 row indices, but there are only 2",
        ),
        (
            &[1, 2, 3],
            &[1, 3],
            "row index 2 is 3, which is outside the matrix",
        ),
        (
            &[1, 2, 3],
            &[-1, 2],
            "row index 1 is -1, which is outside the matrix",
        ),
    ];
    for (starts, rows, message) in cases {
        let error = sparse::store_pattern(&mut [0; 50], starts, rows).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
    assert_eq!(
        sparse::begin_pattern(&mut [0; 50], 0),
        Err(PatternError::Empty.into())
    );
    assert_eq!(
        sparse::factor(&mut [-1; 50], &mut [], &Options::default()),
        Err(Error::NoPattern)
    );
}

#[test]
fn repeated_entries_are_merged_and_the_diagonal_is_added() {
    let mut integers = [0; 50];
    sparse::store_pattern(&mut integers, &[1, 3, 3], &[2, 2]).unwrap();
    let pattern = Pattern::open(&integers).unwrap();
    assert!(
        pattern
            .column(0)
            .chain(pattern.column(1))
            .eq([(0, 0), (1, 1), (1, 2)])
    );
}

/// Saved workspaces must open in every later release.
#[test]
fn version_1_of_the_layout_opens() {
    let matrix = Matrix::from_fn(3, |i, j| {
        Some([[2.0, 0.0, 1.0], [1.0, 4.0, 0.0], [2.0, 0.0, 3.0]][i][j])
    });
    #[rustfmt::skip]
    let mut saved = Workspace {
        integers: vec![
            0x534c_5501, 3, 6, 2, 2, 2, 0, 1,
            0, 3, 4, 6,   0, 1, 2, 1, 0, 2,   0, 1, 3,   0, 1, 2,
            0, 2, 1,   0, 2, 1,   0, 0, 0, 0, 0,  2, 4, 0, 0, 0,  3, 5, 0, 0, 0,   1, 1, 2, 1,   2, 0,
        ],
        reals: vec![0.5, 2.0, 0.5, 0.5, 0.25, 1.0, 0.0, 0.0, 0.0],
    };
    matrix.check(1.0, |b| sparse::solve(&saved.integers, &mut saved.reals, b));
    assert!(saved.check(&matrix, &Options::default()).0.reused_pivots);
}
