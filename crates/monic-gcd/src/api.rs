//! The methods that polynomials gain.

use crate::GcdCoefficients;
use crate::door::{self, Wanted};
use crate::small::share_only_a_term;
use monic_core::{Context, Error, Field, Result, Ring};
use monic_dense::DensePoly;
use monic_sparse::{Driver, MonomialOrder, SparsePoly};

/// A gcd, and both operands divided by it. All three are zero for two zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cofactors<P> {
    /// The greatest common divisor.
    pub gcd: P,
    /// The first operand divided by it.
    pub left: P,
    /// The second operand divided by it.
    pub right: P,
}

impl<P> From<[P; 3]> for Cofactors<P> {
    fn from([gcd, left, right]: [P; 3]) -> Self {
        Self { gcd, left, right }
    }
}

/// Keeps the traits below free to grow.
pub trait Sealed: Sized {}

impl<R: Ring> Sealed for DensePoly<R> {}
impl<R: Ring, O: MonomialOrder, D: Driver<R>> Sealed for SparsePoly<R, O, D> {}

/// Greatest common divisors and least common multiples. Their leading coefficient is normal: positive over ZZ, one
/// over a field.
///
/// In one variable of degree `n`, a gcd costs `log n` products for each prime that it needs. In more, it costs one such
/// gcd for each monomial of a dense answer, or a few for each term of a sparse one's largest coefficient.
///
/// # Errors
/// Every method fails with [`Error::RingMismatch`], with [`Error::TooLarge`] if a degree is too high for a dense image,
/// or with an error of the context.
pub trait Gcd: Sealed {
    /// The gcd and the cofactors, under a context.
    fn gcd_cofactors_with(&self, other: &Self, context: &Context) -> Result<Cofactors<Self>>;

    /// The lcm, under a context.
    fn lcm_with(&self, other: &Self, context: &Context) -> Result<Self>;

    /// The gcd and the cofactors, which cost little more than the gcd alone.
    fn gcd_cofactors(&self, other: &Self) -> Result<Cofactors<Self>> {
        self.gcd_cofactors_with(other, Context::plain())
    }

    /// The gcd, under a context.
    fn gcd_with(&self, other: &Self, context: &Context) -> Result<Self> {
        Ok(self.gcd_cofactors_with(other, context)?.gcd)
    }

    /// The gcd.
    fn gcd(&self, other: &Self) -> Result<Self> {
        self.gcd_with(other, Context::plain())
    }

    /// The lcm.
    fn lcm(&self, other: &Self) -> Result<Self> {
        self.lcm_with(other, Context::plain())
    }
}

/// The extended gcd in one variable over a field.
///
/// # Errors
/// As for [`Gcd`].
pub trait ExtendedGcd: Sealed {
    /// [`extended_gcd`](Self::extended_gcd) under a context.
    fn extended_gcd_with(&self, other: &Self, context: &Context) -> Result<(Self, Self, Self)>;

    /// `(g, s, t)` with the monic gcd `g == s * self + t * other`, and `s` and `t` of least degree.
    fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        self.extended_gcd_with(other, Context::plain())
    }
}

/// Resultants and discriminants with respect to one of several variables, which is given by its index.
///
/// The resultant is the determinant of the Sylvester matrix with the rows of `self` first, and zero if an operand is.
/// The discriminant of a polynomial in which the variable does not occur is zero.
///
/// The cost is that of a gcd in one variable for each monomial that the answer could have, and for each prime.
///
/// # Errors
/// As for [`Gcd`]; also [`Error::ExponentOverflow`], and [`Error::InvalidArgument`] for an unknown variable.
pub trait Resultant: Sealed {
    /// The resultant, under a context.
    fn resultant_with(&self, other: &Self, variable: usize, context: &Context) -> Result<Self>;

    /// The discriminant, under a context.
    fn discriminant_with(&self, variable: usize, context: &Context) -> Result<Self>;

