//! Every shortcut, forced on and off, against the plain NFA on texts long enough to reach it.

use quickcheck::Gen;
use regex_syntax_mini::Parser;

use super::plain::Plain;
use super::random::{below, pattern, pick, text};
use super::{VARIANTS, Variant, assert_same, rounds};
use crate::LineEnding::{Lf, LfOrCrLf, Nul};
use crate::tuning::Shortcut;
use crate::{LineRegex, Match, MatchKind, Regex, RegexSet};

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
        let side = |g: &mut Gen| {
            pick(g, &["", "", r"\b", "(?<!ab)", "(?![ab]c)", "(?m:$)", "$", "(?=b)", "(?<=a)"])
        };
        let core =
            pick(g, &[r"\w+", "[ab]+", "a+", "([^a])+", r"\s+", "я+", "(?:ab|a|я)", "[ab]c"]);
        let patterns =
            if seed % 8 == 3 { vec![[side(g), core, side(g)].concat()] } else { patterns };
        let bytes = Parser::new().boolean(true).bytes(true);
        let suits_bytes = patterns.iter().all(|pattern| bytes.parse(pattern).is_ok());
        let parser = if suits_bytes && seed % 5 == 0 { bytes } else { Parser::new().boolean(true) };
        let mut text = text(g);
        // The plain simulation takes quadratic time over look-around that has no bound.
        let set = RegexSet::builder().syntax(parser.clone()).build_many(&patterns).unwrap();
        if set.compiled.engine.reach().is_none() {
            text.truncate(520);
        }
        check(g, parser, &patterns, &text);
    }
}

#[test]
fn matches_and_groups_are_those_of_the_plain_nfa() {
    for_each_case(0, |g, parser, patterns, text| {
        let kind = pick(g, &[MatchKind::LeftmostFirst, MatchKind::LeftmostLongest]);
        let builder = Regex::builder().syntax(parser).match_kind(kind).anchored(below(g, 12) == 1);
        let from = pick(g, &[0, 0, 0, 7]);
        let nfa = Variant::PLAIN.of(&builder).build_many(patterns).unwrap();
        let expected = Plain::new(&nfa.compiled.engine, text).matches(from);
        let has_match = !Plain::new(&nfa.compiled.engine, text).matches(0).is_empty();
        let groups = |regex: &Regex| {
            let all = regex.captures_iter_at(text, from).take(100);
            Vec::from_iter(all.map(|it| Vec::from_iter(it.iter().map(|it| Some(it?.range())))))
        };
        let by_pike_vm = groups(&nfa);
        for variant in VARIANTS {
            let regex = variant.of(&builder).build_many(patterns).unwrap();
            // The second pass finds the table full, so the lanes run to their ends.
            for _ in 0..2 {
                let found = Vec::from_iter(regex.find_iter_at(text, from));
                assert_same(&found, &expected, (patterns, kind, variant));
            }
            assert_eq!(regex.is_match(text), has_match, "{patterns:?} {variant:?}");
            assert_same(&groups(&regex), &by_pike_vm, (patterns, kind, variant));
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
        let nfa = Variant::PLAIN.of(&builder).build_many(patterns).unwrap();
        let set = RegexSet::builder().syntax(parser).anchored(is_anchored);
        let set = Variant::PLAIN.of(&set).build_many(patterns).unwrap();
        let regexes = Vec::from_iter(
            VARIANTS.into_iter().map(|it| it.of(&builder).build_many(patterns).unwrap()),
        );
        for len in [0, 1, 2, 3, 5, 8, 13, 20, 40, 70, 130, 300] {
            let text = &text[below(g, text.len())..];
            let (text, from) =
                (&text[..len.min(text.len())], pick(g, &[0, 0, 1, len / 2, len + 1]));
            let plain = &mut Plain::new(&nfa.compiled.engine, text);
            let (all, first) = (plain.matches(0), plain.matches(from).first().copied());
            let first_end = set.ends(text).next().map(|it| it.end() as usize);
            for (regex, variant) in regexes.iter().zip(VARIANTS) {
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
    let (plain, wide) = (Variant::PLAIN, Variant::only(&[Shortcut::BitParallel]));
    for count in [20, 40, 100, 160] {
        let pattern = format!(r"\b(?:[ab ]|я){{{count}}}[ab]{{0,9}}c");
        let piece = |at| if at % 250 == 249 { "c" } else { pick(g, &["a", "b", " ", "я"]) };
        let text = String::from_iter((0..2000).map(piece));
        let [plain, wide] =
            [plain, wide].map(|it| it.of(&Regex::builder()).build(&pattern).unwrap());
        let expected = Vec::from_iter(plain.find_iter(&text));
        assert!(!expected.is_empty() && wide.compiled.engine.bit_parallel().is_some());
        assert_same(&Vec::from_iter(wide.find_iter(&text)), &expected, count);
    }
}

#[test]
fn lines_are_those_that_match_by_themselves() {
    for_each_case(1, |g, parser, patterns, text| {
        let nfa = Variant::PLAIN
            .of(&Regex::builder().syntax(parser.clone()))
            .build_many(patterns)
            .unwrap();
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
        for variant in VARIANTS {
            let regex = variant.of(&builder).build_many(patterns).unwrap();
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
        let sets = VARIANTS.map(|it| (it, it.of(&builder).build_many(patterns).unwrap()));
        let expected = Plain::new(&sets[0].1.compiled.engine, text).ends();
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
            for variant in VARIANTS.into_iter().filter(|variant| variant.cache_capacity > 0) {
                let regex = variant.of(&Regex::builder()).build(pattern).unwrap();
                assert_eq!(regex.find(&text).map(Match::range), Some(1..end));
            }
        }
    }
}

#[test]
fn a_carriage_return_that_ends_the_text_is_read_once() {
    for variant in VARIANTS {
        let regex = variant.of(&LineRegex::builder()).build(r"\s$").unwrap();
        for (text, count) in [("a\r", 1), ("a \n\r\r", 2), ("\ra\r\n", 0)] {
            assert_eq!(regex.matching_lines(text).count(), count, "{text:?} {variant:?}");
        }
    }
}
