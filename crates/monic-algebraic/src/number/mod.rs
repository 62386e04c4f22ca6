//! Algebraic numbers, each as its minimal polynomial and one of that polynomial's roots.

mod arithmetic;
pub(crate) mod cyclotomic;
mod formulas;
pub(crate) mod radicals;
mod ring;

pub use ring::AlgebraicNumbers;

use crate::Poly;
use monic_core::{Context, Error, GcdDomain, Result, twins};
use monic_domains::{Integers, Rational};
use monic_expr::Formula;
use monic_factor::Factor;
use monic_roots::Root;
use monic_roots::toolkit::{Ball, Evaluator, isolate, sorted};
use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

/// A complex number that is a root of a polynomial over ZZ. Equality and order are decided, never guessed.
///
/// A sum or a product factors a polynomial whose degree is the product of the operands' degrees. For many operations
/// within one field, [`NumberField`](crate::NumberField) is far faster.
///
/// `+`, `-`, `*` and `/` work on values and references. They have no size limit, and `/` panics on zero; the methods
/// return errors.
///
/// # Errors
/// A method fails if a degree passes the size budget, or if the context stops it.
#[derive(Clone)]
pub struct AlgebraicNumber {
    minimal: Arc<Minimal>,
    index: usize,
    root: Root,
}

/// What conjugates share.
struct Minimal {
    poly: Poly,
    /// All roots in radicals, if a form is known.
    radicals: OnceLock<Option<Vec<(Formula, Ball)>>>,
}

/// Keeps the `wanted` candidates that no precision can rule out. `may_hold` gets a ball and its accuracy.
pub(crate) fn narrow<T>(
    candidates: &mut Vec<T>,
    wanted: usize,
    enclose: &mut dyn FnMut(u64) -> Result<Option<Ball>>,
    mut may_hold: impl FnMut(&mut T, &Ball, u64) -> Result<bool>,
) -> Result<()> {
    let mut bits = 48;
    while candidates.len() > wanted {
        if let Some(ball) = enclose(bits)? {
            let verdicts: Vec<bool> =
                candidates.iter_mut().map(|candidate| may_hold(candidate, &ball, bits)).collect::<Result<_>>()?;
            let mut verdicts = verdicts.into_iter();
            candidates.retain(|_| verdicts.next() == Some(true));
        }
        bits *= 2;
    }
    if candidates.len() == wanted { Ok(()) } else { Err(Error::InvalidArgument("no root lies where one must")) }
}

impl AlgebraicNumber {
    /// The real roots of an irreducible polynomial, or `all`, in order.
    pub(crate) fn conjugates_of(minimal: &Poly, all: bool, context: &Context) -> Result<Vec<Self>> {
        let poly = monic_dense::DenseRing::new(Integers, "x")
            .normalize(&Poly::new(&Integers, minimal.primitive_part().into_coefficients()));
        let roots = isolate(poly.clone(), true, all, context)?.into_iter().map(|root| (root, ())).collect();
        let minimal = Arc::new(Minimal { poly, radicals: OnceLock::new() });
        let number = |(index, (mut root, ())): (usize, (Root, ()))| {
            root.refine_with(48, context)?;
            Ok(Self { minimal: Arc::clone(&minimal), index, root })
        };
        sorted(roots, context)?.into_iter().enumerate().map(number).collect()
    }

    /// The root of one of some irreducible polynomials that lies in ever smaller balls.
    pub(crate) fn select(
        factors: Vec<Poly>,
        is_real: bool,
        enclose: &mut dyn FnMut(u64) -> Result<Option<Ball>>,
        context: &Context,
    ) -> Result<Self> {
        let mut factors: Vec<Evaluator> = factors.into_iter().map(Evaluator::new).collect();
        narrow(&mut factors, 1, enclose, |factor, ball, bits| Ok(factor.over(ball, bits + 16).may_be_zero()))?;
        let mut roots = Self::conjugates_of(factors[0].poly(), !is_real, context)?;
        narrow(&mut roots, 1, enclose, |number, ball, bits| Ok(number.root.enclose(bits, context)?.may_meet(ball)))?;
        Ok(roots.swap_remove(0))
    }

