//! The quotient by a zero-dimensional ideal as a vector space, and multiplication by the variables in it (Faugère,
//! Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner bases by change of ordering", 1993).

use crate::hilbert::HilbertSeries;
use crate::pairs::divides;
use crate::shape::{Shape, Tails};
use monic_core::{Context, Result, Ring};
use monic_monomial::{Order, Scheme};
use std::collections::HashMap;

/// Where the normal form of a monomial is found.
#[derive(Clone, Copy)]
enum Place {
    Standard(usize),
    Border(usize),
}

/// How the normal form of a monomial on the border is found.
enum Rule {
    /// It leads this polynomial of the basis, whose tail has these standard monomials.
    Lead(usize, Vec<usize>),
    /// It is a variable times another monomial of the border.
    Product(usize, usize),
}

/// What depends on the monomials alone.
pub struct Quotient {
    /// The monomials that no leading one divides, rising.
    pub standard: Vec<Vec<u64>>,
    /// For each variable, its products with as many of the first standard monomials as are needed.
    products: Vec<Vec<Place>>,
    /// Each with its monomial's number, in an order in which none needs a later one.
    rules: Vec<(usize, Rule)>,
}

/// The monomials that no leading one divides, rising, if they are finitely many.
pub fn standard_monomials(shape: &Shape, scheme: &Scheme, context: &Context) -> Result<Vec<Vec<u64>>> {
    let count = HilbertSeries::of(shape.arity, shape.leads(), context)?.degree();
    context.reserve(count.to_f64() * (100 + 16 * shape.arity) as f64)?;
    let is_standard = |monomial: &[u64]| !shape.leads().any(|lead| divides(lead, monomial));
    let (mut found, mut next) = (Vec::from_iter(Some(vec![0; shape.arity]).filter(|one| is_standard(one))), 0);
    while let Some(monomial) = found.get(next).cloned() {
        context.checkpoint()?;
        let last = monomial.iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
        found.extend(
            (last..shape.arity).map(|variable| times(&monomial, variable)).filter(|product| is_standard(product)),
        );
        next += 1;
    }
    found.sort_by(|a, b| scheme.compare(a, b));
    Ok(found)
}

pub fn times(monomial: &[u64], variable: usize) -> Vec<u64> {
    monomial.iter().enumerate().map(|(at, &exponent)| exponent + u64::from(at == variable)).collect()
}

impl Quotient {
    /// Prepares multiplication of any vector by the variables in `wanted`, and of one by all. The basis is finite in
    /// the sense of [`Shape::is_finite`], and not one.
    pub fn new(shape: &Shape, order: &Order, wanted: &[usize], context: &Context) -> Result<Self> {
        let scheme = Scheme::new(order, shape.arity)?;
        let standard = standard_monomials(shape, &scheme, context)?;
        let index: HashMap<&[u64], usize> = standard.iter().map(Vec::as_slice).zip(0..).collect();
        let leads: HashMap<&[u64], usize> = shape.leads().zip(0..).collect();
        let (mut border, mut monomials, mut rules) = (HashMap::new(), Vec::<Vec<u64>>::new(), Vec::new());
        let (mut products, mut needed) = (vec![Vec::new(); shape.arity], vec![1; shape.arity]);
        wanted.iter().for_each(|&variable| needed[variable] = standard.len());
        let mut number = |monomial: Vec<u64>, monomials: &mut Vec<Vec<u64>>| {
            *border.entry(monomial).or_insert_with_key(|monomial: &Vec<u64>| {
                monomials.push(monomial.clone());
                monomials.len() - 1
            })
        };
        loop {
            context
                .checkpoint()
                .and_then(|()| context.reserve(8.0 * monomials.len() as f64 * standard.len() as f64))?;
            if let Some(monomial) = monomials.get(rules.len()).cloned() {
                let lower = |variable: usize| {
                    let mut lower = monomial.clone();
                    lower[variable] = lower[variable].checked_sub(1)?;
                    (!index.contains_key(&lower[..])).then_some((variable, lower))
                };
                let rule = match (0..shape.arity).rev().find_map(lower) {
                    Some((variable, lower)) => {
                        let below = standard.partition_point(|other| scheme.compare(other, &lower).is_lt());
                        needed[variable] = needed[variable].max(below);
                        Rule::Product(variable, number(lower, &mut monomials))
                    }
                    None => {
                        let poly = leads[&monomial[..]];
                        Rule::Lead(
                            poly,
                            shape.polys[poly][1..].iter().map(|&term| index[shape.monomial(term)]).collect(),
                        )
                    }
                };
                rules.push((rules.len(), rule));
            } else if let Some(variable) =
                (0..shape.arity).find(|&variable| products[variable].len() < needed[variable])
            {
                let product = times(&standard[products[variable].len()], variable);
                let place = index.get(&product[..]).map(|&at| Place::Standard(at));
                products[variable].push(place.unwrap_or_else(|| Place::Border(number(product, &mut monomials))));
            } else {
                break;
            }
        }
        rules.sort_by(|a, b| scheme.compare(&monomials[a.0], &monomials[b.0]));
        Ok(Self { standard, products, rules })
    }

    /// How many normal forms take a product, and are not read off the basis.
    pub fn cost(&self) -> usize {
        self.rules.iter().filter(|rule| matches!(rule.1, Rule::Product(..))).count()
    }

    /// The normal forms, for a basis with these coefficients.
    pub fn over<'a, F: Ring>(
        &'a self,
        field: &'a F,
        tails: &Tails<F::Elem>,
        context: &Context,
    ) -> Result<Multiplication<'a, F>> {
        let mut table = Multiplication { field, quotient: self, forms: vec![Vec::new(); self.rules.len()] };
        for (number, rule) in &self.rules {
            context.checkpoint()?;
            table.forms[*number] = match rule {
                Rule::Product(variable, lower) => table.times(*variable, &table.forms[*lower]),
                Rule::Lead(poly, places) => {
                    let mut form = vec![field.zero(); places.first().map_or(0, |last| last + 1)];
                    places.iter().zip(&tails[*poly]).for_each(|(&place, c)| form[place] = field.neg(c));
                    form
                }
            };
        }
        Ok(table)
    }
}

/// Multiplication by variables. A vector holds the coefficients of the first standard monomials.
pub struct Multiplication<'a, F: Ring> {
    field: &'a F,
    quotient: &'a Quotient,
    forms: Vec<Vec<F::Elem>>,
}

impl<F: Ring> Multiplication<'_, F> {
    /// The product with a variable, without zeros at its end.
    pub fn times(&self, variable: usize, vector: &[F::Elem]) -> Vec<F::Elem> {
        let mut product = vec![self.field.zero(); self.quotient.standard.len()];
        for (weight, place) in
            vector.iter().zip(&self.quotient.products[variable]).filter(|entry| !self.field.is_zero(entry.0))
        {
            match *place {
                Place::Standard(at) => self.field.add_assign(&mut product[at], weight),
                Place::Border(number) => self.field.axpy(&mut product, weight, &self.forms[number]),
            }
        }
        monic_dense::slices::trimmed(self.field, product)
    }

    /// The values of a linear form on the variable's products with the standard monomials, from those on them.
    pub fn pulled_back<'b>(&'b self, variable: usize, values: &'b [F::Elem]) -> impl Iterator<Item = F::Elem> + 'b {
        self.quotient.products[variable].iter().map(|place| match *place {
            Place::Standard(at) => values[at].clone(),
            Place::Border(number) => self.field.dot(&self.forms[number], values),
        })
    }
}
