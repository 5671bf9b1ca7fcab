//! Random patterns, options, templates and haystacks give the answers of `regex`, call by call.

use fastrand::Rng;

use crate::compare::{Case, compare};

#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "b", "ab", "é", "☃", "K", " ", "", ".", r"\n", r"\141", "[a-c]", "[^a]", "[é-я]", r"\d", r"\s",
    r"[^\s\S]", "^", "$", r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}", "(?m:^)",
    r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\b{end-half})", r"(?-u:\w)", r"(?u:\b)", "(?u:[^b])",
];
const STRAY_BYTES: &[&str] = &[r"(?-u:\xFF)", r"(?-u:\xA9)", "(?-u:.)", r"(?-u:\W)", r"\xC3"];
const REPEATS: &[&str] = &["*", "+", "?", "*?", "+?", "??", "?+", "{0}", "{2}", "{0,2}", "{2,}"];
#[rustfmt::skip]
const TEXT: &[&str] = &["a", "a", "b", "ab", "é", "☃", "k", "1", " ", "\n", "\r\n", "\x01", "'", "😀"];
const FAULTS: &[&[u8]] = &[b"\xFF", b"\xC3", b"\xA9", b"\xE2\x98"];
const TEMPLATE: &[&str] = &["x", "é", "$", "$$", "$0", "$1", "${2}", "$n1", "${n2}", "${", "}"];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn pattern(rng: &mut Rng, depth: u32, names: &mut u32) -> String {
    let Some(depth) = depth.checked_sub(1) else {
        let atoms = if rng.u8(..20) == 0 { STRAY_BYTES } else { ATOMS };
        return pick(rng, atoms).to_owned();
    };
    let first = pattern(rng, depth, names);
    match rng.u8(..9) {
        0..=2 => first + &pattern(rng, depth, names),
        3 => format!("(?:{first}|{})", pattern(rng, depth, names)),
        4 | 5 => format!("(?:{first}){}", pick(rng, REPEATS)),
        6 => format!("({first})"),
        7 => {
            *names += 1;
            format!("(?<n{names}>{first})")
        }
        _ => first,
    }
}

fn haystack(rng: &mut Rng, has_faults: bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    for _ in 0..rng.u8(..8) {
        let is_fault = has_faults && rng.u8(..3) == 0;
        bytes.extend(if is_fault { pick(rng, FAULTS) } else { pick(rng, TEXT).as_bytes() });
    }
    bytes
}

#[test]
fn every_call_answers_as_in_regex() {
    let rounds = std::env::var("KLEENE_ROUNDS").map_or(400, |it| it.parse().unwrap());
    let mut accepted = [0; 2];
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let patterns = [rng.u32(1..5), 2, 1].map(|depth| pattern(rng, depth, &mut 0));
        let haystacks = [false, false, true, true].map(|has_faults| haystack(rng, has_faults));
        let template = [(); 3].map(|()| pick(rng, TEMPLATE)).concat();
        let were_accepted = compare(&Case {
            patterns: &patterns.each_ref().map(String::as_str)[..rng.usize(1..=3)],
            options: rng.u16(..) & rng.u16(..) & rng.u16(..),
            template: template.as_bytes(),
            haystacks: &haystacks.each_ref().map(Vec::as_slice),
        });
        accepted = [0, 1].map(|kind| accepted[kind] + u64::from(were_accepted[kind]));
    }
    assert!(accepted.iter().all(|&count| count > rounds / 2), "only {accepted:?} were compared");
}

#[test]
fn a_large_set_answers_as_in_regex_from_any_offset() {
    let patterns = Vec::from_iter((0..300).map(|n| format!(r"(?-u:\b)key{n}=[0-9]+|^x{n}y")));
    let mut patterns = Vec::from_iter(patterns.iter().map(String::as_str));
    patterns.extend(["z*", "[0-9]{3}$"]);
    let text = format!("key7=1 {} key250=123", "key12=x key13=4 ".repeat(4000));
    let ours = kleene_regex::RegexSet::new(&patterns).unwrap();
    let theirs = regex::RegexSet::new(&patterns).unwrap();
    // Enough is searched for the engine to split the list.
    for start in (0..40).chain(text.len() - 12..=text.len()) {
        let expected = match start {
            0 => vec![7, 13, 250, 300, 301],
            1..40 => vec![13, 250, 300, 301],
            _ => Vec::from_iter(theirs.matches_at(&text, start)),
        };
        assert_eq!(Vec::from_iter(ours.matches_at(&text, start)), expected, "from {start}");
    }
}

#[test]
fn a_letter_that_ends_lines_still_ends_a_word() {
    let mut builder = kleene_regex::bytes::RegexSetBuilder::new([r"x", r"(?-u:\b)"]);
    let set = builder.line_terminator(b'a').build().unwrap();
    assert!(set.is_match_at(b"'a", 2) && !set.is_match_at(b"a'", 2));
}
