//! A change of monomials after which a polynomial's leading coefficient in the first variable is a single term.
//!
//! The new first exponent is a weighted degree under which one term is heaviest. It replaces a variable of weight ±1,
//! so the change is invertible and keeps factors and gcds, up to monomials. Every factor then has such a leading
//! coefficient too, which removes both contents and the problem of predicting leading coefficients. Small random
//! weights isolate a term with good probability (compare Demin and van der Hoeven, "Factoring sparse polynomials
//! fast", 2023).

use monic_core::{Context, Error, Result, Ring, Rng};
use monic_dense::slices::Coefficients;
use monic_modular::interpolation::Powers;
use monic_sparse::SparsePoly;
use std::borrow::Cow;

/// Weights, and the variable that their degree replaces.
#[derive(Clone, Debug)]
pub struct Frame {
    weights: Vec<i64>,
    pivot: usize,
    /// Which polynomial gets the single leading term.
    pub operand: usize,
}

/// The least or the largest value of a weighted degree, and the terms that reach it.
#[derive(Clone, Copy)]
struct Extreme {
    level: i128,
    count: usize,
    /// The total degree of one such term.
    total: i128,
}

impl Extreme {
    const NONE: Self = Self { level: i128::MIN, count: 0, total: 0 };

    #[inline]
    fn see(&mut self, level: i128, total: i128) {
        if level >= self.level {
            *self = Self { level, count: if level == self.level { self.count + 1 } else { 1 }, total };
        }
    }
}

fn level(weights: &[i64], exponents: &[u64]) -> i128 {
    weights.iter().zip(exponents).map(|(&weight, &e)| i128::from(weight) * i128::from(e as i64)).sum()
}

impl Frame {
    /// The frame that changes nothing.
    pub fn identity(arity: usize) -> Self {
        Self { weights: (0..arity).map(|v| i64::from(v == 0)).collect(), pivot: 0, operand: 0 }
    }

    /// A frame for one of the operands, which have no monomial factor and in which every variable occurs.
    pub fn find<R: Ring>(operands: &[&SparsePoly<R>], rng: &mut Rng, context: &Context) -> Result<Self> {
        Self::find_such_that(operands, rng, context, |_| Ok(true))
    }

    /// The same, among the frames that `accept` lets pass.
    pub fn find_such_that<R: Ring>(
        operands: &[&SparsePoly<R>],
        rng: &mut Rng,
        context: &Context,
        mut accept: impl FnMut(&Self) -> Result<bool>,
    ) -> Result<Self> {
        let (arity, degrees) = (operands[0].ring().arity(), Vec::from_iter(operands.iter().map(|f| f.degrees())));
        let degrees: Vec<u64> = (0..arity).map(|v| degrees.iter().map(|d| d[v]).fold(0, u64::max)).collect();
        let unit = |variable: usize| (0..arity).map(|v| i64::from(v == variable)).collect::<Vec<_>>();
        // A pure power of the first variable in front needs no search, unless that variable makes poor images.
        let leads_alone = |f: &&SparsePoly<R>| f.multidegree().is_some_and(|top| top[1..].iter().all(|&e| e == 0));
        if let Some(operand) = operands
            .iter()
            .position(leads_alone)
            .filter(|_| degrees.iter().all(|&d| d / 4 <= degrees[0] && degrees[0] / 4 <= d))
        {
            let frame = Self { operand, ..Self::identity(arity) };
            if accept(&frame)? {
                return frame.within_budget(operands, context);
            }
        }
        let mut trials: Vec<_> = (0..arity).map(|v| (v, unit(v))).collect();
        for round in 0.. {
            context.checkpoint()?;
            let smallest = degrees.iter().copied().fold(u64::MAX, u64::min);
            let pivot = if round < 4 {
                degrees.iter().position(|&d| d == smallest).unwrap_or(0)
            } else {
                rng.below(arity as u64) as usize
            };
            // Variables of a far higher degree than the rest stay out of the images for as long as possible.
            let mut weight = |v: usize| match round {
                _ if v == pivot => 1,
                ..12 if degrees[v] / 64 > smallest => 0,
                0 => 1,
                _ => rng.below(2 + round / 3) as i64,
            };
            let mut weights = Vec::from_iter((0..arity).map(&mut weight));
            // A variable of far higher degree that enters the images is the one to replace, or its degree counts twice.
            let steep = (0..arity).filter(|&v| weights[v] != 0 && degrees[v] / 16 > degrees[pivot]);
            let replaced = steep.max_by_key(|&v| degrees[v]).unwrap_or(pivot);
            weights.swap(pivot, replaced);
            trials.push((replaced, weights));
            for frame in Self::ranked(operands, std::mem::take(&mut trials)) {
                if accept(&frame)? {
                    return frame.within_budget(operands, context);
                }
            }
        }
        Err(Error::InvalidArgument("no weights isolate a term"))
    }

