//! From a normal form back to what a textbook would write: the identities, used in the direction that shortens.

use crate::exponentials::merged;
use crate::forms::{common_measure, partition, unary};
use crate::reals::is_real_valued;
use crate::waves::{CIRCULAR, Family, HYPERBOLIC};
use monic_core::{Context, Result};
use monic_expr::Formula;

/// Larger formulas are left as they are.
const MAX_SIZE: usize = 2000;
/// Higher powers of waves are not turned into multiple angles.
const MAX_WAVE_DEGREE: i64 = 16;
/// The bits of a number that logarithms are gathered into.
const MAX_GATHERED_BITS: u64 = 64;

/// The first of those whose text is shortest, and which have the fewest parts. An undefined formula never wins.
pub fn shortest(forms: impl IntoIterator<Item = Formula>) -> Formula {
    let length = |f: &Formula| match f.clone().checked() {
        Ok(f) => (f.to_string().bytes().filter(|&byte| byte != b' ').count(), f.size()),
        Err(_) => (usize::MAX, 0),
    };
    forms.into_iter().min_by_key(length).expect("there is a form to choose")
}

/// For a quotient of expanded polynomials.
pub fn contracted(f: &Formula, context: &Context) -> Result<Formula> {
    if f.size() > MAX_SIZE {
        return Ok(f.clone());
    }
    let is_divisor = |factor: &Formula| factor.as_power().1.as_i64().is_some_and(|power| power < 0);
    let [reciprocal, numerator] = partition(f, is_divisor);
    let denominator = 1 / &reciprocal;

    let mut forms = vec![f.clone()];
    for top in polynomial_forms(&numerator, context)? {
        forms.extend(polynomial_forms(&denominator, context)?.into_iter().map(|bottom| &top / bottom));
    }
    // Term by term, (sin + cos)/cos is tan + 1.
    if denominator.factors().iter().all(|factor| factor.as_power().0.as_call().is_some() || factor.as_i64() == Some(1))
    {
        forms.push(f.expand());
    }
    Ok(shortest(forms.iter().map(|form| with_abs(form).terms().iter().map(with_tangents).sum())))
}

/// With `abs(u)` for the square root of a real `u^2`.
fn with_abs(f: &Formula) -> Formula {
    f.rewrite(&|part| {
        let (square, exponent) = part.as_power();
        let (u, two) = square.as_power();
        let halves = (2 * exponent).as_i64().filter(|_| two.as_i64() == Some(2) && is_real_valued(u))?;
        Some(u.apply("abs").pow(halves))
    })
}

/// The polynomial itself, and the shortest other form if there is one.
fn polynomial_forms(f: &Formula, context: &Context) -> Result<Vec<Formula>> {
    context.checkpoint()?;
    let is_expandable = |factor: &Formula| factor.as_power().1.as_i64() <= Some(MAX_WAVE_DEGREE);
    if !f.parts().any(|part| part.as_call().is_some()) || !f.factors().iter().all(is_expandable) {
        return Ok(vec![f.clone()]);
    }
    let expanded = merged(&f.expand(), &|u| u.expand());
    let mut forms = vec![expanded.clone(), from_exponentials(&expanded)];
    forms.push(with_multiple_angles(&with_multiple_angles(&expanded, CIRCULAR, context)?, HYPERBOLIC, context)?);
    let other = shortest(forms.iter().flat_map(|form| [form.clone(), with_logarithms_gathered(form)]));
    Ok(if other == *f { vec![other] } else { vec![f.clone(), other] })
}

fn with_multiple_angles(f: &Formula, family: Family, context: &Context) -> Result<Formula> {
    let is_wave = |factor: &Formula| {
        let (base, exponent) = factor.as_power();
        family.wave(base).is_some() && exponent.as_i64() > Some(0)
    };
    let linear = |term: &Formula| {
        context.checkpoint()?;
        let powers =
            term.factors().iter().filter(|factor| is_wave(factor)).filter_map(|factor| factor.as_power().1.as_i64());
        let is_low = powers.fold(0, i64::saturating_add) <= MAX_WAVE_DEGREE;
        Ok(is_low.then(|| family.linearized_where(term, &is_wave)).flatten().unwrap_or_else(|| term.clone()))
    };
    f.terms().iter().map(linear).sum()
}

/// Euler's formula, and its hyperbolic twin.
fn from_exponentials(f: &Formula) -> Formula {
    let i = Formula::imaginary_unit();
    let waves = f.rewrite(&|part| match unary(part) {
        Some(("exp", u)) if u.terms().iter().all(|term| term.factors().contains(&i)) => {
            let angle = (u / &i).expand();
            Some(angle.apply("cos") + &i * angle.apply("sin"))
        }
        Some(("exp", u)) => Some(u.apply("cosh") + u.apply("sinh")),
        _ => (part.as_call().is_some() || part.as_power().1.as_i64() != Some(1)).then(|| part.clone()),
    });
    waves.expand()
}

/// With the rational multiples of logarithms of whole numbers in one term.
fn with_logarithms_gathered(f: &Formula) -> Formula {
    let as_multiple = |term: &Formula| match term.split_coefficient() {
        (count, [factor]) => match unary(factor)? {
            ("log", u) => Some((count, u.as_rational().filter(|value| !value.is_negative())?.clone())),
            _ => None,
        },
        _ => None,
    };
    let multiples: Vec<_> = f.terms().iter().filter_map(as_multiple).collect();
    let measure = common_measure(multiples.iter().map(|multiple| multiple.0.clone()));

    let mut product = Formula::from(1);
    let mut bits = 0u64;
    for (count, number) in multiples {
        let count = Formula::from(&count / &measure);
        let own = count.as_i64().map_or(u64::MAX, i64::unsigned_abs);
        bits = bits.saturating_add(own.saturating_mul(number.numerator().bits() + number.denominator().bits() - 1));
        if bits > MAX_GATHERED_BITS {
            return f.clone();
        }
        product *= Formula::from(number).pow(count);
    }
    let others = f.terms().iter().filter(|term| as_multiple(term).is_none()).cloned();
    others.chain([Formula::from(measure) * product.apply("log")]).sum()
}

/// A product, with a sine and a cosine on opposite sides of its fraction bar as a tangent or a cotangent.
fn with_tangents(term: &Formula) -> Formula {
    let power_of = |wave: &Formula| {
        let factor = term.factors().iter().find(|factor| factor.as_power().0 == wave)?;
        factor.as_power().1.as_i64()
    };
    let correction = |factor: &Formula| {
        let (sin, exponent) = factor.as_power();
        let (family, u) = [CIRCULAR, HYPERBOLIC].into_iter().find_map(|family| match family.wave(sin)? {
            (true, u) => Some((family, u)),
            _ => None,
        })?;
        let cos = u.apply(family.cos);
        let (sines, cosines) = (exponent.as_i64()?, power_of(&cos)?);
        let count = i64::try_from(sines.unsigned_abs().min(cosines.unsigned_abs())).ok()?;
        match (sines > 0, cosines > 0) {
            (true, false) => Some((u.apply(family.tan) * cos / sin).pow(count)),
            (false, true) => Some((u.apply(if family == CIRCULAR { "cot" } else { "coth" }) * sin / cos).pow(count)),
            _ => None,
        }
    };
    term.factors().iter().filter_map(correction).chain([term.clone()]).product()
}
