//! A matrix that is read is written in both formats, and reads back.
#![no_main]

use monic_domains::Rationals;
use monic_matrix::{Format, SparseMatrix, Table};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let read = if Table::suits(text) { text.parse().map(|table: Table| table.matrix) } else { text.parse() };
    let Ok(matrix) = read else { return };
    for format in [Format::MatrixMarket, Format::Sms] {
        let mut file = Vec::new();
        matrix.write(format, &mut file).unwrap();
        assert!(String::from_utf8(file).unwrap().parse::<SparseMatrix<Rationals>>().unwrap() == matrix);
    }
});
