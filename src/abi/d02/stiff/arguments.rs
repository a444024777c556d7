//! What the eight integrators have in common: their arguments, and a call from entry to exit.

use super::BAD_INPUT;
use super::interpolation::remember_norm;
use super::layout::{AlgebraRecord, Counts, Record, SCALARS, Scalars};
use super::report::{self, NO_ALGEBRA, NO_METHOD, RANGE_TOO_SHORT};
use super::setup::{check_step_limits, sizes};
use crate::abi::prelude::*;
use crate::ode::stiff::Error;
use crate::ode::stiff::history::History;
use crate::ode::stiff::machine::{Call, Event, Goal, Machine, Request, Signal};
use crate::ode::stiff::matrix::Matrix;
use crate::ode::stiff::monitor::Directive;
use crate::ode::stiff::options::Storage;
use crate::ode::stiff::state::{Occasion, Phase, Stage};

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

#[derive(Clone, Copy)]
pub struct Arguments {
    pub neq: In<Int>,
    pub neqmax: In<Int>,
    pub t: InOut<f64>,
    pub tout: InOut<f64>,
    pub y: Array<f64>,
    pub ydot: Array<f64>,
    pub rwork: Array<f64>,
    pub rtol: InArray<f64>,
    pub atol: InArray<f64>,
    pub itol: In<Int>,
    pub inform: Array<Int>,
    pub ysave: Array<f64>,
    pub ny2dim: In<Int>,
    pub wkjac: Array<f64>,
    pub nwkjac: In<Int>,
    /// JACPVT and NJCPVT.
    pub pivots: Option<(Array<Int>, In<Int>)>,
    /// Present for implicit equations.
    pub lderiv: Option<Array<Logical>>,
    pub itask: In<Int>,
    pub itrace: In<Int>,
}

/// The linear algebra that an integrator works with, by the name of its set-up routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    D02NSF,
    D02NTF,
    D02NUF,
    Any,
}

/// A call whose arguments have been checked.
pub struct Session {
    pub arguments: Arguments,
    pub record: Record,
    pub call: Call<'static>,
    /// The lengths of RTOL and ATOL.
    tolerances: (usize, usize),
    /// The fault that was found in a monitor's reply.
    fault: Option<Failure>,
}

