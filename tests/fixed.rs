//! Product and simplex rules against closed forms. With `--nocapture` the tests print the rows of
//! the tables in `docs/product-and-simplex.md`.

#[path = "common/genz.rs"]
mod genz;

use genz::{Family, Genz, Random};
use quadode::quad::fixed::{Error, Rule, Simplex, product};
use quadode::quad::gauss::{self, Weights};
use std::f64::consts::TAU;

const SEEDS: u64 = 10;
const TOLERANCES: [f64; 2] = [1e-3, 1e-6];

fn factorial(n: usize) -> f64 {
    (1..=n).map(|k| k as f64).product()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn monomial(x: &[f64], powers: &[usize]) -> f64 {
    x.iter()
        .zip(powers)
        .map(|(x, &p)| x.powi(p as i32))
        .product()
}

/// Over the unit cube, with `sizes[j]` Gauss-Legendre points for variable `j`.
fn gauss_product(f: impl FnMut(&mut [f64]) -> f64, sizes: &[usize]) -> f64 {
    let legendre = |&size: &usize| {
        let (mut nodes, mut weights) = (vec![0.0; size], vec![0.0; size]);
        let family = gauss::Family::Legendre { a: 0.0, b: 1.0 };
        family
            .rule(Weights::Normal, &mut nodes, &mut weights)
            .unwrap();
        (nodes, weights)
    };
    let tables: Vec<_> = sizes.iter().map(legendre).collect();
    let rules: Vec<_> = tables
        .iter()
        .map(|(nodes, weights)| Rule { nodes, weights })
        .collect();
    product(f, &rules).unwrap()
}

/// The simplex with the origin and the unit vectors as vertices.
fn corner(n: usize) -> Simplex {
    let vertex = |i| (0..n).map(|j| f64::from(i == j)).collect::<Vec<_>>();
    Simplex::new(&(0..=n).map(vertex).collect::<Vec<_>>()).unwrap()
}

fn sequence(simplex: &Simplex, mut f: impl FnMut(&mut [f64]) -> f64, orders: usize) -> Vec<f64> {
    let mut results = Vec::new();
    while results.len() < orders {
        results.push(simplex.next_approximation(&mut f, &results).unwrap());
    }
    results
}

/// The `n!` simplices of the unit cube, one for each order of the coordinates.
fn triangulation(path: Vec<Vec<f64>>) -> Vec<Simplex> {
    let last = path.last().unwrap();
    if path.len() > last.len() {
        return vec![Simplex::new(&path).unwrap()];
    }
    let step = |axis: usize| {
        let mut next = last.clone();
        next[axis] = 1.0;
        triangulation([&path[..], &[next]].concat())
    };
    (0..last.len())
        .filter(|&axis| last[axis] == 0.0)
        .flat_map(step)
        .collect()
}

#[test]
fn a_product_has_the_degree_of_each_factor() {
    for sizes in [&[7][..], &[1, 5], &[4, 2, 3], &[2, 1, 3, 1, 2, 4], &[1; 20]] {
        let error = |powers: &[usize]| {
            let exact: f64 = powers.iter().map(|&p| 1.0 / (p + 1) as f64).product();
            (gauss_product(|x| monomial(x, powers), sizes) / exact - 1.0).abs()
        };
        let highest: Vec<usize> = sizes.iter().map(|size| 2 * size - 1).collect();
        for axis in 0..sizes.len() {
            for power in 0..=2 * sizes[axis] {
                let mut powers = highest.clone();
                powers[axis] = power;
                assert_eq!(error(&powers) < 1e-14, power <= highest[axis], "{powers:?}");
            }
        }
    }
}

#[test]
fn simplex_rules_have_their_degree() {
    let mut random = Random(1);
    for (n, order) in [1, 2, 3, 5, 12]
        .into_iter()
        .flat_map(|n| (1..=6).map(move |j| (n, j)))
    {
        let simplex = corner(n);
        // Dirichlet's integral.
        let error = |powers: &[usize]| {
            let exact = powers.iter().map(|&p| factorial(p)).product::<f64>()
                / factorial(n + powers.iter().sum::<usize>());
            (sequence(&simplex, |x| monomial(x, powers), order)[order - 1] / exact - 1.0).abs()
        };
        for degree in (0..2 * order).flat_map(|degree| [degree; 3]) {
            let mut powers = vec![0; n];
            (0..degree).for_each(|_| powers[(random.uniform() * n as f64) as usize] += 1);
            assert!(error(&powers) < 1e-11, "order {order}: {powers:?}");
        }
        assert!(error(&[2 * order]) > 1e-7, "{n}, {order}");
    }
}

#[test]
fn any_simplex_has_the_right_volume_and_moments() {
    let mut random = Random(2);
    for n in 2..=14 {
        // The rows of a badly scaled triangular matrix, shifted and in reverse order.
        let scales: Vec<f64> = (0..n)
            .map(|j| [1e200, 1e-200][j % 2] * (1.0 + random.uniform()))
            .collect();
        let mut vertex = |i: usize| -> Vec<f64> {
            let mut offset = |j: usize| {
                if j + 1 < i {
                    random.uniform()
                } else {
                    f64::from(j + 1 == i)
                }
            };
            (0..n).map(|j| scales[j] * (offset(j) - 3.0)).collect()
        };
        let vertices: Vec<Vec<f64>> = (0..=n).rev().map(&mut vertex).collect();
        let simplex = Simplex::new(&vertices).unwrap();
        let volume = scales.iter().product::<f64>() / factorial(n);
        assert!((simplex.volume() / volume - 1.0).abs() < 1e-13, "{n}");

        let form = |x: &[f64]| {
            x.iter()
                .zip(&scales)
                .map(|(x, scale)| x / scale)
                .sum::<f64>()
        };
        let power_sum = |p| vertices.iter().map(|v| form(v).powi(p)).sum::<f64>();
        let mean_square = (power_sum(1).powi(2) + power_sum(2)) / ((n + 1) * (n + 2)) as f64;
        let integral = sequence(&simplex, |x| form(x).powi(2), 2)[1];
        assert!(
            (integral / (volume * mean_square) - 1.0).abs() < 1e-13,
            "{n}"
        );
    }
}

#[test]
fn malformed_arguments_are_errors() {
    let uneven = Rule {
        nodes: &[0.0],
        weights: &[],
    };
    for rules in [&[][..], &[Rule::default()], &[uneven]] {
        assert!(matches!(
            product(|_| 1.0, rules),
            Err(Error::InvalidArgument(_))
        ));
    }
    for vertices in [&[][..], &[[0.0; 2]; 2], &[[f64::NAN; 2]; 3]] {
        assert!(matches!(
            Simplex::new(vertices),
            Err(Error::InvalidArgument(_))
        ));
    }
}

#[test]
fn rounding_grows_with_the_order_and_shows_in_the_estimate() {
    let results = sequence(&corner(2), |x| (x[0] + x[1]).exp(), 40);
    for order in [20, 30, 40] {
        let (last, before) = (results[order - 1], results[order - 2]);
        let (error, estimate) = ((last - 1.0).abs(), (last - before).abs());
        println!("order {order}: error {error:.0e}, estimate {estimate:.0e}");
        assert!(error < f64::EPSILON * 2.3f64.powi(order as i32) && error < 10.0 * estimate);
    }
}

#[test]
fn products_on_genz_families() {
    for family in Family::ALL {
        let mut row = format!("| {} |", family.name());
        for (n, size) in [(2, 32), (3, 16), (5, 8), (8, 4), (10, 3)] {
            let error = |seed| {
                let genz = Genz::new(family, n, seed);
                (gauss_product(|x| genz.at(x), &vec![size; n]) / genz.exact() - 1.0).abs()
            };
            let errors: Vec<f64> = (0..SEEDS).map(error).collect();
            let met = TOLERANCES.map(|t| errors.iter().filter(|&&error| error <= t).count());
            let error = median(errors);
            assert!(!family.is_smooth() || error < 1e-2, "{family:?}, {n}");
            row += &format!(" {error:.0e} ({}, {}) |", met[0], met[1]);
        }
        println!("{row}");
    }
}

/// A cell of the table, from each seed's exact value and last two results. Also gives the median
/// error, and how often the estimate held.
fn summary(runs: impl Iterator<Item = [f64; 3]>) -> (String, f64, usize) {
    let (mut errors, mut held) = (Vec::new(), 0);
    for [exact, before, last] in runs {
        errors.push((last / exact - 1.0).abs());
        held += usize::from((last - exact).abs() <= (last - before).abs());
    }
    let error = median(errors);
    (format!(" {error:.0e} ({held}) |"), error, held)
}

#[test]
fn simplices_on_genz_families() {
    for family in Family::ALL {
        let mut row = format!("| {} |", family.name());
        for (n, order) in [(2, 10), (3, 8), (5, 6)] {
            let simplices = triangulation(vec![vec![0.0; n]]);
            let (cell, error, held) = summary((0..SEEDS).map(|seed| {
                let genz = Genz::new(family, n, seed);
                let parts = simplices
                    .iter()
                    .map(|part| sequence(part, |x| genz.at(x), order));
                parts.fold(
                    [genz.exact(), 0.0, 0.0],
                    |[exact, before, last], results| {
                        [
                            exact,
                            before + results[order - 2],
                            last + results[order - 1],
                        ]
                    },
                )
            }));
            assert!(
                !family.is_smooth() || error < 1e-2 && held >= 7,
                "{family:?}, {n}:{cell}"
            );
            row += &cell;
        }
        // A cube of ten dimensions has too many simplices, but two families have closed forms on one.
        if let Family::Oscillatory | Family::CornerPeak = family {
            let (n, order) = (10, 4);
            let (cell, error, held) = summary((0..SEEDS).map(|seed| {
                let genz = Genz::new(family, n, seed);
                let results = sequence(&corner(n), |x| genz.at(x), order);
                [over_corner(&genz), results[order - 2], results[order - 1]]
            }));
            assert!(error < 1e-6 && held == SEEDS as usize, "{family:?}:{cell}");
            row += &cell;
        }
        println!("{row}");
    }
}

/// The integral over [`corner`] of a corner peak or an oscillation. The `k`th power of a linear form
/// integrates to `k! / (n + k)!` times the complete symmetric polynomial of its coefficients.
fn over_corner(genz: &Genz) -> f64 {
    let n = genz.scales.len();
    if genz.family == Family::CornerPeak {
        return 1.0 / (factorial(n) * genz.scales.iter().map(|a| 1.0 + a).product::<f64>());
    }
    let mut complete = [0.0; 40];
    complete[0] = 1.0;
    for a in &genz.scales {
        (1..complete.len()).for_each(|k| complete[k] += a * complete[k - 1]);
    }
    let derivative = |k: usize| (TAU * (genz.offsets[0] + 0.25 * k as f64)).cos();
    (0..complete.len())
        .map(|k| derivative(k) * complete[k] / factorial(n + k))
        .sum()
}
