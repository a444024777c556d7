//! The choices that define an integration.

use crate::linalg::sparse;

/// A family of multistep formulas. The order varies from step to step within the family.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Backward differentiation formulas of orders 1 to 5, with constant coefficients: the history
    /// is interpolated when the step changes.
    #[default]
    Bdf,
    /// Skeel and Kong's blends of the Adams-Moulton and backward differentiation formulas, with 1
    /// to 11 steps. They cost more a step, but are stable much nearer to the imaginary axis.
    Blend,
    /// Backward differentiation formulas of orders 1 to 5 on the actual mesh, in the
    /// fixed-leading-coefficient form of DASSL.
    FixedLeadingCoefficient,
}

impl Method {
    /// The highest degree of the polynomial that the method keeps.
    pub const fn highest_order(self) -> usize {
        match self {
            Self::Bdf | Self::FixedLeadingCoefficient => 5,
            Self::Blend => 11,
        }
    }

    /// The vectors of history that the method needs, for orders up to `max_order`.
    pub(crate) const fn history_columns(self, max_order: usize) -> usize {
        match self {
            Self::Bdf | Self::FixedLeadingCoefficient => max_order + 1,
            Self::Blend => max_order + 3,
        }
    }
}

/// How the weighted errors of the components are combined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Norm {
    /// The square root of the mean of their squares.
    #[default]
    RootMeanSquare,
    /// The largest in size.
    Maximum,
}

/// The method, and the limits on its steps.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub method: Method,
    pub max_order: usize,
    pub norm: Norm,
    /// Start with functional iteration, and change to Newton's method if that struggles.
    pub functional: bool,
    /// Use Petzold's error test.
    pub filtered: bool,
    pub control: StepControl,
    pub t_critical: f64,
    /// Zero stands for no limit, here and in the next three.
    pub h_min: f64,
    pub h_max: f64,
    pub first_step: f64,
    pub max_steps: usize,
    /// How often a step too small to change t is reported.
    pub max_warnings: usize,
}

impl Settings {
    pub fn new(method: Method) -> Self {
        Self {
            method,
            max_order: method.highest_order(),
            ..Self::default()
        }
    }
}

/// The constants of the choice of step and order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StepControl {
    /// The most that the step may be multiplied by: after a failure,
    pub growth_after_failure: f64,
    /// in the ordinary way,
    pub growth: f64,
    /// and at its first change.
    pub first_growth: f64,
    /// What the step that the error allows is divided by: for the same order,
    pub same_order_bias: f64,
    /// for the one below,
    pub lower_order_bias: f64,
    /// and for the one above.
    pub higher_order_bias: f64,
}

impl Default for StepControl {
    fn default() -> Self {
        Self {
            growth_after_failure: 2.0,
            growth: 10.0,
            first_growth: 1000.0,
            same_order_bias: 1.2,
            lower_order_bias: 1.3,
            higher_order_bias: 1.4,
        }
    }
}

/// How the iteration matrix is stored and where it comes from.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Algebra {
    pub storage: Storage,
    /// The caller supplies the matrix; otherwise it comes from differences.
    pub analytic: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Storage {
    #[default]
    Dense,
    Banded {
        lower: usize,
        upper: usize,
    },
    Sparse {
        options: sparse::Options,
        /// If the pattern is to be found by probing, the size below which an element is zero.
        probe_threshold: Option<f64>,
    },
}

/// The size below which a probed element is zero, unless the caller has another.
pub(crate) const PROBE_THRESHOLD: f64 = 100.0 * crate::UNIT_ROUNDOFF;
