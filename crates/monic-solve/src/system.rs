//! Systems of equations. Digits come from each unknown's own polynomial, and formulas by substituting back through a
//! lexicographic basis.

use crate::basis::{Member, basis};
use crate::coprime::{distinct_factors, formal_factors};
use crate::discs::ball;
use crate::equation::formulas_for_roots;
use crate::symbolic::{Symbolic, vanishes};
use crate::univariate::Univariate;
use crate::value::in_order;
use crate::{Context, Equation, Error, Result, Value};
use monic_core::{Integer, twins};
use monic_expr::Formula;
use monic_groebner::HilbertSeries;
use monic_roots::toolkit::Ball;

const FIRST_BITS: u64 = 64;

/// The solutions of some equations, for generic values of the symbols that are not unknowns.
///
/// They rest on Gröbner bases over QQ, and are proved if the context asks for that of those.
///
/// # Errors
/// A method fails with the [`Error`] that says why. Only finitely many solutions can be listed.
#[derive(Clone, Debug)]
pub struct System {
    unknowns: Vec<Formula>,
    parameters: Vec<String>,
    /// Polynomials whose common zeros are the solutions, with no denominator left to mind.
    generators: Vec<Formula>,
    /// The same as a basis in graded order. For one solution it is linear, and so triangular.
    members: Vec<Member>,
    dimension: Option<usize>,
    degree: Integer,
}

impl System {
    /// The equations in these unknowns.
    pub fn new<S: AsRef<str>>(equations: &[Equation], unknowns: &[S]) -> Result<Self> {
        Self::new_with(equations, unknowns, Context::plain())
    }

    /// [`new`](Self::new) under a context.
    pub fn new_with<S: AsRef<str>>(equations: &[Equation], unknowns: &[S], context: &Context) -> Result<Self> {
        Self::of(equations, &Vec::from_iter(unknowns.iter().map(AsRef::as_ref)), context)
    }

    fn of(equations: &[Equation], names: &[&str], context: &Context) -> Result<Self> {
        if (1..names.len()).any(|place| names[..place].contains(&names[place])) {
            return Err(monic_core::Error::InvalidArgument("an unknown is listed twice").into());
        }
        names.iter().try_for_each(|name| equations.iter().try_for_each(|equation| equation.check_rational_in(name)))?;
        let mut parameters: Vec<String> = equations.iter().flat_map(Equation::variables).collect();
        parameters.retain(|name| !names.contains(&name.as_str()));
        parameters.sort_by(|a, b| monic_expr::compare_names(a, b));
        parameters.dedup();

        // A further unknown is the inverse of all denominators, and is eliminated (Rabinowitsch).
        let unknowns: Vec<Formula> = names.iter().map(|name| Formula::symbol(name)).collect();
        let all_unknowns = [&[Formula::symbol("#inverse")], &unknowns[..]].concat();
        let mut generators: Vec<Formula> = equations.iter().map(|equation| equation.side.clone()).collect();
        let denominator = common_denominator(equations, names, context)?;
        generators.extend(denominator.map(|denominator| denominator * &all_unknowns[0] - 1));
        let mut members = basis(&generators, &all_unknowns, &[1, unknowns.len()], context)?;
        members.retain(|member| member.leading[0] == 0);
        for member in &mut members {
            member.leading.remove(0);
            member.terms.iter_mut().for_each(|term| term.0 = term.0[1..].to_vec());
        }

        let series = HilbertSeries::of(unknowns.len(), members.iter().map(|member| &member.leading[..]), context)?;
        let generators = members.iter().map(|member| member.at(&unknowns).checked()).collect::<Result<_, _>>()?;
        Ok(Self { unknowns, parameters, generators, members, dimension: series.dimension(), degree: series.degree() })
    }

    /// The symbols that are not unknowns.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The dimension; `None` if there is no solution.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The degree. In dimension zero it counts the solutions, with multiplicity.
    pub fn degree(&self) -> &Integer {
        &self.degree
    }

