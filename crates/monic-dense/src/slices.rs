//! Polynomials as bare lists of coefficients, from the constant term up, for inner loops.

use monic_core::kernels::Shortcuts;
use monic_core::{Error, Result, Ring, TransformView, WordView};

/// A list of coefficients.
pub type Coefficients<R> = Vec<<R as Ring>::Elem>;

/// Lengths of both quotient and divisor from which fast division pays, over words and over other rings.
const FAST_DIVISION_WORDS: usize = 200;
const FAST_DIVISION_OTHERS: usize = 16;
/// Over several limbs, Newton's iteration pays from so many times the length at which transforms do.
const NEWTON_LENGTH_RATIO: usize = 4;

/// Drops leading zeros.
#[inline]
pub fn trim<R: Ring>(ring: &R, a: &mut Coefficients<R>) {
    while a.pop_if(|last| ring.is_zero(last)).is_some() {}
}

/// `a` without leading zeros.
pub fn trimmed<R: Ring>(ring: &R, mut a: Coefficients<R>) -> Coefficients<R> {
    trim(ring, &mut a);
    a
}

fn combine<R: Ring>(ring: &R, a: &mut Coefficients<R>, b: &[R::Elem], step: impl Fn(&R, &mut R::Elem, &R::Elem)) {
    if a.len() < b.len() {
        a.resize(b.len(), ring.zero());
    }
    a.iter_mut().zip(b).for_each(|(a, b)| step(ring, a, b));
    trim(ring, a);
}

/// `a += b`, trimmed.
pub fn add<R: Ring>(ring: &R, a: &mut Coefficients<R>, b: &[R::Elem]) {
    combine(ring, a, b, R::add_assign);
}

/// `a -= b`, trimmed.
pub fn sub<R: Ring>(ring: &R, a: &mut Coefficients<R>, b: &[R::Elem]) {
    combine(ring, a, b, R::sub_assign);
}

/// `a` divided by its leading coefficient, if that is a unit.
pub fn monic<R: Ring>(ring: &R, mut a: Coefficients<R>) -> Coefficients<R> {
    if let Some(inverse) = a.last().filter(|lead| !ring.is_one(lead)).and_then(|lead| ring.inverse(lead)) {
        ring.scale(&mut a, &inverse);
        a.last_mut().into_iter().for_each(|lead| *lead = ring.one());
    }
    a
}

/// The derivative, trimmed.
pub fn derivative<R: Ring>(ring: &R, a: &[R::Elem]) -> Coefficients<R> {
    trimmed(ring, (1..).zip(a.iter().skip(1)).map(|(power, c)| ring.mul(&ring.int(power), c)).collect())
}

/// The value at `point`, by Horner's rule.
pub fn evaluate<R: Ring>(ring: &R, a: &[R::Elem], point: &R::Elem) -> R::Elem {
    a.iter().rev().fold(ring.zero(), |mut value, coefficient| {
        ring.mul_assign(&mut value, point);
        ring.add_assign(&mut value, coefficient);
        value
    })
}

/// The first `count` powers of `x`.
pub fn powers<R: Ring>(ring: &R, x: &R::Elem, count: usize) -> Coefficients<R> {
    std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, x))).take(count).collect()
}

/// The first `len` coefficients of a product.
pub fn mul_low<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Coefficients<R> {
    ring.convolve_range(&a[..a.len().min(len)], &b[..b.len().min(len)], 0..len)
}

/// The first `len` coefficients of `1 / a` by Newton's iteration, given the inverse of the constant term.
pub fn series_inverse<R: Ring>(ring: &R, a: &[R::Elem], first: &R::Elem, len: usize) -> Coefficients<R> {
    let mut inverse = vec![first.clone(); len.min(1)];
    extend_series_inverse(ring, a, &mut inverse, len);
    inverse
}

/// Extends the first coefficients of `1 / a` to `len` of them.
pub(crate) fn extend_series_inverse<R: Ring>(ring: &R, a: &[R::Elem], inverse: &mut Coefficients<R>, len: usize) {
    if len > inverse.len() {
        extend_series_inverse(ring, a, inverse, len.div_ceil(2));
        let error = ring.convolve_range(&a[..a.len().min(len)], inverse, inverse.len()..len);
        let correction = mul_low(ring, inverse, &error, error.len());
        inverse.extend(correction.iter().map(|c| ring.neg(c)));
    }
}

/// The top `len` coefficients, highest first.
pub(crate) fn reversed<E: Clone>(a: &[E], len: usize) -> Vec<E> {
    a.iter().rev().take(len).cloned().collect()
}

