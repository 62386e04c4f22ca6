//! Conversions between [`Poly`] and numbers, formulas and typed polynomials.

use crate::any::{Any, Coefficients, Typed, places};
use crate::extension::{BigGaloisField, GaloisField};
use crate::parse::Parse;
use crate::{Context, Error, Formula, Integer, Order, Poly, Rational, Reader, Result};
use monic_algebraic::NumberField;
use monic_core::Ring;
use monic_dense::{DensePoly, DenseRing};
use monic_domains::{BigPrimeField, Integers, PrimeField32, PrimeField64, Rationals};
use monic_expr::Span;
use monic_sparse::{Builder, Driver, MonomialOrder, SparsePoly, SparseRing};

macro_rules! from_numbers {
    ($ring:expr; $($number:ty),*) => {$(
        impl From<$number> for Poly {
            fn from(value: $number) -> Self {
                Self::constant(&$ring, value.into())
            }
        }
    )*};
}

from_numbers!(Integers; i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer, &Integer);
from_numbers!(Rationals; Rational);

impl From<&Rational> for Poly {
    fn from(value: &Rational) -> Self {
        value.clone().into()
    }
}

macro_rules! from_typed {
    ($($base:ty),*) => {$(
        impl From<&DensePoly<$base>> for Poly {
            fn from(f: &DensePoly<$base>) -> Self {
                let ring = SparseRing::new(f.base().clone(), [f.ring().variable()]).with_order(Order::Lex);
                Self::new(ring.and_then(|ring| ring.embed(f, 0)).expect("the ring has that one variable"))
            }
        }

        /// Variables are known by their names, so those should be distinct.
        impl<O: MonomialOrder, D: Driver<$base>> From<&SparsePoly<$base, O, D>> for Poly {
            fn from(f: &SparsePoly<$base, O, D>) -> Self {
                let ring = f.ring().with_driver().with_order(f.ring().order().to_order());
                Self::new(ring.and_then(|ring| f.convert(&ring)).expect("the order is the same"))
            }
        }
    )*};
}

from_typed!(Integers, Rationals, PrimeField64, BigPrimeField, NumberField, GaloisField, BigGaloisField);

impl<O: MonomialOrder> From<&SparsePoly<PrimeField32, O>> for Poly {
    fn from(f: &SparsePoly<PrimeField32, O>) -> Self {
        let prime = monic_core::FiniteField::prime(f.base()).to_u64().expect("it has 32 bits");
        let ring = f.ring().with_base(PrimeField64::new(prime).expect("it is a prime"));
        Self::from(&f.map_coefficients(&ring, |&residue| residue.into()))
    }
}

/// Expands a formula, as [`Reader`] does its text.
impl TryFrom<&Formula> for Poly {
    type Error = Error;
    fn try_from(formula: &Formula) -> Result<Self> {
        let text = formula.clone().checked()?.to_string();
        Reader::new().read(&Span::new(&text).expr_with_functions(|_| true)?, Context::plain())
    }
}

/// A variable or a function's value, from its name.
pub(crate) fn atom(name: &str) -> Formula {
    let expr = name.contains('(').then(|| Span::new(name).expr_with_functions(|_| true).ok()).flatten();
    expr.and_then(|expr| expr.to_formula().ok()).unwrap_or_else(|| Formula::symbol(name))
}

/// Printed text as LaTeX, with its terms in the same order.
pub(crate) fn latex(text: &str) -> Result<String> {
    Ok(Span::new(text).expr_with_functions(|_| true)?.to_latex())
}

impl Poly {
    /// The same value as a tree, for the calculus. Residues become their least ones.
    pub fn to_formula(&self) -> Formula {
        let atoms: Vec<Formula> = self.variables().iter().map(|name| atom(name)).collect();
        let term = |term: monic_sparse::Term<Formula>| {
            let powers = atoms.iter().zip(term.exponents).filter(|(_, exponent)| *exponent > 0);
            powers.fold(term.coefficient, |product, (atom, exponent)| product * atom.pow(exponent))
        };
        self.terms().into_iter().map(term).sum()
    }

    /// As LaTeX for math mode.
    ///
    /// # Errors
    /// If a variable came from a typed ring, with a name that cannot be read.
    pub fn to_latex(&self) -> Result<String> {
        latex(&self.to_string())
    }

    /// This polynomial in a typed ring, which may be over coefficients of your own. Variables, parameters and
    /// algebraic numbers are matched by name, through [`Ring::symbol`].
    ///
    /// ```
    /// use monic::prelude::*;
    ///
    /// let (ring, [y, x]) = SparseRing::with_generators(PrimeField32::new(7)?, ["y", "x"]);
    /// assert_eq!("x/2 + y".parse::<Poly>()?.to_sparse(&ring)?, 4 * x + y);
    /// # Ok::<(), monic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the ring lacks a name that occurs or the inverse of a denominator, or if residues would change their modulus.
    pub fn to_sparse<R: Ring, O: MonomialOrder, D: Driver<R>>(
        &self,
        ring: &SparseRing<R, O, D>,
    ) -> Result<SparsePoly<R, O, D>> {
        let prime = self.base().characteristic();
        if !prime.is_zero() && !ring.base().is_zero(&ring.base().integer(&prime)) {
            return Err(monic_core::Error::RingMismatch.into());
        }
        let coefficients: Option<Vec<Rational>> = self.rational_coefficients().into_iter().collect();
        let (Some(coefficients), Ok(places)) = (coefficients, places(self.variables(), ring.variables())) else {
            return ring.parse(&self.to_string());
        };

        let mut builder = Builder::new(ring.space());
        for (coefficient, exponents) in coefficients.iter().zip(self.exponents()) {
            let mut placed = vec![0; ring.arity()];
            places.iter().zip(exponents).for_each(|(&place, exponent)| placed[place] = exponent);
            builder.push(crate::parse::number(ring.base(), coefficient)?, &placed);
        }
        Ok(ring.adopt(builder.finish()?)?)
    }

    /// The same for a ring of dense polynomials.
    ///
    /// # Errors
    /// As for [`to_sparse`](Self::to_sparse), and if the degree passes the size limit.
    pub fn to_dense<R: Ring>(&self, ring: &DenseRing<R>) -> Result<DensePoly<R>> {
        Ok(self.to_sparse(&SparseRing::new(ring.base().clone(), [ring.variable()]))?.to_dense(0)?)
    }

    /// For each term, its coefficient if that is a rational number or a residue.
    pub(crate) fn rational_coefficients(&self) -> Vec<Option<Rational>> {
        fn values<R: Coefficients>(f: &Typed<R>) -> Vec<Option<Rational>> {
            f.coefficients().iter().map(R::to_rational).collect()
        }
        typed!(Any, &self.0, f => values(f))
    }
}
