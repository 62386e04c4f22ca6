//! Advice to Linux about pages. It changes no contents and no mapping, so any addresses will do.

use std::ops::Range;

pub const HUGE_PAGE: usize = 2 << 20;

#[derive(Clone, Copy)]
pub enum Advice {
    UseHugePages = 14,
    /// Takes now, on this thread, the faults that the first writes would.
    Populate = 23,
}

/// If the system declines, or is another one, nothing happens.
#[allow(unused_variables)]
pub fn advise(addresses: Range<usize>, advice: Advice) {
    #[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    if !addresses.is_empty() {
        unsafe extern "C" {
            fn madvise(start: *const u8, len: usize, advice: i32) -> i32;
        }
        let start = addresses.start / 4096 * 4096;
        // SAFETY: neither advice changes contents or mappings, and the system checks the addresses.
        unsafe { madvise(std::ptr::without_provenance(start), addresses.end - start, advice as i32) };
    }
}
