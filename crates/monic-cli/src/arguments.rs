//! The command line.

use crate::failure::Failure;
use crate::options::{Options, OrderName};
use clap::parser::ValueSource;
use clap::{Arg, Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use std::ffi::OsString;

const AFTER_HELP: &str = "\
An operand is an expression, @FILE, or - for standard input. Where a command takes a list, a file may hold it: one item
a line, or items parted by commas or semicolons.

Examples:
  monic factor 'x^10 - 1'
  monic gcd '(x+y)^3' 'x^2 - y^2'
  monic expand '(x/2 - 0.3y)^3' --order grevlex
  monic factor @poly.txt --mod 65521 --json";

/// Exact polynomial algebra.
#[derive(Parser)]
#[command(name = "monic", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct Operands {
    /// An expression, @FILE, or - for standard input
    #[arg(required = true, value_name = "OPERAND")]
    pub texts: Vec<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Expand E
    #[command(after_help = "Example:\n  monic expand '(x + 2y)^3'")]
    Expand(Operands),
    /// Multiply F G...
    #[command(after_help = "Example:\n  monic mul 'x + 1' 'x - 1' --mod 7")]
    Mul(Operands),
    /// Divide F by G..., with remainder; the first divisor that fits is used
    #[command(after_help = "Example:\n  monic div 'x^2*y + x*y^2 + y^2' 'x*y - 1' 'y^2 - 1'")]
    Div(Operands),
    /// Put values into F, all at once: F x=V...
    #[command(after_help = "Example:\n  monic eval 'x^2*y' x=y+1 y=3")]
    Eval(Operands),
    /// The polynomial of least degree through points X:Y...
    #[command(after_help = "Example:\n  monic interpolate 0:1 1:3 -1:1/2")]
    Interpolate(Operands),
    /// The greatest common divisor of F G...
    #[command(after_help = "Example:\n  monic gcd '6x^2 - 6' '-4x - 4'")]
    Gcd(Operands),
    /// The least common multiple of F G...
    #[command(after_help = "Example:\n  monic lcm '4x^2 - 4' '6x*y + 6y'")]
    Lcm(Operands),
    /// The monic gcd of F and G in one variable, and s and t with s*F + t*G equal to it
    #[command(after_help = "Example:\n  monic gcdex 'x^2 - 1' 'x + 2'")]
    Gcdex(Operands),
    /// F as a composition of polynomials in one variable, outermost first
    #[command(after_help = "Example:\n  monic decompose 'x^4 + 2x^3 - x - 1'")]
    Decompose(Operands),
    /// The resultant of F and G in --var
    #[command(after_help = "Example:\n  monic resultant 'x^2 + y^2 - 1' 'x - y' --var x")]
    Resultant(Operands),
    /// The discriminant of F in --var
    #[command(after_help = "Example:\n  monic discriminant 'a*x^2 + b*x + c'")]
    Discriminant(Operands),
    /// The irreducible factors of a polynomial or a fraction, or the primes of a number
    #[command(after_help = "Example:\n  monic factor 'x^3 + y^3 + z^3 - 3x*y*z'")]
    Factor(Operands),
    /// The square-free decomposition of F
    #[command(after_help = "Example:\n  monic sqf '(x + 3.1)^3*(x - 6.23)'")]
    Sqf(Operands),
    /// Bring E over one denominator, in lowest terms
    #[command(after_help = "Example:\n  monic cancel '1/x + 1/(x + 1)'")]
    Cancel(Operands),
    /// The series of E in --var, at 0 or --at, to the degree below --terms
    #[command(after_help = "Example:\n  monic series 'exp(sin(x))' --terms 8")]
    Series(Operands),
    /// The reduced Gröbner basis of F...
    #[command(after_help = "Example:\n  monic groebner 'x^2 + y^2 - 1' 'x*y - 2' --order lex")]
    Groebner(Operands),
    /// The reduced Gröbner basis of the radical of the ideal of F...
    #[command(after_help = "Example:\n  monic radical 'x^2*y^3' '(x - z)^2*y'")]
    Radical(Operands),
    /// The minimal primes of the ideal of F..., one reduced Gröbner basis a line
    #[command(after_help = "Example:\n  monic components 'x*z - y^2' 'x^3 - y*z'")]
    Components(Operands),
    /// The rank of a matrix M: a Matrix Market, SMS or CSV file, or rows in brackets
    #[command(after_help = "Example:\n  monic rank boundary.mtx.gz --mod 65521")]
    Rank(Operands),
    /// The determinant of M
    #[command(after_help = "Example:\n  monic det '[[a, b], [c, d]]'")]
    Det(Operands),
    /// The characteristic polynomial of M in --var, or with --minimal its minimal polynomial
    #[command(after_help = "Example:\n  monic charpoly '[[a, 1], [b, 2]]'")]
    Charpoly(Operands),
    /// The reduced row echelon form of M; modulo a number that is not prime, the Howell form
    #[command(after_help = "Example:\n  monic rref '[[1, 2, 3], [4, 5, 6]]' --output form.mtx")]
    Rref(Operands),
    /// The reduced basis of all v with M v = 0
    #[command(after_help = "Example:\n  monic kernel '[[1, 2, 3], [4, 5, 6]]' --mod 7")]
    Kernel(Operands),
    /// The Hermite form of M over ZZ: positive pivots, and entries above them from 0 to the pivot less one
    #[command(after_help = "Example:\n  monic hermite '[[2, 4], [6, 9]]'")]
    Hermite(Operands),
    /// The invariant factors of M over ZZ that are not zero: the diagonal of its Smith form
    #[command(after_help = "Example:\n  monic smith '[[2, 4], [6, 9]]'")]
    Smith(Operands),
    /// The inverse of M
    #[command(after_help = "Example:\n  monic inverse '[[a, 1], [1, 1/b]]'")]
    Inverse(Operands),
    /// The eigenvalues of M, each digit certified; as formulas with --radicals
    #[command(after_help = "Example:\n  monic eigenvalues '[[0, -1], [1, 1]]' --radicals")]
    Eigenvalues(Operands),
    /// The real roots of F, each digit certified; all with --complex, and as formulas with --radicals
    #[command(after_help = "Example:\n  monic roots 'x^3 - 3x + 1' --digits 30")]
    Roots(Operands),
    /// The Sturm sequence of F's square-free part
    #[command(after_help = "Example:\n  monic sturm 'x^3 - 3x + 1'")]
    Sturm(Operands),
    /// The minimal polynomial of an algebraic number
    #[command(after_help = "Example:\n  monic minpoly 'sqrt(2) + 3^(1/3)'")]
    Minpoly(Operands),
    /// The real solutions of F... = 0; all with --complex, and as formulas with --radicals or --params
    #[command(after_help = "Example:\n  monic solve 'x^2 + y^2 = 1' 'x = y'")]
    Solve(Operands),
    /// A classical polynomial: NAME N, as in chebyshev-t, legendre, hermite or cyclotomic
    #[command(after_help = "Example:\n  monic special legendre 5")]
    Special(Operands),
    /// The derivative of E by --var
    #[command(after_help = "Example:\n  monic diff 'exp(x^2)*log(x)'")]
    Diff(Operands),
    /// The partial fractions of E in --var; with --complex, over all roots
    #[command(after_help = "Example:\n  monic apart '(x^5 + 1)/(x^2*(x^2 + 1)^2)'")]
    Apart(Operands),
    /// A short form of E under the identities of roots, exponentials, logarithms, sines and cosines
    #[command(after_help = "Example:\n  monic simplify '(1 - cos(x)^2)/sin(x)'")]
    Simplify(Operands),
    /// An antiderivative of E in --var; with --from and --to, the definite integral
    #[command(after_help = "Example:\n  monic integrate 'x^2*sin(3x)'")]
    Integrate(Operands),
    /// The Laplace transform of E, from t to s; with --inverse, from s to t
    #[command(after_help = "Example:\n  monic laplace 't*exp(-t)*sin(2t)'")]
    Laplace(Operands),
    /// Print the completions for a shell
    #[command(after_help = "Example:\n  monic completions bash > ~/.local/share/bash-completion/completions/monic")]
    Completions { shell: clap_complete::Shell },
}

