//! The change of order of Faugère, Gianni, Lazard and Mora: monomials are taken in the new order, and each linear
//! relation among their normal forms is a polynomial of the new basis. For degree D it takes O(nD³) steps.

use crate::pairs::divides;
use crate::quotient::{Multiplication, Quotient, times};
use crate::shape::{Shape, Tails};
use monic_core::{Context, Error, Result, Ring};
use monic_monomial::{Order, Scheme};
use std::collections::BTreeMap;

/// Independent vectors in echelon form, each with the combination of those given that makes it.
pub struct Relations<'a, F: Ring> {
    field: &'a F,
    /// A row ends in a one, and is stored under its length less one.
    rows: Vec<Option<[Vec<F::Elem>; 2]>>,
    count: usize,
}

impl<'a, F: Ring> Relations<'a, F> {
    pub fn new(field: &'a F, dimension: usize, context: &Context) -> Result<Self> {
        context.reserve(2.0 * (dimension as f64).powi(2) * size_of::<F::Elem>() as f64)?;
        Ok(Self { field, rows: vec![None; dimension], count: 0 })
    }

    /// The weights with which the vectors so far cancel this one; or else it joins them.
    pub fn cancel(&mut self, mut vector: Vec<F::Elem>) -> Result<Option<Vec<F::Elem>>> {
        let (field, mut weights) = (self.field, vec![self.field.zero(); self.count]);
        while let Some(last) = vector.pop() {
            if field.is_zero(&last) {
                continue;
            }
            let Some([row, origin]) = &self.rows[vector.len()] else {
                let (inverse, place) = (field.inverse(&last).ok_or(Error::NotInvertible)?, vector.len());
                weights.push(field.one());
                [&mut vector, &mut weights].into_iter().for_each(|part| field.scale(part, &inverse));
                self.rows[place] = Some([vector, weights]);
                self.count += 1;
                return Ok(None);
            };
            let factor = field.neg(&last);
            field.axpy(&mut vector, &factor, row);
            field.axpy(&mut weights, &factor, origin);
        }
        Ok(Some(weights))
    }
}

/// The coefficients of the monic polynomial of least degree that annihilates `start`, where `next` is a linear map.
pub fn first_relation<F: Ring>(
    field: &F,
    start: Vec<F::Elem>,
    mut next: impl FnMut(&[F::Elem]) -> Result<Vec<F::Elem>>,
    context: &Context,
) -> Result<Vec<F::Elem>> {
    let mut relations = Relations::new(field, start.len(), context)?;
    let mut power = start;
    loop {
        context.report("minimal polynomial: powers", relations.count, None)?;
        if let Some(mut coefficients) = relations.cancel(power.clone())? {
            coefficients.push(field.one());
            return Ok(coefficients);
        }
        power = next(&power)?;
    }
}

/// The basis in another order. Its shape lists every standard monomial below a leading one, so some coefficients may
/// be zero. Members in which one of the first `dropped` variables occurs are left out; the order eliminates those.
pub fn change_order<F: Ring>(
    field: &F,
    quotient: &Quotient,
    table: &Multiplication<F>,
    target: &Order,
    dropped: usize,
    context: &Context,
) -> Result<(Shape, Tails<F::Elem>)> {
    let (dimension, arity) = (quotient.standard.len(), quotient.standard[0].len());
    let (scheme, mut relations) = (Scheme::new(target, arity)?, Relations::new(field, dimension, context)?);
    let (mut shape, mut tails) = (Shape { arity, ..Shape::default() }, Vec::new());
    let (mut standard, mut forms, mut count) = (Vec::new(), Vec::<Vec<F::Elem>>::new(), 0);
    let mut candidates =
        BTreeMap::from([(scheme.sort_key(&quotient.standard[0]), (vec![0; arity], None::<(usize, usize)>))]);
    while let Some((_, (monomial, origin))) = candidates.pop_first() {
        if shape.leads().any(|lead| divides(lead, &monomial)) {
            continue;
        }
        context.report("change of order: monomials", standard.len(), Some(dimension))?;
        let form = origin.map_or_else(|| vec![field.one()], |(variable, lower)| table.times(variable, &forms[lower]));
        shape.exponents.extend(&monomial);
        if let Some(weights) = relations.cancel(form.clone())? {
            shape.polys.push(std::iter::once(count).chain(standard.iter().rev().copied()).collect());
            tails.push(weights.into_iter().rev().collect());
        } else {
            for (variable, product) in (dropped..arity).map(|variable| (variable, times(&monomial, variable))) {
                candidates.entry(scheme.sort_key(&product)).or_insert((product, Some((variable, forms.len()))));
            }
            standard.push(count);
            forms.push(form);
        }
        count += 1;
    }
    Ok((shape, tails))
}
