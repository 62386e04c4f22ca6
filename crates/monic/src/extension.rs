//! Fields given by a minimal polynomial, whose variable names the generator: GF(p^k), and QQ(a).

use crate::any::{Any, Base, Coefficients, Typed};
use crate::univariate::invalid;
use crate::{Context, Error, Formula, Poly, Rational, Result};
use monic_algebraic::NumberField;
use monic_dense::ExtensionField;
use monic_domains::{BigPrimeField, PrimeField64, Rationals};

/// GF(p^k), for a prime below 2^64.
pub type GaloisField = ExtensionField<PrimeField64>;
/// GF(p^k), for a larger prime.
pub type BigGaloisField = ExtensionField<BigPrimeField>;

macro_rules! galois_fields {
    ($($field:ty, $variant:ident;)*) => {$(
        impl Coefficients for $field {
            const HAS_DRIVERS: bool = false;

            wraps!($variant);

            fn to_rational(a: &Self::Elem) -> Option<Rational> {
                match a.coefficients() {
                    [] => Some(Rational::ZERO),
                    [residue] => Some(Clone::clone(residue).into()),
                    _ => None,
                }
            }

            fn to_formula(&self, a: &Self::Elem) -> Formula {
                Poly::from(&self.as_quotient().lift(a)).to_formula()
            }
        }
    )*};
}

galois_fields! {
    GaloisField, Extension;
    BigGaloisField, BigExtension;
}

impl Base {
    /// The field in which `minimal` has a root, over the field of its coefficients.
    pub fn with_root_of(minimal: &Poly, context: &Context) -> Result<Self> {
        let variables = minimal.free_variables();
        let name = match &variables[..] {
            [] => return Err(invalid("a minimal polynomial must not be constant")),
            [name] if monic_expr::is_constant_name(name) || name.contains('(') => {
                return Err(Error::InvalidName(name.clone()));
            }
            [name] => name,
            _ => return Err(Error::NotUnivariate(variables)),
        };
        let place = minimal.variables().iter().position(|known| known == name).expect("it occurs");
        Ok(match &minimal.0 {
            Any::Integers(f) => Self::Number(NumberField::new(
                &f.to_dense_with(place, context)?.map_coefficients(&Rationals, |c| c.into()),
            )?),
            Any::Rationals(f) => Self::Number(NumberField::new(&f.to_dense_with(place, context)?)?),
            Any::Word(f) => Self::Extension(ExtensionField::new(&f.to_dense_with(place, context)?)?),
            Any::Big(f) => Self::BigExtension(ExtensionField::new(&f.to_dense_with(place, context)?)?),
            _ => return Err(invalid("the coefficients of a minimal polynomial must be rational numbers or residues")),
        })
    }

    /// The minimal polynomial that the field was given by, in the generator's name.
    pub fn minimal_polynomial(&self) -> Option<Poly> {
        match self {
            Self::Extension(field) => Some(field.as_quotient().modulus().into()),
            Self::BigExtension(field) => Some(field.as_quotient().modulus().into()),
            Self::Number(field) => {
                let ring = monic_dense::DenseRing::new(Rationals, &self.generator_name()?);
                Some(Poly::from(&ring.polynomial(field.minimal_polynomial().into_coefficients())))
            }
            _ => None,
        }
    }

    /// The name of the generator, if a minimal polynomial gave it one.
    pub fn generator_name(&self) -> Option<String> {
        match self {
            Self::Extension(field) => Some(field.as_quotient().modulus().ring().variable().to_owned()),
            Self::BigExtension(field) => Some(field.as_quotient().modulus().ring().variable().to_owned()),
            Self::Number(field) => field.generators().next()?.as_symbol().map(str::to_owned),
            Self::Parameters(field) => field.constants().generator_name(),
            _ => None,
        }
    }
}

impl Poly {
    /// The same polynomial over QQ or GF(p), if it lies over an extension and needs none.
    pub(crate) fn over_prime_field(&self) -> Option<Self> {
        match &self.0 {
            Any::Number(f) => crate::any::recast(f, &Rationals).ok().map(Self::new),
            Any::Extension(f) => crate::any::recast(f, f.base().base()).ok().map(Self::new),
            Any::BigExtension(f) => crate::any::recast(f, f.base().base()).ok().map(Self::new),
            _ => None,
        }
    }
}
