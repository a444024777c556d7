//! D02PXF, D02PYF and D02PZF.

use super::runs::{Task, with_run};
use super::{BAD_INPUT, Derivatives, counted};
use crate::abi::prelude::*;
use crate::ode::rk_suite::{Integration, Method};

routine!(
    /// Interpolation in the last step of D02PDF, with METHOD = 1 or 2.
    ///
    /// Method: the cubic Hermite interpolant, or Bogacki and Shampine's of order 5.
    ///
    /// Differences: a TWANT more than one step outside the last step is IFAIL = 1.
    #[names("D02PXF")]
    fn d02pxf(
        twant: In<f64>,
        reqest: Letter,
        nwant: In<Int>,
        ywant: Array<f64>,
        ypwant: Array<f64>,
        f: Derivatives,
        work: Array<f64>,
        wrkint: Array<f64>,
        lenint: In<Int>,
        ifail: Ifail,
    ) -> Status {
        with_run(Some(work), |run| {
            run.require_live(Task::Complicated)?;
            run.require_started()?;
            let integration = &mut run.integration;
            let request = reqest.get();
            require!(
                matches!(request, 'S' | 'D' | 'B'),
                BAD_INPUT,
                "REQEST starts with {request:?}, but must start with 'S', 'D' or 'B'"
            );
            let wanted = nwant.between("NWANT", 1, integration.len(), BAD_INPUT)?;
            let least_length = match integration.method() {
                Method::Order3 => 1,
                Method::Order5 => integration.len() + 5 * wanted,
                Method::Order8 => return Err(failure!(BAD_INPUT, "METHOD = 3 has no interpolant")),
            };
            lenint.at_least("LENINT", least_length, BAD_INPUT)?;
            let t = near_last_step(twant.get(), integration)?;
            require!(
                integration.prepare_interpolant(&mut counted(f, &mut run.evaluations), t),
                BAD_INPUT,
                "F is NaN or infinite inside the step that ends at T = {:?}",
                integration.time()
            );
            if request != 'S' {
                // SAFETY: the array has NWANT elements, and no other argument is used meanwhile.
                integration.slope_at(t, unsafe { ypwant.slice_mut(wanted) });
            }
            if request != 'D' {
                // SAFETY: likewise.
                integration.value_at(t, unsafe { ywant.slice_mut(wanted) });
            }
            Ok(())
        })
    }
);

/// A root finder may stray a little outside the step. Further out, the polynomial means nothing.
fn near_last_step(t: f64, integration: &Integration) -> Result<f64, Failure> {
    let (start, end) = integration.last_step();
    require!(
        (t - start).abs().max((t - end).abs()) <= 2.0 * (end - start).abs(),
        BAD_INPUT,
        "TWANT = {t:?} is far outside the last step, from {start:?} to {end:?}"
    );
    Ok(t)
}

routine!(
    /// The cost so far of D02PCF or D02PDF.
    #[names("D02PYF")]
    fn d02pyf(
        totfcn: Out<Int>,
        stpcst: Out<Int>,
        waste: Out<f64>,
        stpsok: Out<Int>,
        hnext: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        let (mut evaluations, mut cost, mut steps, mut next) = (0, 0, (0, 0), 0.0);
        let status = with_run(None, |run| {
            evaluations = run.evaluations;
            cost = run.integration.method().step_cost();
            (steps, next) = (run.integration.steps(), run.integration.next_step());
            run.require_started()
        });
        let (accepted, rejected) = steps;
        totfcn.set(int(evaluations));
        stpcst.set(int(cost));
        waste.set(rejected as f64 / (accepted + rejected).max(1) as f64);
        stpsok.set(int(accepted));
        hnext.set(next);
        status
    }
);

routine!(
    /// The global error so far of D02PCF or D02PDF.
    ///
    /// Method: comparison with a second integration, which divides each step into two or three.
    #[names("D02PZF")]
    fn d02pzf(
        rmserr: Array<f64>,
        errmax: Out<f64>,
        terrmx: Out<f64>,
        work: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        with_run(Some(work), |run| {
            run.require_started()?;
            let integration = &run.integration;
            let error = integration
                .global_error()
                .ok_or_else(|| failure!(BAD_INPUT, "D02PVF was given ERRASS = .FALSE."))?;
            // SAFETY: RMSERR has NEQ elements.
            let cells = unsafe { rmserr.cells(integration.len()) };
            for (cell, value) in cells.iter().zip(error.root_mean_squares()) {
                cell.set(value);
            }
            errmax.set(error.largest());
            terrmx.set(error.largest_at());
            require!(
                integration.steps().0 > 0,
                BAD_INPUT,
                "no step has succeeded, so there is no assessment"
            );
            Ok(())
        })
    }
);
