//! Matrix factorisations on borrowed slices.
