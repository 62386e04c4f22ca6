//! The modular gcd over a number field (Encarnación, "Computing GCDs of polynomials over algebraic number fields",
//! 1995). Modulo a prime the field splits into finite ones; the monic gcds there are joined, lifted to fractions, and
//! proved by division.

use super::{NumberField, NumberFieldElement as Element};
use monic_core::{Context, Integer, Result, Ring};
use monic_dense::{DensePoly, ExtensionField, euclid, slices};
use monic_domains::{Integers, PrimeField64, Rational, Rationals};
use monic_factor::Factor;
use monic_gcd::toolkit::{as_integral, dense_image, extension_gcd, subresultant_gcd};
use monic_gcd::{Gcd, GcdCoefficients};
use monic_modular::{Images, Problem};
use monic_sparse::{SparsePoly, SparseRing, Term};
use std::collections::BTreeMap;

pub type FieldPoly = SparsePoly<NumberField>;

/// Up to this degree, a field of radicals finds its primitive element for the sake of a gcd.
const MODULAR_DEGREE: usize = 64;

/// For each monomial, the residues of its coefficient's coordinates.
type Image = BTreeMap<Vec<u64>, Vec<u64>>;

/// If all coefficients are rational: a polynomial over ZZ, and the factor that restores it.
pub fn as_rational(f: &FieldPoly) -> Option<(SparsePoly<Integers>, Rational)> {
    let coefficients = f.coefficients().iter().map(Element::to_rational).collect::<Option<_>>()?;
    Some(as_integral(&f.with_coefficients(&f.ring().with_base(Rationals), coefficients)))
}

pub fn from_integral(f: &SparsePoly<Integers>, ring: &SparseRing<NumberField>) -> FieldPoly {
    f.map_coefficients(ring, |c| ring.base().integer(c))
}

impl GcdCoefficients for NumberField {
    monic_gcd::gcd_compiled_once!();

    fn dense_gcd(a: &DensePoly<Self>, b: &DensePoly<Self>, context: &Context) -> Result<[DensePoly<Self>; 3]> {
        let ring = SparseRing::new(a.base().clone(), [a.ring().variable()]);
        let [gcd, left, right] =
            Self::sparse_gcd(&ring.embed(a, 0)?, &ring.embed(b, 0)?, context)?.map(|f| f.to_dense_with(0, context));
        Ok([gcd?, left?, right?])
    }

    fn sparse_gcd(a: &FieldPoly, b: &FieldPoly, context: &Context) -> Result<[FieldPoly; 3]> {
        let Some(((whole_a, a_scale), (whole_b, b_scale))) = as_rational(a).zip(as_rational(b)) else {
            return if a.base().sparse().is_some() { over_radicals(a, b, context) } else { modular(a, b, context) };
        };
        let found = whole_a.gcd_cofactors_with(&whole_b, context)?;
        let lead = Rational::from(&found.gcd.coefficients()[0]);
        let parts =
            [(found.gcd, &Rational::ONE / &lead), (found.left, a_scale * &lead), (found.right, b_scale * &lead)];
        Ok(parts.map(|(f, scale)| from_integral(&f, a.ring()).scale(&scale.into())))
    }
}

fn over_radicals(a: &FieldPoly, b: &FieldPoly, context: &Context) -> Result<[FieldPoly; 3]> {
    let field = a.base();
    if field.degree() <= MODULAR_DEGREE
        && let Some(primitive) = field.primitive(context)?
    {
        let found = modular(&primitive.polynomial(a), &primitive.polynomial(b), context)?;
        return Ok(found.map(|part| part.map_coefficients(a.ring(), &primitive.back)));
    }
    let [gcd, left, right] = subresultant_gcd(a, b, context)?;
    let lead = &gcd.coefficients()[0];
    Ok([gcd.monic(), left.scale(lead), right.scale(lead)])
}

/// The coordinates of the monic gcd's coefficients.
struct Coordinates<'a>([&'a FieldPoly; 2]);

