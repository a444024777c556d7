//! Linear boundary value problems, solved as Chebyshev series.
//!
//! The conditions are met exactly, and the differential equations as nearly as possible, in the
//! sense of least squares, at the extrema of a Chebyshev polynomial.

use super::chebyshev::{Series, normalised, radius};
use super::{all_moderate, largest};
use crate::linalg::least_squares::{LeastSquaresError, solve_constrained, subtract};
use crate::memory::{OutOfMemory, try_copy, try_vec};
use std::f64::consts::FRAC_PI_2;
use std::fmt;

/// A solution this many times larger than its data may be an artefact of resonance.
const SUSPICIOUS_GAIN: f64 = 30.0;
/// So may one that leaves a residual of this fraction of the data.
const SUSPICIOUS_RESIDUAL: f64 = 0.01;
/// A series seems to have converged when its last two coefficients are this small a fraction.
const CONVERGED_TAIL: f64 = 0.01;
/// The further terms with which such a solution is checked, and the change that condemns it.
const CHECKING_TERMS: usize = 6;
const GROSS_CHANGE: f64 = 0.5;

/// A boundary condition: a derivative of an unknown function has a value at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition {
    /// The point.
    pub x: f64,
    /// Which function, counting from 0.
    pub unknown: usize,
    /// Which derivative: 0 for the function itself.
    pub derivative: usize,
    /// Its value.
    pub value: f64,
}

/// The shape of a problem, and how finely to solve it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    /// The ends of the range, in rising order.
    pub range: (f64, f64),
    /// The number of unknown functions, and of equations.
    pub unknowns: usize,
    /// The highest derivative in the equations.
    pub order: usize,
    /// The number of coefficients in each series.
    pub terms: usize,
    /// The number of collocation points.
    pub points: usize,
}

/// Why there is no solution.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The range is empty, a count is zero, a condition is on a function that does not exist, or the
    /// conditions and points give fewer equations than there are coefficients.
    InvalidInput,
    /// A coefficient or a right-hand side is NaN or infinite at this x.
    NotFinite(f64),
    /// The conditions are not independent.
    DependentConditions,
    /// The equations do not determine the coefficients.
    RankDeficient,
    /// The series changes wholly with its degree, though it seems to have converged.
    Resonant,
    /// Iterative refinement of the coefficients does not settle.
    IllConditioned,
    /// The equations do not fit in memory.
    OutOfMemory,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidInput => write!(f, "the range, the counts or the conditions are invalid"),
            Self::NotFinite(x) => {
                write!(
                    f,
                    "a coefficient or right-hand side is NaN or infinite at x = {x:?}"
                )
            }
            Self::DependentConditions => write!(f, "the boundary conditions are not independent"),
            Self::RankDeficient => {
                write!(
                    f,
                    "the equations for the coefficients do not have full rank"
                )
            }
            Self::Resonant => write!(
                f,
                "the series changes wholly with its degree: the problem has no unique solution, or \
                 is too near to one that has none"
            ),
            Self::IllConditioned => {
                write!(
                    f,
                    "the equations for the coefficients are too ill-conditioned to solve"
                )
            }
            Self::OutOfMemory => OutOfMemory.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl From<LeastSquaresError> for Error {
    fn from(error: LeastSquaresError) -> Self {
        match error {
            LeastSquaresError::DependentConstraints => Self::DependentConditions,
            LeastSquaresError::RankDeficient => Self::RankDeficient,
            LeastSquaresError::IllConditioned => Self::IllConditioned,
            LeastSquaresError::OutOfMemory => Self::OutOfMemory,
        }
    }
}

