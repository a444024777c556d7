//! Everything but the vectors that an integration must remember: plain numbers, with no pointers.

use super::error::Error;
use super::formula::SPANS;
use super::options::{Algebra, Settings};

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub settings: Settings,
    pub algebra: Algebra,
    pub stage: Stage,
    pub phase: Phase,
    pub flags: Flags,
    pub counts: Statistics,
    pub sparse: SparseStatistics,

    /// The point reached.
    pub t: f64,
    /// The point of the current request.
    pub t_trial: f64,
    /// The step being tried, or proposed.
    pub h: f64,
    /// The last successful step.
    pub h_used: f64,
    /// The step that the history is scaled by. It is `h_used` whenever the caller can look.
    pub h_history: f64,
    /// The distances from `t` back to the earlier mesh points.
    pub spans: [f64; SPANS],
    /// The degree of the history.
    pub order: usize,
    pub order_used: usize,
    pub next_order: usize,
    /// The steps still to be taken before the step or the order may rise.
    pub hold: usize,
    /// The steps for which the corrector is still to be solved more accurately than usual.
    pub strict_steps: usize,
    /// The most that the step may be multiplied by at its next change.
    pub growth_limit: f64,

    /// The formula's d in y' = (y - z)/(h d).
    pub d: f64,
    /// The h d of the factorised matrix, or zero if there is none.
    pub hd_matrix: f64,
    /// The step count at which the matrix is too old to keep.
    pub matrix_expiry: usize,
    /// The corrector's rate of convergence.
    pub rate: f64,
    /// The size of its last correction.
    pub last_size: f64,
    pub iteration: usize,
    /// The column, or group of columns, being worked on.
    pub column: usize,
    /// The least increment in a difference: as a multiple of the weight, and as it stands.
    pub least_increment: [f64; 2],
    /// A number that one phase leaves for the next.
    pub kept: f64,
    /// The step count from which the pattern may be probed again.
    pub next_probe: usize,

    /// The step count when the current call began.
    pub steps_before: usize,
    /// The failures, interruptions and restarts since the last successful step.
    pub failures: usize,
    pub interruptions: usize,
    pub restarts: usize,
    /// The reason for the last failure.
    pub setback: Setback,
    /// How often functional iteration has struggled.
    pub struggles: usize,
    pub warnings: usize,
    /// In the search for consistent values: the steps taken, and the halvings of a correction.
    pub small_steps: usize,
    pub halvings: usize,
    /// Why the monitor is being called.
    pub occasion: Occasion,

    /// The component with the largest weighted error.
    pub worst_component: usize,
    /// What the tolerances should be multiplied by.
    pub tolerance_factor: f64,
    /// How the last call ended. This alone need not outlive the call.
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The next call starts a new problem.
    #[default]
    New,
    Running,
    /// The next step starts afresh, from the values in the residual vector.
    RestartDue,
}

/// What the machine is waiting for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    #[default]
    Idle,
    /// A v, to tell the kinds of equation apart.
    MassRows,
    /// A v, to find the algebraic variables in a group of columns.
    MassColumns,
    /// The residual at the starting point.
    FirstResidual,
    /// The residual at an iterate of the search for consistent values.
    SearchResidual,
    /// The residual at the point where the pattern is probed.
    ProbeBase,
    /// What shows a column of the pattern.
    ProbeColumn,
    /// The residual at an iterate of the corrector.
    CorrectorResidual,
    /// A w, between the two solves of a blended formula.
    BlendMass,
    /// The residual with a group of variables perturbed.
    Difference,
    /// The caller's matrix, or a column of it.
    Analytic,
    /// A e, for Petzold's error test.
    FilterMass,
    /// The caller has been told of a failed step.
    Rejected,
    Monitor,
    /// The residual that the monitor asked for.
    MonitorResidual,
    /// A v, for the first and the second projection in the test of the index.
    FirstProjection,
    SecondProjection,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flags {
    /// Consistent initial values are being sought.
    pub searching: bool,
    /// The matrix was formed for the current attempt.
    pub matrix_is_fresh: bool,
    pub pattern_is_due: bool,
    pub mass_columns_are_due: bool,
    /// Some row of A is neither zero nor that of the identity.
    pub has_implicit_equations: bool,
    pub has_algebraic_equations: bool,
    /// Some algebraic variable has not been seen in an algebraic equation.
    pub has_hidden_variables: bool,
    /// A relative tolerance is so small that the weights could fall below the rounding error.
    pub tolerance_is_tight: bool,
    /// Rows of A share a column, so the hidden variables must be confirmed with the next matrix.
    pub index_test_is_due: bool,
}

/// Why a step was not accepted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Setback {
    #[default]
    ErrorTest,
    Convergence,
    Singular,
    Refused,
    NotFinite,
}

impl From<Setback> for Error {
    fn from(setback: Setback) -> Self {
        match setback {
            Setback::ErrorTest => Self::ErrorTest,
            Setback::Convergence => Self::Convergence,
            Setback::Singular => Self::Singular,
            Setback::Refused => Self::Refused,
            Setback::NotFinite => Self::NotFinite,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Occasion {
    #[default]
    Accepted,
    RepeatedFailure,
    Interrupted,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ending {
    /// The point that the returned solution belongs to.
    pub t: f64,
    pub error: Option<Error>,
}

/// The work done since the start of a problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Successful steps.
    pub steps: usize,
    /// Evaluations of the equations or of the mass matrix's product, those for Jacobians included.
    pub evaluations: usize,
    /// Iteration matrices formed and factorised.
    pub factorisations: usize,
    /// Iterations of Newton's method.
    pub iterations: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SparseStatistics {
    /// The most storage that has been needed.
    pub reals: usize,
    pub integers: usize,
    pub entries: usize,
    /// The evaluations that a Jacobian takes.
    pub groups: usize,
    pub blocks: usize,
    pub growth: usize,
}
