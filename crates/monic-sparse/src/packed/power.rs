//! Powers: by the multinomial theorem, by a recurrence, by products or on a simplex, whichever is estimated to cost least.

use super::estimate::{Growth, check_power, multisets};
use super::heap::Products;
use super::key::{Coder, Key};
use super::simplex::Simplex;
use crate::builder::normalize;
use crate::{Builder, Driver, Packed, Space, Terms};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Result, Ring};
use monic_monomial::Layout;

#[derive(Clone, Copy, Debug)]
pub enum Method {
    Multinomial,
    Recurrence,
    Squaring,
    Repeated,
}

#[inline(never)]
pub fn power<R: Ring>(space: &Space<R>, f: &Terms<R::Elem>, n: u64, context: &Context) -> Result<Terms<R::Elem>> {
    let ring = &space.base;
    if n == 1 || (n > 1 && f.is_empty()) {
        return Ok(f.clone());
    }
    if n == 0 || f.len() == 1 {
        let (layout, mut builder) = (check_power(space, f, n, context)?.0, Builder::new(space));
        let Some(coefficient) = f.coefficients.first().filter(|_| n > 0) else {
            builder.push(ring.one(), &vec![0; space.arity()]);
            return builder.finish();
        };
        let words = f.words_in(layout).iter().map(|word| word * n).collect();
        return Ok(normalize(space, Terms { coefficients: vec![ring.pow(coefficient, n)], words, layout }));
    }
    let characteristic = ring.characteristic().map(|p| p.to_u64().unwrap_or(u64::MAX));
    let is_prime = |p: u64| p > 1 && p >> 40 == 0 && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
    if let Some(p) = characteristic.filter(|&p| p <= n && is_prime(p)) {
        // The pth power of a sum is the sum of the pth powers.
        let (root, mut builder) = (power(space, f, n / p, context)?, Builder::new(space));
        root.scan(space, |c, exponents| {
            builder.push(ring.pow(c, p), &Vec::from_iter(exponents.iter().map(|e| e.saturating_mul(p))))
        });
        return Packed::multiply(space, &builder.finish()?, &power(space, f, n % p, context)?, context);
    }
    let (layout, growth) = check_power(space, f, n, context)?;
    let (cost, method) = choose(ring, f, n, &growth, characteristic);
    match Simplex::plan(space, &[(f, n)], cost, context) {
        Some(simplex) => simplex.run(ring, context),
        None => run(space, f, n, layout, method, context),
    }
}

/// Costs are in rough nanoseconds.
fn choose<R: Ring>(
    ring: &R,
    f: &Terms<R::Elem>,
    n: u64,
    growth: &Growth,
    characteristic: Option<u64>,
) -> (f64, Method) {
    let (len, n) = (f.len() as f64, n as f64);
    let (terms, bits) = (growth.terms(n), n * growth.height);
    let (linear, quadratic) =
        if bits > 120.0 { (15.0 + bits / 50.0, 15.0 + bits * bits / 16000.0) } else { (2.0, 2.0) };
    let dense = ring
        .convolution_cost(&f.coefficients, &f.coefficients)
        .map_or(f64::INFINITY, |cost| growth.volume(n) * (cost + bits / 3.0));
    let divides = match characteristic {
        Some(0) => 1.0,
        Some(p) if p as f64 > n => 4.0,
        _ => f64::INFINITY,
    };
    let costs = [
        (1.4 * dense.min(growth.terms(n / 2.0).powi(2) * quadratic), Method::Squaring),
        ((len * linear + 20.0) * terms * (n / (growth.dimension() + 1) as f64).max(1.0), Method::Repeated),
        (multisets(f.len(), n) * (50.0 + 3.0 * linear) * divides, Method::Multinomial),
        (terms * len * (20.0 + linear) * divides, Method::Recurrence),
    ];
    let affordable = |method: &Method| !matches!(method, Method::Multinomial) || multisets(f.len(), n) < 2.0 * terms;
    costs
        .into_iter()
        .filter(|entry| affordable(&entry.1))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or((f64::INFINITY, Method::Squaring))
}

/// For two terms or more, and `n >= 2`. The first two methods divide, and give way to squaring where the ring cannot.
pub fn run<R: Ring>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    n: u64,
    layout: Layout,
    method: Method,
    context: &Context,
) -> Result<Terms<R::Elem>> {
    let found = match method {
        Method::Multinomial => multinomial(space, f, n, layout, context)?,
        Method::Recurrence => {
            // The recurrence looks one factor beyond the result.
            let largest = f.extremes()[1].iter().fold(0, |a, &b| b.max(a));
            match space.scheme.layout(u128::from(largest) * (u128::from(n) + 1)) {
                Ok(wider) => {
                    with_key!(rarely wider, K => recurrence(space, &Coder::<K>::new(&space.scheme, wider), f, n, context)?)
                }
                Err(_) => None,
            }
        }
        Method::Repeated => Some((1..n).try_fold(f.clone(), |power, _| Packed::multiply(space, &power, f, context))?),
        Method::Squaring => None,
    };
    found.map_or_else(
        || {
            (0..n.ilog2()).rev().try_fold(f.clone(), |power, bit| {
                // The extra factor goes in while the operands are small.
                let larger = (n >> bit & 1 == 1).then(|| Packed::multiply(space, &power, f, context)).transpose()?;
                Packed::multiply(space, &power, larger.as_ref().unwrap_or(&power), context)
            })
        },
        Ok,
    )
}

