//! Any text is refused with a place, or gives an expression whose formula prints and reads back.
#![no_main]

use monic_expr::Span;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Span::new(text).expr_with_functions(|name| name == "f") {
        Err(error) => drop(error.excerpt()),
        Ok(expr) => {
            expr.warnings().iter().for_each(|warning| assert!(warning.to_string().contains(warning.name())));
            let latex = expr.to_latex().replace("\\{", "").replace("\\}", "");
            assert_eq!(latex.matches('{').count(), latex.matches('}').count(), "{latex}");
            if let Ok(formula) = expr.to_formula() {
                let printed = formula.to_string();
                assert!(Span::new(&printed).expr_with_functions(|_| true).is_ok(), "{printed}");
            }
        }
    }
});
