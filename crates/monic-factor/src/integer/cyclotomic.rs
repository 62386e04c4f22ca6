//! Cyclotomic factors, which split into many pieces modulo every prime and are known without any.

use super::Poly;
use monic_core::{Context, Integer, Result, Ring};
use monic_domains::{Integers, factor_integer};

/// Up to this degree every cyclotomic factor is looked for; beyond it, only a polynomial that is one.
const SEARCH_DEGREE: usize = 20_000;

/// The cyclotomic factors of a square-free polynomial that is its own mirror image, and the rest.
pub fn split_off(mut f: Poly, context: &Context) -> Result<(Vec<Poly>, Poly)> {
    let (coefficients, degree) = (f.coefficients(), f.coefficients().len() - 1);
    let mirrored =
        coefficients.iter().zip(coefficients.iter().rev()).all(|(a, b)| a.cmp_abs(b).is_eq() && a.bits() < 1000);
    if !mirrored || coefficients[0].abs() != 1 {
        return Ok((Vec::new(), f));
    }
    if coefficients[1..degree].iter().all(Integer::is_zero) {
        let order = if coefficients[0] == coefficients[degree] { 2 * degree } else { degree };
        let orders = (1..=order).filter(|d| order % d == 0 && (order == degree || degree % d != 0));
        return Ok((orders.map(|order| cyclotomic(order, context)).collect::<Result<_>>()?, f.ring().one()));
    }
    let (values, mut factors) = (Vec::from_iter(coefficients.iter().map(Integer::to_f64)), Vec::new());
    let tolerance = 1e-14 * degree as f64 * values.iter().map(|c| c.abs()).sum::<f64>();
    // An order is at most seven times its totient for any degree that fits in memory.
    for (order, totient) in totients(7 * degree, context)?.into_iter().enumerate().skip(1) {
        if (totient == degree || totient < f.coefficients().len().min(if degree <= SEARCH_DEGREE { degree } else { 0 }))
            && size_at_root(&values, order) <= tolerance
        {
            let candidate = f.ring().polynomial(cyclotomic(order, context)?.into_coefficients());
            if let Ok(rest) = f.div_exact(&candidate) {
                factors.push(candidate);
                f = rest;
            }
        }
        context.checkpoint()?;
    }
    Ok((factors, f))
}

fn totients(limit: usize, context: &Context) -> Result<Vec<usize>> {
    context.reserve(8.0 * limit as f64)?;
    let mut totients: Vec<usize> = (0..=limit).collect();
    for p in 2..=limit {
        if totients[p] == p {
            totients[p..].iter_mut().step_by(p).for_each(|totient| *totient -= *totient / p);
        }
    }
    Ok(totients)
}

/// The approximate size of the value at a primitive root of unity. It only selects candidates for exact division.
fn size_at_root(coefficients: &[f64], order: usize) -> f64 {
    let (sine, cosine) = (std::f64::consts::TAU / order as f64).sin_cos();
    let (re, im) =
        coefficients.iter().fold((0.0, 0.0), |(re, im), c| (re * cosine - im * sine + c, re * sine + im * cosine));
    f64::hypot(re, im)
}

/// The product of `(1 - x^(order / d))^mu(d)` over square-free `d`, as a power series; up to sign.
pub fn cyclotomic(order: usize, context: &Context) -> Result<Poly> {
    context.checkpoint()?;
    let (mut strides, mut totient) = (vec![(order, true)], order);
    for prime in factor_integer(&order.into())?.iter().flat_map(|(prime, _)| usize::try_from(prime)) {
        strides.extend(strides.clone().into_iter().map(|(stride, multiplies)| (stride / prime, !multiplies)));
        totient -= totient / prime;
    }
    let mut series = vec![Integer::ZERO; totient + 1];
    series[0] = Integer::ONE;
    for (stride, multiplies) in strides {
        match multiplies {
            true => (stride..=totient).rev().for_each(|i| series[i] = &series[i] - &series[i - stride]),
            false => (stride..=totient).for_each(|i| series[i] = &series[i] + &series[i - stride]),
        }
    }
    Ok(Poly::new(&Integers, series))
}
