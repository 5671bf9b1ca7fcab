//! Every way of searching, against the definition of a match. That takes short texts.

use std::collections::BTreeMap;
use std::ops::Range;

use quickcheck::{Arbitrary, Gen};
use regex_syntax_mini::{Ast, ExtendedAst, Parser};

use super::random::pick;
use super::{VARIANTS, Variant, rounds};
use crate::{Builder, Error, MatchKind, Regex, RegexSet};

/// A random tree, often between two look-arounds with literals, which give it a prefilter.
fn pattern(g: &mut Gen) -> Ast {
    let [before, after] = [
        [
            "",
            "",
            "",
            "(?<=ab)",
            "(?<=é|b c)",
            "(?<!ab)",
            "(?<=a.*)",
            "^",
            "^(?=.*b)(?!a[ab])",
            r"^(?!.*ab)\b",
            "c(?=(a)|(b)b)",
            "(?<=(.){2})",
            "(?<=(a|b+)(.*))",
            "(?:(?=(a)|(b)).)*",
            "ab",
        ],
        [
            "",
            "",
            "",
            "",
            "$",
            "(?=ab)",
            r"(?=\w*c\b)",
            "(?!a(?<=ba))",
            "(?=(.*)c)",
            "$",
            r"(?!\s*$)",
            "bc",
            "(?<=(b?)(?=(a)))",
            r"(?<=(\w+)(\w+))",
            "(?<=(?>(a+))b)",
        ],
    ]
    .map(|choices| regex_syntax_mini::parse(pick(g, &choices)).unwrap());
    // Each part numbers its groups from 1, so they are numbered again.
    let text = Ast::concat([before, ExtendedAst::arbitrary(g).0, after]).to_string();
    Parser::new().boolean(true).keep_groups(true).parse(&text).unwrap()
}

fn text(g: &mut Gen, len: usize) -> String {
    let pieces = [
        "a",
        "a",
        "b",
        "b",
        "ab",
        "c",
        "A",
        "0",
        " ",
        "\n",
        "\r\n",
        "é",
        "☃",
        "-------",
        "-------------------",
    ];
    let pieces = Vec::from_iter((0..pick(g, &[3, 8, 20])).map(|_| pick(g, &pieces)));
    (0..len).map(|_| pick(g, &pieces)).collect()
}

/// `None` where an atomic group is of a kind that is refused.
fn build<T: Clone>(builder: &Builder<T>, asts: &[Ast], variant: Variant) -> Option<T> {
    match variant.of(builder).build_from_asts(asts) {
        Err(Error::Syntax(..)) => None,
        built => Some(built.unwrap()),
    }
}

fn for_each_case(salt: u64, times: u64, mut check: impl FnMut(&mut Gen, &[Ast])) {
    for seed in 0..times * rounds() {
        let g = &mut Gen::from_size_and_seed(6, seed * 8 + salt);
        let asts = Vec::from_iter((0..pick(g, &[1, 1, 1, 2])).map(|_| pattern(g)));
        check(g, &asts);
    }
}

fn boundaries(text: &str) -> impl Iterator<Item = usize> {
    (0..=text.len()).filter(|&at| text.is_char_boundary(at))
}

#[test]
fn matches_and_groups_are_those_of_the_definition() {
    let mut matches = 0;
    for_each_case(0, 2, |g, asts| {
        let texts = [3, 8].map(|len| text(g, len));
        let regexes = VARIANTS.map(|it| build(&Regex::builder(), asts, it));
        if regexes[0].is_some() {
            for (text, from) in
                texts.iter().flat_map(|it| boundaries(it).step_by(4).map(move |at| (it, at)))
            {
                let at = |start| {
                    asts.iter()
                        .enumerate()
                        .find_map(|(id, ast)| Some((id, ast.preferred_match(text, start)?)))
                };
                let expected = boundaries(text).filter(|&start| start >= from).find_map(at);
                for regex in regexes.iter().flatten() {
                    let found = regex.captures_at(text, from).map(|groups| {
                        let spans = (0..)
                            .zip(groups.iter())
                            .filter_map(|(number, it)| Some((number, it?.range())));
                        (groups.pattern().index(), BTreeMap::<u32, Range<usize>>::from_iter(spans))
                    });
                    assert_eq!(found, expected, "{regex} in {text:?} from {from}");
                    let span = expected.as_ref().map(|(_, groups)| groups[&0].clone());
                    assert_eq!(regex.find_at(text, from).map(|it| it.range()), span);
                    assert_eq!(regex.is_match_at(text, from), expected.is_some());
                }
                matches += usize::from(expected.is_some());
            }
        }
    });
    assert!(matches > 200, "{matches}");
}

#[test]
fn longest_matches_and_all_ends_are_those_of_the_definition() {
    for_each_case(1, 2, |g, asts| {
        let text = text(g, 8);
        let from = |start: usize| {
            let ends = asts.iter().map(|ast| ast.match_ends(&text, start)).enumerate();
            Vec::from_iter(ends.flat_map(|(id, ends)| ends.into_iter().map(move |end| (end, id))))
        };
        let longest = |start| {
            from(start)
                .into_iter()
                .min_by_key(|&(end, id)| (!end, id))
                .map(|(end, id)| (start..end, id))
        };
        let mut ends = Vec::from_iter(boundaries(&text).flat_map(from));
        ends.sort_unstable();
        ends.dedup();
        for variant in VARIANTS {
            let builder = Regex::builder().match_kind(MatchKind::LeftmostLongest);
            let Some(regex) = build(&builder, asts, variant) else { return };
            let found = regex.find(&text).map(|it| (it.range(), it.pattern().index()));
            assert_eq!(
                found,
                boundaries(&text).find_map(longest),
                "{regex} in {text:?} {variant:?}"
            );
            let set = build(&RegexSet::builder(), asts, variant).unwrap();
            let found = set.ends(&text).map(|it| (it.end() as usize, it.pattern().index()));
            assert_eq!(Vec::from_iter(found), ends, "{regex} in {text:?} {variant:?}");
        }
    });
}

#[test]
fn a_stream_reports_before_its_end_if_the_look_around_is_bounded() {
    for (pattern, early) in [(r"(?<=USD )\d+(?! cents)", 2), (r"\d(?=.*!)", 0)] {
        let (set, mut count) = (RegexSet::new([pattern]).unwrap(), 0);
        let mut stream = set.stream();
        stream.feed("USD 12 and a good deal more text!", |_| count += 1);
        assert_eq!(count, early);
        stream.finish(|_| count += 1);
        assert_eq!(count, 2);
    }
}

#[test]
fn the_deepest_look_around_fits_a_small_stack() {
    let pattern = format!("{}b{}", "(?=a".repeat(250), ")".repeat(250));
    let work = move || {
        let text = "a".repeat(251) + "b";
        assert_eq!(Regex::new(&pattern).unwrap().find(&text).map(|it| it.range()), Some(1..1));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}
