//! Products of polynomials over the integers, by transforms. Coefficients of up to about 1500 bits may be reduced modulo
//! as many primes as the product needs. Else each is cut into signed digits, which makes a polynomial in two variables;
//! Kronecker substitution turns that into one transform modulo a few primes.

use crate::Integer;
use monic_kernels::ntt::{Digits, MAX_DIGIT_BITS, MAX_PRIMES, Remaindered, Wide, primes_for_bits};
use monic_kernels::{limbs, threads, tuned};

/// The fewest digits that repay a thread.
const THREAD_DIGITS: usize = 1 << 13;
/// With many primes, the cost of a coefficient at each, and the coefficients that it costs to set one up.
const PRIME_COST: usize = 20;
const PRIME_SETUP: usize = 48;

struct Cut {
    digit_bits: u64,
    /// Digits to a coefficient of the product.
    stride: usize,
    /// A bound on the entries of the convolution.
    bound_bits: u32,
    cost: usize,
}

impl Cut {
    /// The cheapest way to cut coefficients of the given sizes, of which at most `summands` products are added.
    fn choose(bits: [u64; 2], summands: usize) -> Option<Self> {
        let headroom = |digit_bits: u64| {
            let pairs = summands as u64 * bits[0].min(bits[1]).div_ceil(digit_bits);
            u64::from(pairs.next_power_of_two().ilog2())
        };
        let with = |digit_bits: u64| {
            let stride = (bits[0].div_ceil(digit_bits) + bits[1].div_ceil(digit_bits) - 1) as usize;
            let bound_bits = (bits[0].min(digit_bits) + bits[1].min(digit_bits) + headroom(digit_bits)) as u32;
            let primes = primes_for_bits(bound_bits + 1);
            // Remaindering grows with the square of the number of primes; cutting and joining, with the digits.
            (primes <= 6).then_some(Self {
                digit_bits,
                stride,
                bound_bits,
                cost: stride * (primes * (primes + 22) + 16),
            })
        };
        let widest = u64::from(MAX_DIGIT_BITS);
        let filling = |primes: u64| ((50 * primes - 2 - headroom(16 * primes)) / 2).min(widest);
        (2..=6).map(filling).chain([widest]).filter_map(with).min_by_key(|cut| cut.cost)
    }

    fn digits(&self, coefficients: &[Integer], bits: u64) -> Digits {
        let (count, mask) = (bits.div_ceil(self.digit_bits) as usize, (1 << self.digit_bits) - 1);
        let mut digits =
            Digits::zeros((coefficients.len() - 1) * self.stride + count, bits.min(self.digit_bits) as u32);
        for (i, coefficient) in coefficients.iter().enumerate() {
            if let (1, Some(value)) = (count, coefficient.inline()) {
                digits.set(i * self.stride, value);
                continue;
            }
            for j in 0..coefficient.bits().div_ceil(self.digit_bits) {
                let digit = (coefficient.window(j * self.digit_bits) & mask) as i128;
                digits.set(i * self.stride + j as usize, if coefficient.is_negative() { -digit } else { digit });
            }
        }
        digits
    }

    /// The coefficients from `first` on.
    fn join(&self, convolution: &Remaindered, first: usize, out: &mut [Integer]) {
        // Limbs of the coefficient under way. Above `top` they are stale, and stand for the sign of the limb below.
        let mut sum = vec![0u64; (self.stride as u64 * self.digit_bits / 64) as usize + 8];
        let (mut digit, mut top, mut done) = (0, 0, 0);
        convolution.read(first * self.stride..(first + out.len()) * self.stride, |value| {
            if self.stride == 1 {
                (out[done], done) = (Integer::from_signed_limbs(value), done + 1);
                return;
            }
            let offset = digit as u64 * self.digit_bits;
            let (first, mut shifted) = ((offset / 64) as usize, [sign_of(value); 7]);
            let shifted = &mut shifted[..value.len() + 2];
            shifted[..value.len()].copy_from_slice(value);
            limbs::shift_left(shifted, (offset % 64) as u32);
            let (sign, end) = (sign_of(&sum[..top]), first + shifted.len());
            sum[top..end].fill(sign);
            limbs::add(&mut sum[first..end], shifted);
            (digit, top) = (digit + 1, end);
            if digit == self.stride {
                out[done] = Integer::from_signed_limbs(&sum[..top]);
                (digit, top, done) = (0, 0, done + 1);
            }
        });
    }
}

