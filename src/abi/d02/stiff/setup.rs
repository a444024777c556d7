//! The routines that choose the method and the linear algebra, and change the limits on the steps.

use super::BAD_INPUT;
use super::layout::{AlgebraRecord, Record, Scalars};
use super::report::NO_METHOD;
use crate::abi::prelude::*;
use crate::abi::units::Channel;
use crate::linalg::sparse::{self, PatternError};
use crate::ode::stiff::options::{Algebra, PROBE_THRESHOLD, Settings, StepControl, Storage};
use crate::ode::stiff::state::Stage;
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
    /// Differences: Functional iteration is used only if every equation is explicit.
    #[names("D02NVF", "nagf_ode_ivp_stiff_bdf")]
    fn d02nvf(
        neqmax: In<Int>,
        ny2dim: In<Int>,
        maxord: In<Int>,
        method: Letter,
        petzld: In<Logical>,
        constants: Array<f64>,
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
            constants,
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
        constants: Array<f64>,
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
            constants,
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
        constants: Array<f64>,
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
            constants,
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
        let mut record = scalars
            .load()
            .ok_or_else(|| failure!(BAD_INPUT, "{NO_METHOD}"))?;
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
        if h != 0.0 && state.stage == Stage::New {
            settings.first_step = h.abs();
        } else if h != 0.0 {
            state.h = h.copysign(state.h);
        }
        scalars.store(&record);
        Ok(())
    }
);

/// Checks NEQ and NEQMAX, and returns them.
pub(super) fn sizes(neq: In<Int>, neqmax: In<Int>) -> Result<(usize, usize), Failure> {
    let n = neq.at_least("NEQ", 1, BAD_INPUT)?;
    Ok((n, neqmax.at_least("NEQMAX", n, BAD_INPUT)?))
}

/// Stores the algebra that `choose` makes of NEQ and NEQMAX.
fn set_up_algebra(
    (neq, neqmax, rwork): (In<Int>, In<Int>, Array<f64>),
    choose: &dyn Fn(usize, usize) -> Result<Algebra, Failure>,
) -> Status {
    // SAFETY: it is RWORK.
    let scalars = unsafe { Scalars::of(rwork) };
    scalars.cancel_algebra();
    let (n, most) = sizes(neq, neqmax)?;
    scalars.store_algebra(&AlgebraRecord::new(n, choose(n, most)?));
    Ok(())
}

/// A full or banded algebra, if its arrays are long enough for `most` equations.
fn direct(
    storage: Storage,
    jceval: Letter,
    most: usize,
    nwkjac: In<Int>,
) -> Result<Algebra, Failure> {
    let jceval = jceval.get();
    require!(
        matches!(jceval, 'N' | 'A' | 'D'),
        BAD_INPUT,
        "JCEVAL = {jceval:?}, but must be 'N', 'A' or 'D'"
    );
    let (reals, _) = storage.lengths(most).unwrap_or_default();
    nwkjac.at_least("NWKJAC", reals, BAD_INPUT)?;
    Ok(Algebra {
        storage,
        analytic: jceval == 'A',
    })
}

routine!(
    /// Chooses full-matrix linear algebra for a D02M-N integrator.
    ///
    /// Method: LU factorisation with partial pivoting.
    #[names("D02NSF", "nagf_ode_ivp_stiff_fulljac_setup")]
    fn d02nsf(
        neq: In<Int>,
        neqmax: In<Int>,
        jceval: Letter,
        nwkjac: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        set_up_algebra((neq, neqmax, rwork), &|_, most| {
            direct(Storage::Dense, jceval, most, nwkjac)
        })
    }
);

routine!(
    /// Chooses banded linear algebra for a D02M-N integrator.
    ///
    /// Method: Banded LU factorisation with partial pivoting.
    #[names("D02NTF", "nagf_ode_ivp_stiff_bandjac_setup")]
    fn d02ntf(
        neq: In<Int>,
        neqmax: In<Int>,
        jceval: Letter,
        ml: In<Int>,
        mu: In<Int>,
        nwkjac: In<Int>,
        njcpvt: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        set_up_algebra((neq, neqmax, rwork), &|n, most| {
            let lower = ml.between("ML", 0, n - 1, BAD_INPUT)?;
            let upper = mu.between("MU", 0, n - 1, BAD_INPUT)?;
            njcpvt.at_least("NJCPVT", most, BAD_INPUT)?;
            direct(Storage::Banded { lower, upper }, jceval, most, nwkjac)
        })
    }
);

