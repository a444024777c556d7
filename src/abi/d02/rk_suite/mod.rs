//! The Runge-Kutta suite D02P.

mod integrate;
mod results;
mod runs;
mod setup;

use super::procedures::Derivatives;
use crate::abi::prelude::*;

/// IFAIL for a bad argument or order of calls, in all seven routines.
const BAD_INPUT: Int = 1;

/// F as a kernel's right-hand side, which counts its calls.
fn counted(f: Derivatives, calls: &mut usize) -> impl FnMut(f64, &mut [f64], &mut [f64]) {
    // SAFETY: the kernel passes arrays of NEQ elements.
    let mut f = unsafe { f.rhs() };
    move |t, y, slope| {
        *calls += 1;
        f(t, y, slope);
    }
}
