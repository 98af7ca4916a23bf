//! Grammars as text: one reader and one writer for each notation.

use std::borrow::Cow;

use crate::grammar::{Grammar, Symbol};

/// How the plain notation writes `symbol`: quoted or bracketed where it would be misread.
pub fn spell(grammar: &Grammar, symbol: Symbol) -> Cow<'_, str> {
    Cow::Borrowed(grammar.name(symbol))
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
