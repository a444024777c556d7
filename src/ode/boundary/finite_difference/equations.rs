//! The difference equations on one mesh: their residual, and its Jacobian.

use super::{Error, Event, Problem, WINDOW};
use crate::linalg::rank::first_dependent_row;
use crate::linalg::staircase::{Staircase, StaircaseError};
use crate::memory::{OutOfMemory, try_vec};
use crate::ode::boundary::{all_moderate, largest};

/// The square root of the machine precision: the best relative step for a forward difference.
pub(super) const DIFFERENCE_STEP: f64 = 1.0 / (1 << 26) as f64;
/// Where a component is small, it is perturbed as if it had this fraction of its largest size.
const LEAST_FRACTION: f64 = 1e-3;

/// An approximate solution, with the user's functions evaluated at it.
#[derive(Default)]
pub(super) struct Iterate {
    pub y: Vec<f64>,
    pub f: Vec<f64>,
    pub g: Vec<f64>,
}

impl Iterate {
    pub fn new(y: Vec<f64>, n: usize) -> Result<Self, OutOfMemory> {
        let (f, g) = (try_vec(0.0, y.len())?, try_vec(0.0, n)?);
        Ok(Self { y, f, g })
    }

    pub fn ends(&self) -> (&[f64], &[f64]) {
        let n = self.g.len();
        (&self.y[..n], &self.y[self.y.len() - n..])
    }
}

/// `y[i+1] - y[i] = h (f[i] + f[i+1]) / 2 + correction[i]`, and the boundary conditions.
pub(super) struct Equations<'a, 'w> {
    pub problem: &'a mut dyn Problem,
    pub x: &'a [f64],
    pub n: usize,
    pub tolerance: f64,
    pub correction: Vec<f64>,
    /// At every point if the problem is linear, and otherwise at those of one window.
    jacobians: Vec<f64>,
    /// The derivative at y = 0, if the problem is linear.
    forcing: Option<Vec<f64>>,
    matrix: &'a mut Staircase<'w>,
}

impl<'a, 'w> Equations<'a, 'w> {
    pub fn new(
        problem: &'a mut dyn Problem,
        matrix: &'a mut Staircase<'w>,
        x: &'a [f64],
        n: usize,
        tolerance: f64,
    ) -> Result<Self, Error> {
        let stored = if problem.is_linear() {
            x.len()
        } else {
            x.len().min(WINDOW + 1)
        };
        let mut jacobians = try_vec(0.0, n.saturating_mul(n).saturating_mul(stored))?;
        let mut forcing = None;
        if problem.is_linear() {
            let zero = try_vec(0.0, n)?;
            let forcing = forcing.insert(try_vec(0.0, n * x.len())?);
            let terms = jacobians
                .chunks_exact_mut(n * n)
                .zip(forcing.chunks_exact_mut(n));
            for (&x, (matrix, vector)) in x.iter().zip(terms) {
                problem.jacobian(x, &zero, matrix);
                problem.derivative(x, &zero, vector);
                if !(all_moderate(matrix) && all_moderate(vector)) {
                    return Err(Error::DerivativeNotFinite(x));
                }
            }
        }
        let correction = try_vec(0.0, n * (x.len() - 1))?;
        Ok(Self {
            problem,
            x,
            n,
            tolerance,
            correction,
            jacobians,
            forcing,
            matrix,
        })
    }

    /// Brings `f` and `g` up to date with `y`.
    pub fn evaluate(&mut self, iterate: &mut Iterate) -> Result<(), Error> {
        let (n, Iterate { y, f, g }) = (self.n, iterate);
        if !all_moderate(y) {
            return Err(Error::NoConvergence);
        }
        let points = y.chunks_exact(n).zip(f.chunks_exact_mut(n));
        if let Some(forcing) = &self.forcing {
            for (i, (y, f)) in points.enumerate() {
                let matrix = &self.jacobians[i * n * n..][..n * n];
                for r in 0..n {
                    f[r] = (0..n).fold(forcing[i * n + r], |sum, j| sum + matrix[r + j * n] * y[j]);
                }
            }
        } else {
            for (&x, (y, f)) in self.x.iter().zip(points) {
                self.problem.derivative(x, y, f);
            }
        }
        check(self.x, f, n)?;
        self.problem.conditions(&y[..n], &y[y.len() - n..], g);
        all_moderate(g)
            .then_some(())
            .ok_or(Error::ConditionNotFinite)
    }

    /// Minus the residuals: first of the conditions, then of each interval.
    pub fn defect(&self, Iterate { y, f, g }: &Iterate, defect: &mut [f64]) {
        let n = self.n;
        let (conditions, intervals) = defect.split_at_mut(n);
        for (defect, g) in conditions.iter_mut().zip(g) {
            *defect = -g;
        }
        for (i, defect) in intervals.chunks_exact_mut(n).enumerate() {
            let half_step = 0.5 * (self.x[i + 1] - self.x[i]);
            let (y, f) = (&y[i * n..][..2 * n], &f[i * n..][..2 * n]);
            let correction = &self.correction[i * n..][..n];
            for j in 0..n {
                defect[j] = (y[j] - y[n + j]) + half_step * (f[j] + f[n + j]) + correction[j];
            }
        }
    }

    /// Replaces a defect by the change that would remove it, were the equations linear.
    pub fn solve(&mut self, defect: &mut [f64]) -> Result<(), Error> {
        self.matrix.solve(defect).map_err(|_| Error::Singular)
    }

