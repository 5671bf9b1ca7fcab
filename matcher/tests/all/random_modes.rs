//! Random lexers with modes, and their tokens by the definition.

use std::ops::Range;

use kleene_matcher::Rule;
use quickcheck::Gen;
use regex::bytes::Regex;

/// None matches the empty string, and for each the first match is the longest, or it is lazy.
#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    "a", "b", "c", "ab", "a+", "[ab]+", "a+b", "(aa)+c", "[a-c]{3}", "abc?", " +", r"\s", r"\w+", "é", "[é☃]+",
    "(?s).", "(?s).", "[^a]", "[^c]+", r"\bb", r"a\b", "(?m)^a", "(?m)b$", "c[^c]*c", "c.*?0", " *b", "a[^0]*0",
];
const MODES: [&str; 3] = ["main", "One", "Two"];

/// The rule, or `None` for text that none matches.
pub(crate) type Item = (Option<usize>, Range<usize>);
/// Whether the token is an open push or else a stray pop, and its bytes.
pub(crate) type Fault = (bool, Range<usize>);

/// Each rule's kind is its position.
pub(crate) fn random_rules(random: &mut Gen) -> Vec<Rule<usize>> {
    let modes = &MODES[..*random.choose(&[1, 2, 3]).unwrap()];
    let count = modes.len() * random.choose(&[2, 4, 6]).unwrap();
    let rule = |index: usize| {
        let pattern = *random.choose(PATTERNS).unwrap();
        let is_skipped = *random.choose(&[true, false, false]).unwrap();
        let rule = if is_skipped { Rule::skip(pattern) } else { Rule::token(pattern, index) };
        let rule = rule.named(format!("R{index}")).in_mode(modes[index % modes.len()]);
        match random.choose(&[0, 1, 2, 2, 2, 2]).unwrap() {
            0 => rule.push(*random.choose(modes).unwrap()),
            1 => rule.pop(),
            _ => rule,
        }
    };
    (0..count).map(rule).collect()
}

/// At least `length` bytes, with long runs and a few that are not UTF-8.
pub(crate) fn random_bytes(random: &mut Gen, length: usize) -> Vec<u8> {
    let pieces = ["a", "a", "a", "b", "b", "c", " ", " ", "0", "\n", "é", "☃"].map(str::as_bytes);
    let (mut text, dice) = (Vec::new(), Vec::from_iter(0..400));
    while text.len() < length {
        let piece = *random.choose(&pieces).unwrap();
        match random.choose(&dice).unwrap() {
            0 => text.extend(piece.repeat(90)),
            1 => text.extend(b"0\xE2\x980"),
            _ => text.extend(piece),
        }
    }
    text
}

/// Tries every rule of the current mode at every point, with the `regex` crate.
pub(crate) fn by_definition(rules: &[Rule<usize>], text: &[u8]) -> (Vec<Item>, Vec<Fault>) {
    let regexes = Vec::from_iter(rules.iter().map(|rule| Regex::new(rule.pattern()).unwrap()));
    // Each rule's next match, which saves searching the same text again.
    let mut found = vec![Some(0..0); rules.len()];
    let (mut items, mut stack, mut stray) = (Vec::<Item>::new(), Vec::<(&str, _)>::new(), None);
    let mut at = 0;
    while at < text.len() {
        let (mode, mut best) = (stack.last().map_or("main", |top| top.0), (None, at..at));
        for index in (0..rules.len()).filter(|&index| rules[index].mode() == mode) {
            if found[index].as_ref().is_some_and(|next| next.is_empty() || next.start < at) {
                found[index] = regexes[index].find_at(text, at).map(|next| next.range());
            }
            match found[index].clone() {
                Some(next) if next.start == at && next.end > best.1.end => {
                    best = (Some(index), next)
                }
                _ => {}
            }
        }
        let (Some(index), range) = best else {
            match items.last_mut() {
                Some((None, run)) if run.end == at => run.end += 1,
                _ => items.push((None, at..at + 1)),
            }
            at += 1;
            continue;
        };
        at = range.end;
        items.extend(rules[index].kind().map(|_| (Some(index), range.clone())));
        stack.extend(rules[index].pushes().map(|mode| (mode, range.clone())));
        if rules[index].pops() && stack.pop().is_none() {
            stray.get_or_insert((false, range));
        }
    }
    (items, stray.into_iter().chain(stack.pop().map(|top| (true, top.1))).collect())
}
