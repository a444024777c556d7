//! The damped Newton iteration on the parameters.
//!
//! A step is judged by the length of the next correction from the same Jacobian. If no fraction of
//! it will do, the Jacobian may be nearly singular, and its least singular value is dropped.

use super::jacobian::Jacobian;
use super::shot::{Gun, Limits, MOST_STEPS, Shot};
use super::{Error, Iteration, Problem, Settings};
use crate::linalg::least_squares::norm;
use crate::memory::{OutOfMemory, try_copy};
use crate::ode::stepper::Breakdown;

pub(super) const MOST_ITERATIONS: usize = 60;
const LEAST_DAMPING: f64 = 1e-6;
/// A Jacobian is kept while each correction is at most this fraction of the one before.
const FAST_CONTRACTION: f64 = 0.1;
const MOST_PASSES: usize = 8;
/// The passes in which the iteration may stall, which the noise of a loose integration can cause.
const MOST_STALLS: usize = 3;
/// The fractions of the way back to the guess that are tried in turn.
const RETREATS: [f64; 3] = [0.01, 0.2, 1.0];
/// A trial that needs this many times the steps of the last shot, and this many more, is given up.
const TRIAL_EFFORT: (usize, usize) = (20, 5000);

/// A problem, and the latest parameters, which outlive a failure.
pub(crate) struct Shooter<'a> {
    gun: Gun<'a>,
    pub parameters: Vec<f64>,
    /// Whether a table shows the given values at both ends, and not the integrated ones.
    pub pins_ends: bool,
    jacobian: Option<Jacobian>,
}

/// A step that has been accepted.
struct Advance {
    shot: Shot,
    damping: f64,
    norms: (f64, f64),
}

/// Whether the errors of a loose integration could explain a failure, by hiding a descent or by
/// moving a singularity into the range.
fn may_be_noise(error: &Error) -> bool {
    match error {
        Error::Integration(stop) => stop.cause == Breakdown::StepTooSmall,
        _ => matches!(error, Error::NoProgress),
    }
}

impl<'a> Shooter<'a> {
    pub fn new(
        problem: &'a mut dyn Problem,
        mut settings: Settings,
        parameters: Vec<f64>,
    ) -> Result<Self, OutOfMemory> {
        let tolerances = settings.component_tolerances.iter_mut();
        tolerances
            .chain(&mut settings.parameter_tolerances)
            .for_each(|t| *t = t.min(1e100));
        Ok(Self {
            gun: Gun::new(problem, settings)?,
            parameters,
            pins_ends: false,
            jacobian: None,
        })
    }

    /// The last step of the integration, with its sign.
    pub fn last_step(&self) -> f64 {
        self.gun.last_step
    }

    /// Finds the parameters. `table` is empty, or gets the solution at equally spaced points.
    pub fn solve(&mut self, table: &mut [f64]) -> Result<(), Error> {
        let (guess, mut stalls) = (self.parameters.clone(), 0);
        let (mut previous, mut previous_table) = (None::<Vec<f64>>, try_copy(table)?);
        for _ in 0..MOST_PASSES {
            let shot = self.first_shot(&guess)?;
            match self.converge(shot) {
                Ok(corrected) => {
                    self.finish(corrected.clone(), table)?;
                    if let Some(previous) = previous {
                        let change = previous.iter().zip(&corrected).map(|(a, b)| a - b);
                        let is_steady = self.is_negligible(change);
                        if self.is_at_rounding_level() {
                            return is_steady.then_some(()).ok_or(Error::IllConditioned);
                        }
                        if is_steady && self.tables_agree(&previous_table, table) {
                            return Ok(());
                        }
                    }
                    previous = Some(corrected);
                    previous_table.copy_from_slice(table);
                }
                Err(error) if may_be_noise(&error) && stalls < MOST_STALLS => stalls += 1,
                Err(error) => return Err(error),
            }
            self.gun.tighten();
        }
        Err(Error::IllConditioned)
    }

