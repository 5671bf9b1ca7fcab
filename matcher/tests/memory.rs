//! The heap that searching holds, as the allocator counts it. It has a binary, and so an allocator,
//! to itself.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use kleene_matcher::Regex;
use quickcheck::Gen;

thread_local! {
    /// The bytes that this thread holds, and their peak.
    static HEAP: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

fn count(change: isize) {
    let (held, peak) = HEAP.get();
    HEAP.set((held + change, peak.max(held + change)));
}

// SAFETY: every request goes to `System` unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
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

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The most bytes that `work` holds at once.
fn peak(work: impl FnOnce()) -> usize {
    HEAP.set((0, 0));
    work();
    HEAP.get().1 as usize
}

/// One match of [`BLOW_UP`], in which nearly every byte leads to a new state.
fn coin_tosses(len: usize) -> Vec<u8> {
    let mut random = Gen::from_size_and_seed(100, 7);
    let tosses = (0..len).map(|_| *random.choose(b"ab").unwrap());
    tosses.chain([b'a'; 31]).collect()
}

const BLOW_UP: &str = "^[ab]*a[ab]{30}";

#[test]
fn a_cache_stays_within_its_capacity() {
    let (text, capacity) = (coin_tosses(20_000), 200_000);
    let regex = Regex::builder().cache_capacity(capacity).build(BLOW_UP).unwrap();
    let held = peak(|| assert_eq!(regex.find(&text).unwrap().end(), text.len()));
    assert!((capacity / 2..capacity + capacity / 10).contains(&held), "{held}");
}

#[test]
fn a_cache_that_does_not_pay_stops_growing() {
    let (text, regex) = (coin_tosses(60_000), Regex::new(BLOW_UP).unwrap());
    let held = peak(|| assert_eq!(regex.find(&text).unwrap().end(), text.len()));
    assert!((1 << 20..5 << 19).contains(&held), "{held}");
}

#[test]
fn a_warm_search_in_a_short_text_allocates_nothing() {
    for pattern in [r"^\w+@\w+$", r"\d{4}-\d{2}", "(?i)holmes", r"\s+$", "Holmes"] {
        let regex = Regex::new(pattern).unwrap();
        let texts = ["holmes@baker", "Mr. Holmes, since 1887-11  ", "Шерлок"];
        let search = || texts.iter().map(|it| regex.find_iter(it).count()).sum::<usize>();
        (0..1000).for_each(|_| assert!(search() > 0));
        assert_eq!(peak(|| _ = search()), 0, "{pattern}");
    }
}
