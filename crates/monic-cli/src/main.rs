//! The `monic` command: arguments, files and printing around the library.

mod allocator;
mod answer;
mod arguments;
mod calculus;
mod commands;
mod failure;
mod ideals;
mod matrices;
mod operands;
mod options;
mod output;
mod plot;
mod progress;
mod relevance;
mod roots;
mod solving;
mod stopwatch;
mod watchdog;

use arguments::Arguments;
use failure::Failure;
use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    allocator::prepare();
    let Err(failure) = Arguments::from_environment().and_then(|arguments| run(&arguments)) else {
        return ExitCode::SUCCESS;
    };
    // With standard error closed, the status is all that is left to give.
    let _ = writeln!(std::io::stderr(), "error: {}", failure.message);
    ExitCode::from(failure.status)
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (mut stopwatch, line) = (stopwatch::Stopwatch::start(), progress::StatusLine::new());
    let watchdog = arguments.options.timeout.map(watchdog::Watchdog::start);
    let answer = commands::run(arguments, &line.attach(arguments.options.context()), &mut stopwatch);
    stopwatch.computed();
    drop(watchdog);
    line.clear();
    let answer = answer?;
    let answer = answer.saved(&arguments.options)?;
    match answer.print(&arguments.options) {
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => return Ok(()),
        outcome => outcome.map_err(|error| Failure::unanswered(format!("cannot write the answer: {error}")))?,
    }
    if arguments.options.time {
        let _ = writeln!(std::io::stderr(), "{stopwatch}");
    }
    // The system takes the memory back faster than dropping every coefficient would.
    std::mem::forget(answer);
    Ok(())
}
