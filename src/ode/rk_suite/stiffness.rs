//! Whether stability is what limits the step (Shampine, "Diagnosing stiffness for Runge-Kutta
//! methods", SIAM J. Sci. Stat. Comput. 12, 1991).
//!
//! A power iteration on differences of f finds the Jacobian's dominant eigenvalue λ. The problem is
//! stiff if that mode decays, and hλ is near the edge of the formula's region of stability.

use super::Method;
use super::track::Track;
use crate::memory::try_vec;
use crate::ode::stepper::{Rhs, all_finite};

/// The real and imaginary parts.
type Complex = (f64, f64);

const MOST_ITERATIONS: usize = 20;
/// The relative change in λ at which the iteration stops.
const AGREEMENT: f64 = 0.005;
/// About the square root of the unit round-off.
const PERTURBATION: f64 = 1.5e-8;
/// A relative residual below this is the noise of the differences.
const NOISE: f64 = 1e-5;
/// A product beyond this says that the scaling is useless, and could overflow when squared.
const LARGEST_PRODUCT: f64 = 1e100;
/// A step is limited by stability if it would be unstable when lengthened by one of these factors.
const MARGINS: [f64; 3] = [1.0, 1.1, 1.25];
/// The least -Re λ / |λ| of a decaying mode. Near the imaginary axis, accuracy and stability limit
/// the step alike.
const LEAST_DAMPING: f64 = 0.01;

