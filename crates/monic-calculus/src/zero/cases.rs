//! Proofs by cases on signs.
//!
//! `sqrt(u v) = sqrt(u) sqrt(v)` is no law, but once the sign of each irreducible factor is fixed, roots, logarithms and
//! `abs` of real formulas can be taken factor by factor. The signs are weak, so the cases cover their borders too.

use super::{is_zero_by_normal_forms, within_limits};
use crate::atoms::Atoms;
use crate::definitions::{MAX_DEFINED_SIZE, as_common_inverse, as_logarithms};
use crate::forms::{degree, like_terms, primitive, rewrite_upward, unary};
use crate::normal::bases::{by_half_tangent, with_common_angles, with_common_exponentials};
use crate::normal::logarithms::{Factors, logarithm, power};
use crate::normal::{Laws, Normalizer, Waves, is_opaque, normal_form, outer_atoms};
use crate::reals::{Range, is_real_valued, range_given};
use crate::waves::CIRCULAR;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Error, Integer, Result};
use monic_dense::DensePoly;
use monic_domains::Integers;
use monic_expr::{Formula, Kind};
use monic_factor::Factor;
use monic_roots::Roots;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// The cases that one proof may open.
const MAX_CASES: usize = 128;
/// Radicands of higher degree are not factored.
const MAX_DEGREE: u64 = 64;

/// Irreducible formulas, each with the sign that makes it at least zero.
type Case = BTreeSet<Formula>;

enum Halt {
    /// The sign of this factor is needed.
    Split(Formula),
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Whether `f` is proved to be zero wherever some formulas are positive.
pub fn is_zero_in_all_cases(f: &Formula, positives: &[Formula], context: &Context) -> Result<bool> {
    let f = with_real_logarithms(f);
    if positives.is_empty() && !f.parts().any(|part| argument_with_cases(part).is_some()) {
        return Ok(false);
    }
    if Prover::new(context).proves(&f, positives, Case::new())? {
        return Ok(true);
    }

    let is_periodic_or_exponential =
        |part: &Formula| matches!(unary(part), Some(("sin" | "cos" | "sinh" | "cosh" | "exp", _)));
    if !f.parts().filter_map(argument_with_cases).flat_map(outer_atoms).any(is_periodic_or_exponential) {
        return Ok(false);
    }
    let (parametrized, exponentials) = parametrized(&[std::slice::from_ref(&f), positives].concat(), context)?;
    Prover::new(context).proves(&parametrized[0], &parametrized[1..], exponentials)
}

/// `false` is a proof that no real point makes them all positive.
pub fn may_all_be_positive(formulas: &[Formula], context: &Context) -> Result<bool> {
    Ok(within_limits(Prover::new(context).proves(&1.into(), formulas, Case::new()))? != Some(true))
}

/// The formula whose sign decides how a root, a logarithm or `abs` can be taken apart.
fn argument_with_cases(f: &Formula) -> Option<&Formula> {
    let argument = match f.kind() {
        Kind::Power([base, exponent]) if exponent.as_i64().is_none() => base,
        _ => unary(f).filter(|(name, _)| matches!(*name, "log" | "abs"))?.1,
    };
    (!AlgebraicNumber::is_formula(argument)).then_some(argument)
}

fn with_real_logarithms(f: &Formula) -> Formula {
    rewrite_upward(f, &|part| match unary(part).filter(|(_, u)| u.size() <= MAX_DEFINED_SIZE)?.0 {
        "asinh" | "acosh" | "atanh" => as_logarithms(part),
        "acsch" | "asech" | "acoth" => Some(with_real_logarithms(&as_common_inverse(part)?)),
        _ => None,
    })
}

/// With real exponentials as powers of new symbols, which are returned, and real waves as rational functions of others.
/// Factors are then unique, as they are not in `sin^2 = (1 - cos)(1 + cos)`.
fn parametrized(formulas: &[Formula], context: &Context) -> Result<(Vec<Formula>, Case)> {
    let normalizer = Normalizer::new(Laws { hyperbolic: Waves::Exponentials, ..Laws::PLAIN }, context);
    let formulas = formulas.iter().map(|f| normalizer.with_few_atoms(f)).collect::<Result<Vec<_>>>()?;
    let atoms: BTreeSet<&Formula> = formulas.iter().flat_map(real_waves_and_exponentials).collect();
    // The atoms, from all depths, are rewritten together as the coefficients of one linear form.
    let tags: Vec<Formula> = (0..atoms.len()).map(|index| Formula::symbol(&format!("#tag{index}"))).collect();
    let tagged: Formula = atoms.iter().zip(&tags).map(|(&atom, tag)| atom * tag).sum();

    let symbols = RefCell::new(BTreeMap::new());
    let symbol = |kind: &str, unit: &Formula| {
        let mut symbols = symbols.borrow_mut();
        let fresh = Formula::symbol(&format!("#{kind}{}", symbols.len()));
        symbols.entry((kind.to_owned(), unit.clone())).or_insert(fresh).clone()
    };
    let tagged = with_common_exponentials(&tagged, atoms.iter().copied(), |_, unit| symbol("exp", unit), context)?;
    let tagged = with_common_angles(&tagged, CIRCULAR, &|unit| by_half_tangent(&symbol("tan", unit)), context)?;
    let symbols = symbols.into_inner();
    if !symbols.keys().all(|(_, unit)| is_real_valued(unit)) {
        return Ok((formulas, Case::new()));
    }

    let image = |tag: &Formula| tagged.rewrite(&|part| tags.contains(part).then(|| i64::from(part == tag).into()));
    let images: BTreeMap<&Formula, Formula> = atoms.iter().copied().zip(tags.iter().map(image)).collect();
    let exponentials = symbols.into_iter().filter(|((kind, _), _)| kind == "exp").map(|entry| entry.1).collect();
    Ok((formulas.iter().map(|f| f.rewrite(&|part| images.get(part).cloned())).collect(), exponentials))
}

fn real_waves_and_exponentials(f: &Formula) -> Vec<&Formula> {
    match unary(f) {
        Some(("sin" | "cos" | "exp", u)) if is_real_valued(u) => vec![f],
        _ if is_opaque(f) => Vec::new(),
        _ => f.children().iter().flat_map(real_waves_and_exponentials).collect(),
    }
}

struct Prover<'a> {
    /// Radicands recur from case to case.
    factored: RefCell<BTreeMap<Formula, Option<Factors>>>,
    context: &'a Context,
}

