//! The methods of Sag and Szekeres.

use super::cubature::{Region, best_estimate, explain, or_zeros};
use super::multivariate::Multivariate;
use crate::UNIT_ROUNDOFF;
use crate::abi::prelude::*;
use crate::quad::cubature::ball::{Ball, Coordinates, Singularity};
use crate::quad::cubature::sag_szekeres::{MAX_DIMENSIONS, Mesh};
use crate::quad::cubature::{CubatureError, Goal};

/// IFAIL values of the fixed rule.
mod fixed {
    use super::Int;
    pub const BAD_REGION: Int = 1;
    pub const BAD_LIMIT: Int = 2;
    pub const BAD_CUTOFF: Int = 3;
    pub const BAD_STEEPNESS: Int = 4;
}

/// IFAIL values of the automatic one.
mod automatic {
    use super::Int;
    pub const TOO_MANY_CALLS: Int = 1;
    pub const ROUNDOFF: Int = 2;
    pub const SINGULAR: Int = 3;
    pub const BAD_ARGUMENT: Int = 4;
}

const LEAST_POINTS: usize = 100;
/// The automatic routine's own limit on evaluations.
const MAX_EVALUATIONS: usize = 8_000_000;
/// METHOD = 0 is METHOD = 2 from this relative tolerance down.
const HIGH_ACCURACY: f64 = 1e-6;

routine!(
    /// Integral over a sphere or nested limits in up to 30 dimensions, with no error estimate.
    ///
    /// Method: Sag and Szekeres's transformed trapezoidal rule.
    ///
    /// Differences: SIGMA = NaN or +infinity is IFAIL = 1. A limit or integrand that is not finite is
    /// IFAIL = 3, and a U so large that no point is usable is IFAIL = 4, both with RESULT = NaN.
    #[names("D01FDF", "nagf_quad_md_sphere")]
    fn d01fdf(
        ndim: In<Int>,
        functn: Multivariate,
        sigma: In<f64>,
        region: Region,
        limit: In<Int>,
        r0: In<f64>,
        u: In<f64>,
        result: Out<f64>,
        ncalls: Out<Int>,
        ifail: Ifail,
    ) -> Status {
        use fixed::*;
        let (sigma, u) = (sigma.get(), u.get());
        let mesh = choose_mesh(ndim, sigma, limit, r0.get(), u).inspect_err(|_| ncalls.set(0));
        let (mesh, mut calls) = (or_zeros(mesh, &[result])?, 0);
        let f = |x: &mut [f64]| {
            calls += 1;
            functn.at(x)
        };
        let outcome = match sigma >= 0.0 {
            true => mesh.sum_ball(f, sigma),
            false => mesh.sum_nested(f, region.nested()),
        };
        result.set(outcome.as_ref().map_or(f64::NAN, |sum| sum.value));
        ncalls.set(int(calls));
        outcome.map(drop).map_err(|error| match error {
            CubatureError::InvalidArgument(_) => failure!(BAD_STEEPNESS, "U = {u:?}, so {error}"),
            _ => explain(error, BAD_CUTOFF),
        })
    }
);

routine!(
    /// The REGION to give D01FDF for a sphere. It does nothing.
    #[names("D01FDV")]
    fn d01fdv(ndim: In<Int>, x: InArray<f64>, j: In<Int>, c: Out<f64>, d: Out<f64>) {}
);

fn choose_mesh(
    ndim: In<Int>,
    sigma: f64,
    limit: In<Int>,
    r0: f64,
    u: f64,
) -> Result<Mesh, Failure> {
    use fixed::*;
    let n = ndim.between("NDIM", 1, MAX_DIMENSIONS, BAD_REGION)?;
    let points = limit.at_least("LIMIT", LEAST_POINTS, BAD_LIMIT)?;
    require!(
        r0 > 0.0 && r0 < 1.0,
        BAD_CUTOFF,
        "R0 = {r0:?}, but must lie between 0 and 1"
    );
    require!(
        u > 0.0 && u.is_finite(),
        BAD_STEEPNESS,
        "U = {u:?}, but must be positive and finite"
    );
    require!(
        sigma < f64::INFINITY,
        BAD_REGION,
        "SIGMA = {sigma:?}, but must be finite"
    );
    Mesh::at_most(Int::MAX as usize, n, points, r0, u).map_err(|error| explain(error, BAD_REGION))
}

