//! Roots of unity and cosines at a multiple of a generator's angle, which are polynomials in that generator.

use super::{NumberField, NumberFieldElement as Element};
use crate::number::cyclotomic::Wave;
use monic_core::Ring;
use monic_domains::Rational;
use monic_expr::Formula;

impl NumberField {
    /// The value of `formula`, where `generator` has the value `element`.
    pub(super) fn by_multiple_angle(
        &self,
        formula: &Formula,
        generator: &Formula,
        element: &Element,
    ) -> Option<Element> {
        let (target, source) = (Wave::of(formula)?, Wave::of(generator)?);
        let half = Rational::from_parts([1.into(), 2.into()]);
        // Half a turn on, the generator only changes its sign.
        let choices = [(source.turns().clone(), element.clone()), (source.turns() + &half, self.neg(element))];
        let (multiple, order, base) = choices.into_iter().find_map(|(turns, base)| {
            let order = turns.denominator();
            let steps = (target.turns() * Rational::from(order)).as_integer()?
                * turns.numerator().rem_euclid(order).inverse_mod(order)?;
            Some((steps.rem_euclid(order).to_u64()?, order.to_u64()?, base))
        })?;

        match (source, target) {
            (Wave::Root(_), Wave::Root(_)) => Some(self.pow(&base, multiple)),
            (Wave::Root(_), Wave::Cosine(_)) => {
                Some(self.mul(&self.add(&self.pow(&base, multiple), &self.pow(&base, order - multiple)), &half.into()))
            }
            (Wave::Cosine(_), Wave::Cosine(_)) => Some(self.chebyshev(multiple.min(order - multiple), &base)),
            (Wave::Cosine(_), Wave::Root(_)) => None,
        }
    }

    /// `cos(n t)` from `cos(t)`.
    fn chebyshev(&self, n: u64, cosine: &Element) -> Element {
        let twice = self.add(cosine, cosine);
        let step = |(before, last): (Element, Element), _| {
            let next = self.sub(&self.mul(&twice, &last), &before);
            (last, next)
        };
        (0..n).fold((self.one(), cosine.clone()), step).0
    }
}
