//! A derivation, kept as its moves: the forms of a long one would take quadratic space.

use crate::grammar::{Body, Nonterminal, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub root: Nonterminal,
    pub moves: Vec<Move>,
}

/// Replaces the symbol at position `at` of a sentential form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    /// By one of its bodies: ⇒.
    Expand { at: usize, body: Body },
    /// By ε, in several steps: ⇒*.
    Erase { at: usize },
}

impl Move {
    pub fn apply(&self, form: &mut Vec<Symbol>) {
        match self {
            Self::Expand { at, body } => drop(form.splice(*at..=*at, body.iter().copied())),
            Self::Erase { at } => drop(form.remove(*at)),
        }
    }
}

impl Derivation {
    /// The sentential forms, starting with the root.
    pub fn forms(&self) -> impl Iterator<Item = Vec<Symbol>> + '_ {
        let root = vec![Symbol::from(self.root)];
        let later = self.moves.iter().scan(root.clone(), |form, next| {
            next.apply(form);
            Some(form.clone())
        });
        std::iter::once(root).chain(later)
    }

    pub fn last_form(&self) -> Vec<Symbol> {
        let mut form = vec![Symbol::from(self.root)];
        self.moves.iter().for_each(|next| next.apply(&mut form));
        form
    }
}
