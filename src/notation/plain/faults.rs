//! Why a line is not a rule.

use super::margins::marker;
use super::openings::Survey;
use super::page::Page;
use super::pieces::{Line, Piece, span};
use crate::notation::ReadError;
use crate::notation::note::brief;

pub const EXAMPLE: &str = "A -> A c | d.";

/// `is_first` says that no rule came before `pieces`.
pub fn not_a_rule(
    page: &Page,
    survey: &Survey,
    is_first: bool,
    pieces: &[Piece],
    lines: &[Line],
) -> ReadError {
    let fix = format!("A rule looks like {EXAMPLE}");
    let is_arrow = |piece: &Piece| {
        piece
            .arrow()
            .is_some_and(|arrow| arrow.is_sure() || arrow == survey.arrow)
    };
    let has_arrow = |line: &&Line| line.pieces.iter().any(is_arrow);
    let pieces = match is_first && !pieces.iter().any(Piece::is_bar) {
        true => lines
            .iter()
            .find(has_arrow)
            .filter(|line| survey.opening(&line.pieces).is_none())
            .map_or(pieces, |line| &line.pieces),
        false => pieces,
    };
    let left = pieces
        .iter()
        .take_while(|piece| !piece.is_bar())
        .position(is_arrow);
    match left.map(|arrow| &pieces[marker(pieces, false).min(arrow)..arrow]) {
        Some([]) => page.error(
            span(&pieces[..1]),
            "Line {} has nothing on the left of its arrow.",
            fix,
        ),
        Some(left @ [_]) => page.error(
            span(left),
            "Line {} has no nonterminal on the left of its arrow.",
            fix,
        ),
        Some(left) => not_context_free(page, left),
        None if pieces[0].is_bar() => page.error(
            span(&pieces[..1]),
            "Line {} starts with a bar, but no rule comes before it.",
            fix,
        ),
        None if pieces.get(1).is_some_and(|sign| sign.is("?\u{fffd}")) => {
            let fix = "It was probably lost when the file was saved. Save it as UTF-8, or type ->.";
            page.error(span(&pieces[1..2]), "Line {} has no arrow.", fix)
        }
        None if !lines.iter().any(|line| has_arrow(&line)) => page.error(
            span(pieces),
            "No rule was found: line {} has no arrow.",
            fix,
        ),
        None if is_first => page.error(
            span(pieces),
            "Line {} is not a rule: it has no arrow.",
            fix + " Start a comment with #.",
        ),
        None => page.error(
            span(pieces),
            "Line {} is not a rule: it has no arrow.",
            fix + " Start a further body with |, and a comment with #.",
        ),
    }
}

pub fn not_context_free(page: &Page, left: &[Piece]) -> ReadError {
    let mut fix = format!(
        "A context-free rule has one nonterminal there. If this is one name, write <{}>.",
        brief(page.slice(left))
    );
    if left.last().is_some_and(|last| last.text == "0") {
        fix += " If the 0 is a prime copied from a PDF, type ' for it.";
    }
    page.error(
        span(left),
        "Line {} has more than one symbol on its left.",
        fix,
    )
}
