//! Division over QQ, done over ZZ.
//!
//! An exact quotient by a primitive polynomial has no denominators (Gauss). Any other has powers of the divisor's
//! leading coefficient, so the dividend is multiplied by ever higher ones until every step divides.

use super::Engine;
use crate::slices;
use monic_core::{Context, GcdDomain, Integer, Result, Ring};
use monic_domains::{Integers, Rational, Rationals, clear_related_denominators};

/// Both operands without denominators; the divisor is primitive.
struct Cleared {
    dividend: Vec<Integer>,
    divisor: Vec<Integer>,
    /// That of the dividend.
    denominator: Integer,
    /// The quotient over QQ is this times the one over ZZ.
    ratio: Rational,
}

impl Cleared {
    fn new(a: &[Rational], b: &[Rational]) -> Option<Self> {
        let (dividend, denominator) = clear_related_denominators(a)?;
        let (mut divisor, divisor_denominator) = clear_related_denominators(b)?;
        let content = Integers.gcd_of(&divisor);
        let ratio = Rational::new(divisor_denominator, &content * &denominator)?;
        divisor.iter_mut().for_each(|c| *c /= &content);
        Some(Self { dividend, divisor, denominator, ratio })
    }

    /// The quotient over QQ, from that of `scale` times the dividend.
    fn restore(&self, quotient: Vec<Integer>, scale: &Integer, context: &Context) -> Result<Vec<Rational>> {
        let numerators = quotient.into_iter().map(|c| c * self.ratio.numerator());
        in_lowest_terms(numerators, &(self.ratio.denominator() * scale), context)
    }
}

fn in_lowest_terms(
    numerators: impl IntoIterator<Item = Integer>,
    denominator: &Integer,
    context: &Context,
) -> Result<Vec<Rational>> {
    numerators.into_iter().map(|c| context.checkpoint().map(|()| Rational::reduced(c, denominator))).collect()
}

impl Engine for Rationals {
    fn divide(&self, rest: &mut Vec<Rational>, divisor: &[Rational]) -> Result<Vec<Rational>> {
        self.divide_with(rest, divisor, Context::unlimited())
    }

    fn divide_with(&self, rest: &mut Vec<Rational>, divisor: &[Rational], context: &Context) -> Result<Vec<Rational>> {
        let Some(cleared) = Cleared::new(rest, divisor) else { return slices::divide(self, rest, divisor) };
        let lead = &cleared.divisor[divisor.len() - 1];
        let steps = (rest.len() + 1).saturating_sub(divisor.len()) as u64;

        let mut power = 0;
        loop {
            context.checkpoint()?;
            context.reserve(rest.len() as f64 * power as f64 * lead.bits() as f64 / 8.0)?;
            let scale = lead.pow(power);
            let mut remainder = Vec::from_iter(cleared.dividend.iter().map(|c| c * &scale));
            if let Some(quotient) = slices::divide_by(&Integers, &mut remainder, &cleared.divisor, |c| {
                context.checkpoint().ok().and_then(|()| c.div_exact(lead))
            }) {
                let denominator = &cleared.denominator * &scale;
                *rest = in_lowest_terms(remainder, &denominator, context)?;
                return cleared.restore(quotient, &scale, context);
            }
            // One factor for each step is always enough.
            power = (4 * power + 1).min(steps);
        }
    }

    fn divide_exactly(&self, rest: Vec<Rational>, divisor: &[Rational]) -> Option<Vec<Rational>> {
        let Some(mut cleared) = Cleared::new(&rest, divisor) else { return super::exact_quotient(self, rest, divisor) };
        let quotient = Integers.divide_exactly(std::mem::take(&mut cleared.dividend), &cleared.divisor)?;
        cleared.restore(quotient, &Integers.one(), Context::unlimited()).ok()
    }
}
