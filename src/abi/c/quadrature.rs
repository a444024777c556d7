//! The functions that report their subintervals in a `Nag_QuadProgress`.

use super::error::{Code, Fault};
use super::memory::Block;
use super::{
    Function, Integer, all_finite, at_least, bad_choice, both_forms, choice, integer, wave,
};
use crate::abi::args::{InArray, Out};
use crate::memory::try_vec;
use crate::quad::adaptive::{
    Cause, EndPoint, Error, Integral, Integrator, KronrodRule, Range, Tolerance,
};
use std::ffi::c_int;
use std::ptr;

/// `Nag_QuadProgress`.
#[repr(C)]
struct Progress {
    num_subint: Integer,
    fun_count: Integer,
    /// The subintervals' starts, ends, values and errors.
    columns: [*mut f64; 4],
}

/// The arguments that all these functions have.
struct Call {
    tolerance: Tolerance,
    max_num_subint: Integer,
    result: Out<f64>,
    abserr: Out<f64>,
    qp: *mut Progress,
}

impl Call {
    /// Clears the outputs, so that they are defined after an error in the arguments.
    fn new(
        epsabs: f64,
        epsrel: f64,
        max_num_subint: Integer,
        result: Out<f64>,
        abserr: Out<f64>,
        qp: *mut Progress,
    ) -> Self {
        let tolerance = Tolerance {
            absolute: epsabs,
            relative: epsrel,
        };
        let call = Self {
            tolerance,
            max_num_subint,
            result,
            abserr,
            qp,
        };
        call.store(
            Integral {
                value: 0.0,
                error: 0.0,
                evaluations: 0,
            },
            0,
            || [ptr::null_mut(); 4],
        );
        call
    }

    fn store(
        &self,
        integral: Integral,
        subintervals: usize,
        columns: impl FnOnce() -> [*mut f64; 4],
    ) {
        self.result.set(integral.value);
        self.abserr.set(integral.error);
        if !self.qp.is_null() {
            let (num_subint, fun_count) = (integer(subintervals), integer(integral.evaluations));
            // SAFETY: the caller's contract.
            unsafe {
                self.qp.write(Progress {
                    num_subint,
                    fun_count,
                    columns: columns(),
                })
            };
        }
    }

    /// Integrates by `method`, which needs `least` subintervals.
    fn run(
        self,
        least: usize,
        method: impl FnOnce(&mut Integrator) -> Result<Integral, Error>,
    ) -> Result<(), Fault> {
        let limit = at_least("max_num_subint", self.max_num_subint, least)?;
        all_finite(&[
            ("epsabs", self.tolerance.absolute),
            ("epsrel", self.tolerance.relative),
        ])?;
        let mut columns = [
            Block::new(limit)?,
            Block::new(limit)?,
            Block::new(limit)?,
            Block::new(limit)?,
        ];
        let mut integrator = Integrator::new(self.tolerance);
        integrator.max_subintervals = limit;
        let outcome = method(&mut integrator);
        // After these two, callers do not free the arrays.
        if !matches!(
            outcome,
            Err(Error {
                cause: Cause::InvalidArgument(_) | Cause::OutOfMemory,
                ..
            })
        ) {
            for (i, part) in integrator.subintervals().iter().enumerate() {
                for (column, number) in columns
                    .iter_mut()
                    .zip([part.start, part.end, part.value, part.error])
                {
                    column.as_mut_slice()[i] = number;
                }
            }
            let integral = outcome.unwrap_or_else(|error| error.best);
            self.store(integral, integrator.subintervals().len(), || {
                columns.map(Block::into_raw)
            });
        }
        outcome.map(drop).map_err(|error| match error.cause {
            Cause::Limit => Fault::new(
                error.cause.into(),
                format!("max_num_subint = {limit}, and {error}"),
            ),
            cause => Fault::new(cause.into(), error),
        })
    }
}

both_forms!(
    d01sjc,
    d01ajc,
    (a: f64, b: f64, epsabs: f64, epsrel: f64, max_num_subint: Integer, result: Out<f64>,
     abserr: Out<f64>, qp: *mut Progress),
    |f| {
        let call = Call::new(epsabs, epsrel, max_num_subint, result, abserr, qp);
        all_finite(&[("a", a), ("b", b)])?;
        let f = f.checked()?;
        call.run(1, |integrator| integrator.finite(f, a, b))
    }
);

both_forms!(
    d01skc,
    d01akc,
    (a: f64, b: f64, epsabs: f64, epsrel: f64, max_num_subint: Integer, result: Out<f64>,
     abserr: Out<f64>, qp: *mut Progress),
    |f| {
        let call = Call::new(epsabs, epsrel, max_num_subint, result, abserr, qp);
        all_finite(&[("a", a), ("b", b)])?;
        let f = f.checked()?;
        call.run(1, |integrator| integrator.regular(f, a, b, KronrodRule::Points61))
    }
);

