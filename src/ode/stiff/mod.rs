//! Stiff and implicit initial value problems: y' = g(t, y), and A(t, y) y' = g(t, y) where A may be
//! singular.
//!
//! A [`Solver`] varies its step and its order within one of three [`Method`]s, and solves its linear
//! equations in the [`Structure`] that the Jacobian has.
//!
//! ```
//! use quadode::ode::stiff::{Options, Solver};
//!
//! // Robertson's chemical kinetics.
//! let rates = |_t: f64, y: &[f64], slope: &mut [f64]| {
//!     slope[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
//!     slope[2] = 3e7 * y[1] * y[1];
//!     slope[1] = -slope[0] - slope[2];
//! };
//! let mut solver = Solver::explicit(rates, 0.0, &[1.0, 0.0, 0.0], Options::new(1e-8, 1e-12))?;
//! let y = solver.advance_to(10.0)?;
//! assert!((y[0] - 0.841_37).abs() < 1e-6);
//! # Ok::<(), quadode::ode::stiff::Error>(())
//! ```

mod blend;
mod consistent;
mod corrector;
mod differences;
mod error;
mod formula;
pub(crate) mod history;
mod index;
mod jacobian;
pub(crate) mod machine;
pub(crate) mod matrix;
pub(crate) mod monitor;
pub(crate) mod options;
mod pattern;
mod rejection;
mod selection;
mod solver;
mod solver_options;
mod start;
pub(crate) mod state;
mod step;
pub(crate) mod stepper;
pub(crate) mod structure;
mod task;
pub(crate) mod vector;
mod weights;

pub use error::Error;
pub use options::{Method, Norm};
pub use solver::Solver;
pub use solver_options::{Options, Structure};
pub use state::Statistics;
