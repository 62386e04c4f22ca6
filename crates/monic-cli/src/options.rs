//! The options, which every command takes.

use clap::{Args, ValueEnum};
use monic::algebra::Proof;
use monic::{Context, Integer, Order, Representation};
use std::path::PathBuf;
use std::time::{Duration, Instant};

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
    /// Adjoin a root of this irreducible polynomial, named by its variable; with --mod the field is GF(P^k)
    #[arg(long, value_name = "M", global = true, allow_hyphen_values = true, value_parser = minimal_polynomial)]
    pub minpoly: Option<monic::Poly>,
    /// Work over the field of rational functions in these
    #[arg(long, value_name = "a,b", global = true)]
    pub params: Option<String>,
    /// The variables, greatest first [default: by name]
    #[arg(long, value_name = "x,y,z", global = true)]
    pub vars: Option<String>,
    /// The main variable [default: the only one, else x]
    #[arg(long, value_name = "x", global = true)]
    pub var: Option<String>,
    /// A series has the terms of degree below this
    #[arg(long, value_name = "N", global = true, default_value_t = 6)]
    pub terms: usize,
    /// For groebner: keep only the members of the ideal without these variables
    #[arg(long, value_name = "s,t", global = true)]
    pub eliminate: Option<String>,
    /// The order of the terms [default: grevlex for groebner, radical and components, else lex]
    #[arg(long, global = true, ignore_case = true)]
    pub order: Option<OrderName>,
    /// The driver that expand, mul, div, gcd and groebner compute on; the answer is the same [default: sparse]
    #[arg(long, global = true, ignore_case = true)]
    repr: Option<DriverName>,
    /// Threads to use; the answer never depends on them [default: all cores]
    #[arg(long, value_name = "N", global = true, value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// Seeds the random choices, which depend on the input too [default: 0]
    #[arg(long, value_name = "N", global = true)]
    seed: Option<u64>,
    /// Refuse a result or work array estimated above this size, such as 500M or 16G
    #[arg(long, value_name = "SIZE", global = true, default_value = "2G", value_parser = size)]
    pub max_size: u64,
    /// Give up after this many seconds
    #[arg(long, value_name = "SECONDS", global = true, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// For groebner, radical, components, solve and rank: prove the answer, in place of a random check; it can take far longer
    #[arg(long, global = true)]
    certify: bool,
    /// Significant digits of a root
    #[arg(long, value_name = "N", global = true, default_value_t = 15, value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    pub digits: usize,
    /// For roots, solve and apart: all complex roots
    #[arg(long, global = true)]
    pub complex: bool,
    /// For roots, eigenvalues and solve: also the exact values, in radicals where a form is known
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
    /// For series: the point, such as 1, pi/2 or oo [default: 0]
    #[arg(long, value_name = "P", global = true, allow_hyphen_values = true)]
    pub at: Option<monic::calculus::Point>,
    /// For integrate: the lower end of a definite integral; oo is infinity
    #[arg(long, value_name = "A", global = true, allow_hyphen_values = true, requires = "to")]
    pub from: Option<monic::calculus::Point>,
    /// For integrate: the upper end
    #[arg(long, value_name = "B", global = true, allow_hyphen_values = true, requires = "from")]
    pub to: Option<monic::calculus::Point>,
    /// For laplace: the inverse transform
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
    /// Whether the command takes equations, among which a lone number makes no sense.
    #[arg(skip)]
    pub reads_system: bool,
}

fn whole_number(text: &str) -> Result<Integer, String> {
    let value = text.parse::<monic::Poly>().map_err(|error| error.to_string())?.to_constant();
    value.and_then(|value| value.as_integer().cloned()).ok_or_else(|| "expected a prime".to_owned())
}

/// Its variable may be `I`, as in `I^2 + 1`.
fn minimal_polynomial(text: &str) -> monic::Result<monic::Poly> {
    let declared = |name: &str| (name == "I").then_some(monic::expr::Declaration::Variable);
    monic::Reader::new().read(&monic::expr::Span::new(text).expr_with_declarations(declared)?, Context::plain())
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

    /// The names that the options declare as variables.
    pub fn declared_names(&self) -> impl Iterator<Item = &str> {
        let lists = [&self.vars, &self.var, &self.params].into_iter().flatten();
        let lists = lists.chain(self.minpoly.iter().flat_map(monic::Poly::variables));
        lists.flat_map(|list| list.split([',', ';', ' '])).map(|name| name.trim().trim_matches(['[', ']', '{', '}']))
    }

    pub fn context(&self) -> Context {
        let threads =
            self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
        let proof = if self.certify { Proof::Certified } else { Proof::Probable };
        let context = Context::new().with_proof(proof).with_threads(threads).with_memory_budget(self.max_size);
        let context = self.seed.into_iter().fold(context, Context::with_seed);
        self.timeout
            .and_then(|timeout| Instant::now().checked_add(timeout))
            .into_iter()
            .fold(context, Context::with_deadline)
    }
}
