//! Power series cut off at some precision, as the coefficients of a bivariate lifting.

use crate::hensel::Adic;
use monic_core::convolution::nested;
use monic_core::{Context, Field, Integer, Result, Ring};
use monic_dense::slices::{self, Coefficients};

/// `K[y] / y^precision`. Elements are trimmed lists of coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct Truncated<K> {
    pub field: K,
    pub precision: usize,
}

impl<K: Field> Truncated<K> {
    pub fn cut(&self, a: &[K::Elem]) -> Coefficients<K> {
        slices::trimmed(&self.field, a[..a.len().min(self.precision)].to_vec())
    }
}

impl<K: Field> Ring for Truncated<K> {
    type Elem = Coefficients<K>;

    fn zero(&self) -> Self::Elem {
        Vec::new()
    }
    fn one(&self) -> Self::Elem {
        vec![self.field.one()]
    }
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        slices::add(&self.field, a, b);
    }
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        slices::sub(&self.field, a, b);
    }
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.iter().map(|c| self.field.neg(c)).collect()
    }
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.cut(&self.field.convolve(a, b))
    }
    fn integer(&self, n: &Integer) -> Self::Elem {
        self.cut(&[self.field.integer(n)])
    }
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let len = if a.len() == 1 { 1 } else { self.precision };
        Some(self.cut(&slices::series_inverse(&self.field, a, &self.field.inverse(a.first()?)?, len)))
    }
    fn characteristic(&self) -> Option<Integer> {
        self.field.characteristic()
    }
    fn convolve_with(&self, a: &[Self::Elem], b: &[Self::Elem], context: &Context) -> Vec<Self::Elem> {
        nested(&self.field, [a, b], Vec::as_slice, |inner| self.cut(inner), context)
    }
}

/// The powers of `y` in `K[y]`.
pub struct VariablePowers<K>(pub K);

impl<K: Field> Adic for VariablePowers<K> {
    type Ring = Truncated<K>;
    type Residues = K;

    fn residues(&self) -> &K {
        &self.0
    }
    fn embed(&self, residue: &K::Elem) -> Coefficients<K> {
        slices::trimmed(&self.0, vec![residue.clone()])
    }
    fn ring(&self, precision: usize) -> Result<Truncated<K>> {
        Ok(Truncated { field: self.0.clone(), precision })
    }
    fn truncate(&self, a: &Coefficients<K>, ring: &Truncated<K>) -> Coefficients<K> {
        ring.cut(a)
    }
    fn shift_down(&self, a: &Coefficients<K>, ring: &Truncated<K>) -> Coefficients<K> {
        a.get(ring.precision..).unwrap_or_default().to_vec()
    }
    fn append(&self, a: &mut Coefficients<K>, digits: &Coefficients<K>, ring: &Truncated<K>) {
        if !digits.is_empty() {
            a.resize(ring.precision, self.0.zero());
            a.extend_from_slice(digits);
        }
    }
}
