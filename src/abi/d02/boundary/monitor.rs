//! The warnings and monitoring that IFAIL's hundreds digit asks for.

use crate::abi::prelude::*;
use crate::abi::units::Channel;
use crate::ode::boundary::finite_difference::Event;
use crate::ode::boundary::largest;
use crate::ode::boundary::shooting::Iteration;

/// Keeps a record within the advisory unit's 120 characters.
const NUMBERS_IN_A_RECORD: usize = 7;

#[derive(Clone, Copy)]
pub(super) struct Monitor {
    is_on: bool,
}

impl Monitor {
    /// Prints the heading, if monitoring is wanted.
    pub fn start(routine: &str, ifail: DecimalIfail) -> Self {
        let monitor = Self {
            is_on: ifail.wants_monitoring(),
        };
        monitor.say(format_args!("{routine} monitoring information"), &[]);
        monitor
    }

    /// Prints a line, and then the `numbers`.
    pub fn say(self, text: std::fmt::Arguments<'_>, numbers: &[f64]) {
        if !self.is_on {
            return;
        }
        let rows = numbers.chunks(NUMBERS_IN_A_RECORD);
        let rows = rows.map(|row| row.iter().map(|number| format!("{number:16.6e}")).collect());
        let records: Vec<String> = [format!(" {text}")].into_iter().chain(rows).collect();
        Channel::Advisory.write(&records);
    }

    pub fn differences(self, event: Event<'_>) {
        if !self.is_on {
            return;
        }
        match event {
            Event::Iteration { number, damping, residual } => self.say(
                format_args!("  Newton iteration {number}: damping {damping:.1e}, residual {residual:.2e}"),
                &[],
            ),
            Event::Estimate { points, corrections, errors } => self.say(
                format_args!(
                    "Mesh of {points} points, correction {corrections}: estimated error {:.2e}, by components",
                    largest(errors)
                ),
                errors,
            ),
            Event::Check { points, errors } => self.say(
                format_args!("Checked on {points} points: error {:.2e}, by components", largest(errors)),
                errors,
            ),
            Event::SingularJacobian { points } => {
                self.say(format_args!("Warning: Jacobian matrix is singular on {points} points"), &[]);
            }
            Event::Continued(eps) => self.say(format_args!("Continuation has reached EPS = {eps:?}"), &[]),
        }
    }

    pub fn shooting(self, iteration: Iteration<'_>) {
        if let Some((basic, current)) = iteration.norms {
            self.say(
                format_args!("Basic norm {basic:.2e}, current norm {current:.2e}"),
                &[],
            );
        }
        self.say(format_args!("Parameters"), iteration.parameters);
        self.say(format_args!("Residuals"), iteration.mismatch);
    }
}
