//! The provided methods of [`Ring`], for a ring that says what it is. Each gives `None` if the structure is no help.

use super::Structure;
use super::description::{FractionView, Kind, map_all};
use crate::convolution::{self, karatsuba};
use crate::{Context, Integer, Ring};
use monic_kernels::{LongModulus, Modulus};

/// The shorter operand's length from which a product repays the conversions, for ZZ and QQ and for residues.
const NUMBERS_LENGTH: usize = 3;
const RESIDUES_LENGTH: usize = 16;
/// The same for GF(p^k), whose own products may be single table look-ups.
const EXTENSION_LENGTH_PER_DEGREE: usize = 24;

pub fn inverse<R: Ring, S: Structure<R::Elem>>(ring: &R, structure: &S, a: &R::Elem) -> Option<R::Elem> {
    if ring.is_zero(a) {
        None
    } else if const { S::KIND.has_residues() } {
        structure.from_integer(structure.to_integer(a).inverse_mod(&structure.characteristic()?)?)
    } else if const { S::KIND.is(Kind::Rationals) } {
        let [numerator, denominator] = structure.to_fraction(a);
        structure.from_fraction([if numerator.is_negative() { -denominator } else { denominator }, numerator.abs()])
    } else if const { S::KIND.is(Kind::Extension) } {
        let order = structure.characteristic()?.pow(structure.defining_polynomial().len() as u64 - 1);
        Some(ring.pow_integer(a, &(order - 2)))
    } else if const { S::KIND.is(Kind::Fractions) } {
        let (numerator, denominator) = structure.fractions().split(a);
        Some(structure.fractions().quotient(&denominator, &numerator))
    } else {
        None
    }
}

pub fn height<E, S: Structure<E>>(structure: &S, a: &E) -> Option<f64> {
    if const { matches!(S::KIND, Kind::Integers | Kind::Rationals) } {
        let [numerator, denominator] = structure.to_fraction(a);
        Some(numerator.log2().max(0.0) + denominator.log2())
    } else {
        None
    }
}

/// Rough, since the sparse loops of most of these rings run on the engines' own elements.
pub fn convolution_cost<E, S: Structure<E>>(_: &S) -> Option<f64> {
    (S::KIND.is_number_domain() || matches!(S::KIND, Kind::IntegersMod | Kind::Extension)).then_some(100.0)
}

pub fn convolve<R: Ring, S: Structure<R::Elem>>(
    ring: &R,
    structure: &S,
    operands: [&[R::Elem]; 2],
    context: &Context,
) -> Vec<R::Elem> {
    let shorter = operands[0].len().min(operands[1].len());
    let product = if shorter < NUMBERS_LENGTH {
        None
    } else if const { S::KIND.is(Kind::Integers) } {
        over_integers(structure, operands, context)
    } else if const { S::KIND.is(Kind::Rationals) } {
        over_rationals(structure, operands, context)
    } else if const { S::KIND.has_residues() } {
        (shorter >= RESIDUES_LENGTH).then(|| over_residues(structure, operands, context)).flatten()
    } else if const { S::KIND.is(Kind::Extension) } {
        over_extension(ring, structure, operands, context)
    } else {
        None
    };
    product.unwrap_or_else(|| karatsuba(ring, operands[0], operands[1]))
}

/// Converts both operands, or one for a square, which the transforms know by its address.
fn converted<E, T, U>([a, b]: [&[E]; 2], convert: impl Fn(&[E]) -> T, multiply: impl FnOnce(&T, &T) -> U) -> U {
    let left = convert(a);
    let right = (!std::ptr::eq(a, b)).then(|| convert(b));
    multiply(&left, right.as_ref().unwrap_or(&left))
}

fn integer_product<E>(structure: &impl Structure<E>, operands: [&[E]; 2], context: &Context) -> Vec<Integer> {
    let convert = |operand: &[E]| Vec::from_iter(operand.iter().map(|c| structure.to_integer(c)));
    converted(operands, convert, |a, b| convolution::over_integers(a, b, context))
}

fn over_integers<E>(structure: &impl Structure<E>, operands: [&[E]; 2], context: &Context) -> Option<Vec<E>> {
    map_all(integer_product(structure, operands, context), |c| structure.from_integer(c))
}

