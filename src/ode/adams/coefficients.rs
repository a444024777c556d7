//! The coefficients of the Adams formulas on an uneven mesh, in Krogh's modified divided
//! differences (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, III.5).
//!
//! With ψᵢ the distance from the new point back to the (i+1)th before it, and αᵢ = h/ψᵢ, difference
//! j enters the step with the weight gⱼ = ∫₀¹ Π_{i<j} (1 - αᵢu) du. A Gauss rule gives all of these
//! in one pass, as sums of positive terms, where the usual recurrence is quadratic in the order.
//! That makes it cheap to change the step at any time.

use crate::cpu::Isa;
use crate::lanes::Lanes;

pub(super) const MAX_ORDER: usize = 12;
/// The most differences that are kept.
pub(super) const DEPTH: usize = MAX_ORDER + 1;

/// The 8-point Gauss rule on [0, 1], which is exact to degree 15.
const NODES: [Lanes; 2] = [
    Lanes([
        0.019855071751231884,
        0.10166676129318664,
        0.2372337950418355,
        0.4082826787521751,
    ]),
    Lanes([
        0.591717321247825,
        0.7627662049581645,
        0.8983332387068134,
        0.9801449282487681,
    ]),
];
const WEIGHTS: [Lanes; 2] = [
    Lanes([
        0.05061426814518813,
        0.11119051722668724,
        0.15685332293894363,
        0.181341891689181,
    ]),
    Lanes([
        0.181341891689181,
        0.15685332293894363,
        0.11119051722668724,
        0.05061426814518813,
    ]),
];

/// The magnitudes of the error constants of the Adams-Moulton formulas with equal steps, by order.
/// They are the coefficients of -x / ln(1 - x), which gives the recurrence.
pub(super) const ERROR_CONSTANTS: [f64; DEPTH + 1] = {
    let mut constants = [1.0; DEPTH + 1];
    let mut order = 1;
    while order <= DEPTH {
        constants[order] = 1.0 / (order + 1) as f64;
        let mut lower = 1;
        while lower < order {
            constants[order] -= constants[lower] / (order + 1 - lower) as f64;
            lower += 1;
        }
        order += 1;
    }
    constants
};

/// The distances ψᵢ from a mesh point back to the earlier ones.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Spacing {
    distances: [f64; DEPTH],
    reciprocals: [f64; DEPTH],
}

/// The coefficients of one step.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Coefficients {
    /// βⱼ, which carries difference j from the old point to the new.
    pub scales: [f64; DEPTH],
    /// gⱼ.
    pub weights: [f64; DEPTH + 1],
    /// σⱼ, which turns the new difference j into what equal steps of this size would give.
    pub to_equal_steps: [f64; DEPTH + 1],
}

/// Integrates the products Π (1 - αᵢu) from 0 to a limit, one more factor at a time.
struct Products {
    nodes: [Lanes; 2],
    terms: [Lanes; 2],
}

impl Products {
    #[inline(always)]
    fn up_to(limit: f64) -> Self {
        let limit = Lanes::splat(limit);
        Self {
            nodes: [NODES[0] * limit, NODES[1] * limit],
            terms: [WEIGHTS[0] * limit, WEIGHTS[1] * limit],
        }
    }

    #[inline(always)]
    fn next(&mut self, isa: Isa, alpha: f64) -> f64 {
        let (slope, one) = (Lanes::splat(-alpha), Lanes::splat(1.0));
        self.terms[0] = self.terms[0] * self.nodes[0].mul_add(isa, slope, one);
        self.terms[1] = self.terms[1] * self.nodes[1].mul_add(isa, slope, one);
        (self.terms[0] + self.terms[1]).sum()
    }
}

impl Coefficients {
    /// Sets up a step of `size` that uses `points` points, the last of which has the spacing `old`,
    /// and stores the spacing of the new point.
    #[inline(always)]
    pub fn set(&mut self, isa: Isa, size: f64, points: usize, old: &Spacing, new: &mut Spacing) {
        let mut products = Products::up_to(1.0);
        let (mut distance, mut scale, mut to_equal, mut count) = (size, 1.0, 1.0, 0.0);
        (self.weights[0], self.to_equal_steps[0]) = (1.0, 1.0);
        for j in 0..points.min(DEPTH) {
            let reciprocal = distance.recip();
            let alpha = size * reciprocal;
            (new.distances[j], new.reciprocals[j]) = (distance, reciprocal);
            count += 1.0;
            to_equal *= count * alpha;
            self.scales[j] = scale;
            self.weights[j + 1] = products.next(isa, alpha);
            self.to_equal_steps[j + 1] = to_equal;
            scale *= distance * old.reciprocals[j];
            distance = old.distances[j] + size;
        }
    }
}

impl Spacing {
    /// The weights of differences `0..=order` in the integral over the last `fraction` of the step
    /// that led to this point.
    #[inline(always)]
    pub fn partial_weights(&self, isa: Isa, fraction: f64, order: usize) -> [f64; DEPTH] {
        let mut products = Products::up_to(fraction);
        let mut weights = [fraction; DEPTH];
        for (weight, reciprocal) in weights[1..=order].iter_mut().zip(self.reciprocals) {
            *weight = products.next(isa, self.distances[0] * reciprocal);
        }
        weights
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cpu::vectorized;

    #[test]
    fn the_rule_is_exact_to_degree_15() {
        let mut terms = WEIGHTS;
        for degree in 0..=15 {
            let integral = (terms[0] + terms[1]).sum();
            assert!((integral * f64::from(degree + 1) - 1.0).abs() < 1e-15);
            terms = [terms[0] * NODES[0], terms[1] * NODES[1]];
        }
    }

    #[test]
    fn equal_steps_give_the_classical_coefficients() {
        let (mut coefficients, mut spacing) = (Coefficients::default(), Spacing::default());
        for points in 1..=DEPTH {
            let old = spacing;
            vectorized(|isa| coefficients.set(isa, 0.3, points, &old, &mut spacing));
        }
        let g = coefficients.weights;
        assert!((g[4] - 251.0 / 720.0).abs() < 1e-15);
        for j in 1..=DEPTH {
            assert!((g[j - 1] - g[j] - ERROR_CONSTANTS[j]).abs() < 1e-15);
            assert!((coefficients.scales[j - 1] - 1.0).abs() < 1e-14);
            assert!((coefficients.to_equal_steps[j] - 1.0).abs() < 1e-14);
        }
    }
}
