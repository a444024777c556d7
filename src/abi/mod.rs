//! The boundary: the symbols that Fortran and C programs link against.
//!
//! An entry point checks its arguments, splits the workspace, calls a kernel and maps its outcome
//! to IFAIL. `docs/architecture.md` lists the rules that they all keep.
//!
//! # Safety
//! Every exported symbol has the same contract with its caller: each pointer argument points to a
//! value of the declared type, each array has at least its documented length, and each procedure
//! argument that the options make use of has the declared signature. The types in [`args`] and
//! those made by `callback!` are only ever created by such a call, and rely on that contract.

mod args;
mod callback;
mod declare;
mod dummy;
mod failure;
mod ifail;
mod last_message;
mod log;
mod units;

mod c;
mod d01;
mod d02;
mod fl90;
mod support;

/// What every file of entry points needs.
mod prelude {
    pub(crate) use super::args::*;
    pub(crate) use super::callback::callback;
    pub(crate) use super::declare::routine;
    pub(crate) use super::failure::*;
    pub(crate) use super::ifail::*;
}
