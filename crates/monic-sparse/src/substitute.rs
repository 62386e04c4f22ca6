//! Evaluation, substitution, derivatives, and the view as a polynomial in one variable.

use crate::{Builder, Driver, SparsePoly, SparseRing};
use monic_core::{Context, Error, Result, Ring, outside};
use monic_dense::DensePoly;
use monic_monomial::MonomialOrder;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

impl<R: Ring, O: MonomialOrder, D: Driver<R>> SparsePoly<R, O, D> {
    /// The value at a point.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless there is one value for each variable, or [`Error::TooLarge`] beyond the
    /// default budget.
    pub fn evaluate(&self, point: &[R::Elem]) -> Result<R::Elem> {
        self.ring.space().check_arity(point.len())?;
        let (ring, degrees) = (self.base(), self.degrees());
        let point = &*outside::elements(ring, point);
        Context::plain().reserve(point.iter().zip(&degrees).map(|(x, &d)| ring.height(x) * d as f64 / 8.0).sum())?;
        // Terms in order share most exponents with the one before.
        let (mut powers, mut sum) = (vec![(0, ring.one()); point.len()], ring.zero());
        self.scan(|coefficient, exponents| {
            let mut value = coefficient.clone();
            for ((known, x), &exponent) in powers.iter_mut().zip(point).zip(exponents).filter(|(_, e)| **e > 0) {
                if known.0 != exponent {
                    *known = (exponent, ring.pow(x, exponent));
                }
                ring.mul_assign(&mut value, &known.1);
            }
            ring.add_assign(&mut sum, &value);
        });
        Ok(sum)
    }

    /// This polynomial with each listed variable replaced by a polynomial, all at once.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a variable that is unknown or listed twice, and those of [`pow`](Self::pow).
    pub fn substitute(&self, values: &[(usize, Self)]) -> Result<Self> {
        self.substitute_with(values, Context::plain())
    }

