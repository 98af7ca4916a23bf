//! Steps, grammars and verdicts as text, Markdown, LaTeX, HTML and JSON.

mod charset;
pub mod steps;
mod wrap;

pub use charset::Charset;
pub use wrap::{paragraph, wrap};
