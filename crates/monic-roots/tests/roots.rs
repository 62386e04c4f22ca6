//! Roots against Sturm's theorem, against each other, and against known values.

use monic_core::{Context, Integer, Ring, Rng};
use monic_dense::{DensePoly, DenseRing};
use monic_domains::{Integers, Rational, Rationals};
use monic_roots::{Root, Roots};
use quickcheck::{Gen, QuickCheck};

type Poly = DensePoly<Integers>;

fn x() -> Poly {
    DenseRing::new(Integers, "x").generator()
}

fn texts(roots: Vec<(Root, u64)>, digits: usize) -> Vec<String> {
    roots.iter().map(|(root, k)| format!("{} {k}", root.to_decimal(digits).unwrap())).collect()
}

/// Products with repeated factors, clusters and roots of very different sizes.
fn sample(rng: &mut Rng) -> Poly {
    (0..1 + rng.below(3)).fold(x().ring().one(), |product, _| {
        let (degree, bits) = (1 + rng.below(5), 1 + rng.below(40));
        let mut coefficient = |_| Integer::from((rng.word() as i64) >> (63 - rng.below(bits)));
        let factor = Poly::new(&Integers, (0..degree).map(&mut coefficient).chain([Integer::from(3)]).collect());
        product
            * match rng.below(5) {
                0 => factor.pow(2).unwrap(),
                1 => factor.pow(2 + rng.below(2)).unwrap().scale(&(Integer::ONE << rng.below(300))) - 1,
                2 => factor.compose(&(x() * x())).unwrap(),
                _ => factor,
            }
    })
}

#[test]
fn every_method_finds_the_same_roots() {
    fn law(seed: u64) -> bool {
        let f = sample(&mut Rng::new(seed));
        let (real, all, sturm) = (f.real_roots().unwrap(), f.complex_roots().unwrap(), f.sturm_sequence().unwrap());
        assert_eq!(all.iter().map(|root| root.1).sum::<u64>(), f.degree().unwrap() as u64);
        assert_eq!(real.len(), sturm.variations_at_negative_infinity() - sturm.variations_at_infinity());
        for (root, _) in &real {
            let [low, high] = root.real_bounds();
            assert!(root.as_rational().is_some() || sturm.variations_at(&low) - sturm.variations_at(&high) == 1);
        }
        let [mut low, mut high] = [Rational::ZERO, Rational::ZERO];
        for (mut root, multiplicity) in all.clone() {
            root.refine(300).unwrap();
            let [least, most] = root.real_bounds().map(|end| end * multiplicity as i64);
            (low, high) = (low + least, high + most);
        }
        let [.., second, lead] = f.coefficients() else { unreachable!() };
        assert!((low..=high).contains(&Rational::new(-second, lead).unwrap()), "the roots sum to a coefficient");
        texts(all[..real.len()].to_vec(), 40) == texts(real, 40)
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 7)).tests(30).quickcheck(law as fn(u64) -> bool);
}

#[test]
fn rational_roots_are_exact_and_decimals_are_rounded() {
    let f = (10 * x() + 31).pow(3).unwrap() * (100 * x() - 623) * x() * (3 * x() - 2) * (x() * x() - 2);
    assert_eq!(texts(f.real_roots().unwrap(), 5), ["-3.1 3", "-1.4142 1", "0 1", "0.66667 1", "1.4142 1", "6.23 1"]);
    assert_eq!(f.count_real_roots(Rational::ZERO..), Ok(4));
    assert_eq!(f.count_real_roots(Rational::ONE..Rational::new(623, 100).unwrap()), Ok(1));
    let power = Integer::from(10).pow(40);
    let extremes = (x().scale(&power) - 25) * (x() * x() - x().ring().constant(power.pow(2) * 99_999));
    assert_eq!(texts(extremes.real_roots().unwrap(), 3), ["-3.16e42 1", "2.5e-39 1", "3.16e42 1"]);
    assert_eq!(texts((x() * x() - 99_999_999).real_roots().unwrap(), 5)[1], "10000 1");
    assert!(x().ring().zero().real_roots().is_err() && x().ring().int(5).complex_roots().unwrap().is_empty());
}