impl Arguments {
    fn scalars(&self) -> Scalars<'static> {
        // SAFETY: it is RWORK.
        unsafe { Scalars::of(self.rwork) }
    }

    fn counts(&self) -> Counts<'static> {
        // SAFETY: it is INFORM.
        unsafe { Counts::of(self.inform) }
    }

    /// Loads the state, and checks all that takes constant time. `resumes` says that this is a
    /// re-entry in reverse communication.
    pub fn open(self, expected: Expected, resumes: bool) -> Result<Session, Failure> {
        let (n, stride) = sizes(self.neq, self.neqmax)?;
        let algebra = self.algebra(expected, n)?;
        let mut record = self
            .scalars()
            .load()
            .ok_or_else(|| failure!(BAD_INPUT, "{NO_METHOD}"))?;
        record.state.algebra = algebra.algebra();
        let call = self.call(record.state.settings.t_critical)?;
        let itol = self.itol.between("ITOL", 1, 4, BAD_INPUT)?;
        let tolerances = (
            if itol > 2 { n } else { 1 },
            if itol % 2 == 0 { n } else { 1 },
        );
        if call.goal == Goal::InitialValues && !resumes {
            record.state.stage = Stage::New;
        }
        if resumes || record.state.stage != Stage::New {
            self.check_continuation(&mut record, (n, stride), resumes)?;
        }
        (record.n, record.stride) = (n, stride);
        self.check_lengths(&mut record)?;
        if algebra.is_new {
            record.state.forget_matrix();
        }
        let session = Session {
            arguments: self,
            record,
            call,
            tolerances,
            fault: None,
        };
        if !resumes {
            session.check_values()?;
        }
        if algebra.is_new {
            self.scalars().store_algebra(&algebra.seen());
        }
        Ok(session)
    }

    fn algebra(&self, expected: Expected, n: usize) -> Result<AlgebraRecord, Failure> {
        let kind = |record: &AlgebraRecord| match record.algebra().storage {
            Storage::Dense => Expected::D02NSF,
            Storage::Banded { .. } => Expected::D02NTF,
            Storage::Sparse { .. } => Expected::D02NUF,
        };
        let record = self.scalars().load_algebra();
        let Some(record) =
            record.filter(|record| [Expected::Any, kind(record)].contains(&expected))
        else {
            return Err(match expected {
                Expected::Any => failure!(
                    BAD_INPUT,
                    "RWORK was not set up by D02NSF, D02NTF or D02NUF"
                ),
                _ => failure!(NO_ALGEBRA, "RWORK was not set up by {expected:?}"),
            });
        };
        let fits = match record.algebra().storage {
            Storage::Dense => true,
            Storage::Banded { lower, upper } => lower.max(upper) < n,
            Storage::Sparse { .. } => n == record.n,
        };
        require!(
            fits,
            BAD_INPUT,
            "NEQ = {n}, but {:?} was given NEQ = {}",
            kind(&record),
            record.n
        );
        Ok(record)
    }

    fn call(&self, t_critical: f64) -> Result<Call<'static>, Failure> {
        let is_implicit = self.lderiv.is_some();
        let task = self
            .itask
            .between("ITASK", 1, if is_implicit { 6 } else { 5 }, BAD_INPUT)?;
        let goal = match task {
            1 | 4 => Goal::Output,
            2 | 5 => Goal::OneStep,
            3 => Goal::MeshPoint,
            _ => Goal::InitialValues,
        };
        let has_barrier = task == 4 || task == 5;
        if has_barrier {
            finite("TCRIT", t_critical, BAD_INPUT)?;
        }
        // SAFETY: LDERIV has two elements.
        let lderiv = |i: usize| {
            self.lderiv
                .is_some_and(|flags| unsafe { flags.cells(2) }[i].get().is_true())
        };
        let trace = self.itrace.get();
        Ok(Call {
            goal,
            t_out: finite("TOUT", self.tout.get(), BAD_INPUT)?,
            has_barrier,
            is_implicit,
            has_slope: lderiv(0),
            wants_search: lderiv(1),
            is_monitored: true,
            observer: if trace < 0 {
                None
            } else {
                Some(&report::print)
            },
            detail: trace.clamp(0, Event::ELEMENT_DETAIL.into()) as u8,
        })
    }

    fn check_continuation(
        &self,
        record: &mut Record,
        (n, stride): (usize, usize),
        resumes: bool,
    ) -> Status {
        require!(
            !resumes || record.state.phase != Phase::Idle,
            BAD_INPUT,
            "IREVCM is not 0, but no request is outstanding"
        );
        require!(
            self.counts().load(record).is_some(),
            BAD_INPUT,
            "INFORM is not as the last call left it"
        );
        require!(
            stride == record.stride && (n == record.n || (n < record.n && !resumes)),
            BAD_INPUT,
            "NEQ = {n} and NEQMAX = {stride}, but the last call had {} and {}",
            record.n,
            record.stride
        );
        if n != record.n {
            record.state.forget_matrix();
        }
        Ok(())
    }

    fn check_lengths(&self, record: &mut Record) -> Status {
        let (settings, storage) = (&record.state.settings, record.state.algebra.storage);
        let columns = settings.method.history_columns(settings.max_order);
        self.ny2dim.at_least("NY2DIM", columns, BAD_INPUT)?;
        let (reals, integers) = storage.lengths(record.n).unwrap_or((1, 1));
        record.reals = self.nwkjac.at_least("NWKJAC", reals, BAD_INPUT)?;
        record.integers = match self.pivots {
            Some((_, length)) if integers > 0 => length.at_least("NJCPVT", integers, BAD_INPUT)?,
            _ => 0,
        };
        Ok(())
    }
}

