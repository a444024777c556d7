//! What the entry points over `quad::cubature` share: limits, and the meaning of its errors.

use crate::OutOfMemory;
use crate::abi::prelude::*;
use crate::quad::cubature::words::Words;
use crate::quad::cubature::{Bounds, CubatureError, Estimate};

/// Words on the stack for a copy of the limits.
const STACK_LIMITS: usize = 40;

callback!(
    /// Sets the limits C and D of variable J, from the variables before it in X.
    #[c_name = "quadode_region"]
    fn Region(ndim: *const Int, x: *const f64, j: *const Int, c: *mut f64, d: *mut f64);
);

impl Region {
    /// The range of `point[axis]`, as a closure. C and D keep their values from call to call, as a
    /// Fortran caller's variables would, for procedures that set them only when they change.
    pub(super) fn nested(self) -> impl FnMut(&mut [f64], usize) -> (f64, f64) {
        let (mut c, mut d) = (f64::NAN, f64::NAN);
        move |point, axis| {
            let (mut ndim, mut j) = (point.len() as Int, axis as Int + 1);
            // SAFETY: the pointers are to our own variables and to NDIM elements.
            unsafe {
                self.call(
                    &raw mut ndim,
                    point.as_mut_ptr(),
                    &raw mut j,
                    &raw mut c,
                    &raw mut d,
                )
            };
            (c, d)
        }
    }
}

/// Runs `body` on a copy of the box from A to B. A limit that is not finite is the failure `code`.
///
/// # Safety
/// Both arrays have `ndim` elements.
pub(super) unsafe fn with_bounds<R>(
    [a, b]: [InArray<f64>; 2],
    ndim: usize,
    code: Int,
    body: impl FnOnce(Bounds) -> Result<R, Failure>,
) -> Result<R, Failure> {
    let mut stack = [0.0; STACK_LIMITS];
    let mut copy = Words::zeros(&mut stack, 2 * ndim)?;
    let (lower, upper) = copy.split_at_mut(ndim);
    for (name, array, copy) in [("A", a, &mut *lower), ("B", b, &mut *upper)] {
        // SAFETY: as required above; the slice is only copied.
        copy.copy_from_slice(unsafe { array.slice(ndim) });
        for (i, limit) in copy.iter().enumerate() {
            require!(
                limit.is_finite(),
                code,
                "{name}({}) = {limit:?}, but must be finite",
                i + 1
            );
        }
    }
    body(Bounds::new(lower, upper).map_err(|error| explain(error, code))?)
}

/// A tolerance, or the failure `code` if it is negative or NaN.
pub(super) fn tolerance(name: &str, value: In<f64>, code: Int) -> Result<f64, Failure> {
    let value = value.get();
    require!(
        value >= 0.0,
        code,
        "{name} = {value:?}, but must be at least 0"
    );
    Ok(value)
}

/// The failure `code`, unless memory ran out.
pub(super) fn explain(error: CubatureError, code: Int) -> Failure {
    match error {
        CubatureError::OutOfMemory => OutOfMemory.into(),
        _ => failure!(code, "{error}"),
    }
}

/// What to report of a run. If it has no estimate the figures are NaN, so that a program that
/// ignores IFAIL cannot take them for a result.
pub(super) fn best_estimate(outcome: &Result<Estimate, CubatureError>) -> Estimate {
    use CubatureError::{EvaluationLimit, Roundoff, Singular};
    match outcome {
        Ok(estimate) | Err(EvaluationLimit(estimate) | Roundoff(estimate) | Singular(estimate)) => {
            *estimate
        }
        Err(_) => Estimate {
            value: f64::NAN,
            error: f64::NAN,
            evaluations: 0,
        },
    }
}

/// Stores zeros in `outputs` if the arguments were refused.
pub(super) fn or_zeros<T>(checked: Result<T, Failure>, outputs: &[Out<f64>]) -> Result<T, Failure> {
    checked.inspect_err(|_| outputs.iter().for_each(|output| output.set(0.0)))
}
