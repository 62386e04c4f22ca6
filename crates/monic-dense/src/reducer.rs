//! Arithmetic modulo one monic polynomial, with what can be computed in advance. Results are trimmed.

pub use crate::composer::Composer;
use crate::slices::{self, Coefficients};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Integer, Result, Ring, TransformView};
use monic_kernels::ntt::{AnyTransform, Spectrum};

/// Up to this degree, a table of the powers of `x` reduces fastest.
const TABLE_DEGREE: usize = 24;
/// Up to this degree a [`Multiplier`] stores transforms, which take so many times the memory of its coefficients.
const MULTIPLIER_DEGREE: usize = 1 << 14;
const MULTIPLIER_GROWTH: usize = 20;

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
    view: TransformView<E>,
    full: AnyTransform,
    quotient: Spectrum,
    period: usize,
    cyclic: AnyTransform,
    negated_modulus: Spectrum,
}

impl<E> Spectra<E> {
    /// The quotient of `high * x^n` by the modulus of degree `n`, from the transform of its `len` coefficients.
    fn quotient_of(&self, high: &Spectrum, len: usize, n: usize) -> Vec<u64> {
        self.full.inverse(&[(high, &self.quotient)], n - 1..n - 1 + len)
    }
}

/// A reduced polynomial, prepared for many products at half the cost (Shoup, "A new polynomial factorization algorithm
/// and its implementation", 1995).
pub struct Multiplier<R: Ring> {
    coefficients: Coefficients<R>,
    /// Its transform, and that of the quotient of its product with `x^n`.
    spectra: Option<[Spectrum; 2]>,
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
        let view = ring.transform_view();
        let tabulate = view.as_ref().map_or(n <= TABLE_DEGREE, |view| !view.modulus.transform_pays(n));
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
                    let [full, cyclic] = [2 * n - 1, period].map(|len| view.modulus.transform(len, 3 * n));
                    let quotient = full.forward((view.words)(&quotient));
                    let negated = wrap(ring, modulus.iter().map(|c| ring.neg(c)).collect(), period);
                    let negated_modulus = cyclic.forward((view.words)(&negated));
                    Method::Spectra(Box::new(Spectra { view, full, quotient, period, cyclic, negated_modulus }))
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
                let Spectra { view, full, period, cyclic, negated_modulus, .. } = &**spectra;
                let quotient = spectra.quotient_of(&full.forward((view.words)(high)), high.len(), n);
                let multiple = cyclic.inverse(&[(&cyclic.forward(&quotient), negated_modulus)], 0..n);
                a = wrap(ring, a, *period);
                a.truncate(n);
                slices::add(ring, &mut a, &(view.elements)(multiple));
            }
        }
        a
    }

    /// The reduced product.
    pub fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Coefficients<R> {
        self.reduce(self.ring.convolve(a, b))
    }

    /// The bytes that a [`Multiplier`] takes, at most.
    pub fn multiplier_bytes(&self) -> usize {
        self.degree() * size_of::<R::Elem>() * if self.stored_spectra().is_some() { MULTIPLIER_GROWTH } else { 1 }
    }

    fn stored_spectra(&self) -> Option<&Spectra<R::Elem>> {
        match &self.method {
            Method::Spectra(spectra) if self.degree() <= MULTIPLIER_DEGREE => Some(spectra),
            _ => None,
        }
    }

    /// Prepares a reduced polynomial for [`mul_by`](Self::mul_by).
    pub fn multiplier(&self, coefficients: Coefficients<R>) -> Multiplier<R> {
        let spectra = self.stored_spectra().map(|spectra| {
            let own = spectra.full.forward((spectra.view.words)(&coefficients));
            let quotient = spectra.full.forward(&spectra.quotient_of(&own, self.degree(), self.degree()));
            [own, quotient]
        });
        Multiplier { coefficients, spectra }
    }

    /// The reduced product of a reduced polynomial with a multiplier, or with the sum of two.
    pub fn mul_by(&self, a: &[R::Elem], b: &Multiplier<R>, addend: Option<&Multiplier<R>>) -> Coefficients<R> {
        let (ring, n, terms) = (&self.ring, self.degree(), std::iter::once(b).chain(addend));
        let Some(Spectra { view, full, cyclic, negated_modulus, .. }) = self.stored_spectra() else {
            let Some(addend) = addend else { return self.mul(a, &b.coefficients) };
            let mut sum = b.coefficients.clone();
            slices::add(ring, &mut sum, &addend.coefficients);
            return self.mul(a, &sum);
        };
        let a = full.forward((view.words)(a));
        let products =
            |part: usize| terms.clone().flat_map(|term| &term.spectra).map(|both| (&a, &both[part])).collect();
        let [mut own, high]: [Vec<_>; 2] = [products(0), products(1)];
        let quotient = cyclic.forward(&full.inverse(&high, n..2 * n - 1));
        own.push((&quotient, negated_modulus));
        slices::trimmed(ring, (view.elements)(cyclic.inverse(&own, 0..n)))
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
