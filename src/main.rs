//! The primelens program.

mod cli;
mod formats;
mod math;
mod tui;

fn main() -> std::process::ExitCode {
    cli::main()
}