impl Arguments {
    pub fn from_environment() -> Result<Self, Failure> {
        let mut definition = Self::command();
        let matches = definition
            .try_get_matches_from_mut(operands_last(std::env::args_os()))
            .unwrap_or_else(|error| error.exit());
        let mut arguments = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let command = matches.subcommand_name().expect("the command is required");
        let is_given = |option: &&Arg| {
            option.is_global_set() && matches.value_source(option.get_id().as_str()) == Some(ValueSource::CommandLine)
        };
        for option in definition.get_arguments().filter(is_given).filter_map(Arg::get_long) {
            crate::relevance::check(command, option)?;
        }
        arguments.options.reads_system = matches!(command, "groebner" | "solve" | "radical" | "components");
        if matches!(arguments.command, Command::Groebner(_) | Command::Radical(_) | Command::Components(_)) {
            arguments.options.order.get_or_insert(OrderName::Grevlex);
        }
        Ok(arguments)
    }
}

/// Moves the operands behind a `--`, so that `-x^2` is one wherever the options stand.
fn operands_last(mut words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let definition = Arguments::command();
    let takes_value = |name: &str| {
        definition.get_arguments().any(|option| option.get_long() == Some(name) && option.get_action().takes_values())
    };
    let (mut front, mut operands, mut has_command) = (Vec::from_iter(words.next()), Vec::new(), false);
    while let Some(word) = words.next() {
        match word.to_str().and_then(|word| word.strip_prefix("--")) {
            Some("") => operands.extend(&mut words),
            Some(name) if name.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                let value = takes_value(name).then(|| words.next()).flatten();
                front.extend([word].into_iter().chain(value));
            }
            _ if has_command => operands.push(word),
            _ => {
                has_command = word != "help";
                front.push(word);
            }
        }
    }
    let separator = (!operands.is_empty() && operands != ["-h"]).then(|| "--".into());
    front.into_iter().chain(separator).chain(operands).collect()
}
