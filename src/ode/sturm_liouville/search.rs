//! The iteration on λ: how accurately to shoot, where to match, and when to stop.

use super::bracket::{Bracket, OVERSHOOT, quotient};
use super::leg::{LINEAR_ERROR, Work};
use super::matching::OWN_MISS;
use super::model::{Model, Prediction};
use super::shot::{Shooter, Shot};
use super::{Breakdown, Eigenvalue, Error, Problem, Request, eigenfunction};
use crate::UNIT_ROUNDOFF;
use std::f64::consts::{PI, TAU};

const BRACKETING_ITERATIONS: usize = 10;
/// After this many, getting a bracket matters more than getting near.
const UNHURRIED_ITERATIONS: usize = 7;
const LOOSEST_LOCAL_TOLERANCE: f64 = 1e-4;
const TIGHTEST_LOCAL_TOLERANCE: f64 = 32.0 * UNIT_ROUNDOFF;
/// The global error goes as a little less than the first power of the local one.
const TIGHTENING_POWER: f64 = 1.2;
/// The factor by which to cut the error when nothing shows how much is needed.
const BLIND_TIGHTENING: f64 = 0.1;
/// The factor by which to raise a local tolerance that the integrator cannot meet.
const RETREAT: f64 = 30.0;
/// The share of the margin that integration errors should take.
const ERROR_SHARE: f64 = 0.4;
/// The margin is at most this much in the miss-distance, so that the neighbours are told apart...
const WIDEST_MISS: f64 = 0.02;
/// ...unless that would take it below this fraction of what the tolerance allows.
const NARROWEST_MARGIN: f64 = 1e-4;
/// A survey triples the cost of an iteration, so this many must pass between two.
const SURVEY_INTERVAL: usize = 3;

/// Bounds on the work of a search.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub iterations: Option<usize>,
    /// For each iteration.
    pub evaluations: Option<usize>,
}

/// What a monitor is told about one trial value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Iteration {
    /// Counted from 1.
    pub number: usize,
    pub lambda: f64,
    pub was_bracketed: bool,
    /// The shots made, each more accurate than the one before.
    pub shots: usize,
    pub work: Work,
    /// The miss-distance, and the change of λ that would offset the bound on its error.
    pub outcome: Result<(f64, f64), Breakdown>,
}

type Monitor<'m> = dyn FnMut(&Iteration) + 'm;

/// The search for one eigenvalue.
pub(crate) struct Search<'a> {
    shooter: Shooter<'a>,
    request: Request,
    limits: Limits,
    bracket: Bracket,
    local_tolerance: f64,
    /// The least that it may become.
    floor: f64,
    /// The local tolerance of the latest shot, if that was near the eigenvalue, and else zero.
    proven_tolerance: f64,
    /// The least margin that rounding errors have been found to leave.
    rounding_margin: f64,
    /// The least and the greatest trial value.
    span: (f64, f64),
    iterations: usize,
    /// When a survey or the model last chose the matching point.
    last_survey: Option<usize>,
    /// The length of the last step that the model chose, infinite at first.
    model_step: f64,
}

impl<'a> Search<'a> {
    pub fn new(problem: Problem<'a>, mut request: Request, limits: Limits) -> Result<Self, Error> {
        problem.check(request).map_err(Error::Invalid)?;
        if request.guess + request.step == request.guess {
            request.step = 0.25 * request.guess.abs().max(1.0);
        }
        request.tolerance = request.tolerance.min(1.0);
        let most_evaluations = limits.evaluations.unwrap_or(usize::MAX);
        Ok(Self {
            shooter: Shooter::new(problem, request.index, most_evaluations),
            request,
            limits,
            bracket: Bracket::default(),
            local_tolerance: LOOSEST_LOCAL_TOLERANCE,
            floor: TIGHTEST_LOCAL_TOLERANCE,
            proven_tolerance: 0.0,
            rounding_margin: 0.0,
            span: (request.guess, request.guess),
            iterations: 0,
            last_survey: None,
            model_step: f64::INFINITY,
        })
    }

    /// Makes the first shot meet at `x`.
    pub fn match_first_at(&mut self, x: f64) {
        self.shooter.matching_point = x;
    }

    pub fn iterations(&self) -> usize {
        self.iterations
    }

