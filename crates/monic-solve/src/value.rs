//! A root as a complex number with certified digits.

use crate::closed_forms::closed_forms;
use crate::coprime::split;
use crate::discs::isolate;
use crate::mirror::{Axis, mirrored};
use crate::univariate::Univariate;
use crate::{Context, Error, Result};
use monic_algebraic::{AlgebraicNumber, NumberField};
use monic_core::twins;
use monic_dense::DensePoly;
use monic_domains::Rational;
use monic_expr::Formula;
use monic_roots::toolkit::{Ball, decimal};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const FIRST_BITS: u64 = 64;
/// A root that is still on an axis at this accuracy, without a proof that it is, is given up.
const MOST_BITS_FROM_AXIS: u64 = 1 << 12;
/// Real parts that agree to this many bits count as equal when roots are put in order.
const TIE_BITS: u64 = 128;

/// A root of a polynomial whose coefficients are constants. It gives any number of digits, each one proved.
///
/// # Errors
/// A method fails if a precision passes the size budget, or if the context stops it.
#[derive(Clone, Debug)]
pub struct Value {
    factor: Arc<Factor>,
    region: Region,
}

#[derive(Clone, Debug)]
enum Region {
    Algebraic(AlgebraicNumber),
    /// The index among the factor's discs, and the axis on which the root lies.
    Disc(usize, Option<Axis>),
}

/// What the roots of one polynomial share.
#[derive(Debug)]
struct Factor {
    polynomial: Univariate,
    /// One for each root, unless those are algebraic numbers. They shrink, and keep their places.
    discs: Mutex<Vec<Ball>>,
    closed_forms: OnceLock<Option<Vec<Formula>>>,
}

impl Factor {
    fn new(polynomial: Univariate, discs: Vec<Ball>) -> Arc<Self> {
        Arc::new(Self { polynomial, discs: Mutex::new(discs), closed_forms: OnceLock::new() })
    }

