//! Shooting from both ends of the range to a matching point.

use super::BAD_INPUT;
use super::parameters::{Parameters, ParametricEnds, describe, table, tolerances};
use crate::abi::prelude::*;
use crate::linalg::least_squares::dot;
use crate::memory::OutOfMemory;
use crate::ode::boundary::shooting::{Error, Iteration, Problem, Range, Settings, Shooter};

const FAILED_IN_JACOBIAN: Int = 2;
const OUTSIDE_RANGE: Int = 3;
const INTEGRATION_FAILED: Int = 4;
const SINGULAR: Int = 5;
const NO_PROGRESS: Int = 6;
const TOO_MANY_ITERATIONS: Int = 7;

callback!(
    /// Stores in f the derivatives at (x, y), for the parameters param.
    #[c_name = "quadode_matching_derivatives"]
    fn MatchingDerivatives(f: *mut f64, y: *const f64, x: *const f64, param: *const f64);
);

callback!(
    /// Stores the ends of the range and the matching point, for the parameters param.
    #[c_name = "quadode_matching_range"]
    fn MatchingRange(x0: *mut f64, x1: *mut f64, r: *mut f64, param: *const f64);
);

callback!(
    /// Receives the parameters of an iteration, the mismatch err, and its sum of squares res.
    #[c_name = "quadode_matching_monitor"]
    fn MatchingMonitor(param: *const f64, res: *const f64, n1: *const Int, err: *const f64);
);

routine!(
    /// Two-point boundary value problem with unknown parameters, by shooting to a matching point.
    ///
    /// Method: As D02HAF, from both ends.
    ///
    /// Differences: As D02HBF. Any invalid argument is IFAIL = 1. IFAIL = 7 comes after 60
    /// iterations, not 12. The workspace is not used.
    #[names("D02AGF", "nagf_ode_bvp_shoot_genpar_intern")]
    fn d02agf(
        h: InOut<f64>,
        error: InArray<f64>,
        parerr: InArray<f64>,
        param: Array<f64>,
        c: Array<f64>,
        n: In<Int>,
        n1: In<Int>,
        m1: In<Int>,
        aux: MatchingDerivatives,
        bcaux: ParametricEnds,
        raaux: MatchingRange,
        prsol: MatchingMonitor,
        mat: Array<f64>,
        copy: Array<f64>,
        wspace: Array<f64>,
        wspac1: Array<f64>,
        wspac2: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let n = n.at_least("N", 1, BAD_INPUT)?;
        let n1 = n1.between("N1", 1, n, BAD_INPUT)?;
        let m1 = m1.at_least("M1", 1, BAD_INPUT)?;
        let first_step = finite("H", h.get(), BAD_INPUT)?;
        let mut table = table(n, m1)?;
        // SAFETY: ERROR has N elements, and PARERR and PARAM have N1.
        let (settings, (parameters, estimates)) = unsafe {
            let settings = Settings {
                component_tolerances: tolerances("ERROR", error.slice(n))?,
                parameter_tolerances: tolerances("PARERR", parerr.slice(n1))?,
                first_matched: 0,
                first_step,
            };
            (settings, Parameters::new("PARAM", param, n1)?)
        };
        let mut problem = Matching {
            aux,
            bcaux,
            raaux,
            prsol,
            parameters,
        };
        let mut shooter = Shooter::new(&mut problem, settings, estimates)?;
        shooter.pins_ends = true;
        let outcome = shooter.solve(&mut table);
        h.set(shooter.last_step());
        let found = shooter.parameters;
        problem.parameters.publish(&found);
        // SAFETY: the table is empty, or as large as C.
        for (k, cell) in unsafe { c.cells(table.len()) }.iter().enumerate() {
            cell.set(table[k % m1 * n + k / m1]);
        }
        outcome.map_err(|error| explain(&error))
    }
);

fn explain(error: &Error) -> Failure {
    let code = match error {
        Error::OutOfMemory => return OutOfMemory.into(),
        Error::Integration(stop) if stop.perturbed.is_some() => FAILED_IN_JACOBIAN,
        Error::Integration(_) => INTEGRATION_FAILED,
        Error::InvalidRange(_) => OUTSIDE_RANGE,
        Error::IdleParameter(_) | Error::Singular | Error::IllConditioned => SINGULAR,
        Error::TooManyIterations => TOO_MANY_ITERATIONS,
        _ => NO_PROGRESS,
    };
    failure!(code, "{}", describe(error, |j| format!("PARAM({})", j + 1)))
}

struct Matching {
    aux: MatchingDerivatives,
    bcaux: ParametricEnds,
    raaux: MatchingRange,
    prsol: MatchingMonitor,
    parameters: Parameters,
}

impl Problem for Matching {
    fn ends(&mut self, p: &[f64], at_start: &mut [f64], at_end: &mut [f64]) -> Range {
        self.parameters.publish(p);
        let mut range = Range::default();
        let Range {
            start,
            end,
            meeting,
        } = &mut range;
        // SAFETY: the scalars are local, and the solver's vectors have N elements.
        unsafe {
            self.raaux
                .call(start, end, meeting, self.parameters.lend(p));
            self.bcaux.call(
                at_start.as_mut_ptr(),
                at_end.as_mut_ptr(),
                self.parameters.lend(p),
            );
        }
        range
    }

    fn derivative(&mut self, mut x: f64, y: &mut [f64], p: &[f64], f: &mut [f64]) {
        // SAFETY: `x` is a local, and the solver's vectors have N elements.
        unsafe {
            self.aux.call(
                f.as_mut_ptr(),
                y.as_mut_ptr(),
                &raw mut x,
                self.parameters.lend(p),
            )
        }
    }

    fn observe(
        &mut self,
        Iteration {
            parameters,
            mismatch,
            ..
        }: Iteration<'_>,
    ) {
        let (mut res, mut n1, mut err) = (
            dot(mismatch, mismatch),
            int(mismatch.len()),
            mismatch.to_vec(),
        );
        let param = self.parameters.lend(parameters);
        // SAFETY: all four are copies, and the arrays have N1 elements.
        unsafe {
            self.prsol
                .call(param, &raw mut res, &raw mut n1, err.as_mut_ptr())
        }
    }
}