    /// The estimate so far, and the bound on its error, which is infinite until there is a bracket.
    pub fn progress(&self) -> (f64, f64) {
        let nearest = self
            .bracket
            .best()
            .map_or(self.request.guess, |best| best.lambda);
        self.bracket.estimate().unwrap_or((nearest, f64::INFINITY))
    }

    /// The sensitivities so far.
    pub fn sensitivities(&self) -> [f64; 2] {
        let sign = self.shooter.equation.sign;
        let best = self.bracket.best();
        best.map_or([0.0; 2], |best| eigenfunction::sensitivities(&best, sign))
    }

    pub fn eigenvalue(&mut self, monitor: &mut Monitor<'_>) -> Result<Eigenvalue, Error> {
        let (mut lambda, mut stalled) = (self.request.guess, false);
        loop {
            let (shot, iteration) = self.iterate(lambda, stalled);
            monitor(&iteration);
            self.take_in(shot?);
            let (value, error) = self.progress();
            let margin = self.margin(value);
            let exhausted = self.limits.iterations == Some(self.iterations);
            let suffices = exhausted && error <= self.allowed_error(value);
            if error.is_finite() && (error <= 2.0 * margin || suffices) {
                return self.conclude(value, error);
            } else if exhausted {
                return Err(Error::TooManyIterations);
            }
            (lambda, stalled) = self.next_trial(margin)?;
        }
    }

    /// After [`Self::eigenvalue`], shoots once more and hands the eigenfunction to `report`, and
    /// only then the iteration to `monitor`.
    pub fn eigenfunction(
        &mut self,
        report: &mut dyn FnMut(Vec<super::Point>),
        monitor: &mut Monitor<'_>,
    ) -> Result<Eigenvalue, Error> {
        let (value, error) = self.progress();
        let well_matched = self.bracket.best().filter(|best| {
            let slope = self.bracket.slope(best).abs();
            best.miss.abs() <= (4.0 * slope * self.margin(value)).min(4.0 * WIDEST_MISS)
        });
        if let Some(best) = well_matched {
            self.shooter.matching_point = best.matching_point;
        }
        self.last_survey = None;
        let (shot, iteration) = self.iterate(value, well_matched.is_none());
        let sensitivities = shot.and_then(|shot| {
            report(eigenfunction::assemble(&self.shooter, &shot)?);
            Ok(eigenfunction::sensitivities(
                &shot,
                self.shooter.equation.sign,
            ))
        });
        monitor(&iteration);
        Ok(Eigenvalue {
            value,
            error,
            sensitivities: sensitivities?,
            iterations: self.iterations,
        })
    }

    fn allowed_error(&self, lambda: f64) -> f64 {
        self.request.tolerance * lambda.abs().max(1.0)
    }

    /// How far from the eigenvalue, near `lambda`, the ends of the bracket should come to lie.
    fn margin(&self, lambda: f64) -> f64 {
        let widest = 0.5 * self.allowed_error(lambda);
        let margin = quotient(WIDEST_MISS, self.bracket.steepness());
        let margin = margin.clamp(NARROWEST_MARGIN * widest, widest);
        margin
            .max(self.rounding_margin)
            .max(4.0 * UNIT_ROUNDOFF * lambda.abs())
    }

    fn iterate(&mut self, lambda: f64, stalled: bool) -> (Result<Shot, Error>, Iteration) {
        self.iterations += 1;
        self.span = (self.span.0.min(lambda), self.span.1.max(lambda));
        let mut shots = 0;
        let shot = self.shoot(lambda, stalled, &mut shots);
        let iteration = Iteration {
            number: self.iterations,
            lambda,
            was_bracketed: self.bracket.limits().is_some(),
            shots,
            work: self.shooter.equation.work,
            outcome: shot.map(|shot| (shot.miss, -self.resolution(&shot))),
        };
        let error = |Breakdown { fault, x, .. }| Error::Integration { fault, x, lambda };
        (shot.map_err(error), iteration)
    }