    /// The resultant.
    fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        self.resultant_with(other, variable, Context::plain())
    }

    /// The discriminant.
    fn discriminant(&self, variable: usize) -> Result<Self> {
        self.discriminant_with(variable, Context::plain())
    }
}

/// [`Resultant`] for dense polynomials, where the answer is a coefficient.
///
/// # Errors
/// As for [`Gcd`].
pub trait UnivariateResultant<R: Ring>: Sealed {
    /// The resultant, under a context.
    fn resultant_with(&self, other: &Self, context: &Context) -> Result<R::Elem>;

    /// The discriminant, under a context.
    fn discriminant_with(&self, context: &Context) -> Result<R::Elem>;

    /// The resultant.
    fn resultant(&self, other: &Self) -> Result<R::Elem> {
        self.resultant_with(other, Context::plain())
    }

    /// The discriminant.
    fn discriminant(&self) -> Result<R::Elem> {
        self.discriminant_with(Context::plain())
    }
}

fn check_operands<R: Ring>(a: &DensePoly<R>, b: &DensePoly<R>) -> Result<()> {
    if a.ring() == b.ring() { a.base().check_exact() } else { Err(Error::RingMismatch) }
}

impl<R: GcdCoefficients> Gcd for DensePoly<R> {
    fn gcd_cofactors_with(&self, other: &Self, context: &Context) -> Result<Cofactors<Self>> {
        check_operands(self, other)?;
        door::dense_gcd(&self.base().structure(), [self, other], Wanted::Cofactors, context).map(Into::into)
    }

    fn gcd_with(&self, other: &Self, context: &Context) -> Result<Self> {
        check_operands(self, other)?;
        door::dense_gcd(&self.base().structure(), [self, other], Wanted::Gcd, context).map(|[gcd, ..]| gcd)
    }

    fn lcm_with(&self, other: &Self, context: &Context) -> Result<Self> {
        let product = self.gcd_cofactors_with(other, context)?.left.mul_with(other, context)?;
        Ok(monic_core::GcdDomain::normalize(self.ring(), &product))
    }
}

impl<R: GcdCoefficients + Field> ExtendedGcd for DensePoly<R> {
    fn extended_gcd_with(&self, other: &Self, context: &Context) -> Result<(Self, Self, Self)> {
        check_operands(self, other)?;
        door::extended_gcd(&self.base().structure(), [self, other], context).map(Into::into)
    }
}

impl<R: GcdCoefficients> UnivariateResultant<R> for DensePoly<R> {
    fn resultant_with(&self, other: &Self, context: &Context) -> Result<R::Elem> {
        check_operands(self, other)?;
        let ring = monic_sparse::SparseRing::new(self.base().clone(), [""]);
        Ok(ring.embed(self, 0)?.resultant_with(&ring.embed(other, 0)?, 0, context)?.coefficient(&[0]))
    }

    fn discriminant_with(&self, context: &Context) -> Result<R::Elem> {
        let ring = monic_sparse::SparseRing::new(self.base().clone(), [""]);
        Ok(ring.embed(self, 0)?.discriminant_with(0, context)?.coefficient(&[0]))
    }
}

fn common_term<R: GcdCoefficients, O: MonomialOrder, D: Driver<R>>(
    a: &SparsePoly<R, O, D>,
    b: &SparsePoly<R, O, D>,
) -> Result<SparsePoly<R, O, D>> {
    let (mut common, other) = (a.content(), b.content());
    common.exponents.iter_mut().zip(other.exponents).for_each(|(least, exponent)| *least = exponent.min(*least));
    a.ring().term(a.base().gcd(&common.coefficient, &other.coefficient), &common.exponents)
}

