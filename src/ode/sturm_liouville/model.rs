//! A model of the equation, made from the coefficients that one shot has already sampled.
//!
//! Where there are several wells the miss-distance is a staircase, and Newton's method sees only
//! the well that the legs meet in. The model sees them all. Its coefficients are linear in λ and
//! constant on each half of a step, so it is solved exactly, with no further evaluation (Pruess,
//! SIAM J. Numer. Anal. 10, 1973). It only proposes trial values: the bracket rests on real shots.

use super::leg::Node;
use super::pruefer::Slab;
use crate::memory::try_vec;
use std::f64::consts::PI;

/// The bisections of an interval, which take it to about the model's own error.
const BISECTIONS: usize = 20;
/// Within these bounds on the integrals over a slab, nothing can overflow.
const LARGEST: f64 = 1e60;

/// The equation near the `lambda` of the shot that left these `meshes`.
pub(super) struct Model<'a> {
    pub meshes: &'a [Vec<Node>; 2],
    pub lambda: f64,
    pub index: f64,
}

/// The model's eigenvalue, and the mesh point where its eigenfunction is largest.
pub(super) struct Prediction {
    pub lambda: f64,
    /// Its distance from the shot.
    pub step: f64,
    pub peak: f64,
}

impl Prediction {
    /// No prediction. An `Option` would leave stale bits, on which a comparison can trap.
    pub const NONE: Self = Self {
        lambda: 0.0,
        step: f64::INFINITY,
        peak: 0.0,
    };
}

impl Model<'_> {
    /// The eigenvalue, if it lies between `a` and `b`.
    pub fn predict(&self, [mut a, mut b]: [f64; 2]) -> Prediction {
        let is_moderate = |slab: Slab| {
            let sizes = [
                slab.compliance,
                slab.compliance.recip(),
                slab.potential,
                slab.weight,
            ];
            sizes.iter().all(|size| size.abs() < LARGEST)
        };
        let reach = (a - self.lambda).abs().max((b - self.lambda).abs());
        if reach > LARGEST || !self.steps().flat_map(|(_, slabs)| slabs).all(is_moderate) {
            return Prediction::NONE;
        }
        let at_a = self.overshoots(a);
        if at_a == self.overshoots(b) {
            return Prediction::NONE;
        }
        for _ in 0..BISECTIONS {
            let middle = a + 0.5 * (b - a);
            match self.overshoots(middle) == at_a {
                true => a = middle,
                false => b = middle,
            }
        }
        let lambda = a + 0.5 * (b - a);
        let step = (lambda - self.lambda).abs();
        let at = |peak| Prediction { lambda, step, peak };
        self.peak(lambda).map_or(Prediction::NONE, at)
    }

    /// The right end and the two halves of each step, in ascending order.
    fn steps(&self) -> impl DoubleEndedIterator<Item = (f64, [Slab; 2])> {
        let [left, right] = self.meshes;
        let backward = right.windows(2).rev().map(|pair| {
            let [first, second] = pair[1].halves;
            (pair[0].point.x, [second, first])
        });
        let forward = left[1..].iter().map(|node| (node.point.x, node.halves));
        forward.chain(backward)
    }

    /// The boundary condition on one side, with x measured into the range.
    fn start(&self, side: usize) -> Ray {
        let point = self.meshes[side][0].point;
        let (sine, cosine) = (0.5 * point.angle).sin_cos();
        let inward = if side == 0 { 1.0 } else { -1.0 };
        Ray {
            y: sine.abs(),
            flux: inward * cosine * point.scale,
            zeros: 0.0,
        }
    }

    /// Whether the solution from the left end turns farther than the eigenfunction does.
    fn overshoots(&self, lambda: f64) -> bool {
        let (mut ray, end) = (self.start(0), self.start(1));
        for slab in self.steps().flat_map(|(_, slabs)| slabs) {
            ray.cross(slab, lambda - self.lambda);
        }
        let is_past_end = ray.flux * end.y + end.flux * ray.y < 0.0;
        ray.zeros + f64::from(is_past_end) > self.index
    }

    /// Where the product of the solutions from the two ends is largest, as in a survey.
    fn peak(&self, lambda: f64) -> Option<f64> {
        let mut heights = try_vec(0.0, self.steps().count()).ok()?;
        let climber = |side| {
            let (mut ray, mut level) = (self.start(side), 0.0);
            move |slabs: [Slab; 2]| {
                for slab in slabs {
                    let (growth, exponent) = ray.cross(slab, lambda - self.lambda);
                    level += growth.ln() + ln_cosh(exponent);
                }
                level + ray.y.max(f64::MIN_POSITIVE).ln()
            }
        };
        let (mut forward, mut backward) = (climber(0), climber(1));
        for (height, (_, slabs)) in heights.iter_mut().zip(self.steps()) {
            *height = forward(slabs);
        }
        let inner = heights.split_last_mut()?.1;
        for (height, (_, [first, second])) in inner.iter_mut().rev().zip(self.steps().rev()) {
            *height += backward([second, first]);
        }
        let points = inner.iter().zip(self.steps());
        let (_, (x, _)) = points.max_by(|a, b| a.0.total_cmp(b.0))?;
        Some(x)
    }
}

fn ln_cosh(x: f64) -> f64 {
    x + (0.5 + 0.5 * (-2.0 * x).exp()).ln()
}

/// The direction of (y, p y'), with y kept positive by counting its zeros.
struct Ray {
    y: f64,
    flux: f64,
    zeros: f64,
}

impl Ray {
    /// Crosses `slab`, with λ moved by `shift`. For the result (g, e), the solution has grown by
    /// the factor g cosh e.
    fn cross(&mut self, slab: Slab, shift: f64) -> (f64, f64) {
        let potential = slab.potential + shift * slab.weight;
        let squared = slab.compliance * potential;
        let phase = squared.abs().sqrt().max(f64::EPSILON);
        let (sine, cosine, exponent) = if squared > 0.0 {
            let half_turns = (phase / PI).floor();
            self.zeros += half_turns;
            let (sine, cosine) = (phase - PI * half_turns).sin_cos();
            (sine, cosine, 0.0)
        } else {
            (phase.tanh(), 1.0, phase)
        };
        let y = cosine * self.y + sine / phase * slab.compliance * self.flux;
        let flux = cosine * self.flux - sine / phase * potential * self.y;
        let changes_sign = y < 0.0 || (y == 0.0 && flux < 0.0);
        let size = (y.abs() + flux.abs()).max(f64::MIN_POSITIVE);
        self.zeros += f64::from(changes_sign);
        self.y = y.abs() / size;
        self.flux = if changes_sign { -flux } else { flux } / size;
        (size, exponent)
    }
}
