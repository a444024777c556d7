//! Where the two legs should meet.
//!
//! A leg that runs on past the bulk of the eigenfunction is swamped by the growing solution. The
//! miss-distance is then a staircase, and the leg says nothing about the eigenfunction.

use super::leg::Node;
use std::f64::consts::TAU;

/// A miss-distance below this belongs to the eigenvalue wanted, and not to a neighbour.
pub(super) const OWN_MISS: f64 = 0.25;
/// Where nothing oscillates, a miss-distance of a quarter or so can mean nothing at all.
const CLOSE_MISS: f64 = 0.05;

impl Node {
    pub fn oscillates(&self) -> bool {
        self.squared_wave_number > 0.0
    }
}

/// The index of the point nearest to the centre of the range, or of the later of two such.
pub(crate) fn nearest_to_centre(points: &[f64]) -> usize {
    let (first, last) = (points[0], points[points.len() - 1]);
    let offset = |i: &usize| ((points[*i] - first) - (last - points[*i])).abs();
    let nearest = (0..points.len())
        .rev()
        .min_by(|i, j| offset(i).total_cmp(&offset(j)));
    nearest.unwrap_or(0)
}

/// The mesh point of a shot that halves the phase integral ∫ √(q/p) dx, or, if nothing oscillates,
/// the one that comes nearest to it.
pub(super) fn middle_of_oscillations([left, right]: &[Vec<Node>; 2]) -> f64 {
    let nodes = || left.iter().chain(right.iter().rev());
    let phases = || {
        nodes()
            .zip(nodes().skip(1))
            .scan(0.0, |sum, (before, node)| {
                *sum += (node.point.x - before.point.x) * node.squared_wave_number.max(0.0).sqrt();
                Some((node, *sum))
            })
    };
    let total = phases().last().map_or(0.0, |(_, sum)| sum);
    let middle = if total > 0.0 {
        phases()
            .find(|&(_, sum)| sum >= 0.5 * total)
            .map(|(node, _)| node)
    } else {
        nodes().max_by(|a, b| a.squared_wave_number.total_cmp(&b.squared_wave_number))
    };
    middle.unwrap_or(&left[0]).point.x
}

/// Where the product of the amplitudes of two legs is largest, when each has crossed the whole
/// range. Their Wronskian is constant, so they are most nearly parallel there (as in the twisted
/// factorisations of Dhillon and Parlett). A peak of the eigenfunction wanted has precedence.
pub(super) fn peak([left, right]: &[Vec<Node>; 2], index: f64) -> f64 {
    let mut best = ((false, false, f64::NEG_INFINITY), left[0].point.x);
    let mut upper = right.len() - 2;
    for node @ &Node { point, .. } in left {
        while upper > 0 && right[upper].point.x < point.x {
            upper -= 1;
        }
        let (below, above) = (right[upper + 1].point, right[upper].point);
        let fraction = (point.x - below.x) / (above.x - below.x);
        let between = |low: f64, high: f64| low + fraction * (high - low);
        let miss = (point.angle - between(below.angle, above.angle)) / TAU - index;
        let height = point.log_amplitude + between(below.log_amplitude, above.log_amplitude);
        let own = miss.abs()
            < if node.oscillates() {
                OWN_MISS
            } else {
                CLOSE_MISS
            };
        let merit = (own, node.oscillates(), height);
        if merit > best.0 {
            best = (merit, point.x);
        }
    }
    best.1
}
