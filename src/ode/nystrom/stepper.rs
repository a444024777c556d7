//! One step of a Nystrom pair, and the choice of the next. All storage is borrowed.

use super::tableau::{ORDER_6, ORDER_12, Tableau};
use super::{NystromError, Pair};
use crate::UNIT_ROUNDOFF;
use crate::ode::stepper::{Rhs, all_finite};
use std::cell::Cell;

/// The fraction taken of the step that is predicted to just pass the test.
const SAFETY: f64 = 0.8;
const MOST_GROWTH: f64 = 5.0;
/// The first step is a guess, so the second may differ more from it.
const MOST_FIRST_GROWTH: f64 = 100.0;
const MOST_SHRINKAGE: f64 = 0.1;
/// As a fraction of the range. A y or y' that starts near zero suggests less, but means nothing.
const SHORTEST_TIME_SCALE: f64 = 1e-5;
/// Neighbouring nodes must be this many round-offs of t apart.
const NODE_SEPARATION: f64 = 2.0;
/// The least step near t = 0.
const LEAST_STEP: f64 = f64::MIN_POSITIVE / UNIT_ROUNDOFF;

/// The solution at `t`, in cells because f may be able to see it.
pub(crate) struct Point<'a> {
    pub t: f64,
    pub y: &'a [Cell<f64>],
    pub velocity: &'a [Cell<f64>],
    pub acceleration: &'a [Cell<f64>],
}

/// What the steps so far leave for the next one, and for the record.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Progress {
    /// The length of the step to try, or 0 to choose one.
    pub next_step: f64,
    /// The first accepted step, with its sign.
    pub first_step: f64,
    /// The last accepted step, with its sign.
    pub last_step: f64,
    /// Where that step began.
    pub previous_t: f64,
    pub accepted: usize,
    /// Rejections after the first accepted step.
    pub rejected: usize,
    /// Rejections before it.
    pub false_starts: usize,
    /// Whether the last attempt failed, so that the stages are no longer those of `last_step`.
    pub just_rejected: bool,
}

/// How an attempt at a step ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attempt {
    Rejected,
    Accepted,
    /// Accepted, after being cut by more than half to land on the end of the range.
    CutShort,
}

pub(crate) struct Stepper<'a> {
    /// Gives y''.
    pub f: &'a mut Rhs<'a>,
    pub pair: Pair,
    pub tolerance: f64,
    /// Those of y, then those of y'.
    pub thresholds: &'a [f64],
    /// A trial y, then the stages.
    pub scratch: &'a mut [f64],
    pub point: Point<'a>,
    pub progress: &'a mut Progress,
}

impl Pair {
    pub(super) fn tableau(self) -> &'static Tableau {
        match self {
            Self::Order6 => &ORDER_6,
            Self::Order12 => &ORDER_12,
        }
    }
}

