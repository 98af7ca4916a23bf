//! Our own JSON: `{"start": "S", "rules": {"S": [["a", "S"], []]}}`.

use serde_json::{Map, Value, json};

use crate::grammar::{Body, Grammar, Symbol};

pub fn grammar(grammar: &Grammar) -> Value {
    let body = |body: &Body| Value::from_iter(body.iter().map(|&each| symbol(grammar, each)));
    let rule = |head| {
        let bodies = grammar.bodies(head).iter().map(body).collect();
        (grammar.name(head).to_owned(), bodies)
    };
    let rules: Map<_, _> = grammar.heads().map(rule).collect();
    let start = grammar.name(grammar.start());
    Value::from_iter([("start", Value::from(start)), ("rules", rules.into())])
}

/// Its name, or `{"terminal": name}` for a terminal that is spelled like a nonterminal.
pub fn symbol(grammar: &Grammar, symbol: Symbol) -> Value {
    let name = grammar.name(symbol);
    match symbol {
        Symbol::Terminal(_) if grammar.find_nonterminal(name).is_some() => {
            json!({"terminal": name})
        }
        _ => name.into(),
    }
}
