//! A user's coefficient types against the built-in rings and against `ark-poly`, on one thread. It prints each ratio
//! beside its limit, and fails if one is missed. An argument keeps the rows whose names contain it.

mod rings;

use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::{DenseOrSparsePolynomial, DensePolynomial};
use monic_adapters::{BigIntegers, BigRationals};
use monic_core::{Field, FiniteField, Integer, Ring, Rng};
use monic_dense::DensePoly;
use monic_domains::{BigPrimeField, Integers, PrimeField64, Rationals};
use monic_factor::{Factor, FactorCoefficients};
use monic_gcd::{FractionField, Gcd, WithGcd};
use monic_groebner::groebner_basis;
use monic_matrix::SparseMatrix;
use monic_sparse::{GrevLex, SparsePoly, SparseRing, Term};
use rings::{BN254, Mersenne, Scalar, full, number};
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

/// A workload grows until the built-in ring takes this long.
const LEAST_SECONDS: f64 = 0.01;
/// Both sides run in turns, this often or for about this long, and the best time of each counts.
const ROUNDS: usize = 15;
const ROW_SECONDS: f64 = 0.6;
const USER_TYPE_LIMIT: f64 = 1.2;

/// A call with its operands ready. It includes dropping the result.
type Call = Box<dyn Fn()>;

fn call<T>(work: impl Fn() -> T + 'static) -> Call {
    Box::new(move || drop(black_box(work())))
}

fn seconds(call: &Call) -> f64 {
    let start = Instant::now();
    call();
    start.elapsed().as_secs_f64()
}

struct Table {
    filter: String,
    misses: usize,
}

impl Table {
    fn row(&mut self, name: &str, limit: f64, prepare: impl FnOnce() -> (String, [Call; 2])) {
        if !name.contains(&self.filter) {
            return;
        }
        let (size, calls) = prepare();
        let (start, mut best) = (Instant::now(), [f64::MAX; 2]);
        for _ in (0..ROUNDS).take_while(|&round| round < 2 || start.elapsed().as_secs_f64() < ROW_SECONDS) {
            best = [0, 1].map(|side| best[side].min(seconds(&calls[side])));
        }
        let ratio = best[0] / best[1];
        let verdict = if ratio <= limit { "" } else { "  MISS" };
        println!("{name:<44}{size:>9}{:>10.1}{:>10.1}{ratio:>8.2}{limit:>7.1}{verdict}", 1e3 * best[0], 1e3 * best[1]);
        self.misses += usize::from(ratio > limit);
    }

    /// A row at the first size from `start` on at which the rival takes long enough.
    fn growing(&mut self, name: &str, limit: f64, start: usize, [ours, rival]: [&dyn Fn(usize) -> Call; 2]) {
        self.row(name, limit, || {
            let mut size = start;
            loop {
                let call = rival(size);
                if seconds(&call).min(seconds(&call)) >= LEAST_SECONDS {
                    return (size.to_string(), [ours(size), call]);
                }
                size += 1 + size / 4;
            }
        });
    }

    fn domain<U: FactorCoefficients + 'static, B: FactorCoefficients + 'static>(
        &mut self,
        name: &str,
        user: &U,
        own: &B,
    ) {
        macro_rules! rows {
            ($($title:literal $workload:ident $start:literal),*) => {$(
                let sides: [&dyn Fn(usize) -> Call; 2] = [&|n| $workload(user, n), &|n| $workload(own, n)];
                self.growing(&format!("user's {name}: {}", $title), USER_TYPE_LIMIT, $start, sides);
            )*};
        }
        rows!("dense product" dense_product 2000, "sparse product" sparse_product 200, "gcd" gcd 3);
        rows!("factoring" factoring 2, "determinant" determinant 16);
    }

