//! The command line.

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use monic::algebra::Proof;
use monic::{Context, Integer, Order, Representation};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::{Duration, Instant};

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
    /// The Taylor polynomial of E at 0, in --var, of degree below --terms
    #[command(after_help = "Example:\n  monic series 'exp(sin(x))' --terms 8")]
    Series(Operands),
    /// The reduced Gröbner basis of F...
    #[command(after_help = "Example:\n  monic groebner 'x^2 + y^2 - 1' 'x*y - 2' --order lex")]
    Groebner(Operands),
    /// The rank of a matrix M: a Matrix Market or SMS file, or rows in brackets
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
    /// The eigenvalues of M, each digit certified
    #[command(after_help = "Example:\n  monic eigenvalues '[[0, -1], [1, 1]]' --radicals")]
    Eigenvalues(Operands),
    /// The real roots of F, each digit certified; all with --complex
    #[command(after_help = "Example:\n  monic roots 'x^3 - 3x + 1' --digits 30")]
    Roots(Operands),
    /// The Sturm sequence of F's square-free part
    #[command(after_help = "Example:\n  monic sturm 'x^3 - 3x + 1'")]
    Sturm(Operands),
    /// The minimal polynomial of an algebraic number
    #[command(after_help = "Example:\n  monic minpoly 'sqrt(2) + 3^(1/3)'")]
    Minpoly(Operands),
    /// The real solutions of F... = 0; all with --complex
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
    /// A normal form of E under the identities of roots, exponentials, sines and cosines
    #[command(after_help = "Example:\n  monic simplify '(1 - cos(x)^2)/sin(x)'")]
    Simplify(Operands),
    /// An antiderivative of E in --var
    #[command(after_help = "Example:\n  monic integrate 'x^2*sin(3x)'")]
    Integrate(Operands),
    /// The Laplace transform of E, from t to s; with --inverse, from s to t
    #[command(after_help = "Example:\n  monic laplace 't*exp(-t)*sin(2t)'")]
    Laplace(Operands),
    /// Print the completions for a shell
    #[command(after_help = "Example:\n  monic completions bash > ~/.local/share/bash-completion/completions/monic")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OrderName {
    Lex,
    Grlex,
    Grevlex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DriverName {
    Sparse,
    Tree,
    Hash,
    Recursive,
    Dense,
}

#[derive(Args)]
pub struct Options {
    /// Work in GF(P), for a prime of any size, such as 65521 or 2^127-1
    #[arg(long = "mod", value_name = "P", global = true, allow_hyphen_values = true, value_parser = whole_number)]
    pub modulus: Option<Integer>,
    /// Adjoin an algebraic number to the coefficients, such as sqrt(2) or I; may be repeated
    #[arg(long = "ext", value_name = "A", global = true, allow_hyphen_values = true)]
    pub extensions: Vec<monic::Formula>,
    /// The variables, greatest first [default: by name]
    #[arg(long, value_name = "x,y,z", global = true)]
    pub vars: Option<String>,
    /// The main variable [default: the only one, else x]
    #[arg(long, value_name = "x", global = true)]
    pub var: Option<String>,
    /// The number of terms of a series
    #[arg(long, value_name = "N", global = true, default_value_t = 6)]
    pub terms: usize,
    /// The order of the terms [default: grevlex for groebner, else lex]
    #[arg(long, global = true, ignore_case = true)]
    order: Option<OrderName>,
    /// The driver that expand, mul, div, gcd and groebner compute on; the answer is the same [default: sparse]
    #[arg(long, global = true, ignore_case = true)]
    repr: Option<DriverName>,
    /// Threads to use; the answer never depends on them [default: all cores]
    #[arg(long, value_name = "N", global = true, value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// Refuse a result or work array estimated above this size, such as 500M or 16G
    #[arg(long, value_name = "SIZE", global = true, default_value = "2G", value_parser = size)]
    pub max_size: u64,
    /// Give up after this many seconds
    #[arg(long, value_name = "SECONDS", global = true, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// For groebner and solve: prove the answer, in place of a random check; it can take far longer
    #[arg(long, global = true)]
    certify: bool,
    /// Significant digits of a root
    #[arg(long, value_name = "N", global = true, default_value_t = 15, value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    pub digits: usize,
    /// For roots, solve and apart: all complex roots
    #[arg(long, global = true)]
    pub complex: bool,
    /// For roots and eigenvalues: also the exact values, in radicals where a form is known
    #[arg(long, global = true)]
    pub radicals: bool,
    /// For roots and eigenvalues: draw them in the complex plane
    #[arg(long, value_name = "FILE.svg", global = true)]
    pub plot: Option<PathBuf>,
    /// For integrate and laplace: add the rules in this file; may be repeated
    #[arg(long, value_name = "FILE", global = true)]
    pub rules: Vec<String>,
    /// Read NAME(...) as a function, and not as a product
    #[arg(long = "function", value_name = "NAME", global = true, value_delimiter = ',')]
    pub functions: Vec<String>,
    /// For laplace: the inverse transform of a rational function
    #[arg(long, global = true)]
    pub inverse: bool,
    /// For charpoly: the minimal polynomial
    #[arg(long, global = true)]
    pub minimal: bool,
    /// Write the answer to this file; a matrix as Matrix Market, or as SMS for *.sms, and compressed for *.gz
    #[arg(long, value_name = "FILE", global = true)]
    pub output: Option<PathBuf>,
    /// Print LaTeX; with --json, add it as "latex"
    #[arg(long, global = true)]
    pub latex: bool,
    /// Print one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// Print the seconds spent reading, computing and writing, on standard error
    #[arg(long, global = true)]
    pub time: bool,
}

fn whole_number(text: &str) -> Result<Integer, String> {
    let value = text.parse::<monic::Poly>().map_err(|error| error.to_string())?.to_constant();
    value.and_then(|value| value.as_integer().cloned()).ok_or_else(|| "expected a prime".to_owned())
}

fn size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let number = text.trim_end_matches(char::is_alphabetic);
    let power =
        ["", "K", "M", "G", "T"].iter().position(|unit| text[number.len()..].trim_end_matches(['B', 'I']) == *unit);
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes.filter(|&bytes| bytes >= 1.0).map(|bytes| bytes as u64).ok_or("expected a size such as 500M or 16G")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

impl Options {
    pub fn order(&self) -> Order {
        match self.order {
            None | Some(OrderName::Lex) => Order::Lex,
            Some(OrderName::Grlex) => Order::GrLex,
            Some(OrderName::Grevlex) => Order::GrevLex,
        }
    }

    pub fn representation(&self) -> Representation {
        match self.repr {
            None | Some(DriverName::Sparse) => Representation::Packed,
            Some(DriverName::Tree) => Representation::Tree,
            Some(DriverName::Hash) => Representation::Hashed,
            Some(DriverName::Recursive) => Representation::SparseRecursive,
            Some(DriverName::Dense) => Representation::DenseRecursive,
        }
    }

    pub fn context(&self) -> Context {
        let threads =
            self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
        let proof = if self.certify { Proof::Certified } else { Proof::Probable };
        let context = Context::new().with_proof(proof).with_threads(threads).with_memory_budget(self.max_size);
        self.timeout
            .and_then(|timeout| Instant::now().checked_add(timeout))
            .into_iter()
            .fold(context, Context::with_deadline)
    }
}

impl Arguments {
    pub fn from_environment() -> Self {
        let mut arguments = Self::parse_from(operands_last(std::env::args_os()));
        if matches!(arguments.command, Command::Groebner(_)) {
            arguments.options.order.get_or_insert(OrderName::Grevlex);
        }
        arguments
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
