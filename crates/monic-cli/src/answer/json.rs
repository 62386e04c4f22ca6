//! Answers as JSON.

use super::{Answer, ListedRoot, System};
use monic::Factors;
use serde::ser::{Error, Serialize, SerializeMap, Serializer};
use std::fmt::Display;

/// An answer, and its LaTeX if that was asked for.
pub struct Object<'a>(pub &'a Answer, pub Option<String>);

/// A value as a JSON string.
struct Text<'a>(&'a dyn Display);

fn texts(list: &[impl Display]) -> Vec<Text<'_>> {
    list.iter().map(|item| Text(item)).collect()
}

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self.0)
    }
}

struct Point<'a, T>(&'a [String], Vec<T>);

impl<T: Serialize> Serialize for Point<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().zip(&self.1))
    }
}

impl Serialize for ListedRoot {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.value.iter().try_for_each(|value| map.serialize_entry("value", value))?;
        map.serialize_entry("multiplicity", &self.multiplicity)?;
        self.exact.iter().try_for_each(|exact| map.serialize_entry("exact", &Text(exact)))?;
        map.end()
    }
}

impl Serialize for Object<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        match self.0 {
            Answer::Result(_) | Answer::Quotient(_) | Answer::Formula(_) | Answer::Script(_) => {
                map.serialize_entry("result", &Text(self.0))?
            }
            Answer::Division { quotients, remainder } => {
                map.serialize_entry("quotients", &texts(quotients))?;
                map.serialize_entry("remainder", &Text(remainder))?;
            }
            Answer::Bezout { gcd, cofactors } => {
                map.serialize_entry("result", &Text(gcd))?;
                map.serialize_entry("cofactors", &texts(cofactors))?;
            }
            Answer::List(name, list) => map.serialize_entry(name, &texts(list))?,
            Answer::Components(bases) => {
                map.serialize_entry("components", &Vec::from_iter(bases.iter().map(|basis| texts(basis))))?
            }
            Answer::Factors(Factors { unit, factors, .. }) => {
                map.serialize_entry("unit", &Text(unit))?;
                map.serialize_entry("factors", &Vec::from_iter(factors.iter().map(|(factor, k)| (Text(factor), k))))?;
            }
            Answer::Rank(rank) => map.serialize_entry("rank", rank)?,
            Answer::Invariants(factors) => map.serialize_entry("invariants", factors)?,
            Answer::Matrix(matrix) => {
                let mut rows = matrix.to_text().map_err(Error::custom)?;
                rows.iter_mut().flatten().for_each(|(column, _)| *column += 1);
                map.serialize_entry("rows", &rows)?;
            }
            Answer::Saved => {}
            Answer::Fraction(fraction) => {
                map.serialize_entry("numerator", &Text(fraction.numerator()))?;
                map.serialize_entry("denominator", &Text(fraction.denominator()))?;
            }
            Answer::Roots(roots) => map.serialize_entry("roots", roots)?,
            Answer::System(System { solutions, values, exact }) => {
                map.serialize_entry("dimension", &solutions.dimension().map_or(-1, |dimension| dimension as i64))?;
                if solutions.dimension() <= Some(0) {
                    map.serialize_entry("degree", &solutions.degree().to_u64())?;
                    if let Some(points) = values {
                        let point = |values| Point(solutions.variables(), Vec::from_iter(values));
                        map.serialize_entry("solutions", &Vec::from_iter(points.iter().map(point)))?;
                    }
                    if let Some(points) = exact {
                        let text = |formula: &Option<monic::Formula>| formula.as_ref().map(ToString::to_string);
                        let point =
                            |formulas: &Vec<_>| Point(solutions.variables(), formulas.iter().map(text).collect());
                        map.serialize_entry("exact", &Vec::from_iter(points.iter().map(point)))?;
                    }
                }
            }
            Answer::Terms(terms) => map.serialize_entry("terms", &texts(terms))?,
            Answer::Expansion(found) => {
                map.serialize_entry("result", &Text(found))?;
                if !found.assumptions.is_empty() {
                    map.serialize_entry("assumptions", &texts(&found.assumptions))?;
                }
            }
            Answer::Transformed(found) => {
                map.serialize_entry("result", &Text(&found.result))?;
                map.serialize_entry("evaluated", &found.is_evaluated)?;
                if !found.assumptions.is_empty() {
                    map.serialize_entry("assumptions", &texts(&found.assumptions))?;
                }
            }
        }
        self.1.iter().try_for_each(|latex| map.serialize_entry("latex", latex))?;
        map.end()
    }
}
