//! The integration itself: error control, and output by interpolation or by landing on the point.

use super::stiffness::limiting_eigenvalue;
use super::track::{Track, reset};
use super::workload::{Concern, WORK_PERIOD, Workload};
use super::{GlobalError, Interruption, LEAST_THRESHOLD, Method, Options, TOLERANCES};
use crate::cpu::vectorized;
use crate::ode::step_size::{Controller, first_step, least_step, step_target};
use crate::ode::stepper::{Rhs, Tolerance, all_finite};
use crate::ode::sweep::{Packet, copy, largest_magnitude, sweep};

/// An integration in progress.
#[derive(Clone, Debug)]
pub struct Integration {
    options: Options,
    end: f64,
    /// 1 or -1.
    direction: f64,
    /// The last point at which the solution was delivered.
    delivered: f64,
    track: Track,
    thresholds: Vec<f64>,
    /// What the errors of the last attempt were measured against.
    weights: Vec<f64>,
    peaks: Vec<f64>,
    step_size: f64,
    controller: Controller,
    workload: Workload,
    global_error: GlobalError,
    started: bool,
    failure: Option<Interruption>,
}

impl Integration {
    /// Prepares to integrate from (`start`, `y`) as far as `end`. The error in each component is
    /// relative to its size, or to its threshold (at least 1.5e-154) if that is larger.
    pub fn new(
        start: f64,
        y: &[f64],
        end: f64,
        thresholds: &[f64],
        options: &Options,
    ) -> Result<Self, Interruption> {
        let mut integration = Self::vacant();
        integration.restart(start, y, end, thresholds, options)?;
        Ok(integration)
    }

    /// Stores the solution at `t`, which is beyond [`Self::time`] and not beyond the end.
    /// `f(t, y, slope)` stores y'. After an interruption, `y` is the solution at [`Self::time`].
    pub fn solve_at(
        &mut self,
        mut f: impl FnMut(f64, &[f64], &mut [f64]),
        t: f64,
        y: &mut [f64],
    ) -> Result<(), Interruption> {
        if y.len() != self.len() {
            return Err(Interruption::InvalidInput);
        }
        let outcome = match self.can_reach(t) {
            true => self.advance_to(&mut |t, y, slope| f(t, y, slope), t),
            false => Err(Interruption::InvalidInput),
        };
        self.value_at(self.delivered, y);
        outcome
    }

    /// The last point at which the solution was delivered.
    pub fn time(&self) -> f64 {
        self.delivered
    }

    /// The assessment, if the options asked for one.
    pub fn global_error(&self) -> Option<&GlobalError> {
        self.options.assess_error.then_some(&self.global_error)
    }

    /// One that holds no problem and no memory.
    pub(crate) fn vacant() -> Self {
        Self {
            options: Options::new(Method::default(), 0.0),
            end: 0.0,
            direction: 1.0,
            delivered: 0.0,
            track: Track::default(),
            thresholds: Vec::new(),
            weights: Vec::new(),
            peaks: Vec::new(),
            step_size: 0.0,
            controller: Controller::default(),
            workload: Workload::default(),
            global_error: GlobalError::default(),
            started: false,
            failure: None,
        }
    }

    /// As [`Self::new`], but allocates only if the problem is larger than any before.
    pub(crate) fn restart(
        &mut self,
        start: f64,
        y: &[f64],
        end: f64,
        thresholds: &[f64],
        options: &Options,
    ) -> Result<(), Interruption> {
        let valid = !y.is_empty()
            && thresholds.len() == y.len()
            && all_finite(y)
            && all_finite(&[end - start, options.first_step])
            && end != start
            && TOLERANCES.contains(&options.tolerance)
            && thresholds
                .iter()
                .all(|&threshold| threshold >= LEAST_THRESHOLD);
        if !valid {
            return Err(Interruption::InvalidInput);
        }
        self.track.restart(options.method, start, y)?;
        if options.assess_error {
            self.global_error.restart(options.method, start, y)?;
        }
        for vector in [&mut self.thresholds, &mut self.weights, &mut self.peaks] {
            reset(vector, y.len())?;
        }
        copy(thresholds, &mut self.thresholds);
        raise(&mut self.peaks, &self.track.y);
        (self.options, self.end, self.delivered) = (*options, end, start);
        self.direction = (end - start).signum();
        self.step_size = options.first_step.abs();
        (self.controller, self.workload) = Default::default();
        (self.started, self.failure) = (false, None);
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        self.thresholds.len()
    }

