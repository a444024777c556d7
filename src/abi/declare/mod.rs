//! Declares a routine once. Its symbols come from that declaration, and so, through the tests in
//! this module, do `quadode.h`, the module `nag_library` and the table in `docs/routines.md`.

#[cfg(test)]
mod c_header;
#[cfg(test)]
mod fortran_module;
#[cfg(test)]
pub mod model;
#[cfg(test)]
mod routine_table;

use super::args::*;
use super::failure::{Failure, INTERNAL_ERROR, Status, failure};
use super::ifail::{DecimalIfail, Exit, Ifail, Policy};
use super::log::Watch;
use std::panic::{self, AssertUnwindSafe};

/// Declares a Fortran-callable routine, exported as `name_` and `NAME_`.
///
/// The doc comment is the routine's row in the manual: a paragraph of purpose, then optionally one
/// that starts `Method:` and one that starts `Differences:`. `#[names(...)]` gives the name in
/// capitals and, where there is one, the long name of later Marks. The body returns an [`Outcome`],
/// and leaves its [`Ifail`] argument alone.
macro_rules! routine {
    (
        $(#[doc = $doc:literal])+
        #[names($upper:literal $(, $long:literal)?)]
        fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $outcome:ty)? $body:block
    ) => {
        $(#[doc = $doc])+
        #[allow(clippy::too_many_arguments)]
        #[inline(always)]
        fn $name($($argument: $type),*) $(-> $outcome)? {
            $($crate::abi::declare::Argument::declared($argument);)*
            $body
        }

        const _: () = {
            #[allow(unused_imports)] // a routine may have no arguments
            use $crate::abi::declare::{Argument, Outcome, Signature, enter};
            type Value = <<fn() $(-> $outcome)? as Signature>::Outcome as Outcome>::Value;

            // Neither symbol calls the other, so a program may replace either.
            #[inline(never)]
            extern "C" fn entry($($argument: $type),*) -> Value {
                let ifail = None$(.or(Argument::as_ifail($argument)))*;
                let is_watched = false $(|| <$type as Argument>::IS_WATCHED)*;
                let watch = if is_watched { $crate::abi::log::Watch::begin($upper) } else { None };
                $(let $argument = match &watch {
                    Some(watch) => Argument::watched($argument, watch, stringify!($argument)),
                    None => $argument,
                };)*
                enter($upper, ifail, watch, || $name($($argument),*))
            }

            #[unsafe(export_name = concat!(stringify!($name), "_"))]
            extern "C" fn lower_case($($argument: $type),*) -> Value {
                entry($($argument),*)
            }

            #[unsafe(export_name = concat!($upper, "_"))]
            extern "C" fn upper_case($($argument: $type),*) -> Value {
                entry($($argument),*)
            }

            #[cfg(test)]
            inventory::submit! {
                $crate::abi::declare::model::Routine {
                    name: $upper,
                    symbol: concat!(stringify!($name), "_"),
                    long_name: concat!("" $(, $long)?),
                    doc: concat!($($doc, "\n"),+),
                    parameters: &[$(
                        $crate::abi::declare::model::Parameter::of::<$type>(stringify!($argument))
                    ),*],
                    result: <Value as $crate::abi::declare::model::Describe>::KIND,
                }
            }
        };
    };
}

pub(crate) use routine;

/// An IFAIL argument, and how to read its entry value.
pub type IfailSlot = (InOut<Int>, Convention);
type Convention = fn(Int) -> Policy;

/// A type that a routine can take.
pub trait Argument: Copy {
    /// Whether a routine with such an argument belongs in the log. Constants and dummies do not.
    const IS_WATCHED: bool = false;

    /// What the routine gets in its place while the log is on.
    #[inline(always)]
    fn watched(self, _watch: &Watch, _argument: &str) -> Self {
        self
    }

    fn as_ifail(self) -> Option<IfailSlot> {
        None
    }

    /// Counts as a use: an interface fixes its arguments, whether or not we need them.
    #[inline(always)]
    fn declared(self) {}
}

impl<T: Scalar> Argument for In<T> {}
impl<T: Scalar> Argument for Out<T> {}
impl<T: Scalar> Argument for InOut<T> {}
impl<T: Scalar> Argument for InArray<T> {}
impl<T: Scalar> Argument for Array<T> {}
impl Argument for Unused {}
impl Argument for Letter {}
impl<const IS_ARRAY: bool> Argument for Text<IS_ARRAY> {}
impl Argument for TextLength {}

impl Argument for Ifail {
    const IS_WATCHED: bool = true;

    fn as_ifail(self) -> Option<IfailSlot> {
        Some((self.0, Policy::standard))
    }
}

impl Argument for DecimalIfail {
    const IS_WATCHED: bool = true;

    fn as_ifail(self) -> Option<IfailSlot> {
        Some((self.0, Policy::decimal))
    }
}

/// What the body of a routine can return.
pub trait Outcome {
    /// What the symbol returns.
    type Value;
    /// The value after a panic.
    const FALLBACK: Self::Value;
    fn split(self) -> (Self::Value, Result<Exit, Failure>);
}

macro_rules! infallible_outcomes {
    ($($type:ty = $fallback:expr),*) => {$(
        impl Outcome for $type {
            type Value = Self;
            const FALLBACK: Self = $fallback;
            fn split(self) -> (Self, Result<Exit, Failure>) {
                (self, Ok(Exit::Final))
            }
        }
    )*};
}

infallible_outcomes!(() = (), f64 = f64::NAN, Int = 0, Logical = Logical::FALSE);

/// A subroutine with IFAIL.
impl Outcome for Status {
    type Value = ();
    const FALLBACK: () = ();
    fn split(self) -> ((), Result<Exit, Failure>) {
        ((), self.map(|()| Exit::Final))
    }
}

/// A reverse-communication subroutine.
impl Outcome for Result<Exit, Failure> {
    type Value = ();
    const FALLBACK: () = ();
    fn split(self) -> ((), Self) {
        ((), self)
    }
}

/// A function with IFAIL, which has a value after a soft failure too.
impl Outcome for (f64, Status) {
    type Value = f64;
    const FALLBACK: f64 = f64::NAN;
    fn split(self) -> (f64, Result<Exit, Failure>) {
        (self.0, self.1.map(|()| Exit::Final))
    }
}

/// Names the return type of `fn() -> T`, which a macro cannot do when the `-> T` is left out.
pub trait Signature {
    type Outcome;
}

impl<T> Signature for fn() -> T {
    type Outcome = T;
}

/// Runs the body of `routine`: reads IFAIL before, stops a panic, and sets IFAIL after.
#[inline(always)]
pub fn enter<O: Outcome>(
    routine: &'static str,
    ifail: Option<IfailSlot>,
    watch: Option<Box<Watch>>,
    body: impl FnOnce() -> O,
) -> O::Value {
    // Read now: a routine nested in a callback may be handed the same variable.
    let entry = ifail.map(|(variable, policy)| (variable.get(), policy));
    let (value, exit) = match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(outcome) => outcome.split(),
        Err(_) => (O::FALLBACK, Err(internal_error())),
    };
    if let Some(watch) = watch {
        end_watch(&watch, exit.as_ref().err());
    }
    let code = match exit {
        Ok(Exit::Final) => 0,
        Ok(Exit::Intermediate) => return value,
        Err(failure) => report(routine, entry, failure),
    };
    if let Some((variable, _)) = ifail {
        variable.set(code);
    }
    value
}

