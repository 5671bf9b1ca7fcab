//! A list, split or not, against its rules run singly.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use quickcheck::Gen;
use regex_syntax_mini::Parser;

use super::random::{below, pattern, pick};
use super::{Variant, assert_same, rounds};
use crate::LineEnding::{Lf, LfOrCrLf, Nul};
use crate::tuning::Shortcut;
use crate::{Builder, LineRegex, Match, MatchEnd, MatchKind, PatternId, Regex, RegexSet};

const WORDS: &[&str] = &[
    "abc",
    "cab",
    "abca",
    "xaxa",
    "bxb",
    "key",
    "keys",
    "cxcxcxcxcxcx",
    "я中",
    "éяé",
    "😀",
    "1x1",
    "a b",
];

/// Mostly a word with something on either side, so that most rules sleep and some cannot.
fn rule(g: &mut Gen) -> String {
    #[rustfmt::skip]
    const SIDES: &[&str] = &[
        "", "", "", "", r"\b", "^", "$", "(?m:^)", r"\B", r"\w+", r"\w{0,9}?", ".*", ".{2,30}", "[ab]{3}",
        r"\s", r"[^z]*", r"\d+x", "(?:ab|c)+", "z?", "[a-cя]{20}", r"\r?\n",
        "(?<=[ab] )", "(?<!ab)", "(?<=a.)b*", "(?=.c)", "(?![ab]x)", "(?=.*z)", "(?<=z.*)", r"(?:\w+&~(?:.*a))",
    ];
    let side = |g: &mut Gen| match below(g, 5) {
        0 => pattern(g, 1),
        _ => pick(g, SIDES).into(),
    };
    let word = |g: &mut Gen| match below(g, 6) {
        0 => format!("(?i:{})", pick(g, WORDS)),
        1 => format!("(?:{}|{}{})", pick(g, WORDS), side(g), pick(g, WORDS)),
        _ => pick(g, WORDS).into(),
    };
    match below(g, 12) {
        0 => format!("{}[abя]", pattern(g, 2)),
        1 => [word(g), side(g), word(g)].concat(),
        2 => format!(r"\b({}|{}|{})$|{}", word(g), word(g), word(g), word(g)),
        _ => [side(g), word(g), side(g)].concat(),
    }
}

/// Stretches that each draw on a few pieces, so that a text has both dense and empty parts.
fn text(g: &mut Gen, len: usize) -> Vec<u8> {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "a", "b", "c", "x", " ", " ", "z", "1", "é", "я", "\n", "\r\n", "\r", "\0", "\u{212A}Eyſ", "ABC", "ÉЯé",
    ];
    let broken: &[&[u8]] = &[b"\xFF", b"\xD1", b"\xE4\xB8", b"\x80", b"\xF0\x9F\x98"];
    let (mut text, is_valid) = (Vec::new(), pick(g, &[true, true, false]));
    while text.len() < len {
        let count = pick(g, &[1, 2, 4, 8, 16]);
        let kinds = [PIECES, PIECES, WORDS];
        let mut pieces = Vec::from_iter((0..count).map(|_| {
            let kind = pick(g, &kinds);
            pick(g, kind).as_bytes()
        }));
        pieces.extend((!is_valid && count > 2).then(|| pick(g, broken)));
        for _ in 0..below(g, len / 16 + 8) {
            text.extend(pick(g, &pieces));
        }
    }
    text
}

/// The builder with each way to search: whether the list is split, the instructions, and the cache.
fn variants<T: Clone>(builder: &Builder<T>) -> [Builder<T>; 4] {
    let split = Variant::with(&[Shortcut::Split]);
    let whole = Variant { never: &[Shortcut::Split], ..Variant::USUAL };
    let roomy = |variant: Variant| variant.cache(1 << 24);
    [roomy(split), split.portable().cache(8000), roomy(Variant::USUAL), roomy(whole)]
        .map(|it| it.of(builder))
}

fn unsplit<T: Clone>(builder: &Builder<T>) -> Builder<T> {
    let [.., never] = variants(builder);
    never
}

