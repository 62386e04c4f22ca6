//! The real zeros of a formula, exactly. It is written as a rational function of one kernel, such as `exp(x)` or
//! `tan(x/2)`; the roots of the numerator are certified, and the kernel is inverted at each.

use super::polynomials::real_zeros;
use super::{Axis, Interval, MAX_CUTS, TOO_MANY, exponent_of};
use crate::Point;
use crate::derivative::slope;
use crate::facts::{Decided, Stop};
use crate::forms::{coefficients, common_measure, like_terms, ratio, rewrite_upward, unary};
use crate::limit::{Limit, limit, sign_near};
use crate::series::in_basic_functions;
use crate::sign::is_real;
use crate::values::{pi, with_phase};
use crate::waves::{CIRCULAR, hyperbolic_as_exponentials};
use crate::{ZeroTest, zero_test_with};
use monic_expr::{Formula, Kind};
use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeSet;

/// Stands for the kernel.
const KERNEL: &str = "#kernel";
/// Derivatives that are taken to show that a formula is monotonic.
const MAX_DERIVATIVES: usize = 2;
/// Of the common angle.
const MAX_MULTIPLE: i64 = 24;

const UNKNOWN_ZEROS: Stop = Stop::Undecided("the zeros of an argument have no known form");

type Places = Decided<Vec<Formula>>;

/// A formula as a rational function of [`KERNEL`].
struct InKernel {
    kernel: Formula,
    rational: Formula,
}

