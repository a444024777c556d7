//! A routine's failure: its IFAIL value and its message, with the checks that most often make one.

use super::args::{In, Int};
use crate::OutOfMemory;

/// IFAIL after a failed allocation.
pub const NO_MEMORY: Int = -999;
/// IFAIL after a panic, which is a bug in this library.
pub const INTERNAL_ERROR: Int = -99;

/// How a routine ended.
pub type Status = Result<(), Failure>;

/// An error exit.
#[derive(Debug)]
pub struct Failure {
    /// The documented value of IFAIL.
    pub code: Int,
    /// What went wrong, with the actual values. It is folded to the record length when printed.
    pub message: String,
}

impl From<OutOfMemory> for Failure {
    fn from(error: OutOfMemory) -> Self {
        failure!(NO_MEMORY, "{error}")
    }
}

/// `failure!(code, format, arguments...)`. Format reals with `{:?}`, which is short at any scale.
macro_rules! failure {
    ($code:expr, $($message:tt)+) => {
        $crate::abi::failure::Failure::new($code, format_args!($($message)+))
    };
}

/// `require!(condition, code, format, arguments...)` returns that failure unless the condition
/// holds. State what must be true, so that NaN fails the test.
macro_rules! require {
    ($condition:expr, $code:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::abi::failure::failure!($code, $($message)+));
        }
    };
}

pub(crate) use {failure, require};

impl Failure {
    #[cold]
    #[inline(never)]
    pub fn new(code: Int, message: std::fmt::Arguments<'_>) -> Self {
        let message = message.to_string();
        Self { code, message }
    }
}

impl In<Int> {
    /// The argument as a count, or the failure `code` if it is below `least`.
    #[inline]
    pub fn at_least(self, name: &str, least: usize, code: Int) -> Result<usize, Failure> {
        let value = self.get();
        match usize::try_from(value) {
            Ok(count) if count >= least => Ok(count),
            _ => Err(too_small(name, value, least, code)),
        }
    }

    /// The argument as a count, or the failure `code` if it is outside `least..=most`.
    #[inline]
    pub fn between(
        self,
        name: &str,
        least: usize,
        most: usize,
        code: Int,
    ) -> Result<usize, Failure> {
        let value = self.get();
        match usize::try_from(value) {
            Ok(count) if (least..=most).contains(&count) => Ok(count),
            _ => Err(failure!(
                code,
                "{name} = {value}, but must be from {least} to {most}"
            )),
        }
    }
}

impl In<f64> {
    /// The argument, or the failure `code` if it is NaN or infinite.
    #[inline]
    pub fn finite(self, name: &str, code: Int) -> Result<f64, Failure> {
        finite(name, self.get(), code)
    }
}

/// `value`, or the failure `code` if it is NaN or infinite.
#[inline]
pub fn finite(name: &str, value: f64, code: Int) -> Result<f64, Failure> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(not_finite(name, value, code))
    }
}

// Out of line and by value, so that a check that passes does not first lay out its message.

#[cold]
#[inline(never)]
fn too_small(name: &str, value: Int, least: usize, code: Int) -> Failure {
    failure!(code, "{name} = {value}, but must be at least {least}")
}

#[cold]
#[inline(never)]
fn not_finite(name: &str, value: f64, code: Int) -> Failure {
    failure!(code, "{name} = {value:?}, but must be finite")
}
