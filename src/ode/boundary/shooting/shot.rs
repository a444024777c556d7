//! One shot: the integrations from both ends to the matching point, for given parameters.

use super::{Error, Problem, Range, Settings, Stop};
use crate::UNIT_ROUNDOFF;
use crate::memory::{OutOfMemory, try_copy, try_vec};
use crate::ode::boundary::{all_moderate, largest};
use crate::ode::runge_kutta::{ErrorNorm, Pair, RungeKutta};
use crate::ode::stepper::{Breakdown, Stepper, Tolerance};

const PAIR: Pair = Pair::Merson;
/// The steps allowed in one leg, which only a stiff or singular problem would need.
pub(super) const MOST_STEPS: usize = 2_000_000;
/// A leg has at least this many steps at first: error estimates mean little in longer ones.
const LEAST_STEPS: f64 = 8.0;
/// The factor on the local tolerances that halves the steps, and so divides the error by 16.
const TIGHTENING: f64 = 1.0 / 32.0;
/// A step is too long for a perturbation if it makes an error of this fraction in it.
const PERTURBATION_ERROR: f64 = 1e-3;
/// A step shorter than this fraction of its leg is at a singularity, and a limit would not help.
const SHORTEST_LIMIT: f64 = 1e-4;

/// An integration from one end to the matching point.
#[derive(Default)]
pub(super) struct Leg {
    /// The start, and the end of each step.
    points: Vec<f64>,
    pub arrival: Vec<f64>,
}

pub(super) struct Shot {
    range: Range,
    ends: [Vec<f64>; 2],
    pub legs: [Leg; 2],
}

impl Shot {
    pub fn steps(&self) -> usize {
        self.legs[0].points.len() + self.legs[1].points.len()
    }

    /// Whether the solution is so small at the ends that the error test is an absolute one.
    pub fn is_small(&self) -> bool {
        let is_small = |(leg, start): (&Leg, &Vec<f64>)| {
            leg.points.len() == 1 || largest(start).max(largest(&leg.arrival)) < 1.0
        };
        self.legs.iter().zip(&self.ends).all(is_small)
    }

    /// The last step, with its sign, or 0 if the range has no length.
    pub fn last_step(&self) -> f64 {
        let last = self
            .legs
            .iter()
            .rev()
            .find_map(|leg| leg.points.last_chunk());
        last.map_or(0.0, |[from, to]| to - from)
    }
}

/// `|error[i]| <= strictness * tolerances[i] * (1 + |y[i]|)`, but for rounding.
struct MixedNorm<'a> {
    tolerances: &'a [f64],
    strictness: f64,
}

impl ErrorNorm for MixedNorm<'_> {
    fn measure(&self, y: &[f64], y_new: &[f64], error: &[f64]) -> f64 {
        if !(all_moderate(error) && all_moderate(y_new)) {
            return f64::NAN;
        }
        (0..y.len()).fold(0.0, |worst, i| {
            let size = y[i].abs().max(y_new[i].abs());
            let allowed = self.strictness * self.tolerances[i] * (1.0 + size);
            worst.max(error[i] / (allowed + UNIT_ROUNDOFF * size + Tolerance::TINY))
        })
    }

    fn tolerance(&self) -> Tolerance {
        let least = self.tolerances.iter().copied().fold(1.0, f64::min);
        Tolerance::mixed((self.strictness * least).max(UNIT_ROUNDOFF))
    }

    fn is_attainable(&self, y: &[f64]) -> bool {
        let mut pairs = y.iter().map(|y| y.abs()).zip(self.tolerances);
        pairs.all(|(size, tolerance)| tolerance * (1.0 + size) >= UNIT_ROUNDOFF * size)
    }
}

/// The limits on the steps of a shot.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub steps: usize,
    pub longest: f64,
}

impl Limits {
    pub const NONE: Self = Self {
        steps: MOST_STEPS,
        longest: f64::INFINITY,
    };
}

/// A shot's solution and error estimates after each step, to compare perturbed shots with.
#[derive(Default)]
pub(super) struct Trace {
    values: Vec<f64>,
    pub arrivals: [Vec<f64>; 2],
}

/// The outcome of repeating a shot's steps.
pub(super) enum Retraced {
    Arrived(Trace),
    /// A step of this length suits the solution but not its perturbation, as at an equilibrium.
    TooLong(f64),
}

/// Fires shots.
pub(super) struct Gun<'a> {
    pub problem: &'a mut dyn Problem,
    pub settings: Settings,
    /// The factor on the tolerances for local errors.
    pub strictness: f64,
    least_steps: f64,
    /// A limit on the steps of every shot.
    pub longest: f64,
    /// The last step that was taken or tried, with its sign.
    pub last_step: f64,
    work: Vec<f64>,
}

