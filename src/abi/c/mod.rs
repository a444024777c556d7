//! The quadrature functions of NAG's C Library, as `include/nagd01.h` declares them.
//!
//! # Safety
//! Each pointer argument is valid for its declared type. `qp`, `comm` and `fail` may be null.

mod error;
mod fourier;
mod memory;
mod quadrature;

use crate::quad::adaptive::{Batched, Integrand, Wave};
use error::{Code, Fault};
use std::ffi::{c_int, c_long, c_void};

/// The C Library's `Integer`.
type Integer = c_long;

/// The values of the enumerations in `nag_types.h`.
mod choice {
    use std::ffi::c_int;

    pub const ALG: c_int = 31;
    pub const ALG_LOGA: c_int = 32;
    pub const ALG_LOGB: c_int = 33;
    pub const ALG_LOGA_LOGB: c_int = 34;
    pub const UPPER_SEMI_INFINITE: c_int = 35;
    pub const LOWER_SEMI_INFINITE: c_int = 36;
    pub const INFINITE: c_int = 37;
    pub const COSINE: c_int = 38;
    pub const SINE: c_int = 39;
}

/// An integrand, in either of the two forms.
#[derive(Clone, Copy)]
enum Function {
    WithComm(
        Option<unsafe extern "C" fn(f64, *mut c_void) -> f64>,
        *mut c_void,
    ),
    Plain(Option<unsafe extern "C" fn(f64) -> f64>),
}

impl Function {
    fn checked(self) -> Result<impl Integrand, Fault> {
        if matches!(self, Self::WithComm(None, _) | Self::Plain(None)) {
            return Err(Fault::new(
                Code::NE_BAD_PARAM,
                "the integrand is a null pointer",
            ));
        }
        // SAFETY: the function has its declared type, and `comm` is only handed on.
        let value = move |x| unsafe {
            match self {
                Self::WithComm(f, comm) => f.map_or(f64::NAN, |f| f(x, comm)),
                Self::Plain(f) => f.map_or(f64::NAN, |f| f(x)),
            }
        };
        Ok(Batched(move |points: &[f64], values: &mut [f64]| {
            values
                .iter_mut()
                .zip(points)
                .for_each(|(y, &x)| *y = value(x));
            super::log::note(values.len() as u64, values);
        }))
    }
}

/// Exports a function under its name with `comm`, and under its older name without.
macro_rules! both_forms {
    ($name:ident, $older:ident, ($($argument:ident: $type:ty),*), |$f:ident| $body:expr) => {
        const _: () = {
            #[allow(clippy::too_many_arguments)]
            fn body($f: Function, $($argument: $type),*) -> Result<(), Fault> {
                $body
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn $name(
                f: Option<unsafe extern "C" fn(f64, *mut std::ffi::c_void) -> f64>,
                $($argument: $type,)*
                comm: *mut std::ffi::c_void,
                fail: *mut $crate::abi::c::error::NagError,
            ) {
                let call = || body(Function::WithComm(f, comm), $($argument),*);
                // SAFETY: the caller's contract.
                unsafe { $crate::abi::c::error::enter(stringify!($name), fail, call) }
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn $older(
                f: Option<unsafe extern "C" fn(f64) -> f64>,
                $($argument: $type,)*
                fail: *mut $crate::abi::c::error::NagError,
            ) {
                let call = || body(Function::Plain(f), $($argument),*);
                // SAFETY: the caller's contract.
                unsafe { $crate::abi::c::error::enter(stringify!($older), fail, call) }
            }
        };
    };
}

use both_forms;

fn at_least(name: &str, value: Integer, least: usize) -> Result<usize, Fault> {
    let count = usize::try_from(value).ok().filter(|&count| count >= least);
    count.ok_or_else(|| {
        Fault::new(
            Code::NE_INT_ARG_LT,
            format!("{name} = {value}, but must be at least {least}"),
        )
    })
}

fn all_finite(arguments: &[(&str, f64)]) -> Result<(), Fault> {
    let bad = arguments.iter().find(|(_, value)| !value.is_finite());
    bad.map_or(Ok(()), |(name, value)| {
        Err(Fault::new(
            Code::NE_BAD_PARAM,
            format!("{name} = {value:?}, but must be finite"),
        ))
    })
}

fn bad_choice(name: &str, value: c_int) -> Fault {
    Fault::new(
        Code::NE_BAD_PARAM,
        format!("{name} = {value}, which is not one of its values"),
    )
}

fn wave(omega: f64, wt_func: c_int) -> Result<Wave, Fault> {
    all_finite(&[("omega", omega)])?;
    match wt_func {
        choice::COSINE => Ok(Wave::Cosine(omega)),
        choice::SINE => Ok(Wave::Sine(omega)),
        _ => Err(bad_choice("wt_func", wt_func)),
    }
}

fn integer(count: usize) -> Integer {
    Integer::try_from(count).unwrap_or(Integer::MAX)
}
