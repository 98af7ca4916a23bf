//! `0 | 1 | … | 9`, `a..z` and `[0-9]`, written out.

use std::ops::RangeInclusive;

use super::pieces::{Kind, Piece};

fn character(piece: &Piece) -> Option<char> {
    let name = piece.name();
    let mut characters = name.chars();
    characters.next().filter(|c| {
        characters.next().is_none() && c.is_alphanumeric() && piece.kind != Kind::Angled
    })
}

fn between(low: &Piece, high: &Piece) -> Option<RangeInclusive<char>> {
    const LONGEST_ALPHABET: u32 = 64;
    let (low, high) = (character(low)?, character(high)?);
    let kind = |c: char| (c.is_numeric(), c.is_uppercase());
    (low < high && kind(low) == kind(high) && u32::from(high) - u32::from(low) < LONGEST_ALPHABET)
        .then_some(low..=high)
}

pub fn is_ellipsis(pieces: &[Piece]) -> bool {
    pieces.len() >= 2 && pieces.iter().all(|piece| piece.is(".·"))
}

/// The characters that body number `index` adds, if it is a range or the dots in one.
pub fn range(bodies: &[&[Piece]], index: usize) -> Option<Vec<char>> {
    let alone = |index: usize| {
        bodies
            .get(index)
            .and_then(|body| body.first().filter(|_| body.len() == 1))
    };
    let (before, after) = (index.checked_sub(1).and_then(alone), alone(index + 1));
    let (range, has_low, has_high) = match bodies[index] {
        dots if is_ellipsis(dots) => (between(before?, after?)?, false, false),
        [low, dots @ .., high] if is_ellipsis(dots) => (between(low, high)?, true, true),
        [dots @ .., high] if is_ellipsis(dots) => (between(before?, high)?, false, true),
        [low, dots @ ..] if is_ellipsis(dots) => (between(low, after?)?, true, false),
        [open, low, dash, high, close]
            if open.is("[") && dash.is("-") && close.is("]") && is_whole(low, dash, high) =>
        {
            (between(low, high)?, true, true)
        }
        [low, dash, high] if dash.is("-") && is_whole(low, dash, high) => {
            (between(low, high)?, true, true)
        }
        _ => return None,
    };
    let (low, high) = (*range.start(), *range.end());
    Some(
        range
            .filter(|&c| (has_low || c != low) && (has_high || c != high))
            .collect(),
    )
}

/// `a-z` is the alphabet, but `a-b` is a subtraction.
fn is_whole(low: &Piece, dash: &Piece, high: &Piece) -> bool {
    low.touches(dash)
        && dash.touches(high)
        && matches!(
            (low.text, high.text),
            ("0" | "1", "9") | ("a", "z") | ("A", "Z")
        )
}
