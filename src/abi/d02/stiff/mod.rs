//! The integrators for stiff and implicit systems: sub-chapter D02M-N, and the D02E drivers.

mod arguments;
mod enquiry;
mod forward;
mod interpolation;
mod layout;
mod procedures;
mod report;
mod reverse;
mod setup;
mod simple;

use crate::abi::args::Int;

/// IFAIL for an illegal argument, in every routine here.
const BAD_INPUT: Int = 1;
