//! Arithmetic modulo one monic polynomial, with what can be computed in advance. Results are trimmed.

use crate::slices::{self, Coefficients};
use monic_core::{Context, Integer, Result, Ring, WordView};
use monic_kernels::ntt::{Spectrum, Transform};

/// Up to this degree, a table of the powers of `x` reduces fastest.
const TABLE_DEGREE: usize = 24;

/// A monic modulus of degree `n >= 1`.
pub struct Reducer<R: Ring> {
    ring: R,
    modulus: Coefficients<R>,
    method: Method<R>,
}

enum Method<R: Ring> {
    /// Row `i` holds `x^(n + i)`, reduced.
    Table(Coefficients<R>),
    /// Barrett's method, with the quotient of `x^(2n - 1)` by the modulus.
    Quotient(Coefficients<R>),
    Spectra(Box<Spectra<R::Elem>>),
}

/// Barrett's method on stored transforms. The last product is known but for `n` coefficients, so it may wrap around.
struct Spectra<E> {
    view: WordView<E>,
    full: Transform,
    quotient: Spectrum,
    period: usize,
    cyclic: Transform,
    modulus: Spectrum,
}

/// Reduces modulo `x^period - 1`.
fn wrap<R: Ring>(ring: &R, mut a: Coefficients<R>, period: usize) -> Coefficients<R> {
    if a.len() > period {
        let (low, high) = a.split_at_mut(period);
        ring.axpy(low, &ring.one(), high);
        a.truncate(period);
    }
    a
}

impl<R: Ring> Reducer<R> {
    /// Prepares a monic modulus that is not constant.
    pub fn new(ring: &R, modulus: Coefficients<R>) -> Self {
        let n = modulus.len() - 1;
        let view = ring.word_view();
        let tabulate = view.as_ref().map_or(n <= TABLE_DEGREE, |view| !Transform::pays(&view.modulus, n));
        let method = if tabulate {
            let mut table: Vec<_> = modulus[..n].iter().map(|c| ring.neg(c)).collect();
            for start in (1..n).map(|row| row * n) {
                table.push(ring.zero());
                table.extend_from_within(start - n..start - 1);
                let (done, row) = table.split_at_mut(start);
                ring.axpy(row, &done[start - 1], &done[..n]);
            }
            Method::Table(table)
        } else {
            let mut quotient = slices::series_inverse(ring, &slices::reversed(&modulus, n), &ring.one(), n);
            quotient.reverse();
            match view {
                None => Method::Quotient(quotient),
                Some(view) => {
                    let period = n.next_power_of_two().max(64);
                    let [full, cyclic] = [2 * n - 1, period].map(|len| Transform::new(&view.modulus, len, 2 * n));
                    let quotient = full.forward((view.words)(&quotient));
                    let modulus = cyclic.forward((view.words)(&wrap(ring, modulus.clone(), period)));
                    Method::Spectra(Box::new(Spectra { view, full, quotient, period, cyclic, modulus }))
                }
            }
        };
        Self { ring: ring.clone(), modulus, method }
    }

