//! Grammars as text: one reader and one writer for each notation.

mod error;
pub mod json;
pub mod latex;
mod note;
mod options;
mod plain;

use std::borrow::Cow;

use crate::grammar::Grammar;

pub use error::{ReadError, WriteError};
pub use note::{Flag, Note, Severity};
pub use options::{MAX_DEPTH, Notation, Output, ReadOptions, Symbols};
pub use plain::{spell, text};

/// A grammar, and how its text was understood.
#[derive(Clone, Debug)]
pub struct Reading {
    pub grammar: Grammar,
    pub notation: Notation,
    pub symbols: Symbols,
    pub notes: Vec<Note>,
}

pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    plain::read(text, None, options)
}

/// Reads an answer, or a part of one, with the symbols of its exercise in mind.
pub fn read_answer(
    text: &str,
    exercise: &Grammar,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    plain::read(text, Some(exercise), options)
}

/// The text ends with a line end.
pub fn write(grammar: &Grammar, output: Output) -> Result<String, WriteError> {
    Ok(match output {
        Output::Json => format!("{}\n", json::grammar(grammar)),
        _ => text(grammar),
    })
}

/// `text` with every control character replaced by a visible escape, so it is safe on a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        (c.is_control() && c != '\n')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}')
    };
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match is_unsafe(c) {
            true => safe.extend(c.escape_default()),
            false => safe.push(c),
        }
    }
    Cow::Owned(safe)
}
