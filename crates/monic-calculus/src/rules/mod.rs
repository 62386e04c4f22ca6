//! Tables of rules.

mod check;
mod matcher;
mod read;

use crate::integral::assuming::can_hold;
use crate::sign::{is_real, natural_sign, sign};
use crate::{Assumption, ZeroTest, zero_test};
use matcher::Bindings;
use monic_core::Error;
use monic_expr::{Formula, ParseError};
use std::cmp::Ordering::Greater;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

/// Steps within steps, in one integral or transform.
pub(crate) const MAX_DEPTH: usize = 128;
pub(crate) const LOOP: Error = Error::InvalidArgument("the rules loop, or pass the limit of 128 nested steps");

/// Within a rule, symbols have names that no input can have.
const VARIABLE: &str = "#x";
const IMAGE: &str = "#s";
const WILDCARD: char = '?';

/// Rules for integrals and Laplace transforms.
///
/// A table has one rule a line, `pattern -> result`, and `#` starts a comment. A pattern in `x` gives an
/// antiderivative; a pattern in `t` gives a transform in `s`. Every other symbol matches any constant, and a name
/// directly before `(` is a function. Conditions may follow `if`, parted by commas: `a > b`, `a < b`, `a != b` and
/// `integer(a)`. A result may hand work back as `integrate(g, x)` or `laplace(g, t, s)`.
///
/// Among the rules that match, the one that assumes least is taken; then the one from the latest table; then the
/// first in that table.
///
/// ```
/// use monic_calculus::{Formula, Rules};
///
/// let mut rules = Rules::standard();
/// rules.add("sin(x)/x -> Si(x)")?;
/// let found = rules.integrate(&"sin(2x + 1)/(2x + 1)".parse()?, "x")?;
/// assert_eq!(found.result.to_string(), "Si(2*x + 1)/2");
/// assert!(rules.add("sin(x)^2 -> x/2").is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rules {
    tables: Vec<Arc<[Rule]>>,
    functions: BTreeSet<String>,
}

#[derive(Debug)]
struct Rule {
    is_transform: bool,
    pattern: Formula,
    result: Formula,
    conditions: Vec<Condition>,
}

#[derive(Debug)]
enum Condition {
    Positive(Formula),
    NonZero(Formula),
    Integer(Formula),
}

/// A rule's result for one formula.
pub(crate) struct Instance {
    pub result: Formula,
    pub assumptions: Vec<Assumption>,
}

const STANDARD: [&str; 2] = [include_str!("integrals.rules"), include_str!("transforms.rules")];

impl Rules {
    /// The tables that come with the library.
    pub fn standard() -> Self {
        static TABLE: OnceLock<Arc<[Rule]>> = OnceLock::new();
        // A test reads and checks them as a user's would be.
        let read = || STANDARD.iter().flat_map(|text| read::lines(text)).flat_map(read::rule).collect();
        Self { tables: vec![TABLE.get_or_init(read).clone()], functions: BTreeSet::new() }
    }

    /// One of our own tables of another kind, such as that of definite integrals.
    pub(crate) fn of_table(text: &str) -> Self {
        let rules = read::lines(text).map(|line| read::rule(line).expect("our tables are well formed, as tests show"));
        Self { tables: vec![rules.collect()], functions: BTreeSet::new() }
    }

    /// Adds a table. Where the derivatives of its functions are known, the result of an integration rule is
    /// differentiated and compared with the pattern at sample values, with `x` positive.
    ///
    /// # Errors
    /// The first line that cannot be read or is wrong. Nothing is added then.
    pub fn add(&mut self, table: &str) -> Result<(), ParseError> {
        let checked = |line| {
            read::rule(line).and_then(|rule| check::fault(&rule).map_or(Ok(rule), |cause| Err(line.error(cause))))
        };
        let rules: Arc<[Rule]> = read::lines(table).map(checked).collect::<Result<_, _>>()?;
        let calls =
            rules.iter().flat_map(|rule| rule.pattern.parts().chain(rule.result.parts())).filter_map(Formula::as_call);
        self.functions.extend(calls.map(|call| call.0.to_owned()));
        self.tables.insert(0, rules);
        Ok(())
    }

    /// The names of the functions in the added tables, for [`Span::expr_with_functions`](monic_expr::Span::expr_with_functions).
    pub fn functions(&self) -> impl Iterator<Item = &str> {
        self.functions.iter().map(String::as_str)
    }

    /// The best rule for the integral in `x`, or for the transform from `x` to an `image`.
    pub(crate) fn best(&self, f: &Formula, x: &str, image: Option<&Formula>) -> Option<Instance> {
        self.best_under(f, x, image, &[])
    }

    /// The best among those whose assumptions can hold together with some earlier ones.
    pub(crate) fn best_under(
        &self,
        f: &Formula,
        x: &str,
        image: Option<&Formula>,
        earlier: &[Assumption],
    ) -> Option<Instance> {
        let rules =
            self.tables.iter().flat_map(|table| table.iter()).filter(|rule| rule.is_transform == image.is_some());
        let instances = rules.flat_map(|rule| {
            matcher::matches(&rule.pattern, f, x).into_iter().filter_map(move |mut bindings| {
                bindings.insert(VARIABLE.to_owned(), Formula::symbol(x));
                bindings.extend(image.map(|s| (IMAGE.to_owned(), s.clone())));
                rule.instance(&bindings)
            })
        });
        let cost = |assumption: &Assumption| match assumption {
            Assumption::NonZero(_) => 1,
            Assumption::Positive(value) if natural_sign(value) == Greater => 2,
            Assumption::Positive(_) => 8,
        };
        let is_possible = |instance: &Instance| {
            instance.assumptions.is_empty() || can_hold(&[earlier, &instance.assumptions].concat())
        };
        instances.filter(is_possible).min_by_key(|instance| instance.assumptions.iter().map(cost).sum::<u32>())
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self::standard()
    }
}

impl Rule {
    /// `None` if a condition fails or the result has no value.
    fn instance(&self, bindings: &Bindings) -> Option<Instance> {
        let value = |f: &Formula| matcher::filled(f, bindings).checked().ok();
        let mut assumptions = Vec::new();
        for condition in &self.conditions {
            match condition {
                Condition::Integer(f) => drop(value(f)?.as_rational()?.as_integer()?),
                Condition::NonZero(f) => {
                    let f = value(f).filter(|f| zero_test(f).is_ok_and(|verdict| verdict != ZeroTest::Zero))?;
                    assumptions.extend(
                        (!f.variables().is_empty())
                            .then(|| Assumption::NonZero(crate::forms::primitive(&f)[1].clone())),
                    );
                }
                Condition::Positive(f) => assumptions.extend(positive(&value(f)?)?),
            }
        }
        Some(Instance { result: value(&self.result)?, assumptions })
    }
}

/// What must be assumed for a formula to be positive; `None` if it cannot be.
pub(crate) fn positive(f: &Formula) -> Option<Option<Assumption>> {
    match sign(f) {
        Some(known) => (known == Greater).then_some(None),
        None => (is_real(f) && !f.variables().is_empty()).then(|| {
            let [content, rest] = crate::forms::primitive(f);
            Some(Assumption::Positive(if content.looks_negative() { -rest } else { rest }))
        }),
    }
}
