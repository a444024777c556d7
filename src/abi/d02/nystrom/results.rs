//! D02LYF and D02LZF, which only read RWORK.

use super::BAD_INPUT;
use super::workspace::{HEADER, Header, least_length};
use crate::abi::prelude::*;
use crate::ode::nystrom::Pair;
use crate::ode::nystrom::interpolant::Interpolant;

const EXTRAPOLATED: Int = 2;
const NO_INTERPOLANT: Int = 3;

fn open_after_start(neq: In<Int>, rwork: Array<f64>, lrwork: In<Int>) -> Result<Header, Failure> {
    let header = Header::open(neq, rwork, lrwork, BAD_INPUT)?;
    require!(
        header.direction != 0.0,
        BAD_INPUT,
        "D02LAF has not been called for this problem"
    );
    Ok(header)
}

routine!(
    /// Step sizes, counts and thresholds of D02LAF.
    #[names("D02LYF", "nagf_ode_ivp_2nd_rkn_diag")]
    fn d02lyf(
        neq: In<Int>,
        hnext: Out<f64>,
        hused: Out<f64>,
        hstart: Out<f64>,
        nsucc: Out<Int>,
        nfail: Out<Int>,
        natt: Out<Int>,
        thres: Array<f64>,
        thresp: Array<f64>,
        rwork: Array<f64>,
        lrwork: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let header = open_after_start(neq, rwork, lrwork);
        let Header {
            progress,
            direction,
            ..
        } = header.as_ref().copied().unwrap_or_default();
        hnext.set(direction * progress.next_step);
        hused.set(progress.last_step);
        hstart.set(progress.first_step);
        nsucc.set(int(progress.accepted));
        nfail.set(int(progress.rejected));
        natt.set(int(progress.false_starts));
        let n = header?.n;
        // SAFETY: the thresholds have NEQ elements, and the length of RWORK has been checked.
        let (thres, thresp, words) =
            unsafe { (thres.cells(n), thresp.cells(n), rwork.cells(HEADER + 2 * n)) };
        for (threshold, kept) in thres.iter().chain(thresp).zip(&words[HEADER..]) {
            threshold.set(kept.get());
        }
        Ok(())
    }
);

routine!(
    /// Interpolation in the last step of D02LAF's pair of low order.
    ///
    /// Method: the dense formula of Dormand and Prince's triple, of order 6 in y and 5 in y'.
    ///
    /// Differences: IFAIL = 1 if D02LAF's last attempt at a step failed, or if T or TWANT is not
    /// finite.
    #[names("D02LZF", "nagf_ode_ivp_2nd_rkn_interp")]
    fn d02lzf(
        neq: In<Int>,
        t: In<f64>,
        y: InArray<f64>,
        yp: InArray<f64>,
        nwant: In<Int>,
        twant: In<f64>,
        ywant: Array<f64>,
        ypwant: Array<f64>,
        rwork: Array<f64>,
        lrwork: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let header = open_after_start(neq, rwork, lrwork)?;
        let Header { n, progress, .. } = header;
        let wanted = nwant.between("NWANT", 1, n, BAD_INPUT)?;
        require_interpolant(&header)?;
        let (t, twant) = (t.finite("T", BAD_INPUT)?, twant.finite("TWANT", BAD_INPUT)?);

        let interpolant = Interpolant::new(progress.last_step, twant - t);
        // SAFETY: RWORK is workspace, whose length has been checked.
        let scratch = unsafe { &rwork.slice_mut(least_length(n, Pair::Order6))[HEADER + 2 * n..] };
        // SAFETY: both have NWANT elements.
        let (ywant, ypwant) = unsafe { (ywant.cells(wanted), ypwant.cells(wanted)) };
        let mut all_finite = true;
        for i in 0..wanted {
            // SAFETY: both have NEQ elements, and the slices end before the stores.
            let end = unsafe { (y.slice(n)[i], yp.slice(n)[i]) };
            let (y, velocity) = interpolant.component(scratch, n, i, end);
            ywant[i].set(y);
            ypwant[i].set(velocity);
            all_finite &= y.is_finite() && velocity.is_finite();
        }
        let start = progress.previous_t;
        require!(
            (start.min(t)..=start.max(t)).contains(&twant),
            EXTRAPOLATED,
            "TWANT = {twant:?} is outside the last step, from {start:?} to {t:?}, so the results \
             are extrapolated"
        );
        require!(
            all_finite,
            BAD_INPUT,
            "Y, YP or RWORK has been overwritten with NaN or infinity"
        );
        Ok(())
    }
);

fn require_interpolant(header: &Header) -> Status {
    require!(
        header.progress.accepted > 0,
        BAD_INPUT,
        "D02LAF has not yet taken a step"
    );
    require!(
        !header.used_high,
        NO_INTERPOLANT,
        "D02LAF last used the pair of high order (HIGH = .TRUE.), which has no interpolant"
    );
    require!(
        !header.progress.just_rejected,
        BAD_INPUT,
        "D02LAF's last attempt at a step failed, so there is no step to interpolate in"
    );
    Ok(())
}
