//! Reads text files that have travelled between systems.

use std::fs;
use std::path::Path;

/// The end-of-file mark that DOS editors leave.
const CONTROL_Z: char = '\u{1a}';

/// The file's text, without a byte-order mark and with plain line ends.
pub fn read(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(decode(&bytes))
}

/// Decodes UTF-16 where a mark announces it, UTF-8 where that is valid, and otherwise Latin-1.
pub fn decode(bytes: &[u8]) -> String {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = rest.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec())
            .unwrap_or_else(|_| bytes.iter().copied().map(char::from).collect()),
    };
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(CONTROL_Z);
    text.replace("\r\n", "\n").replace('\r', "\n")
}
