//! `Integer` against `num-bigint`, at sizes on both sides of every threshold.

use monic_integer::{Integer, chinese_remainder, convolve, rational_reconstruction};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use quickcheck::{Arbitrary, Gen};

const BITS: [u64; 20] =
    [0, 1, 31, 63, 64, 65, 125, 126, 127, 128, 129, 200, 400, 2200, 2350, 5600, 5800, 9000, 17000, 42000];

/// Limbs are often all zeros or all ones, to provoke long carries.
fn random(source: &mut Gen, bits: u64) -> Integer {
    let limb = |_| match u8::arbitrary(source) {
        ..40 => 0,
        40..80 => u64::MAX,
        _ => u64::arbitrary(source),
    };
    let mut limbs: Vec<u64> = (0..=bits / 64).map(limb).collect();
    limbs[bits as usize / 64] |= 1 << 63;
    let size = Integer::from_limbs(false, &limbs) >> (64 - bits % 64);
    if bool::arbitrary(source) { -size } else { size }
}

fn pairs(seed: u64, rounds: usize) -> Vec<(Integer, Integer)> {
    let source = &mut Gen::from_size_and_seed(100, seed);
    let sizes = BITS.into_iter().flat_map(|a| BITS.map(|b| (a, b)));
    sizes
        .flat_map(|(a, b)| vec![(a, b); if a + b < 1000 { rounds } else { 1 }])
        .map(|(a, b)| (random(source, a), random(source, b)))
        .collect()
}

#[test]
fn arithmetic_agrees() {
    for (a, b) in pairs(1, 20) {
        let (x, y) = (BigInt::from(&a), BigInt::from(&b));
        assert_eq!(&a + &b, Integer::from(&x + &y));
        assert_eq!(&a - &b, Integer::from(&x - &y));
        assert_eq!(&a * &b, Integer::from(&x * &y));
        assert_eq!(a.clone() * &b, Integer::from(&x * &y));
        assert_eq!(&a * &a, Integer::from(&x * &x));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        let (shift, mut fused) = (b.bits() / 3, a.clone());
        assert_eq!((&a << shift, &a >> shift), ((&x << shift).into(), (&x >> shift).into()));
        fused.sub_mul(&b, &a);
        fused.add_mul(&b, &b);
        assert_eq!(fused, Integer::from(&x - &x * &y + &y * &y));
        if !b.is_zero() {
            assert_eq!(a.div_rem(&b), ((&x / &y).into(), (&x % &y).into()));
            assert_eq!((&a * &b).div_exact(&b), Some(a.clone()));
            assert_eq!(a.div_exact(&b).is_some(), (&a % &b).is_zero());
            assert_eq!(num_integer::Integer::div_floor(&a, &b), Integer::from(num_integer::Integer::div_floor(&x, &y)));
        }
    }
}

#[test]
fn text_and_primitives_agree() {
    for (a, _) in pairs(2, 2) {
        let x = BigInt::from(&a);
        assert_eq!(a.to_string(), x.to_string());
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        assert_eq!((a.to_i64(), a.to_i128(), Some(a.to_f64())), (x.to_i64(), x.to_i128(), x.to_f64()));
    }
    assert_eq!(Integer::from(10).pow(2000).to_string(), format!("1{}", "0".repeat(2000)));
    assert!(["", "-", "1 ", "--1", "٣"].iter().all(|text| text.parse::<Integer>().is_err()));
}

#[test]
fn gcd_divides_and_is_a_combination() {
    for (a, b) in pairs(3, 10) {
        let common = (&a >> (a.bits() / 2)) + 1i64;
        let (a, b) = (a * &common, b * &common);
        let (gcd, s, t) = a.extended_gcd(&b);
        assert_eq!(gcd, a.gcd(&b));
        assert_eq!(gcd, s * &a + t * &b);
        assert!(!gcd.is_negative() && [a, b].iter().all(|x| x.is_zero() || x.div_exact(&gcd).is_some()));
    }
}

#[test]
fn roots_are_rounded_down() {
    for (a, b) in pairs(4, 2).into_iter().step_by(3) {
        let (a, n) = (a.abs(), 2 + b.bits() % 7);
        let root = a.nth_root(n).unwrap();
        assert!(root.pow(n) <= a && a < (&root + 1i64).pow(n));
        assert_eq!(root.pow(n).nth_root(n), Some(root));
    }
}

