//! The gcd in ZZ[x] and QQ[x].
//!
//! Small operands are evaluated at one large integer (Char, Geddes and Gonnet, "GCDHEU", 1989). Others are reduced
//! modulo word primes until the images' remaindering divides both (Brown, 1971).

use crate::toolkit::{DenseImages, Remaindering, dense_image, exact_quotient};
use crate::{Gcd, UnivariateResultant};
use monic_core::{Context, Error, GcdDomain, Integer, Result, Ring};
use monic_dense::{DensePoly, euclid, slices};
use monic_domains::{Integers, PrimeField64, Rational, Rationals, clear_denominators};

/// The heuristic is used while the evaluated operands have at most this many bits.
const HEURISTIC_BITS: u64 = 1500;

type Poly = DensePoly<Integers>;

pub fn gcd(a: &Poly, b: &Poly, context: &Context) -> Result<[Poly; 3]> {
    let (a_content, b_content, ring) = (a.content(), b.content(), a.ring());
    let (a, b, common) = (a.primitive_part(), b.primitive_part(), a_content.gcd(&b_content));
    let [gcd, left, right] = heuristic(&a, &b).map_or_else(|| modular(&a, &b, context), Ok)?;
    let common = common * ring.normalizing_unit(&gcd).coefficient(0);
    let scaled = |f: Poly, factor: Integer| if factor.is_one() { f } else { f.scale(&factor) };
    Ok([scaled(gcd, common.clone()), scaled(left, a_content / &common), scaled(right, b_content / common)])
}

fn height(f: &Poly) -> u64 {
    f.coefficients().iter().map(Integer::bits).fold(0, u64::max)
}

/// With a point beyond twice the smaller height, a candidate that divides both is the gcd.
fn heuristic(a: &Poly, b: &Poly) -> Option<[Poly; 3]> {
    let (bits, len) = (height(a).min(height(b)) + 8, a.coefficients().len().max(b.coefficients().len()));
    if bits * len as u64 + height(a).max(height(b)) > HEURISTIC_BITS {
        return None;
    }
    let (point, mut digits) = (Integer::ONE << bits, Vec::new());
    let mut value = a.evaluate(&point).gcd(&b.evaluate(&point));
    while !value.is_zero() {
        let rest = (&value + (&point >> 1)) >> bits;
        digits.push(value - (&rest << bits));
        value = rest;
    }
    let gcd = a.ring().polynomial(digits).primitive_part();
    let (left, right) = (a.div_exact(&gcd).ok()?, b.div_exact(&gcd).ok()?);
    Some([gcd, left, right])
}

fn modular(a: &Poly, b: &Poly, context: &Context) -> Result<[Poly; 3]> {
    if a.degree() > b.degree() {
        return modular(b, a, context).map(|[gcd, right, left]| [gcd, left, right]);
    }
    let (a_len, b_len) = (a.coefficients().len(), b.coefficients().len());
    let lead = a.coefficient(a_len - 1).gcd(&b.coefficient(b_len - 1));
    let mut fields = PrimeField64::for_images().filter(|field| field.integer(&a.coefficient(a_len - 1)) != 0);
    let [a_images, b_images] = [a, b].map(|f| DenseImages::new(f.coefficients()));
    // Of the gcd and the first cofactor, the shorter one is lifted: it mostly has the smaller coefficients too.
    let lifts_gcd = |len: usize| 2 * len <= a_len + 1;
    let (mut least_len, mut lifted, mut batch) = (usize::MAX, Remaindering::new(Vec::new()), 1);
    loop {
        context.report("gcd: bits lifted", lifted.bits() as usize, None)?;
        let fields: Vec<_> = fields.by_ref().take(batch).collect();
        let images = context.map(batch, (batch * a_len * b_len) as f64, |i, context| {
            let (field, image) = (&fields[i], a_images.at(&fields[i]));
            let mut gcd = euclid::gcd(field, b_images.at(field), image.clone(), context)?;
            let scale = if lifts_gcd(gcd.len()) { field.integer(&lead) } else { 1 };
            field.scale(&mut gcd, &scale);
            Ok((gcd.len(), if lifts_gcd(gcd.len()) { gcd } else { slices::quotient(field, &image, &gcd)? }))
        })?;
        for (field, (len, image)) in fields.iter().zip(images) {
            if len == 1 {
                return Ok([a.ring().one(), a.clone(), b.clone()]);
            }
            if len < least_len {
                (least_len, lifted) = (len, Remaindering::new(Vec::new()));
            }
            if len == least_len {
                lifted.add_dense(field, &image);
            }
        }
        batch = context.threads();
        if let Some(candidate) = lifted.proportional(&lifted.value) {
            let candidate = a.ring().polynomial(candidate).primitive_part();
            let len = if lifts_gcd(least_len) { least_len } else { a_len + 1 - least_len };
            if candidate.coefficients().len() == len
                && let Some(other) = exact_quotient(a, &candidate, context)?
            {
                let (gcd, left) = if lifts_gcd(least_len) { (candidate, other) } else { (other, candidate) };
                if let Some(right) = exact_quotient(b, &gcd, context)? {
                    return Ok([gcd, left, right]);
                }
            }
        }
    }
}

