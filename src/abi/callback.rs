//! Procedure arguments.

/// Declares the type of a procedure argument: a Rust type with an unsafe `call` method, and a
/// typedef in `quadode.h`. Parameters are `*const` or `*mut` pointers to `f64`, `Int` or `Logical`.
///
/// Give the type a safe method beside the declaration, which passes writable copies of whatever a
/// careless callback could corrupt. `Integrand` in `d01/integrand.rs` is the model.
macro_rules! callback {
    (
        $(#[doc = $doc:literal])+
        #[c_name = $c_name:literal]
        fn $name:ident($($parameter:ident: $type:ty),* $(,)?) $(-> $result:ty)?;
    ) => {
        $(#[doc = $doc])+
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub(in crate::abi) struct $name(
            Option<unsafe extern "C" fn($($type),*) $(-> $result)?>
        );

        impl $name {
            /// # Safety
            /// The options make use of this argument, and each pointer is valid for all that the
            /// procedure is documented to read and write.
            #[inline(always)]
            #[allow(clippy::too_many_arguments)]
            pub(in crate::abi) unsafe fn call(self, $($parameter: $type),*) $(-> $result)? {
                // SAFETY: by the caller's contract, a procedure that is used is not null.
                unsafe { self.0.unwrap_unchecked()($($parameter),*) }
            }
        }

        impl $crate::abi::declare::Argument for $name {}

        #[cfg(test)]
        const _: () = {
            use $crate::abi::declare::model::{Callback, Describe, Kind, Parameter};
            const CALLBACK: Callback = Callback {
                c_name: $c_name,
                doc: concat!($($doc, "\n"),+),
                parameters: &[$(Parameter::of::<$type>(stringify!($parameter))),*],
                result: <fn() $(-> $result)? as Describe>::KIND,
            };
            impl Describe for $name {
                const KIND: Kind = Kind::Procedure(&CALLBACK);
            }
        };
    };
}

pub(crate) use callback;
