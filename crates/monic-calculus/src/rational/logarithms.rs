//! Integrals of rational functions: Hermite's reduction, the logarithms of Lazard, Rioboo and Trager, and Rioboo's
//! continuous arctangents (Bronstein, "Symbolic Integration I", chapter 2).

use super::line::reciprocal;
use super::{Constants, Decomposition, Line, Part};
use crate::Assumption;
use crate::atoms::{Atoms, cancelled};
use crate::forms::product;
use crate::integral::assuming::signed_root_on;
use crate::sign::is_real;
use crate::waves::{CIRCULAR, Family, HYPERBOLIC};
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Error, Result};
use monic_dense::{DensePoly, DenseRing};
use monic_domains::{Integers, Rational, clear_denominators};
use monic_expr::Formula;
use monic_gcd::{ExtendedGcd, Gcd};
use std::cmp::Ordering::Less;

/// Beyond these degrees, with and without parameters, the resultant costs more than a shorter form is worth.
const MAX_DEGREES: [usize; 2] = [8, 24];
/// Residues of higher degree are not written in radicals.
const MAX_RESIDUE_DEGREE: usize = 8;

/// The roots `centre ± sqrt(-square)` of a quadratic.
pub struct Pair<F: Constants> {
    pub centre: F::Elem,
    square: F::Elem,
    /// Circular if the roots are not real.
    pub family: Family,
    /// A square root of the size of `square`.
    pub spread: Formula,
}

impl<F: Constants> Pair<F> {
    pub fn new(line: &Line<F>, monic: &DensePoly<F>, assumptions: &mut Vec<Assumption>) -> Result<Self> {
        let field = &line.field;
        let centre = field.neg(&field.mul(&monic.coefficient(1), &reciprocal(field, 2)));
        let square = monic.evaluate(&centre);
        let (sign, spread) = signed_root_on(line, &square, assumptions)?;
        let family = if sign == Less { HYPERBOLIC } else { CIRCULAR };
        Ok(Self { centre, square, family, spread })
    }
}

pub fn integral<F: Constants>(found: &Decomposition<F>, assumptions: &mut Vec<Assumption>) -> Result<Formula> {
    let (line, field) = (&found.line, &found.line.field);
    let raised = (1..).zip(found.polynomial.coefficients()).map(|(power, c)| field.mul(c, &reciprocal(field, power)));
    let mut terms = vec![line.formula(&DensePoly::new(field, std::iter::once(field.zero()).chain(raised).collect()))?];
    for part in &found.parts {
        let mut numerators = part.numerators.clone();
        for k in (1..numerators.len()).rev() {
            line.atoms.context.checkpoint()?;
            let [b, c] = part.lower(&numerators[k], k)?;
            terms.push(line.quotient(&b, &part.factor, k as i64)?);
            numerators[k - 1] += c;
        }
        terms.push(logarithms(line, part, &numerators[0], assumptions)?);
    }
    Ok(terms.into_iter().sum())
}

/// The integral of `a` over the part's factor.
fn logarithms<F: Constants>(
    line: &Line<F>,
    part: &Part<F>,
    a: &DensePoly<F>,
    assumptions: &mut Vec<Assumption>,
) -> Result<Formula> {
    let (q, residue) = (&part.factor, part.residue(a)?);
    if residue.is_constant() {
        return Ok(line.formula(&residue)? * line.primitive(q)?.0.apply("log"));
    }
    if q.degree() <= Some(MAX_DEGREES[usize::from(line.atoms.generators.len() == 1)]) {
        let (minimal, argument) = residues_and_argument(a, q, line.atoms.context)?;
        if minimal.degree() == Some(2) {
            return at_roots(line, &minimal, &argument, assumptions);
        }
        if let Some(found) = in_radicals(line, &minimal, &argument)? {
            return Ok(found);
        }
    }
    line.root_sum(q, &residue, &[], |r| (line.variable() - r).apply("log"))
}

/// The minimal polynomial of the residues `t` of `a / q`, and for each power of `x` its coefficient, a polynomial in
/// `t`, in the monic gcd of `q` and `a - t q'`.
fn residues_and_argument<F: Constants>(
    a: &DensePoly<F>,
    q: &DensePoly<F>,
    context: &Context,
) -> Result<(DensePoly<F>, Vec<DensePoly<F>>)> {
    let inner = DenseRing::new(q.base().clone(), "x");
    let lifted = |f: &DensePoly<F>| f.map_coefficients(&inner, |c| DensePoly::new(q.base(), vec![c.clone()]));
    let (first, second) = (lifted(q), lifted(a) - lifted(&q.derivative()).scale(&inner.generator()));
    // As q is irreducible, the resultant is a power of one irreducible polynomial.
    let resultant = first.generic_resultant(&second, context)?;
    let repeated = resultant.gcd_cofactors_with(&resultant.derivative(), context)?;
    let (minimal, sequence) = (repeated.left.monic(), first.subresultants_with(&second, context)?);
    let degree = (q.coefficients().len() - 1) / (minimal.coefficients().len() - 1);
    let member =
        sequence.iter().find(|member| member.degree() == Some(degree)).ok_or(Error::InexactDivision)?.primitive_part();
    let inverse = member.coefficient(degree).extended_gcd_with(&minimal, context)?.1;
    let argument =
        member.coefficients().iter().map(|c| Ok((c * &inverse).div_rem(&minimal)?.1)).collect::<Result<_>>()?;
    Ok((minimal, argument))
}

