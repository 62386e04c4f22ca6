//! Splits an ideal all of whose components lie over the generic point of the parameters U. Over K(U) its quotient is a
//! finite algebra, and the factors of an element's minimal polynomial split that (Gianni, Trager and Zacharias, 1988).
//!
//! The algebra is a field once an element has an irreducible minimal polynomial of the full degree, and reduced once
//! each unknown has a separable one (Seidenberg, 1974). In characteristic p an irreducible polynomial may be
//! inseparable; then p-th roots of the parameters are adjoined, which changes no prime (Kemper, "The calculation of
//! radical ideals in positive characteristic", 2002).

use crate::cover::Goal;
use crate::extension::{Extension, Variables, enlarged, saturated};
use crate::specialization::{PossibleDegrees, Specialization, random_number};
use crate::{DecomposeCoefficients, Ideal, Poly};
use monic_core::{Context, Error, Result, Ring, Rng};
use monic_factor::Factor;
use monic_groebner::elimination_basis_with;
use monic_groebner::toolkit::{gathered, scattered};
use monic_sparse::{Order, SparseRing};

/// How many special fibres are asked to prove a field, in characteristic zero and otherwise.
const RATIONAL_POINTS: usize = 2;
const MODULAR_POINTS: usize = 10;

/// Up to this degree, a relation is simply added to the generators.
const LOW_DEGREE: u64 = 4;

/// An ideal that is the contraction of its extension.
pub struct Contracted<F: DecomposeCoefficients> {
    pub ideal: Ideal<F>,
    pub extension: Extension<F>,
}

/// A polynomial over K[U] that an element satisfies on a part of the fibre. The ring has a new last variable for it.
struct Relation<F: DecomposeCoefficients> {
    polynomial: Poly<F>,
    degree: u64,
}

enum Verdict<F: DecomposeCoefficients> {
    /// The ideal is prime, or radical if that is the goal.
    Finished,
    /// The relations give strictly larger ideals, which cover the variety.
    Splits {
        element: Poly<F>,
        relations: Vec<Relation<F>>,
    },
    Inseparable {
        element: Poly<F>,
        relation: Relation<F>,
    },
}

pub struct Fibre<'a> {
    pub variables: &'a Variables,
    pub goal: Goal,
    pub rng: &'a mut Rng,
    pub context: &'a Context,
}

