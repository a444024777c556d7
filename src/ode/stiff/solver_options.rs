//! What a Rust program can ask of a [`Solver`](super::Solver), and the checks on it.

use super::error::Error;
use super::options::{Method, Norm, PROBE_THRESHOLD, Settings, Storage};
use crate::linalg::sparse;

/// Where the Jacobian, and the matrix A of an implicit system, may have nonzero elements.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Structure {
    /// Anywhere.
    #[default]
    Dense,
    /// Within a band.
    Banded {
        /// The number of diagonals below the main one.
        lower: usize,
        /// The number above it.
        upper: usize,
    },
    /// On the diagonal, and in the rows listed for each column, counted from 0.
    Sparse(Vec<Vec<usize>>),
    /// In a few places, which the solver finds with one evaluation for each column.
    Probed,
}

/// How to integrate. Start from [`Options::new`], and change the fields that matter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The relative tolerance: one, or one for each component. A step's local errors are divided
    /// by `relative * |y| + absolute`, and their norm must not exceed 1.
    pub relative: Vec<f64>,
    /// The absolute tolerance, likewise.
    pub absolute: Vec<f64>,
    /// That norm.
    pub norm: Norm,
    /// The formulas.
    pub method: Method,
    /// A lower limit on the order than the method's own.
    pub max_order: Option<usize>,
    /// The structure of the Jacobian, which is formed by differences.
    pub structure: Structure,
    /// Tests the part of the error that later steps inherit, and allows the rest to be ten times
    /// the tolerance. Petzold's test suits systems with algebraic equations.
    pub petzold_test: bool,
    /// The size of the first step, if it is not to be chosen automatically.
    pub first_step: Option<f64>,
    /// The size of the longest step.
    pub max_step: Option<f64>,
    /// The most steps that one call may take.
    pub max_steps: Option<usize>,
    /// A point beyond which the equations must not be evaluated.
    pub barrier: Option<f64>,
}

impl Options {
    /// The backward differentiation formulas with a dense matrix, at these tolerances.
    pub fn new(relative: f64, absolute: f64) -> Self {
        Self {
            relative: vec![relative],
            absolute: vec![absolute],
            norm: Norm::default(),
            method: Method::default(),
            max_order: None,
            structure: Structure::default(),
            petzold_test: false,
            first_step: None,
            max_step: None,
            max_steps: None,
            barrier: None,
        }
    }

    pub(super) fn settings(&self, n: usize) -> Result<Settings, Error> {
        let is_size = |size: &f64| size.is_finite() && *size >= 0.0;
        for tolerances in [&self.relative, &self.absolute] {
            require(
                tolerances.len() == 1 || tolerances.len() == n,
                "there must be one tolerance of each kind, or one for each component",
            )?;
            require(
                tolerances.iter().all(is_size),
                "the tolerances must be finite and not negative",
            )?;
        }
        let highest = self.method.highest_order();
        let max_order = self.max_order.unwrap_or(highest);
        require(
            (1..=highest).contains(&max_order),
            "the method has no such order",
        )?;
        let mut steps = self.first_step.iter().chain(&self.max_step);
        require(
            steps.all(|h| is_size(h) && *h > 0.0),
            "the sizes of steps must be positive and finite",
        )?;
        require(
            self.max_steps != Some(0),
            "at least one step must be allowed",
        )?;
        require(
            self.barrier.is_none_or(f64::is_finite),
            "the barrier must be finite",
        )?;
        Ok(Settings {
            max_order,
            norm: self.norm,
            filtered: self.petzold_test,
            t_critical: self.barrier.unwrap_or(0.0),
            h_max: self.max_step.unwrap_or(0.0),
            first_step: self.first_step.unwrap_or(0.0),
            max_steps: self.max_steps.unwrap_or(0),
            ..Settings::new(self.method)
        })
    }

    pub(super) fn storage(&self, n: usize) -> Result<Storage, Error> {
        let sparse = |probe_threshold| Storage::Sparse {
            options: sparse::Options::default(),
            probe_threshold,
        };
        Ok(match &self.structure {
            Structure::Dense => Storage::Dense,
            &Structure::Banded { lower, upper } => Storage::Banded {
                lower: lower.min(n - 1),
                upper: upper.min(n - 1),
            },
            Structure::Sparse(columns) => {
                let fits = columns.len() == n && columns.iter().flatten().all(|&row| row < n);
                require(
                    fits,
                    "the pattern must be that of a square matrix as large as the system",
                )?;
                sparse(None)
            }
            Structure::Probed => sparse(Some(PROBE_THRESHOLD)),
        })
    }
}

pub(super) fn require(condition: bool, text: &'static str) -> Result<(), Error> {
    condition.then_some(()).ok_or(Error::Invalid(text))
}
