//! The arguments that the eight integrators share, and their checks.

use super::layout::{AlgebraRecord, Counts, Record, Scalars};
use super::report::{self, NO_ALGEBRA};
use super::session::Session;
use super::{BAD_INPUT, sizes};
use crate::abi::prelude::*;
use crate::ode::stiff::machine::{Call, Event, Goal};
use crate::ode::stiff::options::Storage;
use crate::ode::stiff::state::{Phase, Stage};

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

impl Arguments {
    pub fn scalars(&self) -> Scalars<'static> {
        // SAFETY: it is RWORK.
        unsafe { Scalars::of(self.rwork) }
    }

    pub fn counts(&self) -> Counts<'static> {
        // SAFETY: it is INFORM.
        unsafe { Counts::of(self.inform) }
    }

    /// Loads the state, and checks all that takes constant time. `resumes` says that this is a
    /// re-entry in reverse communication.
    pub fn open(self, expected: Expected, resumes: bool) -> Result<Session, Failure> {
        let (n, stride) = sizes(self.neq, self.neqmax)?;
        let algebra = self.algebra(expected, n)?;
        let mut record = self.scalars().load(BAD_INPUT)?;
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
        self.check_lengths(&mut record, resumes)?;
        if algebra.is_new {
            record.state.forget_matrix();
        }
        let session = Session {
            arguments: self,
            record,
            call,
            tolerances,
            new_algebra: algebra.is_new.then_some(algebra),
            fault: None,
        };
        if !resumes {
            session.check_values()?;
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
        let flags = self.lderiv.map(|flags| unsafe { flags.cells(2) });
        let lderiv = |i: usize| flags.is_some_and(|flags| flags[i].get().is_true());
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

    fn check_lengths(&self, record: &mut Record, resumes: bool) -> Status {
        let (settings, storage) = (&record.state.settings, record.state.algebra.storage);
        let columns = settings.method.history_columns(settings.max_order);
        self.ny2dim.at_least("NY2DIM", columns, BAD_INPUT)?;
        let (reals, integers) = storage.lengths(record.n).unwrap_or((1, 1));
        let before = (record.reals, record.integers);
        record.reals = self.nwkjac.at_least("NWKJAC", reals, BAD_INPUT)?;
        record.integers = match self.pivots {
            Some((_, length)) if integers > 0 => length.at_least("NJCPVT", integers, BAD_INPUT)?,
            _ => 0,
        };
        if record.reals < before.0 || record.integers < before.1 {
            require!(
                !resumes,
                BAD_INPUT,
                "NWKJAC = {} and NJCPVT = {}, but the last call had {} and {}",
                record.reals,
                record.integers,
                before.0,
                before.1
            );
            // Sparse factors may have been cut short.
            record.state.forget_matrix();
        }
        Ok(())
    }
}

/// Checks each element of an array.
pub fn check_each(name: &str, values: &[f64], holds: fn(f64) -> bool, must_be: &str) -> Status {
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
        let check = |name, array: Array<f64>| {
            // SAFETY: Y and YDOT have NEQ elements, and no other argument is in use.
            let values = unsafe { array.slice_mut(n) };
            check_each(name, values, f64::is_finite, "finite")
        };
        check("Y", arguments.y)?;
        if self.call.has_slope {
            check("YDOT", arguments.ydot)?;
        }
        Ok(())
    }
}
