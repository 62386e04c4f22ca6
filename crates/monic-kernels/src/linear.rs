//! The usual step of Euclid's algorithm in one pass: a multiple of one polynomial, plus another times a linear one.

use crate::Modulus;
use crate::halves::{Halves, reduce, sets::Single};
use crate::lanes::{Fixed, Isa};

/// Shorter slices do not repay the set-up.
const MIN_LENGTH: usize = 6;

impl Modulus {
    /// `y = scale * y + (low + high * t) * x` for polynomials in `t`, up to the end of `y`.
    ///
    /// # Panics
    /// If `y` is longer than that product.
    #[doc(hidden)]
    pub fn add_linear_multiple(&self, y: &mut [u64], weights: [u64; 3], x: &[u64]) {
        debug_assert!(self.are_residues(&weights));
        self.add_linear_multiple_on(Isa::best(), y, weights, x);
    }

    pub(crate) fn add_linear_multiple_on(&self, isa: Isa, y: &mut [u64], weights: [u64; 3], x: &[u64]) {
        let one =
            |y: &mut u64, here: u64, below: u64| *y = self.sum_of_products(weights.iter().zip(&[*y, here, below]));
        let len = y.len().min(x.len());
        if len < y.len() {
            assert!(y.len() == len + 1, "the sum is too long");
            one(&mut y[len], 0, x.last().copied().unwrap_or(0));
        }
        let Some((first, y)) = y[..len].split_first_mut() else { return };
        one(first, x[0], 0);
        let (x, is_long, is_odd) = (&x[..len], len >= MIN_LENGTH, self.value() % 2 == 1);
        if is_long && is_odd && self.fits_halves() {
            in_halves(isa, self, y, weights, x);
        } else if is_long && self.fits_lanes() {
            in_lanes(isa, self, y, weights.map(|weight| self.fixed(weight)), x);
        } else if is_long && is_odd && self.value() >> 62 == 0 {
            in_words(*self, y, weights, x);
        } else {
            y.iter_mut().zip(x.windows(2)).for_each(|(y, x)| one(y, x[1], x[0]));
        }
    }
}

on_halves! {
    fn in_halves<H>(h, modulus: &Modulus, y: &mut [u64], weights: [u64; 3], x: &[u64]) {
        let (constants, weights) = (modulus.half_constants(), weights.map(|weight| modulus.centered(weight)));
        let whole = y.len() / H::WIDTH * H::WIDTH;
        halves_run(h, constants, &mut y[..whole], weights, x);
        halves_run(Single, constants, &mut y[whole..], weights, &x[whole..]);
    }
}

#[inline(always)]
fn halves_run<H: Halves>(h: H, constants: [u64; 4], y: &mut [u64], [scale, low, high]: [u64; 3], x: &[u64]) {
    let constants = [h.splat(constants[0]), h.splat(constants[1]), h.splat(constants[2]), h.splat(constants[3])];
    let (scale, low, high) = (h.splat(scale), h.splat(low), h.splat(high));
    for ((y, below), here) in
        y.chunks_exact_mut(H::WIDTH).zip(x.chunks_exact(H::WIDTH)).zip(x[1..].chunks_exact(H::WIDTH))
    {
        let sum = h.add(h.add(h.mul(h.load(here), low), h.mul(h.load(below), high)), h.mul(h.load(y), scale));
        h.store(y, reduce(h, sum, constants));
    }
}

lane_kernel! {
    fn in_lanes<L>(lanes, y: &mut [u64], weights: [Fixed; 3], x: &[u64]) {
        let (scale, low, high) = (lanes.broadcast(weights[0]), lanes.broadcast(weights[1]), lanes.broadcast(weights[2]));
        let (below, here) = (&x[..y.len()], &x[1..][..y.len()]);
        for_lanes!(L, at in y.len() => {
            let sum = lanes.add_tight(
                lanes.mul_fixed(lanes.read(&here[at.clone()]), low),
                lanes.mul_fixed(lanes.read(&below[at.clone()]), high),
            );
            if weights[0].value == 1 {
                lanes.add_to(&mut y[at], sum);
            } else {
                let scaled = lanes.mul_fixed(lanes.read(&y[at.clone()]), scale);
                lanes.write(&mut y[at], lanes.add_tight(sum, scaled));
            }
        });
    }
}

fn in_words(modulus: Modulus, y: &mut [u64], weights: [u64; 3], x: &[u64]) {
    let ([scale, low, high], reduce) = modulus.montgomery(weights);
    let (wide, places) = (|a: u64, b: u64| u128::from(a) * u128::from(b), y.iter_mut().zip(x.windows(2)));
    if weights[0] == 1 {
        places.for_each(|(y, x)| *y = modulus.add(*y, reduce(wide(low, x[1]) + wide(high, x[0]))));
    } else {
        places.for_each(|(y, x)| *y = reduce(wide(scale, *y) + wide(low, x[1]) + wide(high, x[0])));
    }
}
