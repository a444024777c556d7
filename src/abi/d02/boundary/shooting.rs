//! Shooting from one end of the range to the other.

use super::monitor::Monitor;
use super::parameters::{Parameters, ParametricEnds, describe, table, tolerances};
use super::{BAD_INPUT, EndValues, check_length, is_moderate, positive, update};
use crate::abi::d02::procedures::Derivatives;
use crate::abi::prelude::*;
use crate::memory::{OutOfMemory, try_copy, try_vec};
use crate::ode::boundary::shooting::{Error, Iteration, Problem, Range, Settings, Shooter};

const STEP_TOO_SHORT: Int = 2;
const NO_FIRST_STEP: Int = 3;
const STEP_TOO_SHORT_IN_JACOBIAN: Int = 4;
const NO_FIRST_STEP_IN_JACOBIAN: Int = 5;
const INSIGNIFICANT_COLUMN: Int = 6;
const NO_CONVERGENCE: Int = 8;

callback!(
    /// Stores in f the derivatives at (x, y), for the parameters p.
    #[c_name = "quadode_parametric_derivatives"]
    fn ParametricDerivatives(x: *const f64, y: *const f64, f: *mut f64, p: *const f64);
);

callback!(
    /// Stores the ends of the range, for the parameters p.
    #[c_name = "quadode_range"]
    fn ParametricRange(a: *mut f64, b: *mut f64, p: *const f64);
);

routine!(
    /// Two-point boundary value problem with given end values, by shooting.
    ///
    /// Method: Merson's method and damped Newton iteration with a singular value decomposition. The
    /// local tolerance is tightened until the estimates stop changing.
    ///
    /// Differences: TOL bounds the error of the corrected estimates, so figures are nearer the true
    /// solution. NaN from FCN is IFAIL = 2 to 5.
    #[names("D02HAF", "nagf_ode_bvp_shoot_bval")]
    fn d02haf(
        u: Array<f64>,
        v: InArray<f64>,
        n: In<Int>,
        a: In<f64>,
        b: In<f64>,
        tol: In<f64>,
        fcn: Derivatives,
        soln: Array<f64>,
        m1: In<Int>,
        w: Array<f64>,
        iw: In<Int>,
        ifail: DecimalIfail,
    ) -> Status {
        let n = n.at_least("N", 2, BAD_INPUT)?;
        let outputs = Outputs::new(n, soln, m1, w, iw, 17)?;
        let tol = positive("TOL", tol.get())?;
        let (start, end) = (a.get(), b.get());
        require!(
            is_moderate(start) && is_moderate(end),
            BAD_INPUT,
            "A = {start:?} and B = {end:?}, but both must be finite"
        );
        // SAFETY: U and V are N by 2, and are copied at once.
        let ends = unsafe { EndValues::new(&try_copy(u.slice_mut(2 * n))?, v.slice(2 * n)) }?;
        let estimates = ends.estimated.iter().map(|&k| ends.values[k]).collect();
        let settings = Settings {
            component_tolerances: try_vec(tol, n)?,
            parameter_tolerances: try_vec(tol, n)?,
            first_matched: 0,
            first_step: 0.0,
        };
        let (range, monitor) = (
            Range {
                start,
                end,
                meeting: end,
            },
            Monitor::start("D02HAF", ifail),
        );
        let mut problem = EstimatedEnds {
            fcn,
            ends,
            range,
            monitor,
        };
        let (estimates, outcome) = outputs.shoot(&mut problem, settings, estimates)?;
        problem.estimate(&estimates);
        // SAFETY: the values came from U.
        unsafe { update(u, &problem.ends.values) };
        let places = &problem.ends.estimated;
        outcome.map_err(|error| {
            explain(&error, |j| {
                format!("U({},{})", places[j] % n + 1, places[j] / n + 1)
            })
        })
    }
);

routine!(
    /// Two-point boundary value problem with unknown parameters, by shooting.
    ///
    /// Method: As D02HAF.
    ///
    /// Differences: PE bounds the error of the parameters, however loose E is. A perturbation for
    /// the Jacobian is usually at most 1e-6 (1 + |p|). NaN from a procedure is IFAIL = 2 to 5.
    #[names("D02HBF", "nagf_ode_bvp_shoot_genpar")]
    fn d02hbf(
        p: Array<f64>,
        n1: In<Int>,
        pe: InArray<f64>,
        e: InArray<f64>,
        n: In<Int>,
        soln: Array<f64>,
        m1: In<Int>,
        fcn: ParametricDerivatives,
        bc: ParametricEnds,
        range: ParametricRange,
        w: Array<f64>,
        iw: In<Int>,
        ifail: DecimalIfail,
    ) -> Status {
        let n = n.at_least("N", 2, BAD_INPUT)?;
        let n1 = n1.between("N1", 1, n, BAD_INPUT)?;
        let outputs = Outputs::new(n, soln, m1, w, iw, 14)?;
        // SAFETY: E has N elements, and PE and P have N1.
        let (settings, (parameters, estimates)) = unsafe {
            let settings = Settings {
                component_tolerances: tolerances("E", e.slice(n))?,
                parameter_tolerances: tolerances("PE", pe.slice(n1))?,
                first_matched: n - n1,
                first_step: 0.0,
            };
            (settings, Parameters::new("P", p, n1)?)
        };
        let monitor = Monitor::start("D02HBF", ifail);
        let mut problem = Parametric {
            fcn,
            bc,
            range,
            parameters,
            monitor,
        };
        let (estimates, outcome) = outputs.shoot(&mut problem, settings, estimates)?;
        problem.parameters.publish(&estimates);
        outcome.map_err(|error| explain(&error, |j| format!("P({})", j + 1)))
    }
);

