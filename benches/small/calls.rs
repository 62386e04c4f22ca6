//! Small calls over ZZ.

use monic::algebra::Rng;
use monic::prelude::*;
use std::hint::black_box;

/// Gets the name of a call, its operands, and the call.
pub type Visit<'a> = dyn Fn(&str, [&SparsePoly<Integers>; 2], &dyn Fn()) + 'a;

pub fn each(visit: &Visit) -> monic::Result<()> {
    let ((ring, [x, ..]), rng) = (SparseRing::with_generators(Integers, ["x", "y", "z"]), &mut Rng::new(1));
    let mut random = |len: usize| {
        let mut f = ring.zero();
        while f.term_count() < len {
            let exponents = [(); 3].map(|()| if f.is_zero() { 0 } else { rng.below(5) });
            f += ring.term(Integer::from(rng.below(200)) - 100, &exponents).expect("it has three exponents");
        }
        f
    };
    for (len, common, other) in [(3, 2, 2), (10, 2, 5), (30, 5, 6)] {
        let [f, g] = [random(len), random(len)];
        visit("sum", [&f, &g], &|| drop(black_box(&f + &g)));
        visit("product", [&f, &g], &|| drop(black_box(&f * &g)));
        visit("gcd, coprime", [&f, &g], &|| drop(black_box(f.gcd(&g))));
        let shared = random(common);
        let [f, g] = [(); 2].map(|()| random(other) * &shared);
        visit("gcd, with a factor", [&f, &g], &|| drop(black_box(f.gcd(&g))));
    }
    let f = x.pow(10)? - 1;
    let dense = f.to_dense(0)?;
    visit("factor x^10-1", [&f, &f], &|| drop(black_box(dense.factor())));
    Ok(())
}
