//! The message of a thread's latest failure, for callers that report errors in their own way.

use std::cell::Cell;
use std::ffi::c_char;

const CAPACITY: usize = 512;

thread_local! {
    // A plain array needs no destructor, which would outlive a library that has been unloaded.
    static MESSAGE: Cell<[u8; CAPACITY]> = const { Cell::new([0; CAPACITY]) };
}

pub fn keep(message: &str) {
    let mut text = [0; CAPACITY];
    text[..CAPACITY - 1]
        .iter_mut()
        .zip(message.bytes())
        .for_each(|(place, byte)| *place = byte);
    MESSAGE.set(text);
}

#[unsafe(no_mangle)]
extern "C" fn quadode_last_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast())
}
