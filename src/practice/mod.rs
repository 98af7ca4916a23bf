//! Exercises for a student to do.

mod generate;
pub mod progress;
mod sketch;

pub use generate::{Level, generate};
