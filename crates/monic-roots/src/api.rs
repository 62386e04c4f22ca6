//! The methods that polynomials gain.

use crate::bounds::{lower_bound, upper_bound};
use crate::numbers::Point;
use crate::real::Interval;
use crate::root::Source;
use crate::{Poly, Root, SturmSequence, complex, order, real};
use monic_core::{Context, Error, Integer, Result};
use monic_dense::DensePoly;
use monic_domains::{Integers, Rational, Rationals, clear_denominators};
use monic_factor::Factor;
use monic_gcd::Gcd;
use std::cmp::Ordering;

/// The primitive polynomial over ZZ with the same roots.
pub fn integral(f: &DensePoly<Rationals>) -> Poly {
    Poly::new(&Integers, clear_denominators(f.coefficients()).0).primitive_part()
}

/// The same polynomial over QQ.
pub fn rational(f: &Poly) -> DensePoly<Rationals> {
    f.map_coefficients(&Rationals, |c| c.into())
}

/// Keeps [`Roots`] free to grow.
pub trait Sealed: Gcd {
    fn over_integers(&self) -> Poly;
    fn over_rationals(&self) -> DensePoly<Rationals>;
    fn distinct_part(&self, context: &Context) -> Result<Self>;
}

impl Sealed for Poly {
    fn over_integers(&self) -> Poly {
        self.clone()
    }

    fn over_rationals(&self) -> DensePoly<Rationals> {
        rational(self)
    }

    fn distinct_part(&self, context: &Context) -> Result<Self> {
        Ok(self.gcd_cofactors_with(&self.derivative(), context)?.left)
    }
}

impl Sealed for DensePoly<Rationals> {
    fn over_integers(&self) -> Poly {
        integral(self)
    }

    fn over_rationals(&self) -> Self {
        self.clone()
    }

    fn distinct_part(&self, context: &Context) -> Result<Self> {
        if self.is_constant() {
            Ok(self.clone())
        } else {
            Ok(self.gcd_cofactors_with(&self.derivative(), context)?.left)
        }
    }
}

/// Roots, for dense polynomials over ZZ and QQ.
///
/// # Errors
/// [`Error::InvalidArgument`] for the polynomial zero, [`Error::TooLarge`], or an error of the context.
pub trait Roots: Sealed {
    /// The real roots, ascending, with their multiplicities and with intervals that do not meet. Each bisection costs
    /// `n^2` additions at degree `n`.
    fn real_roots(&self) -> Result<Vec<(Root, u64)>> {
        self.real_roots_with(Context::plain())
    }

    /// [`real_roots`](Self::real_roots) under a context.
    fn real_roots_with(&self, context: &Context) -> Result<Vec<(Root, u64)>> {
        with_multiplicities(&self.over_integers(), false, context)
    }

    /// All roots with their multiplicities, at a cost of some dozens of `n^2` operations if they lie well apart.
    ///
    /// The real ones come first, ascending. The others follow by real part, then by the size of the imaginary part, and
    /// the lower of a conjugate pair first. Real parts count as equal if they differ by less than about 2^-128 of what
    /// the imaginary parts do.
    fn complex_roots(&self) -> Result<Vec<(Root, u64)>> {
        self.complex_roots_with(Context::plain())
    }

    /// [`complex_roots`](Self::complex_roots) under a context.
    fn complex_roots_with(&self, context: &Context) -> Result<Vec<(Root, u64)>> {
        with_multiplicities(&self.over_integers(), true, context)
    }

    /// The number of distinct real roots within a range: `..` for all, `a..=b` for a closed interval.
    fn count_real_roots(&self, range: impl std::ops::RangeBounds<Rational>) -> Result<usize> {
        self.count_real_roots_with(range, Context::plain())
    }

    /// [`count_real_roots`](Self::count_real_roots) under a context.
    fn count_real_roots_with(&self, range: impl std::ops::RangeBounds<Rational>, context: &Context) -> Result<usize> {
        use std::ops::Bound::{Excluded, Included};
        let mut count = 0;
        for (mut root, _) in self.real_roots_with(context)? {
            for end in [range.start_bound(), range.end_bound()] {
                if let (Included(end) | Excluded(end), None) = (end, root.as_rational()) {
                    root.compare_distinct(&mut end.clone().into(), context)?;
                }
            }
            count += usize::from(range.contains(&root.real_bounds()[0]));
        }
        Ok(count)
    }

    /// The polynomial over its gcd with its derivative, which has each root once. Over QQ it keeps the leading
    /// coefficient; over ZZ it is primitive.
    fn square_free_part(&self) -> Result<Self> {
        self.square_free_part_with(Context::plain())
    }

    /// [`square_free_part`](Self::square_free_part) under a context.
    fn square_free_part_with(&self, context: &Context) -> Result<Self> {
        self.distinct_part(context)
    }

    /// The Sturm sequence of the square-free part over QQ.
    fn sturm_sequence(&self) -> Result<SturmSequence> {
        self.sturm_sequence_with(Context::plain())
    }

    /// [`sturm_sequence`](Self::sturm_sequence) under a context.
    fn sturm_sequence_with(&self, context: &Context) -> Result<SturmSequence> {
        SturmSequence::new(rational_if_not_zero(self)?.distinct_part(context)?, context)
    }

    /// Two powers of two, strictly between which lies the absolute value of every complex root but zero.
    fn root_bounds(&self) -> Result<[Rational; 2]> {
        let f = integral(&rational_if_not_zero(self)?);
        Ok([lower_bound, upper_bound].map(|bound| Point::real(Integer::ONE, bound(f.coefficients())).to_rational()))
    }
}

impl Roots for Poly {}
impl Roots for DensePoly<Rationals> {}

const ZERO: Error = Error::InvalidArgument("every number is a root of the zero polynomial");

fn rational_if_not_zero(f: &impl Sealed) -> Result<DensePoly<Rationals>> {
    Some(f.over_rationals()).filter(|f| !f.is_zero()).ok_or(ZERO)
}

fn with_multiplicities(f: &Poly, all: bool, context: &Context) -> Result<Vec<(Root, u64)>> {
    if f.is_zero() {
        return Err(ZERO);
    }
    let mut roots = Vec::new();
    for (part, multiplicity) in f.square_free_with(context)?.factors {
        roots.extend(isolate(part, false, all, context)?.into_iter().map(|root| (root, multiplicity)));
    }
    order::sorted(roots, context)
}

/// The real roots of a square-free polynomial, or `all`, in no fixed order.
pub fn isolate(f: Poly, is_irreducible: bool, all: bool, context: &Context) -> Result<Vec<Root>> {
    let (rational, rest) =
        if is_irreducible && f.degree() > Some(1) { (Vec::new(), f) } else { crate::rational::split_off(f, context)? };
    let mut roots: Vec<Root> = rational.into_iter().map(Root::from).collect();
    if rest.is_constant() {
        return Ok(roots);
    }
    let source = &Source::new(rest);
    if !all {
        roots.extend(
            real::isolate(&source.evaluator, context)?.into_iter().map(|interval| Root::real(source, interval)),
        );
        return Ok(roots);
    }
    for disc in complex::isolate(&source.evaluator, context)? {
        match disc.side() {
            Ordering::Less => {}
            Ordering::Equal => roots.push(Root::real(source, Interval::within(&disc.ball))),
            Ordering::Greater => roots.extend([disc.conjugate(), disc].map(|disc| Root::complex(source, disc))),
        }
    }
    Ok(roots)
}
