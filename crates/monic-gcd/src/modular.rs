//! The gcd in several variables, from images in one.
//!
//! After a [`Frame`] has made the leading coefficient of `a` a monomial, the gcd `g` has no content, and a monic image
//! is the value of `g` divided by a monomial. One image bounds the degree of `g`, and proves most pairs coprime. Then
//! `g` or a cofactor is interpolated, densely or sparsely. A candidate of that degree that divides both is the gcd.

use crate::toolkit::{Embedding, Frame, Task, escalate, factor_height_bound, split_content};
use crate::{brown, hu_monagan};
use monic_core::{Context, FiniteField, GcdDomain, Integer, Result, Ring, Rng};
use monic_dense::euclid;
use monic_dense::slices::{self, Coefficients};
use monic_domains::{Integers, PrimeField64};
use monic_modular::interpolation::random_point;
use monic_modular::{Image, Images, Problem, lift, residues_on, sparse_image};
use monic_sparse::SparsePoly;

/// Operands that fill at least this share of the monomials within their degrees are treated as dense.
const DENSE_SHARE: f64 = 1.0 / 24.0;

/// The walk over a grid recurses once for each variable.
const DENSE_VARIABLES: usize = 200;

/// What is interpolated, up to a monomial and a constant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Gcd,
    Left,
    Right,
}

pub const TARGETS: [Target; 3] = [Target::Gcd, Target::Left, Target::Right];

pub struct Candidate<R: Ring> {
    pub target: Target,
    /// The degree of the images' gcd.
    pub degree: usize,
    pub value: SparsePoly<R>,
}

/// Two polynomials over a large field, the first with a monomial as its leading coefficient.
pub struct Pair<'a, K: FiniteField> {
    pub a: &'a SparsePoly<K>,
    pub b: &'a SparsePoly<K>,
    /// A monomial in the other variables that the gcd's leading one divides. The monic gcd times it is a polynomial.
    pub shift: Vec<u64>,
    pub context: &'a Context,
}

impl<'a, K: FiniteField> Pair<'a, K> {
    fn new(a: &'a SparsePoly<K>, b: &'a SparsePoly<K>, context: &'a Context) -> Self {
        let mut shift = a.multidegree().expect("the operands are not zero");
        shift[0] = 0;
        let degree = b.degrees()[0];
        b.scan(|_, exponents| {
            if exponents[0] == degree {
                shift.iter_mut().zip(exponents).for_each(|(least, e)| *least = (*least).min(*e));
            }
        });
        Self { a, b, shift, context }
    }

    /// The gcd's degree at `point` and the image of each of `targets`, from the images of both operands there.
    pub fn images(
        &self,
        operands: [Coefficients<K>; 2],
        point: &[K::Elem],
        targets: &[Target],
    ) -> Result<(usize, Vec<Coefficients<K>>)> {
        let field = self.a.base();
        let [a, b] = operands.clone().map(|image| slices::trimmed(field, image));
        let gcd = euclid::gcd(field, a, b, self.context)?;
        let image = |target: &Target| match target {
            Target::Gcd => {
                let powers = point.iter().zip(&self.shift).map(|(x, &exponent)| field.pow(x, exponent));
                let mut scaled = gcd.clone();
                field.scale(&mut scaled, &powers.fold(field.one(), |product, power| field.mul(&product, &power)));
                Ok(scaled)
            }
            _ => slices::quotient(field, &operands[*target as usize - 1], &gcd),
        };
        Ok((gcd.len() - 1, targets.iter().map(image).collect::<Result<_>>()?))
    }

    /// `None` after bad luck. A `previous` candidate, from another prime, fixes the target and suggests its terms.
    fn candidate(&self, previous: Option<&Candidate<K>>, rng: &mut Rng) -> Result<Option<Candidate<K>>> {
        if is_dense(self.a) && is_dense(self.b) {
            return brown::interpolate(self, previous.map(|known| known.target), rng);
        }
        match previous {
            Some(known) => hu_monagan::on_known_terms(self, known, rng),
            None => hu_monagan::interpolate(self, rng),
        }
    }
}

/// Word operations in a pass over both operands, as far as two threads can share them.
pub fn pass_work<R: Ring>([a, b]: [&SparsePoly<R>; 2]) -> f64 {
    a.term_count().min(b.term_count()) as f64 * 40.0
}

