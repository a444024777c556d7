//! Climbs through the orders on one mesh, for as long as each correction pays.

use super::correction::Corrector;
use super::equations::Equations;
use super::newton::{Newton, measure};
use super::{Error, Event, Problem, Profile};
use crate::memory::try_vec;
use crate::ode::boundary::largest;

/// A correction pays if it leaves at most this fraction of the error.
const WORTHWHILE: f64 = 0.5;
/// The corrected equations are solved to this fraction of the change that the correction makes.
const RELATIVE_ACCURACY: f64 = 1e-3;
/// A change larger than this, relative to the solution, shows that the mesh does not resolve it.
const UNRESOLVED: f64 = 0.3;

/// The best solution found on one mesh.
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
    guess: Profile,
    tolerance: f64,
    aim: f64,
) -> Result<Approximation, Error> {
    let n = guess.dimension();
    let Profile { x, y } = guess;
    let zeros = |len| try_vec(0.0, len);
    let mut best = Approximation {
        profile: Profile {
            x: Vec::new(),
            y: zeros(y.len())?,
        },
        f: zeros(y.len())?,
        change: zeros(y.len())?,
        errors: try_vec(f64::INFINITY, n)?,
        local_errors: zeros(x.len() - 1)?,
        corrections: 0,
        is_resolved: false,
    };
    let (mut previous, mut errors) = (zeros(y.len() - n)?, zeros(n)?);
    let mut corrector = Corrector::new(&x, n)?;
    let mut newton = Newton::solve(Equations::new(problem, &x, n, tolerance)?, y)?;
    for corrections in 0..corrector.levels() {
        let correction = &mut newton.equations.correction;
        std::mem::swap(correction, &mut previous);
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
        if error < error_before {
            best.record(&newton, &previous, &errors);
            (best.corrections, best.is_resolved) = (corrections, length <= UNRESOLVED);
        }
        let is_last = corrections + 1 == corrector.levels();
        if is_last || error <= aim || error > WORTHWHILE * error_before || length > UNRESOLVED {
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
    fn record(&mut self, newton: &Newton<'_>, previous_correction: &[f64], errors: &[f64]) {
        let n = errors.len();
        self.profile.y.copy_from_slice(&newton.current.y);
        self.f.copy_from_slice(&newton.current.f);
        self.change.copy_from_slice(&newton.step);
        self.errors.copy_from_slice(errors);
        let corrections = newton.equations.correction.chunks_exact(n);
        let pairs = corrections.zip(previous_correction.chunks_exact(n));
        for (local, (new, old)) in self.local_errors.iter_mut().zip(pairs) {
            *local = new
                .iter()
                .zip(old)
                .fold(0.0, |most, (new, old)| (new - old).abs().max(most));
        }
    }
}
