//! Factoring an expression that came as a product of powers, without expanding it.

use crate::{Context, Error, Expr, Factors, Fraction, Poly, Reader, Result};
use monic_core::Error::ExponentOverflow;
use monic_core::twins;
use monic_expr::Step;
use monic_gcd::Cofactors;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

/// A product of powers as it was written, of which only the bases are expanded. It factors as the whole would.
///
/// ```
/// let huge: monic::Unexpanded = "(x^2 - y^2)^1000000/(x + y)".parse()?;
/// assert_eq!(huge.factor()?.to_string(), "(x - y)^1000000*(x + y)^999999");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unexpanded {
    /// At least one, all with the same variables.
    pub(crate) powers: Vec<(Fraction, i64)>,
}

/// The steps of one base in an expression.
pub struct Power {
    pub steps: Range<usize>,
    pub exponent: i64,
    /// Something is divided by it, though that may be a divisor itself.
    pub divides: bool,
}

/// The outermost powers of an expression without functions, and whether a minus sign stands before them.
pub fn powers_in(expr: &Expr) -> (Vec<Power>, bool) {
    let steps = expr.program().0;
    let whole = Power { steps: 0..steps.len(), exponent: 1, divides: false };
    if matches!(steps.last(), None | Some(Step::Add | Step::Sub)) {
        return (vec![whole], false);
    }

    let starts = expr.starts();
    let mut pending = vec![whole];
    let mut powers = Vec::new();
    let mut is_negative = false;
    while let Some(power) = pending.pop() {
        let (first, last) = (power.steps.start, power.steps.end - 1);
        let raised = |steps, by: i64| {
            let exponent = power.exponent.checked_mul(by).filter(|&exponent| exponent != 0 && exponent != i64::MIN)?;
            Some(Power { steps, exponent, divides: power.divides || by < 0 })
        };
        match steps[last] {
            Step::Mul | Step::Div => {
                let middle = starts[last - 1];
                pending.extend(raised(middle..last, if steps[last] == Step::Div { -1 } else { 1 }));
                pending.extend(raised(first..middle, 1));
            }
            Step::Neg => {
                is_negative ^= power.exponent % 2 != 0;
                pending.extend(raised(first..last, 1));
            }
            Step::Raise(by) => match raised(first..last, by) {
                Some(base) => pending.push(base),
                None => powers.push(power),
            },
            _ => powers.push(power),
        }
    }
    (powers, is_negative)
}

/// # Errors
/// Every method fails if a size or a multiplicity passes its limit, or if the context stops the work.
impl Unexpanded {
    twins! {
        /// As [`Fraction::factor`].
        fn factor, factor_with(&self; context) -> Factors {
            if let Some(whole) = self.as_whole() {
                return whole.factor_with(context);
            }
            // A product of numbers gives its primes, which are found more easily in each of them.
            let are_numbers = self.powers.iter().all(|(base, _)| base.to_constant().is_some());
            let split = |base: &Fraction| if are_numbers { base.factor_with(context) } else { base.split(true, context) };
            let Factors { unit, factors } = split_each(&self.powers, &split, context)?;
            #[allow(clippy::mutable_key_type, reason = "what a number field caches changes no hash")]
            let mut merged = HashMap::new();
            for (factor, multiplicity) in factors {
                let total = merged.entry(factor).or_insert(0);
                *total = sum(*total, multiplicity)?;
            }
            Factors { unit, factors: in_order(merged) }.with_primes(context)
        }

        /// As [`Fraction::square_free`].
        fn square_free, square_free_with(&self; context) -> Factors {
            if let Some(whole) = self.as_whole() {
                return whole.square_free_with(context);
            }
            // One product for each exponent, since the gcds below are taken in pairs.
            let product = |part: fn(&Fraction) -> &Poly| {
                one_for_each_exponent(self.powers.iter().map(|(base, k)| (part(base).clone(), *k)), context)
            };
            let above = product(Fraction::numerator)?.into_iter().map(|(f, k)| (f.into(), k));
            let below = product(Fraction::denominator)?.into_iter().map(|(f, k)| (f.into(), -k));
            let Factors { unit, factors } = split_each(&Vec::from_iter(above.chain(below)), &|base| base.split(false, context), context)?;
            Ok(Factors { unit, factors: in_order(one_for_each_exponent(coprime(factors, context)?, context)?) })
        }

        /// The product, in lowest terms.
        fn expand, expand_with(&self; context) -> Fraction {
            let one = Fraction::from(Poly::one());
            self.powers.iter().try_fold(one, |product, (base, k)| base.pow_with(*k, context)?.mul_with(&product, context))
        }
    }

