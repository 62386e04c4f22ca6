//! The Euclidean algorithm over a field, on trimmed lists of coefficients.
//!
//! Long operands go through the half-gcd recursion (Thull and Yap, "A unified approach to HGCD algorithms", 1990), at
//! the cost of `log n` products. Short ones over words avoid inversions by pseudo-division.

use crate::slices::{self, Coefficients};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Error, Result, Ring};
use monic_kernels::tuned;

/// Degrees to drop from which the recursion pays: at the top, where plain steps track no matrix, and inside.
const HALF_GCD_TOP: usize = 700;
const HALF_GCD_INSIDE: usize = 140;
/// Both thresholds are this much lower for elements that are not words.
const COSTLY_ELEMENT_RATIO: usize = 8;
/// Up to this length, scaling a vector of words is cheaper than an inversion.
const INVERSION_FREE_LENGTH: usize = 128;

type Column<R> = [Coefficients<R>; 2];

/// Runs the remainder sequence on column 0, and applies the same row operations to the other columns.
struct Sequence<'a, R: Ring> {
    field: &'a R,
    context: &'a Context,
    /// The degree and the leading coefficient of each quotient.
    quotients: Vec<(usize, R::Elem)>,
}

impl<'a, R: Ring> Sequence<'a, R> {
    fn new(field: &'a R, context: &'a Context) -> Self {
        Self { field, context, quotients: Vec::new() }
    }

    fn step(&mut self, columns: &mut [Column<R>]) -> Result<()> {
        let [a, b] = &mut columns[0];
        let quotient = slices::divide(self.field, a, b)?;
        for [x, y] in &mut columns[1..] {
            if quotient.len() > 4 || slices::reduces_sums_once(self.field) {
                slices::sub(self.field, x, &self.field.convolve(&quotient, y));
                continue;
            }
            x.resize(x.len().max(y.len() + quotient.len()), self.field.zero());
            let field = self.field;
            if let (Some(view), [low, high]) = (field.word_view(), &quotient[..]) {
                slices::add_linear_multiple(
                    &view,
                    &mut x[..=y.len()],
                    [field.one(), field.neg(low), field.neg(high)],
                    y,
                );
            } else {
                quotient.iter().enumerate().for_each(|(i, q)| field.axpy(&mut x[i..], &field.neg(q), y));
            }
            slices::trim(self.field, x);
        }
        columns.iter_mut().for_each(|column| column.swap(0, 1));
        self.quotients.extend(quotient.last().map(|lead| (quotient.len() - 1, lead.clone())));
        Ok(())
    }

    /// Runs until the second remainder has at most `target` coefficients.
    fn run(&mut self, columns: &mut [Column<R>], target: usize) -> Result<()> {
        let threshold = if columns.len() == 1 { tuned!(HALF_GCD_TOP) } else { tuned!(HALF_GCD_INSIDE) };
        let threshold = if self.field.word_view().is_some() { threshold } else { threshold / COSTLY_ELEMENT_RATIO };
        while columns[0][1].len() > target {
            let [a, b] = &columns[0];
            let degree = a.len().saturating_sub(1);
            let wanted = (degree + 1).saturating_sub(target);
            let drop = if wanted <= degree * 2 / 5 { wanted } else { wanted.min(degree / 2).div_ceil(2) };
            let drop = if target == 0 { degree / 2 } else { drop };
            if b.len() >= a.len() || 2 * drop < threshold || a.len() - b.len() >= drop {
                self.step(columns)?;
                if self.quotients.len().is_multiple_of(64) {
                    self.context.checkpoint()?;
                }
                continue;
            }
            // Quotients whose degrees add up to less than `drop` depend on the top `2 * drop - 1` coefficients only.
            let shift = degree + 2 - 2 * drop;
            let one = || vec![self.field.one()];
            let mut top = [[a[shift..].to_vec(), b[shift..].to_vec()], [one(), Vec::new()], [Vec::new(), one()]];
            self.run(&mut top, drop - 1)?;
            columns[0].iter_mut().for_each(|low| low.truncate(shift));
            let [reduced, matrix @ ..] = top;
            self.apply(&matrix, columns);
            for (low, high) in columns[0].iter_mut().zip(reduced) {
                low.resize(low.len().max(shift + high.len()), self.field.zero());
                low[shift..].iter_mut().zip(&high).for_each(|(low, high)| self.field.add_assign(low, high));
                slices::trim(self.field, low);
            }
        }
        Ok(())
    }

