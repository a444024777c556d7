//! Shows what a program hides, when `QUADODE_LOG` asks for `failures` or a `summary`.
//!
//! With the variable unset, a call pays for one test. With it set, each procedure argument is
//! replaced by a relay that counts its calls, so the kernels know nothing of this and give the same
//! results.

mod ledger;
mod samples;

use ledger::Entry;
use samples::Samples;
use std::cell::RefCell;
use std::sync::LazyLock;
use std::time::Instant;

/// The most procedure arguments that a routine has.
pub const MOST_CALLBACKS: usize = 8;

#[derive(Clone, Copy, Default, PartialEq)]
struct Settings {
    failures: bool,
    summary: bool,
}

static SETTINGS: LazyLock<Option<Settings>> = LazyLock::new(|| {
    let mut settings = Settings::default();
    for word in std::env::var_os("QUADODE_LOG")?
        .to_string_lossy()
        .split([',', ' '])
    {
        match word.to_lowercase().as_str() {
            "" => {}
            "failures" => settings.failures = true,
            "summary" => settings.summary = true,
            _ => ledger::say(&format!(
                "QUADODE_LOG has `{word}`, but knows only `failures` and `summary`"
            )),
        }
    }
    (settings != Settings::default()).then(|| ledger::open(settings))
});

/// What has been seen of the innermost call on this thread.
#[derive(Clone, Copy)]
struct Frame {
    callbacks: [Original; MOST_CALLBACKS],
    callback_count: usize,
    evaluations: u64,
    samples: Samples,
    doubt: Option<&'static str>,
}

/// The procedure that a relay stands for.
#[derive(Clone, Copy)]
struct Original {
    address: *const (),
    is_integrand: bool,
}

impl Frame {
    const NEW: Self = Self {
        callbacks: [Original {
            address: std::ptr::null(),
            is_integrand: false,
        }; MOST_CALLBACKS],
        callback_count: 0,
        evaluations: 0,
        samples: Samples::NONE,
        doubt: None,
    };
}

thread_local! {
    static FRAME: RefCell<Frame> = const { RefCell::new(Frame::NEW) };
}

#[inline(always)]
pub fn is_on() -> bool {
    SETTINGS.is_some()
}

/// A call that is being watched.
pub struct Watch {
    routine: &'static str,
    start: Instant,
    outer: Frame,
}

impl Watch {
    /// Starts to watch a call of `routine`, if the log is on.
    #[inline(always)]
    pub fn begin(routine: &'static str) -> Option<Box<Self>> {
        #[cold]
        fn begin(routine: &'static str) -> Box<Watch> {
            Box::new(Watch {
                routine,
                start: Instant::now(),
                outer: FRAME.replace(Frame::NEW),
            })
        }
        is_on().then(|| begin(routine))
    }

    /// Keeps the procedure at `address`, and returns the slot for its relay.
    pub fn intercept(&self, argument: &str, address: *const ()) -> usize {
        // The only functions in chapter D01 that are not integrands are D01DAF's limits.
        let is_integrand = self.routine.starts_with("D01") && !argument.starts_with("phi");
        FRAME.with_borrow_mut(|frame| {
            frame.callbacks[frame.callback_count] = Original {
                address,
                is_integrand,
            };
            frame.callback_count += 1;
            frame.callback_count - 1
        })
    }

    /// Records the call. A `failure` is its exit value, as the caller would name it, and message.
    #[cold]
    pub fn end(&self, failure: Option<(String, &str)>) {
        let frame = FRAME.replace(self.outer);
        let doubt = || {
            frame
                .doubt
                .map(String::from)
                .or_else(|| frame.samples.doubt())
        };
        let entry = Entry {
            evaluations: frame.evaluations,
            time: self.start.elapsed(),
            doubt: failure.is_none().then(doubt).flatten(),
            failure,
        };
        ledger::record(self.routine, entry);
    }
}

/// The body of a relay: calls the procedure in `slot` through `call`, and takes note.
pub fn relay<R: Returned>(slot: usize, call: impl FnOnce(*const ()) -> R) -> R {
    let original = FRAME.with_borrow(|frame| frame.callbacks[slot]);
    let result = call(original.address);
    note(
        1,
        result
            .values()
            .filter(|_| original.is_integrand)
            .unwrap_or(&[]),
    );
    result
}

/// What a procedure argument returns.
pub trait Returned {
    fn values(&self) -> Option<&[f64]> {
        None
    }
}

impl Returned for () {}

impl Returned for f64 {
    fn values(&self) -> Option<&[f64]> {
        Some(std::slice::from_ref(self))
    }
}

/// Takes note of `evaluations` calls of a procedure, and of integrand `values`, that no relay saw.
#[inline]
pub fn note(evaluations: u64, values: &[f64]) {
    if is_on() {
        FRAME.with_borrow_mut(|frame| {
            frame.evaluations += evaluations;
            values.iter().for_each(|&value| frame.samples.add(value));
        });
    }
}

/// Gives a reason to doubt the current call, should it report success.
pub fn doubt(reason: &'static str) {
    if is_on() {
        FRAME.with_borrow_mut(|frame| frame.doubt = Some(reason));
    }
}
