//! Answers as text. Remarks are comments, so that the text reads back.

use super::{Answer, ListedRoot, System};
use std::fmt::{self, Display};

fn lines(f: &mut fmt::Formatter<'_>, items: &[impl Display], none: &str) -> fmt::Result {
    let Some((first, rest)) = items.split_first() else { return f.write_str(none) };
    first.fmt(f).and_then(|()| rest.iter().try_for_each(|item| write!(f, "\n{item}")))
}

/// A basis on one line, which reads back as a list.
fn bracketed(basis: &[monic::Poly]) -> String {
    let members = Vec::from_iter(basis.iter().map(ToString::to_string));
    format!("[{}]", if members.is_empty() { "0".to_owned() } else { members.join(", ") })
}

/// Terms that stay apart.
fn sum(terms: &[monic::Formula]) -> String {
    let signed =
        |text: String| text.strip_prefix('-').map_or_else(|| format!(" + {text}"), |rest| format!(" - {rest}"));
    let mut texts = terms.iter().map(ToString::to_string);
    texts.next().map_or_else(|| "0".to_owned(), |first| first + &String::from_iter(texts.map(signed)))
}

fn conditional(f: &mut fmt::Formatter<'_>, result: &dyn Display, assumptions: &[impl Display]) -> fmt::Result {
    result.fmt(f)?;
    (0..).zip(assumptions).try_for_each(|(at, one)| write!(f, "{}{one}", if at == 0 { "  # if " } else { ", " }))
}

impl Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Result(result) => result.fmt(f),
            Self::List(_, list) => lines(f, list, "0"),
            Self::Components(bases) => {
                lines(f, &Vec::from_iter(bases.iter().map(|basis| bracketed(basis))), "# no components")
            }
            Self::Factors(factors) => factors.fmt(f),
            Self::Rank(rank) => rank.fmt(f),
            Self::Invariants(factors) => {
                let line = |(factor, count): &(String, usize)| match count {
                    1 => factor.clone(),
                    _ => format!("{factor}  # {count} times"),
                };
                f.write_str(&Vec::from_iter(factors.iter().map(line)).join("\n"))
            }
            Self::Matrix(matrix) => matrix.fmt(f),
            Self::Saved => Ok(()),
            Self::Script(script) => f.write_str(script.trim_end()),
            Self::Fraction(fraction) | Self::Quotient(fraction) => fraction.fmt(f),
            Self::Division { quotients, remainder } => {
                quotients.iter().try_for_each(|quotient| writeln!(f, "{quotient}  # quotient"))?;
                write!(f, "{remainder}  # remainder")
            }
            Self::Bezout { gcd, cofactors: [s, t] } => write!(f, "{gcd}  # s*F + t*G\n{s}  # s\n{t}  # t"),
            Self::Roots(roots) => lines(f, roots, "# no roots"),
            Self::System(system) => system.fmt(f),
            Self::Formula(formula) => formula.fmt(f),
            Self::Terms(terms) => f.write_str(&sum(terms)),
            Self::Transformed(found) => conditional(f, &found.result, &found.assumptions),
            Self::Expansion(found) => conditional(f, found, &found.assumptions),
        }
    }
}

impl Display for ListedRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remarks = [
            self.exact.as_ref().and(self.value.clone()),
            (self.multiplicity > 1).then(|| format!("multiplicity {}", self.multiplicity)),
            self.lacks_radicals.then(|| "no form in radicals found".to_owned()),
        ];
        f.write_str(&self.shown())?;
        remarks
            .iter()
            .flatten()
            .zip(["  # ", ", ", ", "])
            .try_for_each(|(remark, separator)| write!(f, "{separator}{remark}"))
    }
}

impl Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (degree, names) = (self.solutions.degree(), self.solutions.variables());
        let (points, parameters) = (self.shown(), self.solutions.parameters());
        match self.solutions.dimension() {
            None => f.write_str("# no solutions")?,
            Some(0) => write!(f, "# dimension 0, degree {degree}, listed {}", points.len())?,
            Some(dimension) => write!(f, "# dimension {dimension}: infinitely many solutions")?,
        }
        if !parameters.is_empty() {
            write!(f, ", for generic {}", parameters.join(", "))?;
        }
        let line = |point: &Vec<String>| {
            Vec::from_iter(names.iter().zip(point).map(|(name, value)| format!("{name} = {value}"))).join(", ")
        };
        let values = self.exact.as_ref().and(self.values.as_ref());
        points.iter().enumerate().try_for_each(|(place, point)| {
            write!(f, "\n{}", line(point))?;
            values.iter().try_for_each(|values| write!(f, "  # {}", values[place].join(", ")))
        })
    }
}
