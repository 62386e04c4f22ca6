//! The laws of a [`Structure`]: its conversions are isomorphisms with the ring that it names.

use crate::denominators::cancel;
use crate::structure::Structure;
use crate::structure::description::{FractionView, Kind, PolynomialView};
use crate::{Context, GcdDomain, Integer, Ring, convolution};

pub fn check<R: Ring, S: Structure<R::Elem>>(r: &R, s: &S, triples: &[[R::Elem; 3]]) {
    let characteristic = s.characteristic();
    law!("the structure's characteristic", characteristic.is_none() || characteristic == r.characteristic(), r);
    let modulus = characteristic.unwrap_or_default();
    if S::KIND.has_residues() || S::KIND == Kind::Extension {
        law!("the modulus is at least 2", modulus >= 2, modulus);
        law!("the modulus is prime", S::KIND == Kind::IntegersMod || is_probable_prime(&modulus), modulus);
    }
    if S::KIND == Kind::Extension {
        defines_a_field(r, s, &modulus);
    }
    for [a, b, _] in triples {
        let operands = [a, b, &r.add(a, b), &r.mul(a, b), &r.one()];
        match S::KIND {
            Kind::Unknown => {}
            Kind::Integers | Kind::Rationals => numbers(s, operands),
            Kind::IntegersMod | Kind::PrimeField => residues(s, &modulus, operands),
            Kind::Extension => extension(s, &modulus, operands),
            Kind::NumberField => number_field(s, operands),
            Kind::Polynomials => polynomials(s.polynomials(), a),
            Kind::Fractions => fractions(s.fractions(), operands),
        }
    }
}

/// Two elements, their sum, their product, and one.
type Operands<'a, E> = [&'a E; 5];

/// Miller and Rabin's test at fixed bases, which finds every composite below 10^23.
fn is_probable_prime(n: &Integer) -> bool {
    let minus_one = n - 1i64;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let passes = |base: i64| {
        let first = Integer::from(base).pow_mod(&(&minus_one >> twos), n);
        let mut squares = std::iter::successors(first.clone(), |x| Some((x * x).rem_euclid(n))).take(twos as usize);
        *n == base || first == Some(Integer::ONE) || squares.any(|x| x == minus_one)
    };
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(passes)
}

fn numbers<E: PartialEq + std::fmt::Debug>(s: &impl Structure<E>, all: Operands<E>) {
    let [a, b, sum, product, one] = all.map(|x| s.to_fraction(x));
    law!("a fraction is in lowest terms", a[1] > 0 && a[0].gcd(&a[1]).is_one(), all[0]);
    law!("the conversions undo each other", s.from_fraction(a.clone()).as_ref() == Some(all[0]), all[0]);
    law!("the conversion keeps one", one == [1, 1], all[4]);
    let denominator = &a[1] * &b[1];
    law!("the conversion keeps sums", sum == cancel(&a[0] * &b[1] + &b[0] * &a[1], &denominator), all);
    law!("the conversion keeps products", product == cancel(&a[0] * &b[0], &denominator), all);
}

fn residues<E: PartialEq + std::fmt::Debug>(s: &impl Structure<E>, modulus: &Integer, all: Operands<E>) {
    let [a, b, sum, product, one] = all.map(|x| s.to_integer(x));
    law!("a residue is reduced", !a.is_negative() && a < *modulus, all[0]);
    law!("the conversions undo each other", s.from_integer(a.clone()).as_ref() == Some(all[0]), all[0]);
    law!("the conversion keeps one", one.is_one(), all[4]);
    law!("the conversion keeps sums", sum == (&a + &b).rem_euclid(modulus), all);
    law!("the conversion keeps products", product == (a * b).rem_euclid(modulus), all);
}

/// Rabin's test, in the ring itself: `x^(p^k) == x`, and `x^(p^d) - x` is a unit for each proper divisor `d` of `k`.
fn defines_a_field<R: Ring>(r: &R, s: &impl Structure<R::Elem>, prime: &Integer) {
    let modulus = s.defining_polynomial();
    let is_reduced = modulus.iter().all(|c| !c.is_negative() && c < prime);
    law!(
        "the defining polynomial is monic",
        is_reduced && modulus.len() > 1 && modulus[modulus.len() - 1] == 1,
        modulus
    );
    let degree = modulus.len() as u64 - 1;
    let x = s.from_coordinates(&Vec::from_iter((0..degree).map(|power| Integer::from(u8::from(power == 1))))).remove(0);
    let difference = |d: u64| r.sub(&r.pow_integer(&x, &prime.pow(d)), &x);
    let is_unit = |a: R::Elem| r.is_one(&r.pow_integer(&a, &(prime.pow(degree) - 1)));
    let has_no_subfield = (1..degree).filter(|&d| degree.is_multiple_of(d)).all(|d| is_unit(difference(d)));
    law!("the defining polynomial is irreducible", r.is_zero(&difference(degree)) && has_no_subfield, modulus);
}

