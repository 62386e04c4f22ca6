//! Exact polynomial algebra: gcds, factoring, Gröbner bases, certified roots, sparse matrices and calculus.
//!
//! [`Poly`] finds its variables and its coefficients from text:
//!
//! ```
//! use monic::Poly;
//!
//! let f: Poly = "x^2/4 - y^2".parse()?;
//! assert_eq!(f.factor()?.to_string(), "1/4*(x - 2*y)*(x + 2*y)");
//! assert_eq!(f.gcd(&"3x + 6y".parse()?)?.to_string(), "x + 2*y");
//! # Ok::<(), monic::Error>(())
//! ```
//!
//! Below it are typed polynomials over any ring, from the crates that this one re-exports:
//!
//! ```
//! use monic::prelude::*;
//!
//! let (_, [x, y]) = SparseRing::with_generators(PrimeField64::new(7)?, ["x", "y"]);
//! assert_eq!((x.pow(7)? - &y * &y * y.pow(5)?).factor()?.to_string(), "(x + 6*y)^7");
//! # Ok::<(), monic::Error>(())
//! ```

#[macro_use]
mod any;

mod algorithms;
mod balanced;
mod convert;
mod domain;
mod equality;
mod equations;
mod error;
mod euclid;
mod expansion;
mod exponent;
mod extension;
mod factors;
mod fraction;
mod ideals;
mod inspect;
mod integer_forms;
mod machine;
mod matrices;
mod operators;
mod parameters;
mod parse;
mod poly;
mod reader;
mod representation;
mod solutions;
#[cfg(feature = "serde")]
mod stored;
mod symmetric;
mod taylor;
mod unexpanded;
mod univariate;
mod wild;

pub use domain::Domain;
pub use equations::Equations;
pub use error::{Error, Result};
pub use expansion::SeriesTerms;
pub use factors::Factors;
pub use fraction::Fraction;
pub use matrices::Matrix;
pub use monic_core::{Context, Integer, structure};
pub use monic_domains::Rational;
pub use monic_expr::{Expr, Formula};
pub use monic_factor::impl_engines;
pub use monic_monomial::Order;
pub use parse::Parse;
pub use poly::Poly;
pub use reader::Reader;
pub use representation::Representation;
pub use solutions::{Point, Solutions};
pub use unexpanded::Unexpanded;
pub use {
    monic_adapters as adapters, monic_algebraic as algebraic, monic_calculus as calculus, monic_core as algebra,
    monic_dense as dense, monic_domains as domains, monic_expr as expr, monic_factor as factor, monic_gcd as gcd,
    monic_groebner as groebner, monic_ideals as decomposition, monic_matrix as matrix, monic_monomial as monomial,
    monic_roots as roots, monic_slp as slp, monic_solve as solve, monic_sparse as sparse, monic_tree as tree,
};

/// The traits and types that most programs need.
pub mod prelude {
    pub use crate::{Parse, Poly};
    pub use monic_algebraic::{AlgebraicNumber, NumberField};
    pub use monic_core::{
        Context, EuclideanDomain, Field, FiniteField, GcdDomain, Integer, IntegralDomain, Native, NativeField,
        OrderedRing, Ring,
    };
    pub use monic_dense::{DensePoly, DenseRing, ExtensionField};
    pub use monic_domains::{BigPrimeField, Integers, IntegersMod, PrimeField32, PrimeField64, Rational, Rationals};
    pub use monic_factor::Factor;
    pub use monic_gcd::{ExtendedGcd, Gcd, GcdCoefficients, Resultant, UnivariateResultant};
    pub use monic_groebner::Ideal;
    pub use monic_ideals::Decompose;
    pub use monic_matrix::SparseMatrix;
    pub use monic_roots::Roots;
    pub use monic_sparse::{GrLex, GrevLex, Lex, Order, SparsePoly, SparseRing, Term};
}

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/tutorial.md")]
#[doc = include_str!("../../../docs/coefficients.md")]
struct Manual;
