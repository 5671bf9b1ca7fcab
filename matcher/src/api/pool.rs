//! Scratch values that threads borrow without ever waiting for each other.
//!
//! Most programs search from one thread, so the first to come becomes the *owner* of one slot, and
//! takes and returns its value with plain loads and stores. Every other borrower swaps a value out of
//! one of a few shared slots, or makes a new one. A value that finds no empty slot on its return is
//! dropped, so the memory held follows the number of cores, and not of threads that ever searched.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;
use std::num::NonZero;
use std::ops::{Deref, DerefMut};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};
use std::sync::{LazyLock, OnceLock};

/// Only as many threads as cores search at one instant. One core still gets two slots, for a search
/// that is made while another is in progress.
static SHARED_SLOTS: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get).max(2));

/// No thread has this number.
const NO_THREAD: usize = 0;

/// A number for this thread that no other thread ever has.
#[inline]
fn thread_number() -> usize {
    static NEXT: AtomicUsize = AtomicUsize::new(NO_THREAD + 1);
    thread_local!(static NUMBER: Cell<usize> = const { Cell::new(NO_THREAD) });
    if NUMBER.get() == NO_THREAD {
        let next = NEXT.fetch_update(Relaxed, Relaxed, |number| number.checked_add(1));
        NUMBER.set(next.expect("a process has fewer threads than addresses"));
    }
    NUMBER.get()
}

/// Values of `T` to be borrowed. A pointer in a slot is from a `Box`, which the slot owns.
pub(crate) struct Pool<T> {
    owner: AtomicUsize,
    /// Only the owner empties this, and only the loan that came from it fills it again.
    owners_slot: AtomicPtr<Held<T>>,
    shared: OnceLock<Box<[SharedSlot<T>]>>,
    values: PhantomData<Box<T>>,
}

/// A value, and the slot that it goes back to. That is kept here so that a loan fits in two registers.
struct Held<T> {
    value: T,
    is_owners: bool,
}

/// Each has a cache line to itself, so that cores do not slow each other.
#[repr(align(64))]
struct SharedSlot<T>(AtomicPtr<Held<T>>);

// SAFETY: a value is only ever reached through the one loan that holds it, so sharing a pool moves
// values between threads and never shares one.
unsafe impl<T: Send> Sync for Pool<T> {}

// A panic in the caller's code comes between two steps of a search, where scratch space is whole.
impl<T> UnwindSafe for Pool<T> {}
impl<T> RefUnwindSafe for Pool<T> {}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self {
            owner: AtomicUsize::new(NO_THREAD),
            owners_slot: AtomicPtr::default(),
            shared: OnceLock::new(),
            values: PhantomData,
        }
    }
}

impl<T> Pool<T> {
    /// Borrows a value that was used before or, if none is free, one from `make`.
    #[inline]
    pub(crate) fn borrow(&self, make: impl FnOnce() -> T) -> Loan<'_, T> {
        let thread = thread_number();
        if self.owner.load(Relaxed) == thread
            && let Some(value) = NonNull::new(self.owners_slot.load(Acquire))
        {
            self.owners_slot.store(ptr::null_mut(), Relaxed);
            return Loan { pool: self, value };
        }
        self.borrow_slowly(thread, make)
    }

    #[inline(never)]
    fn borrow_slowly(&self, thread: usize, make: impl FnOnce() -> T) -> Loan<'_, T> {
        let is_owners = self.owner.load(Relaxed) == NO_THREAD
            && self.owner.compare_exchange(NO_THREAD, thread, Relaxed, Relaxed).is_ok();
        let take = |slot: &AtomicPtr<Held<T>>| NonNull::new(slot.swap(ptr::null_mut(), Acquire));
        let used = if is_owners { None } else { self.shared_slots(thread).find_map(take) };
        let value = used.unwrap_or_else(|| {
            NonNull::from(Box::leak(Box::new(Held { value: make(), is_owners })))
        });
        Loan { pool: self, value }
    }

    /// Every shared slot, beginning with one that other threads seldom try first.
    fn shared_slots(&self, thread: usize) -> impl Iterator<Item = &AtomicPtr<Held<T>>> {
        let empty = || (0..*SHARED_SLOTS).map(|_| SharedSlot(AtomicPtr::default())).collect();
        let slots = self.shared.get_or_init(empty);
        let (later, first) = slots.split_at(thread % slots.len());
        first.iter().chain(later).map(|slot| &slot.0)
    }

    /// Puts `value` in an empty shared slot, if there is one.
    #[inline(never)]
    fn share(&self, value: Box<Held<T>>) {
        let value = Box::into_raw(value);
        let put = |slot: &AtomicPtr<Held<T>>| {
            slot.compare_exchange(ptr::null_mut(), value, Release, Relaxed).is_ok()
        };
        if !self.shared_slots(thread_number()).any(put) {
            // SAFETY: the pointer was just made from a box, and no slot took it.
            drop(unsafe { Box::from_raw(value) });
        }
    }
}

