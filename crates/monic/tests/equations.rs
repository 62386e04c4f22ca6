//! Equations and matrices with denominators, parameters and values of functions.

use monic::{Context, Equations, Error, Fraction, Matrix, Poly, Reader, Solutions};
use quickcheck::{Gen, QuickCheck};

fn matrix(text: &str) -> Matrix {
    text.parse().unwrap()
}

fn points(reader: &Reader, equations: &[&str]) -> Vec<Vec<String>> {
    let solutions = reader.parse_equations(equations).unwrap().solve().unwrap();
    solutions.points().unwrap().iter().map(|point| point.to_decimals(4).unwrap()).collect()
}

#[test]
fn a_zero_of_a_denominator_is_no_solution() {
    let remaining =
        |text: &str| text.parse::<Equations>().unwrap().to_polynomial().unwrap().unwrap().monic().to_string();
    assert_eq!([remaining("(x - 2)^3*(x + 1)^2/(x - 2)"), remaining("1/(1/x)")], ["x^2 + 2*x + 1", "1"]);
    assert_eq!(points(&Reader::new(), &["x*(x - 3)/y", "y - x"]), [["3", "3"]]);
    assert_eq!(points(&Reader::new().with_modulus(7).unwrap(), &["(x^2 - 1)/(x - 1)", "x*y - 1"]), [["6", "6"]]);
}

#[test]
fn constants_and_functions_are_no_unknowns() {
    let solve = |texts: [&str; 2]| Solutions::of(&texts.map(|text| text.parse().unwrap()), Context::plain());
    assert_eq!(solve(["x - pi", "x - 3"]).unwrap().dimension(), None);
    assert!(matches!(solve(["sqrt(x) - 2", "x - 5"]), Err(Error::Solving(_))));
    assert!("exp(1) - 2".parse::<Poly>().unwrap().real_roots().is_err());
    assert_eq!(points(&Reader::new().with_variables(["x", "pi"]).unwrap(), &["x - pi", "x - 3"]), [["3", "3"]]);
}

#[test]
fn solutions_lie_in_the_field_of_the_coefficients() {
    let four = Reader::new().with_modulus(2).unwrap().with_minimal_polynomial(&"a^2 + a + 1".parse().unwrap()).unwrap();
    assert_eq!(points(&four, &["x^2 - a", "x*y - 1"]), [["a + 1", "a"]]);
    let functions = Reader::new().with_modulus(5).unwrap().with_parameters(["t"]).unwrap();
    assert_eq!(points(&functions, &["t*x - 1", "y - x - t"]).len(), 1);
}

#[test]
fn pivots_have_their_true_values() {
    for text in ["[[cos(pi/3), 1], [1, 2]]", "[[exp(x), 1], [1, exp(-x)]]", "[[sqrt(x), 1], [x, sqrt(x)]]"] {
        let singular = matrix(text);
        assert_eq!((singular.rank(), singular.kernel().unwrap().shape()), (Ok(1), (1, 2)), "{text}");
        assert!(singular.inverse().is_err());
    }
    let form = matrix("[[exp(2) - exp(1)^2, 1, 2], [0, 3, 6]]").reduced_form().unwrap();
    assert_eq!(form.to_text().unwrap(), [[(1, "1".to_owned()), (2, "2".to_owned())]]);
    let rotation = matrix("[[cos(t), -sin(t)], [sin(t), cos(t)]]");
    assert_eq!(rotation.inverse(), rotation.transpose());
    assert!(matches!(matrix("[[x + abs(x)]]").rank(), Err(Error::Solving(_))));
    assert!("[[1/(exp(2) - exp(1)^2)]]".parse::<Matrix>().is_err());
    assert_eq!(matrix("[[exp(2), 0], [0, exp(1)^2]]").minimal_polynomial("x").unwrap().degree("x"), 1);
}

#[test]
fn inverses_and_determinants_obey_their_laws() {
    fn laws(a: (u8, u8, u8, u8), b: (u8, u8, u8, u8), is_modular: bool) -> bool {
        const ENTRIES: [&str; 7] = ["0", "1", "-3/2", "x", "1/x", "y/(x + 1)", "4"];
        let [a, b] = [a, b].map(|picks| {
            let [p, q, r, s] = <[u8; 4]>::from(picks).map(|pick| ENTRIES[usize::from(pick) % ENTRIES.len()]);
            let found = matrix(&format!("[[{p}, {q}], [{r}, {s}]]"));
            if is_modular { found.modulo(11).unwrap() } else { found }
        });
        let det = |m: &Matrix| m.determinant_fraction().unwrap();
        let entries = |m: Matrix| m.to_fractions().unwrap();
        let inverts = a.inverse().map_or(det(&a).is_zero(), |inverse| entries(&a * inverse * &b) == entries(b.clone()));
        inverts && det(&(&a * &b)) == det(&a) * det(&b) && entries(&a + &a - &b) == entries(-&b + 2 * &a)
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(25).quickcheck(laws as fn(_, _, _) -> bool);

    let twelve = matrix("[[1, 2], [3, 7]]").modulo(12).unwrap();
    assert_eq!(twelve.pow(-2).unwrap() * twelve.pow(3).unwrap(), twelve);
    assert!(matrix("[[1, 2], [3, 4]]").modulo(12).unwrap().inverse().is_err());
}

#[test]
fn eigenvalues_take_symbols_and_denominators() {
    let fractions = matrix("[[1/x, 1], [1, 1/x]]");
    assert_eq!(fractions.characteristic_fraction("t"), "(t - 1/x)^2 - 1".parse::<Fraction>());
    let roots = fractions.characteristic_equation().unwrap().roots_in_radicals().unwrap();
    let values = Vec::from_iter(roots.iter().map(|root| root.0.to_string().parse::<Fraction>().unwrap()));
    assert!(values.len() == 2 && ["1/x + 1", "1/x - 1"].iter().all(|text| values.contains(&text.parse().unwrap())));
    assert_eq!(serde_json::from_str::<Matrix>(&serde_json::to_string(&fractions).unwrap()).unwrap(), fractions);
}