/// Replaces `a` by the series `a / b`, by halves. No value outgrows the quotient's, as those of `1 / b` would.
fn series_quotient<R: Ring>(
    ring: &R,
    a: &mut [R::Elem],
    b: &[R::Elem],
    divide: &impl Fn(&R::Elem) -> Option<R::Elem>,
) -> Option<()> {
    if a.len().min(b.len()) <= FAST_DIVISION_OTHERS {
        for i in 0..a.len() {
            a[i] = divide(&a[i])?;
            let factor = ring.neg(&a[i]);
            ring.axpy(&mut a[i + 1..], &factor, &b[1..]);
        }
        return Some(());
    }
    let len = a.len();
    let (low, high) = a.split_at_mut(len / 2);
    series_quotient(ring, low, b, divide)?;
    let reaching = &low[low.len().saturating_sub(b.len())..];
    let product = mul_low(ring, reaching, b, reaching.len() + high.len());
    high.iter_mut().zip(&product[reaching.len()..]).for_each(|(a, b)| ring.sub_assign(a, b));
    series_quotient(ring, high, b, divide)
}

/// Whether the elements take several limbs, so that a sum of products costs less than its products one by one.
pub(crate) fn reduces_sums_once<R: Ring>(ring: &R) -> bool {
    ring.word_view().is_none() && ring.transform_view().is_some()
}

/// Turns the top coefficients of a dividend into those of its quotient by `b`, both highest first, by a dot product each.
fn quotient_by_dots<R: Ring>(
    ring: &R,
    top: &mut [R::Elem],
    b: &[R::Elem],
    divide: &impl Fn(&R::Elem) -> Option<R::Elem>,
) -> Option<()> {
    let degree = b.len() - 1;
    for i in 0..top.len() {
        let known = i.min(degree);
        top[i] = divide(&ring.sub(&top[i], &ring.dot(&top[i - known..i], &b[degree - known..degree])))?;
    }
    Some(())
}

/// `a = scale * a + (low + high * x) * b`, up to the end of `a`, which is no longer than that product.
#[inline]
pub(crate) fn add_linear_multiple<E>(view: &WordView<E>, a: &mut [E], weights: [E; 3], b: &[E]) {
    let weights = (view.words)(&weights);
    view.modulus.add_linear_multiple((view.words_mut)(a), [weights[0], weights[1], weights[2]], (view.words)(b));
}

/// Leaves the trimmed remainder in `a` and returns the quotient, or `None` if `divide`, which divides by the leading
/// coefficient of `b`, fails.
pub(crate) fn divide_by<R: Ring>(
    ring: &R,
    a: &mut Coefficients<R>,
    b: &[R::Elem],
    divide: impl Fn(&R::Elem) -> Option<R::Elem>,
) -> Option<Coefficients<R>> {
    let degree = b.len() - 1;
    let len = a.len().saturating_sub(degree);
    let fast_from =
        if ring.word_view().is_some() { monic_kernels::tuned!(FAST_DIVISION_WORDS) } else { FAST_DIVISION_OTHERS };
    let newton_pays = |view: TransformView<_>| view.modulus.transform_pays(len.min(degree) / NEWTON_LENGTH_RATIO);
    let takes_dots = len > 1 && reduces_sums_once(ring) && !ring.transform_view().is_some_and(newton_pays);
    if len.min(degree) < fast_from && !takes_dots {
        let mut left = len;
        while let Some((view, i)) = ring.word_view().zip(left.checked_sub(2)).filter(|_| degree > 0) {
            let (rest, quotient) = a[i..].split_at_mut(degree);
            quotient[1] = divide(&quotient[1])?;
            quotient[0] = divide(&ring.sub(&quotient[0], &ring.mul(&quotient[1], &b[degree - 1])))?;
            if quotient[..2].iter().any(|c| !ring.is_zero(c)) {
                add_linear_multiple(&view, rest, [ring.one(), ring.neg(&quotient[0]), ring.neg(&quotient[1])], b);
            }
            left = i;
        }
        for i in (0..left).rev() {
            a[i + degree] = divide(&a[i + degree])?;
            let factor = ring.neg(&a[i + degree]);
            if !ring.is_zero(&factor) {
                ring.axpy(&mut a[i..i + degree], &factor, &b[..degree]);
            }
        }
        let quotient = a.split_off(a.len() - len);
        trim(ring, a);
        return Some(quotient);
    }
    let (mut quotient, divisor) = (reversed(a, len), reversed(b, len));
    match divide(&ring.one()).filter(|_| ring.characteristic().is_some_and(|p| p > 0)) {
        _ if takes_dots => quotient_by_dots(ring, &mut quotient, b, &divide)?,
        Some(inverse) => quotient = mul_low(ring, &quotient, &series_inverse(ring, &divisor, &inverse, len), len),
        None => series_quotient(ring, &mut quotient, &divisor, &divide)?,
    }
    quotient.reverse();
    a.truncate(degree);
    sub(ring, a, &mul_low(ring, &quotient, b, degree));
    Some(quotient)
}

