//! EBNF: the styles of ISO 14977, of Wirth and of the W3C, and the mixtures that courses use.

mod read;
mod tokens;
mod write;

pub use read::read;
pub use write::write;