impl<'a> Prover<'a> {
    fn new(context: &'a Context) -> Self {
        Self { factored: RefCell::default(), context }
    }

    fn proves(&self, f: &Formula, positives: &[Formula], given: Case) -> Result<bool> {
        let mut pending = vec![given];
        for _ in 0..MAX_CASES {
            let Some(case) = pending.pop() else { return Ok(true) };
            match self.holds_in(&case, f, positives) {
                // A formula may have no value in a case, as 1/(x + abs(x)) has none for x < 0.
                Ok(true) | Err(Halt::Failed(Error::DivisionByZero)) => {}
                Ok(false) => return Ok(false),
                Err(Halt::Split(factor)) => {
                    for signed in [-&factor, factor] {
                        let mut narrower = case.clone();
                        narrower.insert(signed.clone());
                        pending.extend(may_occur(&narrower, &signed, self.context)?.then_some(narrower));
                    }
                }
                Err(Halt::Failed(error)) => return Err(error),
            }
        }
        Ok(false)
    }

    /// Whether `f` is zero in a case, or one of the formulas that should be positive is not.
    fn holds_in(&self, case: &Case, f: &Formula, positives: &[Formula]) -> Result<bool, Halt> {
        for positive in positives {
            let positive = self.resolved(positive, case)?;
            if positive.is_zero() || self.signed_factors(&positive, case)?.is_some_and(|found| found.is_negative) {
                return Ok(true);
            }
        }
        Ok(is_zero_by_normal_forms(&self.resolved(f, case)?, self.context)?)
    }

    /// With roots and logarithms of single factors that are at least zero, and without `abs`.
    fn resolved(&self, f: &Formula, case: &Case) -> Result<Formula, Halt> {
        if is_opaque(f) {
            return Ok(f.clone());
        }
        let children: Vec<Formula> =
            f.children().iter().map(|child| self.resolved(child, case)).collect::<Result<_, _>>()?;
        let signed = if argument_with_cases(f).is_some() { self.signed_factors(&children[0], case)? } else { None };
        let Some(Signed { mut sizes, is_negative }) = signed else { return Ok(f.with_children(children)) };

        if let Some(("abs", _)) = unary(f) {
            return Ok(power(&sizes, &1.into()));
        }
        sizes.extend(is_negative.then(|| ((-1).into(), 1.into())));
        Ok(if let [_, exponent] = &children[..] { power(&sizes, exponent) } else { logarithm(&sizes) })
    }

