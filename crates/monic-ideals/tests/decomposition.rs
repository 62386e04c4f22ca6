//! Ideals whose minimal primes are known by construction, and the laws that tie primes to radicals.

use monic_core::{CancelFlag, Context, Error, Proof, Ring, Rng};
use monic_domains::{PrimeField64, Rationals};
use monic_groebner::Ideal;
use monic_ideals::{Decompose, DecomposeCoefficients, minimal_primes, minimal_primes_with, radical, radical_with};
use monic_sparse::{Order, SparsePoly, SparseRing, Term};
use quickcheck::{Gen, QuickCheck};

type Poly<F> = SparsePoly<F, Order>;

fn variables<F: Ring, const N: usize>(field: F, names: [&str; N]) -> [Poly<F>; N] {
    let ring = SparseRing::new(field, names).with_order(Order::GrevLex).unwrap();
    std::array::from_fn(|variable| ring.generator(variable).unwrap())
}

fn gf(p: u64) -> PrimeField64 {
    PrimeField64::new(p).unwrap()
}

fn power<F: Ring>(f: &Poly<F>, exponent: u64) -> Poly<F> {
    f.pow(exponent).unwrap()
}

fn primes_text<F: DecomposeCoefficients>(generators: &[Poly<F>]) -> String {
    format!("{:?}", minimal_primes(generators).unwrap())
}

