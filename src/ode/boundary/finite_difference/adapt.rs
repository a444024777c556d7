//! The outer loop: solves on a mesh, checks the result on a finer one, or chooses a better mesh.

use super::ladder::{Approximation, climb};
use super::mesh::{equidistributed, subdivided, transfer};
use super::{Error, Event, Problem, Profile, Solution};
use crate::linalg::staircase::Staircase;
use crate::memory::{OutOfMemory, try_copy, try_vec};
use crate::ode::boundary::largest;

/// A solution is worth checking when its estimated error is this fraction of the tolerance.
const PROMISING: f64 = 0.8;
/// The fraction of the tolerance at which a new mesh aims.
const MESH_AIM: f64 = 0.3;
/// The fraction of the tolerance at which the solution on a checking mesh aims.
const CHECK_AIM: f64 = 0.1;
/// A checking mesh has at least this many intervals: a few samples of `f` prove nothing.
const LEAST_CHECK_INTERVALS: usize = 32;
/// A margin for a kink in `f`, where the error depends on the kink's place within its interval, and
/// halving the mesh may not halve it.
const KINK_MARGIN: f64 = 2.0;
/// A mesh that does not halve the error is followed by one with this many times its points.
const LEAST_GROWTH: f64 = 1.25;
/// The meshes that are tried with all the points that are allowed.
const FULL_MESHES: usize = 4;
/// The times that the mesh is halved because Newton's method has failed.
const MOST_RESTARTS: usize = 6;
/// The least error that can be promised, relative to the largest component.
const ERROR_FLOOR: f64 = 8.0 * f64::EPSILON;
/// A relative error below this, which four times the points do not halve, is rounding error.
const STAGNANT: f64 = 1e-10;

/// A problem, and the best that is known of its solution, which outlives a failure.
pub(crate) struct Solver<'a> {
    pub(super) problem: &'a mut dyn Problem,
    pub(super) matrix: Staircase<'a>,
    pub(super) tolerance: f64,
    pub(super) most_points: usize,
    /// The caller's points.
    pub(super) fixed: Vec<f64>,
    pub(super) profile: Profile,
    /// Infinite until there is an estimate.
    pub(super) errors: Vec<f64>,
    /// The times that Newton's method has failed.
    restarts: usize,
}

/// What a finer mesh says of a solution.
enum Verdict {
    Confirmed,
    /// The solution on the finer mesh, which has this many intervals for each of the first.
    Superseded(Box<Approximation>, usize),
}

impl<'a> Solver<'a> {
    pub fn new(
        problem: &'a mut dyn Problem,
        guess: Profile,
        tolerance: f64,
        most_points: usize,
    ) -> Result<Self, OutOfMemory> {
        Ok(Self {
            problem,
            matrix: Staircase::default(),
            tolerance: tolerance.min(1e100),
            most_points,
            fixed: try_copy(&guess.x)?,
            errors: try_vec(f64::INFINITY, guess.dimension())?,
            profile: guess,
            restarts: 0,
        })
    }

    /// Has the matrix, which is the largest array, kept in `workspace` whenever it fits.
    pub fn lend(&mut self, workspace: &'a mut [f64]) {
        self.matrix.lend(workspace);
    }

    pub fn into_solution(self) -> Solution {
        Solution {
            profile: self.profile,
            errors: self.errors,
        }
    }

