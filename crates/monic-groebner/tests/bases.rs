//! Bases satisfy Buchberger's criterion, and do not depend on the generators or the driver.

use monic_core::{Ring, Rng};
use monic_domains::PrimeField64;
use monic_groebner::buchberger;
use monic_sparse::{Order, SparseRing, Term, Tree};

#[test]
fn bases_are_reduced_closed_and_unique() {
    let rng = &mut Rng::new(1);
    let orders = [Order::Lex, Order::GrLex, Order::GrevLex, Order::block([(1, Order::Lex), (2, Order::GrevLex)])];
    for (round, order) in orders.iter().cycle().take(120).enumerate() {
        let p = [2, 7, 101][round % 3];
        let ring = SparseRing::new(PrimeField64::new(p).unwrap(), ["x", "y", "z"]).with_order(order.clone()).unwrap();
        let mut term = |_| Term::new(rng.below(p), [rng.below(3), rng.below(2), rng.below(3)]);
        let [f, g, h] = [3, 3, 2].map(|len| ring.polynomial((0..len).map(&mut term)).unwrap());
        let basis = buchberger(&[f.clone(), g.clone(), h.clone()]).unwrap();
        assert!([&f, &g, &h].iter().all(|f| f.div_rem(&basis).unwrap().1.is_zero()));
        for (i, a) in basis.iter().enumerate() {
            assert_eq!(a.div_rem(&[&basis[..i], &basis[i + 1..]].concat()).unwrap().1, a.monic());
            for b in &basis[..i] {
                let lcm: Vec<u64> =
                    a.multidegree().unwrap().into_iter().zip(b.multidegree().unwrap()).map(|(a, b)| a.max(b)).collect();
                let [a, b] =
                    [a, b].map(|f| ring.term(1, &lcm).unwrap().div_exact(&f.leading_monomial().unwrap()).unwrap() * f);
                assert!((a - b).div_rem(&basis).unwrap().1.is_zero());
            }
        }
        let others =
            [&h + &f * &g, ring.zero(), g.clone(), &f + g, f].map(|f| f.convert(&ring.with_driver::<Tree>()).unwrap());
        assert_eq!(format!("{:?}", buchberger(&others).unwrap()), format!("{basis:?}"));
    }
}
