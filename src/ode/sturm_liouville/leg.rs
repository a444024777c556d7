//! Integrates the Prüfer equations from one end of the range, with control of the error in φ.

use super::pruefer::{Equations, Phase, Point, Slab, natural_scale};
use super::roughness::{self, JumpRule, STAGES};
use super::{Breakdown, Coefficients, Fault, Problem};
use crate::UNIT_ROUNDOFF;
use crate::ode::runge_kutta::Pair;

/// Below this local tolerance the pair of order 8 is the cheaper.
const HIGH_ORDER_BELOW: f64 = 1e-6;
/// The most that φ or ρ may move in a step: about half a period of sin φ. Beyond that the error
/// estimate is fooled by aliasing, and the pairs near the end of their stability.
const LONGEST_MOVE: f64 = 3.0;
/// A step is abandoned if the coefficients along it would allow a move this long.
const RUNAWAY_MOVE: f64 = 3.0 * LONGEST_MOVE;
/// The default limit on the step, as a fraction of the range.
const LONGEST_FRACTION: f64 = 0.05;
const SHORTEST_STEP: f64 = 8.0 * UNIT_ROUNDOFF;
const MOST_STEPS: usize = 1_000_000;
/// On long steps the true local error comes close to the estimate, which must be a bound.
const CAUTION: f64 = 3.0;
const SAFETY: f64 = 0.85;
const MOST_GROWTH: f64 = 4.0;
const MOST_SHRINKAGE: f64 = 0.1;
/// While the error in φ is below this, the linearised equation carries it faithfully.
pub(super) const LINEAR_ERROR: f64 = 0.2;

/// What was spent on one trial value.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Work {
    pub evaluations: usize,
    pub accepted: usize,
    pub rejected: usize,
    /// The accepted steps that had the longest length allowed.
    pub at_limit: usize,
}

/// A mesh point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub point: Point,
    /// q/p, which is positive where solutions oscillate.
    pub squared_wave_number: f64,
    /// The step that led here, in the order of integration.
    pub halves: [Slab; 2],
}

/// The equation for one trial value, with every evaluation counted and checked. If p is negative
/// the whole equation is negated.
pub(super) struct Equation<'a> {
    pub problem: Problem<'a>,
    pub lambda: f64,
    /// The sign of p.
    pub sign: f64,
    pub work: Work,
    pub most_evaluations: usize,
}

impl Equation<'_> {
    /// The coefficients as the caller gives them.
    pub fn evaluate(&mut self, x: f64, piece: usize) -> Result<Coefficients, Fault> {
        if self.work.evaluations >= self.most_evaluations {
            return Err(Fault::TooManyEvaluations);
        }
        self.work.evaluations += 1;
        Ok((self.problem.coefficients)(x, self.lambda, piece))
    }

    /// Those coefficients with p made positive.
    pub fn orient(&self, given: Coefficients) -> Result<Coefficients, Fault> {
        let [p, q, dq] = [given.p, given.q, given.dq].map(|value| self.sign * value);
        if p.is_finite() && p <= 0.0 {
            Err(Fault::SignOfP(given.p))
        } else if p.is_finite() && q.is_finite() && dq.is_finite() {
            Ok(Coefficients { p, q, dq })
        } else {
            Err(Fault::NotFinite(given))
        }
    }

    fn at(&mut self, x: f64, piece: usize) -> Result<Coefficients, (Fault, f64)> {
        let given = self.evaluate(x, piece);
        given
            .and_then(|given| self.orient(given))
            .map_err(|fault| (fault, x))
    }
}

/// An end of the range, ready to start from.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub backward: bool,
    pub values: [f64; 2],
    pub coefficients: Coefficients,
}

/// How a leg ended.
pub(super) struct Arrival {
    pub phase: Phase,
    pub largest_local_error: f64,
    /// Whether the error in φ was ever above [`LINEAR_ERROR`].
    pub blurred: bool,
}

/// A step that has yet to be judged.
struct Attempt {
    variables: [f64; 3],
    error: f64,
    coefficients: Coefficients,
    halves: [Slab; 2],
}

