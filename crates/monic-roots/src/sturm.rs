//! Sturm sequences.

use monic_core::{Context, Result};
use monic_dense::DensePoly;
use monic_domains::{Rational, Rationals};

/// A square-free polynomial, its derivative, and then the negative of each remainder of the two before.
///
/// The sign variations at `a` minus those at `b` count the roots above `a` and up to `b`. Its coefficients grow with the
/// square of the degree, so [`Roots::count_real_roots`](crate::Roots::count_real_roots) is far faster.
#[derive(Clone, Debug, PartialEq)]
pub struct SturmSequence(Vec<DensePoly<Rationals>>);

impl SturmSequence {
    pub(crate) fn new(f: DensePoly<Rationals>, context: &Context) -> Result<Self> {
        let (mut next, mut members, mut bits) = (f.derivative(), vec![f], 0);
        while !next.is_zero() {
            bits += next.coefficients().iter().map(|c| c.numerator().bits() + c.denominator().bits()).sum::<u64>();
            context.report("Sturm sequence", members.len(), None).and_then(|()| context.reserve(bits as f64 / 2.0))?;
            let rest = -members[members.len() - 1].div_rem(&next)?.1;
            members.push(std::mem::replace(&mut next, rest));
        }
        Ok(Self(members))
    }

    /// The members.
    pub fn polynomials(&self) -> &[DensePoly<Rationals>] {
        &self.0
    }

    /// The number of sign changes among the values at a point; zeros are skipped.
    pub fn variations_at(&self, point: &Rational) -> usize {
        self.variations(|f| f.evaluate(point))
    }

    /// The same beyond all roots.
    pub fn variations_at_infinity(&self) -> usize {
        self.variations(|f| f.leading_coefficient().cloned().unwrap_or_default())
    }

    /// The same below all roots.
    pub fn variations_at_negative_infinity(&self) -> usize {
        let sign = |f: &DensePoly<Rationals>| if f.coefficients().len() % 2 == 1 { 1 } else { -1 };
        self.variations(|f| f.leading_coefficient().cloned().unwrap_or_default() * sign(f))
    }

    fn variations(&self, value: impl Fn(&DensePoly<Rationals>) -> Rational) -> usize {
        let signs: Vec<bool> =
            self.0.iter().map(value).filter(|v| !v.is_zero()).map(|v| v.numerator().is_negative()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }
}
