//! Gröbner bases over a number field QQ(a), by way of QQ and so of primes. The generator becomes a last variable, below
//! all others, and its minimal polynomial joins the ideal. The reduced basis over QQ is then that polynomial and the
//! reduced basis over the field.

use crate::modular::RationalPoly;
use crate::strategy::{Polys, basis_without};
use monic_core::{Context, Field, Integer, Result, Structure};
use monic_dense::DensePoly;
use monic_domains::lifting::over;
use monic_domains::{Rational, Rationals, clear_denominators};
use monic_sparse::{Order, SparsePoly, SparseRing, Term};

/// The reduced basis, less its members in which one of the first `dropped` variables occurs.
pub fn basis<F: Field, S: Structure<F::Elem>>(
    structure: &S,
    generators: &[SparsePoly<F, Order>],
    dropped: usize,
    context: &Context,
) -> Result<Polys<F>> {
    let ring = generators[0].ring();
    let arity = ring.arity();
    let order = match ring.order() {
        Order::Lex => Order::Lex,
        order => Order::block([(arity, order.clone()), (1, Order::Lex)]),
    };
    let flat = SparseRing::new(Rationals, vec![""; arity + 1]).with_order(order)?;
    let minimal = structure.defining_polynomial();
    let degree = minimal.len() - 1;

    let flatten = |f: &SparsePoly<F, Order>| {
        flat.build(|builder| {
            f.scan(|coefficient, exponents| {
                let (numerators, denominator) = structure.to_numerators(coefficient);
                for (power, coordinate) in over(&numerators, &denominator).into_iter().enumerate().rev() {
                    builder.push(coordinate, &[exponents, &[power as u64]].concat());
                }
            });
        })
    };
    let mut flattened = generators.iter().map(flatten).collect::<Result<Vec<_>>>()?;
    let minimal = flat.embed(&DensePoly::new(&Rationals, over(&minimal, &Integer::ONE)), arity)?;
    flattened.push(minimal.clone());

    let unflatten = |f: &RationalPoly| {
        let terms = Vec::from_iter(f.terms());
        let term = |parts: &[Term<Rational>]| {
            let mut coordinates = vec![Rational::ZERO; degree];
            parts.iter().for_each(|part| coordinates[part.exponents[arity] as usize] = part.coefficient.clone());
            let (numerators, denominator) = clear_denominators(&coordinates);
            Term::new(structure.from_numerators(numerators, denominator), &parts[0].exponents[..arity])
        };
        ring.polynomial(terms.chunk_by(|a, b| a.exponents[..arity] == b.exponents[..arity]).map(term))
    };
    basis_without(&flattened, dropped, context)?.iter().filter(|&f| *f != minimal).map(unflatten).collect()
}
