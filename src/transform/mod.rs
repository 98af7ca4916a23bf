//! The transformations. Each is written as its pseudo-code reads, and reports every step that it
//! takes to a [`Recorder`]. A [`Timeline`] replays those steps, forward and back.

pub mod cnf;
pub mod compact;
pub mod cycles;
pub mod dead;
pub mod epsilon;
pub mod factor;
pub mod gnf;
pub mod left_corner;
pub mod left_recursion;
pub mod ll1;
pub mod moves;
pub mod nonempty;
mod options;
pub mod order;
pub mod pipeline;
pub mod prepare;
mod recorder;
mod step;
pub mod substitution;
mod table;
#[cfg(test)]
mod tests;
mod timeline;
pub mod unit;
pub mod useless;

pub use options::{Form, Limits, Method, Options, Order};
pub use pipeline::{Solution, run, solve};
pub use recorder::{Dropped, Overflow, Recorder, Stop};
pub use step::{Facts, Place, Step};
pub(crate) use table::algorithms;
pub use table::{Fact, Flaw, Task};
pub use timeline::Timeline;
