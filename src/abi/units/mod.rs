//! Output to Fortran units, in order with the program's own.

mod probe;

use super::args::Int;
use std::sync::Mutex;
use std::sync::atomic::{AtomicI32, Ordering};

const STANDARD_OUTPUT: i32 = 6;

// Defined in `fortran_runtime.c`.
unsafe extern "C" {
    safe fn quadode_has_fortran_units() -> bool;
    fn quadode_unit_write(unit: i32, text: *const u8, length: usize) -> bool;
    fn quadode_unit_touch(unit: i32);
    fn quadode_stdio_write(is_error: bool, text: *const u8, length: usize);
    safe fn quadode_stdio_flush();
}

/// One of the library's two streams of messages. Their units belong to the process.
#[derive(Clone, Copy)]
pub enum Channel {
    /// Error messages: the unit of X04AAF.
    Error,
    /// Warnings and monitoring: the unit of X04ABF.
    Advisory,
}

impl Channel {
    fn setting(self) -> &'static AtomicI32 {
        static UNITS: [AtomicI32; 2] = [const { AtomicI32::new(STANDARD_OUTPUT) }; 2];
        &UNITS[self as usize]
    }

    pub fn unit(self) -> Int {
        self.setting().load(Ordering::Relaxed) as Int
    }

    pub fn set_unit(self, unit: Int) {
        self.setting().store(narrow(unit), Ordering::Relaxed);
    }

    /// Writes each record as it stands: it brings its own leading blank. A call costs a thread's
    /// start, so write a message's records together.
    pub fn write(self, records: &[impl AsRef<[u8]>]) {
        write(self.unit(), records);
    }
}

/// The runtimes number their units with 32 bits, whatever the size of an INTEGER.
#[allow(clippy::unnecessary_cast)]
fn narrow(unit: Int) -> i32 {
    unit.clamp(i32::MIN as Int, i32::MAX as Int) as i32
}

/// Writes `records` to `unit`, or nothing if it is negative.
///
/// What the unit cannot take goes to standard error: it may be open for reading only, or held by
/// the very WRITE statement whose list called us.
pub fn write(unit: Int, records: &[impl AsRef<[u8]>]) {
    /// Keeps the records of one message together when threads fail at once.
    static WRITING: Mutex<()> = Mutex::new(());

    let unit = narrow(unit);
    if unit < 0 {
        return;
    }
    let is_fortran = quadode_has_fortran_units();
    let unit_is_free = is_fortran && probe::is_free(unit);
    // The holder may be waiting for a unit that this thread's WRITE statement has.
    let _writing = unit_is_free.then(|| probe::lock_briefly(&WRITING));
    let records = records.iter().map(AsRef::as_ref);
    if !unit_is_free {
        let is_error = is_fortran || unit != STANDARD_OUTPUT;
        let text = records.collect::<Vec<_>>().join(&b'\n');
        return write_stdio(is_error, &text);
    }
    quadode_stdio_flush();
    for record in records {
        // SAFETY: the runtime is linked, and the pointer and length describe `record`.
        if !unsafe { quadode_unit_write(unit, record.as_ptr(), record.len()) } {
            write_stdio(true, record);
        }
    }
    // SAFETY: the runtime is linked. This flushes the unit, ahead of any C output that follows.
    unsafe { quadode_unit_touch(unit) };
}

/// Writes a line to C's standard error.
pub fn write_standard_error(line: &[u8]) {
    write_stdio(true, line);
}

fn write_stdio(is_error: bool, line: &[u8]) {
    // SAFETY: the pointer and length describe `line`.
    unsafe { quadode_stdio_write(is_error, line.as_ptr(), line.len()) }
}
