//! A polynomial in one unknown, as the list of its coefficients.

use crate::Result;
use crate::symbolic::Symbolic;
use monic_calculus::toolkit::Poly;
use monic_core::Ring;
use monic_dense::DensePoly;
use monic_expr::Formula;
use monic_sparse::SparseRing;

/// The coefficients from the constant up. The last one is not zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Univariate(pub Vec<Formula>);

impl Univariate {
    /// A name for the unknown that no text can have.
    pub fn unknown() -> Formula {
        Formula::symbol("#x")
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn at(&self, point: &Formula) -> Formula {
        self.0.iter().enumerate().map(|(power, coefficient)| coefficient * point.pow(power)).sum()
    }
}

/// A polynomial in the unknown, whose coefficients are polynomials in the other generators.
pub type Dense = DensePoly<SparseRing<monic_algebraic::NumberField>>;

/// One generator as the unknown.
pub struct Line<'a> {
    pub symbolic: &'a Symbolic<'a>,
    place: usize,
}

impl<'a> Line<'a> {
    pub fn new(symbolic: &'a Symbolic<'a>, unknown: &Formula) -> Self {
        Self { symbolic, place: symbolic.place(unknown) }
    }

    pub fn dense(&self, f: &Poly) -> Result<Dense> {
        let length = f.degrees()[self.place] as usize + 1;
        self.symbolic.context.reserve(1024.0 * length as f64)?;
        let mut coefficients = vec![f.ring().zero(); length];
        for (power, coefficient) in f.collect_by(&[self.place])? {
            coefficients[power[0] as usize] = coefficient;
        }
        Ok(DensePoly::new(f.ring(), coefficients))
    }

    pub fn sparse(&self, f: &Dense) -> Result<Poly> {
        Ok(f.evaluate(&f.base().generator(self.place)?))
    }

    /// Without the coefficients whose true value is zero.
    pub fn cleaned(&self, f: &Dense) -> Result<Dense> {
        let clean = |c: &Poly| Ok(if self.symbolic.vanishes(c)? { f.base().zero() } else { c.clone() });
        Ok(DensePoly::new(f.base(), f.coefficients().iter().map(clean).collect::<Result<_>>()?))
    }

    /// The numerator of a formula, without the coefficients whose true value is zero.
    pub fn read(&self, f: &Formula) -> Result<Dense> {
        self.cleaned(&self.dense(&self.symbolic.numerator(f)?)?)
    }

    pub fn write(&self, f: &Dense) -> Result<Univariate> {
        f.coefficients().iter().map(|c| self.symbolic.expanded(c)).collect::<Result<_>>().map(Univariate)
    }
}
