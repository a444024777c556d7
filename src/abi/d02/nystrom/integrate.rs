//! D02LAF.

use super::BAD_INPUT;
use super::workspace::{HEADER, Header, least_length};
use crate::abi::prelude::*;
use crate::ode::nystrom::NystromError;
use crate::ode::nystrom::stepper::{Attempt, Point, Stepper};
use std::cell::Cell;

const TOO_MANY_STEPS: Int = 2;
const STEP_TOO_SMALL: Int = 3;
const FAILED_TWICE: Int = 4;
const INEFFICIENT: Int = 5;

/// Efficiency is judged over at least this many steps,
const STEPS_JUDGED: usize = 100;
/// of which one in this many may be cut short.
const STEPS_PER_CUT: usize = 10;

callback!(
    /// The second derivatives F of a system at (T, Y).
    #[c_name = "quadode_second_derivatives"]
    fn SecondDerivatives(neq: *const Int, t: *const f64, y: *const f64, f: *mut f64);
);

impl SecondDerivatives {
    fn evaluate(self, mut t: f64, y: &mut [f64], f: &mut [f64]) {
        let mut n = int(y.len());
        assert_eq!(f.len(), y.len());
        // SAFETY: the scalars are locals, and both arrays are scratch of N elements.
        unsafe { self.call(&raw mut n, &raw mut t, y.as_mut_ptr(), f.as_mut_ptr()) }
    }
}

routine!(
    /// Non-stiff second-order system y'' = f(t, y), over an interval or one step at a time.
    ///
    /// Method: the Runge-Kutta-Nystrom pairs of orders 6(4) and 12(10) of Dormand, El-Mikkawy and
    /// Prince.
    ///
    /// Differences: NaN or infinity is IFAIL = 1 in an argument, and IFAIL = 3 from FCN if shorter
    /// steps do not avoid it.
    #[names("D02LAF", "nagf_ode_ivp_2nd_rkn")]
    fn d02laf(
        fcn: SecondDerivatives,
        neq: In<Int>,
        t: InOut<f64>,
        tend: In<f64>,
        y: Array<f64>,
        yp: Array<f64>,
        ydp: Array<f64>,
        rwork: Array<f64>,
        lrwork: In<Int>,
        ifail: Ifail,
    ) -> Status {
        let mut header = Header::open(neq, rwork, lrwork, BAD_INPUT)?;
        let n = header.n;
        // SAFETY: the three arrays have NEQ elements.
        let [y, velocity, acceleration] = [y, yp, ydp].map(|array| unsafe { array.cells(n) });
        let point = Point {
            t: t.get(),
            y,
            velocity,
            acceleration,
        };
        // SAFETY: RWORK is workspace, and `open` has checked its length.
        let words = unsafe { rwork.slice_mut(least_length(n, header.pair())) };
        let (words, vectors) = words.split_at_mut(HEADER);

        let (end, mut reached) = (tend.get(), point.t);
        let status = check_input(&point, end, header.direction).and_then(|()| {
            header.direction = (end - point.t).signum();
            integrate(fcn, point, end, &mut header, vectors, &mut reached)
        });
        t.set(reached);
        let repeated = std::mem::replace(&mut header.failed_here, status.is_err());
        header.encode(words);
        status.map_err(|failure| match repeated {
            true => failure!(
                FAILED_TWICE,
                "this is the second failure in a row at T = {reached:?}: {}",
                failure.message
            ),
            false => failure,
        })
    }
);

fn check_input(point: &Point, end: f64, direction: f64) -> Status {
    let t = finite("T", point.t, BAD_INPUT)?;
    finite("TEND", end, BAD_INPUT)?;
    finite("TEND - T", end - t, BAD_INPUT)?;
    require!(
        t != end,
        BAD_INPUT,
        "T = TEND = {t:?}, but they must differ"
    );
    require!(
        (end - t) * direction >= 0.0,
        BAD_INPUT,
        "T = {t:?} and TEND = {end:?}, which reverses the direction of integration"
    );
    for (name, values) in [("Y", point.y), ("YP", point.velocity)] {
        for (i, value) in (1..).zip(values.iter().map(Cell::get)) {
            require!(
                value.is_finite(),
                BAD_INPUT,
                "{name}({i}) = {value:?}, but must be finite"
            );
        }
    }
    Ok(())
}

/// Steps until the mode or a failure says to return, and keeps `reached` up to date.
fn integrate(
    fcn: SecondDerivatives,
    point: Point,
    end: f64,
    header: &mut Header,
    vectors: &mut [f64],
    reached: &mut f64,
) -> Status {
    let (thresholds, scratch) = vectors.split_at_mut(2 * header.n);
    let mut stepper = Stepper {
        f: &mut |t, y, f| fcn.evaluate(t, y, f),
        pair: header.pair(),
        tolerance: header.tolerance,
        thresholds,
        scratch,
        point,
        progress: &mut header.progress,
    };
    if !header.has_acceleration {
        stepper.find_acceleration().map_err(explain)?;
        header.has_acceleration = true;
    }
    header.used_high = header.high;
    for _ in 0..header.max_steps {
        let attempt = stepper.attempt(end).map_err(explain)?;
        if attempt == Attempt::Rejected {
            continue;
        }
        *reached = stepper.point.t;
        header.failed_here = false;
        header.recent_steps = header.recent_steps.saturating_add(1);
        if attempt == Attempt::CutShort {
            header.recent_cuts = header.recent_cuts.saturating_add(1);
        }
        if *reached == end {
            return judge_efficiency(header, end);
        }
        if header.one_step {
            return Ok(());
        }
    }
    Err(failure!(
        TOO_MANY_STEPS,
        "MAXSTP = {} steps have been tried, and reached T = {reached:?}. Call again to continue",
        header.max_steps
    ))
}

/// Done only on reaching TEND, so that the warning never withholds a result.
fn judge_efficiency(header: &mut Header, t: f64) -> Status {
    let (steps, cuts) = (header.recent_steps, header.recent_cuts);
    if steps >= STEPS_JUDGED {
        (header.recent_steps, header.recent_cuts) = (0, 0);
        require!(
            cuts <= steps / STEPS_PER_CUT,
            INEFFICIENT,
            "{cuts} of the last {steps} steps, up to T = {t:?}, were cut by more than half to land \
             on TEND. One-step mode with D02LZF would cost less"
        );
    }
    Ok(())
}

fn explain(error: NystromError) -> Failure {
    match error {
        NystromError::NotFinite { t } => failure!(
            STEP_TOO_SMALL,
            "FCN or the solution is NaN or infinite at or just beyond T = {t:?}"
        ),
        _ => failure!(STEP_TOO_SMALL, "{error}"),
    }
}
