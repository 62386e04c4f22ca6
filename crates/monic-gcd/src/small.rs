//! Proofs that the gcd of two short polynomials lacks some or all variables, for the many calls that are small.
//!
//! Scaling one variable by `t` at a random point gives an image in `t`. If the first operand's image keeps both its
//! ends, so does that of any factor; coprime images then show that the variable's exponent is constant in the gcd.

use monic_core::structure::description::Kind;
use monic_core::{Context, Ring, Rng, Structure};
use monic_dense::slices;
use monic_domains::PrimeField64;
use monic_kernels::Modulus;
use monic_sparse::{Driver, MonomialOrder, SparsePoly};
use smallvec::SmallVec;

const MAX_TERMS: usize = 40;
const MAX_VARIABLES: usize = 8;
/// A bit for each of them.
const ALL: u8 = u8::MAX;
const MAX_DEGREE: u64 = 31;
const PRIME: Modulus = Modulus::new((1 << 31) - 1).expect("it is above one");

/// Residues, and their exponents.
type Terms = SmallVec<[(u64, [u8; MAX_VARIABLES]); MAX_TERMS]>;

/// `false` also where the proof does not apply, or has bad luck.
pub fn share_only_a_term<R: Ring, O: MonomialOrder, D: Driver<R>>(
    operands: [&SparsePoly<R, O, D>; 2],
    context: &Context,
) -> bool {
    absent_variables(operands, false, context) == ALL
}

/// The variables that the gcd is shown to hold only in a common term, as bits. Unless it `goes_on`, the search ends at
/// the first that is not.
pub fn absent_variables<R: Ring, O: MonomialOrder, D: Driver<R>>(
    operands: [&SparsePoly<R, O, D>; 2],
    goes_on: bool,
    context: &Context,
) -> u8 {
    absent_by_structure(&operands[0].base().structure(), operands, goes_on, context)
}

fn absent_by_structure<R: Ring, S: Structure<R::Elem>, O: MonomialOrder, D: Driver<R>>(
    structure: &S,
    operands: [&SparsePoly<R, O, D>; 2],
    goes_on: bool,
    context: &Context,
) -> u8 {
    if const { !S::KIND.is_number_domain() } {
        return 0;
    }
    let arity = operands[0].ring().arity();
    if arity > MAX_VARIABLES || operands.iter().any(|f| !(1..=MAX_TERMS).contains(&f.term_count())) {
        return 0;
    }
    let own_prime = || Modulus::new(structure.characteristic()?.to_u64()?);
    let Some(modulus) = (if S::KIND == Kind::PrimeField { own_prime() } else { Some(PRIME) }) else { return 0 };
    let mut fits = true;
    let mut terms = [Terms::new(), Terms::new()];
    for (f, terms) in operands.into_iter().zip(&mut terms) {
        f.scan(|coefficient, exponents| {
            let mut short = [0; MAX_VARIABLES];
            short.iter_mut().zip(exponents).for_each(|(short, &exponent)| *short = exponent as u8);
            fits &= exponents.iter().all(|&exponent| exponent <= MAX_DEGREE);
            let residue = if S::KIND == Kind::PrimeField {
                structure.to_word(coefficient)
            } else {
                let [numerator, denominator] = structure.to_fraction(coefficient);
                fits &= denominator.is_one();
                numerator.residue(&PRIME)
            };
            terms.push((residue, short));
        });
    }
    if !fits {
        return 0;
    }
    coprime_images(&PrimeField64::from_kernel(modulus), &mut terms, arity, goes_on, &mut context.rng())
}

fn coprime_images(field: &PrimeField64, operands: &mut [Terms; 2], arity: usize, goes_on: bool, rng: &mut Rng) -> u8 {
    for variable in 0..arity {
        let (mut powers, mut known) = ([1; MAX_DEGREE as usize + 1], 0);
        let x = 1 + rng.below(field.modulus() - 1);
        for (value, exponents) in operands.iter_mut().flatten() {
            while known < usize::from(exponents[variable]) {
                (powers[known + 1], known) = (field.mul(&powers[known], &x), known + 1);
            }
            field.mul_assign(value, &powers[usize::from(exponents[variable])]);
        }
    }
    let (mut images, mut absent) = ([(); 2].map(|()| Vec::with_capacity(MAX_DEGREE as usize + 1)), ALL);
    for variable in 0..arity {
        let mut has_lone_term = false;
        for (terms, image) in operands.iter().zip(&mut images) {
            let (low, high) = terms
                .iter()
                .fold((u8::MAX, 0), |(low, high), term| (low.min(term.1[variable]), high.max(term.1[variable])));
            let mut counts = [0u8; MAX_DEGREE as usize + 1];
            image.clear();
            image.resize(usize::from(high - low) + 1, 0);
            for (value, exponents) in terms {
                field.add_assign(&mut image[usize::from(exponents[variable] - low)], value);
                counts[usize::from(exponents[variable])] += 1;
            }
            has_lone_term |= counts.contains(&1);
        }
        let [a, b] = &mut images;
        let keeps_ends = a[0] != 0 && a[a.len() - 1] != 0;
        slices::trim(field, b);
        while keeps_ends && b.len() > 1 {
            slices::pseudo_divide(field, a, b, drop);
            std::mem::swap(a, b);
        }
        if !keeps_ends || b.is_empty() && a.len() > 1 {
            if !goes_on {
                return 0;
            }
            absent ^= 1 << variable;
        } else if has_lone_term {
            // The gcd divides each coefficient in this variable, and one of those is a term.
            return ALL;
        }
    }
    absent
}
