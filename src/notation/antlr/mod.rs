//! ANTLR 4 grammars. Only the parser rules count; the lexer's tokens are terminals.

use pest::Parser;
use pest::iterators::Pair;

use super::draft::{Draft, Request};
use super::escapes::{Repertoire, inside, quote, unescape};
use super::note::brief;
use super::regular::{Count, Expression, Item, expand};
use super::rename::{Spellings, identifier, is_token_name};
use super::tokens::Tokens;
use super::{Notation, Note, ReadError, Reading, Symbols};
use crate::grammar::{Body, Grammar};

#[derive(pest_derive::Parser)]
#[grammar = "notation/code.pest"]
#[grammar = "notation/antlr/antlr.pest"]
struct AntlrParser;

const EXAMPLE: &str = "list : item (',' item)* ;";

/// The one body of a rule that has no productions.
const NEVER: &str = "{false}?";

pub fn read(request: Request) -> Result<Reading, ReadError> {
    let text = request.text;
    let parts = AntlrParser::parse(Rule::file, text).map_err(|error| {
        ReadError::syntax(
            &error,
            text,
            Notation::Antlr,
            &format!("A rule looks like {EXAMPLE}"),
        )
    })?;
    let (mut rules, mut tokens, mut left_out) = (Vec::new(), Tokens::default(), Vec::new());
    for part in parts {
        match part.as_rule() {
            Rule::parser_rule => rules.push(part),
            Rule::lexer_rule => {
                left_out.push("lexer rules");
                let inner: Vec<_> = part
                    .into_inner()
                    .take(3)
                    .map(|inner| inner.as_str())
                    .collect();
                if let [name, literal] | [name, literal, "-"] = inner[..]
                    && literal.starts_with('\'')
                {
                    tokens.alias(name, literal);
                }
            }
            Rule::import => left_out.push("imported grammars"),
            Rule::action => left_out.push("actions"),
            _ => {}
        }
    }
    if rules.is_empty() && left_out.contains(&"lexer rules") {
        let fix = "Open the parser grammar that goes with it. The name of a parser rule starts with a small letter.";
        return Err(ReadError::new(
            "This ANTLR grammar has only lexer rules.",
            fix,
        ));
    }
    let heads = rules
        .iter()
        .filter_map(|rule| rule.clone().into_inner().next());
    let draft = Draft::new(request, heads.map(|head| head.as_str()), EXAMPLE)?;
    let mut reader = Reader {
        text,
        draft,
        tokens,
        left_out,
        undefined: Vec::new(),
    };
    let expressions: Vec<_> = rules
        .into_iter()
        .filter_map(|rule| reader.rule(rule))
        .collect();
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
    draft.left_out(left_out);
    draft.lacks_rules(undefined);
    draft.finish(Notation::Antlr, Symbols::Words)
}

struct Reader<'t> {
    text: &'t str,
    draft: Draft<'t>,
    tokens: Tokens<'t>,
    left_out: Vec<&'static str>,
    undefined: Vec<&'t str>,
}

impl<'t> Reader<'t> {
    fn rule(&mut self, rule: Pair<'t, Rule>) -> Option<Expression> {
        let draft = &mut self.draft;
        let mut elements = rule.into_inner();
        let mut expression = Expression::new(draft, elements.next()?.as_str());
        if elements.len() == 1 && elements.as_str() == NEVER {
            return None;
        }
        for element in elements {
            let (source, span) = (
                element.as_str(),
                element.as_span().start()..element.as_span().end(),
            );
            let item = match element.as_rule() {
                Rule::bar => Item::Bar,
                Rule::open => Item::Open('('),
                Rule::close => Item::Close(')'),
                Rule::suffix => Item::Repeat(Count::of(source)),
                Rule::name if draft.is_empty_word(source) => Item::Symbol(None),
                Rule::name if let Some(head) = draft.nonterminal(source) => {
                    Item::Symbol(Some(head.into()))
                }
                Rule::name | Rule::literal => {
                    self.undefined
                        .extend(source.starts_with(char::is_lowercase).then_some(source));
                    Item::Symbol(Some(self.tokens.terminal(draft, source)))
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
                    continue;
                }
                Rule::any => {
                    let name = if source == "." {
                        "ANY".into()
                    } else {
                        source.split_whitespace().collect::<String>()
                    };
                    let note = || {
                        Note::warning(format!(
                            "{} stands for many tokens, but is read as the one terminal {}.",
                            brief(source),
                            brief(&name)
                        ))
                    };
                    draft.notes.once(|| note().at(self.text, span.start));
                    Item::Symbol(Some(draft.terminal(&name)))
                }
                kind => {
                    self.left_out.push(match kind {
                        Rule::label => "labels",
                        Rule::predicate => "predicates",
                        Rule::element_options => "options",
                        _ => "actions",
                    });
                    continue;
                }
            };
            expression.push(&span, item);
        }
        Some(expression)
    }
}

/// ANTLR's keywords, and the names that it keeps for itself or that clash in its Java parser.
#[rustfmt::skip]
const RESERVED: [&str; 32] = [
    "catch", "channels", "finally", "fragment", "grammar", "import", "lexer", "locals", "mode", "options",
    "parser", "private", "protected", "public", "returns", "rule", "parserRule", "throws", "tokens", "tree",
    "reset", "state", "WS", "SKIP", "MORE", "HIDDEN", "DEFAULT_MODE", "DEFAULT_TOKEN_CHANNEL",
    "MAX_CHAR_VALUE", "MIN_CHAR_VALUE", "EOF", "ANY",
];

pub fn write(grammar: &Grammar) -> String {
    let rule_name = |name: &str| {
        let name = identifier(name);
        match name.contains(|c: char| c.is_ascii_lowercase()) {
            true => name[..1].to_lowercase() + &name[1..],
            false => name.to_lowercase(),
        }
    };
    let mut spellings = Spellings::new(grammar, &RESERVED, rule_name);
    let escape = |c: char| match u32::from(c) {
        0x27 => "\\'".into(),
        code @ ..0x10000 => format!("\\u{code:04X}"),
        code => format!("\\u{{{code:X}}}"),
    };
    let mut lexer = String::new();
    for terminal in grammar.terminals() {
        let name = grammar.name(terminal);
        let literal = quote(name, '\'', Repertoire::Ascii, escape);
        let is_token = is_token_name(name) && spellings.is_free(name);
        if is_token {
            lexer += &format!("{name} : {literal} ;\n");
        }
        spellings.set(
            terminal,
            if is_token || name == "EOF" {
                name.into()
            } else {
                literal
            },
        );
    }
    let mut file =
        String::from("// ANTLR wants the file named after the grammar: G.g4.\ngrammar G;\n");
    for head in super::start_first(grammar) {
        file += &match grammar.bodies(head) {
            [] => spellings.yacc_rule(head, &[Body::epsilon()], NEVER),
            bodies => spellings.yacc_rule(head, bodies, "/* empty */"),
        };
    }
    format!("{file}\n{lexer}WS : [ \\t\\r\\n]+ -> skip ;\n")
}
