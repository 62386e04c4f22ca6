//! Classical polynomials.

use crate::{Poly, RationalPoly};
use monic_core::{Context, Error, Integer, Result, Ring, twins};
use monic_dense::{DensePoly, QuotientRing};
use monic_domains::{Integers, Rational, Rationals, next_prime};
use monic_roots::toolkit::rational;
use monic_sparse::{MonomialOrder, SparsePoly, SparseRing};

/// A sequence of polynomials in `x`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// `T(cos t) = cos(n t)`.
    ChebyshevT,
    /// `U(cos t) sin t = sin((n + 1) t)`.
    ChebyshevU,
    /// With the value one at one.
    Legendre,
    /// The physicists' ones, which lead with `2^n`.
    Hermite,
    /// With the value one at zero.
    Laguerre,
    /// The coefficients of `(1 - 2 x t + t^2)^-a`, for this `a`.
    Gegenbauer(Rational),
    /// For the weight `(1 - x)^a (1 + x)^b`, with the value `binomial(n + a, n)` at one.
    Jacobi(Rational, Rational),
    /// The minimal polynomial of a primitive `n`th root of unity.
    Cyclotomic,
    /// The minimal polynomial of the sum of the square roots of the first `n` primes.
    SwinnertonDyer,
}

fn fraction(top: i64, bottom: i64) -> Rational {
    Rational::new(top, bottom).expect("the denominator is positive")
}

/// From the lowest coefficient, and the ratio to each next one `stride` places on.
fn by_ratios(
    n: i64,
    stride: i64,
    first: Rational,
    ratio: impl Fn(i64) -> Rational,
    context: &Context,
) -> Result<RationalPoly> {
    let (mut coefficients, mut next) = (vec![Rational::ZERO; n as usize + 1], first);
    for k in (n % stride..=n).step_by(stride as usize) {
        context.checkpoint()?;
        let following = &next * ratio(k);
        coefficients[k as usize] = std::mem::replace(&mut next, following);
    }
    Ok(DensePoly::new(&Rationals, coefficients))
}

impl Family {
    twins! {
        /// Member `n`. Each coefficient of an orthogonal polynomial costs a few products.
        ///
        /// # Errors
        /// [`Error::TooLarge`], [`Error::InvalidArgument`] for the cyclotomic polynomial zero, or an error of the context.
        fn polynomial, polynomial_with(&self, n: u64; context) -> DensePoly<Rationals> {
            let size = n as f64;
            context.reserve(match self {
                Self::Cyclotomic => 64.0 * size,
                Self::SwinnertonDyer => 4f64.powf(size) * size,
                Self::Gegenbauer(a) => size * size * (1.0 + Rationals.height(a)),
                Self::Jacobi(a, b) => size * size * (2.0 + Rationals.height(a) + Rationals.height(b)),
                _ => size * size * (size + 2.0).log2() / 8.0,
            })?;
            self.member(n as i64, context)
        }
    }

    fn member(&self, n: i64, context: &Context) -> Result<RationalPoly> {
        let (half, sign) = (n / 2, 1 - n / 2 % 2 * 2);
        let ultraspherical = |a: &Rational, first| {
            by_ratios(n, 2, first, |k| (2 * a + (n + k)) * fraction(k - n, (k + 1) * (k + 2)), context)
        };
        match self {
            Self::ChebyshevT => ultraspherical(&Rational::ZERO, (sign * if n % 2 == 1 { n } else { 1 }).into()),
            Self::ChebyshevU => Self::Gegenbauer(Rational::ONE).member(n, context),
            Self::Legendre => Self::Gegenbauer(fraction(1, 2)).member(n, context),
            Self::Gegenbauer(a) => {
                let odd = if n % 2 == 1 { 2 * (a + half) } else { Rational::ONE };
                ultraspherical(a, (0..half).fold(odd * sign, |first, k| first * (a + k) * fraction(1, k + 1)))
            }
            Self::Hermite => {
                let first = (half + 1..=n).product::<Integer>() * sign * (1 + n % 2);
                by_ratios(n, 2, first.into(), |k| fraction(2 * (k - n), (k + 1) * (k + 2)), context)
            }
            Self::Laguerre => by_ratios(n, 1, Rational::ONE, |k| fraction(k - n, (k + 1) * (k + 1)), context),
            Self::Jacobi(a, b) => {
                let rising =
                    by_ratios(n, 1, Rational::ONE, |k| (a + b + (n + k + 1)) * fraction(1, 2 * k + 2), context)?;
                let falling = by_ratios(n, 1, Rational::ONE, |k| (a + (n - k)) * fraction(1, k + 1), context)?;
                let around_one = (0..=n as usize).map(|k| rising.coefficient(k) * falling.coefficient(n as usize - k));
                Ok(DensePoly::new(&Rationals, around_one.collect()).taylor_shift(&(-1).into()))
            }
            Self::Cyclotomic if n == 0 => Err(Error::InvalidArgument("cyclotomic polynomials are numbered from one")),
            Self::Cyclotomic => Ok(rational(&monic_factor::toolkit::cyclotomic(n as usize, context)?).monic()),
            Self::SwinnertonDyer => swinnerton_dyer(n, context),
        }
    }
}

/// Each step takes the norm of `f(x + sqrt(p))`.
fn swinnerton_dyer(n: i64, context: &Context) -> Result<RationalPoly> {
    let (mut f, mut p) = (Poly::new(&Integers, vec![0.into(), 1.into()]), Integer::ONE);
    for _ in 0..n {
        p = next_prime(&p);
        let ring = QuotientRing::new(&Poly::new(&Integers, vec![-&p, 0.into(), 1.into()]))?;
        let shifted = f.map_coefficients(&ring, |c| ring.integer(c)).taylor_shift(&ring.generator());
        let [a, b] = [0, 1].map(|part| shifted.map_coefficients(&Integers, |c| ring.lift(c).coefficient(part)));
        f = a.mul_with(&a, context)? - b.mul_with(&b, context)?.scale(&p);
    }
    Ok(rational(&f))
}

/// The sum of all products of `degree` distinct variables of a ring.
///
/// # Errors
/// [`Error::TooLarge`] beyond the default budget.
pub fn elementary_symmetric<R: Ring, O: MonomialOrder>(
    ring: &SparseRing<R, O>,
    degree: usize,
) -> Result<SparsePoly<R, O>> {
    let Some(others) = ring.arity().checked_sub(degree) else { return Ok(ring.zero()) };
    let count: f64 = (1..=degree).map(|k| (others + k) as f64 / k as f64).product();
    Context::plain().reserve(count * (size_of::<R::Elem>() + ring.arity() + 8) as f64)?;
    let mut exponents = [vec![1; degree], vec![0; others]].concat();
    ring.build(|builder| {
        builder.push(ring.base().one(), &exponents);
        // The next smaller arrangement of ones and zeros.
        while let Some(at) = exponents.windows(2).rposition(|pair| pair[0] > pair[1]) {
            exponents.swap(at, at + 1);
            exponents[at + 2..].reverse();
            builder.push(ring.base().one(), &exponents);
        }
    })
}
