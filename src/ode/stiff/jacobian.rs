//! Forms the iteration matrix A - h d J, from the caller or from differences, and factorises it.

use super::error::Error;
use super::machine::{Event, Fallible, Machine, Request};
use super::matrix::Layout;
use super::state::{Phase, Setback, State};
use super::weights::weight;
use crate::linalg::{FactorError, sparse};
use crate::ode::stepper::all_finite;
use crate::ode::sweep::{Packet, largest_magnitude};

/// The steps for which a matrix is trusted.
const LIFETIME: usize = 20;
/// The relative increment that balances rounding against truncation: √ε.
const RELATIVE_INCREMENT: f64 = 1.0 / (1 << 26) as f64;
/// How far above the rounding error of the residual a difference should be.
const ROUNDING_MARGIN: f64 = 1000.0 * f64::EPSILON;
/// The same for an algebraic equation, as a share of the largest variable.
const ALGEBRAIC_MARGIN: f64 = 1e4 * f64::EPSILON;

impl Machine<'_> {
    /// Starts on a matrix at `y`, whose residual is in hand and stays so.
    pub(super) fn form_matrix(&mut self) -> Request {
        let state = &mut *self.state;
        state.hd_matrix = 0.0;
        state.column = 0;
        if !all_finite(self.residual) {
            return self.give_up_attempt(Setback::NotFinite);
        }
        let request = if state.algebra.analytic {
            self.correction.fill(0.0);
            self.ask_analytic()
        } else {
            self.choose_increments();
            self.perturb()
        };
        request.unwrap_or_else(|error| self.fail(error))
    }

    fn ask_analytic(&mut self) -> Fallible {
        let (layout, values) = self.matrix.open(self.state.algebra.storage, self.y.len())?;
        if let Layout::Sparse(_) = layout {
            // Clearing the whole vector for each column would cost more than the factorisation.
            layout.for_column(self.state.column, |i, _| self.correction[i] = 0.0);
        } else {
            values[..layout.len()].fill(0.0);
        }
        self.state.phase = Phase::Analytic;
        Ok(Request::Jacobian)
    }

    pub(super) fn take_analytic(&mut self) -> Fallible {
        let (layout, values) = self.matrix.open(self.state.algebra.storage, self.y.len())?;
        if let Layout::Sparse(_) = layout {
            layout.for_column(self.state.column, |i, at| {
                values[at] = std::mem::take(&mut self.correction[i]);
            });
            self.state.column += 1;
            if self.state.column < self.n() {
                return self.ask_analytic();
            }
        }
        self.factor()
    }

    /// A variable near zero needs an increment that shows above the rounding of the residual, but
    /// no larger, or it would miss the curvature in a variable far below its tolerance.
    fn choose_increments(&mut self) {
        let state = &*self.state;
        let rates = if self.call.is_implicit {
            &*self.slope
        } else {
            &*self.residual
        };
        let movement = state.h.abs() * self.norm(rates);
        let share = (ROUNDING_MARGIN * self.n() as f64 * movement).clamp(RELATIVE_INCREMENT, 1.0);
        let flags = &state.flags;
        let was_singular = state.failures > 0 && state.setback == Setback::Singular;
        self.state.least_increment = if flags.searching || was_singular {
            [1.0, 0.0]
        } else if flags.has_algebraic_equations || flags.has_implicit_equations {
            let largest = largest_magnitude(self.y);
            [share, ALGEBRAIC_MARGIN * largest]
        } else {
            [share, 0.0]
        };
    }

    /// Perturbs a group of variables. Each true value waits in its column's diagonal element, since
    /// one that came back with a rounding error would put noise where later columns have zeros.
    fn perturb(&mut self) -> Fallible {
        let state = &*self.state;
        let (layout, values) = self.matrix.open(state.algebra.storage, self.y.len())?;
        let ([share, visible], h, hd) = (state.least_increment, state.h, state.h * state.d);
        // Away from zero keeps a variable's sign, but that may be the way out of the domain.
        let was_outside = matches!(state.setback, Setback::Refused | Setback::NotFinite);
        let outwards = if was_outside && state.failures % 2 == 1 {
            -1.0
        } else {
            1.0
        };
        let (y, slope, last) = (&mut *self.y, &mut *self.slope, &*self.history.values);
        let (rtol, atol, is_implicit) = (self.rtol, self.atol, self.call.is_implicit);
        layout.for_group(
            state.column,
            #[inline(always)]
            |j| {
                let value = y[j];
                let weight = weight(rtol, atol, j, last[j]);
                let least = (share * weight)
                    .at_least(visible.at_most(weight))
                    .at_least(f64::MIN_POSITIVE);
                let scale = value.abs().at_least((h * slope[j]).abs());
                let size = (RELATIVE_INCREMENT * scale).at_least(least);
                y[j] += outwards * size.copysign(value);
                values[layout.diagonal(j)] = value;
                if is_implicit {
                    slope[j] += (y[j] - value) / hd;
                }
            },
        );
        Ok(self.evaluate(Request::PerturbedResidual, Phase::Difference))
    }

    pub(super) fn take_differences(&mut self) -> Fallible {
        let state = &mut *self.state;
        let (layout, values) = self.matrix.open(state.algebra.storage, self.y.len())?;
        let (hd, is_implicit) = (state.h * state.d, self.call.is_implicit);
        let (y, slope) = (&mut *self.y, &mut *self.slope);
        let residuals = (&*self.residual, &*self.correction);
        layout.for_group(
            state.column,
            #[inline(always)]
            |j| {
                let value = values[layout.diagonal(j)];
                let increment = y[j] - value;
                y[j] = value;
                let per_increment = 1.0 / increment;
                layout.fill_column(j, values, residuals, |base, perturbed| {
                    (base - perturbed) * per_increment * hd
                });
                if is_implicit {
                    slope[j] -= increment / hd;
                } else {
                    values[layout.diagonal(j)] += 1.0;
                }
            },
        );
        state.column += 1;
        if state.column < layout.groups() {
            self.perturb()
        } else {
            self.factor()
        }
    }

    fn factor(&mut self) -> Fallible {
        if self.state.flags.has_hidden_variables {
            self.reveal_variables()?;
        }
        self.describe_matrix()?;
        let state = &mut *self.state;
        state.counts.factorisations += 1;
        match self.matrix.factor(state.algebra.storage, self.y.len()) {
            Ok(None) => {}
            Ok(Some(statistics)) => {
                state.note_storage(statistics.storage);
                state.sparse.blocks = statistics.blocks;
                state.sparse.growth = statistics.growth as usize;
            }
            Err(sparse::Error::Factor(error)) => {
                let is_singular = matches!(error, FactorError::Singular { .. });
                if is_singular {
                    state.forget_matrix();
                }
                let setback = if is_singular {
                    Setback::Singular
                } else {
                    Setback::NotFinite
                };
                return Ok(self.give_up_attempt(setback));
            }
            Err(error) => return Err(error.into()),
        }
        state.hd_matrix = state.h * state.d;
        state.matrix_expiry = state.counts.steps + LIFETIME;
        state.renew_rate();
        state.flags.matrix_is_fresh = true;
        let flags = &state.flags;
        Ok(if flags.index_test_is_due && flags.has_hidden_variables {
            self.test_index()
        } else if flags.searching {
            self.take_search_step()
        } else {
            self.iterate()
        })
    }

    fn describe_matrix(&mut self) -> Result<(), Error> {
        let (state, n) = (&mut *self.state, self.y.len());
        let (t, hd) = (state.t_trial, state.h * state.d);
        self.call.report(Event::Matrix { t, hd });
        let (layout, values) = self.matrix.open(state.algebra.storage, n)?;
        state.sparse.entries = layout.len();
        state.sparse.groups = if state.algebra.analytic {
            0
        } else {
            layout.groups()
        };
        if self.call.detail >= Event::ELEMENT_DETAIL {
            for column in 0..n {
                layout.for_column(column, |row, at| {
                    let value = values[at];
                    self.call.report(Event::Element { row, column, value });
                });
            }
        }
        Ok(())
    }
}

impl State {
    pub fn note_storage(&mut self, storage: sparse::Storage) {
        self.sparse.reals = self.sparse.reals.max(storage.reals);
        self.sparse.integers = self.sparse.integers.max(storage.integers);
    }

    /// Records the storage that was needed, if that is what `error` is about.
    pub(super) fn note_shortage(&mut self, error: Error) {
        if let Error::Sparse(sparse::Error::TooSmall(storage)) = error {
            self.note_storage(storage);
        }
    }
}
