//! The solutions of polynomial systems.

mod certificate;
mod finite;
mod representation;
mod solution;

pub use finite::{finite_field_solutions, finite_field_solutions_with};
pub use solution::Solution;

use crate::Poly;
use monic_core::{Context, Error, Integer, Proof, Result, Ring, twins};
use monic_dense::DensePoly;
use monic_domains::{Integers, Rationals};
use monic_roots::Roots;
use monic_roots::toolkit::Evaluator;
use monic_sparse::{MonomialOrder, Order, SparsePoly, SparseRing};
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
/// Finitely many are held as a rational univariate representation. That is found modulo many primes and checked at a
/// fresh random one, or proved if the context asks for [`Proof::Certified`]. All that follows from it is proved.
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
    representation: Option<Arc<Representation>>,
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
            return Ok(Self { dimension: None, degree: Integer::ZERO, representation: None });
        }
        if equations.is_empty() {
            let [polynomial, one] =
                [vec![Integer::ZERO, Integer::ONE], vec![Integer::ONE]].map(|list| Poly::new(&Integers, list));
            let point = Representation { polynomial, numerators: Vec::new(), denominator: Evaluator::new(one) };
            return Ok(Self {
                dimension: Some(ring.arity()),
                degree: Integer::ONE,
                representation: (ring.arity() == 0).then(|| Arc::new(point)),
            });
        }
        match context.proof() {
            Proof::Certified => certificate::solve(ring, equations, context),
            _ => representation::solve(equations, context),
        }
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
    /// values of `g / f'` at the roots of `f`.
    pub fn univariate_representation(&self) -> Option<(DensePoly<Rationals>, Vec<DensePoly<Rationals>>)> {
        let (found, rational) = (self.representation.as_ref()?, monic_roots::toolkit::rational);
        let numerator = |(top, bottom): &(Evaluator, Integer)| {
            rational(top.poly()).scale(&monic_domains::Rational::from_parts([Integer::ONE, bottom.clone()]))
        };
        Some((rational(&found.polynomial), found.numerators.iter().map(numerator).collect()))
    }

    twins! {
        /// The real solutions, each once.
        fn real_solutions, real_solutions_with(&self; context) -> Vec<Solution> {
            self.solutions(Poly::real_roots_with, context)
        }

        /// All solutions, each once, the real ones first.
        fn complex_solutions, complex_solutions_with(&self; context) -> Vec<Solution> {
            self.solutions(Poly::complex_roots_with, context)
        }
    }

    fn solutions(
        &self,
        roots: impl Fn(&Poly, &Context) -> Result<Vec<(monic_roots::Root, u64)>>,
        context: &Context,
    ) -> Result<Vec<Solution>> {
        match (&self.representation, self.dimension) {
            (Some(found), _) => Ok(roots(&found.polynomial, context)?
                .into_iter()
                .map(|(root, _)| Solution::new(Arc::clone(found), root))
                .collect()),
            (None, None) => Ok(Vec::new()),
            (None, Some(_)) => Err(ENDLESS),
        }
    }
}

const ENDLESS: Error = Error::InvalidArgument("the system has infinitely many solutions");
