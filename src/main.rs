//! The primelens program.

fn main() -> std::process::ExitCode {
    primelens::run_program()
}
