//! One shot: the legs from the two ends to the matching point, and the angle by which they miss.

use super::leg::{self, Equation, Node, Start, Work};
use super::pruefer::Phase;
use super::{Breakdown, Fault, Problem, matching};
use std::f64::consts::TAU;

/// From this far, the oscillations may yet draw back from the matching point.
const FAR_MISS: f64 = 3.0;

/// What a shot found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shot {
    pub lambda: f64,
    pub matching_point: f64,
    /// The miss-distance, in half-turns of (p y', y). Its sign does not depend on the matching
    /// point, and it vanishes only at the eigenvalue wanted.
    pub miss: f64,
    /// Its derivative with respect to λ, but for the share of the boundary conditions.
    pub slope: f64,
    /// A bound on its error, unless the shot is `blurred`.
    pub error: f64,
    /// Whether an error was magnified so much on the way that a zero may have been gained or lost.
    pub blurred: bool,
    pub largest_local_error: f64,
    /// φ at each end.
    pub starting_angles: [f64; 2],
    /// ρ on each leg, at the matching point.
    pub log_amplitudes: [f64; 2],
    /// Whether the left leg carries the negative of its boundary values.
    pub negated: bool,
}

impl Shot {
    /// Whether the true miss-distance has the sign of this one.
    pub fn is_certain(&self) -> bool {
        !self.blurred && self.miss.abs() > self.error
    }
}

/// Makes shots, and keeps the meshes of the latest.
pub(super) struct Shooter<'a> {
    pub equation: Equation<'a>,
    pub index: f64,
    pub matching_point: f64,
    /// The left leg and the right one, each in the order of integration.
    pub meshes: [Vec<Node>; 2],
}

impl<'a> Shooter<'a> {
    pub fn new(problem: Problem<'a>, index: usize, most_evaluations: usize) -> Self {
        Self {
            index: index as f64,
            matching_point: problem.points[matching::nearest_to_centre(problem.points)],
            meshes: Default::default(),
            equation: Equation {
                problem,
                lambda: 0.0,
                sign: 1.0,
                work: Work::default(),
                most_evaluations,
            },
        }
    }

    pub fn shoot(&mut self, lambda: f64, tolerance: f64) -> Result<Shot, Breakdown> {
        let starts = self.starts(lambda)?;
        let mut leg = |side: usize| {
            let (target, mesh) = (self.matching_point, &mut self.meshes[side]);
            leg::integrate(&mut self.equation, starts[side], target, tolerance, mesh)
        };
        let legs = [leg(0)?, leg(1)?];
        let scale = legs[0].phase.scale.sqrt() * legs[1].phase.scale.sqrt();
        let [left, right]: [Phase; 2] = legs.each_ref().map(|leg| {
            let mut phase = leg.phase;
            phase.rescale(scale);
            phase
        });
        let [y, flux] = starts[0].values;
        let error = left.error + right.error;
        Ok(Shot {
            lambda,
            matching_point: self.matching_point,
            miss: (left.turns - right.turns - self.index) + (left.angle - right.angle) / TAU,
            slope: (left.rate - right.rate) / TAU,
            error: error / TAU,
            blurred: legs[0].blurred || legs[1].blurred,
            largest_local_error: legs[0].largest_local_error.max(legs[1].largest_local_error),
            starting_angles: self.meshes.each_ref().map(|mesh| mesh[0].point.angle),
            log_amplitudes: [left.log_amplitude, right.log_amplitude],
            negated: y < 0.0 || (y == 0.0 && flux < 0.0),
        })
    }

    /// Crosses the whole range from each end, and moves the matching point to where the
    /// eigenfunction is largest.
    pub fn survey(&mut self, lambda: f64, tolerance: f64) -> Result<(), Breakdown> {
        let (starts, ends) = (self.starts(lambda)?, self.equation.problem.ends());
        for (side, mesh) in self.meshes.iter_mut().enumerate() {
            leg::integrate(
                &mut self.equation,
                starts[side],
                ends[1 - side],
                tolerance,
                mesh,
            )?;
        }
        self.matching_point = matching::peak(&self.meshes, self.index);
        Ok(())
    }

    /// Moves the matching point to the middle of the oscillations of the latest shot, if that
    /// was far off, or met at an end or where nothing oscillates.
    pub fn recentre(&mut self, latest: &Shot) {
        let oscillates = |mesh: &Vec<Node>| mesh[1..].last().is_some_and(Node::oscillates);
        if latest.miss.abs() > FAR_MISS || !self.meshes.iter().all(oscillates) {
            self.matching_point = matching::middle_of_oscillations(&self.meshes);
        }
    }

    /// Takes up a trial value, and checks both ends before anything is integrated.
    fn starts(&mut self, lambda: f64) -> Result<[Start; 2], Breakdown> {
        self.equation.lambda = lambda;
        let [left, right] = (self.equation.problem.boundary)(lambda);
        Ok([self.start(left, false)?, self.start(right, true)?])
    }

    fn start(&mut self, [y, flux]: [f64; 2], backward: bool) -> Result<Start, Breakdown> {
        let equation = &mut self.equation;
        let x = equation.problem.ends()[usize::from(backward)];
        let piece = usize::from(backward) * (equation.problem.points.len() - 2);
        let breakdown = |fault| Breakdown {
            fault,
            x,
            piece,
            backward,
            reached: None,
        };
        if !(y.is_finite() && flux.is_finite()) || (y == 0.0 && flux == 0.0) {
            return Err(breakdown(Fault::BoundaryValues([y, flux])));
        }
        let given = equation.evaluate(x, piece).map_err(breakdown)?;
        if given.p == 0.0 {
            return Err(breakdown(Fault::SingularBoundary));
        }
        if !backward {
            equation.sign = 1f64.copysign(given.p);
        }
        Ok(Start {
            backward,
            values: [y, equation.sign * flux],
            coefficients: equation.orient(given).map_err(breakdown)?,
        })
    }
}