impl Axis<'_> {
    /// Places among which are all zeros of `u` within the interval. There may be others, also outside.
    pub fn zeros(&self, u: &Formula, interval: &Interval) -> Places {
        self.facts.context.checkpoint()?;
        match u.kind() {
            _ if !u.contains(self.x) => Ok(Vec::new()),
            Kind::Product(factors) => joined(factors.iter().map(|factor| self.zeros(factor, interval))),
            Kind::Power([_, exponent]) if exponent.as_rational().is_some() && exponent.looks_negative() => {
                Ok(Vec::new())
            }
            Kind::Power([base, _]) => self.zeros(base, interval),
            Kind::Sum(_) => self.zeros_of_sum(u, interval),
            _ => match in_basic_functions(u) {
                Some(other) => self.zeros(&other, interval),
                None => self.level(u, &0.into(), interval),
            },
        }
    }

    fn zeros_of_sum(&self, u: &Formula, interval: &Interval) -> Places {
        if self.facts.attempt(|| self.check_one_sign(u, interval))?.is_some() {
            return Ok(Vec::new());
        }
        let is_in_tangent =
            matches!(&Vec::from_iter(self.kernels(u))[..], [only] if matches!(unary(only), Some(("tan", _))));
        let u =
            if is_in_tangent { u.clone() } else { rewrite_upward(u, &|part| self.in_plain_kernels(part)).checked()? };
        let by_algebra = || self.zeros_by_kernel(&u, interval);
        match self.facts.attempt(by_algebra)? {
            Some(places) => Ok(places),
            None => self.zeros_by_monotony(&u, interval),
        }
    }

    fn in_plain_kernels(&self, f: &Formula) -> Option<Formula> {
        match f.kind() {
            _ if !f.contains(self.x) => None,
            Kind::Power([base, exponent]) if !base.contains(self.x) => {
                Some((exponent * base.apply("log")).apply("exp"))
            }
            Kind::Call(..) => {
                let basic = in_basic_functions(f).unwrap_or_else(|| f.clone());
                Some(hyperbolic_as_exponentials(&basic, self.x))
            }
            _ => None,
        }
    }

    /// Succeeds if no term has another sign than the others, and one never vanishes.
    fn check_one_sign(&self, u: &Formula, interval: &Interval) -> Decided<()> {
        let starts_at_zero =
            interval.low.as_finite().and_then(Formula::as_rational).is_some_and(|low| !low.is_negative());
        let is_positive = |factor: &Formula| {
            let base = factor.as_power().0;
            !factor.contains(self.x)
                || starts_at_zero && base.as_symbol().is_some() && base.contains(self.x)
                || matches!(unary(base), Some(("exp" | "cosh", _)))
        };
        let is_not_negative = |factor: &Formula| {
            let is_even_or_root = match factor.as_power() {
                (base, exponent) if base.contains(self.x) => exponent.as_i64().is_none_or(|whole| whole % 2 == 0),
                _ => false,
            };
            is_positive(factor) || is_even_or_root || matches!(unary(factor), Some(("abs", _)))
        };
        let terms = like_terms(u, self.x);
        let has_one_sign = is_real(u)
            && terms.keys().all(|part| part.factors().iter().all(is_not_negative))
            && terms.keys().any(|part| part.factors().iter().all(is_positive));
        if !has_one_sign {
            return Err(UNKNOWN_ZEROS);
        }
        let signs = terms.values().map(|coefficient| self.facts.sign(coefficient)).collect::<Decided<BTreeSet<_>>>()?;
        if signs.len() == 1 && !signs.contains(&Equal) { Ok(()) } else { Err(UNKNOWN_ZEROS) }
    }

    fn zeros_by_kernel(&self, u: &Formula, interval: &Interval) -> Places {
        let kernels = self.kernels(u);
        let found = self.in_only_kernel(u, &kernels).or_else(|| self.in_common_power(u, &kernels));
        if let Some(InKernel { kernel, rational }) = found.or_else(|| self.in_half_angle(u, &kernels)) {
            let roots = real_zeros(&rational, KERNEL, self.facts)?;
            let mut places = joined(roots.iter().map(|root| self.level(&kernel, root, interval)))?;
            if let Some(("tan", angle)) = unary(&kernel) {
                let poles = self.zeros(&angle.apply("cos"), interval)?;
                places.extend(self.confirmed(u, poles)?);
            }
            return Ok(places);
        }

        // The product with the conjugate has one root less, and perhaps more zeros.
        let is_square_root = |kernel: &&Formula| (kernel.as_power().1 * 2).as_i64().is_some_and(|twice| twice % 2 != 0);
        let root = kernels.iter().filter(is_square_root).max_by_key(|kernel| kernel.size()).ok_or(UNKNOWN_ZEROS)?;
        let numerator = crate::atoms::cancelled(u, self.facts.context)?;
        let [_, numerator] = crate::forms::partition(&numerator, |factor| factor.as_power().1.looks_negative());
        let norm = (&numerator * conjugate(&numerator, root.as_power().0)).expand().checked()?;
        let is_left = |kernel: &Formula| is_square_root(&kernel) && kernel.as_power().0 == root.as_power().0;
        if norm.is_zero() || self.kernels(&norm).iter().any(is_left) {
            return Err(UNKNOWN_ZEROS);
        }
        self.confirmed(u, self.zeros(&norm, interval)?)
    }

    /// Without the places at which `u` is certainly not zero.
    fn confirmed(&self, u: &Formula, places: Vec<Formula>) -> Places {
        let mut kept = Vec::new();
        for place in places {
            let value = self.facts.refined(&u.substitute(self.x, &place));
            let test = || Ok(zero_test_with(&value, self.facts.context)?);
            if !value.variables().is_empty() || self.facts.attempt(test)? != Some(ZeroTest::NonZero) {
                kept.push(place);
            }
        }
        Ok(kept)
    }

    fn in_only_kernel(&self, u: &Formula, kernels: &BTreeSet<Formula>) -> Option<InKernel> {
        let kernel = kernels.first().filter(|_| kernels.len() == 1)?.clone();
        let rational = u.rewrite(&|part| (*part == kernel).then(|| Formula::symbol(KERNEL)));
        Some(InKernel { kernel, rational })
    }

    /// For kernels that are whole powers of one exponential, or of one root.
    fn in_common_power(&self, u: &Formula, kernels: &BTreeSet<Formula>) -> Option<InKernel> {
        let split = |kernel: &Formula| match exponent_of(kernel) {
            Some(exponent) => (None, exponent.clone()),
            None => (Some(kernel.as_power().0.clone()), kernel.as_power().1),
        };
        let (base, first) = split(kernels.first()?);
        let share = |kernel: &Formula| {
            let (own_base, exponent) = split(kernel);
            (exponent / &first).expand().as_rational().cloned().filter(|_| own_base == base)
        };
        let measure = Formula::from(common_measure(kernels.iter().map(share).collect::<Option<Vec<_>>>()?));
        let unit = &first * &measure;
        let power = |part: &Formula| Some(Formula::symbol(KERNEL).pow(Formula::from(share(part)?) / &measure));
        let rational = u.rewrite(&|part| kernels.contains(part).then(|| power(part)).flatten());
        Some(InKernel {
            kernel: base.as_ref().map_or_else(|| unit.apply("exp"), |base| base.pow(unit.clone())),
            rational,
        })
    }

    /// For sines and cosines of whole multiples of one angle, with any phases.
    fn in_half_angle(&self, u: &Formula, kernels: &BTreeSet<Formula>) -> Option<InKernel> {
        let split = |kernel: &Formula| {
            let argument = CIRCULAR.wave(kernel)?.1.expand();
            let phase: Formula = argument.terms().iter().filter(|term| !term.contains(self.x)).cloned().sum();
            Some((argument - &phase, phase))
        };
        let first = split(kernels.first()?)?.0;
        let share = |kernel: &Formula| (split(kernel)?.0 / &first).as_rational().cloned();
        let angle = &first * Formula::from(common_measure(kernels.iter().map(share).collect::<Option<Vec<_>>>()?));

        let tangent = Formula::symbol(KERNEL);
        let secant_square = tangent.pow(2) + 1;
        let rational = u.rewrite(&|part| {
            let (varying, phase) = split(part).filter(|_| kernels.contains(part))?;
            let count = (varying / &angle).as_i64().filter(|count| count.abs() <= MAX_MULTIPLE)?;
            let numerators = CIRCULAR.multiple(count.abs(), &(&tangent * 2 * count.signum()), &(1 - tangent.pow(2)));
            let waves = numerators.map(|numerator| numerator / secant_square.pow(count.abs()));
            Some(with_phase(CIRCULAR.wave(part)?.0, waves, &phase))
        });
        (!rational.contains(self.x)).then(|| InKernel { kernel: (angle / 2).apply("tan"), rational })
    }

    /// Where a kernel takes a real value.
    fn level(&self, kernel: &Formula, value: &Formula, interval: &Interval) -> Places {
        let at = |u: &Formula, place: Formula| self.zeros(&(u - self.facts.refined(&place)), interval);
        let is_positive = |f: &Formula| Ok::<_, Stop>(self.facts.sign(f)? == Greater);
        if kernel.as_symbol().is_some() {
            return Ok(vec![value.clone()]);
        }
        if let Kind::Power([base, exponent]) = kernel.kind() {
            return match self.facts.sign(value)? {
                _ if exponent.contains(self.x) => Err(UNKNOWN_ZEROS),
                Less => Ok(Vec::new()),
                Equal => self.zeros(kernel, interval),
                Greater => at(base, value.pow(exponent.pow(-1))),
            };
        }
        let Some((name, u)) = unary(kernel) else { return Err(UNKNOWN_ZEROS) };
        match name {
            "exp" if is_positive(value)? => at(u, value.apply("log")),
            "exp" => Ok(Vec::new()),
            "log" => at(u, value.apply("exp")),
            "abs" => joined([at(u, value.clone()), at(u, -value)]),
            "asin" | "acos" | "atan" | "asinh" | "acosh" | "atanh" => at(u, value.apply(&name[1..])),
            "sin" | "cos" if self.facts.sign(&(1 - value.pow(2)).expand())? == Less => Ok(Vec::new()),
            "sin" => self.periodic(u, &[value.apply("asin"), pi() - value.apply("asin")], 2, interval),
            "cos" => self.periodic(u, &[value.apply("acos"), -value.apply("acos")], 2, interval),
            "tan" => self.periodic(u, &[value.apply("atan")], 1, interval),
            "sinh" | "erf" | "Si" if value.is_zero() => self.zeros(u, interval),
            "cosh" | "erfc" if value.is_zero() => Ok(Vec::new()),
            _ => Err(UNKNOWN_ZEROS),
        }
    }

    /// Where `u` is one of some angles, up to a period that is a multiple of pi.
    fn periodic(&self, u: &Formula, angles: &[Formula], multiple: i64, interval: &Interval) -> Places {
        let period = pi() * multiple;
        let extremes = self.extreme_values(u, interval)?;
        let mut places = Vec::new();
        for angle in angles.iter().map(|angle| self.facts.refined(angle)) {
            let turns = |value: &Formula| Some(self.facts.estimate(&((value - &angle) / &period))?.re);
            let turns = extremes.iter().map(turns).collect::<Option<Vec<f64>>>().ok_or(TOO_MANY)?;
            let (least, most) =
                turns.iter().fold((f64::MAX, f64::MIN), |(least, most), &k| (least.min(k), most.max(k)));
            if most - least > MAX_CUTS as f64 || least.abs() > 1e9 {
                return Err(TOO_MANY);
            }

            // Floating point proposes the turns; exact comparisons show that those beside them lie outside.
            let (before, after) = ((least - 1e-3).floor() as i64, (most + 1e-3).ceil() as i64);
            for value in &extremes {
                let lies_between = self.facts.compare(&(&angle + &period * before), value)? != Greater
                    && self.facts.compare(value, &(&angle + &period * after))? != Greater;
                lies_between.then_some(()).ok_or(TOO_MANY)?;
            }
            let is_linear = coefficients::<2>(u, self.x).is_some();
            for k in if is_linear { before + 1..after } else { before..after + 1 } {
                places.extend(self.zeros(&(u - &angle - &period * k), interval)?);
            }
        }
        Ok(places)
    }

    /// The parts of the interval on which `u` is analytic and monotonic.
    fn monotonic_parts(&self, u: &Formula, interval: &Interval) -> Decided<Vec<Interval>> {
        if self.depth.get() == MAX_DERIVATIVES {
            return Err(UNKNOWN_ZEROS);
        }
        self.depth.set(self.depth.get() + 1);
        let parts = self.analytic_parts(u, interval).and_then(|parts| {
            let cut = |part: &Interval| Ok(part.cut_at(&self.sorted(self.zeros(&slope(u, self.x), part)?, part)?));
            parts.iter().map(cut).collect::<Decided<Vec<_>>>()
        });
        self.depth.set(self.depth.get() - 1);
        Ok(parts?.concat())
    }

    /// Values between which `u` stays.
    fn extreme_values(&self, u: &Formula, interval: &Interval) -> Places {
        let parts = self.monotonic_parts(u, interval)?;
        let value = |end| match limit(u, self.x, end, self.facts)? {
            Limit::Finite(value) => Ok(value),
            _ => Err(TOO_MANY),
        };
        parts.iter().flat_map(Interval::ends).map(value).collect()
    }

    /// A monotonic function has no zero between two places where it has the same sign. Zero and one are tried as well.
    fn zeros_by_monotony(&self, u: &Formula, interval: &Interval) -> Places {
        let mut places = Vec::new();
        for part in self.monotonic_parts(u, interval)? {
            let guesses = self.sorted(self.confirmed(u, vec![0.into(), 1.into()])?, &part)?;
            for part in part.cut_at(&guesses) {
                let [low, high] = part.ends().map(|end| sign_near(u, self.x, end, self.facts));
                if low? != high? {
                    return Err(UNKNOWN_ZEROS);
                }
                places.extend(if let Point::Finite(end) = part.high { Some(end) } else { None });
            }
        }
        self.confirmed(u, places)
    }
}

fn joined(lists: impl IntoIterator<Item = Places>) -> Places {
    Ok(lists.into_iter().collect::<Decided<Vec<_>>>()?.concat())
}

/// With the other sign for the square root of `radicand`, except within functions and other roots.
pub fn conjugate(f: &Formula, radicand: &Formula) -> Formula {
    f.rewrite(&|part| {
        let (base, exponent) = part.as_power();
        if base == radicand && (&exponent - ratio(1, 2)).as_i64().is_some() {
            Some(-part)
        } else {
            (part.as_call().is_some() || exponent.as_i64().is_none()).then(|| part.clone())
        }
    })
}