impl<'a> Gun<'a> {
    pub fn new(problem: &'a mut dyn Problem, settings: Settings) -> Result<Self, OutOfMemory> {
        let work = try_vec(
            0.0,
            RungeKutta::vectors(PAIR) * settings.component_tolerances.len(),
        )?;
        Ok(Self {
            problem,
            last_step: settings.first_step,
            settings,
            strictness: 1.0,
            least_steps: LEAST_STEPS,
            longest: f64::INFINITY,
            work,
        })
    }

    /// Halves the steps of later shots. A solution much smaller than 1 may not feel the tolerances,
    /// and two passes with the same steps would agree however wrong they were.
    pub fn tighten(&mut self) {
        self.strictness *= TIGHTENING;
        self.least_steps *= 2.0;
        self.longest *= 0.5;
    }

    /// The components that must agree at the matching point.
    pub fn matched(&self) -> std::ops::Range<usize> {
        let first = self.settings.first_matched;
        first..first + self.settings.parameter_tolerances.len()
    }

    fn aim(&mut self, parameters: &[f64]) -> Result<(Range, [Vec<f64>; 2]), Error> {
        let n = self.settings.component_tolerances.len();
        let mut ends = [try_vec(0.0, n)?, try_vec(0.0, n)?];
        let [at_start, at_end] = &mut ends;
        let range = self.problem.ends(parameters, at_start, at_end);
        let Range {
            start,
            end,
            meeting,
        } = range;
        if !(all_moderate(&[start, end, meeting])
            && (start.min(end)..=start.max(end)).contains(&meeting))
        {
            return Err(Error::InvalidRange(range));
        }
        for (x, values) in [start, end].into_iter().zip(&ends) {
            // A leg of no length needs only the values that are matched.
            if !all_moderate(if x == meeting {
                &values[self.matched()]
            } else {
                values
            }) {
                return Err(stop(x, values, Breakdown::NotFinite, true));
            }
        }
        Ok((range, ends))
    }

    /// Integrates both legs. `table` is empty, or gets the solution at equally spaced points.
    pub fn fire(
        &mut self,
        parameters: &[f64],
        limits: Limits,
        table: &mut [f64],
    ) -> Result<Shot, Error> {
        let (range, ends) = self.aim(parameters)?;
        let n = ends[0].len();
        let last = (table.len() / n).max(2) - 1;
        let x = |k: usize| match k == last {
            true => range.end,
            false => range.start + (range.end - range.start) * (k as f64 / last as f64),
        };
        let reach = (range.meeting - range.start).abs();
        let is_forward =
            |&k: &usize| range.meeting == range.end || (x(k) - range.start).abs() < reach;
        let split = (0..table.len() / n).take_while(is_forward).count();
        let (near, far) = table.split_at_mut(split * n);
        let mut near = near
            .chunks_exact_mut(n)
            .enumerate()
            .map(|(k, row)| (x(k), row));
        let mut far = far
            .chunks_exact_mut(n)
            .enumerate()
            .rev()
            .map(|(k, row)| (x(split + k), row));
        let legs = [
            self.integrate(
                parameters,
                (range.start, range.meeting),
                &ends[0],
                limits,
                &mut near,
            )?,
            self.integrate(
                parameters,
                (range.end, range.meeting),
                &ends[1],
                limits,
                &mut far,
            )?,
        ];
        let shot = Shot { range, ends, legs };
        self.last_step = Some(shot.last_step())
            .filter(|&h| h != 0.0)
            .unwrap_or(self.last_step);
        Ok(shot)
    }

    fn integrate(
        &mut self,
        parameters: &[f64],
        (from, to): (f64, f64),
        start: &[f64],
        limits: Limits,
        rows: &mut dyn Iterator<Item = (f64, &mut [f64])>,
    ) -> Result<Leg, Error> {
        let mut f =
            |x: f64, y: &mut [f64], f: &mut [f64]| self.problem.derivative(x, y, parameters, f);
        let tolerances = &self.settings.component_tolerances;
        let mut norm = MixedNorm {
            tolerances,
            strictness: self.strictness,
        };
        let mut stepper = RungeKutta::new(PAIR, &mut f, &mut norm, (from, start), &mut self.work);
        stepper.step_size = self.settings.first_step.abs();
        let resolution = f64::EPSILON.sqrt() * from.abs().max(to.abs());
        let longest = limits
            .longest
            .min(self.longest)
            .min((to - from).abs() / self.least_steps)
            .max(resolution);
        let mut rows = rows.peekable();
        let mut points = vec![from];
        loop {
            let x = stepper.time();
            let is_passed = |point: f64| x == to || (point - from).abs() <= (x - from).abs();
            while let Some((point, row)) = rows.next_if(|(point, _)| is_passed(*point)) {
                if point == x || points.len() == 1 {
                    row.copy_from_slice(stepper.state());
                } else {
                    stepper.interpolate(point, row);
                    if !all_moderate(row) {
                        return Err(stop(x, stepper.state(), Breakdown::NotFinite, false));
                    }
                }
            }
            if x == to {
                return Ok(Leg {
                    points,
                    arrival: try_copy(stepper.state())?,
                });
            }
            let outcome = match points.len() > limits.steps {
                true => Err(Breakdown::EndOutOfReach),
                false => stepper.step(to, longest),
            };
            if let Err(cause) = outcome {
                self.last_step = stepper.step_size.max(f64::MIN_POSITIVE).copysign(to - from);
                return Err(stop(x, stepper.state(), cause, points.len() == 1));
            }
            points.try_reserve(1).map_err(OutOfMemory::from)?;
            points.push(stepper.time());
        }
    }