    fn field<U, B>(&mut self, name: &str, user: &U, own: &B)
    where
        U: FactorCoefficients + Field + 'static,
        B: FactorCoefficients + Field + 'static,
    {
        self.domain(name, user, own);
        self.growing(
            &format!("user's {name}: Gröbner basis"),
            USER_TYPE_LIMIT,
            5,
            [&|n| katsura(user, n), &|n| katsura(own, n)],
        );
    }
}

/// The same signed numbers of 100 bits for every ring; over a field, with denominators up to 6.
fn numbers<R: Ring>(ring: &R) -> impl FnMut() -> R::Elem {
    let (mut rng, bound) = (Rng::new(1), Integer::ONE << 101);
    let inverses = Vec::from_iter((1..=6).map(|n| number(ring, &Integer::ONE, n)));
    move || ring.mul(&ring.integer(&(rng.integer_below(&bound) - (&bound >> 1))), &inverses[rng.below(6) as usize])
}

fn dense_product<R: Ring + 'static>(ring: &R, len: usize) -> Call {
    let mut next = numbers(ring);
    let [f, g] = [(); 2].map(|()| DensePoly::new(ring, (0..len).map(|_| next()).collect()));
    call(move || &f * &g)
}

/// Random terms in four variables, each of a degree below 8.
fn sparse_product<R: Ring + 'static>(base: &R, terms: usize) -> Call {
    let (ring, mut next, mut rng) = (SparseRing::new(base.clone(), ["w", "x", "y", "z"]), numbers(base), Rng::new(2));
    let mut term = |_| Term::new(next(), [(); 4].map(|()| rng.below(8)));
    let [f, g] = [(); 2].map(|()| ring.polynomial((0..terms).map(&mut term)).unwrap());
    call(move || &f * &g)
}

/// Three full polynomials in three variables.
fn parts<R: Ring>(base: &R, degree: usize) -> [SparsePoly<R>; 3] {
    let (ring, mut next) = (SparseRing::new(base.clone(), ["x", "a", "b"]), numbers(base));
    [(); 3].map(|()| full(&ring, degree as u64, &mut next))
}

fn gcd<R: FactorCoefficients + 'static>(base: &R, degree: usize) -> Call {
    let [common, left, right] = parts(base, degree);
    let (f, g) = (&common * left, common * right);
    call(move || f.gcd(&g).unwrap())
}

fn factoring<R: FactorCoefficients + 'static>(base: &R, degree: usize) -> Call {
    let [left, right, _] = parts(base, degree);
    let f = left * right;
    call(move || f.factor().unwrap())
}

fn determinant<R: FactorCoefficients + 'static>(ring: &R, size: usize) -> Call {
    let mut next = numbers(ring);
    let rows = Vec::from_iter((0..size).map(|_| Vec::from_iter((0..size).map(|_| next()))));
    let matrix = SparseMatrix::from_dense(ring.clone(), &rows).unwrap();
    call(move || matrix.determinant().unwrap())
}

fn variables<F: Field>(field: &F, count: usize) -> (SparseRing<F, GrevLex>, Vec<SparsePoly<F, GrevLex>>) {
    let ring = SparseRing::new(field.clone(), (0..count).map(|i| format!("x{i}"))).with_order(GrevLex).unwrap();
    (ring.clone(), ring.generators())
}

fn katsura<F: Field + 'static>(field: &F, n: usize) -> Call {
    let (ring, x) = variables(field, n + 1);
    let u = |i: i64| x.get(i.unsigned_abs() as usize).cloned().unwrap_or_else(|| ring.zero());
    let sum = |term: &dyn Fn(i64) -> SparsePoly<F, GrevLex>| {
        (-(n as i64)..=n as i64).fold(ring.zero(), |sum, i| sum + term(i))
    };
    let system = Vec::from_iter((0..n as i64).map(|m| sum(&|i| u(i) * u(m - i)) - u(m)).chain([sum(&u) - 1]));
    call(move || groebner_basis(&system).unwrap())
}

