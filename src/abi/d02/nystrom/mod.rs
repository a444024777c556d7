//! The Runge-Kutta-Nystrom suite. All its state is in RWORK, T, Y, YP and YDP.

mod integrate;
mod results;
mod setup;
mod workspace;

/// IFAIL for a bad argument or order of calls, in all four routines.
const BAD_INPUT: crate::abi::prelude::Int = 1;
