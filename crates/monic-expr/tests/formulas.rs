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
