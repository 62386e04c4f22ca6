//! Residue rings of several limbs: the laws, and their products on both sides of each threshold.

use monic_core::{FiniteField, Ring, Rng, laws};
use monic_domains::{BigPrimeField, Integer, Integers, IntegersMod, MontgomeryField};

fn below_power(bits: u64, distance: i64) -> Integer {
    (Integer::ONE << bits) - distance
}

/// Against the products over the integers.
fn products_agree<R: Ring>(ring: &R, modulus: &Integer) {
    // From this side on, square matrices go through the transform primes; polynomials do before three times that length.
    let side = (100 / modulus.limbs().len()).max(5);
    let rng = &mut Rng::new(1);
    let mut numbers = |len: usize| Vec::from_iter((0..len).map(|_| rng.integer_below(modulus)));
    let images = |list: &[Integer]| Vec::from_iter(list.iter().map(|n| ring.integer(n)));
    for [left, right] in [[1, 9], [7, 24], [3 * side, 3 * side + 2]] {
        let [a, b] = [numbers(left), numbers(right)];
        let mut product = images(&Integers.convolve(&a, &b));
        assert_eq!(ring.convolve(&images(&a), &images(&b)), product);
        let image = images(&a);
        assert_eq!(ring.convolve(&image, &image), images(&Integers.convolve(&a, &a)));
        product.resize(left + right + 2, ring.zero());
        for range in [left..right, 1..left + right + 2] {
            assert_eq!(ring.convolve_range(&images(&a), &images(&b), range.clone()), product[range]);
        }
    }
    for [rows, inner, columns] in [[3, 5, 2], [2, 1, 0], [side, side + 1, side]] {
        let [a, b] = [numbers(rows * inner), numbers(inner * columns)];
        let product = if columns == 0 { Vec::new() } else { images(&Integers.mat_mul(&a, &b, inner)) };
        assert_eq!(ring.mat_mul(&images(&a), &images(&b), inner), product);
    }
}

fn is_the_prime_field<const N: usize>(prime: Integer) {
    let field = MontgomeryField::<N>::new(&prime).unwrap();
    laws::finite_field(&field);
    products_agree(&field, &prime);
    assert_eq!(field.index(&field.integer(&-(prime.pow(7) + 5))), prime - 5);
}

#[test]
fn montgomery_fields_are_the_prime_fields() {
    is_the_prime_field::<2>(below_power(128, 159));
    is_the_prime_field::<4>(below_power(192, 237));
    is_the_prime_field::<4>(below_power(256, 189));
    is_the_prime_field::<6>(below_power(383, 187));
    assert!([below_power(64, 59), below_power(130, 5)].iter().all(|p| MontgomeryField::<2>::new(p).is_none()));
}

#[test]
fn residue_rings_multiply_as_the_integers_do() {
    for prime in [below_power(255, 19), below_power(521, 1)] {
        products_agree(&BigPrimeField::new(&prime).unwrap(), &prime);
    }
    for modulus in [below_power(400, 0), below_power(400, 1), below_power(1600, 1)] {
        products_agree(&IntegersMod::new(&modulus).unwrap(), &modulus);
    }
}
