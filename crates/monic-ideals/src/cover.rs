//! Covers a variety by those of prime or radical ideals.
//!
//! A branch splits wherever a member of its basis factors (Gräbe, "On factorized Gröbner bases", 1995). Otherwise some
//! variables become parameters; the components over their generic point come from [`Fibre`], and every other one lies
//! where a denominator vanishes (Gianni, Trager and Zacharias, 1988).
//!
//! Each minimal prime of the input contains the ideal of some branch, and none of that branch's `nonzero` polynomials. It
//! is minimal over that ideal too, which bounds its dimension from below (Krull's height theorem).

use crate::extension::{Extension, Variables, enlarged, saturated};
use crate::fibre::{Contracted, Fibre, square_free_part};
use crate::independent::dependent_variables;
use crate::{DecomposeCoefficients, Ideal, Poly};
use monic_core::{Context, Result, Rng};
use monic_factor::Factor;
use monic_groebner::toolkit::divides;
use std::cmp::Reverse;

/// Longer members of a basis rarely factor, and are dear to try.
const LONGEST_TRIED: usize = 150;

/// Bytes that one term is taken to need, beside its coefficient's digits.
const TERM_BYTES: f64 = 64.0;

/// What the ideals of a cover must be.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Prime,
    Radical,
}

/// An ideal with its dimension.
pub struct Piece<F: DecomposeCoefficients> {
    pub ideal: Ideal<F>,
    pub dimension: usize,
}

struct Branch<F: DecomposeCoefficients> {
    ideal: Ideal<F>,
    dimension: usize,
    /// Other branches find the primes that hold one of these, or that have a lower dimension than this.
    nonzero: Vec<Poly<F>>,
    least_dimension: usize,
}

struct Cover<'a, F: DecomposeCoefficients> {
    goal: Goal,
    /// The factors of each generator that has several.
    factored: Vec<Vec<Poly<F>>>,
    /// By rising dimension.
    pending: Vec<Branch<F>>,
    /// By falling dimension, so that no piece lies within a later one.
    found: Vec<Piece<F>>,
    rng: Rng,
    context: &'a Context,
}

/// The bases of the minimal primes, in an order that no random choice affects.
pub fn minimal_primes<F: DecomposeCoefficients>(
    generators: &[Poly<F>],
    context: &Context,
) -> Result<Vec<Vec<Poly<F>>>> {
    let ideal = without_repeated_factors(generators, context)?;
    let describe = |prime: Piece<F>| {
        let basis = prime.ideal.basis().to_vec();
        let text = Vec::from_iter(basis.iter().map(|f| (f.total_degree(), f.to_string())));
        ((Reverse(prime.dimension), text), basis)
    };
    let mut primes = Vec::from_iter(cover(&ideal, Goal::Prime, context)?.into_iter().map(describe));
    monic_core::sorting::sort_by(&mut primes, |a, b| a.0.cmp(&b.0));
    Ok(primes.into_iter().map(|prime| prime.1).collect())
}

/// The ideal of the generators' square-free parts, which has the same radical.
pub fn without_repeated_factors<F: DecomposeCoefficients>(
    generators: &[Poly<F>],
    context: &Context,
) -> Result<Ideal<F>> {
    let parts = generators.iter().filter(|f| !f.is_zero()).map(|f| square_free_part(f, context));
    Ideal::new_with(generators[0].ring(), parts.collect::<Result<Vec<_>>>()?, context)
}

/// Ideals as the goal asks, whose intersection is the radical. Primes are the minimal ones, each once.
pub fn cover<F: DecomposeCoefficients>(ideal: &Ideal<F>, goal: Goal, context: &Context) -> Result<Vec<Piece<F>>> {
    let mut factored = Vec::new();
    for generator in ideal.generators() {
        factored.extend(Some(distinct_factors(generator, context)?).filter(|factors| factors.len() > 1));
    }
    let mut cover = Cover { goal, factored, pending: Vec::new(), found: Vec::new(), rng: context.rng(), context };
    cover.add_branch(ideal.clone(), Vec::new(), ideal.ring().arity().saturating_sub(ideal.generators().len()))?;

    while let Some(branch) = cover.pending.pop() {
        let figures = [("dimension", branch.dimension as u64), ("branches left", cover.pending.len() as u64)];
        context.report_figures("decomposition: components", cover.found.len(), &figures)?;
        if !cover.is_covered(&branch.ideal)? {
            cover.explore(branch)?;
        }
        context.reserve(cover.bytes())?;
    }
    Ok(cover.found)
}