    /// The value, if it is zero or was no product.
    fn as_whole(&self) -> Option<&Fraction> {
        match &self.powers[..] {
            [(whole, 1)] => Some(whole),
            powers => powers.iter().map(|(base, _)| base).find(|base| base.is_zero()),
        }
    }
}

fn sum(a: i64, b: i64) -> Result<i64> {
    Ok(a.checked_add(b).ok_or(ExponentOverflow)?)
}

/// The factors of all bases, among which some may recur.
fn split_each(
    powers: &[(Fraction, i64)],
    split: &dyn Fn(&Fraction) -> Result<Factors>,
    context: &Context,
) -> Result<Factors> {
    let mut unit = Fraction::from(Poly::one());
    let mut factors = Vec::new();
    for (base, exponent) in powers {
        context.checkpoint()?;
        let found = split(base)?;
        unit = Fraction::from(found.unit).pow_with(*exponent, context)?.mul_with(&unit, context)?;
        for (factor, multiplicity) in found.factors {
            factors.push((factor, multiplicity.checked_mul(*exponent).ok_or(ExponentOverflow)?));
        }
    }
    Ok(Factors { unit: unit.numerator.div_exact_with(&unit.denominator, context)?, factors })
}

fn one_for_each_exponent(powers: impl IntoIterator<Item = (Poly, i64)>, context: &Context) -> Result<Vec<(Poly, i64)>> {
    let mut groups: BTreeMap<i64, Vec<Poly>> = BTreeMap::new();
    for (base, exponent) in powers {
        groups.entry(exponent).or_default().push(base);
    }
    groups.into_iter().map(|(exponent, bases)| Ok((Poly::product_of(bases, context)?, exponent))).collect()
}

/// The same product over coprime bases. Since the given ones are square-free, one gcd for each pair is enough.
fn coprime(powers: Vec<(Poly, i64)>, context: &Context) -> Result<Vec<(Poly, i64)>> {
    let mut refined: Vec<(Poly, i64)> = Vec::new();
    for (mut base, exponent) in powers {
        for (known, its_exponent) in std::mem::take(&mut refined) {
            let Cofactors { gcd, left, right } = known.gcd_cofactors_with(&base, context)?;
            refined.extend([(left, its_exponent), (gcd, sum(its_exponent, exponent)?)]);
            base = right;
        }
        refined.push((base, exponent));
        refined.retain(|(base, exponent)| *exponent != 0 && !base.is_constant());
    }
    Ok(refined)
}

/// In the order in which the expanded numerator and denominator would give them.
fn in_order(factors: impl IntoIterator<Item = (Poly, i64)>) -> Vec<(Poly, i64)> {
    let mut factors = Vec::from_iter(factors.into_iter().filter(|(_, multiplicity)| *multiplicity != 0));
    factors.sort_by_cached_key(|(f, multiplicity)| {
        let text = f.to_string();
        let shape = (f.total_degree(), f.term_count(), Reverse(f.leading_monomial().degrees()));
        (*multiplicity < 0, shape, text.len(), text.replace(" - ", " ! "))
    });
    factors
}

impl std::str::FromStr for Unexpanded {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Reader::new().read_unexpanded(&text.parse()?, Context::plain())
    }
}
