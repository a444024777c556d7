//! Makes meshes, and carries a solution from one to another.
//!
//! The caller's points are in every mesh. The others are placed afresh each time, which undoes what
//! was wasted before a layer was resolved, and grades the steps smoothly, as the corrections need.

use super::Profile;
use super::ladder::Approximation;
use crate::memory::{OutOfMemory, try_vec};

/// The most by which a step is cut, and stretched, in one pass.
const MOST_REFINEMENT: f64 = 8.0;
const MOST_COARSENING: f64 = 2.0;
/// The most that the number of points is multiplied by in one pass.
const MOST_GROWTH: f64 = 2.0;
/// The most that the step changes, per unit of distance.
const GRADING: f64 = 0.25;
/// Points are no closer than this, relative to their size.
const LEAST_SPACING: f64 = 16.0 * f64::EPSILON;

/// `points` equally spaced points from `a` to `b`.
pub(crate) fn uniform(a: f64, b: f64, points: usize) -> Result<Vec<f64>, OutOfMemory> {
    subdivided(&[a, b], points - 1)
}

/// `x`, with each interval cut into `parts` equal ones. Points may coincide if it is very short.
pub(super) fn subdivided(x: &[f64], parts: usize) -> Result<Vec<f64>, OutOfMemory> {
    let mut finer = try_vec(x[x.len() - 1], (x.len() - 1) * parts + 1)?;
    for (points, ends) in finer.chunks_exact_mut(parts).zip(x.windows(2)) {
        let step = (ends[1] - ends[0]) / parts as f64;
        for (k, point) in points.iter_mut().enumerate() {
            *point = ends[0] + step * k as f64;
        }
    }
    Ok(finer)
}

/// Interpolates `old` at the points `x`: by cubics if its `slopes` are given, else linearly.
pub(super) fn transfer(
    old: &Profile,
    slopes: Option<&[f64]>,
    x: Vec<f64>,
) -> Result<Profile, OutOfMemory> {
    let n = old.dimension();
    let mut y = try_vec(0.0, n.saturating_mul(x.len()))?;
    let mut i = 0;
    for (&point, y) in x.iter().zip(y.chunks_exact_mut(n)) {
        while i + 2 < old.x.len() && old.x[i + 1] <= point {
            i += 1;
        }
        let h = old.x[i + 1] - old.x[i];
        let t = (point - old.x[i]) / h;
        for (y, k) in y.iter_mut().zip(i * n..) {
            let rise = old.y[k + n] - old.y[k];
            let bend = slopes.map_or(0.0, |f| {
                (1.0 - t) * (h * f[k] - rise) - t * (h * f[k + n] - rise)
            });
            *y = old.y[k] + t * (rise + (1.0 - t) * bend);
        }
    }
    Ok(Profile { x, y })
}

/// A mesh through the `fixed` points on which the error of `old` should fall to `aim`, with a number
/// of points in the range `least..=most`, unless they would be too close to tell apart.
pub(super) fn equidistributed(
    old: &Approximation,
    fixed: &[f64],
    aim: f64,
    (least, most): (usize, usize),
) -> Result<Vec<f64>, OutOfMemory> {
    let x = &old.profile.x;
    let steps = graded_steps(x, fixed, &refinements(old, aim)?)?;
    // The number of new intervals to the left of each old point.
    let mut count = try_vec(0.0, x.len())?;
    for i in 1..x.len() {
        count[i] = count[i - 1] + (x[i] - x[i - 1]) / logarithmic_mean(steps[i - 1], steps[i]);
    }
    let mut anchors = try_vec(0, fixed.len())?;
    for s in 1..fixed.len() {
        anchors[s] = anchors[s - 1] + x[anchors[s - 1]..].partition_point(|&x| x < fixed[s]);
    }
    let mut shares = try_vec(0.0, fixed.len() - 1)?;
    for (share, ends) in shares.iter_mut().zip(anchors.windows(2)) {
        *share = count[ends[1]] - count[ends[0]];
    }
    let total = allot(&mut shares, least - 1, most - 1);

    let mut mesh = Vec::new();
    mesh.try_reserve_exact(total + 1)?;
    for (&share, ends) in shares.iter().zip(anchors.windows(2)) {
        let (mut i, end) = (ends[0], ends[1]);
        let (start, spacing) = (count[i], (count[end] - count[i]) / share);
        mesh.push(x[i]);
        for k in 1..share as usize {
            let wanted = start + spacing * k as f64;
            while i + 1 < end && count[i + 1] <= wanted {
                i += 1;
            }
            let point = x[i] + distance(wanted - count[i], steps[i], steps[i + 1], x[i + 1] - x[i]);
            let gap = LEAST_SPACING * point.abs();
            if point - mesh[mesh.len() - 1] > gap && x[end] - point > gap {
                mesh.push(point);
            }
        }
    }
    mesh.push(x[x.len() - 1]);
    Ok(mesh)
}

