//! What is true of a grammar. One analysis a file; none changes the grammar or recurses on it.

mod derivation;
mod graph;
mod left_corners;
mod prefixes;
mod rounds;
mod shortest;

pub use derivation::{Derivation, Move};
pub use graph::{components, top_down};
pub use left_corners::{Corner, LeftCorners, Recursion, Witness};
pub use prefixes::{CommonPrefix, common_prefixes};
pub use rounds::{Rounds, useless};
pub use shortest::Shortest;