    pub fn solve(&mut self) -> Result<(), Error> {
        let origin = copy(&self.profile)?;
        let mut current = self.solve_or_restart(copy(&origin)?, &origin)?;
        let mut progress = Progress::default();
        loop {
            let target = self.target(&current);
            let is_last = progress.full_meshes >= FULL_MESHES;
            self.keep(&current, 1)?;
            if current.error() <= PROMISING * target || is_last {
                match self.settle(&mut current, target) {
                    Ok(None) if largest(&self.errors) <= self.tolerance => return Ok(()),
                    Ok(None) => return Err(Error::RoundOff(largest(&self.errors))),
                    Ok(Some(finer)) => current = *finer,
                    Err(Error::NoConvergence | Error::Singular) if !is_last => {
                        // It may have solved only the coarse equations.
                        current =
                            self.restart(&current.profile.x, &origin, Error::NoConvergence)?;
                        continue;
                    }
                    Err(Error::NoConvergence | Error::Singular) => {}
                    Err(error) => return Err(error),
                }
            }
            let points = current.profile.x.len();
            let has_halved = progress.record(points, current.error());
            let is_tiny = current.error() <= STAGNANT * largest(&current.profile.y);
            if is_tiny && points >= 4 * progress.points {
                return Err(Error::RoundOff(largest(&self.errors)));
            }
            if is_last {
                return Err(Error::TooFewPoints(largest(&self.errors)));
            }
            let least = if has_halved {
                points / 2
            } else {
                (LEAST_GROWTH * points as f64) as usize + 1
            };
            let least = if progress.full_meshes > 0 {
                self.most_points
            } else {
                least
            };
            let guess = self.remesh(&current, MESH_AIM * target, least)?;
            // Points that are too close to tell apart are left out.
            let is_crowded = guess.x.len() < least.min(self.most_points);
            progress.full_meshes += usize::from(is_crowded || guess.x.len() == self.most_points);
            current = self.solve_or_restart(guess, &origin)?;
        }
    }

    /// The tolerance, or the least error that rounding allows.
    fn target(&self, approximation: &Approximation) -> f64 {
        self.tolerance
            .max(ERROR_FLOOR * largest(&approximation.profile.y))
    }

    /// `old` on a better mesh, of at least `least` points if that many are allowed.
    pub(super) fn remesh(
        &self,
        old: &Approximation,
        aim: f64,
        least: usize,
    ) -> Result<Profile, OutOfMemory> {
        let limits = (
            least.clamp(self.fixed.len(), self.most_points),
            self.most_points,
        );
        carry(old, equidistributed(old, &self.fixed, aim, limits)?)
    }

    fn solve_or_restart(
        &mut self,
        guess: Profile,
        origin: &Profile,
    ) -> Result<Approximation, Error> {
        let x = try_copy(&guess.x)?;
        match climb(
            self.problem,
            &mut self.matrix,
            guess,
            self.tolerance,
            PROMISING * self.tolerance,
        ) {
            Err(error) => self.restart(&x, origin, error),
            solved => solved,
        }
    }

    /// Goes back to the first guess on a mesh finer than `x`, where Newton's method met `error`.
    /// Coarse equations may have no solution, or a false one, when the problem has a true one.
    fn restart(
        &mut self,
        x: &[f64],
        origin: &Profile,
        error: Error,
    ) -> Result<Approximation, Error> {
        let may_help = matches!(error, Error::NoConvergence | Error::Singular);
        if !may_help || self.restarts == MOST_RESTARTS || x.len() >= self.most_points {
            return Err(error);
        }
        self.restarts += 1;
        let mut finer = subdivided(x, 2)?;
        // Of the midpoints, keep an even spread of as many as there is room for.
        let (midpoints, room) = (x.len() - 1, self.most_points - x.len());
        let mut index = 0_usize;
        finer.retain(|_| {
            let (k, is_old) = (index as u128 / 2, index.is_multiple_of(2));
            index += 1;
            is_old
                || k * room as u128 / midpoints as u128
                    != (k + 1) * room as u128 / midpoints as u128
        });
        finer.dedup();
        self.solve_or_restart(transfer(origin, None, finer)?, origin)
    }

    /// Makes every `stride`th point of `approximation` the result.
    pub(super) fn keep(
        &mut self,
        approximation: &Approximation,
        stride: usize,
    ) -> Result<(), OutOfMemory> {
        let (from, n) = (&approximation.profile, self.errors.len());
        let points = (from.x.len() - 1) / stride + 1;
        let Profile { x, y } = &mut self.profile;
        x.clear();
        y.clear();
        x.try_reserve_exact(points)?;
        y.try_reserve_exact(n * points)?;
        x.extend(from.x.iter().step_by(stride));
        y.extend(from.y.chunks_exact(n).step_by(stride).flatten());
        self.errors.copy_from_slice(&approximation.errors);
        Ok(())
    }

