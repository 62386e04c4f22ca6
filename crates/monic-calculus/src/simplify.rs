//! The normal form.

use crate::atoms::{Atoms, Fraction, is_atom};
use crate::derivative::with_derivatives_taken;
use crate::exponentials::{merged, without_logarithms};
use crate::forms::{common_measure, unary};
use crate::rational::Line;
use crate::waves::{CIRCULAR, HYPERBOLIC, as_quotient};
use monic_core::{Context, Error, Result, Ring};
use monic_expr::{Formula, Kind};
use monic_gcd::{ExtendedGcd, Gcd};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// A quotient of polynomials in normal form under `sin(u)^2 + cos(u)^2 = 1` and its hyperbolic twin, `sqrt(u)^2 = u`,
/// `exp(a) exp(b) = exp(a + b)`, and all relations between algebraic numbers. It is zero exactly when those rules make
/// it so. Tangents and secants become sines and cosines. The cost is that of expanding it, and of polynomial gcds.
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
    Simplifier { known: RefCell::default(), context }.normal(&with_derivatives_taken(f)?)
}

struct Simplifier<'a> {
    /// Without it, nested functions would cost exponential time.
    known: RefCell<BTreeMap<Formula, Formula>>,
    context: &'a Context,
}

/// The base and the exponent of `exp(u)`, whose base is `None`, or of a power whose exponent is not a number.
fn as_exponential(f: &Formula) -> Option<(Option<&Formula>, &Formula)> {
    match f.kind() {
        Kind::Power([base, exponent]) if is_atom(f) => Some((Some(base), exponent)),
        _ => unary(f).filter(|call| call.0 == "exp").map(|call| (None, call.1)),
    }
}

/// The atoms that no other atom holds.
fn outer_atoms(f: &Formula) -> Vec<&Formula> {
    if is_atom(f) { vec![f] } else { f.children().iter().flat_map(outer_atoms).collect() }
}

impl Simplifier<'_> {
    fn normal(&self, f: &Formula) -> Result<Formula> {
        if f.children().is_empty() {
            return f.clone().checked();
        }
        if let Some(known) = self.known.borrow().get(f) {
            return Ok(known.clone());
        }
        let (plain, placeholders) = self.without_exponentials(&self.prepared(f)?)?;
        let restored = reduced(&plain, self.context)?.rewrite(&|part| placeholders.get(part).cloned());
        let is_settled = |u: &Formula| placeholders.is_empty() || self.known.borrow().get(u) == Some(u);
        let result = merged(&restored, &|u| if is_settled(&u) { u } else { self.normal(&u).unwrap_or(u) }).checked()?;
        self.known.borrow_mut().extend([(f.clone(), result.clone()), (result.clone(), result.clone())]);
        Ok(result)
    }

    /// With the arguments of functions and roots in normal form.
    fn prepared(&self, f: &Formula) -> Result<Formula> {
        let is_closed = is_atom(f) || f.as_power().1.as_i64().is_none();
        let children =
            f.children().iter().map(|child| if is_closed { self.normal(child) } else { self.prepared(child) });
        let f = f.with_children(children.collect::<Result<_>>()?);
        as_quotient(&f).or_else(|| without_logarithms(&f)).unwrap_or(f).checked()
    }

    /// Each exponential as a product of powers of new symbols, which are independent; and what those stand for.
    fn without_exponentials(&self, f: &Formula) -> Result<(Formula, BTreeMap<Formula, Formula>)> {
        let exponentials =
            BTreeMap::from_iter(outer_atoms(f).into_iter().filter_map(|atom| Some((atom, as_exponential(atom)?))));
        if exponentials.is_empty() {
            return Ok((f.clone(), BTreeMap::new()));
        }
        let atoms = Atoms::new(exponentials.values().map(|entry| entry.1), self.context)?;
        let exponents = exponentials.values().map(|entry| atoms.fraction(entry.1)).collect::<Result<Vec<_>>>()?;
        let common = exponents
            .iter()
            .try_fold(atoms.ring().one(), |common, u| common.lcm_with(u.denominator(), self.context))?;
        let denominator = atoms.expanded(&common);
        let mut uses = BTreeMap::<(Option<&Formula>, Formula), Vec<_>>::new();
        for ((&atom, &(base, _)), exponent) in exponentials.iter().zip(&exponents) {
            let numerator = atoms.expanded(&(common.div_exact(exponent.denominator())? * exponent.numerator()));
            for (count, monomial) in numerator.terms().iter().map(Formula::split_coefficient) {
                uses.entry((base, monomial.iter().cloned().product::<Formula>() / &denominator))
                    .or_default()
                    .push((atom, count));
            }
        }
        let (mut products, mut placeholders) = (BTreeMap::<&Formula, Formula>::new(), BTreeMap::new());
        for ((base, monomial), users) in uses {
            let unit = Formula::from(common_measure(users.iter().map(|user| user.1.clone())));
            let value = base.map_or_else(|| (&unit * &monomial).apply("exp"), |base| base.pow(&unit * &monomial));
            let symbol =
                if is_atom(&value) { Formula::symbol(&format!("#{}", placeholders.len())) } else { value.clone() };
            for (atom, count) in users {
                *products.entry(atom).or_insert(1.into()) *= symbol.pow(Formula::from(count) / &unit);
            }
            placeholders.extend(is_atom(&value).then_some((symbol, value)));
        }
        Ok((f.rewrite(&|part| is_atom(part).then(|| products.get(part).unwrap_or(part).clone())), placeholders))
    }
}