    /// The real roots of a polynomial, or `all`, in the order of [`Roots::complex_roots`](monic_roots::Roots).
    #[doc(hidden)]
    pub fn roots_of(f: &Poly, all: bool, context: &Context) -> Result<Vec<(Self, u64)>> {
        if f.is_zero() {
            return Err(Error::InvalidArgument("every number is a root of the zero polynomial"));
        }
        let mut roots = Vec::new();
        for (factor, multiplicity) in f.factor_with(context)?.factors {
            roots.extend(Self::conjugates_of(&factor, all, context)?.into_iter().map(|root| (root, multiplicity)));
        }
        Self::in_order(roots, context)
    }

    /// For distinct numbers.
    pub(crate) fn in_order(numbers: Vec<(Self, u64)>, context: &Context) -> Result<Vec<(Self, u64)>> {
        let keyed = numbers.into_iter().map(|entry| (entry.0.root.clone(), entry)).collect();
        Ok(sorted(keyed, context)?
            .into_iter()
            .map(|(root, (number, multiplicity))| (Self { root, ..number }, multiplicity))
            .collect())
    }

    /// The root of a polynomial with a given index from 0. Each root counts once, in the order of
    /// [`Roots::complex_roots`](monic_roots::Roots::complex_roots): the real ones first, ascending.
    pub fn from_root(f: &Poly, index: usize) -> Result<Self> {
        Self::from_root_with(f, index, Context::plain())
    }

    /// [`from_root`](Self::from_root) under a context.
    pub fn from_root_with(f: &Poly, index: usize, context: &Context) -> Result<Self> {
        for all in [false, true] {
            if let Some((root, _)) = Self::roots_of(f, all, context)?.into_iter().nth(index) {
                return Ok(root);
            }
        }
        Err(Error::InvalidArgument("the polynomial has no root with that index; they are counted from 0"))
    }

    /// The minimal polynomial: in `x`, primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self) -> &Poly {
        &self.minimal.poly
    }

    /// The degree of the minimal polynomial.
    pub fn degree(&self) -> usize {
        self.minimal.poly.coefficients().len() - 1
    }

    /// Which root of the minimal polynomial it is; see [`from_root`](Self::from_root).
    pub fn index(&self) -> usize {
        self.index
    }

    /// The isolating region, which also gives decimals and doubles.
    pub fn as_root(&self) -> &Root {
        &self.root
    }

    /// The value, if it is rational.
    pub fn as_rational(&self) -> Option<&Rational> {
        self.root.as_rational()
    }

    /// Whether it is real.
    pub fn is_real(&self) -> bool {
        self.root.is_real()
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    twins! {
        /// All roots of the minimal polynomial, by their index.
        fn conjugates, conjugates_with(&self; context) -> Vec<Self> {
            Self::conjugates_of(&self.minimal.poly, true, context)
        }

        /// The complex conjugate.
        fn conjugate, conjugate_with(&self; context) -> Self {
            let mut mirror = self.root.conjugate();
            Self::select(vec![self.minimal.poly.clone()], self.is_real(), &mut |bits| mirror.enclose(bits, context).map(Some), context)
        }
    }
}

impl<T: Into<Rational>> From<T> for AlgebraicNumber {
    fn from(value: T) -> Self {
        let value = value.into();
        let poly = Poly::new(&Integers, vec![-value.numerator(), value.denominator().clone()]);
        Self { minimal: Arc::new(Minimal { poly, radicals: OnceLock::new() }), index: 0, root: value.into() }
    }
}

impl PartialEq for AlgebraicNumber {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.minimal.poly == other.minimal.poly
    }
}

impl Eq for AlgebraicNumber {}

impl std::hash::Hash for AlgebraicNumber {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.index, self.minimal.poly.coefficients()).hash(state);
    }
}

/// Real numbers are ordered; any other is only equal to itself.
impl PartialOrd for AlgebraicNumber {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self == other || !(self.is_real() && other.is_real()) {
            return (self == other).then_some(Ordering::Equal);
        }
        self.root.clone().compare_distinct(&mut other.root.clone(), Context::unlimited()).ok()
    }
}

/// As `3/7` or `root(x^2 - 2, 1)`, which reads back through [`from_formula`](Self::from_formula).
impl std::fmt::Display for AlgebraicNumber {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.as_rational() {
            Some(value) => value.fmt(f),
            None => write!(f, "root({}, {})", self.minimal.poly, self.index),
        }
    }
}

impl std::fmt::Debug for AlgebraicNumber {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
