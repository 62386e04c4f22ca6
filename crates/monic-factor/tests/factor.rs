//! Factorizations multiply back, are unique, and match what is known.

use monic_core::{Context, Error, FiniteField, Ring, Rng};
use monic_dense::{DensePoly, DenseRing, ExtensionField};
use monic_domains::{BigPrimeField, Integer, Integers, PrimeField32, PrimeField64, Rational, Rationals};
use monic_factor::{Factor, FactorCoefficients};
use monic_gcd::{Gcd, Resultant};
use monic_sparse::{SparsePoly, SparseRing, Term};
use quickcheck::{Gen, QuickCheck};

type Sample<'a, R> = &'a dyn Fn(&mut Rng) -> <R as Ring>::Elem;

fn check(tests: u64, property: fn(u64) -> bool) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(tests).quickcheck(property);
}

/// The factors of a product are those of its parts, under another seed and thread count.
fn factors_are_unique<R: FactorCoefficients>(base: R, seed: u64, sample: Sample<R>) -> bool {
    let rng = &mut Rng::new(seed);
    let (arity, degree, len) =
        [(1, 12, 8), (2, 3, 9), (2, 9, 3), (3, 2, 6), (4, 3, 3), (6, 2, 4)][rng.below(6) as usize];
    let ring = SparseRing::new(base, ["a", "b", "c", "d", "e", "f"].into_iter().take(arity));
    let (mut product, mut expected) = (ring.one(), Vec::<(SparsePoly<R>, u64)>::new());
    for multiplicity in [1, 1, 1 + rng.below(3)] {
        let term = |_| Term::new(sample(rng), (0..arity).map(|_| rng.below(degree + 1)).collect::<Vec<_>>());
        let part =
            Some(ring.polynomial((0..len).map(term)).unwrap()).filter(|f| !f.is_zero()).unwrap_or_else(|| ring.one());
        product *= part.pow(multiplicity).unwrap();
        for (factor, k) in part.factor().unwrap().factors {
            match expected.iter_mut().find(|known| known.0 == factor) {
                Some(known) => known.1 += k * multiplicity,
                None => expected.push((factor, k * multiplicity)),
            }
        }
    }
    let context = Context::new().with_seed(seed).with_threads(2);
    let (found, square_free) = (product.factor_with(&context).unwrap(), product.square_free().unwrap());
    let with_multiplicity = |k| found.factors.iter().filter(|f| f.1 == k).fold(ring.one(), |all, f| all * &f.0);
    found.factors.len() == expected.len()
        && expected.iter().all(|factor| found.factors.contains(factor))
        && square_free.factors.iter().all(|(part, k)| *part == with_multiplicity(*k))
        && square_free.factors.iter().fold(found.unit.clone(), |all, (part, k)| all * part.pow(*k).unwrap()) == product
}

fn over_finite<F: FiniteField + FactorCoefficients>(field: F, seed: u64) -> bool {
    factors_are_unique(field.clone(), seed, &|rng| field.random(rng))
}

#[test]
fn over_integers_and_rationals() {
    check(150, |seed| factors_are_unique(Integers, seed, &|rng| Integer::from(rng.below(5)) - 2));
    check(40, |seed| factors_are_unique(Integers, seed, &|rng| Integer::from(rng.word() >> rng.below(64)) - 9));
    check(20, |seed| {
        factors_are_unique(Rationals, seed, &|rng| Rational::new(rng.below(9), rng.below(4) + 1).unwrap())
    });
}

#[test]
fn over_finite_fields() {
    check(300, |seed| {
        over_finite(PrimeField64::new([2, 3, 5, 101, 65521, u64::MAX - 58][seed as usize % 6]).unwrap(), seed)
    });
    check(10, |seed| over_finite(PrimeField32::new(3).unwrap(), seed));
    check(10, |seed| over_finite(BigPrimeField::new((Integer::ONE << 89) - 1).unwrap(), seed));
    check(10, |seed| over_finite(ExtensionField::with_degree(PrimeField64::new(2).unwrap(), 2, "w").unwrap(), seed));
}

#[test]
fn univariate_factors_pass_the_irreducibility_test() {
    let rng = &mut Rng::new(1);
    for (p, degree) in
        [2, 3, 1_000_003].into_iter().flat_map(|p| [2, 7, 63, 64, 65, 200, 420].map(|degree| (p, degree)))
    {
        let field = PrimeField64::new(p).unwrap();
        let random = DensePoly::new(&field, (0..degree).map(|_| field.random(rng)).chain([1]).collect());
        for f in [random.ring().generator().pow(degree).unwrap() - 1, random] {
            let factors = f.factor().unwrap().factors;
            assert!(factors.iter().all(|(factor, _)| factor.is_irreducible()));
            assert_eq!(
                factors.iter().filter(|(factor, _)| factor.degree() == Some(1)).count(),
                f.roots().unwrap().len()
            );
            assert_eq!(factors.iter().fold(f.ring().one(), |all, (factor, k)| all * factor.pow(*k).unwrap()), f);
        }
    }
}

