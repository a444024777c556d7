//! Follows a family of problems from an easy one, at parameter 0, to the one wanted, at 1.

use super::adapt::{Solver, copy};
use super::equations::{DIFFERENCE_STEP, Equations, Iterate, check, divide_difference};
use super::ladder::{Approximation, climb};
use super::newton::measure;
use super::{Error, Event, Profile};
use crate::memory::{try_copy, try_vec};
use crate::ode::boundary::{all_moderate, largest};

/// The accuracy, relative to the largest component, to which the members on the way are solved.
const PATH_ACCURACY: f64 = 0.01;
/// The most meshes that are tried for one member.
const MOST_MESHES: usize = 3;
/// The most members that are tried. Each failure cuts the step, and each success stretches it.
const MOST_MEMBERS: usize = 2000;
const CUT: f64 = 0.25;
const STRETCH: f64 = 2.0;

impl Solver<'_> {
    /// Replaces the guess, which is for parameter 0, by a rough solution for parameter 1. `step` is
    /// the first increment on entry, and on exit the last, before it was cut to end at 1.
    pub fn follow(&mut self, step: &mut f64) -> Result<(), Error> {
        let mut reached = 0.0;
        self.problem.set_parameter(reached);
        let first = self.solve_member(copy(&self.profile)?)?;
        self.keep(&first, 1)?;
        if !self.depends_on_parameter(*step)? {
            return Err(Error::NoParameter);
        }
        let mut tangent = self.tangent(reached)?;
        for _ in 0..MOST_MEMBERS {
            let next = (reached + *step).min(1.0);
            let mut guess = copy(&self.profile)?;
            for (y, slope) in guess.y.iter_mut().zip(&tangent) {
                *y += (next - reached) * slope;
            }
            self.problem.set_parameter(next);
            match self.solve_member(guess) {
                Ok(member) => {
                    self.keep(&member, 1)?;
                    self.problem.observe(Event::Continued(next));
                    if next == 1.0 {
                        return Ok(());
                    }
                    (reached, tangent) = (next, self.tangent(next)?);
                    // The caller may pass the last step again, and 1 would mean no continuation.
                    if STRETCH * *step < 1.0 {
                        *step *= STRETCH;
                    }
                }
                Err(Error::OutOfMemory) => return Err(Error::OutOfMemory),
                Err(error) => {
                    *step = CUT * (next - reached);
                    if *step < f64::EPSILON {
                        return Err(match error {
                            Error::DerivativeNotFinite(_) | Error::ConditionNotFinite => error,
                            _ => Error::ContinuationStalled(reached),
                        });
                    }
                }
            }
        }
        Err(Error::ContinuationStalled(reached))
    }

    /// Solves roughly, moving the mesh along with any layer that is forming.
    fn solve_member(&mut self, guess: Profile) -> Result<Approximation, Error> {
        let mut aim = self.tolerance.max(PATH_ACCURACY * largest(&guess.y));
        let mut member = climb(self.problem, &mut self.matrix, guess, self.tolerance, aim)?;
        for _ in 1..MOST_MESHES {
            aim = self
                .tolerance
                .max(PATH_ACCURACY * largest(&member.profile.y));
            if member.error() <= aim {
                break;
            }
            let guess = self.remesh(&member, 0.25 * aim, member.profile.x.len())?;
            member = climb(self.problem, &mut self.matrix, guess, self.tolerance, aim)?;
        }
        Ok(member)
    }

    /// Whether the functions change with the parameter, at the first solution or beside it. Their
    /// derivatives cannot tell, as those may vanish at 0.
    fn depends_on_parameter(&mut self, step: f64) -> Result<bool, Error> {
        let n = self.errors.len();
        let mut equations = Equations::new(
            self.problem,
            &mut self.matrix,
            &self.profile.x,
            n,
            self.tolerance,
        )?;
        let mut base = Iterate::new(try_copy(&self.profile.y)?, n)?;
        let mut moved = Iterate::new(try_copy(&self.profile.y)?, n)?;
        for (parameter, shift) in [(step, 0.0), (step, PATH_ACCURACY), (1.0, 0.0)] {
            base.y
                .iter_mut()
                .for_each(|y| *y += shift * (1.0 + y.abs()));
            moved.y.copy_from_slice(&base.y);
            equations.problem.set_parameter(0.0);
            let was_finite = equations.evaluate(&mut base).is_ok();
            equations.problem.set_parameter(parameter);
            if equations.evaluate(&mut moved).is_ok() != was_finite
                || (&moved.f, &moved.g) != (&base.f, &base.g)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The derivative of the solution by the parameter, or zero if there is none.
    fn tangent(&mut self, parameter: f64) -> Result<Vec<f64>, Error> {
        let (n, len) = (self.errors.len(), self.profile.y.len());
        let mut tangent = try_vec(0.0, len)?;
        self.problem.set_parameter(parameter);
        let mut equations = Equations::new(
            self.problem,
            &mut self.matrix,
            &self.profile.x,
            n,
            self.tolerance,
        )?;
        let mut base = Iterate::new(try_copy(&self.profile.y)?, n)?;
        let mut sizes = try_vec(0.0, n)?;
        measure(&base.y, &mut sizes);
        let found = equations.evaluate(&mut base).and_then(|()| {
            equations.linearise(&base, &sizes)?;
            let rates = rates(&mut equations, &base, parameter)?;
            equations.defect(&rates, &mut tangent);
            equations.solve(&mut tangent)
        });
        match found {
            Ok(()) => {}
            Err(Error::Singular | Error::DependentConditions) => tangent.fill(0.0),
            Err(error) => return Err(error),
        }
        Ok(tangent)
    }
}

/// The derivatives of `f` and `g` by the parameter, with `y` zero, so that its defect is that of
/// the equations for the tangent.
fn rates(
    equations: &mut Equations<'_, '_>,
    base: &Iterate,
    parameter: f64,
) -> Result<Iterate, Error> {
    let n = equations.n;
    let mut rates = Iterate::new(try_copy(&base.y)?, n)?;
    let mut points = equations
        .x
        .iter()
        .zip(base.y.chunks_exact(n).zip(rates.f.chunks_exact_mut(n)));
    let is_supplied = points
        .all(|(&x, (y, df))| equations.problem.derivative_by_parameter(x, y, df))
        && equations
            .problem
            .conditions_by_parameter(base.ends(), &mut rates.g);
    if !is_supplied {
        // The family need not exist beyond 1.
        let step = DIFFERENCE_STEP.copysign(0.5 - parameter);
        equations.problem.set_parameter(parameter + step);
        equations.evaluate(&mut rates)?;
        divide_difference(&mut rates.f, &base.f, step);
        divide_difference(&mut rates.g, &base.g, step);
    }
    check(equations.x, &rates.f, n)?;
    rates.y.fill(0.0);
    all_moderate(&rates.g)
        .then_some(rates)
        .ok_or(Error::ConditionNotFinite)
}
