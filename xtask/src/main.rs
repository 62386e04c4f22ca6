//! The workspace's chores: `cargo xtask TASK`.

use std::path::Path;
use std::process::{Command, ExitCode};

const USAGE: &str = "\
usage: cargo xtask TASK [ARGUMENTS]

  differential   compare gcds, resultants and factors of random input with FLINT's; --help lists its options";

type Outcome = Result<(), String>;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.split_first() {
        Some((task, rest)) if task == "differential" => differential(rest),
        _ => Err(USAGE.to_owned()),
    };
    outcome.map_err(|message| eprintln!("{message}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Runs a command in the workspace's root.
fn run(program: &str, arguments: &[&str]) -> Outcome {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let status = Command::new(program).args(arguments).current_dir(root).status();
    let status = status.map_err(|error| format!("cannot run {program}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{program} failed: {status}")) }
}

fn differential(arguments: &[String]) -> Outcome {
    run("python3", &["-c", "import flint"]).map_err(|_| "this task needs FLINT: pip install python-flint")?;
    run(env!("CARGO"), &["build", "--release", "--package", "monic-cli"])?;
    let binary = format!("{}/release/monic", std::env::var("CARGO_TARGET_DIR").as_deref().unwrap_or("target"));
    run(
        "python3",
        &Vec::from_iter(["xtask/differential.py", &binary].into_iter().chain(arguments.iter().map(String::as_str))),
    )
}