/// The product of two polynomials given by their coefficients, by transforms on up to `threads` threads.
pub fn convolve(a: &[Integer], b: &[Integer], threads: usize) -> Vec<Integer> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let bits = [a, b].map(|operand| operand.iter().map(Integer::bits).fold(1, u64::max));
    let cut = Cut::choose(bits, a.len().min(b.len())).expect("narrow digits always fit");
    let len = a.len() + b.len() - 1;
    let threads = threads.min(len * cut.stride / THREAD_DIGITS).max(1);
    let bound_bits = bits[0] + bits[1] + u64::from(a.len().min(b.len()).next_power_of_two().ilog2());
    let mut product = vec![Integer::ZERO; len];
    let parts = product.chunks_mut(len.div_ceil(threads)).zip((0..).step_by(len.div_ceil(threads)));
    if cut.stride > 1 && many_primes_cost(bound_bits, len).is_some_and(|cost| cost < cut.cost * len) {
        let (left, right) = prepare([a, b], bits, threads, wide);
        let convolution = Remaindered::wide_convolution(&left, right.as_ref(), bound_bits as u32, threads);
        threads::each(threads, parts, |(out, first)| {
            let (range, mut slots) = (first..first + out.len(), out.iter_mut());
            convolution.read(range, |limbs| {
                slots.next().into_iter().for_each(|slot| *slot = Integer::from_signed_limbs(limbs))
            });
        });
    } else {
        let (left, right) = prepare([a, b], bits, threads, |operand, bits| cut.digits(operand, bits));
        let convolution = Remaindered::convolution(&left, right.as_ref(), cut.bound_bits, threads);
        threads::each(threads, parts, |(out, first)| cut.join(&convolution, first, out));
    }
    product
}

fn wide(numbers: &[Integer], bits: u64) -> Wide {
    Wide::new(bits as usize, numbers.iter().map(|number| (number.is_negative(), number.magnitude())))
}

/// In the units of a [`Cut`], for all `len` coefficients; `None` if the primes do not suffice.
fn many_primes_cost(bound_bits: u64, len: usize) -> Option<usize> {
    let primes = primes_for_bits(u32::try_from(bound_bits + 1).ok()?);
    (primes <= MAX_PRIMES).then(|| (len + tuned!(PRIME_SETUP)) * primes * (tuned!(PRIME_COST) + primes / 2))
}

/// Both operands in another form, or one for a square.
fn prepare<T: Send>(
    operands: [&[Integer]; 2],
    bits: [u64; 2],
    threads: usize,
    convert: impl Fn(&[Integer], u64) -> T + Sync,
) -> (T, Option<T>) {
    let (mut forms, count) = ([None, None], if std::ptr::eq(operands[0], operands[1]) { 1 } else { 2 });
    let tasks = forms.iter_mut().zip(operands).zip(bits).take(count);
    threads::each(threads.min(count), tasks, |((form, operand), bits)| *form = Some(convert(operand, bits)));
    let [left, right] = forms;
    (left.expect("the first operand is converted"), right)
}

#[inline]
fn sign_of(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64)
}

/// Some coefficients of the schoolbook product of polynomials whose coefficients are not negative and have at most
/// `width` limbs. Limbs of one weight lie side by side, so that each sum carries only at its end.
pub fn convolve_naturals(a: &[Integer], b: &[Integer], width: usize, range: std::ops::Range<usize>) -> Vec<Integer> {
    let mut planes = vec![0; (a.len() + b.len() + 2) * width + 2];
    let (left, others) = planes.split_at_mut(a.len() * width);
    let (right, sum) = others.split_at_mut(b.len() * width);
    for (planes, list, is_reversed) in [(&mut *left, a, false), (&mut *right, b, true)] {
        for (i, coefficient) in list.iter().enumerate() {
            let column = planes[if is_reversed { list.len() - 1 - i } else { i }..].iter_mut().step_by(list.len());
            column.zip(coefficient.magnitude().iter()).for_each(|(to, &limb)| *to = limb);
        }
    }
    let coefficient = |k: usize| {
        let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        if first >= end {
            return Integer::ZERO;
        }
        let (mut low, start) = (0u128, b.len() - 1 + first - k);
        for (weight, limb) in sum.iter_mut().enumerate() {
            let mut top = 0u64;
            for i in (weight + 1).saturating_sub(width)..width.min(weight + 1) {
                for (&x, &y) in left[i * a.len()..][first..end].iter().zip(&right[(weight - i) * b.len() + start..]) {
                    let (more, carried) = low.overflowing_add(u128::from(x) * u128::from(y));
                    (low, top) = (more, top + u64::from(carried));
                }
            }
            (*limb, low) = (low as u64, low >> 64 | u128::from(top) << 64);
        }
        Integer::from_limbs(false, sum)
    };
    range.map(coefficient).collect()
}
