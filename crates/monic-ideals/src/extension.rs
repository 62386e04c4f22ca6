//! An ideal with some variables U taken as parameters: its extension to K(U)[X], where it has dimension zero. A basis in
//! an order that ranks X above U is a basis of the extension too (Gianni, Trager and Zacharias, "Gröbner bases and
//! primary decomposition of polynomial ideals", 1988).

use crate::{DecomposeCoefficients, Ideal, Poly};
use monic_core::{Context, Integer, Result};
use monic_factor::Factor;
use monic_groebner::toolkit::{divides, gathered, scattered, two_blocks};
use monic_groebner::{HilbertSeries, groebner_basis_with};

/// The variables, parted.
pub struct Variables {
    /// X.
    pub unknowns: Vec<usize>,
    /// U.
    pub parameters: Vec<usize>,
}

impl Variables {
    pub fn new(unknowns: Vec<usize>, arity: usize) -> Self {
        let parameters = (0..arity).filter(|variable| !unknowns.contains(variable)).collect();
        Self { unknowns, parameters }
    }
}

pub struct Extension<F: DecomposeCoefficients> {
    /// A minimal basis over K(U), in the ideal's own ring.
    pub basis: Vec<Poly<F>>,
    /// The leading coefficients of that basis, which lie in K[U].
    pub initials: Vec<Poly<F>>,
    /// The dimension of the quotient as a vector space over K(U); zero if the extension is the whole ring.
    pub degree: Integer,
}

impl<F: DecomposeCoefficients> Extension<F> {
    pub fn new(ideal: &Ideal<F>, variables: &Variables, context: &Context) -> Result<Self> {
        let ring = ideal.ring();
        let count = variables.unknowns.len();
        if variables.parameters.is_empty() {
            return Ok(Self {
                basis: ideal.basis().to_vec(),
                initials: Vec::new(),
                degree: ideal.degree_with(context)?,
            });
        }
        let places = [&variables.unknowns[..], &variables.parameters].concat();
        let blocks = ring.with_order(two_blocks(count, variables.parameters.len()))?;

        // The basis rises, so of several with one leading monomial in X the first has the least initial.
        let mut leads = Vec::<Vec<u64>>::new();
        let mut basis = Vec::new();
        let mut initials = Vec::new();
        for f in groebner_basis_with(&gathered(ideal.basis(), &places, &blocks)?, context)? {
            let mut lead = f.multidegree().expect("no member of a basis is zero");
            lead.truncate(count);
            if !leads.iter().any(|other| divides(other, &lead)) {
                let parts = f.collect_by(&Vec::from_iter(0..count))?;
                initials.extend(parts.into_iter().filter(|part| part.0 == lead).map(|part| part.1));
                leads.push(lead);
                basis.push(f);
            }
        }

        Ok(Self {
            basis: scattered(&basis, &places, ring)?,
            initials: scattered(&initials, &places, ring)?,
            degree: HilbertSeries::of(count, leads.iter().map(Vec::as_slice), context)?.degree(),
        })
    }

    /// The irreducible factors of the initials, simplest first. Saturating by all of them contracts the extension.
    pub fn denominators(&self, context: &Context) -> Result<Vec<Poly<F>>> {
        let mut factors = Vec::new();
        for initial in &self.initials {
            for (factor, _) in initial.factor_with(context)?.factors {
                if !factors.contains(&factor) {
                    factors.push(factor);
                }
            }
        }
        monic_core::sorting::sort_by_key(&mut factors, |f| (f.total_degree(), f.term_count()));
        Ok(factors)
    }
}

/// The polynomials whose product with a power of `h` is a member.
pub fn saturated<F: DecomposeCoefficients>(ideal: &Ideal<F>, h: &Poly<F>, context: &Context) -> Result<Ideal<F>> {
    ideal.saturation_with(&Ideal::from_basis(ideal.ring(), vec![h.monic()]), context)
}

/// The ideal with one more generator.
pub fn enlarged<F: DecomposeCoefficients>(ideal: &Ideal<F>, f: &Poly<F>, context: &Context) -> Result<Ideal<F>> {
    let generators = [ideal.basis(), std::slice::from_ref(f)].concat();
    Ok(Ideal::from_basis(ideal.ring(), groebner_basis_with(&generators, context)?))
}
