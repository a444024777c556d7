//! The six integrators that call the program's procedures.

use super::arguments::Arguments;
use super::procedures::*;
use super::serve::{Equations, Jacobian, integrate};
use crate::abi::prelude::*;

routine!(
    /// Stiff system y' = g, with a full Jacobian.
    ///
    /// Method: The one chosen by D02NVF, D02NWF or D02MVF.
    ///
    /// Differences: NaN or infinity from FCN or JAC is treated as IRES = 3.
    #[names("D02NBF", "nagf_ode_ivp_stiff_exp_fulljac")]
    fn d02nbf(
        neq: In<Int>,
        neqmax: In<Int>,
        t: InOut<f64>,
        tout: InOut<f64>,
        y: Array<f64>,
        ydot: Array<f64>,
        rwork: Array<f64>,
        rtol: InArray<f64>,
        atol: InArray<f64>,
        itol: In<Int>,
        inform: Array<Int>,
        fcn: StiffDerivatives,
        ysave: Array<f64>,
        ny2dim: In<Int>,
        jac: FullJacobian,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        monitr: Monitor,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let arguments = Arguments {
            neq,
            neqmax,
            t,
            tout,
            y,
            ydot,
            rwork,
            rtol,
            atol,
            itol,
            inform,
            ysave,
            ny2dim,
            wkjac,
            nwkjac,
            pivots: None,
            lderiv: None,
            itask,
            itrace,
        };
        integrate(
            arguments,
            Equations::Explicit(fcn),
            Jacobian::Full(jac),
            monitr,
        )
    }
);

routine!(
    /// Stiff system y' = g, with a banded Jacobian.
    ///
    /// Method: The one chosen by D02NVF, D02NWF or D02MVF.
    ///
    /// Differences: NaN or infinity from FCN or JAC is treated as IRES = 3.
    #[names("D02NCF", "nagf_ode_ivp_stiff_exp_bandjac")]
    fn d02ncf(
        neq: In<Int>,
        neqmax: In<Int>,
        t: InOut<f64>,
        tout: InOut<f64>,
        y: Array<f64>,
        ydot: Array<f64>,
        rwork: Array<f64>,
        rtol: InArray<f64>,
        atol: InArray<f64>,
        itol: In<Int>,
        inform: Array<Int>,
        fcn: StiffDerivatives,
        ysave: Array<f64>,
        ny2dim: In<Int>,
        jac: BandJacobian,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        monitr: Monitor,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let arguments = Arguments {
            neq,
            neqmax,
            t,
            tout,
            y,
            ydot,
            rwork,
            rtol,
            atol,
            itol,
            inform,
            ysave,
            ny2dim,
            wkjac,
            nwkjac,
            pivots: Some((jacpvt, njcpvt)),
            lderiv: None,
            itask,
            itrace,
        };
        integrate(
            arguments,
            Equations::Explicit(fcn),
            Jacobian::Band(jac),
            monitr,
        )
    }
);

routine!(
    /// Stiff system y' = g, with a sparse Jacobian.
    ///
    /// Method: The one chosen by D02NVF, D02NWF or D02MVF.
    ///
    /// Differences: NaN or infinity from FCN or JAC is treated as IRES = 3.
    #[names("D02NDF", "nagf_ode_ivp_stiff_exp_sparjac")]
    fn d02ndf(
        neq: In<Int>,
        neqmax: In<Int>,
        t: InOut<f64>,
        tout: InOut<f64>,
        y: Array<f64>,
        ydot: Array<f64>,
        rwork: Array<f64>,
        rtol: InArray<f64>,
        atol: InArray<f64>,
        itol: In<Int>,
        inform: Array<Int>,
        fcn: StiffDerivatives,
        ysave: Array<f64>,
        ny2dim: In<Int>,
        jac: ColumnJacobian,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        monitr: Monitor,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let arguments = Arguments {
            neq,
            neqmax,
            t,
            tout,
            y,
            ydot,
            rwork,
            rtol,
            atol,
            itol,
            inform,
            ysave,
            ny2dim,
            wkjac,
            nwkjac,
            pivots: Some((jacpvt, njcpvt)),
            lderiv: None,
            itask,
            itrace,
        };
        integrate(
            arguments,
            Equations::Explicit(fcn),
            Jacobian::Column(jac),
            monitr,
        )
    }
);

