//! Products and powers that fill most monomials up to a total degree. In `n` variables those are only one in `n!` of a
//! box, so values at as many points, modulo a few primes, cost far less than Kronecker substitution.

mod lattice;

use crate::{Space, Terms};
use lattice::Lattice;
use monic_core::structure::description::{Description, Kind};
use monic_core::{Context, Integer, Result, Ring, Structure};
use monic_kernels::{Modulus, ntt, triangle};
use monic_monomial::{Fields, Layout};

/// A product of powers, and how it would be computed.
pub struct Simplex<'a, E> {
    factors: Vec<Factor<'a, E>>,
    degree: u64,
    layout: Layout,
    /// The field's own modulus, or else transform primes for the result over ZZ.
    own: Option<Modulus>,
    primes: usize,
}

struct Factor<'a, E> {
    terms: &'a Terms<E>,
    exponent: u64,
    least: Fields,
}

/// Whether the ring is ZZ or a word field.
fn serves<E, S: Structure<E>>(_: &S) -> bool {
    (S::KIND == Kind::Integers && !S::IS_BOUNDED) || (S::KIND == Kind::PrimeField && S::FITS_WORD)
}

/// The prime of a word field.
fn prime<E>(structure: &impl Structure<E>) -> Option<Modulus> {
    Modulus::new(structure.characteristic()?.to_u64()?)
}

