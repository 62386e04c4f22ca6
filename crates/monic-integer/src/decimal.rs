//! Decimal text, by divide and conquer on powers of ten.

use crate::integer::Scratch;
use crate::{Divisor, Integer};
use monic_kernels::limbs;
use std::fmt;
use std::str::FromStr;

const WORD_DIGITS: usize = 19;
const WORD_BASE: u64 = 10u64.pow(WORD_DIGITS as u32);
const WORDS_PER_PASS: usize = 3;
/// Numbers of up to this many digits are converted a word at a time.
const BLOCK_DIGITS: usize = 24 * WORD_DIGITS;

/// Text is not a decimal integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected decimal digits after an optional sign")]
#[non_exhaustive]
pub struct ParseIntegerError;

/// `10^(BLOCK_DIGITS * 2^k)`, while that has fewer digits than `digits`.
fn block_powers(digits: usize) -> Vec<Integer> {
    static FIRST: std::sync::LazyLock<Integer> =
        std::sync::LazyLock::new(|| Integer::from(10).pow(BLOCK_DIGITS as u64));
    let mut powers: Vec<Integer> = Vec::new();
    while BLOCK_DIGITS << powers.len() < digits {
        powers.push(powers.last().map_or_else(|| FIRST.clone(), |last| last * last));
    }
    powers
}

fn word_value(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))
}

fn read(digits: &[u8], powers: &[Integer]) -> Integer {
    let Some((power, smaller)) = powers.split_last() else {
        let mut limbs = Scratch::new();
        for word in digits.rchunks(WORD_DIGITS).rev() {
            let carry = limbs::mul_word_add(&mut limbs, WORD_BASE, word_value(word));
            limbs.push(carry);
        }
        return Integer::from_limbs(false, &limbs);
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(BLOCK_DIGITS << smaller.len()));
    let low = read(low, smaller);
    if high.is_empty() { low } else { read(high, smaller) * power + low }
}

fn write_word(mut word: u64, digits: &mut [u8]) {
    let (first, pairs) = digits.as_rchunks_mut::<2>();
    for pair in pairs.iter_mut().rev() {
        let low = (word % 100) as u8;
        (*pair, word) = ([b'0' + low / 10, b'0' + low % 10], word / 100);
    }
    first.fill(b'0' + word as u8);
}

/// Fills `digits`, which holds zeros, from its end.
fn write(value: &Integer, digits: &mut [u8], powers: &[Divisor]) {
    let Some((power, smaller)) = powers.split_last() else {
        let mut limbs = Scratch::from_slice(&value.magnitude());
        for digits in digits.rchunks_mut(WORDS_PER_PASS * WORD_DIGITS) {
            let len = limbs::trimmed(&limbs).len();
            if len == 0 {
                break;
            }
            let words = limbs::div_word_repeatedly::<WORDS_PER_PASS>(&mut limbs[..len], WORD_BASE);
            digits.rchunks_mut(WORD_DIGITS).zip(words).for_each(|(digits, word)| write_word(word, digits));
        }
        return;
    };
    let (high, low) = digits.split_at_mut(digits.len().saturating_sub(BLOCK_DIGITS << smaller.len()));
    let (quotient, rest) = power.div_rem(value);
    write(&rest, low, smaller);
    if !quotient.is_zero() {
        write(&quotient, high, smaller);
    }
}

impl FromStr for Integer {
    type Err = ParseIntegerError;

    fn from_str(text: &str) -> Result<Self, ParseIntegerError> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(ParseIntegerError);
        }
        let size = match digits.len() {
            ..=WORD_DIGITS => word_value(digits).into(),
            len => read(digits, &block_powers(len)),
        };
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.inline() {
            return value.fmt(f);
        }
        let mut digits = vec![b'0'; (self.bits() as f64 * std::f64::consts::LOG10_2) as usize + 2];
        let prepare = |power: Integer| Divisor::new(power.clone(), self.bits().min(2 * power.bits()));
        let powers: Vec<Divisor> = block_powers(digits.len()).into_iter().map(prepare).collect();
        write(self, &mut digits, &powers);
        let text = str::from_utf8(&digits).map_err(|_| fmt::Error)?;
        f.pad_integral(!self.is_negative(), "", text.trim_start_matches('0'))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
