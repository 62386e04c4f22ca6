//! Factoring in one variable over a number field, without norms (Belabas, "A relative van Hoeij algorithm over number
//! fields", 2004).
//!
//! Modulo a power of a prime ideal of degree one, the integers of the field are just residues. A reduced basis of that
//! power tells which residues come from small elements, and which elements those are.

use super::{NumberField, NumberFieldElement as Element, arithmetic};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_dense::{DensePoly, euclid, slices};
use monic_domains::{Integers, IntegersMod, PrimeField64, Rationals};
use monic_factor::toolkit::{Adic, Lifting, Lifts, PrimePowers, View, centered, choose_among, product, recombine};
use monic_gcd::toolkit::dense_image;
use monic_matrix::{SparseMatrix, lll_with};
use monic_roots::toolkit::upper_bound;

/// A residue must be this many bits below the modulus to pass for a small element.
const MARGIN: u64 = 8;

/// The lattice of the field grows with its degree, and the norm with the product of both.
pub fn pays(field_degree: usize, degree: u64) -> bool {
    field_degree as u64 * degree > 32 && field_degree as u64 <= 4 * degree
}

struct Lifted<'a> {
    f: &'a DensePoly<NumberField>,
    /// The coefficients times their common denominator.
    whole: Vec<Vec<Integer>>,
    adic: &'a PrimePowers,
    lifting: Lifting<'a, PrimePowers>,
    ring: IntegersMod,
    /// The image of the integral generator.
    root: Integer,
    /// The reduced basis of the ideal, and for each vector the view that gives its coordinate.
    basis: Vec<Vec<Integer>>,
    views: Vec<View>,
}

fn values<R: Ring>(ring: &R, polynomials: &[Vec<Integer>], point: &R::Elem) -> Vec<R::Elem> {
    let powers = slices::powers(ring, point, polynomials.iter().map(Vec::len).fold(0, usize::max));
    polynomials.iter().map(|f| ring.dot(&Vec::from_iter(f.iter().map(|c| ring.integer(c))), &powers)).collect()
}

/// The factors of a monic square-free polynomial whose constant term is not zero.
pub fn factor(f: &DensePoly<NumberField>, context: &Context) -> Result<Vec<DensePoly<NumberField>>> {
    let (denominator, modulus) = (arithmetic::denominator(f.coefficients()), &f.base().dense().modulus);
    let (whole, mut roots) = (Vec::from_iter(f.coefficients().iter().map(|c| c.over(&denominator))), Vec::new());
    let mut image = |field: PrimeField64| {
        let reduced = DensePoly::new(&field, dense_image(&field, modulus));
        let Some(root) = reduced.roots_with(context)?.into_iter().find(|root| reduced.derivative().evaluate(root) != 0)
        else {
            return Ok(None);
        };
        let image = values(&field, &whole, &root);
        let good = image[0] != 0 && image[image.len() - 1] != 0;
        let good = good && euclid::gcd(&field, image.clone(), slices::derivative(&field, &image), context)?.len() == 1;
        roots.push((field, root));
        context.checkpoint().map(|()| good.then(|| (field, slices::monic(&field, image))))
    };
    let mut images = (whole.len() as u64 + 10..)
        .filter_map(|p| PrimeField64::new(p).ok())
        .filter_map(|field| image(field).transpose());
    let Some(choice) = choose_among(whole.len() - 1, &mut images, context)? else { return Ok(vec![f.clone()]) };
    let root = roots.iter().find(|entry| entry.0 == choice.field).map_or(0, |entry| entry.1).into();
    let (adic, residues) =
        (&PrimePowers(choice.field), choice.classes.split(&choice.field, &mut context.rng(), context)?);
    let (lifting, views) = (
        Lifting::new(adic, &residues, context)?,
        vec![View { multiplier: Integer::ONE, loss: 0.0 }; f.base().degree()],
    );
    recombine(Lifted { f, whole, adic, lifting, ring: adic.ring(1)?, root, basis: Vec::new(), views }, context)
}

impl Lifted<'_> {
    /// The element of which `c` is the residue, times the derivative of the modulus at the generator.
    fn small_element(&self, c: &Integer) -> Option<Vec<Integer>> {
        let (ring, mut sum) = (&self.ring, vec![Integer::ZERO; self.basis.len()]);
        for (view, vector) in self.views.iter().zip(&self.basis) {
            let weight = Some(centered(ring, ring.mul(c, &view.multiplier)))
                .filter(|weight| weight.bits() + MARGIN < ring.modulus().bits())?;
            Integers.axpy(&mut sum, &weight, vector);
        }
        sum.iter().map(|entry| entry.div_exact(ring.modulus())).collect()
    }
}

