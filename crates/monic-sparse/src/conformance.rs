//! The conformance suite for drivers: everything that is written above a driver, compared with [`Packed`](crate::Packed)
//! under every kind of order.
//!
//! ```
//! use monic_domains::Integers;
//! use monic_sparse::{Hashed, conformance};
//!
//! conformance::check::<_, Hashed>(&Integers, |rng| rng.below(5).into());
//! ```

use crate::{Driver, MAX_EXPONENT, Order, SparsePoly, SparseRing, Term};
use monic_core::{Context, Error, IntegralDomain, Rng, laws};

const ROUNDS: usize = 12;

/// Checks the driver `D` over `base`, on seeded random polynomials with coefficients from `sample`.
///
/// # Panics
/// At the first operation that differs.
pub fn check<R: IntegralDomain, D: Driver<R>>(base: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    let blocks = Order::block([(1, Order::Lex), (2, Order::GrevLex)]);
    let orders = [Order::Lex, Order::GrLex, Order::GrevLex, Order::weighted([2, 0, 1], Order::GrevLex), blocks];
    for (arity, order) in orders.into_iter().map(|order| (3, order)).chain([(0, Order::Lex), (1, Order::GrevLex)]) {
        let packed = SparseRing::new(base.clone(), ["x", "y", "z"].into_iter().take(arity))
            .with_order(order)
            .expect("the order fits");
        let (ring, rng) = (packed.with_driver::<D>(), &mut Rng::new(1));
        let term = |rng: &mut Rng| Term::new(sample(rng), (0..arity).map(|_| rng.below(3)).collect::<Vec<_>>());
        for _ in 0..ROUNDS {
            let terms = [7, 3, 2].map(|len| (0..len).map(|_| term(rng)).collect::<Vec<_>>());
            let shift = term(rng);
            assert_eq!(
                outcomes(&ring, &terms, &shift),
                outcomes(&packed, &terms, &shift),
                "{ring:?} differs on {terms:?}"
            );
        }
        if arity == 1 {
            laws::integral_domain(&ring, |rng| ring.polynomial([term(rng), term(rng)]).expect("the terms are valid"));
        }
        // A driver may refuse the largest exponent, but must not pass it.
        let power =
            |exponent: u64| (1..=arity).map(|place| if place == arity { exponent } else { 0 }).collect::<Vec<_>>();
        if let Some(top) = ring.term(base.one(), &power(MAX_EXPONENT)).ok().filter(|_| arity > 0) {
            assert_eq!(
                top.clone().multiply_add(&Term::new(base.one(), power(1)), &top),
                Err(Error::ExponentOverflow),
                "{ring:?}"
            );
        }
    }
}

/// The results of each operation, as lists of terms.
fn outcomes<R: IntegralDomain, D: Driver<R>>(
    ring: &SparseRing<R, Order, D>,
    terms: &[Vec<Term<R::Elem>>; 3],
    shift: &Term<R::Elem>,
) -> Vec<Outcome<R::Elem>> {
    let [f, g, h] = terms.each_ref().map(|terms| ring.polynomial(terms.iter().cloned()).expect("the terms are valid"));
    let (division, mut sum) = (f.div_rem(&[g.clone(), h.clone()]), f.clone());
    let results = [
        ("sum", Ok(&f + &g)),
        ("difference", Ok(&f + &g - &f)),
        ("negation", Ok(-&f)),
        ("multiply_add", sum.multiply_add(shift, &g).map(|()| sum)),
        ("product", f.mul_with(&g, Context::plain())),
        ("power", g.pow(3)),
        ("exact quotient", (&f * &h).div_exact(&h)),
        ("inexact quotient", f.div_exact(&g)),
        ("first quotient", division.clone().map(|(quotients, _)| quotients[0].clone())),
        ("second quotient", division.clone().map(|(quotients, _)| quotients[1].clone())),
        ("remainder", division.map(|(_, rest)| rest)),
        ("leading term", ring.polynomial(f.leading_term())),
        ("degrees", ring.term(ring.base().one(), &f.degrees())),
        ("substitution", f.substitute(&[(0, h)])),
        ("conversion", f.convert(&ring.standard()).and_then(|lex| lex.convert(ring))),
    ];
    let terms = |f: SparsePoly<R, Order, D>| (f.is_zero(), f.terms().collect());
    results.into_iter().map(|(name, result)| (name, result.map(terms))).collect()
}

type Outcome<E> = (&'static str, Result<(bool, Vec<Term<E>>), Error>);
