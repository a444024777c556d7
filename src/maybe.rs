//! An optional real that is safe to keep in a structure.

/// An `Option<f64>` whose payload is always a number.
///
/// The optimiser may compute with the payload of a `None` and discard the result. That payload is
/// whatever the memory held before, so it can set off a program's floating-point traps.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct MaybeReal {
    value: f64,
    is_some: bool,
}

impl MaybeReal {
    pub const NONE: Self = Self {
        value: 0.0,
        is_some: false,
    };

    #[inline(always)]
    pub fn get(self) -> Option<f64> {
        self.is_some.then_some(self.value)
    }
}

impl From<Option<f64>> for MaybeReal {
    #[inline(always)]
    fn from(option: Option<f64>) -> Self {
        Self {
            value: option.unwrap_or(0.0),
            is_some: option.is_some(),
        }
    }
}
