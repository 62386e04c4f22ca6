//! Runs a randomized task over ever larger extensions of a finite field, until it succeeds.

use monic_core::{Context, FiniteField, Result, Ring, Rng};
use monic_dense::{DensePoly, ExtensionField, PackedField};
use monic_sparse::{SparsePoly, SparseRing};

/// Attempts in one field, and the bits by which the next is larger at least.
const ATTEMPTS: usize = 2;
const GROWTH_BITS: f64 = 4.0;

/// A field that contains `F`.
pub trait Embedding<F: FiniteField>: Sync {
    /// The larger field's type.
    type Field: FiniteField;

    /// The larger field.
    fn field(&self) -> &Self::Field;
    /// An element of `F` in it.
    fn up(&self, a: &F::Elem) -> <Self::Field as Ring>::Elem;
    /// The element of `F`, if it is one.
    fn down(&self, a: &<Self::Field as Ring>::Elem) -> Option<F::Elem>;

    /// [`up`](Self::up) for a polynomial.
    fn lift(&self, f: &SparsePoly<F>) -> SparsePoly<Self::Field> {
        f.map_coefficients(&f.ring().with_base(self.field().clone()), |c| self.up(c))
    }

    /// [`down`](Self::down) for a polynomial.
    fn lower(&self, f: &SparsePoly<Self::Field>, ring: &SparseRing<F>) -> Option<SparsePoly<F>> {
        Some(f.with_coefficients(ring, f.coefficients().iter().map(|c| self.down(c)).collect::<Option<_>>()?))
    }
}

/// A computation that needs random elements, and fails less often in larger fields.
pub trait Task<F: FiniteField> {
    /// Its proved result.
    type Output;
    /// `None` after bad luck.
    fn attempt<E: Embedding<F>>(&self, embedding: &E, rng: &mut Rng, context: &Context)
    -> Result<Option<Self::Output>>;
}

/// Starts in a field of at least `size` elements.
pub fn escalate<F: FiniteField, T: Task<F>>(field: &F, size: f64, task: &T, context: &Context) -> Result<T::Output> {
    fn attempts<F: FiniteField, T: Task<F>>(
        task: &T,
        embedding: &impl Embedding<F>,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<T::Output>> {
        (0..ATTEMPTS)
            .find_map(|_| context.checkpoint().and_then(|()| task.attempt(embedding, rng, context)).transpose())
            .transpose()
    }
    let (rng, own_bits) = (&mut context.rng(), field.order().log2());
    let mut bits = size.log2().max(1.0);
    loop {
        let degree = if F::NEEDS_EXTENSIONS { (bits / own_bits).ceil() as usize } else { 1 };
        // Testing the constant again lets the compiler drop the code for extensions.
        let found = if F::NEEDS_EXTENSIONS && degree > 1 {
            match (field.degree() == 1).then(|| PackedField::with_degree(field.prime().to_u64()?, degree)).flatten() {
                Some(packed) => attempts(task, &Packed(field, packed), rng, context)?,
                None => attempts(task, &random_extension(field, degree, rng), rng, context)?,
            }
        } else {
            attempts(task, &Itself(field), rng, context)?
        };
        if let Some(output) = found {
            return Ok(output);
        }
        // Extension arithmetic is slow, so the field itself gets a few more chances.
        bits = if degree == 1 { bits.max(own_bits - GROWTH_BITS) } else { bits.max(own_bits * degree as f64 - 1.0) }
            + GROWTH_BITS;
    }
}

fn random_extension<F: FiniteField>(field: &F, degree: usize, rng: &mut Rng) -> ExtensionField<F> {
    loop {
        let modulus = DensePoly::new(field, (0..degree).map(|_| field.random(rng)).chain([field.one()]).collect());
        if let Ok(extension) = ExtensionField::new(&modulus) {
            return extension;
        }
    }
}

struct Itself<'a, F>(&'a F);

impl<F: FiniteField> Embedding<F> for Itself<'_, F> {
    type Field = F;

    fn field(&self) -> &F {
        self.0
    }
    fn up(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }
    fn down(&self, a: &F::Elem) -> Option<F::Elem> {
        Some(a.clone())
    }
}

struct Packed<'a, F>(&'a F, PackedField);

impl<F: FiniteField> Embedding<F> for Packed<'_, F> {
    type Field = PackedField;

    fn field(&self) -> &PackedField {
        &self.1
    }
    fn up(&self, a: &F::Elem) -> u64 {
        self.1.element(&self.0.index(a))
    }
    fn down(&self, a: &u64) -> Option<F::Elem> {
        Some(self.1.index(a)).filter(|index| *index < self.0.prime()).map(|index| self.0.element(&index))
    }
}

impl<F: FiniteField> Embedding<F> for ExtensionField<F> {
    type Field = Self;

    fn field(&self) -> &Self {
        self
    }
    fn up(&self, a: &F::Elem) -> <Self as Ring>::Elem {
        self.as_quotient().residue(std::slice::from_ref(a))
    }
    fn down(&self, a: &<Self as Ring>::Elem) -> Option<F::Elem> {
        (a.coefficients().len() <= 1).then(|| a.coefficients().first().cloned().unwrap_or_else(|| self.base().zero()))
    }
}
