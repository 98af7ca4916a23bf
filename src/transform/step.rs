//! One step of a run, as data.

use super::Fact;
use crate::grammar::{Body, Edit, Nonterminal};

#[derive(Clone, Debug)]
pub struct Step {
    pub fact: Fact,
    /// The `Replace` edits of one head do not overlap, and ascend.
    pub edits: Vec<Edit>,
    /// Of the grammar after the step.
    pub size: usize,
}

impl Step {
    pub fn place(&self) -> Place {
        self.fact.place()
    }

    pub fn removed(&self) -> impl Iterator<Item = (Nonterminal, &Body)> {
        self.replacements()
            .flat_map(|(head, removed, _)| removed.iter().map(move |body| (head, body)))
    }

    pub fn added(&self) -> impl Iterator<Item = (Nonterminal, &Body)> {
        self.replacements()
            .flat_map(|(head, _, added)| added.iter().map(move |body| (head, body)))
    }

    fn replacements(&self) -> impl Iterator<Item = (Nonterminal, &[Body], &[Body])> {
        self.edits.iter().filter_map(|edit| match edit {
            Edit::Replace {
                head,
                removed,
                added,
                ..
            } => Some((*head, &removed[..], &added[..])),
            _ => None,
        })
    }
}

/// What every algorithm's facts can tell.
pub trait Facts {
    fn place(&self) -> Place;
}

/// Where a step stands in its algorithm and in the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The `kind` of the JSON: scripts depend on it.
    pub kind: &'static str,
    /// Of the pseudo-code, from 1; 0 outside it.
    pub line: usize,
    /// The loop variables, from 1.
    pub i: Option<usize>,
    pub j: Option<usize>,
    /// The rule that the step is about.
    pub focus: Option<Nonterminal>,
    /// The rule whose bodies it copies.
    pub source: Option<Nonterminal>,
}

impl Place {
    pub fn new(kind: &'static str, line: usize) -> Self {
        Self {
            kind,
            line,
            i: None,
            j: None,
            focus: None,
            source: None,
        }
    }

    pub fn on(self, focus: Nonterminal) -> Self {
        Self {
            focus: Some(focus),
            ..self
        }
    }

    pub fn copying(self, source: Option<Nonterminal>) -> Self {
        Self { source, ..self }
    }
}
