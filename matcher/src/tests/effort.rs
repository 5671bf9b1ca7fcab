//! What a search costs, in counts of its work and never in time.

use quickcheck::Gen;

use super::random::pick;
use crate::search::{Leftmost, Scan};
use crate::{Match, MatchKind, Regex};

/// Runs `check` on a scan of `text`, with a function that moves it on to its next match.
fn with_scan(
    regex: &Regex,
    text: &str,
    check: impl FnOnce(&mut Scan<Leftmost>, &mut dyn FnMut(&mut Scan<Leftmost>) -> Option<Match>),
) -> usize {
    let caches = &mut regex.compiled.scratch().caches;
    let searcher = &mut caches.whole(&regex.compiled.engine, text.as_bytes());
    check(&mut Leftmost::all(searcher, 0), &mut |scan| scan.next(searcher));
    caches.oracles.bytes_read()
}

#[test]
fn a_prefilter_backs_off_where_it_fails_and_returns_where_it_pays() {
    let (dense, sparse) =
        ("1 22 ".repeat(20_000), format!("{}7", "no digit ".repeat(100)).repeat(600));
    for pattern in ["[0-9]+x?", "[0-9]+x?(?!xy)"] {
        with_scan(&Regex::new(pattern).unwrap(), &[&*dense, &sparse].concat(), |scan, next| {
            let mut count_candidates = |matches| {
                assert!((0..matches).all(|_| next(scan).is_some()));
                std::mem::take(&mut scan.throttle.candidates)
            };
            let (in_dense, in_sparse) = (count_candidates(40_000), count_candidates(600));
            assert!((1..1000).contains(&in_dense), "{in_dense}");
            assert!((400..=600).contains(&in_sparse), "{in_sparse}");
            assert_eq!(next(scan), None);
        });
    }
}

#[test]
fn a_search_that_overshoots_remembers_its_failures() {
    let text = format!("{0}\nab AB\n{0}", "A".repeat(20_000));
    for kind in [MatchKind::LeftmostFirst, MatchKind::LeftmostLongest] {
        for pattern in [r".*[^A-Z\n]|[A-Z]", r"(?:..)*.?[^A-Z\n](?!xy)|[A-Z]"] {
            with_scan(
                &Regex::builder().match_kind(kind).build(pattern).unwrap(),
                &text,
                |scan, next| {
                    let found = Vec::from_iter(std::iter::from_fn(|| next(scan)));
                    assert_eq!(found.len(), 40_003);
                    assert_eq!(found[20_000].range(), 20_001..20_004);
                    assert!(
                        scan.job.rescans.0 < 15 * text.len(),
                        "{pattern}: {:?}",
                        scan.job.rescans
                    );
                },
            );
        }
    }
}

#[test]
fn neither_oracles_nor_searches_read_the_text_again_and_again() {
    let text = format!("z{}z", "a".repeat(5000));
    for pattern in ["a(?=.*z)", "(?<=z.*)a", "a(?!(?=.*z).*y)", ".*y(?=ab)|a"] {
        let read_by_oracles = with_scan(&Regex::new(pattern).unwrap(), &text, |scan, next| {
            assert_eq!(std::iter::from_fn(|| next(scan)).count(), 5000);
            assert!(scan.job.rescans.0 < 15 * text.len(), "{pattern}");
        });
        assert!(read_by_oracles < 3 * text.len(), "{pattern}");
    }
}

#[test]
fn a_look_around_that_its_neighbours_settle_is_never_asked() {
    let text = "the quick brown fox, ".repeat(100);
    for pattern in [r"\w+(?!~q~)", r"(?<!~q~)\w+", r"\w+(?<=^|[a-z])", r"\w+(?=\n?\z|[ ,])"] {
        let read_by_oracles = with_scan(&Regex::new(pattern).unwrap(), &text, |scan, next| {
            assert_eq!(std::iter::from_fn(|| next(scan)).count(), 400);
        });
        assert_eq!(read_by_oracles, 0, "{pattern}");
    }
}

#[test]
fn a_dfa_that_does_not_pay_gives_way_to_the_bit_parallel_nfa() {
    let g = &mut Gen::from_size_and_seed(100, 7);
    let mut text = Vec::from_iter((0..50_000).map(|_| pick(g, b"ab")));
    text.extend(format!("a{}a", "b".repeat(30)).bytes());
    for pattern in [r"[ab]*a[ab]{30}a\b", r"a[ab]{30}a\b(?!xy)"] {
        let regex = Regex::builder().cache_capacity(20_000).build(pattern).unwrap();
        assert!(regex.is_match(&text));
        // Walking the whole text would have filled the cache hundreds of times.
        assert_eq!(
            regex.compiled.scratch().caches.whole(&regex.compiled.engine, &[]).generation(),
            1
        );
        assert_eq!(regex.find(&text).map(Match::end), Some(text.len()));
    }
}
