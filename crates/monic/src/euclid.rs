//! What a [`Poly`] can do in one variable over a field: Bézout's identity, inverses, decomposition and roots there.

use crate::any::{Coefficients, Setting, TypedRing, sorted_names};
use crate::poly::in_field;
use crate::univariate::invalid;
use crate::{Context, Error, Poly, Result};
use monic_core::{Field, twins};
use monic_dense::DensePoly;
use monic_gcd::ExtendedGcd;

/// The place of the one variable that occurs in some polynomials, if any does.
fn only_variable(polys: &[&Poly], setting: &Setting) -> Result<Option<usize>> {
    let mut names: Vec<String> = polys.iter().flat_map(|f| f.free_variables()).collect();
    names.retain(|name| setting.variables.contains(name));
    match &sorted_names(names.iter())[..] {
        [] => Ok(None),
        [name] => Ok(setting.variables.iter().position(|known| known == name)),
        several => Err(Error::NotUnivariate(several.to_vec())),
    }
}

/// Converts between a ring's polynomials in one variable, or its constants, and their dense form.
struct Line<'a, F: Coefficients> {
    ring: &'a TypedRing<F>,
    place: Option<usize>,
}

impl<F: Coefficients + Field> Line<'_, F> {
    fn dense(&self, f: &Poly, context: &Context) -> Result<DensePoly<F>> {
        let f = f.0.in_ring(self.ring)?;
        Ok(match self.place {
            Some(place) => f.to_dense_with(place, context)?,
            None => DensePoly::new(f.base(), f.coefficients().to_vec()),
        })
    }

    fn sparse(&self, f: &DensePoly<F>) -> Result<Poly> {
        Ok(Poly::new(match self.place {
            Some(place) => self.ring.embed(f, place)?,
            None => self.ring.constant(f.coefficient(0)),
        }))
    }
}

/// # Errors
/// Every method fails if several variables occur; [`with_parameters`](Self::with_parameters) moves the others into the
/// coefficients. It also fails if a size passes its limit, or if the context stops the work.
impl Poly {
    twins! {
        /// `(g, s, t)` with the monic gcd `g == s * self + t * other`, and `s` and `t` of least degree.
        fn extended_gcd, extended_gcd_with(&self, other: &Self; context) -> (Self, Self, Self) {
            let setting = Setting::common([&self.0, &other.0])?;
            let place = only_variable(&[self, other], &setting)?;
            in_field!(setting, ring => {
                let line = Line { ring, place };
                let (g, s, t) = line.dense(self, context)?.extended_gcd_with(&line.dense(other, context)?, context)?;
                Ok((line.sparse(&g)?, line.sparse(&s)?, line.sparse(&t)?))
            })
        }

        /// The polynomial of least degree whose product with this one is 1 modulo `modulus`. Fails if there is none.
        fn inverse_mod, inverse_mod_with(&self, modulus: &Self; context) -> Self {
            let (gcd, inverse, _) = self.extended_gcd_with(modulus, context)?;
            if !gcd.is_one() {
                return Err(invalid("there is no inverse, since the polynomial and the modulus have a common factor"));
            }
            Ok(inverse.div_rem_with(std::slice::from_ref(modulus), context)?.1)
        }

        /// Polynomials whose composition this is, outermost first. All but the first are monic and have no constant
        /// term, and none decomposes further.
        fn decompose, decompose_with(&self; context) -> Vec<Self> {
            let setting = self.setting();
            let place = only_variable(&[self], &setting)?;
            let tame: Vec<Self> = in_field!(setting, ring => {
                let line = Line { ring, place };
                line.dense(self, context)?.decompose_with(context)?.iter().map(|f| line.sparse(f)).collect::<Result<_>>()?
            });
            Ok(tame.iter().map(|f| crate::wild::decompose(f, context)).collect::<Result<Vec<_>>>()?.concat())
        }

        /// The roots that lie in the field of the coefficients, with their multiplicities. Fails for zero.
        fn ground_roots, ground_roots_with(&self; context) -> Vec<(Self, u64)> {
            if self.is_zero() {
                return Err(invalid("every number is a root of the zero polynomial"));
            }
            only_variable(&[self], &self.setting())?;
            let factors = self.split(true, context)?.factors;
            let linear = factors.iter().filter(|(factor, _)| factor.total_degree() == Some(1));
            let mut roots = Vec::from_iter(linear.map(|(factor, k)| (-factor.monic().constant_term(), k.unsigned_abs())));
            roots.sort_by_cached_key(|(root, _)| (root.to_constant().is_none(), root.to_constant()));
            Ok(roots)
        }
    }
}
