//! Writes sums of terms, for every kind of polynomial.

use crate::Ring;
use std::fmt::{self, Write};

/// Collects terms into text such as `-3*x^2*y + 1/2*y - 1`, and passes it on in large pieces.
pub struct SumWriter<'a> {
    out: &'a mut dyn Write,
    pending: String,
    coefficient: String,
    started: bool,
}

impl<'a> SumWriter<'a> {
    /// Starts a sum.
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, pending: String::new(), coefficient: String::new(), started: false }
    }

    /// Adds a term, given each generator's name and exponent.
    pub fn term<'n, R: Ring>(
        &mut self,
        ring: &R,
        coefficient: &R::Elem,
        powers: impl Iterator<Item = (&'n str, u64)>,
    ) -> fmt::Result {
        self.coefficient.clear();
        ring.write(coefficient, &mut self.coefficient)?;
        let mut powers = powers.filter(|&(_, exponent)| exponent > 0).peekable();
        let mut needs_star = self.start_term(powers.peek().is_some());
        for (name, exponent) in powers {
            if std::mem::replace(&mut needs_star, true) {
                self.pending.push('*');
            }
            self.pending.push_str(name);
            if exponent > 1 {
                self.pending.push('^');
                push_decimal(&mut self.pending, exponent);
            }
        }
        if self.pending.len() >= 1 << 15 {
            self.out.write_str(&self.pending)?;
            self.pending.clear();
        }
        Ok(())
    }

    /// Writes the sign and the coefficient; returns whether the coefficient was needed.
    fn start_term(&mut self, has_monomial: bool) -> bool {
        let text = self.coefficient.as_str();
        let has_signs = text.bytes().skip(1).fold(false, |found, byte| found | (byte == b'+') | (byte == b'-'));
        let is_sum = has_signs && is_sum(text);
        let size = text.strip_prefix('-').filter(|_| !is_sum);
        self.pending.push_str(match (std::mem::replace(&mut self.started, true), size.is_some()) {
            (true, true) => " - ",
            (true, false) => " + ",
            (false, true) => "-",
            (false, false) => "",
        });
        let size = size.unwrap_or(text);
        let needed = size != "1" || !has_monomial;
        if is_sum {
            self.pending.extend(["(", size, ")"]);
        } else if needed {
            self.pending.push_str(size);
        }
        needed
    }

    /// Ends the sum.
    pub fn finish(self) -> fmt::Result {
        self.out.write_str(if self.started { &self.pending } else { "0" })
    }
}

/// Whether a sign stands outside all parentheses, and not in front.
pub fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().enumerate().any(|(at, byte)| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        at > 0 && depth == 0 && matches!(byte, b'+' | b'-')
    })
}

fn push_decimal(text: &mut String, value: u64) {
    if value >= 10 {
        push_decimal(text, value / 10);
    }
    text.push(char::from(b'0' + (value % 10) as u8));
}

/// Writes a unit times powers, such as `-2*x*(x + 1)^2/(x - 1)`.
pub fn write_product<P: fmt::Display>(
    out: &mut dyn Write,
    unit: P,
    factors: impl Iterator<Item = (P, i128)>,
) -> fmt::Result {
    let (unit, mut factors) = (unit.to_string(), factors.collect::<Vec<_>>());
    factors.sort_by_key(|(_, exponent)| *exponent < 0);
    let mut needs_star = !(matches!(unit.as_str(), "1" | "-1") && factors.first().is_some_and(|factor| factor.1 > 0));
    match needs_star {
        true if is_sum(&unit) && !factors.is_empty() => write!(out, "({unit})")?,
        true => out.write_str(&unit)?,
        false => out.write_str(unit.trim_end_matches('1'))?,
    }
    let alone = unit == "1" && matches!(factors[..], [(_, 1)]);
    for (factor, exponent) in factors {
        let text = factor.to_string();
        let bare = alone || !(is_sum(&text) || (exponent != 1 && text.contains(['*', '^', '/'])));
        let joint = if exponent < 0 {
            "/"
        } else if std::mem::replace(&mut needs_star, true) {
            "*"
        } else {
            ""
        };
        if bare { write!(out, "{joint}{text}") } else { write!(out, "{joint}({text})") }?;
        if exponent.abs() != 1 {
            write!(out, "^{}", exponent.abs())?;
        }
    }
    Ok(())
}