impl Stepper<'_> {
    /// The length of `scratch`, in vectors.
    pub fn scratch_vectors(pair: Pair) -> usize {
        1 + pair.tableau().nodes.len()
    }

    /// Evaluates f at the current point, which must be done before the first attempt.
    pub fn find_acceleration(&mut self) -> Result<(), NystromError> {
        let Point {
            t, y, acceleration, ..
        } = self.point;
        let (trial, stages) = self.scratch.split_at_mut(y.len());
        // The second stage is the one that the interpolant does not need.
        let result = &mut stages[y.len()..2 * y.len()];
        load(trial, y);
        (self.f)(t, trial, result);
        store(acceleration, result);
        all_finite(result)
            .then_some(())
            .ok_or(NystromError::NotFinite { t })
    }

    /// Tries one step towards `end`, which differs from the current t.
    pub fn attempt(&mut self, end: f64) -> Result<Attempt, NystromError> {
        let t = self.point.t;
        let distance = (end - t).abs();
        if self.progress.next_step == 0.0 {
            self.progress.next_step = self.guess_first_step(distance);
        }
        let planned = self.progress.next_step.max(self.least_step());
        let new_t = if planned >= distance {
            end
        } else {
            // Two even steps are more accurate than a full one and a scrap.
            let length = planned.min(0.5 * distance).max(self.least_step());
            if length < distance {
                t + length.copysign(end - t)
            } else {
                end
            }
        };
        let h = new_t - t;

        self.evaluate_stages(h, new_t);
        let error = self.combine_stages(h);
        match error {
            Some(error) if error > self.tolerance => self.reject(h, Some(error)),
            Some(error) if self.advance(new_t) => Ok(self.accept(t, h, error, planned)),
            _ => self.reject(h, None),
        }
    }

    fn least_step(&self) -> f64 {
        let resolution = NODE_SEPARATION * UNIT_ROUNDOFF * self.point.t.abs();
        (resolution / self.pair.tableau().closest_nodes).max(LEAST_STEP)
    }

    fn exponent(&self) -> f64 {
        1.0 / f64::from(self.pair.tableau().estimate_order + 1)
    }

    /// A fraction of the shortest time in which y or y' would change by its own size. It errs on the
    /// short side, since a step that is far too long can make a nonlinear f overflow.
    fn guess_first_step(&self, distance: f64) -> f64 {
        let Point {
            y,
            velocity,
            acceleration,
            ..
        } = self.point;
        let size = |v: &[Cell<f64>]| v.iter().fold(0.0, |size, v| v.get().abs().max(size));
        let (y, velocity, acceleration) = (size(y), size(velocity), size(acceleration));
        let time = |size: f64, rate: f64| {
            // The compiler may divide before it tests, so the quotient must be safe in any case.
            let least_rate = (size / f64::MAX.sqrt()).max(f64::MIN_POSITIVE);
            (size > 0.0 && rate > least_rate).then_some(size / rate.max(least_rate))
        };
        let times = [
            time(y, velocity),
            time(y.sqrt(), acceleration.sqrt()),
            time(velocity, acceleration),
        ];
        let shortest = times.into_iter().flatten().reduce(f64::min).unwrap_or(0.0);
        let scale = shortest.clamp(SHORTEST_TIME_SCALE * distance, distance);
        scale * SAFETY * self.tolerance.powf(self.exponent())
    }

    fn evaluate_stages(&mut self, h: f64, new_t: f64) {
        let Point {
            t,
            y,
            velocity,
            acceleration,
        } = self.point;
        let (n, tableau) = (y.len(), self.pair.tableau());
        let (trial, stages) = self.scratch.split_at_mut(n);
        load(&mut stages[..n], acceleration);
        for (&node, row) in tableau.nodes.iter().zip(tableau.coupling).skip(1) {
            let (known, unknown) = stages.split_at_mut(row.len() * n);
            weighted_sum(trial, row, known);
            for ((trial, y), velocity) in trial.iter_mut().zip(y).zip(velocity) {
                *trial = y.get() + h * (node * velocity.get() + h * *trial);
            }
            // Rounding must not take f beyond the end of the range.
            let time = if node == 1.0 { new_t } else { t + node * h };
            (self.f)(time, trial, &mut unknown[..n]);
        }
    }

    /// Leaves the new y as the trial vector, and the new y' in place of the second stage, which has
    /// no further use. Returns the largest relative error, or `None` if something is not finite.
    fn combine_stages(&mut self, h: f64) -> Option<f64> {
        let Point { y, velocity, .. } = self.point;
        let (n, tableau) = (y.len(), self.pair.tableau());
        let (trial, stages) = self.scratch.split_at_mut(n);
        let mut largest = 0.0_f64;
        for i in 0..n {
            let [mut shift, mut boost, mut shift_error, mut boost_error] = [0.0; 4];
            for j in 0..tableau.nodes.len() {
                let stage = stages[j * n + i];
                shift += tableau.position[j] * stage;
                boost += tableau.velocity[j] * stage;
                shift_error += tableau.position_error[j] * stage;
                boost_error += tableau.velocity_error[j] * stage;
            }
            let (y, velocity) = (y[i].get(), velocity[i].get());
            let (new_y, new_velocity) = (y + h * (velocity + h * shift), velocity + h * boost);
            let errors = [h * (h * shift_error), h * boost_error];
            if !all_finite(&[new_y, new_velocity, errors[0], errors[1]]) {
                return None;
            }
            let size =
                |old: f64, new: f64, threshold| (0.5 * old.abs() + 0.5 * new.abs()).max(threshold);
            largest = largest
                .max(errors[0].abs() / size(y, new_y, self.thresholds[i]))
                .max(errors[1].abs() / size(velocity, new_velocity, self.thresholds[n + i]));
            trial[i] = new_y;
            stages[n + i] = new_velocity;
        }
        Some(largest)
    }

    /// Moves to the point that `combine_stages` left, unless f is not finite there.
    fn advance(&mut self, new_t: f64) -> bool {
        let (n, tableau) = (self.point.y.len(), self.pair.tableau());
        let (new_y, stages) = self.scratch.split_at_mut(n);
        let (earlier, last) =
            stages[..tableau.nodes.len() * n].split_at_mut((tableau.nodes.len() - 1) * n);
        if !tableau.last_stage_is_at_end {
            let copy = &mut earlier[..n];
            copy.copy_from_slice(new_y);
            (self.f)(new_t, copy, last);
            if !all_finite(last) {
                return false;
            }
        }
        store(self.point.y, new_y);
        store(self.point.velocity, &earlier[n..2 * n]);
        store(self.point.acceleration, last);
        self.point.t = new_t;
        true
    }

    /// The factor on the step that would bring `error` safely below the tolerance.
    fn step_factor(&self, error: f64) -> f64 {
        let ratio = (error / self.tolerance).max(f64::MIN_POSITIVE);
        SAFETY * ratio.powf(-self.exponent())
    }

    fn accept(&mut self, old_t: f64, h: f64, error: f64, planned: f64) -> Attempt {
        let factor = self.step_factor(error);
        let progress = &mut *self.progress;
        let most_growth = match progress {
            Progress {
                just_rejected: true,
                ..
            } => 1.0,
            Progress { accepted: 0, .. } => MOST_FIRST_GROWTH,
            _ => MOST_GROWTH,
        };
        let cut_short = h.abs() < 0.5 * planned;
        progress.next_step = h.abs() * factor.min(most_growth);
        if cut_short {
            // The estimate from a scrap of a step is mostly rounding error.
            progress.next_step = progress.next_step.max(planned);
        }
        if progress.accepted == 0 {
            progress.first_step = h;
        }
        progress.accepted = progress.accepted.saturating_add(1);
        (progress.previous_t, progress.last_step) = (old_t, h);
        progress.just_rejected = false;
        if cut_short {
            Attempt::CutShort
        } else {
            Attempt::Accepted
        }
    }

    fn reject(&mut self, h: f64, error: Option<f64>) -> Result<Attempt, NystromError> {
        let factor = error.map_or(0.0, |error| self.step_factor(error));
        let step = h.abs() * factor.max(MOST_SHRINKAGE);
        let (t, least) = (self.point.t, self.least_step());
        let progress = &mut *self.progress;
        let count = match progress.accepted {
            0 => &mut progress.false_starts,
            _ => &mut progress.rejected,
        };
        *count = count.saturating_add(1);
        progress.just_rejected = true;
        progress.next_step = step;
        match error {
            _ if step >= least => Ok(Attempt::Rejected),
            Some(_) => Err(NystromError::StepTooSmall { t, step }),
            None => Err(NystromError::NotFinite { t }),
        }
    }
}

