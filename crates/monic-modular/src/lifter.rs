//! From residues modulo a fixed list of word primes to integers and fractions. The work that depends on the primes
//! alone is done once, so this suits many values; the sums follow a product tree, in quasi-linear time.

use monic_core::{Integer, Ring};
use monic_domains::PrimeField64;
use monic_integer::small_multiple;
use monic_kernels::limbs;

/// Up to this many primes, a sum of precomputed cofactors is faster than splitting.
const LEAF_PRIMES: usize = 96;
/// A guess must be this many bits shorter than the modulus.
const MARGIN: u64 = 24;

enum Node {
    /// For each prime, the product of the others.
    Leaf(Vec<Integer>),
    Pair(Box<[(Node, Integer); 2]>),
}

impl Node {
    /// The node and the product of its primes.
    fn new(fields: &[PrimeField64]) -> (Self, Integer) {
        if fields.len() <= LEAF_PRIMES {
            let product: Integer = fields.iter().map(PrimeField64::modulus).product();
            return (
                Self::Leaf(fields.iter().map(|field| &product / Integer::from(field.modulus())).collect()),
                product,
            );
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let pair = [Self::new(left), Self::new(right)];
        let product = &pair[0].1 * &pair[1].1;
        (Self::Pair(Box::new(pair)), product)
    }

    /// The sum of each digit times the product of the other primes.
    fn sum(&self, digits: &[u64]) -> Integer {
        match self {
            Self::Leaf(cofactors) => {
                let mut sum = [0; LEAF_PRIMES + 2];
                let sum = &mut sum[..cofactors.first().map_or(0, |cofactor| cofactor.limbs().len()) + 3];
                for (cofactor, &digit) in cofactors.iter().zip(digits) {
                    let (cofactor, len) = (cofactor.limbs(), cofactor.limbs().len());
                    let carry = limbs::add_mul_word(&mut sum[..len], &cofactor, digit);
                    limbs::add_word(&mut sum[len..], carry);
                }
                Integer::from_limbs(false, sum)
            }
            Self::Pair(pair) => {
                let (left, right) = digits.split_at(digits.len() / 2);
                pair[0].0.sum(left) * &pair[1].1 + pair[1].0.sum(right) * &pair[0].1
            }
        }
    }
}

/// Chinese remaindering for one list of distinct primes of about one size.
pub struct Lifter {
    fields: Vec<PrimeField64>,
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u64>,
    tree: Node,
    modulus: Integer,
}

impl Lifter {
    /// Prepares for these primes.
    pub fn new(fields: Vec<PrimeField64>) -> Self {
        let (tree, modulus) = Node::new(&fields);
        let cofactors = tree.sum(&vec![1; fields.len()]);
        let weights =
            fields.iter().map(|field| field.inverse(&field.integer(&cofactors)).expect("the primes differ")).collect();
        Self { fields, weights, tree, modulus }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The integer nearest to zero with the residue `residue(i)` modulo prime `i`.
    pub fn integer(&self, residue: impl Fn(usize) -> u64) -> Integer {
        self.weighted(&self.weights, residue)
    }

    fn weighted(&self, weights: &[u64], residue: impl Fn(usize) -> u64) -> Integer {
        let digits: Vec<u64> = (0..weights.len()).map(|i| self.fields[i].mul(&weights[i], &residue(i))).collect();
        let turns: f64 =
            digits.iter().zip(&self.fields).map(|(&digit, field)| digit as f64 / field.modulus() as f64).sum();
        let mut value = self.tree.sum(&digits);
        value.sub_mul(&self.modulus, &Integer::from(turns.round() as i64));
        // Rounding may have gone the wrong way near half the modulus.
        if value.bits() + 1 >= self.modulus.bits() && (&value << 1).cmp_abs(&self.modulus).is_gt() {
            value = if value.is_negative() { value + &self.modulus } else { value - &self.modulus };
        }
        value
    }

    /// A likely common denominator of `count` fractions, and their numerators over it, from `residue(fraction, prime)`.
    /// The search starts from the denominator `guess`. The result is congruent to the residues, but not proved.
    pub fn fractions(
        &self,
        count: usize,
        residue: impl Fn(usize, usize) -> u64,
        guess: &Integer,
    ) -> Option<(Vec<Integer>, Integer)> {
        let room = self.modulus.bits().checked_sub(MARGIN)?;
        let (mut denominator, mut weights, mut numerators) = (guess.clone(), self.weights.clone(), Vec::new());
        let scale = |weights: &mut [u64], factor: &Integer| {
            weights
                .iter_mut()
                .zip(&self.fields)
                .for_each(|(weight, field)| field.mul_assign(weight, &field.integer(factor)));
            weights.iter().all(|&weight| weight != 0).then_some(())
        };
        scale(&mut weights, guess)?;
        let mut growths = Vec::new();
        for index in 0..count {
            let mut numerator = self.weighted(&weights, |prime| residue(index, prime));
            if numerator.bits() > room {
                // A denominator that is nearly complete lacks only a small factor.
                let attempt = |bits: u64| small_multiple(&numerator, &self.modulus, &(Integer::ONE << bits));
                let (top, bottom) = [room - room / 8, room - room / 3, room / 2]
                    .into_iter()
                    .map(attempt)
                    .find(|(top, bottom)| top.bits() + bottom.bits() <= room)?;
                scale(&mut weights, &bottom)?;
                (numerator, denominator) = (top, denominator * &bottom);
                growths.push((index, bottom));
            }
            numerators.push(numerator);
        }
        let mut factor = Integer::ONE;
        for index in (0..growths.last().map_or(0, |growth| growth.0)).rev() {
            if let Some((_, growth)) = growths.pop_if(|growth| growth.0 > index) {
                factor *= growth;
            }
            numerators[index] *= &factor;
        }
        Some((numerators, denominator))
    }
}
