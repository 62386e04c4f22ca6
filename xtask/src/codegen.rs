//! The generated files of this workspace. They are committed, and a test fails when one is stale.

use crate::generate::{self, Source};
use monic::domains::is_prime;

/// Each file's path from the workspace's root, and its contents.
pub fn files() -> [(&'static str, Source); 5] {
    [
        ("crates/monic-kernels/src/ntt/offsets.rs", Ok(transform_primes())),
        ("xtask/tests/generated/field_255.rs", generate::field("2^255-19")),
        ("xtask/tests/generated/field_128.rs", generate::field("2^128-159")),
        ("xtask/tests/generated/field_2.rs", generate::field("2")),
        ("xtask/tests/generated/evaluate.rs", generate::evaluator("(α/2 - 3*fn)^3 + 10^30*fn^9")),
    ]
}

fn transform_primes() -> String {
    let offsets = (1u64..).filter(|k| is_prime(&((1 << 50) - (k << 36) + 1).into())).take(64);
    let offsets: Vec<String> = offsets.map(|k| k.to_string()).collect();
    let rows: Vec<String> = offsets.chunks(16).map(|row| format!("    {},\n", row.join(", "))).collect();
    format!(
        "//! Written by `cargo xtask codegen`.\n\n\
         /// For the largest primes of the form `2^50 - k * 2^36 + 1`, the values of `k`.\n\
         pub const OFFSETS: [u16; 64] = [\n{}];\n",
        rows.concat()
    )
}

#[test]
fn the_committed_files_are_current() {
    for (path, source) in files() {
        let committed = std::fs::read_to_string(crate::root().join(path)).unwrap();
        assert!(committed == source.unwrap(), "{path} is stale: run `cargo xtask codegen`");
    }
}
