//! Small blocks that a thread has freed, kept for its next requests. Arithmetic on long integers frees and asks for
//! blocks of a few sizes in bursts, and the system allocator keeps only a handful of each.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

const CLASSES: usize = 65;
const ALIGN: usize = 16;
/// A thread keeps up to this many bytes of each class.
const KEPT_BYTES: usize = 128 << 10;

/// Free blocks of one size, each of which starts with the address of the next.
struct List {
    first: Cell<*mut u8>,
    room: Cell<usize>,
}

thread_local! {
    static LISTS: [List; CLASSES] = const { [const { List { first: Cell::new(null_mut()), room: Cell::new(0) } }; CLASSES] };
}

/// The blocks of one size.
#[derive(Clone, Copy, PartialEq)]
pub struct Class(usize);

impl Class {
    #[inline(always)]
    pub fn of(layout: Layout) -> Option<Self> {
        let index = (layout.size() + 7) / ALIGN;
        (index < CLASSES && layout.align() <= ALIGN).then_some(Self(index))
    }

    /// A size that glibc rounds to anyway.
    #[inline(always)]
    fn layout(self) -> Layout {
        // SAFETY: the alignment is a power of two, and the size is small.
        unsafe { Layout::from_size_align_unchecked(self.0 * ALIGN + 8, ALIGN) }
    }

    /// A block of this class, or null if the system has none.
    #[inline(always)]
    pub fn take(self) -> *mut u8 {
        // SAFETY: the size is not zero.
        self.pop().unwrap_or_else(|| unsafe { System.alloc(self.layout()) })
    }

    #[inline(always)]
    fn pop(self) -> Option<*mut u8> {
        LISTS.with(|lists| {
            let list = &lists[self.0];
            let block = Some(list.first.get()).filter(|block| !block.is_null())?;
            // SAFETY: the list owns its blocks, and `give` wrote an address at the start of each.
            list.first.set(unsafe { block.cast::<*mut u8>().read() });
            list.room.set(list.room.get() + 1);
            Some(block)
        })
    }

    /// # Safety
    /// The block comes from [`take`](Self::take) of this class, on any thread, and is not used again.
    #[inline(always)]
    pub unsafe fn give(self, block: *mut u8) {
        // SAFETY: the block is ours, has this layout, and so has room for an address.
        LISTS.with(|lists| unsafe {
            let list = &lists[self.0];
            let Some(room) = list.room.get().checked_sub(1) else { return System.dealloc(block, self.layout()) };
            block.cast::<*mut u8>().write(list.first.replace(block));
            list.room.set(room);
        });
    }
}

/// A thread keeps blocks only while it holds this, so none is lost when it ends.
pub struct Keeping(std::marker::PhantomData<*mut u8>);

impl Keeping {
    pub fn start() -> Self {
        for class in (0..CLASSES).map(Class) {
            LISTS.with(|lists| lists[class.0].room.set(KEPT_BYTES / class.layout().size()));
        }
        Self(std::marker::PhantomData)
    }
}

impl Drop for Keeping {
    fn drop(&mut self) {
        for class in (0..CLASSES).map(Class) {
            // SAFETY: a listed block came from the system with this layout, and has left the list.
            std::iter::from_fn(|| class.pop()).for_each(|block| unsafe { System.dealloc(block, class.layout()) });
            LISTS.with(|lists| lists[class.0].room.set(0));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pages::HugePages;

    #[test]
    fn blocks_keep_their_contents_through_every_class_and_come_back_zeroed() {
        extern "C" fn go_on() {}
        let allocator = HugePages::new(go_on);
        let _keeping = Keeping::start();
        for align in [1, 16, 64] {
            let layout = |size| Layout::from_size_align(size, align).unwrap();
            // SAFETY: each call gets the block's current layout, and only written bytes are read.
            unsafe {
                let mut block = allocator.alloc(layout(1));
                for size in 1..1100 {
                    block.add(size - 1).write(size as u8);
                    block = allocator.realloc(block, layout(size), size + 1);
                    let zeros = allocator.alloc_zeroed(layout(size));
                    assert!(block.addr().is_multiple_of(align) && (0..size).all(|at| zeros.add(at).read() == 0));
                    allocator.dealloc(zeros, layout(size));
                }
                for size in (1..1100).rev() {
                    block = allocator.realloc(block, layout(size + 1), size);
                    assert!((0..size).all(|at| block.add(at).read() == (at + 1) as u8));
                }
                allocator.dealloc(block, layout(1));
            }
        }
    }
}
