//! What the integrators print: their failures, their warnings and their trace.

use super::BAD_INPUT;
use super::layout::Record;
use crate::abi::prelude::*;
use crate::abi::units::Channel;
use crate::linalg::sparse;
use crate::ode::stiff::Error;
use crate::ode::stiff::machine::{Call, Event};
use crate::ode::stiff::state::{Setback, Stage};

const TOO_MANY_STEPS: Int = 2;
const NO_PROGRESS: Int = 3;
const ERROR_TEST: Int = 4;
const CONVERGENCE: Int = 5;
const ZERO_WEIGHT: Int = 6;
const REFUSED: Int = 7;
const INCONSISTENT: Int = 8;
const SINGULAR: Int = 9;
const LINEAR_ALGEBRA: Int = 10;
const HALTED: Int = 11;
const STOPPED: Int = 12;
pub const RANGE_TOO_SHORT: Int = 13;
const NO_START: Int = 14;
pub const NO_ALGEBRA: Int = 15;

/// The IFAIL value and the message for a call that ended in `error`.
#[cold]
pub fn explain(error: Error, record: &Record, call: &Call) -> Failure {
    let (state, settings) = (&record.state, &record.state.settings);
    let (t, h, t_out) = (state.t, state.h, call.t_out);
    let equations = if call.is_implicit { "RESID" } else { "FCN" };
    let at = format!("at T = {t:?}");
    match error {
        Error::Invalid(_) => failure!(BAD_INPUT, "{at}, {error}"),
        Error::OutputBehind => failure!(
            BAD_INPUT,
            "TOUT = {t_out:?}, but must not be behind the last step, from {:?} to {t:?}",
            t - state.h_used
        ),
        Error::BarrierBehind => failure!(
            BAD_INPUT,
            "TCRIT = {:?}, but must not be behind TOUT = {t_out:?} or the point reached, {t:?}",
            settings.t_critical
        ),
        Error::TooManySteps => failure!(
            TOO_MANY_STEPS,
            "{at}, MAXSTP = {} steps have been taken towards TOUT = {t_out:?}",
            settings.max_steps
        ),
        Error::ToleranceTooSmall { factor } => failure!(
            if state.stage == Stage::New {
                NO_START
            } else {
                NO_PROGRESS
            },
            "{at}, RTOL and ATOL ask for more than the machine's precision: multiply them by {factor:.2e}"
        ),
        Error::StepTooSmall => {
            failure!(
                NO_PROGRESS,
                "{at}, the step must be so short that T + H = T: H = {h:?}"
            )
        }
        Error::ErrorTest | Error::Convergence => failure!(
            if error == Error::ErrorTest {
                ERROR_TEST
            } else {
                CONVERGENCE
            },
            "{at}, {error}, down to H = {h:?} with HMIN = {:?}",
            settings.h_min
        ),
        Error::ZeroWeight { component } => failure!(
            ZERO_WEIGHT,
            "{at}, the error weight of Y({}) is zero: give it a positive ATOL",
            component + 1
        ),
        Error::Refused => failure!(REFUSED, "{at}, {equations} kept setting IRES to 3 or 4"),
        Error::NotFinite => failure!(
            REFUSED,
            "{at}, {equations} or the Jacobian kept giving NaN or infinity, or the solution overflowed"
        ),
        Error::Inconsistent => failure!(INCONSISTENT, "{at}, {error}"),
        Error::Singular => failure!(SINGULAR, "{at}, {error}"),
        Error::Sparse(sparse::Error::TooSmall(need)) => failure!(
            LINEAR_ALGEBRA,
            "{at}, NWKJAC = {} and NJCPVT = {}, but at least {} and {} are needed",
            record.reals,
            record.integers,
            need.reals,
            need.integers
        ),
        Error::Sparse(_) => failure!(
            LINEAR_ALGEBRA,
            "{at}, JACPVT is not as D02NUF left it: {error}"
        ),
        Error::Halted => failure!(HALTED, "{at}, {equations} set IRES = 2"),
        Error::Stopped => failure!(STOPPED, "{at}, MONITR returned IMON = -2"),
        Error::OutOfMemory => crate::OutOfMemory.into(),
    }
}

/// Prints a warning on the error unit, or a line of the trace on the advisory unit.
pub fn print(event: Event) {
    let line = match event {
        Event::ImplicitEquation(i) => format!(
            " Warning: equation {} is implicit, so Newton's method will find YDOT",
            i + 1
        ),
        Event::StepBelowRounding { t, h } => {
            format!(" Warning: T + H = T for T = {t:.8e} and H = {h:.3e}")
        }
        Event::Accepted { t, h, order, error } => {
            format!(
                " Step to T = {t:.8e} accepted: H = {h:.4e}, order {order}, scaled error {error:.2e}"
            )
        }
        Event::Rejected { t, h, setback } => {
            let reason = match setback {
                Setback::ErrorTest => "the error is too large",
                Setback::Convergence => "the corrector does not converge",
                Setback::Singular => "the matrix is singular",
                Setback::Refused => "IRES = 3",
                Setback::NotFinite => "NaN or infinity",
            };
            format!(" Step to T = {t:.8e} rejected: H = {h:.4e}, {reason}")
        }
        Event::Restarted { t } => format!(" Restart at T = {t:.8e}"),
        Event::SwitchedToNewton { t } => format!(" Switch to Newton's method at T = {t:.8e}"),
        Event::Iteration { number, size } => {
            format!("   Iteration {number}: scaled correction {size:.2e}")
        }
        Event::Matrix { t, hd } => format!("   Jacobian at T = {t:.8e} for H*D = {hd:.4e}"),
        Event::Element { row, column, value } => {
            format!("     Element ({}, {}) = {value:.8e}", row + 1, column + 1)
        }
    };
    let channel = if event.detail() == 0 {
        Channel::Error
    } else {
        Channel::Advisory
    };
    channel.write(&[line]);
}
