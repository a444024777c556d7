//! The two integrators that return to the program for each evaluation.

use super::BAD_INPUT;
use super::arguments::{Arguments, Expected};
use crate::abi::prelude::*;
use crate::ode::stiff::machine::Request;
use crate::ode::stiff::state::Phase;

/// The values of IREVCM that are used: a residual in RWORK's third vector,
const RESIDUAL: Int = 1;
/// a product with A there, of the vector in the second,
const MASS: Int = 2;
/// and a residual in the second.
const PERTURBED_RESIDUAL: Int = 4;
const JACOBIAN: Int = 8;
const MONITOR: Int = 9;
const REJECTED: Int = 10;
const HIGHEST: usize = 11;

/// The arguments through which requests and replies pass. All but IREVCM are undefined at first.
struct Dialogue {
    imon: InOut<Int>,
    inln: InOut<Int>,
    ires: InOut<Int>,
    irevcm: InOut<Int>,
}

impl Dialogue {
    fn carry_on(&self, arguments: Arguments) -> Result<Exit, Failure> {
        let code = self.next_request(arguments);
        self.irevcm.set(*code.as_ref().unwrap_or(&0));
        code.map(|code| {
            if code == 0 {
                Exit::Final
            } else {
                Exit::Intermediate
            }
        })
    }

    fn next_request(&self, arguments: Arguments) -> Result<Int, Failure> {
        let last = self.irevcm.get();
        require!(
            (0..=int(HIGHEST)).contains(&last),
            BAD_INPUT,
            "IREVCM = {last}, but must be from 0 to {HIGHEST}"
        );
        let session = &mut arguments.open(Expected::Any, last != 0)?;
        let awaits_monitor = session.record.state.phase == Phase::Monitor;
        let request = match last {
            0 => session.begin(),
            MONITOR if awaits_monitor => session.obey(self.imon.get(), || self.inln.get()),
            RESIDUAL | MASS | PERTURBED_RESIDUAL if !awaits_monitor => {
                session.resume(self.ires.get())
            }
            JACOBIAN | REJECTED if !awaits_monitor => session.resume(1),
            _ => {
                return Err(failure!(
                    BAD_INPUT,
                    "IREVCM = {last}, but must be as the last call left it"
                ));
            }
        };
        let code = match request {
            Request::Residual => RESIDUAL,
            Request::Mass => MASS,
            Request::PerturbedResidual => PERTURBED_RESIDUAL,
            Request::Jacobian => JACOBIAN,
            Request::Monitor(_) | Request::MonitorWithResidual => {
                self.imon.overwrite(session.announce(request));
                MONITOR
            }
            Request::Rejected => REJECTED,
            Request::Done => return session.close().map(|()| 0),
        };
        self.ires.overwrite(if code == MASS { -1 } else { 1 });
        session.store();
        Ok(code)
    }
}

routine!(
    /// Stiff system y' = g, by reverse communication.
    ///
    /// Method: That of the forward integrators, with the same results to the last bit.
    ///
    /// Differences: IREVCM takes only the values 1, 4, 8, 9 and 10.
    #[names("D02NMF", "nagf_ode_ivp_stiff_exp_revcom")]
    fn d02nmf(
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
        ysave: Array<f64>,
        ny2dim: In<Int>,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        imon: InOut<Int>,
        inln: InOut<Int>,
        ires: InOut<Int>,
        irevcm: InOut<Int>,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Result<Exit, Failure> {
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
        Dialogue {
            imon,
            inln,
            ires,
            irevcm,
        }
        .carry_on(arguments)
    }
);

routine!(
    /// Stiff implicit or differential-algebraic system A y' = g, by reverse communication.
    ///
    /// Method: That of the forward integrators, with the same results to the last bit.
    ///
    /// Differences: IREVCM takes only the values 1, 2, 4, 8, 9 and 10.
    #[names("D02NNF", "nagf_ode_ivp_stiff_imp_revcom")]
    fn d02nnf(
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
        ysave: Array<f64>,
        ny2dim: In<Int>,
        wkjac: Array<f64>,
        nwkjac: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        imon: InOut<Int>,
        inln: InOut<Int>,
        ires: InOut<Int>,
        irevcm: InOut<Int>,
        lderiv: Array<Logical>,
        itask: In<Int>,
        itrace: In<Int>,
        ifail: Ifail,
    ) -> Result<Exit, Failure> {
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
        Dialogue {
            imon,
            inln,
            ires,
            irevcm,
        }
        .carry_on(arguments)
    }
);
