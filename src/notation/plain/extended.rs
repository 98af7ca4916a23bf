//! Signs that plain-looking rules are EBNF or pest. Without them, `*` and `(` are terminals.

use rustc_hash::FxHashSet;

use super::layout::Rule;
use super::names::is_capital;
use super::page::Page;
use super::pieces::{Arrow, Kind, Line, Piece};
use crate::notation::{Flag, Notation, Note};

/// The other notation that the text is surely in, if any.
pub fn notation(lines: &[Line]) -> Option<Notation> {
    let pieces = || lines.iter().flat_map(|line| &line.pieces);
    let opens_comment = |line: &Line| matches!(&line.pieces[..], [open, star, ..] if open.is("(") && star.is("*") && open.touches(star));
    let arrow = pieces().filter_map(Piece::arrow).min()?;
    let closes_comment = |line: &Line| matches!(&line.pieces[..], [.., star, close] if star.is("*") && close.is(")") && star.touches(close));
    let has_comment = |line: &Line| {
        closes_comment(line)
            && line
                .pieces
                .windows(3)
                .any(|three| three[0].is(";.") && three[1].is("(") && three[2].is("*"))
    };
    if lines
        .iter()
        .any(|line| has_comment(line) || opens_comment(line))
        && lines.iter().any(closes_comment)
    {
        return Some(Notation::Ebnf);
    }
    let has_quotes = pieces().any(|piece| piece.kind == Kind::Quoted && piece.text.len() > 2);
    if is_pest(lines) && (has_quotes || pieces().any(|piece| piece.is("~"))) && !arrow.is_sure() {
        return Some(Notation::Pest);
    }
    let mut signs = Signs::default();
    if has_quotes || arrow == Arrow::Defines {
        lines.iter().for_each(|line| signs.add(&line.pieces));
    }
    let ends_rules = lines
        .last()
        .and_then(|line| line.pieces.last())
        .is_some_and(|last| last.is(";."));
    let is_ebnf = match arrow {
        Arrow::Single | Arrow::Double => signs.is_sure,
        _ if !has_quotes => signs.has_class && signs.has_suffix && !signs.has_terminal,
        Arrow::Equals if signs.has_comma && ends_rules => true,
        _ => signs.is_sure || (signs.has_suffix || signs.has_bracket) && !signs.has_terminal,
    };
    is_ebnf.then_some(Notation::Ebnf)
}

/// `name = { … }` from the first line to the last.
fn is_pest(lines: &[Line]) -> bool {
    let opens = match lines.first().map(|line| &line.pieces[..]) {
        Some([name, equals, rest @ ..]) => {
            name.is_word()
                && equals.is("=")
                && rest.iter().take(2).any(|piece| piece.is("{"))
                && rest
                    .first()
                    .is_some_and(|first| first.text == "_" || first.is("{@$!"))
        }
        _ => false,
    };
    let is_comment = |pair: &[Piece]| pair[0].is("/") && pair[1].is("/");
    let closes = lines.last().is_some_and(|Line { pieces, .. }| {
        let end = pieces
            .windows(2)
            .position(is_comment)
            .unwrap_or(pieces.len());
        pieces[..end].last().is_some_and(|last| last.is("}"))
    });
    opens && closes
}

#[derive(Default)]
struct Signs {
    /// A quoted terminal directly inside a repetition or an option: `{ "+" T }`, `"a"*`.
    is_sure: bool,
    has_suffix: bool,
    has_bracket: bool,
    has_class: bool,
    has_comma: bool,
    /// An unquoted sign that can only be a terminal, so that the others may be terminals too.
    has_terminal: bool,
}