pub fn is_dense<R: Ring>(f: &SparsePoly<R>) -> bool {
    let total = f.total_degree().unwrap_or(0) as f64;
    let (volume, simplex) = (1..).zip(f.degrees()).fold((1.0, 1.0), |(volume, simplex), (k, degree)| {
        (volume * (degree as f64 + 1.0), simplex * (total + f64::from(k)) / f64::from(k))
    });
    f.ring().arity() <= DENSE_VARIABLES && f.term_count() as f64 >= DENSE_SHARE * f64::min(volume, simplex)
}

/// The operands under a frame, the one whose leading coefficient it makes a monomial first.
struct Framed<'a, R: Ring> {
    originals: [&'a SparsePoly<R>; 2],
    frame: Frame,
}

impl<'a, R: GcdDomain> Framed<'a, R> {
    fn new(a: &'a SparsePoly<R>, b: &'a SparsePoly<R>, context: &Context) -> Result<Self> {
        let frame = Frame::find(&[a, b], &mut context.rng(), context)?;
        Ok(Self { originals: if frame.operand == 0 { [a, b] } else { [b, a] }, frame })
    }

    fn operands(&self, context: &Context) -> Result<[std::borrow::Cow<'a, SparsePoly<R>>; 2]> {
        context.both(pass_work(self.originals), |side, _| self.frame.apply(self.originals[side]))
    }

    /// Whether one image, with coefficients mapped by `embed`, proves the operands coprime.
    fn are_coprime<K: FiniteField>(
        &self,
        field: &K,
        embed: impl Fn(&R::Elem) -> K::Elem + Sync,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<bool> {
        let point = random_point(field, self.originals[0].ring().arity(), rng);
        let [a, b] = context.both(pass_work(self.originals), |side, _| {
            Ok(self.frame.image(self.originals[side], field, &embed, &point))
        })?;
        Ok(a.last().is_some_and(|lead| !field.is_zero(lead))
            && euclid::gcd(field, a, slices::trimmed(field, b), context)?.len() == 1)
    }

    fn in_order(&self, [gcd, first, second]: [SparsePoly<R>; 3]) -> [SparsePoly<R>; 3] {
        if self.frame.operand == 0 { [gcd, first, second] } else { [gcd, second, first] }
    }

    fn coprime(&self) -> [SparsePoly<R>; 3] {
        self.in_order([self.originals[0].ring().one(), self.originals[0].clone(), self.originals[1].clone()])
    }

    /// The gcd and the cofactors, if the candidate is right.
    fn verify(&self, candidate: &Candidate<R>, context: &Context) -> Result<Option<[SparsePoly<R>; 3]>> {
        if candidate.value.is_zero() {
            return Ok(None);
        }
        let (value, [a, b]) = (split_content(self.frame.restore(&candidate.value)?)?.1, self.originals);
        let gcd = match candidate.target {
            Target::Gcd => Some(value.clone()),
            cofactor => self.originals[cofactor as usize - 1].try_div(&value, context)?,
        };
        let Some(gcd) = gcd.filter(|gcd| self.frame.degree(gcd) == candidate.degree) else { return Ok(None) };
        let cofactor = |side: usize, context: &Context| match candidate.target as usize == side + 1 {
            true => Ok(Some(value.clone())),
            false => self.originals[side].try_div(&gcd, context),
        };
        let [left, right] = context.both(pass_work([a, b]), cofactor)?;
        Ok(left.zip(right).map(|(left, right)| self.in_order([gcd, left, right])))
    }
}

/// The gcd over a finite field, through an extension if that is too small.
pub fn finite_field_gcd<F: FiniteField>(
    a: &SparsePoly<F>,
    b: &SparsePoly<F>,
    context: &Context,
) -> Result<[SparsePoly<F>; 3]> {
    let framed = Framed::new(a, b, context)?;
    let degree = framed
        .frame
        .degree(a)
        .max(framed.frame.degree(b))
        .max(a.degrees().into_iter().chain(b.degrees()).fold(0, u64::max) as usize);
    escalate(a.base(), 64.0 * degree as f64, &framed, context)
}

impl<F: FiniteField> Task<F> for Framed<'_, F> {
    type Output = [SparsePoly<F>; 3];