/// Checks each element of an array.
fn check_each(name: &str, values: &[f64], holds: fn(f64) -> bool, must_be: &str) -> Status {
    match values.iter().position(|&value| !holds(value)) {
        Some(i) => Err(failure!(
            BAD_INPUT,
            "{name}({}) = {:?}, but must be {must_be}",
            i + 1,
            values[i]
        )),
        None => Ok(()),
    }
}

impl Session {
    /// Checks what is read only on the first entry of a call.
    fn check_values(&self) -> Status {
        let (arguments, n) = (&self.arguments, self.record.n);
        for (name, array, length) in [
            ("RTOL", arguments.rtol, self.tolerances.0),
            ("ATOL", arguments.atol, self.tolerances.1),
        ] {
            // SAFETY: ITOL gives the length.
            let values = unsafe { array.slice(length) };
            check_each(
                name,
                values,
                |value| value.is_finite() && value >= 0.0,
                "finite and not negative",
            )?;
        }
        if self.record.state.stage != Stage::New {
            return Ok(());
        }
        let t = finite("T", arguments.t.get(), BAD_INPUT)?;
        require!(
            t != self.call.t_out,
            BAD_INPUT,
            "TOUT = T = {t:?}, but they must differ"
        );
        // SAFETY: Y has NEQ elements, and no other argument is in use.
        check_each(
            "Y",
            unsafe { arguments.y.slice_mut(n) },
            f64::is_finite,
            "finite",
        )?;
        if self.call.has_slope {
            // SAFETY: likewise.
            check_each(
                "YDOT",
                unsafe { arguments.ydot.slice_mut(n) },
                f64::is_finite,
                "finite",
            )?;
        }
        Ok(())
    }

    /// The address of one of RWORK's vectors.
    #[inline(always)]
    pub fn vector(&self, vector: Vector) -> *mut f64 {
        self.arguments
            .rwork
            .as_ptr()
            .wrapping_add(vector.offset(self.record.stride))
    }

