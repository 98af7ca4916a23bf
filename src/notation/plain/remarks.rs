//! The prose around the rules: titles, `V = {S, A}`, and "S is the start symbol".

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::layout::Rule;
use super::names::is_capital;
use super::openings::{Opening, Survey, is_set};
use super::page::Page;
use super::pieces::{Arrow, Line, Piece};
use crate::notation::note::brief;
use crate::notation::{Flag, Note};

/// Where rules have colons, so may a title: `Exercise: remove the left recursion`.
pub fn drop_false_titles(survey: &Survey, lines: &[Line], openings: &mut [Option<Opening>]) {
    for index in 0..lines.len().saturating_sub(1) {
        let Some(opening) = &openings[index] else {
            continue;
        };
        let (head, body) = (
            &lines[index].pieces[opening.head.start],
            &lines[index].pieces[opening.head.end + 1..],
        );
        let is_title = opening.arrow >= Arrow::Equals
            && openings[index + 1].is_some()
            && head.text.starts_with(char::is_uppercase)
            && (is_set(body) && body.iter().any(|piece| piece.is(","))
                || !survey.is_repeated(head)
                    && (survey.is_prose(body) || body.is_empty() && !is_capital(head.text)));
        if !is_title {
            return;
        }
        openings[index] = None;
    }
}

/// `V = {S, A}`, `Terminals: a, b`, `Start symbol: S`.
pub fn is_declaration(pieces: &[Piece]) -> bool {
    let arrow = pieces.iter().position(|piece| piece.is(":="));
    arrow.is_some_and(|arrow| {
        let value = &pieces[arrow + 1..];
        is_set(value)
            || !pieces.iter().any(Piece::is_bar)
                && (value.iter().any(|piece| piece.is(",")) || mentions_start(pieces))
    })
}

fn mentions_start(pieces: &[Piece]) -> bool {
    let words = ["start", "starting", "axiom", "initial"];
    pieces.iter().any(|piece| {
        words
            .iter()
            .any(|word| piece.text.eq_ignore_ascii_case(word))
    })
}

/// Says what prose was left out, and finds a start symbol that it names.
pub fn start_in_remarks<'t>(
    page: &mut Page<'t>,
    remarks: &[&[Piece<'t>]],
    rules: &[Rule<'t>],
) -> Option<Cow<'t, str>> {
    let first = remarks.first()?;
    let text = brief(page.slice(first));
    page.note(first[0].at, || match remarks.len() {
        1 => Note::new(format!("\"{text}\" is not a rule, and is left out.")),
        lines => Note::new(format!(
            "\"{text}\" and {} more of its kind are not rules, and are left out.",
            lines - 1
        )),
    });
    let heads: FxHashSet<_> = rules.iter().map(|rule| &*rule.name).collect();
    let named = remarks.iter().find_map(|remark| match remark {
        // The last of the four in G = (V, T, P, S).
        [.., comma, name, close]
            if comma.is(",") && close.is(")") && heads.contains(&*name.name()) =>
        {
            Some(name)
        }
        _ if mentions_start(remark) => {
            let mut names = remark.iter().filter(|piece| heads.contains(&*piece.name()));
            names.next().filter(|_| names.next().is_none())
        }
        _ => None,
    })?;
    let first_head = &rules.first()?.name;
    if named.name() != *first_head {
        let note = Note::new(format!(
            "The start symbol is {}, as this line says.",
            brief(named.text)
        ));
        page.note(named.at, || note.with(Flag::Start(first_head.to_string())));
    }
    Some(named.name())
}
