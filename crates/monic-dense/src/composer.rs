//! Modular composition.

use crate::reducer::Reducer;
use crate::slices::{self, Coefficients};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Result, Ring};
use monic_kernels::ntt::{AnyTransform, Spectrum};

/// Composition with one polynomial modulo another (Brent and Kung, "Fast algorithms for manipulating formal power
/// series", 1978): a matrix product on the baby powers, then a sum of products with the giant ones.
pub struct Composer<'a, R: Ring> {
    reducer: &'a Reducer<R>,
    /// The first `step` powers, one to a row of `n` entries.
    babies: Coefficients<R>,
    step: usize,
    giants: Vec<Coefficients<R>>,
    giant_spectra: Option<(AnyTransform, Vec<Spectrum>)>,
}

impl<'a, R: Ring> Composer<'a, R> {
    /// Prepares the reduced polynomial `inner` for about `uses` compositions.
    pub fn new(reducer: &'a Reducer<R>, inner: &[R::Elem], uses: usize, context: &Context) -> Result<Self> {
        let (ring, n) = (reducer.ring(), reducer.degree());
        // A giant power costs one product to make, and about a fifth of one at each use.
        let step = (n * (5 + uses) / 5).isqrt().min(4 * n.isqrt()).clamp(1, n);
        context.reserve((n * (step + 8 * n / step)) as f64 * size_of::<R::Elem>() as f64)?;
        let (mut babies, mut power) = (Vec::with_capacity(step * n), vec![ring.one()]);
        let inner = reducer.multiplier(inner.to_vec());
        for row in 1..=step {
            context.checkpoint()?;
            babies.extend_from_slice(&power);
            babies.resize(row * n, ring.zero());
            power = reducer.mul_by(&power, &inner, None);
        }
        let (stride, mut giants) = (reducer.multiplier(power.clone()), vec![power]);
        while (giants.len() + 1) * step < n {
            context.checkpoint()?;
            giants.push(reducer.mul_by(&giants[giants.len() - 1], &stride, None));
        }
        let giant_spectra = ring.transform_view().filter(|view| view.modulus.transform_pays(2 * n)).map(|view| {
            let transform = view.modulus.transform(2 * n - 1, n * giants.len());
            let spectra = giants.iter().map(|giant| transform.forward((view.words)(giant))).collect();
            (transform, spectra)
        });
        Ok(Self { reducer, babies, step, giants, giant_spectra })
    }

    /// `outer(inner)`, for a reduced `outer`.
    pub fn apply(&self, outer: &[R::Elem]) -> Coefficients<R> {
        let (ring, n) = (self.reducer.ring(), self.reducer.degree());
        let mut padded = outer.to_vec();
        padded.resize(outer.len().max(1).next_multiple_of(self.step), ring.zero());
        let rows = ring.mat_mul(&padded, &self.babies, self.step);
        let (mut sum, others) = (rows[..n].to_vec(), rows[n..].chunks(n));
        if let Some(((transform, spectra), view)) = self.giant_spectra.as_ref().zip(ring.transform_view()) {
            let rows: Vec<_> = others.map(|row| transform.forward((view.words)(row))).collect();
            let products: Vec<_> = rows.iter().zip(spectra).collect();
            slices::add(ring, &mut sum, &(view.elements)(transform.inverse(&products, 0..2 * n - 1)));
        } else {
            others.zip(&self.giants).for_each(|(row, giant)| slices::add(ring, &mut sum, &ring.convolve(row, giant)));
        }
        self.reducer.reduce(sum)
    }
}
