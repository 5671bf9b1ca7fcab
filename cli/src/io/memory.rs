//! The bound on the whole process's memory.
//!
//! Each construction checks its own tables against `--max-memory`, but several results are alive at
//! once, with the text that they came from and go to. So the allocator counts them all, and ends the
//! run at a ceiling, or when the system has no more to give. What was printed is flushed then, and
//! the draft of an output file is removed.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

use super::{messages, output, signals};
use crate::error::{Error, Outcome};

pub(super) const MIB: usize = 1 << 20;

/// A stage holds its input and its output, each of which may be as large as the limit.
const FACTOR: usize = 2;
/// For buffers and Unicode tables, so that a small limit is met by the construction that it is for.
const ALLOWANCE: usize = 8 * MIB;
/// A thread reports once it has gained or freed this much, so most allocations touch nothing shared.
const BATCH: usize = 64 << 10;
/// What glibc adds to a block for its header and rounding, and the least that a block takes.
const BLOCK_OVERHEAD: isize = 16;
const SMALLEST_BLOCK: isize = 32;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static CEILING: AtomicIsize = AtomicIsize::new(isize::MAX);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
    /// Whether the caller can go on if the system refuses.
    static MAY_FAIL: Cell<bool> = const { Cell::new(false) };
}

/// From now on, ends the run if the heap grows past [`FACTOR`] times `limit`, and [`ALLOWANCE`].
pub(crate) fn bound(limit: usize) {
    let ceiling = limit.saturating_mul(FACTOR).saturating_add(ALLOWANCE);
    CEILING.store(ceiling.try_into().unwrap_or(isize::MAX), Relaxed);
}

/// The bytes of the heap, near enough.
pub(super) fn in_use() -> usize {
    IN_USE.load(Relaxed).try_into().unwrap_or(0)
}

/// Makes room for `more` bytes of an input. If the system refuses, only that input fails.
pub(super) fn try_reserve(buffer: &mut Vec<u8>, more: usize) -> io::Result<()> {
    MAY_FAIL.set(true);
    let reserved = buffer.try_reserve(more);
    MAY_FAIL.set(false);
    Ok(reserved?)
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to `System` unchanged, and its result comes back unchanged. The counting
// does not unwind: it either returns or ends the process.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        counted(cost(layout.size()), || unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        counted(cost(layout.size()), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`; `block` came from `System`.
        counted(cost(size) - cost(layout.size()), || unsafe { System.realloc(block, layout, size) })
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
    (size as isize).saturating_add(BLOCK_OVERHEAD).max(SMALLEST_BLOCK)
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
        let ceiling = CEILING.swap(isize::MAX, Relaxed) / MIB as isize;
        output::rescue();
        signals::remove_doomed();
        let message =
            format!("the process needs more than the {ceiling} MiB that its limit allows");
        messages::report(&Error::new(message).hint("raise the limit with --max-memory"));
        std::process::exit(Outcome::Failed as i32);
    }
}

/// The block from `allocate`, which adds `change` to the heap.
#[inline]
fn counted(change: isize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    count(change);
    let block = allocate();
    if block.is_null() {
        refused(change);
    }
    block
}

#[cold]
fn refused(change: isize) {
    if MAY_FAIL.get() {
        return count(-change);
    }
    output::rescue();
    signals::remove_doomed();
    messages::print("error: the system has no more memory to give\n");
    std::process::exit(Outcome::Failed as i32)
}
