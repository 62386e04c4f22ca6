//! Characteristic and minimal polynomials.

use crate::elimination::rows::Rows;
use crate::rational::log_norms;
use crate::{SparseMatrix, door, krylov};
use monic_core::{Context, Error, Integer, IntegralDomain, Result, Ring, twins};
use monic_dense::DensePoly;
use monic_domains::{PrimeField64, Rational, Rationals, clear_denominators};
use monic_modular::{Image, Problem, lift_to_bound};

/// # Errors
/// [`Error::NotSquare`], [`Error::TooLarge`] if the dense matrix passes the budget, or another error of the context.
impl<R: IntegralDomain> SparseMatrix<R> {
    twins! {
        /// The determinant of `x - matrix`. It takes O(n³) steps over a field, as many for each prime over ZZ and QQ,
        /// and O(n⁴) over other rings.
        fn characteristic_polynomial, characteristic_polynomial_with(&self; context) -> DensePoly<R> {
            self.square_size()?;
            Ok(DensePoly::new(self.ring(), door::characteristic_polynomial(&self.ring().structure(), self, context)?))
        }

        /// The monic polynomial of least degree that the matrix satisfies, from the relations among the images of
        /// each unit vector. Over a domain that is not integrally closed there may be none, which is
        /// [`Error::InexactDivision`].
        fn minimal_polynomial, minimal_polynomial_with(&self; context) -> DensePoly<R> {
            let (ring, size) = (self.ring(), self.square_size()?);
            Self::reserve(size as f64, size as f64, context)?;
            let mut minimal = vec![ring.one()];
            for unit in 0..size {
                if minimal.len() > size {
                    break;
                }
                context.report("minimal polynomial: vectors", unit, Some(size))?;
                let mut rest = vec![ring.zero(); size];
                for coefficient in minimal.iter().rev() {
                    rest = self.times_vector(&rest, context)?;
                    ring.add_assign(&mut rest[unit], coefficient);
                }
                if rest.iter().any(|entry| !ring.is_zero(entry)) {
                    minimal = ring.convolve(&minimal, &self.annihilator(rest, size + 2 - minimal.len(), context)?);
                }
            }
            Ok(DensePoly::new(ring, minimal))
        }
    }

    fn times_vector(&self, vector: &[R::Elem], context: &Context) -> Result<Vec<R::Elem>> {
        let (ring, mut product) = (self.ring(), vec![self.ring().zero(); vector.len()]);
        for (index, row) in self.rows() {
            context.checkpoint()?;
            for (column, entry) in row.iter().filter(|(column, _)| !ring.is_zero(&vector[*column])) {
                ring.add_assign(&mut product[index], &ring.try_mul(entry, &vector[column], context)?);
            }
        }
        Ok(product)
    }

    /// The first relation among a vector's images, which involves at most `limit` of them.
    fn annihilator(&self, vector: Vec<R::Elem>, limit: usize, context: &Context) -> Result<Vec<R::Elem>> {
        let (ring, mut images) = (self.ring(), vec![vector]);
        loop {
            let count = limit.min(4 * images.len());
            Self::reserve(0.0, count as f64 * self.width() as f64, context)?;
            while images.len() < count {
                images.push(self.times_vector(&images[images.len() - 1], context)?);
            }
            let form = Self::from_dense(ring.clone(), &images)?.transpose().reduced_form_with(context)?;
            let degree = form.height();
            if degree < images.len() {
                let entry = |row, column| form.get(row, column).unwrap_or_else(|| ring.zero());
                let lower = (0..degree).map(|row| ring.div_exact(&ring.neg(&entry(row, degree)), &entry(row, row)));
                return lower.chain([Some(ring.one())]).collect::<Option<_>>().ok_or(Error::InexactDivision);
            }
        }
    }
}

