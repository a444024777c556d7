//! The machine for Rust programs: closures for the equations, and arrays of its own.

use super::error::Error;
use super::machine::{Call, Goal, Machine, Request, Signal};
use super::matrix::{Integer, Matrix};
use super::options::Algebra;
use super::solver_options::{Options, Structure, require};
use super::state::{Stage, State, Statistics};
use super::stepper::last_step;
use super::vector::{add_multiple, scale};
use crate::linalg::{Index, sparse};
use crate::memory::try_vec;
use crate::ode::stepper::all_finite;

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
