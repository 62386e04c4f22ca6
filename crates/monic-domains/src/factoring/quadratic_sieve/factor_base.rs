//! The primes over which the sieve's values are factored.

use crate::primes::sieve_odd;
use monic_core::Integer;
use monic_kernels::Modulus;

/// Odd and square-free. A larger one lengthens the values by more than it can gain.
const MULTIPLIERS: [u32; 30] = [
    1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47, 51, 53, 55, 57, 59, 61, 65, 67, 69, 71,
];
/// The primes by which a multiplier is judged.
const JUDGING_PRIMES: usize = 60;

/// The odd primes modulo which a small multiple of the number is a square. The sign and 2 are left implicit.
pub struct FactorBase {
    /// The number times the multiplier.
    pub multiple: Integer,
    pub primes: Vec<Prime>,
    /// A prime that was met on the way, and divides the number.
    pub divisor: Option<u32>,
}

pub struct Prime {
    pub value: u32,
    pub modulus: Modulus,
    /// A square root of the multiple; zero if the prime divides the multiplier.
    pub root: u32,
}

impl FactorBase {
    pub fn new(n: &Integer, size: usize) -> Self {
        // Half of the primes serve, and the k-th prime is near k log k. The rest is room for chance.
        let limit = 4 * size * size.ilog2() as usize;
        let odd_primes = (1u64..).step_by(2).zip(sieve_odd(limit)).filter(|entry| entry.1);
        let moduli = odd_primes.map(|(prime, _)| Modulus::new(prime).expect("a prime is above one"));
        let multiplier = best_multiplier(n, &Vec::from_iter(moduli.clone().take(JUDGING_PRIMES)));

        let mut base = Self { multiple: n * i64::from(multiplier), primes: Vec::new(), divisor: None };
        for modulus in moduli {
            let value = modulus.value() as u32;
            let residue = n.residue(&modulus);
            if residue == 0 {
                base.divisor = Some(value);
            }
            if residue == 0 || base.primes.len() == size {
                break;
            }
            let root = square_root(modulus.reduce(residue * u64::from(multiplier)), &modulus);
            base.primes.extend(root.map(|root| Prime { value, modulus, root: root as u32 }));
        }
        base
    }

    pub fn largest(&self) -> u32 {
        self.primes[self.primes.len() - 1].value
    }
}

/// The one with which small primes are expected to take the most off a value's logarithm (Knuth and Schroeppel).
fn best_multiplier(n: &Integer, primes: &[Modulus]) -> u32 {
    let residues: Vec<u64> = primes.iter().map(|prime| n.residue(prime)).collect();
    let gain = |multiplier: u32| {
        let twos = match (n.limbs()[0] % 8 * u64::from(multiplier)) % 8 {
            1 => 2.0,
            5 => 1.0,
            _ => 0.5,
        };
        let of_prime = |(prime, residue): (&Modulus, &u64)| {
            let p = prime.value() as f64;
            match prime.reduce(residue * u64::from(multiplier)) {
                0 => p.log2() / p,
                multiple if is_square(multiple, prime) => 2.0 * p.log2() / (p - 1.0),
                _ => 0.0,
            }
        };
        twos + primes.iter().zip(&residues).map(of_prime).sum::<f64>() - f64::from(multiplier).log2() / 2.0
    };
    let scored = MULTIPLIERS.map(|multiplier| (gain(multiplier), multiplier));
    scored.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are multipliers").1
}

/// Euler's criterion, for a residue that is not zero.
fn is_square(a: u64, prime: &Modulus) -> bool {
    prime.pow(a, prime.value() / 2) == 1
}

/// By Tonelli and Shanks.
fn square_root(a: u64, prime: &Modulus) -> Option<u64> {
    if a == 0 || !is_square(a, prime) {
        return (a == 0).then_some(0);
    }
    let twos = (prime.value() - 1).trailing_zeros();
    let odd = prime.value() >> twos;
    let non_square = (2..).find(|&candidate| !is_square(candidate, prime))?;

    // root^2 == a * error, and each step halves the order of the error.
    let mut root = prime.pow(a, odd.div_ceil(2));
    let mut error = prime.pow(a, odd);
    let mut unity = prime.pow(non_square, odd);
    for order_bits in (1..twos).rev() {
        let square = prime.mul(unity, unity);
        if prime.pow(error, 1 << (order_bits - 1)) != 1 {
            root = prime.mul(root, unity);
            error = prime.mul(error, square);
        }
        unity = square;
    }
    Some(root)
}
