//! The most heap memory that a piece of work holds at once.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes held and their peak, while [`peak`] runs. Timed runs pay only for the test.
    static TALLY: Cell<Option<(isize, isize)>> = const { Cell::new(None) };
}

/// The system's allocator, with a tally. A benchmark that calls [`peak`] must make this its
/// `#[global_allocator]`.
#[derive(Debug)]
pub struct Tallying;

fn count(change: isize) {
    if let Some((held, peak)) = TALLY.get() {
        TALLY.set(Some((held + change, peak.max(held + change))));
    }
}

// SAFETY: every request goes to `System` unchanged, and the tally does not allocate.
unsafe impl GlobalAlloc for Tallying {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: as for `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as for `alloc`.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as for `alloc`.
        unsafe { System.realloc(block, layout, size) }
    }
}

/// How many more bytes this thread has allocated than freed, once `work` is done.
pub fn held(work: impl FnOnce()) -> isize {
    TALLY.set(Some((0, 0)));
    work();
    TALLY.take().unwrap_or_default().0
}

/// The result of `work`, and the most bytes that it held on this thread.
///
/// # Panics
///
/// If nothing was counted, as when [`Tallying`] is not the allocator.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    TALLY.set(Some((0, 0)));
    let result = work();
    let (_, peak) = TALLY.take().unwrap_or_default();
    assert!(peak > 0, "no allocation was seen");
    (result, peak as usize)
}
