//! The choice of assumptions, which must be able to hold together.

use super::samples::{Parameters, Signs};
use crate::Assumption;
use crate::atoms::Atoms;
use crate::forms::partition;
use crate::rational::{Constants, Line};
use crate::sign::{is_real, natural_sign, sign};
use monic_core::{Context, Result};
use monic_expr::Formula;
use std::cmp::Ordering::{self, Greater, Less};

/// Larger formulas are not factored only to learn their sign.
const MAX_FACTORED_SIZE: usize = 200;

/// The product of the factors that occur an odd number of times. It has the sign of `f`, wherever that is not zero.
pub fn odd_part(f: &Formula, context: &Context) -> Result<Formula> {
    let has_high_power =
        f.parts().any(|part| part.as_power().1.as_i64().is_some_and(|power| power.unsigned_abs() > 64));
    if f.variables().is_empty() || f.size() > MAX_FACTORED_SIZE || has_high_power || !is_real(f) {
        return Ok(f.clone());
    }
    let atoms = Atoms::new([f], context)?;
    let value = atoms.fraction(f)?;
    let factors = atoms.square_free_factors(&value.numerator().mul_with(value.denominator(), context)?, 1)?;
    let product: Formula = factors.into_iter().product();
    let odd = |factor: &Formula| match factor.as_power().1.as_i64() {
        Some(power) => factor.as_power().0.pow(power.rem_euclid(2)),
        None => factor.clone(),
    };
    Ok(product.factors().iter().map(odd).product())
}

/// Whether values of the parameters are known that meet some assumptions together.
pub fn can_hold(assumptions: &[Assumption]) -> bool {
    Parameters::meeting(assumptions, &[], Signs::Any).next().is_some()
}

/// The sign of a constant, or else one that it can have under some assumptions, with positive parameters if possible.
fn expected_sign(f: &Formula, assumptions: &[Assumption]) -> Ordering {
    let natural = natural_sign(f);
    if sign(f).is_some() || f.variables().is_empty() || !is_real(f) {
        return natural;
    }
    let is_possible = |wanted: Ordering, signs: Signs| {
        let own = Assumption::Positive(if wanted == Less { -f } else { f.clone() });
        Parameters::meeting(&[assumptions, &[own]].concat(), &[], signs).next().is_some()
    };
    let choices = [Signs::Positive, Signs::Any].map(|signs| [(natural, signs), (natural.reverse(), signs)]);
    choices.concat().into_iter().find(|&(wanted, signs)| is_possible(wanted, signs)).map_or(natural, |choice| choice.0)
}

/// The sign of a constant, which is assumed if it is not known, and one of the square roots of its size.
pub fn signed_root(f: &Formula, assumptions: &mut Vec<Assumption>, context: &Context) -> Result<(Ordering, Formula)> {
    let atoms = Atoms::new([f], context)?;
    signed_root_on(&Line::along(&atoms, 0), &atoms.fraction(f)?, assumptions)
}

/// [`signed_root`] for a coefficient of polynomials.
pub fn signed_root_on<F: Constants>(
    line: &Line<F>,
    value: &F::Elem,
    assumptions: &mut Vec<Assumption>,
) -> Result<(Ordering, Formula)> {
    let odd = odd_part(&line.constant(value)?, line.atoms.context)?;
    let (own_sign, root) = match expected_sign(&odd, assumptions) {
        Less => (Less, line.square_root(&line.field.neg(value))?),
        _ => (Greater, line.square_root(value)?),
    };
    let [roots, _] = partition(&root, |factor| factor.as_power().1.as_i64().is_none());
    let radicands = roots.factors().iter().map(|factor| factor.as_power().0);
    let open = radicands.filter(|radicand| sign(radicand).is_none() && is_real(radicand));
    assumptions.extend(open.cloned().map(Assumption::Positive));
    Ok((own_sign, root))
}
