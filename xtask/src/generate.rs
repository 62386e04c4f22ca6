//! Rust source for users: a static prime field, and a function that evaluates a polynomial.

use monic::domains::{Rationals, is_prime};
use monic::slp::{Node, Operation, Program};
use monic::sparse::{SparseRing, Term};
use monic::{Integer, Poly};
use std::error::Error;

pub type Source = Result<String, Box<dyn Error>>;

/// A module with the field for a prime, which may be an expression such as `2^255-19`.
pub fn field(prime: &str) -> Source {
    let p = prime.parse::<Poly>()?.to_constant().and_then(|value| value.as_integer().cloned());
    let p = p.filter(is_prime).ok_or_else(|| format!("{prime:?} is not a prime"))?;
    let (count, word) = (p.limbs().len(), Integer::ONE << 64);
    let radix = if p.is_odd() { word.pow(count as u64) % &p } else { Integer::ONE };
    let limbs = |n: &Integer| {
        format!("[{}]", Vec::from_iter((0..count).map(|i| format!("{:#x}", n.limbs().get(i).unwrap_or(&0)))).join(", "))
    };
    let values = [
        ("@PRIME@", p.to_string()),
        ("@LIMBS@", count.to_string()),
        ("@MODULUS@", limbs(&p)),
        ("@INVERSE@", (-&p).inverse_mod(&word).unwrap_or_default().to_string()),
        ("@RADIX@", limbs(&radix)),
        ("@RADIX_SQUARED@", limbs(&(&radix * &radix % &p))),
        ("@FULL@", p.bits().is_multiple_of(64).to_string()),
        ("@EVEN@", (!p.is_odd()).to_string()),
        ("@ROWS@", Vec::from_iter((0..count).map(|i| format!("    row(b[{i}]);"))).join("\n")),
    ];
    Ok(values.iter().fold(include_str!("field.rs.in").to_owned(), |source, (name, value)| source.replace(name, value)))
}

/// A function that evaluates a polynomial in any ring, by Horner's rule. Names appear only escaped, in a comment.
pub fn evaluator(text: &str) -> Source {
    let (poly, mut program) = (text.parse::<Poly>()?, Program::new());
    let rational =
        |term: Term<monic::Formula>| Some(Term::new(term.coefficient.as_rational()?.clone(), term.exponents));
    let terms = poly
        .terms()
        .into_iter()
        .map(rational)
        .collect::<Option<Vec<_>>>()
        .ok_or("the coefficients must be rational")?;
    let output = program.compile(&SparseRing::new(Rationals, poly.variables()).polynomial(terms)?);
    let (name, steps) = (|node: Node| format!("t{}", node.index()), program.steps(output));
    let integer = |n: &Integer| {
        n.to_i64().map_or_else(|| format!("ring.integer(&\"{n}\".parse().ok()?)"), |n| format!("ring.int({n})"))
    };
    let mut body = String::new();
    for &(node, operation) in &steps {
        let value = match *operation {
            Operation::Constant(ref value) => match value.as_integer() {
                Some(whole) => integer(whole),
                None => format!(
                    "ring.mul(&{}, &ring.inverse(&{})?)",
                    integer(value.numerator()),
                    integer(value.denominator())
                ),
            },
            Operation::Variable(index) => format!("values[{index}].clone()"),
            Operation::Add(a, b) => format!("ring.add(&{}, &{})", name(a), name(b)),
            Operation::Sub(a, b) => format!("ring.sub(&{}, &{})", name(a), name(b)),
            Operation::Mul(a, b) => format!("ring.mul(&{}, &{})", name(a), name(b)),
            Operation::Pow(base, exponent) => format!("ring.pow(&{}, {exponent})", name(base)),
            _ => return Err(format!("no code is known for {operation:?}").into()),
        };
        body += &format!("    let {} = {value};\n", name(node));
    }
    Ok(format!(
        "/// A polynomial's value at `{}`; `None` if a denominator has no inverse in the ring.\n\
         #[allow(unused_variables)]\n\
         pub fn evaluate<R: monic::algebra::Ring>(ring: &R, values: &[R::Elem; {}]) -> Option<R::Elem> {{\n{body}    Some({})\n}}\n",
        format!("[{}]", poly.variables().join(", ")).escape_default(),
        poly.variables().len(),
        name(output),
    ))
}
