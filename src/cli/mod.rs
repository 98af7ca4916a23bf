//! Arguments, files and exit status. One file for each command, with its arguments.

mod check;
mod console;
mod generate;
mod grade;
mod input;
mod options;
mod show;
mod solve;
mod steps;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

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
}

#[derive(Subcommand)]
enum Command {
    Show(show::Args),
    Check(check::Args),
    Grade(grade::Args),
    Generate(generate::Args),
    Solve(solve::Args),
    Steps(steps::Args),
}

/// Runs the command line. Not part of the library's interface.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut console = Console::new(cli.ascii);
    let outcome = run(cli, &mut console);
    console.finish(outcome)
}

fn run(cli: Cli, console: &mut Console) -> Result<Status, Failure> {
    match cli.command {
        None => Ok(Status::Done),
        Some(Command::Show(args)) => show::run(&args, console),
        Some(Command::Check(args)) => check::run(&args, console),
        Some(Command::Grade(args)) => grade::run(&args, console),
        Some(Command::Generate(args)) => generate::run(&args, console),
        Some(Command::Solve(args)) => solve::run(&args, console),
        Some(Command::Steps(args)) => steps::run(&args, console),
    }
}
