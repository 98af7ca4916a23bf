//! Prose at the end of a body: `(5 marks)`, `(unchanged)`, `, where a and b are terminals`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::layout::Rule;
use super::names::{emptiness, is_familiar, is_one_letter, is_pronounceable};
use super::page::Page;
use super::pieces::Piece;
use crate::notation::note::subject;
use crate::notation::{Note, Symbols};

const SCORES: [&str; 6] = ["mark", "marks", "point", "points", "pt", "pts"];
const CONJUNCTIONS: [&str; 7] = ["because", "here", "note", "since", "such", "where", "with"];
/// Words that speak about a grammar, and are hardly ever terminals of one.
#[rustfmt::skip]
const CUES: [&str; 20] = [
    "added", "before", "change", "changed", "given", "nonterminal", "nonterminals", "original", "production",
    "recursion", "recursive", "removed", "rule", "same", "start", "substituted", "symbol", "terminal",
    "terminals", "unchanged",
];

struct Aside {
    rule: usize,
    pieces: Range<usize>,
    /// Whether its own words show that it is prose.
    is_plain: bool,
}

/// Leaves out what is surely a remark, and warns of what may be one.
pub fn settle(page: &mut Page, rules: &mut [Rule]) {
    let heads: FxHashSet<_> = rules.iter().map(|rule| &*rule.name).collect();
    let is_foreign = |word: &Piece| {
        word.is_word()
            && !heads.contains(word.text)
            && (page.exercise()).is_none_or(|exercise| !exercise.knows_name(word.text))
    };
    let mut asides = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        let mut at = 0;
        for body in rule.body.split(Piece::is_bar) {
            let found = clause(body, &is_foreign).or_else(|| bracketed(body, &is_foreign));
            asides.extend(found.map(|(start, is_plain)| Aside {
                rule: index,
                pieces: at + start..at + body.len(),
                is_plain,
            }));
            at += body.len() + 1;
        }
    }
    if asides.is_empty() || page.request.options.symbols == Some(Symbols::Words) {
        return;
    }

    let count_words = |pieces: &[Piece]| {
        let words = pieces
            .iter()
            .filter(|word| is_foreign(word) && is_english(word));
        words.count()
    };
    let in_rules: usize = rules.iter().map(|rule| count_words(&rule.body)).sum();
    let of = |aside: &Aside| &rules[aside.rule].body[aside.pieces.clone()];
    let in_asides: usize = asides.iter().map(|aside| count_words(of(aside))).sum();
    let has_no_words = page.exercise().is_some()
        || in_rules == in_asides && heads.iter().all(|head| is_one_letter(head));
    let (mut dropped, mut kept) = (Vec::new(), Vec::new());
    for aside in asides {
        let is_alien = page.exercise().is_some() && !page.exercise_has(of(&aside)[0].text);
        if has_no_words && (aside.is_plain || is_alien) {
            dropped.push(aside);
        } else if has_no_words || aside.is_plain {
            kept.push(aside);
        }
    }

    let quoted = |page: &Page, asides: &[Aside]| -> Vec<String> {
        let text = |aside| page.slice(of(aside)).trim_start_matches([',', ' ']);
        asides.iter().map(|a| format!("\"{}\"", text(a))).collect()
    };
    if let Some(first) = kept.first() {
        let (one, many) = ("looks like a remark, but is", "look like remarks, but are");
        let these = subject(&quoted(page, &kept), one, many);
        let message = format!("{these} read as symbols. To leave a remark out, put // before it.");
        page.push(of(first)[0].at, Note::warning(message));
    }
    if let Some(first) = dropped.first() {
        let (one, many) = (
            "is read as a remark, and is",
            "are read as remarks, and are",
        );
        let these = subject(&quoted(page, &dropped), one, many);
        let message = format!("{these} left out. For terminals, put each word in quotes.");
        page.push(of(first)[0].at, Note::new(message));
    }
    for asides in dropped.chunk_by(|a, b| a.rule == b.rule) {
        let (mut ranges, mut at) = (asides.iter().map(|aside| &aside.pieces).peekable(), 0);
        rules[asides[0].rule].body.retain(|_| {
            ranges.next_if(|range| range.end <= at);
            at += 1;
            !ranges.peek().is_some_and(|range| range.contains(&(at - 1)))
        });
    }
}

fn is_among(piece: &Piece, words: &[&str]) -> bool {
    (words.iter()).any(|word| piece.text.eq_ignore_ascii_case(word))
}

fn is_english(word: &Piece) -> bool {
    word.text.chars().skip(1).all(char::is_lowercase)
        && is_pronounceable(word.text)
        && !is_familiar(word.text)
        && emptiness(word.text).is_none()
}

/// Where `(5 marks)` starts. The brackets of `f(x)` and of `( x )` are terminals.
fn bracketed(body: &[Piece], is_foreign: &impl Fn(&Piece) -> bool) -> Option<(usize, bool)> {
    let end = body.iter().rposition(|piece| !piece.is(".,;"))?;
    let opener = [("(", ")"), ("[", "]")]
        .into_iter()
        .find_map(|(open, close)| body[end].is(close).then_some(open))?;
    let start = body[..end].iter().rposition(|piece| piece.is(opener))?;
    if body[..start].last()?.touches(&body[start]) || !body[start].touches(&body[start + 1]) {
        return None;
    }
    let inside = &body[start + 1..end];
    let words = || inside.iter().filter(|word| is_foreign(word));
    let english = words().filter(|word| is_english(word)).count();
    let is_plain = matches!(inside, [number, .., unit] if number.is_number() && is_among(unit, &SCORES))
        || words().any(|word| is_among(word, &CUES))
        || english > 1 && inside.iter().all(Piece::is_word);
    (is_plain || english > 0).then_some((start, is_plain))
}

/// Where `, where a is a terminal`, `-- unchanged` or a bare `5 marks` starts.
fn clause(body: &[Piece], is_foreign: &impl Fn(&Piece) -> bool) -> Option<(usize, bool)> {
    let is_one_of = |word: &Piece, words: &[&str]| is_among(word, words) && is_foreign(word);
    if let [.., last, number, unit] = body
        && number.is_number()
        && !last.touches(number)
        && is_one_of(unit, &SCORES)
    {
        return Some((body.len() - 2, true));
    }
    let is_dash = |&at: &usize| body[at].is("-") && !body[at - 1].touches(&body[at]);
    if let Some(at) = (1..body.len()).rfind(is_dash)
        && body[at..].iter().any(|word| is_one_of(word, &CUES))
    {
        return Some((at, true));
    }
    let at = (1..body.len()).find(|&at| is_one_of(&body[at], &CONJUNCTIONS))?;
    let (before, rest) = (&body[at - 1], &body[at + 1..]);
    let has_comma = before.is(",") && at > 1 && body[at - 2].touches(before);
    let has_cue = rest.iter().any(|word| is_one_of(word, &CUES));
    let is_prose = has_comma && rest.len() > 1 || has_cue && !before.touches(&body[at]);
    is_prose.then_some((at - usize::from(has_comma), true))
}
