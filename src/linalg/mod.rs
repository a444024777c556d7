//! Matrix factorisations on borrowed slices.
//!
//! Each one overwrites the matrix with its factors, and keeps no state outside the slices that it is
//! given, so a copy of those slices is a copy of the factorisation.

pub mod banded;
pub mod dense;
mod index;
pub(crate) mod least_squares;
mod pivot;
pub(crate) mod rank;
pub mod sparse;
pub(crate) mod staircase;
pub(crate) mod svd;
mod vector;

pub use index::Index;
pub use pivot::FactorError;
