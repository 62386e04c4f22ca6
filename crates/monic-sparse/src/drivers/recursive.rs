//! A polynomial in the first variable whose coefficients are polynomials in the others. The sparse and the dense form
//! differ only in how one level lists its coefficients.

use super::{add_product, check_shift, search_leading_term};
use crate::{Driver, Space, Term};
use monic_core::{Context, Error, Result, Ring};

/// Each variable is a level of recursion.
const MAX_DEPTH: usize = 500;
/// One level of the dense form may take this share of the default budget.
const LEVEL_SHARE: f64 = 16.0;

/// Recursive, with only the coefficients that are not zero on each level. Only the first 500 variables may occur.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SparseRecursive;

/// Recursive, with every coefficient up to the degree on each level. Only the first 500 variables may occur, and
/// degrees in the millions are refused as [`Error::TooLarge`]; operators panic on both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DenseRecursive;

/// A polynomial in the variables from some depth on.
#[derive(Clone)]
pub struct Level<E, const DENSE: bool> {
    /// The value, if the polynomial is a constant other than zero.
    constant: Option<E>,
    /// Otherwise the coefficients by rising power; the last is not zero.
    parts: Vec<Self>,
    /// In the sparse form, the power of each.
    powers: Vec<u64>,
}

impl<E: Clone, const DENSE: bool> Level<E, DENSE> {
    const ZERO: Self = Self { constant: None, parts: Vec::new(), powers: Vec::new() };

    fn is_zero(&self) -> bool {
        self.constant.is_none() && self.parts.is_empty()
    }

    fn power(&self, index: usize) -> u64 {
        if DENSE { index as u64 } else { self.powers[index] }
    }

    /// Lets `change` work on the coefficient of one power, and drops what has become zero.
    fn with_part(&mut self, power: u64, change: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if let Some(constant) = self.constant.take() {
            self.parts.push(Self { constant: Some(constant), ..Self::ZERO });
            self.powers.extend((!DENSE).then_some(0));
        }
        if DENSE {
            Context::plain().reserve(LEVEL_SHARE * power as f64 * size_of::<Self>() as f64)?;
            self.parts.resize(self.parts.len().max(power as usize + 1), Self::ZERO);
            let outcome = change(&mut self.parts[power as usize]);
            while self.parts.pop_if(|part| part.is_zero()).is_some() {}
            return outcome;
        }
        let index = self.powers.binary_search(&power).unwrap_or_else(|index| {
            self.powers.insert(index, power);
            self.parts.insert(index, Self::ZERO);
            index
        });
        let outcome = change(&mut self.parts[index]);
        if self.parts[index].is_zero() {
            self.powers.remove(index);
            self.parts.remove(index);
        }
        outcome
    }

    /// `self += factor * x^shift * other`, for a shift without trailing zeros.
    fn multiply_add<R: Ring<Elem = E>>(&mut self, ring: &R, factor: &E, shift: &[u64], other: &Self) -> Result<()> {
        let (step, rest) = shift.split_first().map_or((0, shift), |(step, rest)| (*step, rest));
        match &other.constant {
            Some(value) if shift.is_empty() && self.parts.is_empty() => {
                self.constant = add_product(ring, self.constant.take(), factor, value)
            }
            Some(_) => self.with_part(step, |part| part.multiply_add(ring, factor, rest, other))?,
            None => {
                for (index, addend) in other.parts.iter().enumerate().filter(|(_, part)| !part.is_zero()) {
                    let power = Some(other.power(index) + step)
                        .filter(|&power| power <= crate::MAX_EXPONENT)
                        .ok_or(Error::ExponentOverflow)?;
                    self.with_part(power, |part| part.multiply_add(ring, factor, rest, addend))?;
                }
            }
        }
        Ok(())
    }

    /// `exponents` is zero from `depth` on, before and after.
    fn scan(&self, depth: usize, exponents: &mut [u64], visit: &mut impl FnMut(&E, &[u64])) {
        self.constant.iter().for_each(|value| visit(value, exponents));
        for (index, part) in self.parts.iter().enumerate().rev() {
            exponents[depth] = self.power(index);
            part.scan(depth + 1, exponents, visit);
            exponents[depth] = 0;
        }
    }

    fn lexicographic_lead(&self, arity: usize) -> Option<Term<E>> {
        let (mut level, mut exponents) = (self, Vec::with_capacity(arity));
        while let Some(last) = level.parts.last() {
            exponents.push(level.power(level.parts.len() - 1));
            level = last;
        }
        exponents.resize(arity, 0);
        level.constant.clone().map(|coefficient| Term::new(coefficient, exponents))
    }
}

macro_rules! recursive_driver {
    ($driver:ty, $dense:literal) => {
        impl<R: Ring> Driver<R> for $driver {
            type Storage = Level<R::Elem, $dense>;

            fn zero(_: &Space<R>) -> Self::Storage {
                Level::ZERO
            }

            fn term(space: &Space<R>, coefficient: R::Elem, exponents: &[u64]) -> Result<Self::Storage> {
                let (mut term, one) = (Level::ZERO, Level { constant: Some(space.base.one()), ..Level::ZERO });
                Self::multiply_add(space, &mut term, &coefficient, exponents, &one).map(|()| term)
            }

            fn multiply_add(
                space: &Space<R>,
                f: &mut Self::Storage,
                coefficient: &R::Elem,
                exponents: &[u64],
                g: &Self::Storage,
            ) -> Result<()> {
                let depth = exponents.iter().rposition(|&exponent| exponent > 0).map_or(0, |last| last + 1);
                if depth > MAX_DEPTH {
                    return Err(Error::InvalidArgument("a recursive driver has a limit of 500 variables"));
                }
                if !space.scheme.is_lex() {
                    check_shift::<R, Self>(space, exponents, g)?;
                }
                f.multiply_add(&space.base, coefficient, &exponents[..depth], g)
            }

            fn leading_term(space: &Space<R>, f: &Self::Storage) -> Option<Term<R::Elem>> {
                if space.scheme.is_lex() {
                    f.lexicographic_lead(space.arity())
                } else {
                    search_leading_term::<R, Self>(space, f)
                }
            }

            fn scan(space: &Space<R>, f: &Self::Storage, mut visit: impl FnMut(&R::Elem, &[u64])) {
                f.scan(0, &mut vec![0; space.arity()], &mut visit);
            }

            fn is_zero(_: &Space<R>, f: &Self::Storage) -> bool {
                f.is_zero()
            }
        }
    };
}

recursive_driver!(SparseRecursive, false);
recursive_driver!(DenseRecursive, true);
