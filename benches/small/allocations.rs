//! The allocations of small calls, which are counted apart because counting takes time:
//! `cargo bench -p monic-benches --bench allocations`.

mod calls;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<std::alloc::System> = &INSTRUMENTED_SYSTEM;

fn main() -> monic::Result<()> {
    calls::each(&|name, [f, _], call| {
        call();
        let region = Region::new(ALLOCATOR);
        call();
        let change = region.change();
        println!("{name}, {} terms: {}", f.term_count(), change.allocations + change.reallocations);
    })
}