    /// `None` unless it is real in this case, and can be factored.
    fn signed_factors(&self, u: &Formula, case: &Case) -> Result<Option<Signed>, Halt> {
        let range = |f: &Formula| range_given(f, &|part| case.contains(part).then_some(Range::NonNegative));
        if range(u) > Range::Real {
            return Ok(None);
        }
        let Some(factors) = self.factors(u)? else { return Ok(None) };

        let mut signed = Signed { sizes: Factors::new(), is_negative: false };
        for (factor, count) in factors {
            let size = match [factor.clone(), -&factor].into_iter().find(|size| range(size) <= Range::NonNegative) {
                Some(size) => size,
                None if range(&factor) > Range::Real => return Ok(None),
                None => return Err(Halt::Split(factor)),
            };
            signed.is_negative ^= size != factor && count.as_i64().is_some_and(|count| count % 2 != 0);
            signed.sizes.push((size, count));
        }
        Ok(Some(signed))
    }

    fn factors(&self, u: &Formula) -> Result<Option<Factors>> {
        if let Some(known) = self.factored.borrow().get(u) {
            return Ok(known.clone());
        }
        let found = irreducible_factors(&normal_form(u, self.context)?, self.context)?;
        self.factored.borrow_mut().insert(u.clone(), found.clone());
        Ok(found)
    }
}

/// A product of powers of formulas that are at least zero, or its negative.
struct Signed {
    sizes: Factors,
    is_negative: bool,
}

/// Constants, and primitive polynomials in the atoms. `None` for zero, or if the degree is high.
fn irreducible_factors(u: &Formula, context: &Context) -> Result<Option<Factors>> {
    let atoms = Atoms::new([u], context)?;
    let value = atoms.fraction(u)?;
    let mut factors = Factors::new();
    for (part, sign) in [(value.numerator(), 1), (value.denominator(), -1)] {
        if part.is_zero() || part.degrees().into_iter().any(|degree| degree > MAX_DEGREE) {
            return Ok(None);
        }
        let found = part.factor_with(context)?;
        for (factor, multiplicity) in found.factors.iter().chain([&(found.unit.clone(), 1)]) {
            let count = Formula::from(*multiplicity) * sign;
            factors.extend(primitive(&atoms.expanded(factor)).map(|piece| (piece, count.clone())));
        }
    }
    Ok(Some(factors))
}

/// `false` if the newest factor and the other polynomials in its one variable are not all positive on any interval.
fn may_occur(case: &Case, newest: &Formula, context: &Context) -> Result<bool> {
    let [x] = &newest.variables()[..] else { return Ok(true) };
    let polynomials: Vec<DensePoly<Integers>> = case.iter().filter_map(|f| as_polynomial(f, x)).collect();
    let product = polynomials.iter().fold(DensePoly::new(&Integers, vec![Integer::ONE]), |product, f| product * f);

    // From the right, each factor changes its sign at each of its roots, since those are simple.
    let mut is_positive: Vec<bool> =
        polynomials.iter().map(|f| f.leading_coefficient().is_some_and(|lead| !lead.is_negative())).collect();
    for (mut root, _) in product.real_roots_with(context)?.into_iter().rev() {
        if !is_positive.contains(&false) {
            break;
        }
        for (f, sign) in polynomials.iter().zip(&mut is_positive) {
            *sign ^= root.is_root_of(f, context)?;
        }
    }
    Ok(!is_positive.contains(&false))
}

fn as_polynomial(f: &Formula, x: &str) -> Option<DensePoly<Integers>> {
    let mut coefficients = vec![Integer::ZERO; degree(f, x).filter(|&degree| degree > 0)? as usize + 1];
    for (monomial, coefficient) in like_terms(f, x) {
        coefficients[degree(&monomial, x)? as usize] = coefficient.as_rational()?.as_integer()?.clone();
    }
    Some(DensePoly::new(&Integers, coefficients))
}
