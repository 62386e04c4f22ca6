//! Answers as LaTeX for math mode. Each expression goes through its text, so both have one order.

use super::{Answer, ListedRoot};
use monic::calculus::Assumption;
use monic::expr::Span;
use monic::{Context, Result};

fn typeset(value: &impl ToString) -> Result<String> {
    Ok(Span::new(&value.to_string()).expr_with_functions(|_| true)?.to_latex())
}

fn joined(items: impl Iterator<Item = Result<String>>, separator: &str) -> Result<String> {
    Ok(items.collect::<Result<Vec<_>>>()?.join(separator))
}

fn bracketed(list: &[monic::Poly]) -> Result<String> {
    Ok(format!("\\left[{}\\right]", joined(list.iter().map(typeset), ",\\ ")?))
}

fn set(items: impl Iterator<Item = Result<String>>) -> Result<String> {
    Ok(format!("\\left\\{{{}\\right\\}}", joined(items, ",\\ ")?))
}

fn root(root: &ListedRoot) -> Result<String> {
    let value = typeset(&root.shown())?;
    Ok(if root.multiplicity > 1 { format!("{value}\\ (\\times {})", root.multiplicity) } else { value })
}

fn conditional(result: &impl ToString, assumptions: &[Assumption]) -> Result<String> {
    let condition = |assumption: &Assumption| {
        let relation = if matches!(assumption, Assumption::Positive(_)) { ">" } else { "\\neq" };
        Ok(format!("{} {relation} 0", typeset(assumption.formula())?))
    };
    joined(std::iter::once(typeset(result)).chain(assumptions.iter().map(condition)), ",\\quad ")
}

impl Answer {
    pub(super) fn to_latex(&self) -> Result<String> {
        match self {
            Self::Division { quotients, remainder } => {
                joined(quotients.iter().chain([remainder]).map(typeset), ",\\quad ")
            }
            Self::Bezout { gcd, cofactors: [s, t] } => joined([gcd, s, t].into_iter().map(typeset), ",\\quad "),
            Self::List(_, list) => bracketed(list),
            Self::Components(bases) => set(bases.iter().map(|basis| bracketed(basis))),
            Self::Invariants(factors) => {
                let run = |(factor, count): &(String, usize)| Ok(format!("{factor}\\ (\\times {count})"));
                Ok(format!("\\left[{}\\right]", joined(factors.iter().map(run), ",\\ ")?))
            }
            Self::Roots(roots) => set(roots.iter().map(root)),
            Self::System(system) => match system.solutions.dimension() {
                Some(dimension @ 1..) => Ok(format!("\\dim = {dimension}")),
                _ => set(system.shown().iter().map(|point| {
                    let pairs = system.solutions.variables().iter().zip(point);
                    let equations = pairs.map(|(name, value)| Ok(format!("{} = {}", typeset(name)?, typeset(value)?)));
                    Ok(format!("\\left({}\\right)", joined(equations, ",\\ ")?))
                })),
            },
            Self::Matrix(matrix) => {
                let (height, width) = matrix.shape();
                Context::plain().reserve(32.0 * height as f64 * width as f64)?;
                let row = |entries: Vec<(usize, String)>| {
                    let mut cells = vec!["0".to_owned(); width];
                    entries.iter().try_for_each(|(column, text)| typeset(text).map(|cell| cells[*column] = cell))?;
                    Ok(cells.join(" & "))
                };
                Ok(format!(
                    "\\begin{{pmatrix}}{}\\end{{pmatrix}}",
                    joined(matrix.to_text()?.into_iter().map(row), " \\\\ ")?
                ))
            }
            Self::Transformed(found) => conditional(&found.result, &found.assumptions),
            Self::Expansion(found) => conditional(found, &found.assumptions),
            Self::Saved => Ok(String::new()),
            _ => typeset(self),
        }
    }
}
