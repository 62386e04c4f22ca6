//! Roots of unity and cosines at a multiple of a generator's angle, which are polynomials in that generator; and
//! bases in which such numbers read well.

use super::{Dense, NumberField, NumberFieldElement as Element};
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

impl Dense {
    /// If the only generator is `cos(t)`, takes `cos(k t)` as the basis in place of its powers, whose coordinates are long.
    pub(super) fn write_in_multiple_angles(&mut self) {
        let Some(Wave::Cosine(turns)) = Wave::of(&self.generators[0].0) else { return };
        let angle = Formula::from(turns * 2) * Formula::symbol("pi");
        let half_scale = Rational::from(&self.scale) / Rational::from(2);
        let mut power = vec![Rational::ONE];
        for degree in 1..self.basis.len() {
            // 2 cos(t) cos(k t) = cos((k + 1) t) + cos((k - 1) t).
            let mut next = vec![Rational::ZERO; degree + 1];
            for (multiple, weight) in power.iter().enumerate() {
                let half = weight * &half_scale;
                next[multiple + 1] += &half;
                next[multiple.abs_diff(1)] += &half;
            }
            power = next;
            self.powers[degree] = power.iter().cloned().enumerate().filter(|entry| !entry.1.is_zero()).collect();
            if degree > 1 {
                self.basis[degree] = (&angle * degree as i64).apply("cos");
            }
        }
    }

    /// Exchanges a member of the basis for the last generator, unless one and the other generators span that.
    pub(super) fn write_last_generator_as_given(&mut self) {
        let (formula, element) = &self.generators[self.generators.len() - 1];
        let coordinates = self.basis_coordinates(element);
        let is_given =
            |member: &Formula| self.generators.iter().any(|generator| (member / &generator.0).as_rational().is_some());
        let is_spare = |&place: &usize| !coordinates[place].is_zero() && !is_given(&self.basis[place]);
        let Some(place) = (1..coordinates.len()).rfind(is_spare) else { return };

        self.basis[place] = formula.clone();
        for power in &mut self.powers {
            let Some(weight) = power.iter().find(|entry| entry.0 == place).map(|entry| &entry.1 / &coordinates[place])
            else {
                continue;
            };
            let mut changed = Vec::from_iter(coordinates.iter().map(|coordinate| -(coordinate * &weight)));
            power.iter().for_each(|(at, entry)| changed[*at] += entry);
            changed[place] = weight;
            *power = changed.into_iter().enumerate().filter(|entry| !entry.1.is_zero()).collect();
        }
    }
}
