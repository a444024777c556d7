//! What the shooting routines share: their unknown parameters, tolerances and messages.

use super::{finite_copy, positive, update};
use crate::abi::prelude::*;
use crate::memory::{OutOfMemory, try_copy, try_vec};
use crate::ode::boundary::shooting::Error;

callback!(
    /// Stores the solution at the first and second ends of the range, for the parameters p.
    #[c_name = "quadode_end_values"]
    fn ParametricEnds(first: *mut f64, second: *mut f64, p: *const f64);
);

/// A copy of the array `name`, whose elements must be positive.
pub(super) fn tolerances(name: &str, values: &[f64]) -> Result<Vec<f64>, Failure> {
    if let Some(i) = values
        .iter()
        .position(|value| !(value.is_finite() && *value > 0.0))
    {
        positive(&format!("{name}({})", i + 1), values[i])?;
    }
    Ok(try_copy(values)?)
}

/// The message for `error`, in which `name` gives a parameter the caller's name for it.
pub(super) fn describe(error: &Error, name: impl Fn(usize) -> String) -> String {
    match *error {
        Error::IdleParameter(j) => format!("the residuals do not depend on {}", name(j)),
        Error::Integration(ref stop) => match stop.perturbed {
            Some(j) => format!("with {} perturbed for the Jacobian, {error}", name(j)),
            None => error.to_string(),
        },
        _ => error.to_string(),
    }
}

/// Room for the solution at M1 points, or none if M1 is 1.
pub(super) fn table(n: usize, m1: usize) -> Result<Vec<f64>, OutOfMemory> {
    try_vec(0.0, if m1 > 1 { n.saturating_mul(m1) } else { 0 })
}

/// The caller's array of parameters, which procedures may read through COMMON, and the copy that they
/// get as an argument.
pub(super) struct Parameters {
    array: Array<f64>,
    copy: Vec<f64>,
}

impl Parameters {
    /// Returns the first estimates too.
    ///
    /// # Safety
    /// The array has `len` elements.
    pub unsafe fn new(
        name: &str,
        array: Array<f64>,
        len: usize,
    ) -> Result<(Self, Vec<f64>), Failure> {
        // SAFETY: as required above; the slice is only copied.
        let copy = finite_copy(name, unsafe { array.slice_mut(len) }, None)?;
        Ok((
            Self {
                array,
                copy: try_copy(&copy)?,
            },
            copy,
        ))
    }

    pub fn publish(&self, values: &[f64]) {
        // SAFETY: the array is as long as the copy.
        unsafe { update(self.array, &values[..self.copy.len()]) }
    }

    /// A writable copy of `values`, valid until the next use of `self`.
    pub fn lend(&mut self, values: &[f64]) -> *mut f64 {
        self.copy.copy_from_slice(values);
        self.copy.as_mut_ptr()
    }
}
