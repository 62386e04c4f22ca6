//! The coefficients of a [`Poly`], as its users see them.

use crate::any::{Base, Setting};
use crate::parameters::RationalFunctions;
use crate::{Context, Integer, Poly, Result};
use monic_core::FiniteField;
use monic_domains::{Integers, Rationals};
use std::fmt;

/// The coefficients of a [`Poly`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// ZZ.
    Integers,
    /// QQ.
    Rationals,
    /// GF(p).
    PrimeField(Integer),
    /// A finite extension of QQ.
    NumberField(monic_algebraic::NumberField),
    /// GF(p^k), by the minimal polynomial of its generator over GF(p).
    ExtensionField(Poly),
    /// The rational functions in some parameters, such as QQ(a, b).
    RationalFunctions {
        /// The field of their coefficients.
        constants: Box<Domain>,
        /// The names of the parameters.
        parameters: Vec<String>,
    },
}

impl Domain {
    /// The prime, or zero.
    pub fn characteristic(&self) -> Integer {
        match self {
            Self::Integers | Self::Rationals | Self::NumberField(_) => Integer::ZERO,
            Self::PrimeField(prime) => prime.clone(),
            Self::ExtensionField(minimal) => minimal.base().characteristic(),
            Self::RationalFunctions { constants, .. } => constants.characteristic(),
        }
    }

    pub(crate) fn of(base: &Base) -> Self {
        match base {
            Base::Integers(_) => Self::Integers,
            Base::Rationals(_) => Self::Rationals,
            Base::Word(field) => Self::PrimeField(field.prime()),
            Base::Big(field) => Self::PrimeField(field.prime()),
            Base::Number(field) => Self::NumberField(field.clone()),
            Base::Extension(field) => Self::ExtensionField(field.as_quotient().modulus().into()),
            Base::BigExtension(field) => Self::ExtensionField(field.as_quotient().modulus().into()),
            Base::Parameters(field) => {
                let constants = match field.constants() {
                    Base::Integers(_) => Self::Rationals,
                    other => Self::of(other),
                };
                Self::RationalFunctions { constants: constants.into(), parameters: field.parameters().to_vec() }
            }
        }
    }

    pub(crate) fn to_base(&self) -> Result<Base> {
        Ok(match self {
            Self::Integers => Base::Integers(Integers),
            Self::Rationals => Base::Rationals(Rationals),
            Self::PrimeField(prime) => Base::prime_field(prime)?,
            Self::NumberField(field) => Base::Number(field.clone()),
            Self::ExtensionField(minimal) => Base::with_root_of(minimal, Context::plain())?,
            Self::RationalFunctions { constants, parameters } => Base::Parameters(RationalFunctions::new(
                constants.to_base()?,
                &crate::reader::checked_names(parameters)?,
            )?),
        })
    }
}

/// As `ZZ`, `GF(7)`, `QQ(sqrt(2))`, `GF(2)[a]/(a^2 + a + 1)` or `QQ(a, b)`.
impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut quotient = |minimal: &Poly| {
            let name = minimal.free_variables().join(", ");
            match minimal.domain() {
                Self::Integers => write!(f, "QQ[{name}]/({minimal})"),
                field => write!(f, "{field}[{name}]/({minimal})"),
            }
        };
        match self {
            Self::Integers => f.write_str("ZZ"),
            Self::Rationals => f.write_str("QQ"),
            Self::PrimeField(prime) => write!(f, "GF({prime})"),
            Self::NumberField(field) => match Base::Number(field.clone()).minimal_polynomial() {
                Some(minimal) => quotient(&minimal),
                None => field.fmt(f),
            },
            Self::ExtensionField(minimal) => quotient(minimal),
            Self::RationalFunctions { constants, parameters } => write!(f, "{constants}({})", parameters.join(", ")),
        }
    }
}

impl Poly {
    /// The coefficients' domain.
    pub fn domain(&self) -> Domain {
        Domain::of(&self.base())
    }

    /// The image over another domain. A variable that the domain names becomes its parameter or generator, and a
    /// parameter that it lacks becomes a variable. A residue goes to characteristic zero as its least one.
    ///
    /// ```
    /// use monic::{Domain, Poly};
    ///
    /// let image = "x^2/2 - 8".parse::<Poly>()?.with_domain(&Domain::PrimeField(7.into()))?;
    /// assert_eq!(image.to_string(), "4*x^2 + 6");
    /// # Ok::<(), monic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the domain is not valid, or a coefficient has no image in it.
    pub fn with_domain(&self, domain: &Domain) -> Result<Self> {
        let base = domain.to_base()?;
        if !self.parameters().is_empty() {
            let fraction = self.to_fraction()?;
            let [numerator, denominator] =
                [fraction.numerator(), fraction.denominator()].map(|f| f.with_domain(domain));
            return numerator?.div_exact(&denominator?)?.with_order(self.order().clone());
        }
        let mut setting = Setting { base, ..self.setting() };
        setting.drop_names_of_base();
        Ok(self.over_prime_field().as_ref().unwrap_or(self).moved_to(&setting)?)
    }
}
