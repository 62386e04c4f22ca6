//! An allocator for programs that fill large arrays once: on Linux it asks for huge pages, which saves most page
//! faults. When memory runs out it ends the program with a message and status 1, in place of an abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// The system allocator, with the changes above.
pub struct HugePages;

impl HugePages {
    /// Asks the system allocator to keep freed memory for reuse, since a fresh page costs more than filling it.
    pub fn keep_freed_memory() {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        {
            unsafe extern "C" {
                safe fn mallopt(parameter: i32, value: i32) -> i32;
            }
            const M_TRIM_THRESHOLD: i32 = -1;
            const M_TOP_PAD: i32 = -2;
            const M_MMAP_THRESHOLD: i32 = -3;
            const HEAP: usize = 64 << 20;
            mallopt(M_TRIM_THRESHOLD, 2 * HEAP as i32);
            mallopt(M_TOP_PAD, HEAP as i32);
            mallopt(M_MMAP_THRESHOLD, 32 << 20);
            // The heap grows by its pad for this block, and small blocks then lie on huge pages too.
            let block = std::hint::black_box(Vec::<u8>::with_capacity(1 << 20));
            advise(block.as_ptr().wrapping_add(1 << 19), HEAP);
        }
    }
}

fn received(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        // Neither call allocates.
        let _ = std::io::stderr().write_all(b"error: out of memory: the work passes the limit that the system sets\n");
        std::process::exit(1);
    }
    if size >= 2 << 20 {
        advise(block, size);
    }
    block
}

#[allow(unused_variables)]
fn advise(start: *const u8, size: usize) {
    #[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
    {
        unsafe extern "C" {
            fn madvise(start: *const u8, len: usize, advice: i32) -> i32;
        }
        const MADV_HUGEPAGE: i32 = 14;
        let slack = start.addr() % 4096;
        // SAFETY: this advice changes no contents and no mapping. If the system declines it, nothing happens.
        unsafe { madvise(start.wrapping_sub(slack), size + slack, MADV_HUGEPAGE) };
    }
}

// SAFETY: every call goes to the system allocator with its arguments unchanged, and returns its block.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's guarantees are those that the system allocator asks for.
        received(unsafe { System.alloc(layout) }, layout.size())
    }
    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        received(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }
    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        received(unsafe { System.realloc(block, layout, size) }, size)
    }
    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
