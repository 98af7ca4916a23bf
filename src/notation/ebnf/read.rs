//! From the tokens of each rule to its expression.

use super::tokens::{self, Definition, EXAMPLE, Kind, Token, class, name, not_a_rule};
use crate::notation::draft::{Draft, Request};
use crate::notation::escapes::{inside, unescape};
use crate::notation::note::brief;
use crate::notation::plain::{Emptiness, Page, Tidy, emptiness};
use crate::notation::regular::{Count, Expression, Item, expand};
use crate::notation::{Notation, Note, ReadError, Reading, Symbols};

/// The one body of a rule that has no productions.
pub const NEVER: &str = "? no word ?";

/// No name in a real grammar has more words.
const MOST_WORDS: usize = 12;

pub fn read(request: Request) -> Result<Reading, ReadError> {
    let tidy = Tidy::new(request.text);
    let page = Page::new(request, &tidy);
    let tokens = tokens::tokens(&page)?;
    let definitions = tokens::definitions(&page, &tokens)?;
    let draft = Draft::new(
        request,
        definitions.iter().map(|definition| &definition.head),
        EXAMPLE,
    )?;
    let has_quotes = tokens
        .iter()
        .any(|token| token.kind == Kind::quoted && token.text.len() > 2);
    let is_iso = tokens
        .iter()
        .any(|token| token.kind == Kind::arrow && token.text == "=");
    let mut reader = Reader {
        has_quotes,
        has_commas: (has_quotes || is_iso) && tokens.iter().any(|token| token.is(",")),
        has_spaced_names: definitions
            .iter()
            .any(|definition| definition.head.contains(' ')),
        page,
        draft,
        undefined: Vec::new(),
    };
    let expressions = definitions
        .iter()
        .filter_map(|definition| reader.definition(definition).transpose());
    let expressions = expressions.collect::<Result<Vec<_>, _>>()?;
    let Reader {
        page,
        mut draft,
        undefined,
        ..
    } = reader;
    expand(
        &mut draft,
        &expressions,
        request.options,
        |span, message, fix| page.error(span, message, fix),
    )?;
    draft.lacks_rules(undefined);
    page.notes
        .sorted()
        .into_iter()
        .for_each(|note| draft.notes.push(note));
    draft.finish(Notation::Ebnf, Symbols::Words)
}

struct Reader<'t> {
    page: Page<'t>,
    draft: Draft<'t>,
    /// Whether terminals are quoted. If not, a sign that can be no operator is one.
    has_quotes: bool,
    /// Whether commas join the symbols of a body.
    has_commas: bool,
    has_spaced_names: bool,
    undefined: Vec<&'t str>,
}

impl<'t> Reader<'t> {
    fn definition(
        &mut self,
        definition: &Definition<'_, 't>,
    ) -> Result<Option<Expression>, ReadError> {
        let mut expression = Expression::new(&mut self.draft, &definition.head);
        let body = match definition.body {
            [body @ .., end] if end.is(";.") => body,
            body => body,
        };
        if [NEVER, "∅"].contains(&self.source(body)) {
            return Ok(None);
        }
        let mut at = 0;
        while at < body.len() {
            at += self.item(
                at.checked_sub(1).map(|before| &body[before]),
                &body[at..],
                &mut expression,
            )?;
        }
        Ok(Some(expression))
    }

