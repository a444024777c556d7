//! Eigenvalues and eigenfunctions of (p(x) y')' + q(x; λ) y = 0, by shooting on the scaled Prüfer
//! equations (Pryce, *Numerical Solution of Sturm-Liouville Problems*, 1993, chapter 5).
//!
//! p must keep one sign, and so must ∂q/∂λ. Neither q nor the boundary conditions need be linear
//! in λ. A singular end is replaced by a nearby point, with an asymptotic condition there.
//!
//! ```
//! use quadode::ode::sturm_liouville::{Coefficients, Problem, Request};
//!
//! // The harmonic oscillator, -y'' + x² y = λ y, has the eigenvalues 2k + 1.
//! let mut oscillator = |x: f64, lambda, _| Coefficients { p: 1.0, q: lambda - x * x, dq: 1.0 };
//! let mut vanishing = |_| [[0.0, 1.0]; 2];
//! let problem = Problem::new(&[-10.0, 10.0], &mut oscillator, &mut vanishing);
//! let eigenvalue = problem.eigenvalue(Request::new(7, 1e-9))?;
//! assert!((eigenvalue.value - 15.0).abs() <= eigenvalue.error);
//! # Ok::<(), quadode::ode::sturm_liouville::Error>(())
//! ```

mod bracket;
mod eigenfunction;
mod error;
mod leg;
mod matching;
mod model;
mod pruefer;
mod roughness;
mod search;
mod shot;

pub use error::{Error, Fault, Input};
pub use pruefer::Point;

pub(crate) use error::Breakdown;
pub(crate) use matching::nearest_to_centre;
pub(crate) use search::{Iteration, Limits, Search};

/// The equation at one x and λ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coefficients {
    /// p(x).
    pub p: f64,
    /// q(x; λ).
    pub q: f64,
    /// ∂q/∂λ. A rough value slows the search, and spoils only the sensitivities and the
    /// normalisation.
    pub dq: f64,
}

/// `coefficients(x, λ, piece)`, where piece i lies between points i and i + 1.
pub type CoefficientFn<'a> = dyn FnMut(f64, f64, usize) -> Coefficients + 'a;

/// `boundary(λ)` gives [y, p y'] at the first point and at the last. Only each ratio matters.
pub type BoundaryFn<'a> = dyn FnMut(f64) -> [[f64; 2]; 2] + 'a;

/// An equation with its range and boundary conditions.
pub struct Problem<'a> {
    points: &'a [f64],
    longest_steps: &'a [f64],
    coefficients: &'a mut CoefficientFn<'a>,
    boundary: &'a mut BoundaryFn<'a>,
}

/// Which eigenvalue is wanted, how well, and where to look first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Request {
    /// The number of zeros that the eigenfunction has inside the range.
    pub index: usize,
    /// The error allowed, as a fraction of max(1, |λ|).
    pub tolerance: f64,
    /// The first value of λ to try.
    pub guess: f64,
    /// The distance to the second. Zero stands for max(1, |guess|) / 4.
    pub step: f64,
}

/// An eigenvalue, with what is known about it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eigenvalue {
    /// The estimate.
    pub value: f64,
    /// A bound on its error, unless the integrator has underestimated its own.
    pub error: f64,
    /// -1/S at the first point and 1/S at the last, where S = ∫ y² ∂q/∂λ dx for the eigenfunction
    /// that takes the given boundary values there. They measure the effect on λ of an error in
    /// those values.
    pub sensitivities: [f64; 2],
    /// The values of λ that were tried.
    pub iterations: usize,
}

impl Request {
    /// A search that starts from zero.
    pub fn new(index: usize, tolerance: f64) -> Self {
        Self {
            index,
            tolerance,
            guess: 0.0,
            step: 0.0,
        }
    }
}

impl<'a> Problem<'a> {
    /// The `points` ascend: the two ends, and between them every place where p or q is not smooth.
    pub fn new(
        points: &'a [f64],
        coefficients: &'a mut CoefficientFn<'a>,
        boundary: &'a mut BoundaryFn<'a>,
    ) -> Self {
        Self {
            points,
            longest_steps: &[],
            coefficients,
            boundary,
        }
    }

    /// Limits the step in each piece, so that a narrow feature is not missed. Zero leaves the
    /// choice to the solver.
    pub fn with_longest_steps(self, longest_steps: &'a [f64]) -> Self {
        Self {
            longest_steps,
            ..self
        }
    }

    /// Finds one eigenvalue.
    pub fn eigenvalue(self, request: Request) -> Result<Eigenvalue, Error> {
        Search::new(self, request, Limits::default())?.eigenvalue(&mut |_| ())
    }

    /// Finds one eigenvalue, and its eigenfunction on an ascending mesh that includes the problem's
    /// points. It has |∫ y² ∂q/∂λ dx| = 1, and the sign of the boundary values at the first point.
    pub fn eigenpair(self, request: Request) -> Result<(Eigenvalue, Vec<Point>), Error> {
        let mut search = Search::new(self, request, Limits::default())?;
        search.eigenvalue(&mut |_| ())?;
        let mut mesh = Vec::new();
        let eigenvalue = search.eigenfunction(&mut |points| mesh = points, &mut |_| ())?;
        Ok((eigenvalue, mesh))
    }

    fn ends(&self) -> [f64; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    fn check(&self, request: Request) -> Result<(), Input> {
        let rises = |pair: &[f64]| pair[0] < pair[1] && (pair[1] - self.points[0]).is_finite();
        if self.points.len() < 2 || !self.points.windows(2).all(rises) {
            Err(Input::Points)
        } else if !(request.tolerance > 0.0 && request.tolerance.is_finite()) {
            Err(Input::Tolerance)
        } else if !(request.guess + request.step).is_finite() {
            Err(Input::Guess)
        } else if self.longest_steps.iter().any(|step| step.is_nan()) {
            Err(Input::LongestStep)
        } else {
            Ok(())
        }
    }
}
