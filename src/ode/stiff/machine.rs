//! The integrator as a machine that stops whenever it needs something from its caller.
//!
//! All that it knows is in a [`State`] and a few arrays, so it can be rebuilt around them for each
//! reply. Its methods, spread over the neighbouring files, each carry the work on as far as the next
//! [`Request`] and return that.

use super::error::Error;
use super::history::{History, Interpolant};
use super::matrix::Matrix;
use super::state::{Occasion, Phase, Setback, State};

/// The equations are y' = g(t, y), or A(t, y) y' = g(t, y). Their *residual* is g in the first case
/// and g - A y' in the second.
pub(crate) struct Machine<'a> {
    pub state: &'a mut State,
    pub call: &'a Call<'a>,
    /// The relative and absolute tolerances: one of each, or one for each component.
    pub rtol: &'a [f64],
    pub atol: &'a [f64],
    /// The arguments of a request, and the results of a call. Nothing in them outlives the call.
    pub y: &'a mut [f64],
    pub slope: &'a mut [f64],
    pub weights: &'a mut [f64],
    /// The corrector's sum during a step, and the local error after it.
    pub correction: &'a mut [f64],
    pub residual: &'a mut [f64],
    /// A [`Kind`](super::structure::Kind) for each component.
    pub kinds: &'a mut [f64],
    pub history: History<'a>,
    pub matrix: Matrix<'a>,
}

/// What the caller wants of one call. It must not change until the call is done.
#[derive(Clone, Copy, Default)]
pub(crate) struct Call<'a> {
    pub goal: Goal,
    pub t_out: f64,
    /// The steps must not pass the critical point.
    pub has_barrier: bool,
    pub is_implicit: bool,
    /// The caller has supplied the first derivative, or an estimate of it.
    pub has_slope: bool,
    /// Seek the first derivative by Newton's method even if the equations give it outright.
    pub wants_search: bool,
    /// Make [`Request::Monitor`] and [`Request::Rejected`].
    pub is_monitored: bool,
    pub observer: Option<&'a dyn Fn(Event)>,
    /// How much the observer is told: at 0 only warnings, at 3 everything.
    pub detail: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The solution at the output point, by interpolation.
    #[default]
    Output,
    /// The first mesh point at or beyond the output point.
    MeshPoint,
    OneStep,
    /// The same, with the result left in the history alone.
    BareStep,
    /// Consistent initial values, and no more.
    InitialValues,
}

/// What the machine needs next. Each is at the point `t_trial`, with the values in `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Request {
    /// The residual for the derivative in `slope`, into `residual`.
    Residual,
    /// The same, into `correction`.
    PerturbedResidual,
    /// -A times `correction`, into `residual`.
    Mass,
    /// The matrix A - h d ∂(residual)/∂y, into its zeroed array; if it is sparse, only the column
    /// numbered `column`, into the zeroed `correction`.
    Jacobian,
    /// The monitor's turn. The reply goes to [`Machine::obey`].
    Monitor(Occasion),
    /// The same, now that A y' - g is in `residual`.
    MonitorWithResidual,
    /// Nothing: a step has failed.
    Rejected,
    /// Nothing: the call is over, and `ending` says how.
    Done,
}

/// What the equations have to say, besides their values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signal {
    Proceed,
    Halt,
    /// The point is not allowed: try a shorter step.
    Refuse,
    /// Abandon the step, and call the monitor.
    Interrupt,
}

/// What the observer can be told.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    ImplicitEquation(usize),
    StepBelowRounding {
        t: f64,
        h: f64,
    },
    Accepted {
        t: f64,
        h: f64,
        order: usize,
        error: f64,
    },
    Rejected {
        t: f64,
        h: f64,
        setback: Setback,
    },
    Restarted {
        t: f64,
    },
    SwitchedToNewton {
        t: f64,
    },
    Iteration {
        number: usize,
        size: f64,
    },
    Matrix {
        t: f64,
        hd: f64,
    },
    Element {
        row: usize,
        column: usize,
        value: f64,
    },
}

impl Event {
    pub const ELEMENT_DETAIL: u8 = 3;

    /// The least detail at which it is reported.
    #[inline(always)]
    pub fn detail(&self) -> u8 {
        match self {
            Self::ImplicitEquation(_) | Self::StepBelowRounding { .. } => 0,
            Self::Iteration { .. } | Self::Matrix { .. } => 2,
            Self::Element { .. } => Self::ELEMENT_DETAIL,
            _ => 1,
        }
    }
}

impl Call<'_> {
    #[inline(always)]
    pub(super) fn report(&self, event: Event) {
        if event.detail() <= self.detail
            && let Some(observer) = self.observer
        {
            observer(event);
        }
    }
}

/// A request, or the error that ends the call.
pub(super) type Fallible = Result<Request, Error>;

impl Machine<'_> {
    /// Carries on after any request but the monitor's.
    #[inline]
    pub fn resume(&mut self, signal: Signal) -> Request {
        if signal != Signal::Proceed {
            return self.heed(signal);
        }
        if self.state.phase == Phase::CorrectorResidual {
            return self.correct();
        }
        self.resume_elsewhere()
            .unwrap_or_else(|error| self.fail(error))
    }

    fn resume_elsewhere(&mut self) -> Fallible {
        Ok(match self.state.phase {
            Phase::MassRows => self.classify_equations(),
            Phase::MassColumns => self.classify_variables()?,
            Phase::FirstProjection => self.project_again(),
            Phase::SecondProjection => self.confirm_hidden_variables(),
            Phase::FirstResidual => self.take_first_slope(),
            Phase::SearchResidual => self.search(),
            Phase::ProbeBase => self.take_probe_base(),
            Phase::ProbeColumn => self.record_column()?,
            Phase::CorrectorResidual => self.correct(),
            Phase::BlendMass => self.finish_blend_iteration(),
            Phase::Difference => self.take_differences()?,
            Phase::Analytic => self.take_analytic()?,
            Phase::FilterMass => self.test_filtered_error(),
            Phase::Rejected => self.retry(),
            Phase::MonitorResidual => self.show_residual(),
            Phase::Idle | Phase::Monitor => {
                return Err(Error::Invalid("no such reply is awaited"));
            }
        })
    }

    #[cold]
    fn heed(&mut self, signal: Signal) -> Request {
        match signal {
            Signal::Halt => self.fail(Error::Halted),
            _ if self.state.phase == Phase::MonitorResidual => self.show_residual(),
            Signal::Interrupt => self.interrupt(),
            _ => self.give_up_attempt(Setback::Refused),
        }
    }

    /// Asks for an evaluation, whose reply goes to `phase`.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, request: Request, phase: Phase) -> Request {
        self.state.counts.evaluations = self.state.counts.evaluations.saturating_add(1);
        self.state.phase = phase;
        request
    }

    #[inline(always)]
    pub(super) fn n(&self) -> usize {
        self.y.len()
    }

    #[inline(always)]
    pub(super) fn norm(&self, values: &[f64]) -> f64 {
        self.state.settings.norm.of(values, self.weights)
    }
}

impl State {
    /// The last step, if the history is in `values` with this stride.
    pub fn interpolant<'a>(&self, values: &'a [f64], stride: usize) -> Interpolant<'a> {
        Interpolant {
            values,
            stride,
            order: self.order,
            t: self.t,
            h: self.h_history,
        }
    }
}
