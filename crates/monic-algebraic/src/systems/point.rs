//! The point that one root of a representation gives, and its coordinates.

use super::Representation;
use crate::{AlgebraicNumber, Poly};
use monic_core::{Context, Error, Result};
use monic_domains::{Integers, Rational};
use monic_factor::Factor;
use monic_roots::Root;
use monic_roots::toolkit::{Ball, bits_for, decimal, rational};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Debug)]
pub struct Point {
    representation: Arc<Representation>,
    root: Root,
    /// A number of digits, and the coordinates to so many. Many solutions of a system in blocks share one point.
    decimals: Mutex<(usize, Vec<String>)>,
}

/// The values of a solution's coordinates, at the precision that they turn out to need.
struct Coordinates<'a> {
    representation: &'a Representation,
    root: Root,
    /// The precision in use, the root at it, and the inverse of the denominator there.
    bits: u64,
    values: Option<(Ball, Ball)>,
    context: &'a Context,
}

impl Coordinates<'_> {
    fn raise(&mut self, extra: u64) -> Result<()> {
        self.bits += extra;
        loop {
            let ball = self.root.enclose(self.bits, self.context)?;
            let denominator = self.representation.denominator.over(&ball, self.bits);
            if let Some(inverse) = denominator.inverse(self.bits) {
                self.values = Some((ball, inverse));
                return Ok(());
            }
            self.bits += self.bits / 2;
        }
    }

    /// A ball at the precision in use, and the accuracy of its denominator.
    fn value(&mut self, variable: usize) -> Result<(Ball, i64)> {
        let Some((ball, inverse)) = &self.values else { return self.raise(0).and_then(|()| self.value(variable)) };
        let (top, bottom) = &self.representation.numerators[variable];
        let scale = Ball::rational(&Rational::from_parts([1.into(), bottom.clone()]), self.bits);
        Ok((top.over(ball, self.bits).times(&inverse.times(&scale, self.bits), self.bits), inverse.accuracy()))
    }

    /// A ball of some accuracy; `None` if the coordinate is zero.
    fn enclose(&mut self, variable: usize, bits: u64) -> Result<Option<Ball>> {
        let mut may_be_zero = true;
        loop {
            let (ball, reference) = self.value(variable)?;
            if ball.may_be_zero()
                && reference > 48
                && std::mem::take(&mut may_be_zero)
                && self.equals(variable, &Rational::ZERO)?
            {
                return Ok(None);
            }
            match ball.accuracy() {
                accuracy if accuracy >= bits as i64 && !ball.may_be_zero() => return Ok(Some(ball)),
                accuracy @ 1.. => self.raise((bits as i64 - accuracy).max(0) as u64 + 32)?,
                _ => self.raise(self.bits / 4 + 64)?,
            }
        }
    }

    fn equals(&mut self, variable: usize, value: &Rational) -> Result<bool> {
        let ((top, bottom), denominator) =
            (&self.representation.numerators[variable], self.representation.denominator.poly());
        self.root.is_root_of(
            &(top.poly().scale(value.denominator()) - denominator.scale(&(value.numerator() * bottom))),
            self.context,
        )
    }
}

impl Point {
    pub(super) fn new(representation: Arc<Representation>, root: Root) -> Self {
        Self { representation, root, decimals: Mutex::default() }
    }

    pub fn is_real(&self) -> bool {
        self.root.is_real()
    }

    pub fn coordinate(&self, variable: usize, context: &Context) -> Result<AlgebraicNumber> {
        let (found, mut root) = (&*self.representation, self.root.clone());
        let (top, bottom) = &found.numerators[variable];
        let factors = found.polynomial.factor_with(context)?.factors.into_iter().map(|factor| factor.0).collect();
        let number = AlgebraicNumber::select(
            factors,
            self.is_real(),
            &mut |bits| root.enclose(bits, context).map(Some),
            context,
        )?;
        let minimal = rational(number.minimal_polynomial());
        let parts = [top.poly(), &found.denominator.poly().scale(bottom)]
            .map(|part| rational(part).div_rem(&minimal).map(|found| found.1));
        let [top, bottom] = parts.map(|part| part.map(|part| monic_domains::clear_denominators(part.coefficients())));
        let ((top, top_scale), (bottom, bottom_scale)) = (top?, bottom?);
        let (top, bottom) =
            (Poly::new(&Integers, top).scale(&bottom_scale), Poly::new(&Integers, bottom).scale(&top_scale));
        let common = top.content().gcd(&bottom.content());
        let [top, bottom] = [top, bottom].map(|part| part.map_coefficients(&Integers, |c| c / &common));
        number.quotient_value(&top, &bottom, context)
    }

    pub fn to_decimal(&self, variable: usize, digits: usize, context: &Context) -> Result<String> {
        let mut known = self.decimals.lock().unwrap_or_else(PoisonError::into_inner);
        if known.0 != digits || known.1.is_empty() {
            *known = (digits, self.to_decimals(digits, context)?);
        }
        Ok(known.1[variable].clone())
    }

    fn to_decimals(&self, digits: usize, context: &Context) -> Result<Vec<String>> {
        let (needed, representation) = (bits_for(digits, context)?, &*self.representation);
        let coordinates =
            &mut Coordinates { representation, root: self.root.clone(), bits: needed + 128, values: None, context };
        (0..representation.numerators.len())
            .map(|variable| self.decimal(coordinates, variable, digits, needed))
            .collect()
    }

    fn decimal(&self, coordinates: &mut Coordinates, variable: usize, digits: usize, needed: u64) -> Result<String> {
        let context = coordinates.context;
        let Some(ball) = coordinates.enclose(variable, needed + 16)? else { return Ok("0".to_owned()) };
        if !self.is_real() && ball.signs().contains(&None) {
            return self.coordinate(variable, context)?.as_root().to_decimal_with(digits, context);
        }
        let enclose = |bits| coordinates.enclose(variable, bits)?.ok_or(Error::DivisionByZero);
        let text = decimal(digits, [None, self.is_real().then_some(Rational::ZERO)], enclose, context)?;
        // A decimal that may be the coordinate itself is tested, so that 2 is not written as 2.000.
        let value = text.parse::<monic_expr::Formula>().ok().and_then(|formula| formula.as_rational().cloned());
        match value.filter(|value| Ball::rational(value, needed + 32).may_meet(&ball)) {
            Some(value) if coordinates.equals(variable, &value)? => Root::from(value).to_decimal_with(digits, context),
            _ => Ok(text),
        }
    }
}
