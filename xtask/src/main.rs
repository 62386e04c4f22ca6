//! The workspace's chores: `cargo xtask TASK`.

mod codegen;
mod generate;
mod install;
mod peers;
mod process;

use process::{Outcome, root, run};
use std::io::Write;
use std::process::ExitCode;

const USAGE: &str = "\
usage: cargo xtask TASK

  codegen               rewrite this workspace's generated files
  gen field --prime P   print a module with a static prime field
  gen eval EXPR         print a function that evaluates a polynomial
  differential          compare answers on random input with other systems'; --help lists its options
  race                  time the command beside other systems; --help lists its options
  scaling               time the command on two threads, and at ten times the size
  tune                  measure where each algorithm overtakes the one before it
  install               use the last commit from outside, by a git URL and from its packages";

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
        ["differential", options @ ..] => {
            peers::script("xtask/differential/main.py", &["gp", "Singular"], "flint, sympy", options)
        }
        ["race", options @ ..] => {
            peers::script("benches/race/race.py", &["gp", "mpsolve", "g++"], "flint, sage_wheels", options)
        }
        ["scaling"] => peers::script("benches/race/scaling.py", &["time"], "flint", &[]),
        ["tune"] => {
            run(env!("CARGO"), &["bench", "--package", "monic-low-benches", "--bench", "tune", "--features", "tune"])
        }
        ["install"] => install::check(),
        _ => Err(USAGE.into()),
    }
}
