//! Discs around the roots of a square-free polynomial whose coefficients are known as balls.
//!
//! The roots of a nearby polynomial over ZZ are the candidates. Within `n |f(z) / f'(z)|` of any point `z` lies a root
//! (Henrici, "Applied and computational complex analysis", 1974), so `n` such discs that do not meet hold one each.

use crate::univariate::Univariate;
use crate::{Context, Error, Result};
use monic_core::Integer;
use monic_dense::DensePoly;
use monic_domains::Rationals;
use monic_expr::Formula;
use monic_roots::Roots;
use monic_roots::toolkit::Ball;

/// Working bits beyond the wanted ones, at the first try.
const GUARD_BITS: u64 = 32;

/// A ball around a constant.
pub fn ball(constant: &Formula, bits: u64, context: &Context) -> Result<Ball> {
    let value = monic_calculus::enclosure(constant, bits, context)?.ok_or_else(|| Error::NoValue(constant.clone()))?;
    Ok(value.ball().clone())
}

/// One disc for each root, of at least this accuracy. Zero is no root.
pub fn isolate(f: &Univariate, accuracy: u64, context: &Context) -> Result<Vec<Ball>> {
    let mut bits = accuracy + GUARD_BITS;
    loop {
        context.checkpoint()?;
        context.reserve(64.0 * bits as f64 * f.0.len() as f64)?;
        let coefficients: Vec<Ball> = f.0.iter().map(|c| ball(c, bits, context)).collect::<Result<_>>()?;
        let mut discs: Vec<Ball> = Vec::new();
        for candidate in candidates(&coefficients, bits, context)? {
            let disc = newton_disc(&coefficients, candidate, bits).filter(|disc| disc.accuracy() >= accuracy as i64);
            discs.extend(disc.filter(|disc| !discs.iter().any(|other| other.may_meet(disc))));
        }
        if discs.len() == f.degree() {
            return Ok(discs);
        }
        bits *= 2;
    }
}

/// For complex coefficients these are the roots of the product with the conjugate, so half of them are false.
fn candidates(coefficients: &[Ball], bits: u64, context: &Context) -> Result<Vec<Ball>> {
    let largest = coefficients.iter().filter(|c| !c.is_zero()).map(|c| c.magnitude().unsigned_abs()).max();
    context.reserve(64.0 * largest.unwrap_or(0) as f64 * coefficients.len() as f64)?;
    let part = |index: usize| {
        let nearby = |c: &Ball| c.signs()[index].map(|_| c.parts()[index].bounds()[0].clone()).unwrap_or_default();
        DensePoly::new(&Rationals, coefficients.iter().map(nearby).collect())
    };
    let (re, im) = (part(0), part(1));
    let nearby = if im.is_zero() { re } else { &re * &re + &im * &im };
    nearby.complex_roots_with(context)?.into_iter().map(|(mut root, _)| Ok(root.enclose(bits, context)?)).collect()
}

fn newton_disc(coefficients: &[Ball], center: Ball, bits: u64) -> Option<Ball> {
    let (mut value, mut slope) = (Ball::integer(&Integer::ZERO), Ball::integer(&Integer::ZERO));
    for coefficient in coefficients.iter().rev() {
        slope = slope.times(&center, bits).plus(&value, bits);
        value = value.times(&center, bits).plus(coefficient, bits);
    }
    let degree = Ball::integer(&(coefficients.len() - 1).into());
    let reach = value.times(&slope.inverse(bits)?, bits).times(&degree, bits);
    Some(if reach.is_zero() { center } else { center.blurred(reach.magnitude()) })
}
