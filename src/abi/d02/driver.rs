//! What the simple initial value drivers share, whatever their method: the arguments X, XEND, N, Y
//! and TOL, the choice of error test, and the meaning of IFAIL.

use super::procedures::{Goal, Watch};
use crate::OutOfMemory;
use crate::abi::prelude::*;
use crate::lanes::Lanes;
use crate::memory::try_vec;
use crate::ode::driver::{Observer, Report, Stop, drive};
use crate::ode::stepper::Stepper;
use std::alloc::Layout;
use std::cell::Cell;
use std::mem::MaybeUninit;

pub(super) const BAD_INPUT: Int = 1;
const NO_PROGRESS: Int = 2;
const NO_FIRST_STEP: Int = 3;
const BAD_FIRST_XSOL: Int = 4;
const BAD_XSOL: Int = 5;
const NO_ROOT: Int = 6;
const SINGLE_TASK_NO_ROOT: Int = 4;

/// The two generations of drivers, which number their failures differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Generation {
    /// D02BJF, D02CJF and D02EJF.
    Combined,
    /// The drivers for one task each, which also allow X = XEND.
    SingleTask,
}

/// The kinds of error test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ErrorTest {
    Mixed,
    Absolute,
    Relative,
}

impl ErrorTest {
    pub fn from_relabs(relabs: Letter, default: Self) -> Result<Self, Failure> {
        match relabs.get() {
            'M' => Ok(Self::Mixed),
            'A' => Ok(Self::Absolute),
            'R' => Ok(Self::Relative),
            'D' => Ok(default),
            other => Err(failure!(
                BAD_INPUT,
                "RELABS = {other:?}, but must be 'M', 'A', 'R' or 'D'"
            )),
        }
    }

    pub fn from_irelab(irelab: In<Int>) -> Result<Self, Failure> {
        let index = irelab.between("IRELAB", 0, 2, BAD_INPUT)?;
        Ok([Self::Mixed, Self::Absolute, Self::Relative][index])
    }
}

/// A call's checked arguments.
pub(super) struct Problem {
    pub n: usize,
    pub start: f64,
    pub end: f64,
    pub tol: f64,
    generation: Generation,
    max_step: f64,
    x: InOut<f64>,
    y: Array<f64>,
    signed_tol: Option<InOut<f64>>,
}

impl Problem {
    #[inline(always)]
    pub fn new(
        generation: Generation,
        x: InOut<f64>,
        xend: In<f64>,
        n: In<Int>,
        y: Array<f64>,
        tol: f64,
    ) -> Result<Self, Failure> {
        let n = n.at_least("N", 1, BAD_INPUT)?;
        require!(
            tol.is_finite() && tol > 0.0,
            BAD_INPUT,
            "TOL = {tol:?}, but must be positive and finite"
        );
        let (start, end) = (
            finite("X", x.get(), BAD_INPUT)?,
            xend.finite("XEND", BAD_INPUT)?,
        );
        require!(
            start != end || generation == Generation::SingleTask,
            BAD_INPUT,
            "X = XEND = {end:?}, but they must differ"
        );
        let (max_step, signed_tol) = (f64::INFINITY, None);
        Ok(Self {
            n,
            start,
            end,
            tol,
            generation,
            max_step,
            x,
            y,
            signed_tol,
        })
    }

    /// Keeps the steps within |HMAX|, unless that is zero.
    pub fn with_hmax(mut self, hmax: In<f64>) -> Result<Self, Failure> {
        let hmax = hmax.get();
        require!(
            !hmax.is_nan(),
            BAD_INPUT,
            "HMAX = NaN, but must be a number"
        );
        if hmax != 0.0 {
            self.max_step = hmax.abs();
        }
        Ok(self)
    }

    /// Has TOL negated on exit if it had no influence on the result.
    pub fn negating(mut self, tol: InOut<f64>) -> Self {
        self.signed_tol = Some(tol);
        self
    }

    /// The length of a workspace of `vectors` times N and `extra` elements, if one can exist.
    pub fn length(&self, vectors: usize, extra: usize) -> Result<usize, OutOfMemory> {
        let len = self.n.saturating_mul(vectors).saturating_add(extra);
        Layout::array::<f64>(len).map_or(Err(OutOfMemory), |_| Ok(len))
    }

    fn y(&self) -> &[Cell<f64>] {
        // SAFETY: Y has N elements.
        unsafe { self.y.cells(self.n) }
    }

