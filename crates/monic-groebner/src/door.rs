//! Gröbner bases over a field that says what it is.
//!
//! QQ and finite fields convert to their model. Rational functions lose their denominators, and their parameters become
//! variables below all others: a basis under that block order is one over the fractions too (Gianni, Trager and
//! Zacharias, "Gröbner bases and primary decomposition of polynomial ideals", 1988).

use crate::buchberger::{buchberger_with, interreduce};
use crate::shape::{Shape, Tails};
use crate::strategy::{Polys, in_any_order, over_rationals};
use crate::{number_field, race};
use monic_core::structure::description::{FractionView, Kind, PolynomialView};
use monic_core::{Context, Field, Result, Ring, Structure};
use monic_dense::door::{ExtensionDoor, PackedDoor};
use monic_dense::{ExtensionField, PackedField};
use monic_domains::door::{Door, LongField, modulus, open, word_field};
use monic_domains::{BigPrimeField, PrimeField64, Rationals, clear_denominators, through_prime_field};
use monic_sparse::door::{clear, enter, flat_ring, flatten, leave, over, unflatten};
use monic_sparse::{MonomialOrder, Order, SparsePoly};

/// A rough guess of the products of coefficients that a basis takes, for each pair of terms of the generators.
const PRODUCTS_PER_PAIR: f64 = 64.0;

type Basis<F> = (Shape, Tails<<F as Ring>::Elem>);

/// The reduced basis over a model, compiled here. The generators are monic, and two at least.
trait Engine: Field {
    fn basis(generators: &[SparsePoly<Self, Order>], dropped: usize, context: &Context) -> Result<Basis<Self>>;
}

impl Engine for Rationals {
    fn basis(generators: &[SparsePoly<Self, Order>], dropped: usize, context: &Context) -> Result<Basis<Self>> {
        over_rationals(generators, dropped, context)
    }
}

macro_rules! engines {
    ($($field:ty)*) => {$(
        impl Engine for $field {
            fn basis(generators: &[SparsePoly<Self, Order>], dropped: usize, context: &Context) -> Result<Basis<Self>> {
                race::basis(generators, dropped, context)
            }
        }
    )*};
}

engines!(PrimeField64 LongField BigPrimeField PackedField ExtensionField<PrimeField64>);

/// The reduced basis of generators that are not zero, and two at least. Its members in which one of the first `dropped`
/// variables occurs may be left out.
pub fn basis<F: Field, O: MonomialOrder, S: Structure<F::Elem>>(
    structure: &S,
    generators: &[&SparsePoly<F, O>],
    dropped: usize,
    context: &Context,
) -> Result<Vec<SparsePoly<F, O>>> {
    let ring = generators[0].ring();
    if const { S::KIND.is(Kind::Rationals) } {
        return in_model(&open(ring.base(), structure, Rationals), generators, dropped, context);
    }
    if const { S::KIND.is(Kind::PrimeField) } {
        return through_prime_field!(S, ring.base(), structure, |door| in_model(door, generators, dropped, context));
    }
    if const { S::KIND.is(Kind::Extension) }
        && let Ok(prime_field) = word_field(&modulus(structure)?)
    {
        let terms: usize = generators.iter().map(|f| f.term_count()).sum();
        return match PackedDoor::new(ring.base(), structure, PRODUCTS_PER_PAIR * (terms as f64).powi(2)) {
            Some(door) => in_model(&door, generators, dropped, context),
            None => in_model(&ExtensionDoor::new(ring.base(), structure, &prime_field)?, generators, dropped, context),
        };
    }

    let monic = with_order_as_value(generators.iter().map(|f| f.monic()))?;
    if const { S::KIND.is(Kind::NumberField) } && !structure.defining_polynomial().is_empty() {
        let basis = number_field::basis(structure, &monic, dropped, context)?;
        return basis.into_iter().map(|f| f.into_ring(ring)).collect();
    }
    let (shape, tails) = if const { S::KIND.is(Kind::Fractions) && has_f4::<F::Elem, S>() } {
        in_any_order(&monic, &|polys| over_fractions(structure, polys, context), context)?
    } else {
        over_any_field(&monic, context)?
    };
    shape.build(ring, tails, |c| c, context)
}

