//! The text as lines of raw pieces, as `plain.pest` finds them.

use std::borrow::Cow;
use std::ops::Range;

use pest::Parser;
use pest::iterators::Pair;
use rustc_hash::FxHashSet;

use super::page::Page;
use crate::notation::ReadError;
use crate::notation::escapes::{inside, unescape};

#[derive(pest_derive::Parser)]
#[grammar = "notation/plain/plain.pest"]
struct PlainParser;

/// From the surest sign of a rule to the least sure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arrow {
    Single,
    Defines,
    Double,
    Assign,
    Equals,
    Colon,
}

impl Arrow {
    /// The others are as common in titles and as terminals.
    pub fn is_sure(self) -> bool {
        self <= Self::Defines
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Quoted,
    Angled,
    Arrow(Arrow),
    Bar,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub struct Piece<'t> {
    pub kind: Kind,
    pub text: &'t str,
    /// Where it starts in the tidied text.
    pub at: usize,
}

/// Never empty.
pub struct Line<'t> {
    pub pieces: Vec<Piece<'t>>,
    pub indent: usize,
}

impl<'t> Piece<'t> {
    pub fn end(&self) -> usize {
        self.at + self.text.len()
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Self) -> bool {
        self.end() == next.at
    }

    /// Whether it is one of these one-character signs, unquoted.
    pub fn is(&self, signs: &str) -> bool {
        let mut characters = self.text.chars();
        self.kind != Kind::Word
            && characters.next().is_some_and(|c| signs.contains(c))
            && characters.next().is_none()
    }

    pub fn arrow(&self) -> Option<Arrow> {
        match self.kind {
            Kind::Arrow(arrow) => Some(arrow),
            _ => None,
        }
    }

    pub fn is_bar(&self) -> bool {
        self.kind == Kind::Bar
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    pub fn is_number(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub fn is_roman(&self) -> bool {
        self.text.chars().all(|c| "ivxIVX".contains(c))
    }

    /// Whether it may be part of a run: text that has yet to be split into symbols.
    pub fn is_bare(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Sign | Kind::Arrow(_))
    }

    /// The name that quotes or angle brackets hold.
    pub fn name(&self) -> Cow<'t, str> {
        match self.kind {
            Kind::Quoted => unescape(inside(self.text)),
            Kind::Angled if self.text.contains("  ") => {
                let words: Vec<_> = inside(self.text).split_whitespace().collect();
                Cow::Owned(unescape(&words.join(" ")).into_owned())
            }
            Kind::Angled => unescape(inside(self.text).trim()),
            _ => Cow::Borrowed(self.text),
        }
    }
}

pub fn span(pieces: &[Piece]) -> Range<usize> {
    pieces.first().map_or(0, |first| first.at)..pieces.last().map_or(0, Piece::end)
}

/// The pieces in groups: each run of bare pieces that touch, and each other piece alone.
pub fn runs<'p, 't>(pieces: &'p [Piece<'t>]) -> impl Iterator<Item = &'p [Piece<'t>]> {
    pieces.chunk_by(|left, right| left.touches(right) && left.is_bare() && right.is_bare())
}

pub fn lines<'t>(page: &Page<'t>) -> Result<Vec<Line<'t>>, ReadError> {
    let mut lines = lex(page, 0..page.text.len())?;
    open_false_angles(page, &mut lines)?;
    Ok(lines)
}

fn lex<'t>(page: &Page<'t>, range: Range<usize>) -> Result<Vec<Line<'t>>, ReadError> {
    let pairs = PlainParser::parse(Rule::text, &page.text[range.clone()]).map_err(|error| {
        ReadError::new(error.variant.message(), "Check that the text is a grammar.")
    })?;
    let (mut lines, mut pieces, mut line_start) = (Vec::new(), Vec::<Piece>::new(), range.start);
    for pair in pairs.flat_map(Pair::into_inner) {
        let (text, at) = (pair.as_str(), range.start + pair.as_span().start());
        let kind = match pair.as_rule() {
            Rule::word => Kind::Word,
            Rule::bar => Kind::Bar,
            Rule::quoted => Kind::Quoted,
            Rule::angled => Kind::Angled,
            Rule::single => Kind::Arrow(Arrow::Single),
            Rule::defines => Kind::Arrow(Arrow::Defines),
            Rule::double => Kind::Arrow(Arrow::Double),
            Rule::assign => Kind::Arrow(Arrow::Assign),
            Rule::equals => Kind::Arrow(Arrow::Equals),
            Rule::colon => Kind::Arrow(Arrow::Colon),
            Rule::comment if text.len() >= 4 && text.ends_with("*/") => continue,
            Rule::comment => {
                let fix = "End it with */, or write \"/*\" in quotes if it is a terminal.";
                return Err(page.error(at..at + 2, "The comment on line {} is not closed.", fix));
            }
            Rule::line_end | Rule::EOI => {
                if let Some(first) = pieces.first() {
                    let indent = first.at - line_start;
                    lines.push(Line {
                        pieces: pieces.clone(),
                        indent,
                    });
                    pieces.clear();
                }
                line_start = at + 1;
                continue;
            }
            _ => Kind::Sign,
        };
        pieces.push(Piece { kind, text, at });
    }
    Ok(lines)
}

/// In `T -> List<T>` and `R -> a < b >` the angle brackets are terminals.
fn open_false_angles<'t>(page: &Page<'t>, lines: &mut [Line<'t>]) -> Result<(), ReadError> {
    let is_padded = |piece: &Piece| piece.text.starts_with("< ") || piece.text.ends_with(" >");
    let (mut heads, mut pads) = (FxHashSet::default(), false);
    for (index, line) in lines.iter().enumerate() {
        let next_line = lines.get(index + 1).map(|next| &next.pieces[0]);
        for (position, piece) in line.pieces.iter().enumerate() {
            let arrow = || {
                line.pieces
                    .get(position + 1)
                    .or(next_line.filter(|_| position == 0))?
                    .arrow()
            };
            if piece.kind == Kind::Angled
                && arrow().is_some_and(|arrow| arrow.is_sure() || position == 0)
            {
                pads |= is_padded(piece);
                heads.insert(piece.name());
            }
        }
    }
    let is_name = |piece: &Piece, before: Option<&Piece>| match piece.name() {
        name if heads.contains(&name) => true,
        _ if is_padded(piece) => pads,
        _ if !heads.is_empty() => true,
        name => {
            let is_argument = before.is_some_and(|word| word.is_word() && word.touches(piece));
            let is_wordy = name.chars().filter(|c| c.is_lowercase()).count() > 2 || name == "id";
            is_wordy && !is_argument
        }
    };
    for line in lines {
        if line.pieces.iter().all(|piece| piece.kind != Kind::Angled) {
            continue;
        }
        for piece in std::mem::take(&mut line.pieces) {
            if piece.kind != Kind::Angled || is_name(&piece, line.pieces.last()) {
                line.pieces.push(piece);
                continue;
            }
            let sign = |at| Piece {
                kind: Kind::Sign,
                text: &page.text[at..at + 1],
                at,
            };
            let inner = lex(page, piece.at + 1..piece.end() - 1)?;
            line.pieces.push(sign(piece.at));
            line.pieces
                .extend(inner.into_iter().flat_map(|line| line.pieces));
            line.pieces.push(sign(piece.end() - 1));
        }
    }
    Ok(())
}
