//! D02LXF.

use super::BAD_INPUT;
use super::workspace::{HEADER, Header, least_length};
use crate::abi::prelude::*;
use crate::ode::nystrom::{DEFAULT_THRESHOLD, TOLERANCES};

const SHORT_WORKSPACE: Int = 2;
const BAD_TOLERANCE: Int = 3;
const DEFAULT_MAX_STEPS: usize = 1000;

routine!(
    /// Set-up for D02LAF, before a new problem or a continuation.
    ///
    /// Differences: NEQ < 1, or an H that is not finite, is IFAIL = 1. START = .FALSE. with an RWORK
    /// that holds no problem of this size starts a new one.
    #[names("D02LXF", "nagf_ode_ivp_2nd_rkn_setup")]
    fn d02lxf(
        neq: In<Int>,
        h: In<f64>,
        tol: In<f64>,
        thres: InArray<f64>,
        thresp: InArray<f64>,
        maxstp: In<Int>,
        start: InOut<Logical>,
        onestp: In<Logical>,
        high: In<Logical>,
        rwork: Array<f64>,
        lrwork: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let length = usize::try_from(lrwork.get()).unwrap_or(0);
        // SAFETY: RWORK is workspace of LRWORK elements.
        let words = unsafe { rwork.slice_mut(length.min(HEADER)) };
        let earlier = if start.get().is_true() {
            None
        } else {
            Header::decode(words)
        };
        // Until this call succeeds, D02LAF must refuse the workspace.
        match earlier {
            Some(header) => Header {
                refused: true,
                ..header
            }
            .encode(words),
            None => words.fill(0.0),
        }

        let n = neq.at_least("NEQ", 1, BAD_INPUT)?;
        let max_steps = usize::try_from(maxstp.get())
            .ok()
            .filter(|&steps| steps > 0);
        let mut header = Header {
            n,
            length,
            tolerance: tol.get(),
            max_steps: max_steps.unwrap_or(DEFAULT_MAX_STEPS),
            one_step: onestp.is_true(),
            high: high.is_true(),
            refused: false,
            has_acceleration: false,
            failed_here: false,
            ..earlier.filter(|header| header.n == n).unwrap_or_default()
        };
        lrwork.at_least("LRWORK", least_length(n, header.pair()), SHORT_WORKSPACE)?;
        require!(
            TOLERANCES.contains(&header.tolerance),
            BAD_TOLERANCE,
            "TOL = {:?}, but must be from {:?} to 1",
            header.tolerance,
            TOLERANCES.start()
        );
        let step = h.finite("H", BAD_INPUT)?;
        if step != 0.0 {
            header.progress.next_step = step.abs();
        }
        // SAFETY: as above, and LRWORK has been checked.
        let words = unsafe { rwork.slice_mut(HEADER + 2 * n) };
        let (of_y, of_velocity) = words[HEADER..].split_at_mut(n);
        copy_thresholds("THRES", thres, of_y)?;
        copy_thresholds("THRESP", thresp, of_velocity)?;
        header.encode(words);
        start.set(Logical::FALSE);
        Ok(())
    }
);

fn copy_thresholds(name: &str, given: InArray<f64>, kept: &mut [f64]) -> Status {
    // SAFETY: the first element is always defined.
    if unsafe { given.slice(1) }[0] <= 0.0 {
        kept.fill(DEFAULT_THRESHOLD);
        return Ok(());
    }
    // SAFETY: all NEQ elements are now inputs, and only workspace is stored to.
    let given = unsafe { given.slice(kept.len()) };
    for (i, &value) in (1..).zip(given) {
        require!(
            value > 0.0,
            BAD_INPUT,
            "{name}({i}) = {value:?}, but must be positive unless {name}(1) <= 0"
        );
    }
    kept.copy_from_slice(given);
    Ok(())
}