const fn has_f4<E, S: Structure<E>>() -> bool {
    S::HAS_ENGINES && !S::ENDS_IN_EXTENSION
}

fn with_order_as_value<R: Ring, O: MonomialOrder>(polys: impl Iterator<Item = SparsePoly<R, O>>) -> Result<Polys<R>> {
    let polys = Vec::from_iter(polys);
    let ring = polys[0].ring().with_order(polys[0].ring().order().to_order())?;
    polys.into_iter().map(|f| f.into_ring(&ring)).collect()
}

fn in_model<R: Ring, O: MonomialOrder, D: Door<R, Model: Engine>>(
    door: &D,
    generators: &[&SparsePoly<R, O>],
    dropped: usize,
    context: &Context,
) -> Result<Vec<SparsePoly<R, O>>> {
    let monic = with_order_as_value(generators.iter().map(|f| enter(door, f).normalized()))?;
    let (shape, tails) = Engine::basis(&monic, dropped, context)?;
    let tails = tails.into_iter().map(|tail| door.leave_all(tail)).collect::<Result<_>>()?;
    shape.build(generators[0].ring(), tails, |c| c, context)
}

fn over_any_field<F: Field>(generators: &[SparsePoly<F, Order>], context: &Context) -> Result<Basis<F>> {
    let direct =
        |polys: &[SparsePoly<F, Order>]| Ok(Shape::of(polys[0].ring().arity(), &buchberger_with(polys, context)?));
    in_any_order(generators, &direct, context)
}

fn over_fractions<F: Field, S: Structure<F::Elem>>(
    structure: &S,
    generators: &[SparsePoly<F, Order>],
    context: &Context,
) -> Result<Basis<F>> {
    let basis = unreduced_basis(structure, generators, context)?;
    Ok(Shape::of(generators[0].ring().arity(), &interreduce(basis, context)?))
}

/// Polynomials over a domain that are a Gröbner basis over its fractions. The generators are not zero.
fn unreduced_basis<R: Ring, S: Structure<R::Elem>>(
    structure: &S,
    generators: &[SparsePoly<R, Order>],
    context: &Context,
) -> Result<Polys<R>> {
    let ring = generators[0].ring();
    if generators.len() == 1 {
        Ok(generators.to_vec())
    } else if const { S::KIND.is(Kind::Fractions) } {
        let view = structure.fractions();
        let cleared = Vec::from_iter(generators.iter().map(|f| clear(view, f).0));
        let basis = unreduced_basis(&view.domain().structure(), &cleared, context)?;
        Ok(basis.iter().map(|f| over(view, f, &view.domain().one(), ring)).collect())
    } else if const { S::KIND.is(Kind::Polynomials) } {
        let view = structure.polynomials();
        let blocks = [(ring.arity(), ring.order().clone()), (view.arity(), Order::GrevLex)];
        let flat = flat_ring(view, ring.arity()).with_order(Order::block(blocks))?;
        let flattened = generators.iter().map(|f| flatten(view, f, &flat)).collect::<Result<Vec<_>>>()?;
        let basis = unreduced_basis(&view.ground().structure(), &flattened, context)?;
        basis.iter().map(|f| unflatten(view, f, ring)).collect()
    } else if const { S::KIND.is(Kind::PrimeField) } {
        through_prime_field!(S, ring.base(), structure, |door| in_model(door, &Vec::from_iter(generators), 0, context))
    } else {
        let door = &open(ring.base(), structure, Rationals);
        let basis = without_denominators(&Vec::from_iter(generators.iter().map(|f| enter(door, f))), context)?;
        basis.into_iter().map(|f| leave(door, f, ring)).collect()
    }
}

/// The reduced basis over QQ, with each polynomial times its denominator.
fn without_denominators(generators: &[SparsePoly<Rationals, Order>], context: &Context) -> Result<Polys<Rationals>> {
    let whole = |f: &SparsePoly<Rationals, Order>| {
        f.with_coefficients(f.ring(), clear_denominators(f.coefficients()).0.into_iter().map(Into::into).collect())
    };
    Ok(crate::groebner_basis_with(generators, context)?.iter().map(whole).collect())
}
