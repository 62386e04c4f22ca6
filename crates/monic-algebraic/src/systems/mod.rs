//! The solutions of polynomial systems.

mod certificate;
mod finite;
mod point;
mod powers;
mod representation;
mod solution;
mod splitting;

pub use finite::{finite_field_solutions, finite_field_solutions_with};
pub use solution::Solution;

use crate::Poly;
use monic_core::{Context, Error, Integer, Proof, Result, Ring, twins};
use monic_dense::DensePoly;
use monic_domains::{Integers, Rationals};
use monic_roots::Roots;
use monic_roots::toolkit::Evaluator;
use monic_sparse::{MonomialOrder, Order, SparsePoly, SparseRing};
use solution::{Points, RootFinder};
use std::sync::Arc;

type Equation = SparsePoly<Rationals, Order>;

/// Each solution is `numerators / denominator` at one root of a square-free polynomial.
#[derive(Debug)]
struct Representation {
    polynomial: Poly,
    /// For each variable, a numerator and a whole number under it.
    numerators: Vec<(Evaluator, Integer)>,
    denominator: Evaluator,
}

/// The complex solutions of a system over QQ.
///
/// Finitely many are held as a rational univariate representation, or as several if the system falls into independent
/// blocks or an equation factors. Each is found modulo many primes and checked at a fresh random one; if the context asks
/// for [`Proof::Certified`] there is one, and it is proved. All that follows from them is proved.
///
/// ```
/// use monic_algebraic::Variety;
/// use monic_domains::Rationals;
/// use monic_sparse::SparseRing;
///
/// let (ring, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
/// let variety = Variety::new(&ring, &[&x * &x + &y * &y - 1, &x - &y])?;
/// assert_eq!(variety.real_solutions()?[1].to_decimals(5)?, ["0.70711", "0.70711"]);
/// # Ok::<(), monic_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::RingMismatch`], [`Error::TooLarge`], or an error of the context. Solutions are listed only if they are
/// finitely many; otherwise that is [`Error::InvalidArgument`].
#[derive(Clone, Debug)]
pub struct Variety {
    dimension: Option<usize>,
    degree: Integer,
    points: Option<Points>,
    /// Kept for a system that was solved by parts.
    equations: Vec<Equation>,
}

impl Variety {
    /// Where all the polynomials vanish. Beyond a Gröbner basis, each prime costs up to `d^3` operations for `d`
    /// solutions.
    pub fn new<O: MonomialOrder>(
        ring: &SparseRing<Rationals, O>,
        equations: &[SparsePoly<Rationals, O>],
    ) -> Result<Self> {
        Self::new_with(ring, equations, Context::plain())
    }

    /// [`new`](Self::new) under a context.
    pub fn new_with<O: MonomialOrder>(
        ring: &SparseRing<Rationals, O>,
        equations: &[SparsePoly<Rationals, O>],
        context: &Context,
    ) -> Result<Self> {
        equations.iter().try_for_each(|f| f.check_ring(&ring.zero()))?;
        let graded = ring.with_order(Order::GrevLex)?;
        let equations = equations.iter().filter(|f| !f.is_zero()).map(|f| Ok(f.convert(&graded)?.monic()));
        Self::of(&graded, equations.collect::<Result<_>>()?, context)
    }

    fn of(ring: &SparseRing<Rationals, Order>, equations: Vec<Equation>, context: &Context) -> Result<Self> {
        if equations.iter().any(Equation::is_constant) {
            return Ok(Self::new_unlisted(None, Integer::ZERO));
        }
        if equations.is_empty() {
            let [polynomial, one] =
                [vec![Integer::ZERO, Integer::ONE], vec![Integer::ONE]].map(|list| Poly::new(&Integers, list));
            let point = Representation { polynomial, numerators: Vec::new(), denominator: Evaluator::new(one) };
            let points = (ring.arity() == 0).then(|| Points::Represented(Arc::new(point)));
            return Ok(Self { points, ..Self::new_unlisted(Some(ring.arity()), Integer::ONE) });
        }
        if context.proof() == Proof::Certified {
            return certificate::solve(ring, equations, context);
        }
        let variety = splitting::solve(equations.clone(), context)?;
        Ok(if matches!(variety.points, None | Some(Points::Represented(_))) {
            variety
        } else {
            Self { equations, ..variety }
        })
    }

    fn new_unlisted(dimension: Option<usize>, degree: Integer) -> Self {
        Self { dimension, degree, points: None, equations: Vec::new() }
    }

    /// The dimension; `None` if there is no solution.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The degree. In dimension zero it counts the solutions, with multiplicity.
    pub fn degree(&self) -> &Integer {
        &self.degree
    }

    /// In dimension zero: a square-free polynomial `f`, and for each variable a `g`, such that the solutions are the
    /// values of `g / f'` at the roots of `f`. A system that was solved by parts is solved again for this, as a whole
    /// and without a budget.
    pub fn univariate_representation(&self) -> Option<(DensePoly<Rationals>, Vec<DensePoly<Rationals>>)> {
        let found = match self.points.as_ref()? {
            Points::Represented(found) => Arc::clone(found),
            _ => representation::whole(&self.equations, Context::unlimited()).ok()??,
        };
        let rational = monic_roots::toolkit::rational;
        let numerator = |(top, bottom): &(Evaluator, Integer)| {
            rational(top.poly()).scale(&monic_domains::Rational::from_parts([Integer::ONE, bottom.clone()]))
        };
        Some((rational(&found.polynomial), found.numerators.iter().map(numerator).collect()))
    }

    twins! {
        /// The real solutions, each once.
        fn real_solutions, real_solutions_with(&self; context) -> Vec<Solution> {
            self.solutions(&Poly::real_roots_with, context)
        }

        /// All solutions, each once, the real ones first.
        fn complex_solutions, complex_solutions_with(&self; context) -> Vec<Solution> {
            self.solutions(&Poly::complex_roots_with, context)
        }
    }

    fn solutions(&self, roots: &RootFinder, context: &Context) -> Result<Vec<Solution>> {
        match (&self.points, self.dimension) {
            (Some(points), _) => {
                let (real, others): (Vec<_>, Vec<_>) =
                    points.list(roots, context)?.into_iter().partition(Solution::is_real);
                Ok(real.into_iter().chain(others).collect())
            }
            (None, None) => Ok(Vec::new()),
            (None, Some(_)) => Err(ENDLESS),
        }
    }
}

const ENDLESS: Error = Error::InvalidArgument("the system has infinitely many solutions");
