//! Finds out, by probing, which equations and variables are algebraic.
//!
//! An algebraic variable that appears in no algebraic equation is *hidden*: the constraints fix it
//! only through their derivatives, as they do a Lagrange multiplier, so its index is at least 2.
//! The estimate of its error does not shrink with the step, and that error is not passed on, so
//! it is left out of every norm. Testing it times the step instead drives the order down, and costs
//! more steps for less accuracy. Algebraic variables of index 1 are controlled like any other.
//!
//! If rows of A share a column, a constraint may also be a combination of them, which no zero row
//! shows. The test in [`index`](super::index) then has the last word.

use super::error::Error;
use super::machine::{Event, Fallible, Machine, Request};
use super::state::Phase;
use super::weights::weight;

/// What is known of equation i and variable i.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    pub equation: Equation,
    pub is_hidden: bool,
}

/// What a row of A is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Equation {
    /// The row of the identity.
    Explicit = 0,
    Implicit = 1,
    /// Zero.
    Algebraic = 2,
}

impl Kind {
    const HIDDEN: u8 = 4;

    pub fn read(code: f64) -> Self {
        let code = code as u8;
        let equation = match code % Self::HIDDEN {
            0 => Equation::Explicit,
            1 => Equation::Implicit,
            _ => Equation::Algebraic,
        };
        let is_hidden = code >= Self::HIDDEN;
        Self {
            equation,
            is_hidden,
        }
    }

    fn code(self) -> f64 {
        f64::from(self.equation as u8 + Self::HIDDEN * u8::from(self.is_hidden))
    }

    pub fn set_hidden(code: &mut f64, is_hidden: bool) {
        *code = Self {
            is_hidden,
            ..Self::read(*code)
        }
        .code();
    }

    pub fn is_algebraic(code: f64) -> bool {
        Self::read(code).equation == Equation::Algebraic
    }
}

/// Numbers between 1 and 2 with no simple relation among them, so that no row cancels by chance.
pub(super) fn scattered(i: usize) -> f64 {
    let mixed = (i as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ (mixed >> 29)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    f64::from_bits(1.0_f64.to_bits() | mixed >> 12)
}

impl Machine<'_> {
    pub(super) fn probe_mass_rows(&mut self) -> Request {
        for (i, v) in self.correction.iter_mut().enumerate() {
            *v = scattered(i);
        }
        self.evaluate(Request::Mass, Phase::MassRows)
    }

    pub(super) fn classify_equations(&mut self) -> Request {
        let mut first_implicit = None;
        let flags = &mut self.state.flags;
        flags.has_algebraic_equations = false;
        for (i, (code, &product)) in self.kinds.iter_mut().zip(&*self.residual).enumerate() {
            let equation = if product == 0.0 {
                flags.has_algebraic_equations = true;
                Equation::Algebraic
            } else if product == -scattered(i) {
                Equation::Explicit
            } else {
                first_implicit.get_or_insert(i);
                Equation::Implicit
            };
            *code = Kind {
                equation,
                is_hidden: false,
            }
            .code();
        }
        self.correction.fill(0.0);
        flags.has_hidden_variables = false;
        flags.index_test_is_due = false;
        flags.mass_columns_are_due = flags.has_algebraic_equations || first_implicit.is_some();
        if let Some(i) = first_implicit {
            if !flags.has_implicit_equations && !self.call.wants_search {
                self.call.report(Event::ImplicitEquation(i));
            }
            flags.has_implicit_equations = true;
        }
        if flags.has_implicit_equations || flags.has_algebraic_equations {
            // Functional iteration converges only if A is close to the identity.
            self.state.settings.functional = false;
        }
        self.evaluate(Request::Residual, Phase::FirstResidual)
    }

    /// Makes whichever probe is due near `y`, and then begins the attempt again.
    #[cold]
    pub(super) fn survey(&mut self) -> Request {
        self.state.column = 0;
        let request = if self.state.flags.pattern_is_due {
            self.begin_probe()
        } else {
            self.probe_mass_columns()
        };
        request.unwrap_or_else(|error| self.fail(error))
    }

    pub(super) fn after_survey(&mut self) -> Request {
        if self.state.flags.searching {
            self.begin_search()
        } else {
            self.begin_corrector()
        }
    }

    fn probe_mass_columns(&mut self) -> Fallible {
        let (layout, _) = self.matrix.open(self.state.algebra.storage, self.y.len())?;
        self.correction.fill(0.0);
        layout.for_group(self.state.column, |j| self.correction[j] = 1.0);
        Ok(self.evaluate(Request::Mass, Phase::MassColumns))
    }

    pub(super) fn classify_variables(&mut self) -> Fallible {
        let state = &mut *self.state;
        let (layout, _) = self.matrix.open(state.algebra.storage, self.y.len())?;
        layout.for_group(state.column, |j| {
            let mut elements = 0;
            layout.for_column(j, |i, _| elements += usize::from(self.residual[i] != 0.0));
            Kind::set_hidden(&mut self.kinds[j], elements == 0);
            state.flags.index_test_is_due |= elements > 1;
        });
        state.column += 1;
        if state.column < layout.groups() {
            return self.probe_mass_columns();
        }
        let count = |test: fn(f64) -> bool| self.kinds.iter().filter(|&&code| test(code)).count();
        let variables = count(|code| Kind::read(code).is_hidden);
        state.flags.has_hidden_variables = variables > 0;
        // More zero columns than zero rows also mean that some constraints are not zero rows.
        state.flags.index_test_is_due |= variables > count(Kind::is_algebraic);
        state.flags.mass_columns_are_due = false;
        self.ignore_hidden_variables();
        Ok(self.after_survey())
    }

    /// Restores error control to each hidden variable that the new matrix shows in an algebraic
    /// equation.
    pub(super) fn reveal_variables(&mut self) -> Result<(), Error> {
        let n = self.n();
        let (layout, values) = self.matrix.open(self.state.algebra.storage, n)?;
        for j in 0..n {
            if Kind::read(self.kinds[j]).is_hidden {
                let mut is_hidden = true;
                layout.for_column(j, |i, at| {
                    is_hidden &= values[at] == 0.0 || !Kind::is_algebraic(self.kinds[i]);
                });
                Kind::set_hidden(&mut self.kinds[j], is_hidden);
            }
        }
        self.restore_weights();
        Ok(())
    }

    /// Gives back their weights to the variables that are no longer hidden.
    pub(super) fn restore_weights(&mut self) {
        let mut any_is_hidden = false;
        for j in 0..self.n() {
            let weight = self.own_weight(j);
            if Kind::read(self.kinds[j]).is_hidden {
                any_is_hidden = true;
            } else if weight > 0.0 {
                self.weights[j] = weight;
            }
        }
        self.state.flags.has_hidden_variables = any_is_hidden;
    }

    /// The weight that variable `j` has unless it is hidden.
    pub(super) fn own_weight(&self, j: usize) -> f64 {
        weight(self.rtol, self.atol, j, self.history.values[j])
    }
}
