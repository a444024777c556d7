//! The routines that choose the method, and change the limits on its steps.

// The argument CONST is a keyword in lower case, in Rust and in C.
#![allow(non_snake_case)]

use super::BAD_INPUT;
use super::layout::{Record, Scalars};
use crate::abi::prelude::*;
use crate::ode::stiff::options::{Settings, StepControl};
use crate::ode::stiff::{Method, Norm};

/// The arguments that the three method set-ups share.
struct MethodArguments {
    neqmax: In<Int>,
    ny2dim: In<Int>,
    constants: Array<f64>,
    tcrit: In<f64>,
    /// HMIN, HMAX and H0.
    steps: [In<f64>; 3],
    maxstp: In<Int>,
    mxhnil: In<Int>,
    norm: Letter,
    rwork: Array<f64>,
}

impl MethodArguments {
    fn set_up(self, choice: Result<Settings, Failure>) -> Status {
        self.neqmax.at_least("NEQMAX", 1, BAD_INPUT)?;
        // SAFETY: it is RWORK.
        let scalars = unsafe { Scalars::of(self.rwork) };
        scalars.cancel_method();
        let mut settings = choice?;
        let is_plain = settings.method == Method::Bdf;
        let columns = settings.max_order + if is_plain { 1 } else { 3 };
        self.ny2dim.at_least("NY2DIM", columns, BAD_INPUT)?;
        settings.norm = match self.norm.get() {
            'A' | 'D' => Norm::RootMeanSquare,
            'M' => Norm::Maximum,
            other => {
                return Err(failure!(
                    BAD_INPUT,
                    "NORM = {other:?}, but must be 'M', 'A' or 'D'"
                ));
            }
        };
        let [hmin, hmax, h0] = self.steps;
        settings.h_min = hmin.finite("HMIN", BAD_INPUT)?.abs();
        settings.h_max = hmax.finite("HMAX", BAD_INPUT)?.abs();
        settings.first_step = h0.finite("H0", BAD_INPUT)?.abs();
        check_step_limits(&settings)?;
        // Programs leave TCRIT undefined when ITASK will not use it, so it is checked there.
        settings.t_critical = self.tcrit.get();
        settings.max_steps = usize::try_from(self.maxstp.get()).unwrap_or(0);
        settings.max_warnings = warning_limit(self.mxhnil);
        let count = if settings.method == Method::FixedLeadingCoefficient {
            3
        } else {
            6
        };
        settings.control = self.step_control(count)?;
        let mut record = Record::default();
        record.state.settings = settings;
        record.state.tolerance_factor = 1.0;
        scalars.store(&record);
        Ok(())
    }

    /// Reads the first `count` elements of CONST, and fills in the defaults.
    fn step_control(&self, count: usize) -> Result<StepControl, Failure> {
        let mut control = StepControl::default();
        let mut values = [
            &mut control.growth_after_failure,
            &mut control.growth,
            &mut control.first_growth,
            &mut control.same_order_bias,
            &mut control.lower_order_bias,
            &mut control.higher_order_bias,
        ];
        // SAFETY: CONST has `count` elements.
        let given = unsafe { self.constants.cells(count) };
        for (i, (value, given)) in values.iter_mut().zip(given).enumerate() {
            let (given, least) = (given.get(), if i == 0 { 0.0 } else { 1.0 });
            if given != 0.0 {
                require!(
                    given.is_finite() && given > least,
                    BAD_INPUT,
                    "CONST({}) = {given:?}, but must be zero, or finite and above {least}",
                    i + 1
                );
                **value = given;
            }
        }
        let values = values.map(|value| *value);
        let [first, second, third, ..] = values;
        require!(
            first < second && second < third,
            BAD_INPUT,
            "CONST(1) = {first:?}, CONST(2) = {second:?} and CONST(3) = {third:?}, but they must increase"
        );
        for (given, value) in given
            .iter()
            .zip(values)
            .filter(|(given, _)| given.get() == 0.0)
        {
            given.set(value);
        }
        Ok(control)
    }
}

fn warning_limit(mxhnil: In<Int>) -> usize {
    const DEFAULT: usize = 10;
    usize::try_from(mxhnil.get())
        .ok()
        .filter(|&limit| limit > 0)
        .unwrap_or(DEFAULT)
}

pub(super) fn check_step_limits(settings: &Settings) -> Status {
    let (hmin, hmax) = (settings.h_min, settings.h_max);
    require!(
        hmax == 0.0 || hmin <= hmax,
        BAD_INPUT,
        "HMIN = {hmin:?}, but must not exceed HMAX = {hmax:?}"
    );
    Ok(())
}

/// The method with MAXORD, for which `least` is 0 if zero stands for the highest.
fn with_order(method: Method, maxord: In<Int>, least: usize) -> Result<Settings, Failure> {
    let mut settings = Settings::new(method);
    let order = maxord.between("MAXORD", least, method.highest_order(), BAD_INPUT)?;
    if order > 0 {
        settings.max_order = order;
    }
    Ok(settings)
}

