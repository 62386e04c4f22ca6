//! The parallel Risch algorithm (Norman and Moore, 1977; Bronstein, "Symbolic Integration I", chapter 10), with roots
//! and cosines as generators under their relations.
//!
//! The integral is sought as a polynomial with undetermined coefficients over the integrand's denominator, plus
//! logarithms and the integral of a rational function of `x`. The bounds on the degrees are a guess, so it can miss.

use super::combination::combination;
use super::restoring::is_simple_algebraic;
use super::samples::smooth_slope;
use super::shape::{has_root, weight};
use super::tower::{Nature, Tower};
use super::{Found, Search};
use crate::atoms::{Atoms, Fraction, Poly};
use crate::zero::is_proved_zero;
use monic_core::{Error, Result, Ring};
use monic_expr::Formula;
use monic_factor::Factor;
use monic_gcd::Gcd;

/// With and without parameters.
const MAX_UNKNOWNS: [u64; 2] = [100, 600];
/// The terms of the common denominator of all derivatives, times the unknowns.
const MAX_ENTRIES: usize = 40_000;
const MAX_WEIGHT: i64 = 40;

/// Polynomials in `x` and the generators, with the derivation that is scaled to keep them polynomials.
struct DifferentialRing<'a> {
    atoms: &'a Atoms<'a>,
    /// Of `x`, and then of the generators.
    places: Vec<usize>,
    /// The common denominator of the generators' derivatives.
    scale: Poly,
    /// Those derivatives times the scale.
    slopes: Vec<Poly>,
    /// A place, a degree, and the polynomial that this power equals; the latest generator first.
    relations: Vec<(usize, u64, Poly)>,
}

impl<'a> DifferentialRing<'a> {
    fn new(atoms: &'a Atoms<'a>, tower: &Tower, variable: &Formula) -> Result<Self> {
        let place = |symbol: &Formula| atoms.place(symbol).ok_or(Error::RingMismatch);
        let mut places = vec![place(variable)?];
        let mut slopes = vec![atoms.field.one()];
        let mut relations = Vec::new();
        for generator in &tower.generators {
            places.push(place(&generator.symbol)?);
            slopes.push(atoms.fraction(&generator.slope)?);
            if let Nature::Algebraic { degree, power } = &generator.nature {
                let power = atoms.fraction(power)?;
                relations
                    .insert(0, (place(&generator.symbol)?, *degree, power.numerator().div_exact(power.denominator())?));
            }
        }
        let scale = slopes
            .iter()
            .try_fold(atoms.ring().one(), |scale, slope| scale.lcm_with(slope.denominator(), atoms.context))?;
        let scaled = |slope: &Fraction| Ok(scale.div_exact(slope.denominator())? * slope.numerator());
        let slopes = slopes.iter().map(scaled).collect::<Result<_>>()?;
        Ok(Self { atoms, places, scale, slopes, relations })
    }

    /// The derivative times the scale.
    fn derivative(&self, f: &Poly) -> Result<Poly> {
        let mut sum = self.atoms.ring().zero();
        for (&place, slope) in self.places.iter().zip(&self.slopes) {
            sum += f.derivative(place)?.mul_with(slope, self.atoms.context)?;
        }
        Ok(sum)
    }

    /// With each algebraic generator below its degree.
    fn reduced(&self, f: Poly) -> Result<Poly> {
        self.atoms.context.checkpoint()?;
        let mut f = f;
        for (place, degree, power) in &self.relations {
            let mut sum = self.atoms.ring().zero();
            for (exponent, coefficient) in f.collect_by(&[*place])? {
                let rest = self.atoms.ring().generator(*place)?.pow(exponent[0] % degree)?;
                sum += coefficient * rest * power.pow_with(exponent[0] / degree, self.atoms.context)?;
            }
            f = sum;
        }
        Ok(f)
    }

