//! Fractions of integers over one denominator, so that bulk work needs no gcds.

use crate::Integer;

/// A common denominator may be this many times as long as the longest fraction, and this many bits more.
const GROWTH_FACTOR: u64 = 8;
const GROWTH_BITS: u64 = 4096;

/// The numerators over the least common denominator, and that; `None` if it has more than `max_bits`.
pub fn clear_within<'a>(
    fractions: impl Iterator<Item = [&'a Integer; 2]> + Clone,
    max_bits: u64,
) -> Option<(Vec<Integer>, Integer)> {
    let mut common = Integer::ONE;
    for [_, denominator] in fractions.clone() {
        if !denominator.is_one() && *denominator != common && common.div_exact(denominator).is_none() {
            common = Some(common.lcm(denominator)).filter(|common| common.bits() <= max_bits)?;
        }
    }
    let numerator =
        |[top, bottom]: [&Integer; 2]| if *bottom == common { top.clone() } else { top * (&common / bottom) };
    Some((fractions.map(numerator).collect(), common))
}

/// The same; `None` if unrelated denominators would make the numerators far longer than the fractions.
pub fn clear_if_related<'a>(
    fractions: impl Iterator<Item = [&'a Integer; 2]> + Clone,
) -> Option<(Vec<Integer>, Integer)> {
    let longest = fractions.clone().map(|[top, bottom]| top.bits() + bottom.bits()).fold(0, u64::max);
    clear_within(fractions, GROWTH_FACTOR * longest + GROWTH_BITS)
}

/// A fraction in lowest terms with a positive denominator, from any whose denominator is not zero.
#[inline]
pub fn cancel(numerator: Integer, denominator: &Integer) -> [Integer; 2] {
    if denominator.is_one() {
        return [numerator, Integer::ONE];
    }
    let gcd = numerator.gcd(denominator);
    let gcd = if denominator.is_negative() { -gcd } else { gcd };
    [numerator / &gcd, denominator / gcd]
}
