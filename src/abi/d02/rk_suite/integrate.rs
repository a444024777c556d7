//! D02PCF and D02PDF.

use super::runs::{Task, with_run};
use super::{BAD_INPUT, Derivatives, counted};
use crate::abi::prelude::*;
use crate::ode::rk_suite::{Integration, Interruption};

const INEFFICIENT: Int = 2;
const MUCH_WORK: Int = 3;
const STIFF: Int = 4;
const ACCURACY_UNREACHABLE: Int = 5;
const ASSESSMENT_UNRELIABLE: Int = 6;

routine!(
    /// Non-stiff initial value problem, from one output point to the next.
    ///
    /// Method: the Runge-Kutta pairs 3(2) and 5(4) of Bogacki and Shampine, with their interpolants,
    /// or 8(7) of Prince and Dormand.
    ///
    /// Differences: NaN or infinity from F, if shorter steps do not avoid it, is IFAIL = 5.
    #[names("D02PCF")]
    fn d02pcf(
        f: Derivatives,
        twant: In<f64>,
        tgot: Out<f64>,
        ygot: Array<f64>,
        ypgot: Array<f64>,
        ymax: Array<f64>,
        work: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        with_run(Some(work), |run| {
            let wanted = twant.get();
            let status = run.require_live(Task::Usual).and_then(|()| {
                let integration = &mut run.integration;
                require!(
                    integration.can_reach(wanted),
                    BAD_INPUT,
                    "TWANT = {wanted:?}, but must be beyond the last point, {:?}, and not beyond \
                     TEND = {:?}",
                    integration.time(),
                    integration.end()
                );
                let outcome = integration.advance_to(&mut counted(f, &mut run.evaluations), wanted);
                outcome.map_err(|cause| explain(cause, integration))
            });
            deliver(&run.integration, tgot, ygot, ypgot);
            let peaks = run.integration.peaks();
            // SAFETY: YMAX has NEQ elements, and no other argument is used meanwhile.
            unsafe { ymax.slice_mut(peaks.len()) }.copy_from_slice(peaks);
            status
        })
    }
);

routine!(
    /// Non-stiff initial value problem, one step at a time.
    ///
    /// Method: as D02PCF.
    ///
    /// Differences: as D02PCF.
    #[names("D02PDF")]
    fn d02pdf(
        f: Derivatives,
        tnow: Out<f64>,
        ynow: Array<f64>,
        ypnow: Array<f64>,
        work: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        with_run(Some(work), |run| {
            let status = run.require_live(Task::Complicated).and_then(|()| {
                let integration = &mut run.integration;
                let end = integration.end();
                require!(
                    integration.is_ahead(end),
                    BAD_INPUT,
                    "TEND = {end:?} has been reached. Call D02PWF to move it, or D02PVF to start again"
                );
                let outcome = integration.step(&mut counted(f, &mut run.evaluations), end);
                outcome.map_err(|cause| explain(cause, integration))
            });
            deliver(&run.integration, tnow, ynow, ypnow);
            status
        })
    }
);

fn deliver(integration: &Integration, t: Out<f64>, y: Array<f64>, slope: Array<f64>) {
    let (time, n) = (integration.time(), integration.len());
    t.set(time);
    // SAFETY: the array has NEQ elements, and no other argument is used meanwhile.
    integration.slope_at(time, unsafe { slope.slice_mut(n) });
    // SAFETY: likewise.
    integration.value_at(time, unsafe { y.slice_mut(n) });
}

fn explain(cause: Interruption, integration: &Integration) -> Failure {
    let (code, advice) = match cause {
        Interruption::TooManyOutputs => (
            INEFFICIENT,
            ". Interpolation with METHOD = 2 would cost less. Call again to continue",
        ),
        Interruption::MuchWork => (MUCH_WORK, ". Call again to continue"),
        Interruption::Stiff { .. } => (
            STIFF,
            ". Consider D02EJF or D02NBF, or call again to continue",
        ),
        Interruption::Unassessable => (ASSESSMENT_UNRELIABLE, ""),
        _ => (ACCURACY_UNREACHABLE, ""),
    };
    failure!(code, "at T = {:?}, {cause}{advice}", integration.time())
}