struct Leg<'l, 'a> {
    equation: &'l mut Equation<'a>,
    mesh: &'l mut Vec<Node>,
    tolerance: f64,
    pair: Pair,
    jump_rule: &'static JumpRule,
    range: f64,
    x: f64,
    piece: usize,
    here: Coefficients,
    /// The length that the error control would choose next.
    step: f64,
    state: Arrival,
}

/// Integrates from `start` to `target`, and replaces `mesh` by the points passed.
pub(super) fn integrate(
    equation: &mut Equation<'_>,
    start: Start,
    target: f64,
    tolerance: f64,
    mesh: &mut Vec<Node>,
) -> Result<Arrival, Breakdown> {
    let [first, last] = equation.problem.ends();
    let (x, piece) = match start.backward {
        false => (first, 0),
        true => (last, equation.problem.points.len() - 2),
    };
    let scale = natural_scale(start.coefficients, 0.0, last - first);
    let (pair, jump_rule) = match tolerance < HIGH_ORDER_BELOW {
        true => (Pair::PrinceDormand8, &roughness::EIGHTH_ORDER),
        false => (Pair::BogackiShampine5, &roughness::FIFTH_ORDER),
    };
    mesh.clear();
    let mut leg = Leg {
        equation,
        mesh,
        tolerance,
        pair,
        jump_rule,
        range: last - first,
        x,
        piece,
        here: start.coefficients,
        step: start.coefficients.p / scale * 0.25,
        state: Arrival {
            phase: Phase::start(start.values, scale, start.backward),
            largest_local_error: 0.0,
            blurred: false,
        },
    };
    match leg.run(target, start.backward) {
        Ok(()) => Ok(leg.state),
        Err((fault, x)) => Err(Breakdown {
            fault,
            x,
            piece: leg.piece,
            backward: start.backward,
            reached: Some((leg.state.phase.at(leg.x), tolerance)),
        }),
    }
}

impl Leg<'_, '_> {
    fn run(&mut self, target: f64, backward: bool) -> Result<(), (Fault, f64)> {
        let points = self.equation.problem.points;
        self.record(Default::default())?;
        loop {
            self.cross(target.clamp(points[self.piece], points[self.piece + 1]))?;
            if self.x == target {
                return Ok(());
            }
            self.piece = if backward {
                self.piece - 1
            } else {
                self.piece + 1
            };
            self.here = self.equation.at(self.x, self.piece)?;
            let scale = natural_scale(self.here, 0.0, self.range);
            self.state.phase.rescale(scale);
        }
    }

    /// Integrates to `end`, in the present piece.
    fn cross(&mut self, end: f64) -> Result<(), (Fault, f64)> {
        let (start, longest) = (self.x, self.longest_step());
        let exponent = (self.pair.tableau().estimate_power as f64).recip();
        let mut most_growth = MOST_GROWTH;
        while self.x != end {
            let speed = Equations::new(self.here, self.state.phase.scale).speed();
            let allowed = longest.min(LONGEST_MOVE / speed).min(self.step);
            self.check_progress(allowed, speed, self.x == start)?;
            let x_new = next_point(self.x, end, allowed);
            let length = (x_new - self.x).abs();
            let Some(attempt) = self.attempt(x_new)? else {
                self.equation.work.rejected += 1;
                (self.step, most_growth) = (0.5 * length, 1.0);
                continue;
            };
            let margin = self.tolerance / attempt.error.max(UNIT_ROUNDOFF * self.tolerance);
            let factor = (SAFETY * margin.powf(exponent)).clamp(MOST_SHRINKAGE, most_growth);
            if margin >= 1.0 {
                self.equation.work.at_limit += usize::from(allowed == longest);
                self.accept(x_new, attempt)?;
                // A step that was cut short to meet the end says little about the next.
                self.step = if x_new == end {
                    allowed
                } else {
                    factor * length
                };
                most_growth = MOST_GROWTH;
            } else {
                self.equation.work.rejected += 1;
                (self.step, most_growth) = (factor * length, 1.0);
            }
        }
        Ok(())
    }