    /// Tries to finish on the mesh of `coarse`, which is the result so far, or else returns a finer
    /// solution. If the values are not good enough, those from the checking mesh may be.
    fn settle(
        &mut self,
        coarse: &mut Approximation,
        target: f64,
    ) -> Result<Option<Box<Approximation>>, Error> {
        let Verdict::Superseded(mut fine, parts) = self.check(coarse, target)? else {
            return Ok(None);
        };
        if fine.error() <= PROMISING * target {
            self.keep(&fine, parts)?;
            return Ok(match self.check(&mut fine, target)? {
                Verdict::Confirmed => None,
                Verdict::Superseded(finest, _) => Some(finest),
            });
        }
        Ok(Some(fine))
    }

    /// Measures the errors of `coarse` against a solution on a finer mesh. Its own estimate uses the
    /// same samples of `f` as it does, and so is blind to whatever lies between them.
    ///
    /// No mesh is chosen from `coarse` after this, so what that would need is freed for the finer one.
    fn check(&mut self, coarse: &mut Approximation, target: f64) -> Result<Verdict, Error> {
        let (x, n) = (&coarse.profile.x, self.errors.len());
        let parts = LEAST_CHECK_INTERVALS.div_ceil(x.len() - 1).max(2);
        let finer = subdivided(x, parts)?;
        if !finer.is_sorted_by(|left, right| left < right) {
            return Err(Error::RoundOff(coarse.error()));
        }
        let guess = carry(coarse, finer)?;
        (coarse.f, coarse.local_errors) = (Vec::new(), Vec::new());
        let fine = climb(
            self.problem,
            &mut self.matrix,
            guess,
            self.tolerance,
            CHECK_AIM * target,
        )?;
        let mut is_confirmed = true;
        for j in 0..n {
            let (mut error, mut misjudged) = (0.0_f64, 0.0_f64);
            for i in 0..x.len() {
                let (here, there) = (i * n + j, i * parts * n + j);
                let shortfall = fine.profile.y[there] + fine.change[there] - coarse.profile.y[here];
                error = error.max(shortfall.abs());
                misjudged = misjudged.max((shortfall - coarse.change[here]).abs());
            }
            // What the coarse estimate missed bounds what the fine one misses, even at first order.
            self.errors[j] = error + (KINK_MARGIN * misjudged).max(fine.errors[j]);
            is_confirmed &= self.errors[j] <= target;
        }
        let event = Event::Check {
            points: fine.profile.x.len(),
            errors: &self.errors,
        };
        self.problem.observe(event);
        Ok(if is_confirmed {
            Verdict::Confirmed
        } else {
            Verdict::Superseded(Box::new(fine), parts)
        })
    }
}

/// The last mesh that halved the error, and the number of meshes that had no room to grow.
struct Progress {
    points: usize,
    error: f64,
    full_meshes: usize,
}

impl Default for Progress {
    fn default() -> Self {
        Self {
            points: 0,
            error: f64::INFINITY,
            full_meshes: 0,
        }
    }
}

impl Progress {
    /// Notes another mesh, and says whether it has halved the error.
    fn record(&mut self, points: usize, error: f64) -> bool {
        let has_halved = error < 0.5 * self.error;
        if has_halved {
            (self.points, self.error) = (points, error);
        }
        has_halved
    }
}

pub(super) fn copy(profile: &Profile) -> Result<Profile, OutOfMemory> {
    Ok(Profile {
        x: try_copy(&profile.x)?,
        y: try_copy(&profile.y)?,
    })
}

/// `old` at the points `x`. The slopes of an unresolved solution can be wild.
fn carry(old: &Approximation, x: Vec<f64>) -> Result<Profile, OutOfMemory> {
    transfer(&old.profile, old.is_resolved.then_some(&old.f[..]), x)
}
