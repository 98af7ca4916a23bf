//! pest grammars, as far as they are context-free.

use pest::Parser;
use pest::iterators::Pair;

use super::draft::{Draft, Request};
use super::escapes::{inside, unescape};
use super::note::brief;
use super::regular::{Count, Expression, Item, expand};
use super::{Notation, Note, ReadError, Reading, Symbols};

#[derive(pest_derive::Parser)]
#[grammar = "notation/peg/peg.pest"]
struct PegParser;

const EXAMPLE: &str = "list = { item ~ (\",\" ~ item)* }";

pub fn read(request: Request) -> Result<Reading, ReadError> {
    let text = request.text;
    let rules = PegParser::parse(Rule::file, text).map_err(|error| {
        ReadError::syntax(
            &error,
            text,
            Notation::Pest,
            &format!("A rule looks like {EXAMPLE}"),
        )
    })?;
    let rules = rules.filter_map(|rule| {
        let mut elements = rule.into_inner();
        Some((elements.next()?.as_str(), elements))
    });
    let mut rules: Vec<_> = rules.collect();
    let mut left_out = Vec::new();
    // pest puts these two between all tokens, as a lexer would.
    for implicit in ["WHITESPACE", "COMMENT"] {
        let is_used = rules
            .iter()
            .any(|(_, elements)| elements.clone().any(|element| element.as_str() == implicit));
        if rules.iter().any(|(head, _)| *head == implicit) {
            left_out.push("implicit whitespace and comments");
        }
        rules.retain(|(head, _)| is_used || *head != implicit);
    }
    let draft = Draft::new(request, rules.iter().map(|(head, _)| head), EXAMPLE)?;
    let mut reader = Reader {
        text,
        draft,
        left_out,
        undefined: Vec::new(),
    };
    let mut expressions = Vec::new();
    for (head, elements) in rules {
        let mut expression = Expression::new(&mut reader.draft, head);
        for element in elements {
            reader.element(head, element, &mut expression)?;
        }
        expressions.push(expression);
    }
    let Reader {
        mut draft,
        left_out,
        undefined,
        ..
    } = reader;
    expand(
        &mut draft,
        &expressions,
        request.options,
        |span, message, fix| ReadError::new(message, fix).at(text, span),
    )?;
    draft.notes.push(Note::new("pest's ordered choice is read as plain choice, and its repetition is not greedy, so the grammar may derive more words than pest accepts."));
    draft.left_out(left_out);
    draft.lacks_rules(undefined);
    draft.finish(Notation::Pest, Symbols::Words)
}

struct Reader<'t> {
    text: &'t str,
    draft: Draft<'t>,
    left_out: Vec<&'static str>,
    undefined: Vec<&'t str>,
}

impl<'t> Reader<'t> {
    fn element(
        &mut self,
        head: &str,
        element: Pair<'t, Rule>,
        expression: &mut Expression,
    ) -> Result<(), ReadError> {
        let draft = &mut self.draft;
        let (source, span) = (
            element.as_str(),
            element.as_span().start()..element.as_span().end(),
        );
        let refuse = |what: String, fix| {
            let message = format!(
                "The rule {} has {what}, which no context-free grammar can express.",
                brief(head)
            );
            ReadError::new(message, fix).at(self.text, span.clone())
        };
        let item = match element.as_rule() {
            Rule::predicate => {
                return Err(refuse(
                    format!("the predicate {source}"),
                    "Write out what may come there, or make the rule a terminal by deleting it.",
                ));
            }
            Rule::name
                if [
                    "PUSH",
                    "PUSH_LITERAL",
                    "POP",
                    "POP_ALL",
                    "PEEK",
                    "PEEK_ALL",
                    "DROP",
                ]
                .contains(&source) =>
            {
                return Err(refuse(
                    format!("the stack operation {source}"),
                    "Make the rule a terminal by deleting it.",
                ));
            }
            Rule::name if ["SOI", "EOI"].contains(&source) => {
                self.left_out.push("SOI and EOI");
                Item::Symbol(None)
            }
            Rule::name => {
                let symbol = draft.word(source);
                let is_undefined = symbol.is_some_and(|symbol| symbol.terminal().is_some())
                    && source.contains(char::is_lowercase);
                self.undefined.extend(is_undefined.then_some(source));
                Item::Symbol(symbol)
            }
            Rule::string => Item::Symbol(draft.literal(&unescape(inside(source)))),
            Rule::caseless => {
                self.left_out.push("case folding");
                Item::Symbol(draft.literal(&unescape(inside(element.into_inner().as_str()))))
            }
            Rule::range => {
                let mut ends = element
                    .into_inner()
                    .filter_map(|end| unescape(inside(end.as_str())).chars().next());
                let range = ends
                    .next()
                    .zip(ends.next())
                    .map(|(low, high)| vec![low..=high]);
                expression.push_class(draft, &span, source, range);
                return Ok(());
            }
            // pest allows a bar before the first choice.
            Rule::bar if matches!(expression.items.last(), None | Some((_, Item::Open(_)))) => {
                return Ok(());
            }
            Rule::bar => Item::Bar,
            Rule::open => Item::Open('('),
            Rule::close => Item::Close(')'),
            Rule::suffix => Item::Repeat(Count::of(source)),
            _ => Item::Repeat(count(inside(source)).ok_or_else(|| {
                ReadError::new(
                    "This is not a count.",
                    "A count looks like {3}, {1,} or {1,3}.",
                )
                .at(self.text, span.clone())
            })?),
        };
        expression.push(&span, item);
        Ok(())
    }
}

/// `3`, `1,`, `,3` or `1,3`.
fn count(text: &str) -> Option<Count> {
    let bound = |text: &str| match text.trim() {
        "" => Some(None),
        digits => digits.parse().ok().map(Some),
    };
    let (least, most) = text.split_once(',').unwrap_or((text, text));
    Some(Count(bound(least)?.unwrap_or(0), bound(most)?))
}
