//! The six integrators that call the program's procedures: each is a loop over the machine's requests.

use super::BAD_INPUT;
use super::arguments::{Arguments, Expected, Session, Vector};
use super::procedures::*;
use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::ode::stiff::machine::Request;
use crate::ode::stiff::options::Storage;

#[derive(Clone, Copy)]
enum Equations {
    Explicit(StiffDerivatives),
    Implicit(Residual),
}

#[derive(Clone, Copy)]
enum Jacobian {
    Full(FullJacobian),
    Band(BandJacobian),
    Column(ColumnJacobian),
    ImplicitFull(ImplicitFullJacobian),
    ImplicitBand(ImplicitBandJacobian),
    ImplicitColumn(ImplicitColumnJacobian),
}

fn integrate(arguments: Arguments, equations: Equations, jac: Jacobian, monitr: Monitor) -> Status {
    let expected = match jac {
        Jacobian::Full(_) | Jacobian::ImplicitFull(_) => Expected::D02NSF,
        Jacobian::Band(_) | Jacobian::ImplicitBand(_) => Expected::D02NTF,
        Jacobian::Column(_) | Jacobian::ImplicitColumn(_) => Expected::D02NUF,
    };
    let session = &mut arguments.open(expected, false)?;
    session.call.is_monitored = !monitr.is_null();
    let mut request = session.begin();
    loop {
        request = match request {
            Request::Residual | Request::PerturbedResidual | Request::Mass => {
                let ires = evaluate(session, equations, request);
                session.resume(ires)
            }
            Request::Jacobian => match dummy::detect(|| form_jacobian(session, jac)).1 {
                None => session.resume(1),
                Some(name) => session.abandon(failure!(
                    BAD_INPUT,
                    "JAC is the dummy {name}, but JCEVAL asks for an analytic Jacobian"
                )),
            },
            Request::Monitor(_) | Request::MonitorWithResidual => monitor(session, monitr, request),
            Request::Rejected => session.resume(1),
            Request::Done => return session.close(),
        }
    }
}

/// Calls FCN or RESID, and returns IRES.
#[inline(always)]
fn evaluate(session: &Session, equations: Equations, request: Request) -> Int {
    let (mut n, mut t) = (int(session.record.n), session.record.state.t_trial);
    let (y, ydot) = (
        session.arguments.y.as_ptr(),
        session.arguments.ydot.as_ptr(),
    );
    let (correction, residual) = (
        session.vector(Vector::Correction),
        session.vector(Vector::Residual),
    );
    let (mut ires, slope, out) = match request {
        Request::Residual => (1, ydot, residual),
        Request::PerturbedResidual => (1, ydot, correction),
        _ => (-1, correction, residual),
    };
    // SAFETY: the scalars are writable locals, and the vectors have NEQ elements.
    unsafe {
        match equations {
            Equations::Explicit(fcn) => fcn.call(&raw mut n, &raw mut t, y, out, &raw mut ires),
            Equations::Implicit(resid) => {
                resid.call(&raw mut n, &raw mut t, y, slope, out, &raw mut ires)
            }
        }
    }
    ires
}

fn form_jacobian(session: &Session, jac: Jacobian) {
    let (state, arguments) = (&session.record.state, &session.arguments);
    let (lower, upper) = match state.algebra.storage {
        Storage::Banded { lower, upper } => (lower, upper),
        _ => (0, 0),
    };
    let mut integers = [session.record.n, lower, upper, state.column + 1].map(int);
    let mut reals = [state.t_trial, state.h, state.d];
    let [n, ml, mu, j] = integers.each_mut().map(std::ptr::from_mut);
    let [t, h, d] = reals.each_mut().map(std::ptr::from_mut);
    let (y, ydot, p) = (
        arguments.y.as_ptr(),
        arguments.ydot.as_ptr(),
        arguments.wkjac.as_ptr(),
    );
    let column = session.vector(Vector::Correction);
    // SAFETY: the scalars are writable locals, the vectors have NEQ elements, and NWKJAC has been
    // checked against the kind of matrix that this JAC stores.
    unsafe {
        match jac {
            Jacobian::Full(jac) => jac.call(n, t, y, h, d, p),
            Jacobian::Band(jac) => jac.call(n, t, y, h, d, ml, mu, p),
            Jacobian::Column(jac) => jac.call(n, t, y, h, d, j, column),
            Jacobian::ImplicitFull(jac) => jac.call(n, t, y, ydot, h, d, p),
            Jacobian::ImplicitBand(jac) => jac.call(n, t, y, ydot, h, d, ml, mu, p),
            Jacobian::ImplicitColumn(jac) => jac.call(n, t, y, ydot, h, d, j, column),
        }
    }
}

fn monitor(session: &mut Session, monitr: Monitor, request: Request) -> Request {
    // The monitor may hand the workspace to D02MZF or D02NYF.
    session.store();
    let (record, arguments) = (&session.record, &session.arguments);
    let (state, settings) = (&record.state, &record.state.settings);
    let mut integers = [
        int(record.n),
        int(record.stride),
        session.announce(request),
        0,
        int(state.order_used),
    ];
    let mut reals = [
        state.t,
        state.h_used,
        state.h,
        settings.h_min,
        settings.h_max,
    ];
    let [n, most, imon, inln, order] = integers.each_mut().map(std::ptr::from_mut);
    let [t, hlast, hnext, hmin, hmax] = reals.each_mut().map(std::ptr::from_mut);
    let (y, ydot, ysave) = (
        arguments.y.as_ptr(),
        arguments.ydot.as_ptr(),
        arguments.ysave.as_ptr(),
    );
    let (r, acor) = (
        session.vector(Vector::Residual),
        session.vector(Vector::Weights),
    );
    // SAFETY: the scalars are writable locals, and the arrays are the caller's own.
    let ((), dummy) = dummy::detect(|| unsafe {
        monitr.call(
            n, most, t, hlast, hnext, y, ydot, ysave, r, acor, imon, inln, hmin, hmax, order,
        );
    });
    session.call.is_monitored = dummy != Some(NO_MONITOR);
    let state = &mut session.record.state;
    [_, _, state.h, state.settings.h_min, state.settings.h_max] = reals;
    let [_, _, imon, inln, _] = integers;
    session.obey(imon, || inln)
}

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