impl<T> Drop for Pool<T> {
    fn drop(&mut self) {
        let shared = self.shared.get_mut().into_iter().flatten().map(|slot| &mut slot.0);
        for slot in shared.chain([&mut self.owners_slot]) {
            if let Some(value) = NonNull::new(*slot.get_mut()) {
                // SAFETY: a slot owns the box that its pointer is from.
                drop(unsafe { Box::from_raw(value.as_ptr()) });
            }
        }
    }
}

impl<T> fmt::Debug for Pool<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pool").finish_non_exhaustive()
    }
}

/// A borrowed value, which goes back to its pool when this is dropped.
#[derive(Debug)]
pub(crate) struct Loan<'a, T> {
    pool: &'a Pool<T>,
    /// From a `Box`, which this owns.
    value: NonNull<Held<T>>,
}

// SAFETY: a loan is a `Box<T>` and a reference to a pool.
unsafe impl<T: Send> Send for Loan<'_, T> {}
// SAFETY: a shared loan gives only a `&T`.
unsafe impl<T: Sync> Sync for Loan<'_, T> {}

impl<T> Deref for Loan<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the loan owns the value.
        unsafe { &self.value.as_ref().value }
    }
}

impl<T> DerefMut for Loan<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: the loan owns the value.
        unsafe { &mut self.value.as_mut().value }
    }
}

impl<T> Drop for Loan<'_, T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the loan owns the value.
        if unsafe { self.value.as_ref().is_owners } {
            self.pool.owners_slot.store(self.value.as_ptr(), Release);
        } else {
            // SAFETY: the loan owns the box that the pointer is from, and is not used again.
            self.pool.share(unsafe { Box::from_raw(self.value.as_ptr()) });
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Barrier};

    use super::*;

    #[test]
    fn a_value_has_one_borrower_at_a_time() {
        let pool = Pool::default();
        std::thread::scope(|scope| {
            for thread in 0..4 {
                let pool = &pool;
                scope.spawn(move || {
                    for round in 0..5000 {
                        let mut loans = [pool.borrow(|| (0, 0)), pool.borrow(|| (0, 0))];
                        (*loans[0], *loans[1]) = ((thread, round), (round, thread));
                        assert_eq!((*loans[0], *loans[1]), ((thread, round), (round, thread)));
                    }
                });
            }
        });
    }

    #[test]
    fn the_values_kept_are_bounded_by_cores_and_are_all_freed() {
        let (pool, token, threads) = (Pool::default(), Arc::new(()), *SHARED_SLOTS + 5);
        let all_have_one = Barrier::new(threads);
        std::thread::scope(|scope| {
            for _ in 0..threads {
                scope.spawn(|| {
                    let _loan = pool.borrow(|| token.clone());
                    all_have_one.wait();
                });
            }
        });
        let kept = Arc::strong_count(&token) - 1;
        assert_eq!(kept, 1 + *SHARED_SLOTS);
        drop(pool.borrow(|| unreachable!("a value is free")));
        drop(pool);
        assert_eq!(Arc::strong_count(&token), 1);
    }
}