fn explain(error: &Error, name: impl Fn(usize) -> String) -> Failure {
    let code = match error {
        Error::OutOfMemory => return OutOfMemory.into(),
        Error::Integration(stop) => match (stop.perturbed, stop.is_at_start) {
            (None, false) => STEP_TOO_SHORT,
            (None, true) => NO_FIRST_STEP,
            (Some(_), false) => STEP_TOO_SHORT_IN_JACOBIAN,
            (Some(_), true) => NO_FIRST_STEP_IN_JACOBIAN,
        },
        Error::InvalidRange(Range { start, end, .. }) => {
            return failure!(
                NO_FIRST_STEP,
                "RANGE set A = {start:?} and B = {end:?}, but both must be finite"
            );
        }
        Error::IdleParameter(_) => INSIGNIFICANT_COLUMN,
        _ => NO_CONVERGENCE,
    };
    failure!(code, "{}", describe(error, name))
}

/// SOLN, and W, which tells where an integration failed.
struct Outputs {
    n: usize,
    m1: usize,
    soln: Array<f64>,
    w: Array<f64>,
}

impl Outputs {
    /// `columns` is the constant in the least IW.
    fn new(
        n: usize,
        soln: Array<f64>,
        m1: In<Int>,
        w: Array<f64>,
        iw: In<Int>,
        columns: u8,
    ) -> Result<Self, Failure> {
        let m1 = m1.at_least("M1", 1, BAD_INPUT)?;
        check_length(
            "IW",
            iw,
            3.0 * n as f64 + f64::from(columns) + n.max(11) as f64,
            BAD_INPUT,
        )?;
        Ok(Self { n, m1, soln, w })
    }

    /// The last parameters, and whether they are the solution.
    fn shoot(
        &self,
        problem: &mut dyn Problem,
        settings: Settings,
        estimates: Vec<f64>,
    ) -> Result<(Vec<f64>, Result<(), Error>), OutOfMemory> {
        let mut table = table(self.n, self.m1)?;
        let mut shooter = Shooter::new(problem, settings, estimates)?;
        let outcome = shooter.solve(&mut table);
        // SAFETY: the table is no larger than SOLN, and W has N rows and many columns.
        let (soln, w) = unsafe { (self.soln.cells(table.len()), self.w.cells(self.n + 1)) };
        soln.iter()
            .zip(table)
            .for_each(|(cell, value)| cell.set(value));
        match &outcome {
            Err(Error::Integration(stop)) => {
                w.iter()
                    .zip(stop.y.iter().chain([&stop.x]))
                    .for_each(|(cell, &value)| cell.set(value));
            }
            Err(Error::InvalidRange(_)) => w.iter().for_each(|cell| cell.set(0.0)),
            _ => {}
        }
        Ok((shooter.parameters, outcome))
    }
}

struct EstimatedEnds {
    fcn: Derivatives,
    ends: EndValues,
    range: Range,
    monitor: Monitor,
}

impl EstimatedEnds {
    fn estimate(&mut self, estimates: &[f64]) {
        for (&k, &estimate) in self.ends.estimated.iter().zip(estimates) {
            self.ends.values[k] = estimate;
        }
    }
}

impl Problem for EstimatedEnds {
    fn ends(&mut self, estimates: &[f64], at_start: &mut [f64], at_end: &mut [f64]) -> Range {
        self.estimate(estimates);
        let (at_a, at_b) = self.ends.values.split_at(at_start.len());
        at_start.copy_from_slice(at_a);
        at_end.copy_from_slice(at_b);
        self.range
    }

    fn derivative(&mut self, x: f64, y: &mut [f64], _: &[f64], f: &mut [f64]) {
        // SAFETY: the solver's vectors have N elements.
        (unsafe { self.fcn.rhs() })(x, y, f);
    }

    fn observe(&mut self, iteration: Iteration<'_>) {
        self.monitor.shooting(iteration);
    }
}

struct Parametric {
    fcn: ParametricDerivatives,
    bc: ParametricEnds,
    range: ParametricRange,
    parameters: Parameters,
    monitor: Monitor,
}

impl Problem for Parametric {
    fn ends(&mut self, p: &[f64], at_start: &mut [f64], at_end: &mut [f64]) -> Range {
        self.parameters.publish(p);
        let (mut start, mut end) = (0.0, 0.0);
        // SAFETY: the scalars are locals, and the solver's vectors have N elements.
        unsafe {
            self.range
                .call(&raw mut start, &raw mut end, self.parameters.lend(p));
            self.bc.call(
                at_start.as_mut_ptr(),
                at_end.as_mut_ptr(),
                self.parameters.lend(p),
            );
        }
        Range {
            start,
            end,
            meeting: end,
        }
    }

    fn derivative(&mut self, mut x: f64, y: &mut [f64], p: &[f64], f: &mut [f64]) {
        // SAFETY: `x` is a local, and the solver's vectors have N elements.
        unsafe {
            self.fcn.call(
                &raw mut x,
                y.as_mut_ptr(),
                f.as_mut_ptr(),
                self.parameters.lend(p),
            )
        }
    }

    fn observe(&mut self, iteration: Iteration<'_>) {
        self.monitor.shooting(iteration);
    }
}
