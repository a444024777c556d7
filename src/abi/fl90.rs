//! The library's half of the Fortran 90 module `nag_quad_1d`, whose own half is in
//! `include/modules/`. The two structures here are mirrored there.
//!
//! # Safety
//! Only that module calls these functions, with valid pointers.

use super::log;
use crate::quad::adaptive::*;
use crate::quad::tabulated::{self, TableError};
use std::ffi::{c_int, c_void};
use std::panic::{self, AssertUnwindSafe};
use std::slice;

const SUBDIVISION_LIMIT: c_int = 201;
const ROUNDOFF: c_int = 202;
const BAD_BEHAVIOUR: c_int = 203;
const EXTRAPOLATION_STALLED: c_int = 204;
const DIVERGENT: c_int = 205;
const BAD_VALUE: c_int = 301;
const BAD_SHAPE: c_int = 302;
const INCONSISTENT_SHAPES: c_int = 303;
const NO_MEMORY: c_int = 320;
const INTERNAL_ERROR: c_int = 399;

const MESSAGE_LENGTH: usize = 240;

/// Which of the module's procedures was called.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
#[allow(dead_code)] // Fortran makes the values.
enum Weight {
    None,
    Trigonometric,
    EndSingular,
    Hilbert,
}

impl Weight {
    fn procedure(self) -> &'static str {
        match self {
            Self::None => "nag_quad_1d_gen",
            Self::Trigonometric => "nag_quad_1d_wt_trig",
            Self::EndSingular => "nag_quad_1d_wt_end_sing",
            Self::Hilbert => "nag_quad_1d_wt_hilb",
        }
    }
}

#[repr(C)]
struct Request {
    a: f64,
    b: f64,
    abs_acc: f64,
    rel_acc: f64,
    /// Omega; alpha and beta; or c.
    parameters: [f64; 2],
    rule: i64,
    max_num_subint: i64,
    /// Negative if the argument is absent.
    break_point_count: i64,
    weight: Weight,
    letter: u8,
}

#[repr(C)]
struct Reply {
    result: f64,
    error: f64,
    subintervals: i64,
    evaluations: i64,
    code: c_int,
    message: [u8; MESSAGE_LENGTH],
}

/// An error code and its message.
type Fault = (c_int, String);

type Evaluate = unsafe extern "C" fn(context: *mut c_void, n: i64, x: *const f64, values: *mut f64);
/// Takes a copy of the `n` subintervals' starts, values and errors. False if it has no memory.
type Keep = unsafe extern "C" fn(context: *mut c_void, n: i64, rows: *const [f64; 3]) -> bool;

fn ensure(holds: bool, message: impl FnOnce() -> String) -> Result<(), Fault> {
    holds.then_some(()).ok_or_else(|| (BAD_VALUE, message()))
}

impl Request {
    fn integrator(&self) -> Result<Integrator, Fault> {
        let Self {
            a,
            b,
            abs_acc,
            rel_acc,
            max_num_subint,
            ..
        } = *self;
        ensure(a.is_finite() && b.is_finite(), || {
            format!("a = {a:?} and b = {b:?}, but both must be finite")
        })?;
        let is_valid = |accuracy: f64| accuracy.is_finite() && accuracy >= 0.0;
        ensure(
            is_valid(abs_acc) && is_valid(rel_acc) && abs_acc.max(rel_acc) > 0.0,
            || {
                format!(
                    "abs_acc = {abs_acc:?} and rel_acc = {rel_acc:?}, but neither may be negative, nor both zero"
                )
            },
        )?;
        let least = if self.weight == Weight::None { 1 } else { 2 };
        ensure(max_num_subint >= least, || {
            format!("max_num_subint = {max_num_subint}, but must be at least {least}")
        })?;
        let mut integrator = Integrator::new(Tolerance {
            absolute: abs_acc,
            relative: rel_acc,
        });
        integrator.max_subintervals = usize::try_from(max_num_subint).unwrap_or(usize::MAX);
        Ok(integrator)
    }

