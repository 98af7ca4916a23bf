//! Whether a grammar derives a word, and how.

mod dots;
mod earley;
mod forest;
#[cfg(test)]
mod tests;
mod tree;

pub use dots::{Dot, Dots};
pub use earley::{Outcome, Parser, Rejection};
pub use tree::{NodeId, Tree};
