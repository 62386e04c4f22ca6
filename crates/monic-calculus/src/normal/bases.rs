//! Exponentials and waves in terms of those of independent arguments.
//!
//! Over one denominator, each argument is a sum of monomials with rational coefficients. The greatest common measure of
//! one monomial's multiples is a *unit*, so each argument is a sum of whole multiples of units.

use super::outer_atoms;
use crate::atoms::{Atoms, is_atom};
use crate::definitions::pi;
use crate::forms::{common_measure, unary};
use crate::waves::Family;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Error, Result, Ring};
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use monic_gcd::Gcd;
use std::collections::{BTreeMap, BTreeSet};

/// The terms that the addition formulas may make of one wave.
const MAX_WAVE_TERMS: i64 = 100;

/// Units, each with its whole multiple.
pub type Combination = Vec<(Formula, Formula)>;

/// Each argument in terms of the same units.
pub fn in_common_units(arguments: &[&Formula], context: &Context) -> Result<Vec<Combination>> {
    let atoms = Atoms::new(arguments.iter().copied(), context)?;
    let fractions = arguments.iter().map(|u| atoms.fraction(u)).collect::<Result<Vec<_>>>()?;
    let common =
        fractions.iter().try_fold(atoms.ring().one(), |common, u| common.lcm_with(u.denominator(), context))?;
    let denominator = atoms.expanded(&common);

    let mut uses = BTreeMap::<Formula, Vec<(usize, Rational)>>::new();
    for (index, fraction) in fractions.iter().enumerate().filter(|entry| !entry.1.numerator().is_zero()) {
        let numerator = atoms.expanded(&(common.div_exact(fraction.denominator())? * fraction.numerator()));
        for (coefficient, factors) in numerator.terms().iter().map(Formula::split_coefficient) {
            let monomial = factors.iter().cloned().product::<Formula>() / &denominator;
            uses.entry(monomial).or_default().push((index, coefficient));
        }
    }

    let mut combinations = vec![Vec::new(); arguments.len()];
    for (monomial, users) in uses {
        let measure = common_measure(users.iter().map(|user| user.1.clone()));
        let unit = monomial * Formula::from(measure.clone());
        for (index, coefficient) in users {
            combinations[index].push((unit.clone(), (&coefficient / &measure).into()));
        }
    }
    Ok(combinations)
}

/// The base and the exponent of `exp(u)`, whose base is `None`, or of a power whose exponent is not a number.
fn as_exponential(f: &Formula) -> Option<(Option<&Formula>, &Formula)> {
    match f.kind() {
        Kind::Power([base, exponent]) if is_atom(f) => Some((Some(base), exponent)),
        _ => unary(f).filter(|call| call.0 == "exp").map(|call| (None, call.1)),
    }
}

/// With each exponential among `atoms` as a product of whole powers of `stand_in(base, unit)`.
pub fn with_common_exponentials<'a>(
    f: &Formula,
    atoms: impl IntoIterator<Item = &'a Formula>,
    mut stand_in: impl FnMut(Option<&Formula>, &Formula) -> Formula,
    context: &Context,
) -> Result<Formula> {
    let mut by_base = BTreeMap::<Option<&Formula>, BTreeMap<&Formula, &Formula>>::new();
    for (atom, (base, exponent)) in atoms.into_iter().filter_map(|atom| Some((atom, as_exponential(atom)?))) {
        by_base.entry(base).or_default().insert(atom, exponent);
    }

    let mut products = BTreeMap::new();
    for (base, exponents) in by_base {
        let combinations = in_common_units(&Vec::from_iter(exponents.values().copied()), context)?;
        // In the order of the units, so that equal formulas get equal stand-ins.
        let units: BTreeSet<&Formula> = combinations.iter().flatten().map(|entry| &entry.0).collect();
        let stand_ins: BTreeMap<_, _> = units.into_iter().map(|unit| (unit, stand_in(base, unit))).collect();
        for (&atom, combination) in exponents.keys().zip(&combinations) {
            let powers = combination.iter().map(|(unit, count)| stand_ins[unit].pow(count.clone()));
            products.insert(atom, powers.product());
        }
    }
    Ok(replaced(f, &products))
}