    /// [`substitute`](Self::substitute) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn substitute_with(&self, values: &[(usize, Self)], context: &Context) -> Result<Self> {
        let mut listed = vec![false; self.ring.arity()];
        for (variable, value) in values {
            self.check_ring(value).and(self.ring.check_variable(*variable))?;
            if std::mem::replace(&mut listed[*variable], true) {
                return Err(Error::InvalidArgument("a variable is given two values"));
            }
        }
        // Keyed by the exponents still to be replaced; each round folds in the last of them.
        let variables: Vec<usize> = values.iter().map(|value| value.0).collect();
        let mut parts = self.collect_by(&variables)?;
        for (depth, (_, value)) in values.iter().enumerate().rev() {
            let mut powers = BTreeMap::new();
            let fold = |group: &[(Vec<u64>, Self)]| {
                let sum = Self::sum_of_powers(group, depth, 0, value, &mut powers, context)?;
                Ok((group[0].0[..depth].to_vec(), sum))
            };
            parts = parts.chunk_by(|a, b| a.0[..depth] == b.0[..depth]).map(fold).collect::<Result<_>>()?;
        }
        Ok(parts.pop().map_or_else(|| self.ring.zero(), |part| part.1))
    }

    /// The sum of `part * value^(key[depth] - offset)` over ascending keys, by halves.
    fn sum_of_powers(
        parts: &[(Vec<u64>, Self)],
        depth: usize,
        offset: u64,
        value: &Self,
        powers: &mut BTreeMap<u64, Self>,
        context: &Context,
    ) -> Result<Self> {
        let least = parts[0].0[depth];
        let sum = match parts.split_at(parts.len() / 2) {
            ([], only) => only[0].1.clone(),
            (low, high) => {
                let high = Self::sum_of_powers(high, depth, least, value, powers, context)?;
                high + Self::sum_of_powers(low, depth, least, value, powers, context)?
            }
        };
        match powers.entry(least - offset) {
            _ if least == offset || sum.is_zero() => Ok(sum),
            Entry::Occupied(power) => sum.mul_with(power.get(), context),
            Entry::Vacant(slot) => sum.mul_with(slot.insert(value.pow_with(least - offset, context)?), context),
        }
    }

    /// The coefficients with respect to some variables, each beside its exponents in them, ascending.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for an unknown variable.
    pub fn collect_by(&self, variables: &[usize]) -> Result<Vec<(Vec<u64>, Self)>> {
        variables.iter().try_for_each(|&variable| self.ring.check_variable(variable))?;
        let mut groups: BTreeMap<Vec<u64>, Builder<R>> = BTreeMap::new();
        let (mut key, mut rest) = (vec![0; variables.len()], vec![0; self.ring.arity()]);
        self.scan(|coefficient, exponents| {
            rest.copy_from_slice(exponents);
            key.iter_mut().zip(variables).for_each(|(entry, &variable)| *entry = std::mem::take(&mut rest[variable]));
            match groups.get_mut(&key) {
                Some(group) => group.push(coefficient.clone(), &rest),
                None => groups
                    .entry(key.clone())
                    .or_insert_with(|| Builder::new(self.ring.space()))
                    .push(coefficient.clone(), &rest),
            }
        });
        groups.into_iter().map(|(key, group)| Ok((key, self.ring.adopt(group.finish()?)?))).collect()
    }

    /// The derivative by a variable.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for an unknown variable.
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        self.ring.check_variable(variable)?;
        let mut lowered = vec![0; self.ring.arity()];
        self.ring.build(|builder| {
            self.scan(|coefficient, exponents| {
                if exponents[variable] > 0 {
                    lowered.copy_from_slice(exponents);
                    lowered[variable] -= 1;
                    builder.push(self.base().mul(coefficient, &self.base().int(exponents[variable] as i64)), &lowered);
                }
            });
        })
    }

    /// The dense form of a polynomial in which only `variable` occurs.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if another one occurs, or [`Error::TooLarge`] beyond the default budget.
    pub fn to_dense(&self, variable: usize) -> Result<DensePoly<R>> {
        self.to_dense_with(variable, Context::plain())
    }

    /// [`to_dense`](Self::to_dense) within the budget of a context.
    ///
    /// # Errors
    /// As for [`to_dense`](Self::to_dense).
    pub fn to_dense_with(&self, variable: usize, context: &Context) -> Result<DensePoly<R>> {
        self.ring.check_variable(variable)?;
        let degrees = self.degrees();
        if degrees.iter().enumerate().any(|(other, &degree)| other != variable && degree > 0) {
            return Err(Error::InvalidArgument("the polynomial has more than one variable"));
        }
        context.reserve((degrees[variable] as f64 + 1.0) * size_of::<R::Elem>() as f64)?;
        let mut coefficients = vec![self.base().zero(); degrees[variable] as usize + 1];
        self.scan(|coefficient, exponents| coefficients[exponents[variable] as usize] = coefficient.clone());
        Ok(monic_dense::DenseRing::new(self.base().clone(), &self.ring.variables()[variable]).polynomial(coefficients))
    }
}

impl<R: Ring, O: MonomialOrder, D: Driver<R>> SparseRing<R, O, D> {
    /// A dense polynomial as one in `variable`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] for other coefficients, or [`Error::InvalidArgument`] for an unknown variable.
    pub fn embed(&self, dense: &DensePoly<R>, variable: usize) -> Result<SparsePoly<R, O, D>> {
        self.check_variable(variable)?;
        if dense.base() != self.base() {
            return Err(Error::RingMismatch);
        }
        let mut exponents = vec![0; self.arity()];
        self.build(|builder| {
            for (power, coefficient) in
                dense.coefficients().iter().enumerate().rev().filter(|(_, c)| !self.base().is_zero(c))
            {
                exponents[variable] = power as u64;
                builder.push(coefficient.clone(), &exponents);
            }
        })
    }
}