    /// Copies Y into `values`, which has N elements.
    #[inline]
    pub fn read_y(&self, values: &mut [f64]) -> Status {
        for (i, (value, y)) in values.iter_mut().zip(self.y()).enumerate() {
            *value = y.get();
            require!(
                value.is_finite(),
                NO_FIRST_STEP,
                "no step can be taken from X = {:?}: Y({}) = {value:?}",
                self.start,
                i + 1
            );
        }
        Ok(())
    }

    /// Integrates, and sets X, Y and TOL. `buffer` has N elements.
    pub fn solve(
        &self,
        stepper: &mut impl Stepper,
        mut watch: Watch,
        buffer: &mut [f64],
    ) -> Status {
        if self.start == self.end && watch.output.is_some() {
            buffer.copy_from_slice(stepper.state());
            return self.output_in_place(watch, buffer);
        }
        let report = drive(stepper, &mut watch, self.end, self.max_step, buffer);
        self.x.set(report.t);
        for (y, &value) in self.y().iter().zip(&*buffer) {
            y.set(value);
        }
        let tol_was_idle = report.steps == 1 || 3 * report.longest_steps > report.steps;
        if let Some(tol) = self.signed_tol.filter(|_| tol_was_idle) {
            tol.set(-self.tol);
        }
        self.status(report, watch.goal)
    }

    #[inline]
    fn status(&self, report: Report, goal: Goal) -> Status {
        let (x, start, tol) = (report.t, self.start, self.tol);
        let combined = self.generation == Generation::Combined;
        Err(match report.stop {
            Stop::End | Stop::Root => return Ok(()),
            Stop::NoRoot => {
                let function = match goal {
                    Goal::Value(index, value) => format!("Y({}) - {value:?}", index + 1),
                    _ => "G".into(),
                };
                failure!(
                    if combined {
                        NO_ROOT
                    } else {
                        SINGLE_TASK_NO_ROOT
                    },
                    "{function} did not change sign between X = {start:?} and XEND = {x:?}"
                )
            }
            Stop::OutputBehind(xsol) => failure!(
                if combined && x == start {
                    BAD_FIRST_XSOL
                } else {
                    BAD_XSOL
                },
                "OUTPUT returned XSOL = {xsol:?}, but must move it on from {x:?} towards XEND = {:?}",
                self.end
            ),
            Stop::Breakdown(why) if x == start => failure!(
                NO_FIRST_STEP,
                "no step can be taken from X = {x:?} with TOL = {tol:?}: {why}"
            ),
            Stop::Breakdown(why) => failure!(
                NO_PROGRESS,
                "no progress can be made beyond X = {x:?} with TOL = {tol:?}: {why}"
            ),
        })
    }

    /// The OUTPUT of D02BBF and its relatives must leave XSOL alone if the range is empty.
    fn output_in_place(&self, mut watch: Watch, y: &mut [f64]) -> Status {
        let x = self.start;
        let xsol = watch.output(x, y).unwrap_or(x);
        require!(
            xsol == x,
            BAD_FIRST_XSOL,
            "X = XEND = {x:?}, but OUTPUT returned XSOL = {xsol:?}"
        );
        Ok(())
    }
}

/// Runs `body` with `vectors` times `n` numbers of workspace, for a routine whose W is, or may be,
/// too short. A small system's is on the stack.
pub(super) fn with_workspace(
    n: usize,
    vectors: usize,
    body: impl FnOnce(&mut [f64]) -> Status,
) -> Status {
    const ON_STACK: usize = 1024;
    let len = n.saturating_mul(vectors);
    let mut stack = [MaybeUninit::<f64>::uninit(); ON_STACK];
    let mut heap;
    body(if let Some(part) = stack.get_mut(..len) {
        part.fill(MaybeUninit::new(0.0));
        // SAFETY: these elements have just been initialised.
        unsafe { std::slice::from_raw_parts_mut(part.as_mut_ptr().cast(), len) }
    } else {
        heap = try_vec(0.0, len)?;
        &mut heap
    })
}

/// The most elements that [`cache_aligned`] drops.
pub(super) const ALIGNMENT_SLACK: usize = Lanes::COUNT - 1;

/// Drops the first few elements, so that wide loads do not straddle cache lines.
pub(super) fn cache_aligned(work: &mut [f64]) -> &mut [f64] {
    let excess = work.as_ptr().addr().wrapping_neg() / size_of::<f64>() % Lanes::COUNT;
    &mut work[excess..]
}
