//! The one-dimensional routines that use QUADPACK's methods, and what they share.

mod fourier;
mod general;
mod weighted;

use crate::abi::prelude::*;
use crate::quad::adaptive::{
    Batched, Cause, Error, Integral, Integrand, Integrator, Subinterval, Tolerance, Wave,
};

const SUBDIVISION_LIMIT: Int = 1;
const ROUNDOFF: Int = 2;
const BAD_BEHAVIOUR: Int = 3;
const EXTRAPOLATION_STALLED: Int = 4;
const DIVERGENT: Int = 5;

/// The most points in a rule.
const LARGEST_RULE: usize = 61;

callback!(
    /// Sets `fv[j]` to a function's value at `x[j]`, for each of `n` points.
    #[c_name = "quadode_vector_integrand"]
    fn VectorIntegrand(x: *const f64, fv: *mut f64, n: *const Int);
);

impl Integrand for super::integrand::Integrand {
    #[inline(always)]
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        let f = *self;
        (|x| f.at(x)).evaluate(points, values);
    }

    #[inline(always)]
    fn evaluate_consuming(&mut self, points: &mut [f64], values: &mut [f64]) {
        let f = *self;
        for (value, x) in values.iter_mut().zip(points) {
            // SAFETY: the pointer is to one writable number.
            *value = unsafe { f.call(&raw mut *x) };
        }
    }
}

impl VectorIntegrand {
    fn batched(self) -> impl Integrand {
        Batched(move |points: &[f64], values: &mut [f64]| {
            let (mut x, mut n) = ([0.0; LARGEST_RULE], int(values.len()));
            x[..values.len()].copy_from_slice(points);
            // SAFETY: both arrays have `n` elements.
            unsafe { self.call(x.as_mut_ptr(), values.as_mut_ptr(), &raw mut n) };
            crate::abi::log::note(0, values);
        })
    }
}

/// The arguments that end most of these routines' lists.
struct Common {
    epsabs: In<f64>,
    epsrel: In<f64>,
    result: Out<f64>,
    abserr: Out<f64>,
    workspace: Workspace,
}

/// W and IW. The partition is kept elsewhere and copied here at the end, so it does no harm if the
/// integrand uses the same arrays.
#[derive(Clone, Copy)]
struct Workspace {
    w: Array<f64>,
    lw: In<Int>,
    iw: Array<Int>,
    liw: In<Int>,
}

/// How a routine's document sizes W and IW, and its IFAIL values for bad input.
#[derive(Clone, Copy)]
struct Layout {
    least_subintervals: usize,
    /// The elements of IW for each subinterval. W always has four.
    integers_each: usize,
    /// The elements of W and IW that are set aside.
    reserved: (usize, usize),
    bad_workspace: Int,
    bad_argument: Int,
}

impl Layout {
    /// The usual sizes, with these IFAIL values.
    const fn new(bad_argument: Int, bad_workspace: Int) -> Self {
        Self {
            least_subintervals: 1,
            integers_each: 1,
            reserved: (0, 0),
            bad_workspace,
            bad_argument,
        }
    }
}

impl Workspace {
    /// The number of subintervals that the arrays have room for.
    #[inline(always)]
    fn capacity(self, layout: Layout) -> Result<usize, Failure> {
        let room = |length: In<Int>, name, reserved: usize, each: usize| {
            let least = reserved.saturating_add(each * layout.least_subintervals);
            Ok::<_, Failure>(
                (length.at_least(name, least, layout.bad_workspace)? - reserved) / each,
            )
        };
        let in_w = room(self.lw, "LW", layout.reserved.0, 4)?;
        Ok(in_w.min(room(
            self.liw,
            "LIW",
            layout.reserved.1,
            layout.integers_each,
        )?))
    }

    /// Stores the starts, then the ends, the errors and the values.
    ///
    /// # Safety
    /// [`Self::capacity`] has allowed at least this many subintervals.
    #[inline(always)]
    unsafe fn store(self, subintervals: &[Subinterval]) {
        let n = subintervals.len();
        // SAFETY: as required above.
        let (w, iw) = unsafe { (self.w.as_ptr(), self.iw.cells(1)) };
        for (i, part) in subintervals.iter().enumerate() {
            for (column, number) in [part.start, part.end, part.error, part.value]
                .into_iter()
                .enumerate()
            {
                // SAFETY: as required above, W has `4 * n` elements. Volatile, because a vectorised
                // loop costs more to set up than a short partition takes to store.
                unsafe { w.add(column * n + i).write_volatile(number) };
            }
        }
        iw[0].set(int(n));
    }

