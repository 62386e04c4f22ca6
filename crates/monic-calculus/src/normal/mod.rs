//! Normal forms: a formula as one quotient of polynomials in atoms, between which as few relations as possible are left.
//!
//! Each step keeps the value at every real point where the formula is defined.

pub mod bases;
mod identities;
pub mod logarithms;
mod quotient;
mod relations;

use crate::atoms::{cancelled, is_atom};
use crate::exponentials::merged;
use crate::waves::{CIRCULAR, Family, HYPERBOLIC};
use monic_core::{Context, Error, Result};
use monic_expr::{Formula, Kind};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// How often the result of an identity may be rewritten in its turn.
const MAX_ROUNDS: u32 = 8;
/// Exponentials double an argument at each level of nesting, so their use stops at this many parts.
const MAX_EXPONENTIAL_SIZE: usize = 1 << 14;

/// What becomes of sines and cosines.
#[derive(Clone, Copy, PartialEq)]
pub enum Waves {
    AsTheyAre,
    /// By the addition formulas, as polynomials in those of independent angles.
    Expanded,
    /// The same, in the halves of those angles.
    Halved,
    Exponentials,
}

/// The identities that a normal form uses, beyond those of [`Laws::PLAIN`].
#[derive(Clone, Copy)]
pub struct Laws {
    /// Logarithms and powers are taken of each positive factor, and related logarithms of numbers are eliminated.
    pub splits: bool,
    pub circular: Waves,
    pub hyperbolic: Waves,
    /// Squares of sines give way to those of cosines, and not the other way round.
    pub prefers_cosines: bool,
    /// Inverse functions become logarithms. This may add isolated points where the formula is undefined.
    pub uses_definitions: bool,
    pub enters_arguments: bool,
}

impl Laws {
    /// `sin(u)^2 + cos(u)^2 = 1` and its hyperbolic twin, `sqrt(u)^2 = u`, `exp(a) exp(b) = exp(a + b)`, and all relations
    /// between algebraic numbers.
    pub const PLAIN: Self = Self {
        splits: false,
        circular: Waves::AsTheyAre,
        hyperbolic: Waves::AsTheyAre,
        prefers_cosines: false,
        uses_definitions: false,
        enters_arguments: true,
    };
    pub const SPLIT: Self = Self { splits: true, ..Self::PLAIN };
    /// All in terms of `exp` and `log`. It is hard to read, and finds the most zeros.
    pub const EXPONENTIAL: Self =
        Self { circular: Waves::Exponentials, hyperbolic: Waves::Exponentials, uses_definitions: true, ..Self::SPLIT };

    fn families(self, treatment: Waves) -> impl Iterator<Item = Family> {
        let families = [(CIRCULAR, self.circular), (HYPERBOLIC, self.hyperbolic)];
        families.into_iter().filter(move |entry| entry.1 == treatment).map(|entry| entry.0)
    }
}

/// The normal form under [`Laws::PLAIN`]. Tangents and secants become sines and cosines.
pub fn normal_form(f: &Formula, context: &Context) -> Result<Formula> {
    Normalizer::new(Laws::PLAIN, context).normal(f)
}

/// The atoms that no other atom holds.
pub fn outer_atoms(f: &Formula) -> Vec<&Formula> {
    if is_atom(f) { vec![f] } else { f.children().iter().flat_map(outer_atoms).collect() }
}

/// Whether it is a call such as `rootsum`, whose arguments may hold a variable that is bound, and not real.
pub fn is_opaque(f: &Formula) -> bool {
    f.as_call().is_some_and(|(name, arguments)| arguments.len() != 1 && !matches!(name, "besselj" | "besseli"))
}

pub struct Normalizer<'a> {
    laws: Laws,
    /// Without it, nested functions would cost exponential time.
    known: RefCell<BTreeMap<Formula, Formula>>,
    context: &'a Context,
}

impl<'a> Normalizer<'a> {
    pub fn new(laws: Laws, context: &'a Context) -> Self {
        Self { laws, known: RefCell::default(), context }
    }

    pub fn normal(&self, f: &Formula) -> Result<Formula> {
        if f.children().is_empty() {
            return f.clone().checked();
        }
        if let Some(known) = self.known.borrow().get(f) {
            return Ok(known.clone());
        }

        let (plain, placeholders) = bases::with_placeholders(&self.with_few_atoms(f)?, self.context)?;
        let restore = |g: &Formula| g.rewrite(&|part| placeholders.get(part).cloned());
        let quotient = restore(&quotient::reduced(&plain, self.laws.prefers_cosines, &restore, self.context)?);
        let result = if placeholders.is_empty() { quotient } else { merged(&quotient, &|u| self.exponent(u)) };

        let result = result.checked()?;
        self.known.borrow_mut().extend([(f.clone(), result.clone()), (result.clone(), result.clone())]);
        Ok(result)
    }

    /// With the identities applied, but nothing multiplied out.
    pub fn with_few_atoms(&self, f: &Formula) -> Result<Formula> {
        let mut f = self.rewritten(f, MAX_ROUNDS)?;
        for (treatment, parts) in [(Waves::Expanded, 1), (Waves::Halved, 2)] {
            for family in self.laws.families(treatment) {
                f = self.rewritten(&bases::with_angles_expanded(&f, family, parts, self.context)?, MAX_ROUNDS)?;
            }
        }
        if self.laws.uses_definitions && f.size() > MAX_EXPONENTIAL_SIZE {
            return Err(Error::InvalidArgument("the expression is too large to be written in exponentials"));
        }
        if self.laws.splits { relations::without_related_logarithms(&f, self.context) } else { Ok(f) }
    }

    fn rewritten(&self, f: &Formula, rounds: u32) -> Result<Formula> {
        self.context.checkpoint()?;
        let is_radical = matches!(f.kind(), Kind::Power([_, exponent]) if exponent.as_i64().is_none()) && !is_atom(f);
        let child = |child: &Formula| match () {
            () if is_opaque(f) || (is_atom(f) && !self.laws.enters_arguments) => Ok(child.clone()),
            () if is_atom(f) || is_radical => self.normal(child),
            () => self.rewritten(child, rounds),
        };
        let inner = f.with_children(f.children().iter().map(child).collect::<Result<_>>()?).checked()?;

        // New arguments may have changed the form, as in tan(-u) = -tan(u).
        let is_new = (is_atom(f) || is_radical) && inner != *f;
        match identities::applied(&inner, self.laws, self.context)?.filter(|next| *next != inner) {
            Some(next) if rounds > 0 => self.rewritten(&next.checked()?, rounds - 1),
            None if rounds > 0 && is_new => self.rewritten(&inner, rounds - 1),
            _ => Ok(inner),
        }
    }

    /// The sum of the arguments of some exponentials, tidied if that can be done.
    fn exponent(&self, u: Formula) -> Formula {
        if self.laws.enters_arguments { self.normal(&u) } else { cancelled(&u, self.context) }.unwrap_or(u)
    }
}
