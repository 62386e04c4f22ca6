//! A gcd, a Gröbner basis and elimination over a coefficient type that the library has never seen.
//!
//!     cargo run --example gaussian_integers

use monic::gcd::FractionField;
use monic::prelude::*;
use std::fmt;

/// ZZ[i]. The ring is a value, and holds whatever its elements share; here, nothing.
#[derive(Clone, Debug, PartialEq)]
struct GaussianIntegers;

/// The real and the imaginary part.
#[derive(Clone, Debug, PartialEq)]
struct Gaussian(Integer, Integer);

impl Ring for GaussianIntegers {
    type Elem = Gaussian;

    fn zero(&self) -> Gaussian {
        Gaussian(0.into(), 0.into())
    }
    fn one(&self) -> Gaussian {
        Gaussian(1.into(), 0.into())
    }
    fn add(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        Gaussian(&a.0 + &b.0, &a.1 + &b.1)
    }
    fn neg(&self, a: &Gaussian) -> Gaussian {
        Gaussian(-&a.0, -&a.1)
    }
    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        Gaussian(&a.0 * &b.0 - &a.1 * &b.1, &a.0 * &b.1 + &a.1 * &b.0)
    }
    fn write(&self, a: &Gaussian, out: &mut dyn fmt::Write) -> fmt::Result {
        match (a.0.is_zero(), a.1.is_zero()) {
            (_, true) => write!(out, "{}", a.0),
            (true, _) => write!(out, "{}i", a.1),
            _ => write!(out, "{}{:+}i", a.0, a.1),
        }
    }
}

impl GaussianIntegers {
    /// The nearest quotient and its remainder.
    fn divide(&self, a: &Gaussian, b: &Gaussian) -> Option<(Gaussian, Gaussian)> {
        let norm = Some(&b.0 * &b.0 + &b.1 * &b.1).filter(|norm| !norm.is_zero())?;
        let Gaussian(re, im) = self.mul(a, &Gaussian(b.0.clone(), -&b.1));
        let [re, im] = [re, im].map(|part| (part + (&norm >> 1)).div_rem_euclid(&norm).0);
        let quotient = Gaussian(re, im);
        Some((quotient.clone(), self.sub(a, &self.mul(&quotient, b))))
    }
}

impl IntegralDomain for GaussianIntegers {
    fn div_exact(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        self.divide(a, b).and_then(|(quotient, rest)| self.is_zero(&rest).then_some(quotient))
    }
}

impl GcdDomain for GaussianIntegers {
    fn gcd(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        self.divide(a, b).map_or_else(|| self.normalize(a), |(_, rest)| self.gcd(b, &rest))
    }

    /// Turns `a` into the first quadrant.
    fn normalizing_unit(&self, a: &Gaussian) -> Gaussian {
        let units = [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|(re, im)| Gaussian(re.into(), im.into()));
        let is_normal = |b: Gaussian| b.0 > 0 && b.1 >= 0;
        units.into_iter().find(|unit| is_normal(self.mul(unit, a))).unwrap_or_else(|| self.one())
    }
}

// This line gives polynomials over the ring their gcds and resultants.
impl GcdCoefficients for GaussianIntegers {}

fn common_divisor() -> monic::Result<()> {
    let (ring, [x, y]) = SparseRing::with_generators(GaussianIntegers, ["x", "y"]);
    let i = ring.constant(Gaussian(0.into(), 1.into()));

    let f = 2 * (&x * &x + &y * &y);
    let g = (&x + &i * &y).pow(2)? * (&i + 1) * (&x - 3);
    let gcd = f.gcd(&g)?;
    println!("f = {f}\ng = {g}\ngcd = {gcd}");
    assert_eq!(gcd, (&i + 1) * (x + &i * y));
    Ok(())
}

/// Gröbner bases need a field, and the fractions of any gcd domain are one.
fn eliminate_a_parameter() -> monic::Result<()> {
    let field = FractionField::new(GaussianIntegers);
    let (ring, [t, x, y]) = SparseRing::with_generators(field.clone(), ["t", "x", "y"]);
    let i = ring.constant(field.embed(Gaussian(0.into(), 1.into())));
    let curve = Ideal::new(&ring, [&x - &i * &t * &t, &y - t.pow(3)?])?;
    let equations = curve.eliminate(&[0])?;
    println!("basis = {:?}\nwithout t: {}", curve.basis(), equations.basis()[0]);
    assert_eq!(equations.basis(), [x.pow(3)? + i * &y * &y]);
    Ok(())
}

/// Matrices over an integral domain are eliminated without fractions.
fn kernel_of_a_matrix() -> monic::Result<()> {
    let rows = [[(1, 0), (0, 1)], [(0, 2), (-2, 0)]].map(|row| row.map(|(re, im)| Gaussian(re.into(), im.into())));
    let matrix = SparseMatrix::from_dense(GaussianIntegers, &rows)?;
    let kernel = matrix.kernel()?;
    println!("kernel = {kernel}");
    assert!(kernel.height() == 1 && matrix.mul(&kernel.transpose())?.is_zero());
    Ok(())
}

fn main() -> monic::Result<()> {
    common_divisor().and(eliminate_a_parameter()).and(kernel_of_a_matrix())
}

#[test]
fn the_ring_obeys_its_laws_and_the_example_runs() {
    let part = |rng: &mut monic::algebra::Rng| Integer::from(rng.below(41)) - 20;
    monic::algebra::laws::gcd_domain(&GaussianIntegers, |rng| Gaussian(part(rng), part(rng)));
    main().unwrap();
}
