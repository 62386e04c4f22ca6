//! Text that has a meaning, but perhaps not the one that was meant.

use crate::spellings::nearest_function;
use std::fmt;

/// A name that looks like a function, and was read as a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(crate) name: String,
    pub(crate) doubt: Doubt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// A bracket follows a name that no function has.
    UnknownFunction,
    /// It spells this function, but no argument in brackets follows at once.
    NoArgument(&'static str),
}

impl Warning {
    /// The name, as it was written.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match self.doubt {
            Doubt::UnknownFunction => write!(
                f,
                "{name} is no known function, so {name}(...) is read as the product {name}*(...); the nearest function is {}",
                nearest_function(name)
            ),
            Doubt::NoArgument(function) => {
                write!(f, "{name} is read as a variable; the function is written {function}(...)")
            }
        }
    }
}

/// The first few warnings about an expression. They are no part of its value, so all lists are equal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings(pub Vec<Warning>);

impl Warnings {
    /// More would bury the answer, and finding repeats among them would be quadratic.
    const MOST: usize = 8;

    pub fn add(&mut self, name: &str, doubt: Doubt) {
        if self.0.len() < Self::MOST && self.0.iter().all(|warning| warning.name != name) {
            self.0.push(Warning { name: name.to_owned(), doubt });
        }
    }
}

impl PartialEq for Warnings {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
