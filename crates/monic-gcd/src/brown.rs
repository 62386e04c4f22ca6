//! Dense interpolation of a gcd or a cofactor (Brown, "On Euclid's algorithm and the computation of polynomial
//! greatest common divisors", 1971), on a grid that is cut off by total degree as well as by each variable's.
//!
//! It takes one univariate gcd for each monomial that the target could have in the other variables.

use crate::modular::{Candidate, Pair, TARGETS, Target};
use monic_core::{FiniteField, Result, Rng};
use monic_dense::{euclid, slices};
use monic_modular::interpolation::{Grid, Nested, monomial_values, random_point};
use monic_sparse::SparsePoly;

pub fn interpolate<K: FiniteField>(
    pair: &Pair<K>,
    target: Option<Target>,
    rng: &mut Rng,
) -> Result<Option<Candidate<K>>> {
    let (field, context, ring) = (pair.a.base(), pair.context, pair.a.ring());
    let Some(degrees) = degrees(pair, rng)? else { return Ok(None) };
    let shift_total: u64 = pair.shift.iter().sum();
    let grid_for = |target: Target| {
        let (degrees, arity) = (&degrees[target as usize], ring.arity());
        Grid::new(
            (1..arity).map(|v| degrees[v] + pair.shift[v] as usize).collect(),
            degrees[arity] + shift_total as usize,
        )
    };
    let cost = |target: Target| grid_for(target).size() * (1.0 + degrees[target as usize][0] as f64 / 64.0);
    let target =
        target.or_else(|| TARGETS.into_iter().min_by(|a, b| cost(*a).total_cmp(&cost(*b)))).expect("there are targets");
    let (grid, degree, width) = (grid_for(target), degrees[0][0], degrees[target as usize][0] + 1);
    let Some(nodes) = grid.random_nodes(field, rng) else { return Ok(None) };
    let operands = [pair.a, pair.b].map(|f| (Nested::new(f), f.coefficients()));
    let image = |images, point: &[K::Elem]| {
        let (found, mut images) = pair.images(images, point, &[target])?;
        Ok(images.pop().filter(|_| found == degree))
    };
    let operands = operands.each_ref().map(|(nested, coefficients)| (nested, *coefficients));
    let Some(values) = grid.interpolate(field, &nodes, operands, width, &image, context)? else { return Ok(None) };
    Ok(Some(Candidate { target, degree, value: grid.polynomial(ring, values, width)? }))
}

/// For the gcd and both cofactors: the degree in each variable, then the total degree in all but the first. They come
/// from one image each, so after bad luck the gcd's are too high and the cofactors' too low.
fn degrees<K: FiniteField>(pair: &Pair<K>, rng: &mut Rng) -> Result<Option<[Vec<usize>; 3]>> {
    let (field, arity) = (pair.a.base(), pair.a.ring().arity());
    let point = random_point(field, arity, rng);
    // Scaling one variable, or all but the first, by t sorts the terms' values by their power of t.
    let images = |f: &SparsePoly<K>| {
        let (mut images, mut values) = (vec![Vec::new(); arity + 1], monomial_values(f, field, &point));
        field.mul_pointwise(&mut values, f.coefficients());
        let mut values = values.iter();
        f.scan(|_, exponents| {
            let Some(value) = values.next() else { return };
            for (image, power) in images.iter_mut().zip(exponents.iter().copied().chain([exponents[1..].iter().sum()]))
            {
                if image.len() <= power as usize {
                    image.resize(power as usize + 1, field.zero());
                }
                field.add_assign(&mut image[power as usize], value);
            }
        });
        images
    };
    let mut degrees: [Vec<usize>; 3] = Default::default();
    for (a, b) in images(pair.a).into_iter().zip(images(pair.b)) {
        let (a_len, b_len) = (a.len(), b.len());
        // A power of t stands for no common factor, and would lower the cofactors' total degree.
        let [(a_low, a), (b_low, b)] =
            [a, b].map(|image| (image.iter().take_while(|c| field.is_zero(c)).count(), slices::trimmed(field, image)));
        if a.len() < a_len || b.len() < b_len {
            return Ok(None);
        }
        let (len, low) =
            (euclid::gcd(field, a[a_low..].to_vec(), b[b_low..].to_vec(), pair.context)?.len(), a_low.min(b_low));
        degrees.iter_mut().zip([len - 1 + low, a_len - len, b_len - len]).for_each(|(list, degree)| list.push(degree));
    }
    // The first variable's degree must be that of the images, powers of the variable included.
    for side in [1, 2] {
        degrees[side][0] = [pair.a, pair.b][side - 1].degrees()[0] as usize - degrees[0][0];
    }
    Ok(Some(degrees))
}