/// Solves a system of linear equations of any order, and returns a series for each unknown.
///
/// `equation(i, x, factors)` returns the right-hand side of equation `i` at `x`, and sets
/// `factors[k + unknowns * m]`, which starts at zero, to the factor of derivative m of unknown k.
///
/// ```
/// use quadode::ode::boundary::collocation::{Condition, Layout, solve};
///
/// // y'' + y = 0, with y(0) = 0 and y'(2) = cos 2.
/// let layout = Layout { range: (0.0, 2.0), unknowns: 1, order: 2, terms: 16, points: 20 };
/// let conditions = [
///     Condition { x: 0.0, unknown: 0, derivative: 0, value: 0.0 },
///     Condition { x: 2.0, unknown: 0, derivative: 1, value: 2f64.cos() },
/// ];
/// let y = solve(layout, &conditions, |_, _, factors| {
///     factors.copy_from_slice(&[1.0, 0.0, 1.0]);
///     0.0
/// })?;
/// assert!((y[0].at(1.0) - 1f64.sin()).abs() < 1e-13);
/// # Ok::<(), quadode::ode::boundary::collocation::Error>(())
/// ```
pub fn solve(
    layout: Layout,
    conditions: &[Condition],
    mut equation: impl FnMut(usize, f64, &mut [f64]) -> f64,
) -> Result<Vec<Series>, Error> {
    let Layout {
        range,
        unknowns,
        terms,
        points,
        ..
    } = layout;
    let rows = unknowns
        .saturating_mul(points)
        .saturating_add(conditions.len());
    let is_valid = range.0 < range.1
        && all_moderate(&[range.0, range.1])
        && unknowns.min(terms).min(points) > 0
        && unknowns.saturating_mul(terms) <= rows
        && conditions
            .iter()
            .all(|condition| condition.unknown < unknowns);
    if !is_valid {
        return Err(Error::InvalidInput);
    }
    let system = System::assemble(layout, conditions, &mut equation)?;
    let coefficients = solve_constrained(&system.matrix, &system.rhs, conditions.len())?;
    if system.is_suspicious(&coefficients)? {
        check(layout, conditions, &mut equation, &coefficients)?;
    }
    let series = |c| {
        Ok(Series {
            range,
            coefficients: try_copy(c)?,
        })
    };
    coefficients.chunks_exact(terms).map(series).collect()
}

type Equation<'a> = dyn FnMut(usize, f64, &mut [f64]) -> f64 + 'a;

/// At resonance the truncation error stands in for a zero divisor. The series then looks converged,
/// but is multiplied by a huge factor that depends on the degree.
fn check(
    layout: Layout,
    conditions: &[Condition],
    equation: &mut Equation<'_>,
    coefficients: &[f64],
) -> Result<(), Error> {
    let (terms, points) = (
        layout.terms + CHECKING_TERMS,
        layout.points + CHECKING_TERMS,
    );
    let system = System::assemble(
        Layout {
            terms,
            points,
            ..layout
        },
        conditions,
        equation,
    )?;
    let longer = match solve_constrained(&system.matrix, &system.rhs, conditions.len()) {
        Err(LeastSquaresError::OutOfMemory) => return Err(Error::OutOfMemory),
        outcome => outcome.map_err(|_| Error::Resonant)?,
    };
    let pairs = coefficients
        .chunks_exact(layout.terms)
        .zip(longer.chunks_exact(terms));
    let mut changes = pairs
        .flat_map(|(a, b)| a.iter().zip(b))
        .map(|(a, b)| (a - b).abs());
    let limit = GROSS_CHANGE * largest(coefficients).min(largest(&longer));
    changes
        .all(|change| change <= limit)
        .then_some(())
        .ok_or(Error::Resonant)
}

/// Whether the last two coefficients of each of the `series` are small beside the largest of all.
pub(crate) fn seems_converged<'a>(series: impl Iterator<Item = &'a [f64]>) -> bool {
    let (mut tail, mut size) = (0.0_f64, 0.0_f64);
    for coefficients in series {
        tail = tail.max(largest(
            &coefficients[coefficients.len().saturating_sub(2)..],
        ));
        size = size.max(largest(coefficients));
    }
    tail <= CONVERGED_TAIL * size
}

/// The equations for the coefficients: the conditions, then the collocation equations.
struct System {
    layout: Layout,
    matrix: Vec<f64>,
    rhs: Vec<f64>,
    /// A derivative of each polynomial at one point.
    basis: Vec<f64>,
}

