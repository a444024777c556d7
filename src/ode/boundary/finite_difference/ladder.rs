//! Climbs through the orders on one mesh, for as long as each correction pays.

use super::correction::Corrector;
use super::equations::Equations;
use super::newton::{Newton, measure};
use super::{Error, Event, Problem, Profile};
use crate::linalg::staircase::Staircase;
use crate::memory::{OutOfMemory, try_vec};
use crate::ode::boundary::largest;
use std::mem::swap;

/// A correction pays if it leaves at most this fraction of the error.
const WORTHWHILE: f64 = 0.5;
/// The corrected equations are solved to this fraction of the change that the correction makes.
const RELATIVE_ACCURACY: f64 = 1e-3;
/// A change larger than this, relative to the solution, shows that the mesh does not resolve it.
const UNRESOLVED: f64 = 0.3;

/// The best solution found on one mesh.
#[derive(Default)]
pub(super) struct Approximation {
    pub profile: Profile,
    pub f: Vec<f64>,
    /// The change that one more correction would make: minus the estimated error.
    pub change: Vec<f64>,
    /// Each component's largest change.
    pub errors: Vec<f64>,
    /// Each interval's largest truncation error.
    pub local_errors: Vec<f64>,
    pub corrections: usize,
    pub is_resolved: bool,
}

impl Approximation {
    pub fn error(&self) -> f64 {
        largest(&self.errors)
    }

    pub fn order(&self) -> usize {
        2 * self.corrections + 2
    }
}

/// Solves on the mesh of `guess`, stopping early if the estimated error is at most `aim`.
pub(super) fn climb(
    problem: &mut dyn Problem,
    matrix: &mut Staircase<'_>,
    guess: Profile,
    tolerance: f64,
    aim: f64,
) -> Result<Approximation, Error> {
    let n = guess.dimension();
    let Profile { x, y } = guess;
    let mut best = Approximation {
        errors: try_vec(f64::INFINITY, n)?,
        ..Approximation::default()
    };
    let (mut previous, mut errors) = (Vec::new(), try_vec(0.0, n)?);
    let mut corrector = Corrector::new(&x, n);
    let mut newton = Newton::solve(Equations::new(problem, matrix, &x, n, tolerance)?, y)?;
    for corrections in 0..corrector.levels() {
        let correction = &mut newton.equations.correction;
        if corrections > 0 {
            copy_into(&mut previous, correction)?;
        }
        corrector.apply(&x, &newton.current.f, corrections + 1, correction)?;
        match newton.find_step() {
            Err(_) if corrections > 0 => break,
            outcome => outcome?,
        }
        measure(&newton.step, &mut errors);
        let event = Event::Estimate {
            points: x.len(),
            corrections,
            errors: &errors,
        };
        newton.equations.problem.observe(event);
        let (error, error_before) = (largest(&errors), best.error());
        let length = newton.length(&newton.step);
        let is_last = corrections + 1 == corrector.levels()
            || error <= aim
            || error > WORTHWHILE * error_before
            || length > UNRESOLVED;
        if error < error_before {
            best.errors.copy_from_slice(&errors);
            (best.corrections, best.is_resolved) = (corrections, length <= UNRESOLVED);
            best.record(&mut newton, &previous, is_last)?;
        }
        if is_last {
            break;
        }
        match newton.iterate(RELATIVE_ACCURACY * length) {
            Err(Error::OutOfMemory) => return Err(Error::OutOfMemory),
            Err(_) => break,
            Ok(()) => {}
        }
    }
    best.profile.x = x;
    Ok(best)
}

impl Approximation {
    /// Copies the current iterate, or takes its memory if it `is_last`. The `previous` correction is
    /// empty if there was none.
    fn record(
        &mut self,
        newton: &mut Newton<'_, '_>,
        previous: &[f64],
        is_last: bool,
    ) -> Result<(), OutOfMemory> {
        for (kept, current) in [
            (&mut self.profile.y, &mut newton.current.y),
            (&mut self.f, &mut newton.current.f),
            (&mut self.change, &mut newton.step),
            (&mut self.local_errors, &mut newton.equations.correction),
        ] {
            if is_last {
                swap(kept, current);
            } else {
                copy_into(kept, current)?;
            }
        }
        let (n, local) = (self.errors.len(), &mut self.local_errors);
        for (new, old) in local.iter_mut().zip(previous) {
            *new -= old;
        }
        let intervals = local.len() / n;
        for i in 0..intervals {
            local[i] = local[i * n..][..n]
                .iter()
                .fold(0.0, |most, v| v.abs().max(most));
        }
        local.truncate(intervals);
        Ok(())
    }
}

fn copy_into(copy: &mut Vec<f64>, values: &[f64]) -> Result<(), OutOfMemory> {
    copy.clear();
    copy.try_reserve_exact(values.len())?;
    copy.extend_from_slice(values);
    Ok(())
}