/// The characteristic polynomial of a dense matrix over a field, from a similar matrix in Hessenberg form.
pub fn field_characteristic<F: Ring>(
    field: &F,
    mut a: Vec<F::Elem>,
    n: usize,
    context: &Context,
) -> Result<Vec<F::Elem>> {
    for next in 1..n {
        context.checkpoint()?;
        let column = next - 1;
        let Some(found) = (next..n).find(|&row| !field.is_zero(&a[row * n + column])) else { continue };
        if found != next {
            (0..n).for_each(|j| a.swap(found * n + j, next * n + j));
            (0..n).for_each(|i| a.swap(i * n + found, i * n + next));
        }
        let mut factors: Vec<_> = (next + 1..n).map(|row| a[row * n + column].clone()).collect();
        field.scale(&mut factors, &field.inverse(&a[next * n + column]).ok_or(Error::NotInvertible)?);
        let (upper, lower) = a.split_at_mut((next + 1) * n);
        for (row, factor) in lower.chunks_mut(n).zip(&factors).filter(|(_, factor)| !field.is_zero(factor)) {
            field.axpy(&mut row[next..], &field.neg(factor), &upper[next * n + next..]);
        }
        for row in a.chunks_mut(n) {
            let sum = field.dot(&row[next + 1..], &factors);
            field.add_assign(&mut row[next], &sum);
        }
    }
    // Column k holds the polynomial of the leading block of size k, which follows from those before it.
    let (mut blocks, mut below) = (vec![field.zero(); (n + 1) * (n + 1)], Vec::new());
    blocks[0] = field.one();
    for k in 0..n {
        context.checkpoint()?;
        field.scale(&mut below, &a[k * n + k.saturating_sub(1)]);
        below.push(field.int(-1));
        let mut weights = Vec::from_iter(a[k..].iter().step_by(n).take(k + 1).cloned());
        field.mul_pointwise(&mut weights, &below);
        let mut lower = field.zero();
        for (power, row) in blocks.chunks_mut(n + 1).enumerate().take(k + 2) {
            row[k + 1] = field.add(&lower, &field.dot(&row[power..k + 1], &weights[power..]));
            lower = row[k].clone();
        }
    }
    Ok(blocks.into_iter().skip(n).step_by(n + 1).collect())
}

pub fn over_rationals(matrix: &SparseMatrix<Rationals>, context: &Context) -> Result<Vec<Rational>> {
    let size = matrix.height();
    let (entries, denominator) = clear_denominators(&matrix.to_flat(context)?);
    let line = |row: &[Integer]| (0..).zip(row.iter().cloned()).filter(|entry| !entry.1.is_zero()).collect();
    let rows = Rows { lines: entries.chunks(size.max(1)).map(line).collect(), width: size };
    // A coefficient is a sum of principal minors, each below the product of its rows' lengths.
    let bound = |norms: Vec<f64>| norms.iter().map(|norm| norm + (1.0 + (-norm).exp2()).log2()).sum::<f64>();
    let bits = log_norms(&rows).map(bound).into_iter().fold(f64::MAX, f64::min);
    let coefficients = match krylov::coefficients(&rows, bits, context)? {
        Some(coefficients) => coefficients,
        None => lift_to_bound(&Hessenberg { entries, size }, &mut PrimeField64::for_images(), bits, context)?,
    };
    let fraction = |(k, c): (usize, Integer)| Rational::reduced(c, &denominator.pow((size - k) as u64));
    Ok(coefficients.into_iter().enumerate().map(fraction).collect())
}

/// The characteristic polynomial of a dense matrix of integers.
struct Hessenberg {
    entries: Vec<Integer>,
    size: usize,
}

impl Problem for Hessenberg {
    fn stage(&self) -> &'static str {
        "characteristic polynomial: primes"
    }

    fn work(&self) -> f64 {
        (self.size as f64).powi(3)
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let entries = self.entries.iter().map(|entry| field.integer(entry)).collect();
        Ok(Some(Image::new(field, field_characteristic(field, entries, self.size, context)?)))
    }
}

/// Without division, one leading block after another (Berkowitz, "On computing the determinant in small parallel time
/// using a small number of processors", 1984).
pub fn berkowitz<R: Ring>(ring: &R, a: &[R::Elem], n: usize, context: &Context) -> Result<Vec<R::Elem>> {
    let dot = |left: &[R::Elem], right: &[R::Elem]| {
        let mut pairs = left.iter().zip(right).filter(|(a, b)| !ring.is_zero(a) && !ring.is_zero(b));
        pairs.try_fold(ring.zero(), |sum, (a, b)| Ok(ring.add(&sum, &ring.try_mul(a, b, context)?)))
    };
    let mut rising = vec![ring.one()];
    for k in 0..n {
        context.report("characteristic polynomial: rows", k, Some(n))?;
        let mut column: Vec<_> = (0..k).map(|row| a[row * n + k].clone()).collect();
        let mut series = vec![ring.one(), ring.neg(&a[k * n + k])];
        for power in 1..=k {
            series.push(ring.neg(&dot(&a[k * n..], &column)?));
            if power < k {
                column = (0..k).map(|row| dot(&a[row * n..], &column)).collect::<Result<_>>()?;
            }
        }
        rising.insert(0, ring.zero());
        rising = (0..k + 2).map(|power| dot(&series, &rising[power..])).collect::<Result<_>>()?;
    }
    Ok(rising)
}
