//! The `serde` forms. Each line of the fixture must open in every later release, so lines are added and never changed.

use monic::prelude::*;
use monic::sparse::Tree;
use monic::{Formula, Fraction, Matrix, Reader};
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;

fn pinned<T: Serialize + DeserializeOwned + PartialEq + Debug>(name: &str, value: T) {
    let line = include_str!("fixtures/stored.txt").lines().find_map(|line| line.strip_prefix(&format!("{name} ")));
    assert_eq!(Some(serde_json::to_string(&value).unwrap().as_str()), line, "{name}");
    assert_eq!(serde_json::from_str::<T>(line.unwrap()).unwrap(), value, "{name}");
}

fn poly(text: &str) -> Poly {
    text.parse().unwrap()
}

#[test]
fn every_form_is_pinned() -> monic::Result<()> {
    pinned("integer", -Integer::from(2).pow(130));
    pinned("rational", Rational::new(2, -6).unwrap());
    pinned("formula", "sin(x)/2".parse::<Formula>()?);
    pinned("algebraic", AlgebraicNumber::from_formula(&"sqrt(2)".parse()?)?);
    pinned("dense", DenseRing::new(PrimeField32::new(7)?, "t").polynomial(vec![6, 0, 1]));
    let (ring, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
    let f = 3 * x - y.pow(1 << 40)?;
    pinned("sparse", f.convert(&ring.with_order(Order::Lex)?.with_driver::<Tree>())?);
    pinned("sparse", f.clone());
    pinned(
        "blocks",
        f.convert(&ring.with_order(Order::weighted([1, 2], Order::block([(1, Order::GrLex), (1, Order::GrevLex)])))?)?,
    );
    pinned("sparse-matrix", SparseMatrix::from_triplets(IntegersMod::new(12)?, 2, 3, [(1, 2, 11.into())])?);
    pinned("poly", poly("x/2 - sin(y)"));
    pinned("poly-modular", Reader::new().with_modulus(7)?.parse("x - 1")?);
    pinned("poly-algebraic", poly("(1 + sqrt(2))*x + I"));
    let root = |reader: Reader| reader.with_minimal_polynomial(&poly("a^2 + a + 1"));
    pinned("poly-root", root(Reader::new())?.parse("a*x")?);
    pinned("poly-galois", root(Reader::new().with_modulus(2)?)?.parse("x/a")?);
    pinned("poly-parameters", Reader::new().with_parameters(["a"])?.parse("x/a")?);
    pinned("fraction", "1/(2x)".parse::<Fraction>()?);
    pinned("matrix", Matrix::from_rows(&[[poly("0"), poly("-1")]])?.modulo(4)?);
    pinned("matrix-polynomial", Matrix::from_rows(&[[poly("x")]])?);
    Ok(())
}

#[test]
fn a_damaged_form_is_refused() {
    fn refused<T: DeserializeOwned + Debug>(text: &str, cause: &str) {
        let error = serde_json::from_str::<T>(&text.replace('\'', "\"")).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let sparse =
        |ring, order, terms| format!("{{'ring':'{ring}','variables':['x'],'order':{order},'terms':[{terms}]}}");
    for (text, cause) in [
        (sparse("GF(8)", "'lex'", ""), "prime"),
        (sparse("GF(7)", "'lex'", "[7,[1]]"), "belong"),
        (sparse("GF(7)", "'lex'", "[1,[1,2]]"), "each variable"),
        (sparse("GF(7)", "'lex'", "[1,[9223372036854775808]]"), "exponent"),
        (sparse("GF(7)", "'grlex'", ""), "order"),
    ] {
        refused::<SparsePoly<PrimeField64>>(&text, cause);
    }
    refused::<SparsePoly<Integers, Order>>(&sparse("ZZ", "{'block':[[2,'lex']]}", ""), "order");
    refused::<Rational>("'1/0'", "zero");
    refused::<DensePoly<IntegersMod>>("{'ring':'Z/4','variable':'x','coefficients':['-1']}", "belong");
    refused::<SparseMatrix<Integers>>("{'ring':'ZZ','height':1,'width':1,'entries':[[1,0,'1']]}", "shapes");
    refused::<Poly>("{'domain':'rationals','variables':['x','x'],'order':'lex','terms':[]}", "twice");
    refused::<Poly>("{'domain':'rationals','variables':[],'order':'lex','terms':[['sqrt(2)',[]]]}", "belong");
    assert!(serde_json::to_string(&Formula::symbol("a b")).is_err());
}

/// In version 1 these names were free for any variable or function.
#[test]
fn names_that_gained_a_meaning_open_as_they_were_stored() {
    for line in include_str!("fixtures/version-1.txt").lines() {
        let (kind, stored) = line.split_once(' ').unwrap();
        let again = match kind {
            "poly" => serde_json::to_string(&serde_json::from_str::<Poly>(stored).unwrap()),
            _ => serde_json::to_string(&serde_json::from_str::<Formula>(stored).unwrap()),
        };
        assert_eq!(again.unwrap(), stored);
    }
}

/// As the command of version 1 wrote them.
#[test]
fn text_and_matrix_files_of_version_1_open() {
    for text in ["Si*sech*x^2 - 1/2*gamma*x[1] + 3", "(1 + sqrt(2))*x + I", "abs(x)*erf(y) - pi"] {
        assert_eq!(poly(text).to_string(), text);
    }
    for file in [include_str!("fixtures/version-1.mtx"), include_str!("fixtures/version-1.sms")] {
        assert_eq!(file.parse::<SparseMatrix<Rationals>>().unwrap().to_string(), "1 . -1/3\n. 1  5/3");
    }
}