impl<'a, E: Clone + Send + Sync> Simplex<'a, E> {
    /// For factors in lexicographic order. `None` unless it is estimated to take fewer nanoseconds than `rival`.
    pub fn plan<R: Ring<Elem = E>>(
        space: &Space<R>,
        powers: &[(&'a Terms<E>, u64)],
        rival: f64,
        context: &Context,
    ) -> Option<Self> {
        let (structure, arity) = (space.base.structure(), space.arity());
        (serves(&structure) && space.scheme.is_lex() && (2..=32).contains(&arity) && rival > SETUP_COST)
            .then_some(())?;
        let (mut factors, mut degree, mut reach) = (Vec::new(), 0u128, 0u128);
        for &(terms, exponent) in powers {
            let ([least, _], mut total) = (terms.extremes(), 0u128);
            terms.scan(space, |_, e| {
                total = total.max(e.iter().zip(&least).map(|(e, least)| u128::from(e - least)).sum())
            });
            degree += total.min(u64::MAX.into()) * u128::from(exponent);
            reach += u128::from(least.iter().copied().max()?) * u128::from(exponent);
            factors.push(Factor { terms, exponent, least });
        }
        let layout = space.scheme.layout(degree + reach).ok().filter(|layout| layout.words() == 1)?;
        let degree = (degree < triangle::MAX_SIZE as u128).then_some(degree as u64)?;
        let own = prime(&structure).filter(|p| (degree + 1..1 << 50).contains(&p.value()));
        let mut plan = Self { factors, degree, layout, own, primes: 1 };
        (plan.cost() < rival).then_some(())?;
        if own.is_none() {
            plan.primes =
                ntt::primes_for_bits(Some(plan.bits(&structure)).filter(|&bits| bits < 1e6)?.ceil() as u32 + 1);
        }
        let bytes = plan.points() * (16 * plan.primes + 6 * arity + 64) as f64;
        (plan.primes <= ntt::MAX_PRIMES && plan.cost() < rival && plan.points() < 1e9 && context.reserve(bytes).is_ok())
            .then_some(plan)
    }

    /// A bound on the result's coefficients: the largest of one factor, times the sums of all others.
    fn bits(&self, structure: &impl Structure<E>) -> f64 {
        let (mut bits, mut saved) = (1e-6, 0.0f64);
        for factor in &self.factors {
            let (mut sum, mut largest) = (0.0, 0.0f64);
            for coefficient in &factor.terms.coefficients {
                let size = structure.to_integer(coefficient).to_f64().abs();
                (sum, largest) = (sum + size, largest.max(size));
            }
            bits += factor.exponent as f64 * (sum.log2() + 1e-6);
            saved = saved.max((sum / largest).log2());
        }
        bits - saved
    }

    fn points(&self) -> f64 {
        super::estimate::multisets(self.layout.fields() + 1, self.degree as f64)
    }

    fn cost(&self) -> f64 {
        let (arity, primes, degree) = (self.layout.fields() as f64, self.primes as f64, self.degree as f64);
        let passes =
            (2.0 + 0.8 * self.factors.len() as f64) * arity * (PASS_COST + PRODUCT_COST * degree / (arity + 1.0));
        primes * (SETUP_COST + 10.0 * degree * degree)
            + self.points() * (20.0 + 4.0 * arity + primes * (passes + 6.0 + primes))
    }

    pub fn run<R: Ring<Elem = E>>(&self, ring: &R, context: &Context) -> Result<Terms<E>> {
        let structure = ring.structure();
        let lattice = Lattice::new(self.layout, self.degree as usize, context)?;
        let operands = Vec::from_iter(self.factors.iter().map(|factor| Operand {
            places: lattice.places(&factor.terms.words_in(self.layout), self.packed(&factor.least)),
            coefficients: factor.terms.coefficients.iter().map(|c| structure.to_integer(c)).collect(),
            exponent: factor.exponent,
        }));
        let moduli = Vec::from_iter(
            (0..self.primes).filter_map(|k| self.own.or_else(|| Modulus::new(ntt::transform_prime(k)?))),
        );
        let images =
            context.map(self.primes, self.cost(), |k, context| image(&lattice, &operands, &moduli[k], context))?;
        let shift: u64 = self.factors.iter().map(|factor| self.packed(&factor.least) * factor.exponent).sum();
        let mut out = Terms::with_capacity(self.layout, lattice.monomials.len());
        out.words.extend(lattice.monomials.iter().map(|monomial| monomial + shift));
        if self.own.is_some() {
            out.coefficients.extend(images[0].iter().map(|&residue| structure.from_limbs(&[residue])));
        } else {
            let (numbers, len) = (ntt::Remaindered::of(&images, context.threads()), lattice.monomials.len());
            let prime = prime(&structure);
            out.coefficients.resize(len, ring.zero());
            context.each(out.coefficients.chunks_mut(BLOCK).enumerate(), 20.0 * len as f64, |(index, block)| {
                let (range, mut slots) = (index * BLOCK..index * BLOCK + block.len(), block.iter_mut());
                let sink: &mut dyn FnMut(&[u64]) = &mut |limbs| {
                    let Some(slot) = slots.next() else { return };
                    *slot = match &prime {
                        Some(p) => structure.from_limbs(&[p.reduce_limbs(limbs)]),
                        None => {
                            structure.from_integer(Integer::from_signed_limbs(limbs)).expect("ZZ holds every integer")
                        }
                    };
                };
                numbers.read(range, sink);
                context.checkpoint()
            })?;
        }
        out.coefficients.reverse();
        out.words.reverse();
        out.drop_zeros(ring);
        Ok(out)
    }

    fn packed(&self, fields: &[u64]) -> u64 {
        let mut words = monic_monomial::Words::new();
        self.layout.pack(|field| fields[field], &mut words);
        words[0]
    }
}

/// Nanoseconds: for a prime, for a point in one pass along an axis, and for each product there.
const SETUP_COST: f64 = 20_000.0;
const PASS_COST: f64 = 2.0;
const PRODUCT_COST: f64 = 0.2;

/// Coefficients that a thread puts together at a time.
const BLOCK: usize = 4096;

struct Operand {
    places: Vec<u32>,
    coefficients: Vec<Integer>,
    exponent: u64,
}

/// The coefficients of the result modulo one prime, by rising monomial.
fn image(lattice: &Lattice, operands: &[Operand], modulus: &Modulus, context: &Context) -> Result<Vec<u64>> {
    let bases = lattice.bases(modulus);
    let mut powers = context.map(operands.len(), 50.0 * lattice.monomials.len() as f64, |index, context| {
        let (Operand { places, coefficients, exponent }, mut values) = (&operands[index], lattice.zeros());
        places.iter().zip(coefficients).for_each(|(&place, c)| values[place as usize] = c.residue(modulus));
        lattice.evaluate(&bases, &mut values, context)?;
        modulus.pow_pointwise(&mut values, *exponent);
        Ok(values)
    })?;
    let mut values = powers.swap_remove(0);
    powers.iter().for_each(|other| modulus.mul_pointwise(&mut values, other));
    lattice.interpolate(&bases, &mut values, context)?;
    values.truncate(lattice.monomials.len());
    Ok(values)
}
