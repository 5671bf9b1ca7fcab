//! Rules, a line each, then `~` and a text: a list that is split finds what its rules do one by one,
//! also in a stream.

#![no_main]

use std::cmp::Reverse;

use kleene_matcher::{Builder, Limits, LineRegex, MatchKind, Parser, Regex, RegexSet};

/// It matches none of the texts, and has a counter long enough to get any list split.
const BALLAST: &str = r"\x01\x02\x03\x04[a-z]{600}";
/// A list is split only once it has been given more text than this.
static WARM_UP: [u8; 40_000] = [b'\x05'; _];

fn each<T>(builder: &Builder<T>, rules: &[&str]) -> Vec<T> {
    rules.iter().map(|rule| builder.build(rule).unwrap()).collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choices, input)) = input.split_first() else { return };
    let Some(cut) = input.iter().position(|&byte| byte == b'~') else { return };
    let (Ok(rules), text) = (str::from_utf8(&input[..cut]), &input[cut + 1..]) else { return };
    let rules = Vec::from_iter(rules.lines().take(6));
    let list = [&rules[..], &[BALLAST, "\x06\x06\x06\x06", "\x06\x06\x06\x07", "\x06\x06\x07\x07"]]
        .concat();
    let parser = Parser::new().bytes(choices & 1 != 0).case_insensitive(choices & 2 != 0);
    let is_longest = choices & 4 != 0;
    let (text, piece) = (&text.repeat(3), usize::from(choices >> 3) + 1);
    let small = Limits::new().max_nfa_states(300);
    if text.contains(&1) || text.contains(&6) {
        return;
    } else if RegexSet::builder().syntax(parser.clone()).limits(small).build_many(&rules).is_err() {
        return;
    }

    let builder = RegexSet::builder().syntax(parser.clone());
    let (set, mut expected) = (builder.build_many(&list).unwrap(), Vec::new());
    for (index, single) in each(&builder, &rules).iter().enumerate() {
        expected.extend(single.ends(text).map(|it| (it.end(), index)));
    }
    expected.sort();
    let (mut stream, mut streamed) = (set.stream(), Vec::new());
    text.chunks(piece).for_each(|piece| stream.feed(piece, |end| streamed.push(end)));
    stream.finish(|end| streamed.push(end));
    assert!(
        streamed.iter().map(|it| (it.end(), it.pattern().index())).eq(expected.iter().copied())
    );
    assert!(set.ends(text).eq(streamed));
    assert_eq!(set.first_matching(text).map(|it| it.index()), expected.iter().map(|it| it.1).min());

    let builder = LineRegex::builder().syntax(parser.clone());
    let (regex, singles) = (builder.build_many(&list).unwrap(), each(&builder, &rules));
    let mut lines = Vec::from_iter(singles.iter().flat_map(|it| it.matching_lines(text)));
    lines.sort_by_key(|line| line.start);
    lines.dedup();
    regex.matching_lines(&WARM_UP).next();
    assert_eq!(Vec::from_iter(regex.matching_lines(text)), lines);

    let kind = if is_longest { MatchKind::LeftmostLongest } else { MatchKind::LeftmostFirst };
    let builder = Regex::builder().syntax(parser).match_kind(kind);
    let (regex, singles) = (builder.build_many(&list).unwrap(), each(&builder, &rules));
    regex.is_match(&WARM_UP);
    let (mut matches, mut from) = (regex.find_iter(text), 0);
    loop {
        let offers =
            (0..).zip(&singles).filter_map(|(index, it)| Some((it.find_at(text, from)?, index)));
        let best =
            offers.min_by_key(|(it, _)| (it.start(), Reverse(it.len() * usize::from(is_longest))));
        // Which empty matches are passed over is the business of the target `search`.
        if best.is_some_and(|(it, _)| it.is_empty()) {
            break;
        }
        let found = matches.next().map(|it| (it.range(), it.pattern().index()));
        assert_eq!(found, best.map(|(it, index)| (it.range(), index)));
        let Some((range, _)) = found else { break };
        from = range.end;
    }
});
