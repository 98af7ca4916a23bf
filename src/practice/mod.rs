//! Exercises for a student to do.

mod generate;
mod sketch;

pub use generate::{Level, generate};
