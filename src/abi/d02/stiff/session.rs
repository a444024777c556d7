//! One call of an integrator, from its first request to its exit.

use super::algebra::least_storage;
use super::arguments::Arguments;
use super::layout::{AlgebraRecord, Record, Vector};
use super::report::{self, RANGE_TOO_SHORT};
use crate::abi::prelude::*;
use crate::ode::stiff::Error;
use crate::ode::stiff::history::History;
use crate::ode::stiff::machine::{Call, Goal, Machine, Request, Signal};
use crate::ode::stiff::matrix::Matrix;
use crate::ode::stiff::options::Storage;
use crate::ode::stiff::state::Stage;

/// A call whose arguments have been checked.
pub struct Session {
    pub arguments: Arguments,
    pub record: Record,
    pub call: Call<'static>,
    /// The lengths of RTOL and ATOL.
    pub tolerances: (usize, usize),
    /// The linear algebra, if it has been set up since the last call.
    pub new_algebra: Option<AlgebraRecord>,
    /// The fault that was found in a procedure argument or its reply.
    pub fault: Option<Failure>,
}

impl Session {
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
        let t = self.arguments.t.get();
        let mut machine = self.machine();
        if machine.state.stage != Stage::New {
            machine.state.ending.t = t;
            return machine.proceed();
        }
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

    /// Ends the call for a fault that the machine knows nothing of.
    pub fn abandon(&mut self, fault: Failure) -> Request {
        self.fault = Some(fault);
        self.machine()
            .fail(Error::Invalid("the call was abandoned"))
    }

    /// Leaves the state in RWORK and INFORM.
    pub fn store(&self) {
        self.arguments.scalars().store(&self.record);
        self.arguments.counts().store(&self.record);
        if let Some(algebra) = self.new_algebra {
            self.arguments.scalars().store_algebra(&algebra.seen());
        }
    }

    /// Ends a call that the machine has done with.
    pub fn close(&mut self) -> Status {
        self.machine().find_worst_component();
        let state = &mut self.record.state;
        if let Storage::Sparse {
            probe_threshold: None,
            ..
        } = state.algebra.storage
        {
            // Programs hand D02NXF's lengths back to D02NUF, which must accept them.
            state.note_storage(least_storage(self.record.n, state.sparse.entries));
        }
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