/// Works on the default driver in lexicographic order, and converts to it and back.
fn general_cofactors<R: GcdCoefficients, O: MonomialOrder, D: Driver<R>>(
    a: &SparsePoly<R, O, D>,
    b: &SparsePoly<R, O, D>,
    wanted: Wanted,
    context: &Context,
) -> Result<Cofactors<SparsePoly<R, O, D>>> {
    let ring = a.ring().standard();
    let [gcd, left, right] = door::gcd(&a.base().structure(), [a.convert(&ring)?, b.convert(&ring)?], wanted, context)?;
    let [left, right] = if wanted == Wanted::Gcd { [ring.zero(), ring.zero()] } else { [left, right] };
    normalized([gcd.into_ring(a.ring())?, left.into_ring(a.ring())?, right.into_ring(a.ring())?]).map(Into::into)
}

/// Moves a unit from the gcd to the cofactors, so that the gcd is normal.
pub(crate) fn normalized<R: GcdCoefficients, O: MonomialOrder, D: Driver<R>>(
    [gcd, left, right]: [SparsePoly<R, O, D>; 3],
) -> Result<[SparsePoly<R, O, D>; 3]> {
    let base = gcd.base();
    let unit = gcd.leading_coefficient().map(|lead| base.normalizing_unit(&lead));
    let Some(unit) = unit.filter(|unit| !base.is_one(unit)) else { return Ok([gcd, left, right]) };
    let inverse = base.div_exact(&base.one(), &unit).ok_or(Error::NotInvertible)?;
    Ok([gcd.scale(&unit), left.scale(&inverse), right.scale(&inverse)])
}

impl<R: GcdCoefficients, O: MonomialOrder, D: Driver<R>> Gcd for SparsePoly<R, O, D> {
    fn gcd_cofactors_with(&self, other: &Self, context: &Context) -> Result<Cofactors<Self>> {
        self.check_ring(other)?;
        self.base().check_exact()?;
        if share_only_a_term([self, other], context) {
            let gcd = common_term(self, other)?;
            return Ok(Cofactors {
                left: self.div_exact_with(&gcd, context)?,
                right: other.div_exact_with(&gcd, context)?,
                gcd,
            });
        }
        general_cofactors(self, other, Wanted::Cofactors, context)
    }

    fn gcd_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.check_ring(other)?;
        self.base().check_exact()?;
        if share_only_a_term([self, other], context) {
            return common_term(self, other);
        }
        let is_full = |f: &Self| f.degrees()[0] / 2 < f.term_count() as u64;
        if self.ring().arity() == 1 && is_full(self) && is_full(other) {
            return self
                .ring()
                .embed(&self.to_dense_with(0, context)?.gcd_with(&other.to_dense_with(0, context)?, context)?, 0);
        }
        Ok(general_cofactors(self, other, Wanted::Gcd, context)?.gcd)
    }

    fn lcm_with(&self, other: &Self, context: &Context) -> Result<Self> {
        Ok(self.gcd_cofactors_with(other, context)?.left.mul_with(other, context)?.normalized())
    }
}

impl<R: GcdCoefficients, O: MonomialOrder, D: Driver<R>> Resultant for SparsePoly<R, O, D> {
    fn resultant_with(&self, other: &Self, variable: usize, context: &Context) -> Result<Self> {
        self.check_ring(other)?;
        self.base().check_exact()?;
        self.ring().generator(variable)?;
        let ring = self.ring().standard();
        let operands = [&self.convert(&ring)?, &other.convert(&ring)?];
        door::resultant(&self.base().structure(), operands, variable, context)?.into_ring(self.ring())
    }

    fn discriminant_with(&self, variable: usize, context: &Context) -> Result<Self> {
        let derivative = self.derivative(variable)?;
        let Some((_, lead)) = self.collect_by(&[variable])?.pop().filter(|_| !derivative.is_zero()) else {
            return Ok(derivative);
        };
        let (degree, resultant) = (self.degrees()[variable], self.resultant_with(&derivative, variable, context)?);
        // In positive characteristic the derivative's degree may fall by more than one.
        let value = match (degree - 1 - derivative.degrees()[variable]).checked_sub(1) {
            Some(excess) => resultant.mul_with(&lead.pow_with(excess, context)?, context)?,
            None => resultant.div_exact_with(&lead, context)?,
        };
        Ok(if degree % 4 < 2 { value } else { -value })
    }
}