impl Fibre<'_> {
    /// The minimal primes, or radical ideals whose intersection is the radical.
    pub fn pieces<F: DecomposeCoefficients>(&mut self, whole: Contracted<F>) -> Result<Vec<Ideal<F>>> {
        let mut pending = vec![whole];
        let mut pieces = Vec::new();
        while let Some(part) = pending.pop() {
            self.context.report("decomposition: parts of one fibre", pieces.len(), None)?;
            match self.examine(&part)? {
                Verdict::Finished => pieces.push(part.ideal),
                Verdict::Splits { element, relations } => {
                    for relation in relations {
                        let smaller = self.contracted(self.with_relation(&part.ideal, &element, &relation)?)?;
                        if smaller.extension.degree.to_u64() == Some(relation.degree) {
                            pieces.push(smaller.ideal);
                        } else {
                            pending.push(smaller);
                        }
                    }
                }
                Verdict::Inseparable { element, relation } => {
                    pieces.extend(self.over_roots(&part.ideal, &element, &relation)?);
                }
            }
        }
        Ok(pieces)
    }

    fn contracted<F: DecomposeCoefficients>(&self, mut ideal: Ideal<F>) -> Result<Contracted<F>> {
        let extension = Extension::new(&ideal, self.variables, self.context)?;
        for denominator in extension.denominators(self.context)? {
            ideal = saturated(&ideal, &denominator, self.context)?;
        }
        Ok(Contracted { ideal, extension })
    }

    fn examine<F: DecomposeCoefficients>(&mut self, part: &Contracted<F>) -> Result<Verdict<F>> {
        if part.extension.degree.is_one() || self.special_fibres_suffice(part)? {
            return Ok(Verdict::Finished);
        }

        // The unknowns have the smallest minimal polynomials. One that shows nothing in a special fibre waits.
        let ring = part.ideal.ring();
        let special = self.specialization(part)?;
        let mut postponed = Vec::new();
        for &unknown in self.variables.unknowns.iter().rev() {
            let element = ring.generator(unknown)?;
            let factors = special.as_ref().map(|fibre| fibre.factor_degrees(&element, self.context)).transpose()?;
            if factors.is_some_and(|factors| self.shows_nothing(&factors, part)) {
                postponed.push(element);
            } else if let Some(verdict) = self.try_element(part, element)? {
                return Ok(verdict);
            }
        }

        if self.goal == Goal::Radical {
            let verdict = postponed.into_iter().find_map(|element| self.try_element(part, element).transpose());
            return verdict.unwrap_or(Ok(Verdict::Finished));
        }
        let mut attempts = 0;
        loop {
            let element = self.random_element(ring, attempts)?;
            if let Some(verdict) = self.try_element(part, element)? {
                return Ok(verdict);
            }
            attempts += 1;
        }
    }

    fn shows_nothing<F: DecomposeCoefficients>(&self, factors: &[(usize, u64)], part: &Contracted<F>) -> bool {
        let degree: usize = factors.iter().map(|factor| factor.0).sum();
        let is_square_free = factors.iter().all(|factor| factor.1 == 1);
        is_square_free && (self.goal == Goal::Radical || factors.len() == 1) && part.extension.degree > degree as i64
    }

    /// Whether the fibres over a few random points prove that the goal is reached.
    fn special_fibres_suffice<F: DecomposeCoefficients>(&mut self, part: &Contracted<F>) -> Result<bool> {
        let ring = part.ideal.ring();
        let points = if characteristic(ring.base()).is_some() { MODULAR_POINTS } else { RATIONAL_POINTS };
        let mut possible = None;
        for _ in 0..points {
            let Some(fibre) = self.specialization(part)? else { continue };
            let factors = fibre.factor_degrees(&self.random_linear_form(ring)?, self.context)?;
            let degrees = factors.iter().map(|factor| factor.0);
            let degree: usize = degrees.clone().sum();
            if part.extension.degree == degree as i64 {
                let possible = possible.get_or_insert_with(|| PossibleDegrees::all(degree));
                possible.restrict(degrees);
                if self.goal == Goal::Radical || possible.proves_a_field() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The minimal polynomial's verdict; `None` if the element generates a proper subalgebra with nothing to split.
    fn try_element<F: DecomposeCoefficients>(
        &self,
        part: &Contracted<F>,
        element: Poly<F>,
    ) -> Result<Option<Verdict<F>>> {
        let minimal = self.minimal_polynomial(&part.ideal, &element)?;
        let last = minimal.ring().arity() - 1;
        let relation = |polynomial: Poly<F>| Relation { degree: polynomial.degrees()[last], polynomial };
        let degree = minimal.degrees()[last];

        // In characteristic zero a square-free polynomial is separable, and need not be factored for the radical.
        let is_enough = self.goal == Goal::Radical && characteristic(minimal.base()).is_none();
        let factors =
            if is_enough { minimal.square_free_with(self.context) } else { minimal.factor_with(self.context) };
        let factors = Vec::from_iter(factors?.factors.into_iter().map(|factor| factor.0));
        let mut inseparable = None;
        for factor in &factors {
            if factor.derivative(last)?.is_zero() {
                inseparable = Some(relation(factor.clone()));
            }
        }

        let mut relations = Vec::from_iter(factors.into_iter().map(relation));
        if self.goal == Goal::Radical && inseparable.is_none() {
            let product =
                relations.iter().try_fold(minimal.ring().one(), |f, g| f.mul_with(&g.polynomial, self.context));
            relations = vec![relation(product?)];
        }
        Ok(if relations[0].degree < degree {
            Some(Verdict::Splits { element, relations })
        } else if part.extension.degree.to_u64() == Some(degree) {
            Some(Verdict::Finished)
        } else {
            inseparable.map(|relation| Verdict::Inseparable { element, relation })
        })
    }

    /// Over K(U), as a primitive polynomial in a ring with a new last variable.
    fn minimal_polynomial<F: DecomposeCoefficients>(&self, ideal: &Ideal<F>, element: &Poly<F>) -> Result<Poly<F>> {
        let arity = ideal.ring().arity();
        let wider = widened(ideal.ring(), 1)?;
        if self.variables.parameters.is_empty() {
            return wider.embed(&F::minimal_polynomial(ideal.basis(), element, self.context)?, arity);
        }
        let places = Vec::from_iter(0..arity);
        let mut generators = scattered(ideal.basis(), &places, &wider)?;
        generators.push(&scattered(std::slice::from_ref(element), &places, &wider)?[0] - wider.generator(arity)?);

        // A contracted ideal projects to a hypersurface without further components, so this basis has one member.
        let mut basis = elimination_basis_with(&generators, &self.variables.unknowns, self.context)?;
        basis.pop().ok_or(Error::InvalidArgument("an element is not algebraic over the parameters"))
    }

    fn with_relation<F: DecomposeCoefficients>(
        &self,
        ideal: &Ideal<F>,
        element: &Poly<F>,
        relation: &Relation<F>,
    ) -> Result<Ideal<F>> {
        let (ring, context) = (ideal.ring(), self.context);
        if self.variables.parameters.is_empty() && relation.degree > LOW_DEGREE {
            let dense = relation.polynomial.to_dense_with(ring.arity(), context)?;
            return Ok(Ideal::from_basis(
                ring,
                F::with_relation(ideal.basis(), element, dense.coefficients(), context)?,
            ));
        }
        enlarged(ideal, &value_at(&relation.polynomial, element, context)?, context)
    }

    /// Writes each parameter as a p-th power. There the inseparable relation is a p-th power itself, and its root lowers
    /// the degree of the fibre; so the depth of this recursion is below the logarithm of that degree.
    fn over_roots<F: DecomposeCoefficients>(
        &mut self,
        ideal: &Ideal<F>,
        element: &Poly<F>,
        relation: &Relation<F>,
    ) -> Result<Vec<Ideal<F>>> {
        let (ring, context) = (ideal.ring(), self.context);
        let p = characteristic(ring.base()).ok_or(Error::InvalidArgument("the coefficient field is not perfect"))?;
        let parameters = &self.variables.parameters;
        let raised = |f: &Poly<F>| {
            f.map_monomials(f.ring(), |from, to| {
                to.copy_from_slice(from);
                parameters.iter().for_each(|&parameter| to[parameter] = from[parameter].saturating_mul(p));
            })
        };

        let mut generators = ideal.basis().iter().map(raised).collect::<Result<Vec<_>>>()?;
        let root = square_free_part(&raised(&relation.polynomial)?, context)?;
        generators.push(value_at(&root, &raised(element)?, context)?);
        let smaller = self.contracted(Ideal::new_with(ring, generators, context)?)?;
        let pieces = self.pieces(smaller)?;
        pieces.iter().map(|piece| self.without_roots(piece, p)).collect()
    }

    /// The members of an ideal that are polynomials in the p-th powers of the parameters, with those as parameters.
    fn without_roots<F: DecomposeCoefficients>(&self, ideal: &Ideal<F>, p: u64) -> Result<Ideal<F>> {
        let (ring, parameters) = (ideal.ring(), &self.variables.parameters);
        let wider = widened(ring, parameters.len())?;
        let roots = Vec::from_iter(ring.arity()..wider.arity());
        let mut places = Vec::from_iter(0..ring.arity());
        parameters.iter().zip(&roots).for_each(|(&parameter, &root)| places[parameter] = root);

        let mut generators = scattered(ideal.basis(), &places, &wider)?;
        for (&parameter, &root) in parameters.iter().zip(&roots) {
            generators.push(wider.generator(root)?.pow_with(p, self.context)? - wider.generator(parameter)?);
        }
        let basis = elimination_basis_with(&generators, &roots, self.context)?;
        Ok(Ideal::from_basis(ring, gathered(&basis, &Vec::from_iter(0..ring.arity()), ring)?))
    }

    fn random_linear_form<F: DecomposeCoefficients>(&mut self, ring: &SparseRing<F, Order>) -> Result<Poly<F>> {
        let mut form = ring.zero();
        for &unknown in &self.variables.unknowns {
            form += ring.generator(unknown)?.scale(&random_number(ring.base(), self.rng));
        }
        Ok(form)
    }

    /// A linear form at first. A small field has too few of those, so later ones get more and longer terms.
    fn random_element<F: DecomposeCoefficients>(
        &mut self,
        ring: &SparseRing<F, Order>,
        attempts: u64,
    ) -> Result<Poly<F>> {
        let mut element = self.random_linear_form(ring)?;
        for _ in 0..attempts / 2 {
            let mut exponents = vec![0; ring.arity()];
            for _ in 0..self.rng.below(attempts / 2 + 1) {
                exponents[self.rng.below(ring.arity() as u64) as usize] += 1;
            }
            let monomial = ring.term(ring.base().one(), &exponents)?;
            element += self.random_linear_form(ring)?.mul_with(&monomial, self.context)?;
        }
        Ok(element)
    }
}

impl<'a> Fibre<'a> {
    fn specialization<F: DecomposeCoefficients>(
        &mut self,
        part: &Contracted<F>,
    ) -> Result<Option<Specialization<'a, F>>> {
        if self.variables.parameters.is_empty() {
            return Ok(None);
        }
        Specialization::new(&part.extension, self.variables, self.rng, self.context)
    }
}

/// The product of the distinct irreducible factors of a polynomial that is not zero.
pub fn square_free_part<F: DecomposeCoefficients>(f: &Poly<F>, context: &Context) -> Result<Poly<F>> {
    let parts = f.square_free_with(context)?.factors;
    parts.iter().try_fold(f.ring().one(), |product, (part, _)| product.mul_with(part, context))
}

/// The characteristic if it is not zero. One beyond a word passes every degree, so it may stand as the greatest word.
fn characteristic<F: Ring>(field: &F) -> Option<u64> {
    field.characteristic().filter(|p| !p.is_zero()).map(|p| p.to_u64().unwrap_or(u64::MAX))
}

fn widened<F: Ring>(ring: &SparseRing<F, Order>, more: usize) -> Result<SparseRing<F, Order>> {
    SparseRing::new(ring.base().clone(), vec![""; ring.arity() + more]).with_order(Order::GrevLex)
}

/// A relation with the element in place of its last variable.
fn value_at<F: DecomposeCoefficients>(relation: &Poly<F>, element: &Poly<F>, context: &Context) -> Result<Poly<F>> {
    let arity = element.ring().arity();
    let places = Vec::from_iter(0..arity);
    let widened = scattered(std::slice::from_ref(element), &places, relation.ring())?.remove(0);
    let value = relation.substitute_with(&[(arity, widened)], context)?;
    Ok(gathered(&[value], &places, element.ring())?.remove(0))
}
