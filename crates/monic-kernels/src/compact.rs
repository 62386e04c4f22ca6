//! Storage for a signed integer in two words: the value itself while it fits, else a pointer to one allocation.

use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};

/// In `high`, marks `low` as a pointer. Inline values lie strictly between -2^126 and 2^126, far from this mark.
const ON_HEAP: i64 = i64::MIN;
/// Words before the limbs: the capacity, then twice the length plus the sign.
const HEADER: usize = 2;

/// An integer with exactly one representation: it is on the heap only if its magnitude is at least 2^126.
pub struct Compact {
    low: u64,
    high: i64,
}

impl Compact {
    /// Magnitudes of up to this many bits are inline.
    pub const INLINE_BITS: u32 = 126;

    #[inline(always)]
    pub const fn from_i64(value: i64) -> Self {
        Self { low: value as u64, high: value >> 63 }
    }

    #[inline(always)]
    pub fn from_i128(value: i128) -> Self {
        if value.unsigned_abs() >> Self::INLINE_BITS == 0 {
            return Self { low: value as u64, high: (value >> 64) as i64 };
        }
        Self::on_heap(value < 0, &[value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64], 2)
    }

    /// From a sign and a magnitude, which may have leading zeros.
    #[inline]
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let limbs = crate::limbs::trimmed(limbs);
        Self::inline_from(negative, limbs).unwrap_or_else(|| Self::on_heap(negative, limbs, limbs.len()))
    }

    #[inline]
    fn inline_from(negative: bool, trimmed: &[u64]) -> Option<Self> {
        let magnitude = match *trimmed {
            [] => 0,
            [low] => i128::from(low),
            [low, high] if high >> (Self::INLINE_BITS - 64) == 0 => i128::from(high) << 64 | i128::from(low),
            _ => return None,
        };
        let value = if negative { -magnitude } else { magnitude };
        Some(Self { low: value as u64, high: (value >> 64) as i64 })
    }

    fn layout(capacity: usize) -> Layout {
        Layout::array::<u64>(capacity.saturating_add(HEADER)).expect("the integer fits the address space")
    }

    /// Limbs beyond the length are zero, here and after every update.
    fn on_heap(negative: bool, limbs: &[u64], capacity: usize) -> Self {
        assert!(limbs.len() <= capacity);
        let layout = Self::layout(capacity);
        // SAFETY: the layout is never empty, and the writes fill exactly its `HEADER + capacity` words.
        let block = unsafe {
            let block = alloc(layout).cast::<u64>();
            if block.is_null() {
                handle_alloc_error(layout);
            }
            block.cast::<[u64; HEADER]>().write([capacity as u64, 2 * limbs.len() as u64 + u64::from(negative)]);
            block.add(HEADER).copy_from_nonoverlapping(limbs.as_ptr(), limbs.len());
            if capacity > limbs.len() {
                block.add(HEADER + limbs.len()).write_bytes(0, capacity - limbs.len());
            }
            block
        };
        Self { low: block.expose_provenance() as u64, high: ON_HEAP }
    }

    #[inline(always)]
    fn block(&self) -> Option<*mut u64> {
        (self.high == ON_HEAP).then(|| std::ptr::with_exposed_provenance_mut(self.low as usize))
    }

    #[inline(always)]
    pub fn as_i64(&self) -> Option<i64> {
        (self.high == self.low as i64 >> 63).then_some(self.low as i64)
    }

    /// The value if it is inline; else the sign and the trimmed magnitude.
    #[inline(always)]
    pub fn view(&self) -> Result<i128, (bool, &[u64])> {
        let Some(block) = self.block() else { return Ok(i128::from(self.high) << 64 | i128::from(self.low)) };
        // SAFETY: `self` owns the initialized block, whose length never exceeds its capacity.
        unsafe {
            let tagged = *block.add(1);
            Err((tagged & 1 == 1, std::slice::from_raw_parts(block.add(HEADER), tagged as usize / 2)))
        }
    }

    /// Lets `change` rewrite the magnitude, padded with zeros to at least `len` limbs. It gets and returns the sign.
    #[inline]
    pub fn update(&mut self, len: usize, change: impl FnOnce(bool, &mut [u64]) -> bool) {
        let (negative, len) = match self.view() {
            Ok(value) => {
                let limbs = [value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64];
                if len <= 6 {
                    let mut scratch = [limbs[0], limbs[1], 0, 0, 0, 0];
                    let scratch = &mut scratch[..len.max(2)];
                    *self = Self::from_limbs(change(value < 0, scratch), scratch);
                    return;
                }
                *self = Self::on_heap(value < 0, &limbs, len);
                (value < 0, len)
            }
            Err((negative, limbs)) => {
                let len = len.max(limbs.len());
                if len > self.capacity() {
                    *self = Self::on_heap(negative, limbs, len + len / 8 + 1);
                }
                (negative, len)
            }
        };
        let Some(block) = self.block() else { return };
        // SAFETY: `self` owns the block exclusively, and `len` is within its initialized capacity.
        let (tagged, limbs) = unsafe { (&mut *block.add(1), std::slice::from_raw_parts_mut(block.add(HEADER), len)) };
        let negative = change(negative, limbs);
        let limbs = crate::limbs::trimmed(limbs);
        *tagged = 2 * limbs.len() as u64 + u64::from(negative);
        if let Some(inline) = Self::inline_from(negative, limbs) {
            *self = inline;
        }
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        // SAFETY: `self` owns the block, whose first word is its capacity.
        self.block().map_or(0, |block| unsafe { *block } as usize)
    }
}

impl Clone for Compact {
    #[inline]
    fn clone(&self) -> Self {
        match self.view() {
            Ok(_) => Self { low: self.low, high: self.high },
            Err((negative, limbs)) => Self::on_heap(negative, limbs, limbs.len()),
        }
    }
}

impl Drop for Compact {
    #[inline]
    fn drop(&mut self) {
        if let Some(block) = self.block() {
            // SAFETY: the block was allocated with this layout, and `self` is its only owner.
            unsafe { dealloc(block.cast(), Self::layout(self.capacity())) }
        }
    }
}
