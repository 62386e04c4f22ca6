//! The workspace's chores: `cargo xtask TASK`.

mod codegen;
mod generate;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

const USAGE: &str = "\
usage: cargo xtask TASK

  codegen               rewrite this workspace's generated files
  gen field --prime P   print a module with a static prime field
  gen eval EXPR         print a function that evaluates a polynomial
  differential          compare gcds, resultants and factors of random input with FLINT's; --help lists its options";

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let outcome = dispatch(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
    outcome.map_err(|message| eprintln!("{message}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn dispatch(arguments: &[&str]) -> Outcome {
    match arguments {
        ["codegen"] => {
            codegen::files().into_iter().try_for_each(|(path, source)| Ok(std::fs::write(root().join(path), source?)?))
        }
        ["gen", "field", "--prime", prime] => Ok(std::io::stdout().write_all(generate::field(prime)?.as_bytes())?),
        ["gen", "eval", text] => Ok(std::io::stdout().write_all(generate::evaluator(text)?.as_bytes())?),
        ["differential", options @ ..] => differential(options),
        _ => Err(USAGE.into()),
    }
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Runs a command in the workspace's root.
fn run(program: &str, arguments: &[&str]) -> Outcome {
    let status = Command::new(program).args(arguments).current_dir(root()).status();
    let status = status.map_err(|error| format!("cannot run {program}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{program} failed: {status}").into()) }
}

fn differential(options: &[&str]) -> Outcome {
    run("python3", &["-c", "import flint"]).map_err(|_| "this task needs FLINT: pip install python-flint")?;
    run(env!("CARGO"), &["build", "--release", "--package", "monic-cli"])?;
    let binary = format!("{}/release/monic", std::env::var("CARGO_TARGET_DIR").as_deref().unwrap_or("target"));
    run("python3", &[&["xtask/differential.py", &binary], options].concat())
}
