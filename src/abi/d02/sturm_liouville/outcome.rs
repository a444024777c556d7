//! Turns what a search reports into IFAIL, ELAM, DELAM and the arguments of MONIT.

use super::procedures::Monitor;
use crate::abi::prelude::*;
use crate::ode::sturm_liouville::{Breakdown, Eigenvalue, Error, Fault, Iteration, Search};

pub const BAD_PARAMETER: Int = 1;
const BAD_BOUNDARY: Int = 2;
const P_VANISHES: Int = 3;
const TOO_MANY_ITERATIONS: Int = 4;
const NOT_BRACKETED: Int = 5;
const TOO_MANY_EVALUATIONS: Int = 6;
const NO_FIRST_STEP: Int = 7;
const NO_PROGRESS: Int = 8;
const TOLERANCE_TOO_SMALL: Int = 9;
const POLE: Int = 10;

const BRACKETING: Int = 1;
const CONVERGING: Int = 2;

/// The two interfaces, which number their failures and describe a place differently.
#[derive(Clone, Copy)]
pub enum Interface {
    /// D02KAF.
    Regular,
    /// D02KDF and D02KEF.
    General,
}

impl Interface {
    fn code(self, error: Error) -> Int {
        let general = match error {
            Error::Invalid(_) => BAD_PARAMETER,
            Error::Integration { fault, .. } => match fault {
                Fault::BoundaryValues(_) | Fault::SingularBoundary => BAD_BOUNDARY,
                Fault::SignOfP(_) => P_VANISHES,
                Fault::TooManyEvaluations => TOO_MANY_EVALUATIONS,
                Fault::FirstStepTooSmall => NO_FIRST_STEP,
                Fault::StepTooSmall | Fault::TooManySteps | Fault::NotFinite(_) => NO_PROGRESS,
                Fault::OutOfMemory => NO_MEMORY,
            },
            Error::NotBracketed(..) => NOT_BRACKETED,
            Error::TooManyIterations => TOO_MANY_ITERATIONS,
            Error::ToleranceTooSmall { .. } => TOLERANCE_TOO_SMALL,
            Error::Jump(_) => POLE,
        };
        match self {
            Self::Regular if general > TOO_MANY_EVALUATIONS => general - 1,
            _ => general,
        }
    }

    pub fn failure(self, error: Error) -> Failure {
        failure!(self.code(error), "{error}")
    }

    /// FINFO(9).
    fn place(self, breakdown: &Breakdown) -> usize {
        let at_boundary = matches!(
            breakdown.fault,
            Fault::BoundaryValues(_) | Fault::SingularBoundary
        );
        match self {
            Self::Regular => 1 + usize::from(breakdown.backward),
            Self::General if at_boundary && breakdown.backward => breakdown.piece + 2,
            Self::General if at_boundary => 0,
            Self::General => breakdown.piece + 1,
        }
    }

    /// Calls MONIT, for a search that began with `allowed` iterations.
    pub fn monitor(self, monit: Monitor, allowed: Int, iteration: &Iteration) {
        let (work, lambda) = (iteration.work, iteration.lambda);
        let mut info = [0.0; 15];
        let counts = [
            iteration.shots,
            work.evaluations,
            work.accepted,
            work.rejected,
            work.at_limit,
        ];
        info[2..7].copy_from_slice(&counts.map(|count| count as f64));
        let flag = match iteration.outcome {
            Ok((miss, perturbation)) => {
                (info[0], info[1]) = (miss, perturbation);
                if iteration.was_bracketed {
                    CONVERGING
                } else {
                    BRACKETING
                }
            }
            Err(
                breakdown @ Breakdown {
                    fault, x, reached, ..
                },
            ) => {
                (info[8], info[9]) = (self.place(&breakdown) as f64, x);
                if let Some((last, tolerance)) = reached {
                    let state = [
                        last.scale,
                        last.angle,
                        last.log_amplitude,
                        tolerance,
                        last.x,
                    ];
                    info[10..].copy_from_slice(&state);
                }
                -self.code(Error::Integration { fault, x, lambda }).abs()
            }
        };
        monit.show(
            allowed.saturating_sub(int(iteration.number)),
            flag,
            lambda,
            info,
        );
    }

    /// Stores ELAM and DELAM.
    pub fn finish(
        self,
        search: &Search<'_>,
        result: Result<Eigenvalue, Error>,
        [elam, delam]: [InOut<f64>; 2],
    ) -> Status {
        let (value, error) = match result {
            Err(Error::NotBracketed(low, high)) => (low, high - low),
            _ => search.progress(),
        };
        elam.set(value);
        if error.is_finite() {
            delam.set(error);
        }
        result.map(drop).map_err(|error| match error {
            Error::TooManyIterations => failure!(
                TOO_MANY_ITERATIONS,
                "after {} iterations, the eigenvalue is not yet known to the accuracy asked for; \
                 the estimate is {value:?}",
                search.iterations()
            ),
            _ => self.failure(error),
        })
    }
}
