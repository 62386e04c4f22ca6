//! A table is added, or refused with a place and without a trace.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut rules = monic_calculus::Rules::standard();
    if let Err(error) = rules.add(text) {
        assert!(!error.excerpt().is_empty() && rules.functions().count() == 0);
    }
});
