//! The corrector of the blended formulas.
//!
//! It changes the history by a(x) u + b(x) v, where a and b are the l(x) of the Adams and backward
//! parts, and v = -γ h J u. With P = A - c h J, an iteration solves P w = h r and P δu = A w; then
//! h J δu is (δu - w)/c, so J itself is never needed.

use super::corrector::Verdict;
use super::formula::{self, BDF, Polynomial};
use super::machine::{Machine, Request};
use super::state::Phase;
use super::vector::{add_multiple, set_multiple};
use crate::ode::sweep::{Packet, sweep};
use std::array;

/// The error that may be left in y, in units of the tolerance.
const TOLERANCE: f64 = 0.1;

impl Machine<'_> {
    pub(super) fn begin_blend_iteration(&mut self) -> Request {
        self.scale_defect(self.state.h, true);
        self.matrix
            .solve(&self.state.algebra.storage, self.correction);
        self.state.counts.iterations += 1;
        if self.call.is_implicit {
            return self.evaluate(Request::Mass, Phase::BlendMass);
        }
        set_multiple(self.residual, -1.0, self.correction);
        self.finish_blend_iteration()
    }

    /// The two columns beyond the history hold u + v and v.
    fn blend_columns(&self) -> (usize, usize) {
        let max_order = self.state.settings.max_order;
        (max_order + 1, max_order + 2)
    }

    pub(super) fn finish_blend_iteration(&mut self) -> Request {
        let (sum, backward) = self.blend_columns();
        let (q, h) = (self.state.order, self.state.h);
        let blend = formula::blend(q);
        self.matrix
            .solve(&self.state.algebra.storage, self.residual);
        if self.state.iteration == 0 {
            self.history.column_mut(sum).fill(0.0);
            self.history.column_mut(backward).fill(0.0);
        }
        let (z, stride) = (&mut *self.history.values, self.history.stride);
        sweep!(self.y.len(), |P, i| {
            let du = P::read(self.residual, i) * P::all(-1.0);
            let dv = (P::read(self.correction, i) - du) * P::all(blend.gamma / blend.c);
            let (sum, backward) = (sum * stride + i, backward * stride + i);
            (P::read(z, sum) + du + dv).write(z, sum);
            (P::read(z, backward) + dv).write(z, backward);
            (du * P::all(blend.adams[0]) + dv).write(self.residual, i);
        });
        // The high orders are unstable if the first iterate is taken on trust.
        let least_rate = if self.state.iteration == 0 { 1.0 } else { 0.0 };
        match self.assess(self.norm(self.residual), least_rate, TOLERANCE) {
            Verdict::Converged => {
                self.correction.copy_from_slice(self.history.column(sum));
                self.test_error(self.norm(self.correction))
            }
            Verdict::Continue => {
                self.predict_again();
                let (sum, backward) = (self.history.column(sum), self.history.column(backward));
                add_multiple(self.y, blend.adams[0], sum);
                add_multiple(self.y, 1.0 - blend.adams[0], backward);
                add_multiple(self.slope, 1.0 / h, sum);
                add_multiple(self.slope, (BDF[q][1] - 1.0) / h, backward);
                self.evaluate(Request::Residual, Phase::CorrectorResidual)
            }
            Verdict::Failed(setback) => self.recover(setback),
        }
    }

    /// Completes a history that has been corrected by a(x) (u + v).
    pub(super) fn add_backward_part(&mut self) {
        let q = self.state.order;
        let adams = &formula::blend(q).adams;
        let difference: Polynomial = array::from_fn(|k| BDF[q][k] - adams[k]);
        // The two leading terms are equal.
        self.history.add(&difference[..q], self.blend_columns().1);
    }
}
