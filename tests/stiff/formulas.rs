//! Each method has its order, and its mesh values satisfy its published difference equation.

use quadode::ode::stiff::{Method, Options, Solver};
use std::cell::RefCell;

fn options(method: Method, steps: usize, rtol: f64, atol: f64) -> Options {
    let mut options = Options::new(rtol, atol);
    options.method = method;
    options.max_order = Some(steps);
    options
}

/// The error and the steps for a solution that goes round the unit circle. It attracts its
/// neighbours, so the start is forgotten, and the error keeps the same size all the way round.
fn circle(options: Options) -> (f64, usize) {
    const END: f64 = 20.0;
    let rates = |t: f64, y: &[f64], g: &mut [f64]| {
        let (sin, cos) = t.sin_cos();
        g[0] = (cos - y[0]).exp_m1() - sin;
        g[1] = (sin - y[1]).exp_m1() + cos;
    };
    let mut solver = Solver::explicit(rates, 0.0, &[1.0, 0.0], options).unwrap();
    while solver.step(END).unwrap() < END {}
    let (y, (sin, cos)) = (solver.y(), solver.t().sin_cos());
    ((y[0] - cos).hypot(y[1] - sin), solver.statistics().steps)
}

/// The power of 2 by which the error falls when the step `h` is halved. The tolerance is just
/// loose enough to allow that step.
fn observed_order(method: Method, k: usize, h: f64) -> f64 {
    let [coarse, fine] = [h, h / 2.0].map(|h| {
        let room = if method == Method::Blend { 1.0 } else { 4.0 };
        let mut options = options(method, k, 0.0, room * h.powi(k as i32 + 1));
        options.max_step = Some(h);
        circle(options).0
    });
    (coarse / fine).log2()
}

#[test]
fn backward_formulas_of_k_steps_have_order_k() {
    for method in [Method::Bdf, Method::FixedLeadingCoefficient] {
        for k in 1..=5 {
            let order = observed_order(method, k, 0.05);
            assert!((order - k as f64).abs() < 0.15, "{method:?}, {k}: {order}");
        }
    }
}

/// With more steps, the error reaches rounding before the highest order becomes the best.
#[test]
fn blends_of_k_steps_have_order_k_plus_one() {
    for k in 1..=8 {
        let order = observed_order(Method::Blend, k, 0.025 * k as f64);
        assert!((order - (k + 1) as f64).abs() < 0.15, "{k}: {order}");
    }
}

#[test]
fn the_highest_blends_pay_at_tight_tolerances() {
    let [middle, highest] = [6, 11].map(|k| {
        let (error, steps) = circle(options(Method::Blend, k, 0.0, 1e-13));
        assert!(error < 1e-10, "{k}: {error}");
        steps
    });
    assert!(2 * highest < middle, "{highest} steps, against {middle}");
}

/// y' = λ (y - e^-t) - e^-t, which is linear, so that one iteration with a new matrix solves a step.
fn forced(lambda: f64, t: f64, y: f64) -> f64 {
    lambda * (y - (-t).exp()) - (-t).exp()
}

#[derive(Clone, Copy)]
struct Point {
    t: f64,
    y: f64,
    /// Where the equation was first evaluated at this t.
    predicted: f64,
    has_new_matrix: bool,
}

/// The mesh from 0 to `end`, with the newest point first.
fn mesh(lambda: f64, options: Options, end: f64) -> Vec<Point> {
    let trials = RefCell::new(Vec::new());
    let rates = |t: f64, y: &[f64], g: &mut [f64]| {
        trials.borrow_mut().push((t, y[0]));
        g[0] = forced(lambda, t, y[0]);
    };
    let mut solver = Solver::explicit(rates, 0.0, &[1.0], options).unwrap();
    let mut points = Vec::new();
    while solver.t() < end {
        let matrices = solver.statistics().factorisations;
        let t = solver.step(end).unwrap();
        let trial = trials.take().into_iter().find(|trial| trial.0 == t);
        points.push(Point {
            t,
            y: solver.y()[0],
            predicted: trial.unwrap().1,
            has_new_matrix: solver.statistics().factorisations > matrices,
        });
    }
    points.reverse();
    points
}

/// The value and the slope at `t` of the polynomial through `points`, by Neville's scheme.
fn through(points: &[Point], t: f64) -> (f64, f64) {
    let [first, .., last] = points else {
        return (points[0].y, 0.0);
    };
    let (a, b) = (
        through(&points[..points.len() - 1], t),
        through(&points[1..], t),
    );
    let (to_last, to_first, span) = (t - last.t, t - first.t, first.t - last.t);
    (
        (to_last * a.0 - to_first * b.0) / span,
        (a.0 - b.0 + to_last * a.1 - to_first * b.1) / span,
    )
}

