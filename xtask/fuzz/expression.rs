//! Any text is refused with a place, or gives an expression whose formula prints and reads back.
#![no_main]

use monic_expr::{Formula, Span};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Span::new(text).expr_with_functions(|name| name == "f") {
        Err(error) => drop(error.excerpt()),
        Ok(expr) => {
            let latex = expr.to_latex().replace("\\{", "").replace("\\}", "");
            assert_eq!(latex.matches('{').count(), latex.matches('}').count(), "{latex}");
            // Instrumented arithmetic takes many seconds to print a million digits.
            let is_long = |part: &Formula| {
                part.as_rational().is_some_and(|q| q.numerator().bits() + q.denominator().bits() > 1 << 16)
            };
            if let Ok(formula) = expr.to_formula()
                && !formula.parts().any(is_long)
            {
                let printed = formula.to_string();
                assert!(Span::new(&printed).expr_with_functions(|_| true).is_ok(), "{printed}");
            }
        }
    }
});