/// Runs `check` on seeded lists and texts, with the parser that reads the list.
fn for_each_case(salt: u64, check: impl Fn(&mut Gen, Parser, &[String], &[u8])) {
    for seed in 0..rounds() / 2 {
        let g = &mut Gen::from_size_and_seed(100, seed * 8 + salt);
        let mut rules = Vec::from_iter((0..pick(g, &[1, 2, 5, 9])).map(|_| rule(g)));
        let parser =
            Parser::new().boolean(true).bytes(seed % 3 == 0).case_insensitive(seed % 7 == 0);
        rules.retain(|rule| parser.parse(rule).is_ok());
        let len = pick(g, &[10, 100, 1500, 4000]);
        let text = text(g, len);
        check(g, parser, &rules, &text);
    }
}

fn ends_singly(builder: &Builder<RegexSet>, rules: &[String], text: &[u8]) -> Vec<MatchEnd> {
    let mut ends = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        let set = unsplit(builder).build(rule).unwrap();
        ends.extend(set.ends(text).map(|it| MatchEnd::new(it.end(), PatternId::new(index))));
    }
    ends.sort();
    ends
}

/// Each end of a stream, with the number of pieces that had been fed when it was reported.
fn streamed(set: &RegexSet, pieces: &[&[u8]]) -> Vec<(MatchEnd, usize)> {
    let (mut stream, mut found) = (set.stream(), Vec::new());
    for (index, piece) in pieces.iter().enumerate() {
        stream.feed(piece, |end| found.push((end, index)));
    }
    stream.finish(|end| found.push((end, pieces.len())));
    found
}

#[test]
fn ends_are_those_of_the_rules_singly_and_in_any_pieces() {
    for_each_case(0, |g, parser, rules, text| {
        let builder = RegexSet::builder().syntax(parser);
        let expected = ends_singly(&builder, rules, text);
        let mut patterns = Vec::from_iter(expected.iter().map(|it| it.pattern()));
        patterns.sort();
        patterns.dedup();
        let (mut pieces, mut rest, most) = (Vec::new(), text, pick(g, &[2, 9, 900]));
        while !rest.is_empty() {
            pieces.extend(rest.split_off(..below(g, most).min(rest.len())));
        }
        let timely = streamed(&unsplit(&builder).build_many(rules).unwrap(), &pieces);
        assert_same(&Vec::from_iter(timely.iter().map(|it| it.0)), &expected, rules);
        for (variant, builder) in variants(&builder).iter().enumerate() {
            let (set, case) = (builder.build_many(rules).unwrap(), (rules, variant));
            assert_same(&Vec::from_iter(set.ends(text)), &expected, case);
            assert_same(&set.matching(text), &patterns, case);
            assert_eq!(set.first_matching(text), patterns.first().copied(), "{case:?}");
            assert_eq!(set.is_match(text), !patterns.is_empty(), "{case:?}");
            assert_same(&streamed(&set, &pieces), &timely, ("stream", case));
        }
    });
}

/// The best of the rules' own next matches, again and again. None may match the empty string.
fn matches_singly(singles: &[Regex], kind: MatchKind, text: &[u8], mut from: usize) -> Vec<Match> {
    let (mut all, mut offers) =
        (Vec::new(), Vec::from_iter(singles.iter().map(|it| it.find_at(text, from))));
    loop {
        for (offer, single) in offers.iter_mut().zip(singles) {
            if offer.is_some_and(|it| it.start() < from) {
                *offer = single.find_at(text, from);
            }
        }
        let numbered = (0..)
            .zip(&offers)
            .filter_map(|(id, it)| Some(Match::new((*it)?.range(), PatternId::new(id))));
        let length = |it: &Match| if kind == MatchKind::LeftmostLongest { it.len() } else { 0 };
        let Some(best) = numbered.min_by_key(|it| (it.start(), Reverse(length(it)))) else {
            return all;
        };
        all.push(best);
        from = best.end();
    }
}

