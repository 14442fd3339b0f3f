//! Character encodings: UTF-8, UTF-16 and Latin-1, told apart by the byte-order mark or by the bytes themselves.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use schreier_core::{Control, Error, Result};

use crate::limits;

/// The text that `bytes` encode in UTF-8 or UTF-16, with or without a mark, or else in Latin-1.
///
/// ```
/// assert_eq!(schreier::formats::decode(b"\xff\xfe(\0)\0".to_vec())?, "()");
/// assert_eq!(schreier::formats::decode(b"# g\xe9n\xe9rateurs".to_vec())?, "# générateurs");
/// # Ok::<(), schreier::Error>(())
/// ```
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::input("the input is in UTF-32: save it as UTF-8"));
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => return Err(Error::input("the input is compressed: unpack it")),
        [0xff, 0xfe, ..] => utf16(&bytes[2..], u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(&bytes[2..], u16::from_be_bytes)?,
        [1..=0xff, 0, 1..=0xff, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0, 1..=0xff, 0, 1..=0xff, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).unwrap_or_else(|error| error.as_bytes().iter().map(|&b| latin1(b)).collect()),
    };
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(Error::input("the input is binary, not text (the MeatAxe's zpr turns its binary files into text)"));
    }
    Ok(text)
}

/// Reads `input` to its end and [`decode`]s it, stopping at [`limits::INPUT_BYTES`].
pub fn read_text(input: impl Read) -> Result<String> {
    read_within(&mut { input }, 0, &Control::new())
}

/// The text of the file at `path`. One that is past the limits is refused unread.
#[doc(hidden)]
pub fn read_file(path: &Path, control: &Control) -> Result<String> {
    let mut file = File::open(path).map_err(Error::input)?;
    let length = file.metadata().map_or(0, |metadata| metadata.len());
    read_within(&mut file, usize::try_from(length).unwrap_or(usize::MAX), control)
}

/// A pipe announces no `length`, so the limits are looked at after each block too.
fn read_within(input: &mut dyn Read, length: usize, control: &Control) -> Result<String> {
    const BLOCK_BYTES: u64 = 1 << 22;
    let check = |length: usize| {
        if length > limits::INPUT_BYTES {
            return Err(Error::limit(format!("the input is longer than the limit of {} bytes", limits::INPUT_BYTES)));
        }
        control.check_memory("the text", length).and_then(|()| control.check())
    };
    check(length)?;
    let mut bytes = Vec::with_capacity(length);
    loop {
        let count = (&mut *input).take(BLOCK_BYTES).read_to_end(&mut bytes).map_err(Error::input)?;
        check(bytes.len())?;
        if (count as u64) < BLOCK_BYTES {
            return decode(bytes);
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Option<String> = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).collect();
    text.filter(|_| rest.is_empty())
        .ok_or_else(|| Error::input("the input begins as UTF-16, but is damaged or cut off"))
}

/// Latin-1, with the punctuation that Windows puts among its control codes.
fn latin1(byte: u8) -> char {
    match byte {
        0x85 => '…',
        0x91 | 0x92 => '\'',
        0x93 | 0x94 => '"',
        0x96 | 0x97 => '–',
        _ => byte.into(),
    }
}