/// A random polynomial in the variables from `first` on.
fn random_poly<F: Ring>(ring: &SparseRing<F, Order>, first: usize, terms: usize, rng: &mut Rng) -> Poly<F> {
    let term = |_| {
        let exponents = Vec::from_iter((0..3).map(|variable| if variable < first { 0 } else { rng.below(2) }));
        Term::new(ring.base().int(rng.below(5) as i64 - 2), exponents)
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}

/// The graph of a polynomial map is irreducible.
fn random_prime<F: DecomposeCoefficients>(ring: &SparseRing<F, Order>, rng: &mut Rng) -> Ideal<F, Order> {
    let height = 1 + rng.below(3) as usize;
    Ideal::new(ring, (0..height).map(|i| ring.generator(i).unwrap() - random_poly(ring, height, 2, rng))).unwrap()
}

fn holds<F: DecomposeCoefficients>(large: &Ideal<F, Order>, small: &Ideal<F, Order>) -> bool {
    small.basis().iter().all(|f| large.contains(f).unwrap())
}

fn a_product_of_primes_is_taken_apart<F: DecomposeCoefficients>(field: F, rng: &mut Rng) -> bool {
    let [x, ..] = variables(field, ["x", "y", "z"]);
    let primes = [(); 3].map(|()| random_prime(x.ring(), rng));
    let product = primes[0].product(&primes[1]).unwrap().product(&primes[2]).unwrap();
    let hidden = Ideal::new(x.ring(), product.basis().to_vec()).unwrap();
    let is_minimal = |p: &&Ideal<F, Order>| primes.iter().all(|q| q == *p || !holds(p, q));

    let found = hidden.minimal_primes().unwrap();
    let intersection = primes[0].intersection(&primes[1]).unwrap().intersection(&primes[2]).unwrap();
    primes.iter().filter(is_minimal).all(|p| found.iter().filter(|q| *q == p).count() == 1)
        && found.iter().all(|p| primes.contains(p) && is_minimal(&p))
        && hidden.radical().unwrap() == intersection
}

fn the_radical_is_the_intersection_of_the_primes<F: DecomposeCoefficients>(field: F, rng: &mut Rng) -> bool {
    let [x, ..] = variables(field, ["x", "y", "z"]);
    let ring = x.ring();
    let count = 2 + rng.below(2);
    let mut generator = |_| power(&random_poly(ring, 0, 2, rng), 2) + random_poly(ring, 0, 2, rng);
    let ideal = Ideal::new(ring, (0..count).map(&mut generator)).unwrap();

    let primes = ideal.minimal_primes().unwrap();
    let whole = Ideal::new(ring, [ring.one()]).unwrap();
    let radical = ideal.radical().unwrap();
    primes.iter().fold(whole, |all, p| all.intersection(p).unwrap()) == radical
        && holds(&radical, &ideal)
        && ideal.saturation(&radical).unwrap().is_unit()
}

#[test]
fn laws_hold_over_small_and_large_fields() {
    fn law(seed: u64) -> bool {
        let rng = &mut Rng::new(seed);
        match [0, 2, 3, 32003][rng.below(4) as usize] {
            0 => {
                a_product_of_primes_is_taken_apart(Rationals, rng)
                    && the_radical_is_the_intersection_of_the_primes(Rationals, rng)
            }
            p => {
                a_product_of_primes_is_taken_apart(gf(p), rng)
                    && the_radical_is_the_intersection_of_the_primes(gf(p), rng)
            }
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(10).quickcheck(law as fn(u64) -> bool);
}

#[test]
fn components_that_no_member_of_the_basis_shows() {
    let [x, y, z] = variables(Rationals, ["x", "y", "z"]);
    assert_eq!(primes_text(&[&x * &x - 2, &y * &y - 2]), "[[x + y, y^2 - 2], [x - y, y^2 - 2]]");
    assert_eq!(minimal_primes(&[&x * &x - 2, &y * &y - 3]).unwrap().len(), 1);
    assert_eq!(minimal_primes(&[power(&x, 3) - &z, power(&y, 3) - &z * &z]).unwrap().len(), 2);
    assert_eq!(
        primes_text(&[&x * &z - &y * &y, power(&x, 3) - &y * &z]),
        "[[y, x], [y^2 - x*z, x^2*y - z^2, x^3 - y*z]]"
    );
}

#[test]
fn relations_of_high_degree_split_points_with_and_without_proof() {
    let [x, y] = variables(Rationals, ["x", "y"]);
    let generators = [power(&x, 3) - 2 * &y - 1, power(&y, 3) - 2 * &x - 1];
    let shifted = [power(&x, 3) - 2, power(&(&y + &x), 3) - 2];
    for (generators, degrees) in [(generators, [1, 2, 6].as_slice()), (shifted, &[3, 6])] {
        for proof in [Proof::Probable, Proof::Certified] {
            let primes = minimal_primes_with(&generators, &Context::new().with_proof(proof)).unwrap();
            let degree = |basis| Ideal::new(x.ring(), basis).unwrap().degree().unwrap().to_u64().unwrap();
            let mut found = Vec::from_iter(primes.into_iter().map(degree));
            found.sort_unstable();
            assert_eq!(found, degrees);
        }
    }
}

#[test]
fn inseparable_fibres_are_right() {
    for p in [2, 3] {
        let [x, y, u, v] = variables(gf(p), ["x", "y", "u", "v"]);
        // A field over GF(p)(u, v) without a primitive element.
        let field = [power(&y, p) - &v, power(&x, p) - &u];
        assert_eq!(minimal_primes(&field).unwrap(), [field.to_vec()]);
        assert_eq!(radical(&field).unwrap(), field);

        // Both minimal polynomials are irreducible, but x*v - y is nilpotent.
        let hidden = [power(&x, p) - &u, power(&y, p) - &u * power(&v, p)];
        let prime = Ideal::new(x.ring(), [power(&x, p) - &u, &x * &v - &y]).unwrap();
        assert_eq!(minimal_primes(&hidden).unwrap(), [prime.basis()]);
        assert_eq!(radical(&hidden).unwrap(), prime.basis());
    }
}

#[test]
fn a_tiny_field_has_too_few_linear_forms() {
    let [x, y, z] = variables(gf(2), ["x", "y", "z"]);
    let cube = |t: &Poly<PrimeField64>| power(t, 3) + t + 1;
    assert_eq!(minimal_primes(&[cube(&x), cube(&y), cube(&z)]).unwrap().len(), 9);
}

#[test]
fn trivial_ideals_other_orders_and_limits() {
    let (ring, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
    assert_eq!(minimal_primes(&[ring.zero()]).unwrap(), [[]]);
    assert_eq!(radical(&[ring.zero()]).unwrap(), []);
    assert!(minimal_primes(&[x.clone(), &x - 1]).unwrap().is_empty());
    assert_eq!(radical(&[ring.int(3)]).unwrap(), [ring.one()]);

    let generators = [(&x - &y * &y).pow(2).unwrap(), &x * &x - 2];
    assert_eq!(format!("{:?}", radical(&generators).unwrap()), "[y^4 - 2, x - y^2]");
    let flag = CancelFlag::new();
    flag.cancel();
    assert_eq!(radical_with(&generators, &Context::new().with_cancel_flag(flag)), Err(Error::Cancelled));
    let refused = minimal_primes_with(&generators, &Context::new().with_memory_budget(100));
    assert!(matches!(refused, Err(Error::TooLarge { .. })));
}