    fn disc(&self, index: usize, accuracy: u64, context: &Context) -> Result<Ball> {
        let mut discs = self.discs.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bits = accuracy;
        while discs[index].accuracy() < accuracy as i64 {
            let finer = isolate(&self.polynomial, bits, context)?;
            let successor = |old: &Ball| only(finer.iter().filter(|new| new.may_meet(old))).cloned();
            if let Some(successors) = discs.iter().map(successor).collect() {
                *discs = successors;
            }
            bits *= 2;
        }
        Ok(discs[index].clone())
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

impl Axis {
    fn may_meet(self, disc: &Ball) -> bool {
        disc.signs()[usize::from(self == Self::Real)].is_none()
    }

    fn mirror(self, disc: &Ball) -> Ball {
        if self == Self::Real { disc.conjugate() } else { disc.conjugate().negated() }
    }
}

/// How the roots of a polynomial lie with respect to an axis.
#[derive(Clone, PartialEq)]
enum Symmetry {
    /// The mirror image of each root is a root.
    Whole,
    /// That of no root is, so none lies on the axis.
    Absent,
    /// Two factors, of which one is of each kind.
    Partial([Univariate; 2]),
    Unknown,
}

fn symmetry(f: &Univariate, axis: Axis, context: &Context) -> Result<Symmetry> {
    let Some(image) = mirrored(f, axis, context)? else { return Ok(Symmetry::Unknown) };
    match split(f, &image, context) {
        Ok([common, _]) if common.degree() == 0 => Ok(Symmetry::Absent),
        Ok([_, rest]) if rest.degree() == 0 => Ok(Symmetry::Whole),
        Ok(pieces) => Ok(Symmetry::Partial(pieces)),
        Err(Error::Undecided(_)) => Ok(Symmetry::Unknown),
        Err(error) => Err(error),
    }
}

impl Value {
    /// The roots of a square-free polynomial that is `x`, or of which zero is no root.
    pub(crate) fn roots_of(f: Univariate, context: &Context) -> Result<Vec<Self>> {
        let f = if f.0[0].is_zero() { Univariate(vec![0.into(), 1.into()]) } else { f };
        if f.0.iter().all(AlgebraicNumber::is_formula) && crate::has_small_field(&f.0) {
            return Self::algebraic_roots(f, context);
        }

        let (mut bits, mut symmetries) = (FIRST_BITS, [(Axis::Real, None), (Axis::Imaginary, None)]);
        loop {
            let discs = isolate(&f, bits, context)?;
            let (mut axes, mut is_settled) = (vec![None; discs.len()], true);
            for (axis, known) in &mut symmetries {
                for (index, disc) in discs.iter().enumerate().filter(|entry| axis.may_meet(entry.1)) {
                    let found = known.take().map_or_else(|| symmetry(&f, *axis, context), Ok)?;
                    // If the image of the root can lie in no other disc, it is the root itself.
                    let is_own_image = only(discs.iter().filter(|other| other.may_meet(&axis.mirror(disc)))).is_some();
                    match known.insert(found) {
                        Symmetry::Whole if is_own_image => axes[index] = Some(*axis),
                        Symmetry::Partial([first, second]) => {
                            return Ok([
                                Self::roots_of(first.clone(), context)?,
                                Self::roots_of(second.clone(), context)?,
                            ]
                            .concat());
                        }
                        Symmetry::Unknown if bits >= MOST_BITS_FROM_AXIS => {
                            return Err(Error::NearAxis(f.at(&Formula::fresh("x", &f.0))));
                        }
                        _ => is_settled = false,
                    }
                }
            }
            if is_settled {
                let factor = Factor::new(f, discs);
                let value = |(index, axis)| Self { factor: Arc::clone(&factor), region: Region::Disc(index, axis) };
                return Ok(axes.into_iter().enumerate().map(value).collect());
            }
            bits *= 2;
        }
    }

    fn algebraic_roots(f: Univariate, context: &Context) -> Result<Vec<Self>> {
        let generators: Vec<Formula> = f.0.iter().flat_map(NumberField::generators_in).collect();
        let field = NumberField::generated_by_with(&generators, context)?;
        let element = |c: &Formula| Ok(field.element_with(c, context)?.expect("the coefficients generate the field"));
        let dense = DensePoly::new(&field, f.0.iter().map(element).collect::<Result<_>>()?);
        let factor = Factor::new(f, Vec::new());
        let value = |(number, _)| Self { factor: Arc::clone(&factor), region: Region::Algebraic(number) };
        Ok(NumberField::roots_of(&dense, true, context)?.into_iter().map(value).collect())
    }

    /// Whether it is real.
    pub fn is_real(&self) -> bool {
        match &self.region {
            Region::Algebraic(number) => number.is_real(),
            Region::Disc(_, axis) => *axis == Some(Axis::Real),
        }
    }

    /// The number with its minimal polynomial, where that was found on the way.
    pub fn as_algebraic(&self) -> Option<&AlgebraicNumber> {
        if let Region::Algebraic(number) = &self.region { Some(number) } else { None }
    }

    pub(crate) fn enclose(&self, bits: u64, context: &Context) -> Result<Ball> {
        match &self.region {
            Region::Algebraic(number) => Ok(number.as_root().clone().enclose(bits, context)?),
            Region::Disc(index, _) => self.factor.disc(*index, bits, context),
        }
    }

    twins! {
        /// As [`Root::to_decimal`](monic_roots::Root::to_decimal) writes it.
        fn to_decimal, to_decimal_with(&self, digits: usize; context) -> String {
            let axis = match &self.region {
                Region::Algebraic(number) => return Ok(number.as_root().to_decimal_with(digits, context)?),
                Region::Disc(_, axis) => *axis,
            };
            let exact = [Axis::Imaginary, Axis::Real].map(|other| (axis == Some(other)).then_some(Rational::ZERO));
            let enclose = |bits| match self.enclose(bits, context) {
                Ok(ball) => Ok(ball),
                Err(Error::Algebra(error)) => Err(error),
                Err(_) => Err(monic_core::Error::InvalidArgument("a coefficient cannot be evaluated to so many digits")),
            };
            Ok(decimal(digits, exact, enclose, context)?)
        }

        /// The real and the imaginary part, to within 2^-52 of its size, if that lies in the range of doubles.
        fn to_f64, to_f64_with(&self; context) -> [f64; 2] {
            let [re, im] = self.enclose(FIRST_BITS, context)?.to_f64();
            Ok([re, if self.is_real() { 0.0 } else { im }])
        }

        /// The number in radicals, if a form is found; see [`Equation::roots_in_radicals`](crate::Equation).
        fn to_radicals, to_radicals_with(&self; context) -> Option<Formula> {
            let is_rational = self.factor.polynomial.0.iter().all(|c| c.as_rational().is_some());
            let own = if is_rational { None } else { self.closed_form(context)? };
            match (own, self.as_algebraic()) {
                (None, Some(number)) => Ok(number.to_radicals_with(context)?),
                (own, _) => Ok(own),
            }
        }

        /// The number in radicals, or else as `root(polynomial, index)` if it is known to be algebraic.
        fn to_formula, to_formula_with(&self; context) -> Option<Formula> {
            Ok(self.to_radicals_with(context)?.or_else(|| self.as_algebraic().map(AlgebraicNumber::to_formula)))
        }
    }

    /// That of the factor's closed forms which no precision tells from the root.
    fn closed_form(&self, context: &Context) -> Result<Option<Formula>> {
        if self.factor.closed_forms.get().is_none() {
            let _ = self.factor.closed_forms.set(closed_forms(&self.factor.polynomial, context)?);
        }
        let Some(Some(all)) = self.factor.closed_forms.get() else { return Ok(None) };
        let (mut candidates, mut bits) = (Vec::from_iter(all), FIRST_BITS / 2);
        while candidates.len() > 1 {
            let (own, mut kept) = (self.enclose(bits, context)?, Vec::new());
            for candidate in candidates {
                let Some(value) = monic_calculus::enclosure(candidate, bits, context)? else { return Ok(None) };
                kept.extend(value.ball().may_meet(&own).then_some(candidate));
            }
            (candidates, bits) = (kept, 2 * bits);
        }
        Ok(candidates.pop().cloned())
    }
}

/// Distinct roots in the order of [`Roots::complex_roots`](monic_roots::Roots::complex_roots).
pub fn in_order(roots: Vec<(Value, u64)>, context: &Context) -> Result<Vec<(Value, u64)>> {
    let enclosed = |roots: Vec<(Value, u64)>, bits: u64| {
        let mut all: Vec<(Ball, (Value, u64))> =
            roots.into_iter().map(|root| Ok((root.0.enclose(bits, context)?, root))).collect::<Result<_>>()?;
        all.sort_by_cached_key(|entry| entry.0.bounds());
        Ok::<_, Error>(all)
    };
    let overlap = |a: &Ball, b: &Ball| a.parts()[0].may_meet(&b.parts()[0]);
    let (real, others): (Vec<_>, Vec<_>) = roots.into_iter().partition(|root| root.0.is_real());

    let (mut real, mut bits) = (enclosed(real, FIRST_BITS)?, FIRST_BITS);
    while real.windows(2).any(|pair| overlap(&pair[0].0, &pair[1].0)) {
        bits *= 2;
        real = enclosed(real.into_iter().map(|entry| entry.1).collect(), bits)?;
    }

    let mut others = enclosed(others, TIE_BITS)?;
    let upper =
        |ball: &Ball| if ball.signs()[1] == Some(std::cmp::Ordering::Less) { ball.conjugate() } else { ball.clone() };
    for column in others.chunk_by_mut(|a, b| overlap(&a.0, &b.0)) {
        column.sort_by_cached_key(|entry| upper(&entry.0).parts()[1].bounds());
        for pair in column.chunk_by_mut(|a, b| upper(&a.0).may_meet(&upper(&b.0))) {
            pair.sort_by_key(|entry| entry.0.signs()[1]);
        }
    }
    Ok(real.into_iter().chain(others).map(|entry| entry.1).collect())
}