#[test]
fn matches_are_the_best_of_the_rules_singly() {
    for_each_case(1, |g, parser, rules, text| {
        let kind = pick(g, &[MatchKind::LeftmostFirst, MatchKind::LeftmostLongest]);
        let builder = Regex::builder().syntax(parser).match_kind(kind);
        let singles = Vec::from_iter(rules.iter().map(|it| unsplit(&builder).build(it).unwrap()));
        let from = pick(g, &[0, 0, 7, text.len() / 2, text.len() + 1]);
        let expected = matches_singly(&singles, kind, text, from);
        let first_end = singles.iter().filter_map(|it| it.shortest_match_at(text, from)).min();
        for (variant, builder) in variants(&builder).iter().enumerate() {
            let (regex, case) = (builder.build_many(rules).unwrap(), (rules, kind, from, variant));
            assert_same(&Vec::from_iter(regex.find_iter_at(text, from)), &expected, case);
            assert_eq!(regex.find_at(text, from), expected.first().copied(), "{case:?}");
            assert_eq!(regex.shortest_match_at(text, from), first_end, "{case:?}");
        }
    });
}

#[test]
fn a_large_choice_keeps_its_groups() {
    for_each_case(2, |_, parser, rules, text| {
        let choice = Vec::from_iter(rules.iter().map(|rule| format!("({rule})"))).join("|");
        let [split, .., whole] = variants(&Regex::builder().syntax(parser)).map(|builder| {
            let regex = builder.build(&choice).unwrap();
            let groups = regex.captures_iter(text);
            Vec::from_iter(groups.map(|it| Vec::from_iter(it.iter().map(|it| Some(it?.range())))))
        });
        assert_same(&split, &whole, choice);
    });
}

#[test]
fn lines_are_those_of_the_rules_singly() {
    for_each_case(3, |g, parser, rules, text| {
        let ending = pick(g, &[LfOrCrLf, LfOrCrLf, Lf, Nul]);
        let builder = LineRegex::builder().syntax(parser).line_ending(ending);
        let mut expected = Vec::new();
        for rule in rules {
            expected.extend(unsplit(&builder).build(rule).unwrap().matching_lines(text));
        }
        expected.sort_by_key(|line| line.start);
        expected.dedup();
        for (variant, builder) in variants(&builder).iter().enumerate() {
            let regex = builder.build_many(rules).unwrap();
            assert_same(
                &Vec::from_iter(regex.matching_lines(text)),
                &expected,
                (rules, ending, variant),
            );
            assert_eq!(regex.matching_lines(text).count(), expected.len());
        }
    });
}

#[test]
fn a_stream_keeps_what_began_in_text_that_it_has_dropped() {
    let rules = [
        r"<[^z]*keys",
        r"\b1[^z]{0,900}?abca",
        r"^a[^z]*bxb$",
        r"\Bя\w*cab",
        "xaxa",
        "(?<=abca )xaxa(?=..)",
    ]
    .map(String::from);
    let [builder, ..] = variants(&RegexSet::builder());
    let (set, g) = (builder.build_many(&rules).unwrap(), &mut Gen::from_size_and_seed(100, 9));
    for filler in ["я", "a", "1 😀"] {
        let run = |g: &mut Gen| filler.repeat(below(g, 45_000 / filler.len()));
        let text = format!("a<aя{}cab keys{}abca xaxa{}bxb", run(g), run(g), run(g));
        let expected = ends_singly(&builder, &rules, text.as_bytes());
        let pieces = Vec::from_iter(text.as_bytes().chunks(pick(g, &[333, 5001])));
        let found = Vec::from_iter(streamed(&set, &pieces).into_iter().map(|it| it.0));
        assert!(expected.len() >= 3);
        assert_same(&found, &expected, filler);
    }
}

