//! `unleft analyze`: what is true of a grammar.

use std::ffi::OsString;

use clap::ValueEnum;

use super::console::{Console, Failure, Status};
use super::input::InputArgs;
use crate::explain::scene::halted;
use crate::explain::study::{AnalysisView, Study};
use crate::export::analysis;
use crate::export::scene::Detail;
use crate::work::Watch;

const EXAMPLES: &str = "\
Examples:
  unleft analyze hidden                              Everything about a sample
  unleft analyze expression --show first --explain   FIRST, each member with its reason
  unleft analyze dangling-else --show conflicts      Why it is not LL(1)
  unleft analyze c.y --show ambiguity --effort 10    Search longer for two trees
  unleft analyze homework.txt --format json          For a script";

/// Find left recursion, FIRST and FOLLOW, LL(1) conflicts and ambiguity
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file, - for standard input, or the name of a sample
    grammar: Option<OsString>,
    /// The views to print, with commas between them [default: all]
    #[arg(long, value_enum, value_name = "VIEWS", value_delimiter = ',')]
    show: Vec<AnalysisView>,
    /// How to print the analysis
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    depth: DepthArgs,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
}

// How far `analyze` and `parse` go.
#[derive(clap::Args)]
pub struct DepthArgs {
    /// Add every step, with its reason
    #[arg(long)]
    explain: bool,
    /// Allow N times the usual work before giving up
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    pub effort: u64,
}

impl DepthArgs {
    pub fn detail(&self) -> Detail {
        if self.explain {
            Detail::Steps
        } else {
            Detail::Result
        }
    }

    /// Refuses options that only the text would obey.
    pub fn require_text(&self, has_views: bool) -> Result<(), Failure> {
        match has_views || self.explain {
            true => Err(Failure::refused(
                "--show and --explain shape the text. Leave them out, or leave out --format.",
            )),
            false => Ok(()),
        }
    }
}

pub fn run(args: &Args, console: &mut Console) -> Result<Status, Failure> {
    let grammar = args
        .input
        .load(args.grammar.as_deref(), console)?
        .reading
        .grammar;
    let study = Study::new(grammar.into(), args.depth.effort, &Watch::default());
    let views = if args.show.is_empty() {
        AnalysisView::value_variants()
    } else {
        &args.show
    };
    match args.format {
        Format::Text => console.print(&analysis::text(
            &study,
            views,
            args.depth.detail(),
            console.charset,
        ))?,
        Format::Json => {
            args.depth.require_text(!args.show.is_empty())?;
            console.print_json(&analysis::json(&study))?;
            if let Err(halt) = study.table() {
                console.note(format_args!(
                    "note: FIRST, FOLLOW and the table are left out. {}",
                    halted(halt)
                ));
            }
        }
    }
    Ok(Status::Done)
}