/// The minimal polynomial of the sum of the square roots, which splits into tiny factors modulo every prime.
fn swinnerton_dyer(squares: &[i64]) -> DensePoly<Integers> {
    let (_, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
    let adjoin = |f: SparsePoly<Integers>, &square: &i64| {
        f.substitute(&[(0, &x + &y)]).unwrap().resultant(&(&y * &y - square), 1).unwrap()
    };
    squares.iter().fold(x.clone(), adjoin).to_dense(0).unwrap()
}

#[test]
fn many_modular_factors_are_recombined() {
    let (a, b) = (swinnerton_dyer(&[2, 3, 5, 7, 11]), swinnerton_dyer(&[2, 3, 13, 17]).taylor_shift(&1.into()));
    let scaled = b.compose(&(b.ring().generator() * 1_000_003)).unwrap().primitive_part();
    assert_eq!((&a * &b * &scaled).factor().unwrap().factors, [(b, 1), (scaled, 1), (a, 1)]);
    let x = DenseRing::new(Integers, "x").generator();
    assert_eq!((1..=40).fold(x.ring().one(), |f, k| f * (3 * &x - k)).factor().unwrap().factors.len(), 40);
}

#[test]
fn special_forms_agree_with_their_shifts() {
    let x = DenseRing::new(Integers, "x").generator();
    let power = |n| x.pow(n).unwrap();
    let mirrored = (power(35) - 1).div_exact(&(&x - 1)).unwrap() * (power(2) + 3 * &x + 1);
    for f in [
        power(60) - 1,
        power(36) + 1,
        mirrored,
        power(12) + 4,
        power(18) - 8,
        power(8) - 16,
        power(24) - 10 * power(12) + 1,
        power(9) + 2,
    ] {
        let shifted = f.taylor_shift(&2.into()).factor().unwrap().factors;
        let factors = f.factor().unwrap().factors;
        assert!(
            factors.len() == shifted.len()
                && factors.iter().all(|(g, _)| shifted.contains(&(g.taylor_shift(&2.into()), 1))),
            "{f}"
        );
    }
}

#[test]
fn a_false_partition_that_the_outer_coefficients_allow_is_left() {
    // Most power sums of a polynomial in x^6 vanish, so most columns say nothing; the linear factor hides that form.
    let x = DenseRing::new(Integers, "x").generator();
    let f = swinnerton_dyer(&[2, 3, 5]).compose(&(x.pow(12).unwrap() + &x.pow(6).unwrap() * 2)).unwrap();
    assert_eq!((&f * (&x + 3)).factor().unwrap().factors, [(&x + 3, 1), (f, 1)]);
}

#[test]
fn factors_that_split_only_over_an_extension_stay_whole() {
    let (_, [x, y, z]) = SparseRing::with_generators(PrimeField64::new(3).unwrap(), ["x", "y", "z"]);
    let norm = (&x * &z + 1).pow(2).unwrap() + (&y + &z * &z).pow(2).unwrap();
    let inseparable = x.pow(3).unwrap() + &y * &y * z.pow(3).unwrap() + 1;
    assert_eq!((&norm * &inseparable).factor().unwrap().factors, [(norm, 1), (inseparable, 1)]);
    let (_, [x, y, z]) = SparseRing::with_generators(Integers, ["x", "y", "z"]);
    let power = (&x + &y + &z).pow(6).unwrap();
    assert_eq!(((&power - 1) * (&power + 2)).factor().unwrap().factors.len(), 5);
    assert_eq!((x.pow(1 << 40).unwrap() * &y + &z).factor().unwrap().factors.len(), 1);
    assert!(x.ring().zero().factor().unwrap().unit.gcd(&x.ring().zero()).unwrap().is_zero());
}

#[test]
fn a_deadline_stops_the_work() {
    let context = Context::new().with_deadline(std::time::Instant::now());
    assert_eq!(swinnerton_dyer(&[2, 3, 5, 7]).factor_with(&context), Err(Error::DeadlinePassed));
}

/// The Frobenius powers are single terms here, so the products and compositions get very short operands.
#[test]
fn roots_of_unity_split_by_the_orbits_of_the_prime() {
    for (p, n) in [(13, 480), (37, 1024), (3, 515), (149, 257), (1_000_003, 319), (u64::MAX - 58, 289)] {
        let (x, mut seen) = (DenseRing::new(PrimeField64::new(p).unwrap(), "x").generator(), vec![false; n]);
        let mut orbit = |start: usize| {
            let members = std::iter::successors(Some(start), |k| Some(k * (p % n as u64) as usize % n));
            members.take_while(|&k| !std::mem::replace(&mut seen[k], true)).count()
        };
        let mut expected = Vec::from_iter((0..n).map(&mut orbit).filter(|&len| len > 0));
        let factors = (x.pow(n as u64).unwrap() - 1).factor().unwrap().factors;
        let mut degrees = Vec::from_iter(factors.iter().map(|factor| factor.0.coefficients().len() - 1));
        expected.sort_unstable();
        degrees.sort_unstable();
        assert_eq!(degrees, expected, "{p} {n}");
    }
}
