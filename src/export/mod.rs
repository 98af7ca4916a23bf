//! Steps, grammars and verdicts as text, Markdown, LaTeX, HTML and JSON.

mod charset;
pub mod grades;
pub mod sheet;
pub mod steps;
pub mod verdict;
mod wrap;

pub use charset::Charset;
pub use wrap::{paragraph, wrap};