    /// The machine, over the caller's arrays. Since it borrows the session, it cannot outlast a
    /// callback, which may reach those arrays.
    #[inline(always)]
    pub fn machine(&mut self) -> Machine<'_> {
        let (arguments, n, stride) = (&self.arguments, self.record.n, self.record.stride);
        let settings = &self.record.state.settings;
        let columns = settings.method.history_columns(settings.max_order);
        // SAFETY: `open` has checked these lengths against the dimensions given. The arrays that
        // are written are separate ones, or separate parts of RWORK.
        unsafe {
            let vector = |vector| std::slice::from_raw_parts_mut(self.vector(vector), n);
            let integers = arguments
                .pivots
                .map(|(jacpvt, _)| jacpvt.slice_mut(self.record.integers));
            Machine {
                weights: vector(Vector::Weights),
                correction: vector(Vector::Correction),
                residual: vector(Vector::Residual),
                kinds: vector(Vector::Kinds),
                rtol: arguments.rtol.slice(self.tolerances.0),
                atol: arguments.atol.slice(self.tolerances.1),
                y: arguments.y.slice_mut(n),
                slope: arguments.ydot.slice_mut(n),
                history: History {
                    values: arguments.ysave.slice_mut(stride * columns),
                    n,
                    stride,
                },
                matrix: Matrix {
                    reals: arguments.wkjac.slice_mut(self.record.reals),
                    integers: integers.unwrap_or_default(),
                },
                state: &mut self.record.state,
                call: &self.call,
            }
        }
    }

    /// The first request of a call.
    pub fn begin(&mut self) -> Request {
        let (t, is_new) = (self.arguments.t, self.record.state.stage == Stage::New);
        let t = is_new.then(|| t.get());
        let mut machine = self.machine();
        let Some(t) = t else {
            return machine.proceed();
        };
        if !machine.call.has_slope {
            machine.slope.fill(0.0);
        }
        machine.begin(t)
    }

    /// The next request, after an evaluation that left IRES so.
    #[inline(always)]
    pub fn resume(&mut self, ires: Int) -> Request {
        let signal = match ires {
            2 => Signal::Halt,
            3 => Signal::Refuse,
            4 => Signal::Interrupt,
            _ => Signal::Proceed,
        };
        self.machine().resume(signal)
    }

    /// Readies the monitor's turn, and returns its IMON.
    pub fn announce(&self, request: Request) -> Int {
        remember_norm(
            self.vector(Vector::Weights),
            self.record.state.settings.norm,
        );
        match request {
            Request::Monitor(Occasion::Accepted) => 1,
            Request::Monitor(Occasion::RepeatedFailure) => -1,
            Request::Monitor(Occasion::Interrupted) => -2,
            _ => 0,
        }
    }

    /// The next request, after a monitor that may have changed the step and its limits in the state.
    pub fn obey(&mut self, imon: Int, inln: impl FnOnce() -> Int) -> Request {
        let directive = self.directive(imon, inln).map_err(|fault| {
            self.fault = Some(fault);
            Error::Invalid("the monitor's reply is not valid")
        });
        self.machine().obey(directive)
    }

    /// Ends the call for a fault that the machine knows nothing of.
    pub fn abandon(&mut self, fault: Failure) -> Request {
        self.fault = Some(fault);
        self.machine()
            .fail(Error::Invalid("the call was abandoned"))
    }

    fn directive(&mut self, imon: Int, inln: impl FnOnce() -> Int) -> Result<Directive, Failure> {
        let state = &mut self.record.state;
        let settings = &mut state.settings;
        // Bad limits are dropped, so that a later call does not inherit them.
        let given = [settings.h_min, settings.h_max];
        (settings.h_min, settings.h_max) = (given[0].abs(), given[1].abs());
        let limits = finite("HMIN", given[0], BAD_INPUT)
            .and(finite("HMAX", given[1], BAD_INPUT))
            .and_then(|_| check_step_limits(settings));
        limits.inspect_err(|_| (settings.h_min, settings.h_max) = (0.0, 0.0))?;
        Ok(match imon {
            -2 => Directive::Stop,
            -1 => Directive::Default,
            0 => {
                let inln = inln();
                require!(
                    inln == 3,
                    BAD_INPUT,
                    "INLN = {inln}, but must be 3 when IMON = 0"
                );
                Directive::Evaluate
            }
            1 => Directive::Continue,
            2 => {
                check_each("Y", self.machine().y, f64::is_finite, "finite")?;
                Directive::Restart
            }
            3 => Directive::KeepStep,
            4 => {
                let h = state.h;
                require!(
                    h.is_finite() && h != 0.0,
                    BAD_INPUT,
                    "HNEXT = {h:?}, but must be finite and not zero"
                );
                Directive::ChangeStep
            }
            _ => {
                return Err(failure!(
                    BAD_INPUT,
                    "IMON = {imon}, but must be from -2 to 4"
                ));
            }
        })
    }

    /// Leaves the state in RWORK and INFORM.
    pub fn store(&self) {
        self.arguments.scalars().store(&self.record);
        self.arguments.counts().store(&self.record);
    }

    /// Ends a call that the machine has done with.
    pub fn close(&mut self) -> Status {
        self.machine().find_worst_component();
        self.store();
        let (arguments, state) = (self.arguments, &self.record.state);
        let (ending, was_first) = (state.ending, state.steps_before == 0);
        arguments.t.set(ending.t);
        // SAFETY: LDERIV has two elements.
        if let Some([given, implicit]) = arguments.lderiv.map(|flags| unsafe { flags.cells(2) }) {
            if self.call.wants_search != state.flags.has_implicit_equations {
                implicit.set(state.flags.has_implicit_equations.into());
            }
            if self.call.goal == Goal::InitialValues && ending.error.is_none() {
                arguments.tout.set(ending.t);
                if !self.call.has_slope {
                    given.set(true.into());
                }
            }
        }
        if let Some(error) = ending.error {
            return Err(self
                .fault
                .take()
                .unwrap_or_else(|| report::explain(error, &self.record, &self.call)));
        }
        require!(
            !(was_first && self.call.goal != Goal::OneStep && self.machine().range_is_too_short()),
            RANGE_TOO_SHORT,
            "the range to T = {:?} is so short that RTOL and ATOL had no effect on the solution",
            ending.t
        );
        Ok(())
    }
}
