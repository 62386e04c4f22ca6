//! Cyclotomic factors, which split into many pieces modulo every prime and are known without any.

use super::Poly;
use monic_core::{Context, Integer, Result, Ring};
use monic_domains::{Integers, factor_integer};
use monic_kernels::float::{POINTS, sizes_at};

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
    let mut orders = Vec::from_iter(totients(7 * degree, context)?.into_iter().enumerate().skip(1));
    orders.retain(|&(_, totient)| totient == degree || totient < degree && degree <= SEARCH_DEGREE);
    for batch in orders.chunks(POINTS) {
        context.checkpoint()?;
        // The approximate values at a primitive root of each order only select candidates for exact division.
        let angles: [f64; POINTS] = std::array::from_fn(|i| std::f64::consts::TAU / batch[i % batch.len()].0 as f64);
        let sizes = sizes_at(&values, &[angles.map(f64::cos), angles.map(f64::sin)]);
        for (&(order, _), _) in batch.iter().zip(sizes).filter(|(_, size)| *size <= tolerance) {
            let candidate = f.ring().polynomial(cyclotomic(order, context)?.into_coefficients());
            if let Ok(rest) = f.div_exact(&candidate) {
                factors.push(candidate);
                f = rest;
            }
        }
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
