//! Any bytes decode, and are read or refused as a list, as an msolve file and as a number.
#![no_main]

use monic_expr::{MsolveFile, Span, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = decode(bytes.to_vec());
    let items = Span::new(&text).items().and_then(|items| items.into_iter().try_for_each(|item| item.expr().map(drop)));
    for error in [items.err(), text.parse::<MsolveFile>().err()].into_iter().flatten() {
        assert!(error.line() > 0 && !error.excerpt().is_empty());
    }
    let has_header = MsolveFile::has_header(&text);
    assert!(!has_header || text.lines().count() + text.matches('\r').count() >= 3);
    if let Ok(number) = text.parse::<monic_domains::Rational>() {
        assert_eq!(number.to_string().parse(), Ok(number));
    }
});
