//! The choice of a driver at run time.

use crate::any::{Coefficients, Typed};
use crate::{Context, Poly};
use monic_core::{Field, Result, Ring};
use monic_gcd::Gcd;
use monic_groebner::{buchberger_with, groebner_basis_with};
use monic_sparse::{DenseRecursive, Hashed, SparseRecursive, Tree};

/// The driver that an operation on [`Poly`] values runs on. Operands are converted to it, and results back; the answer
/// is the same on each. Extensions and rational functions always run on the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Representation {
    /// [`Packed`](monic_sparse::Packed), which needs no conversion.
    #[default]
    Packed,
    /// [`Tree`].
    Tree,
    /// [`Hashed`].
    Hashed,
    /// [`SparseRecursive`].
    SparseRecursive,
    /// [`DenseRecursive`].
    DenseRecursive,
}

/// Evaluates `body` with `to` and `back` bound to the conversions from the ring of `f` and to it, or else `packed`.
macro_rules! on_driver {
    ($representation:expr, $f:expr, $packed:expr, |$to:ident, $back:ident| $body:expr) => {
        on_driver!(@each $representation, $f, $packed, $to, $back, $body, Tree Hashed SparseRecursive DenseRecursive)
    };
    (@each $representation:expr, $f:expr, $packed:expr, $to:ident, $back:ident, $body:expr, $($driver:ident)*) => {
        match $representation {
            $(Representation::$driver if R::HAS_DRIVERS => {
                let ring = $f.ring().with_driver::<$driver>();
                let $to = |g: &Typed<R>| g.convert(&ring);
                let $back = |g: monic_sparse::SparsePoly<R, crate::Order, $driver>| g.convert($f.ring());
                $body
            })*
            _ => $packed,
        }
    };
}

impl Representation {
    pub(crate) fn product<R: Coefficients>(self, f: &Typed<R>, g: &Typed<R>, context: &Context) -> Result<Typed<R>> {
        on_driver!(self, f, f.mul_with(g, context), |to, back| back(to(f)?.mul_with(&to(g)?, context)?))
    }

    pub(crate) fn power<R: Coefficients>(self, f: &Typed<R>, exponent: u64, context: &Context) -> Result<Typed<R>> {
        on_driver!(self, f, f.pow_with(exponent, context), |to, back| back(to(f)?.pow_with(exponent, context)?))
    }

    pub(crate) fn common_divisor<R: Coefficients>(
        self,
        f: &Typed<R>,
        g: &Typed<R>,
        context: &Context,
    ) -> Result<Typed<R>> {
        on_driver!(self, f, f.gcd_with(g, context), |to, back| back(to(f)?.gcd_with(&to(g)?, context)?))
    }

    /// For a list that is not empty. Another driver runs Buchberger's algorithm in `GrevLex`, where that is fastest.
    pub(crate) fn basis<R: Coefficients + Field>(self, polys: &[Typed<R>], context: &Context) -> Result<Vec<Typed<R>>> {
        let (ring, graded) = (polys[0].ring(), polys[0].ring().with_order(crate::Order::GrevLex)?.zero());
        let basis: Vec<_> = on_driver!(self, graded, return R::groebner_basis(polys, context), |to, back| {
            let basis = buchberger_with(&polys.iter().map(to).collect::<Result<Vec<_>>>()?, context)?;
            basis.into_iter().map(|g| back(g)?.convert(ring)).collect::<Result<_>>()?
        });
        if ring == graded.ring() { Ok(basis) } else { groebner_basis_with(&basis, context) }
    }

    pub(crate) fn division<R: Coefficients>(
        self,
        f: &Typed<R>,
        divisors: &[Typed<R>],
        context: &Context,
    ) -> Result<(Vec<Typed<R>>, Typed<R>)> {
        on_driver!(self, f, f.div_rem_with(divisors, context), |to, back| {
            let (quotients, rest) =
                to(f)?.div_rem_with(&divisors.iter().map(to).collect::<Result<Vec<_>>>()?, context)?;
            Ok((quotients.into_iter().map(back).collect::<Result<_>>()?, back(rest)?))
        })
    }
}

/// # Errors
/// Those of the method of [`Poly`], and the driver's own limits.
impl Representation {
    /// [`Poly::mul_with`] on this driver.
    pub fn mul_with(self, f: &Poly, g: &Poly, context: &Context) -> crate::Result<Poly> {
        f.mul_on(self, g, context)
    }

    /// [`Poly::div_rem_with`] on this driver.
    pub fn div_rem_with(self, f: &Poly, divisors: &[Poly], context: &Context) -> crate::Result<(Vec<Poly>, Poly)> {
        f.div_rem_on(self, divisors, context)
    }

    /// [`Poly::groebner_basis`] on this driver.
    pub fn groebner_basis(self, generators: &[Poly], context: &Context) -> crate::Result<Vec<Poly>> {
        Poly::groebner_basis_on(self, generators, context)
    }

    /// [`Poly::gcd_of`] on this driver, from which the modular algorithms convert again.
    pub fn gcd_of<'a>(
        self,
        polys: impl IntoIterator<Item = &'a Poly> + Clone,
        context: &Context,
    ) -> crate::Result<Poly> {
        Poly::gcd_on(self, polys, context)
    }
}
