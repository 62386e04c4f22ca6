//! The parts of an allocator for programs that fill large arrays once: on Linux it asks for huge pages, which saves
//! most page faults. Small blocks are reused. What happens when memory runs out is the program's choice.

use crate::spares::{Class, Keeping};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// The size of one of glibc's heaps for a thread, which is also their alignment.
const HEAP: usize = 64 << 20;
const HUGE_PAGE: usize = 2 << 20;
/// Blocks of this size are mapped afresh, and grow without a copy.
const MAPPED: usize = 32 << 20;

/// The system allocator, with the changes above.
pub struct HugePages {
    on_exhaustion: extern "C" fn(),
}

impl HugePages {
    /// An allocator that calls `on_exhaustion` before it reports a failure. That must not allocate, and as a C function
    /// it cannot unwind.
    pub const fn new(on_exhaustion: extern "C" fn()) -> Self {
        Self { on_exhaustion }
    }

    #[inline(always)]
    fn received(&self, block: *mut u8, size: usize) -> *mut u8 {
        if block.is_null() {
            (self.on_exhaustion)();
        } else if size >= 16 << 10 {
            advise_on(block, size);
        }
        block
    }

    /// Asks the system allocator to keep freed memory for reuse, since a fresh page costs more than filling it.
    pub fn keep_freed_memory() {
        std::mem::forget(Keeping::start());
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        {
            unsafe extern "C" {
                safe fn mallopt(parameter: i32, value: i32) -> i32;
            }
            const M_TRIM_THRESHOLD: i32 = -1;
            const M_TOP_PAD: i32 = -2;
            const M_MMAP_THRESHOLD: i32 = -3;
            mallopt(M_TRIM_THRESHOLD, 2 * HEAP as i32);
            mallopt(M_TOP_PAD, HEAP as i32);
            mallopt(M_MMAP_THRESHOLD, MAPPED as i32);
            // The heap grows by its pad for this block, and small blocks then lie on huge pages too.
            let block = std::hint::black_box(Vec::<u8>::with_capacity(1 << 20));
            advise(block.as_ptr().wrapping_add(1 << 19), HEAP);
        }
    }
}

#[cold]
fn advise_on(block: *const u8, size: usize) {
    thread_local!(static ADVISED_PART: Cell<usize> = const { Cell::new(0) });
    if size >= HUGE_PAGE {
        advise(block, size);
    }
    // The main heap grows in steps, so the advice is repeated for each part.
    let part = block.addr() / (HEAP / 4);
    if cfg!(target_env = "gnu") && size < MAPPED && (ADVISED_PART.replace(part) != part || size >= HUGE_PAGE) {
        advise(block.map_addr(|address| address & !(HEAP - 1)), 2 * HEAP);
    }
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

// SAFETY: every block comes from the system allocator with the layout asked for, or that of its class, which
// is no smaller. The layout that it is given back with tells which.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's guarantees are those that the system allocator asks for.
        self.received(Class::of(layout).map_or_else(|| unsafe { System.alloc(layout) }, Class::take), layout.size())
    }
    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // The advice must come before the first write, here and in a copy.
        if Class::of(layout).is_some() || (HUGE_PAGE..MAPPED).contains(&layout.size()) {
            // SAFETY: as above; a block that is not null has this size.
            return unsafe {
                let block = self.alloc(layout);
                if !block.is_null() {
                    block.write_bytes(0, layout.size());
                }
                block
            };
        }
        // SAFETY: as above.
        self.received(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }
    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller vouches for the new layout.
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        let (old, new) = (Class::of(layout), Class::of(wanted));
        if old.is_some() && old == new {
            return block;
        }
        if old.or(new).is_some() || (layout.size() < MAPPED && size >= MAPPED) {
            // SAFETY: a new block that is not null lies apart, and both have the bytes that are copied.
            return unsafe {
                let moved = self.alloc(wanted);
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, layout.size().min(size));
                    self.dealloc(block, layout);
                }
                moved
            };
        }
        // SAFETY: as above.
        self.received(unsafe { System.realloc(block, layout, size) }, size)
    }
    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { Class::of(layout).map_or_else(|| System.dealloc(block, layout), |class| class.give(block)) }
    }
}
