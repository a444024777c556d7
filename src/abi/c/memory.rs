//! Memory that passes to the caller. It comes from `malloc`, so plain `free` releases it too.

use super::error::{Code, Fault};
use crate::OutOfMemory;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::ptr::{self, NonNull};

/// A zeroed array of numbers, freed unless it is handed over.
pub struct Block<T: From<u8>> {
    start: NonNull<T>,
    len: usize,
}

impl<T: From<u8>> Block<T> {
    pub fn new(len: usize) -> Result<Self, Fault> {
        let fits = len <= isize::MAX as usize / size_of::<T>();
        // SAFETY: `calloc` has no requirements.
        let start = fits.then(|| unsafe { libc::calloc(len, size_of::<T>()) });
        let start = start.and_then(|start| NonNull::new(start.cast()));
        start
            .map(|start| Self { start, len })
            .ok_or_else(|| Fault::new(Code::NE_ALLOC_FAIL, OutOfMemory))
    }

    pub fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: the block holds `len` numbers, for which zero bits are a value.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }

    pub fn into_raw(self) -> *mut T {
        ManuallyDrop::new(self).start.as_ptr()
    }
}

impl<T: From<u8>> Drop for Block<T> {
    fn drop(&mut self) {
        // SAFETY: the block came from `calloc`, and was not handed over.
        unsafe { libc::free(self.start.as_ptr().cast()) };
    }
}

/// `NAG_ALLOC`.
#[unsafe(no_mangle)]
extern "C" fn x04bbc(size: usize) -> *mut c_void {
    // SAFETY: `malloc` has no requirements.
    unsafe { libc::malloc(size) }
}

/// `NAG_REALLOC`.
#[unsafe(no_mangle)]
unsafe extern "C" fn x04bcc(block: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: the caller passes null or a live block from `malloc`.
    unsafe { libc::realloc(block, size) }
}

/// `NAG_FREE`: frees the block and makes the pointer null.
#[unsafe(no_mangle)]
unsafe extern "C" fn x04bdc(pointer: *mut *mut c_void) {
    if !pointer.is_null() {
        // SAFETY: the caller passes the address of null, or of a live block from `malloc`.
        unsafe { libc::free(pointer.replace(ptr::null_mut())) };
    }
}
