//! The plain notation.

use std::borrow::Cow;

use super::{Notation, ReadError, ReadOptions, Reading, Symbols};
use crate::grammar::{Body, Grammar, Symbol};

pub fn read(
    text: &str,
    exercise: Option<&Grammar>,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let mut rules: Vec<(&str, String)> = Vec::new();
    let lines = text
        .lines()
        .flat_map(|line| line.split(" ; "))
        .map(str::trim);
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let rule = ["->", "→", "::="]
            .iter()
            .find_map(|arrow| line.split_once(arrow));
        match (rule, rules.last_mut()) {
            (_, Some((_, bodies))) if line.starts_with('|') => *bodies += &format!(" {line}"),
            (Some((head, bodies)), _) => rules.push((head.trim(), bodies.into())),
            _ => {
                let at = line.as_ptr() as usize - text.as_ptr() as usize;
                return Err(ReadError::new(
                    "This line has no arrow.",
                    "A rule looks like A -> A c | d.",
                )
                .at(text, at..at + line.len()));
            }
        }
    }
    let Some((first, _)) = rules.first() else {
        return Err(ReadError::new(
            "No rule was found.",
            "A rule looks like A -> A c | d.",
        ));
    };
    let mut grammar = Grammar::new(first);
    let heads: Vec<_> = rules.iter().map(|(head, _)| grammar.define(head)).collect();
    let short = rules
        .iter()
        .all(|(head, _)| head.trim_end_matches('\'').len() == 1);
    let glued =
        |word: &str| word.trim_end_matches('\'').len() > 1 && word.contains(char::is_uppercase);
    let letters = short
        && rules
            .iter()
            .any(|(_, bodies)| bodies.split_whitespace().any(glued));
    let symbols = options.symbols.unwrap_or(if letters {
        Symbols::Letters
    } else {
        Symbols::Words
    });
    for (head, (_, bodies)) in heads.into_iter().zip(&rules) {
        let bodies = bodies.replace("\"|\"", "\0");
        for body in bodies.split('|').filter(|body| body.trim() != "∅") {
            let mut names = Vec::new();
            for mut word in body
                .split_whitespace()
                .filter(|word| !["ε", "eps", "epsilon"].contains(word))
            {
                while let Some(first) = word.chars().next() {
                    let length = match symbols {
                        Symbols::Words => word.len(),
                        _ if word.starts_with("id") => 2,
                        _ => word.len() - word[first.len_utf8()..].trim_start_matches('\'').len(),
                    };
                    names.push(&word[..length]);
                    word = &word[length..];
                }
            }
            let body: Body = (names.into_iter())
                .map(|name| -> Symbol {
                    if grammar
                        .find_nonterminal(name)
                        .or(exercise.and_then(|e| e.find_nonterminal(name)))
                        .is_some()
                    {
                        grammar.define(name).into()
                    } else {
                        grammar
                            .terminal(&name.trim_matches('"').replace('\0', "|"))
                            .into()
                    }
                })
                .collect();
            grammar.add_bodies(head, [body]);
        }
    }
    let start = options
        .start
        .as_deref()
        .or(exercise.map(|e| e.name(e.start())));
    if let Some(start) = start.and_then(|name| grammar.find_nonterminal(name)) {
        grammar.set_start(start);
    }
    Ok(Reading {
        grammar,
        notation: Notation::Plain,
        symbols,
        notes: Vec::new(),
    })
}

/// How the plain notation writes `symbol`: quoted or bracketed where it would be misread.
pub fn spell(grammar: &Grammar, symbol: Symbol) -> Cow<'_, str> {
    Cow::Borrowed(grammar.name(symbol))
}

/// One rule a line.
pub fn text(grammar: &Grammar) -> String {
    let body = |body: &Body| match body.is_empty() {
        true => "ε".to_owned(),
        false => body
            .iter()
            .map(|&s| spell(grammar, s))
            .collect::<Vec<_>>()
            .join(" "),
    };
    let rule = |head| {
        let bodies: Vec<_> = grammar.bodies(head).iter().map(body).collect();
        let bodies = if bodies.is_empty() {
            "∅".into()
        } else {
            bodies.join(" | ")
        };
        format!("{} -> {bodies}\n", spell(grammar, head.into()))
    };
    grammar.heads().map(rule).collect()
}
