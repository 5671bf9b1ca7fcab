//! The bound on the whole process's memory.
//!
//! Each construction checks its own tables against `--max-memory`, but several results are alive at
//! once, with the text that they came from and go to. So the allocator counts them all, and ends the
//! run at a ceiling, or when the system has no more to give. No file is half written then, because
//! output is made in memory first.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::commands::Outcome;
use crate::error::Error;

/// A stage holds its input and its output, each of which may be as large as the limit.
const FACTOR: usize = 2;
/// For buffers and Unicode tables, so that a small limit is met by the construction that it is for.
const ALLOWANCE: usize = 8 << 20;
/// A thread reports once it has gained or freed this much, so most allocations touch nothing shared.
const BATCH: usize = 64 << 10;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static CEILING: AtomicIsize = AtomicIsize::new(isize::MAX);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// From now on, ends the run if the heap grows past [`FACTOR`] times `limit`, and [`ALLOWANCE`].
pub(crate) fn bound(limit: usize) {
    let ceiling = limit.saturating_mul(FACTOR).saturating_add(ALLOWANCE);
    CEILING.store(ceiling.try_into().unwrap_or(isize::MAX), Relaxed);
}

/// The bytes of the heap, near enough.
pub(crate) fn in_use() -> usize {
    IN_USE.load(Relaxed).try_into().unwrap_or(0)
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to `System` unchanged, and its result comes back unchanged. The counting
// does not unwind: it either returns or ends the process.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(cost(layout.size()));
        // SAFETY: the caller's promises are those that `System` needs.
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(cost(layout.size()));
        // SAFETY: as in `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(cost(size) - cost(layout.size()));
        // SAFETY: as in `alloc`; `block` came from `System`.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-cost(layout.size()));
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// What a block takes with the system allocator's header and rounding.
#[inline]
fn cost(size: usize) -> isize {
    (size as isize).saturating_add(16).max(32)
}

#[inline]
fn count(change: isize) {
    let unreported = UNREPORTED.get().saturating_add(change);
    if unreported.unsigned_abs() < BATCH { UNREPORTED.set(unreported) } else { report(unreported) }
}

#[cold]
fn report(change: isize) {
    UNREPORTED.set(0);
    let in_use = IN_USE.fetch_add(change, Relaxed).saturating_add(change);
    if change > 0 && in_use > CEILING.load(Relaxed) {
        // Lifted first, as the message allocates.
        let ceiling = CEILING.swap(isize::MAX, Relaxed) >> 20;
        let message =
            format!("the process needs more than the {ceiling} MiB that its limit allows");
        Error::new(message).hint("raise the limit with --max-memory").report();
        std::process::exit(Outcome::Failed as i32);
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}

#[cold]
fn out_of_memory() -> ! {
    _ = std::io::stderr().write_all(b"error: the system has no more memory to give\n");
    std::process::exit(Outcome::Failed as i32)
}