routine!(
    /// Chooses the backward differentiation formulas for a D02M-N integrator.
    ///
    /// Method: Orders 1 to 5 with constant coefficients, in Nordsieck form.
    ///
    /// Differences: Functional iteration is used only if every equation is explicit. Petzold's test allows
    /// at most ten times the error of the ordinary one.
    #[names("D02NVF", "nagf_ode_ivp_stiff_bdf")]
    fn d02nvf(
        neqmax: In<Int>,
        ny2dim: In<Int>,
        maxord: In<Int>,
        method: Letter,
        petzld: In<Logical>,
        Const: Array<f64>,
        tcrit: In<f64>,
        hmin: In<f64>,
        hmax: In<f64>,
        h0: In<f64>,
        maxstp: In<Int>,
        mxhnil: In<Int>,
        norm: Letter,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let choice = with_order(Method::Bdf, maxord, 1).and_then(|settings| {
            let method = method.get();
            require!(
                matches!(method, 'N' | 'F' | 'D'),
                BAD_INPUT,
                "METHOD = {method:?}, but must be 'N', 'F' or 'D'"
            );
            Ok(Settings {
                functional: method == 'F',
                filtered: petzld.is_true(),
                ..settings
            })
        });
        let steps = [hmin, hmax, h0];
        MethodArguments {
            neqmax,
            ny2dim,
            constants: Const,
            tcrit,
            steps,
            maxstp,
            mxhnil,
            norm,
            rwork,
        }
        .set_up(choice)
    }
);

routine!(
    /// Chooses the blended formulas for a D02M-N integrator.
    ///
    /// Method: Skeel and Kong's blends of 1 to 11 steps, of orders 2 to 12.
    #[names("D02NWF", "nagf_ode_ivp_stiff_blend")]
    fn d02nwf(
        neqmax: In<Int>,
        ny2dim: In<Int>,
        maxord: In<Int>,
        Const: Array<f64>,
        tcrit: In<f64>,
        hmin: In<f64>,
        hmax: In<f64>,
        h0: In<f64>,
        maxstp: In<Int>,
        mxhnil: In<Int>,
        norm: Letter,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let (steps, choice) = ([hmin, hmax, h0], with_order(Method::Blend, maxord, 1));
        MethodArguments {
            neqmax,
            ny2dim,
            constants: Const,
            tcrit,
            steps,
            maxstp,
            mxhnil,
            norm,
            rwork,
        }
        .set_up(choice)
    }
);

routine!(
    /// Chooses DASSL's form of the backward differentiation formulas for a D02M-N integrator.
    ///
    /// Method: Orders 1 to 5 on the actual mesh, with a fixed leading coefficient.
    #[names("D02MVF", "nagf_ode_ivp_stiff_dassl")]
    fn d02mvf(
        neqmax: In<Int>,
        ny2dim: In<Int>,
        maxord: In<Int>,
        Const: Array<f64>,
        tcrit: In<f64>,
        hmin: In<f64>,
        hmax: In<f64>,
        h0: In<f64>,
        maxstp: In<Int>,
        mxhnil: In<Int>,
        norm: Letter,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        let (steps, choice) = (
            [hmin, hmax, h0],
            with_order(Method::FixedLeadingCoefficient, maxord, 0),
        );
        MethodArguments {
            neqmax,
            ny2dim,
            constants: Const,
            tcrit,
            steps,
            maxstp,
            mxhnil,
            norm,
            rwork,
        }
        .set_up(choice)
    }
);

routine!(
    /// Changes the step, its limits or TCRIT between calls of a D02M-N integrator.
    ///
    /// Differences: A missing set-up call, a value that is not finite, or HMIN above HMAX is IFAIL = 1.
    #[names("D02NZF", "nagf_ode_ivp_stiff_contin")]
    fn d02nzf(
        neqmax: In<Int>,
        tcrit: In<f64>,
        h: In<f64>,
        hmin: In<f64>,
        hmax: In<f64>,
        maxstp: In<Int>,
        mxhnil: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        neqmax.at_least("NEQMAX", 1, BAD_INPUT)?;
        // SAFETY: it is RWORK.
        let scalars = unsafe { Scalars::of(rwork) };
        let mut record = scalars.load(BAD_INPUT)?;
        let (state, h) = (&mut record.state, h.finite("H", BAD_INPUT)?);
        let settings = &mut state.settings;
        for (limit, name, given) in [
            (&mut settings.h_min, "HMIN", hmin),
            (&mut settings.h_max, "HMAX", hmax),
        ] {
            let given = given.finite(name, BAD_INPUT)?;
            if given >= 0.0 {
                *limit = given;
            }
        }
        check_step_limits(settings)?;
        settings.t_critical = tcrit.get();
        settings.max_steps = usize::try_from(maxstp.get()).unwrap_or(settings.max_steps);
        settings.max_warnings = warning_limit(mxhnil);
        if h != 0.0 {
            state.propose_step(h);
        }
        scalars.store(&record);
        Ok(())
    }
);
