//! The images of the luckiest primes so far, and what they suggest over ZZ and QQ.

use crate::problem::Residues;
use crate::{Image, Lifter};
use monic_core::{Context, Integer, Result, Ring};
use monic_domains::{PrimeField64, rational_reconstruction};
use std::cmp::Ordering;
use std::ops::Range;

/// Integers this many bits below the modulus are worth a trial.
const SETTLED_MARGIN: u64 = 8;
/// From this many primes at once, a product tree joins them faster than Garner's steps.
const TREE_PRIMES: usize = 12;

/// Images of one shape, modulo distinct primes.
#[derive(Default)]
pub struct Images {
    shape: Vec<i64>,
    fields: Vec<PrimeField64>,
    residues: Vec<Residues>,
    dropped: usize,
    /// The number of images before the last round.
    before: usize,
    joined: Joined,
}

/// The integers nearest to zero that fit the first `count` images.
#[derive(Default)]
struct Joined {
    count: usize,
    modulus: Integer,
    integers: Vec<Integer>,
}

impl FromIterator<Image> for Images {
    fn from_iter<I: IntoIterator<Item = Image>>(images: I) -> Self {
        let mut all = Self::new();
        images.into_iter().for_each(|image| all.add(image));
        all
    }
}

impl Images {
    /// None yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps the image if it has the shape of the others, and in their place if it is luckier.
    pub fn add(&mut self, image: Image) {
        let known = self.residues.first().map(|residues| (&self.shape, residues.len()));
        match Some((&image.shape, image.residues.len())).cmp(&known) {
            Ordering::Less => return self.dropped += 1,
            Ordering::Equal => {}
            Ordering::Greater => {
                *self = Self { shape: image.shape, dropped: self.dropped + self.count(), ..Self::new() }
            }
        }
        self.fields.push(image.field);
        self.residues.push(image.residues);
    }

    /// Takes what a round of `tried` primes gave.
    pub(crate) fn add_round(&mut self, tried: usize, images: impl Iterator<Item = Image>) {
        self.before = self.count();
        let found = images.map(|image| self.add(image)).count();
        self.dropped += tried - found;
    }

    /// The number of images.
    pub fn count(&self) -> usize {
        self.fields.len()
    }

    /// The number of primes that were unlucky.
    pub fn dropped(&self) -> usize {
        self.dropped
    }

    /// Their shape.
    pub fn shape(&self) -> &[i64] {
        &self.shape
    }

    /// Their primes.
    pub fn fields(&self) -> &[PrimeField64] {
        &self.fields
    }

    /// The number of residues in each.
    pub fn width(&self) -> usize {
        self.residues.first().map_or(0, Residues::len)
    }

    /// The base-2 logarithm of the product of their primes.
    pub fn bits(&self) -> f64 {
        self.fields.iter().map(|field| (field.modulus() as f64).log2()).sum()
    }

    pub(crate) fn bytes_of_one(&self) -> usize {
        self.residues.first().map_or(0, Residues::bytes)
    }

    /// What [`fractions`](Self::fractions) needs to know of the primes.
    pub fn lifter(&self) -> Lifter {
        Lifter::new(self.fields.clone())
    }

    /// Likely numerators and a denominator for some of the residues; see [`Lifter::fractions`]. A `guess` that is
    /// most of the denominator saves time.
    pub fn fractions(&self, lifter: &Lifter, range: Range<usize>, guess: &Integer) -> Option<(Vec<Integer>, Integer)> {
        let from = |guess: &Integer| {
            lifter.fractions(range.len(), |at, prime| self.residues[prime].get(range.start + at), guess)
        };
        from(guess).or_else(|| if guess.is_one() { None } else { from(&Integer::ONE) })
    }

    /// The integers nearest to zero with these residues.
    pub fn into_integers(mut self, context: &Context) -> Result<Vec<Integer>> {
        if self.count() < TREE_PRIMES {
            self.join();
            return Ok(self.joined.integers);
        }
        let lifter = self.lifter();
        context.map(self.width(), (self.width() * self.count().pow(2)) as f64, |at, context| {
            context.checkpoint().map(|()| lifter.integer(|prime| self.residues[prime].get(at)))
        })
    }

    /// Those integers, if they are so much smaller than the modulus that they are likely final.
    pub fn settled(&mut self) -> Option<&[Integer]> {
        self.join();
        let integers = &self.joined.integers;
        (self.count() > 0 && self.joined.has_settled(integers)).then_some(integers)
    }

    /// Likely final values for some integers that matter only up to a common factor. If that factor is large, their
    /// ratios are known long before they are; those are sought each time that the primes have doubled.
    pub fn proportional(&mut self, range: Range<usize>) -> Option<Vec<Integer>> {
        self.join();
        let integers = self.joined.integers.get(range).filter(|_| self.count() > 0)?;
        if self.joined.has_settled(integers) {
            return Some(integers.to_vec());
        }
        let has_doubled = self.count().checked_ilog2() > self.before.checked_ilog2();
        if has_doubled { self.joined.ratios(integers) } else { None }
    }

    /// Brings `joined` up to date, one prime after another (Garner, "The residue number system", 1959).
    fn join(&mut self) {
        if self.joined.count == 0 {
            self.joined = Joined { count: 0, modulus: Integer::ONE, integers: vec![Integer::ZERO; self.width()] };
        }
        let Joined { count, modulus, integers } = &mut self.joined;
        for (field, residues) in self.fields.iter().zip(&self.residues).skip(*count) {
            let prime = field.modulus();
            let inverse = field.inverse(&field.integer(modulus)).expect("no prime is used twice");
            for (at, integer) in integers.iter_mut().enumerate() {
                let digit = field.mul(&field.sub(&residues.get(at), &field.integer(integer)), &inverse);
                let centered = if digit > prime / 2 { digit.wrapping_sub(prime) } else { digit } as i64;
                integer.add_mul(modulus, &centered.into());
            }
            *modulus *= Integer::from(prime);
        }
        *count = self.fields.len();
    }
}

impl Joined {
    fn has_settled(&self, integers: &[Integer]) -> bool {
        integers.iter().all(|n| n.bits() + SETTLED_MARGIN < self.modulus.bits())
    }

    /// Short integers in the same ratios modulo the modulus, if there are any.
    fn ratios(&self, integers: &[Integer]) -> Option<Vec<Integer>> {
        let limit = ((self.modulus.bits() - 1) / 2).checked_sub(SETTLED_MARGIN / 2)?;
        let half = &self.modulus >> 1;
        let times = |n: &Integer, scale: &Integer| (n * scale + &half).rem_euclid(&self.modulus) - &half;

        let mut scale = integers.iter().find(|n| !n.is_zero())?.inverse_mod(&self.modulus)?;
        let mut common = Integer::ONE;
        for n in integers {
            if times(n, &scale).bits() > limit {
                let (numerator, denominator) = rational_reconstruction(&(n * &scale), &self.modulus)?;
                scale = times(&scale, &denominator);
                common *= denominator;
                if numerator.bits().max(common.bits()) > limit {
                    return None;
                }
            }
        }
        Some(integers.iter().map(|n| times(n, &scale)).collect())
    }
}
