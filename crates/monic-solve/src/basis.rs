//! Gröbner bases for the true values of the coefficients.
//!
//! The basis is computed over QQ, with the parameters and placeholders as further, lesser variables. If its members
//! without unknowns are truly zero and the leading coefficients of a minimal part are not, that part is a basis for the
//! true values (Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner systems", 2010). A leading
//! coefficient that does vanish joins the generators, and the ideal cannot grow for ever.

use crate::symbolic::Symbolic;
use crate::{Context, Result};
use monic_calculus::toolkit::Poly;
use monic_domains::Rationals;
use monic_expr::Formula;
use monic_groebner::groebner_basis_with;
use monic_sparse::{Order, SparsePoly, SparseRing};

type Flat = SparsePoly<Rationals, Order>;
/// The exponents of the unknowns in each term, and its coefficient.
type Terms = Vec<(Vec<u64>, Poly)>;

/// A polynomial in the unknowns.
#[derive(Clone, Debug)]
pub struct Member {
    /// The exponents of the unknowns in the leading term.
    pub leading: Vec<u64>,
    pub terms: Vec<(Vec<u64>, Formula)>,
}

impl Member {
    pub fn at(&self, point: &[Formula]) -> Formula {
        let term = |(exponents, coefficient): &(Vec<u64>, Formula)| {
            point
                .iter()
                .zip(exponents)
                .map(|(x, &exponent)| x.pow(exponent))
                .chain([coefficient.clone()])
                .product::<Formula>()
        };
        self.terms.iter().map(term).sum()
    }

    /// The first unknown in the leading term; in lexicographic order no earlier one occurs.
    pub fn main_unknown(&self) -> Option<usize> {
        self.leading.iter().position(|&exponent| exponent > 0)
    }
}

/// A minimal basis of the ideal of some formulas' numerators, by rising leading monomial. The unknowns come in blocks of
/// these sizes, each in graded reverse lexicographic order.
pub fn basis(generators: &[Formula], unknowns: &[Formula], blocks: &[usize], context: &Context) -> Result<Vec<Member>> {
    let symbolic = Symbolic::over_rationals(&[generators, unknowns].concat(), context)?;
    let ring = FlatRing::new(&symbolic, unknowns, blocks)?;
    let mut ideal: Vec<Flat> = generators.iter().map(|f| ring.flat(&symbolic.numerator(f)?)).collect::<Result<_>>()?;
    'ideal: loop {
        ideal = groebner_basis_with(&ideal, context)?;
        let mut minimal: Vec<(Vec<u64>, Terms)> = Vec::new();
        for member in &ideal {
            let leading = member.multidegree().expect("no member is zero")[..unknowns.len()].to_vec();
            if minimal.iter().any(|(known, _)| known.iter().zip(&leading).all(|(a, b)| a <= b)) {
                continue;
            }
            let terms = ring.terms(member)?;
            let lead = &terms.iter().find(|term| term.0 == leading).expect("the leading term is a term").1;
            if !symbolic.vanishes(lead)? {
                minimal.push((leading, terms));
            } else if leading.iter().any(|&exponent| exponent > 0) {
                ideal.push(ring.flat(lead)?);
                continue 'ideal;
            }
        }
        let written = |(leading, terms): (Vec<u64>, Terms)| {
            let terms = terms.into_iter().map(|(exponents, c)| Ok((exponents, symbolic.expanded(&c)?)));
            Ok(Member { leading, terms: terms.collect::<Result<_>>()? })
        };
        return minimal.into_iter().map(written).collect();
    }
}

/// The polynomials over QQ in the unknowns, and then in the other generators.
struct FlatRing<'a> {
    symbolic: &'a Symbolic<'a>,
    ring: SparseRing<Rationals, Order>,
    /// For each variable, its place among the generators.
    places: Vec<usize>,
    unknowns: usize,
}

impl<'a> FlatRing<'a> {
    fn new(symbolic: &'a Symbolic<'a>, unknowns: &[Formula], blocks: &[usize]) -> Result<Self> {
        let mut places: Vec<usize> = unknowns.iter().map(|unknown| symbolic.place(unknown)).collect();
        let others: Vec<usize> = (0..symbolic.atoms.ring().arity()).filter(|place| !places.contains(place)).collect();
        let sizes = blocks.iter().copied().chain([others.len()]).filter(|&size| size > 0);
        let order = Order::block(Vec::from_iter(sizes.map(|size| (size, Order::GrevLex))));
        places.extend(others);
        let ring = SparseRing::new(Rationals, vec![""; places.len()]).with_order(order)?;
        Ok(Self { symbolic, ring, places, unknowns: unknowns.len() })
    }

    fn flat(&self, f: &Poly) -> Result<Flat> {
        Ok(self.ring.build(|builder| {
            f.scan(|c, exponents| {
                let moved = Vec::from_iter(self.places.iter().map(|&place| exponents[place]));
                builder.push(c.to_rational().expect("algebraic numbers have placeholders"), &moved);
            });
        })?)
    }

    /// The coefficient of each monomial in the unknowns.
    fn terms(&self, f: &Flat) -> Result<Terms> {
        let mut moved = vec![0; self.places.len()];
        let whole = self.symbolic.atoms.ring().build(|builder| {
            f.scan(|c, exponents| {
                self.places.iter().zip(exponents).for_each(|(&place, &exponent)| moved[place] = exponent);
                builder.push(c.clone().into(), &moved);
            });
        })?;
        Ok(whole.collect_by(&self.places[..self.unknowns])?)
    }
}
