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

        impl $crate::abi::declare::Argument for $name {
            const IS_WATCHED: bool = true;

            #[cold]
            fn watched(self, watch: &$crate::abi::log::Watch, argument: &str) -> Self {
                type Procedure = unsafe extern "C" fn($($type),*) $(-> $result)?;

                unsafe extern "C" fn relay<const SLOT: usize>($($parameter: $type),*) $(-> $result)? {
                    // SAFETY: the slot holds the procedure that this relay replaced, and the
                    // arguments are those that were meant for it.
                    $crate::abi::log::relay(SLOT, |address| unsafe {
                        std::mem::transmute::<*const (), Procedure>(address)($($parameter),*)
                    })
                }

                const RELAYS: [Procedure; $crate::abi::log::MOST_CALLBACKS] = [
                    relay::<0>, relay::<1>, relay::<2>, relay::<3>,
                    relay::<4>, relay::<5>, relay::<6>, relay::<7>,
                ];
                Self(self.0.map(|procedure| RELAYS[watch.intercept(argument, procedure as *const ())]))
            }
        }

        #[cfg(test)]
        const _: () = {
            #[allow(unused_imports)] // a procedure may have no parameters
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
