//! Matrix products in register tiles, on packed panels (Goto and van de Geijn, "Anatomy of high-performance matrix
//! multiplication", 2008).

use super::{Halves, reduce, sets};
use crate::Modulus;

/// A panel of the right factor, this deep and wide, stays in the second-level cache.
const DEPTH: usize = 256;
const BREADTH: usize = 192;
/// Vectors across a tile.
const ACROSS: usize = 2;

/// `c += a * b` or `c -= a * b`, for matrices stored by rows.
pub struct Update<'a> {
    pub c: &'a mut [u64],
    pub a: &'a [u64],
    pub b: &'a [u64],
    pub inner: usize,
    pub subtract: bool,
}

per_isa! {
    /// For an odd modulus below 2^31.
    pub fn update(modulus: &Modulus, job: Update)
    { tiled::<_, 3>(sets::Single, modulus, job) }
    { tiled::<_, 4>(sets::Quad::new(), modulus, job) }
    { tiled::<_, 8>(sets::Octet::new(), modulus, job) }
}

#[inline(always)]
fn tiled<H: Halves, const DOWN: usize>(h: H, modulus: &Modulus, Update { c, a, b, inner, subtract }: Update) {
    let (width, span, p) = (b.len() / inner, ACROSS * H::WIDTH, modulus.value());
    let words = modulus.half_constants();
    let constants = [h.splat(words[0]), h.splat(words[1]), h.splat(words[2]), h.splat(words[3])];
    // A folded sum stays below 2^30 * p + 2^32, and this many products fit on top of it.
    let period = (((1 << 63) - (p << 30) - (1 << 34)) / (p / 2).pow(2)).min(DEPTH as u64) as usize;
    let mut buffer = vec![0; DEPTH.min(inner) * BREADTH.min(width.next_multiple_of(span)) + 8];
    let (panel, mut strip) = (crate::aligned(&mut buffer), [[0u32; DEPTH]; DOWN]);
    for (top, left) in
        (0..inner).step_by(DEPTH).flat_map(|top| (0..width).step_by(BREADTH).map(move |left| (top, left)))
    {
        let (depth, right) = (DEPTH.min(inner - top), width.min(left + BREADTH));
        for (start, tile) in (left..right).step_by(span).zip(panel.chunks_exact_mut(depth * span)) {
            for (k, to) in tile.chunks_exact_mut(span).enumerate() {
                let from = &b[(top + k) * width..][start..width];
                let mut pack = |from: &[u64]| to.iter_mut().zip(from).for_each(|(to, &x)| *to = modulus.centered(x));
                if from.len() >= span { pack(&from[..span]) } else { pack(from) }
            }
        }
        for (a, c) in a.chunks(DOWN * inner).zip(c.chunks_mut(DOWN * width)) {
            for (to, from) in strip.iter_mut().zip(a.chunks(inner)) {
                for (to, &x) in to.iter_mut().zip(&from[top..top + depth]) {
                    *to = if subtract { modulus.centered(x).wrapping_neg() } else { modulus.centered(x) } as u32;
                }
            }
            for (start, tile) in (left..right).step_by(span).zip(panel.chunks_exact(depth * span)) {
                let sums = multiply_tile(h, &strip, tile, period, constants[2]);
                for (row, sums) in c.chunks_exact_mut(width).zip(&sums) {
                    for (out, &sum) in row[start..].chunks_mut(H::WIDTH).zip(sums) {
                        if out.len() == H::WIDTH {
                            h.store(out, reduce(h, h.add(sum, h.load(out)), constants));
                        } else {
                            let mut rest = [0; 8];
                            h.store(&mut rest, reduce(h, sum, constants));
                            out.iter_mut().zip(rest).for_each(|(out, x)| *out = modulus.add(*out, x));
                        }
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn multiply_tile<H: Halves, const DOWN: usize>(
    h: H,
    strip: &[[u32; DEPTH]; DOWN],
    tile: &[u64],
    period: usize,
    radix: H::Vector,
) -> [[H::Vector; ACROSS]; DOWN] {
    let (mut sums, mut room) = ([[h.splat(0); ACROSS]; DOWN], period);
    for (k, row) in (0..DEPTH).zip(tile.chunks_exact(ACROSS * H::WIDTH)) {
        if room == 0 {
            for sum in sums.as_flattened_mut() {
                *sum = h.add(h.mul(h.high(*sum), radix), h.and(*sum, h.splat(u32::MAX.into())));
            }
            room = period;
        }
        room -= 1;
        let right = [h.load(row), h.load(&row[H::WIDTH..])];
        for (sums, left) in sums.iter_mut().zip(strip) {
            let left = h.splat_low(left[k]);
            *sums = [h.add(sums[0], h.mul(left, right[0])), h.add(sums[1], h.mul(left, right[1]))];
        }
    }
    sums
}
