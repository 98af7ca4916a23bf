//! Shrinking a result.

use super::{Facts, Place, Recorder, Stop, Task};

#[derive(Clone, Debug)]
pub enum Fact {}

impl Facts for Fact {
    fn place(&self) -> Place {
        match *self {}
    }
}

pub fn run(_: &mut Recorder, _: Task) -> Result<(), Stop> {
    Ok(())
}