#[test]
fn residues_determine_numbers_and_fractions() {
    let pair = |a: i64, m: i64| (Integer::from(a), Integer::from(m));
    assert_eq!(chinese_remainder(&[pair(2, 3), pair(3, 10), pair(-1, 4)]), Some(pair(23, 60)));
    assert_eq!(chinese_remainder(&[pair(0, 2), pair(1, 4)]), None);
    for (a, b) in pairs(5, 3).into_iter().filter(|(_, b)| !b.is_zero()).step_by(3) {
        let (a, b) = (&a / a.gcd(&b), (&b / a.gcd(&b)).abs());
        let modulus = a.abs().max(b.clone()).pow(2) * &b * 2i64 + 1i64;
        let residue = &a * b.inverse_mod(&modulus).unwrap();
        assert_eq!(rational_reconstruction(&residue, &modulus), Some((a, b)));
    }
}

#[test]
fn convolution_matches_the_schoolbook_product() {
    let source = &mut Gen::from_size_and_seed(100, 6);
    let sizes = [0, 1, 21, 22, 46, 47, 63, 64, 71, 72, 96, 97, 121, 126, 127, 300, 2000];
    for (left, right) in sizes.into_iter().flat_map(|a| sizes.map(|b| (a, b))) {
        let [a, b] =
            [(left, 13), (right, 16)].map(|(bits, len)| (0..len).map(|_| random(source, bits)).collect::<Vec<_>>());
        for (a, b) in
            [(&a, &b), (&b, &b), (&vec![(Integer::ONE << left) - 1; 16], &vec![1 - (Integer::ONE << right); 16])]
        {
            let mut expected = vec![Integer::ZERO; a.len() + b.len() - 1];
            a.iter()
                .enumerate()
                .for_each(|(i, a)| expected[i..].iter_mut().zip(b).for_each(|(sum, b)| sum.add_mul(a, b)));
            assert_eq!(convolve(a, b, 1), expected, "{left} {right}");
        }
    }
}

#[test]
fn threads_change_no_convolution() {
    let source = &mut Gen::from_size_and_seed(100, 7);
    for (bits, len) in [(40, 17_000), (900, 1100)] {
        let [a, b] = [len, len + 70].map(|len| (0..len).map(|_| random(source, bits)).collect::<Vec<_>>());
        for b in [&a, &b] {
            assert!(convolve(&a, b, 3) == convolve(&a, b, 1));
        }
    }
}

#[test]
fn long_convolutions_commute_with_evaluation() {
    let (source, p) = (&mut Gen::from_size_and_seed(100, 8), (Integer::ONE << 89) - 1);
    let value = |f: &[Integer]| f.iter().rev().fold(Integer::ZERO, |sum, c| (sum * 1_000_003 + c) % &p);
    // Both sides of the choice between digits and many primes, and of the last prime.
    for bits in [[130, 130], [150, 400], [1, 900], [700, 700], [1592, 1593], [1593, 1593], [1594, 1594], [3100, 50]] {
        for lens in [[20, 45], [200, 333]] {
            let [a, b] = [0, 1].map(|i| (0..lens[i]).map(|_| random(source, bits[i])).collect::<Vec<_>>());
            for b in [&a, &b] {
                assert!(((value(&convolve(&a, b, 1)) - value(&a) * value(b)) % &p).is_zero(), "{bits:?} {lens:?}");
            }
        }
    }
}

#[test]
fn ratios_match_a_product_and_a_division() {
    let source = &mut Gen::from_size_and_seed(100, 9);
    for round in 0..3000 {
        let [a, gain, loss] = [round % 700, [1, 9, 64, 65][round as usize % 4], [1, 5, 63, 64, 70][round as usize % 5]]
            .map(|bits| random(source, bits));
        for a in [&a * &loss, a] {
            let (quotient, rest) = (&a * &gain).div_rem(&loss);
            assert_eq!(a.times_ratio(&gain, &loss), rest.is_zero().then_some(quotient));
        }
    }
}