    /// Records that no subinterval was used, if IW has room even for that.
    fn store_none(self) {
        if self.liw.get() >= 1 {
            // SAFETY: IW has LIW elements.
            unsafe { self.iw.cells(1)[0].set(0) };
        }
    }
}

impl Common {
    #[allow(clippy::too_many_arguments)]
    #[inline(always)]
    fn new(
        epsabs: In<f64>,
        epsrel: In<f64>,
        result: Out<f64>,
        abserr: Out<f64>,
        w: Array<f64>,
        lw: In<Int>,
        iw: Array<Int>,
        liw: In<Int>,
    ) -> Self {
        Self {
            epsabs,
            epsrel,
            result,
            abserr,
            workspace: Workspace { w, lw, iw, liw },
        }
    }

    /// Does all that the routines have in common. `problem` is what a routine has made of its own
    /// arguments, and `method` integrates that.
    #[inline(always)]
    fn integrate<P>(
        self,
        layout: Layout,
        problem: Result<P, Failure>,
        method: impl FnOnce(&mut Integrator, P) -> Result<Integral, Error>,
    ) -> Status {
        let checked = (|| {
            let capacity = self.workspace.capacity(layout)?;
            let tolerance = Tolerance {
                absolute: self.epsabs.finite("EPSABS", layout.bad_argument)?,
                relative: self.epsrel.finite("EPSREL", layout.bad_argument)?,
            };
            Ok((problem?, capacity, tolerance))
        })();
        let (problem, capacity, tolerance) = checked.inspect_err(|_: &Failure| {
            self.result.set(0.0);
            self.abserr.set(0.0);
            self.workspace.store_none();
        })?;
        let mut integrator = Integrator::new(tolerance);
        integrator.max_subintervals = capacity;
        let outcome = method(&mut integrator, problem);
        // SAFETY: the integrator keeps to `max_subintervals`.
        unsafe { self.workspace.store(integrator.subintervals()) };
        store_result(&outcome, self.result, self.abserr);
        outcome
            .map(drop)
            .map_err(|error| explain(&error, capacity, layout.bad_argument))
    }
}

#[inline(always)]
fn store_result(outcome: &Result<Integral, Error>, result: Out<f64>, abserr: Out<f64>) {
    let integral = outcome.unwrap_or_else(|error| error.best);
    result.set(integral.value);
    abserr.set(integral.error);
}

fn exit_value(cause: Cause, bad_argument: Int) -> Int {
    match cause {
        Cause::Limit | Cause::CycleLimit => SUBDIVISION_LIMIT,
        Cause::Roundoff => ROUNDOFF,
        Cause::BadBehaviour { .. }
        | Cause::NotFinite { .. }
        | Cause::Overflow { .. }
        | Cause::CycleFailed => BAD_BEHAVIOUR,
        Cause::ExtrapolationStalled => EXTRAPOLATION_STALLED,
        Cause::Divergent => DIVERGENT,
        Cause::InvalidArgument(_) => bad_argument,
        Cause::OutOfMemory => NO_MEMORY,
    }
}

#[cold]
fn explain(error: &Error, capacity: usize, bad_argument: Int) -> Failure {
    let code = exit_value(error.cause, bad_argument);
    match error.cause {
        Cause::Limit => failure!(
            code,
            "LW and LIW allow {capacity} subintervals, and {error}"
        ),
        _ => failure!(code, "{error}"),
    }
}

/// The limits A and B.
#[inline(always)]
fn limits(a: In<f64>, b: In<f64>, code: Int) -> Result<(f64, f64), Failure> {
    Ok((a.finite("A", code)?, b.finite("B", code)?))
}

/// The weight that OMEGA and KEY describe.
fn wave(omega: In<f64>, key: In<Int>, code: Int) -> Result<Wave, Failure> {
    let kind = [Wave::Cosine, Wave::Sine][key.between("KEY", 1, 2, code)? - 1];
    Ok(kind(omega.finite("OMEGA", code)?))
}
