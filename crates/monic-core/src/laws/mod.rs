//! The law-test kit: each function checks one trait's laws, and those of its supertraits, on seeded random elements.
//!
//! `sample` makes an element. Each function panics at the first law that fails, and names it and the elements.
//!
//! ```
//! use monic_core::{Native, laws};
//!
//! laws::euclidean_domain(&Native::<i128>::new(), |rng| rng.below(200) as i128 - 100);
//! ```

use crate::convolution::schoolbook;
use crate::{Context, EuclideanDomain, Field, FiniteField, GcdDomain, Integer, IntegralDomain, OrderedRing, Ring, Rng};

const ROUNDS: usize = 48;

macro_rules! law {
    ($name:literal, $holds:expr, $elements:expr) => {
        assert!($holds, "the law \"{}\" fails for {:?}", $name, $elements)
    };
}

mod structure;

/// Triples in which zero and one turn up often.
fn triples<R: Ring>(ring: &R, sample: impl Fn(&mut Rng) -> R::Elem) -> Vec<[R::Elem; 3]> {
    let rng = &mut Rng::new(1);
    let mut element = |_| match rng.below(10) {
        0 => ring.zero(),
        1 => ring.one(),
        _ => sample(rng),
    };
    (0..ROUNDS).map(|_| std::array::from_fn(&mut element)).collect()
}

/// The laws of [`Ring`] and of its [`structure`](Ring::structure), and that every
/// provided method agrees with the required ones.
pub fn ring<R: Ring>(r: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    structure::check(r, &r.structure(), &triples(r, &sample));
    for all @ [a, b, c] in &triples(r, &sample) {
        law!("addition commutes", r.add(a, b) == r.add(b, a), all);
        law!("addition associates", r.add(&r.add(a, b), c) == r.add(a, &r.add(b, c)), all);
        law!("multiplication commutes", r.mul(a, b) == r.mul(b, a), all);
        law!("multiplication associates", r.mul(&r.mul(a, b), c) == r.mul(a, &r.mul(b, c)), all);
        law!("multiplication distributes", r.mul(a, &r.add(b, c)) == r.add(&r.mul(a, b), &r.mul(a, c)), all);
        law!("identities", r.add(a, &r.zero()) == *a && r.mul(a, &r.one()) == *a, a);
        law!("negation", r.add(a, &r.neg(a)) == r.zero() && r.sub(a, b) == r.add(a, &r.neg(b)), all);
        law!("tests for zero and one", r.is_zero(a) == (*a == r.zero()) && r.is_one(a) == (*a == r.one()), a);
        law!("powers", r.pow(a, 3) == r.mul(a, &r.mul(a, a)) && r.is_one(&r.pow(a, 0)), a);
        law!("integers", r.mul(&r.int(-3), a) == r.neg(&r.add(a, &r.add(a, a))), a);
        law!("inverses", r.inverse(a).is_none_or(|inverse| r.is_one(&r.mul(a, &inverse))), a);
        let mut x = a.clone();
        r.add_assign(&mut x, b);
        r.mul_assign(&mut x, c);
        r.sub_assign(&mut x, a);
        r.add_mul(&mut x, a, b);
        law!("try_mul", r.try_mul(a, b, Context::plain()) == Ok(r.mul(a, b)), all);
        law!("operations in place", x == r.add(&r.sub(&r.mul(&r.add(a, b), c), a), &r.mul(a, b)), all);
    }
    law!("the characteristic is zero in the ring", r.characteristic().is_none_or(|n| r.is_zero(&r.integer(&n))), r);
    bulk_operations(r, sample);
}

fn bulk_operations<R: Ring>(r: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    let rng = &mut Rng::new(2);
    for (left, right) in [(0, 3), (1, 1), (3, 9), (23, 24), (25, 61)] {
        let [x, y] = [left, right].map(|len| (0..len).map(|_| sample(rng)).collect::<Vec<_>>());
        let (a, mut z) = (sample(rng), y.clone());
        let dot = x.iter().zip(&y).fold(r.zero(), |sum, (x, y)| r.add(&sum, &r.mul(x, y)));
        law!("dot", r.dot(&x, &y) == dot, (&x, &y));
        if left > 0 {
            let mut difference = [a.clone()];
            r.sub_mat_mul(&mut difference, &x, &y[..left], left);
            law!("sub_mat_mul", difference == [r.sub(&a, &dot)], (&x, &y));
            law!("mat_mul", r.mat_mul(&x, &y[..left], left) == [dot], (&x, &y));
        }
        r.axpy(&mut z, &a, &x);
        r.scale(&mut z, &a);
        r.mul_pointwise(&mut z, &y);
        for (i, z) in z.iter().enumerate() {
            let sum = x.get(i).map_or_else(|| y[i].clone(), |x| r.add(&y[i], &r.mul(&a, x)));
            law!("axpy, scale and mul_pointwise", *z == r.mul(&r.mul(&sum, &a), &y[i]), (&a, &x, &y));
        }
        let product = schoolbook(r, &x, &y);
        law!("convolve", r.convolve(&x, &y) == product, (&x, &y));
        let range = product.len() / 3..product.len();
        law!("convolve_range", r.convolve_range(&x, &y, range.clone()) == product[range], (&x, &y));
        law!("convolve_with", r.convolve_with(&y, &x, &Context::new().with_threads(2)) == product, (&x, &y));
    }
}

