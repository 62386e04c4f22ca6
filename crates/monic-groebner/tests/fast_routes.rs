//! F4, the modular route, the change of order and the certificate, against Buchberger's algorithm.

use monic_core::{CancelFlag, Context, Error, Field, Integer, Proof, Ring, Rng};
use monic_domains::{BigPrimeField, Integers, PrimeField32, PrimeField64, Rational, Rationals};
use monic_gcd::{FractionField, WithGcd};
use monic_groebner::{buchberger, buchberger_with, elimination_basis, groebner_basis, groebner_basis_with};
use monic_sparse::{Order, SparsePoly, SparseRing, Term};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

fn agrees<F: Field>(field: F, rounds: usize) {
    let (rng, mut skipped) = (&mut Rng::new(rounds as u64), 0);
    let block = Order::block([(1, Order::Lex), (2, Order::GrevLex)]);
    let orders = [Order::Lex, Order::GrLex, Order::GrevLex, block, Order::weighted([3, 0, 1], Order::Lex)];
    for (round, order) in orders.iter().cycle().take(rounds).enumerate() {
        let ring = SparseRing::new(field.clone(), ["x", "y", "z"]).with_order(order.clone()).unwrap();
        let mut term = |_| Term::new(field.int(rng.below(9) as i64 - 4), [rng.below(3), rng.below(2), rng.below(2)]);
        let polys: Vec<_> = (0..2 + round % 3).map(|_| ring.polynomial((0..3).map(&mut term)).unwrap()).collect();
        // Over QQ the plain algorithm's numbers can swell beyond reach in an order that is not graded.
        let Ok(want) = buchberger_with(&polys, &Context::new().with_memory_budget(1 << 17)) else {
            skipped += 1;
            assert!(10 * skipped < rounds);
            continue;
        };
        for proof in [Proof::Probable, Proof::Certified] {
            assert_eq!(
                groebner_basis_with(&polys, &Context::new().with_proof(proof)).unwrap(),
                want,
                "{polys:?} {order:?}"
            );
        }
    }
}

#[test]
fn every_field_and_order_agrees_with_buchberger() {
    for p in [2, 3, 65521, (1 << 31) - 1, (1 << 32) + 15, u64::MAX - 58] {
        agrees(PrimeField64::new(p).unwrap(), 90 + p as usize % 7);
    }
    agrees(PrimeField32::new(7).unwrap(), 15);
    agrees(BigPrimeField::new((Integer::ONE << 89) - 1).unwrap(), 45);
    agrees(Rationals, 150);
}

fn cyclic<F: Field>(field: F, n: usize) -> Vec<SparsePoly<F, Order>> {
    let ring = SparseRing::new(field, (0..n).map(|i| format!("x{i}"))).with_order(Order::GrevLex).unwrap();
    let x = ring.generators();
    let run = |start: usize, len: usize| (0..len).fold(ring.one(), |product, j| product * &x[(start + j) % n]);
    (1..n).map(|len| (0..n).fold(ring.zero(), |sum, start| sum + run(start, len))).chain([run(0, n) - 1]).collect()
}

#[test]
fn random_combinations_and_threads_change_no_basis() {
    for p in [2, 65521, (1 << 40) + 15] {
        let polys = cyclic(PrimeField64::new(p).unwrap(), if p == 65521 { 7 } else { 6 });
        let exact = groebner_basis_with(&polys, &Context::new().with_proof(Proof::Certified).with_threads(3)).unwrap();
        assert_eq!(groebner_basis_with(&polys, &Context::new().with_threads(2)).unwrap(), exact);
        assert!(p != 65521 || exact.len() == 209);
    }
    let (field, basis) = (PrimeField64::new(65521).unwrap(), groebner_basis(&cyclic(Rationals, 6)).unwrap());
    let residue = |c: &Rational| {
        field.mul(&field.integer(c.numerator()), &field.inverse(&field.integer(c.denominator())).unwrap())
    };
    let images: Vec<_> = basis.iter().map(|f| f.map_coefficients(&f.ring().with_base(field), residue)).collect();
    assert_eq!(images, buchberger(&cyclic(field, 6)).unwrap());
}

#[test]
fn exponents_widen_and_long_numbers_lift() {
    let (ring, [x, y, z]) = SparseRing::with_generators(Rationals, ["x", "y", "z"]);
    let steep = [&x - y.pow(1 << 20).unwrap(), &y - z.pow(1 << 20).unwrap()];
    let chain = [&x - y.pow(30).unwrap(), x.pow(40).unwrap() - &z];
    assert_eq!(groebner_basis(&chain).unwrap()[0], y.pow(1200).unwrap() - &z);
    let small = Context::new().with_memory_budget(1 << 20);
    assert!(matches!(groebner_basis_with(&steep, &small), Err(Error::TooLarge { .. })));
    let huge = [&x - y.pow(1 << 62).unwrap(), &x * &x - 1];
    assert_eq!(groebner_basis(&huge), Err(Error::ExponentOverflow));
    // Each of the largest primes of 31 bits is unlucky here.
    let unlucky =
        ring.constant(PrimeField64::below(31).take(300).map(|field| field.modulus()).product::<Integer>().into());
    let polys = [&x * &y + &z + 1, &x * &y + (&unlucky + 1) * &z, &unlucky * &y * &y - &x];
    assert_eq!(groebner_basis(&polys).unwrap(), buchberger(&polys).unwrap());
}

