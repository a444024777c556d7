//! Chapter D02: ordinary differential equations.
