//! The machine for Rust programs: closures for the equations, and arrays of its own.

use super::error::Error;
use super::machine::{Call, Goal, Machine, Request, Signal};
use super::matrix::{Integer, Matrix};
use super::options::{Algebra, Method, Norm, PROBE_THRESHOLD, Settings, Storage};
use super::state::{Stage, State, Statistics};
use super::stepper::last_step;
use super::vector::{add_multiple, scale};
use crate::linalg::{Index, sparse};
use crate::memory::try_vec;
use crate::ode::stepper::all_finite;

/// Where the Jacobian, and the matrix A of an implicit system, may have nonzero elements.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Structure {
    /// Anywhere.
    #[default]
    Dense,
    /// Within a band.
    Banded {
        /// The number of diagonals below the main one.
        lower: usize,
        /// The number above it.
        upper: usize,
    },
    /// On the diagonal, and in the rows listed for each column, counted from 0.
    Sparse(Vec<Vec<usize>>),
    /// In a few places, which the solver finds with one evaluation for each column.
    Probed,
}

/// How to integrate. Start from [`Options::new`], and change the fields that matter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The relative tolerance: one, or one for each component. A step's local errors are divided
    /// by `relative * |y| + absolute`, and their norm must not exceed 1.
    pub relative: Vec<f64>,
    /// The absolute tolerance, likewise.
    pub absolute: Vec<f64>,
    /// That norm.
    pub norm: Norm,
    /// The formulas.
    pub method: Method,
    /// A lower limit on the order than the method's own.
    pub max_order: Option<usize>,
    /// The structure of the Jacobian, which is formed by differences.
    pub structure: Structure,
    /// Tests only the part of the error that later steps inherit. Petzold's test suits systems with
    /// constraints of index 2, but lets the steps outrun the interpolation of fast components.
    pub petzold_test: bool,
    /// The size of the first step, if it is not to be chosen automatically.
    pub first_step: Option<f64>,
    /// The size of the longest step.
    pub max_step: Option<f64>,
    /// The most steps that one call may take.
    pub max_steps: Option<usize>,
    /// A point beyond which the equations must not be evaluated.
    pub barrier: Option<f64>,
}

impl Options {
    /// The backward differentiation formulas with a dense matrix, at these tolerances.
    pub fn new(relative: f64, absolute: f64) -> Self {
        Self {
            relative: vec![relative],
            absolute: vec![absolute],
            norm: Norm::default(),
            method: Method::default(),
            max_order: None,
            structure: Structure::default(),
            petzold_test: false,
            first_step: None,
            max_step: None,
            max_steps: None,
            barrier: None,
        }
    }

    fn settings(&self, n: usize) -> Result<Settings, Error> {
        let is_size = |size: &f64| size.is_finite() && *size >= 0.0;
        for tolerances in [&self.relative, &self.absolute] {
            require(
                tolerances.len() == 1 || tolerances.len() == n,
                "there must be one tolerance of each kind, or one for each component",
            )?;
            require(
                tolerances.iter().all(is_size),
                "the tolerances must be finite and not negative",
            )?;
        }
        let highest = self.method.highest_order();
        let max_order = self.max_order.unwrap_or(highest);
        require(
            (1..=highest).contains(&max_order),
            "the method has no such order",
        )?;
        let mut steps = self.first_step.iter().chain(&self.max_step);
        require(
            steps.all(|h| is_size(h) && *h > 0.0),
            "the sizes of steps must be positive and finite",
        )?;
        require(
            self.max_steps != Some(0),
            "at least one step must be allowed",
        )?;
        require(
            self.barrier.is_none_or(f64::is_finite),
            "the barrier must be finite",
        )?;
        Ok(Settings {
            max_order,
            norm: self.norm,
            filtered: self.petzold_test,
            t_critical: self.barrier.unwrap_or(0.0),
            h_max: self.max_step.unwrap_or(0.0),
            first_step: self.first_step.unwrap_or(0.0),
            max_steps: self.max_steps.unwrap_or(0),
            ..Settings::new(self.method)
        })
    }

