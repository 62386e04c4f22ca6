//! Arithmetic modulo several limbs, against long division.

use crate::batches::{LimbBatch, RowBatch};
use crate::lanes::Isa;
use crate::montgomery::Montgomery;
use crate::{LongModulus, limbs};
use quickcheck::{Arbitrary, Gen};

/// Odd moduli of `len` limbs, whose top limbs are small, on both sides of half a word, and full.
fn moduli(source: &mut Gen, len: usize) -> Vec<Vec<u64>> {
    let with_top = |top: u64| (1..len).map(|_| u64::arbitrary(source) | 1).chain([top]).collect();
    let mut moduli = Vec::from([1, u32::MAX.into(), 1 << 32, 0x3064_4e72_e131_a029, 1 << 63].map(with_top));
    moduli.push(vec![u64::MAX; len]);
    moduli
}

/// The remainder, in as many limbs as the modulus has.
fn remainder(number: &[u64], modulus: &[u64]) -> Vec<u64> {
    let shift = modulus[modulus.len() - 1].leading_zeros();
    let [mut rest, mut divisor] = [[number, &vec![0; modulus.len()]].concat(), modulus.to_vec()];
    limbs::shift_left(&mut rest, shift);
    limbs::shift_left(&mut divisor, shift);
    limbs::div_schoolbook(&mut rest, &divisor);
    rest.truncate(modulus.len());
    limbs::shift_right(&mut rest, shift);
    rest
}

fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>, modulus: &[u64]) -> Vec<u64> {
    let mut sum = vec![0; 2 * modulus.len() + 1];
    for (a, b) in pairs {
        let mut product = vec![0; 2 * modulus.len()];
        limbs::mul_schoolbook(&mut product, &a[..modulus.len()], &b[..modulus.len()]);
        limbs::add(&mut sum, &product);
    }
    remainder(&sum, modulus)
}

/// A flat list of random residues, a quarter of them the largest one.
fn residues(source: &mut Gen, modulus: &[u64], count: usize) -> Vec<u64> {
    let residue = |_| match u8::arbitrary(source) {
        ..64 => [&[modulus[0] - 1], &modulus[1..]].concat(),
        _ => remainder(&Vec::from_iter(modulus.iter().map(|_| u64::arbitrary(source))), modulus),
    };
    (0..count).flat_map(residue).collect()
}

fn montgomery_matches_long_division<const N: usize>(source: &mut Gen, modulus: &[u64]) {
    let (m, len) = (Montgomery::<N>::new(modulus).unwrap(), modulus.len());
    let [a, b] = [(); 2].map(|()| residues(source, modulus, 40));
    let [x, y] = [&a, &b].map(|list| Vec::from_iter(list.chunks(len).map(|residue| m.enter(residue))));
    for (i, (a_i, b_i)) in a.chunks(len).zip(b.chunks(len)).enumerate() {
        let mut sum = [a_i, &[0]].concat();
        limbs::add(&mut sum, b_i);
        assert_eq!(m.leave(&m.add(&x[i], &y[i]))[..len], remainder(&sum, modulus));
        assert_eq!(m.sub(&m.add(&x[i], &y[i]), &y[i]), x[i]);
        assert_eq!(m.leave(&m.mul(&x[i], &y[i]))[..len], sum_of_products([(a_i, b_i)].into_iter(), modulus));
        let dot = m.sum_of_products(x.iter().zip(&y).take(i));
        assert_eq!(m.leave(&dot)[..len], sum_of_products(a.chunks(len).zip(b.chunks(len)).take(i), modulus));
        let is_unit = |inverse: [u64; N]| m.mul(&inverse, &x[i]) == m.one();
        assert!(m.inverse(&x[i]).is_none_or(is_unit));
    }
    assert_eq!(m.leave(&m.enter(&[u64::MAX; N]))[..len], remainder(&[u64::MAX; N], modulus));

    let dot = m.sum_of_products(x.iter().zip(&y));
    for isa in Isa::available() {
        let mut batch = LimbBatch::on(isa, &m, 2);
        batch.set(3, &[1], &[y[0]]);
        let mut want = [[0; N], [0; N], [0; N], y[0]];
        // More products than a column holds at once, with the largest in one lane.
        let (largest, repeats) = (m.neg(&m.leave(&m.one())), 16);
        for (x, y) in x.iter().zip(&y).cycle().take(repeats * x.len()) {
            let weights = [*x, m.neg(x), m.neg(&largest), [0; N]];
            for entry in [*y, largest] {
                batch.subtract(&weights, &[1], &[entry]);
                want = std::array::from_fn(|lane| m.sub(&want[lane], &m.mul(&weights[lane], &entry)));
            }
        }
        assert_eq!([0, 1, 1].map(|column| batch.take(column)), [None, Some(want), None]);
    }

    let long = LongModulus::montgomery(modulus, N).unwrap();
    assert_eq!(long.mat_mul(x.as_flattened(), y.as_flattened(), x.len()), dot);
}