/// With other formulas in place of some outer atoms.
fn replaced(f: &Formula, images: &BTreeMap<&Formula, Formula>) -> Formula {
    if images.is_empty() {
        return f.clone();
    }
    f.rewrite(&|part| is_atom(part).then(|| images.get(part).unwrap_or(part).clone()))
}

/// Each exponential as a product of powers of new symbols, which are independent; and what those stand for.
pub fn with_placeholders(f: &Formula, context: &Context) -> Result<(Formula, BTreeMap<Formula, Formula>)> {
    let mut placeholders = BTreeMap::new();
    let stand_in = |base: Option<&Formula>, unit: &Formula| {
        let value = base.map_or_else(|| unit.apply("exp"), |base| base.pow(unit.clone()));
        if !is_atom(&value) || AlgebraicNumber::is_formula(&value) {
            return value;
        }
        let symbol = Formula::symbol(&format!("#{}", placeholders.len()));
        placeholders.insert(symbol.clone(), value);
        symbol
    };
    let plain = with_common_exponentials(f, outer_atoms(f), stand_in, context)?;
    Ok((plain, placeholders))
}

/// With the outer waves of a family as polynomials in the sines and cosines of units, each cut into some parts.
pub fn with_angles_expanded(f: &Formula, family: Family, parts: i64, context: &Context) -> Result<Formula> {
    let waves_of =
        |unit: &Formula| multiple_angle(parts, family, [family.sin, family.cos].map(|name| (unit / parts).apply(name)));
    with_common_angles(f, family, &waves_of, context)
}

/// The same, where `waves_of(unit)` stands for the sine and the cosine of a unit.
pub fn with_common_angles(
    f: &Formula,
    family: Family,
    waves_of: &dyn Fn(&Formula) -> [Formula; 2],
    context: &Context,
) -> Result<Formula> {
    let atoms = outer_atoms(f).into_iter().filter(|atom| !AlgebraicNumber::is_formula(atom));
    let waves: BTreeMap<_, _> = atoms.filter_map(|atom| Some((atom, family.wave(atom)?))).collect();
    if waves.is_empty() {
        return Ok(f.clone());
    }
    let combinations = in_common_units(&Vec::from_iter(waves.values().map(|wave| wave.1)), context)?;

    let mut images = BTreeMap::new();
    for ((&atom, &(is_sine, _)), combination) in waves.iter().zip(&combinations) {
        context.checkpoint()?;
        let [sin, cos] = waves_of_sum(combination, family, waves_of)?;
        images.insert(atom, if is_sine { sin } else { cos });
    }
    Ok(replaced(f, &images))
}

fn waves_of_sum(
    angle: &Combination,
    family: Family,
    waves_of: &dyn Fn(&Formula) -> [Formula; 2],
) -> Result<[Formula; 2]> {
    const TOO_LONG: Error = Error::InvalidArgument("the addition formulas would give too many terms");
    let [mut sin, mut cos] = [Formula::from(0), Formula::from(1)];
    let mut terms = 1i64;
    for (unit, count) in angle {
        let [own_sin, own_cos] = if (unit / pi()).as_rational().is_some() {
            [family.sin, family.cos].map(|name| (unit * count).apply(name))
        } else {
            let count = count.as_i64().filter(|count| count.unsigned_abs() < MAX_WAVE_TERMS as u64).ok_or(TOO_LONG)?;
            terms = Some(terms * (count.abs() + 1)).filter(|&terms| terms <= MAX_WAVE_TERMS).ok_or(TOO_LONG)?;
            multiple_angle(count, family, waves_of(unit))
        };
        [sin, cos] = [&sin * &own_cos + &cos * &own_sin, cos * own_cos - sin * own_sin * family.sign];
    }
    Ok([sin, cos])
}

fn multiple_angle(count: i64, family: Family, [sin, cos]: [Formula; 2]) -> [Formula; 2] {
    // Symbols keep the expansion out of the waves' own formulas.
    let [s, c] = ["#sin", "#cos"].map(Formula::symbol);
    let images = BTreeMap::from([(&s, sin * count.signum()), (&c, cos)]);
    family.multiple(count.abs(), &s, &c).map(|polynomial| replaced(&polynomial, &images))
}

/// The sine and the cosine of an angle, from the tangent of its half.
pub fn by_half_tangent(t: &Formula) -> [Formula; 2] {
    let scale = 1 + t.pow(2);
    [2 * t / &scale, (1 - t.pow(2)) / scale]
}
