//! Left factoring.
//!
//! ```text
//! 1  while two bodies of some A start alike
//! 2    find their longest common prefix α
//! 3    replace A → αβ₁ | … | αβₙ by A → αA'
//!        and A' → β₁ | … | βₙ
//! ```

use std::sync::Arc;

use super::{Facts, Options, Place, Recorder, Stop};
use crate::analysis::{CommonPrefix, common_prefixes};
use crate::grammar::{Body, Grammar, Nonterminal};

pub type Flaw = CommonPrefix;

pub fn flaw(grammar: &Grammar) -> Option<Flaw> {
    grammar
        .heads()
        .find_map(|head| common_prefixes(grammar, head).into_iter().next())
}

#[derive(Clone, Debug)]
pub enum Fact {
    Find(Arc<CommonPrefix>),
    Factor {
        group: Arc<CommonPrefix>,
        tail: Nonterminal,
    },
}

impl Facts for Fact {
    fn place(&self) -> Place {
        match self {
            Self::Find(group) => Place::new("prefix", 2).on(group.head),
            Self::Factor { group, .. } => Place::new("factor", 3).on(group.head),
        }
    }
}

pub fn run(recorder: &mut Recorder, _: &Options) -> Result<(), Stop> {
    // A new rule stands after its parent's, so this walk comes to it too.
    let mut next = recorder.grammar().heads().next();
    while let Some(head) = next {
        for group in common_prefixes(recorder.grammar(), head) {
            factor(recorder, group)?;
        }
        next = recorder.grammar().next_head(head);
    }
    Ok(())
}

pub fn factor(recorder: &mut Recorder, group: CommonPrefix) -> Result<(), Stop> {
    let (head, group) = (group.head, Arc::new(group));
    recorder.step(Fact::Find(Arc::clone(&group)))?;
    let tail = recorder.child(head);
    let factored = Body::concat(&group.prefix, &[tail.into()]);
    let bodies = recorder.grammar().bodies(head).iter();
    let bodies: Vec<_> = bodies
        .map(|body| {
            if body.first() == group.prefix.first() {
                &factored
            } else {
                body
            }
        })
        .cloned()
        .collect();
    let count = bodies.len();
    recorder.set_bodies(head, bodies);
    let rests = group
        .bodies
        .iter()
        .map(|body| Body::from(&body[group.prefix.len()..]));
    recorder.replace(tail, 0, 0, rests.collect());
    recorder.spend(count / 2)?;
    recorder.step(Fact::Factor { group, tail })
}