    fn storage(&self, n: usize) -> Result<Storage, Error> {
        let sparse = |probe_threshold| Storage::Sparse {
            options: sparse::Options::default(),
            probe_threshold,
        };
        Ok(match &self.structure {
            Structure::Dense => Storage::Dense,
            &Structure::Banded { lower, upper } => Storage::Banded {
                lower: lower.min(n - 1),
                upper: upper.min(n - 1),
            },
            Structure::Sparse(columns) => {
                let fits = columns.len() == n && columns.iter().flatten().all(|&row| row < n);
                require(
                    fits,
                    "the pattern must be that of a square matrix as large as the system",
                )?;
                sparse(None)
            }
            Structure::Probed => sparse(Some(PROBE_THRESHOLD)),
        })
    }
}

fn require(condition: bool, text: &'static str) -> Result<(), Error> {
    condition.then_some(()).ok_or(Error::Invalid(text))
}

type Rates<'a> = Box<dyn FnMut(f64, &[f64], &mut [f64]) + 'a>;
type Mass<'a> = Box<dyn FnMut(f64, &[f64], &[f64], &mut [f64]) + 'a>;

/// An initial value problem in the course of its solution.
///
/// Equations that are undefined at a trial point may return NaN there: the step is then shortened.
/// After an error the solver stays at the last good point, and may be asked to go on.
pub struct Solver<'a> {
    rates: Rates<'a>,
    mass: Option<Mass<'a>>,
    options: Options,
    state: State,
    n: usize,
    work: Vec<f64>,
    /// The product A y', for an implicit system.
    product: Vec<f64>,
    reals: Vec<f64>,
    integers: Vec<Integer>,
}

impl<'a> Solver<'a> {
    /// Prepares to solve y' = g(t, y) from `y` at `t`. `rates(t, y, out)` stores g in `out`.
    ///
    /// # Errors
    /// If an argument is not valid, or there is too little memory.
    pub fn explicit(
        rates: impl FnMut(f64, &[f64], &mut [f64]) + 'a,
        t: f64,
        y: &[f64],
        options: Options,
    ) -> Result<Self, Error> {
        Self::new(Box::new(rates), None, t, y, options)
    }

    /// Prepares to solve A(t, y) y' = g(t, y), where `mass(t, y, v, out)` stores A v in `out`.
    ///
    /// A may be singular. The initial values of the algebraic variables need only be estimates.
    ///
    /// # Errors
    /// As for [`Self::explicit`].
    pub fn implicit(
        mass: impl FnMut(f64, &[f64], &[f64], &mut [f64]) + 'a,
        rates: impl FnMut(f64, &[f64], &mut [f64]) + 'a,
        t: f64,
        y: &[f64],
        options: Options,
    ) -> Result<Self, Error> {
        Self::new(Box::new(rates), Some(Box::new(mass)), t, y, options)
    }

    fn new(
        rates: Rates<'a>,
        mass: Option<Mass<'a>>,
        t: f64,
        y: &[f64],
        options: Options,
    ) -> Result<Self, Error> {
        let n = y.len();
        require(n > 0, "there must be at least one equation")?;
        require(
            t.is_finite() && all_finite(y),
            "the initial values must be finite",
        )?;
        let (settings, storage) = (options.settings(n)?, options.storage(n)?);
        let algebra = Algebra {
            storage,
            analytic: false,
        };
        let mut state = State {
            settings,
            algebra,
            t,
            ..State::default()
        };
        state.ending.t = t;
        let vectors = Machine::vectors(settings.method.history_columns(settings.max_order));
        let mut work = try_vec(0.0, n.saturating_mul(vectors))?;
        work[..n].copy_from_slice(y);
        let product = try_vec(0.0, if mass.is_some() { n } else { 0 })?;
        let (reals, integers) = (Vec::new(), Vec::new());
        let mut solver = Self {
            rates,
            mass,
            options,
            state,
            n,
            work,
            product,
            reals,
            integers,
        };
        // A sparse matrix starts with room for a modest pattern, and grows when it must.
        const ROOM: usize = 32;
        let (reals, integers) = storage.lengths(n).unwrap_or((ROOM * n, ROOM * (n + 1)));
        solver.allocate(reals, integers)?;
        Ok(solver)
    }

    fn allocate(&mut self, reals: usize, integers: usize) -> Result<(), Error> {
        self.reals = try_vec(0.0, reals.max(self.reals.len()))?;
        self.integers = try_vec(0, integers.max(self.integers.len()))?;
        self.state.forget_matrix();
        let Structure::Sparse(columns) = &self.options.structure else {
            return Ok(());
        };
        let rows: Vec<Integer> = columns
            .iter()
            .flatten()
            .map(|row| Index::new(row + 1))
            .collect();
        let mut starts = vec![1];
        for (j, column) in columns.iter().enumerate() {
            starts.push(Integer::new(starts[j].get() + column.len()));
        }
        match sparse::store_pattern(&mut self.integers, &starts, &rows) {
            Err(sparse::Error::TooSmall(need)) => self.grow(need),
            outcome => Ok(outcome?),
        }
    }