#[test]
fn montgomery_forms_match_long_division() {
    let source = &mut Gen::from_size_and_seed(100, 1);
    for modulus in moduli(source, 2) {
        montgomery_matches_long_division::<2>(source, &modulus);
        montgomery_matches_long_division::<4>(source, &modulus);
    }
    for modulus in [3, 4].map(|len| moduli(source, len)).concat() {
        montgomery_matches_long_division::<4>(source, &modulus);
    }
    for modulus in [5, 6].map(|len| moduli(source, len)).concat() {
        montgomery_matches_long_division::<6>(source, &modulus);
    }
    for unfit in [&[][..], &[1], &[4, 1], &[1, 1, 1]] {
        assert_eq!(Montgomery::<2>::new(unfit), None);
    }
}

#[test]
fn all_but_zero_has_an_inverse_modulo_a_prime() {
    let source = &mut Gen::from_size_and_seed(100, 3);
    let (max, half) = (u64::MAX, u64::MAX >> 1);
    for prime in [&[13, 1][..], &[max, half], &[max - 18, max, max, half], &[max - 188, max, max, max]] {
        let m = Montgomery::<4>::new(prime).unwrap();
        let random = residues(source, prime, 300);
        let small = (1..40).map(|word| [word, 0, 0, 0]);
        let powers = (0..limbs::bits(prime)).map(|bit| std::array::from_fn(|i| u64::from(i == bit / 64) << (bit % 64)));
        for a in random.chunks(prime.len()).map(|residue| m.enter(residue)).chain(small).chain(powers) {
            for a in [a, m.neg(&a)] {
                assert_eq!(m.inverse(&a).map(|inverse| m.mul(&inverse, &a)), Some(m.one()));
            }
        }
        assert_eq!(m.inverse(&[0; 4]), None);
    }
    assert_eq!(Montgomery::<2>::new(&[max, max]).unwrap().inverse(&[max, 0]), None);
}

#[test]
fn long_products_match_long_division() {
    let source = &mut Gen::from_size_and_seed(100, 2);
    let mut all = [2, 4].map(|len| moduli(source, len)).concat();
    all.extend([vec![u64::MAX; 7], vec![u64::MAX; 24]]);
    for (isa, modulus) in Isa::available().into_iter().flat_map(|isa| all.iter().map(move |modulus| (isa, modulus))) {
        let (long, width) = (LongModulus::on(isa, modulus, None).unwrap(), modulus.len());
        let [a, b] = [60, 24].map(|len| residues(source, modulus, len));
        let coefficient = |k: usize| {
            let pairs = a.chunks(width).take(k + 1).enumerate();
            sum_of_products(pairs.filter_map(|(i, x)| Some((x, b.chunks(width).nth(k - i)?))), modulus)
        };
        let product: Vec<u64> = (0..90).flat_map(coefficient).collect();
        for range in [0..90, 24..60, 85..90] {
            assert_eq!(long.convolve(&a, &b, range.clone(), 1), product[range.start * width..range.end * width]);
        }
        let transform = long.transform(83, 24);
        let stored = transform.inverse(&[(&transform.forward(&a), &transform.forward(&b))], 3..83);
        assert_eq!(stored, product[3 * width..83 * width]);

        let entry = |at: usize| {
            sum_of_products(a.chunks(width).skip(at / 4 * 6).zip(b.chunks(width).skip(at % 4).step_by(4)), modulus)
        };
        assert_eq!(long.mat_mul(&a, &b, 6), Vec::from_iter((0..40).flat_map(entry)));
    }
    assert!([&[3][..], &[2, 1], &[1; 25]].iter().all(|unfit| LongModulus::new(unfit).is_none()));
}

#[test]
fn the_largest_sums_fit_the_primes_on_any_number_of_threads() {
    // With 1024 summands, these sizes lie on both sides of a further prime.
    for modulus in [[u64::MAX, (1 << 53) - 1], [u64::MAX, (1 << 54) - 1]] {
        let minus_ones = [modulus[0] - 1, modulus[1]].repeat(1024);
        let square = Vec::from_iter((1..=1024).chain((0..1024).rev()).flat_map(|count| [count, 0]));
        let long = LongModulus::new(&modulus).unwrap();
        assert_eq!(long.convolve(&minus_ones, &minus_ones, 0..2048, 1), square);
        let longer = minus_ones.repeat(3);
        assert_eq!(long.convolve(&longer, &minus_ones, 0..4095, 3), long.convolve(&minus_ones, &longer, 0..4095, 1));
    }
}
