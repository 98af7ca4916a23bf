//! Grammar transformations, one explained step at a time.
#![allow(dead_code, unused_imports, unused_macros)]

mod analysis;
mod check;
mod cli;
mod dice;
mod explain;
mod export;
mod grammar;
mod notation;
mod parse;
mod practice;
mod source;
mod transform;
mod tui;
mod work;

#[doc(hidden)]
pub use cli::main;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use notation::fuzz::fuzz_readers;
