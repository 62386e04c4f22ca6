//! Matrices as text for people.

use super::SparseMatrix;
use monic_core::Ring;
use std::collections::BTreeMap;
use std::fmt;

impl<R: Ring> SparseMatrix<R> {
    pub(crate) fn text_of(&self, entry: &R::Elem) -> Result<String, fmt::Error> {
        let mut text = String::new();
        self.ring.write(entry, &mut text).map(|()| text)
    }
}

/// One line for each row, with the columns aligned to the right and a dot for zero. A matrix without rows or without
/// columns shows its shape.
impl<R: Ring> fmt::Display for SparseMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.height == 0 || self.width == 0 {
            return write!(f, "(empty {} x {} matrix)", self.height, self.width);
        }
        let mut widths = BTreeMap::new();
        for (_, column, entry) in self.triplets() {
            let width = widths.entry(column).or_insert(1);
            *width = self.text_of(entry)?.chars().count().max(*width);
        }
        for row in 0..self.height {
            let mut entries = self.row(row).iter().peekable();
            for column in 0..self.width {
                let entry = entries.next_if(|entry| entry.0 == column);
                let text = entry.map_or_else(|| Ok(".".to_owned()), |entry| self.text_of(entry.1))?;
                let padding = widths.get(&column).map_or(0, |width| width - text.chars().count());
                let gap = if column > 0 {
                    " "
                } else if row > 0 {
                    "\n"
                } else {
                    ""
                };
                write!(f, "{gap}{}{text}", " ".repeat(padding))?;
            }
        }
        Ok(())
    }
}

impl<R: Ring> fmt::Debug for SparseMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} x {} over {:?} ", self.height, self.width, self.ring)?;
        f.debug_list().entries(self.triplets()).finish()
    }
}
