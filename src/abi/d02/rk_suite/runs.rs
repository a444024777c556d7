//! The suite's hidden state.
//!
//! The least WORK has no room for the scalars of a run, and two routines do not even receive it. So
//! each thread keeps its runs, and WORK holds only a ticket for one. A run is out of the table while
//! a routine works on it, so nothing that a callback does can disturb it.

use super::BAD_INPUT;
use crate::abi::prelude::*;
use crate::ode::rk_suite::Integration;
use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicU64, Ordering};

/// WORK(1): an unlikely number, whose last two digits are the version of the layout.
const TAG: f64 = 7_302_160_001.0;
/// Nothing says when a run is over, so a thread keeps only this many.
const MOST_RUNS: usize = 16;

/// Which routine is to integrate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// D02PCF.
    Usual,
    /// D02PDF.
    Complicated,
}

pub struct Run {
    pub integration: Integration,
    pub task: Task,
    pub evaluations: usize,
    /// WORK(2), which no other run in the process has.
    serial: f64,
    /// Where WORK was last seen. A new problem there supersedes this one.
    address: usize,
}

#[derive(Default)]
struct Table {
    /// The most recently used is last. They are boxed because every call moves one.
    #[allow(clippy::vec_box)]
    runs: Vec<Box<Run>>,
    /// Whether that last one is the run that D02PWF and D02PYF refer to. It is not after a failed
    /// set-up, or at the start of a callback.
    has_current: bool,
}

thread_local!(static TABLE: RefCell<Table> = RefCell::default());

impl Table {
    /// Takes out the run that a new one at `address` should replace, if any.
    fn evict(&mut self, address: usize) -> Option<Box<Run>> {
        let is_over = |run: &Integration| run.failure().is_some() || run.time() == run.end();
        let same_place = self.runs.iter().position(|run| run.address == address);
        let index = same_place.or_else(|| {
            let oldest_over = || self.runs.iter().position(|run| is_over(&run.integration));
            (self.runs.len() >= MOST_RUNS).then(|| oldest_over().unwrap_or(0))
        })?;
        Some(self.runs.remove(index))
    }
}

/// Forgets the run that used `work`, and starts the one that `set_up` describes. Only if that
/// succeeds is `work` known to have room for a ticket.
pub fn begin(
    work: Array<f64>,
    set_up: impl FnOnce(&mut Integration) -> Result<Task, Failure>,
) -> Status {
    static SERIALS: AtomicU64 = AtomicU64::new(1);
    let evicted = TABLE.with_borrow_mut(|table| {
        table.has_current = false;
        table.evict(work.as_ptr().addr())
    });
    let mut run = evicted.unwrap_or_else(|| {
        Box::new(Run {
            integration: Integration::vacant(),
            task: Task::Usual,
            evaluations: 0,
            serial: 0.0,
            address: 0,
        })
    });
    run.task = set_up(&mut run.integration)?;
    run.evaluations = 0;
    run.serial = SERIALS.fetch_add(1, Ordering::Relaxed) as f64;
    put_back(run, Some(work));
    Ok(())
}

/// Does `action` on the run whose ticket is in `work`, or without one on the run last used.
pub fn with_run(work: Option<Array<f64>>, action: impl FnOnce(&mut Run) -> Status) -> Status {
    let run = TABLE.with_borrow_mut(|table| {
        let index = match work.map(ticket) {
            Some([tag, serial]) => {
                let matches = |run: &Run| tag.get().same(TAG) && serial.get().same(run.serial);
                table.runs.iter().rposition(|run| matches(run))
            }
            None => table
                .runs
                .len()
                .checked_sub(1)
                .filter(|_| table.has_current),
        }?;
        table.has_current = false;
        Some(table.runs.remove(index))
    });
    let mut run = run.ok_or_else(|| match work {
        Some(_) => failure!(
            BAD_INPUT,
            "WORK has not been set up by a successful call of D02PVF on this thread, or has been \
             overwritten, or {MOST_RUNS} other problems have been set up since it was last used"
        ),
        None => failure!(
            BAD_INPUT,
            "there has been no successful call of D02PVF on this thread"
        ),
    })?;
    let status = action(&mut run);
    put_back(run, work);
    status
}

fn ticket<'a>(work: Array<f64>) -> [&'a Cell<f64>; 2] {
    // SAFETY: the least WORK has 10 elements.
    let cells = unsafe { work.cells(2) };
    [&cells[0], &cells[1]]
}

/// Writes the ticket every time, since a callback may have used the same WORK for another problem.
fn put_back(mut run: Box<Run>, work: Option<Array<f64>>) {
    if let Some(work) = work {
        let [tag, serial] = ticket(work);
        tag.set(TAG);
        serial.set(run.serial);
        run.address = work.as_ptr().addr();
    }
    TABLE.with_borrow_mut(|table| {
        table.runs.push(run);
        table.has_current = true;
    });
}

impl Run {
    /// Requires a run for `task` that has not failed for good.
    pub fn require_live(&self, task: Task) -> Status {
        let (wanted, given) = match task {
            Task::Usual => ('U', 'C'),
            Task::Complicated => ('C', 'U'),
        };
        require!(
            self.task == task,
            BAD_INPUT,
            "D02PVF was given TASK = '{given}', but this routine needs '{wanted}'"
        );
        self.integration.failure().map_or(Ok(()), |cause| {
            let t = self.integration.time();
            Err(failure!(
                BAD_INPUT,
                "D02PVF must be called again after the failure at T = {t:?}: {cause}"
            ))
        })
    }

    pub fn require_started(&self) -> Status {
        let integrator = if self.task == Task::Usual {
            "D02PCF"
        } else {
            "D02PDF"
        };
        require!(
            self.integration.has_started(),
            BAD_INPUT,
            "{integrator} has not been called for this problem"
        );
        Ok(())
    }
}
