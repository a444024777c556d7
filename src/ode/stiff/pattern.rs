//! Finds where a sparse iteration matrix has its elements, with one request for each column.

use super::machine::{Fallible, Machine, Request};
use super::state::{Phase, Setback};
use super::structure::scattered;
use super::vector::add_multiple;
use super::weights::weight;
use crate::linalg::sparse;
use crate::ode::stepper::all_finite;
use crate::ode::sweep::{Packet, largest_magnitude};

/// The share of its size by which each variable is moved for a probe of the pattern.
const PROBE_SHARE: f64 = 1e-4;

impl Machine<'_> {
    /// How far variable `j` is moved for a probe. It keeps its sign, and after a failure it goes
    /// towards zero if it can, since it may be at the edge of the equations' domain.
    fn probe_distance(&self, j: usize) -> f64 {
        let y = self.history.values[j];
        let size = weight(self.rtol, self.atol, j, y).at_least(PROBE_SHARE * y.abs());
        let size = (size * scattered(j)).at_least(f64::MIN_POSITIVE);
        let turns = self.state.failures % 2 == 1 && 2.0 * size < y.abs();
        size.copysign(if turns { -y } else { y })
    }

    /// Probes near `y` rather than at it, since many elements vanish where some variables do.
    pub(super) fn begin_probe(&mut self) -> Fallible {
        self.state.hd_matrix = 0.0;
        sparse::begin_pattern(self.matrix.integers, self.y.len())?;
        for j in 0..self.n() {
            self.y[j] = self.history.values[j] + self.probe_distance(j);
        }
        Ok(self.evaluate(Request::Residual, Phase::ProbeBase))
    }

    pub(super) fn take_probe_base(&mut self) -> Request {
        if all_finite(self.residual) {
            self.probe_column()
        } else {
            self.give_up_attempt(Setback::NotFinite)
        }
    }

    fn probe_column(&mut self) -> Request {
        if self.state.algebra.analytic {
            self.correction.fill(0.0);
            self.state.phase = Phase::ProbeColumn;
            return Request::Jacobian;
        }
        let j = self.state.column;
        let distance = self.probe_distance(j);
        self.y[j] += distance;
        if self.call.is_implicit {
            self.state.kept = self.slope[j];
            self.slope[j] += distance / (self.state.h * self.state.d);
        }
        self.evaluate(Request::PerturbedResidual, Phase::ProbeColumn)
    }

    pub(super) fn record_column(&mut self) -> Fallible {
        let j = self.state.column;
        // What the column has to be divided by, to be one of the Jacobian.
        let mut unit = self.state.h * self.state.d;
        if !self.state.algebra.analytic {
            unit = self.probe_distance(j);
            self.y[j] = self.history.values[j] + unit;
            if self.call.is_implicit {
                self.slope[j] = self.state.kept;
            }
            add_multiple(self.correction, -1.0, self.residual);
        }
        self.correction[j] = 0.0;
        // A column that is small throughout is only in other units, and is judged by its own size.
        let largest = largest_magnitude(self.correction);
        let threshold = self.state.probe_threshold().unwrap_or(0.0) * unit.abs().min(largest);
        let column = &*self.correction;
        sparse::push_column(self.matrix.integers, j, |i| {
            column[i].is_nan() || column[i].abs() > threshold
        });
        self.state.column += 1;
        if self.state.column < self.n() {
            return Ok(self.probe_column());
        }
        sparse::finish_pattern(self.matrix.integers)?;
        let state = &mut *self.state;
        state.flags.pattern_is_due = false;
        // A probe costs n evaluations, so the gaps between them grow.
        state.next_probe = state.counts.steps + state.counts.steps / 2 + 1;
        Ok(self.after_survey())
    }
}
