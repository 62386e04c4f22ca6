//! Solves an integer system digit by digit, with one inverse modulo a prime (Dixon, "Exact solution of linear
//! equations using p-adic expansions", 1982). A digit costs two products of a matrix and a vector of half words.

use super::{fields, image};
use crate::elimination::finish;
use crate::elimination::rows::Rows;
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_domains::PrimeField64;
use monic_integer::small_multiple;
use monic_kernels::exact_dot;

pub struct Solver<'a> {
    rows: &'a Rows<Integer>,
    field: PrimeField64,
    inverse: Vec<u32>,
    /// For a dense matrix, the 32-bit digits of its entries plus `offset`, highest first.
    planes: Vec<Vec<u32>>,
    offset: Integer,
    /// Hadamard's bound by columns, in bits.
    bound: f64,
}

impl<'a> Solver<'a> {
    /// `None` if the square matrix is singular modulo the prime that is tried.
    pub fn new(rows: &'a Rows<Integer>, norms: &[Vec<f64>; 2], context: &Context) -> Result<Option<Self>> {
        let (size, field) = (rows.width, fields().next().ok_or(Error::NotInvertible)?);
        let mut augmented = Rows { width: 2 * size, ..image(rows, &field) };
        (size as u32..).zip(&mut augmented.lines).for_each(|(column, line)| line.push((column, 1)));
        let reduced = finish(&field, &augmented, context)?;
        if reduced.pivots.len() < size || reduced.pivots.iter().any(|&pivot| pivot as usize >= size) {
            return Ok(None);
        }
        let mut inverse = vec![0; size * size];
        for (&pivot, row) in reduced.pivots.iter().zip(reduced.rest.chunks(size)) {
            inverse[pivot as usize * size..].iter_mut().zip(row).for_each(|(to, &from)| *to = from as u32);
        }
        let bits = rows.lines.iter().flatten().map(|entry| entry.1.bits()).fold(0, u64::max);
        let (offset, count) = (Integer::ONE << bits, bits as usize / 32 + 1);
        let mut planes = Vec::new();
        if count * size * size <= 40 * rows.entry_count() {
            let digit = |n: &Integer, plane: usize| {
                n.limbs().get(plane / 2).map_or(0, |limb| (limb >> (plane % 2 * 32)) as u32)
            };
            planes = (0..count).map(|plane| vec![digit(&offset, plane); size * size]).collect();
            for (row, line) in rows.lines.iter().enumerate() {
                for (column, entry) in line {
                    let shifted = entry + &offset;
                    (0..count).for_each(|plane| planes[plane][row * size + *column as usize] = digit(&shifted, plane));
                }
            }
            planes.reverse();
        }
        Ok(Some(Self { rows, field, inverse, planes, offset, bound: norms[1].iter().sum() }))
    }

    /// The denominator of a random combination of the solution for a random right side.
    pub fn divisor_of_determinant(&self, context: &Context) -> Result<Integer> {
        let (size, mut rng) = (self.rows.width, context.rng());
        let weights: Vec<u32> = (0..size).map(|_| 1 + rng.below(255) as u32).collect();
        let target: Vec<Integer> = (0..size).map(|_| Integer::from(rng.below(256) as i64 - 128)).collect();
        let (mut digits, bits) = (Vec::new(), self.numerator_bits(&target) + 9 + size.ilog2() as u64);
        let modulus = self.expand(target, bits, |x| digits.push(exact_dot(&weights, x)), context)?;
        let (numerator, denominator) = small_multiple(&self.number(&digits), &modulus, &(Integer::ONE << bits));
        Ok(&denominator / numerator.gcd(&denominator))
    }

    /// The numerators and the denominator of the solution.
    pub fn solve(&self, target: Vec<Integer>, context: &Context) -> Result<(Vec<Integer>, Integer)> {
        let (mut digits, bits) = (vec![Vec::new(); self.rows.width], self.numerator_bits(&target));
        context.reserve(bits as f64 * self.rows.width as f64)?;
        let record = |x: &[u32]| digits.iter_mut().zip(x).for_each(|(digits, &x)| digits.push(x.into()));
        let (modulus, bound) = (self.expand(target, bits, record, context)?, Integer::ONE << bits);
        let (mut numerators, mut denominator) = (Vec::<Integer>::new(), Integer::ONE);
        for digits in digits {
            context.checkpoint()?;
            let (numerator, growth) = small_multiple(&(self.number(&digits) * &denominator), &modulus, &bound);
            if !growth.is_one() {
                numerators.iter_mut().chain([&mut denominator]).for_each(|n| *n *= &growth);
            }
            numerators.push(numerator);
        }
        Ok((numerators, denominator))
    }

    /// By Cramer's rule, a numerator is a determinant with the target for one column.
    fn numerator_bits(&self, target: &[Integer]) -> u64 {
        self.bound.ceil() as u64
            + target.iter().map(Integer::bits).fold(0, u64::max)
            + target.len().ilog2() as u64 / 2
            + 2
    }

    /// Hands each vector of digits to `record`, until the modulus, which it returns, fixes numerators of `bits` bits.
    fn expand(
        &self,
        mut rest: Vec<Integer>,
        bits: u64,
        mut record: impl FnMut(&[u32]),
        context: &Context,
    ) -> Result<Integer> {
        let (size, modulus, p) = (self.rows.width, self.field.kernel(), Integer::from(self.field.modulus()));
        let steps = ((bits as f64 + self.bound + 3.0) / p.log2()).ceil() as usize + 1;
        for step in 0..steps {
            context.report("p-adic lifting: digits", step, Some(steps))?;
            let residues: Vec<u32> = rest.iter().map(|entry| self.field.integer(entry) as u32).collect();
            let x: Vec<u32> = self.inverse.chunks(size).map(|row| modulus.dot_u32(row, &residues)).collect();
            let excess = &self.offset * x.iter().map(|&x| i64::from(x)).sum::<i64>();
            for (row, rest) in rest.iter_mut().enumerate() {
                let product = |plane: &Vec<u32>| Integer::from(exact_dot(&plane[row * size..][..size], &x));
                match self.planes.iter().map(product).reduce(|high, low| (high << 32) + low) {
                    Some(sum) => *rest -= sum - &excess,
                    None => {
                        self.rows.lines[row].iter().for_each(|(at, entry)| rest.sub_mul(entry, &x[*at as usize].into()))
                    }
                }
                *rest = std::mem::take(rest).into_quotient(&p).ok_or(Error::InexactDivision)?;
            }
            record(&x);
        }
        Ok(p.pow(steps as u64))
    }

    /// The number with these digits in base `p`, lowest first.
    fn number(&self, digits: &[u128]) -> Integer {
        let mut parts: Vec<Integer> = digits.iter().map(|&digit| digit.into()).collect();
        let mut power = Integer::from(self.field.modulus());
        while parts.len() > 1 {
            parts = parts
                .chunks(2)
                .map(|pair| pair.get(1).map_or(Integer::ZERO, |high| high * &power) + &pair[0])
                .collect();
            power = if parts.len() > 1 { &power * &power } else { power };
        }
        parts.pop().unwrap_or_default()
    }
}
