//! Small extension fields by tables: an element is its logarithm, and sums go through Zech's logarithms.

use monic_core::convolution::{karatsuba, nested};
use monic_core::{Context, FiniteField, Integer, Ring, Rng, impl_field};
use monic_dense::DensePoly;
use monic_dense::reducer::Reducer;
use monic_domains::{PrimeField64, factor_integer};
use std::sync::Arc;

/// Larger tables take too long to fill, and fall out of the cache.
const MAX_ORDER: u64 = 1 << 21;
/// Karatsuba's method wins on operands shorter than this times the degree.
const TRANSFORM_LENGTH_PER_DIGIT: usize = 24;
const ZERO: u32 = u32::MAX;

/// GF(p^k). An element is its logarithm to a primitive element, or `ZERO`.
#[derive(Clone, Debug)]
pub struct ZechField {
    prime: u32,
    degree: u32,
    /// The number of units.
    units: u32,
    /// The logarithm of one plus each power.
    successors: Arc<[u32]>,
    /// The number of each power, and the logarithm of each number.
    numbering: Arc<[Vec<u32>; 2]>,
}

impl ZechField {
    /// For a degree of two or more; `None` if the tables would be too large.
    pub fn new(prime: u64, degree: usize) -> Option<Self> {
        let order = prime.checked_pow(degree.try_into().ok()?).filter(|&order| order <= MAX_ORDER)?;
        let (field, units) = (PrimeField64::new(prime).ok()?, order - 1);
        let (primes, rng) = (factor_integer(&units.into()).ok()?, &mut Rng::new(0));
        let x_is_primitive = |modulus: &Vec<u64>| {
            let reducer = Reducer::new(&field, modulus.clone());
            let is_one =
                |exponent: Integer| reducer.pow(&[0, 1], &exponent, Context::plain()).is_ok_and(|power| power == [1]);
            primes.iter().all(|(p, _)| !is_one(Integer::from(units) / p))
        };
        let mut moduli =
            std::iter::repeat_with(|| (0..degree).map(|_| field.random(rng)).chain([1]).collect::<Vec<_>>());
        let modulus = moduli
            .find(|modulus| DensePoly::new(&field, modulus.clone()).is_irreducible() && x_is_primitive(modulus))?;
        let numbers = powers_of_x(prime as u32, &modulus[..degree], units as usize);
        let mut logarithms = vec![ZERO; order as usize];
        (0..).zip(&numbers).for_each(|(logarithm, &number)| logarithms[number as usize] = logarithm);
        let prime = prime as u32;
        let successors = numbers
            .iter()
            .map(|&n| logarithms[(if n % prime == prime - 1 { n + 1 - prime } else { n + 1 }) as usize])
            .collect();
        Some(Self {
            prime,
            degree: degree as u32,
            units: units as u32,
            successors,
            numbering: Arc::new([numbers, logarithms]),
        })
    }

    #[inline(always)]
    fn wrap(&self, logarithm: u32) -> u32 {
        logarithm.min(logarithm.wrapping_sub(self.units))
    }
}

/// The powers of `x` modulo `x^k + lower`, each as the number with its coefficients as digits.
fn powers_of_x(prime: u32, lower: &[u64], count: usize) -> Vec<u32> {
    if prime == 2 {
        let modulus = lower.iter().rev().fold(1, |bits, &bit| bits << 1 | bit as u32);
        return std::iter::successors(Some(1), |&power| Some(u32::min(power << 1, power << 1 ^ modulus)))
            .take(count)
            .collect();
    }
    let multiples: Vec<u32> =
        (0..prime).flat_map(|top| lower.iter().map(move |&c| (prime - top) * c as u32 % prime)).collect();
    let mut digits = vec![0; lower.len()];
    digits[0] = 1;
    let step = |_| {
        let number = digits.iter().rev().fold(0, |number, digit| number * prime + digit);
        let (top, mut carried) = (digits[lower.len() - 1] as usize, 0);
        for (digit, addend) in digits.iter_mut().zip(&multiples[top * lower.len()..]) {
            let sum: u32 = carried + addend;
            carried = std::mem::replace(digit, sum.min(sum.wrapping_sub(prime)));
        }
        number
    };
    (0..count).map(step).collect()
}

