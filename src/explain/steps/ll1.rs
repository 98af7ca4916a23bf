use super::{Brief, Narration, Stage, factor, left_recursion};
use crate::explain::{Text, Voice};
use crate::transform::ll1::{Fact, Flaw};

const CODE: &[&str] = &["remove left recursion", "factor out common prefixes"];

pub(super) const BRIEF: Brief = Brief::new(
    CODE,
    "A parser that looks one token ahead can live neither with left recursion nor with bodies that start alike. The recursion goes first, because removing it can make new common prefixes.",
    "no nonterminal is left-recursive, and no two bodies of a rule start alike",
);

pub(super) fn flaw(voice: Voice, flaw: &Flaw) -> Text {
    match flaw {
        Flaw::LeftRecursion(witness) => left_recursion::flaw(voice, witness),
        Flaw::Prefix(group) => factor::flaw(voice, group),
    }
}

impl Narration for Fact {
    fn stage(&self) -> &'static Stage {
        match *self {}
    }

    fn title(&self, _: Voice) -> Text {
        match *self {}
    }

    fn why(&self, _: Voice) -> Text {
        match *self {}
    }
}
