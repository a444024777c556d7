//! Where the integrator's state lies in the first 50 elements of RWORK, and in INFORM.
//!
//! Programs save these arrays, so a place keeps its meaning for as long as the tags keep their
//! version. Programs also read RWORK(10) and RWORK(15) to RWORK(20), and write RWORK(16) to
//! RWORK(18). Each set-up routine has a part of its own, so that they can come in either order.

use super::packing::{Code, Word, codes, part};
use crate::abi::prelude::*;
use crate::linalg::sparse;
use crate::ode::stiff::options::{Algebra, Storage};
use crate::ode::stiff::state::{Occasion, Phase, Setback, Stage, State};
use crate::ode::stiff::{Method, Norm};
use std::cell::Cell;

/// The elements of RWORK before its four vectors.
const SCALARS: usize = 50;
const INFORM_LENGTH: usize = 23;

/// Unlikely numbers, whose last two digits are the version of the layout.
const METHOD_TAG: f64 = 7_302_140_001.0;
const ALGEBRA_TAG: f64 = 7_302_141_001.0;
const INFORM_TAG: Int = 730_214_201;

/// The vectors of RWORK, in order.
#[derive(Clone, Copy)]
pub enum Vector {
    Weights,
    Correction,
    Residual,
    Kinds,
}

impl Vector {
    /// Where it starts, counted from 0.
    pub fn offset(self, neqmax: usize) -> usize {
        SCALARS + self as usize * neqmax
    }
}

/// The state, with what the boundary must remember about the arrays.
#[derive(Default)]
pub struct Record {
    pub state: State,
    /// NEQ and NEQMAX, in the last call of the integrator.
    pub n: usize,
    pub stride: usize,
    /// NWKJAC and NJCPVT, likewise.
    pub reals: usize,
    pub integers: usize,
}

/// What the linear algebra set-up leaves.
#[derive(Clone, Copy, Default)]
pub struct AlgebraRecord {
    /// 0 for full, 1 for banded, 2 for sparse.
    kind: usize,
    analytic: bool,
    block_triangular: bool,
    probes: bool,
    /// No integrator has seen this set-up yet.
    pub is_new: bool,
    pub n: usize,
    /// ML and MU, or U, ETA and SENS.
    parameters: [f64; 3],
}

codes! {
    Method { 0 => Self::Bdf, 1 => Self::Blend, 2 => Self::FixedLeadingCoefficient }
    Norm { 0 => Self::RootMeanSquare, 1 => Self::Maximum }
    Stage { 0 => Self::New, 1 => Self::Running, 2 => Self::RestartDue }
    Occasion { 0 => Self::Accepted, 1 => Self::RepeatedFailure, 2 => Self::Interrupted }
    Setback {
        0 => Self::ErrorTest, 1 => Self::Convergence, 2 => Self::Singular, 3 => Self::Refused,
        4 => Self::NotFinite,
    }
    Phase {
        0 => Self::Idle, 1 => Self::MassRows, 2 => Self::MassColumns, 3 => Self::FirstResidual,
        4 => Self::SearchResidual, 5 => Self::ProbeBase, 6 => Self::ProbeColumn,
        7 => Self::CorrectorResidual, 8 => Self::BlendMass, 9 => Self::Difference,
        10 => Self::Analytic, 11 => Self::FilterMass, 12 => Self::Rejected, 13 => Self::Monitor,
        14 => Self::MonitorResidual, 15 => Self::FirstProjection, 16 => Self::SecondProjection,
    }
}

