//! The default order of variables.

use std::cmp::Ordering;

/// Compares names as text, but runs of digits as numbers: `x2` comes before `x10`.
pub fn compare_names(a: &str, b: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            (if run[0].is_ascii_digit() { b'0' } else { run[0] }, digits.len(), digits)
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}

/// Whether a symbol stands for a real constant, and not for a variable.
pub fn is_constant_name(name: &str) -> bool {
    matches!(name, "pi" | "EulerGamma")
}
