//! The fixed order of roots. Sorting also shrinks their boxes until they are apart.

use crate::Root;
use monic_core::{Context, Result};
use monic_domains::Rational;
use std::cmp::Ordering;

/// Real parts count as equal if they differ by about this many bits less than the imaginary parts do.
const TIE_BITS: i64 = 128;

/// Distinct roots, each with a label: the real ones ascending, then the others by real part, then by the size of the
/// imaginary part, and the lower of a conjugate pair first.
pub fn sorted<T>(roots: Vec<(Root, T)>, context: &Context) -> Result<Vec<(Root, T)>> {
    let (mut real, mut others): (Vec<_>, Vec<_>) = roots.into_iter().partition(|root| root.0.is_real());
    sort(&mut real, |a, b| a.compare_distinct(b, context))?;
    sort(&mut others, |a, b| compare_complex(a, b, context))?;
    real.append(&mut others);
    Ok(real)
}

/// Sorts by the boxes as they are, then mends that by insertion.
fn sort<T>(roots: &mut [(Root, T)], compare: impl Fn(&mut Root, &mut Root) -> Result<Ordering>) -> Result<()> {
    roots.sort_by_cached_key(|(root, _)| {
        let ([low, high], [bottom, top]) = (root.real_bounds(), root.imaginary_bounds());
        let (straddles, height) = (low < Rational::ZERO && Rational::ZERO < high, bottom + top);
        (if straddles { Rational::ZERO } else { low }, height.clone().max(-&height), height)
    });
    for next in 1..roots.len() {
        for place in (0..next).rev() {
            let [a, b] = &mut roots[place..place + 2] else { break };
            if compare(&mut a.0, &mut b.0)?.is_lt() {
                break;
            }
            std::mem::swap(a, b);
        }
    }
    Ok(())
}

fn compare_complex(a: &mut Root, b: &mut Root, context: &Context) -> Result<Ordering> {
    let mut bits = 8;
    loop {
        let balls = [a.enclose(bits, context)?, b.enclose(bits, context)?];
        let precision = balls.iter().map(|ball| ball.center.bits()).fold(bits, u64::max) + 8;
        let sides = balls.each_ref().map(|ball| ball.signs()[1]);
        let [first, second] =
            balls.map(|ball| if ball.signs()[1] == Some(Ordering::Less) { ball.conjugate() } else { ball });
        let difference = first.plus(&second.negated(), precision);
        match difference.signs() {
            [Some(order), _] => return Ok(order),
            [None, Some(order)]
                if difference.accuracy() > TIE_BITS || (a.is_imaginary(context)? && b.is_imaginary(context)?) =>
            {
                return Ok(order);
            }
            [None, None] if sides[0] != sides[1] && a.is_conjugate_of(b) => return Ok(sides[0].cmp(&sides[1])),
            _ => bits *= 2,
        }
    }
}