    /// Leaves room to spare, since other pivots may bring more fill.
    fn grow(&mut self, need: sparse::Storage) -> Result<(), Error> {
        if need.integers > Integer::LIMIT / 2 {
            return Err(Error::OutOfMemory);
        }
        self.allocate(
            need.reals + need.reals / 2,
            need.integers + need.integers / 2,
        )
    }

    /// The solution at `t`, which may lie within the last step or anywhere beyond it. The first call
    /// sets the direction. The steps may pass `t`, and do not depend on it after the first call.
    ///
    /// # Errors
    /// If `t` cannot be reached.
    pub fn advance_to(&mut self, t: f64) -> Result<&[f64], Error> {
        self.run(Goal::Output, t)?;
        Ok(self.y())
    }

    /// Takes one step, and returns the point reached. `towards` gives the first step its direction
    /// and scale.
    ///
    /// # Errors
    /// If no step can be taken.
    pub fn step(&mut self, towards: f64) -> Result<f64, Error> {
        self.run(Goal::OneStep, towards)?;
        Ok(self.t())
    }

    /// The point at which the last call ended.
    pub fn t(&self) -> f64 {
        self.state.ending.t
    }

    /// The solution there.
    pub fn y(&self) -> &[f64] {
        &self.work[..self.n]
    }

    /// Stores the solution at `t`, within the last step, in `y`, which may be shorter than the system.
    ///
    /// # Errors
    /// If `t` is outside that step, or `y` is too long.
    pub fn interpolate(&self, t: f64, y: &mut [f64]) -> Result<(), Error> {
        let (step, _) = last_step(&self.state, self.n, &self.work);
        require(
            self.state.order_used > 0 && step.covers(t),
            "the point must lie within the last step",
        )?;
        require(
            y.len() <= self.n,
            "the system has fewer components than are asked for",
        )?;
        step.evaluate(t, y);
        Ok(())
    }

    /// The work done so far.
    pub fn statistics(&self) -> Statistics {
        self.state.counts
    }

    fn run(&mut self, goal: Goal, t_out: f64) -> Result<(), Error> {
        require(t_out.is_finite(), "the output point must be finite")?;
        if self.state.stage == Stage::New && t_out == self.state.t {
            return require(goal == Goal::Output, "the first step needs a direction");
        }
        let call = Call {
            goal,
            t_out,
            has_barrier: self.options.barrier.is_some(),
            is_implicit: self.mass.is_some(),
            ..Call::default()
        };
        loop {
            self.serve(&call);
            match self.state.ending.error {
                Some(Error::Sparse(sparse::Error::TooSmall(need))) => self.grow(need)?,
                error => return error.map_or(Ok(()), Err),
            }
        }
    }

    /// Makes one call of the machine, and answers its requests.
    fn serve(&mut self, call: &Call) {
        let (t, is_new) = (self.state.t, self.state.stage == Stage::New);
        let tolerances = (&self.options.relative[..], &self.options.absolute[..]);
        let matrix = Matrix {
            reals: &mut self.reals,
            integers: &mut self.integers,
        };
        let mut machine = Machine::within(
            &mut self.state,
            call,
            tolerances,
            (self.n, &mut self.work),
            matrix,
        );
        let mut request = if is_new {
            machine.slope.fill(0.0);
            machine.begin(t)
        } else {
            machine.proceed()
        };
        while request != Request::Done {
            let t = machine.state.t_trial;
            if let (Request::Mass, Some(mass)) = (request, &mut self.mass) {
                mass(t, machine.y, machine.correction, machine.residual);
                scale(machine.residual, -1.0);
            } else {
                let out = match request {
                    Request::Residual => &mut *machine.residual,
                    _ => &mut *machine.correction,
                };
                (self.rates)(t, machine.y, out);
                if let Some(mass) = &mut self.mass {
                    mass(t, machine.y, machine.slope, &mut self.product);
                    add_multiple(out, -1.0, &self.product);
                }
            }
            request = machine.resume(Signal::Proceed);
        }
    }
}
