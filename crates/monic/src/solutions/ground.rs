//! The solutions that lie in the field of the coefficients, where that is GF(p^k), GF(p)(a) or given by a minimal
//! polynomial: the last unknown's roots in turn, from a lexicographic basis.

use crate::{Context, Integer, Order, Poly, Result};
use monic_groebner::HilbertSeries;

/// The dimension and the degree, for equations in one ring.
pub fn size(equations: &[Poly], context: &Context) -> Result<(Option<usize>, Integer)> {
    let basis = basis_in(equations, Order::GrevLex, context)?;
    let leads: Vec<Vec<u64>> = basis.iter().map(|f| f.leading_monomial().degrees()).collect();
    let series = HilbertSeries::of(equations[0].variables().len(), leads.iter().map(Vec::as_slice), context)?;
    Ok((series.dimension(), series.degree()))
}

/// For equations with finitely many solutions.
pub fn points(equations: &[Poly], context: &Context) -> Result<Vec<Vec<Poly>>> {
    let (basis, unknowns) = (basis_in(equations, Order::Lex, context)?, equations[0].variables());
    let mut points: Vec<Vec<Poly>> = vec![Vec::new()];
    for place in (0..unknowns.len()).rev() {
        let members = Vec::from_iter(basis.iter().filter(|f| f.degrees()[..place].iter().all(|&degree| degree == 0)));
        let mut extended = Vec::new();
        for point in points {
            let values = Vec::from_iter(unknowns[place + 1..].iter().map(String::as_str).zip(point.iter().cloned()));
            let fibre: Vec<Poly> =
                members.iter().map(|f| f.substitute_with(&values, context)).collect::<Result<_>>()?;
            for (root, _) in Poly::gcd_of(&fibre, context)?.ground_roots_with(context)? {
                extended.push([&[root], &point[..]].concat());
            }
        }
        points = extended;
    }
    Ok(points)
}

fn basis_in(equations: &[Poly], order: Order, context: &Context) -> Result<Vec<Poly>> {
    let ordered: Vec<Poly> = equations.iter().map(|f| f.with_order(order.clone())).collect::<Result<_>>()?;
    Poly::groebner_basis(&ordered, context)
}
