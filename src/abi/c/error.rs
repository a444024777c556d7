//! `NagError`, and the codes that it carries.

use crate::abi::log::Watch;
use crate::quad::adaptive::Cause;
use std::ffi::{CString, c_char, c_int};
use std::panic::{self, AssertUnwindSafe};

const MESSAGE_LENGTH: usize = 512;

/// The error codes, in the order of `nag_errlist.h`. New ones go last.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(non_camel_case_types)]
pub enum Code {
    NE_NOERROR,
    NE_ALLOC_FAIL,
    NE_BAD_PARAM,
    NE_INT_ARG_LT,
    NE_2_INT_ARG_LE,
    NE_REAL_ARG_LE,
    NE_2_REAL_ARG_LE,
    NE_2_REAL_ARG_EQ,
    NE_INTERNAL_ERROR,
    NE_QUAD_MAX_SUBDIV,
    NE_QUAD_ROUNDOFF_TOL,
    NE_QUAD_BAD_SUBDIV,
    NE_QUAD_BAD_SUBDIV_INTS,
    NE_QUAD_ROUNDOFF_EXTRAPL,
    NE_QUAD_NO_CONV,
    NE_QUAD_BRKPTS_INVAL,
    NE_QUAD_MAX_INT,
    NE_QUAD_ROUNDOFF_ABS_TOL,
    NE_QUAD_EXTRAPL_INT,
    NE_QUAD_BAD_SPEC_INT,
    NE_QUAD_MAX_SUBDIV_SPEC_INT,
    NE_QUAD_ROUNDOFF_TOL_SPEC_INT,
    NE_QUAD_BAD_SUBDIV_SPEC_INT,
    NE_QUAD_NO_CONV_SPEC_INT,
    NE_QUAD_DIVERGENCE_SPEC_INT,
}

impl From<Cause> for Code {
    fn from(cause: Cause) -> Self {
        match cause {
            Cause::Limit => Self::NE_QUAD_MAX_SUBDIV,
            Cause::Roundoff => Self::NE_QUAD_ROUNDOFF_TOL,
            Cause::BadBehaviour { .. } | Cause::NotFinite { .. } | Cause::Overflow { .. } => {
                Self::NE_QUAD_BAD_SUBDIV
            }
            Cause::ExtrapolationStalled => Self::NE_QUAD_ROUNDOFF_EXTRAPL,
            Cause::Divergent => Self::NE_QUAD_NO_CONV,
            Cause::CycleFailed => Self::NE_QUAD_BAD_SPEC_INT,
            Cause::CycleLimit => Self::NE_QUAD_MAX_INT,
            Cause::InvalidArgument(_) => Self::NE_BAD_PARAM,
            Cause::OutOfMemory => Self::NE_ALLOC_FAIL,
        }
    }
}

/// An error exit.
pub struct Fault {
    pub code: Code,
    pub message: String,
}

impl Fault {
    pub fn new(code: Code, message: impl ToString) -> Self {
        Self {
            code,
            message: message.to_string(),
        }
    }
}

#[repr(C)]
pub struct NagError {
    code: c_int,
    print: c_char,
    message: [u8; MESSAGE_LENGTH],
    handler: Option<unsafe extern "C" fn(*const c_char, c_int, *const c_char)>,
    errnum: super::Integer,
}

/// Runs the body of the function `name`, and reports how it ended through `fail`.
///
/// # Safety
/// `fail` is null or valid.
pub unsafe fn enter(
    name: &'static str,
    fail: *mut NagError,
    body: impl FnOnce() -> Result<(), Fault>,
) {
    let watch = Watch::begin(name);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| {
        Err(Fault::new(
            Code::NE_INTERNAL_ERROR,
            "this is a bug in quadode",
        ))
    });
    if let Some(watch) = watch {
        let fault = outcome.as_ref().err();
        watch.end(fault.map(|fault| (format!("{:?}", fault.code), fault.message.as_str())));
    }
    match outcome {
        // SAFETY: as required above.
        Err(fault) => unsafe { report(name, fail, &fault) },
        // SAFETY: as required above.
        Ok(()) if !fail.is_null() => unsafe { (*fail).code = Code::NE_NOERROR as c_int },
        Ok(()) => {}
    }
}

/// # Safety
/// `fail` is null or valid.
#[cold]
unsafe fn report(name: &'static str, fail: *mut NagError, fault: &Fault) {
    let mut text = format!("{:?}:\n  {name}: {}.", fault.code, fault.message).into_bytes();
    text.truncate(MESSAGE_LENGTH - 1);
    if fail.is_null() {
        crate::abi::units::write_standard_error(&text);
        std::process::exit(libc::EXIT_FAILURE);
    }
    let name = CString::new(name).unwrap_or_default();
    // SAFETY: as required above, and the text with its terminator fits the buffer.
    unsafe {
        let message = (&raw mut (*fail).message).cast::<u8>();
        message.copy_from(text.as_ptr(), text.len());
        message.add(text.len()).write(0);
        (*fail).code = fault.code as c_int;
        if (*fail).print != 0 {
            crate::abi::units::write_standard_error(&text);
        }
        if let Some(handler) = (*fail).handler {
            handler(message.cast(), fault.code as c_int, name.as_ptr());
        }
    }
}