    /// Sets the matched components in the first and last rows of `table` to their given values.
    pub fn pin_ends(&self, shot: &Shot, table: &mut [f64]) {
        let last_row = table.len() - shot.ends[1].len();
        for (row, values) in [0, last_row].into_iter().zip(&shot.ends) {
            table[row..][self.matched()].copy_from_slice(&values[self.matched()]);
        }
    }

    /// Repeats the steps of `shot` with other parameters, stretched to fit their range. The result
    /// is a smooth function of them, as it would not be if the steps were chosen afresh.
    pub fn retrace(
        &mut self,
        shot: &Shot,
        parameters: &[f64],
        base: Option<&Trace>,
    ) -> Result<Retraced, Error> {
        let (range, mut arrivals) = self.aim(parameters)?;
        let n = arrivals[0].len();
        let mut f =
            |x: f64, y: &mut [f64], f: &mut [f64]| self.problem.derivative(x, y, parameters, f);
        let (results, stages) = self.work.split_at_mut(2 * n);
        let mut values = Vec::new();
        let mut base = base.map(|base| base.values.chunks_exact(2 * n));
        for ((leg, y), from) in shot
            .legs
            .iter()
            .zip(&mut arrivals)
            .zip([range.start, range.end])
        {
            let (old_from, old_to) = (leg.points[0], shot.range.meeting);
            let shifts = (from - old_from, range.meeting - old_to);
            let mut x = from;
            // A leg that had no length takes one step, if it has any now.
            for &old in &leg.points[usize::from(old_from != old_to || from == range.meeting)..] {
                let fraction = if old == old_to {
                    1.0
                } else {
                    (old - old_from) / (old_to - old_from)
                };
                let shifted = old + (shifts.0 + fraction * (shifts.1 - shifts.0));
                let next = if old == old_to {
                    range.meeting
                } else {
                    shifted
                };
                let (y_new, error) = results.split_at_mut(n);
                y_new.copy_from_slice(y);
                f(x, y_new, &mut stages[..n]);
                PAIR.attempt(&mut f, (x, next), y, stages, [y_new, error]);
                if !all_moderate(results) {
                    self.last_step = next - x;
                    return Err(stop(x, y, Breakdown::NotFinite, x == from));
                }
                if old_from != old_to {
                    let (step, length) = ((next - x).abs(), (old_to - old_from).abs());
                    match base.as_mut().and_then(Iterator::next) {
                        Some(base)
                            if step > SHORTEST_LIMIT * length && !resolves(base, results) =>
                        {
                            return Ok(Retraced::TooLong(step));
                        }
                        Some(_) => {}
                        None => {
                            values.try_reserve(2 * n).map_err(OutOfMemory::from)?;
                            values.extend_from_slice(results);
                        }
                    }
                }
                y.copy_from_slice(&results[..n]);
                x = next;
            }
        }
        Ok(Retraced::Arrived(Trace { values, arrivals }))
    }
}

/// Whether a step integrates the difference of two solutions well. Each slice is a solution, followed
/// by its error estimates.
fn resolves(base: &[f64], perturbed: &[f64]) -> bool {
    let n = base.len() / 2;
    let gap = |range: std::ops::Range<usize>| {
        range.fold(0.0, |most, i| (base[i] - perturbed[i]).abs().max(most))
    };
    gap(n..2 * n) <= PERTURBATION_ERROR * gap(0..n) + 64.0 * f64::EPSILON * largest(&base[..n])
}

fn stop(x: f64, y: &[f64], cause: Breakdown, is_at_start: bool) -> Error {
    Error::Integration(Stop {
        x,
        y: y.to_vec(),
        cause,
        is_at_start,
        perturbed: None,
    })
}
