//! The laws of `Poly` and `Fraction`, over every kind of domain.

mod algebra;
mod extensions;
mod parameters;
mod products;
mod values;

use monic::algebra::Rng;
use monic::{Poly, Reader};
use quickcheck::{Gen, QuickCheck};

fn poly(text: &str) -> Poly {
    text.parse().unwrap()
}

/// A reader, and the texts of some of its coefficients that are not zero.
struct Field {
    reader: Reader,
    constants: &'static [&'static str],
}

fn fields() -> Vec<Field> {
    let modulo = |p: u128| Reader::new().with_modulus(p).unwrap();
    let root = |reader: Reader, minimal| reader.with_minimal_polynomial(&poly(minimal)).unwrap();
    let parametric = |reader: Reader| reader.with_parameters(["a", "b"]).unwrap();
    let table: [(Reader, &[&str]); 9] = [
        (Reader::new(), &["1", "-2", "3", "5/2"]),
        (modulo(7), &["1", "3", "6"]),
        (modulo((1 << 89) - 1), &["1", "-3", "1/5"]),
        (Reader::new().with_extension("sqrt(2)".parse().unwrap()).unwrap(), &["1", "sqrt(2)", "1 - sqrt(2)"]),
        (root(Reader::new(), "2w^3 - 3"), &["1", "w", "w^2/2 - 1"]),
        (root(modulo(2), "w^3 + w + 1"), &["1", "w", "w^2 + 1"]),
        (parametric(Reader::new()), &["1", "-a", "1/2", "b - a", "1/(a + 1)"]),
        (parametric(modulo(3)), &["1", "a", "a/b", "a + 2"]),
        (parametric(root(modulo(65521), "w^2 - 17")), &["1", "a + w", "w/b"]),
    ];
    table.into_iter().map(|(reader, constants)| Field { reader, constants }).collect()
}

impl Field {
    /// Three terms, of which the first has the given degree in `x`.
    fn text(&self, rng: &mut Rng, degree: u64, has_y: bool) -> String {
        let powers = [degree, rng.below(degree), rng.below(degree)];
        let term = |power| {
            let constant = self.constants[rng.below(self.constants.len() as u64) as usize];
            format!("({constant})*x^{power}*y^{}", rng.below(1 + u64::from(has_y)))
        };
        powers.map(term).join(" + ")
    }

    fn univariate(&self, rng: &mut Rng, degree: u64) -> Poly {
        self.reader.parse(&self.text(rng, degree, false)).unwrap()
    }

    fn bivariate(&self, rng: &mut Rng, degree: u64) -> Poly {
        self.reader.parse(&self.text(rng, degree, true)).unwrap()
    }
}

/// Checks a law a few times in each field.
macro_rules! law {
    ($name:ident, |$field:ident, $rng:ident| $body:block) => {
        #[test]
        fn $name() {
            fn holds(seed: u64) -> monic::Result<()> {
                let $rng = &mut monic::algebra::Rng::new(seed);
                for $field in &crate::fields() $body
                Ok(())
            }
            crate::check(holds);
        }
    };
}
use law;

fn check(property: fn(u64) -> monic::Result<()>) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(3).quickcheck(property);
}