#[test]
fn complex_roots_keep_a_fixed_order_and_exact_zeros() {
    let f = (x().pow(4).unwrap() + 5 * x() * x() + 5) * (x() * x() + x() + 1) * (x() - 4);
    let expected = ["4", "-0.500 - 0.866*I", "-0.500 + 0.866*I", "-1.18*I", "1.18*I", "-1.90*I", "1.90*I"];
    assert_eq!(texts(f.complex_roots().unwrap(), 3), expected.map(|text| format!("{text} 1")));
    let tied = f.taylor_shift(&7.into()).complex_roots().unwrap();
    assert_eq!(texts(tied, 2)[3..], ["-7.0 - 1.2*I 1", "-7.0 + 1.2*I 1", "-7.0 - 1.9*I 1", "-7.0 + 1.9*I 1"]);
    let nearly = (x() * x() + 1).scale(&Integer::from(10).pow(60)) + 4 * x();
    assert_eq!(texts(nearly.complex_roots().unwrap(), 2)[1], "-2.0e-60 + 1.0*I 1");
}

#[test]
fn clusters_and_high_degrees_are_resolved() {
    let mignotte = x().pow(60).unwrap() - 2 * (1_000_003 * x() - 1).pow(2).unwrap();
    let real = mignotte.real_roots().unwrap();
    assert_eq!(real.len(), 4);
    assert_eq!(texts(mignotte.complex_roots().unwrap(), 200)[..4], texts(real, 200));
    let wilkinson = (1..=70).fold(x().ring().one(), |f, k| f * (x() - k)) - 1;
    assert_eq!(wilkinson.real_roots_with(&Context::new().with_threads(2)).unwrap().len(), 70);
    assert_eq!(texts((x().pow(1001).unwrap() - 2).real_roots().unwrap(), 8), ["1.0006927 1"]);
    let digits = (x() * x() - 2).real_roots().unwrap()[1].0.to_decimal(10_000).unwrap().replace('.', "");
    assert_eq!(digits.parse(), Ok(((Integer::from(10).pow(2 * 9999) * 8i64).sqrt().unwrap() + 1i64) >> 1));
}

#[test]
fn roots_of_very_different_sizes_are_parted() {
    fn law(seed: u64) -> bool {
        let rng = &mut Rng::new(seed);
        let mut coefficient = |_| Integer::from(rng.below(9) as i64 * 2 - 9) << (rng.below(6) * rng.below(12));
        let f = Poly::new(&Integers, (0..9).map(&mut coefficient).collect());
        let (real, sturm) = (f.real_roots().unwrap(), f.sturm_sequence().unwrap());
        let is_isolated =
            |[low, high]: [Rational; 2]| low == high || sturm.variations_at(&low) - sturm.variations_at(&high) == 1;
        real.len() == sturm.variations_at_negative_infinity() - sturm.variations_at_infinity()
            && real.iter().all(|root| is_isolated(root.0.real_bounds()))
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 8)).tests(300).quickcheck(law as fn(u64) -> bool);
}

#[test]
fn sturm_sequences_and_bounds() {
    let x = DenseRing::new(Rationals, "x").generator();
    let f = 3 * (&x * &x - 1) * (&x - 1);
    assert_eq!(format!("{:?}", f.sturm_sequence().unwrap().polynomials()), "[3*x^2 - 3, 6*x, 3]");
    let [low, high] = (&x * (&x - 1000) * (50 * &x - 1)).root_bounds().unwrap();
    assert!(
        low < Rational::new(1, 50).unwrap()
            && low > Rational::new(1, 400).unwrap()
            && high > 1000.into()
            && high < 8000.into()
    );
}