    /// The frames that these weights, or their negatives, give; the most promising first.
    fn ranked<R: Ring>(operands: &[&SparsePoly<R>], trials: Vec<(usize, Vec<i64>)>) -> Vec<Self> {
        let (units, mut found) = (trials.len() - 1, Vec::new());
        let mut ends = vec![vec![[Extreme::NONE; 2]; trials.len()]; operands.len()];
        for (f, ends) in operands.iter().zip(&mut ends) {
            f.scan(|_, exponents| {
                let total = exponents.iter().map(|&e| i128::from(e)).sum();
                let levels =
                    exponents[..units].iter().map(|&e| i128::from(e)).chain([level(&trials[units].1, exponents)]);
                for ([top, bottom], level) in ends.iter_mut().zip(levels) {
                    top.see(level, total);
                    bottom.see(-level, total);
                }
            });
        }
        let terms: f64 = operands.iter().map(|f| f.term_count() as f64).sum();
        for (trial, (pivot, weights)) in trials.into_iter().enumerate() {
            let span = ends.iter().map(|ends| ends[trial][0].level + ends[trial][1].level).fold(1, i128::max) as f64;
            for (operand, side, end) in
                (0..operands.len()).flat_map(|i| [0, 1].map(|side| (i, side, ends[i][trial][side])))
            {
                // Higher degrees spread the terms over more coefficients, but cost more; other variables in the
                // leading term raise the degrees to interpolate.
                let excess = (end.total - if trial < units { end.level.abs() } else { 0 }) as f64;
                let cost = (terms + 100.0 + span * span / 2.0) / span.sqrt() * (1.0 + (excess / span).min(1.0));
                let weights = weights.iter().map(|&weight| if side == 0 { weight } else { -weight }).collect();
                found.extend((end.count == 1).then_some((cost, Self { weights, pivot, operand })));
            }
        }
        monic_core::sorting::sort_by(&mut found, |a, b| a.0.total_cmp(&b.0));
        found.into_iter().map(|entry| entry.1).collect()
    }

    fn within_budget<R: Ring>(self, operands: &[&SparsePoly<R>], context: &Context) -> Result<Self> {
        let reach = |f: &&SparsePoly<R>| {
            self.weights.iter().zip(f.degrees()).map(|(w, d)| w.abs() as f64 * d as f64).sum::<f64>()
        };
        context.reserve(operands.iter().map(reach).sum::<f64>() * 64.0).map(|()| self)
    }

    /// The least and the largest weighted degree.
    fn range<R: Ring>(&self, f: &SparsePoly<R>) -> (i128, i128) {
        if self.weights.iter().filter(|&&weight| weight != 0).count() == 1 {
            let [low, high] = f.exponent_ranges().map(|exponents| level(&self.weights, &exponents));
            return (low.min(high), low.max(high));
        }
        let mut range = (i128::MAX, i128::MIN);
        f.scan(|_, exponents| {
            let level = level(&self.weights, exponents);
            range = (range.0.min(level), range.1.max(level));
        });
        range
    }

    /// The degree in the new first variable of a polynomial that is not zero.
    pub fn degree<R: Ring>(&self, f: &SparsePoly<R>) -> usize {
        let (low, high) = self.range(f);
        (high - low) as usize
    }

    fn is_identity(&self) -> bool {
        self.weights.iter().enumerate().all(|(v, &weight)| weight == i64::from(v == 0))
    }

