//! Sparse interpolation of a gcd or a cofactor, whichever turns out to have the fewest terms (after Hu and Monagan,
//! "A fast parallel sparse polynomial GCD algorithm", 2016).
//!
//! Along a geometric progression of points, each coefficient of the images is a sum of `t` geometric sequences, one
//! for each term. A linear recurrence gives their ratios (Ben-Or and Tiwari, 1988). Restarting the progression from
//! shifted points multiplies each term by a power whose logarithm spells its exponents, so any large field serves.
//! That takes `2t` images, and `t` more for each few variables, where `t` counts the terms of the largest coefficient.

use crate::modular::{Candidate, Pair, TARGETS, Target, pass_work};
use monic_core::{FiniteField, Result, Rng};
use monic_dense::slices::{self, Coefficients};
use monic_dense::{euclid, splitting};
use monic_modular::interpolation::{Logarithms, Progression, Vandermonde, monomial_values, random_point};

/// Values that a recurrence must predict before it is believed.
const CONFIRMATIONS: usize = 2;
/// Exponents of several variables are read from one logarithm while their combinations are at most this many.
const LOGARITHM_RANGE: u64 = 1 << 20;

/// The images of some targets along a progression: `sequences[target][power][step]`.
struct Images<'a, K: FiniteField> {
    pair: &'a Pair<'a, K>,
    operands: [Progression<K>; 2],
    point: Coefficients<K>,
    ratio: &'a [K::Elem],
    targets: &'a [Target],
    degree: Option<usize>,
    sequences: Vec<Vec<Coefficients<K>>>,
}

impl<'a, K: FiniteField> Images<'a, K> {
    fn new(
        pair: &'a Pair<K>,
        start: &[K::Elem],
        ratio: &'a [K::Elem],
        targets: &'a [Target],
        degree: Option<usize>,
    ) -> Result<Self> {
        let operands = pair.context.both(pass_work([pair.a, pair.b]), |side, _| {
            let f = [pair.a, pair.b][side];
            Ok(Progression::new(f, start, ratio, f.degrees()[0] as usize + 1, |exponents| exponents[0] as usize))
        })?;
        Ok(Self {
            pair,
            operands,
            point: start.to_vec(),
            ratio,
            targets,
            degree,
            sequences: vec![Vec::new(); targets.len()],
        })
    }

    /// Takes `count` more steps; `false` if the gcd's degree changes on the way.
    fn extend(&mut self, count: usize) -> Result<bool> {
        let (field, context) = (self.pair.a.base(), self.pair.context);
        let batch = (1 << 22) / (self.operands[0].width() + self.operands[1].width()) + 1;
        for count in (0..count).step_by(batch).map(|done| batch.min(count - done)) {
            let [a, b] = [self.operands[0].advance(count, context)?, self.operands[1].advance(count, context)?];
            let mut step = |_| {
                field.mul_pointwise(&mut self.point, self.ratio);
                self.point.clone()
            };
            let points: Vec<_> = (0..count).map(&mut step).collect();
            let work = (count * a[0].len() * (b[0].len() + 200)) as f64;
            for (degree, images) in context
                .map(count, work, |i, _| self.pair.images([a[i].clone(), b[i].clone()], &points[i], self.targets))?
            {
                if *self.degree.get_or_insert(degree) != degree {
                    return Ok(false);
                }
                for (sequences, image) in self.sequences.iter_mut().zip(images) {
                    sequences.resize(image.len(), Vec::new());
                    sequences.iter_mut().zip(image).for_each(|(sequence, value)| sequence.push(value));
                }
            }
        }
        Ok(true)
    }
}

