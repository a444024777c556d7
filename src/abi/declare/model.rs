//! The declarations as data, from which the headers and the table of routines are written.

use crate::abi::args::*;
use crate::abi::ifail::{DecimalIfail, Ifail};

/// A Fortran type.
#[derive(Clone, Copy, PartialEq)]
pub enum Base {
    Real,
    Integer,
    Logical,
    Character,
}

/// What a parameter or a result is.
#[derive(Clone, Copy)]
pub enum Kind {
    /// The result of a subroutine.
    Nothing,
    /// The result of a function.
    Value(Base),
    Reference {
        base: Base,
        is_array: bool,
        is_written: bool,
    },
    /// A real argument that is never read.
    Unused,
    Procedure(&'static Callback),
    /// A string length that Fortran passes unseen.
    HiddenLength,
}

pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
}

impl Parameter {
    pub const fn of<T: Describe>(name: &'static str) -> Self {
        Self {
            name,
            kind: T::KIND,
        }
    }
}

pub struct Callback {
    pub c_name: &'static str,
    pub doc: &'static str,
    pub parameters: &'static [Parameter],
    pub result: Kind,
}

pub struct Routine {
    pub name: &'static str,
    pub symbol: &'static str,
    /// Empty if there is none.
    pub long_name: &'static str,
    pub doc: &'static str,
    pub parameters: &'static [Parameter],
    pub result: Kind,
}

inventory::collect!(Routine);

/// Every routine, in order of name.
pub fn routines() -> Vec<&'static Routine> {
    let mut routines: Vec<_> = inventory::iter::<Routine>().collect();
    routines.sort_by_key(|routine| routine.name);
    routines
}

/// The paragraph of a doc comment that starts with `label`, on one line and without the label.
pub fn paragraph(doc: &str, label: &str) -> String {
    let text = doc
        .split("\n\n")
        .find_map(|paragraph| paragraph.trim().strip_prefix(label));
    text.unwrap_or("")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

/// Joins `items` with blanks, starting a new line with `indent` where one would be too long.
pub fn wrap(items: impl IntoIterator<Item = String>, indent: &str) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + item.len() <= WIDTH => *line += &format!(" {item}"),
            Some(_) => lines.push(format!("{indent}{item}")),
            None => lines.push(item),
        }
    }
    lines.join("\n") + "\n"
}

/// Checks that the committed file at `path` holds `text`. `make generate` rewrites it instead.
pub fn assert_generated(path: &str, text: &str) {
    expect_test::expect_file![format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))].assert_eq(text);
}

/// A Rust type that stands for a Fortran one.
pub trait Describe {
    const KIND: Kind;
}

const fn reference<T: Describe>(is_array: bool, is_written: bool) -> Kind {
    let Kind::Value(base) = T::KIND else {
        panic!("a reference must be to a scalar type")
    };
    Kind::Reference {
        base,
        is_array,
        is_written,
    }
}

macro_rules! describe {
    ($($(<$generic:ident>)? for $type:ty => $kind:expr;)*) => {$(
        impl$(<$generic: Describe>)? Describe for $type {
            const KIND: Kind = $kind;
        }
    )*};
}

describe! {
    for () => Kind::Nothing;
    for f64 => Kind::Value(Base::Real);
    for Int => Kind::Value(Base::Integer);
    for Logical => Kind::Value(Base::Logical);
    for u8 => Kind::Value(Base::Character);
    <T> for fn() -> T => T::KIND;
    <T> for *const T => reference::<T>(false, false);
    <T> for *mut T => reference::<T>(false, true);
    <T> for In<T> => reference::<T>(false, false);
    <T> for Out<T> => reference::<T>(false, true);
    <T> for InOut<T> => reference::<T>(false, true);
    <T> for InArray<T> => reference::<T>(true, false);
    <T> for Array<T> => reference::<T>(true, true);
    for Unused => Kind::Unused;
    for Ifail => reference::<Int>(false, true);
    for DecimalIfail => reference::<Int>(false, true);
    for Letter => reference::<u8>(false, false);
    for Text => reference::<u8>(false, false);
    for TextArray => reference::<u8>(true, false);
    for TextLength => Kind::HiddenLength;
}

#[test]
fn both_symbols_of_a_routine_have_the_same_name() {
    for routine in routines() {
        assert_eq!(routine.symbol, routine.name.to_lowercase() + "_");
    }
}
