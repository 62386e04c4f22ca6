//! From QQ to ZZ, and the size of factors there.

use monic_core::Integer;
use monic_domains::{Integers, Rational, Rationals, clear_denominators};
use monic_sparse::{MonomialOrder, SparsePoly};

/// A primitive polynomial over ZZ, and the number by which it gives `f`.
pub fn as_integral<O: MonomialOrder>(f: &SparsePoly<Rationals, O>) -> (SparsePoly<Integers, O>, Rational) {
    let (numerators, denominator) = clear_denominators(f.coefficients());
    let content = monic_core::GcdDomain::gcd_of(&Integers, &numerators);
    let whole =
        f.with_coefficients(&f.ring().with_base(Integers), numerators.into_iter().map(|c| c / &content).collect());
    (whole, Rational::new(content, denominator).expect("a denominator is not zero"))
}

/// A bound on the bits of any factor's coefficients (Mahler).
pub fn factor_height_bound(f: &SparsePoly<Integers>) -> f64 {
    let height = f.coefficients().iter().map(Integer::bits).fold(0, u64::max) as f64;
    height + (f.term_count() as f64).log2() + f.degrees().iter().map(|&degree| degree as f64).sum::<f64>()
}
