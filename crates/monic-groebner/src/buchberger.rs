//! Buchberger's algorithm (1965): reduce the S-polynomial of each pair, and add what is left to the basis. It asks
//! nothing of the field or the driver, and its cost can grow doubly exponentially with the number of variables.

use crate::pairs::{Pairs, divides};
use monic_core::{Context, Field, Result, Ring};
use monic_sparse::{Driver, MonomialOrder, SparsePoly, Term};

/// The reduced Gröbner basis of the ideal that `generators` span: monic, by rising leading monomial, and empty for the
/// zero ideal.
///
/// # Errors
/// [`RingMismatch`](monic_core::Error::RingMismatch), and those of [`SparsePoly::div_rem`].
pub fn buchberger<F: Field, O: MonomialOrder, D: Driver<F>>(
    generators: &[SparsePoly<F, O, D>],
) -> Result<Vec<SparsePoly<F, O, D>>> {
    buchberger_with(generators, Context::plain())
}

/// [`buchberger`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn buchberger_with<F: Field, O: MonomialOrder, D: Driver<F>>(
    generators: &[SparsePoly<F, O, D>],
    context: &Context,
) -> Result<Vec<SparsePoly<F, O, D>>> {
    let Some(ring) = generators.first().map(SparsePoly::ring) else { return Ok(Vec::new()) };
    let compare = |a: &[u64], b: &[u64]| ring.space().compare(a, b);
    let mut basis = Basis { all: Vec::new(), reducers: Vec::new(), pairs: Pairs::default(), context };
    for f in generators {
        f.check_ring(&generators[0])?;
        basis.insert(f, f.total_degree().unwrap_or(0))?;
    }
    while let Some(pair) = basis.pairs.next(compare) {
        context.report("Gröbner basis: pairs left", basis.pairs.pending.len(), None)?;
        let mut difference = ring.zero();
        for (member, sign) in pair.members.into_iter().zip([1, -1]) {
            let shift: Vec<u64> =
                pair.lcm.iter().zip(&basis.pairs.heads[member].0).map(|(lcm, lead)| lcm - lead).collect();
            difference.multiply_add(&Term::new(ring.base().int(sign), shift), &basis.all[member])?;
        }
        basis.insert(&difference, pair.sugar)?;
    }
    // Only smaller leading monomials can divide a term of a tail.
    let (heads, mut reduced) = (&basis.pairs.heads, Vec::new());
    basis.pairs.active.sort_by(|&a, &b| compare(&heads[a].0, &heads[b].0));
    for &member in &basis.pairs.active {
        reduced.push(basis.all[member].div_rem_with(&reduced, context)?.1);
    }
    Ok(reduced)
}

struct Basis<'a, F: Field, O, D: Driver<F>> {
    all: Vec<SparsePoly<F, O, D>>,
    /// The active polynomials, in the order of `pairs.active`.
    reducers: Vec<SparsePoly<F, O, D>>,
    pairs: Pairs,
    context: &'a Context,
}

impl<F: Field, O: MonomialOrder, D: Driver<F>> Basis<'_, F, O, D> {
    /// Reduces `f`, and adds what is left.
    fn insert(&mut self, f: &SparsePoly<F, O, D>, sugar: u128) -> Result<()> {
        let (quotients, rest) = f.div_rem_with(&self.reducers, self.context)?;
        let Some(lead) = rest.multidegree() else { return Ok(()) };
        let used = quotients
            .iter()
            .zip(&self.pairs.active)
            .filter_map(|(q, &member)| Some(q.total_degree()? + self.pairs.heads[member].1));
        self.pairs.add(&lead, used.fold(sugar, u128::max));
        self.reducers.retain(|old| old.multidegree().is_some_and(|old| !divides(&lead, &old)));
        let monic = rest.monic();
        self.reducers.push(monic.clone());
        self.all.push(monic);
        Ok(())
    }
}