#[cold]
fn end_watch(watch: &Watch, failure: Option<&Failure>) {
    watch.end(failure.map(|failure| {
        (
            format!("IFAIL = {}", failure.code),
            failure.message.as_str(),
        )
    }));
}

#[cold]
fn internal_error() -> Failure {
    failure!(
        INTERNAL_ERROR,
        "an internal check failed: this is a bug in quadode"
    )
}

/// Applies the caller's policy and returns the exit value. Without IFAIL, any failure is hard.
#[cold]
#[inline(never)]
fn report(routine: &str, entry: Option<(Int, Convention)>, failure: Failure) -> Int {
    let policy = entry.map_or(Policy::standard(0), |(value, policy)| policy(value));
    super::last_message::keep(&failure.message);
    policy.apply(routine, &failure);
    failure.code
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::OutOfMemory;
    use crate::abi::failure::NO_MEMORY;

    fn exit_value<O: Outcome>(body: impl FnOnce() -> O) -> Int {
        let mut variable: Int = 1;
        // SAFETY: `Ifail` is a transparent pointer to an INTEGER, which outlives it.
        let ifail: Ifail = unsafe { std::mem::transmute(&raw mut variable) };
        enter("TEST", ifail.as_ifail(), None, body);
        variable
    }

    #[test]
    fn outcomes_become_exit_values() {
        assert_eq!(exit_value(|| Status::Ok(())), 0);
        assert_eq!(exit_value(|| Ok(Exit::Intermediate)), 1);
        assert_eq!(exit_value(|| (2.5, Err(failure!(3, "test")))), 3);
        assert_eq!(exit_value(|| Status::Err(OutOfMemory.into())), NO_MEMORY);
        assert_eq!(
            exit_value(|| -> Status { panic!("on purpose") }),
            INTERNAL_ERROR
        );
    }
}
