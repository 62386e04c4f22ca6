//! Bounds on the sizes of roots, from those of the coefficients (Fujiwara, 1916; Kioustelidis, 1986).

use monic_core::Integer;

/// From the coefficients, highest first, of which only those that `count` are used.
fn bound<'a>(mut falling: impl Iterator<Item = &'a Integer>, counts: impl Fn(bool) -> bool) -> i64 {
    let Some(lead) = falling.find(|c| !c.is_zero()) else { return 0 };
    let terms = (1..).zip(falling).filter(|(_, c)| !c.is_zero() && counts(c.is_negative() != lead.is_negative()));
    let ratios = terms.map(|(gap, c)| (c.log2() - lead.log2()) / f64::from(gap));
    ratios.reduce(f64::max).map_or(0, |largest| (largest + 1.0 + 1e-6 * (1.0 + largest.abs())).ceil() as i64)
}

/// Every root is smaller than two to this power.
pub fn upper_bound(coefficients: &[Integer]) -> i64 {
    bound(coefficients.iter().rev(), |_| true)
}

/// Every root but zero is larger than two to this power.
pub fn lower_bound(coefficients: &[Integer]) -> i64 {
    -bound(coefficients.iter(), |_| true)
}

/// Every positive root lies strictly between two to these powers.
pub fn positive_bounds(coefficients: &[Integer]) -> [i64; 2] {
    [-bound(coefficients.iter(), |opposed| opposed), bound(coefficients.iter().rev(), |opposed| opposed)]
}
