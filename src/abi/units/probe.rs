//! Finds out whether a Fortran unit can be written without deadlock.
//!
//! In `WRITE (6,*) D01AHF(...)` the runtime holds unit 6's lock while we run, and offers no way to
//! ask about it. So a short-lived thread takes the lock, and we watch whether it gets through.

use super::quadode_unit_touch;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, Once, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const GLANCE: Duration = Duration::from_millis(10);
/// A probe that is asleep at this many glances in a row is waiting for the lock. One that is
/// merely waiting for a CPU is not asleep, so a loaded machine does not divert messages.
const GLANCES_ASLEEP: u32 = 5;
/// The time-out where the system does not show a thread's state.
const MOST_GLANCES: u32 = 300;

/// Probes that were blocked. Each ends when the statement that holds its unit does.
static BLOCKED: Mutex<Vec<Probe>> = Mutex::new(Vec::new());

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Starting,
    Running { thread_id: i64 },
    Done,
}

struct Probe {
    progress: Arc<(Mutex<Progress>, Condvar)>,
    thread: JoinHandle<()>,
}

/// Whether no unfinished statement is using `unit`. The Fortran runtime must be linked.
pub fn is_free(unit: i32) -> bool {
    // With no thread to be had, standard error is the safe place for the message.
    let Some(probe) = Probe::start(unit) else {
        return false;
    };
    let Err(probe) = probe.finish() else {
        return true;
    };
    static AT_EXIT: Once = Once::new();
    // SAFETY: the handler is a plain function that does not unwind.
    AT_EXIT.call_once(|| _ = unsafe { libc::atexit(finish_blocked_probes) });
    let mut blocked = lock(&BLOCKED);
    blocked.retain(|earlier| !earlier.thread.is_finished());
    blocked.push(probe);
    false
}

/// Takes `mutex` if it comes free soon.
pub fn lock_briefly(mutex: &Mutex<()>) -> Option<MutexGuard<'_, ()>> {
    const PAUSE: Duration = Duration::from_micros(100);
    const ATTEMPTS: u32 = 5000;
    (0..ATTEMPTS).find_map(|_| mutex.try_lock().inspect_err(|_| thread::sleep(PAUSE)).ok())
}

/// A probe that has just been woken must leave the runtime before that closes its units.
extern "C" fn finish_blocked_probes() {
    for probe in std::mem::take(&mut *lock(&BLOCKED)) {
        _ = probe.finish();
    }
}

impl Probe {
    fn start(unit: i32) -> Option<Self> {
        let progress = Arc::new((Mutex::new(Progress::Starting), Condvar::new()));
        let shared = Arc::clone(&progress);
        let body = move || {
            let thread_id = thread_id();
            *lock(&shared.0) = Progress::Running { thread_id };
            // SAFETY: `is_free` is only called when the runtime is linked.
            unsafe { quadode_unit_touch(unit) };
            *lock(&shared.0) = Progress::Done;
            shared.1.notify_one();
        };
        let thread = thread::Builder::new().spawn(body).ok()?;
        Some(Self { progress, thread })
    }

    /// Waits for the thread to end, or gives the probe back if it is blocked.
    fn finish(self) -> Result<(), Self> {
        let mut asleep = 0;
        for _ in 0..MOST_GLANCES {
            match self.glance() {
                Progress::Done => {
                    _ = self.thread.join();
                    return Ok(());
                }
                Progress::Running { thread_id } if is_asleep(thread_id) => asleep += 1,
                _ => asleep = 0,
            }
            if asleep == GLANCES_ASLEEP {
                break;
            }
        }
        Err(self)
    }

    fn glance(&self) -> Progress {
        let (progress, changed) = &*self.progress;
        let waited = changed.wait_timeout_while(lock(progress), GLANCE, |p| *p != Progress::Done);
        *waited.unwrap_or_else(PoisonError::into_inner).0
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(target_os = "linux")]
fn thread_id() -> i64 {
    // SAFETY: this system call takes no arguments and cannot fail.
    unsafe { libc::syscall(libc::SYS_gettid) }
}

#[cfg(not(target_os = "linux"))]
fn thread_id() -> i64 {
    0
}

fn is_asleep(thread_id: i64) -> bool {
    std::fs::read_to_string(format!("/proc/self/task/{thread_id}/stat")).is_ok_and(|stat| {
        stat.rsplit_once(") ")
            .is_some_and(|(_, state)| state.starts_with('S'))
    })
}