    /// Forms and factorises the Jacobian at `iterate`, whose components are as large as `sizes`.
    pub fn linearise(&mut self, iterate: &Iterate, sizes: &[f64]) -> Result<(), Error> {
        let n = self.n;
        let mut both = try_vec(0.0, 2 * n * n)?;
        let (a, b) = both.split_at_mut(n * n);
        if !self.problem.condition_jacobians(iterate.ends(), a, b) {
            self.difference_conditions(iterate, sizes, &mut both);
        }
        if !all_moderate(&both) {
            return Err(Error::ConditionNotFinite);
        }
        let mut outcome = self.matrix.begin(n, self.x.len(), both.split_at(n * n));
        let intervals = self.x.len() - 1;
        let window = if self.forcing.is_some() {
            intervals
        } else {
            WINDOW
        };
        for first in (0..intervals).step_by(window) {
            let last = (first + window).min(intervals);
            if self.forcing.is_none() {
                self.differentiate(iterate, sizes, (first, last))?;
            }
            let x = &self.x[first..=last];
            outcome = outcome.and_then(|()| self.matrix.extend(first, x, &self.jacobians));
        }
        match outcome {
            Ok(()) => Ok(()),
            Err(StaircaseError::OutOfMemory) => Err(Error::OutOfMemory),
            Err(StaircaseError::Singular) => {
                let points = self.x.len();
                self.problem.observe(Event::SingularJacobian { points });
                Err(match first_dependent_row(&mut both, n) {
                    Some(_) => Error::DependentConditions,
                    None => Error::Singular,
                })
            }
        }
    }

    /// The least change to a component of this size that will stand out from rounding errors. One
    /// that is still zero has only the tolerance to tell its scale.
    fn least_perturbation(&self, size: f64) -> f64 {
        let presumed_size = (self.tolerance / LEAST_FRACTION).max(1.0);
        let blind = self.tolerance.min(DIFFERENCE_STEP * presumed_size);
        blind.max(DIFFERENCE_STEP * LEAST_FRACTION * size)
    }

    /// Forms the Jacobians of a window. Its first point is the last of the window before, if any.
    fn differentiate(
        &mut self,
        iterate: &Iterate,
        sizes: &[f64],
        (first, last): (usize, usize),
    ) -> Result<(), Error> {
        let n = self.n;
        let least: Vec<f64> = sizes.iter().map(|&s| self.least_perturbation(s)).collect();
        let mut moved = try_vec(0.0, n)?;
        let mut is_supplied = true;
        let known = usize::from(first > 0);
        if first > 0 {
            self.jacobians.copy_within(WINDOW * n * n.., 0);
        }
        let jacobians = &mut self.jacobians[known * n * n..(last - first + 1) * n * n];
        jacobians.fill(0.0);
        for (jacobian, i) in jacobians.chunks_exact_mut(n * n).zip(first + known..) {
            let (x, y, f) = (
                self.x[i],
                &iterate.y[i * n..][..n],
                &iterate.f[i * n..][..n],
            );
            is_supplied = is_supplied && self.problem.jacobian(x, y, jacobian);
            if is_supplied {
                continue;
            }
            moved.copy_from_slice(y);
            for (j, column) in jacobian.chunks_exact_mut(n).enumerate() {
                moved[j] = perturbed(y[j], least[j]);
                self.problem.derivative(x, &moved, column);
                divide_difference(column, f, moved[j] - y[j]);
                moved[j] = y[j];
            }
        }
        check(&self.x[first + known..], jacobians, n * n)
    }

    /// Fills `both` with the derivatives of the conditions by y(a), then by y(b).
    fn difference_conditions(&mut self, iterate: &Iterate, sizes: &[f64], both: &mut [f64]) {
        let n = self.n;
        let mut ends = <[&[f64]; 2]>::from(iterate.ends()).concat();
        for (k, column) in both.chunks_exact_mut(n).enumerate() {
            let value = ends[k];
            // A condition such as y = 1e20, at y = 0, would not feel a smaller change.
            let felt = DIFFERENCE_STEP * DIFFERENCE_STEP.sqrt() * largest(&iterate.g);
            ends[k] = perturbed(value, self.least_perturbation(sizes[k % n]).max(felt));
            self.problem.conditions(&ends[..n], &ends[n..], column);
            divide_difference(column, &iterate.g, ends[k] - value);
            ends[k] = value;
        }
    }
}

/// Checks what the problem has returned, `len` values for each point of `x`.
pub(super) fn check(x: &[f64], values: &[f64], len: usize) -> Result<(), Error> {
    if all_moderate(values) {
        return Ok(());
    }
    let point = values.chunks_exact(len).position(|v| !all_moderate(v));
    Err(Error::DerivativeNotFinite(x[point.unwrap_or(0)]))
}

/// Moves away from zero, which is where a function's domain is likeliest to end.
fn perturbed(value: f64, least: f64) -> f64 {
    let step = (DIFFERENCE_STEP * value.abs()).max(least).max(1e-150);
    if value < 0.0 {
        value - step
    } else {
        value + step
    }
}

pub(super) fn divide_difference(moved: &mut [f64], base: &[f64], step: f64) {
    let reciprocal = 1.0 / step;
    for (moved, base) in moved.iter_mut().zip(base) {
        *moved = (*moved - base) * reciprocal;
    }
}
