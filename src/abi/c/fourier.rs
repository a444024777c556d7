//! Fourier integrals over a half-line, which report their cycles in a `Nag_QuadSubProgress`.

use super::error::{Code, Fault};
use super::memory::Block;
use super::{Function, Integer, all_finite, at_least, both_forms, integer, wave};
use crate::abi::args::Out;
use crate::quad::adaptive::{Cause, Integrator, Tolerance};
use std::ffi::c_int;
use std::ptr;

/// `Nag_QuadSubProgress`.
#[repr(C)]
struct Progress {
    intervals: Integer,
    fun_count: Integer,
    subints_per_interval: Integer,
    interval_error: *mut f64,
    interval_result: *mut f64,
    interval_flag: *mut Integer,
}

const NO_PROGRESS: Progress = Progress {
    intervals: 0,
    fun_count: 0,
    subints_per_interval: 0,
    interval_error: ptr::null_mut(),
    interval_result: ptr::null_mut(),
    interval_flag: ptr::null_mut(),
};

both_forms!(
    d01ssc,
    d01asc,
    (a: f64, omega: f64, wt_func: c_int, maxintervals: Integer, maxsubint_per_int: Integer,
     epsabs: f64, result: Out<f64>, abserr: Out<f64>, qpsub: *mut Progress),
    |g| {
        result.set(0.0);
        abserr.set(0.0);
        store(qpsub, || NO_PROGRESS);
        let wave = wave(omega, wt_func)?;
        let max_cycles = at_least("maxintervals", maxintervals, 3)?;
        all_finite(&[("a", a), ("epsabs", epsabs)])?;
        let mut integrator = Integrator::new(Tolerance::absolute(epsabs));
        integrator.max_subintervals = at_least("maxsubint_per_int", maxsubint_per_int, 1)?;

        let (mut errors, mut values) = (Block::new(max_cycles)?, Block::new(max_cycles)?);
        let mut flags = Block::new(max_cycles)?;
        let (mut cycles, mut most_subintervals) = (0, 0);
        let outcome = integrator.fourier(g.checked()?, a, wave, max_cycles, |cycle| {
            errors.as_mut_slice()[cycles] = cycle.error;
            values.as_mut_slice()[cycles] = cycle.value;
            flags.as_mut_slice()[cycles] = cycle.cause.map_or(Code::NE_NOERROR, flag) as Integer;
            most_subintervals = cycle.subintervals.max(most_subintervals);
            cycles += 1;
        });
        let fault = outcome.err().map(|error| Fault::new(code(error.cause, omega), error));
        let is_refused = |fault: &Fault| matches!(fault.code, Code::NE_BAD_PARAM | Code::NE_ALLOC_FAIL);
        if !fault.as_ref().is_some_and(is_refused) {
            let integral = outcome.unwrap_or_else(|error| error.best);
            result.set(integral.value);
            abserr.set(integral.error);
            store(qpsub, || Progress {
                intervals: integer(cycles),
                fun_count: integer(integral.evaluations),
                subints_per_interval: integer(most_subintervals),
                interval_error: errors.into_raw(),
                interval_result: values.into_raw(),
                interval_flag: flags.into_raw(),
            });
        }
        fault.map_or(Ok(()), Err)
    }
);

fn store(qpsub: *mut Progress, progress: impl FnOnce() -> Progress) {
    if !qpsub.is_null() {
        // SAFETY: the caller's contract.
        unsafe { qpsub.write(progress()) };
    }
}

/// The code for the whole integral.
fn code(cause: Cause, omega: f64) -> Code {
    match Code::from(cause) {
        Code::NE_QUAD_ROUNDOFF_TOL => Code::NE_QUAD_ROUNDOFF_ABS_TOL,
        Code::NE_QUAD_ROUNDOFF_EXTRAPL if omega != 0.0 => Code::NE_QUAD_EXTRAPL_INT,
        Code::NE_QUAD_BAD_SUBDIV if omega != 0.0 => Code::NE_QUAD_BAD_SPEC_INT,
        code => code,
    }
}

/// The code for one cycle.
fn flag(cause: Cause) -> Code {
    match Code::from(cause) {
        Code::NE_QUAD_MAX_SUBDIV => Code::NE_QUAD_MAX_SUBDIV_SPEC_INT,
        Code::NE_QUAD_ROUNDOFF_TOL => Code::NE_QUAD_ROUNDOFF_TOL_SPEC_INT,
        Code::NE_QUAD_ROUNDOFF_EXTRAPL => Code::NE_QUAD_NO_CONV_SPEC_INT,
        Code::NE_QUAD_NO_CONV => Code::NE_QUAD_DIVERGENCE_SPEC_INT,
        _ => Code::NE_QUAD_BAD_SUBDIV_SPEC_INT,
    }
}