/// The numerators, and their common denominator.
fn cleared(f: &DensePoly<Rationals>) -> (Poly, Integer) {
    let (numerators, denominator) = clear_denominators(f.coefficients());
    (DensePoly::new(&Integers, numerators), denominator)
}

/// `f * top / bottom`, in the ring of `like`.
fn scaled(like: &DensePoly<Rationals>, f: &Poly, top: &Integer, bottom: &Integer) -> Result<DensePoly<Rationals>> {
    let ratio = Rational::new(top, bottom).ok_or(Error::DivisionByZero)?;
    Ok(like.ring().polynomial(f.coefficients().iter().map(|c| Rational::from(c) * &ratio).collect()))
}

pub fn rational_gcd(
    a: &DensePoly<Rationals>,
    b: &DensePoly<Rationals>,
    context: &Context,
) -> Result<[DensePoly<Rationals>; 3]> {
    let ((whole_a, a_bottom), (whole_b, b_bottom)) = (cleared(a), cleared(b));
    let [gcd, left, right] = gcd(&whole_a, &whole_b, context)?;
    let lead = gcd.leading_coefficient().ok_or(Error::DivisionByZero)?;
    Ok([scaled(a, &gcd, &Integer::ONE, lead)?, scaled(a, &left, lead, &a_bottom)?, scaled(a, &right, lead, &b_bottom)?])
}

/// For coprime `u` and `v`, `s * u + t * v` equals their resultant with `s` and `t` in ZZ[x], and `s` is lifted from
/// its images. `None` if one operand divides the other.
pub fn rational_extended_gcd(
    a: &DensePoly<Rationals>,
    b: &DensePoly<Rationals>,
    context: &Context,
) -> Result<Option<[DensePoly<Rationals>; 3]>> {
    let ((whole_a, a_bottom), (whole_b, b_bottom)) = (cleared(a), cleared(b));
    let crate::Cofactors { gcd, left: u, right: v } = whole_a.gcd_cofactors_with(&whole_b, context)?;
    let (Some(lead), Some(v_lead), false) =
        (gcd.leading_coefficient(), v.leading_coefficient(), u.is_constant() || v.is_constant())
    else {
        return Ok(None);
    };
    let (resultant, mut lifted) = (u.resultant_with(&v, context)?, Remaindering::new(Vec::new()));
    for field in PrimeField64::for_images().filter(|field| field.integer(&resultant) != 0 && field.integer(v_lead) != 0)
    {
        context.report("extended gcd: bits lifted", lifted.bits() as usize, None)?;
        let mut image = euclid::inverse_mod(&field, &dense_image(&field, &u), &dense_image(&field, &v), context)?;
        field.scale(&mut image, &field.integer(&resultant));
        lifted.add_dense(&field, &image);
        let s = lifted.has_settled(&lifted.value).then(|| u.ring().polynomial(lifted.value.clone()));
        if let Some((t, s)) =
            s.and_then(|s| Some(((u.ring().constant(resultant.clone()) - &s * &u).div_exact(&v).ok()?, s)))
        {
            let bottom = resultant * lead;
            return Ok(Some([
                scaled(a, &gcd, &Integer::ONE, lead)?,
                scaled(a, &s, &a_bottom, &bottom)?,
                scaled(a, &t, &b_bottom, &bottom)?,
            ]));
        }
    }
    Ok(None)
}