routine!(
    /// Chooses sparse linear algebra for a D02M-N integrator.
    ///
    /// Method: Block triangular form, a minimum degree order and threshold pivoting, reused while the
    /// pivots stay sound. Columns that share no row are differenced together.
    ///
    /// Differences: The diagonal is always part of the pattern. A pivot that fails ETA's test is chosen
    /// again, and is no error. ISPLIT is not needed.
    #[names("D02NUF", "nagf_ode_ivp_stiff_sparjac_setup")]
    fn d02nuf(
        neq: In<Int>,
        neqmax: In<Int>,
        jceval: Letter,
        nwkjac: In<Int>,
        ia: InArray<Int>,
        nia: In<Int>,
        ja: InArray<Int>,
        nja: In<Int>,
        jacpvt: Array<Int>,
        njcpvt: In<Int>,
        sens: In<f64>,
        u: In<f64>,
        eta: In<f64>,
        lblock: In<Logical>,
        isplit: In<Int>,
        rwork: Array<f64>,
        ifail: Ifail,
    ) -> Status {
        set_up_algebra((neq, neqmax, rwork), &|n, most| {
            let jceval = jceval.get();
            require!(
                matches!(jceval, 'N' | 'S' | 'A' | 'F' | 'D'),
                BAD_INPUT,
                "JCEVAL = {jceval:?}, but must be 'N', 'S', 'A', 'F' or 'D'"
            );
            let sens = sens.finite("SENS", BAD_INPUT)?.abs();
            let options = pivoting(u, eta, lblock)?;
            let probes = matches!(jceval, 'N' | 'A');
            nia.at_least("NIA", if probes { 1 } else { n + 1 }, BAD_INPUT)?;
            if probes {
                nja.at_least("NJA", 1, BAD_INPUT)?;
                advise("NWKJAC", nwkjac, most.saturating_mul(4))?;
                advise("NJCPVT", njcpvt, most.saturating_mul(20))?;
            } else {
                store_pattern(n, (ia, ja, nja), nwkjac, (jacpvt, njcpvt))?;
            }
            let probe_threshold =
                probes.then_some(if sens == 0.0 { PROBE_THRESHOLD } else { sens });
            let storage = Storage::Sparse {
                options,
                probe_threshold,
            };
            Ok(Algebra {
                storage,
                analytic: matches!(jceval, 'A' | 'F'),
            })
        })
    }
);

fn pivoting(u: In<f64>, eta: In<f64>, lblock: In<Logical>) -> Result<sparse::Options, Failure> {
    const LARGEST_U: f64 = 0.9999;
    let (u, eta) = (u.finite("U", BAD_INPUT)?, eta.finite("ETA", BAD_INPUT)?);
    let mut options = sparse::Options {
        block_triangular: lblock.is_true(),
        ..Default::default()
    };
    if u > 0.0 && u <= LARGEST_U {
        options.pivot_threshold = u;
    }
    if eta > 0.0 {
        options.reuse_threshold = if eta > 1.0 { 0.0 } else { eta };
    }
    Ok(options)
}

/// Advises if a workspace is shorter than is suggested for a pattern that is not yet known.
fn advise(name: &str, length: In<Int>, suggested: usize) -> Status {
    let length = length.at_least(name, 1, BAD_INPUT)?;
    if length < suggested {
        Channel::Advisory.write(&[format!(
            " D02NUF: {name} = {length}, but at least {suggested} is suggested"
        )]);
    }
    Ok(())
}

fn store_pattern(
    n: usize,
    (ia, ja, nja): (InArray<Int>, InArray<Int>, In<Int>),
    nwkjac: In<Int>,
    (jacpvt, njcpvt): (Array<Int>, In<Int>),
) -> Status {
    // SAFETY: IA has at least NEQ + 1 elements, and nothing else is stored while it is in use.
    let starts = unsafe { ia.slice(n + 1) };
    let entries = usize::try_from(starts[n]).unwrap_or(0).saturating_sub(1);
    nja.at_least("NJA", entries, BAD_INPUT)?;
    nwkjac.at_least("NWKJAC", entries.saturating_add(2 * n), BAD_INPUT)?;
    let least = entries
        .saturating_mul(3)
        .saturating_add(n.saturating_mul(14));
    let length = njcpvt.at_least("NJCPVT", least, BAD_INPUT)?;
    // SAFETY: those are within the lengths of JA and of JACPVT, which is workspace.
    let (rows, integers) = unsafe { (ja.slice(entries), jacpvt.slice_mut(length)) };
    sparse::store_pattern(integers, starts, rows).map_err(|error| match error {
        sparse::Error::OutOfMemory => crate::OutOfMemory.into(),
        sparse::Error::Pattern(PatternError::FirstStart { found }) => {
            failure!(BAD_INPUT, "IA(1) = {found}, but must be 1")
        }
        sparse::Error::Pattern(PatternError::DecreasingStart {
            column,
            start,
            next,
        }) => failure!(
            BAD_INPUT,
            "IA({column}) = {start} and IA({}) = {next}, but IA must not decrease",
            column + 1
        ),
        sparse::Error::Pattern(PatternError::RowOutOfRange { position, row }) => {
            failure!(
                BAD_INPUT,
                "JA({position}) = {row}, but must be from 1 to {n}"
            )
        }
        _ => failure!(BAD_INPUT, "NJCPVT = {length}, but {error}"),
    })
}