#[test]
fn parameters_may_be_coefficients() {
    let (parameters, [a]) = SparseRing::with_generators(Integers, ["a"]);
    let field = FractionField::new(WithGcd::new(parameters));
    let (ring, [x, y]) = SparseRing::with_generators(field.clone(), ["x", "y"]);
    let a = ring.constant(field.embed(a));
    assert_eq!(groebner_basis(&[&x * &y - 1, &x + &y * &y - &a]).unwrap()[0], y.pow(3).unwrap() - a * y + 1);
}

#[test]
fn progress_shows_the_matrices_and_cancelling_stops() {
    let flag = CancelFlag::new();
    let context = Context::new().with_cancel_flag(flag.clone()).with_progress(move |progress| {
        progress.figures().filter(|&figure| figure == ("degree", 5)).for_each(|_| flag.cancel());
    });
    assert_eq!(groebner_basis_with(&cyclic(Rationals, 7), &context), Err(Error::Cancelled));
}

#[test]
fn endless_small_steps_end_at_the_budget() {
    let (_, [x, y]) = SparseRing::with_generators(PrimeField64::new(7).unwrap(), ["x", "y"]);
    let ring = x.ring().with_order(Order::GrevLex).unwrap();
    let polys = [x.pow(1 << 50).unwrap() - &y, x * y - 1].map(|f| f.convert(&ring).unwrap());
    for basis in [groebner_basis_with, monic_groebner::buchberger_with] {
        assert!(matches!(basis(&polys, &Context::new().with_memory_budget(1 << 20)), Err(Error::TooLarge { .. })));
    }
}

/// The context, and a flag that rises once a matrix is reported after the basis has started afresh `restarts` times.
fn watching_restarts(restarts: usize) -> (Context, Arc<AtomicBool>) {
    let (seen, starts) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
    let flag = Arc::clone(&seen);
    let context = Context::new().with_progress(move |progress| {
        let is_start = progress.stage == "Gröbner basis: polynomials" && progress.done == 0;
        flag.fetch_or(is_start && starts.fetch_add(1, Relaxed) == restarts, Relaxed);
    });
    (context, seen)
}

#[test]
fn the_guided_conversion_gives_a_basis_at_each_prime_and_over_the_rationals() {
    let (_, [a, b, c, d, e]) = SparseRing::with_generators(Rationals, ["a", "b", "c", "d", "e"]);
    let surface = [2 * &a * &b - &b * &e * &e - &e, &a * &c * &d - &a + &c, &b * &b * &c - &a * &c + &c];
    let field = PrimeField64::new(32003).unwrap();
    let residue = |c: &Rational| {
        field.mul(&field.integer(c.numerator()), &field.inverse(&field.integer(c.denominator())).unwrap())
    };
    let image = |f: &SparsePoly<Rationals>| f.map_coefficients(&f.ring().with_base(field), residue);
    let modular = surface.each_ref().map(image);

    // The third run to start is the guided one, so this input is beyond the direct route's head start.
    let (context, converted) = watching_restarts(2);
    let basis = groebner_basis_with(&modular, &context).unwrap();
    assert!(converted.load(Relaxed));
    assert_eq!(buchberger(&[&basis[..], &modular].concat()).unwrap(), basis);
    assert_eq!(Vec::from_iter(groebner_basis(&surface).unwrap().iter().map(image)), basis);

    let free = Vec::from_iter(basis.into_iter().filter(|f| f.degrees()[..2] == [0, 0]));
    assert_eq!(Vec::from_iter(elimination_basis(&surface, &[0, 1]).unwrap().iter().map(image)), free);
}

#[test]
fn a_matrix_for_each_grade_changes_no_basis() {
    // The permanents of order two of a generic matrix are homogeneous in each row and each column.
    fn permanents<F: Field>(field: F) -> Vec<SparsePoly<F, Order>> {
        let ring = SparseRing::new(field, (0..12).map(|i| format!("x{i}"))).with_order(Order::GrevLex).unwrap();
        let x = ring.generators();
        let pairs = |count: usize| (0..count).flat_map(|second| (0..second).map(move |first| (first, second)));
        let places = pairs(3).flat_map(|rows| pairs(4).map(move |columns| (rows, columns)));
        places.map(|((r, s), (c, d))| &x[4 * r + c] * &x[4 * s + d] + 100_003 * &x[4 * r + d] * &x[4 * s + c]).collect()
    }
    let modular = permanents(PrimeField64::new(65521).unwrap());
    assert_eq!(groebner_basis_with(&modular, &Context::new().with_threads(2)), buchberger(&modular));
    assert_eq!(groebner_basis(&permanents(Rationals)), buchberger(&permanents(Rationals)));
}
