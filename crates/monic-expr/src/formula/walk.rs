//! Searching and rewriting trees.

use super::{Fault, Formula, Kind};
use std::collections::BTreeSet;

/// Terms that one product in an expansion may make.
const MAX_TERMS: usize = 1 << 18;

impl Formula {
    /// The same operation on the images of the children.
    #[doc(hidden)]
    #[must_use]
    pub fn map(&self, map: impl FnMut(&Self) -> Self) -> Self {
        self.with_children(self.children().iter().map(map).collect())
    }

    /// The same operation on other children.
    #[doc(hidden)]
    #[must_use]
    pub fn with_children(&self, children: Vec<Self>) -> Self {
        match self.kind() {
            _ if children == self.children() => self.clone(),
            Kind::Sum(_) => children.into_iter().sum(),
            Kind::Product(_) => children.into_iter().product(),
            Kind::Call(name, _) => Self::call(name, children),
            _ => children[0].pow(children[1].clone()),
        }
    }

    /// Replaces the outermost parts for which `rule` has an answer.
    #[doc(hidden)]
    #[must_use]
    pub fn rewrite(&self, rule: &dyn Fn(&Self) -> Option<Self>) -> Self {
        rule(self).unwrap_or_else(|| self.map(|child| child.rewrite(rule)))
    }

    /// All parts, each before its own.
    #[doc(hidden)]
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|part| pending.extend(part.children().iter().rev())))
    }

    /// The variable that this call binds, and in how many of its first arguments.
    fn binding(&self) -> Option<(&str, usize)> {
        match self.as_call()? {
            ("root", [polynomial, _]) => Some((polynomial.parts().find_map(Self::as_symbol)?, 1)),
            ("rootsum", [_, variable, _]) => Some((variable.as_symbol()?, 3)),
            ("integrate", [_, variable, _, _]) | ("subs" | "laplace" | "inverse_laplace", [_, variable, _]) => {
                Some((variable.as_symbol()?, 2))
            }
            _ => None,
        }
    }

    fn bound_children(&self, name: &str) -> usize {
        self.binding().filter(|binding| binding.0 == name).map_or(0, |binding| binding.1)
    }

    /// Whether a variable occurs, other than as the one that a sum or an integral runs over.
    pub fn contains(&self, variable: &str) -> bool {
        self.as_symbol() == Some(variable)
            || self.children()[self.bound_children(variable)..].iter().any(|child| child.contains(variable))
    }

    /// The variables that it [`contains`](Self::contains), by name. `pi` and `EulerGamma` are none.
    pub fn variables(&self) -> Vec<String> {
        let symbols: BTreeSet<&Self> = self.parts().filter(|part| part.as_symbol().is_some()).collect();
        let binds = self.parts().any(|part| part.binding().is_some());
        let names = symbols.into_iter().filter_map(Self::as_symbol);
        names
            .filter(|name| !crate::is_constant_name(name) && (!binds || self.contains(name)))
            .map(str::to_owned)
            .collect()
    }

    /// Whether it is built from numbers and symbols by sums, products and whole powers alone.
    #[doc(hidden)]
    pub fn is_polynomial(&self) -> bool {
        self.parts().all(|part| part.as_call().is_none() && part.as_power().1.as_i64() > Some(0))
    }

    /// A symbol named `stem`, perhaps with a number, that occurs in none of some formulas.
    #[doc(hidden)]
    pub fn fresh<'a>(stem: &str, formulas: impl IntoIterator<Item = &'a Self>) -> Self {
        let used: BTreeSet<&str> = formulas.into_iter().flat_map(Self::parts).filter_map(Self::as_symbol).collect();
        let mut names = std::iter::once(stem.to_owned()).chain((1..).map(|number: u64| format!("{stem}{number}")));
        Self::symbol(&names.find(|name| !used.contains(name.as_str())).expect("the names are endless"))
    }

    /// With a value in place of a variable. An open derivative or integral by that variable, such as `diff(f(x), x)`,
    /// then says where it is taken: `subs(diff(f(x), x), x, 0)`.
    #[must_use]
    pub fn substitute(&self, variable: &str, value: &Self) -> Self {
        if !self.contains(variable) {
            return self.clone();
        }
        if let Some((bound, count)) =
            self.binding().filter(|binding| binding.0 != variable && value.contains(binding.0))
        {
            let fresh = Self::fresh(bound, [self, value]);
            let renamed = self
                .children()
                .iter()
                .enumerate()
                .map(|(at, child)| if at < count { child.substitute(bound, &fresh) } else { child.clone() });
            return self.with_children(renamed.collect()).substitute(variable, value);
        }
        match self.as_call() {
            _ if self.as_symbol().is_some() => value.clone(),
            Some(("diff" | "integrate", [inner, by] | [inner, by, _]))
                if by.as_symbol().is_some_and(|by| value.contains(by))
                    || by.as_symbol() == Some(variable)
                        && value.as_symbol().is_none_or(|other| inner.contains(other)) =>
            {
                Self::call("subs", [self.clone(), Self::symbol(variable), value.clone()])
            }
            _ => {
                let (bound, free) = self.children().split_at(self.bound_children(variable));
                self.with_children(
                    bound.iter().cloned().chain(free.iter().map(|child| child.substitute(variable, value))).collect(),
                )
            }
        }
    }

    /// With products and whole powers of sums multiplied out, but not within functions or denominators.
    #[must_use]
    pub fn expand(&self) -> Self {
        match self.kind() {
            Kind::Sum(_) => self.map(Self::expand),
            Kind::Product(factors) => {
                factors.iter().map(Self::expand).fold(1.into(), |product, factor| product.distribute(&factor))
            }
            Kind::Power([base, exponent]) if base.terms().len() > 1 && exponent.as_i64() > Some(1) => {
                let (base, count) = (base.expand(), exponent.as_i64().expect("the guard has read it"));
                if count as f64 * count as f64 * base.terms().len() as f64 > 16.0 * MAX_TERMS as f64 {
                    return Self::undefined(Fault::TooLarge);
                }
                (1..count).fold(base.clone(), |power, _| power.distribute(&base))
            }
            _ => self.clone(),
        }
    }

    fn distribute(&self, other: &Self) -> Self {
        if self.terms().len() * other.terms().len() > MAX_TERMS {
            return Self::undefined(Fault::TooLarge);
        }
        let is_sum = |factor: &Self| factor.as_power().0.terms().len() > 1 && factor.as_power().1.as_i64() > Some(0);
        // Two roots of a sum can make a whole one.
        let product = |a: &Self, b: &Self| {
            Some(a * b).map(|term| if term.factors().iter().any(is_sum) { term.expand() } else { term })
        };
        self.terms().iter().flat_map(|a| other.terms().iter().filter_map(move |b| product(a, b))).sum()
    }
}
