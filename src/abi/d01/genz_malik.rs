//! Adaptive cubature over a box.

use super::cubature::{explain, or_zeros, tolerance, with_bounds};
use super::multivariate::Multivariate;
use crate::abi::log;
use crate::abi::prelude::*;
use crate::abi::support::random;
use crate::quad::cubature::adaptive::{self, Stop};
use crate::quad::cubature::regions::{Regions, Shape};
use crate::quad::cubature::symmetric::{LastOrbit, Rule, Several};
use crate::quad::cubature::words::Words;
use crate::quad::cubature::{Bounds, CubatureError, Goal};

/// IFAIL values for one integrand.
mod single {
    use super::Int;
    pub const BAD_ARGUMENT: Int = 1;
    pub const TOO_FEW_CALLS: Int = 2;
    pub const NO_STORAGE: Int = 3;
}

/// IFAIL values for several.
mod several {
    use super::Int;
    pub const TOO_FEW_CALLS: Int = 1;
    pub const CANNOT_CONTINUE: Int = 2;
    pub const NO_PROGRESS: Int = 3;
    pub const BAD_ARGUMENT: Int = 4;
}

/// Words on the stack for the values of FUNSUB.
const STACK_VALUES: usize = 16;

callback!(
    /// Sets F to the values of NFUN functions at the point Z.
    #[c_name = "quadode_multivariate_vector"]
    fn MultivariateVector(ndim: *const Int, z: *const f64, nfun: *const Int, f: *mut f64);
);

impl MultivariateVector {
    #[inline(always)]
    fn at(self, point: &mut [f64], values: &mut [f64]) {
        let (mut ndim, mut nfun) = (point.len() as Int, values.len() as Int);
        // SAFETY: the pointers are to locals, and to NDIM and NFUN elements.
        unsafe {
            self.call(
                &raw mut ndim,
                point.as_mut_ptr(),
                &raw mut nfun,
                values.as_mut_ptr(),
            )
        }
    }
}

routine!(
    /// Adaptive integral over a box in 2 to 15 dimensions.
    ///
    /// Method: Genz and Malik's rules of degrees 7 and 5, halving the worst subregion.
    ///
    /// Differences: WRKSTR is not used, so any legal LENWRK gets the full algorithm until the regions
    /// fill 256 MiB. An integrand that is not finite is IFAIL = 2, with NaN results.
    #[names("D01FCF", "nagf_quad_md_adapt")]
    fn d01fcf(
        ndim: In<Int>,
        a: InArray<f64>,
        b: InArray<f64>,
        minpts: InOut<Int>,
        maxpts: In<Int>,
        functn: Multivariate,
        eps: In<f64>,
        acc: Out<f64>,
        lenwrk: In<Int>,
        wrkstr: Array<f64>,
        finval: Out<f64>,
        ifail: Ifail,
    ) -> Status {
        use single::*;
        let run = || {
            let n = ndim.between("NDIM", 2, 15, BAD_ARGUMENT)?;
            let (rule, eps) = (Rule::new(n, LastOrbit::Corners), eps.get());
            let calls = call_limits(["MINPTS", "MAXPTS"], minpts, maxpts, rule, BAD_ARGUMENT)?;
            let len = lenwrk.at_least("LENWRK", 2 * n + 4, BAD_ARGUMENT)?;
            require!(
                eps > 0.0,
                BAD_ARGUMENT,
                "EPS = {eps:?}, but must be positive"
            );
            let goal = Goal {
                relative: eps,
                ..calls
            };
            let integrate = |bounds: Bounds| {
                // A region takes fewer than twice the words that the manual allows for it.
                let words = len.saturating_mul(2).max(adaptive::MOST_WORDS);
                let f = move |x: &mut [f64]| functn.at(x);
                Ok((goal, adaptive::integrate_one(f, rule, bounds, &goal, words)))
            };
            // SAFETY: A and B have NDIM elements.
            unsafe { with_bounds([a, b], n, BAD_ARGUMENT, integrate) }
        };
        let (goal, (estimate, stop)) = or_zeros(run(), &[finval, acc])?;
        minpts.set(int(estimate.evaluations));
        acc.set(estimate.relative_error());
        finval.set(estimate.value);
        let Stop::Budget { storage_full, .. } = stop.map_err(|e| explain(e, TOO_FEW_CALLS))? else {
            return Ok(());
        };
        let (code, cause) = match storage_full {
            true => (
                NO_STORAGE,
                format!(
                    "storage for the regions ran out, with LENWRK = {}",
                    lenwrk.get()
                ),
            ),
            false => (
                TOO_FEW_CALLS,
                format!("MAXPTS = {} is too small", goal.max_evaluations),
            ),
        };
        let (acc, eps) = (estimate.relative_error(), goal.relative);
        Err(failure!(
            code,
            "{cause}: ACC = {acc:.2e}, but EPS = {eps:?}"
        ))
    }
);