fn over_rationals<E>(structure: &impl Structure<E>, operands: [&[E]; 2], context: &Context) -> Option<Vec<E>> {
    let clear = |operand: &[E]| {
        let fractions = Vec::from_iter(operand.iter().map(|c| structure.to_fraction(c)));
        crate::denominators::clear_if_related(fractions.iter().map(<[Integer; 2]>::each_ref))
    };
    let (numerators, denominator) = converted(operands, clear, |a, b| {
        let (a, b) = (a.as_ref()?, b.as_ref()?);
        Some((convolution::over_integers(&a.0, &b.0, context), &a.1 * &b.1))
    })?;
    map_all(numerators, |c| structure.from_fraction(crate::denominators::cancel(c, &denominator)))
}

fn over_residues<E, S: Structure<E>>(structure: &S, operands: [&[E]; 2], context: &Context) -> Option<Vec<E>> {
    let modulus = structure.characteristic()?;
    if let Some(word) = modulus.to_u64() {
        let kernel = Modulus::new(word)?;
        let convert = |operand: &[E]| Vec::from_iter(operand.iter().map(|c| structure.to_word(c)));
        let product = converted(operands, convert, |a, b| kernel.convolve(a, b, context.threads()));
        return Some(product.into_iter().map(|c| structure.from_limbs(&[c])).collect());
    }
    if S::FITS_WORD {
        return None;
    }
    match LongModulus::new(&modulus.limbs()) {
        Some(kernel) => over_limbs(structure, &kernel, operands, context),
        None => {
            map_all(integer_product(structure, operands, context), |c| structure.from_integer(c.rem_euclid(&modulus)))
        }
    }
}

fn over_limbs<E>(
    structure: &impl Structure<E>,
    kernel: &LongModulus,
    [a, b]: [&[E]; 2],
    context: &Context,
) -> Option<Vec<E>> {
    if !kernel.convolution_pays(a.len().min(b.len())) {
        return None;
    }
    let flatten = |operand: &[E]| {
        let mut flat = vec![0; operand.len() * kernel.width()];
        operand.iter().zip(flat.chunks_exact_mut(kernel.width())).for_each(|(c, limbs)| structure.to_limbs(c, limbs));
        flat
    };
    let len = a.len() + b.len() - 1;
    let product = converted([a, b], flatten, |a, b| kernel.convolve(a, b, 0..len, context.threads()));
    Some(product.chunks_exact(kernel.width()).map(|limbs| structure.from_limbs(limbs)).collect())
}

/// By Kronecker substitution. Each coefficient of the product is `low + high * x^k`, which the ring itself reduces.
fn over_extension<R: Ring>(
    ring: &R,
    structure: &impl Structure<R::Elem>,
    operands: [&[R::Elem]; 2],
    context: &Context,
) -> Option<Vec<R::Elem>> {
    let shorter = operands[0].len().min(operands[1].len());
    if shorter < EXTENSION_LENGTH_PER_DEGREE {
        return None;
    }
    let (prime, modulus) = (structure.characteristic()?, structure.defining_polynomial());
    let degree = modulus.len().checked_sub(1).filter(|&degree| degree > 0)?;
    if shorter < EXTENSION_LENGTH_PER_DEGREE * degree {
        return None;
    }

    let spread = |operand: &[R::Elem]| {
        let mut spread = vec![Integer::ZERO; 2 * degree * operand.len()];
        for (slot, coordinates) in spread.chunks_mut(2 * degree).zip(structure.to_coordinates(operand).chunks(degree)) {
            slot[..degree].clone_from_slice(coordinates);
        }
        spread
    };
    let mut product = converted(operands, spread, |a, b| convolution::over_integers(a, b, context));
    product.truncate(2 * degree * (operands[0].len() + operands[1].len() - 1));
    product.iter_mut().for_each(|c| *c = c.rem_euclid(&prime));

    let top_power = ring.neg(&structure.from_coordinates(&modulus[..degree]).pop()?);
    let halves = structure.from_coordinates(&product);
    Some(halves.chunks(2).map(|half| ring.add(&half[0], &ring.mul(&half[1], &top_power))).collect())
}