    /// Shoots at `lambda`, and again more accurately for as long as that could settle the sign.
    fn shoot(&mut self, lambda: f64, stalled: bool, shots: &mut usize) -> Result<Shot, Breakdown> {
        let last_cost = std::mem::take(&mut self.shooter.equation.work).evaluations;
        let affordable = self
            .limits
            .evaluations
            .is_none_or(|most| most / 6 > last_cost);
        let due = self
            .last_survey
            .is_none_or(|last| self.iterations >= last + SURVEY_INTERVAL);
        *shots = 1;
        if stalled && affordable && due {
            self.last_survey = Some(self.iterations);
            match self.shooter.survey(lambda, self.local_tolerance) {
                Err(breakdown) if !breakdown.fault.concerns_step() => return Err(breakdown),
                // The shot can do without a survey, and can retreat.
                _ => {}
            }
        }
        loop {
            let shot = self.shoot_or_retreat(lambda)?;
            let wanted = self.wanted_error(&shot);
            let settled = shot.is_certain() || shot.error <= 2.0 * wanted;
            // A shot at some other eigenvalue may stay blurred at any accuracy.
            if settled || (shot.blurred && *shots > 1) || !self.tighten(&shot, wanted) {
                return Ok(shot);
            }
            *shots += 1;
        }
    }

    /// Makes one shot. If the integrator stops although it has just come near the eigenvalue, the
    /// coefficients are too rough for it, and the search goes on with the accuracy that they allow.
    fn shoot_or_retreat(&mut self, lambda: f64) -> Result<Shot, Breakdown> {
        loop {
            match self.shooter.shoot(lambda, self.local_tolerance) {
                Ok(shot) => {
                    self.proven_tolerance = self.local_tolerance * f64::from(shot.miss.abs() < 1.0);
                    return Ok(shot);
                }
                Err(Breakdown { fault, .. })
                    if fault.concerns_step()
                        && self.proven_tolerance > 0.0
                        && self.local_tolerance < LOOSEST_LOCAL_TOLERANCE =>
                {
                    // A tolerance may have passed a jump once only by the luck of the mesh.
                    let loosest = match self.local_tolerance < self.proven_tolerance {
                        true => self.proven_tolerance,
                        false => LOOSEST_LOCAL_TOLERANCE,
                    };
                    self.floor = loosest.min(RETREAT * self.local_tolerance);
                    self.local_tolerance = self.floor;
                }
                breakdown => return breakdown,
            }
        }
    }

    /// The error in the miss-distance that leaves its sign certain at a margin from the zero.
    fn wanted_error(&self, shot: &Shot) -> f64 {
        let slope = self.bracket.slope(shot).abs();
        (ERROR_SHARE * self.margin(shot.lambda) * slope).min(ERROR_SHARE * LINEAR_ERROR / TAU)
    }

    /// The error of the miss-distance as a change of λ, with the sign of the slope.
    fn resolution(&self, shot: &Shot) -> f64 {
        quotient(shot.error, self.bracket.slope(shot))
    }

    /// Lowers the local tolerance so that shots like this one have the `wanted` error, unless it
    /// is at its floor.
    fn tighten(&mut self, shot: &Shot, wanted: f64) -> bool {
        let before = self.local_tolerance;
        let wanted = wanted.max(BLIND_TIGHTENING * shot.error * f64::from(shot.blurred));
        if shot.error > wanted {
            let factor = quotient(wanted, shot.error).powf(TIGHTENING_POWER);
            let local_error = shot.largest_local_error.min(before);
            self.local_tolerance = (factor * local_error).max(self.floor);
        }
        self.local_tolerance < before
    }

    /// Records a shot, and prepares the accuracy and the matching point of the next.
    fn take_in(&mut self, shot: Shot) {
        let was_certain = self.bracket.latest.is_none_or(|latest| latest.is_certain());
        let at_floor = self.local_tolerance == self.floor;
        self.bracket.add(shot);
        if at_floor && !shot.blurred && shot.miss.abs() < WIDEST_MISS && shot.slope != 0.0 {
            let needed = 1.5 * self.resolution(&shot).abs();
            self.rounding_margin = self
                .rounding_margin
                .max(needed.min(self.span.1 - self.span.0));
        }
        if !(was_certain || shot.is_certain() || self.tighten(&shot, BLIND_TIGHTENING * shot.error))
        {
            self.rounding_margin = 2.0 * self.margin(shot.lambda);
        }
        // Newton's method squares the miss-distance, and the next shot must allow it to again.
        let useful = 0.01 * shot.miss.abs().min(1.0).powi(4);
        self.tighten(&shot, self.wanted_error(&shot).max(useful));
        if self.last_survey.is_none() || shot.miss.abs() > OWN_MISS {
            self.shooter.recentre(&shot);
        }
    }