    /// Multiplies each column from the left by a matrix given by its columns.
    fn apply(&self, matrix: &[Column<R>; 2], columns: &mut [Column<R>]) {
        let longest = |column: &Column<R>| column[0].len().max(column[1].len());
        let (field, size) = (self.field, longest(&matrix[0]).max(longest(&matrix[1])));
        let view = field.transform_view();
        let pays = |column: &Column<R>| {
            view.as_ref().is_some_and(|view| view.modulus.transform_pays(2 * size.min(longest(column))))
        };
        let (long, short): (Vec<_>, Vec<_>) = columns.iter_mut().partition(|column| pays(column));
        for column in short {
            *column = [0, 1].map(|row| {
                let mut sum = field.convolve(&matrix[0][row], &column[0]);
                slices::add(field, &mut sum, &field.convolve(&matrix[1][row], &column[1]));
                sum
            });
        }
        let Some((view, widest)) = view.as_ref().zip(long.iter().map(|column| longest(column)).max()) else { return };
        let transform = view.modulus.transform(size + widest - 1, 2 * size);
        let forward = |column: &Column<R>| column.each_ref().map(|entry| transform.forward((view.words)(entry)));
        let spectra = matrix.each_ref().map(forward);
        for column in long {
            let ([x, y], len) = (forward(column), size + longest(column) - 1);
            let entry = |row: usize| transform.inverse(&[(&spectra[0][row], &x), (&spectra[1][row], &y)], 0..len);
            *column = [0, 1].map(|row| slices::trimmed(field, (view.elements)(entry(row))));
        }
    }
}

fn avoids_inversions<R: Ring>(field: &R, a: &[R::Elem], b: &[R::Elem]) -> bool {
    a.len() <= INVERSION_FREE_LENGTH && a.len() <= b.len() + 3 && field.word_view().is_some()
}

/// The monic gcd.
pub fn gcd<R: Ring>(field: &R, a: Coefficients<R>, b: Coefficients<R>, context: &Context) -> Result<Coefficients<R>> {
    let (mut sequence, mut columns) = (Sequence::new(field, context), [[a, b]]);
    if columns[0][1].len() > HALF_GCD_TOP / COSTLY_ELEMENT_RATIO {
        let finish = if columns[0][1].len() > 2 * tuned!(HALF_GCD_TOP) { 0 } else { INVERSION_FREE_LENGTH };
        sequence.run(&mut columns, if field.word_view().is_some() { finish } else { 0 })?;
    }
    let [[mut a, mut b]] = columns;
    while !b.is_empty() {
        if avoids_inversions(field, &a, &b) {
            slices::pseudo_divide(field, &mut a, &b, drop);
        } else {
            slices::divide(field, &mut a, &b)?;
        }
        (a, b) = (b, a);
    }
    Ok(slices::monic(field, a))
}

/// The monic gcd `g`, and `s` with `s * a == g` modulo `b`.
fn gcd_and_cofactor<R: Ring>(field: &R, a: &[R::Elem], b: &[R::Elem], context: &Context) -> Result<Column<R>> {
    let mut columns = [[a.to_vec(), b.to_vec()], [vec![field.one()], Vec::new()]];
    Sequence::new(field, context).run(&mut columns, 0)?;
    let [[gcd, _], [mut cofactor, _]] = columns;
    if let Some(lead) = gcd.last() {
        field.scale(&mut cofactor, &field.inverse(lead).ok_or(Error::NotInvertible)?);
    }
    Ok([slices::monic(field, gcd), cofactor])
}

