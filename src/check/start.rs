//! A new start symbol is known by its rule, wherever in the answer that rule stands.

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Nonterminal, NonterminalSet};
use crate::notation::{self, Notation, ReadError, ReadOptions, Reading};

/// Reads a whole answer, and settles which is its start symbol.
pub fn read_answer(
    text: &str,
    exercise: &Grammar,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let mut reading = notation::read_answer(text, exercise, options)?;
    // JSON names its start symbol.
    if reading.notation != Notation::Json {
        adopt_new_start(exercise, &mut reading.grammar);
    }
    Ok(reading)
}

/// If `answer` was read with the start symbol S of `exercise`, and has a new nonterminal that is in
/// no body and has S, or every body of S, as a body, makes that one the start symbol.
fn adopt_new_start(exercise: &Grammar, answer: &mut Grammar) {
    let old = answer.start();
    if answer.name(old) != exercise.name(exercise.start()) || answer.bodies(old).is_empty() {
        return;
    }
    let used: NonterminalSet = answer
        .productions()
        .flat_map(|(_, body)| body.nonterminals())
        .collect();
    let old_bodies: FxHashSet<_> = answer.bodies(old).iter().collect();
    let is_new_start = |&head: &Nonterminal| {
        let bodies = answer.bodies(head);
        let copied = bodies
            .iter()
            .filter(|body| old_bodies.contains(body))
            .count();
        !used.contains(head)
            && exercise.find_nonterminal(answer.name(head)).is_none()
            && (copied == old_bodies.len() || bodies.iter().any(|body| body.unit() == Some(old)))
    };
    let new = answer.heads().find(is_new_start);
    answer.set_start(new.unwrap_or(old));
}
