//! What stands around a rule on its line: bullets, numbers and comments.

use rustc_hash::FxHashSet;

use super::names::is_familiar;
use super::page::Page;
use super::pieces::{Line, Piece};
use crate::notation::Note;

const BULLETS: &str = "-*+>•◦▪▫■□●○‣·∙►▶➢➤✓❖◆";

/// How many of the first pieces are bullets and a number: `-`, `1.`, `(a)`, `[2]`, `R3)`.
pub fn marker(pieces: &[Piece], bare_numbers: bool) -> usize {
    let bullets = pieces
        .iter()
        .take(3)
        .take_while(|piece| piece.is(BULLETS))
        .count();
    let is_label = |word: &Piece| word.is_word() && (word.is_number() || word.text.len() <= 4);
    let number = match &pieces[bullets..] {
        [open, word, close, ..] if open.is("([") && is_label(word) && close.is(")]") => 3,
        [word, dot, close, ..] if is_label(word) && dot.is(".") && close.is(")") => 3,
        [word, dot, part, close, ..] if word.is_number() && dot.is(".") && part.is_number() => {
            3 + usize::from(close.is(".)"))
        }
        [word, close, ..] if word.is_number() && close.is(".):-") => 2,
        [word, close, next, ..]
            if is_label(word) && close.is(".)") && (close.is(")") || !close.touches(next)) =>
        {
            2
        }
        [word, next, ..] if bare_numbers && word.is_number() && !word.touches(next) => 1,
        _ => 0,
    };
    // `T_) -> )` has a head, not a number.
    match pieces.get(bullets + number) {
        Some(next) if next.arrow().is_none() => bullets + number,
        _ => 0,
    }
}

/// Cuts off comments and equation numbers, and drops the lines that are only drawing.
pub fn trim(page: &mut Page, lines: &mut Vec<Line>) {
    cut_comments(page, lines);
    cut_equation_numbers(lines);
    lines.retain(|line| {
        let text = page.slice(&line.pieces);
        let is_drawing = text.len() >= 3 && text.chars().all(|c| "-=_*~".contains(c));
        !line.pieces.is_empty() && !is_drawing
    });
}

fn cut_comments(page: &mut Page, lines: &mut [Line]) {
    if !lines
        .iter()
        .any(|line| line.pieces.iter().any(|piece| piece.is("#/")))
    {
        return;
    }
    let pairs = lines.iter().flat_map(|line| line.pieces.windows(2));
    let heads: FxHashSet<_> = pairs
        .filter(|pair| pair[1].arrow().is_some())
        .map(|pair| pair[0].text)
        .collect();
    let is_prose = |word: &Piece| {
        word.is_word()
            && word.text.chars().filter(|c| c.is_lowercase()).count() > 2
            && !heads.contains(word.text)
            && !is_familiar(word.text)
    };
    for Line { pieces, .. } in lines {
        let last_bar = pieces.iter().rposition(Piece::is_bar).unwrap_or(0);
        let last_prose = pieces.iter().rposition(is_prose).unwrap_or(0);
        let comment = (1..pieces.len()).find(|&at| {
            let before = &pieces[at - 1];
            let opens_body = before.is_bar() || before.arrow().is_some();
            match &pieces[at..] {
                [first, second, rest @ ..]
                    if first.is("/") && second.is("/") && first.touches(second) =>
                {
                    let is_operand =
                        |piece: &Piece| heads.contains(piece.text) || is_familiar(piece.text);
                    let is_operator = match rest {
                        [] => opens_body,
                        [next, ..] if next.is_bar() => true,
                        [operand, ..] => {
                            is_operand(operand)
                                && last_prose < at
                                && (rest.len() == 1 || last_bar > at)
                        }
                    };
                    if is_operator {
                        page.note(first.at, || {
                            Note::new("// is read as a terminal. For a comment, use /* … */.")
                        });
                    }
                    !is_operator
                }
                [hash, ..]
                    if hash.is("#")
                        && !before.touches(hash)
                        && !opens_body
                        && last_prose > at
                        && last_bar < at =>
                {
                    page.note(hash.at, || {
                        Note::new(
                            "The text after # is read as a comment. For a terminal, write \"#\".",
                        )
                    });
                    true
                }
                _ => false,
            }
        });
        pieces.truncate(comment.unwrap_or(pieces.len()));
    }
}

/// `……(1)` always goes. A bare `(1)` goes if the lines count up, since `F -> (1)` is a rule too.
fn cut_equation_numbers(lines: &mut [Line]) {
    let mut counted = Vec::new();
    for (index, Line { pieces, .. }) in lines.iter_mut().enumerate() {
        let [rule @ .., open, label, close] = &pieces[..] else {
            continue;
        };

        if !(open.is("([")
            && close.is(")]")
            && open.touches(label)
            && (label.is_number() || label.is_roman()))
        {
            continue;
        }
        let is_leader = |piece: &&Piece| piece.is(".-·") || piece.text.starts_with("--");
        let leader = &rule[rule.len() - rule.iter().rev().take_while(is_leader).count()..];
        let is_apart =
            |last: &Piece| !last.touches(open) && !last.is_bar() && last.arrow().is_none();
        if leader.iter().map(|piece| piece.text.len()).sum::<usize>() >= 2 {
            pieces.truncate(rule.len() - leader.len());
        } else if let (Ok(number), Some(last)) = (label.text.parse::<usize>(), rule.last())
            && is_apart(last)
        {
            counted.push((index, number, open.at - last.end()));
        }
    }
    let counts_up = counted.len() > 1 && counted.windows(2).all(|pair| pair[0].1 < pair[1].1);
    for (index, _, gap) in counted {
        if counts_up || gap > 2 {
            let pieces = &mut lines[index].pieces;
            pieces.truncate(pieces.len() - 3);
        }
    }
}
