//! Packs flags, counts and enums into the elements of a program's arrays.

use crate::abi::prelude::*;

/// A value that is stored as a small whole number.
pub trait Code: Sized {
    fn code(&self) -> u64;
    fn from_code(code: u64) -> Option<Self>;
}

impl Code for usize {
    fn code(&self) -> u64 {
        *self as u64
    }

    fn from_code(code: u64) -> Option<Self> {
        code.try_into().ok()
    }
}

/// Gives each value its code. New values take new codes.
macro_rules! codes {
    ($($type:ident { $($code:literal => $value:expr),* $(,)? })*) => {$(
        impl Code for $type {
            fn code(&self) -> u64 {
                $(if *self == $value { return $code; })*
                unreachable!("every value has a code")
            }

            fn from_code(code: u64) -> Option<Self> {
                match code {
                    $($code => Some($value),)*
                    _ => None,
                }
            }
        }
    )*};
}

impl Code for bool {
    fn code(&self) -> u64 {
        u64::from(*self)
    }

    fn from_code(code: u64) -> Option<Self> {
        Some(code != 0)
    }
}

/// An element of RWORK or INFORM, as a holder of whole numbers.
pub trait Word: Scalar {
    fn pack(bits: u64) -> Self;
    fn unpack(self) -> u64;
}

impl Word for f64 {
    fn pack(bits: u64) -> Self {
        bits as i64 as Self
    }

    fn unpack(self) -> u64 {
        self as i64 as u64
    }
}

impl Word for Int {
    fn pack(bits: u64) -> Self {
        Self::try_from(bits).unwrap_or(Self::MAX)
    }

    fn unpack(self) -> u64 {
        self.max(0) as u64
    }
}

/// Defines a pair of functions that store and load a part of a record, from one table of places
/// counted from 1. A real stands alone; whole numbers share a place, each with its width in bits,
/// the lowest first.
macro_rules! part {
    (
        $store:ident, $load:ident, $word:ty, |$record:ident: $type:ty|
        reals { $($place:literal => $real:expr),* $(,)? }
        codes { $($shared:literal => [$($field:expr; $width:literal),+ $(,)?]),* $(,)? }
    ) => {
        fn $store($record: &$type, words: &[Cell<$word>]) {
            $(words[$place - 1].set($real);)*
            $(
                let fields = [$(($field.code(), $width)),+];
                let bits = fields.iter().rev().fold(0, |bits, &(code, width): &(u64, u32)| {
                    bits << width | code.min((1 << width) - 1)
                });
                words[$shared - 1].set(Word::pack(bits));
            )*
        }

        fn $load($record: &mut $type, words: &[Cell<$word>]) -> Option<()> {
            $($real = words[$place - 1].get();)*
            $(
                let mut bits = words[$shared - 1].get().unpack();
                $(
                    $field = Code::from_code(bits & ((1 << $width) - 1))?;
                    bits >>= $width;
                )+
                (bits == 0).then_some(())?;
            )*
            Some(())
        }
    };
}

pub(super) use {codes, part};
