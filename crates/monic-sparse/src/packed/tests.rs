//! Every method for products, quotients and powers against the plain one.

use super::chunks::Grid;
use super::estimate::{check_power, check_product};
use super::kronecker::Substitution;
use super::product::Method;
use super::simplex::Simplex;
use super::{Packed, power, product, quotient};
use crate::{Builder, Driver, Order, Space, SparseRing, Terms};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Error, IntegralDomain, Ring, Rng};
use monic_domains::{BigPrimeField, Integer, Integers, IntegersMod, PrimeField32, PrimeField64, Rational, Rationals};

type Sample<'a, R> = &'a dyn Fn(&mut Rng) -> <R as Ring>::Elem;

/// The largest exponent of each variable: one, two and many words, with and without room for a grid.
const SHAPES: [&[u64]; 6] =
    [&[60], &[5, 5, 5], &[2, 1, 0, 3, 2], &[1 << 40, 4, 4], &[1 << 40, 1 << 50, 3, 9], &[1; 40]];

fn random<R: Ring>(space: &Space<R>, shape: &[u64], len: usize, rng: &mut Rng, sample: Sample<R>) -> Terms<R::Elem> {
    let mut builder = Builder::new(space);
    builder.push(space.base.one(), &Vec::from_iter(shape.iter().map(|largest| largest + 1)));
    (0..len).for_each(|_| {
        builder.push(
            sample(rng),
            &Vec::from_iter(shape.iter().map(|&largest| rng.below(largest.min(60) + 1) * (largest / 60).max(1))),
        )
    });
    builder.finish().unwrap()
}

fn space<R: Ring>(ring: &R, arity: usize, order: Order) -> Space<R> {
    SparseRing::new(ring.clone(), vec!["x"; arity]).with_order(order).unwrap().space().clone()
}

fn plain_product<R: Ring>(space: &Space<R>, a: &Terms<R::Elem>, b: &Terms<R::Elem>) -> Terms<R::Elem> {
    let mut builder = Builder::new(space);
    a.scan(space, |c, e| {
        b.scan(space, |d, f| builder.push(space.base.mul(c, d), &Vec::from_iter(e.iter().zip(f).map(|(e, f)| e + f))))
    });
    builder.finish().unwrap()
}

fn methods<E: Clone>(product: &Terms<E>, layout: monic_monomial::Layout) -> Vec<Method> {
    let [least, largest] = product.extremes();
    let substitution = Substitution::new(largest.iter().zip(&least).map(|(a, b)| a - b));
    let kronecker = (substitution.volume() < 1e4).then_some(Method::Kronecker(substitution));
    Grid::candidates(layout, &largest).take(4).map(Method::Array).chain(kronecker).chain([Method::Heap]).collect()
}

fn check_domain<R: IntegralDomain>(ring: &R, sample: Sample<R>) {
    let (rng, context) = (&mut Rng::new(1), Context::plain());
    for (shape, len) in SHAPES.into_iter().flat_map(|shape| [(shape, 3), (shape, 30)]) {
        let lex = &space(ring, shape.len(), Order::Lex);
        let (a, b) = (random(lex, shape, len, rng, sample), random(lex, shape, len + 9, rng, sample));
        let (expected, layout) = (plain_product(lex, &a, &b), check_product(lex, &a, &b, context).unwrap());
        for method in methods(&expected, layout) {
            assert_eq!(product::run(lex, &a, &b, layout, method, context).unwrap(), expected);
        }
        let mut spoiled = expected.clone();
        ring.add_assign(&mut spoiled.coefficients[expected.len() / 2], &ring.one());
        spoiled.drop_zeros(ring);
        for (f, outcome) in [(&expected, Ok(a.clone())), (&spoiled, Err(Error::InexactDivision))] {
            for method in methods(f, f.layout).into_iter().filter(|_| b.len() > 1) {
                assert_eq!(quotient::run(lex, f, &b, method, context), outcome);
            }
        }
        for order in [Order::Lex, Order::GrevLex] {
            let space = &space(ring, shape.len(), order);
            let [a, b, c] = [&a, &b, &expected].map(|f| f.reordered(lex, space).unwrap());
            assert_eq!(Packed::multiply(space, &a, &b, context).as_ref(), Ok(&c));
            assert_eq!(Packed::divide_exactly(space, &c, &a, context), Ok(b));
            let small = &vec![1; shape.len().min(5)];
            let space =
                &self::space(ring, small.len(), Order::block([(1, Order::Lex), (small.len() - 1, Order::GrevLex)]));
            let [f, g, h] = [(&[4; 5][..small.len()], len), (small, 2), (small, 3)]
                .map(|(shape, len)| random(space, shape, len, rng, sample));
            assert_eq!(
                quotient::divide(space, &f, &[&g, &h], context),
                crate::division::term_by_term::<R, Packed>(space, &f, &[&g, &h], false, context)
            );
        }
    }
    check_powers(ring, sample);
    check_simplex(ring, sample);
}

