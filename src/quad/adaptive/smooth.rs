//! Integration of smooth functions without subdivision, by nested rules of 10, 21, 43 and 87 points.

use super::integrand::Counted;
use super::kronrod::Sums;
use super::outcome::{Attempt, ensure};
use super::partition::centre_and_radius;
use super::{Cause, Error, Integral, Integrand, Tolerance};
use crate::quad::tables::kronrod::GAUSS_10;

/// The non-negative nodes of the last rule.
const NODES: usize = GAUSS_10.nodes.len();

/// The integral of `f` from `a` to `b` by the first of the rules of 21, 43 and 87 points that meets
/// the tolerance (QNG). Each reuses all the values of the one before.
pub fn integrate_smooth(
    f: impl Integrand,
    a: f64,
    b: f64,
    tolerance: Tolerance,
) -> Result<Integral, Error> {
    let mut f = Counted::new(f);
    let attempt = climb(&mut f, a, b, tolerance).unwrap_or_else(Attempt::from);
    attempt.conclude(f.evaluations)
}

fn climb(f: &mut dyn Integrand, a: f64, b: f64, tolerance: Tolerance) -> Result<Attempt, Cause> {
    let is_finite = a.is_finite() && b.is_finite() && tolerance.is_finite();
    ensure(is_finite, "the limits and tolerances must be finite")?;
    if a == b {
        return Ok(Attempt::ZERO);
    }
    let mut samples = Samples::new(a, b);
    let mut sums = Sums {
        lower: 0.0,
        higher: 0.0,
        magnitude: 0.0,
        deviation: 0.0,
    };
    let mut attempt = Attempt::ZERO;
    for (level, pair) in GAUSS_10.weights.windows(2).enumerate() {
        samples.extend(f, pair[1].len());
        sums.lower = samples.sum(pair[0], |y| y);
        sums.higher = samples.sum(pair[1], |y| y);
        // The first rule is accurate enough for the scales of the error estimate.
        if level == 0 {
            sums.magnitude = samples.sum(pair[1], f64::abs);
            sums.deviation = samples.sum(pair[1], |y| (y - 0.5 * sums.higher).abs());
        }
        let estimate = sums
            .estimate(samples.radius)
            .filter(|estimate| estimate.value.is_finite());
        let estimate =
            estimate.ok_or_else(|| Cause::of_samples(&samples.points, &samples.values))?;
        let cause = (estimate.error > tolerance.bound(estimate.value)).then_some(Cause::Limit);
        attempt = Attempt {
            value: estimate.value,
            error: estimate.error,
            cause,
        };
        if cause.is_none() {
            break;
        }
    }
    Ok(attempt)
}

/// The values at the first `nodes` nodes: each positive node's pair side by side, the centre alone.
struct Samples {
    centre: f64,
    radius: f64,
    nodes: usize,
    count: usize,
    points: [f64; 2 * NODES - 1],
    values: [f64; 2 * NODES - 1],
}

impl Samples {
    fn new(a: f64, b: f64) -> Self {
        let (centre, radius) = centre_and_radius(a, b);
        let zeros = [0.0; 2 * NODES - 1];
        Self {
            centre,
            radius,
            nodes: 0,
            count: 0,
            points: zeros,
            values: zeros,
        }
    }

    fn extend(&mut self, f: &mut dyn Integrand, nodes: usize) {
        let start = self.count;
        for &node in &GAUSS_10.nodes[self.nodes..nodes] {
            self.points[self.count] = self.centre - self.radius * node;
            self.count += usize::from(node != 0.0);
            self.points[self.count] = self.centre + self.radius * node;
            self.count += 1;
        }
        self.nodes = nodes;
        f.evaluate(
            &self.points[start..self.count],
            &mut self.values[start..self.count],
        );
    }

    /// The rule with these `weights`, applied to `map` of the values.
    fn sum(&self, weights: &[f64], map: impl Fn(f64) -> f64) -> f64 {
        let mut values = self.values.iter().map(|&y| map(y));
        let terms = weights.iter().zip(GAUSS_10.nodes).map(|(weight, &node)| {
            weight
                * values
                    .by_ref()
                    .take(if node == 0.0 { 1 } else { 2 })
                    .sum::<f64>()
        });
        terms.sum()
    }
}