/// The monic characteristic polynomial of the shortest recurrence, if the sequence confirms it.
fn recurrence<K: FiniteField>(pair: &Pair<K>, sequence: &[K::Elem]) -> Result<Option<Coefficients<K>>> {
    let (field, len) = (pair.a.base(), sequence.len());
    let reversed = slices::trimmed(field, sequence.iter().rev().cloned().collect());
    let power = std::iter::repeat_n(field.zero(), len).chain([field.one()]).collect();
    let [rest, cofactor] = euclid::partial_cofactor(field, power, reversed, len / 2, pair.context)?;
    Ok((rest.len() < cofactor.len() && 2 * (cofactor.len() - 1) + CONFIRMATIONS <= len)
        .then(|| slices::monic(field, cofactor)))
}

/// Extends the sequences until all those of one target have a recurrence.
fn first_to_settle<K: FiniteField>(images: &mut Images<K>) -> Result<Option<(Target, Vec<Coefficients<K>>)>> {
    let (mut len, mut settled) = (0, TARGETS.map(|_| Vec::new()));
    loop {
        let more = if len == 0 { 2 + CONFIRMATIONS } else { 2 + len / 8 * 2 };
        len += more;
        images.pair.context.report("gcd: sparse images", len, None)?;
        images
            .pair
            .context
            .reserve((len * images.sequences.iter().map(Vec::len).sum::<usize>() * size_of::<K::Elem>()) as f64)?;
        if !images.extend(more)? {
            return Ok(None);
        }
        for ((target, sequences), settled) in TARGETS.into_iter().zip(&images.sequences).zip(&mut settled) {
            while let Some(sequence) = sequences.get(settled.len()) {
                let Some(polynomial) = recurrence(images.pair, sequence)? else { break };
                settled.push(polynomial);
            }
            if settled.len() == sequences.len() {
                return Ok(Some((target, std::mem::take(settled))));
            }
        }
    }
}

pub fn interpolate<K: FiniteField>(pair: &Pair<K>, rng: &mut Rng) -> Result<Option<Candidate<K>>> {
    let (field, ring, context) = (pair.a.base(), pair.a.ring(), pair.context);
    let [start, ratio] = [(); 2].map(|()| other_variables(pair, rng));
    let mut images = Images::new(pair, &start, &ratio, &TARGETS, None)?;
    let (Some((target, recurrences)), Some(degree)) = (first_to_settle(&mut images)?, images.degree) else {
        return Ok(None);
    };

    let (seed, work) = (rng.word(), recurrences.iter().map(|r| 2e3 * (r.len() * r.len()) as f64).sum());
    let systems = context.map(recurrences.len(), work, |power, context| {
        let (polynomial, mut rng) = (&recurrences[power], Rng::new(seed.wrapping_add(power as u64)));
        let roots = if polynomial.len() > 1 {
            splitting::roots(field, polynomial.clone(), &mut rng, context)?
        } else {
            Vec::new()
        };
        Ok((roots.len() + 1 == polynomial.len()).then(|| Vandermonde::new(field, roots)).flatten())
    })?;
    let Some(systems) = systems.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
    let solve = |sequences: &[Coefficients<K>]| -> Coefficients<K> {
        systems.iter().zip(sequences).flat_map(|(system, values)| system.solve(values, 1)).collect()
    };
    let (weights, longest) =
        (solve(&images.sequences[target as usize]), systems.iter().map(Vandermonde::len).fold(1, usize::max));
    let mut inverses = weights.clone();
    let Some(()) = slices::invert_all(field, &mut inverses) else { return Ok(None) };

    let monomial = |power: usize| (0..ring.arity()).map(|v| if v == 0 { power as u64 } else { 0 }).collect::<Vec<_>>();
    let mut monomials: Vec<_> =
        systems.iter().enumerate().flat_map(|(power, system)| vec![monomial(power); system.len()]).collect();
    let targets = [target];
    for group in variable_groups(pair, target) {
        let range = group.iter().map(|&(_, size)| size).product();
        let Some(logarithms) = Logarithms::new(field, range, weights.len(), rng, context)? else { return Ok(None) };
        let (mut shifted, mut place) = (start.clone(), logarithms.base().clone());
        for &(variable, size) in &group {
            field.mul_assign(&mut shifted[variable], &place);
            place = field.pow(&place, size);
        }
        let mut images = Images::new(pair, &shifted, &ratio, &targets, Some(degree))?;
        if !images.extend(longest)? {
            return Ok(None);
        }
        for ((weight, inverse), monomial) in solve(&images.sequences[0]).iter().zip(&inverses).zip(&mut monomials) {
            context.checkpoint()?;
            let Some(mut digits) = logarithms.find(&field.mul(weight, inverse)) else { return Ok(None) };
            group.iter().for_each(|&(variable, size)| (monomial[variable], digits) = (digits % size, digits / size));
        }
    }
    let unstarted = |(weight, monomial): (K::Elem, Vec<u64>)| {
        let at_start =
            start.iter().zip(&monomial).fold(field.one(), |product, (x, &e)| field.mul(&product, &field.pow(x, e)));
        monic_sparse::Term::new(
            field.div_exact(&weight, &at_start).expect("no coordinate of the starting point is zero"),
            monomial,
        )
    };
    Ok(Some(Candidate { target, degree, value: ring.polynomial(weights.into_iter().zip(monomials).map(unstarted))? }))
}

