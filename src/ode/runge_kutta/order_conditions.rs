//! Tests every formula against Butcher's order conditions, and the compiled steps against those
//! orders on a nonlinear problem.

use super::Pair;
use super::tableau::Tableau;

const PAIRS: [Pair; 4] = [
    Pair::BogackiShampine3,
    Pair::Merson,
    Pair::BogackiShampine5,
    Pair::PrinceDormand8,
];

/// A rooted tree, whose condition is Σ bᵢ weightsᵢ = θ^order / density.
#[derive(Clone)]
struct Tree {
    order: usize,
    density: f64,
    weights: Vec<f64>,
    /// The index of the subtree grafted last. Grafting in order makes each tree once.
    last_graft: usize,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn trees(tableau: &Tableau, highest: usize) -> Vec<Tree> {
    let weights = vec![1.0; tableau.rows.len()];
    let mut trees = vec![Tree {
        order: 1,
        density: 1.0,
        weights,
        last_graft: 0,
    }];
    for order in 2..=highest {
        let smaller = trees.clone();
        for stock in &smaller {
            let grafts = smaller.iter().enumerate().skip(stock.last_graft);
            for (index, graft) in grafts.filter(|(_, graft)| stock.order + graft.order == order) {
                let stages = stock.weights.iter().zip(tableau.rows);
                trees.push(Tree {
                    order,
                    density: stock.density * graft.density * order as f64 / stock.order as f64,
                    weights: stages
                        .map(|(w, row)| w * dot(row, &graft.weights))
                        .collect(),
                    last_graft: index,
                });
            }
        }
    }
    trees
}

/// The order with which the weights `b` give the solution at `theta`; for 0, to which they vanish.
fn order_of(tableau: &Tableau, b: &[f64], theta: f64) -> usize {
    let fails = |tree: &Tree| {
        (dot(b, &tree.weights) - theta.powi(tree.order as i32) / tree.density).abs() > 5e-14
    };
    trees(tableau, 9).into_iter().find(fails).unwrap().order - 1
}

#[test]
fn the_tableaux_meet_their_order_conditions() {
    assert_eq!(trees(Pair::Merson.tableau(), 8).len(), 200);
    for (pair, (order, embedded)) in PAIRS.into_iter().zip([(3, 2), (4, 3), (5, 4), (8, 7)]) {
        let tableau = pair.tableau();
        for (row, node) in tableau.rows.iter().zip(tableau.nodes) {
            assert!((row.iter().sum::<f64>() - node).abs() < 1e-14, "{pair:?}");
        }
        assert_eq!(order_of(tableau, tableau.weights, 1.0), order);
        assert_eq!(tableau.order, order);
        assert_eq!(order_of(tableau, tableau.error, 0.0), embedded);
        if !tableau.second_error.is_empty() {
            assert_eq!(order_of(tableau, tableau.second_error, 0.0), embedded);
        }
        for theta in [0.15, 0.3, 0.45, 0.6, 0.75, 0.9]
            .into_iter()
            .filter(|_| order < 8)
        {
            let value = |row: &&[f64]| row.iter().rfold(0.0, |sum, c| (sum + c) * theta);
            let b: Vec<f64> = tableau.dense.iter().map(value).collect();
            assert_eq!(order_of(tableau, &b, theta), order, "{pair:?}");
        }
    }
}

/// The errors of the solution, the interpolant and its slope in one step on y' = -2ty², which has
/// the solutions 1/(t² + c).
fn local_errors(pair: Pair, n: usize, h: f64) -> [f64; 3] {
    let exact = |t: f64| (1..=n).map(move |c| 1.0 / (t * t + c as f64));
    let mut f = |t: f64, y: &mut [f64], slope: &mut [f64]| {
        slope
            .iter_mut()
            .zip(y)
            .for_each(|(slope, y)| *slope = -2.0 * t * *y * *y);
    };
    let error = |got: &[f64], want: Vec<f64>| {
        got.iter()
            .zip(want)
            .map(|(a, b)| (a - b).abs())
            .sum::<f64>()
    };
    let (t, theta) = (0.7, 0.4);
    let y: Vec<f64> = exact(t).collect();
    let mut stages = vec![f64::NAN; pair.dense_stages() * n];
    let (mut value, mut other) = (vec![f64::NAN; n], vec![f64::NAN; n]);
    f(t, &mut y.clone(), &mut stages);
    pair.attempt(
        &mut f,
        (t, t + h),
        &y,
        &mut stages,
        [&mut value, &mut other],
    );
    let at_end = error(&value, exact(t + h).collect());
    pair.extend(&mut f, (t, h), &y, &mut stages, &mut other);
    pair.interpolate(theta, h, &y, &stages, &mut value);
    pair.interpolate_slope(theta, n, &stages, &mut other);
    let t = t + theta * h;
    let slopes = exact(t).map(|y| -2.0 * t * y * y).collect();
    [
        at_end,
        error(&value, exact(t).collect()),
        error(&other, slopes),
    ]
}

#[test]
fn the_compiled_steps_converge_at_their_orders() {
    for (pair, h) in PAIRS.into_iter().zip([0.02, 0.02, 0.04, 0.125]) {
        for n in [1, 11] {
            let (coarse, fine) = (local_errors(pair, n, h), local_errors(pair, n, h / 2.0));
            let order = pair.tableau().order as f64;
            let checked = if pair.tableau().dense.is_empty() {
                1
            } else {
                3
            };
            for (i, power) in [order + 1.0, order + 1.0, order]
                .iter()
                .enumerate()
                .take(checked)
            {
                let measured = (coarse[i] / fine[i]).log2();
                assert!(measured > power - 0.5, "{pair:?}, {n}, {i}: {measured}");
            }
        }
    }
}
