//! D02PVF and D02PWF.

use super::BAD_INPUT;
use super::runs::{self, Task, with_run};
use crate::OutOfMemory;
use crate::abi::prelude::*;
use crate::ode::rk_suite::{LEAST_THRESHOLD, Method, Options, TOLERANCES};

routine!(
    /// Set-up for the Runge-Kutta integrators D02PCF and D02PDF.
    ///
    /// Differences: the state is kept by the calling thread, and WORK only identifies it.
    #[names("D02PVF")]
    fn d02pvf(
        neq: In<Int>,
        tstart: In<f64>,
        ystart: InArray<f64>,
        tend: In<f64>,
        tol: In<f64>,
        thres: InArray<f64>,
        method: In<Int>,
        task: Letter,
        errass: In<Logical>,
        hstart: In<f64>,
        work: Array<f64>,
        lenwrk: In<Int>,
        ifail: Ifail,
    ) -> Status {
        runs::begin(work, |integration| {
            let n = neq.at_least("NEQ", 1, BAD_INPUT)?;
            let (start, end) = (
                tstart.finite("TSTART", BAD_INPUT)?,
                tend.finite("TEND", BAD_INPUT)?,
            );
            finite("TEND - TSTART", end - start, BAD_INPUT)?;
            require!(
                start != end,
                BAD_INPUT,
                "TSTART = TEND = {end:?}, but they must differ"
            );
            let options = Options {
                method: [Method::Order3, Method::Order5, Method::Order8]
                    [method.between("METHOD", 1, 3, BAD_INPUT)? - 1],
                tolerance: read_tolerance(tol.get())?,
                assess_error: errass.is_true(),
                first_step: hstart.finite("HSTART", BAD_INPUT)?,
            };
            let task = read_task(task.get())?;
            lenwrk.at_least(
                "LENWRK",
                n.saturating_mul(work_vectors(&options, task)),
                BAD_INPUT,
            )?;
            // SAFETY: both have NEQ elements, and nothing is stored until the closure ends.
            let (y, thresholds) = unsafe { (ystart.slice(n), thres.slice(n)) };
            check_vectors(y, thresholds)?;
            // Every other cause of failure has been ruled out.
            integration
                .restart(start, y, end, thresholds, &options)
                .map_err(|_| OutOfMemory)?;
            Ok(task)
        })
    }
);

fn read_tolerance(tolerance: f64) -> Result<f64, Failure> {
    require!(
        TOLERANCES.contains(&tolerance),
        BAD_INPUT,
        "TOL = {tolerance:?}, but must be from {:?} to {:?}",
        TOLERANCES.start(),
        TOLERANCES.end()
    );
    Ok(tolerance)
}

fn read_task(letter: char) -> Result<Task, Failure> {
    match letter {
        'U' => Ok(Task::Usual),
        'C' => Ok(Task::Complicated),
        _ => Err(failure!(
            BAD_INPUT,
            "TASK starts with {letter:?}, but must start with 'U' or 'C'"
        )),
    }
}

/// The documented least LENWRK / NEQ.
fn work_vectors(options: &Options, task: Task) -> usize {
    let (plain, assessing) = match (options.method, task) {
        (Method::Order3, _) => (10, 15),
        (Method::Order5, Task::Usual) => (20, 32),
        (Method::Order5, Task::Complicated) => (14, 26),
        (Method::Order8, _) => (16, 21),
    };
    if options.assess_error {
        assessing
    } else {
        plain
    }
}

fn check_vectors(y: &[f64], thresholds: &[f64]) -> Status {
    for (i, (y, &threshold)) in (1_usize..).zip(y.iter().zip(thresholds)) {
        require!(
            y.is_finite(),
            BAD_INPUT,
            "YSTART({i}) = {y:?}, but must be finite"
        );
        require!(
            threshold >= LEAST_THRESHOLD,
            BAD_INPUT,
            "THRES({i}) = {threshold:?}, but must be at least {LEAST_THRESHOLD:?}"
        );
    }
    Ok(())
}

routine!(
    /// Moves the end of the range of D02PDF.
    #[names("D02PWF")]
    fn d02pwf(tendnu: In<f64>, ifail: Ifail) -> Status {
        with_run(None, |run| {
            run.require_live(Task::Complicated)?;
            run.require_started()?;
            let end = tendnu.finite("TENDNU", BAD_INPUT)?;
            require!(
                run.integration.is_ahead(end),
                BAD_INPUT,
                "TENDNU = {end:?}, but must be beyond TNOW = {:?} in the direction of integration",
                run.integration.time()
            );
            run.integration.set_end(end);
            Ok(())
        })
    }
);
