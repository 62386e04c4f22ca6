//! The zero test. Exact rewriting proves that a formula is zero, and ball arithmetic that it is not.
//!
//! No test can decide every formula (Richardson, "Some undecidable problems involving elementary functions of a real
//! variable", 1968), so there is a third answer.

mod cases;
pub mod separation;
mod sheets;
#[cfg(test)]
mod tests;

pub use cases::may_all_be_positive;

use crate::derivative::with_derivatives_taken;
use crate::enclosure::{Enclosure, Evaluator, Failure, ROUGH_BITS};
use crate::normal::{Laws, Normalizer};
use crate::reals::{Range, range};
use monic_core::{Context, Error, Result};
use monic_domains::Rational;
use monic_expr::Formula;
use separation::{Generators, is_algebraic_zero};
use sheets::{Effort, is_somewhere_nonzero, vanishes_on_no_interval};
use std::cmp::Ordering;

/// The bits that may cancel in a constant, beyond twice those of its longest number.
const MAX_CANCELLED_BITS: u64 = 4096;
/// No ball gets more bits for the sake of long numbers.
const MAX_BITS_FOR_NUMBERS: u64 = 1 << 15;
/// No number field is built whose degree may pass this, unless it has only roots of whole numbers.
const MAX_FIELD_DEGREE: u64 = 1024;
/// The precision of a function's value at the second sample point, and the most for constants whose series are long.
const CAREFUL_BITS: u64 = 512;

/// The verdict of [`zero_test`]. The first two are proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ZeroTest {
    /// It is zero at all real values of its symbols where it is defined.
    Zero,
    /// It is a constant other than zero, or a function that vanishes on no interval, nor on any box if it has several
    /// variables. One may divide by it.
    NonZero,
    /// Neither is proved. Neither is true of a function that vanishes on a part of the line, such as `x + abs(x)`.
    Undecided,
}

/// Whether a constant or a function is zero. Symbols stand for real numbers, and functions take their principal values.
///
/// Most formulas that are not zero cost one evaluation at a low precision. The others cost about as much as
/// [`simplify`](crate::simplify).
///
/// ```
/// use monic_calculus::{ZeroTest, zero_test};
///
/// assert_eq!(zero_test(&"sin(x)^2 + cos(x)^2 - 1".parse()?)?, ZeroTest::Zero);
/// assert_eq!(zero_test(&"exp(pi*sqrt(163)) - 640320^3 - 744".parse()?)?, ZeroTest::NonZero);
/// assert_eq!(zero_test(&"cos(x) + sqrt(cos(x)^2)".parse()?)?, ZeroTest::Undecided);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of [`Formula::checked`], also where only rewriting shows a division by zero.
pub fn zero_test(f: &Formula) -> Result<ZeroTest> {
    zero_test_with(f, Context::plain())
}

/// [`zero_test`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn zero_test_with(f: &Formula, context: &Context) -> Result<ZeroTest> {
    let f = with_derivatives_taken(f)?;
    if vanishes_on_no_interval(&f, Effort::LEAST, context)? {
        return Ok(ZeroTest::NonZero);
    }
    if is_proved_zero(&f, context)? {
        return Ok(ZeroTest::Zero);
    }

    let bits = if f.variables().is_empty() { most_bits(&f) } else { CAREFUL_BITS };
    let effort = Effort { point: 1, bits, derivatives: 2 };
    let is_nonzero = vanishes_on_no_interval(&f, effort, context)?
        || other_form(&f, context)?.map_or(Ok(false), |other| vanishes_on_no_interval(&other, effort, context))?;
    Ok(if is_nonzero { ZeroTest::NonZero } else { ZeroTest::Undecided })
}

/// The half of the test that answers [`ZeroTest::Zero`].
pub(crate) fn is_proved_zero(f: &Formula, context: &Context) -> Result<bool> {
    is_zero_given(f, &[], context)
}

/// Whether it is proved to be zero wherever it is defined and some other formulas are positive.
pub(crate) fn is_zero_given(f: &Formula, positives: &[Formula], context: &Context) -> Result<bool> {
    if f.is_zero() || is_somewhere_nonzero(f, positives, context)? {
        return Ok(f.is_zero());
    }
    if !Generators::of(f).are_simple() && is_algebraic_zero(f, context)? {
        return Ok(true);
    }
    let Some(split) = normal_form_under(Laws::SPLIT, f, context)? else { return Ok(f.expand().is_zero()) };
    Ok(is_zero_in_exponentials(&split, context)?
        || within_limits(cases::is_zero_in_all_cases(&split, positives, context))? == Some(true))
}

fn is_zero_by_normal_forms(f: &Formula, context: &Context) -> Result<bool> {
    normal_form_under(Laws::SPLIT, f, context)?.map_or(Ok(false), |split| is_zero_in_exponentials(&split, context))
}