routine!(
    /// Adaptive integrals of several functions over one box, with continuation.
    ///
    /// Method: as D01FCF, with a rule of the same degrees on fewer points from 11 dimensions. When
    /// WRKSTR is full, the worst subregion is covered with ever finer uniform grids.
    ///
    /// Differences: an integrand that is not finite is IFAIL = 2, with NaN results. A continuation
    /// with no saved state in WRKSTR is IFAIL = 4.
    #[names("D01EAF", "nagf_quad_md_adapt_multi")]
    fn d01eaf(
        ndim: In<Int>,
        a: InArray<f64>,
        b: InArray<f64>,
        mincls: InOut<Int>,
        maxcls: In<Int>,
        nfun: In<Int>,
        funsub: MultivariateVector,
        absreq: In<f64>,
        relreq: In<f64>,
        lenwrk: In<Int>,
        wrkstr: Array<f64>,
        finest: Array<f64>,
        absest: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        use several::*;
        let n = ndim.at_least("NDIM", 1, BAD_ARGUMENT)?;
        let m = nfun.at_least("NFUN", 1, BAD_ARGUMENT)?;
        let (rule, entry) = (Rule::new(n, LastOrbit::suiting(n)), mincls.get());
        let goal = Goal {
            absolute: tolerance("ABSREQ", absreq, BAD_ARGUMENT)?,
            relative: tolerance("RELREQ", relreq, BAD_ARGUMENT)?,
            ..call_limits(["MINCLS", "MAXCLS"], mincls, maxcls, rule, BAD_ARGUMENT)?
        };
        let least = m
            .saturating_mul(11)
            .saturating_add(n.saturating_mul(8).saturating_add(3));
        let len = lenwrk.at_least("LENWRK", least, BAD_ARGUMENT)?;
        let mut stack = [0.0; STACK_VALUES];
        let is_logged = log::is_on();
        let integrands = Several {
            evaluate: move |x: &mut [f64], values: &mut [f64]| {
                funsub.at(x, values);
                if is_logged {
                    note_largest(values);
                }
            },
            values: &mut Words::zeros(&mut stack, m)?,
        };
        let integrate = |bounds: Bounds| {
            // SAFETY: WRKSTR has LENWRK elements, and is ours until the call ends.
            let mut regions = open_regions(n, m, entry, unsafe { wrkstr.slice_mut(len) })?;
            let random = Some(random::uniform as fn() -> f64);
            let (calls, stop) =
                adaptive::refine(integrands, rule, bounds, &mut regions, &goal, random);
            mincls.set(int(calls));
            for (array, results) in [(finest, regions.values()), (absest, regions.errors())] {
                // SAFETY: FINEST and ABSEST have NFUN elements.
                let cells = unsafe { array.cells(m) };
                cells.iter().zip(results).for_each(|(cell, &x)| cell.set(x));
            }
            judge(stop, calls, &goal, regions.errors(), len)
        };
        // SAFETY: A and B have NDIM elements.
        unsafe { with_bounds([a, b], n, BAD_ARGUMENT, integrate) }
    }
);

/// Logs a point as one sample, in the norm of the tolerance. Sizes are compared as integers, so
/// that NaN cannot set off a program's traps.
#[cold]
fn note_largest(values: &[f64]) {
    let largest = values.iter().max_by_key(|value| value.abs().to_bits());
    log::note(0, largest.copied().as_slice());
}

/// The least and most evaluations, as a goal with no tolerance.
fn call_limits(
    [least_name, most_name]: [&str; 2],
    least: InOut<Int>,
    most: In<Int>,
    rule: Rule,
    code: Int,
) -> Result<Goal, Failure> {
    let max_evaluations = most.at_least(most_name, rule.points, code)?;
    let (least, most) = (least.get(), most.get());
    require!(
        most >= least,
        code,
        "{most_name} = {most}, but must be at least {least_name} = {least}"
    );
    Ok(Goal {
        min_evaluations: least.try_into().unwrap_or(0),
        max_evaluations,
        ..Goal::relative(0.0)
    })
}

/// The subdivision in WRKSTR: a new one, unless MINCLS is negative.
fn open_regions(
    n: usize,
    m: usize,
    mincls: Int,
    words: &mut [f64],
) -> Result<Regions<'_>, Failure> {
    let shape = Shape {
        dimensions: n,
        functions: m,
    };
    if mincls < 0 {
        return Regions::restore(shape, words).ok_or_else(|| {
            failure!(
                several::BAD_ARGUMENT,
                "MINCLS = {mincls}, but WRKSTR holds no run with NDIM = {n} and NFUN = {m} to continue"
            )
        });
    }
    // The documented sizes imply this many regions. Keeping to it, although a few more might fit,
    // changes mode at the same step.
    let documented = (words.len() - 6 * n - 9 * m) / (2 * n + 2 * m + 3);
    Ok(Regions::within(
        shape,
        documented.min(shape.regions_in(words.len())),
        words,
    ))
}

fn judge(
    stop: Result<Stop, CubatureError>,
    calls: usize,
    goal: &Goal,
    errors: &[f64],
    lenwrk: usize,
) -> Status {
    use several::*;
    let Stop::Budget { needs, .. } = stop.map_err(|e| explain(e, CANNOT_CONTINUE))? else {
        return Ok(());
    };
    let (maxcls, error) = (
        goal.max_evaluations,
        errors.iter().copied().fold(0.0, f64::max),
    );
    require!(
        Int::try_from(needs).is_ok(),
        CANNOT_CONTINUE,
        "LENWRK = {lenwrk} is too small to go on, and ABSEST is up to {error:.2e}"
    );
    require!(
        calls > 0,
        NO_PROGRESS,
        "MAXCLS = {maxcls}, but the next step needs {needs} calls"
    );
    Err(failure!(
        TOO_FEW_CALLS,
        "MAXCLS too small to obtain required accuracy\nMAXCLS = {maxcls}, and ABSEST is up to {error:.2e}"
    ))
}
