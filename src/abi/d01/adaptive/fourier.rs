//! Fourier integrals over a half-line.

use super::{Layout, Workspace, exit_value, explain, store_result, wave};
use crate::abi::d01::integrand::Integrand;
use crate::abi::prelude::*;
use crate::quad::adaptive::{Cause, Cycle, Error, Integrator, Tolerance};

const BAD_ARGUMENT: Int = 6;
const CYCLE_FAILED: Int = 7;
const CYCLE_LIMIT: Int = 8;
const SERIES_STALLED: Int = 9;
const BAD_WORKSPACE: Int = 10;

const LAYOUT: Layout = Layout {
    integers_each: 2,
    ..Layout::new(BAD_ARGUMENT, BAD_WORKSPACE)
};

routine!(
    /// Integral over a half-line, with the weight cos(omega x) or sin(omega x).
    ///
    /// Method: D01ANF's over successive cycles, and the epsilon algorithm on their sums (QAWF).
    /// D01AMF's, from A, if OMEGA = 0.
    ///
    /// Differences: With OMEGA = 0 the range counts as one interval, so LST = 1.
    #[names("D01ASF", "nagf_quad_1d_inf_wtrig")]
    fn d01asf(
        g: Integrand,
        a: In<f64>,
        omega: In<f64>,
        key: In<Int>,
        epsabs: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        limlst: In<Int>,
        lst: Out<Int>,
        erlst: Array<f64>,
        rslst: Array<f64>,
        ierlst: Array<Int>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let workspace = Workspace { w, lw, iw, liw };
        let checked = workspace.capacity(LAYOUT).and_then(|capacity| {
            let wave = wave(omega, key, BAD_ARGUMENT)?;
            let max_cycles = limlst.at_least("LIMLST", 3, BAD_ARGUMENT)?;
            let tolerance = Tolerance::absolute(epsabs.finite("EPSABS", BAD_ARGUMENT)?);
            Ok((
                capacity,
                a.finite("A", BAD_ARGUMENT)?,
                wave,
                max_cycles,
                tolerance,
            ))
        });
        let (capacity, a, wave, max_cycles, tolerance) = checked.inspect_err(|_| {
            result.set(0.0);
            abserr.set(0.0);
            lst.set(0);
            workspace.store_none();
        })?;
        let omega = omega.get();

        let mut tally = Tally::default();
        let mut integrator = Integrator::new(tolerance);
        integrator.max_subintervals = capacity;
        let outcome = integrator.fourier(g, a, wave, max_cycles, |cycle| {
            let k = tally.add(cycle);
            // SAFETY: the arrays have LIMLST elements, and there are no more cycles than that.
            unsafe {
                erlst.cells(k)[k - 1].set(cycle.error);
                rslst.cells(k)[k - 1].set(cycle.value);
                ierlst.cells(k)[k - 1].set(
                    cycle
                        .cause
                        .map_or(0, |cause| exit_value(cause, BAD_ARGUMENT)),
                );
            }
        });
        // SAFETY: LIW is at least 2.
        unsafe { iw.cells(1)[0].set(int(tally.most_subintervals)) };
        lst.set(int(tally.cycles));
        store_result(&outcome, result, abserr);
        outcome.map(drop).map_err(|error| match error.cause {
            Cause::InvalidArgument(_) => {
                failure!(BAD_ARGUMENT, "A = {a:?} and OMEGA = {omega:?}: {error}")
            }
            _ if omega == 0.0 => explain(&error, capacity, BAD_ARGUMENT),
            _ => tally.explain(&error),
        })
    }
);

#[derive(Default)]
struct Tally {
    cycles: usize,
    most_subintervals: usize,
    first_failure: Option<(usize, Cause)>,
}

impl Tally {
    /// Counts `cycle`, and returns its number.
    fn add(&mut self, cycle: Cycle) -> usize {
        self.cycles += 1;
        self.most_subintervals = self.most_subintervals.max(cycle.subintervals);
        self.first_failure = self
            .first_failure
            .or(cycle.cause.map(|cause| (self.cycles, cause)));
        self.cycles
    }

    fn explain(&self, error: &Error) -> Failure {
        match (error.cause, self.first_failure) {
            (Cause::CycleLimit, _) => {
                failure!(CYCLE_LIMIT, "LIMLST = {}, and {error}", self.cycles)
            }
            (Cause::ExtrapolationStalled, _) => failure!(SERIES_STALLED, "{error}"),
            (Cause::OutOfMemory, _) => failure!(NO_MEMORY, "{error}"),
            (Cause::CycleFailed, Some((k, cause))) => {
                failure!(CYCLE_FAILED, "{error}\nin cycle {k}, {cause}")
            }
            _ => failure!(CYCLE_FAILED, "{error}"),
        }
    }
}