    fn longest_step(&self) -> f64 {
        match self.equation.problem.longest_steps.get(self.piece) {
            Some(&step) if step != 0.0 => step.abs(),
            _ => LONGEST_FRACTION * self.range,
        }
    }

    fn check_progress(&self, step: f64, speed: f64, first: bool) -> Result<(), (Fault, f64)> {
        let resolved = step > SHORTEST_STEP * self.x.abs() + f64::MIN_POSITIVE;
        match (resolved && speed.is_finite(), first) {
            (false, true) => Err((Fault::FirstStepTooSmall, self.x)),
            (false, false) => Err((Fault::StepTooSmall, self.x)),
            _ if self.mesh.len() > MOST_STEPS => Err((Fault::TooManySteps, self.x)),
            _ => Ok(()),
        }
    }

    /// Tries the step to `x_new`, unless the coefficients run away along it.
    fn attempt(&mut self, x_new: f64) -> Result<Option<Attempt>, (Fault, f64)> {
        let (scale, length) = (self.state.phase.scale, (x_new - self.x).abs());
        let initial = self.state.phase.variables();
        let mut stages = [0.0; 3 * STAGES];
        let (mut samples, mut stage) = ([Equations::new(self.here, scale); STAGES], 0);
        stages[..3].copy_from_slice(&samples[0].derivatives(&initial));
        let mut latest = Ok(Some((self.x, self.here)));
        let mut derivatives = |x: f64, variables: &mut [f64], slope: &mut [f64]| {
            // Both pairs have two stages at the far end.
            if matches!(latest, Ok(Some((known, _))) if known != x) {
                latest = self.equation.at(x, self.piece).map(|at| Some((x, at)));
            }
            if let Ok(Some((_, at))) = latest {
                let equations = Equations::new(at, scale);
                stage += 1;
                samples[stage] = equations;
                if equations.speed() * length < RUNAWAY_MOVE {
                    slope.copy_from_slice(&equations.derivatives(variables));
                } else {
                    latest = Ok(None);
                }
            }
        };
        let (mut variables, mut errors) = ([0.0; 3], [0.0; 3]);
        let (span, results) = ((self.x, x_new), [&mut variables[..], &mut errors[..]]);
        self.pair
            .attempt(&mut derivatives, span, &initial, &mut stages, results);
        let finite = errors.iter().all(|error| error.is_finite());
        let Some((_, coefficients)) = latest?.filter(|_| finite) else {
            return Ok(None);
        };
        Ok(Some(Attempt {
            variables,
            error: (CAUTION * errors[0]).max(length * self.jump_rule.error_rate(&samples)),
            coefficients,
            halves: Slab::halves(&samples, self.pair.tableau().weights, scale, length),
        }))
    }

    fn accept(&mut self, x_new: f64, attempt: Attempt) -> Result<(), (Fault, f64)> {
        let (old, new) = (self.here, attempt.coefficients);
        let gradient = (new.q / new.p - old.q / old.p) / (x_new - self.x);
        let state = &mut self.state;
        state.phase.advance(attempt.variables, attempt.error);
        state
            .phase
            .rescale(natural_scale(new, gradient, self.range));
        state.largest_local_error = state.largest_local_error.max(attempt.error);
        state.blurred |= state.phase.error > LINEAR_ERROR;
        (self.x, self.here) = (x_new, new);
        self.equation.work.accepted += 1;
        self.record(attempt.halves)
    }

    fn record(&mut self, halves: [Slab; 2]) -> Result<(), (Fault, f64)> {
        self.mesh
            .try_reserve(1)
            .map_err(|_| (Fault::OutOfMemory, self.x))?;
        self.mesh.push(Node {
            point: self.state.phase.at(self.x),
            squared_wave_number: self.here.q / self.here.p,
            halves,
        });
        Ok(())
    }
}

/// The end of a step of at most `length` from `x` towards `end`, which leaves no sliver.
fn next_point(x: f64, end: f64, length: f64) -> f64 {
    let remaining = end - x;
    if remaining.abs() <= length {
        end
    } else {
        x + length.min(0.5 * remaining.abs()).copysign(remaining)
    }
}