/// The dominant eigenvalue at the track's point, if it is what limits the signed step `h`.
pub(super) fn limiting_eigenvalue(
    f: &mut Rhs<'_>,
    method: Method,
    track: &Track,
    thresholds: &[f64],
    h: f64,
) -> Option<Complex> {
    let n = thresholds.len();
    let mut storage = try_vec(0.0, 5 * n).ok()?;
    let (point, vectors) = storage.split_at_mut(n);
    // A huge threshold switches a component's error test off, and says nothing of its size.
    let size = |i: usize| {
        track.y[i]
            .abs()
            .max(track.other_y[i].abs())
            .max(thresholds[i].min(1.0))
    };
    // hJv, in coordinates scaled by those sizes.
    let mut multiply = |v: &[f64], product: &mut [f64]| {
        for i in 0..n {
            point[i] = track.y[i] + PERTURBATION * size(i) * v[i];
        }
        f(track.t, point, product);
        for (i, entry) in product.iter_mut().enumerate() {
            *entry = (*entry - track.slope[i]) * h / PERTURBATION / size(i);
        }
        all_finite(product) && product.iter().all(|x| x.abs() < LARGEST_PRODUCT)
    };
    let (re, im) = dominant_eigenvalue(&mut multiply, vectors)?;
    let decays = -re > LEAST_DAMPING * re.hypot(im);
    let unstable = |margin: &f64| is_unstable(method, (margin * re, margin * im));
    (decays && MARGINS.iter().any(unstable)).then(|| (re / h, im / h.abs()))
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Scales `v` to length 1, unless it is zero, and returns its former length.
fn normalise(v: &mut [f64]) -> f64 {
    let length = dot(v, v).sqrt();
    if length > 0.0 {
        v.iter_mut().for_each(|x| *x /= length);
    }
    length
}

/// The power method, with Ritz values from the plane of two successive iterates, so that it also
/// converges to a complex pair. `vectors` is room for four.
fn dominant_eigenvalue(
    multiply: &mut dyn FnMut(&[f64], &mut [f64]) -> bool,
    vectors: &mut [f64],
) -> Option<Complex> {
    const GOLDEN_RATIO: f64 = 1.618033988749895;
    let n = vectors.len() / 4;
    let (first, second) = vectors.split_at_mut(2 * n);
    let ((u, ju), (v, jv)) = (first.split_at_mut(n), second.split_at_mut(n));
    // An irregular start, which no symmetry of the problem makes orthogonal to the dominant mode.
    for (i, u) in (1..).zip(u.iter_mut()) {
        *u = (GOLDEN_RATIO * (i as f64).powi(2)).fract() - 0.5;
    }
    let mut last: Option<Complex> = None;
    for _ in 0..MOST_ITERATIONS {
        (normalise(u) > 0.0 && multiply(u, ju)).then_some(())?;
        let along = dot(u, ju);
        for i in 0..n {
            v[i] = ju[i] - along * u[i];
        }
        let across = normalise(v);
        let (re, im) = if across <= NOISE * along.abs() {
            u.copy_from_slice(ju);
            (along, 0.0)
        } else {
            multiply(v, jv).then_some(())?;
            let root = larger_eigenvalue([[along, dot(u, jv)], [across, dot(v, jv)]]);
            let length = along.hypot(across);
            for i in 0..n {
                u[i] = along / length * ju[i] + across / length * jv[i];
            }
            root
        };
        if last.is_some_and(|last| (re - last.0).hypot(im - last.1) <= AGREEMENT * re.hypot(im)) {
            return Some((re, im));
        }
        last = Some((re, im));
    }
    None
}

fn larger_eigenvalue([[a, b], [c, d]]: [[f64; 2]; 2]) -> Complex {
    let mean = 0.5 * (a + d);
    let discriminant = 0.25 * (a - d) * (a - d) + b * c;
    let root = discriminant.abs().sqrt();
    if discriminant >= 0.0 {
        (mean + root.copysign(mean), 0.0)
    } else {
        (mean, root)
    }
}

/// Whether a step with hλ = `z` magnifies the solution of y' = λy.
fn is_unstable(method: Method, z: Complex) -> bool {
    /// No explicit formula of so few stages is stable beyond this, where its polynomial could overflow.
    const FAR: f64 = 1e3;
    if z.0.hypot(z.1) > FAR {
        return true;
    }
    let tableau = method.pair().tableau();
    let advance = |weights: &[f64], stages: &[Complex]| {
        let terms = weights.iter().zip(stages);
        let (re, im) = terms.fold((0.0, 0.0), |sum, (w, k)| (sum.0 + w * k.0, sum.1 + w * k.1));
        (1.0 + z.0 * re - z.1 * im, z.0 * im + z.1 * re)
    };
    let mut stages = Vec::new();
    for row in &tableau.rows[..tableau.stages] {
        stages.push(advance(row, &stages));
    }
    let (re, im) = advance(tableau.weights, &stages);
    re.hypot(im) > 1.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_real_stability_intervals_are_the_published_ones() {
        for (method, edge) in [
            (Method::Order3, 2.51),
            (Method::Order5, 3.99),
            (Method::Order8, 5.17),
        ] {
            assert!(!is_unstable(method, (0.02 - edge, 0.0)), "{method:?}");
            assert!(is_unstable(method, (-0.02 - edge, 0.0)), "{method:?}");
        }
    }

    #[test]
    fn real_and_complex_eigenvalues_are_found() {
        let cases = [
            (
                [[-1.0, 50.0, 0.0], [0.0, -9.0, 3.0], [0.0, 0.0, 2.0]],
                (-9.0, 0.0),
            ),
            (
                [[-3.0, 40.0, 1.0], [-0.4, -3.0, 1.0], [0.0, 0.0, -1.0]],
                (-3.0, 4.0),
            ),
            (
                [[2.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 2.0]],
                (2.0, 0.0),
            ),
        ];
        for (matrix, (re, im)) in cases {
            let mut multiply = |v: &[f64], product: &mut [f64]| {
                product.copy_from_slice(&matrix.map(|row| dot(&row, v)));
                true
            };
            let found = dominant_eigenvalue(&mut multiply, &mut [0.0; 12]).unwrap();
            assert!((found.0 - re).hypot(found.1 - im) < 0.02, "{found:?}");
        }
    }
}
