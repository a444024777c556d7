//! Solves a step's nonlinear equations, by a modified Newton method or by functional iteration.

use super::machine::{Event, Machine, Request};
use super::options::{Method, Storage};
use super::state::{Phase, Setback, State};
use super::vector::{NEGLIGIBLE, add_multiple, few, sized};
use crate::cpu::vectorized;
use crate::linalg::banded::Band;
use crate::ode::sweep::{Packet, sweep};
use std::array;

const MOST_ITERATIONS: usize = 4;
/// The error that may be left in y, in units of the tolerance.
const TOLERANCE: f64 = 0.25;
/// What that is multiplied by when constraints magnify the error that is left, and the iterations
/// that are then allowed.
const STRICTNESS: f64 = 0.02;
const MOST_STRICT_ITERATIONS: usize = 8;
/// The change in h d, as a share of it, that calls for a new matrix.
const DRIFT: f64 = 0.3;
const BLEND_DRIFT: f64 = 0.2;
/// The rate of convergence that is assumed until one has been measured.
const UNKNOWN_RATE: f64 = 0.7;
/// The best rate that a new matrix inherits from the last.
const INHERITED_RATE: f64 = 0.2;
/// How fast a poor rate is forgotten.
const RATE_MEMORY: f64 = 0.2;
/// What each step adds to the rate, for explicit and for implicit equations, so that it is measured
/// again in time. An old matrix can hide a large defect behind small first corrections, and all the
/// more if its A is old too.
const RATE_AGEING: [f64; 2] = [0.01, 0.04];
/// A correction this many times the last one means divergence.
const DIVERGENCE: f64 = 2.0;
/// An iteration that is slower than this is being held back: a functional one by stiffness,
const SLOW_RATE: f64 = 0.5;
/// and after so many slow or failed steps it gives way to Newton's method.
const MOST_STRUGGLES: usize = 5;

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn begin_corrector(&mut self) -> Request {
        self.begin_corrector_inlined()
    }

    #[inline(always)]
    pub(super) fn begin_corrector_inlined(&mut self) -> Request {
        let state = &mut *self.state;
        state.iteration = 0;
        self.history
            .predict(state.order, state.h, self.y, self.slope);
        let flags = &state.flags;
        if (flags.pattern_is_due || flags.mass_columns_are_due) && !state.settings.functional {
            return self.survey();
        }
        self.evaluate(Request::Residual, Phase::CorrectorResidual)
    }

    /// Goes on from the residual at an iterate.
    #[inline(always)]
    pub(super) fn correct(&mut self) -> Request {
        if self.state.needs_matrix() {
            return self.form_matrix();
        }
        self.iterate()
    }

    /// One iteration, with the matrix in place.
    pub(super) fn iterate(&mut self) -> Request {
        let state = &mut *self.state;
        if state.settings.method == Method::Blend {
            return self.begin_blend_iteration();
        }
        let hd = state.h * state.d;
        let (mut factor, mut least_rate) = (hd, 0.0);
        if !state.settings.functional && hd != state.hd_matrix {
            // An old matrix makes the stiff components' corrections too large by the ratio of the
            // two h d, and leaves the others right. This shares the error between them.
            let share = 2.0 * state.hd_matrix / (hd + state.hd_matrix);
            (factor, least_rate) = (hd * share, (1.0 - share).abs());
        }
        let (size, total) = self.improve(factor);
        match self.assess(size, least_rate, TOLERANCE) {
            Verdict::Converged if !self.state.settings.filtered => self.judge(total, 1.0, false),
            Verdict::Converged => self.test_error(total),
            Verdict::Continue => {
                self.form_iterate();
                self.evaluate(Request::Residual, Phase::CorrectorResidual)
            }
            Verdict::Failed(setback) => self.recover(setback),
        }
    }

    /// Each iterate is built afresh, since the equations may have spoilt the last.
    #[inline(never)]
    fn form_iterate(&mut self) {
        let State { order, h, d, .. } = *self.state;
        let correction = (&*self.correction, 1.0 / (h * d));
        self.history
            .predict_with::<true>(order, h, correction, self.y, self.slope);
    }

    /// The start of that for a blended formula, which adds its own corrections.
    #[inline(never)]
    pub(super) fn predict_again(&mut self) {
        self.history
            .predict(self.state.order, self.state.h, self.y, self.slope);
    }

    /// Adds to the correction the change that a multiple of the defect calls for. Returns the norms
    /// of that change and of the whole correction.
    #[inline(always)]
    fn improve(&mut self, factor: f64) -> (f64, f64) {
        let state = &mut *self.state;
        if state.settings.functional {
            return self.improve_any(factor);
        }
        state.counts.iterations += 1;
        match (state.algebra.storage, self.n()) {
            (Storage::Dense, 1) => self.improve_small::<1>(factor),
            (Storage::Dense, 2) => self.improve_small::<2>(factor),
            (Storage::Dense, 3) => self.improve_small::<3>(factor),
            (Storage::Dense, 4) => self.improve_small::<4>(factor),
            (Storage::Dense, 5) => self.improve_small::<5>(factor),
            (Storage::Dense, 6) => self.improve_small::<6>(factor),
            (Storage::Dense, 7) => self.improve_small::<7>(factor),
            (Storage::Dense, 8) => self.improve_small::<8>(factor),
            _ => self.improve_any(factor),
        }
    }

    #[inline(never)]
    fn improve_any(&mut self, factor: f64) -> (f64, f64) {
        let is_first = self.state.iteration == 0;
        let (settings, storage) = (&self.state.settings, &self.state.algebra.storage);
        match *storage {
            _ if settings.functional => self.scale_defect(factor, is_first),
            Storage::Banded { lower, upper } if !self.call.is_implicit => {
                let n = self.n();
                self.solve_for_defect(Band { n, lower, upper }, factor, is_first);
            }
            _ => {
                self.scale_defect(factor, is_first);
                let change = if is_first {
                    &mut *self.correction
                } else {
                    &mut *self.residual
                };
                self.matrix.solve(&self.state.algebra.storage, change);
            }
        }
        let size = self.norm(if is_first {
            self.correction
        } else {
            self.residual
        });
        if is_first {
            return (size, size);
        }
        add_multiple(self.correction, 1.0, self.residual);
        (size, self.norm(self.correction))
    }

    /// [`Self::scale_defect`] and the solve in one pass, for explicit equations.
    #[inline(never)]
    fn solve_for_defect(&mut self, band: Band, factor: f64, into_correction: bool) {
        let (lu, pivots) = (&*self.matrix.reals, &*self.matrix.integers);
        let (residual, slope) = (&mut self.residual[..band.n], &self.slope[..band.n]);
        if into_correction {
            let residual = &*residual;
            let defect = move |i: usize, _| (residual[i] - slope[i]) * factor;
            band.solve_mapped(lu, pivots, self.correction, defect);
        } else {
            band.solve_mapped(lu, pivots, residual, move |i, g| (g - slope[i]) * factor);
        }
    }

    /// [`Self::improve`] in registers. Every step of a small system waits for this chain of
    /// operations, and passing its links through memory would double its length.
    #[inline(always)]
    fn improve_small<const N: usize>(&mut self, factor: f64) -> (f64, f64) {
        vectorized(
            #[inline(always)]
            move |isa| {
                let mut defect: [f64; N] = few(self.residual);
                if !self.call.is_implicit {
                    let slope: [f64; N] = few(self.slope);
                    defect = array::from_fn(|i| defect[i] - slope[i]);
                }
                let change = self.matrix.solve_small(isa, defect.map(|d| d * factor));
                let (norm, weights) = (self.state.settings.norm, few(self.weights));
                let size = norm.of_few(change, weights);
                let correction = &mut self.correction[..N];
                if self.state.iteration == 0 {
                    correction.copy_from_slice(&change);
                    return (size, size);
                }
                let total = array::from_fn(|i| correction[i] + change[i]);
                correction.copy_from_slice(&total);
                (size, norm.of_few(total, weights))
            },
        )
    }

    /// Puts a multiple of g - A y' into the correction, or else back into the residual.
    pub(super) fn scale_defect(&mut self, factor: f64, into_correction: bool) {
        let (residual, slope) = (&mut *self.residual, &*self.slope);
        let (correction, is_implicit) = (&mut *self.correction, self.call.is_implicit);
        sized!(slope.len(), |n, _| {
            let (residual, slope, correction) =
                (&mut residual[..n], &slope[..n], &mut correction[..n]);
            sweep!(n, |P, i| {
                let mut defect = P::read(residual, i);
                if !is_implicit {
                    defect = defect - P::read(slope, i);
                }
                let target = if into_correction {
                    &mut *correction
                } else {
                    &mut *residual
                };
                (defect * P::all(factor)).write(target, i);
            });
        });
    }

    /// Judges the iteration by the size of its latest change to y.
    #[inline(always)]
    pub(super) fn assess(&mut self, size: f64, least_rate: f64, tolerance: f64) -> Verdict {
        let state = &mut *self.state;
        state.iteration += 1;
        let number = state.iteration;
        self.call.report(Event::Iteration { number, size });
        if size.is_nan() {
            return Verdict::Failed(Setback::NotFinite);
        }
        if number > 1 {
            if size > (DIVERGENCE * state.last_size).at_least(tolerance) {
                return Verdict::Failed(Setback::Convergence);
            }
            state.rate = (RATE_MEMORY * state.rate).at_least(size / (state.last_size + NEGLIGIBLE));
        } else if state.settings.functional {
            // The rate grows with the step, so it must be measured each time.
            state.rate = UNKNOWN_RATE;
        } else if !state.flags.matrix_is_fresh {
            state.rate += RATE_AGEING[usize::from(self.call.is_implicit)];
        }
        state.last_size = size;
        let left = size * (1.5 * state.rate.at_least(least_rate)).at_most(1.0);
        if state.strict_steps > 0 || state.flags.has_hidden_variables {
            return state.strict_verdict(if number == 1 { size } else { left }, tolerance);
        }
        if left <= tolerance {
            if state.settings.functional && number > 1 && state.rate > SLOW_RATE {
                self.note_struggle();
            }
            Verdict::Converged
        } else if number < MOST_ITERATIONS {
            Verdict::Continue
        } else {
            Verdict::Failed(Setback::Convergence)
        }
    }

    /// Tries again with a better matrix if there can be one, and otherwise with a shorter step.
    #[cold]
    pub(super) fn recover(&mut self, setback: Setback) -> Request {
        if self.state.settings.functional {
            self.note_struggle();
            return self.reject(setback);
        }
        let state = &mut *self.state;
        (state.hd_matrix, state.rate) = (0.0, UNKNOWN_RATE);
        if !state.flags.matrix_is_fresh {
            return self.begin_corrector();
        }
        // Elements that were zero when the pattern was probed may have grown since.
        if setback == Setback::Convergence && state.counts.steps >= state.next_probe {
            state.forget_matrix();
        }
        self.reject(setback)
    }

    #[cold]
    fn note_struggle(&mut self) {
        let state = &mut *self.state;
        state.struggles += 1;
        if state.struggles >= MOST_STRUGGLES {
            state.settings.functional = false;
            self.call.report(Event::SwitchedToNewton { t: state.t });
        }
    }
}