/// The laws of positive factors come first, since exponentials hide what is real.
fn is_zero_in_exponentials(split: &Formula, context: &Context) -> Result<bool> {
    if !split.parts().any(|part| part.as_call().is_some()) {
        return Ok(split.is_zero());
    }
    Ok(normal_form_under(Laws::EXPONENTIAL, split, context)?.is_some_and(|normal| normal.is_zero()))
}

/// `None` if it passes a limit.
fn normal_form_under(laws: Laws, f: &Formula, context: &Context) -> Result<Option<Formula>> {
    let numbers = Generators::of(f);
    if !numbers.are_simple() && numbers.degree_bound() > MAX_FIELD_DEGREE {
        return Ok(None);
    }
    within_limits(Normalizer::new(laws, context).normal(f))
}

/// The normal form, if that differs. It may be free of what cancels, or of what lies on a cut in disguise.
fn other_form(f: &Formula, context: &Context) -> Result<Option<Formula>> {
    Ok(normal_form_under(Laws::SPLIT, f, context)?.filter(|normal| normal != f))
}

/// A step that passes a limit of size proves nothing, but another may.
pub(crate) fn within_limits<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::InvalidArgument(_) | Error::TooLarge { .. } | Error::ExponentOverflow) => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn most_bits(f: &Formula) -> u64 {
    let length = |value: &Rational| value.numerator().bits().max(value.denominator().bits());
    let longest = f.parts().filter_map(Formula::as_rational).map(length).max().unwrap_or(0);
    let is_slow = |part: &Formula| {
        part.as_symbol() == Some("EulerGamma")
            || matches!(part.as_call(), Some(("gamma" | "Ci" | "Ei" | "besselj" | "besseli", _)))
    };
    if f.parts().any(is_slow) { CAREFUL_BITS } else { MAX_CANCELLED_BITS + (2 * longest).min(MAX_BITS_FOR_NUMBERS) }
}

/// The sign of a real constant, proved. It is `None` for a formula with variables, for one that is not proved to be real,
/// and where the [`zero_test`] cannot decide.
///
/// ```
/// use monic_calculus::constant_sign;
/// use std::cmp::Ordering;
///
/// assert_eq!(constant_sign(&"exp(pi) - pi^exp(1)".parse()?)?, Some(Ordering::Greater));
/// assert_eq!(constant_sign(&"log(-2)".parse()?)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`zero_test`].
pub fn constant_sign(f: &Formula) -> Result<Option<Ordering>> {
    constant_sign_with(f, Context::plain())
}

/// [`constant_sign`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn constant_sign_with(f: &Formula, context: &Context) -> Result<Option<Ordering>> {
    let f = with_derivatives_taken(f)?;
    match enclosure(&f, 2, context)? {
        Some(value) if value.is_real() => Ok(value.sign()),
        Some(value) if value.ball().signs()[1].is_some() => Ok(None),
        Some(_) => {
            let Some(other) = other_form(&f, context)? else { return Ok(None) };
            Ok(enclosure(&other, 2, context)?.and_then(|value| value.sign()))
        }
        None => Ok((f.variables().is_empty() && range(&f) == Range::Positive).then_some(Ordering::Greater)),
    }
}

/// A ball around a constant, whose members share `bits` leading bits or which is exactly zero. `None` if a symbol or a
/// function has no known value, or if the zero test cannot decide.
///
/// # Errors
/// As for [`zero_test_with`].
pub fn enclosure(f: &Formula, bits: u64, context: &Context) -> Result<Option<Enclosure>> {
    let f = f.clone().checked()?;
    if !f.variables().is_empty() {
        return Ok(None);
    }
    context.reserve(64.0 * bits as f64)?;
    if let Some(value) = accurate_value(&f, bits, ROUGH_BITS, context)? {
        return Ok(Some(value));
    }
    if is_proved_zero(&f, context)? {
        return Ok(Some(Enclosure::rational(&Rational::ZERO, bits)));
    }
    if let Some(value) = accurate_value(&f, bits, most_bits(&f), context)? {
        return Ok(Some(value));
    }
    other_form(&f, context)?.map_or(Ok(None), |other| accurate_value(&other, bits, most_bits(&other), context))
}

/// Raises the number of spare bits up to a limit, until the wanted ones are right.
fn accurate_value(f: &Formula, wanted: u64, most_spare: u64, context: &Context) -> Result<Option<Enclosure>> {
    let mut spare = ROUGH_BITS;
    loop {
        match Evaluator::new(wanted + spare, context).value(f) {
            Ok(value) if value.ball().accuracy() >= wanted.max(1) as i64 => return Ok(Some(value)),
            Ok(_) | Err(Failure::Imprecise) if spare < most_spare => spare = (4 * spare).min(most_spare),
            Err(Failure::Stopped(error)) => return Err(error),
            _ => return Ok(None),
        }
    }
}