fn cyclic<F: Field + 'static>(field: &F, n: usize) -> Call {
    let (ring, x) = variables(field, n);
    let run = |start: usize, len: usize| (start..start + len).fold(ring.one(), |product, i| product * &x[i % n]);
    let sums = (1..n).map(|len| (0..n).fold(ring.zero(), |sum, start| sum + run(start, len)));
    let system = Vec::from_iter(sums.chain([run(0, n) - 1]));
    call(move || groebner_basis(&system).unwrap())
}

/// The operands of [`gcd`] over ZZ, as monic polynomials in the first variable over QQ(a, b).
fn gcd_over_fractions(degree: usize) -> Call {
    let [common, left, right] = parts(&Integers, degree);
    let parameters = SparseRing::new(Integers, ["a", "b"]);
    let field = FractionField::new(WithGcd::new(parameters.clone()));
    let [f, g] = [&common * left, common * right].map(|f| {
        let lowered =
            |(_, c): (_, SparsePoly<Integers>)| c.map_monomials(&parameters, |from, to| to.copy_from_slice(&from[1..]));
        let coefficients = f.collect_by(&[0]).unwrap().into_iter().map(|part| field.embed(lowered(part).unwrap()));
        DensePoly::new(&field, coefficients.collect()).monic()
    });
    call(move || f.gcd(&g).unwrap())
}

/// The same polynomial for monic and for `ark-poly`.
fn both(len: usize, seed: u64) -> (DensePoly<monic_adapters::ArkField<Scalar>>, DensePolynomial<Scalar>) {
    let rng = &mut Rng::new(seed);
    let coefficients = Vec::from_iter((0..len).map(|_| BN254.random(rng)));
    (DensePoly::new(&BN254, coefficients.clone()), DensePolynomial::from_coefficients_vec(coefficients))
}

fn against_ark_poly(table: &mut Table) {
    for bits in [10, 16, 20] {
        table.row("BN254 against ark-poly: product", 1.0, || {
            let ((f, ark_f), (g, ark_g)) = (both(1 << bits, 1), both(1 << bits, 2));
            assert!(bits > 10 || (&f * &g).coefficients() == (&ark_f * &ark_g).coeffs);
            (format!("2^{bits}"), [call(move || &f * &g), call(move || &ark_f * &ark_g)])
        });
    }
    // The time of `ark-poly` grows with the divisor's length, so a short one favours it.
    table.row("BN254 against ark-poly: division by 2^10", 1.0, || {
        let ((f, ark_f), (g, ark_g)) = (both(1 << 16, 1), both(1 << 10, 2));
        let ark = move || DenseOrSparsePolynomial::from(&ark_f).divide_with_q_and_r(&(&ark_g).into());
        ("2^16".to_owned(), [call(move || f.div_rem(&g).unwrap()), call(ark)])
    });
}

fn main() -> ExitCode {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with("--")).unwrap_or_default();
    let table = &mut Table { filter, misses: 0 };
    println!("{:<44}{:>9}{:>10}{:>10}{:>8}{:>7}", "", "size", "ms", "rival ms", "ratio", "limit");

    let word_field = PrimeField64::new(Mersenne::PRIME.into()).unwrap();
    table.domain("BigInt", &BigIntegers, &Integers);
    table.field("BigRational", &BigRationals, &Rationals);
    table.field("word field", &Mersenne, &word_field);
    table.field("BN254", &BN254, &BigPrimeField::new(BN254.prime()).unwrap());
    against_ark_poly(table);

    let full_word = PrimeField64::new(u64::MAX - 58).unwrap();
    table.row("cyclic: 2^64 - 59 against 31 bits", 4.0, || {
        ("7".to_owned(), [cyclic(&full_word, 7), cyclic(&word_field, 7)])
    });
    table.row("cyclic: BN254 against 31 bits", 25.0, || ("7".to_owned(), [cyclic(&BN254, 7), cyclic(&word_field, 7)]));
    table.growing("gcd over QQ(a, b) against ZZ", 2.0, 3, [&gcd_over_fractions, &|degree| gcd(&Integers, degree)]);

    if table.misses == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