impl State {
    /// Whether the residual at the present iterate must be followed by a new matrix.
    #[inline(always)]
    fn needs_matrix(&self) -> bool {
        let drift = if self.settings.method == Method::Blend {
            BLEND_DRIFT
        } else {
            DRIFT
        };
        let has_drifted = (self.h * self.d - self.hd_matrix).abs() > drift * self.hd_matrix.abs();
        self.iteration == 0
            && (has_drifted || self.counts.steps >= self.matrix_expiry)
            && !self.settings.functional
    }

    /// Whether explicit equations may spoil `y` in answering the present request, because it will
    /// be built afresh before it is read again.
    #[inline(always)]
    pub fn can_spare_y(&self) -> bool {
        self.phase == Phase::CorrectorResidual && !self.needs_matrix()
    }

    /// Iterates until the error `left` is far below the tolerance, but settles for the tolerance
    /// itself once progress stops, as it does at the level of rounding.
    fn strict_verdict(&self, left: f64, tolerance: f64) -> Verdict {
        let is_last = self.iteration >= MOST_STRICT_ITERATIONS;
        let has_stalled = is_last || (self.iteration > 1 && self.rate > SLOW_RATE);
        if left <= STRICTNESS * tolerance || (has_stalled && left <= tolerance) {
            Verdict::Converged
        } else if is_last {
            Verdict::Failed(Setback::Convergence)
        } else {
            Verdict::Continue
        }
    }

    /// Guesses the rate for a new matrix. While all goes well it is no worse than the old one's.
    pub(super) fn renew_rate(&mut self) {
        self.rate = if self.order_used > 0 && self.failures == 0 {
            self.rate.clamp(INHERITED_RATE, UNKNOWN_RATE)
        } else {
            UNKNOWN_RATE
        };
    }
}

pub(super) enum Verdict {
    Converged,
    Continue,
    Failed(Setback),
}