impl<F: DecomposeCoefficients> Cover<'_, F> {
    fn explore(&mut self, branch: Branch<F>) -> Result<()> {
        if self.is_plainly_finished(&branch.ideal) {
            return self.add_piece(branch.ideal, branch.dimension);
        }
        match self.factors_to_split_on(&branch)? {
            Some(factors) => self.split(branch, factors),
            None => self.take_generic_fibre(branch),
        }
    }

    /// Variables as leading monomials make an ideal prime, and square-free ones make it radical.
    fn is_plainly_finished(&self, ideal: &Ideal<F>) -> bool {
        match self.goal {
            Goal::Prime => ideal.basis().iter().all(|f| f.total_degree() == Some(1)),
            Goal::Radical => leads(ideal).iter().flatten().all(|&exponent| exponent <= 1),
        }
    }

    /// Polynomials outside the ideal whose product is in its radical.
    fn factors_to_split_on(&self, branch: &Branch<F>) -> Result<Option<Vec<Poly<F>>>> {
        // Points are cheaper to make radical all at once than to part and intersect again.
        let wants_factors = self.goal == Goal::Prime || branch.dimension > 0;
        for f in branch.ideal.basis().iter().filter(|f| (1..=LONGEST_TRIED).contains(&f.term_count())) {
            let factors = if wants_factors {
                distinct_factors(f, self.context)?
            } else {
                vec![square_free_part(f, self.context)?]
            };
            if factors[0].total_degree() < f.total_degree() {
                return Ok(Some(factors));
            }
        }
        for factors in self.factored.iter().filter(|_| wants_factors) {
            if !holds_any(&branch.ideal, factors, self.context)? {
                return Ok(Some(factors.clone()));
            }
        }
        Ok(None)
    }

    fn split(&mut self, branch: Branch<F>, factors: Vec<Poly<F>>) -> Result<()> {
        let mut nonzero = branch.nonzero;
        for factor in factors {
            self.add_vanishing(&branch.ideal, factor, &mut nonzero, branch.least_dimension)?;
        }
        Ok(())
    }

    fn take_generic_fibre(&mut self, branch: Branch<F>) -> Result<()> {
        let Branch { mut ideal, dimension, mut nonzero, least_dimension } = branch;
        let (arity, context) = (ideal.ring().arity(), self.context);
        if let [f] = ideal.basis()
            && f.term_count() <= LONGEST_TRIED
        {
            // It was tried, and did not factor.
            return self.add_piece(ideal, dimension);
        }

        let variables = Variables::new(dependent_variables(&leads(&ideal), arity - dimension, context)?, arity);
        let extension = Extension::new(&ideal, &variables, context)?;
        for denominator in extension.denominators(context)? {
            let larger = saturated(&ideal, &denominator, context)?;
            if larger != ideal {
                self.add_vanishing(&ideal, denominator, &mut nonzero, least_dimension)?;
                ideal = larger;
            }
        }

        if !self.is_covered(&ideal)? {
            let mut fibre = Fibre { variables: &variables, goal: self.goal, rng: &mut self.rng, context };
            for piece in fibre.pieces(Contracted { ideal, extension })? {
                self.add_piece(piece, dimension)?;
            }
        }
        Ok(())
    }

    /// Opens the branch in which `f` vanishes, so that later ones may take it not to.
    fn add_vanishing(
        &mut self,
        ideal: &Ideal<F>,
        f: Poly<F>,
        nonzero: &mut Vec<Poly<F>>,
        least_dimension: usize,
    ) -> Result<()> {
        if !nonzero.contains(&f) {
            self.add_branch(enlarged(ideal, &f, self.context)?, nonzero.clone(), least_dimension)?;
            nonzero.push(f);
        }
        Ok(())
    }

    fn add_branch(&mut self, ideal: Ideal<F>, nonzero: Vec<Poly<F>>, least_dimension: usize) -> Result<()> {
        let Some(dimension) = ideal.dimension_with(self.context)? else { return Ok(()) };
        if dimension < least_dimension || holds_any(&ideal, &nonzero, self.context)? {
            return Ok(());
        }
        let least_dimension = least_dimension.max(ideal.ring().arity().saturating_sub(ideal.basis().len()));
        let place = self.pending.partition_point(|other| other.dimension <= dimension);
        self.pending.insert(place, Branch { ideal, dimension, nonzero, least_dimension });
        Ok(())
    }

    fn add_piece(&mut self, ideal: Ideal<F>, dimension: usize) -> Result<()> {
        if !self.is_covered(&ideal)? {
            self.found.push(Piece { ideal, dimension });
        }
        Ok(())
    }

    /// Whether the ideal contains one that was found.
    fn is_covered(&self, ideal: &Ideal<F>) -> Result<bool> {
        let own_leads = leads(ideal);
        'pieces: for piece in &self.found {
            if leads(&piece.ideal).iter().all(|lead| own_leads.iter().any(|own| divides(own, lead))) {
                for f in piece.ideal.basis() {
                    if !ideal.contains_with(f, self.context)? {
                        continue 'pieces;
                    }
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn bytes(&self) -> f64 {
        let ideals = self.pending.iter().map(|branch| &branch.ideal).chain(self.found.iter().map(|piece| &piece.ideal));
        let bytes = |f: &Poly<F>| {
            let last_height = f.coefficients().last().map_or(0.0, |c| f.base().height(c));
            f.term_count() as f64 * (TERM_BYTES + last_height / 8.0)
        };
        // An ideal holds its basis twice, once as its generators.
        2.0 * ideals.flat_map(Ideal::basis).map(bytes).sum::<f64>()
    }
}

fn leads<F: DecomposeCoefficients>(ideal: &Ideal<F>) -> Vec<Vec<u64>> {
    ideal.basis().iter().filter_map(Poly::multidegree).collect()
}

fn distinct_factors<F: DecomposeCoefficients>(f: &Poly<F>, context: &Context) -> Result<Vec<Poly<F>>> {
    if f.total_degree() == Some(1) {
        return Ok(vec![f.monic()]);
    }
    Ok(f.factor_with(context)?.factors.into_iter().map(|factor| factor.0).collect())
}

fn holds_any<F: DecomposeCoefficients>(ideal: &Ideal<F>, polys: &[Poly<F>], context: &Context) -> Result<bool> {
    for f in polys {
        if ideal.contains_with(f, context)? {
            return Ok(true);
        }
    }
    Ok(false)
}
