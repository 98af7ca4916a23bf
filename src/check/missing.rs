//! An answer that has only the rules that changed, and not that of the start symbol.

use super::{Diagnosis, Mistake};
use crate::grammar::{Body, Grammar, NonterminalSet, Production, Symbol};

/// The answer with the rules that it lacks taken from the exercise, and what that says of it.
/// `None` if some rule of the answer is then out of reach: it may be a renamed start symbol.
pub fn with_start_rule(exercise: &Grammar, answer: &Grammar) -> Option<(Grammar, Diagnosis)> {
    let own = |head| answer.find_nonterminal(exercise.name(head));
    let is_missing = |&head: &_| own(head).is_none_or(|own| answer.bodies(own).is_empty());
    let start = Some(exercise.start()).filter(is_missing)?;
    let source = Production::new(start, exercise.bodies(start).first()?);

    let mut whole = answer.clone();
    for head in exercise.heads().filter(is_missing) {
        let mut moved = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => Symbol::from(whole.terminal(exercise.name(symbol))),
            Symbol::Nonterminal(_) => whole.define(exercise.name(symbol)).into(),
        };
        let bodies: Vec<Body> = (exercise.bodies(head).iter())
            .map(|body| body.iter().map(&mut moved).collect())
            .collect();
        let head = whole.define(exercise.name(head));
        whole.add_bodies(head, bodies);
    }
    let top = whole.define(exercise.name(start));
    whole.set_start(top);

    let (mut reached, mut waiting) = (NonterminalSet::default(), vec![top]);
    while let Some(head) = waiting.pop() {
        if reached.insert(head) {
            waiting.extend(whole.bodies(head).iter().flat_map(Body::nonterminals));
        }
    }
    let rule = own(start).unwrap_or(answer.start());
    let diagnosis = Diagnosis::new(Mistake::RuleMissing, rule, rule).about(&source);
    (answer.heads().all(|head| reached.contains(head))).then_some((whole, diagnosis))
}
