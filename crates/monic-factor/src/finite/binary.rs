//! Factoring over GF(2), with 64 coefficients to a word. The Frobenius map is one squaring here, so degrees are
//! searched one by one with a gcd for each block of them, and equal degrees are split by traces.

use monic_core::{Context, Result, Rng};
use monic_kernels::binary;

/// Degrees that share one gcd.
const BLOCK: usize = 48;

/// No leading zero words.
#[derive(Clone, PartialEq)]
struct Bits(Vec<u64>);

impl Bits {
    fn new(mut words: Vec<u64>) -> Self {
        while words.pop_if(|word| *word == 0).is_some() {}
        Self(words)
    }

    /// One more than the degree.
    fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    fn plus(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        binary::add(&mut self.0, &other.0);
        Self::new(self.0)
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(binary::mul(&self.0, &other.0))
    }

    fn shifted_down(&self, shift: usize) -> Self {
        let mut words = self.0.get(shift / 64..).unwrap_or_default().to_vec();
        monic_kernels::limbs::shift_right(&mut words, (shift % 64) as u32);
        Self::new(words)
    }

    /// Leaves the remainder, and returns the quotient.
    fn divide(&mut self, divisor: &Self) -> Self {
        let mut quotient = vec![0; (self.len() + 64).saturating_sub(divisor.len()) / 64];
        while let Some(gap) = self.len().checked_sub(divisor.len()) {
            quotient[gap / 64] |= 1 << (gap % 64);
            let (target, shift) = (&mut self.0[gap / 64..], gap % 64);
            target.iter_mut().zip(&divisor.0).for_each(|(word, other)| *word ^= other << shift);
            target[1..].iter_mut().zip(&divisor.0).for_each(|(word, other)| *word ^= other >> 1 >> (63 - shift));
            *self = Self::new(std::mem::take(&mut self.0));
        }
        Self::new(quotient)
    }

    fn gcd(mut self, mut other: Self) -> Self {
        while other.len() > 0 {
            self.divide(&other);
            (self, other) = (other, self);
        }
        self
    }
}

/// A modulus of degree `n`, and the quotient of `x^(2n)` by it for Barrett's reduction.
struct Modulus(Bits, Bits);

impl Modulus {
    fn new(f: &Bits) -> Self {
        let exponent = 2 * (f.len() - 1);
        let mut power = Bits(vec![0; exponent / 64 + 1]);
        power.0[exponent / 64] = 1 << (exponent % 64);
        Self(f.clone(), power.divide(f))
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        let (product, degree) = (a.times(b), self.0.len() - 1);
        product.shifted_down(degree).times(&self.1).shifted_down(degree).times(&self.0).plus(&product)
    }
}

/// The irreducible factors of a square-free polynomial, as coefficients from the constant term up.
pub fn factor(
    coefficients: impl ExactSizeIterator<Item = bool>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<bool>>> {
    let mut words = vec![0; coefficients.len().div_ceil(64)];
    coefficients.enumerate().for_each(|(i, bit)| words[i / 64] |= u64::from(bit) << (i % 64));
    let (mut rest, x, mut factors) = (Bits::new(words), Bits(vec![2]), Vec::new());
    let (mut modulus, mut power, mut covered) = (Modulus::new(&rest), x.clone(), 0);
    while rest.len() > 2 * (covered + 1) {
        context.report("factoring modulo 2: degrees", covered, Some(rest.len() / 2))?;
        let mut step = |_| {
            power = modulus.mul(&power, &power);
            power.clone().plus(&x)
        };
        let differences: Vec<Bits> = (0..BLOCK.min(rest.len() / 2 - covered)).map(&mut step).collect();
        let mut found =
            rest.clone().gcd(differences.iter().fold(Bits(vec![1]), |product, other| modulus.mul(&product, other)));
        if found.len() > 1 {
            rest = rest.divide(&found);
            power.divide(&rest);
            modulus = Modulus::new(&rest);
        }
        for difference in differences {
            covered += 1;
            let class = if found.len() > 1 { difference.gcd(found.clone()) } else { found.clone() };
            if class.len() > 1 {
                found = found.divide(&class);
                split(class, covered, &mut factors, rng, context)?;
            }
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    Ok(factors.iter().map(|f| (0..f.len()).map(|i| f.0[i / 64] >> (i % 64) & 1 == 1).collect()).collect())
}

fn split(class: Bits, degree: usize, factors: &mut Vec<Bits>, rng: &mut Rng, context: &Context) -> Result<()> {
    let mut pending = vec![class];
    while let Some(mut f) = pending.pop() {
        context.checkpoint()?;
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let (modulus, mut random) = (Modulus::new(&f), Bits::new(f.0.iter().map(|_| rng.word()).collect()));
        random.divide(&f);
        let part = f.clone().gcd((1..degree).fold(random.clone(), |sum, _| modulus.mul(&sum, &sum).plus(&random)));
        pending.extend([f.divide(&part), part]);
    }
    Ok(())
}
