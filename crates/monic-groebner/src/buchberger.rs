//! Buchberger's algorithm (1965): reduce the S-polynomial of each pair, and add what is left to the basis. It asks
//! nothing of the field or the driver, and its cost can grow doubly exponentially with the number of variables.

use crate::pairs::{Pairs, divides};
use monic_core::{Context, Field, Result, Ring};
use monic_sparse::{Driver, MonomialOrder, SparsePoly, Term};

/// The reduced Gröbner basis of the ideal that `generators` span: monic, by rising leading monomial, and empty for the
/// zero ideal. It is proved, and far slower than [`groebner_basis`](crate::groebner_basis) on all but small systems.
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
    if generators.is_empty() {
        return Ok(Vec::new());
    }
    generators[0].base().check_exact()?;
    interreduce(Basis::complete(generators, false, context)?.reducers, context)
}

/// The reduced basis, from any Gröbner basis.
pub fn interreduce<F: Field, O: MonomialOrder, D: Driver<F>>(
    basis: Vec<SparsePoly<F, O, D>>,
    context: &Context,
) -> Result<Vec<SparsePoly<F, O, D>>> {
    let mut by_lead: Vec<_> = basis.into_iter().filter_map(|f| Some((f.multidegree()?, f))).collect();
    monic_core::sorting::sort_by(&mut by_lead, |a, b| a.1.ring().space().compare(&a.0, &b.0));
    // Only smaller leading monomials can divide a term.
    let (mut leads, mut reduced) = (Vec::<Vec<u64>>::new(), Vec::new());
    for (lead, f) in by_lead {
        if !leads.iter().any(|other| divides(other, &lead)) {
            reduced.push(f.div_rem_with(&reduced, context)?.1.normalized());
            leads.push(lead);
        }
    }
    Ok(reduced)
}

/// Whether a reduced list that is not empty is a Gröbner basis.
pub fn is_basis<F: Field, O: MonomialOrder>(polys: &[SparsePoly<F, O>], context: &Context) -> Result<bool> {
    let mut basis = Basis::start(polys, false, context)?;
    while basis.all.len() == polys.len() && basis.reduce_next_pair()? {}
    Ok(basis.all.len() == polys.len())
}

/// Polynomials that combine `generators` to `f`, if there are any.
pub fn cofactors<F: Field, O: MonomialOrder>(
    f: &SparsePoly<F, O>,
    generators: &[SparsePoly<F, O>],
    context: &Context,
) -> Result<Option<Vec<SparsePoly<F, O>>>> {
    if generators.is_empty() {
        return Ok(f.is_zero().then(Vec::new));
    }
    let basis = Basis::complete(generators, true, context)?;
    let (quotients, rest) = (-f).div_rem_with(&basis.reducers, context)?;
    rest.is_zero().then(|| basis.less_multiples(vec![rest; generators.len()], &quotients)).transpose()
}

struct Basis<'a, F: Field, O, D: Driver<F>> {
    all: Vec<SparsePoly<F, O, D>>,
    /// For each of them, how it combines the generators; empty lists unless that is asked for.
    origins: Vec<Vec<SparsePoly<F, O, D>>>,
    /// The active polynomials, in the order of `pairs.active`.
    reducers: Vec<SparsePoly<F, O, D>>,
    pairs: Pairs,
    bytes: f64,
    context: &'a Context,
}

impl<'a, F: Field, O: MonomialOrder, D: Driver<F>> Basis<'a, F, O, D> {
    fn start(generators: &[SparsePoly<F, O, D>], tracks: bool, context: &'a Context) -> Result<Self> {
        let ring = generators[0].ring();
        let mut basis = Self {
            all: Vec::new(),
            origins: Vec::new(),
            reducers: Vec::new(),
            pairs: Pairs::new(ring.arity()),
            bytes: 0.0,
            context,
        };
        for (index, f) in generators.iter().enumerate() {
            f.check_ring(&generators[0])?;
            let origin = (0..generators.len()).filter(|_| tracks).map(|i| ring.int((i == index).into()));
            basis.insert(f, origin.collect(), f.total_degree().unwrap_or(0))?;
        }
        Ok(basis)
    }

    fn complete(generators: &[SparsePoly<F, O, D>], tracks: bool, context: &'a Context) -> Result<Self> {
        let mut basis = Self::start(generators, tracks, context)?;
        while basis.reduce_next_pair()? {}
        Ok(basis)
    }

    /// Takes the pair of least sugar, and of least lcm among those; returns whether there was one.
    fn reduce_next_pair(&mut self) -> Result<bool> {
        let Some(least) = self.pairs.pending.iter().map(|pair| pair.sugar).min() else { return Ok(false) };
        self.context.report("Gröbner basis: pairs left", self.pairs.pending.len(), None)?;
        let ring = self.all[0].ring();
        let tied = self.pairs.pending.iter().enumerate().filter(|(_, pair)| pair.sugar == least);
        let lcms = tied.map(|(index, pair)| (index, Vec::from_iter(self.pairs.lcm(pair.members))));
        let (index, lcm) = lcms.min_by(|a, b| ring.space().compare(&a.1, &b.1)).unwrap_or_default();
        let (mut difference, mut origin) = (ring.zero(), vec![ring.zero(); self.origins[0].len()]);
        for (member, sign) in self.pairs.pending.swap_remove(index).members.into_iter().zip([1, -1]) {
            let shift: Vec<u64> = lcm.iter().zip(self.pairs.lead(member)).map(|(lcm, lead)| lcm - lead).collect();
            let term = Term::new(ring.base().int(sign), shift);
            difference.multiply_add(&term, &self.all[member])?;
            origin.iter_mut().zip(&self.origins[member]).try_for_each(|(sum, part)| sum.multiply_add(&term, part))?;
        }
        self.insert(&difference, origin, least).map(|()| true)
    }

    /// Reduces `f`, and adds what is left.
    fn insert(&mut self, f: &SparsePoly<F, O, D>, origin: Vec<SparsePoly<F, O, D>>, sugar: u128) -> Result<()> {
        let (quotients, rest) = f.div_rem_with(&self.reducers, self.context)?;
        let Some(lead) = rest.leading_term() else { return Ok(()) };
        let (unit, origin) = (f.base().normalizing_unit(&lead.coefficient), self.less_multiples(origin, &quotients)?);
        let used = quotients
            .iter()
            .zip(&self.pairs.active)
            .filter_map(|(q, &member)| Some(q.total_degree()? + self.pairs.sugar(member)));
        self.pairs.add(&lead.exponents, used.fold(sugar, u128::max));
        self.pairs.apply_chain_criterion();
        self.reducers.retain(|old| old.multidegree().is_some_and(|old| !divides(&lead.exponents, &old)));
        self.origins.push(origin.iter().map(|part| part.scale(&unit)).collect());
        let monic = rest.scale(&unit);
        let height = f.base().height(&unit);
        self.bytes += 1e3 + monic.term_count() as f64 * ((size_of::<F::Elem>() + 16) as f64 + height / 4.0);
        self.context.reserve(self.bytes)?;
        self.reducers.push(monic.clone());
        self.all.push(monic);
        Ok(())
    }

    fn less_multiples(
        &self,
        mut origin: Vec<SparsePoly<F, O, D>>,
        quotients: &[SparsePoly<F, O, D>],
    ) -> Result<Vec<SparsePoly<F, O, D>>> {
        for (quotient, &member) in quotients.iter().zip(&self.pairs.active) {
            for (sum, part) in origin.iter_mut().zip(&self.origins[member]) {
                *sum -= quotient.mul_with(part, self.context)?;
            }
        }
        Ok(origin)
    }
}
