//! The special functions at infinity, as elementary functions times *tails*, which have asymptotic series in the
//! reciprocal of the argument (Abramowitz and Stegun, 5.1.51, 5.2.8, 5.2.9, 5.2.34, 5.2.35 and 7.1.23).

use crate::values::pi;
use monic_expr::Formula;

#[derive(Clone, Copy)]
pub enum Tail {
    /// `sqrt(pi) exp(u^2) erfc(u)`.
    Error,
    /// `exp(-u) Ei(u)`.
    Exponential,
    /// The auxiliary functions `f` and `g` of the sine and cosine integrals.
    F,
    G,
}

const NAMES: [(Tail, &str); 4] = [(Tail::Error, "#erfc"), (Tail::Exponential, "#Ei"), (Tail::F, "#f"), (Tail::G, "#g")];

impl Tail {
    pub fn named(name: &str) -> Option<Self> {
        NAMES.into_iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    /// As a function of the reciprocal.
    pub fn at(self, reciprocal: &Formula) -> Formula {
        reciprocal.apply(NAMES[self as usize].1)
    }

    /// Of the `k`-th power of the reciprocal.
    pub fn coefficient(self, k: i64) -> Formula {
        let factorial = || Formula::from(k).apply("gamma");
        let alternation = if (k - 1) / 2 % 2 == 0 { 1 } else { -1 };
        match (self, k % 2) {
            _ if k == 0 => 0.into(),
            (Self::Error, 1) => (Formula::from(k) / 2).apply("gamma") / pi().sqrt() * alternation,
            (Self::Exponential, _) => factorial(),
            (Self::F, 1) | (Self::G, 0) => factorial() * alternation,
            _ => 0.into(),
        }
    }
}

/// A special function whose argument `u` tends to infinity in a `direction`, 1 or -1.
pub fn with_tail(name: &str, u: &Formula, direction: i64) -> Option<Formula> {
    let tail = |tail: Tail| tail.at(&u.pow(-1));
    let complement = || (-u.pow(2)).apply("exp") * tail(Tail::Error) / pi().sqrt();
    Some(match name {
        "erf" => direction - complement(),
        "erfc" => 1 - direction + complement(),
        "Ei" => u.apply("exp") * tail(Tail::Exponential),
        "Si" => direction * pi() / 2 - tail(Tail::F) * u.apply("cos") - tail(Tail::G) * u.apply("sin"),
        "Ci" if direction > 0 => tail(Tail::F) * u.apply("sin") - tail(Tail::G) * u.apply("cos"),
        _ => return None,
    })
}
