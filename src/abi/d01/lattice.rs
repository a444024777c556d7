//! Number-theoretic integration over nested limits.

use super::cubature::{Region, best_estimate, explain, or_zeros};
use super::multivariate::Multivariate;
use crate::abi::log;
use crate::abi::prelude::*;
use crate::abi::support::random;
use crate::quad::cubature::lattice::{Lattice, MAX_DIMENSIONS, PRESET_POINTS};
use crate::quad::cubature::{CubatureError, Estimate};

const BAD_DIMENSIONS: Int = 1;
const BAD_RULE: Int = 2;
const BAD_SHIFTS: Int = 3;

callback!(
    /// Sets FV to the integrand at the M points in X(M,NDIM).
    #[c_name = "quadode_multivariate_batch"]
    fn BatchIntegrand(ndim: *const Int, x: *const f64, fv: *mut f64, m: *const Int);
);

callback!(
    /// Sets the limits C and D of variable J, for each of the M points in X(M,NDIM).
    #[c_name = "quadode_region_batch"]
    fn BatchRegion(
        ndim: *const Int,
        x: *const f64,
        j: *const Int,
        c: *mut f64,
        d: *mut f64,
        m: *const Int,
    );
);

routine!(
    /// Integral over nested limits in up to 20 dimensions, by a number-theoretic rule.
    ///
    /// Method: Korobov's lattice rules, with Cranley and Patterson's random shifts.
    ///
    /// Differences: the preset rules are those that D01GYF finds, except where those are degenerate.
    /// A coefficient, limit or integrand that is not finite is IFAIL = 2.
    #[names("D01GCF", "nagf_quad_md_numth")]
    fn d01gcf(
        ndim: In<Int>,
        functn: Multivariate,
        region: Region,
        npts: In<Int>,
        vk: Array<f64>,
        nrand: In<Int>,
        itrans: In<Int>,
        res: Out<f64>,
        err: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        let (rule, shifts) = or_zeros(choose_rule(ndim, npts, vk, nrand, itrans), &[res, err])?;
        let outcome = rule.by_points(
            move |x| functn.at(x),
            region.nested(),
            shifts,
            &mut random::uniform,
        );
        report(outcome, res, err)
    }
);

routine!(
    /// As D01GCF, with procedures that take many points at once.
    ///
    /// Differences: as D01GCF. M is at most 64.
    #[names("D01GDF", "nagf_quad_md_numth_vec")]
    fn d01gdf(
        ndim: In<Int>,
        vecfun: BatchIntegrand,
        vecreg: BatchRegion,
        npts: In<Int>,
        vk: Array<f64>,
        nrand: In<Int>,
        itrans: In<Int>,
        res: Out<f64>,
        err: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        let (rule, shifts) = or_zeros(choose_rule(ndim, npts, vk, nrand, itrans), &[res, err])?;
        let ndim = int(rule.coefficients().len());
        let f = |x: &mut [f64], values: &mut [f64]| {
            let (mut ndim, mut m) = (ndim, int(values.len()));
            // SAFETY: the pointers are to locals, and to M * NDIM and M elements.
            unsafe {
                vecfun.call(
                    &raw mut ndim,
                    x.as_mut_ptr(),
                    values.as_mut_ptr(),
                    &raw mut m,
                )
            };
            log::note(0, values);
        };
        let limits = |x: &mut [f64], axis: usize, c: &mut [f64], d: &mut [f64]| {
            let (mut ndim, mut j, mut m) = (ndim, int(axis + 1), int(c.len()));
            let (x, c, d) = (x.as_mut_ptr(), c.as_mut_ptr(), d.as_mut_ptr());
            // SAFETY: the pointers are to locals, and to M * NDIM, M and M elements.
            unsafe { vecreg.call(&raw mut ndim, x, &raw mut j, c, d, &raw mut m) }
        };
        report(
            rule.by_batches(f, limits, shifts, &mut random::uniform),
            res,
            err,
        )
    }
);

/// The rule and the number of shifts. A preset rule's coefficients are stored in VK.
fn choose_rule(
    ndim: In<Int>,
    npts: In<Int>,
    vk: Array<f64>,
    nrand: In<Int>,
    itrans: In<Int>,
) -> Result<(Lattice, usize), Failure> {
    let n = ndim.between("NDIM", 1, MAX_DIMENSIONS, BAD_DIMENSIONS)?;
    let npts = npts.at_least("NPTS", 1, BAD_RULE)?;
    let shifts = nrand.at_least("NRAND", 1, BAD_SHIFTS)?;
    let periodises = itrans.get() == 0;
    // SAFETY: VK has NDIM elements.
    let vk = unsafe { vk.cells(n) };
    let rule = if let Some(&points) = PRESET_POINTS.get(npts - 1) {
        Lattice::preset(points, n).inspect(|rule| {
            vk.iter()
                .zip(rule.coefficients())
                .for_each(|(cell, &z)| cell.set(z))
        })
    } else {
        let mut coefficients = [0.0; MAX_DIMENSIONS];
        for (j, z) in vk.iter().map(|cell| cell.get()).enumerate() {
            require!(
                z.is_finite(),
                BAD_RULE,
                "VK({}) = {z:?}, but must be finite",
                j + 1
            );
            coefficients[j] = z;
        }
        Lattice::new(npts, &coefficients[..n])
    };
    let rule = rule.map_err(|error| explain(error, BAD_RULE))?;
    Ok((
        if periodises {
            rule
        } else {
            rule.without_periodising()
        },
        shifts,
    ))
}

fn report(outcome: Result<Estimate, CubatureError>, res: Out<f64>, err: Out<f64>) -> Status {
    let estimate = best_estimate(&outcome);
    res.set(estimate.value);
    err.set(estimate.error);
    outcome.map(drop).map_err(|error| explain(error, BAD_RULE))
}