    /// Whether each component agrees to its tolerance, relative to its largest size. The parameters
    /// can be right when the solution between the ends is not, as in a driving equation.
    fn tables_agree(&self, old: &[f64], new: &[f64]) -> bool {
        let tolerances = &self.gun.settings.component_tolerances;
        tolerances.iter().enumerate().all(|(i, tolerance)| {
            let pairs = old.iter().zip(new).skip(i).step_by(tolerances.len());
            let (change, size) = pairs.fold((0.0, 0.0), |(change, size), (old, new)| {
                ((old - new).abs().max(change), new.abs().max(size))
            });
            change <= tolerance * (1.0 + size)
        })
    }

    /// Fires with the latest parameters. If they come from a looser pass, they may have stepped over
    /// a singularity, and are drawn back towards the `guess`.
    fn first_shot(&mut self, guess: &[f64]) -> Result<Shot, Error> {
        let mut outcome = self.gun.fire(&self.parameters, Limits::NONE, &mut []);
        for retreat in RETREATS {
            if outcome.is_ok() || self.parameters == guess {
                break;
            }
            for (p, guess) in self.parameters.iter_mut().zip(guess) {
                *p = (1.0 - retreat) * *p + retreat * guess;
            }
            outcome = self.gun.fire(&self.parameters, Limits::NONE, &mut []);
        }
        outcome
    }

    /// Whether stricter tolerances would leave the integration as it is.
    fn is_at_rounding_level(&self) -> bool {
        let tolerances = &self.gun.settings.component_tolerances;
        tolerances
            .iter()
            .all(|tolerance| tolerance * self.gun.strictness < f64::EPSILON)
    }

    /// Takes the last correction, unless rounding makes its shot the worse of the two.
    fn finish(&mut self, corrected: Vec<f64>, table: &mut [f64]) -> Result<(), Error> {
        let shot = match self.gun.fire(&corrected, Limits::NONE, table) {
            Ok(shot) if self.is_matched(&shot) => {
                self.parameters = corrected;
                shot
            }
            _ => self.gun.fire(&self.parameters, Limits::NONE, table)?,
        };
        if self.pins_ends && !table.is_empty() {
            self.gun.pin_ends(&shot, table);
        }
        Ok(())
    }

    fn mismatch(&self, shot: &Shot) -> Vec<f64> {
        self.gun
            .matched()
            .map(|i| shot.legs[1].arrival[i] - shot.legs[0].arrival[i])
            .collect()
    }

    fn is_matched(&self, shot: &Shot) -> bool {
        self.gun.matched().all(|i| {
            let [a, b] = [0, 1].map(|leg| shot.legs[leg].arrival[i]);
            (a - b).abs()
                <= self.gun.settings.component_tolerances[i] * (1.0 + a.abs().min(b.abs()))
        })
    }

    fn is_negligible(&self, change: impl Iterator<Item = f64>) -> bool {
        let limits = self
            .parameters
            .iter()
            .zip(&self.gun.settings.parameter_tolerances);
        change
            .zip(limits)
            .all(|(change, (p, tolerance))| change.abs() <= tolerance * (1.0 + p.abs()))
    }

    fn length(&self, correction: &[f64]) -> f64 {
        let relative = correction
            .iter()
            .zip(&self.parameters)
            .map(|(c, p)| c / (1.0 + p.abs()));
        norm(&relative.collect::<Vec<_>>())
    }

