//! Every shortcut, forced on and off, against the plain NFA on texts long enough to reach it.

use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::Parser;

use super::engine::Shortcuts;
use super::leftmost::Leftmost;
use super::throttle::Use;
use crate::LineEnding::{Lf, LfOrCrLf, Nul};
use crate::vector::Vector;
use crate::{Builder, LineRegex, Match, MatchKind, Regex, RegexSet};

/// Set `KLEENE_ROUNDS` for a longer run.
pub(crate) fn rounds() -> u64 {
    std::env::var("KLEENE_ROUNDS").ok().and_then(|n| n.parse().ok()).unwrap_or(80)
}

pub(crate) fn below(g: &mut Gen, bound: usize) -> usize {
    usize::from(u16::arbitrary(g)).wrapping_mul(40_503).rotate_right(7) % bound
}

pub(crate) fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
    *g.choose(choices).unwrap()
}

pub(crate) fn pattern(g: &mut Gen, depth: usize) -> String {
    #[rustfmt::skip]
    const LEAVES: &[&str] = &[
        "a", "b", "c", "x", "ab", "abc", "cab", "xa", " ", "é", "я", "中", "я中", "😀", ".", "[ab]",
        "[^a]", "[a-cя]", r"\w", r"\W", r"\s", r"\d", r"\n", r"\r", "(?s:.)", "(?i:aяk)", "", "^", "$",
        "(?m:^)", "(?m:$)", "(?mR:$)", r"\b", r"\B", "(?<=a)", "(?!b)", r"(?<!\s)",
    ];
    if depth == 0 {
        return pick(g, LEAVES).into();
    }
    let kind = pick(g, &[0, 0, 0, 1, 2, 2, 3, 4]);
    let mut parts = |count: usize, depth| Vec::from_iter((0..count).map(|_| pattern(g, depth)));
    match kind {
        0 => parts(1 + depth, depth - 1).concat(),
        1 => format!("(?:{})", parts(2, depth - 1).join("|")),
        2 => {
            let body = pattern(g, depth - 1);
            let repeat = pick(g, &["*", "+", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{2,}"]);
            format!("(?:{body}){repeat}")
        }
        3 if depth < 3 => format!("(?:{})", parts(9, depth - 1).join("|")),
        _ => pattern(g, 0),
    }
}

/// Stretches that each draw on a few pieces, so that a text has both dense and empty parts.
fn text(g: &mut Gen) -> Vec<u8> {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "a", "b", "b", "c", "x", "ab", "abc", " ", " ", "z", "z", "1", "é", "я", "中", "😀", "\n",
        "\r\n", "\r", "AЯ\u{212A}", "-",
    ];
    let broken: &[&[u8]] = &[b"\xFF", b"\xD1", b"\xE4\xB8", b"\x80", b"\xF0\x9F\x98"];
    let (len, is_valid) = (pick(g, &[20, 200, 1000, 1000, 5000]), pick(g, &[true, true, false]));
    let mut text = Vec::new();
    while text.len() < len {
        let count = pick(g, &[1, 2, 4, 8, 16]);
        let mut pieces = Vec::from_iter((0..count).map(|_| pick(g, PIECES).as_bytes()));
        pieces.extend((!is_valid && count > 2).then(|| pick(g, broken)));
        for _ in 0..below(g, len.min(400)) + 1 {
            text.extend(pick(g, &pieces));
        }
    }
    text
}

/// Each way to run the table: shortcuts, and the capacity of the cache.
fn variants() -> impl Iterator<Item = (Shortcuts, usize)> {
    use Use::*;
    let (fast, portable, roomy) = (Vector::detect(), Vector::PORTABLE, 1 << 20);
    [
        (Never, Never, Never, Never, fast, roomy),
        (Never, Always, Never, Never, fast, roomy),
        (WhereItPays, Always, Never, Never, portable, roomy),
        (Never, Never, Always, Never, fast, roomy),
        (Never, Never, Always, Never, portable, 8000),
        (WhereItPays, WhereItPays, WhereItPays, WhereItPays, fast, roomy),
        (WhereItPays, WhereItPays, Always, WhereItPays, fast, 4000),
        (WhereItPays, Always, Always, Never, fast, 0),
        (Never, Never, Never, Always, fast, roomy),
    ]
    .into_iter()
    .map(|(short, prefilter, lanes, bit_parallel, vector, room)| {
        let (linear, split) = (WhereItPays, Never);
        (
            Shortcuts {
                marks: Never,
                short,
                prefilter,
                lanes,
                bit_parallel,
                linear,
                split,
                vector,
            },
            room,
        )
    })
}

fn with<T: Clone>(builder: &Builder<T>, (shortcuts, room): (Shortcuts, usize)) -> Builder<T> {
    let mut builder = builder.clone().cache_capacity(room);
    builder.options.shortcuts = shortcuts;
    builder
}

fn plain_nfa(builder: &Builder<Regex>) -> Builder<Regex> {
    let (no_shortcut, room) = variants().next().unwrap();
    with(builder, (Shortcuts { linear: Use::Always, ..no_shortcut }, room))
}

/// Runs `check` on seeded patterns and texts, with the parser that reads the patterns.
fn for_each_case(salt: u64, check: impl Fn(&mut Gen, Parser, &[String], &[u8])) {
    for seed in 0..rounds() {
        let g = &mut Gen::from_size_and_seed(100, seed * 8 + salt);
        let depth = pick(g, &[1, 2, 2, 3]);
        let patterns = Vec::from_iter((0..pick(g, &[1, 1, 1, 3])).map(|_| pattern(g, depth)));
        let word = |g: &mut Gen| {
            [(); 2].map(|()| pick(g, &["a", "b", "ab", "c", " ", "я", "中"])).concat()
        };
        let list = |g: &mut Gen| [(); 5].map(|()| word(g)).join("|");
        let patterns = if seed % 8 == 7 { vec![list(g), word(g), list(g)] } else { patterns };
        let bytes = Parser::new().bytes(true);
        let suits_bytes = patterns.iter().all(|pattern| bytes.parse(pattern).is_ok());
        let parser = if suits_bytes && seed % 5 == 0 { bytes } else { Parser::new() };
        let text = text(g);
        check(g, parser, &patterns, &text);
    }
}

#[track_caller]
pub(crate) fn assert_same<T: PartialEq + std::fmt::Debug>(
    found: &[T],
    expected: &[T],
    case: impl std::fmt::Debug,
) {
    let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    assert_eq!(found.get(at), expected.get(at), "result {at} of {case:?}");
}

#[test]
fn matches_are_those_of_the_plain_nfa() {
    for_each_case(0, |g, parser, patterns, text| {
        let kind = pick(g, &[MatchKind::LeftmostFirst, MatchKind::LeftmostLongest]);
        let builder = Regex::builder().syntax(parser).match_kind(kind).anchored(below(g, 12) == 1);
        let from = pick(g, &[0, 0, 0, 7]);
        let nfa = plain_nfa(&builder).build_many(patterns).unwrap();
        let expected = Vec::from_iter(nfa.find_iter_at(text, from));
        for variant in variants() {
            let regex = with(&builder, variant).build_many(patterns).unwrap();
            // The second pass finds the table full, so the lanes run to their ends.
            for _ in 0..2 {
                let found = Vec::from_iter(regex.find_iter_at(text, from));
                assert_same(&found, &expected, (patterns, kind, variant));
            }
            assert_eq!(regex.is_match(text), nfa.find(text).is_some(), "{patterns:?} {variant:?}");
        }
    });
}

#[test]
fn one_search_in_a_short_text_is_that_of_the_plain_nfa() {
    for_each_case(3, |g, parser, patterns, text| {
        let anchor = |g: &mut Gen, it| {
            format!("{}(?:{it}){}", pick(g, &["", "", "^"]), pick(g, &["", "", "$"]))
        };
        let patterns = &Vec::from_iter(patterns.iter().map(|it| anchor(g, it)));
        let kind = pick(g, &[MatchKind::LeftmostFirst, MatchKind::LeftmostLongest]);
        let is_anchored = below(g, 12) == 1;
        let builder =
            Regex::builder().syntax(parser.clone()).match_kind(kind).anchored(is_anchored);
        let nfa = plain_nfa(&builder).build_many(patterns).unwrap();
        let set = RegexSet::builder().syntax(parser).anchored(is_anchored);
        let set = with(&set, variants().next().unwrap()).build_many(patterns).unwrap();
        let regexes =
            Vec::from_iter(variants().map(|it| with(&builder, it).build_many(patterns).unwrap()));
        for len in [0, 1, 2, 3, 5, 8, 13, 20, 40, 70, 130, 300] {
            let text = &text[below(g, text.len())..];
            let (text, from) =
                (&text[..len.min(text.len())], pick(g, &[0, 0, 1, len / 2, len + 1]));
            let (all, first) = (Vec::from_iter(nfa.find_iter(text)), nfa.find_at(text, from));
            let first_end = set.ends(text).next().map(|it| it.end() as usize);
            for (regex, variant) in regexes.iter().zip(variants()) {
                let case = (patterns, kind, is_anchored, text, from, variant);
                assert_same(&Vec::from_iter(regex.find_iter(text)), &all, case);
                assert_eq!(regex.find_at(text, from), first, "{case:?}");
                assert_eq!(regex.is_match_at(text, from), first.is_some(), "{case:?}");
                assert_eq!(regex.shortest_match(text), first_end, "{case:?}");
            }
        }
    });
}

#[test]
fn wide_bit_parallel_nfas_find_the_same() {
    let g = &mut Gen::from_size_and_seed(100, 5);
    let (plain, wide) = (variants().next().unwrap(), variants().last().unwrap());
    for count in [20, 40, 100, 160] {
        let pattern = format!(r"\b(?:[ab ]|я){{{count}}}[ab]{{0,9}}c");
        let piece = |at| if at % 250 == 249 { "c" } else { pick(g, &["a", "b", " ", "я"]) };
        let text = String::from_iter((0..2000).map(piece));
        let [plain, wide] =
            [plain, wide].map(|it| with(&Regex::builder(), it).build(&pattern).unwrap());
        let expected = Vec::from_iter(plain.find_iter(&text));
        assert!(!expected.is_empty() && wide.compiled.as_plain().engine.bit_parallel().is_some());
        assert_same(&Vec::from_iter(wide.find_iter(&text)), &expected, count);
    }
}

#[test]
fn lines_are_those_that_match_by_themselves() {
    for_each_case(1, |g, parser, patterns, text| {
        let nfa = plain_nfa(&Regex::builder().syntax(parser.clone())).build_many(patterns).unwrap();
        let ending = pick(g, &[LfOrCrLf, LfOrCrLf, Lf, Nul]);
        let spellings: &[&[u8]] = match ending {
            LfOrCrLf => &[b"\r\n", b"\n"],
            Lf => &[b"\n"],
            Nul => &[b"\0"],
        };
        let text = &Vec::from_iter(text.iter().map(|&byte| if byte == b'-' { 0 } else { byte }));
        let (mut expected, mut start) = (Vec::new(), 0);
        for line in text.split_inclusive(|&byte| byte == ending.terminator()) {
            let bare = spellings.iter().find_map(|&it| line.strip_suffix(it)).unwrap_or(line);
            expected.extend(nfa.find(bare).map(|_| start..start + line.len()));
            start += line.len();
        }
        let builder = LineRegex::builder().syntax(parser).line_ending(ending);
        for variant in variants() {
            let regex = with(&builder, variant).build_many(patterns).unwrap();
            let found = Vec::from_iter(regex.matching_lines(text));
            assert_same(&found, &expected, (patterns, ending, variant));
            assert_eq!(regex.matching_lines(text).count(), expected.len());
        }
    });
}

#[test]
fn ends_are_the_same_by_every_way_and_in_any_pieces() {
    for_each_case(2, |g, parser, patterns, text| {
        let builder = RegexSet::builder().syntax(parser).anchored(below(g, 12) == 1);
        let mut sets = variants().map(|v| (v, with(&builder, v).build_many(patterns).unwrap()));
        let expected = Vec::from_iter(sets.next().unwrap().1.ends(text));
        for (variant, set) in sets {
            assert_same(&Vec::from_iter(set.ends(text)), &expected, (patterns, variant));
            let (mut stream, mut found) = (set.stream(), Vec::new());
            for piece in text.chunks(pick(g, &[1, 2, 7, 900])) {
                stream.feed(piece, |end| found.push(end));
            }
            stream.finish(|end| found.push(end));
            assert_same(&found, &expected, ("stream", patterns, variant));
        }
    });
}

#[test]
fn long_loops_are_skipped_to_the_right_byte() {
    for gap in 9000..9040 {
        let text = format!("-\"{}\"-\"é", "a b".repeat(gap).split_at(gap).0);
        for (pattern, end) in [(r#""[^"]*""#, gap + 3), (r#""[^"]*"#, gap + 2)] {
            for variant in variants().filter(|variant| variant.1 > 0) {
                let regex = with(&Regex::builder(), variant).build(pattern).unwrap();
                assert_eq!(regex.find(&text).map(Match::range), Some(1..end));
            }
        }
    }
}

#[test]
fn a_carriage_return_that_ends_the_text_is_read_once() {
    for variant in variants() {
        let regex = with(&LineRegex::builder(), variant).build(r"\s$").unwrap();
        for (text, count) in [("a\r", 1), ("a \n\r\r", 2), ("\ra\r\n", 0)] {
            assert_eq!(regex.matching_lines(text).count(), count, "{text:?} {variant:?}");
        }
    }
}

#[test]
fn a_prefilter_backs_off_where_it_fails_and_returns_where_it_pays() {
    let (dense, sparse) =
        ("1 22 ".repeat(20_000), format!("{}7", "no digit ".repeat(100)).repeat(600));
    let (text, regex) = ([dense, sparse].concat(), Regex::new(r"[0-9]+").unwrap());
    let mut scan = Leftmost::all(&regex.compiled.as_plain().engine, text.as_bytes(), 0);
    let mut count_candidates = |matches| {
        assert!((0..matches).all(|_| scan.next(text.as_bytes()).is_some()));
        std::mem::take(&mut scan.progress.throttle.candidates)
    };
    let (in_dense, in_sparse) = (count_candidates(40_000), count_candidates(600));
    assert!((1..1000).contains(&in_dense), "{in_dense}");
    assert!((400..=600).contains(&in_sparse), "{in_sparse}");
    assert_eq!(scan.next(text.as_bytes()), None);
}

#[test]
fn rescanning_is_handed_to_the_linear_search_and_back() {
    let text = format!("{0}\nab AB\n{0}", "A".repeat(20_000));
    for kind in [MatchKind::LeftmostFirst, MatchKind::LeftmostLongest] {
        let regex = Regex::builder().match_kind(kind).build(r".*[^A-Z\n]|[A-Z]").unwrap();
        let mut scan = Leftmost::all(&regex.compiled.as_plain().engine, text.as_bytes(), 0);
        let found = Vec::from_iter(std::iter::from_fn(|| scan.next(text.as_bytes())));
        assert_eq!(found.len(), 40_003);
        assert_eq!(found[20_000].range(), 20_001..20_004);
        let job = &scan.progress.job;
        assert!(job.rescanned < 40 * text.len());
        assert!(job.linear.as_ref().unwrap().steps < 5 * text.len());
    }
}

#[test]
fn a_dfa_that_does_not_pay_gives_way_to_the_bit_parallel_nfa() {
    let g = &mut Gen::from_size_and_seed(100, 7);
    let mut text = Vec::from_iter((0..50_000).map(|_| pick(g, b"ab")));
    text.extend(format!("a{}a", "b".repeat(30)).bytes());
    let regex = Regex::builder().cache_capacity(20_000).build(r"[ab]*a[ab]{30}a\b").unwrap();
    assert!(regex.is_match(&text));
    // Walking the whole text would have filled the cache hundreds of times.
    assert_eq!(regex.compiled.as_plain().engine.cache().forward.generation(), 1);
    assert_eq!(regex.find(&text).map(Match::range), Some(0..text.len()));
}
