//! Arguments, files and exit status. One file for each command, with its arguments.

mod check;
mod console;
mod generate;
mod grade;
mod input;
mod interactive;
mod options;
mod practice;
mod show;
mod solve;
mod steps;

use std::process::ExitCode;

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use console::{Console, Failure, Status};

/// A tutor for left-recursion removal and the other grammar transformations of a compilers course.
#[derive(Parser)]
#[command(name = "unleft", version)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print no characters beyond ASCII
    #[arg(long, global = true)]
    ascii: bool,
    /// Lecture mode, for a projector
    #[arg(long, global = true)]
    present: bool,
    #[command(flatten)]
    stepping: steps::Args,
}

#[derive(Subcommand)]
enum Command {
    Show(show::Args),
    Practice(practice::Args),
    Check(check::Args),
    Grade(grade::Args),
    Generate(generate::Args),
    Solve(solve::Args),
    Steps(steps::Args),
}

/// Runs the command line. Not part of the library's interface.
pub fn main() -> ExitCode {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut console = Console::new(cli.ascii);
    let outcome = refuse_misplaced(&matches).and_then(|()| run(cli, &mut console));
    console.finish(outcome)
}

/// An option before the command belongs to `unleft GRAMMAR`, and would be ignored in silence.
fn refuse_misplaced(matches: &ArgMatches) -> Result<(), Failure> {
    let Some(command) = matches.subcommand_name() else {
        return Ok(());
    };
    let given = |arg: &&clap::Arg| {
        !arg.is_global_set()
            && matches.value_source(arg.get_id().as_str()) == Some(ValueSource::CommandLine)
    };
    match Cli::command().get_arguments().find(given) {
        Some(arg) => {
            let what = arg
                .get_long()
                .map_or("the grammar".to_owned(), |long| format!("--{long}"));
            Err(Failure::refused(format_args!(
                "put {what} after the command: unleft {command} …"
            )))
        }
        None => Ok(()),
    }
}

fn run(cli: Cli, console: &mut Console) -> Result<Status, Failure> {
    match cli.command {
        None => interactive::run(&cli.stepping, cli.present, console),
        Some(Command::Show(args)) => show::run(&args, console),
        Some(Command::Practice(args)) => practice::run(&args, cli.present, console),
        Some(Command::Check(args)) => check::run(&args, console),
        Some(Command::Grade(args)) => grade::run(&args, console),
        Some(Command::Generate(args)) => generate::run(&args, console),
        Some(Command::Solve(args)) => solve::run(&args, console),
        Some(Command::Steps(args)) => steps::run(&args, console),
    }
}
