//! Users' rules.

use monic_calculus::{Formula, Rules};
use monic_expr::Span;

fn read(text: &str) -> Formula {
    Span::new(text).expr_with_functions(|_| true).unwrap().to_formula().unwrap()
}

fn rules(table: &str) -> Rules {
    let mut rules = Rules::standard();
    rules.add(table).unwrap();
    rules
}

#[test]
fn a_rule_applies_to_linear_arguments_and_by_parts() {
    let rules = rules("f(x) -> g(x)\r\n\r\n# the next\r\ng(x)\t->\th(x) # twice");
    assert_eq!(rules.integrate(&read("f(3*y+1)"), "y").unwrap().result, read("g(3*y+1)/3"));
    assert_eq!(rules.integrate(&read("x*f(2*x)"), "x").unwrap().result, read("x*g(2*x)/2 - h(2*x)/4"));
    assert_eq!(rules.integrate(&read("x + h(x)"), "x").unwrap().result, read("x^2/2 + integrate(h(x), x)"));
}

#[test]
fn a_transform_scales_and_shifts() {
    let rules = rules("J(t) -> 1/sqrt(s^2+1)");
    let found = rules.laplace(&read("exp(t)*J(t/a)"), "t", "s").unwrap();
    assert_eq!(found.result, read("a/sqrt(a^2*(s-1)^2+1)"));
    assert_eq!(found.assumptions.len(), 1);
    assert_eq!(rules.laplace(&read("integrate(J(u), u, 0, t)"), "t", "s").unwrap().result, read("1/(s*sqrt(s^2+1))"));
    assert_eq!(rules.laplace(&read("diff(J(t), t)"), "t", "s").unwrap().result, read("s/sqrt(s^2+1) - J(0)"));
}

#[test]
fn rules_that_loop_end_in_an_error() {
    for table in ["f(x) -> integrate(f(x), x)", "f(x) -> integrate(f(2*x), x)", "f(x)+g(x) -> integrate(f(x)+g(x), x)"]
    {
        assert!(rules(table).integrate(&read("f(x)+g(x)"), "x").unwrap_err().to_string().contains("loop"), "{table}");
    }
    assert!(rules("f(t) -> 2*laplace(f(t), t, s)").laplace(&read("f(t)"), "t", "s").is_err());
}

#[test]
fn a_bad_rule_is_named_and_adds_nothing() {
    let mut rules = Rules::standard();
    for (line, cause) in [
        ("cos(x) -> -sin(x)", "wrong"),
        ("1/sqrt(a^2-x^2) -> asin(x/a) if a != 0", "wrong"),
        ("cos(x) = sin(x)", "pattern -> result"),
        ("cos(y) -> sin(y)", "holds x"),
        ("cos(x) -> sin(x) + c", "`c`"),
        ("x^n -> x^(n+1)/(n+1) if n >= 0", "condition"),
        ("g(t) -> t/s", "transform"),
    ] {
        let error = rules.add(&format!("f(x) -> F(x)\n{line}"));
        assert!(
            error.as_ref().is_err_and(|error| error.line() == 2 && error.cause().contains(cause)),
            "{line}: {error:?}"
        );
    }
    assert_eq!(rules.functions().count(), 0);
}