/// The laws of [`IntegralDomain`].
pub fn integral_domain<R: IntegralDomain>(r: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    ring(r, &sample);
    law!("one is not zero", r.one() != r.zero(), r);
    for all @ [a, b, _] in &triples(r, sample) {
        law!("products divide exactly", r.div_exact(&r.mul(a, b), b) == (!r.is_zero(b)).then(|| a.clone()), all);
        law!("quotients multiply back", r.div_exact(a, b).is_none_or(|quotient| r.mul(&quotient, b) == *a), all);
    }
}

/// The laws of [`GcdDomain`].
pub fn gcd_domain<R: GcdDomain>(r: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    integral_domain(r, &sample);
    for all @ [a, b, c] in &triples(r, sample) {
        let gcd = r.gcd(a, b);
        law!("the gcd divides", [a, b].iter().all(|x| r.is_zero(x) || r.div_exact(x, &gcd).is_some()), all);
        law!("the gcd is normal", r.is_one(&r.normalizing_unit(&gcd)) && r.normalize(&r.neg(&gcd)) == gcd, all);
        law!("the gcd is greatest", r.gcd(&r.mul(a, c), &r.mul(b, c)) == r.normalize(&r.mul(&gcd, c)), all);
        law!("gcd times lcm", r.normalize(&r.mul(&gcd, &r.lcm(a, b))) == r.normalize(&r.mul(a, b)), all);
        let [common, left, right] = r.gcd_cofactors(a, b);
        law!("cofactors", common == gcd && r.mul(&gcd, &left) == *a && r.mul(&gcd, &right) == *b, all);
        law!("gcd of a list", r.gcd_of(all) == r.gcd(&gcd, c), all);
    }
}

/// The laws of [`EuclideanDomain`].
pub fn euclidean_domain<R: EuclideanDomain>(r: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    gcd_domain(r, &sample);
    for all @ [a, b, _] in &triples(r, sample) {
        let rebuilt = r.div_rem(a, b).map(|(quotient, rest)| r.add(&r.mul(&quotient, b), &rest));
        law!("division with remainder", rebuilt == (!r.is_zero(b)).then(|| a.clone()), all);
        let (gcd, s, t) = r.extended_gcd(a, b);
        law!("Bézout's identity", gcd == r.gcd(a, b) && gcd == r.add(&r.mul(&s, a), &r.mul(&t, b)), all);
    }
}

/// The laws of [`Field`].
pub fn field<R: Field>(r: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    euclidean_domain(r, &sample);
    for [a, ..] in &triples(r, sample) {
        law!("all but zero has an inverse", r.inverse(a).is_none() == r.is_zero(a), a);
    }
}

/// The laws of [`FiniteField`], on its own random elements.
pub fn finite_field<R: FiniteField>(r: &R) {
    field(r, |rng| r.random(rng));
    law!("the characteristic", r.characteristic().is_none_or(|n| n == r.prime()), r);
    law!("the order", r.order() == r.prime().pow(r.degree()), r);
    law!("numbering the prime field", r.is_one(&r.element(&Integer::ONE)) && r.index(&r.int(-1)) + 1 == r.prime(), r);
    for [a, ..] in &triples(r, |rng| r.random(rng)) {
        law!("Fermat's theorem", r.pow_integer(a, &r.order()) == *a, a);
        law!("numbering", r.index(a) < r.order() && r.element(&(r.index(a) + r.order())) == *a, a);
    }
}

/// The laws of [`OrderedRing`].
pub fn ordered_ring<R: OrderedRing>(r: &R, sample: impl Fn(&mut Rng) -> R::Elem) {
    ring(r, &sample);
    for all @ [a, b, c] in &triples(r, sample) {
        let order = r.compare(a, b);
        law!("the order is total", order == r.compare(b, a).reverse() && order.is_eq() == (a == b), all);
        law!("adding keeps the order", r.compare(&r.add(a, c), &r.add(b, c)) == order, all);
        let size = r.abs(c);
        law!("scaling keeps the order", r.is_zero(c) || r.compare(&r.mul(a, &size), &r.mul(b, &size)) == order, all);
    }
}
