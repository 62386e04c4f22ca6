//! Trees as text that reads back.

use super::one_root::{as_one_root, is_real_root};
use super::{Formula, Kind};
use monic_domains::Rational;
use std::fmt;

fn is_half(exponent: &Formula) -> bool {
    exponent.as_rational().is_some_and(|value| value.numerator().is_one() && *value.denominator() == 2)
}

impl Formula {
    /// The text, in parentheses unless it can stand before or after `^`.
    #[doc(hidden)]
    pub fn to_operand(&self) -> String {
        let is_bare = match self.kind() {
            Kind::Number(value) => value.as_integer().is_some_and(|whole| !whole.is_negative()),
            Kind::Power([_, exponent]) => is_half(exponent),
            Kind::Sum(_) | Kind::Product(_) => false,
            _ => true,
        };
        if is_bare { self.to_string() } else { format!("({self})") }
    }

    /// As LaTeX.
    pub fn to_latex(&self) -> String {
        let text = self.to_string();
        crate::Span::new(&text)
            .expr_with_functions(|_| true)
            .map_or_else(|_| "\\text{?}".to_owned(), |expr| expr.to_latex())
    }
}

fn power_text(base: &Formula, exponent: &Formula) -> String {
    match exponent.as_i64() {
        Some(1) => base.to_operand(),
        _ if is_half(exponent) && base.as_i64() == Some(-1) => "I".to_owned(),
        _ if is_half(exponent) => format!("sqrt({base})"),
        _ => format!("{}^{}", base.to_operand(), exponent.to_operand()),
    }
}

/// A term without its sign.
fn write_size(f: &mut fmt::Formatter<'_>, coefficient: &Rational, factors: &[Formula]) -> fmt::Result {
    let (roots, others): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(is_real_root);
    let one_root = as_one_root(coefficient, &roots);
    let (coefficient, factors) = one_root.as_ref().map_or((coefficient, factors), |root| (&root.coefficient, &others));
    let [mut top, mut bottom] = [&coefficient.numerator().abs(), coefficient.denominator()]
        .map(|part| Vec::from_iter((!part.is_one()).then(|| part.to_string())));
    top.extend(one_root.iter().map(|root| power_text(&root.radicand.clone().into(), &root.exponent.clone().into())));
    for (base, exponent) in factors.iter().map(Formula::as_power) {
        if exponent.as_rational().is_some() && exponent.looks_negative() {
            bottom.push(power_text(base, &-exponent));
        } else {
            top.push(power_text(base, &exponent));
        }
    }
    f.write_str(&if top.is_empty() { "1".to_owned() } else { top.join("*") })?;
    match &bottom[..] {
        [] => Ok(()),
        [only] => write!(f, "/{only}"),
        all => write!(f, "/({})", all.join("*")),
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Number(value) => value.fmt(f),
            Kind::Symbol(name) => f.write_str(name),
            Kind::Undefined(_) => f.write_str("undefined"),
            Kind::Call(name, arguments) => {
                write!(f, "{name}({})", arguments.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
            _ => {
                // `1 - x` reads better than `-x + 1`.
                let mut terms = self.terms().to_vec();
                if terms.len() == 2
                    && terms[0].looks_negative()
                    && !terms[1].looks_negative()
                    && terms[1].as_rational().is_some()
                {
                    terms.swap(0, 1);
                }
                for (at, (coefficient, factors)) in terms.iter().map(Self::split_coefficient).enumerate() {
                    f.write_str(
                        [["", "-"], [" + ", " - "]][usize::from(at > 0)]
                            [usize::from(coefficient.numerator().is_negative())],
                    )?;
                    write_size(f, &coefficient, factors)?;
                }
                Ok(())
            }
        }
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
