//! Transforms modulo a word or a longer number, for algorithms that store them and need not know which.

use super::{LongModulus, LongTransform, Spectrum, Transform};
use crate::Modulus;
use std::ops::Range;

/// A modulus that has transforms.
#[derive(Clone)]
pub enum AnyModulus {
    Word(Modulus),
    Long(LongModulus),
}

/// Transforms of one size, on flat lists of residues.
pub enum AnyTransform {
    Word(Transform),
    Long(LongTransform),
}

impl AnyModulus {
    /// As [`Transform::pays`].
    pub fn transform_pays(&self, len: usize) -> bool {
        match self {
            Self::Word(modulus) => Transform::pays(modulus, len),
            Self::Long(modulus) => modulus.convolution_pays(len),
        }
    }

    /// As [`Transform::new`].
    pub fn transform(&self, len: usize, summands: usize) -> AnyTransform {
        match self {
            Self::Word(modulus) => AnyTransform::Word(Transform::new(modulus, len, summands)),
            Self::Long(modulus) => AnyTransform::Long(modulus.transform(len, summands)),
        }
    }
}

impl AnyTransform {
    pub fn forward(&self, residues: &[u64]) -> Spectrum {
        match self {
            Self::Word(transform) => transform.forward(residues),
            Self::Long(transform) => transform.forward(residues),
        }
    }

    /// The coefficients in `range` of a sum of products.
    pub fn inverse(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        match self {
            Self::Word(transform) => transform.inverse(products, range),
            Self::Long(transform) => transform.inverse(products, range),
        }
    }
}
