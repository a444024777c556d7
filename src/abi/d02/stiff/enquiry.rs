//! The routines that report on an integration.

use super::layout::{Counts, Record, Scalars, Vector};
use super::{BAD_INPUT, sizes};
use crate::abi::prelude::*;
use crate::ode::stiff::structure::Kind;

/// The counts in INFORM, or zeros if there are none.
fn counts(inform: Array<Int>) -> Record {
    let mut record = Record::default();
    // SAFETY: it is INFORM.
    unsafe { Counts::of(inform) }.load(&mut record);
    record
}

routine!(
    /// Statistics of a D02M-N integration.
    ///
    /// Differences: A missing set-up call is IFAIL = 1. Before the first integrator call the counts are zero.
    #[names("D02NYF", "nagf_ode_ivp_stiff_integ_diag")]
    fn d02nyf(
        neq: In<Int>,
        neqmax: In<Int>,
        hu: Out<f64>,
        h: Out<f64>,
        tcur: Out<f64>,
        tolsf: Out<f64>,
        rwork: Array<f64>,
        nst: Out<Int>,
        nre: Out<Int>,
        nje: Out<Int>,
        nqu: Out<Int>,
        nq: Out<Int>,
        niter: Out<Int>,
        imxer: Out<Int>,
        algequ: Array<Logical>,
        inform: Array<Int>,
        ifail: Ifail,
    ) -> Status {
        let (n, stride) = sizes(neq, neqmax)?;
        // SAFETY: it is RWORK.
        let record = unsafe { Scalars::of(rwork) }.load(BAD_INPUT)?;
        let has_run = record.n > 0;
        require!(
            !has_run || (n <= record.n && stride == record.stride),
            BAD_INPUT,
            "NEQ = {n} and NEQMAX = {stride}, but the integrator had {} and {}",
            record.n,
            record.stride
        );
        let state = record.state;
        let tally = if has_run {
            counts(inform)
        } else {
            Record::default()
        }
        .state;
        hu.set(state.h_used);
        h.set(state.h);
        tcur.set(state.t);
        tolsf.set(state.tolerance_factor);
        nst.set(int(tally.counts.steps));
        nre.set(int(tally.counts.evaluations));
        nje.set(int(tally.counts.factorisations));
        nqu.set(int(state.order_used));
        nq.set(int(state.next_order));
        niter.set(int(tally.counts.iterations));
        imxer.set(int(tally.worst_component + 1));
        let start = Vector::Kinds.offset(stride);
        // SAFETY: these are within the lengths of ALGEQU and RWORK.
        let (flags, kinds) = unsafe { (algequ.cells(n), &rwork.cells(start + n)[start..]) };
        for (flag, kind) in flags.iter().zip(kinds) {
            flag.set((has_run && Kind::is_algebraic(kind.get())).into());
        }
        Ok(())
    }
);

routine!(
    /// Statistics of the sparse linear algebra in a D02M-N integration.
    ///
    /// Differences: LIWREQ and LRWREQ are the lengths needed, and LIWUSD and LRWUSD those supplied, as in
    /// the published results. ISPLIT is always 73.
    #[names("D02NXF", "nagf_ode_ivp_stiff_sparjac_diag")]
    fn d02nxf(
        icall: In<Int>,
        liwreq: Out<Int>,
        liwusd: Out<Int>,
        lrwreq: Out<Int>,
        lrwusd: Out<Int>,
        nlu: Out<Int>,
        nnz: Out<Int>,
        ngp: Out<Int>,
        isplit: Out<Int>,
        igrow: Out<Int>,
        lblock: In<Logical>,
        nblock: Out<Int>,
        inform: Array<Int>,
    ) {
        const USUAL_SPLIT: Int = 73;
        let record = counts(inform);
        let sparse = record.state.sparse;
        liwreq.set(int(sparse.integers));
        liwusd.set(int(record.integers));
        lrwreq.set(int(sparse.reals));
        lrwusd.set(int(record.reals));
        if icall.get() != 1 {
            nlu.set(int(record.state.counts.factorisations));
            nnz.set(int(sparse.entries));
            ngp.set(int(sparse.groups));
            isplit.set(USUAL_SPLIT);
            igrow.set(int(sparse.growth));
            nblock.set(if lblock.is_true() {
                int(sparse.blocks)
            } else {
                1
            });
        }
    }
);

routine!(
    /// Says which column of a sparse Jacobian D02NMF or D02NNF wants, and where.
    ///
    /// Differences: IPLACE is always 2.
    #[names("D02NRF", "nagf_ode_ivp_stiff_sparjac_enq")]
    fn d02nrf(j: Out<Int>, iplace: Out<Int>, inform: Array<Int>) {
        j.set(int(counts(inform).state.column + 1));
        iplace.set(2);
    }
);
