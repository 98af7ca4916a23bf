//! Bison and Yacc files.

use std::fmt::Write;

use pest::Parser;
use pest::iterators::Pair;
use rustc_hash::FxHashSet;

use super::draft::{Draft, Request};
use super::escapes::{Repertoire, quote};
use super::plain::ERROR;
use super::rename::{Spellings, identifier, is_token_name};
use super::tokens::Tokens;
use super::{Notation, ReadError, Reading, Symbols, WriteError};
use crate::grammar::Grammar;

#[derive(pest_derive::Parser)]
#[grammar = "notation/code.pest"]
#[grammar = "notation/bison/bison.pest"]
struct BisonParser;

const EXAMPLE: &str = "list : list ',' ITEM | ITEM ; and comes after a line with %%.";

pub fn read(request: Request) -> Result<Reading, ReadError> {
    let parts = BisonParser::parse(Rule::file, request.text).map_err(|error| {
        ReadError::syntax(
            &error,
            request.text,
            Notation::Bison,
            &format!("A rule looks like {EXAMPLE}"),
        )
    })?;
    let (rules, declarations): (Vec<_>, Vec<_>) =
        parts.partition(|part| part.as_rule() == Rule::rule);
    let heads = rules
        .iter()
        .filter_map(|rule| rule.clone().into_inner().next());
    let mut draft = Draft::new(request, heads.map(|head| head.as_str()), EXAMPLE)?;
    let mut file = Declarations::default();
    for declaration in declarations {
        file.declare(&mut draft, declaration);
    }

    let mut undeclared = Vec::new();
    for rule in rules {
        let mut elements = rule.into_inner();
        let Some(head) = elements.next() else {
            continue;
        };
        let (head, mut body) = (draft.grammar.define(head.as_str()), Vec::new());
        for element in elements {
            let text = element.as_str();
            match element.as_rule() {
                Rule::bar => draft.add(head, std::mem::take(&mut body)),
                Rule::action => file.left_out.push("actions"),
                Rule::precedence => file.left_out.push("precedence"),
                Rule::glr => file.left_out.push("GLR hints"),
                Rule::name if draft.is_empty_word(text) => {}
                Rule::name if let Some(nonterminal) = draft.nonterminal(text) => {
                    body.push(nonterminal.into())
                }
                Rule::name if ["error", "YYerror"].contains(&text) => {
                    body.push(draft.terminal(ERROR))
                }
                kind => {
                    let is_declared =
                        kind == Rule::literal || file.names.contains(text) || is_token_name(text);
                    undeclared.extend((!is_declared).then_some(text));
                    body.push(file.tokens.terminal(&mut draft, text));
                }
            }
        }
        draft.add(head, body);
    }
    draft.left_out(file.left_out);
    draft.lacks_rules(undeclared);
    draft.finish(Notation::Bison, Symbols::Words)
}

#[derive(Default)]
struct Declarations<'t> {
    tokens: Tokens<'t>,
    names: FxHashSet<&'t str>,
    left_out: Vec<&'static str>,
}

impl<'t> Declarations<'t> {
    fn declare(&mut self, draft: &mut Draft, declaration: Pair<'t, Rule>) {
        let words: Vec<_> = declaration.into_inner().map(|word| word.as_str()).collect();
        match words[..] {
            ["%start", start, ..] => draft.declare_start(start),
            ["%token" | "%term", ref tokens @ ..] => {
                self.names.extend(tokens);
                for pair in tokens
                    .windows(2)
                    .filter(|pair| !pair[0].starts_with('"') && pair[1].starts_with('"'))
                {
                    self.tokens.alias(pair[0], pair[1]);
                }
            }
            [
                "%left" | "%right" | "%nonassoc" | "%precedence" | "%binary",
                ref tokens @ ..,
            ] => {
                self.names.extend(tokens);
                self.left_out.push("precedence");
            }
            ["%nterm", ref names @ ..] => {
                names.iter().for_each(|name| _ = draft.grammar.define(name))
            }
            _ => {}
        }
    }
}

pub fn write(grammar: &Grammar, repertoire: Repertoire) -> Result<String, WriteError> {
    if grammar.bodies(grammar.start()).is_empty() {
        return Err(WriteError::no_start(Notation::Bison));
    }
    let reserved = ["error", "YYerror", "YYEOF", "YYUNDEF", "YYEMPTY"];
    let mut spellings = Spellings::new(grammar, &reserved, identifier);
    let mut file = String::new();
    let (named, literal): (Vec<_>, Vec<_>) =
        (grammar.terminals().into_iter()).partition(|&terminal| {
            is_token_name(grammar.name(terminal)) && spellings.is_free(grammar.name(terminal))
        });
    for terminal in named {
        let name = spellings.claim(grammar.name(terminal));
        let _ = writeln!(file, "%token {name}");
        spellings.set(terminal, name);
    }
    for terminal in literal {
        let name = grammar.name(terminal);
        let escape = |c: char| match u32::from(c) {
            // Bison allows no NUL in a literal, and nothing past a byte in an escape.
            code @ 1..0x80 => format!("\\{code:03o}"),
            code => format!("\\\\u{{{code:x}}}"),
        };
        let spelling = match name {
            ERROR => "error".into(),
            _ if name.len() == 1 && name != "\0" => quote(name, '\'', repertoire, escape),
            _ => {
                let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic());
                let token = spellings.claim(&if is_word {
                    identifier(name).to_uppercase()
                } else {
                    "TOKEN".into()
                });
                let alias = quote(name, '"', repertoire, escape);
                let _ = writeln!(file, "%token {token} {alias}");
                alias
            }
        };
        spellings.set(terminal, spelling);
    }
    let (empty, full): (Vec<_>, Vec<_>) = grammar
        .heads()
        .partition(|&head| grammar.bodies(head).is_empty());
    for head in empty {
        let _ = writeln!(file, "%nterm {}", spellings.of(head));
    }
    let _ = write!(file, "%start {}\n\n%%\n", spellings.of(grammar.start()));
    file.extend(
        full.into_iter()
            .map(|head| spellings.yacc_rule(head, grammar.bodies(head), "%empty")),
    );
    Ok(file)
}