/// The square of a cosine in terms of the sine.
fn square_of(cosine: &Formula) -> Option<Formula> {
    let square = |family: crate::waves::Family| {
        family.wave(cosine).filter(|wave| !wave.0).map(|(_, u)| 1 - u.apply(family.sin).pow(2) * family.sign)
    };
    square(CIRCULAR).or_else(|| square(HYPERBOLIC))
}

/// With each root and cosine below the degree of its relation, and out of the denominator.
fn reduced(f: &Formula, context: &Context) -> Result<Formula> {
    let squares: Vec<Formula> = outer_atoms(f).into_iter().filter_map(square_of).collect();
    let atoms = Atoms::new(squares.iter().chain([f]), context)?;
    let (mut value, mut cosines) = (atoms.fraction(f)?, Vec::new());
    for (place, (base, degree)) in atoms.generators.iter().enumerate() {
        let (power, equal) = match square_of(base) {
            Some(square) => (2 * degree, square),
            None if is_atom(base) => continue,
            None => (*degree, base.clone()),
        };
        let (line, equal) = (Line::along(&atoms, place), atoms.fraction(&equal)?);
        let generator = atoms.ring().generator(place)?.pow(power as u64)?;
        let relation = line.dense(&(equal.denominator() * &generator - equal.numerator()))?;
        let [top, bottom] = [value.numerator(), value.denominator()]
            .map(|part| Ok::<_, Error>(line.dense(part)?.div_rem(&relation)?.1));
        let (top, bottom) = (top?, bottom?);
        let (common, inverse, _) = bottom.extended_gcd_with(&relation, context)?;
        // Where the relation factors, as for sqrt(x^2), a denominator may have no inverse.
        value = if common.is_constant() {
            line.fraction(&(top * inverse).div_rem(&relation)?.1)?
        } else {
            atoms.field.mul(
                &line.fraction(&top)?,
                &atoms.field.inverse(&line.fraction(&bottom)?).ok_or(Error::DivisionByZero)?,
            )
        };
        cosines.extend(is_atom(base).then_some((generator, equal)));
    }
    atoms.formula(&with_cosines(&atoms, value, &cosines)?)
}

/// A factor `1 - sin^2` reads better as `cos^2`.
fn with_cosines(atoms: &Atoms, value: Fraction, cosines: &[(crate::atoms::Poly, Fraction)]) -> Result<Fraction> {
    let mut parts = [value.numerator().clone(), value.denominator().clone()];
    for part in parts.iter_mut().filter(|part| !part.is_zero()) {
        for (square, equal) in cosines {
            while let Some(quotient) = part.try_div(equal.numerator(), atoms.context)? {
                *part = quotient * square;
            }
        }
    }
    atoms.field.fraction(&parts[0], &parts[1])
}