impl Lifts for Lifted<'_> {
    type Factor = DensePoly<NumberField>;

    fn factors(&self) -> &[Vec<Integer>] {
        &self.lifting.factors
    }

    fn ring(&self) -> &IntegersMod {
        &self.ring
    }

    fn sizes(&self) -> Vec<f64> {
        let radius = upper_bound(self.f.base().dense().modulus.coefficients()).max(0) as f64;
        let largest = |c: &[Integer]| {
            (0..).zip(c).map(|(power, n)| n.log2() + f64::from(power) * radius).fold(f64::NEG_INFINITY, f64::max)
        };
        self.whole.iter().map(|c| largest(c) + (c.len().max(1) as f64).log2()).collect()
    }

    fn image(&self) -> Vec<Integer> {
        values(&self.ring, &self.whole, &self.root)
    }

    fn views(&self) -> &[View] {
        &self.views
    }

    fn lift(&mut self, bits: f64, context: &Context) -> Result<()> {
        let (modulus, degree) = (&self.f.base().dense().modulus, self.f.base().degree());
        // Times the derivative of the modulus, an integer of the field has whole coordinates, at most this much larger.
        let spread = (modulus.coefficients().iter().map(Integer::abs).sum::<Integer>() * degree as i64).log2();
        let total = degree as f64 * (bits + spread + degree as f64 / 4.0 + 2.0);
        context.reserve(total * 4.0 * (self.whole.len() + degree * degree) as f64)?;
        let precision = ((total / (self.adic.0.modulus() as f64).log2()).ceil() as usize).max(self.lifting.precision);
        let both = [modulus.coefficients().to_vec(), modulus.derivative().into_coefficients()];
        for halving in (0..=precision.next_power_of_two().ilog2()).rev() {
            self.ring = self.adic.ring(precision.div_ceil(1 << halving))?;
            let (ring, root) = (&self.ring, self.ring.integer(&self.root));
            let at_root = values(ring, &both, &root);
            self.root =
                ring.sub(&root, &ring.mul(&at_root[0], &ring.inverse(&at_root[1]).ok_or(Error::NotInvertible)?));
        }
        self.lifting.lift(&slices::monic(&self.ring, self.image()), precision, context)?;
        let (ring, slope) = (&self.ring, values(&self.ring, &both, &self.root).swap_remove(1));
        let row = |(at, power): (usize, &Integer)| {
            let mut row = vec![Integer::ZERO; degree];
            (row[at], row[0]) = (Integer::ONE, if at == 0 { ring.modulus().clone() } else { -power });
            row
        };
        self.basis =
            lll_with(&Vec::from_iter(slices::powers(ring, &self.root, degree).iter().enumerate().map(row)), context)?;
        let matrix = SparseMatrix::from_dense(Integers, &self.basis)?.map(Rationals, |entry| entry.into());
        let inverse = matrix.inverse_with(context)?.ok_or(Error::NotInvertible)?.to_dense()?;
        for (column, view) in self.views.iter_mut().enumerate() {
            let entries: Vec<Integer> = inverse
                .iter()
                .map(|row| row[column].numerator() * (ring.modulus() / row[column].denominator()))
                .collect();
            view.multiplier = ring.mul(&ring.integer(&entries[0]), &slope);
            view.loss = entries.iter().map(Integer::abs).sum::<Integer>().log2() + spread;
        }
        Ok(())
    }

    fn try_classes(&self, classes: &[Vec<usize>]) -> Option<Vec<Self::Factor>> {
        let (field, lead) = (self.f.base(), &self.whole[self.whole.len() - 1][0]);
        let candidate = |class: &Vec<usize>| {
            let monic = product(&self.ring, &Vec::from_iter(class.iter().map(|&i| &self.factors()[i])));
            let coefficients =
                monic.iter().map(|c| Some(Element::new(self.small_element(&self.ring.mul(c, lead))?, Integer::ONE)));
            Some(self.f.ring().polynomial(coefficients.collect::<Option<_>>()?))
        };
        let mut factors: Vec<Self::Factor> = classes.iter().map(candidate).collect::<Option<_>>()?;
        let scale = field.inverse(
            &field.reduced(field.dense().modulus.derivative().scale(lead).into_coefficients(), Integer::ONE),
        )?;
        factors.iter_mut().for_each(|factor| *factor = factor.scale(&scale));
        let all = product(field, &Vec::from_iter(factors.iter().map(DensePoly::coefficients)));
        let rest = self.f.ring().polynomial(slices::quotient(field, self.f.coefficients(), &all).ok()?);
        let is_exact = field.convolve(&all, rest.coefficients()) == self.f.coefficients()
            && factors.iter().all(|factor| !factor.is_constant());
        factors.push(rest);
        is_exact.then_some(factors)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_core::Rng;

    #[test]
    fn lattices_and_norms_find_the_same_factors() {
        let rng = &mut Rng::new(5);
        for generators in [&["sqrt(5)"][..], &["2^(1/3)/3"], &["I", "sqrt(3)"]] {
            let field =
                &NumberField::generated_by(&Vec::from_iter(generators.iter().map(|text| text.parse().unwrap())))
                    .unwrap();
            for round in 0..8 {
                let mut coefficient = || {
                    Element::new(
                        (0..field.degree()).map(|_| Integer::from(rng.below(99)) - 49).collect(),
                        (1 + round % 3).into(),
                    )
                };
                let factors =
                    (1..=round % 4 + 1).map(|degree| Vec::from_iter((0..=degree + round / 4).map(|_| coefficient())));
                let f = DensePoly::new(field, product(field, &Vec::from_iter(factors))).monic();
                let sparse = monic_sparse::SparseRing::new(field.clone(), ["x"]).embed(&f, 0).unwrap();
                let by_norms = super::super::trager::through_norms(&sparse, Context::plain()).unwrap();
                let by_lattices = factor(&f, Context::plain()).unwrap();
                assert_eq!((by_lattices.len(), by_norms.len()), (round % 4 + 1, round % 4 + 1));
                assert!(by_norms.iter().all(|factor| by_lattices.contains(&factor.to_dense(0).unwrap().monic())));
            }
        }
    }
}
