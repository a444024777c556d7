//! Integrands with a weight, over a finite interval.

use super::{Common, Layout, limits, wave};
use crate::abi::d01::integrand::Integrand;
use crate::abi::prelude::*;
use crate::quad::adaptive::EndPoint;

routine!(
    /// Integral over a finite interval, with the weight cos(omega x) or sin(omega x).
    ///
    /// Method: Adaptive modified Clenshaw-Curtis and 15-point Gauss-Kronrod rules, with the epsilon
    /// algorithm (QAWO).
    ///
    /// Differences: The Clenshaw-Curtis rule is used beyond 20 bisections too, while the subinterval
    /// is long enough to need it.
    #[names("D01ANF", "nagf_quad_1d_fin_wtrig")]
    fn d01anf(
        g: Integrand,
        a: In<f64>,
        b: In<f64>,
        omega: In<f64>,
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
        const BAD_ARGUMENT: Int = 6;
        const BAD_WORKSPACE: Int = 7;
        let layout = Layout {
            integers_each: 2,
            ..Layout::new(BAD_ARGUMENT, BAD_WORKSPACE)
        };
        let problem =
            wave(omega, key, BAD_ARGUMENT).and_then(|wave| Ok((wave, limits(a, b, BAD_ARGUMENT)?)));
        common.integrate(layout, problem, |integrator, (wave, (a, b))| {
            integrator.oscillatory(g, a, b, wave)
        })
    }
);

routine!(
    /// Integral over a finite interval, with algebraic and logarithmic end-point weights.
    ///
    /// Method: Adaptive modified Clenshaw-Curtis rule at the ends, and the 15-point Gauss-Kronrod
    /// rule between (QAWS).
    #[names("D01APF", "nagf_quad_1d_fin_wsing")]
    fn d01apf(
        g: Integrand,
        a: In<f64>,
        b: In<f64>,
        alfa: In<f64>,
        beta: In<f64>,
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
        let layout = Layout {
            least_subintervals: 2,
            ..Layout::new(BAD_ARGUMENT, BAD_WORKSPACE)
        };
        let ends = limits(a, b, BAD_ARGUMENT).and_then(|(a, b)| {
            require!(b > a, BAD_ARGUMENT, "B = {b:?}, but must exceed A = {a:?}");
            let key = key.between("KEY", 1, 4, BAD_ARGUMENT)?;
            let lower = end_point(a, alfa, "ALFA", matches!(key, 2 | 4), BAD_ARGUMENT)?;
            Ok((
                lower,
                end_point(b, beta, "BETA", matches!(key, 3 | 4), BAD_ARGUMENT)?,
            ))
        });
        common.integrate(layout, ends, |integrator, (lower, upper)| {
            integrator.end_singular(g, lower, upper)
        })
    }
);

fn end_point(
    x: f64,
    exponent: In<f64>,
    name: &str,
    logarithmic: bool,
    code: Int,
) -> Result<EndPoint, Failure> {
    let exponent = exponent.finite(name, code)?;
    require!(
        exponent > -1.0,
        code,
        "{name} = {exponent:?}, but must exceed -1"
    );
    Ok(EndPoint {
        x,
        exponent,
        logarithmic,
    })
}

routine!(
    /// Cauchy principal value over a finite interval, with the weight 1/(x - c).
    ///
    /// Method: Adaptive modified Clenshaw-Curtis rule near the pole, and the 15-point Gauss-Kronrod
    /// rule elsewhere (QAWC).
    #[names("D01AQF", "nagf_quad_1d_fin_wcauchy")]
    fn d01aqf(
        g: Integrand,
        a: In<f64>,
        b: In<f64>,
        c: In<f64>,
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
        let problem = limits(a, b, BAD_ARGUMENT).and_then(|(a, b)| {
            let c = c.finite("C", BAD_ARGUMENT)?;
            require!(
                c != a && c != b,
                BAD_ARGUMENT,
                "C = {c:?}, but must differ from A = {a:?} and B = {b:?}"
            );
            Ok((a, b, c))
        });
        common.integrate(
            Layout::new(BAD_ARGUMENT, BAD_WORKSPACE),
            problem,
            |integrator, (a, b, c)| integrator.principal_value(g, a, b, c),
        )
    }
);
