//! The roots of a [`Poly`] in one variable.

use crate::any::{Any, Coefficients, Typed};
use crate::{Context, Error, Integer, Poly, Result};
use monic_algebraic::{AlgebraicNumber, NumberField};
use monic_core::{FiniteField, twins};
use monic_dense::{DensePoly, DenseRing};
use monic_domains::{Integers, Rationals};
use monic_factor::Factor;
use monic_roots::toolkit::integral;
use monic_roots::{Root, Roots};

fn dense<R: Coefficients>(f: &Typed<R>, context: &Context) -> Result<DensePoly<R>> {
    let places: Vec<usize> = (0..).zip(f.degrees()).filter(|entry| entry.1 > 0).map(|entry| entry.0).collect();
    match places[..] {
        [] => Ok(DenseRing::new(f.base().clone(), "x").polynomial(f.coefficients().to_vec())),
        [place] if crate::equations::is_function_value(&f.ring().variables()[place]) => Err(Error::NotPolynomial(
            format!("{} is no unknown; `Equations` gives it its true value", f.ring().variables()[place]),
        )),
        [place] if !monic_expr::is_constant_name(&f.ring().variables()[place]) => Ok(f.to_dense_with(place, context)?),
        _ => Err(Error::NotUnivariate(places.iter().map(|&place| f.ring().variables()[place].clone()).collect())),
    }
}

fn residues<F: Coefficients + FiniteField>(f: &Typed<F>, context: &Context) -> Result<Vec<(Integer, u64)>> {
    if f.is_zero() {
        return Err(invalid("every number is a root of the zero polynomial"));
    }
    let mut roots = Vec::new();
    for (part, multiplicity) in dense(f, context)?.square_free_with(context)?.factors {
        roots.extend(part.roots_with(context)?.iter().map(|root| (f.base().index(root), multiplicity)));
    }
    roots.sort();
    Ok(roots)
}

pub(crate) fn invalid(cause: &'static str) -> Error {
    monic_core::Error::InvalidArgument(cause).into()
}

/// # Errors
/// Every method fails for zero, for several variables, for coefficients of the wrong kind, or if the context stops it.
impl Poly {
    twins! {
        /// The real roots, ascending, with their multiplicities.
        fn real_roots, real_roots_with(&self; context) -> Vec<(Root, u64)> {
            self.isolated(false, context)
        }

        /// All roots with their multiplicities, in the order of [`Roots::complex_roots`].
        fn complex_roots, complex_roots_with(&self; context) -> Vec<(Root, u64)> {
            self.isolated(true, context)
        }

        /// The same as exact numbers, which costs a factorization.
        fn algebraic_roots, algebraic_roots_with(&self; context) -> Vec<(AlgebraicNumber, u64)> {
            self.exact_roots(true, context)
        }

        /// Over GF(p): the roots that lie there, ascending, with their multiplicities.
        fn modular_roots, modular_roots_with(&self; context) -> Vec<(Integer, u64)> {
            match &self.0 {
                Any::Word(f) => residues(f, context),
                Any::Big(f) => residues(f, context),
                _ => Err(invalid("the coefficients do not lie in a finite field")),
            }
        }

        /// Over ZZ and QQ: the Sturm sequence of the square-free part, which keeps the leading coefficient.
        fn sturm_sequence, sturm_sequence_with(&self; context) -> Vec<Self> {
            let f = match &self.0 {
                Any::Integers(f) => dense(f, context)?.map_coefficients(&Rationals, |c| c.into()),
                Any::Rationals(f) => dense(f, context)?,
                _ => return Err(invalid("a Sturm sequence needs rational coefficients")),
            };
            Ok(f.sturm_sequence_with(context)?.polynomials().iter().map(Self::from).collect())
        }
    }

    fn over_integers(&self, context: &Context) -> Result<DensePoly<Integers>> {
        match &self.0 {
            Any::Integers(f) => dense(f, context),
            Any::Rationals(f) => Ok(integral(&dense(f, context)?)),
            _ => Err(invalid("a polynomial modulo a prime has no real or complex roots")),
        }
    }

    fn isolated(&self, all: bool, context: &Context) -> Result<Vec<(Root, u64)>> {
        if let Any::Number(_) = self.0 {
            return Ok(self
                .exact_roots(all, context)?
                .iter()
                .map(|(number, k)| (number.as_root().clone(), *k))
                .collect());
        }
        let f = self.over_integers(context)?;
        Ok(if all { f.complex_roots_with(context) } else { f.real_roots_with(context) }?)
    }

    fn exact_roots(&self, all: bool, context: &Context) -> Result<Vec<(AlgebraicNumber, u64)>> {
        Ok(match &self.0 {
            Any::Number(f) => NumberField::roots_of(&dense(f, context)?, all, context)?,
            _ => AlgebraicNumber::roots_of(&self.over_integers(context)?, all, context)?,
        })
    }
}
