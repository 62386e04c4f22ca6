//! The gcd in ZZ[x] and QQ[x].
//!
//! Small operands are evaluated at one large integer (Char, Geddes and Gonnet, "GCDHEU", 1989). Others are reduced
//! modulo word primes until the images' remaindering divides both (Brown, 1971).

use crate::toolkit::exact_quotient;
use crate::{Gcd, UnivariateResultant};
use monic_core::{Context, Error, GcdDomain, Integer, Result, Ring};
use monic_dense::{DensePoly, euclid, slices};
use monic_domains::{Integers, PrimeField64, Rational, Rationals, clear_denominators};
use monic_modular::{DenseImages, Image, Images, Problem, dense_image, lift};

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

/// Of the gcd and the first cofactor, the shorter one: it mostly has the smaller coefficients too. An image's shape is
/// minus the length of the gcd, which an unlucky prime makes too long.
struct GcdOrCofactor<'a> {
    operands: [DenseImages<'a>; 2],
    lens: [usize; 2],
    /// A multiple of the gcd's leading coefficient.
    lead: Integer,
}

impl GcdOrCofactor<'_> {
    fn lifts_gcd(&self, gcd_len: usize) -> bool {
        2 * gcd_len <= self.lens[0] + 1
    }
}

impl Problem for GcdOrCofactor<'_> {
    fn stage(&self) -> &'static str {
        "gcd: primes"
    }

    fn work(&self) -> f64 {
        self.lens[0] as f64 * self.lens[1] as f64
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let [a, b] = self.operands.each_ref().map(|operand| operand.at(field));
        let mut gcd = euclid::gcd(field, b, a.clone(), context)?;
        let shape = vec![-(gcd.len() as i64)];
        let residues = if self.lifts_gcd(gcd.len()) {
            field.scale(&mut gcd, &field.integer(&self.lead));
            gcd
        } else {
            slices::quotient(field, &a, &gcd)?
        };
        Ok(Some(Image::new(field, residues).with_shape(shape)))
    }

    fn round(&self, known: usize, context: &Context) -> usize {
        if known == 0 { 1 } else { context.threads() }
    }
}

fn modular(a: &Poly, b: &Poly, context: &Context) -> Result<[Poly; 3]> {
    if a.degree() > b.degree() {
        return modular(b, a, context).map(|[gcd, right, left]| [gcd, left, right]);
    }
    let lens = [a, b].map(|f| f.coefficients().len());
    let a_lead = a.coefficient(lens[0] - 1);
    let operands = [a, b].map(|f| DenseImages::new(f.coefficients()));
    let problem = GcdOrCofactor { operands, lens, lead: a_lead.gcd(&b.coefficient(lens[1] - 1)) };

    let primes = &mut PrimeField64::for_images().filter(|field| field.integer(&a_lead) != 0);
    lift(&problem, primes, Images::new(), context, |images| {
        let gcd_len = -images.shape()[0] as usize;
        if gcd_len == 1 {
            return Ok(Some([a.ring().one(), a.clone(), b.clone()]));
        }
        let candidate = images.proportional(0..images.width()).map(|c| a.ring().polynomial(c).primitive_part());
        let Some(candidate) = candidate.filter(|f| f.coefficients().len() == images.width()) else { return Ok(None) };
        let Some(other) = exact_quotient(a, &candidate, context)? else { return Ok(None) };
        let (gcd, left) = if problem.lifts_gcd(gcd_len) { (candidate, other) } else { (other, candidate) };
        Ok(exact_quotient(b, &gcd, context)?.map(|right| [gcd, left, right]))
    })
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
    let problem = Cofactor { u: &u, v: &v, resultant: u.resultant_with(&v, context)? };
    let resultant = &problem.resultant;
    let primes =
        &mut PrimeField64::for_images().filter(|field| field.integer(resultant) != 0 && field.integer(v_lead) != 0);
    let (s, t) = lift(&problem, primes, Images::new(), context, |images| {
        let Some(s) = images.settled().map(|s| u.ring().polynomial(s.to_vec())) else { return Ok(None) };
        Ok((u.ring().constant(resultant.clone()) - &s * &u).div_exact(&v).ok().map(|t| (s, t)))
    })?;
    let bottom = resultant * lead;
    Ok(Some([
        scaled(a, &gcd, &Integer::ONE, lead)?,
        scaled(a, &s, &a_bottom, &bottom)?,
        scaled(a, &t, &b_bottom, &bottom)?,
    ]))
}

/// The resultant over `u`, modulo `v`.
struct Cofactor<'a> {
    u: &'a Poly,
    v: &'a Poly,
    resultant: Integer,
}

impl Problem for Cofactor<'_> {
    fn stage(&self) -> &'static str {
        "extended gcd: primes"
    }

    fn work(&self) -> f64 {
        self.u.coefficients().len() as f64 * self.v.coefficients().len() as f64
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let mut s = euclid::inverse_mod(field, &dense_image(field, self.u), &dense_image(field, self.v), context)?;
        field.scale(&mut s, &field.integer(&self.resultant));
        s.resize(self.v.coefficients().len() - 1, 0);
        Ok(Some(Image::new(field, s)))
    }
}