part! {
    store_method, load_method, f64, |r: Record|
    reals {
        4 => r.state.settings.control.growth_after_failure,
        5 => r.state.settings.control.growth,
        6 => r.state.settings.control.first_growth,
        7 => r.state.settings.control.same_order_bias,
        8 => r.state.settings.control.lower_order_bias,
        9 => r.state.settings.control.higher_order_bias,
        11 => r.state.settings.t_critical,
        12 => r.state.settings.first_step,
        15 => r.state.h_used,
        16 => r.state.h,
        17 => r.state.settings.h_min,
        18 => r.state.settings.h_max,
        19 => r.state.t_trial,
        20 => r.state.d,
        29 => r.state.t,
        30 => r.state.h_history,
        31 => r.state.spans[0],
        32 => r.state.spans[1],
        33 => r.state.spans[2],
        34 => r.state.spans[3],
        35 => r.state.spans[4],
        36 => r.state.growth_limit,
        37 => r.state.hd_matrix,
        38 => r.state.rate,
        39 => r.state.last_size,
        40 => r.state.least_increment[0],
        41 => r.state.least_increment[1],
        42 => r.state.kept,
        43 => r.state.tolerance_factor,
    }
    codes {
        2 => [
            r.state.settings.method; 2,
            r.state.settings.max_order; 4,
            r.state.settings.norm; 1,
            r.state.settings.functional; 1,
            r.state.settings.filtered; 1,
        ],
        3 => [r.stride; 53],
        10 => [r.state.order_used; 4],
        13 => [r.state.settings.max_steps; 53],
        14 => [r.state.settings.max_warnings; 53],
        27 => [r.state.stage; 2, r.state.order; 4, r.state.next_order; 4, r.state.hold; 4, r.state.strict_steps; 8],
        28 => [r.n; 53],
        44 => [r.state.matrix_expiry; 53],
        45 => [r.state.next_probe; 53],
        46 => [r.state.steps_before; 53],
        47 => [
            r.state.flags.searching; 1,
            r.state.flags.matrix_is_fresh; 1,
            r.state.flags.pattern_is_due; 1,
            r.state.flags.mass_columns_are_due; 1,
            r.state.flags.has_implicit_equations; 1,
            r.state.flags.has_algebraic_equations; 1,
            r.state.flags.has_hidden_variables; 1,
            r.state.flags.tolerance_is_tight; 1,
            r.state.flags.index_test_is_due; 1,
        ],
        48 => [r.state.phase; 5, r.state.setback; 3, r.state.occasion; 2, r.state.iteration; 8],
        49 => [
            r.state.failures; 8,
            r.state.interruptions; 8,
            r.state.restarts; 8,
            r.state.struggles; 8,
            r.state.small_steps; 8,
            r.state.halvings; 8,
        ],
    }
}

part! {
    store_algebra, load_algebra, f64, |r: AlgebraRecord|
    reals { 24 => r.parameters[0], 25 => r.parameters[1], 26 => r.parameters[2] }
    codes {
        22 => [r.kind; 2, r.analytic; 1, r.block_triangular; 1, r.probes; 1, r.is_new; 1],
        23 => [r.n; 53],
    }
}

part! {
    store_counts, load_counts, Int, |r: Record|
    reals {}
    codes {
        2 => [r.state.counts.steps; 63],
        3 => [r.state.counts.evaluations; 63],
        4 => [r.state.counts.factorisations; 63],
        5 => [r.state.counts.iterations; 63],
        6 => [r.state.worst_component; 63],
        7 => [r.state.column; 63],
        8 => [r.state.warnings; 63],
        9 => [r.state.sparse.reals; 63],
        10 => [r.state.sparse.integers; 63],
        11 => [r.state.sparse.entries; 63],
        12 => [r.state.sparse.groups; 63],
        13 => [r.state.sparse.blocks; 63],
        14 => [r.state.sparse.growth; 63],
        15 => [r.reals; 63],
        16 => [r.integers; 63],
    }
}

/// The scalars of RWORK.
#[derive(Clone, Copy)]
pub struct Scalars<'a>(&'a [Cell<f64>; SCALARS]);

