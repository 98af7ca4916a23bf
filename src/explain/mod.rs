//! Steps, verdicts and analyses in words, in the grammar's own symbols.

mod check;
mod steps;
mod text;
mod voice;

pub use check::{difference, mistake_title, verdict};
pub use steps::{
    Change, Narration, Side, Stage, flaw, goal, growth, method_name, move_title, narration,
    painted, stop, stranded,
};
pub(crate) use text::say;
pub use text::{Phrase, Role, Span, Text, count, list, number, subscript};
pub use voice::Voice;
