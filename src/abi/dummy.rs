//! Recognises the library's own procedures when a program passes one back, as it passes D02BJW to
//! mean "no root is wanted".
//!
//! Addresses cannot tell: the optimiser merges identical functions, and a non-PIE program sees
//! another address than the shared library does. So each dummy leaves its name when it is called.

use std::cell::Cell;

thread_local! {
    static LAST_CALLED: Cell<Option<&'static str>> = const { Cell::new(None) };
}

/// The body of the dummy routine `name`.
pub fn announce(name: &'static str) {
    LAST_CALLED.set(Some(name));
}

/// Makes `call`, which calls a procedure argument once, and names the dummy if it was one.
///
/// The name is consumed, so a solver nested in a real callback leaves none behind, provided that
/// it never calls a procedure again once it has been recognised as a dummy.
pub fn detect<R>(call: impl FnOnce() -> R) -> (R, Option<&'static str>) {
    LAST_CALLED.set(None);
    let result = call();
    (result, LAST_CALLED.take())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_procedure_called_is_named() {
        announce("STALE");
        assert_eq!(detect(|| 1), (1, None));
        assert_eq!(detect(|| announce("DUMMY")).1, Some("DUMMY"));
        assert_eq!(detect(|| detect(|| announce("INNER"))).1, None);
    }
}
