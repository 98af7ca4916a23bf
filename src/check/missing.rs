//! An answer that has only the rules that changed, and not that of the start symbol.

use super::{Diagnosis, Mistake};
use crate::analysis::Rounds;
use crate::grammar::{Grammar, Production};

/// The answer with the rules that it lacks taken from the exercise, and what that says of it.
/// `None` if some rule of the answer is then out of reach: it may be a renamed start symbol.
pub fn with_start_rule(exercise: &Grammar, answer: &Grammar) -> Option<(Grammar, Diagnosis)> {
    let own = |head| answer.find_nonterminal(exercise.name(head));
    let is_missing = |&head: &_| own(head).is_none_or(|own| answer.bodies(own).is_empty());
    let start = Some(exercise.start()).filter(is_missing)?;
    let source = Production::new(start, exercise.bodies(start).first()?);

    let mut whole = answer.clone();
    for head in exercise.heads().filter(is_missing) {
        whole.import_rule(exercise, head);
    }
    let top = whole.define(exercise.name(start));
    whole.set_start(top);

    let reached = Rounds::reachable(&whole).set;
    let rule = own(start).unwrap_or(answer.start());
    let diagnosis = Diagnosis::new(Mistake::RuleMissing, rule, rule).about(&source);
    (answer.heads().all(|head| reached.contains(head))).then_some((whole, diagnosis))
}