    fn attempt<E: Embedding<F>>(
        &self,
        embedding: &E,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Self::Output>> {
        if self.are_coprime(embedding.field(), |c| embedding.up(c), rng, context)? {
            return Ok(Some(self.coprime()));
        }
        let [a, b] = self.operands(context)?.map(|f| embedding.lift(&f));
        let Some(Candidate { target, degree, value }) = Pair::new(&a, &b, context).candidate(None, rng)? else {
            return Ok(None);
        };
        let Some(value) = embedding.lower(&value, self.originals[0].ring()) else { return Ok(None) };
        self.verify(&Candidate { target, degree, value }, context)
    }
}

/// The target's coefficients modulo further primes, on the terms that the first one gave.
struct OnKnownTerms<'a> {
    operands: [&'a SparsePoly<Integers>; 2],
    /// A multiple of the gcd's leading coefficient.
    lead: &'a Integer,
    first: &'a Candidate<PrimeField64>,
    seed: u64,
}

fn candidate_modulo(
    field: &PrimeField64,
    operands: [&SparsePoly<Integers>; 2],
    previous: Option<&Candidate<PrimeField64>>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Candidate<PrimeField64>>> {
    let ring = operands[0].ring().with_base(*field);
    let [a, b] = operands.map(|f| sparse_image(&ring, f));
    Pair::new(&a, &b, context).candidate(previous, rng)
}

impl OnKnownTerms<'_> {
    /// `None` if the candidate disagrees with the first.
    fn image_of(&self, found: &Candidate<PrimeField64>) -> Option<Image> {
        let field = found.value.base();
        let mut residues =
            residues_on(&self.first.value, &found.value).filter(|_| found.degree == self.first.degree)?.to_vec();
        if found.target == Target::Gcd {
            field.scale(&mut residues, &field.integer(self.lead));
        }
        Some(Image::new(field, residues))
    }
}

impl Problem for OnKnownTerms<'_> {
    fn stage(&self) -> &'static str {
        "gcd: primes"
    }

    fn work(&self) -> f64 {
        pass_work(self.operands)
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let rng = &mut Rng::new(self.seed ^ field.modulus());
        Ok(candidate_modulo(field, self.operands, Some(self.first), rng, context)?
            .and_then(|found| self.image_of(&found)))
    }
}

pub fn integer_gcd(
    a: &SparsePoly<Integers>,
    b: &SparsePoly<Integers>,
    context: &Context,
) -> Result<[SparsePoly<Integers>; 3]> {
    let (framed, rng) = (Framed::new(a, b, context)?, &mut context.rng());
    let field = PrimeField64::for_images().next().expect("the supply of primes is endless");
    if framed.are_coprime(&field, |c| field.integer(c), rng, context)? {
        return Ok(framed.coprime());
    }

    let [a, b] = framed.operands(context)?;
    let leads = [&a.coefficients()[0], &b.coefficients()[0]];
    let lead = leads[0].gcd(leads[1]);
    let most_bits = 100.0 + lead.log2() + factor_height_bound(&a) + factor_height_bound(&b);
    let primes = &mut PrimeField64::for_images().filter(|field| leads.iter().all(|lead| field.integer(lead) != 0));
    loop {
        context.checkpoint()?;
        let field = primes.next().expect("the supply of primes is endless");
        let Some(first) = candidate_modulo(&field, [&a, &b], None, rng, context)? else { continue };
        let problem = OnKnownTerms { operands: [&a, &b], lead: &lead, first: &first, seed: rng.word() };
        let answer = lift(&problem, primes, Images::from_iter(problem.image_of(&first)), context, |images| {
            // Any disagreement starts the lifting afresh; which prime was unlucky need not be known.
            if images.dropped() > 0 {
                return Ok(Some(None));
            }
            if let Some(coefficients) = images.proportional(0..images.width()) {
                let value = first.value.with_coefficients(a.ring(), coefficients);
                let candidate = Candidate { target: first.target, degree: first.degree, value };
                if let Some(answer) = framed.verify(&candidate, context)? {
                    return Ok(Some(Some(answer)));
                }
            }
            // An image that is wrong unnoticed never settles, so the lifting ends at Mignotte's bound.
            Ok((images.bits() >= most_bits).then_some(None))
        })?;
        if let Some(answer) = answer {
            return Ok(answer);
        }
    }
}