/// A random point whose first coordinate is one.
fn other_variables<K: FiniteField>(pair: &Pair<K>, rng: &mut Rng) -> Coefficients<K> {
    let mut point = random_point(pair.a.base(), pair.a.ring().arity(), rng);
    point[0] = pair.a.base().one();
    point
}

/// The other variables in groups, each with the number of exponents that it may have in the target.
fn variable_groups<K: FiniteField>(pair: &Pair<K>, target: Target) -> Vec<Vec<(usize, u64)>> {
    let (a, b, mut groups) = (pair.a.degrees(), pair.b.degrees(), Vec::<Vec<_>>::new());
    let (limit, mut range) =
        ((pair.a.base().order() >> 4).to_u64().map_or(LOGARITHM_RANGE, |limit| limit.min(LOGARITHM_RANGE)), u64::MAX);
    for variable in 1..a.len() {
        let size = 1 + [a[variable].min(b[variable]) + pair.shift[variable], a[variable], b[variable]][target as usize];
        range = range.saturating_mul(size);
        match groups.last_mut().filter(|_| range <= limit) {
            Some(group) => group.push((variable, size)),
            None => {
                groups.push(vec![(variable, size)]);
                range = size;
            }
        }
    }
    groups
}

/// Zippel's step: the coefficients of the terms that another prime gave, from `t` images and one to check them.
pub fn on_known_terms<K: FiniteField>(
    pair: &Pair<K>,
    known: &Candidate<K>,
    rng: &mut Rng,
) -> Result<Option<Candidate<K>>> {
    let (field, targets, ratio) = (pair.a.base(), [known.target], other_variables(pair, rng));
    let (nodes, mut powers) = (monomial_values(&known.value, field, &ratio), Vec::new());
    known.value.scan(|_, exponents| powers.push(exponents[0] as usize));
    let groups: Vec<_> = powers.chunk_by(|a, b| a == b).collect();
    let mut images = Images::new(pair, &vec![field.one(); ratio.len()], &ratio, &targets, Some(known.degree))?;
    if !images.extend(1 + groups.iter().map(|group| group.len()).fold(0, usize::max))? {
        return Ok(None);
    }
    let (mut coefficients, mut sequences) = (Vec::with_capacity(nodes.len()), images.sequences.swap_remove(0));
    for group in groups {
        let sequence = std::mem::take(&mut sequences[group[0]]);
        match Vandermonde::new(field, nodes[coefficients.len()..][..group.len()].to_vec()) {
            Some(system) if system.predicts(&sequence) => coefficients.extend(system.solve(&sequence, 1)),
            _ => return Ok(None),
        }
    }
    let complete = sequences.iter().flatten().all(|value| field.is_zero(value));
    Ok(complete.then(|| Candidate { value: known.value.with_coefficients(pair.a.ring(), coefficients), ..*known }))
}
