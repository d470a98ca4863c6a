//! The `stripfit` command.
//!
//! `input` reads a cut list, `stock` makes a job of it, `grid` scales that to the library's integers, `pack` runs the
//! search, and `output` writes the plan. `verify` stands between a saved plan and any use of it.

mod args;
mod files;
mod ga_args;
mod pack;
mod stock;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use stripfit::io::{explain, grid, model, read as input, saved, verify, write as output};

use args::Command;
use files::Outputs;
use model::{Plan, Result};

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            files::tell(&format!("error: {message}"));
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Pack(args) => pack::run(&args),
        Command::Check { result } => {
            let plan = load(&result)?;
            files::print(|out| {
                writeln!(out, "The layout is valid.")?;
                output::summary::write(&plan, out)
            })
        }
        Command::Draw { result, output } => {
            let outputs = Outputs::prepare(&output, &result)?;
            outputs.write(&load(&result)?)
        }
        Command::Completions { shell } => {
            // The generator panics when it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "stripfit", &mut script);
            files::print(|out| out.write_all(&script))
        }
    }
}

/// A saved result that has passed every check.
fn load(path: &Path) -> Result<Plan> {
    let within = |message| format!("{}: {message}", files::name(path));
    let plan = saved::read(&files::read(path, saved::MAX_BYTES)?).map_err(within)?;
    verify::verify(&plan).map_err(within)?;
    Ok(plan)
}
