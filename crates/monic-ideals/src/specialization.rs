//! What the fibre over one point of the parameters proves about the generic fibre.
//!
//! Where no initial vanishes, the quotient ring is a free module over the parameters, so the characteristic polynomial
//! of an element specializes to that of its image. If the image's is square-free, the generic fibre is reduced; and a
//! factor of the generic one gives a factor of the image's, of the same degree. Over QQ most points keep a polynomial
//! irreducible (Hilbert, 1892). Over a finite field the degrees of the factors at several points may leave no room.

use crate::extension::{Extension, Variables};
use crate::{DecomposeCoefficients, Poly};
use monic_core::{Context, Result, Rng};
use monic_factor::Factor;
use monic_groebner::groebner_basis_with;
use monic_groebner::toolkit::gathered;
use monic_sparse::{Order, SparseRing};

/// Coordinates of points, and coefficients of linear forms, lie below this.
const REACH: u64 = 200;

/// The fibre over one point.
pub struct Specialization<'a, F: DecomposeCoefficients> {
    variables: &'a Variables,
    /// The value of each parameter.
    point: Vec<(usize, Poly<F>)>,
    /// The ring of the unknowns alone.
    ring: SparseRing<F, Order>,
    basis: Vec<Poly<F>>,
}

impl<'a, F: DecomposeCoefficients> Specialization<'a, F> {
    /// At a random point; `None` if an initial vanishes there.
    pub fn new(
        extension: &Extension<F>,
        variables: &'a Variables,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Self>> {
        let whole = extension.basis[0].ring();
        let ring =
            SparseRing::new(whole.base().clone(), vec![""; variables.unknowns.len()]).with_order(Order::GrevLex)?;
        let mut value = |&parameter: &usize| (parameter, whole.constant(random_number(whole.base(), rng)));
        let point = Vec::from_iter(variables.parameters.iter().map(&mut value));
        let mut fibre = Self { variables, point, ring, basis: Vec::new() };

        if fibre.images(&extension.initials, context)?.iter().any(Poly::is_zero) {
            return Ok(None);
        }
        fibre.basis = groebner_basis_with(&fibre.images(&extension.basis, context)?, context)?;
        Ok(Some(fibre))
    }

    fn images(&self, polys: &[Poly<F>], context: &Context) -> Result<Vec<Poly<F>>> {
        let substituted = polys.iter().map(|f| f.substitute_with(&self.point, context));
        gathered(&substituted.collect::<Result<Vec<_>>>()?, &self.variables.unknowns, &self.ring)
    }

    /// The degree and the multiplicity of each factor of an element's minimal polynomial here.
    pub fn factor_degrees(&self, element: &Poly<F>, context: &Context) -> Result<Vec<(usize, u64)>> {
        let image = &self.images(std::slice::from_ref(element), context)?[0];
        let factors = F::minimal_polynomial(&self.basis, image, context)?.factor_with(context)?.factors;
        Ok(factors.iter().map(|(factor, multiplicity)| (factor.coefficients().len() - 1, *multiplicity)).collect())
    }
}

pub fn random_number<F: DecomposeCoefficients>(field: &F, rng: &mut Rng) -> F::Elem {
    field.int(rng.below(REACH) as i64)
}

/// The degrees that a factor of the generic fibre may still have, after what some special fibres showed.
pub struct PossibleDegrees(Vec<bool>);

impl PossibleDegrees {
    pub fn all(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    /// Keeps the sums of the degrees of some factors of one reduced fibre.
    pub fn restrict(&mut self, degrees: impl Iterator<Item = usize>) {
        let mut is_sum = vec![false; self.0.len()];
        is_sum[0] = true;
        for degree in degrees {
            (degree..is_sum.len()).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
        }
        self.0.iter_mut().zip(is_sum).for_each(|(possible, is_sum)| *possible &= is_sum);
    }

    /// Whether only zero and the whole degree are left.
    pub fn proves_a_field(&self) -> bool {
        self.0.iter().filter(|&&possible| possible).count() == 2
    }
}
