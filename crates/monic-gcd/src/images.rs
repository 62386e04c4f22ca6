//! Polynomials over ZZ as their values at many points modulo several primes.

use monic_core::{Context, Error, Integer, Result, Ring};
use monic_dense::{DensePoly, DenseRing};
use monic_domains::{Integers, PrimeField64};
use monic_modular::{Images, dense_image};
use monic_sparse::{Kronecker, SparsePoly, SparseRing};
use std::sync::Arc;

/// A ring of modular images, in which sums and products are pointwise and take linear time.
///
/// [`reconstruct`](Self::reconstruct) gives back the one polynomial within the bounds that has a given image. Only that
/// final result must obey the bounds; whether the true one does cannot be seen from its image.
///
/// ```
/// use monic_core::Ring;
/// use monic_domains::Integers;
/// use monic_gcd::ModularImages;
/// use monic_sparse::SparseRing;
///
/// let (ring, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
/// let images = ModularImages::new(&ring, &[9, 9], 100)?;
/// let f = 1000 * x - y;
/// assert_eq!(images.reconstruct(&images.pow(&images.image(&f)?, 9))?, f.pow(9)?);
/// # Ok::<(), monic_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ModularImages {
    ring: SparseRing<Integers>,
    kronecker: Kronecker,
    fields: Arc<[PrimeField64]>,
    points: Arc<[u64]>,
}

/// An element of [`ModularImages`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Image(Vec<u64>);

impl ModularImages {
    /// For results with at most these degrees, and coefficients below `2^bits` in size.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless there is one degree for each variable, or [`Error::TooLarge`].
    pub fn new(ring: &SparseRing<Integers>, degrees: &[u64], bits: u64) -> Result<Self> {
        ring.space().check(degrees)?;
        let (kronecker, primes) = (Kronecker::new(degrees)?, bits / 49 + 1);
        Context::plain().reserve((kronecker.length() as f64 + 16.0) * primes as f64 * 8.0)?;
        let (fields, points) =
            (PrimeField64::for_images().take(primes as usize).collect(), (0..kronecker.length() as u64).collect());
        Ok(Self { ring: ring.clone(), kronecker, fields, points })
    }

    /// The image of a polynomial within the degrees.
    ///
    /// # Errors
    /// Those of [`Kronecker::to_univariate`].
    pub fn image(&self, f: &SparsePoly<Integers>) -> Result<Image> {
        let dense = self.kronecker.to_univariate(f)?;
        Ok(Image(
            self.fields
                .iter()
                .flat_map(|field| DensePoly::new(field, dense_image(field, &dense)).evaluate_many(&self.points))
                .collect(),
        ))
    }

    /// The polynomial with this image, by interpolation and Chinese remaindering.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] for an image of another size.
    pub fn reconstruct(&self, image: &Image) -> Result<SparsePoly<Integers>> {
        if image.0.len() != self.fields.len() * self.points.len() {
            return Err(Error::RingMismatch);
        }
        let mut images = Images::new();
        for (field, values) in self.fields.iter().zip(image.0.chunks(self.points.len())) {
            let mut coefficients = DenseRing::new(*field, "x").interpolate(&self.points, values)?.into_coefficients();
            coefficients.resize(self.points.len(), 0);
            images.add(monic_modular::Image::new(field, coefficients));
        }
        self.kronecker.to_multivariate(&DensePoly::new(&Integers, images.into_integers(Context::plain())?), &self.ring)
    }

    /// A copy of `a`, changed prime by prime with the help of `b`.
    fn pointwise(&self, a: &Image, b: &Image, change: impl Fn(&PrimeField64, &mut [u64], &[u64])) -> Image {
        let (mut result, len) = (a.clone(), self.points.len());
        self.fields
            .iter()
            .zip(result.0.chunks_mut(len).zip(b.0.chunks(len)))
            .for_each(|(field, (a, b))| change(field, a, b));
        result
    }
}

impl Ring for ModularImages {
    type Elem = Image;

    fn zero(&self) -> Image {
        self.int(0)
    }
    fn one(&self) -> Image {
        self.int(1)
    }
    fn add(&self, a: &Image, b: &Image) -> Image {
        self.pointwise(a, b, |field, a, b| field.axpy(a, &1, b))
    }
    fn neg(&self, a: &Image) -> Image {
        self.pointwise(a, a, |field, a, _| field.scale(a, &field.int(-1)))
    }
    fn mul(&self, a: &Image, b: &Image) -> Image {
        self.pointwise(a, b, PrimeField64::mul_pointwise)
    }
    fn integer(&self, n: &Integer) -> Image {
        Image(self.fields.iter().flat_map(|field| std::iter::repeat_n(field.integer(n), self.points.len())).collect())
    }
}