    twins! {
        /// The complex solutions, each once and the real ones first. There must be no parameter.
        fn solutions, solutions_with(&self; context) -> Vec<Vec<Value>> {
            if let Some(name) = self.parameters.first() {
                return Err(Error::NoValue(Formula::symbol(name)));
            }
            if !self.has_points()? {
                return Ok(Vec::new());
            }
            let (radical, eliminants) = self.radical(context)?;
            let values = eliminants.into_iter().map(|factors| roots_in_order(factors, context));
            let values: Vec<Vec<Value>> = values.collect::<Result<_>>()?;
            let mut points = matched(&self.triangular(&radical, context)?, &values, context)?;
            points.sort_by_key(|point| !point.iter().all(Value::is_real));
            Ok(points)
        }

        /// The complex solutions as formulas, each once; see [`Equation::roots_in_radicals`].
        fn solutions_in_radicals, solutions_in_radicals_with(&self; context) -> Vec<Vec<Formula>> {
            if !self.has_points()? {
                return Ok(Vec::new());
            }
            if self.degree.is_one() {
                return self.substituted_back(&self.members, context);
            }
            let mut whole = self.triangular(&self.generators, context)?;
            // Where all but the last unknown are linear, only that one can have a multiple root.
            if whole[1..].iter().any(|member| member.leading.iter().sum::<u64>() > 1) {
                whole = self.triangular(&self.radical(context)?.0, context)?;
            }

            let last = &self.unknowns[self.unknowns.len() - 1];
            let factors = distinct_factors(&whole[0].at(&self.unknowns).into(), name_of(last), context)?;
            if let [(_, 1)] = factors[..] {
                return self.substituted_back(&whole, context);
            }
            let mut points = Vec::new();
            for (factor, _) in factors {
                let part = Vec::from_iter(whole.iter().map(|member| member.at(&self.unknowns)).chain([factor.at(last)]));
                points.extend(self.substituted_back(&self.triangular(&part, context)?, context)?);
            }
            Ok(points)
        }
    }

    /// Generators of the radical, and the distinct factors of each unknown's own polynomial. With a square-free
    /// polynomial in each unknown, an ideal is its own radical (Seidenberg).
    fn radical(&self, context: &Context) -> Result<(Vec<Formula>, Vec<Vec<Univariate>>)> {
        let (mut radical, mut eliminants) = (self.generators.clone(), Vec::new());
        for (place, unknown) in self.unknowns.iter().enumerate() {
            let factors = distinct_factors(&self.eliminant(place, context)?.into(), name_of(unknown), context)?;
            if factors.iter().any(|factor| factor.1 > 1) {
                radical.push(factors.iter().map(|factor| factor.0.at(unknown)).product());
            }
            eliminants.push(factors.into_iter().map(|factor| factor.0).collect());
        }
        Ok((radical, eliminants))
    }

    fn has_points(&self) -> Result<bool> {
        match self.dimension {
            Some(1..) => Err(monic_core::Error::InvalidArgument("the system has infinitely many solutions").into()),
            dimension => Ok(dimension.is_some()),
        }
    }

    fn triangular(&self, generators: &[Formula], context: &Context) -> Result<Vec<Member>> {
        basis(generators, &self.unknowns, &vec![1; self.unknowns.len()], context)
    }

    /// The polynomial of least degree in one unknown alone.
    fn eliminant(&self, place: usize, context: &Context) -> Result<Formula> {
        let mut unknowns = self.unknowns.clone();
        unknowns[place..].rotate_left(1);
        Ok(basis(&self.generators, &unknowns, &[unknowns.len() - 1, 1], context)?[0].at(&unknowns))
    }

    /// For a radical ideal, whose fibres have no multiple root.
    fn substituted_back(&self, triangular: &[Member], context: &Context) -> Result<Vec<Vec<Formula>>> {
        let mut points = vec![self.unknowns.clone()];
        for place in (0..self.unknowns.len()).rev() {
            let mut extended = Vec::new();
            for point in points {
                for factor in formal_factors(&fibre(triangular, place, &point, context)?, context)? {
                    let roots = formulas_for_roots(&factor, name_of(&self.unknowns[place]), context)?;
                    extended
                        .extend(roots.into_iter().map(|root| [&point[..place], &[root], &point[place + 1..]].concat()));
                }
            }
            points = extended;
        }
        Ok(points)
    }
}

fn roots_in_order(factors: Vec<Univariate>, context: &Context) -> Result<Vec<Value>> {
    let mut roots = Vec::new();
    for factor in factors {
        roots.extend(Value::roots_of(factor, context)?.into_iter().map(|root| (root, 1)));
    }
    Ok(in_order(roots, context)?.into_iter().map(|root| root.0).collect())
}

fn name_of(unknown: &Formula) -> &str {
    unknown.as_symbol().expect("an unknown is a symbol")
}

