//! Integrands without a weight.

use super::{Common, Layout, VectorIntegrand, limits, store_result};
use crate::abi::d01::integrand::Integrand;
use crate::abi::prelude::*;
use crate::quad::adaptive::{KronrodRule, Range, Tolerance, integrate_smooth};
use smallvec::SmallVec;

routine!(
    /// Integral over a finite interval, of a function that may have singularities.
    ///
    /// Method: Adaptive 21-point Gauss-Kronrod rule with the epsilon algorithm (QAGS).
    #[names("D01AJF", "nagf_quad_1d_fin_bad")]
    fn d01ajf(
        f: Integrand,
        a: In<f64>,
        b: In<f64>,
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let common = Common::new(epsabs, epsrel, result, abserr, w, lw, iw, liw);
        const BAD_INPUT: Int = 6;
        common.integrate(
            Layout::new(BAD_INPUT, BAD_INPUT),
            limits(a, b, BAD_INPUT),
            |integrator, (a, b)| integrator.finite(f, a, b),
        )
    }
);

routine!(
    /// D01AJF for an integrand that takes an array of points.
    ///
    /// Method: As D01AJF, with one call for each 21 points.
    #[names("D01ATF", "nagf_quad_1d_fin_bad_vec")]
    fn d01atf(
        f: VectorIntegrand,
        a: In<f64>,
        b: In<f64>,
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let common = Common::new(epsabs, epsrel, result, abserr, w, lw, iw, liw);
        const BAD_INPUT: Int = 6;
        common.integrate(
            Layout::new(BAD_INPUT, BAD_INPUT),
            limits(a, b, BAD_INPUT),
            |integrator, (a, b)| integrator.finite(f.batched(), a, b),
        )
    }
);

routine!(
    /// Integral over a finite interval, of an oscillating function without singularities.
    ///
    /// Method: Adaptive 61-point Gauss-Kronrod rule (QAG).
    #[names("D01AKF", "nagf_quad_1d_fin_osc")]
    fn d01akf(
        f: Integrand,
        a: In<f64>,
        b: In<f64>,
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let common = Common::new(epsabs, epsrel, result, abserr, w, lw, iw, liw);
        const BAD_INPUT: Int = 4;
        common.integrate(
            Layout::new(BAD_INPUT, BAD_INPUT),
            limits(a, b, BAD_INPUT),
            |integrator, (a, b)| integrator.regular(f, a, b, KronrodRule::Points61),
        )
    }
);

routine!(
    /// D01AKF for an integrand that takes an array of points, with a choice of rule.
    ///
    /// Method: Adaptive Gauss-Kronrod rule of 15, 21, 31, 41, 51 or 61 points (QAG).
    #[names("D01AUF", "nagf_quad_1d_fin_osc_vec")]
    fn d01auf(
        f: VectorIntegrand,
        a: In<f64>,
        b: In<f64>,
        key: In<Int>,
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let common = Common::new(epsabs, epsrel, result, abserr, w, lw, iw, liw);
        const BAD_ARGUMENT: Int = 4;
        const BAD_WORKSPACE: Int = 5;
        let problem = key
            .between("KEY", 1, KronrodRule::ALL.len(), BAD_ARGUMENT)
            .and_then(|key| Ok((KronrodRule::ALL[key - 1], limits(a, b, BAD_ARGUMENT)?)));
        common.integrate(
            Layout::new(BAD_ARGUMENT, BAD_WORKSPACE),
            problem,
            |integrator, (rule, (a, b))| integrator.regular(f.batched(), a, b, rule),
        )
    }
);

