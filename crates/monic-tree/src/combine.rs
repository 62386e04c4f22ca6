//! Work on whole trees.

use crate::SparseTree;
use std::fmt;

/// A shifted key would leave the range of `i64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyOverflow;

impl fmt::Display for KeyOverflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a shifted key leaves the range of i64")
    }
}

impl std::error::Error for KeyOverflow {}

impl<V> SparseTree<V> {
    /// Adds another tree. At each of its keys, `combine` gets the value here, if any, and the value there; `None`
    /// removes the key.
    pub fn add<W>(&mut self, other: &SparseTree<W>, mut combine: impl FnMut(Option<V>, &W) -> Option<V>) {
        other.scan(|key, addend| self.update(key, |value| combine(value, addend)));
    }

    /// As [`add`](Self::add), with `shift` added to each key of `other`, entry by entry as far as both go. `combine`
    /// does the scaling.
    ///
    /// # Errors
    /// [`KeyOverflow`], and then nothing has changed.
    pub fn multiply_add<W>(
        &mut self,
        other: &SparseTree<W>,
        shift: &[i64],
        mut combine: impl FnMut(Option<V>, &W) -> Option<V>,
    ) -> Result<(), KeyOverflow> {
        let (mut fits, mut shifted) = (true, Vec::new());
        other.scan(|key, _| fits &= key.iter().zip(shift).all(|(label, &by)| label.checked_add(by).is_some()));
        fits.then_some(()).ok_or(KeyOverflow)?;
        other.scan(|key, addend| {
            key.clone_into(&mut shifted);
            shifted.iter_mut().zip(shift).for_each(|(label, by)| *label += by);
            self.update(&shifted, |value| combine(value, addend));
        });
        Ok(())
    }

    /// Removes the values for which `remove` holds, and gives back the memory of all that was ever removed.
    pub fn prune(&mut self, mut remove: impl FnMut(&[i64], &V) -> bool) {
        *self = std::mem::take(self).into_iter().filter(|(key, value)| !remove(key, value)).collect();
    }
}