impl Signs {
    fn add(&mut self, pieces: &[Piece]) {
        let is_quoted = |piece: &Piece| piece.kind == Kind::Quoted;
        let is_operand = |piece: &Piece| {
            matches!(piece.kind, Kind::Word | Kind::Quoted | Kind::Angled) || piece.is(")]}")
        };
        // For each open bracket: whether it directly holds a quoted terminal, and a bar.
        let mut open = Vec::new();
        for (index, piece) in pieces.iter().enumerate().skip(1) {
            let (before, after) = (&pieces[index - 1], pieces.get(index + 1));
            let is_suffix = |sign: &Piece, operand: &Piece| {
                sign.is("*+?") && is_operand(operand) && operand.touches(sign)
            };
            if piece.is("/") && after.is_some_and(|next| next.is("/")) {
                break;
            } else if is_suffix(piece, before)
                && after
                    .is_none_or(|next| !piece.touches(next) || !is_operand(next) || next.is(")]}"))
            {
                self.has_suffix = true;
                self.is_sure |= is_quoted(before);
            } else if piece.is("([{") {
                self.has_bracket |= piece.is("[{") && !after.is_some_and(|next| next.is("]}"));
                self.is_sure |= piece.is("[{") && after.is_some_and(is_quoted);
                open.push((false, false));
            } else if piece.is(")]}") {
                let (has_quotes, has_bar) = open.pop().unwrap_or_default();
                self.is_sure |=
                    has_quotes && (has_bar || after.is_some_and(|next| is_suffix(next, piece)));
                // Nobody groups one name.
                self.has_terminal |= piece.is(")")
                    && index > 1
                    && pieces[index - 2].is("(")
                    && before.is_word()
                    && !after.is_some_and(|next| next.is("*+?"));
            } else if piece.is(",") {
                self.has_comma |= is_operand(before);
            } else if piece.is("-") && before.touches(piece) {
                self.has_class |= !open.is_empty();
            } else if piece.kind == Kind::Sign
                && open.is_empty()
                && !piece.is(";.#-")
                && !(piece.is("*+?") && before.is(")"))
            {
                self.has_terminal = true;
            } else if let Some((has_quotes, has_bar)) = open.last_mut() {
                *has_quotes |= is_quoted(piece);
                *has_bar |= piece.is_bar();
            }
        }
    }
}

/// Says so where signs are read as terminals that may have been meant as EBNF.
pub fn remark(page: &mut Page, rules: &[Rule]) {
    if page.request.options.from.is_some() {
        return;
    }
    let heads: FxHashSet<_> = rules.iter().map(|rule| &*rule.name).collect();
    for rule in rules {
        let (mut opened, mut has_bar) = (None::<&Piece>, false);
        for (index, piece) in rule.body.iter().enumerate() {
            has_bar |= piece.is_bar();
            if piece.kind != Kind::Sign || page.exercise_has(piece.text) {
                continue;
            }
            let (before, after) = (
                index.checked_sub(1).map(|index| &rule.body[index]),
                rule.body.get(index + 1),
            );
            let ends_word = before.is_some_and(|before| {
                before.touches(piece)
                    && (before.is(")") || before.kind != Kind::Sign && !is_capital(&rule.name))
            }) && after.is_none_or(|next| next.is_bar() || !piece.touches(next));
            // A* may be the name of a new nonterminal.
            let ends_word = ends_word && !heads.contains(page.slice(&rule.body[index - 1..=index]));
            let mut suspect = (piece.is("*+?") && ends_word).then_some(piece);
            if piece.is("([{") && after.is_some_and(|next| !next.is_bar()) {
                (opened, has_bar) = (Some(piece), false);
                let repeats_operator =
                    piece.is("{") && after.is_some_and(|next| next.is("+-*/,;("));
                suspect = (repeats_operator || piece.is("[{") && rule.is_angled()).then_some(piece);
            } else if piece.is(")]}") {
                suspect = opened
                    .take()
                    .filter(|_| has_bar && before.is_some_and(|before| !before.is_bar()));
            }
            if let Some(sign) = suspect {
                let note = Note::new(format!(
                    "{} is read as a terminal, not as a repetition, option or group.",
                    sign.text
                ));
                return page.push(sign.at, note.with(Flag::From(Notation::Ebnf)));
            }
        }
    }
}
