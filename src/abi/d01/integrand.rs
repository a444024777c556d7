//! The integrand of the one-dimensional routines.

use crate::abi::prelude::*;

callback!(
    /// A function of one variable.
    #[c_name = "quadode_integrand"]
    fn Integrand(x: *const f64) -> f64;
);

impl Integrand {
    /// The value at `x`. The function gets a copy, since some overwrite their argument.
    #[inline(always)]
    pub(in crate::abi) fn at(self, mut x: f64) -> f64 {
        // SAFETY: the pointer is to a local.
        unsafe { self.call(&raw mut x) }
    }
}
