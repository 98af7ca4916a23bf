//! The tokens of an EBNF text, and the rules that they fall into.

use std::ops::{Range, RangeInclusive};

use pest::Parser;
use rustc_hash::FxHashSet;

use crate::notation::escapes::{escape, inside};
use crate::notation::plain::Page;
use crate::notation::{Notation, ReadError};

#[derive(pest_derive::Parser)]
#[grammar = "notation/ebnf/ebnf.pest"]
struct EbnfParser;

pub use Rule as Kind;

pub const EXAMPLE: &str = "list = item { \",\" item } ;";

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub at: usize,
}

pub struct Definition<'d, 't> {
    pub head: String,
    pub body: &'d [Token<'t>],
}

impl Token<'_> {
    pub fn span(&self) -> Range<usize> {
        self.at..self.at + self.text.len()
    }

    pub fn touches(&self, next: &Self) -> bool {
        self.span().end == next.at
    }

    /// Whether it is one of these one-character signs.
    pub fn is(&self, signs: &str) -> bool {
        self.kind == Kind::sign && self.text.len() == 1 && signs.contains(self.text)
    }
}

pub fn tokens<'t>(page: &Page<'t>) -> Result<Vec<Token<'t>>, ReadError> {
    let found = lex(page, 0..page.text.len())?;
    let heads: FxHashSet<_> = found
        .windows(2)
        .filter(|pair| pair[1].kind == Kind::arrow)
        .map(|pair| pair[0].text)
        .collect();
    // The W3C has no braces, and its brackets never mean an option.
    let is_w3c = found.iter().any(|token| token.text == "::=")
        && found.iter().any(|token| token.is("*+?"))
        && !found
            .iter()
            .any(|token| token.is("{") || token.kind == Kind::angled);
    let mut tokens = Vec::with_capacity(found.len());
    for token in found {
        let members = if token.kind == Kind::class {
            inside(token.text)
        } else {
            ""
        };
        let is_class = members.starts_with('^')
            || members.contains("#x")
            || is_ranges(members)
            || is_w3c && !is_quoted(members);
        if members.is_empty() || is_class && !heads.contains(members) {
            tokens.push(token);
            continue;
        }
        let (open, close) = (token.at, token.span().end - 1);
        let sign = |at| Token {
            kind: Kind::sign,
            text: &page.text[at..at + 1],
            at,
        };
        tokens.push(sign(open));
        tokens.extend(lex(page, open + 1..close)?);
        tokens.push(sign(close));
    }
    Ok(tokens)
}

fn lex<'t>(page: &Page<'t>, range: Range<usize>) -> Result<Vec<Token<'t>>, ReadError> {
    let text = &page.text[range.clone()];
    let pairs = EbnfParser::parse(Rule::text, text)
        .map_err(|error| ReadError::syntax(&error, text, Notation::Ebnf, EXAMPLE))?;
    let tokens = pairs.map(|pair| Token {
        kind: pair.as_rule(),
        text: pair.as_str(),
        at: range.start + pair.as_span().start(),
    });
    let tokens: Vec<_> = tokens.filter(|token| token.kind != Kind::EOI).collect();
    match &tokens[..] {
        [.., last] if last.kind == Kind::unclosed => {
            let from = tokens
                .iter()
                .nth_back(1)
                .map_or(range.start, |token| token.span().end);
            let at = ["(*", "/*"]
                .iter()
                .filter_map(|open| page.text[from..].rfind(open))
                .max()
                .map_or(from, |at| from + at);
            Err(page.error(
                at..at + 2,
                "The comment on line {} is not closed.",
                "End it with *) or */.",
            ))
        }
        _ => Ok(tokens),
    }
}

fn is_quoted(members: &str) -> bool {
    members.len() > 2
        && ['"', '\'']
            .iter()
            .any(|&mark| members.starts_with(mark) && members.ends_with(mark))
}

/// `a-zA-Z_`, but not `else-part`.
fn is_ranges(members: &str) -> bool {
    let is_lone_letter = |range: &RangeInclusive<char>| {
        range.start() == range.end() && range.start().is_alphabetic()
    };
    !is_quoted(members)
        && class(members).is_some_and(|ranges| {
            ranges.iter().any(|range| range.start() < range.end())
                && ranges.iter().filter(|range| is_lone_letter(range)).count() < 2
        })
}