/// The product of the denominators that hold an unknown, if there are any. No denominator may be zero.
fn common_denominator(equations: &[Equation], unknowns: &[&str], context: &Context) -> Result<Option<Formula>> {
    let mut denominators: Vec<Formula> = equations.iter().flat_map(|equation| equation.denominators.clone()).collect();
    denominators.sort();
    denominators.dedup();
    let (symbolic, mut factors) = (Symbolic::over_rationals(&denominators, context)?, Vec::new());
    for denominator in &denominators {
        let numerator = symbolic.numerator(denominator)?;
        if symbolic.vanishes(&numerator)? {
            return Err(monic_core::Error::DivisionByZero.into());
        }
        if unknowns.iter().any(|name| denominator.contains(name)) {
            factors.push(symbolic.expanded(&numerator)?);
        }
    }
    Ok((!factors.is_empty()).then(|| factors.into_iter().product()))
}

/// The polynomial whose roots extend a partial solution by one unknown. It is the least member in that unknown whose
/// leading coefficient does not vanish there (Gianni; Kalkbrener, 1987).
fn fibre(triangular: &[Member], place: usize, point: &[Formula], context: &Context) -> Result<Univariate> {
    for member in triangular.iter().filter(|member| member.main_unknown() == Some(place)) {
        let coefficient = |power: u64| {
            let mut part = member.clone();
            part.terms.retain(|term| term.0[place] == power);
            part.terms.iter_mut().for_each(|term| term.0[place] = 0);
            part.at(point)
        };
        let degree = member.leading[place];
        if !vanishes(&coefficient(degree), context)? {
            context.reserve(1024.0 * degree as f64)?;
            return Ok(Univariate((0..=degree).map(coefficient).collect()));
        }
    }
    unreachable!("in dimension zero, some member leads with a pure power of each unknown")
}

/// The solutions of a radical ideal, from the values that each unknown takes: precision rises until as many
/// combinations are left as the degree says.
fn matched(triangular: &[Member], values: &[Vec<Value>], context: &Context) -> Result<Vec<Vec<Value>>> {
    let count = HilbertSeries::of(values.len(), triangular.iter().map(|member| &member.leading[..]), context)?.degree();
    let mut bits = FIRST_BITS;
    loop {
        // Each candidate holds the unknowns from `place` on, as indices among their values.
        let mut candidates: Vec<Vec<usize>> = vec![Vec::new()];
        let balls: Vec<Vec<Ball>> = values
            .iter()
            .map(|list| list.iter().map(|value| value.enclose(bits, context)).collect())
            .collect::<Result<_>>()?;
        for place in (0..values.len()).rev() {
            let extensions = |tail: &Vec<usize>| {
                Vec::from_iter((0..values[place].len()).map(|index| [&[index], &tail[..]].concat()))
            };
            candidates = candidates.iter().flat_map(extensions).collect();
            for member in triangular.iter().filter(|member| member.main_unknown() == Some(place)) {
                context.checkpoint()?;
                let coefficients: Vec<Ball> =
                    member.terms.iter().map(|term| ball(&term.1, bits, context)).collect::<Result<_>>()?;
                candidates.retain(|indices| {
                    let point = Vec::from_iter(balls[place..].iter().zip(indices).map(|(list, &index)| &list[index]));
                    may_vanish(member, &coefficients, &point, bits)
                });
            }
        }
        if Integer::from(candidates.len()) <= count {
            candidates.sort();
            let point =
                |indices: &Vec<usize>| values.iter().zip(indices).map(|(list, &index)| list[index].clone()).collect();
            return Ok(candidates.iter().map(point).collect());
        }
        bits *= 2;
    }
}

/// For the last unknowns, which are all that the member holds.
fn may_vanish(member: &Member, coefficients: &[Ball], point: &[&Ball], bits: u64) -> bool {
    let term = |((exponents, _), coefficient): (&(Vec<u64>, Formula), &Ball)| {
        let powers = point.iter().rev().zip(exponents.iter().rev());
        powers.fold(coefficient.clone(), |product, (x, &exponent)| product.times(&x.pow(exponent, bits), bits))
    };
    let sum = member
        .terms
        .iter()
        .zip(coefficients)
        .map(term)
        .fold(Ball::integer(&Integer::ZERO), |sum, term| sum.plus(&term, bits));
    sum.may_be_zero()
}
