//! Chapter D02: ordinary differential equations.
mod nystrom;