/// Σ weights[j] × (vector j of `vectors`), four components at a time so that the sums stay in
/// registers.
fn weighted_sum(sum: &mut [f64], weights: &[f64], vectors: &[f64]) {
    fn block<const WIDTH: usize>(weights: &[f64], vectors: &[f64], n: usize) -> [f64; WIDTH] {
        let mut sum = [0.0; WIDTH];
        for (j, weight) in weights.iter().enumerate() {
            for (sum, value) in sum.iter_mut().zip(&vectors[j * n..][..WIDTH]) {
                *sum += weight * value;
            }
        }
        sum
    }
    let n = sum.len();
    let (blocks, rest) = sum.as_chunks_mut::<4>();
    for (index, sum) in blocks.iter_mut().enumerate() {
        *sum = block(weights, &vectors[4 * index..], n);
    }
    for (i, sum) in (4 * blocks.len()..).zip(rest) {
        [*sum] = block(weights, &vectors[i..], n);
    }
}

fn load(values: &mut [f64], cells: &[Cell<f64>]) {
    for (value, cell) in values.iter_mut().zip(cells) {
        *value = cell.get();
    }
}

fn store(cells: &[Cell<f64>], values: &[f64]) {
    for (cell, &value) in cells.iter().zip(values) {
        cell.set(value);
    }
}
