//! Monte Carlo integration over a box.

use super::cubature::{best_estimate, explain, or_zeros, tolerance, with_bounds};
use super::multivariate::Multivariate;
use crate::abi::prelude::*;
use crate::abi::support::random;
use crate::quad::cubature::strata::Strata;
use crate::quad::cubature::stratified::Sampling;
use crate::quad::cubature::{Bounds, CubatureError, Goal};

const BAD_ARGUMENT: Int = 1;
const TOO_FEW_CALLS: Int = 2;

routine!(
    /// Adaptive Monte Carlo integral over a box, with continuation.
    ///
    /// Method: stratified sampling on a product grid, which is doubled and adapted to the variance
    /// at each iteration.
    ///
    /// Differences: the grids are our own, so results agree only statistically. An integrand that
    /// is not finite is IFAIL = 2, with NaN results. A continuation with no saved state in WRKSTR is
    /// IFAIL = 1.
    #[names("D01GBF", "nagf_quad_md_mcarlo")]
    fn d01gbf(
        ndim: In<Int>,
        a: InArray<f64>,
        b: InArray<f64>,
        mincls: InOut<Int>,
        maxcls: In<Int>,
        functn: Multivariate,
        eps: In<f64>,
        acc: Out<f64>,
        lenwrk: In<Int>,
        wrkstr: Array<f64>,
        finest: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        let run = || {
            let (n, entry) = (ndim.at_least("NDIM", 1, BAD_ARGUMENT)?, mincls.get());
            let goal = Goal {
                absolute: 0.0,
                relative: tolerance("EPS", eps, BAD_ARGUMENT)?,
                min_evaluations: entry.try_into().unwrap_or(0),
                max_evaluations: maxcls.at_least(
                    "MAXCLS",
                    (n + 1).saturating_mul(4),
                    BAD_ARGUMENT,
                )?,
            };
            let most = maxcls.get();
            require!(
                most > entry,
                BAD_ARGUMENT,
                "MAXCLS = {most}, but must exceed MINCLS = {entry}"
            );
            let len = lenwrk.at_least("LENWRK", n.saturating_mul(10), BAD_ARGUMENT)?;
            let integrate = |bounds: Bounds| {
                // SAFETY: WRKSTR has LENWRK elements, and is ours until the call ends.
                let mut strata = open_strata(n, entry, unsafe { wrkstr.slice_mut(len) })?;
                let mut sampling = Sampling {
                    f: &mut |x| functn.at(x),
                    random: &mut random::fill,
                    bounds,
                    calls: 0,
                    most_calls: Int::MAX as usize,
                };
                let outcome = sampling.run(&mut strata, &goal);
                mincls.set(int(sampling.calls));
                Ok((goal, outcome))
            };
            // SAFETY: A and B have NDIM elements.
            unsafe { with_bounds([a, b], n, BAD_ARGUMENT, integrate) }
        };
        let (goal, outcome) = or_zeros(run(), &[finest, acc])?;
        let estimate = best_estimate(&outcome);
        acc.set(estimate.relative_error());
        finest.set(estimate.value);
        outcome.map(drop).map_err(|error| match error {
            CubatureError::EvaluationLimit(_) => failure!(
                TOO_FEW_CALLS,
                "MAXCLS = {} is too small: ACC = {:.2e}, but EPS = {:?}",
                goal.max_evaluations,
                estimate.relative_error(),
                goal.relative
            ),
            _ => explain(error, TOO_FEW_CALLS),
        })
    }
);

/// The subdivision in WRKSTR: a new one, unless MINCLS is negative. The caller zeroes the last
/// element to announce a new integrand.
fn open_strata(n: usize, mincls: Int, words: &mut [f64]) -> Result<Strata<'_>, Failure> {
    // The documented size allows three words for each interval. Indices are held to 32 bits.
    let intervals = ((words.len() - 7 * n) / 3).min(n.max(u32::MAX as usize));
    let (state, flag) = words.split_at_mut(words.len() - 1);
    let is_new_integrand = mincls >= 0 || flag[0] == 0.0;
    let mut strata = match mincls {
        0.. => Strata::new(n, intervals, state),
        _ => Strata::restore(n, intervals, state).ok_or_else(|| {
            failure!(
                BAD_ARGUMENT,
                "MINCLS = {mincls}, but WRKSTR holds no run with NDIM = {n} and this LENWRK to continue"
            )
        })?,
    };
    if is_new_integrand {
        strata.forget();
    }
    flag[0] = 1.0;
    Ok(strata)
}
