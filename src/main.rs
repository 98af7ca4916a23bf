//! The `unleft` command.

fn main() -> std::process::ExitCode {
    unleft::main()
}
