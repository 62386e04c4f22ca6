//! Formulas print as text that reads back, and obey the laws of their operators.

use monic_core::Rng;
use monic_expr::{Expr, Formula};

fn random(rng: &mut Rng, depth: u32) -> Formula {
    if depth == 0 {
        return ["x", "y_1", "pi", "I", "-2/3", "12", "sqrt(8)"][rng.below(7) as usize].parse().unwrap();
    }
    let (a, b) = (random(rng, depth - 1), random(rng, depth / 2));
    match rng.below(7) {
        0 => a + b,
        1 => a - b,
        2 => a * b,
        3 => a / b,
        4 => a.pow(b),
        5 => a.sqrt(),
        _ => a.apply(["sin", "cos", "exp", "log", "abs"][rng.below(5) as usize]),
    }
}

#[test]
fn printed_text_reads_back_and_operators_commute() {
    let rng = &mut Rng::new(1);
    for [f, g] in (0..500).map(|_| [2, 2].map(|depth| random(rng, depth))) {
        let (Ok(f), Ok(g)) = (f.checked(), g.checked()) else { continue };
        let back: Formula = f.to_string().parse().unwrap();
        assert_eq!(back.expand(), f.expand(), "{f}");
        assert_eq!((&f + &g, &f * &g), (&g + &f, &g * &f));
        assert!((&f - &f).is_zero(), "{f}");
    }
}

#[test]
fn latex_keeps_the_grouping() {
    let latex = "-(x + 1)^2/sqrt(y)".parse::<Expr>().unwrap().to_latex();
    assert!(
        latex.contains(r"\frac{") && latex.contains(r"\left(x + 1\right)^{2}") && latex.contains(r"\sqrt{y}"),
        "{latex}"
    );
}

#[test]
fn the_usual_angles_have_their_textbook_values() {
    let read = |text: &str| text.parse::<Formula>().unwrap();
    for (text, value) in [
        ("cos(pi/3)", "1/2"),
        ("sin(-7pi/4)", "sqrt(2)/2"),
        ("tan(5pi/6)", "-sqrt(3)/3"),
        ("sec(pi)", "-1"),
        ("cos(13pi/7)", "cos(pi/7)"),
        ("sin(8pi/7)", "-sin(pi/7)"),
        ("exp(-I*pi/2)", "-I"),
        ("acos(-1/2)", "2*pi/3"),
        ("atan(-sqrt(3))", "-pi/3"),
    ] {
        assert_eq!(read(text).to_string(), value);
    }
    assert!(read("tan(3pi/2)").checked().is_err() && read("csc(pi)").checked().is_err());
    for angle in [-12, -8, -3, 2, 4, 6, 9, 10, 15, 22].map(|twelfths| Formula::symbol("pi") * twelfths / 12) {
        let [sin, cos] = ["sin", "cos"].map(|name| angle.apply(name));
        assert_eq!((&angle * 2).apply("sin"), 2 * &sin * &cos);
        assert_eq!((sin.apply("asin").apply("sin"), cos.apply("acos").apply("cos")), (sin, cos));
    }
}

#[test]
fn a_root_of_a_fraction_prints_as_one_root() {
    for text in ["(21/20)^(1/365)", "(21/20)^(5/12)*x", "1000*(21/20)^(1/7)", "3^(1/3)*sqrt(2)", "sqrt(2)/2"] {
        assert_eq!(text.parse::<Formula>().unwrap().to_string(), text);
    }
}
