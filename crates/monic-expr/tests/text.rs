//! Spellings that mean the same, and faults with their places.

use monic_expr::{Expr, MsolveFile, Span, compare_names, decode};

fn expr(text: &str) -> Expr {
    text.parse().unwrap()
}

#[test]
fn spellings_agree() {
    for (text, plain) in [
        ("2x(x+1)y", "((2*x)*(x+1))*y"),
        ("-x**2^3", "-(x^(2^3))"),
        ("1/2x", "(1/2)*x"),
        ("2^-1*x", "(2^(-1))*x"),
        ("x¹⁰\u{a0}− 2·y⁻¹ × π", "x^10 - 2*y^-1*pi"),
        ("x^{12} # note\r\n = y - 1;", "x^12 - (y - 1)"),
        ("2e+x", "2*e + x"),
        (
            "-2*x^3*ab*I*y^2^3*z + 1/a*b^10-c*sin(x)*d^2e1-1",
            "-2 * x^3 * ab * I * y^2^3 * z + 1/a * b^10 - c * sin(x) * d^(2e1) - 1",
        ),
        ("1.50e−3", "150e-5"),
        ("ln(x)y", "log(x)*y"),
    ] {
        assert_eq!(expr(text), expr(plain), "{text}");
    }
    assert_eq!(expr("xy x_1 a[1,2] α₁ x[y]").variables(), ["xy", "x_1", "a[1,2]", "α₁", "x", "y"]);
}

#[test]
fn faults_have_a_place_and_a_cause() {
    for (text, line, column, cause) in [
        ("", 1, 1, "empty"),
        ("x +\r\n α * * y", 2, 6, "`*`"),
        ("x)\r", 1, 2, "closes no"),
        ("(x]", 1, 3, "expected `)`"),
        ("1,5", 1, 2, "comma"),
        ("1 000", 1, 3, "two numbers"),
        ("1.2.3", 1, 4, "two numbers"),
        ("a = b = c", 1, 7, "once"),
        ("x;\ry", 2, 1, "after `;`"),
        ("sin x", 1, 5, "function"),
        ("1e99999999999999999999", 1, 1, "too large"),
        ("x\u{1b}[2J", 1, 2, "\\u{1b}"),
    ] {
        let error = text.parse::<Expr>().unwrap_err();
        assert!((error.line(), error.column()) == (line, column) && error.cause().contains(cause), "{text}: {error}");
        assert!(!error.excerpt().contains('\u{1b}'));
    }
}

#[test]
fn lists_split_by_lines_or_by_separators() {
    for text in ["x-1\n\n# a, b\ny+\n2 # c\n", "x-1,y\n+2;", "[x\n-1; y+2]:\n", "{x-1, y+2} # end", "x-1\r(y\r+2)"] {
        let items: Vec<Expr> = Span::new(text).items().unwrap().into_iter().map(|item| item.expr().unwrap()).collect();
        assert_eq!(items, [expr("x-1"), expr("y+2")], "{text}");
    }
    assert!(Span::new("x,,y").items().is_err() && Span::new("x\n + y").items().is_err());
    let file: MsolveFile = "y, x\r\n7\r\nx\r\n-y\r\n".parse().unwrap();
    assert!(file.variables == ["y", "x"] && file.characteristic == 7 && file.polynomials == [expr("x-y")]);
}

#[test]
fn no_short_text_panics() {
    let pieces = ["x", "1", "e", ".", "-", "^", "(", ")", "[", "]", ",", "#", "\n", "²", "⁻", "−", "=", ";"];
    let mut accepted = 0;
    for code in 0..pieces.len().pow(4) {
        let text: String = (0..4).map(|place| pieces[code / pieces.len().pow(place) % pieces.len()]).collect();
        accepted += Span::new(&text).items().into_iter().flatten().filter(|item| item.expr().is_ok()).count();
        accepted += usize::from(text.parse::<MsolveFile>().is_ok());
    }
    assert!(accepted > 1000);
}

#[test]
fn encodings_are_told_apart() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for bytes in [
        "\u{feff}x²·y".into(),
        b"x\xb2\xb7y".to_vec(),
        utf16("\u{feff}x²·y", u16::to_be_bytes),
        utf16("x²·y", u16::to_le_bytes),
    ] {
        assert_eq!(decode(bytes), "x²·y");
    }
}

#[test]
fn digits_in_names_compare_as_numbers() {
    assert!(
        ["a", "x", "x01", "x1", "x2", "x10", "x10a", "x[2]", "x[10]", "xy", "y"]
            .is_sorted_by(|a, b| compare_names(a, b).is_lt())
    );
}

#[test]
fn other_systems_spellings_read_as_ours() {
    for (theirs, ours) in [
        ("Sin[x]^2", "sin(x)^2"),
        ("Sqrt[2] ArcTan[x]", "sqrt(2)*atan(x)"),
        ("arctan(x) + arsinh(x) + arccosec(x) + ArcSech[x]", "atan(x) + asinh(x) + acsc(x) + asech(x)"),
        ("Heaviside(t) UnitStep[t] DiracDelta(t) unit_step(t)", "heaviside(t)*heaviside(t)*dirac(t)*heaviside(t)"),
        ("BesselJ[0,1] + bessel_i(1, x)", "besselj(0, 1) + besseli(1, x)"),
        ("SinIntegral[x] + Abs(x) + sgn(x) + GAMMA(x) + LN(x)", "Si(x) + abs(x) + sign(x) + gamma(x) + log(x)"),
        ("sech (x) + abs (x) + exp{x}", "sech(x) + abs(x) + exp(x)"),
    ] {
        assert_eq!(expr(theirs), expr(ours), "{theirs}");
        assert_eq!(expr(theirs).warnings(), [], "{theirs}");
        assert!(expr(ours).variables().iter().all(|name| name.len() == 1), "{ours}");
    }
    for wrong in ["sech^2(x)", "sin^-1(x)", "Sin²[x]", "tan^(-1)(x)", "besselj(x)", "Log[2,x]"] {
        assert!(wrong.parse::<Expr>().is_err(), "{wrong}");
    }
}

#[test]
fn a_name_without_an_argument_is_a_variable() {
    let bare = expr("Si*sech^2 + gamma x + sign[1] - Ci[2] + s_in*Sin + a(x) + x1(x) + pi(x)");
    assert_eq!(bare.variables()[..8], ["Si", "sech", "gamma", "x", "sign[1]", "Ci[2]", "s_in", "Sin"]);
    assert_eq!(bare.warnings(), []);
}

#[test]
fn a_doubtful_name_is_a_factor_and_is_warned_of() {
    for (text, product, words) in [
        ("sine(x) + sine(y)", "sine*x + sine*y", "nearest function is sin"),
        ("log10(x)", "log10*x", "nearest function is log"),
        ("sech x", "sech*x", "sech(...)"),
        ("gamma (x)", "gamma*x", "gamma(...)"),
        ("2*exp + 1", "2*exp + 1", "exp(...)"),
    ] {
        let read = expr(text);
        assert_eq!(read, expr(product));
        assert!(matches!(read.warnings(), [only] if only.to_string().contains(words)), "{text}");
    }
}

#[test]
fn a_header_makes_variables_of_constants_and_functions() {
    let text = "S,I,Si\n0\nS*I - Si(S + 1)";
    let file: MsolveFile = text.parse().unwrap();
    assert_eq!(file.polynomials[0].variables(), ["S", "Si", "I"]);
    assert!(MsolveFile::has_header(text) && !MsolveFile::has_header("x - 1\n0\ny"));
}
