//! The integrators for stiff and implicit systems: sub-chapter D02M-N, and the D02E drivers.

mod algebra;
mod arguments;
mod enquiry;
mod forward;
mod interpolation;
mod layout;
mod method;
mod monitor;
mod norm;
mod packing;
mod procedures;
mod report;
mod reverse;
mod serve;
mod session;
mod simple;

use crate::abi::prelude::*;

/// IFAIL for an illegal argument, in every routine here.
const BAD_INPUT: Int = 1;

/// Checks NEQ and NEQMAX, and returns them.
fn sizes(neq: In<Int>, neqmax: In<Int>) -> Result<(usize, usize), Failure> {
    let n = neq.at_least("NEQ", 1, BAD_INPUT)?;
    Ok((n, neqmax.at_least("NEQMAX", n, BAD_INPUT)?))
}
