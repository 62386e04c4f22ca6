//! The shortest of several normal forms.

mod contractions;
#[cfg(test)]
mod tests;

use crate::atoms::is_atom;
use crate::derivative::with_derivatives_taken;
use crate::exponentials::merged;
use crate::forms::unary;
use crate::normal::{Laws, Normalizer, Waves, is_opaque, normal_form, outer_atoms};
use crate::reals::is_nowhere_zero;
use crate::waves::{CIRCULAR, Family, HYPERBOLIC};
use crate::zero::separation::Generators;
use crate::zero::{is_proved_zero, within_limits};
use contractions::{contracted, shortest};
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Error, Result};
use monic_expr::Formula;
use std::collections::{BTreeMap, BTreeSet};

/// Deeper formulas get one normal form, and not a search at each level.
const MAX_NESTING: usize = 8;
/// A sum of roots stays in a denominator if its degree may pass this, since its inverse has as many terms.
const MAX_INVERTED_DEGREE: u64 = 64;
const SHIELD: &str = "#divisor";
/// Larger formulas are not tried in half angles.
const MAX_HALVED_SIZE: usize = 60;

/// A short formula that is defined and has the same value wherever `f` is defined, for real values of its symbols.
///
/// It uses `sin(u)^2 + cos(u)^2 = 1`, the addition formulas and their hyperbolic twins, `sqrt(u)^2 = u`,
/// `exp(a) exp(b) = exp(a + b)`, the laws of logarithms and powers of positive numbers, and all relations between
/// algebraic numbers. The answer is zero whenever the [`zero_test`](crate::zero_test) proves that. A rational function
/// becomes one quotient in lowest terms. The cost is that of expanding it a few times, and of polynomial gcds.
///
/// ```
/// use monic_calculus::simplify;
///
/// assert_eq!(simplify(&"(1 - cos(2x))/sin(2x)".parse()?)?.to_string(), "tan(x)");
/// assert_eq!(simplify(&"log(8)/log(4) + 4^x/2^(2x)".parse()?)?.to_string(), "5/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`], also where only the rules show it, or a limit.
pub fn simplify(f: &Formula) -> Result<Formula> {
    simplify_with(f, Context::plain())
}

/// [`simplify`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn simplify_with(f: &Formula, context: &Context) -> Result<Formula> {
    let f = with_derivatives_taken(f)?;
    for divisor in divisors(&f) {
        if !divisor.is_polynomial() && is_proved_zero(divisor, context)? {
            return Err(Error::DivisionByZero);
        }
    }
    if nesting(&f) > MAX_NESTING {
        return if is_proved_zero(&f, context)? { Ok(0.into()) } else { normal_form(&f, context) };
    }

    let mut simplifier = Simplifier { known: BTreeMap::new(), context };
    let is_costly = |divisor: &&Formula| {
        let is_sum_of_numbers = divisor.terms().len() > 1 && AlgebraicNumber::is_formula(divisor);
        is_sum_of_numbers && Generators::of(divisor).degree_bound() > MAX_INVERTED_DEGREE
    };
    let costly = Vec::from_iter(divisors(&f).into_iter().filter(is_costly));
    if costly.is_empty() {
        return simplifier.simplest(&f);
    }
    if is_proved_zero(&f, context)? {
        return Ok(0.into());
    }

    // A call that no law knows keeps each of them whole.
    let shielded = f.rewrite(&|part| costly.contains(&part).then(|| Formula::call(SHIELD, [part.clone(), 0.into()])));
    let unshielded = |part: &Formula| part.as_call().filter(|call| call.0 == SHIELD).map(|call| call.1[0].clone());
    simplifier.simplest(&shielded)?.rewrite(&unshielded).checked()
}

/// How deeply functions and roots lie within each other.
fn nesting(f: &Formula) -> usize {
    let inner = f.children().iter().map(nesting).max().unwrap_or(0);
    inner + usize::from(f.as_call().is_some() || f.as_power().1.as_i64().is_none())
}

fn divisors(f: &Formula) -> BTreeSet<&Formula> {
    let is_negative = |exponent: &Formula| exponent.terms().iter().all(Formula::looks_negative);
    f.parts().map(Formula::as_power).filter(|(_, exponent)| is_negative(exponent)).map(|power| power.0).collect()
}

/// Whether it has a power such as `x^(n - 1)`, which is defined at zero although `x^n/x` is not.
fn has_lowered_power(f: &Formula) -> bool {
    f.parts()
        .filter(|part| is_atom(part))
        .map(Formula::as_power)
        .any(|(base, exponent)| exponent.expand().terms().iter().any(Formula::looks_negative) && !is_nowhere_zero(base))
}

/// Whether it is more than a rational function with algebraic coefficients.
fn has_functions(f: &Formula) -> bool {
    f.parts().any(|part| match part.as_call() {
        Some((name, _)) => name != "root",
        None => part.as_power().1.as_i64().is_none() && !AlgebraicNumber::is_formula(part),
    })
}