impl Scalars<'_> {
    const METHOD_TAG_AT: usize = 0;
    const ALGEBRA_TAG_AT: usize = 20;

    /// # Safety
    /// The argument is an RWORK.
    pub unsafe fn of(rwork: Array<f64>) -> Self {
        // SAFETY: RWORK is longer than this.
        Self(
            unsafe { rwork.cells(SCALARS) }
                .try_into()
                .expect("the length is right"),
        )
    }

    pub fn store(self, record: &Record) {
        self.0[Self::METHOD_TAG_AT].set(METHOD_TAG);
        store_method(record, self.0);
    }

    /// The record without its counts or its algebra, or else the failure `code`.
    #[inline]
    pub fn load(self, code: Int) -> Result<Record, Failure> {
        self.try_load().ok_or_else(|| self.unreadable(code))
    }

    #[cold]
    fn unreadable(self, code: Int) -> Failure {
        const VERSIONS: u64 = 100;
        let (found, known) = (self.0[Self::METHOD_TAG_AT].get(), METHOD_TAG.unpack());
        let mut tags = known + 1..known.next_multiple_of(VERSIONS);
        match tags.find(|&tag| found.same(f64::pack(tag))) {
            Some(tag) => failure!(
                code,
                "RWORK has version {} of the layout, but this release reads only up to version {}",
                tag % VERSIONS,
                known % VERSIONS
            ),
            None => failure!(
                code,
                "RWORK was not set up by D02NVF, D02NWF or D02MVF, or has been overwritten"
            ),
        }
    }

    fn try_load(self) -> Option<Record> {
        self.0[Self::METHOD_TAG_AT]
            .get()
            .same(METHOD_TAG)
            .then_some(())?;
        let mut record = Record::default();
        load_method(&mut record, self.0)?;
        let State {
            settings,
            order,
            next_order,
            order_used,
            stage,
            ..
        } = record.state;
        let is_sound = (1..=settings.method.highest_order()).contains(&settings.max_order)
            && order.max(next_order).max(order_used) <= settings.max_order
            && (stage == Stage::New || order.min(next_order) > 0);
        is_sound.then_some(record)
    }

    pub fn store_algebra(self, record: &AlgebraRecord) {
        self.0[Self::ALGEBRA_TAG_AT].set(ALGEBRA_TAG);
        store_algebra(record, self.0);
    }

    pub fn load_algebra(self) -> Option<AlgebraRecord> {
        self.0[Self::ALGEBRA_TAG_AT]
            .get()
            .same(ALGEBRA_TAG)
            .then_some(())?;
        let mut record = AlgebraRecord::default();
        load_algebra(&mut record, self.0).map(|()| record)
    }

    /// Makes sure that an integrator cannot go on from an earlier set-up, when a new one has failed.
    pub fn cancel_method(self) {
        self.0[Self::METHOD_TAG_AT].set(0.0);
    }

    pub fn cancel_algebra(self) {
        self.0[Self::ALGEBRA_TAG_AT].set(0.0);
    }
}

/// INFORM.
#[derive(Clone, Copy)]
pub struct Counts<'a>(&'a [Cell<Int>; INFORM_LENGTH]);

impl Counts<'_> {
    /// # Safety
    /// The argument is an INFORM.
    pub unsafe fn of(inform: Array<Int>) -> Self {
        // SAFETY: that is its length.
        Self(
            unsafe { inform.cells(INFORM_LENGTH) }
                .try_into()
                .expect("the length is right"),
        )
    }

    pub fn store(self, record: &Record) {
        self.0[0].set(INFORM_TAG);
        store_counts(record, self.0);
    }

    /// Adds the counts to `record`, unless no integrator has stored any.
    pub fn load(self, record: &mut Record) -> Option<()> {
        (self.0[0].get() == INFORM_TAG).then_some(())?;
        load_counts(record, self.0)
    }
}

impl AlgebraRecord {
    pub fn new(n: usize, Algebra { storage, analytic }: Algebra) -> Self {
        let plain = Self {
            analytic,
            is_new: true,
            n,
            ..Self::default()
        };
        match storage {
            Storage::Dense => plain,
            Storage::Banded { lower, upper } => Self {
                kind: 1,
                parameters: [lower as f64, upper as f64, 0.0],
                ..plain
            },
            Storage::Sparse {
                options,
                probe_threshold,
            } => Self {
                kind: 2,
                block_triangular: options.block_triangular,
                probes: probe_threshold.is_some(),
                parameters: [
                    options.pivot_threshold,
                    options.reuse_threshold,
                    probe_threshold.unwrap_or(0.0),
                ],
                ..plain
            },
        }
    }

    pub fn seen(self) -> Self {
        Self {
            is_new: false,
            ..self
        }
    }

    pub fn algebra(&self) -> Algebra {
        let [first, second, third] = self.parameters;
        let storage = match self.kind {
            0 => Storage::Dense,
            1 => Storage::Banded {
                lower: first as usize,
                upper: second as usize,
            },
            _ => Storage::Sparse {
                options: sparse::Options {
                    pivot_threshold: first,
                    reuse_threshold: second,
                    block_triangular: self.block_triangular,
                },
                probe_threshold: self.probes.then_some(third),
            },
        };
        Algebra {
            storage,
            analytic: self.analytic,
        }
    }
}