routine!(
    /// Stiff implicit or differential-algebraic system A y' = g, with a full Jacobian.
    ///
    /// Method: The one chosen by D02NVF, D02NWF or D02MVF.
    ///
    /// Differences: NaN or infinity from RESID or JAC is treated as IRES = 3.
    #[names("D02NGF", "nagf_ode_ivp_stiff_imp_fulljac")]
    fn d02ngf(
        neq: In<Int>,
        neqmax: In<Int>,
        t: InOut<f64>,
        tout: InOut<f64>,
        y: Array<f64>,
        ydot: Array<f64>,
        rwork: Array<f64>,
        rtol: InArray<f64>,
        atol: InArray<f64>,
        itol: In<Int>,
        inform: Array<Int>,
        resid: Residual,
        ysave: Array<f64>,
        ny2dim: In<Int>,
        jac: ImplicitFullJacobian,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        monitr: Monitor,
        lderiv: Array<Logical>,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let arguments = Arguments {
            neq,
            neqmax,
            t,
            tout,
            y,
            ydot,
            rwork,
            rtol,
            atol,
            itol,
            inform,
            ysave,
            ny2dim,
            wkjac,
            nwkjac,
            pivots: None,
            lderiv: Some(lderiv),
            itask,
            itrace,
        };
        integrate(
            arguments,
            Equations::Implicit(resid),
            Jacobian::ImplicitFull(jac),
            monitr,
        )
    }
);

routine!(
    /// Stiff implicit or differential-algebraic system A y' = g, with a banded Jacobian.
    ///
    /// Method: The one chosen by D02NVF, D02NWF or D02MVF.
    ///
    /// Differences: NaN or infinity from RESID or JAC is treated as IRES = 3.
    #[names("D02NHF", "nagf_ode_ivp_stiff_imp_bandjac")]
    fn d02nhf(
        neq: In<Int>,
        neqmax: In<Int>,
        t: InOut<f64>,
        tout: InOut<f64>,
        y: Array<f64>,
        ydot: Array<f64>,
        rwork: Array<f64>,
        rtol: InArray<f64>,
        atol: InArray<f64>,
        itol: In<Int>,
        inform: Array<Int>,
        resid: Residual,
        ysave: Array<f64>,
        ny2dim: In<Int>,
        jac: ImplicitBandJacobian,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        monitr: Monitor,
        lderiv: Array<Logical>,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let arguments = Arguments {
            neq,
            neqmax,
            t,
            tout,
            y,
            ydot,
            rwork,
            rtol,
            atol,
            itol,
            inform,
            ysave,
            ny2dim,
            wkjac,
            nwkjac,
            pivots: Some((jacpvt, njcpvt)),
            lderiv: Some(lderiv),
            itask,
            itrace,
        };
        integrate(
            arguments,
            Equations::Implicit(resid),
            Jacobian::ImplicitBand(jac),
            monitr,
        )
    }
);

routine!(
    /// Stiff implicit or differential-algebraic system A y' = g, with a sparse Jacobian.
    ///
    /// Method: The one chosen by D02NVF, D02NWF or D02MVF.
    ///
    /// Differences: NaN or infinity from RESID or JAC is treated as IRES = 3.
    #[names("D02NJF", "nagf_ode_ivp_stiff_imp_sparjac")]
    fn d02njf(
        neq: In<Int>,
        neqmax: In<Int>,
        t: InOut<f64>,
        tout: InOut<f64>,
        y: Array<f64>,
        ydot: Array<f64>,
        rwork: Array<f64>,
        rtol: InArray<f64>,
        atol: InArray<f64>,
        itol: In<Int>,
        inform: Array<Int>,
        resid: Residual,
        ysave: Array<f64>,
        ny2dim: In<Int>,
        jac: ImplicitColumnJacobian,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        monitr: Monitor,
        lderiv: Array<Logical>,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let arguments = Arguments {
            neq,
            neqmax,
            t,
            tout,
            y,
            ydot,
            rwork,
            rtol,
            atol,
            itol,
            inform,
            ysave,
            ny2dim,
            wkjac,
            nwkjac,
            pivots: Some((jacpvt, njcpvt)),
            lderiv: Some(lderiv),
            itask,
            itrace,
        };
        integrate(
            arguments,
            Equations::Implicit(resid),
            Jacobian::ImplicitColumn(jac),
            monitr,
        )
    }
);