/// A mesh that ends in a long run of steps of this size, at the highest order allowed.
fn even_mesh(method: Method, k: usize, lambda: f64, h: f64) -> Vec<Point> {
    let room = if method == Method::Blend { 2.0 } else { 20.0 };
    let mut options = options(method, k, room * h.powi(k as i32 + 1), 0.0);
    options.max_step = Some(h);
    let points = mesh(lambda, options, 6.0);
    assert!((points[0].t - points[30].t - 30.0 * h).abs() < 1e-12);
    points
}

#[test]
fn bdf_makes_the_slope_of_the_interpolant_satisfy_the_equation() {
    const LAMBDA: f64 = -10.0;
    for k in 1..=5 {
        let points = even_mesh(Method::Bdf, k, LAMBDA, 0.1);
        let Point { t, y, .. } = points[0];
        let defect = |k: usize| (through(&points[..=k], t).1 - forced(LAMBDA, t, y)).abs();
        assert!(defect(k) < 1e-4 * defect(k + 1), "{k}: {:e}", defect(k));
    }
}

#[test]
fn a_blend_is_adams_less_gamma_h_j_times_bdf() {
    const LAMBDA: f64 = -20.0;
    const H: f64 = 0.1;
    let adams_moulton: [(&[f64], f64, f64); 4] = [
        (&[1.0, 1.0], 2.0, 1.5 - std::f64::consts::SQRT_2),
        (&[5.0, 8.0, -1.0], 12.0, 0.125),
        (&[9.0, 19.0, -5.0, 1.0], 24.0, 0.1219),
        (&[251.0, 646.0, -264.0, 106.0, -19.0], 720.0, 0.1284997),
    ];
    for (k, (weights, denominator, gamma)) in (1..).zip(adams_moulton) {
        let points = even_mesh(Method::Blend, k, LAMBDA, H);
        let rate = |point: &Point| forced(LAMBDA, point.t, point.y);
        let sum: f64 = weights.iter().zip(&points).map(|(w, p)| w * rate(p)).sum();
        let adams = points[1].y - points[0].y + H * sum / denominator;
        let backward = H * (rate(&points[0]) - through(&points[..=k], points[0].t).1);
        let ratio = adams / (gamma * H * LAMBDA * backward);
        // Only for one step is the squared matrix exact; otherwise the iteration leaves a little.
        let slack = if k == 1 { 1e-5 } else { 0.12 };
        assert!((ratio - 1.0).abs() < slack, "{k}: {ratio}");
    }
}

/// The pieces of k + 2 points of an uneven mesh in which the step grew, `ago` steps before the last.
fn after_growth(method: Method, k: usize, ago: usize) -> Vec<Vec<Point>> {
    let points = mesh(MILD, options(method, k, 0.0, uneven_tolerance(k)), 12.0);
    let has_grown = |p: &[Point]| p[0].t - p[1].t > 1.05 * (p[1].t - p[2].t);
    // By t = 1 the order has risen to k.
    let pieces = points
        .windows(k + 2)
        .filter(|p| p[0].t > 1.0 && has_grown(&p[ago..]));
    pieces.map(<[Point]>::to_vec).collect()
}

const MILD: f64 = -10.0;

fn uneven_tolerance(k: usize) -> f64 {
    10f64.powi(-2 * k as i32 - 3)
}

/// The constant-coefficient formulas go on from interpolated values instead.
#[test]
fn only_the_fixed_leading_coefficient_predictor_passes_through_the_actual_mesh() {
    for k in 2..=5 {
        let [fixed, constant] = [Method::FixedLeadingCoefficient, Method::Bdf].map(|method| {
            let gap = |p: &Vec<Point>| (through(&p[1..], p[0].t).0 - p[0].predicted).abs();
            after_growth(method, k, 1)
                .iter()
                .map(gap)
                .fold(0.0, f64::max)
                / uneven_tolerance(k)
        });
        assert!(
            fixed < 0.1 * constant && fixed < 0.01,
            "{k}: {fixed}, {constant}"
        );
    }
}

/// The corrector's slope differs from the predictor's by (1 + 1/2 + ... + 1/k)/h times the
/// correction, whatever the mesh.
#[test]
fn the_leading_coefficient_is_fixed() {
    for k in 2..=5 {
        let leading: f64 = (1..=k).map(|j| 1.0 / j as f64).sum();
        let mut pieces = after_growth(Method::FixedLeadingCoefficient, k, 0);
        pieces.retain(|p| p[0].has_new_matrix);
        assert!(!pieces.is_empty());
        for p in pieces {
            let (Point { t, y, .. }, h) = (p[0], p[0].t - p[1].t);
            let (value, slope) = through(&p[1..], t);
            let observed = h * (forced(MILD, t, y) - slope) / (y - value);
            assert!((observed / leading - 1.0).abs() < 0.005, "{k}: {observed}");
        }
    }
}
