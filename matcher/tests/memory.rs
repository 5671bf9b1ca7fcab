//! The heap that searching holds, as the allocator counts it. It has a binary, and so an allocator,
//! to itself.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use kleene_matcher::{LineRegex, MatchKind, Regex, RegexSet};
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

/// Enough rules to be split, none of which occurs.
fn ballast() -> impl Iterator<Item = String> {
    (0..40).map(|n| format!(r"key{n}_\w{{0,20}}=[0-9a-f]{{30}}"))
}

type Search = fn(&[String], &[u8]) -> usize;

const SEARCHES: [(&str, Search); 7] = [
    ("find_iter", |rules, text| {
        Regex::builder().build_many(rules).unwrap().find_iter(text).count()
    }),
    ("longest", |rules, text| {
        let builder = Regex::builder().match_kind(MatchKind::LeftmostLongest);
        builder.build_many(rules).unwrap().find_iter(text).count()
    }),
    ("captures_iter", |rules, text| {
        Regex::builder().build_many(rules).unwrap().captures_iter(text).count()
    }),
    ("matching_lines", |rules, text| {
        LineRegex::builder().build_many(rules).unwrap().matching_lines(text).count()
    }),
    ("matching", |rules, text| RegexSet::new(rules).unwrap().matching(text).len()),
    ("ends", |rules, text| RegexSet::new(rules).unwrap().ends(text).count()),
    ("stream", |rules, text| {
        let (set, mut count) = (RegexSet::new(rules).unwrap(), 0);
        let mut stream = set.stream();
        text.chunks(1000).for_each(|piece| stream.feed(piece, |_| count += 1));
        stream.finish(|_| count += 1);
        count
    }),
];

/// Checks that ten times the text takes no more than `bits` for each further byte.
fn assert_flat(rules: &[String], bits: usize, searches: &[(&str, Search)]) {
    /// Long enough to fill the buffers that double up to a bound.
    const SHORT: usize = 34_000;
    /// Buffers of a fixed size that only the longer text may have called for.
    const SLACK: usize = 40_000;
    for unit in ["a", "aaa bab aaaa,\n"] {
        let [short, long] = [SHORT, 10 * SHORT].map(|len| unit.repeat(len / unit.len()));
        for (name, search) in searches {
            let held = |text: &str| peak(|| assert!(search(rules, text.as_bytes()) > 0));
            let (less, more) = (held(&short), held(&long));
            let allowed = less + SLACK + bits * (long.len() - short.len()) / 8;
            assert!(more <= allowed, "{name} of {} in {unit:?}: {less}, then {more}", rules[0]);
        }
    }
}

#[test]
fn memory_does_not_grow_with_the_text() {
    for pattern in [r"(\w)+", r"(a*b|a)", "(?:(a)|(b))*"] {
        assert_flat(&[pattern.to_owned()], 0, &SEARCHES);
    }
}

#[test]
fn the_memory_of_a_list_does_not_grow_with_the_text() {
    for first in ["aaa", r"\w*aaa", r"(aaa)\w{0,9}"] {
        assert_flat(&Vec::from_iter([first.to_owned()].into_iter().chain(ballast())), 0, &SEARCHES);
    }
}

#[test]
fn a_look_around_takes_at_most_a_bit_for_each_byte() {
    for pattern in ["(?<=aa)a(?!bb)", "(?:(?=(a))a)*"] {
        assert_flat(&[pattern.to_owned()], 1, &SEARCHES);
    }
    // A stream holds the text itself if the look-around has no bound.
    assert_flat(&[r"a(?=\w*\b)".to_owned()], 1, &SEARCHES[..6]);
}

#[test]
fn a_large_look_around_is_not_copied_for_each_branch() {
    let held = |count: usize| {
        let words =
            |prefix| Vec::from_iter((0..count).map(|n| format!("{prefix}{n:05}x"))).join("|");
        let regex = Regex::new(&format!("(?<!(?:{}) )(?:{})", words("no"), words("yes"))).unwrap();
        peak(|| assert!(!regex.is_match(&"some text ".repeat(4000))))
    };
    let (less, more) = (held(300), held(900));
    assert!(more < 4 * less, "{less}, then {more}");
}
