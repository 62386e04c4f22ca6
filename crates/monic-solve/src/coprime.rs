//! Gcds and multiplicities for the true values of the coefficients: Euclid's algorithm, with a zero test of every
//! leading coefficient.

use crate::symbolic::Symbolic;
use crate::univariate::{Dense, Line, Univariate};
use crate::{Context, Equation, Result};
use monic_core::{Error, Ring};
use monic_dense::DensePoly;
use monic_expr::Formula;
use monic_factor::Factor;
use monic_gcd::Gcd;
use monic_gcd::toolkit::gcd_of_all;

/// Polynomials without a multiple or a common root, whose roots are those of the equation; and their multiplicities.
/// Each is irreducible for placeholders without relations, or divides such a one.
pub fn distinct_factors(equation: &Equation, unknown: &str, context: &Context) -> Result<Vec<(Univariate, u64)>> {
    let unknown = Formula::symbol(unknown);
    let symbolic = Symbolic::new(&Vec::from_iter(equation.formulas().chain([&unknown]).cloned()), context)?;
    let line = Line::new(&symbolic, &unknown);
    let denominators: Vec<Dense> = equation.denominators.iter().map(|f| line.read(f)).collect::<Result<_>>()?;
    if denominators.iter().any(Dense::is_zero) {
        return Err(Error::DivisionByZero.into());
    }
    let f = line.read(&equation.side)?;
    if f.is_zero() {
        return Err(Error::InvalidArgument("every number is a root of the zero polynomial").into());
    }

    let mut factors = line.irreducible_factors(&f)?;
    if !symbolic.is_free() {
        factors = line.coprime(factors)?;
    }
    let mut kept = Vec::new();
    for (mut factor, multiplicity) in factors {
        for denominator in &denominators {
            factor = line.quotient(&factor, &line.gcd(&factor, denominator)?)?;
        }
        for piece in line.without_root_zero(&line.cleaned(&factor)?) {
            kept.push((line.write(&piece)?, multiplicity));
        }
    }
    Ok(kept)
}

/// The gcd of two polynomials, and the first one's cofactor.
pub fn split(f: &Univariate, other: &Univariate, context: &Context) -> Result<[Univariate; 2]> {
    let unknown = Univariate::unknown();
    let formulas = [f.at(&unknown), other.at(&unknown), unknown];
    let symbolic = Symbolic::new(&formulas, context)?;
    let line = Line::new(&symbolic, &formulas[2]);
    let f = line.read(&formulas[0])?;
    let common = line.gcd(&f, &line.read(&formulas[1])?)?;
    Ok([line.write(&common)?, line.write(&line.quotient(&f, &common)?)?])
}

/// The factors that hold the unknown, for placeholders without relations; the lowest degree first.
pub fn formal_factors(f: &Univariate, context: &Context) -> Result<Vec<Univariate>> {
    let formulas = [f.at(&Univariate::unknown()), Univariate::unknown()];
    let symbolic = Symbolic::new(&formulas, context)?;
    let line = Line::new(&symbolic, &formulas[1]);
    let factors = line.irreducible_factors(&line.dense(&symbolic.numerator(&formulas[0])?)?)?;
    factors.iter().map(|factor| line.write(&factor.0)).collect()
}

impl Line<'_> {
    fn irreducible_factors(&self, f: &Dense) -> Result<Vec<(Dense, u64)>> {
        let mut factors = Vec::new();
        for (factor, multiplicity) in self.sparse(&self.primitive(f)?)?.factor_with(self.symbolic.context)?.factors {
            factors.push((self.dense(&factor)?, multiplicity));
        }
        factors.sort_by_key(|factor| factor.0.degree());
        Ok(factors)
    }

    /// Splits factors until they are square-free and coprime. Their powers keep their product.
    fn coprime(&self, mut pending: Vec<(Dense, u64)>) -> Result<Vec<(Dense, u64)>> {
        pending.reverse();
        let mut settled: Vec<(Dense, u64)> = Vec::new();
        'pending: while let Some((f, multiplicity)) = pending.pop() {
            if f.is_constant() {
                continue;
            }
            let repeated = self.gcd(&f, &f.derivative())?;
            if !repeated.is_constant() {
                pending.extend([(self.quotient(&f, &repeated)?, multiplicity), (repeated, multiplicity)]);
                continue;
            }
            for place in 0..settled.len() {
                let common = self.gcd(&f, &settled[place].0)?;
                if !common.is_constant() {
                    let (other, other_multiplicity) = settled.remove(place);
                    pending.push((self.quotient(&other, &common)?, other_multiplicity));
                    pending.push((self.quotient(&f, &common)?, multiplicity));
                    pending.push((common, multiplicity + other_multiplicity));
                    continue 'pending;
                }
            }
            settled.push((f, multiplicity));
        }
        Ok(settled)
    }

    /// For polynomials whose leading coefficients are not zero.
    fn gcd(&self, a: &Dense, b: &Dense) -> Result<Dense> {
        if self.symbolic.is_free() {
            return self.primitive(&self.dense(&self.sparse(a)?.gcd_with(&self.sparse(b)?, self.symbolic.context)?)?);
        }
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_zero() {
            self.symbolic.context.checkpoint()?;
            let mut rest = a.pseudo_div_rem(&b)?.1.into_coefficients();
            while let Some(lead) = rest.last()
                && self.symbolic.vanishes(lead)?
            {
                rest.pop();
            }
            let rest = self.primitive(&DensePoly::new(b.base(), rest))?;
            (a, b) = (b, rest);
        }
        self.primitive(&a)
    }

    /// Up to a constant, where the true remainder is zero.
    fn quotient(&self, f: &Dense, divisor: &Dense) -> Result<Dense> {
        if divisor.is_constant() { Ok(f.clone()) } else { self.primitive(&f.pseudo_div_rem(divisor)?.0) }
    }

    fn primitive(&self, f: &Dense) -> Result<Dense> {
        if f.is_constant() {
            return Ok(if f.is_zero() { f.clone() } else { f.ring().one() });
        }
        let content = gcd_of_all(f.coefficients().to_vec(), self.symbolic.context)?;
        self.dense(&self.sparse(f)?.div_exact_with(&content, self.symbolic.context)?.monic())
    }

    /// A square-free polynomial as factors that are not constant, with the root zero apart.
    fn without_root_zero(&self, f: &Dense) -> Vec<Dense> {
        let pieces = match f.coefficients() {
            [constant, rest @ ..] if constant.is_zero() => {
                vec![f.ring().generator(), DensePoly::new(f.base(), rest.to_vec())]
            }
            _ => vec![f.clone()],
        };
        pieces.into_iter().filter(|piece| !piece.is_constant()).collect()
    }
}