/// How many new intervals each old one deserves.
///
/// If the error is proportional to the sum of the local errors, and cutting an interval into m
/// divides its share by `m^order`, then the fewest points result from m in proportion to the
/// `order + 1`th root of that share.
fn refinements(old: &Approximation, aim: f64) -> Result<Vec<f64>, OutOfMemory> {
    let (local, order) = (&old.local_errors, old.order() as f64);
    let total = local.iter().sum::<f64>();
    let mut parts = try_vec(1.0, local.len())?;
    if total > 0.0 {
        for (i, parts) in parts.iter_mut().enumerate() {
            // One local error alone may be small by chance, where a derivative changes sign.
            let beside = local[i.saturating_sub(1)].min(local[(i + 1).min(local.len() - 1)]);
            *parts = (local[i].max(beside) / total).powf(1.0 / (order + 1.0));
        }
    }
    let sum = parts.iter().sum::<f64>();
    let needed = ((sum.ln() + old.error().max(aim).ln() - aim.ln()) / order).exp();
    let factor = needed.min(MOST_GROWTH * local.len() as f64 / sum);
    for parts in &mut parts {
        *parts = (*parts * factor).min(MOST_REFINEMENT);
    }
    Ok(parts)
}

/// The step wanted at each point of `x`. It is taken to vary linearly between them.
fn graded_steps(x: &[f64], fixed: &[f64], parts: &[f64]) -> Result<Vec<f64>, OutOfMemory> {
    let range = x[x.len() - 1] - x[0];
    let mut steps = try_vec(range, x.len())?;
    let mut s = 0;
    for (i, &parts) in parts.iter().enumerate() {
        s += usize::from(x[i] >= fixed[s + 1]);
        let h = x[i + 1] - x[i];
        // Two points that the caller put close together are no reason to crowd others around them.
        let is_given = (x[i], x[i + 1]) == (fixed[s], fixed[s + 1]);
        let least_parts = if is_given {
            h / range
        } else {
            1.0 / MOST_COARSENING
        };
        let step = h / parts.max(least_parts);
        steps[i] = steps[i].min(step);
        steps[i + 1] = step;
    }
    for i in 1..x.len() {
        steps[i] = steps[i].min(steps[i - 1] + GRADING * (x[i] - x[i - 1]));
    }
    for i in (1..x.len()).rev() {
        steps[i - 1] = steps[i - 1].min(steps[i] + GRADING * (x[i] - x[i - 1]));
    }
    Ok(steps)
}

fn logarithmic_mean(a: f64, b: f64) -> f64 {
    let excess = (b - a) / a;
    if excess.abs() < 1e-6 {
        0.5 * (a + b)
    } else {
        (b - a) / (b / a).ln()
    }
}

/// How far `count` steps go, when the step changes linearly from `first` to `last` over `length`.
fn distance(count: f64, first: f64, last: f64, length: f64) -> f64 {
    let slope = (last - first) / length;
    if slope == 0.0 {
        count * first
    } else {
        first * (count * slope).exp_m1() / slope
    }
}

/// Makes each share a whole number, at least 1, with a total in `least..=most`, which it returns.
fn allot(shares: &mut [f64], least: usize, most: usize) -> usize {
    let rounded = |share: f64| (share + 0.25).round().max(1.0);
    let natural = shares.iter().map(|&share| rounded(share)).sum::<f64>() as usize;
    let total = natural.clamp(least, most);
    if total == natural {
        shares.iter_mut().for_each(|share| *share = rounded(*share));
        return total;
    }
    // Bisect for the factor that gives this total, then settle ties from the left.
    let count =
        |shares: &[f64], factor: f64| shares.iter().map(|s| rounded(s * factor)).sum::<f64>();
    let (mut low, mut high) = (0.0, 2.0 * total as f64 / shares.iter().sum::<f64>());
    for _ in 0..20 {
        let middle = 0.5 * (low + high);
        *(if count(shares, middle) <= total as f64 {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    let mut spare = total as f64 - count(shares, low);
    for share in shares {
        let extra = (rounded(*share * high) - rounded(*share * low)).min(spare);
        *share = rounded(*share * low) + extra;
        spare -= extra;
    }
    total
}