    /// The next trial value, and whether Newton's method has stalled.
    fn next_trial(&mut self, margin: f64) -> Result<(f64, bool), Error> {
        if let Some(ends) = self.bracket.ends() {
            return Ok(self.inner_trial(ends, margin));
        }
        let (low, high) = self.span;
        let lambda = match self.bracket.best() {
            Some(best) if self.iterations > 1 => self.outer_trial(&best, margin),
            _ => self.request.guess + self.request.step,
        };
        match self.iterations < BRACKETING_ITERATIONS && lambda.is_finite() {
            true => Ok((lambda, false)),
            false => Err(Error::NotBracketed(low, high)),
        }
    }

    /// The next trial value beyond the `best` shot, while there is no bracket.
    fn outer_trial(&mut self, best: &Shot, margin: f64) -> f64 {
        // A far leap may leave the range in which the caller's formulae hold, so the reach grows
        // only as the iterations run out.
        let reach = (self.span.1 - self.span.0) * 2f64.powi(self.iterations as i32);
        let aim = self.bracket.extrapolate(best, reach, margin);
        let onward = (aim - best.lambda).signum();
        let limits = [best.lambda, best.lambda + onward * reach];
        let prediction = self.predict(limits, false);
        if prediction.step.is_infinite() {
            return aim;
        }
        let is_trusted = self.model_step.is_infinite() && self.iterations < UNHURRIED_ITERATIONS;
        let stretch = if is_trusted { 1.0 } else { OVERSHOOT };
        let step = (self.follow(prediction) - best.lambda).abs();
        best.lambda + onward * (stretch * step + margin).min(reach)
    }

    /// The next trial value between the `ends`, and whether Newton's method has stalled. The model
    /// is followed for as long as its steps keep halving.
    fn inner_trial(&mut self, ends: [Shot; 2], margin: f64) -> (f64, bool) {
        let aim = self.bracket.interpolate(ends, margin);
        let prediction = self.predict(ends.map(|end| end.lambda), aim.stalled);
        match (margin..0.5 * self.model_step).contains(&prediction.step) {
            true => (self.follow(prediction), false),
            false => (aim.lambda, aim.stalled),
        }
    }

    /// The model's eigenvalue between the `limits`, unless Newton's method is doing well.
    fn predict(&self, limits: [f64; 2], stalled: bool) -> Prediction {
        let is_poor = |latest: &&Shot| stalled || latest.miss.abs() > OWN_MISS;
        let Some(latest) = self.bracket.latest.as_ref().filter(is_poor) else {
            return Prediction::NONE;
        };
        let model = Model {
            meshes: &self.shooter.meshes,
            lambda: latest.lambda,
            index: self.shooter.index,
        };
        model.predict(limits)
    }

    /// Moves the matching point to the predicted peak, and returns the predicted eigenvalue.
    fn follow(&mut self, prediction: Prediction) -> f64 {
        self.model_step = prediction.step;
        self.shooter.matching_point = prediction.peak;
        self.last_survey = Some(self.iterations);
        prediction.lambda
    }

    fn conclude(&self, value: f64, error: f64) -> Result<Eigenvalue, Error> {
        if self.bracket.ends().is_some_and(is_jump) {
            Err(Error::Jump(value))
        } else if error > self.allowed_error(value) {
            Err(Error::ToleranceTooSmall { value, error })
        } else {
            Ok(Eigenvalue {
                value,
                error,
                sensitivities: self.sensitivities(),
                iterations: self.iterations,
            })
        }
    }
}

/// Whether a narrow bracket holds a discontinuity instead of a zero: a boundary condition has
/// passed through y = 0 and so changed the count of zeros, or the rise is against the slope.
fn is_jump([negative, positive]: [Shot; 2]) -> bool {
    let turn = |side: usize| positive.starting_angles[side] - negative.starting_angles[side];
    let wrapped = turn(0) > 1.5 * PI || turn(1) < -1.5 * PI;
    let run = positive.lambda - negative.lambda;
    let against = |end: Shot| end.slope * run < 0.0 && end.miss.abs() > 4.0 * WIDEST_MISS;
    wrapped || (against(negative) && against(positive))
}
