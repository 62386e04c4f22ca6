//! The command's allocator, which ends it with a message when memory runs out.

use monic_kernels::pages::HugePages;
use std::io::Write;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages::new(run_out);

/// Call it before any work.
pub fn prepare() {
    HugePages::keep_freed_memory();
}

extern "C" fn run_out() {
    // Neither call allocates.
    let _ = std::io::stderr().write_all(b"error: out of memory: the work passes the limit that the system sets\n");
    std::process::exit(1)
}