fn extension<E: PartialEq + std::fmt::Debug>(s: &impl Structure<E>, prime: &Integer, all: Operands<E>) {
    let [a, b, sum, product, one] = all.map(|x| s.to_coordinates(std::slice::from_ref(x)));
    law!("coordinates are reduced", a.iter().all(|c| !c.is_negative() && c < prime), all[0]);
    law!("the conversions undo each other", s.from_coordinates(&a).first() == Some(all[0]), all[0]);
    law!("the conversion keeps one", one[0].is_one() && one[1..].iter().all(Integer::is_zero), all[4]);
    law!("the conversion keeps sums", a.iter().zip(&b).map(|(a, b)| (a + b).rem_euclid(prime)).eq(sum), all);

    let expected = reduced_product(&a, &b, &s.defining_polynomial());
    law!("the conversion keeps products", expected.iter().map(|c| c.rem_euclid(prime)).eq(product), all);
}

/// The product modulo a monic polynomial, over ZZ.
fn reduced_product(a: &[Integer], b: &[Integer], modulus: &[Integer]) -> Vec<Integer> {
    let mut product = convolution::over_integers(a, b, Context::plain());
    while product.len() >= modulus.len() {
        let top = product.pop().unwrap_or_default();
        product.iter_mut().rev().zip(modulus.iter().rev().skip(1)).for_each(|(c, m)| c.sub_mul(&top, m));
    }
    product
}

fn number_field<E: PartialEq + std::fmt::Debug>(s: &impl Structure<E>, all: Operands<E>) {
    let modulus = s.defining_polynomial();
    if modulus.is_empty() {
        return;
    }
    law!("the defining polynomial is monic", modulus.len() > 1 && modulus[modulus.len() - 1] == 1, modulus);
    let degree = modulus.len() - 1;
    let [(a, a_bottom), (b, b_bottom), ..] = all.map(|x| {
        let (mut numerators, denominator) = s.to_numerators(x);
        law!("coordinates are reduced", numerators.len() <= degree && denominator > 0, x);
        numerators.resize(degree, Integer::ZERO);
        (numerators, denominator)
    });
    let element = |numerators: Vec<Integer>, denominator: &Integer| {
        let common = numerators.iter().fold(denominator.clone(), |common, n| common.gcd(n));
        s.from_numerators(numerators.iter().map(|n| n / &common).collect(), denominator / &common)
    };
    law!("the conversions undo each other", element(a.clone(), &a_bottom) == *all[0], all[0]);
    let one = (0..degree).map(|power| Integer::from(u8::from(power == 0))).collect();
    law!("the conversion keeps one", element(one, &Integer::ONE) == *all[4], all[4]);
    let denominator = &a_bottom * &b_bottom;
    let sum = a.iter().zip(&b).map(|(a, b)| a * &b_bottom + b * &a_bottom).collect();
    law!("the conversion keeps sums", element(sum, &denominator) == *all[2], all);
    law!("the conversion keeps products", element(reduced_product(&a, &b, &modulus), &denominator) == *all[3], all);
}

fn polynomials<E: PartialEq + std::fmt::Debug>(view: &impl PolynomialView<E>, a: &E) {
    let (mut coefficients, mut exponents) = (Vec::new(), Vec::new());
    view.scan(a, |coefficient, monomial| {
        coefficients.push(coefficient.clone());
        exponents.extend(monomial);
    });
    law!("the conversions undo each other", view.build(coefficients, &exponents).as_ref() == Ok(a), a);
}

fn fractions<E: PartialEq + std::fmt::Debug>(view: &impl FractionView<E>, all: Operands<E>) {
    let d = view.domain();
    let [a, b, _, _, one] = all.map(|x| view.split(x));
    law!("a fraction is in lowest terms", d.is_one(&d.gcd(&a.0, &a.1)) && d.normalize(&a.1) == a.1, all[0]);
    law!("the conversions undo each other", view.join(a.0.clone(), a.1.clone()) == *all[0], all[0]);
    law!("the conversion keeps one", d.is_one(&one.0) && d.is_one(&one.1), all[4]);
    let denominator = d.mul(&a.1, &b.1);
    let sum = d.add(&d.mul(&a.0, &b.1), &d.mul(&b.0, &a.1));
    law!("the conversion keeps sums", view.quotient(&sum, &denominator) == *all[2], all);
    law!("the conversion keeps products", view.quotient(&d.mul(&a.0, &b.0), &denominator) == *all[3], all);
}
