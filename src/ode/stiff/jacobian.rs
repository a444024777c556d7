//! Forms the iteration matrix A - h d J, from the caller or from differences, and factorises it.

use super::error::Error;
use super::machine::{Event, Fallible, Machine, Request};
use super::matrix::Layout;
use super::state::{Phase, Setback, State};
use crate::linalg::{FactorError, sparse};
use crate::ode::stepper::all_finite;

/// The steps for which a matrix is trusted.
const LIFETIME: usize = 20;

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

    pub(super) fn factor(&mut self) -> Fallible {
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