#[test]
fn offers_that_are_always_overlapped_do_not_take_quadratic_time() {
    let [builder, ..] = variants(&Regex::builder());
    let regex = builder.build_many(["key ", "key .*;", "ey .*;"]).unwrap();
    let text = format!("{};", "key ".repeat(50_000));
    let found = Vec::from_iter(regex.find_iter(&text));
    assert_eq!(found.len(), 50_000);
    assert!(found.iter().all(|it| it.len() == 4 && it.pattern().index() == 0));
}

#[test]
fn a_list_is_split_where_that_pays() {
    let is_split = |rule: fn(usize) -> String, count| {
        let set = RegexSet::new((0..count).map(rule)).unwrap();
        assert!(set.compiled.split_for(20).is_none(), "a short text does not pay for it");
        set.compiled.split_for(1 << 30).is_some()
    };
    assert!(is_split(|n| format!(r"\w*key{n}.{{0,20}}=\w{{32}}"), 10));
    assert!(is_split(|n| format!("Crawler{n}"), 100));
    assert!(is_split(|n| format!("(?<!no )Crawler{n}(?!/0)"), 100));
    assert!(is_split(|n| format!("[a-f].{{{}}}[x-z]", 20 + n), 30));
    assert!(!is_split(|n| format!(r"\b[a-f0-9]{{{}}}\b", 20 + n), 30));
    assert!(!is_split(|n| format!("Crawler{n}"), 10));
    assert!(!is_split(|n| format!("^/api/v{n}/[^/]+$"), 100));
    assert!(!is_split(|n| if n == 0 { r"\w+".into() } else { format!("keyword{n}") }, 60));
}

#[test]
fn a_list_whose_one_dfa_fails_is_split_after_all() {
    let g = &mut Gen::from_size_and_seed(100, 3);
    let rules = (0..60).map(|n| format!("^.*key{n} .*=[0-9]{{4}}"));
    let set = RegexSet::builder().cache_capacity(50_000).build_many(rules).unwrap();
    assert!(set.compiled.split_for(1 << 30).is_none());
    for _ in 0..100 {
        let keys = [(); 9].map(|()| below(g, 60));
        let line = keys.map(|n| format!("key{n} ")).concat() + "=1234";
        let found = Vec::from_iter(set.matching(&line).into_iter().map(PatternId::index));
        assert_eq!(found, Vec::from_iter(BTreeSet::from(keys)));
    }
    assert!(set.compiled.split_for(0).is_some());
}

#[test]
fn words_that_turn_out_to_be_everywhere_go_back_to_the_one_engine() {
    let regex = Regex::builder().build_many((100..200).map(|n| format!("word{n}"))).unwrap();
    let (sparse, dense) = (format!("word150{}", " ".repeat(999)), "word100 word199 ".to_owned());
    assert_eq!(regex.find_iter(&sparse.repeat(30)).count(), 30);
    assert!(regex.compiled.split_for(1000).is_some());
    assert_eq!(regex.find_iter(&dense.repeat(5000)).count(), 10_000);
    assert!(regex.compiled.split_for(1000).is_none());
}

#[test]
fn the_first_rule_that_matches_gives_its_own_groups() {
    let (rules, text) = (["(x)y", r"(?<n>\d+)(b)?", "a(?<n>.)"], "az 12 34b");
    for builder in variants(&RegexSet::builder()) {
        let set = builder.build_many(rules).unwrap();
        let groups = set.first_captures(text).unwrap();
        assert_eq!((groups.pattern().index(), &groups["n"], groups.get(2)), (1, "12", None));
        assert!(set.first_captures("none").is_none());
    }
    let anchored = RegexSet::builder().anchored(true).build_many(rules).unwrap();
    assert_eq!(&anchored.first_captures(text).unwrap()["n"], "z");

    let nfas = rules.map(|it| kleene_nfa::thompson(&Parser::new().parse(it).unwrap()).unwrap());
    let automata = RegexSet::builder().build_from_nfas(&nfas).unwrap();
    let groups = automata.first_captures(text).unwrap();
    assert_eq!((groups.pattern().index(), groups.get_match().range(), groups.len()), (1, 3..5, 1));
}
