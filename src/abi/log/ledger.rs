//! The process's record of calls, and its reports on standard error.

use super::Settings;
use crate::abi::units::write_standard_error;
use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const SUSPECT: &str = "a suspect success";

/// One call.
pub struct Entry<'a> {
    pub evaluations: u64,
    pub time: Duration,
    pub failure: Option<(String, &'a str)>,
    pub doubt: Option<String>,
}

/// All calls of one routine.
#[derive(Default)]
struct Account {
    calls: u64,
    evaluations: u64,
    time: Duration,
    /// How often each failure, or a suspect success, has occurred.
    incidents: BTreeMap<String, u64>,
}

struct Ledger {
    settings: Settings,
    accounts: BTreeMap<&'static str, Account>,
}

fn ledger() -> MutexGuard<'static, Ledger> {
    const SILENT: Settings = Settings {
        failures: false,
        summary: false,
    };
    static LEDGER: Mutex<Ledger> = Mutex::new(Ledger {
        settings: SILENT,
        accounts: BTreeMap::new(),
    });
    LEDGER.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn say(text: &str) {
    write_standard_error(format!("quadode: {text}").as_bytes());
}

pub(super) fn open(settings: Settings) -> Settings {
    ledger().settings = settings;
    // SAFETY: the handler is a plain function that does not unwind.
    unsafe { libc::atexit(close) };
    settings
}

pub fn record(routine: &'static str, entry: Entry) {
    let mut ledger = ledger();
    let reports = ledger.settings.failures;
    let account = ledger.accounts.entry(routine).or_default();
    account.calls += 1;
    account.evaluations += entry.evaluations;
    account.time += entry.time;
    let doubt = entry
        .doubt
        .as_deref()
        .map(|doubt| (SUSPECT.to_string(), doubt));
    if let Some((incident, message)) = entry.failure.or(doubt) {
        if reports && !account.incidents.contains_key(&incident) {
            let message = message.replace('\n', "; ");
            say(&format!(
                "{routine}, call {}: {incident}: {message}",
                account.calls
            ));
        }
        *account.incidents.entry(incident).or_default() += 1;
    }
}

extern "C" fn close() {
    let mut ledger = ledger();
    let accounts = std::mem::take(&mut ledger.accounts);
    if ledger.settings.failures {
        for (routine, account) in &accounts {
            for (incident, count) in account.incidents.iter().filter(|(_, count)| **count > 1) {
                say(&format!(
                    "{routine}: {incident} in {count} of {} calls",
                    account.calls
                ));
            }
        }
    }
    if ledger.settings.summary {
        say(&row(
            "routine",
            ["calls", "evaluations", "seconds", "failures", "suspect"].map(String::from),
        ));
        accounts
            .iter()
            .for_each(|(routine, account)| say(&row(routine, account.cells())));
    }
}

impl Account {
    fn cells(&self) -> [String; 5] {
        let suspect = self.incidents.get(SUSPECT).copied().unwrap_or(0);
        let failures = self.incidents.values().sum::<u64>() - suspect;
        let seconds = format!("{:.6}", self.time.as_secs_f64());
        [
            self.calls.to_string(),
            self.evaluations.to_string(),
            seconds,
            failures.to_string(),
            suspect.to_string(),
        ]
    }
}

fn row(routine: &str, cells: [String; 5]) -> String {
    format!(
        "{routine:<24}{}",
        cells.map(|cell| format!("{cell:>13}")).concat()
    )
}
