//! Products and divisions over QQ, done over ZZ. Operands whose denominators are unrelated stay fractions.

use super::{Products, Quotients};
use crate::driver::Division;
use crate::packed::long_division::Coefficients;
use crate::packed::{power, product, quotient};
use crate::{Space, Terms};
use monic_core::{Context, Error, GcdDomain, Integer, Result};
use monic_domains::{Integers, Rational, Rationals, clear_related_denominators};

/// Beyond this many bits in the denominator of a power, cancelling it from each coefficient costs more than the power.
const POWER_DENOMINATOR_BITS: u64 = 4096;
/// A shorter divisor makes few sums of fractions, and scaling the dividend would not repay.
const SCALED_DIVISOR_TERMS: usize = 4;

/// A polynomial over QQ as one over ZZ times a number.
struct Cleared {
    terms: Terms<Integer>,
    factor: Rational,
}

impl Cleared {
    fn new(f: &Terms<Rational>) -> Option<Self> {
        let (coefficients, denominator) = clear_related_denominators(&f.coefficients)?;
        let terms = Terms { coefficients, words: f.words.clone(), layout: f.layout };
        Some(Self { terms, factor: Rational::from_parts([Integer::ONE, denominator]) })
    }

    /// For a divisor, which is not zero.
    fn primitive(f: &Terms<Rational>) -> Option<Self> {
        let Self { mut terms, factor } = Self::new(f)?;
        let content = Integers.gcd_of(&terms.coefficients);
        if !content.is_one() {
            terms.coefficients.iter_mut().for_each(|c| *c /= &content);
        }
        Some(Self { terms, factor: factor * Rational::from(content) })
    }
}

fn times(f: Terms<Integer>, factor: &Rational) -> Terms<Rational> {
    let (top, bottom) = (factor.numerator(), factor.denominator());
    let scaled = |c: Integer| Rational::reduced(if top.is_one() { c } else { c * top }, bottom);
    Terms { coefficients: f.coefficients.into_iter().map(scaled).collect(), words: f.words, layout: f.layout }
}

impl Products for Rationals {
    fn multiply(
        space: &Space<Self>,
        a: &Terms<Rational>,
        b: &Terms<Rational>,
        context: &Context,
    ) -> Result<Terms<Rational>> {
        let left = Cleared::new(a);
        let other = (!std::ptr::eq(a, b)).then(|| Cleared::new(b));
        let (Some(left), Some(right)) = (&left, other.as_ref().unwrap_or(&left)) else {
            return product::multiply(space, a, b, context);
        };
        let product = product::multiply(&space.with_base(Integers), &left.terms, &right.terms, context)?;
        Ok(times(product, &(&left.factor * &right.factor)))
    }

    fn power(space: &Space<Self>, f: &Terms<Rational>, n: u64, context: &Context) -> Result<Terms<Rational>> {
        let stays_short = |f: &Cleared| (f.factor.denominator().bits() - 1).saturating_mul(n) <= POWER_DENOMINATOR_BITS;
        let Some(base) = Cleared::new(f).filter(stays_short) else { return power::power(space, f, n, context) };
        Ok(times(power::power(&space.with_base(Integers), &base.terms, n, context)?, &base.factor.pow(n)))
    }
}

impl Quotients for Rationals {
    fn divide(
        space: &Space<Self>,
        f: &Terms<Rational>,
        divisors: &[&Terms<Rational>],
        context: &Context,
    ) -> Result<Division<Terms<Rational>>> {
        if let [g] = divisors
            && let Some(division) = quotient::if_dense_or_exact(space, f, g, context)?
        {
            return Ok(division);
        }
        match divide_cleared(&space.with_base(Integers), f, divisors, context)? {
            Some(division) => Ok(division),
            None => quotient::by_heap(space, f, divisors, Coefficients::MayRemain, context),
        }
    }

    /// An exact quotient by a primitive polynomial has no denominators (Gauss).
    fn divide_exactly(
        space: &Space<Self>,
        f: &Terms<Rational>,
        g: &Terms<Rational>,
        context: &Context,
    ) -> Result<Terms<Rational>> {
        let Some((f, g)) = (g.len() > 1).then(|| Cleared::new(f).zip(Cleared::primitive(g))).flatten() else {
            return quotient::divide_exactly(space, f, g, context);
        };
        let quotient = quotient::divide_exactly(&space.with_base(Integers), &f.terms, &g.terms, context)?;
        Ok(times(quotient, &(f.factor / g.factor)))
    }
}

/// The division over ZZ is the one over QQ if each leading coefficient divides whatever it meets. With one divisor, the
/// dividend is multiplied by ever higher powers of that coefficient until it does. Several could need a far higher
/// multiple than any fraction has, so they must lead with units.
fn divide_cleared(
    space: &Space<Integers>,
    f: &Terms<Rational>,
    divisors: &[&Terms<Rational>],
    context: &Context,
) -> Result<Option<Division<Terms<Rational>>>> {
    let suits = |g: &Cleared| {
        g.terms.coefficients[0].bits() == 1 || (divisors.len() == 1 && g.terms.len() >= SCALED_DIVISOR_TERMS)
    };
    let divisors: Option<Vec<Cleared>> = divisors.iter().map(|g| Cleared::primitive(g).filter(suits)).collect();
    let Some((divisors, mut f)) = divisors.and_then(|divisors| Some((divisors, Cleared::new(f)?))) else {
        return Ok(None);
    };
    let whole = Vec::from_iter(divisors.iter().map(|g| &g.terms));

    let mut scale = whole.first().map_or(Integer::ONE, |g| g.coefficients[0].clone());
    loop {
        match quotient::by_heap(space, &f.terms, &whole, Coefficients::MustDivide, context) {
            Err(Error::NotInvertible) => {}
            outcome => {
                let (quotients, rest) = outcome?;
                let quotients = quotients.into_iter().zip(&divisors).map(|(q, g)| times(q, &(&f.factor / &g.factor)));
                return Ok(Some((quotients.collect(), times(rest, &f.factor))));
            }
        }
        context.reserve(f.terms.len() as f64 * scale.bits() as f64 / 4.0)?;
        f.terms.coefficients.iter_mut().for_each(|c| *c *= &scale);
        f.factor = &f.factor / &Rational::from(&scale);
        scale = &scale * &scale;
    }
}
