//! Which commands use which options, so that none is ignored in silence.

use crate::failure::{Failure, warn};

/// The commands that use an option.
enum Users {
    All,
    Only(&'static [&'static str]),
    AllBut(&'static [&'static str]),
}

/// What happens when another command is given it.
enum Elsewhere {
    /// Scripts may rely on such calls, which were once accepted.
    Warn,
    Refuse,
}

use {Elsewhere::*, Users::*};

const TAKE_A_VARIABLE: &[&str] = &[
    "resultant",
    "discriminant",
    "series",
    "charpoly",
    "interpolate",
    "minpoly",
    "special",
    "diff",
    "apart",
    "integrate",
    "laplace",
    "roots",
    "solve",
    "gcdex",
    "decompose",
];
const TAKE_ANY_FIELD: &[&str] = &[
    "expand",
    "mul",
    "div",
    "eval",
    "interpolate",
    "gcd",
    "lcm",
    "gcdex",
    "decompose",
    "resultant",
    "discriminant",
    "factor",
    "sqf",
    "cancel",
    "groebner",
    "roots",
    "solve",
    "rank",
    "det",
    "charpoly",
    "rref",
    "kernel",
    "inverse",
    "eigenvalues",
];
const PRINT_NO_POLYNOMIAL: &[&str] =
    &["rank", "hermite", "smith", "roots", "eigenvalues", "solve", "apart", "integrate", "laplace"];

const OPTIONS: &[(&str, Users, Elsewhere)] = &[
    ("mod", AllBut(&["hermite", "smith"]), Refuse),
    ("ext", AllBut(&["minpoly", "special", "integrate", "laplace"]), Warn),
    ("minpoly", Only(TAKE_ANY_FIELD), Refuse),
    ("params", Only(TAKE_ANY_FIELD), Refuse),
    ("vars", AllBut(&["minpoly", "special"]), Warn),
    ("var", Only(TAKE_A_VARIABLE), Warn),
    ("terms", Only(&["series"]), Warn),
    ("at", Only(&["series"]), Refuse),
    ("from", Only(&["integrate"]), Refuse),
    ("to", Only(&["integrate"]), Refuse),
    ("order", AllBut(PRINT_NO_POLYNOMIAL), Warn),
    ("repr", Only(&["expand", "mul", "div", "gcd", "groebner"]), Warn),
    ("eliminate", Only(&["groebner"]), Refuse),
    ("certify", Only(&["groebner", "solve", "radical", "components", "rank"]), Warn),
    ("digits", Only(&["roots", "eigenvalues", "solve"]), Warn),
    ("complex", Only(&["roots", "eigenvalues", "solve", "apart"]), Warn),
    ("radicals", Only(&["roots", "eigenvalues", "solve"]), Warn),
    ("plot", Only(&["roots", "eigenvalues"]), Warn),
    ("rules", Only(&["integrate", "laplace"]), Warn),
    ("function", AllBut(&["special"]), Warn),
    ("inverse", Only(&["laplace"]), Warn),
    ("minimal", Only(&["charpoly"]), Warn),
    ("threads", All, Warn),
    ("seed", All, Refuse),
    ("max-size", All, Warn),
    ("timeout", All, Warn),
    ("output", All, Warn),
    ("latex", All, Warn),
    ("json", All, Warn),
    ("time", All, Warn),
];

/// Warns of an option that the command does not use, or refuses it.
pub fn check(command: &str, option: &str) -> Result<(), Failure> {
    let (_, users, elsewhere) = OPTIONS.iter().find(|row| row.0 == option).expect("a test finds a row for each option");
    let note = match users {
        Only(commands) if !commands.contains(&command) => format!("; it is for {}", commands.join(", ")),
        AllBut(commands) if commands.contains(&command) => String::new(),
        _ => return Ok(()),
    };
    match elsewhere {
        Warn => warn(format_args!("--{option} has no effect on {command}{note}")),
        Refuse => return Err(Failure::unreadable(format!("{command} takes no --{option}{note}"))),
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn each_option_has_a_row() {
        for name in crate::arguments::Arguments::command().get_arguments().filter_map(clap::Arg::get_long) {
            assert!(super::OPTIONS.iter().any(|row| row.0 == name), "{name}");
        }
    }
}
