//! Values in floating point at fixed points. They refute answers and guide choices, and prove nothing.

use crate::derivative::slope;
use crate::estimate::estimate;
use crate::{Assumption, constant_sign_with};
use monic_core::{Context, Result};
use monic_domains::Rational;
use monic_expr::Formula;
use num_complex::Complex64;
use std::cmp::Ordering::Less;
use std::collections::{BTreeMap, BTreeSet};

/// Sets of parameters that are tried for some assumptions.
const TRIALS: u32 = 200;
/// Sets of parameters that are tried for one that makes the integrand real somewhere.
const REAL_TRIALS: usize = 12;
const PLACES: [f64; 22] = [
    0.379, -0.443, 0.811, 1.327, -1.387, 2.243, -2.657, 0.127, -0.107, 3.719, 0.617, -0.881, 1.097, 5.171, -5.347,
    0.967, 0.031, 1.523, 7.703, -3.491, 21.13, -23.71,
];
const TOLERANCE: f64 = 1e-7;

#[derive(Clone, Copy, PartialEq)]
pub enum Signs {
    Positive,
    Any,
}

/// A value for each parameter.
#[derive(Clone)]
pub struct Parameters(BTreeMap<String, f64>);

impl Parameters {
    fn trial(names: &BTreeSet<String>, number: u32, signs: Signs) -> Self {
        let mut random = monic_core::Rng::new(number.into());
        // Later trials range more widely, for assumptions such as a > 100.
        let range = 1.0 + f64::from(number) / 16.0;
        let mut value = || {
            let size = ((random.below(1 << 20) as f64 / f64::from(1 << 19) - 1.0) * range).exp();
            if signs == Signs::Any && random.below(2) == 0 { -size } else { size }
        };
        Self(names.iter().map(|name| (name.clone(), value())).collect())
    }

    /// Positive values without relations for all symbols of a formula.
    pub fn generic(f: &Formula) -> Self {
        Self::trial(&BTreeSet::from_iter(f.variables()), 0, Signs::Positive)
    }

    /// Values that do not break any assumption, for its symbols and for some more.
    pub fn meeting<'a>(
        assumptions: &'a [Assumption],
        more: &[String],
        signs: Signs,
    ) -> impl Iterator<Item = Self> + use<'a> {
        let own = assumptions.iter().flat_map(|assumption| assumption.formula().variables());
        let names = BTreeSet::from_iter(own.chain(more.iter().cloned()));
        let count = if names.is_empty() { 1 } else { TRIALS };
        let trials = (0..count).map(move |number| Self::trial(&names, number, signs));
        trials.filter(|trial| trial.meet(assumptions))
    }

    /// Whether they break none of some assumptions.
    pub fn meet(&self, assumptions: &[Assumption]) -> bool {
        assumptions.iter().all(|assumption| {
            self.value(assumption.formula()).is_none_or(|value| match assumption {
                Assumption::Positive(_) => value.re > 0.0 && is_nearly_real(value),
                Assumption::NonZero(_) => value.norm() > 0.0,
            })
        })
    }

    pub fn exactly(&self) -> BTreeMap<String, Formula> {
        self.0.iter().filter_map(|(name, &value)| Some((name.clone(), Rational::from_f64(value)?.into()))).collect()
    }

    pub fn value(&self, f: &Formula) -> Option<Complex64> {
        estimate(f, &|name| self.0.get(name).map(Complex64::from))
    }

    pub fn at(&self, f: &Formula, x: &str, place: f64) -> Option<Complex64> {
        estimate(f, &|name| if name == x { Some(place.into()) } else { self.0.get(name).map(Complex64::from) })
    }

    /// Whether each of its parts is real there.
    pub fn is_real_at(&self, f: &Formula, x: &str, place: f64) -> bool {
        let mut doubtful = f.parts().filter(|part| part.as_call().is_some() || part.as_power().1.as_i64().is_none());
        doubtful.all(|part| self.at(part, x, place).is_some_and(is_nearly_real))
    }
}

pub fn is_nearly_real(value: Complex64) -> bool {
    value.im.abs() <= 1e-12 * value.re.abs()
}

/// Whether two formulas agree at the fixed points where the first is real.
pub fn agree_where_real(f: &Formula, g: &Formula, x: &str) -> bool {
    let parameters = Parameters::generic(f);
    let pairs = PLACES.iter().filter_map(|&place| parameters.at(f, x, place).zip(parameters.at(g, x, place)));
    pairs.filter(|(a, _)| is_nearly_real(*a)).all(|(a, b)| (a - b).norm() <= TOLERANCE * a.norm())
}