impl PartialEq for ZechField {
    fn eq(&self, other: &Self) -> bool {
        self.units == other.units
    }
}

impl Ring for ZechField {
    type Elem = u32;

    #[inline]
    fn zero(&self) -> u32 {
        ZERO
    }
    #[inline]
    fn one(&self) -> u32 {
        0
    }
    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if high == ZERO { low } else { self.mul(&low, &self.successors[(high - low) as usize]) }
    }
    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if self.prime == 2 { *a } else { self.mul(a, &(self.units / 2)) }
    }
    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a == ZERO || *b == ZERO { ZERO } else { self.wrap(a + b) }
    }
    fn pow(&self, base: &u32, exponent: u64) -> u32 {
        if *base == ZERO && exponent > 0 {
            ZERO
        } else {
            (u128::from(*base) * u128::from(exponent) % u128::from(self.units)) as u32
        }
    }
    fn integer(&self, n: &Integer) -> u32 {
        self.element(&n.rem_euclid(&self.prime()))
    }
    fn inverse(&self, a: &u32) -> Option<u32> {
        (*a != ZERO).then(|| self.wrap(self.units - a))
    }
    /// Long products go through the prime field, with each element as its digits.
    fn convolve_with(&self, a: &[u32], b: &[u32], context: &Context) -> Vec<u32> {
        let (prime, degree) = (u64::from(self.prime), self.degree as usize);
        let Some(field) = (a.len().min(b.len()) >= TRANSFORM_LENGTH_PER_DIGIT * degree)
            .then(|| PrimeField64::new(prime).ok())
            .flatten()
        else {
            return karatsuba(self, a, b);
        };
        let digits = |element: &u32| {
            let number = self.numbering[0].get(*element as usize).copied().unwrap_or(0);
            std::iter::successors(Some(number), |rest| Some(rest / self.prime))
                .take(degree)
                .map(|rest| u64::from(rest % self.prime))
        };
        let [a, b] = [a, b].map(|operand| operand.iter().flat_map(digits).collect::<Vec<_>>());
        let [a, b] = [&a, &b].map(|flat| flat.chunks(degree).collect::<Vec<_>>());
        let element = |digits: &[u64]| {
            self.numbering[1][digits.iter().rev().fold(0, |number, digit| number * prime + digit) as usize]
        };
        // The generator is x, so the logarithm of x^degree is the degree.
        let join = |digits: &[u64]| {
            self.add(&element(&digits[..degree]), &self.mul(&element(&digits[degree..]), &self.degree))
        };
        nested::<_, &[u64], _>(&field, [&a, &b], |digits| digits, join, context)
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(self.prime())
    }
}

impl_field!(ZechField);

impl FiniteField for ZechField {
    fn prime(&self) -> Integer {
        self.prime.into()
    }
    fn degree(&self) -> u64 {
        self.degree.into()
    }
    fn order(&self) -> Integer {
        (self.units + 1).into()
    }
    fn element(&self, index: &Integer) -> u32 {
        self.numbering[1][index.rem_euclid(&self.order()).to_u64().unwrap_or(0) as usize]
    }
    fn index(&self, a: &u32) -> Integer {
        self.numbering[0].get(*a as usize).map_or(Integer::ZERO, |&number| number.into())
    }
    fn random(&self, rng: &mut Rng) -> u32 {
        (rng.below(u64::from(self.units) + 1) as u32).wrapping_sub(1)
    }
}

#[test]
fn obeys_the_field_laws() {
    for (prime, degree) in [(2, 2), (2, 11), (3, 5), (101, 2)] {
        let (field, rng) = (ZechField::new(prime, degree).unwrap(), &mut Rng::new(1));
        monic_core::laws::finite_field(&field);
        let [a, b] = [0, 7]
            .map(|more| (0..TRANSFORM_LENGTH_PER_DIGIT * degree + more).map(|_| field.random(rng)).collect::<Vec<_>>());
        assert_eq!(field.convolve(&a, &b), karatsuba(&field, &a, &b));
    }
}