    fn source(&self, tokens: &[Token]) -> &'t str {
        let ends = tokens.first().zip(tokens.last());
        ends.map_or("", |(first, last)| {
            &self.page.text[first.at..last.span().end]
        })
    }

    /// Reads the item that `rest` starts with, and returns how many tokens it has.
    fn item(
        &mut self,
        before: Option<&Token>,
        rest: &[Token<'t>],
        expression: &mut Expression,
    ) -> Result<usize, ReadError> {
        let (token, span) = (&rest[0], rest[0].span());
        if let Some((length, low, high)) = range(rest) {
            let source = self.source(&rest[..length]);
            expression.push_class(&mut self.draft, &span, source, Some(vec![low..=high]));
            return Ok(length);
        }
        let (item, length) = match token.kind {
            Kind::quoted => (
                Item::Symbol(self.draft.literal(&unescape(inside(token.text)))),
                1,
            ),
            Kind::class | Kind::code_point => {
                let members = if token.kind == Kind::class {
                    inside(token.text)
                } else {
                    token.text
                };
                expression.push_class(&mut self.draft, &span, token.text, class(members));
                return Ok(1);
            }
            Kind::number if self.has_quotes && rest.get(1).is_some_and(|star| star.is("*")) => {
                let too_large = |_| {
                    self.page.error(
                        token.span(),
                        "The count on line {} is too large.",
                        "Use a repetition in braces.",
                    )
                };
                (Item::Times(token.text.parse().map_err(too_large)?), 2)
            }
            Kind::name | Kind::angled | Kind::number => self.name(rest),
            _ if token.is(",") && self.has_commas => return Ok(1),
            _ => self.sign(before, rest, expression)?,
        };
        expression.push(&span, item);
        Ok(length)
    }

    fn name(&mut self, rest: &[Token<'t>]) -> (Item, usize) {
        let words = rest
            .iter()
            .take(if self.has_spaced_names { MOST_WORDS } else { 0 });
        let words: Vec<_> = words
            .take_while(|word| word.kind == Kind::name)
            .map(|word| word.text)
            .collect();
        for length in (2..=words.len()).rev() {
            if let Some(head) = self
                .draft
                .grammar
                .find_nonterminal(&words[..length].join(" "))
            {
                return (Item::Symbol(Some(head.into())), length);
            }
        }
        let name = name(&rest[0]);
        let symbol = match self.draft.nonterminal(name) {
            Some(head) => Some(head.into()),
            None if emptiness(name).is_some_and(|sure| sure != Emptiness::Suspected) => None,
            None => {
                let is_odd = rest[0].kind == Kind::angled
                    || self.has_quotes && name.contains(char::is_lowercase);
                self.undefined
                    .extend((is_odd && !self.draft.is_empty_word(name)).then_some(rest[0].text));
                self.draft.word(name)
            }
        };
        (Item::Symbol(symbol), 1)
    }

    fn sign(
        &mut self,
        before: Option<&Token>,
        rest: &[Token<'t>],
        expression: &mut Expression,
    ) -> Result<(Item, usize), ReadError> {
        let (token, after) = (&rest[0], rest.get(1));
        let is_operand =
            |token: &Token| !matches!(token.kind, Kind::sign | Kind::arrow | Kind::ellipsis);
        let has_operand = before.is_some_and(|before| is_operand(before) || before.is(")]}*+?"))
            && !matches!(
                expression.items.last(),
                None | Some((_, Item::Bar | Item::Open(_)))
            );
        let is_attached = before.is_some_and(|before| before.touches(token))
            && !after.is_some_and(|after| token.touches(after) && is_operand(after));
        let sign = token.text.chars().next().unwrap_or_default();
        let item = match token.text {
            "|" => Item::Bar,
            "/" | "!" if self.has_quotes && has_operand => Item::Bar,
            "(" | "[" | "{" => Item::Open(sign),
            // ISO writes one or more as `{ x }-`.
            "}" if after.is_some_and(|minus| minus.is("-") && token.touches(minus))
                && let Some(open) = opening_brace(expression) =>
            {
                *open = Item::Open('(');
                expression.push(&token.span(), Item::Close(')'));
                return Ok((Item::Repeat(Count::of("+")), 2));
            }
            ")" | "]" | "}" => Item::Close(sign),
            "*" | "+" | "?" if has_operand && (is_attached || self.has_quotes) => {
                Item::Repeat(Count::of(token.text))
            }
            "?" if let Some(length) = rest[1..].iter().position(|end| end.is("?")) => {
                let source = self.source(&rest[..length + 2]);
                self.page.note(token.at, || {
                    Note::new(format!(
                        "The special sequence {} is read as one terminal.",
                        brief(source)
                    ))
                });
                return Ok((
                    Item::Symbol(self.draft.literal(inside(source).trim())),
                    length + 2,
                ));
            }
            "-" if self.has_quotes && has_operand => {
                let fix = "List what remains instead, or write \"-\" if it is a terminal.";
                return Err(self.page.error(token.span(), "Line {} has an exception (A - B), which a context-free grammar cannot express.", fix));
            }
            "\"" | "'" => {
                return Err(self.page.error(
                    token.span(),
                    "The quote on line {} is not closed.",
                    "Close it on the same line.",
                ));
            }
            ";" | "."
                if self.has_quotes
                    && let Some(next) = after
                    && (sign == ';' || self.page.text[token.at..next.at].contains('\n')) =>
            {
                return Err(not_a_rule(&self.page, next));
            }
            text if emptiness(text) == Some(Emptiness::Alone) || self.draft.is_empty_word(text) => {
                Item::Symbol(None)
            }
            text => {
                if self.has_quotes {
                    self.page.note(token.at, || {
                        Note::warning(format!(
                            "{} has no meaning in EBNF, and is read as a terminal.",
                            brief(text)
                        ))
                    });
                }
                Item::Symbol(Some(self.draft.terminal(text)))
            }
        };
        Ok((item, 1))
    }
}

/// The `{` that a `}` would close now.
fn opening_brace(expression: &mut Expression) -> Option<&mut Item> {
    let mut depth = 0;
    let open = expression
        .items
        .iter_mut()
        .rev()
        .map(|(_, item)| item)
        .find(|item| {
            depth += i32::from(matches!(item, Item::Close(_)))
                - i32::from(matches!(item, Item::Open(_)));
            depth < 0
        });
    open.filter(|open| **open == Item::Open('{'))
}

/// `"a".."z"` or `"a" | ... | "z"`: its length in tokens, and its ends.
fn range(rest: &[Token]) -> Option<(usize, char, char)> {
    let character = |token: &Token| {
        let text = if token.kind == Kind::quoted {
            unescape(inside(token.text))
        } else {
            token.text.into()
        };
        text.chars()
            .next()
            .filter(|c| c.len_utf8() == text.len() && token.kind != Kind::sign)
    };
    let (length, low, high) = match rest {
        [low, dots, high, ..] if dots.kind == Kind::ellipsis => (3, low, high),
        [low, first, dots, second, high, ..]
            if dots.kind == Kind::ellipsis && first.is("|") && second.is("|") =>
        {
            (5, low, high)
        }
        _ => return None,
    };
    Some((length, character(low)?, character(high)?)).filter(|(_, low, high)| low < high)
}
