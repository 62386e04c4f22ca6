//! Small fields by tables: a unit is known by its logarithm, and sums go through Zech's logarithms.

use super::{digits, number};
use crate::reducer::Reducer;
use crate::slices;
use monic_core::{Context, Integer};
use monic_domains::{PrimeField64, factor_integer};
use monic_kernels::binary_field::BinaryModulus;
use std::iter::successors;
use std::sync::Arc;

/// An element is zero, or one more than its logarithm to a primitive element.
#[derive(Clone)]
pub struct Logarithms {
    units: u64,
    minus_one: u64,
    /// One plus each power of the primitive element.
    successors: Arc<[u32]>,
    /// The number of each element, and the element with each number.
    numbering: Arc<[Vec<u32>; 2]>,
}

impl Logarithms {
    /// For a monic irreducible `modulus` of degree two or more, and the coefficients of an element that [`is_primitive`].
    pub fn new(field: &PrimeField64, modulus: &[u64], primitive: &[u64]) -> Self {
        let prime = field.modulus();
        let order = prime.pow(modulus.len() as u32 - 1) as usize;
        let mut numbers = vec![0];
        match super::binary_modulus(prime, modulus) {
            Some(binary) => numbers.extend(binary_powers(binary, number(2, primitive)).take(order - 1)),
            None => numbers.extend(Powers::new(prime as u32, modulus, primitive).take(order - 1)),
        }

        let mut elements = vec![0; order];
        (0..).zip(&numbers).for_each(|(element, &number)| elements[number as usize] = element);
        let prime = prime as u32;
        let plus_one = |&n: &u32| elements[(if n % prime == prime - 1 { n + 1 - prime } else { n + 1 }) as usize];
        Self {
            units: order as u64 - 1,
            minus_one: elements[prime as usize - 1].into(),
            successors: numbers[1..].iter().map(plus_one).collect(),
            numbering: Arc::new([numbers, elements]),
        }
    }

    #[inline]
    pub fn number(&self, a: u64) -> u64 {
        self.numbering[0][a as usize].into()
    }

    #[inline]
    pub fn element(&self, number: u64) -> u64 {
        self.numbering[1][number as usize].into()
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 { high } else { self.mul(low, self.successors[(high - low) as usize].into()) }
    }

    #[inline(always)]
    pub fn neg(&self, a: u64) -> u64 {
        self.mul(a, self.minus_one)
    }

    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return 0;
        }
        let logarithm = a + b - 2;
        logarithm.min(logarithm.wrapping_sub(self.units)) + 1
    }

    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        if base == 0 { u64::from(exponent == 0) } else { (base - 1) * (exponent % self.units) % self.units + 1 }
    }

    pub fn inverse(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| if a == 1 { 1 } else { self.units + 2 - a })
    }
}

/// Whether the powers of a unit are all the units, modulo a monic irreducible polynomial.
pub fn is_primitive(field: &PrimeField64, modulus: &[u64], unit: &[u64]) -> bool {
    let reducer = Reducer::new(field, modulus.to_vec());
    let units = Integer::from(field.modulus()).pow(reducer.degree() as u64) - 1;
    let is_one = |exponent: Integer| reducer.pow(unit, &exponent, Context::plain()).is_ok_and(|power| power == [1]);
    factor_integer(&units).is_ok_and(|primes| primes.iter().all(|(prime, _)| !is_one(&units / prime)))
}

/// The coefficients of the primitive element with the least number, whose low degree makes its powers cheap.
pub fn least_primitive(field: &PrimeField64, modulus: &[u64]) -> Option<Vec<u64>> {
    let (prime, degree) = (field.modulus(), modulus.len() - 1);
    let candidates = prime..prime.pow(degree as u32);
    let mut units = candidates.map(|number| slices::trimmed(field, digits(prime, number).take(degree).collect()));
    units.find(|unit| is_primitive(field, modulus, unit))
}

fn binary_powers(modulus: BinaryModulus, base: u64) -> impl Iterator<Item = u32> {
    successors(Some(1), move |&power| Some(modulus.mul(power, base))).map(|power| power as u32)
}

/// The numbers of the powers of an element.
struct Powers {
    prime: u32,
    /// What `x^degree` times each residue is congruent to, one to a row.
    overflows: Vec<u32>,
    base: Vec<u32>,
    power: Vec<u32>,
    next_power: Vec<u32>,
}

impl Powers {
    fn new(prime: u32, modulus: &[u64], base: &[u64]) -> Self {
        let tail = &modulus[..modulus.len() - 1];
        let overflow = |top: u32| tail.iter().map(move |&c| (u64::from(prime - top) * c % u64::from(prime)) as u32);
        let mut power = vec![0; tail.len()];
        power[0] = 1;
        Self {
            prime,
            overflows: (0..prime).flat_map(overflow).collect(),
            base: base.iter().map(|&c| c as u32).collect(),
            next_power: power.clone(),
            power,
        }
    }

    /// Horner's rule on the coefficients of the base.
    fn advance(&mut self) {
        let (prime, degree) = (self.prime, self.power.len());
        let below_prime = |sum: u32| sum.min(sum.wrapping_sub(prime));
        self.next_power.fill(0);
        for (step, &coefficient) in self.base.iter().rev().enumerate() {
            if step > 0 {
                let overflow = &self.overflows[self.next_power[degree - 1] as usize * degree..];
                let mut lower = 0;
                for (digit, addend) in self.next_power.iter_mut().zip(overflow) {
                    lower = std::mem::replace(digit, below_prime(lower + addend));
                }
            }
            let places = self.next_power.iter_mut().zip(&self.power);
            match coefficient {
                0 => {}
                1 => places.for_each(|(sum, digit)| *sum = below_prime(*sum + digit)),
                _ => places.for_each(|(sum, digit)| *sum = (*sum + digit * coefficient) % prime),
            }
        }
        std::mem::swap(&mut self.power, &mut self.next_power);
    }
}

impl Iterator for Powers {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let number = self.power.iter().rev().fold(0, |number, digit| number * self.prime + digit);
        self.advance();
        Some(number)
    }
}
