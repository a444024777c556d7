//! Joins the legs of a shot into a normalised eigenfunction.

use super::leg::Node;
use super::shot::{Shooter, Shot};
use super::{Error, Fault, Point};
use std::f64::consts::{PI, TAU};

/// e to this power is still finite.
const LARGEST_EXPONENT: f64 = 700.0;

/// What must be added to ρ on each leg for the two to agree, with |∫ y² ∂q/∂λ dx| = 1. That
/// integral is e^ρ π times the slope of the miss-distance.
fn normalising_shifts(shot: &Shot) -> [f64; 2] {
    let level = match shot.slope == 0.0 {
        true => 0.0,
        false => -(PI * shot.slope.abs()).max(f64::MIN_POSITIVE).ln(),
    };
    shot.log_amplitudes.map(|arrival| level - arrival)
}

/// See [`super::Eigenvalue::sensitivities`].
pub(super) fn sensitivities(shot: &Shot, sign_of_p: f64) -> [f64; 2] {
    let sign = sign_of_p * shot.slope.signum();
    let [left, right] = normalising_shifts(shot).map(|shift| shift.min(LARGEST_EXPONENT).exp());
    [-sign * left, sign * right]
}

/// The eigenfunction on the ascending mesh of `shot`, which is the latest.
pub(super) fn assemble(shooter: &Shooter<'_>, shot: &Shot) -> Result<Vec<Point>, Error> {
    let [left, right] = &shooter.meshes;
    let mut points = Vec::new();
    let reserved = points.try_reserve_exact(left.len() + right.len());
    reserved.map_err(|_| Error::Integration {
        fault: Fault::OutOfMemory,
        x: shot.matching_point,
        lambda: shot.lambda,
    })?;
    let place = |node: &Node, turns: f64, shift: f64| {
        let angle = node.point.angle + TAU * (turns + f64::from(shot.negated));
        Point {
            // The legs carry -p y' if p is negative.
            angle: if shooter.equation.sign < 0.0 {
                TAU - angle
            } else {
                angle
            },
            log_amplitude: node.point.log_amplitude + shift,
            ..node.point
        }
    };
    let (shifts, turns) = (normalising_shifts(shot), shooter.index + shot.miss.round());
    // Both legs hold the matching point. At an end, it is better known from that end's leg.
    let from_right = usize::from(right.len() == 1);
    let (left, right) = (
        &left[..left.len() - from_right],
        &right[..right.len() - 1 + from_right],
    );
    points.extend(left.iter().map(|node| place(node, 0.0, shifts[0])));
    points.extend(right.iter().rev().map(|node| place(node, turns, shifts[1])));
    Ok(points)
}
