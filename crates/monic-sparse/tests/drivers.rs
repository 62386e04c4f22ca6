//! Every driver passes the conformance suite, and one defined here does too.

use monic_core::{Error, Result, Ring, Rng};
use monic_domains::{Integer, Integers, PrimeField64};
use monic_sparse::*;

fn check<D: Driver<Integers> + Driver<PrimeField64>>() {
    conformance::check::<_, D>(&Integers, |rng| Integer::from(rng.below(5)) - 2);
    conformance::check::<_, D>(&PrimeField64::new(3).unwrap(), |rng: &mut Rng| rng.below(3));
}

#[test]
fn the_library_drivers_conform() {
    check::<Packed>();
    check::<Tree>();
    check::<Hashed>();
    check::<SparseRecursive>();
    check::<DenseRecursive>();
}

/// An unsorted list. Unless `CORRECT`, it takes the first term for the leading one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct List<const CORRECT: bool>;

impl<R: Ring, const CORRECT: bool> Driver<R> for List<CORRECT> {
    type Storage = Vec<Term<R::Elem>>;

    fn zero(_: &Space<R>) -> Self::Storage {
        Vec::new()
    }
    fn term(space: &Space<R>, coefficient: R::Elem, exponents: &[u64]) -> Result<Self::Storage> {
        Ok(Vec::from_iter((!space.base().is_zero(&coefficient)).then(|| Term::new(coefficient, exponents))))
    }
    fn multiply_add(
        space: &Space<R>,
        f: &mut Self::Storage,
        coefficient: &R::Elem,
        exponents: &[u64],
        g: &Self::Storage,
    ) -> Result<()> {
        for term in g {
            let product: Vec<u64> = exponents.iter().zip(&term.exponents).map(|(a, b)| a + b).collect();
            space.check(&product)?;
            let known = f.iter().position(|known| known.exponents == product);
            let mut sum = known.map_or_else(|| space.base().zero(), |index| f.swap_remove(index).coefficient);
            space.base().add_mul(&mut sum, coefficient, &term.coefficient);
            f.extend(Self::term(space, sum, &product)?);
        }
        Ok(())
    }
    fn leading_term(space: &Space<R>, f: &Self::Storage) -> Option<Term<R::Elem>> {
        if CORRECT { f.iter().max_by(|a, b| space.compare(&a.exponents, &b.exponents)) } else { f.first() }.cloned()
    }
    fn scan(_: &Space<R>, f: &Self::Storage, mut visit: impl FnMut(&R::Elem, &[u64])) {
        f.iter().for_each(|term| visit(&term.coefficient, &term.exponents));
    }
}

#[test]
fn a_users_driver_conforms() {
    check::<List<true>>();
}

#[test]
#[should_panic(expected = "differs on")]
fn the_suite_rejects_a_wrong_driver() {
    check::<List<false>>();
}

#[test]
fn recursive_drivers_state_their_limits() {
    let ring = SparseRing::new(Integers, vec!["x"; 501]);
    assert!(
        ring.with_driver::<SparseRecursive>().generator(499).is_ok()
            && ring.with_driver::<SparseRecursive>().generator(500).is_err()
    );
    assert!(matches!(
        ring.with_driver::<DenseRecursive>().generator(0).unwrap().pow(1 << 40),
        Err(Error::TooLarge { .. })
    ));
}
