//! `unleft steps`: the worked solution.

use std::ffi::OsString;

use super::console::{Console, Failure, Status};
use super::input::InputArgs;
use super::options::{TransformArgs, conclude};
use crate::export;
use crate::transform::Timeline;

const EXAMPLES: &str = "\
Examples:
  unleft steps indirect                       Every step, with its reason
  unleft steps homework.txt --task epsilon    Another task
  unleft steps hidden --no-prepare            Watch the plain loop fail
  unleft steps indirect --format json         For a script";

/// Print the worked solution
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file, - for standard input, or the name of a sample
    pub grammar: Option<OsString>,
    /// How to print the steps [default: text]
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    #[command(flatten)]
    pub transform: TransformArgs,
    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

pub fn run(args: &Args, console: &mut Console) -> Result<Status, Failure> {
    let loaded = args.input.load(args.grammar.as_deref(), console)?;
    let (timeline, outcome) = Timeline::record(&loaded.reading.grammar, &args.transform.options());
    let outcome = outcome?;
    match args.format.unwrap_or_default() {
        Format::Text => console.print(&export::steps::text(&timeline, console.charset))?,
        Format::Json => {
            export::steps::json(&timeline).try_for_each(|piece| console.print_json(&piece))?
        }
    }
    Ok(conclude(timeline.latest(), &outcome, console))
}
