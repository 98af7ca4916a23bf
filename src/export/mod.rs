//! Steps, grammars and verdicts as text, Markdown, LaTeX, HTML and JSON.

pub mod analysis;
mod charset;
pub mod grades;
pub mod grid;
pub mod handout;
mod packing;
pub mod parse;
pub mod scene;
pub mod sheet;
pub mod steps;
pub mod tree;
pub mod verdict;
mod wrap;

pub use charset::Charset;
pub use wrap::{paragraph, wrap};
