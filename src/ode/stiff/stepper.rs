//! The machine as a [`Stepper`], for the drivers that look for output points and roots.

use super::error::Error;
use super::history::{History, Interpolant};
use super::machine::{Call, Goal, Machine, Request, Signal};
use super::matrix::Matrix;
use super::options::{Method, Settings};
use super::state::{Stage, State};
use super::vector::{add_multiple, scale};
use crate::ode::stepper::{Breakdown, Rhs, Stepper, Tolerance, carve};
use crate::ode::sweep::copy;

/// `jacobian(t, y, matrix)` stores ∂f/∂y by columns in the zeroed matrix, or returns false to have
/// differences used from then on. It is given a copy of y.
pub(crate) type Jacobian<'a> = dyn FnMut(f64, &mut [f64], &mut [f64]) -> bool + 'a;

const COLUMNS: usize = Method::Bdf.history_columns(Method::Bdf.highest_order());
/// The machine's vectors, besides its history.
const VECTORS: usize = 6;

impl<'a> Machine<'a> {
    /// The length of `work` for [`Self::within`], in vectors.
    pub(super) const fn vectors(history_columns: usize) -> usize {
        VECTORS + history_columns
    }

    /// A machine for `n` equations, whose vectors lie end to end in `work`, with y first.
    #[inline(always)]
    pub(super) fn within(
        state: &'a mut State,
        call: &'a Call<'a>,
        (rtol, atol): (&'a [f64], &'a [f64]),
        (n, mut work): (usize, &'a mut [f64]),
        matrix: Matrix<'a>,
    ) -> Self {
        Self {
            state,
            call,
            rtol,
            atol,
            y: carve(&mut work, n),
            slope: carve(&mut work, n),
            weights: carve(&mut work, n),
            correction: carve(&mut work, n),
            residual: carve(&mut work, n),
            kinds: carve(&mut work, n),
            history: History {
                values: work,
                n,
                stride: n,
            },
            matrix,
        }
    }
}

/// The last step of a machine made by [`Machine::within`], and its local error.
pub(super) fn last_step<'a>(
    state: &State,
    n: usize,
    work: &'a [f64],
) -> (Interpolant<'a>, &'a [f64]) {
    (
        state.interpolant(&work[VECTORS * n..], n),
        &work[3 * n..4 * n],
    )
}

/// The backward differentiation formulas, with a full matrix.
pub(crate) struct Bdf<'a> {
    f: &'a mut Rhs<'a>,
    jacobian: Option<&'a mut Jacobian<'a>>,
    state: State,
    tolerances: [[f64; 1]; 2],
    scratch: &'a mut [f64],
    matrix: &'a mut [f64],
    work: &'a mut [f64],
}

impl<'a> Bdf<'a> {
    /// The length of `work` for `n` equations, in vectors.
    pub fn vectors(n: usize) -> usize {
        n.saturating_add(2 + Machine::vectors(COLUMNS))
    }

    pub fn new(
        f: &'a mut Rhs<'a>,
        jacobian: Option<&'a mut Jacobian<'a>>,
        tolerance: Tolerance,
        (t, y): (f64, &[f64]),
        mut work: &'a mut [f64],
    ) -> Self {
        let n = y.len();
        let settings = Settings::new(Method::Bdf);
        let mut state = State {
            settings,
            t,
            ..State::default()
        };
        state.algebra.analytic = jacobian.is_some();
        let (scratch, matrix) = (carve(&mut work, n), carve(&mut work, n * (n + 1)));
        copy(y, &mut work[..n]);
        copy(y, &mut work[VECTORS * n..][..n]);
        let tolerances = [[tolerance.relative], [tolerance.absolute]];
        Self {
            f,
            jacobian,
            state,
            tolerances,
            scratch,
            matrix,
            work,
        }
    }

    /// Whether the tolerance has played no part in the integration.
    pub fn range_is_too_short(&mut self) -> bool {
        let (call, [rtol, atol]) = (Call::default(), &self.tolerances);
        let matrix = Matrix {
            reals: self.matrix,
            integers: &mut [],
        };
        let work = (self.scratch.len(), &mut *self.work);
        Machine::within(&mut self.state, &call, (rtol, atol), work, matrix).range_is_too_short()
    }
}

impl Stepper for Bdf<'_> {
    fn time(&self) -> f64 {
        self.state.t
    }

    fn state(&self) -> &[f64] {
        let n = self.scratch.len();
        &self.work[VECTORS * n..][..n]
    }

    fn step(&mut self, end: f64, max_step: f64) -> Result<(), Breakdown> {
        let (n, t, is_new) = (
            self.scratch.len(),
            self.state.t,
            self.state.stage == Stage::New,
        );
        self.state.settings.t_critical = end;
        self.state.settings.h_max = max_step;
        let call = Call {
            goal: Goal::BareStep,
            t_out: end,
            has_barrier: true,
            ..Call::default()
        };
        let [rtol, atol] = &self.tolerances;
        let matrix = Matrix {
            reals: self.matrix,
            integers: &mut [],
        };
        let mut machine =
            Machine::within(&mut self.state, &call, (rtol, atol), (n, self.work), matrix);
        let mut request = if is_new {
            machine.begin(t)
        } else {
            machine.next_step()
        };
        while request != Request::Done {
            let t = machine.state.t_trial;
            copy(machine.y, self.scratch);
            match (request, &mut self.jacobian) {
                (Request::Residual, _) => (self.f)(t, self.scratch, machine.residual),
                (Request::Jacobian, Some(jacobian)) => {
                    let elements = &mut machine.matrix.reals[..n * n];
                    if !jacobian(t, self.scratch, elements) {
                        machine.state.algebra.analytic = false;
                        request = machine.form_matrix();
                        continue;
                    }
                    scale(elements, -machine.state.h * machine.state.d);
                    (0..n).for_each(|i| elements[i * n + i] += 1.0);
                }
                _ => (self.f)(t, self.scratch, machine.correction),
            }
            request = machine.resume(Signal::Proceed);
        }
        match self.state.ending.error {
            None if self.state().iter().all(|y| y.is_finite()) => Ok(()),
            None | Some(Error::NotFinite) => Err(Breakdown::NotFinite),
            Some(Error::ToleranceTooSmall { .. } | Error::ZeroWeight { .. }) => {
                Err(Breakdown::ToleranceTooSmall)
            }
            Some(Error::Convergence | Error::Singular) => Err(Breakdown::NoConvergence),
            Some(_) => Err(Breakdown::StepTooSmall),
        }
    }

    fn interpolate(&mut self, t: f64, y: &mut [f64]) {
        let (step, error) = last_step(&self.state, y.len(), self.work);
        step.evaluate(t, y);
        add_multiple(y, step.smoothing(t), error);
    }
}
