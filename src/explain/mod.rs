//! Steps, verdicts and analyses in words, in the grammar's own symbols.

mod text;
mod voice;

pub(crate) use text::say;
pub use text::{Phrase, Role, Span, Text, count, list, number};
pub use voice::Voice;