/// Whether a formula has no slope at some of the fixed points.
pub fn looks_locally_constant(f: &Formula, x: &str) -> bool {
    let parameters = Parameters::generic(f);
    let ends = |place: &f64| parameters.at(f, x, *place).zip(parameters.at(f, x, place + 1e-3));
    PLACES.iter().filter_map(ends).take(3).all(|(a, b)| (a - b).norm() <= 1e-10 * a.norm())
}

/// Points at which an integrand is real, or has a value if it is real at none.
pub struct Samples<'a> {
    pub integrand: &'a Formula,
    pub x: &'a str,
    /// Positive parameters, and then others of any sign, each with its values of `x`.
    pub points: Vec<(Parameters, Vec<f64>)>,
    pub are_real: bool,
}

impl<'a> Samples<'a> {
    pub fn new(integrand: &'a Formula, x: &'a str, assumptions: &[Assumption]) -> Self {
        let names = Vec::from_iter(integrand.variables().into_iter().filter(|name| name != x));
        let with_real_places = |parameters: Parameters| {
            let places = Vec::from_iter(PLACES.into_iter().filter(|&place| parameters.is_real_at(integrand, x, place)));
            (!places.is_empty()).then_some((parameters, places))
        };
        let mut points = Vec::new();
        for signs in [Signs::Positive, Signs::Any].into_iter().take(if names.is_empty() { 1 } else { 2 }) {
            points.extend(Parameters::meeting(assumptions, &names, signs).take(REAL_TRIALS).find_map(with_real_places));
        }

        let are_real = !points.is_empty();
        if !are_real {
            let mut trials = [Signs::Positive, Signs::Any]
                .into_iter()
                .flat_map(|signs| Parameters::meeting(assumptions, &names, signs));
            points.extend(trials.next().map(|parameters| (parameters, PLACES.to_vec())));
        }
        Self { integrand, x, points, are_real }
    }

    fn all(&self) -> impl Iterator<Item = (&Parameters, f64)> {
        self.points.iter().flat_map(|(parameters, places)| places.iter().map(move |&place| (parameters, place)))
    }

    /// Whether a formula is not real at some point.
    pub fn show_complex(&self, f: &Formula) -> bool {
        self.all().filter_map(|(parameters, place)| parameters.at(f, self.x, place)).any(|value| !is_nearly_real(value))
    }

    /// Whether the derivative of a formula differs from the integrand at some point.
    pub fn refute(&self, antiderivative: &Formula, context: &Context) -> Result<bool> {
        let derivative = smooth_slope(antiderivative, self.x);
        for (parameters, place) in self.all() {
            context.checkpoint()?;
            let Some(margin) = self.exceeded_margin(&derivative, parameters, place) else { continue };
            // Rounding may be to blame, so ball arithmetic has the last word.
            let mut point = parameters.exactly();
            point.extend(Rational::from_f64(place).map(|place| (self.x.to_owned(), place.into())));
            let error = point.iter().fold(&derivative - self.integrand, |f, (name, value)| f.substitute(name, value));
            let excess = error.apply("abs") - Formula::from(Rational::from_f64(margin).unwrap_or_default());
            if constant_sign_with(&excess, context) != Ok(Some(Less)) {
                return context.checkpoint().map(|()| true);
            }
        }
        Ok(false)
    }

    /// The error that is allowed at a point, if the derivative seems to be further from the integrand.
    fn exceeded_margin(&self, derivative: &Formula, parameters: &Parameters, place: f64) -> Option<f64> {
        let wanted = parameters.at(self.integrand, self.x, place)?;
        let terms = derivative.terms().iter().map(|term| parameters.at(term, self.x, place));
        let terms = terms.collect::<Option<Vec<_>>>()?;
        let margin = TOLERANCE * (wanted.norm() + terms.iter().map(|term| term.norm()).sum::<f64>());
        ((terms.iter().sum::<Complex64>() - wanted).norm() > margin).then_some(margin)
    }
}

/// The derivative between the jumps.
pub fn smooth_slope(f: &Formula, x: &str) -> Formula {
    slope(f, x).rewrite(&|part| matches!(part.as_call(), Some(("dirac", _))).then(|| 0.into()))
}