routine!(
    /// Automatic integral over a sphere in 2 to 4 dimensions, with singularities allowed on the
    /// surface or at the centre.
    ///
    /// Method: the trapezoidal rule on nested meshes, after a double exponential radial map.
    ///
    /// Differences: the maps are our own, so results agree to the tolerance and counts differ. An
    /// integrand that is not finite is IFAIL = 3, with NaN results.
    #[names("D01JAF", "nagf_quad_md_sphere_bad")]
    fn d01jaf(
        f: Multivariate,
        ndim: In<Int>,
        radius: In<f64>,
        epsa: In<f64>,
        epsr: In<f64>,
        method: In<Int>,
        icoord: In<Int>,
        result: Out<f64>,
        esterr: Out<f64>,
        nevals: Out<Int>,
        ifail: Ifail,
    ) -> Status {
        use automatic::*;
        let problem = choose_goal(epsa.get(), epsr.get())
            .and_then(|goal| Ok((choose_ball(ndim, radius, method, icoord, &goal)?, goal)))
            .inspect_err(|_| nevals.set(0));
        let ((ball, goal), mut calls) = (or_zeros(problem, &[result, esterr])?, 0);
        let mut counted = |x: &mut [f64]| {
            calls += 1;
            f.at(x)
        };
        let outcome = ball.run(&mut counted, &goal);
        let estimate = best_estimate(&outcome);
        result.set(estimate.value);
        esterr.set(estimate.error);
        nevals.set(int(calls));
        outcome.map(drop).map_err(|error| match error {
            CubatureError::EvaluationLimit(_) => explain(error, TOO_MANY_CALLS),
            CubatureError::Roundoff(_) => explain(error, ROUNDOFF),
            CubatureError::Singular(_) if ball.coordinates != Coordinates::Depth => {
                failure!(
                    SINGULAR,
                    "{error}; if it is on the surface, try METHOD = 3 or 4"
                )
            }
            _ => explain(error, SINGULAR),
        })
    }
);

fn choose_goal(epsa: f64, epsr: f64) -> Result<Goal, Failure> {
    require!(
        !(epsa.is_nan() || epsr.is_nan()),
        automatic::BAD_ARGUMENT,
        "EPSA = {epsa:?} and EPSR = {epsr:?}, but both must be numbers"
    );
    Ok(Goal {
        absolute: epsa.abs(),
        relative: epsr.abs().max(10.0 * UNIT_ROUNDOFF),
        min_evaluations: 0,
        max_evaluations: MAX_EVALUATIONS,
    })
}

fn choose_ball(
    ndim: In<Int>,
    radius: In<f64>,
    method: In<Int>,
    icoord: In<Int>,
    goal: &Goal,
) -> Result<Ball, Failure> {
    use automatic::BAD_ARGUMENT;
    let dimensions = ndim.between("NDIM", 2, 4, BAD_ARGUMENT)?;
    let radius = radius.finite("RADIUS", BAD_ARGUMENT)?;
    require!(
        radius >= 0.0,
        BAD_ARGUMENT,
        "RADIUS = {radius:?}, but must be at least 0"
    );
    let method = method.between("METHOD", 0, 6, BAD_ARGUMENT)?;
    let icoord = icoord.between("ICOORD", 0, 2, BAD_ARGUMENT)?;
    require!(
        (icoord == 2) == matches!(method, 3 | 4),
        BAD_ARGUMENT,
        "METHOD = {method} and ICOORD = {icoord}, but METHOD = 3 or 4 goes with ICOORD = 2, and only with it"
    );
    Ok(Ball {
        dimensions,
        radius,
        coordinates: [
            Coordinates::Cartesian,
            Coordinates::Polar,
            Coordinates::Depth,
        ][icoord],
        singularity: if method >= 5 {
            Singularity::Centre
        } else {
            Singularity::Surface
        },
        high_accuracy: if method == 0 {
            goal.relative <= HIGH_ACCURACY
        } else {
            method % 2 == 0
        },
    })
}
