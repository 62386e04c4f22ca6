//! An expression as a rational function of its atoms: variables, values of functions, and roots.

use crate::{Expr, Formula, Step};
use monic_core::Result;
use std::collections::BTreeMap;

impl Expr {
    /// Whether it holds no function, no `I`, and no exponent but whole numbers and their sums, products and powers.
    #[doc(hidden)]
    pub fn is_plain(&self) -> bool {
        let mut depth = 0;
        self.steps.iter().all(|step| {
            depth += i64::from(*step == Step::Exponent) - i64::from(*step == Step::Power);
            match *step {
                Step::Imaginary | Step::Call(_) | Step::Apply(..) => false,
                Step::Variable(_) | Step::Div | Step::Decimal(..0) | Step::Raise(..0) => depth == 0,
                Step::Neg | Step::Sub => depth < 2,
                _ => true,
            }
        })
    }

    /// The same expression with a variable for each atom, and those atoms. A variable is named by its atom's text.
    #[doc(hidden)]
    pub fn over_atoms(&self) -> Result<(Self, Vec<Formula>)> {
        let (starts, mut plain, mut places) =
            (self.starts(), Self { numbers: self.numbers.clone(), ..Self::default() }, BTreeMap::new());
        let (mut atoms, mut end) = (Vec::new(), self.steps.len());
        // From the end, so that an atom is met before its parts. The steps are turned round afterwards.
        while let Some(last) = end.checked_sub(1) {
            end = starts[last];
            let atom = match self.steps[last] {
                Step::Variable(_) | Step::Imaginary | Step::Call(_) | Step::Apply(..) => self.formula_of(end..last + 1),
                Step::Power => {
                    let (marker, exponent) = (starts[last - 1] - 1, self.formula_of(starts[last - 1]..last).checked()?);
                    let fraction = exponent
                        .as_rational()
                        .and_then(|value| Some((value.numerator().to_i64()?, value.denominator())));
                    let (power, root) =
                        fraction.map_or((1, exponent.clone()), |(top, bottom)| (top, 1 / Formula::from(bottom)));
                    plain.steps.push(Step::Raise(power));
                    if root.as_i64() == Some(1) {
                        end = marker;
                        continue;
                    }
                    self.formula_of(end..marker).pow(root)
                }
                step => {
                    plain.steps.push(step);
                    end = last;
                    continue;
                }
            };
            let is_negated = atom.terms().len() == 1 && atom.looks_negative();
            plain.steps.extend(is_negated.then_some(Step::Neg));
            let place =
                *places.entry(if is_negated { -atom } else { atom }.checked()?).or_insert_with_key(|atom: &Formula| {
                    plain.variables.push(atom.to_operand());
                    atoms.push(atom.clone());
                    atoms.len() - 1
                });
            plain.steps.push(Step::Variable(place));
        }
        plain.steps.reverse();
        Ok((plain, atoms))
    }

    /// What it divides by outside functions, but for plain numbers. A formula would cancel some of these.
    #[doc(hidden)]
    pub fn divisors(&self) -> Vec<Self> {
        let divides = |step: &Step| matches!(step, Step::Div | Step::Raise(..0) | Step::Power);
        if !self.steps.iter().any(divides) {
            return Vec::new();
        }
        let (starts, mut divisors, mut end) = (self.starts(), Vec::new(), self.steps.len());
        while let Some(last) = end.checked_sub(1) {
            end = last;
            match self.steps[last] {
                Step::Call(_) | Step::Apply(..) => end = starts[last],
                Step::Div | Step::Raise(..0) => divisors.push(starts[last - 1]..last),
                Step::Power => {
                    end = starts[last - 1] - 1;
                    let exponent = self.formula_of(starts[last - 1]..last);
                    divisors.extend(
                        (exponent.as_rational().is_some() && exponent.looks_negative()).then(|| starts[last]..end),
                    );
                }
                _ => {}
            }
        }
        let is_symbolic = |step: &Step| {
            matches!(step, Step::Variable(_) | Step::Imaginary | Step::Call(_) | Step::Apply(..) | Step::Power)
        };
        divisors
            .into_iter()
            .map(|steps| &self.steps[steps])
            .filter(|steps| steps.iter().any(is_symbolic))
            .map(|steps| self.part(steps))
            .collect()
    }

    /// Some steps that make one operand, with only the numbers and variables that they use.
    fn part(&self, steps: &[Step]) -> Self {
        let mut part = Self { functions: self.functions.clone(), ..Self::default() };
        for &step in steps {
            part.steps.push(match step {
                Step::Large(index) => {
                    part.numbers.push(self.numbers[index].clone());
                    Step::Large(part.numbers.len() - 1)
                }
                Step::Variable(index) => {
                    let name = &self.variables[index];
                    Step::Variable(part.variables.iter().position(|known| known == name).unwrap_or_else(|| {
                        part.variables.push(name.clone());
                        part.variables.len() - 1
                    }))
                }
                other => other,
            });
        }
        part
    }

    /// For each step, the first of those that compute its value.
    #[doc(hidden)]
    pub fn starts(&self) -> Vec<usize> {
        let mut stack = Vec::new();
        let start = |(at, step): (usize, &Step)| {
            match step {
                Step::Small(_) | Step::Large(_) | Step::Variable(_) | Step::Imaginary => stack.push(at),
                Step::Add | Step::Sub | Step::Mul | Step::Div | Step::Power => stack.truncate(stack.len() - 1),
                Step::Apply(_, count) => stack.truncate(stack.len() + 1 - *count as usize),
                Step::Decimal(_) | Step::Neg | Step::Raise(_) | Step::Exponent | Step::Call(_) => {}
            }
            stack.last().copied().unwrap_or(0)
        };
        self.steps.iter().enumerate().map(start).collect()
    }
}