    fn integrate(
        &self,
        integrator: &mut Integrator,
        f: impl Integrand,
        points: &[f64],
    ) -> Result<Result<Integral, Error>, Fault> {
        let Self {
            a,
            b,
            parameters: [first, second],
            ..
        } = *self;
        let letter = char::from(self.letter);
        Ok(match (self.weight, letter.to_ascii_lowercase()) {
            (Weight::None, _) => integrator.piecewise(f, a, b, points, self.rule(points)?),
            (Weight::Trigonometric, 'c') => integrator.oscillatory(f, a, b, Wave::Cosine(first)),
            (Weight::Trigonometric, 's') => integrator.oscillatory(f, a, b, Wave::Sine(first)),
            (Weight::Trigonometric, _) => {
                return Err((
                    BAD_VALUE,
                    format!("trig_wt = {letter:?}, but must be C or S"),
                ));
            }
            (Weight::EndSingular, logarithms @ ('n' | 'l' | 'u' | 'b')) => {
                let end = |x, exponent, side| EndPoint {
                    x,
                    exponent,
                    logarithmic: [side, 'b'].contains(&logarithms),
                };
                integrator.end_singular(f, end(a, first, 'l'), end(b, second, 'u'))
            }
            (Weight::EndSingular, _) => {
                return Err((
                    BAD_VALUE,
                    format!("log_wt = {letter:?}, but must be N, L, U or B"),
                ));
            }
            (Weight::Hilbert, _) => integrator.principal_value(f, a, b, first),
        })
    }

    /// Checks the options of `nag_quad_1d_gen`.
    fn rule(&self, points: &[f64]) -> Result<KronrodRule, Fault> {
        if self.break_point_count == 0 {
            return Err((BAD_SHAPE, "brk_pts has no elements".into()));
        }
        let range = self.a.min(self.b)..=self.a.max(self.b);
        for (i, point) in (1..).zip(points) {
            ensure(range.contains(point), || {
                format!("brk_pts({i}) = {point:?}, but must lie between a and b")
            })?;
        }
        let rule = (1..)
            .zip(KronrodRule::ALL)
            .find(|&(number, _)| number == self.rule);
        rule.map(|(_, rule)| rule).ok_or_else(|| {
            (
                BAD_VALUE,
                format!("rule = {}, but must be from 1 to 6", self.rule),
            )
        })
    }

    fn explain(&self, error: &Error) -> Fault {
        let Self {
            a,
            b,
            parameters: [first, second],
            max_num_subint,
            ..
        } = *self;
        let code = match error.cause {
            Cause::Limit => {
                return (
                    SUBDIVISION_LIMIT,
                    format!("max_num_subint = {max_num_subint}, and {error}"),
                );
            }
            Cause::InvalidArgument(_) => {
                let others = match self.weight {
                    Weight::None => format!("max_num_subint = {max_num_subint}"),
                    Weight::Trigonometric => format!("omega = {first:?}"),
                    Weight::EndSingular => format!("alpha = {first:?}, beta = {second:?}"),
                    Weight::Hilbert => format!("c = {first:?}"),
                };
                return (
                    BAD_VALUE,
                    format!("a = {a:?}, b = {b:?}, {others}, but {error}"),
                );
            }
            Cause::Roundoff => ROUNDOFF,
            Cause::ExtrapolationStalled => EXTRAPOLATION_STALLED,
            Cause::Divergent => DIVERGENT,
            Cause::OutOfMemory => NO_MEMORY,
            _ => BAD_BEHAVIOUR,
        };
        (code, error.to_string())
    }

    /// The partition's starts, values and errors, in order from `a` to `b`.
    fn rows(&self, subintervals: &[Subinterval]) -> Option<Vec<[f64; 3]>> {
        let mut rows = Vec::new();
        rows.try_reserve_exact(subintervals.len()).ok()?;
        rows.extend(
            subintervals
                .iter()
                .map(|part| [part.start, part.value, part.error]),
        );
        rows.sort_unstable_by(|p, q| {
            if self.a < self.b {
                p[0].total_cmp(&q[0])
            } else {
                q[0].total_cmp(&p[0])
            }
        });
        Some(rows)
    }
}