struct Simplifier<'a> {
    known: BTreeMap<Formula, Formula>,
    context: &'a Context,
}

/// Arguments are simplified first, each on its own.
const PLAIN: Laws = Laws { enters_arguments: false, ..Laws::PLAIN };

impl Simplifier<'_> {
    fn simplest(&mut self, f: &Formula) -> Result<Formula> {
        if f.children().is_empty() {
            return f.clone().checked();
        }
        if let Some(known) = self.known.get(f) {
            return Ok(known.clone());
        }
        let given = self.with_simple_arguments(f)?;
        let result = if has_functions(&given) && is_proved_zero(&given, self.context)? {
            0.into()
        } else if has_functions(&given) {
            self.shortest_form(given)?
        } else {
            Normalizer::new(PLAIN, self.context).normal(&given)?
        };
        self.known.extend([(f.clone(), result.clone()), (result.clone(), result.clone())]);
        Ok(result)
    }

    fn with_simple_arguments(&mut self, f: &Formula) -> Result<Formula> {
        if is_opaque(f) {
            return Ok(f.clone());
        }
        let is_closed = is_atom(f) || (f.as_power().1.as_i64().is_none() && has_functions(f));
        let child = |child: &Formula| if is_closed { self.simplest(child) } else { self.with_simple_arguments(child) };
        f.with_children(f.children().iter().map(child).collect::<Result<_>>()?).checked()
    }

    /// Each set of laws works on the best form so far.
    fn shortest_form(&self, given: Formula) -> Result<Formula> {
        let normal = Normalizer::new(PLAIN, self.context).normal(&given)?;
        let allowed_divisors = has_lowered_power(&given).then(|| divisors(&given));
        let loses_no_point = |form: &Formula| allowed_divisors.as_ref().is_none_or(|old| divisors(form).is_subset(old));
        let short_form =
            |normal: &Formula| contracted(normal, self.context).map(|form| Some(form).filter(loses_no_point));

        let mut best = shortest(short_form(&normal)?.into_iter().chain([merged(&given, &|u| u), given.clone()]));
        for laws in promising_laws(&normal) {
            if let Some(normal) = within_limits(Normalizer::new(laws, self.context).normal(&best))? {
                best = shortest([best].into_iter().chain(short_form(&normal)?));
            }
        }
        Ok(best)
    }
}

/// The further laws that bear on the atoms of a normal form.
fn promising_laws(f: &Formula) -> Vec<Laws> {
    let atoms: BTreeSet<&Formula> = outer_atoms(f).into_iter().filter(|atom| atom.as_symbol().is_none()).collect();
    let has_waves = |family: Family| atoms.iter().any(|atom| family.wave(atom).is_some());
    let is_wave = |atom: &&Formula| CIRCULAR.wave(atom).or(HYPERBOLIC.wave(atom)).is_some();
    let is_exponential = |atom: &&Formula| matches!(unary(atom), Some(("exp", _)));
    let has_roots = f.parts().any(|part| part.as_power().1.as_i64().is_none() && !AlgebraicNumber::is_formula(part));
    let has_i = f.parts().any(|part| *part == Formula::imaginary_unit());

    let mut laws = Vec::new();
    if has_roots || f.parts().any(|part| part.as_call().is_some() && !is_wave(&part) && !is_exponential(&part)) {
        laws.push(Laws { splits: true, ..PLAIN });
    }
    if atoms.iter().any(is_wave) {
        let expanded = Laws { circular: Waves::Expanded, hyperbolic: Waves::Expanded, ..PLAIN };
        laws.extend([expanded, Laws { prefers_cosines: true, ..expanded }]);
    }
    let holds_logarithm = |atom: &&Formula| atom.parts().skip(1).any(|part| matches!(unary(part), Some(("log", _))));
    if atoms.iter().any(holds_logarithm) {
        laws.push(Laws { circular: Waves::Expanded, hyperbolic: Waves::Expanded, ..Laws::SPLIT });
    }
    // Halves double the degree, and only shorten a quotient, as in (1 - cos(x))/sin(x).
    let waves = atoms.iter().filter(|atom| is_wave(atom)).count();
    if (1..=2).contains(&waves) && f.size() <= MAX_HALVED_SIZE && !divisors(f).is_empty() {
        laws.push(Laws { circular: Waves::Halved, hyperbolic: Waves::Halved, ..PLAIN });
    }
    if has_waves(HYPERBOLIC) {
        laws.push(Laws { hyperbolic: Waves::Exponentials, ..PLAIN });
    }
    if has_waves(CIRCULAR) && has_i {
        laws.push(Laws { circular: Waves::Exponentials, ..PLAIN });
    }
    laws
}
