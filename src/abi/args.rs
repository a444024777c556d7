//! Fortran's arguments, as types that say how each may be used.
//!
//! All are bare pointers. Arguments may overlap, and a callback may reach them through COMMON, so
//! scalars are only ever copied in and out, never borrowed.

use std::cell::Cell;
use std::slice;

/// Fortran's default INTEGER.
#[cfg(not(feature = "ilp64"))]
pub type Int = i32;
/// Fortran's default INTEGER.
#[cfg(feature = "ilp64")]
pub type Int = i64;

/// A count as an INTEGER, saturating at the largest.
pub fn int(count: usize) -> Int {
    Int::try_from(count).unwrap_or(Int::MAX)
}

/// A type whose values can be compared exactly, so that NaN equals itself and 0 differs from -0.
pub trait Scalar: Copy {
    fn same(self, other: Self) -> bool;
}

impl Scalar for f64 {
    fn same(self, other: Self) -> bool {
        self.to_bits() == other.to_bits()
    }
}

impl Scalar for Int {
    fn same(self, other: Self) -> bool {
        self == other
    }
}

impl Scalar for Logical {
    fn same(self, other: Self) -> bool {
        self.is_true() == other.is_true()
    }
}

/// Fortran's default LOGICAL.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Logical(Int);

impl Logical {
    pub const FALSE: Self = Self(0);

    /// Compilers disagree about the other bytes, and about whether true is 1 or -1.
    pub fn is_true(self) -> bool {
        self.0 as u8 != 0
    }
}

impl From<bool> for Logical {
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

/// An input scalar, which may be in read-only memory.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct In<T>(*const T);

impl<T: Scalar> In<T> {
    pub fn get(self) -> T {
        // SAFETY: the caller's contract.
        unsafe { self.0.read_unaligned() }
    }
}

impl In<Logical> {
    /// Reads one byte only, so that a C caller may pass a `char` or a `bool`.
    pub fn is_true(self) -> bool {
        if cfg!(target_endian = "little") {
            // SAFETY: the caller's contract; the low byte comes first.
            unsafe { self.0.cast::<u8>().read() != 0 }
        } else {
            self.get().is_true()
        }
    }
}

/// An output scalar, undefined on entry.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Out<T>(*mut T);

impl<T: Scalar> Out<T> {
    pub fn set(self, value: T) {
        // SAFETY: the caller's contract.
        unsafe { self.0.write_unaligned(value) }
    }
}

/// An input/output scalar. Programs pass constants for these when they expect no change.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InOut<T>(*mut T);

impl<T: Scalar> InOut<T> {
    pub fn get(self) -> T {
        In(self.0).get()
    }

    /// Stores `value`, unless it is there already.
    pub fn set(self, value: T) {
        if !self.get().same(value) {
            self.overwrite(value);
        }
    }

    /// Stores `value` without reading, for a call in which the argument is undefined on entry.
    pub fn overwrite(self, value: T) {
        Out(self.0).set(value);
    }
}

/// A real argument that only exists because Fortran 66 functions needed one. It is never read.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Unused(*const f64);

/// An input array, which may be in read-only memory.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InArray<T>(*const T);

impl<T: Scalar> InArray<T> {
    /// The first `len` elements.
    ///
    /// # Safety
    /// `len` is at most the documented length, and the slice is last used before the next callback
    /// or store to an argument.
    pub unsafe fn slice<'a>(self, len: usize) -> &'a [T] {
        if len == 0 {
            return &[];
        }
        // SAFETY: as required above.
        unsafe { slice::from_raw_parts(self.0, len) }
    }
}

/// An array that the routine may write: output, input/output or workspace.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Array<T>(*mut T);

impl<T: Scalar> Array<T> {
    /// The first `len` elements, as cells, which tolerate overlap and writes by a callback.
    ///
    /// # Safety
    /// `len` is at most the documented length.
    pub unsafe fn cells<'a>(self, len: usize) -> &'a [Cell<T>] {
        if len == 0 {
            return &[];
        }
        // SAFETY: as required above; `Cell<T>` has the layout of `T`.
        unsafe { slice::from_raw_parts(self.0.cast(), len) }
    }

    /// The first `len` elements, for the routine alone.
    ///
    /// # Safety
    /// `len` is at most the documented length, and nothing else touches these elements while the
    /// slice is in use: they are workspace, or no callback and no other argument is used meanwhile.
    pub unsafe fn slice_mut<'a>(self, len: usize) -> &'a mut [T] {
        if len == 0 {
            return &mut [];
        }
        // SAFETY: as required above.
        unsafe { slice::from_raw_parts_mut(self.0, len) }
    }

    /// The address, to hand on to a callback.
    pub fn as_ptr(self) -> *mut T {
        self.0
    }
}

/// A CHARACTER option. Its hidden length is never used, since C callers leave it out.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Letter(*const u8);

impl Letter {
    /// The first character, in upper case.
    pub fn get(self) -> char {
        // SAFETY: the caller's contract.
        char::from(unsafe { self.0.read() }).to_ascii_uppercase()
    }
}

/// A CHARACTER argument whose whole text matters.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Text<const IS_ARRAY: bool = false>(*const u8);

/// An array of such arguments.
pub type TextArray = Text<true>;

/// The hidden length of a [`Text`], which follows all the declared arguments.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct TextLength(usize);

impl<const IS_ARRAY: bool> Text<IS_ARRAY> {
    /// A copy of element `index`, without its trailing blanks.
    ///
    /// # Safety
    /// `length` belongs to this argument, which has more than `index` elements.
    pub unsafe fn element(self, index: usize, length: TextLength) -> Vec<u8> {
        // Older compilers pass a 32-bit length, and leave the upper half undefined.
        let length = length.0 as u32 as usize;
        if length == 0 {
            return Vec::new();
        }
        // SAFETY: as required above.
        let text = unsafe { slice::from_raw_parts(self.0.add(index * length), length) };
        let end = text.iter().rposition(|&byte| byte != b' ');
        text[..end.map_or(0, |last| last + 1)].to_vec()
    }
}