    pub(crate) fn method(&self) -> Method {
        self.options.method
    }

    pub(crate) fn end(&self) -> f64 {
        self.end
    }

    /// Moves the end to a point that [is ahead](Self::is_ahead).
    pub(crate) fn set_end(&mut self, end: f64) {
        self.end = end;
    }

    pub(crate) fn has_started(&self) -> bool {
        self.started
    }

    /// What ended the integration for good, if anything has.
    pub(crate) fn failure(&self) -> Option<Interruption> {
        self.failure
    }

    /// The numbers of steps accepted and rejected.
    pub(crate) fn steps(&self) -> (usize, usize) {
        (self.workload.accepted, self.workload.rejected)
    }

    /// The next step to try, with its sign.
    pub(crate) fn next_step(&self) -> f64 {
        self.direction * self.step_size
    }

    /// Where the last step began and ended.
    pub(crate) fn last_step(&self) -> (f64, f64) {
        (self.track.previous_t, self.track.t)
    }

    /// The largest magnitude of each component, over the ends of the steps and the points delivered.
    pub(crate) fn peaks(&self) -> &[f64] {
        &self.peaks
    }

    /// Whether `t` is a finite distance beyond the last point delivered.
    pub(crate) fn is_ahead(&self, t: f64) -> bool {
        let distance = (t - self.delivered) * self.direction;
        distance.is_finite() && distance > 0.0
    }

    pub(crate) fn can_reach(&self, t: f64) -> bool {
        self.is_ahead(t) && (self.end - t) * self.direction >= 0.0
    }

    /// Delivers the solution at a `t` that it [can reach](Self::can_reach). Advice comes only when
    /// another step is needed, so that the same call can always be repeated.
    pub(crate) fn advance_to(&mut self, f: &mut Rhs<'_>, t: f64) -> Result<(), Interruption> {
        self.failure.map_or(Ok(()), Err)?;
        let interpolates = self.method() != Method::Order8;
        while (t - self.track.t) * self.direction > 0.0 {
            self.step(f, if interpolates { self.end } else { t })?;
        }
        if !self.prepare_interpolant(f, t) {
            (self.delivered, self.failure) = (self.track.t, Some(Interruption::NotFinite));
            return Err(Interruption::NotFinite);
        }
        self.delivered = t;
        // The weights have served their step.
        self.track.value_at(t, &mut self.weights);
        raise(&mut self.peaks, &self.weights);
        Ok(())
    }

    /// Takes one step towards `target`, and delivers the point reached.
    pub(crate) fn step(&mut self, f: &mut Rhs<'_>, target: f64) -> Result<(), Interruption> {
        self.failure.map_or(Ok(()), Err)?;
        self.delivered = self.track.t;
        self.advise(f)?;
        let outcome = self
            .start(f, target)
            .and_then(|()| self.take_step(f, target));
        (self.delivered, self.failure) = (self.track.t, outcome.err());
        outcome
    }

    /// Gets ready to interpolate at `t`, and returns whether f stayed finite.
    pub(crate) fn prepare_interpolant(&mut self, f: &mut Rhs<'_>, t: f64) -> bool {
        self.track.prepare_interpolant(f, t)
    }

    /// The leading components of y at the point delivered, or at one that has been prepared for.
    pub(crate) fn value_at(&self, t: f64, y: &mut [f64]) {
        self.track.value_at(t, y);
    }

    /// Likewise for y'.
    pub(crate) fn slope_at(&self, t: f64, slope: &mut [f64]) {
        self.track.slope_at(t, slope);
    }

    fn advise(&mut self, f: &mut Rhs<'_>) -> Result<(), Interruption> {
        match self.workload.take_concern(self.method().step_cost()) {
            None => Ok(()),
            Some(Concern::ManyCuts) => Err(Interruption::TooManyOutputs),
            Some(Concern::ManyRejections) => self.test_stiffness(f),
            Some(Concern::MuchWork) => self.test_stiffness(f).and(Err(Interruption::MuchWork)),
        }
    }