impl Problem for Coordinates<'_> {
    fn stage(&self) -> &'static str {
        "gcd over a number field: primes"
    }

    fn work(&self) -> f64 {
        1e3 * self.0[0].term_count() as f64
    }

    /// An unlucky prime gives a higher leading monomial or fewer terms. So the shape is that monomial negated, the
    /// number of terms, and then their monomials.
    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<monic_modular::Image>> {
        let Some(terms) = image(self.0[0], self.0[1], field, context)? else { return Ok(None) };
        let mut shape = Vec::from_iter(terms.keys().next_back().into_iter().flatten().map(|&e| -(e as i64)));
        shape.push(terms.len() as i64);
        shape.extend(terms.keys().flatten().map(|&e| e as i64));
        let degree = self.0[0].base().degree();
        let padded = |coordinates: Vec<u64>| coordinates.into_iter().chain(std::iter::repeat(0)).take(degree);
        Ok(Some(monic_modular::Image::new(field, terms.into_values().flat_map(padded).collect()).with_shape(shape)))
    }

    fn round(&self, known: usize, _: &Context) -> usize {
        known.div_ceil(3)
    }
}

fn modular(a: &FieldPoly, b: &FieldPoly, context: &Context) -> Result<[FieldPoly; 3]> {
    monic_modular::lift(&Coordinates([a, b]), &mut PrimeField64::for_images(), Images::new(), context, |images| {
        let Some(gcd) = candidate(a.ring(), images)? else { return Ok(None) };
        let Some(left) = a.try_div(&gcd, context)? else { return Ok(None) };
        Ok(b.try_div(&gcd, context)?.map(|right| [gcd, left, right]))
    })
}

/// `None` for a prime that is of no use.
fn image(a: &FieldPoly, b: &FieldPoly, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
    let modulus = dense_image(field, &a.base().dense().modulus);
    let residue = |c: &Element| {
        let inverse = field.inverse(&field.integer(&c.denominator))?;
        Some(Vec::from_iter(c.numerators.iter().map(|n| field.mul(&field.integer(n), &inverse))))
    };
    let [Some(left), Some(right)] = [a, b].map(|f| f.coefficients().iter().map(residue).collect::<Option<Vec<_>>>())
    else {
        return Ok(None);
    };
    let mut sum = Image::new();
    for (factor, multiplicity) in DensePoly::new(field, modulus.clone()).factor_with(context)?.factors {
        let ring = a.ring().with_base(ExtensionField::new(&factor)?);
        let reduce = |list: &[Vec<u64>]| Vec::from_iter(list.iter().map(|c| ring.base().as_quotient().residue(c)));
        let [left, right] = [reduce(&left), reduce(&right)];
        if multiplicity > 1 || ring.base().is_zero(&left[0]) || ring.base().is_zero(&right[0]) {
            return Ok(None);
        }
        let gcd = extension_gcd(&[a.with_coefficients(&ring, left), b.with_coefficients(&ring, right)], context)?;
        if gcd.is_constant() {
            return Ok(Some(Image::from([(vec![0; ring.arity()], vec![1])])));
        }
        if sum.keys().next_back().is_some_and(|lead| Some(lead) != gcd.multidegree().as_ref()) {
            return Ok(None);
        }
        // One modulo this factor, and zero modulo the others.
        let cofactor = slices::quotient(field, &modulus, factor.coefficients())?;
        let idempotent =
            field.convolve(&cofactor, &euclid::inverse_mod(field, &cofactor, factor.coefficients(), context)?);
        for term in gcd.terms() {
            let part =
                slices::remainder(field, field.convolve(term.coefficient.coefficients(), &idempotent), &modulus)?;
            slices::add(field, sum.entry(term.exponents).or_default(), &part);
        }
    }
    Ok(Some(sum))
}

fn candidate(ring: &SparseRing<NumberField>, images: &Images) -> Result<Option<FieldPoly>> {
    let Some(monomials) = images.shape().get(ring.arity() + 1..) else { return Ok(None) };
    let Some((numerators, denominator)) = images.fractions(&images.lifter(), 0..images.width(), &Integer::ONE) else {
        return Ok(None);
    };
    let term = |(part, monomial): (&[Integer], &[i64])| {
        Term::new(Element::new(part.to_vec(), denominator.clone()), Vec::from_iter(monomial.iter().map(|&e| e as u64)))
    };
    ring.polynomial(numerators.chunks(ring.base().degree()).zip(monomials.chunks(ring.arity())).map(term)).map(Some)
}
