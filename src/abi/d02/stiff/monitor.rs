//! IMON and INLN: what the monitor is told, and what its reply means.

use super::BAD_INPUT;
use super::arguments::check_each;
use super::layout::Vector;
use super::method::check_step_limits;
use super::norm::remember_norm;
use super::session::Session;
use crate::abi::prelude::*;
use crate::ode::stiff::Error;
use crate::ode::stiff::machine::Request;
use crate::ode::stiff::monitor::Directive;
use crate::ode::stiff::state::Occasion;

impl Session {
    /// Readies the monitor's turn, and returns its IMON.
    pub fn announce(&self, request: Request) -> Int {
        remember_norm(
            self.vector(Vector::Weights),
            self.record.state.settings.norm,
        );
        match request {
            Request::Monitor(Occasion::Accepted) => 1,
            Request::Monitor(Occasion::RepeatedFailure) => -1,
            Request::Monitor(Occasion::Interrupted) => -2,
            _ => 0,
        }
    }

    /// The next request, after a monitor that may have changed the step and its limits in the state.
    pub fn obey(&mut self, imon: Int, inln: impl FnOnce() -> Int) -> Request {
        let directive = self.directive(imon, inln).map_err(|fault| {
            self.fault = Some(fault);
            Error::Invalid("the monitor's reply is not valid")
        });
        self.machine().obey(directive)
    }

    fn directive(&mut self, imon: Int, inln: impl FnOnce() -> Int) -> Result<Directive, Failure> {
        let state = &mut self.record.state;
        let settings = &mut state.settings;
        // Bad limits are dropped, so that a later call does not inherit them.
        let given = [settings.h_min, settings.h_max];
        (settings.h_min, settings.h_max) = (given[0].abs(), given[1].abs());
        let limits = finite("HMIN", given[0], BAD_INPUT)
            .and(finite("HMAX", given[1], BAD_INPUT))
            .and_then(|_| check_step_limits(settings));
        limits.inspect_err(|_| (settings.h_min, settings.h_max) = (0.0, 0.0))?;
        Ok(match imon {
            -2 => Directive::Stop,
            -1 => Directive::Default,
            0 => {
                let inln = inln();
                require!(
                    inln == 3,
                    BAD_INPUT,
                    "INLN = {inln}, but must be 3 when IMON = 0"
                );
                Directive::Evaluate
            }
            1 => Directive::Continue,
            2 => {
                check_each("Y", self.machine().y, f64::is_finite, "finite")?;
                Directive::Restart
            }
            3 => Directive::KeepStep,
            4 => {
                let h = state.h;
                require!(
                    h.is_finite() && h != 0.0,
                    BAD_INPUT,
                    "HNEXT = {h:?}, but must be finite and not zero"
                );
                Directive::ChangeStep
            }
            _ => {
                return Err(failure!(
                    BAD_INPUT,
                    "IMON = {imon}, but must be from -2 to 4"
                ));
            }
        })
    }
}
