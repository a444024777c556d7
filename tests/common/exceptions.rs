//! A check for the floating-point exceptions that programs may trap.

/// Runs `work`, and fails if it raises an invalid, divide-by-zero or overflow exception.
#[allow(unsafe_code)]
pub fn without_exceptions<R>(work: impl FnOnce() -> R) -> R {
    use std::ffi::c_int;
    use std::hint::black_box;
    // SAFETY: these are the C library's declarations, and touch only this thread's status flags.
    unsafe extern "C" {
        safe fn feclearexcept(exceptions: c_int) -> c_int;
        safe fn fetestexcept(exceptions: c_int) -> c_int;
    }
    const TRAPPED: c_int = if cfg!(target_arch = "x86_64") {
        0b1101
    } else {
        0b111
    };
    feclearexcept(TRAPPED);
    let result = black_box(black_box(work)());
    assert_eq!(
        fetestexcept(TRAPPED),
        0,
        "a floating-point exception was raised"
    );
    result
}
