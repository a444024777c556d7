//! Four numbers that move together, for sums and recurrences that the compiler would not
//! vectorise unaided because that changes the order of the additions.
//!
//! The order here is fixed, so results do not depend on alignment or on the vector width. Pad idle
//! lanes with harmless values: programs may trap on invalid operations and division by zero.

use crate::cpu::Isa;
use std::array;
use std::ops::{Add, Div, Mul, Sub};

/// One AVX2 register, or two of SSE2 or NEON.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lanes(pub [f64; Lanes::COUNT]);

impl Lanes {
    pub const COUNT: usize = 4;
    pub const ZERO: Self = Self::splat(0.0);

    #[inline(always)]
    pub const fn splat(value: f64) -> Self {
        Self([value; Self::COUNT])
    }

    /// The first four elements of `values`.
    #[inline(always)]
    pub fn load(values: &[f64]) -> Self {
        let values = &values[..Self::COUNT];
        Self(array::from_fn(|i| values[i]))
    }

    /// Overwrites the first four elements of `values`.
    #[inline(always)]
    pub fn store(self, values: &mut [f64]) {
        values[..Self::COUNT].copy_from_slice(&self.0);
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self(array::from_fn(|i| self.0[i].abs()))
    }

    /// `self * factor + term`.
    #[inline(always)]
    pub fn mul_add(self, isa: Isa, factor: Self, term: Self) -> Self {
        Self(isa.mul_add_lanes(self.0, factor.0, term.0))
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        let [a, b, c, d] = self.0;
        (a + c) + (b + d)
    }
}

macro_rules! lanewise {
    ($($operation:ident $method:ident),*) => {$(
        impl $operation for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(array::from_fn(|i| self.0[i].$method(other.0[i])))
            }
        }
    )*};
}

lanewise!(Add add, Sub sub, Mul mul, Div div);
