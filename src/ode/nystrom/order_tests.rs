//! The order conditions of the Nystrom formulas (Hairer, Norsett and Wanner, section II.14).

use super::interpolant::Interpolant;
use super::tableau::{ORDER_6, ORDER_12, Tableau};

/// An elementary differential. Along the exact solution it contributes `exact` × s^`degree` to
/// f(t + sh), and to the stages it contributes `stages`.
#[derive(Clone)]
struct Tree {
    degree: i32,
    exact: f64,
    stages: Vec<f64>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Every tree of degree up to `most`: the products of y' and of trees integrated twice.
fn trees(tableau: &Tableau, most: i32) -> Vec<Tree> {
    let stages = vec![1.0; tableau.nodes.len()];
    let mut products = vec![Tree {
        degree: 0,
        exact: 1.0,
        stages,
    }];
    for degree in 1..=most {
        let integrated = products.iter().filter(|tree| tree.degree == degree - 2);
        let mut factors: Vec<_> = integrated
            .map(|tree| Tree {
                degree,
                exact: tree.exact / f64::from(degree * (degree - 1)),
                stages: tableau
                    .coupling
                    .iter()
                    .map(|row| dot(row, &tree.stages))
                    .collect(),
            })
            .collect();
        if degree == 1 {
            factors.push(Tree {
                degree,
                exact: 1.0,
                stages: tableau.nodes.to_vec(),
            });
        }
        for factor in factors {
            let mut index = 0;
            while let Some(tree) = products.get(index) {
                if tree.degree + degree <= most {
                    products.push(Tree {
                        degree: tree.degree + degree,
                        exact: tree.exact * factor.exact,
                        stages: tree
                            .stages
                            .iter()
                            .zip(&factor.stages)
                            .map(|(a, b)| a * b)
                            .collect(),
                    });
                }
                index += 1;
            }
        }
    }
    products
}

/// The exact contributions of a tree to y and y' at s.
fn integrals(tree: &Tree, s: f64) -> (f64, f64) {
    let power = tree.degree + 1;
    let velocity = tree.exact * s.powi(power) / f64::from(power);
    (velocity * s / f64::from(power + 1), velocity)
}

/// The orders in y and y' of a formula whose errors on a tree are `errors`.
fn orders(tableau: &Tableau, errors: impl Fn(&Tree) -> (f64, f64)) -> (i32, i32) {
    const ROUNDING: f64 = 2e-14;
    let (mut position, mut velocity) = (i32::MAX, i32::MAX);
    for tree in trees(tableau, 13) {
        let (in_position, in_velocity) = errors(&tree);
        if in_position.abs() > ROUNDING {
            position = position.min(tree.degree + 1);
        }
        if in_velocity.abs() > ROUNDING {
            velocity = velocity.min(tree.degree);
        }
    }
    (position, velocity)
}

#[test]
fn the_pairs_have_their_orders() {
    for (tableau, order) in [(&ORDER_6, 6), (&ORDER_12, 12)] {
        let main = orders(tableau, |tree| {
            let (y, velocity) = integrals(tree, 1.0);
            (
                dot(tableau.position, &tree.stages) - y,
                dot(tableau.velocity, &tree.stages) - velocity,
            )
        });
        assert_eq!(main, (order, order));
        let (y, velocity) = orders(tableau, |tree| {
            (
                dot(tableau.position_error, &tree.stages),
                dot(tableau.velocity_error, &tree.stages),
            )
        });
        assert_eq!(y.min(velocity), tableau.estimate_order.into());
    }
}

#[test]
fn the_interpolant_has_orders_6_and_5() {
    for s in [0.2, 0.45, 0.9] {
        let found = orders(&ORDER_6, |tree| {
            let scratch = [&[f64::NAN], &tree.stages[..]].concat();
            let end = (
                dot(ORDER_6.position, &tree.stages),
                dot(ORDER_6.velocity, &tree.stages),
            );
            let (y, velocity) = Interpolant::new(1.0, s - 1.0).component(&scratch, 1, 0, end);
            let exact = integrals(tree, s);
            (y - exact.0, velocity - exact.1)
        });
        assert_eq!(found, (6, 5));
    }
}

#[test]
fn the_summaries_agree_with_the_coefficients() {
    for tableau in [&ORDER_6, &ORDER_12] {
        let gaps = tableau
            .nodes
            .iter()
            .flat_map(|a| tableau.nodes.iter().map(move |b| a - b));
        let closest = gaps.filter(|&gap| gap > 0.0).fold(1.0, f64::min);
        assert!((closest - tableau.closest_nodes).abs() < 1e-15);
        let last_row = [tableau.coupling[tableau.nodes.len() - 1], &[0.0]].concat();
        assert_eq!(last_row == tableau.position, tableau.last_stage_is_at_end);
    }
}