    /// The polynomial in the new variables.
    pub fn apply<'a, R: Ring>(&self, f: &'a SparsePoly<R>) -> Result<Cow<'a, SparsePoly<R>>> {
        if self.is_identity() {
            return Ok(Cow::Borrowed(f));
        }
        let (low, _) = self.range(f);
        f.map_monomials(f.ring(), |from, to| {
            to.copy_from_slice(from);
            to[self.pivot] = from[0];
            to[0] = (level(&self.weights, from) - low) as u64;
        })
        .map(Cow::Owned)
    }

    /// The polynomial in the old variables, up to a monomial.
    pub fn restore<R: Ring>(&self, f: &SparsePoly<R>) -> Result<SparsePoly<R>> {
        if self.is_identity() {
            return Ok(f.clone());
        }
        let (sign, mut weights) = (self.weights[self.pivot], self.weights.clone());
        weights.swap(0, self.pivot);
        weights.iter_mut().for_each(|weight| *weight *= -sign);
        weights[0] = sign;
        let (low, _) = Self { weights: weights.clone(), ..*self }.range(f);
        f.map_monomials(f.ring(), |from, to| {
            to.copy_from_slice(from);
            to[0] = from[self.pivot];
            to[self.pivot] = u64::try_from(level(&weights, from) - low).unwrap_or(u64::MAX);
        })
    }

    /// The dense image in the new first variable, with each old one scaled by a coordinate of `point`.
    pub fn image<R: Ring, K: Ring>(
        &self,
        f: &SparsePoly<R>,
        field: &K,
        embed: impl Fn(&R::Elem) -> K::Elem,
        point: &[K::Elem],
    ) -> Coefficients<K> {
        let ((low, high), mut point) = (self.range(f), point.to_vec());
        point[self.pivot] = field.one();
        let (mut image, mut tables) =
            (vec![field.zero(); (high - low) as usize + 1], Powers::of_point(f, field, &point));
        // Neighbours that differ only in a last variable without weight share their other powers, and their place.
        let inner = tables.pop_if(|last| last.variable + 1 == self.weights.len() && self.weights[last.variable] == 0);
        let (mut run, mut sum) = (vec![0; self.weights.len() - usize::from(inner.is_some())], field.zero());
        let mut flush = |run: &[u64], sum: &mut K::Elem| {
            if !field.is_zero(sum) {
                let value = tables
                    .iter()
                    .fold(std::mem::replace(sum, field.zero()), |x, powers| field.mul(&x, &powers.at(run)));
                field.add_assign(&mut image[(level(&self.weights, run) - low) as usize], &value);
            }
        };
        f.scan(|coefficient, exponents| {
            if run.iter().zip(exponents).fold(0, |bits, (a, b)| bits | a ^ b) != 0 {
                flush(&run, &mut sum);
                run.iter_mut().zip(exponents).for_each(|(kept, exponent)| *kept = *exponent);
            }
            match &inner {
                Some(powers) => field.add_mul(&mut sum, &embed(coefficient), &powers.at(exponents)),
                None => sum = embed(coefficient),
            }
        });
        flush(&run, &mut sum);
        image
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::PrimeField64;
    use monic_sparse::{SparseRing, Term};

    #[test]
    fn an_image_sums_the_values_of_the_terms_at_each_level() {
        let (field, rng) = (PrimeField64::new(5).unwrap(), &mut Rng::new(1));
        for _ in 0..300 {
            let (arity, degree) = (1 + rng.below(4) as usize, [2, 4, 200][rng.below(3) as usize]);
            let mut list = |bound: u64| Vec::from_iter((0..arity).map(|_| rng.below(bound)));
            let (point, mut weights) = (list(5), Vec::from_iter(list(3).into_iter().map(|weight| weight as i64 - 1)));
            let (pivot, terms) =
                (list(arity as u64)[0] as usize, Vec::from_iter((0..23).map(|_| Term::new(1, list(degree)))));
            weights[pivot] = 1;
            let f = SparseRing::new(field, vec!["x"; arity]).polynomial(terms).unwrap();
            let frame = Frame { weights, pivot, operand: 0 };
            let (low, high) = frame.range(&f);
            let mut expected = vec![0; (high - low) as usize + 1];
            f.scan(|coefficient, exponents| {
                let powers = (0..arity).filter(|&v| v != pivot).map(|v| field.pow(&point[v], exponents[v]));
                let value = powers.fold(*coefficient, |value, power| field.mul(&value, &power));
                field.add_assign(&mut expected[(level(&frame.weights, exponents) - low) as usize], &value);
            });
            assert_eq!(frame.image(&f, &field, Clone::clone, &point), expected);
        }
    }
}