routine!(
    /// Integral over a finite interval, of a function that is singular or jumps at known points.
    ///
    /// Method: As D01AJF, starting from the pieces between the break-points (QAGP).
    ///
    /// Differences: Break-points that repeat, or equal a limit, are ignored. NPTS = LIMIT leaves no
    /// room for the last piece, and is IFAIL = 6.
    #[names("D01ALF", "nagf_quad_1d_fin_sing")]
    fn d01alf(
        f: Integrand,
        a: In<f64>,
        b: In<f64>,
        npts: In<Int>,
        points: InArray<f64>,
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let common = Common::new(epsabs, epsrel, result, abserr, w, lw, iw, liw);
        const BAD_ARGUMENT: Int = 6;
        const BAD_WORKSPACE: Int = 7;
        let count = usize::try_from(npts.get()).unwrap_or(0);
        let layout = Layout {
            integers_each: 2,
            reserved: (
                count.saturating_add(2).saturating_mul(2),
                count.saturating_add(2),
            ),
            ..Layout::new(BAD_ARGUMENT, BAD_WORKSPACE)
        };
        let problem = common.workspace.capacity(layout).and_then(|capacity| {
            npts.at_least("NPTS", 0, BAD_ARGUMENT)?;
            require!(
                count < capacity,
                BAD_ARGUMENT,
                "NPTS = {count}, but LW and LIW allow only {capacity} subintervals"
            );
            let (a, b) = limits(a, b, BAD_ARGUMENT)?;
            // SAFETY: POINTS has NPTS elements, which are copied at once.
            Ok((
                a,
                b,
                break_points(unsafe { points.slice(count) }, a, b, BAD_ARGUMENT)?,
            ))
        });
        common.integrate(layout, problem, |integrator, (a, b, points)| {
            integrator.piecewise(f, a, b, &points, KronrodRule::Points21)
        })
    }
);

/// A copy of POINTS, which must all lie between `a` and `b`.
fn break_points(points: &[f64], a: f64, b: f64, code: Int) -> Result<SmallVec<[f64; 32]>, Failure> {
    for (i, point) in (1..).zip(points) {
        require!(
            (a.min(b)..=a.max(b)).contains(point),
            code,
            "POINTS({i}) = {point:?}, but must lie between A = {a:?} and B = {b:?}"
        );
    }
    let mut copy = SmallVec::new();
    copy.try_reserve(points.len())
        .map_err(|_| crate::OutOfMemory)?;
    copy.extend_from_slice(points);
    Ok(copy)
}

routine!(
    /// Integral over a half-line or the whole line.
    ///
    /// Method: A map to (0, 1], then the adaptive 15-point Gauss-Kronrod rule with the epsilon
    /// algorithm (QAGI).
    #[names("D01AMF", "nagf_quad_1d_inf")]
    fn d01amf(
        f: Integrand,
        bound: In<f64>,
        inf: In<Int>,
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let common = Common::new(epsabs, epsrel, result, abserr, w, lw, iw, liw);
        const BAD_INPUT: Int = 6;
        let range = match inf.get() {
            1 => bound.finite("BOUND", BAD_INPUT).map(Range::Above),
            -1 => bound.finite("BOUND", BAD_INPUT).map(Range::Below),
            2 => Ok(Range::Whole),
            other => Err(failure!(BAD_INPUT, "INF = {other}, but must be -1, 1 or 2")),
        };
        common.integrate(
            Layout::new(BAD_INPUT, BAD_INPUT),
            range,
            |integrator, range| integrator.infinite(f, range),
        )
    }
);

routine!(
    /// Integral over a finite interval, of a smooth function, with no subdivision.
    ///
    /// Method: Nested rules of 10, 21, 43 and 87 points (QNG).
    ///
    /// Differences: After NaN or infinity, in an argument or from F, RESULT is NaN and ABSERR is
    /// infinite.
    #[names("D01BDF", "nagf_quad_1d_fin_smooth")]
    fn d01bdf(
        f: Integrand,
        a: In<f64>,
        b: In<f64>,
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
    ) {
        let tolerance = Tolerance {
            absolute: epsabs.get(),
            relative: epsrel.get(),
        };
        let outcome = integrate_smooth(f, a.get(), b.get(), tolerance);
        store_result(&outcome, result, abserr);
        if outcome.is_err() {
            crate::abi::log::doubt(
                "ABSERR exceeds the tolerance, and there is no IFAIL to say so. Use D01AJF",
            );
        }
    }
);