    /// The coefficient ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The modulus.
    pub fn modulus(&self) -> &[R::Elem] {
        &self.modulus
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The remainder of any polynomial.
    pub fn reduce(&self, mut a: Coefficients<R>) -> Coefficients<R> {
        let (ring, n) = (&self.ring, self.degree());
        while a.len() > 2 * n {
            let top = a.split_off(a.len() - 2 * n);
            a.extend(self.reduce(top));
        }
        let Some(high) = a.get(n..).filter(|high| !high.is_empty()) else { return slices::trimmed(ring, a) };
        match &self.method {
            Method::Table(table) => {
                let folded = ring.mat_mul(high, &table[..high.len() * n], high.len());
                a.truncate(n);
                slices::add(ring, &mut a, &folded);
            }
            Method::Quotient(quotient) => {
                let multiple = slices::mul_low(ring, &ring.convolve(high, quotient)[n - 1..], &self.modulus, n);
                a.truncate(n);
                slices::sub(ring, &mut a, &multiple);
            }
            Method::Spectra(spectra) => {
                let Spectra { view, full, quotient, period, cyclic, modulus } = &**spectra;
                let estimate = full.inverse(&[(&full.forward((view.words)(high)), quotient)], n - 1..a.len() - 1);
                let multiple = cyclic.inverse(&[(&cyclic.forward(&estimate), modulus)], 0..n);
                a = wrap(ring, a, *period);
                a.truncate(n);
                ring.axpy(&mut a, &ring.int(-1), &(view.elements)(multiple));
                slices::trim(ring, &mut a);
            }
        }
        a
    }

    /// The reduced product.
    pub fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Coefficients<R> {
        self.reduce(self.ring.convolve(a, b))
    }

    /// A reduced power. Multiplying by a short base, such as `x`, costs next to nothing.
    pub fn pow(&self, base: &[R::Elem], exponent: &Integer, context: &Context) -> Result<Coefficients<R>> {
        let (ring, mut power) = (&self.ring, vec![self.ring.one()]);
        let is_variable = matches!(base, [low, high] if ring.is_zero(low) && ring.is_one(high));
        for bit in (0..exponent.bits()).rev() {
            context.checkpoint()?;
            power = ring.convolve(&power, &power);
            if exponent.bit(bit) && is_variable {
                power.splice(..0, (!power.is_empty()).then(|| ring.zero()));
            } else if exponent.bit(bit) {
                power = ring.convolve(&if base.len() <= 2 { power } else { self.reduce(power) }, base);
            }
            power = self.reduce(power);
        }
        Ok(power)
    }
}

/// Composition with one polynomial modulo another (Brent and Kung, "Fast algorithms for manipulating formal power
/// series", 1978): a matrix product on the baby powers, then a sum of products with the giant ones.
pub struct Composer<'a, R: Ring> {
    reducer: &'a Reducer<R>,
    /// The first `step` powers, one to a row of `n` entries.
    babies: Coefficients<R>,
    step: usize,
    giants: Vec<Coefficients<R>>,
    giant_spectra: Option<(Transform, Vec<Spectrum>)>,
}

impl<'a, R: Ring> Composer<'a, R> {
    /// Prepares the reduced polynomial `inner` for about `uses` compositions.
    pub fn new(reducer: &'a Reducer<R>, inner: &[R::Elem], uses: usize, context: &Context) -> Result<Self> {
        let (ring, n) = (&reducer.ring, reducer.degree());
        // A giant power costs one product to make, and about a fifth of one at each use.
        let step = (n * (5 + uses) / 5).isqrt().min(4 * n.isqrt()).clamp(1, n);
        context.reserve((n * (step + 8 * n / step)) as f64 * size_of::<R::Elem>() as f64)?;
        let (mut babies, mut power) = (Vec::with_capacity(step * n), vec![ring.one()]);
        for row in 1..=step {
            context.checkpoint()?;
            babies.extend_from_slice(&power);
            babies.resize(row * n, ring.zero());
            power = reducer.mul(&power, inner);
        }
        let mut giants = vec![power];
        while (giants.len() + 1) * step < n {
            context.checkpoint()?;
            giants.push(reducer.mul(&giants[giants.len() - 1], &giants[0]));
        }
        let giant_spectra = ring.word_view().filter(|view| Transform::pays(&view.modulus, 2 * n)).map(|view| {
            let transform = Transform::new(&view.modulus, 2 * n - 1, n * giants.len());
            let spectra = giants.iter().map(|giant| transform.forward((view.words)(giant))).collect();
            (transform, spectra)
        });
        Ok(Self { reducer, babies, step, giants, giant_spectra })
    }

    /// `outer(inner)`, for a reduced `outer`.
    pub fn apply(&self, outer: &[R::Elem]) -> Coefficients<R> {
        let (ring, n) = (&self.reducer.ring, self.reducer.degree());
        let mut padded = outer.to_vec();
        padded.resize(outer.len().max(1).next_multiple_of(self.step), ring.zero());
        let rows = ring.mat_mul(&padded, &self.babies, self.step);
        let (mut sum, others) = (rows[..n].to_vec(), rows[n..].chunks(n));
        if let Some(((transform, spectra), view)) = self.giant_spectra.as_ref().zip(ring.word_view()) {
            let rows: Vec<_> = others.map(|row| transform.forward((view.words)(row))).collect();
            let products: Vec<_> = rows.iter().zip(spectra).collect();
            slices::add(ring, &mut sum, &(view.elements)(transform.inverse(&products, 0..2 * n - 1)));
        } else {
            others.zip(&self.giants).for_each(|(row, giant)| slices::add(ring, &mut sum, &ring.convolve(row, giant)));
        }
        self.reducer.reduce(sum)
    }
}