impl System {
    fn assemble(
        layout: Layout,
        conditions: &[Condition],
        equation: &mut Equation<'_>,
    ) -> Result<Self, Error> {
        let Layout {
            range,
            unknowns,
            order,
            terms,
            points,
        } = layout;
        let rows = unknowns
            .saturating_mul(points)
            .saturating_add(conditions.len());
        let mut system = Self {
            layout,
            matrix: try_vec(0.0, rows.saturating_mul(unknowns).saturating_mul(terms))?,
            rhs: try_vec(0.0, rows)?,
            basis: try_vec(0.0, terms)?,
        };
        for (row, condition) in conditions.iter().enumerate() {
            // Any derivative beyond the degree is zero.
            let derivative = condition.derivative.min(terms);
            let factor = |k, m| f64::from((k, m) == (condition.unknown, derivative));
            system.set_row(row, condition.x, derivative, factor, condition.value)?;
        }
        let mut factors = try_vec(0.0, unknowns.saturating_mul(order.saturating_add(1)))?;
        for point in 0..points {
            let x = extremum(range, point, points);
            for i in 0..unknowns {
                factors.fill(0.0);
                let rhs = equation(i, x, &mut factors);
                let row = conditions.len() + point * unknowns + i;
                system.set_row(row, x, order, |k, m| factors[k + unknowns * m], rhs)?;
            }
        }
        Ok(system)
    }

    fn set_row(
        &mut self,
        row: usize,
        x: f64,
        order: usize,
        factor: impl Fn(usize, usize) -> f64,
        rhs: f64,
    ) -> Result<(), Error> {
        let (
            Layout {
                range,
                unknowns,
                terms,
                ..
            },
            rows,
        ) = (self.layout, self.rhs.len());
        let (t, radius) = (normalised(range, x), radius(range));
        self.rhs[row] = rhs;
        for m in 0..=order {
            next_derivative(&mut self.basis, t, m, radius);
            for k in 0..unknowns {
                let factor = factor(k, m);
                if !(all_moderate(&[factor, rhs]) && all_moderate(&self.basis)) {
                    return Err(Error::NotFinite(x));
                }
                let elements = self.matrix[k * terms * rows + row..]
                    .iter_mut()
                    .step_by(rows);
                for (degree, (element, value)) in elements.zip(&self.basis).enumerate() {
                    *element += factor * if degree == 0 { 0.5 * value } else { *value };
                }
            }
        }
        Ok(())
    }

    /// Whether the solution seems to have converged, yet is far larger than what drives it, or does
    /// not fit the equations.
    fn is_suspicious(&self, coefficients: &[f64]) -> Result<bool, OutOfMemory> {
        if !seems_converged(coefficients.chunks_exact(self.layout.terms)) {
            return Ok(false);
        }
        let (data, mut residual, mut contribution) =
            (largest(&self.rhs), try_copy(&self.rhs)?, 0.0_f64);
        for (column, &c) in self.matrix.chunks_exact(residual.len()).zip(coefficients) {
            subtract(&mut residual, c, column);
            contribution = contribution.max(largest(column) * c.abs());
        }
        Ok(
            contribution > SUSPICIOUS_GAIN * data
                || largest(&residual) > SUSPICIOUS_RESIDUAL * data,
        )
    }
}

/// Point `i` of `points`, rising. The ends are exact, and a single point is in the middle.
fn extremum((a, b): (f64, f64), i: usize, points: usize) -> f64 {
    let last = points - 1;
    let t = (FRAC_PI_2 * (2.0 * i as f64 - last as f64) / last.max(1) as f64).sin();
    if t < 0.0 {
        a + radius((a, b)) * (1.0 + t)
    } else {
        b - radius((a, b)) * (1.0 - t)
    }
}

/// Replaces derivative `m - 1` by x of each polynomial by derivative `m`, by differentiating
/// `T[k+1] = 2 t T[k] - T[k-1]` that many times.
fn next_derivative(basis: &mut [f64], t: f64, m: usize, radius: f64) {
    let (mut before, mut this) = (0.0, f64::from(m == 0));
    for (degree, value) in basis.iter_mut().enumerate() {
        let product = t * this
            + if m == 0 {
                0.0
            } else {
                m as f64 * *value / radius
            };
        *value = this;
        (before, this) = (
            this,
            if degree == 0 {
                product
            } else {
                2.0 * product - before
            },
        );
    }
}
