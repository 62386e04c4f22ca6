//! The unit of work: the images of a problem modulo some primes.

use monic_core::{Context, Result};
use monic_domains::PrimeField64;

/// A list of numbers that can be computed modulo almost every word prime.
///
/// An image depends on the problem, the prime and the context's seed alone. So it does not matter where, when or in
/// which order the images are computed.
pub trait Problem: Sync {
    /// The name under which progress is reported.
    fn stage(&self) -> &'static str;

    /// The word operations of one image, roughly.
    fn work(&self) -> f64;

    /// The image modulo one prime; `None` if that is seen to be unlucky.
    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>>;

    /// How many primes cost no more than one, because they share vector instructions.
    fn lanes(&self) -> usize {
        1
    }

    /// The images modulo up to [`lanes`](Self::lanes) primes, less those that are seen to be unlucky.
    fn images(&self, fields: &[PrimeField64], context: &Context) -> Result<Vec<Image>> {
        fields.iter().filter_map(|field| self.image(field, context).transpose()).collect()
    }

    /// How many batches to run before the next attempt to conclude, once `known` images are there.
    fn round(&self, _known: usize, _context: &Context) -> usize {
        1
    }
}

/// The primes of one unit of work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Vec<u64>", into = "Vec<u64>")
)]
pub struct Batch(pub(crate) Vec<PrimeField64>);

impl Batch {
    /// Does the work.
    pub fn run(&self, problem: &dyn Problem, context: &Context) -> Result<Vec<Image>> {
        let mut images = Vec::new();
        for fields in self.0.chunks(problem.lanes()) {
            images.extend(problem.images(fields, context)?);
        }
        Ok(images)
    }
}

impl TryFrom<Vec<u64>> for Batch {
    type Error = monic_core::Error;

    fn try_from(primes: Vec<u64>) -> Result<Self> {
        primes.into_iter().map(PrimeField64::new).collect::<Result<_>>().map(Self)
    }
}

impl From<Batch> for Vec<u64> {
    fn from(batch: Batch) -> Self {
        batch.0.iter().map(PrimeField64::modulus).collect()
    }
}

/// A problem's answer modulo one prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "Parts", into = "Parts"))]
pub struct Image {
    pub(crate) field: PrimeField64,
    pub(crate) shape: Vec<i64>,
    pub(crate) residues: Residues,
}

impl Image {
    /// An image with the empty shape.
    pub fn new(field: &PrimeField64, residues: Vec<u64>) -> Self {
        let residues = match u32::try_from(field.modulus()) {
            Ok(_) => Residues::Narrow(residues.iter().map(|&residue| residue as u32).collect()),
            Err(_) => Residues::Wide(residues),
        };
        Self { field: *field, shape: Vec::new(), residues }
    }

    /// Says what the residues stand for: degrees, pivots or monomials. Only images of one shape are joined, and the
    /// shape of the lucky primes must be the greatest in lexicographic order.
    #[must_use]
    pub fn with_shape(self, shape: Vec<i64>) -> Self {
        Self { shape, ..self }
    }
}

/// Residues of a prime below 2^32 take half the space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Residues {
    Narrow(Vec<u32>),
    Wide(Vec<u64>),
}

impl Residues {
    pub fn len(&self) -> usize {
        match self {
            Self::Narrow(residues) => residues.len(),
            Self::Wide(residues) => residues.len(),
        }
    }

    pub fn bytes(&self) -> usize {
        self.len() * if matches!(self, Self::Narrow(_)) { 4 } else { 8 }
    }

    #[inline]
    pub fn get(&self, index: usize) -> u64 {
        match self {
            Self::Narrow(residues) => residues[index].into(),
            Self::Wide(residues) => residues[index],
        }
    }
}

/// An image as it is stored.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
struct Parts {
    prime: u64,
    shape: Vec<i64>,
    residues: Vec<u64>,
}

#[cfg(feature = "serde")]
impl From<Image> for Parts {
    fn from(Image { field, shape, residues }: Image) -> Self {
        Self { prime: field.modulus(), shape, residues: (0..residues.len()).map(|i| residues.get(i)).collect() }
    }
}

#[cfg(feature = "serde")]
impl TryFrom<Parts> for Image {
    type Error = monic_core::Error;

    fn try_from(Parts { prime, shape, residues }: Parts) -> Result<Self> {
        if residues.iter().any(|&residue| residue >= prime) {
            return Err(monic_core::Error::InvalidArgument("a residue is not below its prime"));
        }
        Ok(Self::new(&PrimeField64::new(prime)?, residues).with_shape(shape))
    }
}
