//! Decimals whose every digit is right.

use crate::numbers::Ball;
use monic_core::{Context, Error, Integer, Result};
use monic_domains::Rational;

/// A number that lies this many bits closer to the middle of two decimals than they are apart may round to either.
const TIE_BITS: u64 = 64;
/// An exact whole number with up to this many digits needs no exponent.
const PLAIN_DIGITS: i64 = 21;

/// The real and the imaginary part, where they are known to be rational. Any other is not zero.
pub type Exact = [Option<Rational>; 2];

/// The accuracy that mostly decides so many digits.
pub fn bits_for(digits: usize, context: &Context) -> Result<u64> {
    context.reserve(32.0 * digits as f64)?;
    if digits == 0 {
        Err(Error::InvalidArgument("a decimal needs at least one digit"))
    } else {
        Ok((digits as f64 * 10f64.log2()) as u64 + 10)
    }
}

/// The text of a number, from balls of any accuracy asked for.
pub fn decimal(
    digits: usize,
    exact: Exact,
    mut enclose: impl FnMut(u64) -> Result<Ball>,
    context: &Context,
) -> Result<String> {
    let needed = bits_for(digits, context)?;
    let (mut texts, mut bits) = (exact.map(|part| part.map(|value| Rounded::new(&value, digits).text(true))), needed);
    loop {
        if let [Some(re), Some(im)] = &texts {
            return Ok(match (re.as_str(), im.as_str(), im.strip_prefix('-')) {
                (_, "0", _) => re.clone(),
                ("0", ..) => format!("{im}*I"),
                (_, _, Some(size)) => format!("{re} - {size}*I"),
                _ => format!("{re} + {im}*I"),
            });
        }
        for (text, part) in
            texts.iter_mut().zip(enclose(bits)?.parts()).filter(|(text, part)| text.is_none() && part.accuracy() > 1)
        {
            let [low, high] = part.bounds().map(|end| Rounded::new(&end, digits));
            let agree = (&low.digits, low.power) == (&high.digits, high.power);
            *text = (agree || part.accuracy() > (needed + TIE_BITS) as i64).then(|| low.text(false));
        }
        bits += (bits - needed).max(32);
    }
}

/// `digits * 10^power`.
struct Rounded {
    digits: Integer,
    power: i64,
    is_exact: bool,
}

impl Rounded {
    fn new(value: &Rational, count: usize) -> Self {
        if value.is_zero() {
            return Self { digits: Integer::ZERO, power: 0, is_exact: true };
        }
        let ten_to = |power: i64| Integer::from(10).pow(power.max(0) as u64);
        let leading = (value.numerator().log2() - value.denominator().log2()) / 10f64.log2();
        let (mut power, limit) =
            ((leading - 1e-6 * (1.0 + leading.abs()).min(1e5)).floor() as i64 + 1 - count as i64, ten_to(count as i64));
        loop {
            let divisor = value.denominator() * ten_to(power);
            let (quotient, rest) = (value.numerator().abs() * ten_to(-power)).div_rem(&divisor);
            let size = quotient + i64::from(&rest << 1 >= divisor);
            if size < limit {
                return Self {
                    digits: if value.numerator().is_negative() { -size } else { size },
                    power,
                    is_exact: rest.is_zero(),
                };
            }
            power += 1;
        }
    }

    /// Zeros at the end are dropped if the value itself, and not only a bound on it, was rounded without loss.
    fn text(&self, of_value: bool) -> String {
        let (all, is_exact) = (self.digits.abs().to_string(), of_value && self.is_exact);
        let digits = if is_exact && all != "0" { all.trim_end_matches('0') } else { &all };
        let (sign, whole) = (if self.digits.is_negative() { "-" } else { "" }, all.len() as i64 + self.power);
        match whole {
            -4..=0 => format!("{sign}0.{}{digits}", "0".repeat(whole.unsigned_abs() as usize)),
            1.. if whole < digits.len() as i64 => {
                format!("{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..])
            }
            1.. if whole == digits.len() as i64 || (is_exact && whole <= PLAIN_DIGITS) => {
                format!("{sign}{digits}{}", "0".repeat(whole as usize - digits.len()))
            }
            _ => format!(
                "{sign}{}{}{}e{}",
                &digits[..1],
                if digits.len() > 1 { "." } else { "" },
                &digits[1..],
                whole - 1
            ),
        }
    }
}