fn check_simplex<R: Ring>(ring: &R, sample: Sample<R>) {
    let (rng, context) = (&mut Rng::new(4), Context::plain());
    for shape in [&[9, 7][..], &[2, 0, 1], &[0, 1, 0, 0]] {
        let space = &space(ring, shape.len(), Order::Lex);
        let [a, b, shift] = [20, 6, 0].map(|len| random(space, shape, len, rng, sample));
        let b = plain_product(space, &b, &shift);
        for powers in [&[(&a, 1), (&b, 1)][..], &[(&b, 3)]] {
            let factors = powers.iter().flat_map(|&(f, n)| vec![f.clone(); n as usize]);
            let expected = factors.reduce(|f, g| plain_product(space, &f, &g)).unwrap();
            match Simplex::plan(space, powers, f64::INFINITY, context) {
                Some(simplex) => assert_eq!(simplex.run(ring, context).unwrap(), expected),
                None => assert!(ring.word_view().is_none() && ring.inverse(&ring.int(2)).is_some()),
            }
        }
    }
}

fn check_powers<R: Ring>(ring: &R, sample: Sample<R>) {
    let (rng, context) = (&mut Rng::new(2), Context::plain());
    for (shape, order) in SHAPES.into_iter().flat_map(|shape| [(shape, Order::Lex), (shape, Order::GrevLex)]) {
        let space = &space(ring, shape.len(), order);
        let f = random(space, shape, 4, rng, sample);
        let expected = (1..5).fold(f.clone(), |power, _| plain_product(space, &power, &f));
        assert_eq!(power::power(space, &f, 5, context).as_ref(), Ok(&expected));
        for method in
            [power::Method::Multinomial, power::Method::Recurrence, power::Method::Squaring, power::Method::Repeated]
        {
            let layout = check_power(space, &f, 5, context).unwrap().0;
            assert!(
                f.len() < 2 || power::run(space, &f, 5, layout, method, context).as_ref() == Ok(&expected),
                "{method:?}"
            );
        }
    }
}

#[test]
fn integers_of_every_width() {
    for bits in [3, 59, 63, 64, 116, 120, 200] {
        check_domain(&Integers, &|rng| {
            (Integer::from(rng.below(3)) - (Integer::ONE << bits)) * (1 - 2 * rng.below(5).min(1) as i64) + 1
        });
    }
}

#[test]
fn fields_and_rings_with_zero_divisors() {
    check_domain(&Rationals, &|rng| Rational::new(rng.below(20), rng.below(6) + 1).unwrap());
    check_domain(&PrimeField32::new(3).unwrap(), &|rng| rng.below(3) as u32);
    check_domain(&PrimeField64::new(u64::MAX - 58).unwrap(), &|rng| u64::MAX - 59 - rng.below(9));
    check_simplex(&PrimeField64::new(41).unwrap(), &|rng| rng.below(41));
    check_domain(&BigPrimeField::new(101).unwrap(), &|rng| rng.below(101).into());
    check_powers(&IntegersMod::new(12).unwrap(), &|rng| rng.below(12).into());
}

#[test]
fn threads_change_nothing() {
    let rng = &mut Rng::new(3);
    for shape in [&[9, 9, 9, 9][..], &[1 << 20, 1 << 20, 1 << 20]] {
        let space = &space(&Integers, shape.len(), Order::Lex);
        let [a, b] = [(); 2].map(|()| random(space, shape, 520, rng, &|rng| rng.below(99).into()));
        let expected = plain_product(space, &a, &b);
        for method in methods(&expected, expected.layout) {
            assert!(
                product::run(space, &a, &b, expected.layout, method, &Context::new().with_threads(3)).unwrap()
                    == expected
            );
        }
    }
}

#[test]
fn threads_change_nothing_on_a_simplex() {
    let (rng, space, context) = (&mut Rng::new(5), &space(&Integers, 3, Order::Lex), &Context::new().with_threads(2));
    let [a, b] = [(); 2].map(|()| random(space, &[8, 8, 8], 200, rng, &|rng| Integer::from(rng.word()) - i64::MAX));
    let simplex = Simplex::plan(space, &[(&a, 1), (&b, 1)], f64::INFINITY, context).unwrap();
    assert!(simplex.run(&Integers, context).unwrap() == plain_product(space, &a, &b));
}

#[test]
fn lists_without_gaps_multiply_as_they_stand() {
    // Modulo 6 the ends of the product may vanish.
    let (ring, rng) = (IntegersMod::new(6).unwrap(), &mut Rng::new(7));
    let (space, context) = (&space(&ring, 1, Order::Lex), Context::plain());
    let mut run = |powers: std::ops::Range<u64>| {
        let mut builder = Builder::new(space);
        powers.for_each(|power| builder.push(ring.int(2 + rng.below(2) as i64), &[power]));
        builder.finish().unwrap()
    };
    for round in 0..20 {
        let (a, b) = (run(round..round + 9), run(3..5 + round));
        for b in [&a, &b] {
            let (layout, method) = (check_product(space, &a, b, context).unwrap(), Substitution::new([50].into_iter()));
            let found = product::run(space, &a, b, layout, Method::Kronecker(method), context);
            assert_eq!(found.unwrap(), plain_product(space, &a, b));
        }
    }
}
