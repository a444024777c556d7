//! Tells index 2 from index 1 where the zeros of A cannot.
//!
//! A backward Euler step turns a disturbance u of y into P u, where P = (A - h J)⁻¹ A. A variable of
//! index 1 follows the others, so it is nearly the same in P u and P² u. One of index 2 has to
//! bring them back to their constraints within the step: it is of order 1/h in P u, and of order 1
//! in P² u. Any variable that does not clearly behave so stays in the error test.

use super::machine::{Machine, Request};
use super::state::Phase;
use super::structure::{Kind, scattered};

/// The most that is left of a hidden variable's response after the second projection.
const DECAY: f64 = 0.1;

impl Machine<'_> {
    /// Starts the test, with a matrix that has just been factorised for a first iteration.
    #[cold]
    pub(super) fn test_index(&mut self) -> Request {
        for j in 0..self.n() {
            self.correction[j] = scattered(j) * self.own_weight(j);
        }
        self.evaluate(Request::Mass, Phase::FirstProjection)
    }

    pub(super) fn project_again(&mut self) -> Request {
        self.matrix
            .solve(&self.state.algebra.storage, self.residual);
        self.correction.copy_from_slice(self.residual);
        self.evaluate(Request::Mass, Phase::SecondProjection)
    }

    /// Gives the verdict, and asks again for the residual that the test has displaced.
    pub(super) fn confirm_hidden_variables(&mut self) -> Request {
        self.matrix
            .solve(&self.state.algebra.storage, self.residual);
        for j in 0..self.n() {
            let (first, second) = (self.correction[j].abs(), self.residual[j].abs());
            // A response within the tolerance may be only rounding, and does no harm.
            if !(first > self.own_weight(j) && second < DECAY * first) {
                Kind::set_hidden(&mut self.kinds[j], false);
            }
        }
        self.restore_weights();
        self.state.flags.index_test_is_due = false;
        if self.state.flags.searching {
            self.evaluate(Request::Residual, Phase::SearchResidual)
        } else {
            self.begin_corrector()
        }
    }
}