both_forms!(
    d01slc,
    d01alc,
    (a: f64, b: f64, nbrkpts: Integer, brkpts: InArray<f64>, epsabs: f64, epsrel: f64,
     max_num_subint: Integer, result: Out<f64>, abserr: Out<f64>, qp: *mut Progress),
    |f| {
        let call = Call::new(epsabs, epsrel, max_num_subint, result, abserr, qp);
        all_finite(&[("a", a), ("b", b)])?;
        let f = f.checked()?;
        let count = at_least("nbrkpts", nbrkpts, 0)?;
        if at_least("max_num_subint", max_num_subint, 1)? <= count {
            let message = format!("max_num_subint = {max_num_subint}, but must exceed nbrkpts = {count}");
            return Err(Fault::new(Code::NE_2_INT_ARG_LE, message));
        }
        let mut points = try_vec(0.0, count).map_err(|error| Fault::new(Code::NE_ALLOC_FAIL, error))?;
        // SAFETY: `brkpts` has `nbrkpts` elements, which are copied at once.
        points.copy_from_slice(unsafe { brkpts.slice(count) });
        if let Some(i) = points.iter().position(|x| !(a.min(b)..=a.max(b)).contains(x)) {
            let message = format!("brkpts[{i}] = {:?}, but must lie between {a:?} and {b:?}", points[i]);
            return Err(Fault::new(Code::NE_QUAD_BRKPTS_INVAL, message));
        }
        call.run(1, |integrator| integrator.piecewise(f, a, b, &points, KronrodRule::Points21))
    }
);

both_forms!(
    d01smc,
    d01amc,
    (boundinf: c_int, bound: f64, epsabs: f64, epsrel: f64, max_num_subint: Integer, result:
     Out<f64>, abserr: Out<f64>, qp: *mut Progress),
    |f| {
        let call = Call::new(epsabs, epsrel, max_num_subint, result, abserr, qp);
        let range = match boundinf {
            choice::UPPER_SEMI_INFINITE => Range::Above(bound),
            choice::LOWER_SEMI_INFINITE => Range::Below(bound),
            choice::INFINITE => Range::Whole,
            _ => return Err(bad_choice("boundinf", boundinf)),
        };
        if range != Range::Whole {
            all_finite(&[("bound", bound)])?;
        }
        let f = f.checked()?;
        let mut status = call.run(1, |integrator| integrator.infinite(f, range));
        // The whole line is folded, so the trouble may be at x or at -x.
        if let (Err(fault), Range::Whole) = (&mut status, range)
            && fault.code == Code::NE_QUAD_BAD_SUBDIV
        {
            fault.code = Code::NE_QUAD_BAD_SUBDIV_INTS;
        }
        status
    }
);

both_forms!(
    d01snc,
    d01anc,
    (a: f64, b: f64, omega: f64, wt_func: c_int, epsabs: f64, epsrel: f64, max_num_subint:
     Integer, result: Out<f64>, abserr: Out<f64>, qp: *mut Progress),
    |f| {
        let call = Call::new(epsabs, epsrel, max_num_subint, result, abserr, qp);
        all_finite(&[("a", a), ("b", b)])?;
        let f = f.checked()?;
        let wave = wave(omega, wt_func)?;
        call.run(1, |integrator| integrator.oscillatory(f, a, b, wave))
    }
);

both_forms!(
    d01spc,
    d01apc,
    (a: f64, b: f64, alfa: f64, beta: f64, wt_func: c_int, epsabs: f64, epsrel: f64,
     max_num_subint: Integer, result: Out<f64>, abserr: Out<f64>, qp: *mut Progress),
    |f| {
        let call = Call::new(epsabs, epsrel, max_num_subint, result, abserr, qp);
        all_finite(&[("a", a), ("b", b)])?;
        let f = f.checked()?;
        if b <= a {
            return Err(Fault::new(Code::NE_2_REAL_ARG_LE, format!("b = {b:?}, but must exceed a = {a:?}")));
        }
        if !(choice::ALG..=choice::ALG_LOGA_LOGB).contains(&wt_func) {
            return Err(bad_choice("wt_func", wt_func));
        }
        let has = |logarithm| wt_func == logarithm || wt_func == choice::ALG_LOGA_LOGB;
        let lower = end_point(a, "alfa", alfa, has(choice::ALG_LOGA))?;
        let upper = end_point(b, "beta", beta, has(choice::ALG_LOGB))?;
        call.run(2, |integrator| integrator.end_singular(f, lower, upper))
    }
);

fn end_point(x: f64, name: &str, exponent: f64, logarithmic: bool) -> Result<EndPoint, Fault> {
    all_finite(&[(name, exponent)])?;
    if exponent <= -1.0 {
        return Err(Fault::new(
            Code::NE_REAL_ARG_LE,
            format!("{name} = {exponent:?}, but must exceed -1"),
        ));
    }
    Ok(EndPoint {
        x,
        exponent,
        logarithmic,
    })
}

both_forms!(
    d01sqc,
    d01aqc,
    (a: f64, b: f64, c: f64, epsabs: f64, epsrel: f64, max_num_subint: Integer, result:
     Out<f64>, abserr: Out<f64>, qp: *mut Progress),
    |f| {
        let call = Call::new(epsabs, epsrel, max_num_subint, result, abserr, qp);
        all_finite(&[("a", a), ("b", b), ("c", c)])?;
        let f = f.checked()?;
        if c == a || c == b {
            let message = format!("c = {c:?}, but must differ from a = {a:?} and b = {b:?}");
            return Err(Fault::new(Code::NE_2_REAL_ARG_EQ, message));
        }
        call.run(1, |integrator| integrator.principal_value(f, a, b, c))
    }
);