/// Walks the ways to share `n` among the terms. Moving one share to the next term changes the coefficient by a small
/// ratio, so each way costs one product and one exact division.
fn multinomial<R: Ring>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    n: u64,
    layout: Layout,
    context: &Context,
) -> Result<Option<Terms<R::Elem>>> {
    /// In the way that gave term `from` of the result, term `index` holds `held` shares after passing `passed` on.
    struct Move {
        from: usize,
        index: usize,
        held: u64,
        passed: u64,
    }
    let (ring, words, width) = (&space.base, f.words_in(layout), layout.words());
    let mut out = Terms::with_capacity(layout, multisets(f.len(), n as f64) as usize);
    out.coefficients.push(ring.pow(&f.coefficients[0], n));
    out.words.extend(words[..width].iter().map(|word| word * n));
    let mut stack = vec![Move { from: 0, index: 0, held: n, passed: 0 }];
    while let Some(Move { from, index, held, passed }) = stack.pop() {
        if out.len() % 4096 == 1 {
            context.report("expanding a power", out.len(), Some(out.coefficients.capacity()))?;
        }
        let gain = ring.mul(&f.coefficients[index + 1], &ring.int(held as i64));
        let loss = ring.mul(&f.coefficients[index], &ring.int(passed as i64 + 1));
        let Some(coefficient) = ring.try_ratio(&out.coefficients[from], &gain, &loss) else {
            return Ok(None);
        };
        for at in 0..width {
            out.words.push(out.words[from * width + at] - words[index * width + at] + words[(index + 1) * width + at]);
        }
        let from = out.len();
        out.coefficients.push(coefficient);
        // This term passes another share; or the next starts to pass on those that it got.
        if held > 1 {
            stack.push(Move { from, index, held: held - 1, passed: passed + 1 });
        }
        if index + 2 < f.len() {
            stack.push(Move { from, index: index + 1, held: passed + 1, passed: 0 });
        }
    }
    Ok(Some(normalize(space, out)))
}

/// From `f * D(g) = n * D(f) * g` for `g = f^n` and a derivation `D` that multiplies each monomial by a weight, each
/// term of `g` follows from the greater ones (Monagan and Pearce, "Sparse polynomial powering using heaps", 2012).
fn recurrence<R: Ring, K: Key>(
    space: &Space<R>,
    coder: &Coder<K>,
    f: &Terms<R::Elem>,
    n: u64,
    context: &Context,
) -> Result<Option<Terms<R::Elem>>> {
    let Some(depths) = depths(space, f, n) else { return Ok(None) };
    let (ring, steps, lead) = (&space.base, coder.steps(f), coder.keys(f).swap_remove(0));
    let words: Vec<u64> = f.words_in(coder.layout)[..coder.layout.words()].iter().map(|word| word * n).collect();
    let (mut columns, mut column_depths) = (vec![coder.key(&words)], vec![0]);
    let mut out = Terms { coefficients: vec![ring.pow(&f.coefficients[0], n)], words, layout: coder.layout };
    let (mut products, mut pairs) = (Products::new(&steps[1..], &columns, None), Vec::new());
    while let Some(key) = products.peek().cloned() {
        products.take(&key, &columns, &mut pairs);
        let Some(monomial) = coder.quotient(&key, &lead) else { continue };
        let mut sum = ring.zero();
        for &(i, j) in &pairs {
            let weight = ring.int(n as i64 * depths[i + 1] - column_depths[j]);
            ring.add_mul(&mut sum, &ring.mul(&weight, &f.coefficients[i + 1]), &out.coefficients[j]);
        }
        let depth = depths[pairs[0].0 + 1] + column_depths[pairs[0].1];
        let Some(coefficient) = ring.try_quotient(sum, &ring.mul(&ring.int(depth), &f.coefficients[0])) else {
            return Ok(None);
        };
        if !ring.is_zero(&coefficient) {
            if out.len().is_multiple_of(1024) {
                context.report("expanding a power", out.len(), None)?;
            }
            coder.push(&mut out, coefficient, &monomial);
            columns.push(monomial);
            column_depths.push(depth);
            products.extend(&columns);
        }
    }
    Ok(Some(out))
}

/// How far each term's weight lies below the first's, for a weight under which the first is heaviest: its rank in the
/// box of the fields. `None` if the weights of the power would not fit a word.
fn depths<R: Ring>(space: &Space<R>, f: &Terms<R::Elem>, n: u64) -> Option<Vec<i64>> {
    let ([_, largest], mask) = (f.extremes(), space.scheme.order_mask(f.layout));
    largest.iter().try_fold(i64::try_from(n).ok()?.checked_add(1)?, |volume, &largest| {
        volume.checked_mul((largest as i64).checked_add(1)?)
    })?;
    let weight = |words: &[u64]| {
        largest.iter().enumerate().fold(0, |weight, (field, &largest)| {
            let value = f.layout.field(words, field);
            weight * (largest + 1) + if f.layout.field(&mask, field) == 0 { value } else { largest - value }
        }) as i64
    };
    let top = weight(f.monomial(0));
    Some(f.monomials().map(|words| top - weight(words)).collect())
}
