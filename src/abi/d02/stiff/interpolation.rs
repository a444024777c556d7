//! The routines that a monitor, or a program between calls, uses to look into the last step.

use super::layout::Scalars;
use super::{BAD_INPUT, sizes};
use crate::abi::prelude::*;
use crate::ode::stiff::history::Interpolant;
use crate::ode::stiff::state::Stage;

const NO_STEP: Int = 2;
const EXTRAPOLATED: Int = 3;

/// YSAVE, with the step that it describes.
#[derive(Clone, Copy)]
struct LastStep {
    ysave: InArray<f64>,
    stride: usize,
    order: usize,
    t: f64,
    h: f64,
}

impl LastStep {
    /// Stores `m` components at `t`, smoothed with the local error if that is given.
    fn interpolate(
        self,
        (name, t): (&str, In<f64>),
        sol: Array<f64>,
        m: usize,
        error: Option<InArray<f64>>,
    ) -> Status {
        let t = t.finite(name, BAD_INPUT)?;
        let Self {
            stride, order, h, ..
        } = self;
        // SAFETY: SOL has M elements.
        let sol = unsafe { sol.cells(m) };
        let mut is_inside = true;
        for (i, sol) in sol.iter().enumerate() {
            // SAFETY: NY2DIM exceeds the order, and ACOR has at least M elements. The slices are
            // made afresh after each store.
            let (values, error) = unsafe {
                (
                    self.ysave.slice(stride * order + m),
                    error.map(|error| error.slice(m)[i]),
                )
            };
            let step = Interpolant {
                values,
                stride,
                order,
                t: self.t,
                h,
            };
            let value = step.component(t, i) + error.map_or(0.0, |error| step.smoothing(t) * error);
            is_inside = step.covers(t);
            sol.set(value);
        }
        require!(
            is_inside,
            EXTRAPOLATED,
            "{name} = {t:?} is outside the last step, from {:?} to {:?}, so SOL is extrapolated",
            self.t - h,
            self.t
        );
        require!(
            sol.iter().all(|value| value.get().is_finite()),
            NO_STEP,
            "the workspace holds NaN or infinity, so it is not as the integrator left it"
        );
        Ok(())
    }

    /// The step as the program describes it, and the number of components wanted.
    fn given(
        ysave: InArray<f64>,
        [m, neqmax, ny2dim, neq, nqu]: [In<Int>; 5],
        [x, hu, h]: [In<f64>; 3],
    ) -> Result<(Self, usize), Failure> {
        let (n, stride) = sizes(neq, neqmax)?;
        let m = m.between("M", 1, n, BAD_INPUT)?;
        let order = nqu.at_least("NQU", 1, BAD_INPUT)?;
        ny2dim.at_least("NY2DIM", order + 1, BAD_INPUT)?;
        let t = x.finite("X", BAD_INPUT)?;
        let (hu, h) = (hu.finite("HU", NO_STEP)?, h.finite("H", NO_STEP)?);
        require!(
            hu != 0.0 && h != 0.0,
            NO_STEP,
            "HU = {hu:?} and H = {h:?}, but neither may be zero"
        );
        Ok((
            Self {
                ysave,
                stride,
                order,
                t,
                h: hu,
            },
            m,
        ))
    }
}

routine!(
    /// The solution within the last step of a D02M-N integrator, from its workspace.
    ///
    /// Method: The polynomial that the formulas themselves use.
    #[names("D02MZF", "nagf_ode_ivp_stiff_interp")]
    fn d02mzf(
        tsol: In<f64>,
        sol: Array<f64>,
        m: In<Int>,
        neqmax: In<Int>,
        neq: In<Int>,
        ysave: InArray<f64>,
        ny2dim: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let (n, stride) = sizes(neq, neqmax)?;
        let m = m.between("M", 1, n, BAD_INPUT)?;
        // SAFETY: it is RWORK.
        let record = unsafe { Scalars::of(rwork) }.load(NO_STEP)?;
        let state = record.state;
        require!(
            state.stage != Stage::New && stride == record.stride && m <= record.n,
            NO_STEP,
            "RWORK holds no step of an integration with NEQ = {n} and NEQMAX = {stride}"
        );
        let (order, t, h) = (state.order, state.t, state.h_history);
        ny2dim.at_least("NY2DIM", order + 1, BAD_INPUT)?;
        LastStep {
            ysave,
            stride,
            order,
            t,
            h,
        }
        .interpolate(("TSOL", tsol), sol, m, None)
    }
);

routine!(
    /// The solution within the last step of a D02M-N integrator, by its natural interpolant.
    ///
    /// Method: The polynomial that the formulas themselves use. It is continuous between steps.
    #[names("D02XJF", "nagf_ode_ivp_stiff_nat_interp")]
    fn d02xjf(
        xsol: In<f64>,
        sol: Array<f64>,
        m: In<Int>,
        ysave: InArray<f64>,
        neqmax: In<Int>,
        ny2dim: In<Int>,
        neq: In<Int>,
        x: In<f64>,
        nqu: In<Int>,
        hu: In<f64>,
        h: In<f64>,
        ifail: Ifail,
    ) -> Status {
        let (step, m) = LastStep::given(ysave, [m, neqmax, ny2dim, neq, nqu], [x, hu, h])?;
        step.interpolate(("XSOL", xsol), sol, m, None)
    }
);

routine!(
    /// The solution within the last step after D02NVF, with a continuous derivative.
    ///
    /// Method: The natural interpolant, plus a cubic multiple of the local error.
    #[names("D02XKF", "nagf_ode_ivp_stiff_c1_interp")]
    fn d02xkf(
        xsol: In<f64>,
        sol: Array<f64>,
        m: In<Int>,
        ysave: InArray<f64>,
        neqmax: In<Int>,
        ny2dim: In<Int>,
        acor: InArray<f64>,
        neq: In<Int>,
        x: In<f64>,
        nqu: In<Int>,
        hu: In<f64>,
        h: In<f64>,
        ifail: Ifail,
    ) -> Status {
        let (step, m) = LastStep::given(ysave, [m, neqmax, ny2dim, neq, nqu], [x, hu, h])?;
        step.interpolate(("XSOL", xsol), sol, m, Some(acor))
    }
);
