//! Stored nodes and weights on [-1, 1], from the generator in `tools/quadrature_tables/`.

pub mod chebyshev;
pub mod gauss;
pub mod kronrod;
pub mod patterson;

/// Symmetric rules, each of which keeps all the nodes of the one before.
pub struct NestedRules {
    /// The non-negative nodes: those of the first rule, ascending, then those that the second adds,
    /// and so on. Each stands for the pair ±x, except 0, which is a single node.
    pub nodes: &'static [f64],
    /// For each rule, the weights of as many of the first nodes as it uses.
    pub weights: &'static [&'static [f64]],
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rule's error on the Legendre polynomial of each degree below `count`.
    fn legendre_errors(nodes: &[f64], weights: &[f64], count: usize) -> Vec<f64> {
        let mut sums = vec![0.0; count];
        sums[0] = -2.0;
        for (&node, weight) in nodes.iter().zip(weights) {
            for x in [node, -node]
                .into_iter()
                .take(if node == 0.0 { 1 } else { 2 })
            {
                let (mut previous, mut current) = (0.0, 1.0);
                for (k, sum) in (0..).map(f64::from).zip(&mut sums) {
                    *sum += weight * current;
                    let next = ((2.0 * k + 1.0) * x * current - k * previous) / (k + 1.0);
                    (previous, current) = (current, next);
                }
            }
        }
        sums
    }

    #[test]
    fn every_rule_has_its_degree_of_exactness() {
        use kronrod::*;
        let families = [
            GAUSS_7,
            GAUSS_10,
            GAUSS_15,
            GAUSS_20,
            GAUSS_25,
            GAUSS_30,
            patterson::PATTERSON,
        ];
        for (family, gauss_points) in families.iter().zip([7, 10, 15, 20, 25, 30, 1]) {
            let (mut points, mut added) = (gauss_points, gauss_points);
            for weights in family.weights {
                assert_eq!(weights.len(), usize::div_ceil(points, 2));
                // Each free node gains a degree, and symmetry makes the degree odd.
                let degree = (points + added - 1) | 1;
                let errors = legendre_errors(family.nodes, weights, degree + 2);
                let worst = errors[..=degree]
                    .iter()
                    .fold(0.0, |worst, e| e.abs().max(worst));
                assert!(worst < 2e-15, "{points} points: {worst:e}");
                // The large Patterson rules miss the next degree by less than rounding.
                assert!(
                    errors[degree + 1].abs() > 1e-13 || points > 63,
                    "{points} points"
                );
                added = points + 1;
                points += added;
            }
        }
    }

    #[test]
    fn the_chebyshev_points_are_cosines() {
        for (k, cosine) in (0..).zip(chebyshev::COSINES) {
            let angle = f64::from(k) * std::f64::consts::PI / 24.0;
            assert!((cosine - angle.cos()).abs() < 3e-16);
        }
    }
}