/// What the inside of `[a-z_#x20]` holds; `None` if it is negated or out of order.
pub fn class(members: &str) -> Option<Vec<RangeInclusive<char>>> {
    fn next(rest: &mut &str) -> Option<char> {
        let digits = rest.strip_prefix("#x").map_or(0, |hex| {
            hex.bytes().take_while(u8::is_ascii_hexdigit).count()
        });
        let (c, length) = match rest.chars().next()? {
            _ if digits > 0 => (
                char::from_u32(u32::from_str_radix(&rest[2..2 + digits], 16).ok()?)?,
                2 + digits,
            ),
            '\\' => escape(rest)
                .or_else(|| rest[1..].chars().next().map(|c| (c, 1 + c.len_utf8())))
                .unwrap_or(('\\', 1)),
            c => (c, c.len_utf8()),
        };
        *rest = &rest[length..];
        Some(c)
    }
    let (mut rest, mut ranges) = (
        Some(members).filter(|members| !members.starts_with('^'))?,
        Vec::new(),
    );
    while !rest.is_empty() {
        let low = next(&mut rest)?;
        let high = match rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            Some(after) => {
                rest = after;
                next(&mut rest).filter(|high| low <= *high)?
            }
            None => low,
        };
        ranges.push(low..=high);
    }
    Some(ranges)
}

/// Each rule runs from its head to the next head. The first arrow is the only one.
pub fn definitions<'d, 't>(
    page: &Page,
    tokens: &'d [Token<'t>],
) -> Result<Vec<Definition<'d, 't>>, ReadError> {
    let arrows = || {
        tokens
            .iter()
            .filter(|token| token.kind == Kind::arrow)
            .map(|token| token.text)
    };
    let arrow = arrows().find(|arrow| *arrow != ":").or(arrows().next());
    let arrow = if arrows().filter(|arrow| *arrow == ":").count() * 2 > arrows().count() {
        Some(":")
    } else {
        arrow
    };
    let is_arrow = |token: &Token| {
        token.kind == Kind::arrow
            && arrow.is_some_and(|arrow| {
                token.text == arrow
                    || [token.text, arrow]
                        .iter()
                        .all(|text| ["->", "→"].contains(text))
            })
    };
    let starts_line = |index: usize| {
        index == 0 || page.text[tokens[index - 1].span().end..tokens[index].at].contains('\n')
    };
    let follows_end = |index: usize| index > 0 && tokens[index - 1].is(";.");
    let has_quotes = tokens.iter().any(|token| token.kind == Kind::quoted);

    let (mut definitions, mut body_start) = (Vec::<Definition>::new(), 0);
    for end in (1..tokens.len()).filter(|&index| is_arrow(&tokens[index])) {
        if end <= body_start || !matches!(tokens[end - 1].kind, Kind::name | Kind::angled) {
            continue;
        }
        // ISO allows spaces in a name.
        let mut start = end - 1;
        while start > body_start && tokens[start - 1].kind == Kind::name && !starts_line(start) {
            start -= 1;
        }
        let number = match &tokens[body_start..start] {
            [.., open, number, close]
                if open.is("[(") && number.kind == Kind::number && close.is("])") =>
            {
                3
            }
            [.., number, close] if number.kind == Kind::number && close.is(".)") => 2,
            [.., label]
                if label.kind == Kind::class
                    && label.text[1..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                1
            }
            _ => 0,
        };
        let number = if number > 0 && starts_line(start - number) && !starts_line(start) {
            number
        } else {
            0
        };
        if !starts_line(start - number) && !follows_end(start) {
            if !has_quotes {
                continue;
            }
            start = end - 1;
        }
        let words: Vec<_> = tokens[start..end].iter().map(name).collect();
        match definitions.last_mut() {
            Some(last) => last.body = &tokens[body_start..start - number],
            None if start > number => return Err(not_a_rule(page, &tokens[0])),
            None => {}
        }
        definitions.push(Definition {
            head: words.join(" "),
            body: &tokens[end + 1..],
        });
        body_start = end + 1;
    }
    match tokens.first() {
        Some(first) if definitions.is_empty() => Err(not_a_rule(page, first)),
        _ => Ok(definitions),
    }
}

pub fn name<'t>(token: &Token<'t>) -> &'t str {
    if token.kind == Kind::angled {
        inside(token.text).trim()
    } else {
        token.text
    }
}

pub fn not_a_rule(page: &Page, token: &Token) -> ReadError {
    page.error(
        token.span(),
        "Line {} is not a rule.",
        format!("A rule looks like {EXAMPLE} and a comment like (* this *)."),
    )
}
