//! The procedures that the multi-dimensional routines share.

use crate::abi::prelude::*;

callback!(
    /// A function of the NDIM variables in X.
    #[c_name = "quadode_multivariate"]
    fn Multivariate(ndim: *const Int, x: *const f64) -> f64;
);

impl Multivariate {
    /// The value at `point`, which must be a scratch copy: some functions overwrite it.
    #[inline(always)]
    pub(in crate::abi) fn at(self, point: &mut [f64]) -> f64 {
        // The length came from an INTEGER.
        let mut ndim = point.len() as Int;
        // SAFETY: the pointers are to a local and to NDIM elements.
        unsafe { self.call(&raw mut ndim, point.as_mut_ptr()) }
    }
}
