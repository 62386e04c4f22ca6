//! The `serde` form of a sparse polynomial, which is the same on every driver.

use crate::{Driver, MonomialOrder, SparsePoly, SparseRing, Term};
use monic_core::Ring;
use monic_core::kernels::Shortcuts;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

#[derive(Serialize, Deserialize)]
#[serde(rename = "SparsePoly", deny_unknown_fields)]
struct Form<R, O, E> {
    ring: R,
    variables: Vec<String>,
    order: O,
    terms: Vec<(E, Vec<u64>)>,
}

impl<R: Ring<Elem: Serialize> + Serialize, O: MonomialOrder + Serialize, D: Driver<R>> Serialize
    for SparsePoly<R, O, D>
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (ring, terms) = (self.ring(), self.terms().map(|term| (term.coefficient, term.exponents)).collect());
        Form { ring: ring.base(), variables: ring.variables().to_vec(), order: ring.order(), terms }
            .serialize(serializer)
    }
}

impl<'de, R, O, D> Deserialize<'de> for SparsePoly<R, O, D>
where
    R: Ring<Elem: Deserialize<'de>> + Deserialize<'de>,
    O: MonomialOrder + Deserialize<'de>,
    D: Driver<R>,
{
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        let Form { ring, variables, order, terms } = Form::<R, O, R::Elem>::deserialize(deserializer)?;
        let build = || {
            ring.check_elements(terms.iter().map(|term| &term.0))?;
            let terms = terms.into_iter().map(|(coefficient, exponents)| Term::new(coefficient, exponents));
            SparseRing::new(ring, variables).with_order(order)?.with_driver().polynomial(terms)
        };
        build().map_err(S::Error::custom)
    }
}