    /// The highest power of `x` and of each generator in the numerator of the integral.
    fn bounds(&self, tower: &Tower, f: &Fraction) -> Result<Vec<u64>> {
        let [top, bottom] = [f.numerator(), f.denominator()].map(|part| self.reduced(part.clone()));
        let (top, bottom) = (top?.degrees(), bottom?.degrees());
        let natures =
            std::iter::once(&Nature::Primitive).chain(tower.generators.iter().map(|generator| &generator.nature));
        let bound = |(&place, nature): (&usize, &Nature)| match nature {
            Nature::Primitive | Nature::Sine => top[place].max(bottom[place]) + 1,
            Nature::Exponential => top[place].max(bottom[place]),
            Nature::Algebraic { degree, .. } => degree - 1,
        };
        Ok(self.places.iter().zip(natures).map(bound).collect())
    }

    /// Those of low degree first, so that the answer is short.
    fn monomials(&self, bounds: &[u64]) -> Result<Vec<Poly>> {
        let mut monomials = vec![self.atoms.ring().one()];
        for (&place, &bound) in self.places.iter().zip(bounds) {
            let generator = self.atoms.ring().generator(place)?;
            let count = monomials.len();
            for at in 0..count * bound as usize {
                monomials.push(&monomials[at] * &generator);
            }
        }
        monomials.sort_by_key(|monomial| monomial.total_degree());
        Ok(monomials)
    }
}

/// A function that may occur in the integral with a constant coefficient.
enum Candidate {
    /// This monomial over the integrand's denominator.
    Monomial(Poly),
    Logarithm(Poly),
    /// The integral of this rational function of `x`.
    Integral(Fraction),
}

impl Search<'_> {
    /// Where functions stand beside roots, it gives a shorter answer than a substitution for a root would.
    pub(super) fn by_ansatz_for_roots_and_functions(&mut self, f: &Formula) -> Found {
        if self.has_roots_and_functions(f) { self.by_ansatz(f) } else { Ok(None) }
    }

    pub(super) fn by_ansatz_for_nested_roots(&mut self, f: &Formula) -> Found {
        if has_root(f, self.x) && !self.has_roots_and_functions(f) { self.by_ansatz(f) } else { Ok(None) }
    }

    pub(super) fn by_ansatz_without_roots(&mut self, f: &Formula) -> Found {
        if has_root(f, self.x) { Ok(None) } else { self.by_ansatz(f) }
    }

    fn has_roots_and_functions(&self, f: &Formula) -> bool {
        has_root(f, self.x) && f.parts().any(|part| part.as_call().is_some() && part.contains(self.x))
    }

    pub(super) fn by_ansatz(&mut self, f: &Formula) -> Found {
        let is_within_guess = self.guesses.len() > 1;
        if is_within_guess && self.ansatzes == 0 || weight(f, self.x) > MAX_WEIGHT {
            return Ok(None);
        }
        // Roots of rational functions have better methods.
        if is_simple_algebraic(f, self.x) {
            return Ok(None);
        }
        let Some((tower, encoded)) = Tower::new(f, self.x, self.context) else { return Ok(None) };
        self.ansatzes -= usize::from(is_within_guess);

        let Some([closed, rational]) = self.solved_ansatz(&tower, &encoded)? else { return Ok(None) };
        let closed = tower.decoded(&closed);
        if !is_proved_zero(&(smooth_slope(&closed, self.x) + &rational - f), self.context)? {
            return Ok(None);
        }
        Ok(self.integral(&rational)?.map(|rest| closed + rest))
    }

    /// A function of the generators, and the rational function of `x` by which its derivative falls short.
    fn solved_ansatz(&self, tower: &Tower, f: &Formula) -> Result<Option<[Formula; 2]>> {
        let mut formulas = vec![f, &self.variable];
        for generator in &tower.generators {
            formulas.extend([&generator.symbol, &generator.slope]);
            if let Nature::Algebraic { power, .. } = &generator.nature {
                formulas.push(power);
            }
        }
        let atoms = Atoms::new(formulas, self.context)?;
        let ring = DifferentialRing::new(&atoms, tower, &self.variable)?;
        let f = atoms.fraction(f)?;
        let bounds = ring.bounds(tower, &f)?;
        let unknowns = bounds.iter().fold(1, |count: u64, bound| count.saturating_mul(bound + 1));
        if unknowns > MAX_UNKNOWNS[usize::from(atoms.generators.len() == ring.places.len())] {
            return Ok(None);
        }

        let Some(found) = ring.solved(&f, f.denominator(), &bounds)? else { return Ok(None) };
        // Most integrals need each normal factor of the denominator once less, and are shorter so.
        let lower = f.denominator().gcd_with(&ring.derivative(f.denominator())?, self.context)?;
        let shorter = if lower.total_degree() < f.denominator().total_degree() {
            ring.solved(&f, &lower, &bounds)?
        } else {
            None
        };
        Ok(Some(shorter.unwrap_or(found)))
    }
}

