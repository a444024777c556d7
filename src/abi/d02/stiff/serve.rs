//! Forward communication: a loop that answers the machine's requests with the program's procedures.

use super::BAD_INPUT;
use super::arguments::{Arguments, Expected};
use super::layout::Vector;
use super::procedures::*;
use super::session::Session;
use crate::abi::d02::driver::with_workspace;
use crate::abi::dummy;
use crate::abi::prelude::*;
use crate::ode::stiff::machine::Request;
use crate::ode::stiff::options::Storage;
use crate::ode::sweep::copy;

#[derive(Clone, Copy)]
pub enum Equations {
    Explicit(StiffDerivatives),
    Implicit(Residual),
}

#[derive(Clone, Copy)]
pub enum Jacobian {
    Full(FullJacobian),
    Band(BandJacobian),
    Column(ColumnJacobian),
    ImplicitFull(ImplicitFullJacobian),
    ImplicitBand(ImplicitBandJacobian),
    ImplicitColumn(ImplicitColumnJacobian),
}

pub fn integrate(
    arguments: Arguments,
    equations: Equations,
    jac: Jacobian,
    monitr: Monitor,
) -> Status {
    let expected = match jac {
        Jacobian::Full(_) | Jacobian::ImplicitFull(_) => Expected::D02NSF,
        Jacobian::Band(_) | Jacobian::ImplicitBand(_) => Expected::D02NTF,
        Jacobian::Column(_) | Jacobian::ImplicitColumn(_) => Expected::D02NUF,
    };
    let session = &mut arguments.open(expected, false)?;
    session.call.is_monitored = !monitr.is_null();
    let n = session.record.n;
    with_workspace(n, 1 + usize::from(session.call.is_implicit), |work| {
        let (y, ydot) = work.split_at_mut(n);
        serve(session, &mut Copies { y, ydot }, equations, jac, monitr)
    })
}

/// What FCN, RESID and JAC get in place of Y and YDOT. Some of them clip or rescale their inputs,
/// which would spoil the initial values and the differences. FCN gets Y itself when that is spare.
struct Copies<'a> {
    y: &'a mut [f64],
    /// Empty for explicit equations.
    ydot: &'a mut [f64],
}

impl Copies<'_> {
    /// Copies Y, and the vector of NEQ elements at `ydot`.
    #[inline(always)]
    fn refresh(&mut self, session: &Session, ydot: *const f64) {
        /// From this length the C library's copy repays its call.
        const LONG: usize = 64;
        // SAFETY: both have NEQ elements, and nothing else runs meanwhile.
        let (y, ydot) = unsafe {
            (
                &*session.arguments.y.slice_mut(self.y.len()),
                std::slice::from_raw_parts(ydot, self.ydot.len()),
            )
        };
        if y.len() < LONG {
            copy(y, self.y);
            copy(ydot, self.ydot);
        } else {
            self.y.copy_from_slice(y);
            self.ydot.copy_from_slice(ydot);
        }
    }

    #[inline(always)]
    fn addresses(&mut self) -> (*mut f64, *mut f64) {
        (self.y.as_mut_ptr(), self.ydot.as_mut_ptr())
    }
}

fn serve(
    session: &mut Session,
    copies: &mut Copies,
    equations: Equations,
    jac: Jacobian,
    monitr: Monitor,
) -> Status {
    let mut request = session.begin();
    loop {
        request = match request {
            Request::Residual | Request::PerturbedResidual | Request::Mass => {
                let ires = evaluate(session, copies, equations, request);
                session.resume(ires)
            }
            Request::Jacobian => match dummy::detect(|| form_jacobian(session, copies, jac)).1 {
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
fn evaluate(session: &Session, copies: &mut Copies, equations: Equations, request: Request) -> Int {
    let (mut n, mut t) = (int(session.record.n), session.record.state.t_trial);
    let ydot = session.arguments.ydot.as_ptr();
    let (correction, residual) = (
        session.vector(Vector::Correction),
        session.vector(Vector::Residual),
    );
    let (mut ires, slope, out) = match request {
        Request::Residual => (1, ydot, residual),
        Request::PerturbedResidual => (1, ydot, correction),
        _ => (-1, correction, residual),
    };
    let is_explicit = matches!(equations, Equations::Explicit(_));
    let (y, slope) = if is_explicit && session.record.state.can_spare_y() {
        (session.arguments.y.as_ptr(), slope)
    } else {
        copies.refresh(session, slope);
        copies.addresses()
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

fn form_jacobian(session: &Session, copies: &mut Copies, jac: Jacobian) {
    let (state, arguments) = (&session.record.state, &session.arguments);
    let (lower, upper) = match state.algebra.storage {
        Storage::Banded { lower, upper } => (lower, upper),
        _ => (0, 0),
    };
    let mut integers = [session.record.n, lower, upper, state.column + 1].map(int);
    let mut reals = [state.t_trial, state.h, state.d];
    let [n, ml, mu, j] = integers.each_mut().map(std::ptr::from_mut);
    let [t, h, d] = reals.each_mut().map(std::ptr::from_mut);
    // A copy for each column of a sparse matrix would cost as much as a full one.
    if state.column == 0 {
        copies.refresh(session, arguments.ydot.as_ptr());
    }
    let ((y, ydot), p) = (copies.addresses(), arguments.wkjac.as_ptr());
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
