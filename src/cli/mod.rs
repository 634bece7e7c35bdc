//! The commands. Each computes one result, and prints it as text or as JSON.

mod arguments;
mod convert;
mod delivery;
mod factor;
mod fermat;
mod groups;
mod kn;
mod lucas_lehmer;
mod output;
mod power_chain;
mod progress;
mod proth;
mod prove;
mod session;
mod solve;
mod teaching;
mod typed;
mod values;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::CommandFactory;
use serde_json::json;

use crate::explain::progress as progress_words;
use crate::formats::ascii;
use crate::math::control::Stopped;
use crate::tui::{Scene, Start};
use arguments::{Arguments, Command};
use output::{Output, Status};

/// Runs the command that the arguments name.
pub fn main() -> ExitCode {
    if let Some(result) = power_chain::result() {
        return writeln!(io::stdout(), "{result}")
            .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
    }
    let words = solve::with_implied_command(std::env::args_os().collect(), &Arguments::command());
    let Arguments {
        command,
        json,
        notation,
        ascii,
    } = match typed::arguments(words) {
        Ok(arguments) => arguments,
        Err(error) => return ExitCode::from(refuse(&error, false) as u8),
    };
    let mut output = Output::new(json, ascii, notation);
    let status = run(command, &mut output).or_else(|error| match error.downcast_ref::<Stopped>() {
        Some(_) => {
            let reason = format!("{error:#}");
            output.say(progress_words::undecided(&reason));
            output.json(|| json!({ "verdict": "undecided", "reason": reason }));
            Ok(Status::Undecided)
        }
        None => Err(error),
    });
    let status = status
        .and_then(|status| output.finish().map(|()| status))
        .unwrap_or_else(|error| refuse(&error, ascii));
    ExitCode::from(status as u8)
}

fn refuse(error: &anyhow::Error, is_ascii: bool) -> Status {
    let message = format!("primelens: {error:#}");
    let message = if is_ascii {
        ascii::spelt(&message)
    } else {
        message.as_str().into()
    };
    // There is nowhere left to report a failure to write this.
    let _ = writeln!(io::stderr(), "{message}");
    Status::BadInput
}

fn run(command: Option<Command>, output: &mut Output) -> Result<Status> {
    output.check_options()?;
    let explore = |start| teaching::explore(start, output);
    let Some(command) = command else {
        return explore(Start::Welcome);
    };
    match command {
        Command::Solve { question, timeout } => solve::run(&question, timeout, output),
        Command::Factor { n, timeout } => factor::run(&n, timeout, output),
        Command::Explore { pane, args } => explore(Start::Scene(Scene::from_words(pane, args))),
        Command::Resume => explore(Start::Resume),
        Command::Tour(arguments) => teaching::tour(&arguments, output),
        Command::Practice(arguments) => teaching::practice(&arguments, output),
        Command::Export(arguments) => teaching::export(arguments, output),
        Command::Group { modulus } => groups::group(&modulus, output),
        Command::Order { modulus, a } => groups::order(&modulus, &a, output),
        Command::Cosets { n, generators } => groups::cosets(&n, &generators, output),
        Command::Fermat {
            modulus,
            a: Some(a),
        } => fermat::one_base(&modulus, &a, output),
        Command::Fermat { modulus, a: None } => fermat::all_bases(&modulus, output),
        Command::MillerRabin { modulus, a } => fermat::miller_rabin(&modulus, a.as_deref(), output),
        Command::Kn {
            modulus,
            expression: Some(expression),
        } => kn::value(&modulus, &expression, output),
        Command::Kn {
            modulus,
            expression: None,
        } => kn::units(&modulus, output),
        Command::LucasLehmer(arguments) => lucas_lehmer::run(&arguments, output),
        Command::Pepin { k, checkpoint } => proth::pepin(&k, checkpoint.as_deref(), output),
        Command::Proth { n, checkpoint } => proth::proth(&n, checkpoint.as_deref(), output),
        Command::Prove(arguments) => prove::run(&arguments, output),
        Command::Convert(arguments) => convert::run(&arguments, output),
        Command::Verify(arguments) => verify::run(&arguments, output),
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut Arguments::command(), "primelens", output);
            Ok(Status::Done)
        }
        Command::Man => manual(output)
            .context("cannot write the manual")
            .map(|()| Status::Done),
    }
}

/// One page, with every command's arguments on it.
fn manual(output: &mut Output) -> io::Result<()> {
    let mut program = Arguments::command().disable_help_subcommand(true);
    program.build();
    let page = clap_mangen::Man::new(program.clone());
    page.render_title(output)?;
    page.render_name_section(output)?;
    page.render_synopsis_section(output)?;
    page.render_description_section(output)?;
    page.render_options_section(output)?;
    writeln!(output, ".SH COMMANDS")?;
    for command in program.get_subcommands_mut() {
        let help = command
            .render_long_help()
            .to_string()
            .replace('\\', "\\e")
            .replace('\n', "\n\\&");
        writeln!(output, ".SS {}\n.nf\n{help}\n.fi", command.get_name())?;
    }
    page.render_extra_section(output)
}