/// The sum of `t log(argument(t, x))` over the roots of a monic polynomial of degree one or two.
fn at_roots<F: Constants>(
    line: &Line<F>,
    minimal: &DensePoly<F>,
    argument: &[DensePoly<F>],
    assumptions: &mut Vec<Assumption>,
) -> Result<Formula> {
    let (field, context) = (&line.field, line.atoms.context);
    let argument = argument.iter().map(|c| Ok(c.div_rem(minimal)?.1)).collect::<Result<Vec<_>>>()?;
    let by_coefficient =
        |map: &dyn Fn(&DensePoly<F>) -> F::Elem| DensePoly::new(field, argument.iter().map(map).collect());
    let logarithm =
        |weight: &F::Elem, f: &DensePoly<F>| Ok::<_, Error>(line.constant(weight)? * line.primitive(f)?.0.apply("log"));
    if minimal.degree() == Some(1) {
        return logarithm(&field.neg(&minimal.coefficient(0)), &by_coefficient(&|c| c.coefficient(0)));
    }
    let Pair { centre, square, family, spread } = Pair::new(line, minimal, assumptions)?;
    // The argument is a ± sqrt(-square) b.
    let (mut a, mut b) = (by_coefficient(&|c| c.evaluate(&centre)), by_coefficient(&|c| c.coefficient(1)));
    let mut terms = vec![logarithm(&centre, &(&a * &a + (&b * &b).scale(&square)))?];
    if family == HYPERBOLIC {
        let (whole, scale) = line.primitive(&a)?;
        let offset = times_root(&(line.formula(&b)? / scale), &spread, context)?;
        return Ok(&terms[0] + &spread * (&whole + &offset).apply("log") - spread * (whole - offset).apply("log"));
    }
    let mut arctangent = |f: &DensePoly<F>| {
        let argument = line.factors(&f.scale(&field.inverse(&square).ok_or(Error::DivisionByZero)?))?;
        terms.push(2 * &spread * times_root(&argument.into_iter().product(), &spread, context)?.apply("atan"));
        Ok::<_, Error>(())
    };
    loop {
        context.checkpoint()?;
        let (quotient, rest) = a.div_rem(&b)?;
        if rest.is_zero() {
            arctangent(&quotient)?;
            return Ok(terms.into_iter().sum());
        }
        if a.degree() < b.degree() {
            (a, b) = (-b.scale(&square), a);
            continue;
        }
        let (gcd, d, c) = b.extended_gcd_with(&-&a, context)?;
        arctangent(&(&a * &d + (&b * &c).scale(&square)).div_exact(&gcd)?)?;
        (a, b) = (d, c);
    }
}

/// In lowest terms, with the roots of the second factor above or below the line, whichever is shorter.
fn times_root(f: &Formula, spread: &Formula, context: &Context) -> Result<Formula> {
    let powers = spread.factors().iter().map(Formula::as_power).filter(|power| power.1.as_i64().is_none());
    let root: Formula = powers.map(|power| power.0.sqrt()).product();
    let with = |root: Formula| Ok::<_, Error>(product([cancelled(&(spread / &root * f), context)?, root]));
    let (above, below) = (with(root.clone())?, with(root.pow(-1))?);
    Ok(if below.size() < above.size() { below } else { above })
}

/// A real number in square roots, and in higher roots of rational numbers.
fn plain_radicals(number: &AlgebraicNumber, context: &Context) -> Result<Option<Formula>> {
    let is_plain =
        |part: &Formula| part.as_power().0.as_rational().is_some() || (part.as_power().1 * 2).as_i64().is_some();
    Ok(number.to_radicals_with(context)?.filter(|formula| is_real(formula) && formula.parts().all(is_plain)))
}

/// Each real residue, and each pair of conjugate ones, is treated in its own real field.
fn in_radicals<F: Constants>(
    line: &Line<F>,
    minimal: &DensePoly<F>,
    argument: &[DensePoly<F>],
) -> Result<Option<Formula>> {
    let (context, x) = (line.atoms.context, line.variable());
    let rational = |f: &DensePoly<F>| {
        f.coefficients()
            .iter()
            .map(|c| line.constant(c).ok()?.as_rational().cloned())
            .collect::<Option<Vec<Rational>>>()
    };
    let Some((coefficients, argument)) =
        rational(minimal).zip(argument.iter().map(rational).collect::<Option<Vec<_>>>())
    else {
        return Ok(None);
    };
    if minimal.degree() > Some(MAX_RESIDUE_DEGREE) {
        return Ok(None);
    }
    let (whole, mut factors) = (DensePoly::new(&Integers, clear_denominators(&coefficients).0), Vec::new());
    for (root, _) in AlgebraicNumber::roots_of(&whole, true, context)? {
        let numbers = match root.is_real() {
            true => vec![-root],
            false if root.as_root().imaginary_bounds()[1] <= Rational::ZERO => continue,
            false => {
                let mirror = root.conjugate_with(context)?;
                vec![root.mul_with(&mirror, context)?, -root.add_with(&mirror, context)?]
            }
        };
        let Some(low) =
            numbers.iter().map(|number| plain_radicals(number, context)).collect::<Result<Option<Vec<_>>>>()?
        else {
            return Ok(None);
        };
        factors.push([low, vec![1.into()]].concat());
    }
    let summand = |factor: &Vec<Formula>| {
        let atoms = Atoms::new(factor.iter().chain([x]), context)?;
        let polynomial = |coefficients: &[Formula]| {
            Ok(DensePoly::new(&atoms.field, coefficients.iter().map(|c| atoms.fraction(c)).collect::<Result<_>>()?))
        };
        let argument = argument
            .iter()
            .map(|c| polynomial(&Vec::from_iter(c.iter().cloned().map(Formula::from))))
            .collect::<Result<Vec<_>>>()?;
        at_roots(&Line::along(&atoms, 0), &polynomial(factor)?, &argument, &mut Vec::new())
    };
    factors.iter().map(summand).sum::<Result<Formula>>().map(Some)
}