/// Leaves the trimmed remainder in `a` and returns the quotient. The leading coefficient of `b` must be a unit.
pub fn divide<R: Ring>(ring: &R, a: &mut Coefficients<R>, b: &[R::Elem]) -> Result<Coefficients<R>> {
    let lead = b.last().ok_or(Error::DivisionByZero)?;
    let inverse = if ring.is_one(lead) { None } else { Some(ring.inverse(lead).ok_or(Error::NotInvertible)?) };
    let scaled = |c: &R::Elem| Some(inverse.as_ref().map_or_else(|| c.clone(), |inverse| ring.mul(c, inverse)));
    divide_by(ring, a, b, scaled).ok_or(Error::NotInvertible)
}

/// The quotient alone; see [`divide`].
pub fn quotient<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Coefficients<R>> {
    // Only as many leading coefficients matter as the quotient has.
    let unneeded = (2 * b.len()).saturating_sub(a.len() + 1).min(a.len()).min(b.len().saturating_sub(1));
    divide(ring, &mut a[unneeded..].to_vec(), &b[unneeded..])
}

/// The remainder alone; see [`divide`].
pub fn remainder<R: Ring>(ring: &R, mut a: Coefficients<R>, b: &[R::Elem]) -> Result<Coefficients<R>> {
    divide(ring, &mut a, b).map(|_| a)
}

/// Replaces `a` by the trimmed remainder of `lead^k * a`, for the leading coefficient of `b`, which is not empty.
/// Hands each leading coefficient that is cancelled to `cancelled`; there are `k = a.len() - b.len() + 1` of them.
pub fn pseudo_divide<R: Ring>(ring: &R, a: &mut Coefficients<R>, b: &[R::Elem], mut cancelled: impl FnMut(R::Elem)) {
    let Ok(()) = try_pseudo_divide(ring, a, b, |top| {
        cancelled(top);
        Ok::<_, std::convert::Infallible>(())
    });
}

/// [`pseudo_divide`], which `cancelled` can stop.
pub(crate) fn try_pseudo_divide<R: Ring, E>(
    ring: &R,
    a: &mut Coefficients<R>,
    b: &[R::Elem],
    mut cancelled: impl FnMut(R::Elem) -> Result<(), E>,
) -> Result<(), E> {
    let degree = b.len() - 1;
    if let Some(view) = ring.word_view().filter(|_| a.len() == degree + 2 && degree > 0) {
        let (lead, high) = (&b[degree], a[degree + 1].clone());
        let low = ring.sub(&ring.mul(lead, &a[degree]), &ring.mul(&high, &b[degree - 1]));
        a.truncate(degree);
        add_linear_multiple(&view, a, [ring.mul(lead, lead), ring.neg(&low), ring.neg(&ring.mul(lead, &high))], b);
        [high, low].into_iter().try_for_each(&mut cancelled)?;
    }
    while let Some(top) = (a.len() > degree).then(|| a.pop()).flatten() {
        ring.scale(a, &b[degree]);
        let start = a.len() - degree;
        ring.axpy(&mut a[start..], &ring.neg(&top), &b[..degree]);
        cancelled(top)?;
    }
    trim(ring, a);
    Ok(())
}

/// Inverts every element with one inversion (Montgomery's trick); `None`, and nothing changed, if one is no unit.
pub fn invert_all<R: Ring>(ring: &R, elements: &mut [R::Elem]) -> Option<()> {
    let mut product = ring.one();
    let step = |element| {
        let next = ring.mul(&product, element);
        std::mem::replace(&mut product, next)
    };
    let before: Vec<_> = elements.iter().map(step).collect();
    let mut inverse = ring.inverse(&product)?;
    for (element, before) in elements.iter_mut().zip(before).rev() {
        (*element, inverse) = (ring.mul(&inverse, &before), ring.mul(&inverse, element));
    }
    Some(())
}