/// The monic gcd `g`, and the least `s` and `t` with `g == s * a + t * b`.
pub fn extended_gcd<R: Ring>(
    field: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    context: &Context,
) -> Result<[Coefficients<R>; 3]> {
    let [gcd, s] = gcd_and_cofactor(field, a, b, context)?;
    let mut rest = gcd.clone();
    slices::sub(field, &mut rest, &field.convolve(&s, a));
    let t = if b.is_empty() { Vec::new() } else { slices::quotient(field, &rest, b)? };
    Ok([gcd, s, t])
}

/// The inverse of `a` modulo `modulus`; [`Error::NotInvertible`] if there is none.
pub fn inverse_mod<R: Ring>(
    field: &R,
    a: &[R::Elem],
    modulus: &[R::Elem],
    context: &Context,
) -> Result<Coefficients<R>> {
    let [gcd, inverse] = gcd_and_cofactor(field, a, modulus, context)?;
    if gcd.len() == 1 { Ok(inverse) } else { Err(Error::NotInvertible) }
}

/// The first cofactor of `b` whose remainder has at most `target` coefficients, for Padé approximation.
pub fn partial_cofactor<R: Ring>(
    field: &R,
    a: Coefficients<R>,
    b: Coefficients<R>,
    target: usize,
    context: &Context,
) -> Result<Column<R>> {
    let mut columns = [[a, b], [Vec::new(), vec![field.one()]]];
    Sequence::new(field, context).run(&mut columns, target)?;
    Ok(columns.map(|[_, second]| second))
}

/// The monic polynomial of the shortest recurrence of a sequence, given last term first. The sequence must have one of
/// at most half its length.
pub fn recurrence<R: Ring>(field: &R, sequence: Coefficients<R>, context: &Context) -> Result<Coefficients<R>> {
    let (len, mut power) = (sequence.len(), vec![field.zero(); sequence.len()]);
    power.push(field.one());
    let [_, found] = partial_cofactor(field, power, slices::trimmed(field, sequence), len / 2, context)?;
    Ok(slices::monic(field, found))
}

/// The resultant as a numerator and a denominator; zero if an operand is.
pub fn resultant<R: Ring>(
    field: &R,
    mut a: Coefficients<R>,
    mut b: Coefficients<R>,
    context: &Context,
) -> Result<[R::Elem; 2]> {
    let (mut top, mut bottom) = (field.one(), field.one());
    // res(a, b) = (-1)^(deg a * deg b) * lc(b)^(deg a - deg r) * res(b, r), for the remainder r.
    let mut account = |lead: &R::Elem, [m, n, k]: [usize; 3]| {
        let power = field.pow(lead, (m - k) as u64);
        field.mul_assign(&mut top, &if m % 2 == 1 && n % 2 == 1 { field.neg(&power) } else { power });
    };
    while let (Some(m), Some(n @ 1..)) = (a.len().checked_sub(1), b.len().checked_sub(1)) {
        if m < n || avoids_inversions(field, &a, &b) {
            slices::pseudo_divide(field, &mut a, &b, drop);
            field.mul_assign(&mut bottom, &field.pow(&b[n], ((m + 1).saturating_sub(n) * n) as u64));
            account(&b[n], [m, n, a.len().saturating_sub(1)]);
            (a, b) = (b, a);
            continue;
        }
        // The quotients tell the degrees and leading coefficients of the remainders that were never formed.
        let (mut lead, mut m, mut sequence) = (a[m].clone(), m, Sequence::new(field, context));
        let mut columns = [[a, b]];
        sequence.run(&mut columns, if n > HALF_GCD_TOP { 1 } else { n })?;
        [[a, b]] = columns;
        for (i, (gap, ratio)) in sequence.quotients.iter().enumerate() {
            lead = field.mul(&lead, &field.inverse(ratio).ok_or(Error::NotInvertible)?);
            let next = sequence.quotients.get(i + 1).map_or(b.len().saturating_sub(1), |(next, _)| m - gap - next);
            account(&lead, [m, m - gap, next]);
            m -= gap;
        }
    }
    match (a.len().checked_sub(1), b.first()) {
        (Some(m), Some(constant)) => Ok([field.mul(&top, &field.pow(constant, m as u64)), bottom]),
        _ => Ok([field.zero(), bottom]),
    }
}
