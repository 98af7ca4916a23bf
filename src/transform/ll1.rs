//! Towards LL(1): left recursion, then factoring.

use super::{Facts, Options, Place, Recorder, Stop, factor, left_recursion};
use crate::grammar::Grammar;

#[derive(Clone, Debug)]
pub enum Flaw {
    LeftRecursion(left_recursion::Flaw),
    Prefix(factor::Flaw),
}

pub fn flaw(grammar: &Grammar) -> Option<Flaw> {
    (left_recursion::flaw(grammar).map(Flaw::LeftRecursion))
        .or_else(|| factor::flaw(grammar).map(Flaw::Prefix))
}

#[derive(Clone, Debug)]
pub enum Fact {}

impl Facts for Fact {
    fn place(&self) -> Place {
        match *self {}
    }
}

pub fn run(recorder: &mut Recorder, options: &Options) -> Result<(), Stop> {
    if left_recursion::flaw(recorder.grammar()).is_some() {
        left_recursion::run(recorder, options)?;
    }
    factor::run(recorder, options)
}