    /// Iterates until the mismatch and its correction are within their tolerances, and returns the
    /// parameters with that correction made.
    fn converge(&mut self, mut shot: Shot) -> Result<Vec<f64>, Error> {
        let (mut norms, mut damping) = (None, 1.0_f64);
        for _ in 0..MOST_ITERATIONS {
            let mismatch = self.mismatch(&shot);
            let iteration = Iteration {
                parameters: &self.parameters,
                mismatch: &mismatch,
                norms,
            };
            self.gun.problem.observe(iteration);
            let mut kept = self.jacobian.take();
            let advance = loop {
                let is_fresh = kept.is_none();
                let mut jacobian = match kept.take() {
                    Some(jacobian) => jacobian,
                    None => Jacobian::new(&mut self.gun, &self.parameters, &mut shot)?,
                };
                let correction = jacobian.correction(&self.mismatch(&shot));
                if self.is_matched(&shot) && self.is_negligible(correction.iter().copied()) {
                    self.jacobian = Some(jacobian);
                    return Ok(self
                        .parameters
                        .iter()
                        .zip(correction)
                        .map(|(p, c)| p + c)
                        .collect());
                }
                let outcome = match is_fresh {
                    true => self.search_by_rank(&mut jacobian, &shot, damping),
                    false => self.search(&jacobian, &shot, (1.0, 1.0)),
                };
                match outcome {
                    Ok(advance) => {
                        let is_fast = advance.norms.1 <= FAST_CONTRACTION * advance.norms.0;
                        self.jacobian =
                            (is_fast && jacobian.rank == mismatch.len()).then_some(jacobian);
                        break advance;
                    }
                    Err(error) if is_fresh => return Err(error),
                    Err(_) => {}
                }
            };
            (shot, norms, damping) = (
                advance.shot,
                Some(advance.norms),
                (4.0 * advance.damping).min(1.0),
            );
        }
        Err(Error::TooManyIterations)
    }

    /// Searches along the correction, and then along those of lower rank, while they are not trivial.
    fn search_by_rank(
        &mut self,
        jacobian: &mut Jacobian,
        shot: &Shot,
        damping: f64,
    ) -> Result<Advance, Error> {
        let mismatch = self.mismatch(shot);
        let is_singular = jacobian.rank < mismatch.len();
        let mut failure = None;
        while jacobian.rank > 0 {
            let is_trivial = self.is_negligible(jacobian.correction(&mismatch).into_iter());
            if is_trivial && failure.is_some() {
                break;
            }
            // Damping cannot rescue a correction that is within the tolerance already.
            let limits = if is_trivial {
                (1.0, 0.25)
            } else {
                (damping, LEAST_DAMPING)
            };
            match self.search(jacobian, shot, limits) {
                Ok(advance) if !(is_singular && is_trivial && !self.is_matched(&advance.shot)) => {
                    return Ok(advance);
                }
                Ok(_) => return Err(Error::Singular),
                Err(error) => _ = failure.get_or_insert(error),
            }
            jacobian.rank -= 1;
        }
        Err(match failure {
            Some(Error::NoProgress) | None if is_singular => Error::Singular,
            failure => failure.unwrap_or(Error::NoProgress),
        })
    }

    /// Moves the parameters by a fraction of the correction, from `damping` down to `least`.
    fn search(
        &mut self,
        jacobian: &Jacobian,
        shot: &Shot,
        (mut damping, least): (f64, f64),
    ) -> Result<Advance, Error> {
        let correction = jacobian.correction(&self.mismatch(shot));
        let length = self.length(&correction);
        let steps = (TRIAL_EFFORT.0 * shot.steps() + TRIAL_EFFORT.1).min(MOST_STEPS);
        let mut failure = Error::NoProgress;
        while damping >= least && length > 0.0 {
            let trial: Vec<f64> = self
                .parameters
                .iter()
                .zip(&correction)
                .map(|(p, c)| p + damping * c)
                .collect();
            // The last chance gets all the steps that it needs.
            let limits = if 0.25 * damping < least {
                Limits::NONE
            } else {
                Limits {
                    steps,
                    ..Limits::NONE
                }
            };
            match self.gun.fire(&trial, limits, &mut []) {
                Ok(shot) => {
                    let next = self.length(&jacobian.correction(&self.mismatch(&shot)));
                    if next <= (1.0 - 0.25 * damping) * length {
                        self.parameters = trial;
                        return Ok(Advance {
                            shot,
                            damping,
                            norms: (length, next),
                        });
                    }
                    failure = Error::NoProgress;
                    damping *= if next < 4.0 * length { 0.5 } else { 0.25 };
                }
                Err(Error::OutOfMemory) => return Err(Error::OutOfMemory),
                Err(error) => (failure, damping) = (error, 0.25 * damping),
            }
        }
        Err(failure)
    }
}