    fn test_stiffness(&self, f: &mut Rhs<'_>) -> Result<(), Interruption> {
        let (step, remaining) = (self.workload.mean_step, (self.end - self.track.t).abs());
        // The bound keeps the quotient finite when the end stands for infinity.
        let steps = remaining / step.at_least(remaining / f64::MAX.sqrt());
        let remaining_cost = steps * self.method().step_cost() as f64;
        // Stiffness that costs little is not worth an interruption.
        if remaining_cost <= WORK_PERIOD as f64 {
            return Ok(());
        }
        let h = self.direction * step;
        match limiting_eigenvalue(f, self.method(), &self.track, &self.thresholds, h) {
            Some(eigenvalue) => Err(Interruption::Stiff {
                eigenvalue,
                remaining_cost,
            }),
            None => Ok(()),
        }
    }

    fn start(&mut self, f: &mut Rhs<'_>, target: f64) -> Result<(), Interruption> {
        if self.started {
            return Ok(());
        }
        self.started = true;
        let track = &mut self.track;
        if !track.find_slope(f) {
            return Err(Interruption::NotFinite);
        }
        if self.step_size == 0.0 {
            // A solution that starts from zero is not going to stay as small as its thresholds.
            let floor = match largest_magnitude(&track.y) {
                0.0 => 1.0,
                _ => self.thresholds.iter().copied().fold(1.0, f64::min),
            };
            let relative = self.options.tolerance;
            let tolerance = Tolerance {
                relative,
                absolute: relative * floor,
            };
            let power = self.options.method.pair().tableau().estimate_power;
            let spare = [&mut track.other_y[..], &mut track.error[..]];
            self.step_size = first_step(
                f,
                (track.t, target),
                (&track.y, &track.slope),
                tolerance,
                power,
                spare,
            );
        }
        Ok(())
    }

    fn take_step(&mut self, f: &mut Rhs<'_>, target: f64) -> Result<(), Interruption> {
        let (t, tolerance) = (self.track.t, self.options.tolerance);
        let (least, power) = (least_step(t), self.method().pair().tableau().estimate_power);
        loop {
            let planned = self.step_size.at_least(least);
            let new_t = step_target(t, target, planned, f64::INFINITY);
            let size = (new_t - t).abs();
            self.track.attempt(f, new_t);
            let mut error = self.weigh_error() / tolerance;
            if error <= 1.0 && !self.track.complete(f, new_t) {
                error = f64::NAN;
            }
            if error <= 1.0 {
                if self.options.assess_error
                    && !self
                        .global_error
                        .follow(f, &self.track, new_t, &self.weights, tolerance)
                {
                    return Err(Interruption::Unassessable);
                }
                // A scrap of a step says little about the next.
                let cut_short = size < 0.5 * planned && new_t == target;
                if !cut_short {
                    self.step_size = self.controller.accept(size, error, power);
                }
                self.workload.accept(size, cut_short);
                self.track.commit(new_t);
                raise(&mut self.peaks, &self.track.y);
                return Ok(());
            }
            self.workload.reject();
            self.step_size = self.controller.reject(size, error, power);
            if planned <= least {
                return Err(if error.is_nan() {
                    Interruption::NotFinite
                } else {
                    Interruption::StepTooSmall
                });
            }
        }
    }

    /// Sets the weights, and returns the attempt's largest weighted error, or NaN if one is not finite.
    fn weigh_error(&mut self) -> f64 {
        let Track {
            y, other_y, error, ..
        } = &self.track;
        let (thresholds, weights) = (&self.thresholds, &mut self.weights);
        let [worst, sum] = vectorized(
            #[inline(always)]
            |_| {
                sweep!(y.len(), [worst: largest, sum: total], |P, i| {
                    let ends = P::read(y, i).magnitude() + P::read(other_y, i).magnitude();
                    let weight = (ends * P::all(0.5)).at_least(P::read(thresholds, i));
                    weight.write(weights, i);
                    worst = worst.at_least(P::read(error, i) / weight);
                    sum = sum + P::read(error, i);
                })
            },
        );
        if sum.is_finite() { worst } else { f64::NAN }
    }
}

fn raise(peaks: &mut [f64], y: &[f64]) {
    for (peak, y) in peaks.iter_mut().zip(y) {
        *peak = peak.at_least(y.abs());
    }
}