impl DifferentialRing<'_> {
    /// As for [`Search::solved_ansatz`], over a divisor of the integrand's denominator.
    fn solved(&self, f: &Fraction, bottom: &Poly, bounds: &[u64]) -> Result<Option<[Formula; 2]>> {
        let (atoms, field, context) = (self.atoms, &self.atoms.field, self.atoms.context);
        // Every derivative is multiplied by `scale bottom poles`, which clears its denominator.
        let poles = f.denominator().lcm_with(&self.scale, context)?;
        let spare = poles.div_exact(bottom)?;
        let common = self.scale.mul_with(bottom, context)?.mul_with(&poles, context)?;
        let candidates = candidates(self, bounds, &poles)?;
        if candidates.len() * common.term_count() > MAX_ENTRIES {
            return Ok(None);
        }

        let bottom_slope = self.derivative(bottom)?;
        let mut columns = Vec::new();
        for candidate in &candidates {
            columns.push(self.reduced(match candidate {
                Candidate::Monomial(m) => (self.derivative(m)? * bottom - m * &bottom_slope) * &spare,
                Candidate::Logarithm(p) => self.derivative(p)? * bottom * poles.div_exact(p)?,
                Candidate::Integral(g) => common.div_exact(g.denominator())? * g.numerator(),
            })?);
        }
        let target = self.reduced(common.div_exact(f.denominator())? * f.numerator())?;
        let Some(shares) = combination(atoms, &self.places, &columns, &target)? else { return Ok(None) };

        let (mut top, mut rational, mut logarithms) = (field.zero(), field.zero(), Formula::from(0));
        for (candidate, share) in candidates.iter().zip(&shares).filter(|(_, share)| !field.is_zero(share)) {
            match candidate {
                Candidate::Monomial(m) => field.add_mul(&mut top, share, &field.embed(m.clone())),
                Candidate::Logarithm(p) => logarithms += atoms.formula(share)? * atoms.expanded(p).apply("log"),
                Candidate::Integral(g) => field.add_mul(&mut rational, share, g),
            }
        }
        let quotient = field.fraction(top.numerator(), &(top.denominator() * bottom))?;
        Ok(Some([atoms.formula(&quotient)? + logarithms, atoms.formula(&rational)?]))
    }
}

fn candidates(ring: &DifferentialRing, bounds: &[u64], poles: &Poly) -> Result<Vec<Candidate>> {
    let atoms = ring.atoms;
    let x = atoms.ring().generator(ring.places[0])?;
    let mut candidates = Vec::from_iter(ring.monomials(bounds)?.into_iter().map(Candidate::Monomial));
    for (pole, _) in poles.factor_with(atoms.context)?.factors {
        let degrees = pole.degrees();
        if ring.places[1..].iter().any(|&place| degrees[place] > 0) {
            candidates.push(Candidate::Logarithm(pole));
            continue;
        }
        for power in 0..degrees[ring.places[0]] {
            candidates.push(Candidate::Integral(atoms.field.fraction(&x.pow(power)?, &pole)?));
        }
    }
    Ok(candidates)
}
