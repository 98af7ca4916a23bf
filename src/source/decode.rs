//! Bytes to text, as editors on any system save it.

use encoding_rs::{UTF_16BE, UTF_16LE};

pub const BINARY: &str = "a binary file";

/// An encoding with more than one byte to every character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wide {
    Utf16Little,
    Utf16Big,
    Utf32Little,
    Utf32Big,
}

/// What students hand in instead of text.
const SIGNATURES: [(&[u8], &str); 6] = [
    (b"%PDF-", "a PDF"),
    (b"PK\x03\x04", "a Word document or an archive"),
    (b"\xd0\xcf\x11\xe0", "a Word document"),
    (b"{\\rtf", "a rich-text document"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

/// The encoding that the start of a file shows, or what the file is if it is not text.
pub fn sniff(start: &[u8]) -> Result<Option<Wide>, &'static str> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(sign, _)| start.starts_with(sign)) {
        return Err(kind);
    }
    let zeros = |from| {
        start
            .iter()
            .skip(from)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    let is_control = |&&byte: &&u8| byte < 0x20 && !b"\t\n\x0b\x0c\r\x1a\x1b".contains(&byte);
    Ok(Some(match start {
        [0xff, 0xfe, 0, 0, ..] => Wide::Utf32Little,
        [0, 0, 0xfe, 0xff, ..] => Wide::Utf32Big,
        [0xff, 0xfe, ..] => Wide::Utf16Little,
        [0xfe, 0xff, ..] => Wide::Utf16Big,
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        _ if odd * 6 > start.len() && even * 8 < odd => Wide::Utf16Little,
        _ if even * 6 > start.len() && odd * 8 < even => Wide::Utf16Big,
        _ if even + odd > 0 => return Err(BINARY),
        _ if start.iter().filter(is_control).count() > 4 + start.len() / 20 => return Err(BINARY),
        _ => return Ok(None),
    }))
}

pub fn decode(bytes: Vec<u8>, wide: Option<Wide>) -> String {
    let mut text = match wide {
        Some(Wide::Utf16Little) => UTF_16LE.decode(&bytes).0.into_owned(),
        Some(Wide::Utf16Big) => UTF_16BE.decode(&bytes).0.into_owned(),
        Some(Wide::Utf32Little) => utf32(&bytes, u32::from_le_bytes),
        Some(Wide::Utf32Big) => utf32(&bytes, u32::from_be_bytes),
        None => String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes())),
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    text
}

fn utf32(bytes: &[u8], code: fn([u8; 4]) -> u32) -> String {
    let character = |unit: &[u8; 4]| char::from_u32(code(*unit)).unwrap_or('\u{fffd}');
    bytes.as_chunks().0.iter().map(character).collect()
}

fn legacy(bytes: &[u8]) -> String {
    encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned()
}
