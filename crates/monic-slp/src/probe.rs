//! Zero test and degree, from a random point modulo a random prime (Schwartz, 1980; Ibarra and Moran, 1983).
//!
//! A polynomial of degree `d` whose numbers have `h` bits vanishes there with probability at most `d / p` plus the share
//! of the candidate primes that divide one coefficient. Primes 96 bits longer than `d` and `h` put that below 2^-64.
//! The choices grow from a seed of 64 bits, which is a hash of the program, so no smaller chance can be claimed.

use crate::evaluate::constant;
use crate::{Node, Operation, Program};
use monic_core::{Context, Error, Fingerprint, FiniteField, Integer, Result, Ring};
use monic_dense::{DensePoly, Series};
use monic_domains::BigPrimeField;
use std::collections::HashMap;

const MARGIN_BITS: u64 = 96;
/// The most leading degrees that may cancel.
const MAX_CANCELLATION: usize = 1 << 14;

/// # Errors
/// Those of the context. `degree` also fails with [`Error::InvalidArgument`] if more than 16,384 leading degrees cancel.
impl Program {
    /// Whether the polynomial is zero. `false` is certain; `true` is wrong with a chance below 2^-60.
    pub fn is_zero(&self, output: Node) -> Result<bool> {
        self.is_zero_with(output, Context::plain())
    }

    /// [`is_zero`](Self::is_zero) with the seed of a context.
    pub fn is_zero_with(&self, output: Node, context: &Context) -> Result<bool> {
        let (field, point) = self.random_point(output, context)?;
        Ok(self.along_line(output, &field, &point, None)?.1.valuation().is_none())
    }

    /// The total degree; `None` for zero. It is never too high, and too low with a chance below 2^-60.
    pub fn degree(&self, output: Node) -> Result<Option<Integer>> {
        self.degree_with(output, Context::plain())
    }

    /// [`degree`](Self::degree) with the seed of a context.
    pub fn degree_with(&self, output: Node, context: &Context) -> Result<Option<Integer>> {
        let (field, point) = self.random_point(output, context)?;
        if self.along_line(output, &field, &point, None)?.1.valuation().is_none() {
            return Ok(None);
        }
        for precision in (0..=MAX_CANCELLATION.ilog2()).map(|bits| 1 << bits) {
            context.checkpoint()?;
            let (bound, leading) = self.along_line(output, &field, &point, Some(precision))?;
            if let Some(cancelled) = leading.valuation() {
                return Ok(Some(bound - Integer::from(cancelled)));
            }
        }
        Err(Error::InvalidArgument("the leading degrees cancel beyond the limit of 16384"))
    }

    /// A prime that divides no denominator, and a value for each variable.
    fn random_point(&self, output: Node, context: &Context) -> Result<(BigPrimeField, HashMap<usize, Integer>)> {
        // One number bounds both the degree and the bits of numerators and denominator.
        let size = self.fold(output, Integer::ZERO, |operation, sizes| match *operation {
            Operation::Constant(ref value) => {
                Ok::<_, Error>((value.numerator().bits() + value.denominator().bits()).into())
            }
            Operation::Variable(_) => Ok(Integer::ONE),
            Operation::Add(a, b) | Operation::Sub(a, b) | Operation::Mul(a, b) => Ok(&sizes[a.0] + &sizes[b.0] + 1),
            Operation::Pow(base, exponent) => Ok(&sizes[base.0] * Integer::from(exponent)),
        })?;
        let least = Integer::ONE << (size.bits() + MARGIN_BITS);
        let steps = self.steps(output);
        let rng = &mut context.rng_for(fingerprint(&steps));
        loop {
            context.checkpoint()?;
            let Ok(field) = BigPrimeField::new(rng.integer_below(&least) + &least) else { continue };
            if steps
                .iter()
                .all(|step| !matches!(step.1, Operation::Constant(value) if constant(&field, value).is_err()))
            {
                let variables = steps
                    .iter()
                    .filter_map(|step| if let Operation::Variable(index) = step.1 { Some(*index) } else { None });
                let point = variables.map(|index| (index, field.random(rng))).collect();
                return Ok((field, point));
            }
        }
    }

    /// On the line `t * point`: a bound on the degree in `t`, and `precision` coefficients from that degree down.
    /// Without a precision, the value at `t = 1`.
    fn along_line(
        &self,
        output: Node,
        field: &BigPrimeField,
        point: &HashMap<usize, Integer>,
        precision: Option<usize>,
    ) -> Result<(Integer, Series<BigPrimeField>)> {
        let series = |value: Integer, len: usize| Series::new(&DensePoly::new(field, vec![value]), len);
        let len = precision.unwrap_or(1);
        self.fold(output, (Integer::ZERO, series(field.zero(), 1)?), |operation, values| {
            let aligned = |a: Node, b: Node| {
                let bound = (&values[a.0].0).max(&values[b.0].0).clone();
                let [a, b] = [a, b]
                    .map(|node| values[node.0].1.shift(usize::try_from(&(&bound - &values[node.0].0)).unwrap_or(len)));
                (bound, a, b)
            };
            Ok(match *operation {
                Operation::Constant(ref value) => (Integer::ZERO, series(constant(field, value)?, len)?),
                Operation::Variable(index) => {
                    (u8::from(precision.is_some()).into(), series(point[&index].clone(), len)?)
                }
                Operation::Add(a, b) | Operation::Sub(a, b) => {
                    let (bound, a, b) = aligned(a, b);
                    (bound, if matches!(operation, Operation::Add(..)) { a + b } else { a - b })
                }
                Operation::Mul(a, b) => (&values[a.0].0 + &values[b.0].0, &values[a.0].1 * &values[b.0].1),
                Operation::Pow(base, n) => (&values[base.0].0 * Integer::from(n), values[base.0].1.pow(n)),
            })
        })
    }
}

fn fingerprint(steps: &[(Node, &Operation)]) -> Fingerprint {
    let mut input = Fingerprint::new();
    for (node, operation) in steps {
        input.word(node.0 as u64);
        match **operation {
            Operation::Constant(ref value) => {
                input.words(&[0]);
                input.integer(value.numerator());
                input.integer(value.denominator());
            }
            Operation::Variable(index) => input.words(&[1, index as u64]),
            Operation::Add(a, b) => input.words(&[2, a.0 as u64, b.0 as u64]),
            Operation::Sub(a, b) => input.words(&[3, a.0 as u64, b.0 as u64]),
            Operation::Mul(a, b) => input.words(&[4, a.0 as u64, b.0 as u64]),
            Operation::Pow(base, exponent) => input.words(&[5, base.0 as u64, exponent]),
        }
    }
    input
}