/// Runs `body` on a cleared reply, and records how it ended.
fn answer(procedure: &'static str, body: impl FnOnce(&mut Reply) -> Result<(), Fault>) -> Reply {
    let mut reply = Reply {
        result: 0.0,
        error: 0.0,
        subintervals: 0,
        evaluations: 0,
        code: 0,
        message: [b' '; MESSAGE_LENGTH],
    };
    let watch = log::Watch::begin(procedure);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| body(&mut reply)));
    let fault = outcome
        .unwrap_or_else(|_| Err((INTERNAL_ERROR, "this is a bug in quadode".into())))
        .err();
    if let Some(watch) = watch {
        watch.end(
            fault
                .as_ref()
                .map(|(code, message)| (format!("code {code}"), message.as_str())),
        );
    }
    if let Some((code, message)) = fault {
        reply.code = code;
        reply
            .message
            .iter_mut()
            .zip(message.bytes())
            .for_each(|(place, byte)| *place = byte);
    }
    reply
}

#[unsafe(no_mangle)]
unsafe extern "C" fn quadode_fl90_adaptive(
    request: &Request,
    break_points: *const f64,
    evaluate: Evaluate,
    keep: Option<Keep>,
    context: *mut c_void,
    reply: *mut Reply,
) {
    let points = match usize::try_from(request.break_point_count) {
        // SAFETY: the module passes its own copy of this many points.
        Ok(count @ 1..) => unsafe { slice::from_raw_parts(break_points, count) },
        _ => &[],
    };
    let f = Batched(|x: &[f64], values: &mut [f64]| {
        // SAFETY: both arrays have this length.
        unsafe { evaluate(context, x.len() as i64, x.as_ptr(), values.as_mut_ptr()) };
        log::note(1, values);
    });
    let answer = answer(request.weight.procedure(), |reply| {
        let mut integrator = request.integrator()?;
        let outcome = request.integrate(&mut integrator, f, points)?;
        if let Err(
            error @ Error {
                cause: Cause::InvalidArgument(_),
                ..
            },
        ) = outcome
        {
            return Err(request.explain(&error));
        }
        let integral = outcome.unwrap_or_else(|error| error.best);
        (reply.result, reply.error) = (integral.value, integral.error);
        reply.evaluations = integral.evaluations as i64;
        reply.subintervals = integrator.subintervals().len() as i64;
        if let Some(keep) = keep {
            let rows = request.rows(integrator.subintervals());
            // SAFETY: there are this many rows.
            let is_kept = rows
                .is_some_and(|rows| unsafe { keep(context, reply.subintervals, rows.as_ptr()) });
            is_kept
                .then_some(())
                .ok_or((NO_MEMORY, "subint_info cannot be allocated".to_string()))?;
        }
        outcome.map(drop).map_err(|error| request.explain(&error))
    });
    // SAFETY: the module's contract.
    unsafe { reply.write(answer) };
}

#[unsafe(no_mangle)]
unsafe extern "C" fn quadode_fl90_data(
    x: *const f64,
    n: i64,
    y: *const f64,
    y_count: i64,
    reply: *mut Reply,
) {
    let answer = answer("nag_quad_1d_data", |reply| {
        if n < 4 {
            return Err((
                BAD_SHAPE,
                format!("x has {n} elements, but needs at least 4"),
            ));
        }
        if y_count != n {
            return Err((
                INCONSISTENT_SHAPES,
                format!("x has {n} elements, but y has {y_count}"),
            ));
        }
        // SAFETY: both arrays have `n` elements.
        let [x, y] = [x, y].map(|start| unsafe { slice::from_raw_parts(start, n as usize) });
        let integral = tabulated::integrate(x, y).map_err(|error| {
            let (i, fault) = match error {
                TableError::NotMonotonic(i) => (i, "x changes direction"),
                TableError::Repeated(i) => (i, "x repeats"),
                TableError::NotFinite(i) => (i, "the data are not finite"),
                _ => return (BAD_VALUE, error.to_string()),
            };
            (
                BAD_VALUE,
                format!(
                    "{fault} at x({0}) = {1:?}, y({0}) = {2:?}",
                    i + 1,
                    x[i],
                    y[i]
                ),
            )
        })?;
        (reply.result, reply.error) = (integral.value, integral.correction);
        Ok(())
    });
    // SAFETY: the module's contract.
    unsafe { reply.write(answer) };
}
