//! Reading, writing and comparing in one call.

use kleene_formats::{Alphabet, Error, Format, Limits, Loaded, Nfa, Reader, Text, Writer};
use quickcheck::Gen;

pub(crate) fn text(contents: &str) -> Text {
    Text::decode("m", contents).unwrap()
}

#[track_caller]
pub(crate) fn read(contents: &str) -> Loaded {
    Reader::new(&text(contents)).read(&Limits::new()).unwrap()
}

#[track_caller]
pub(crate) fn refusal(contents: &str) -> Error {
    Reader::new(&text(contents)).read(&Limits::new()).unwrap_err()
}

pub(crate) fn nfa(pattern: &str) -> Nfa {
    kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap()).unwrap()
}

#[track_caller]
pub(crate) fn rewritten(loaded: &Loaded, format: Format) -> String {
    Writer::nfa(&loaded.nfa, &loaded.alphabet).write(format, &Limits::new()).unwrap()
}

pub(crate) fn has_language(loaded: &Loaded, expected: &Nfa, alphabet: &Alphabet) -> bool {
    let limits = Limits::new();
    let found = alphabet.clone().join(&loaded.alphabet, &loaded.nfa, &limits).unwrap();
    kleene_dfa::equivalence(&found, expected, &limits).unwrap().holds()
}

/// Asserts the language, and returns the warnings as one text.
#[track_caller]
pub(crate) fn assert_means(loaded: &Loaded, pattern: &str) -> String {
    assert!(has_language(loaded, &nfa(pattern), &Alphabet::unicode()), "not {pattern}: {loaded:?}");
    loaded.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

pub(crate) const NOTHING: &str = r"[^\s\S]";

pub(crate) fn pick<T: Copy>(random: &mut Gen, choices: &[T]) -> T {
    *random.choose(choices).unwrap()
}

/// A pattern with at most `depth` levels of operators over `atoms`.
pub(crate) fn random_pattern(random: &mut Gen, atoms: &[&str], depth: usize) -> String {
    if depth == 0 {
        return pick(random, atoms).to_owned();
    }
    let [left, right] = [(); 2].map(|()| random_pattern(random, atoms, depth - 1));
    match pick(random, &["", "", "|", "*", "+", "?"]) {
        joint @ ("" | "|") => format!("(?:{left}{joint}{right})"),
        repeat => format!("(?:{left}){repeat}"),
    }
}

pub(crate) fn seeded(seed: u64) -> Gen {
    Gen::from_size_and_seed(8, seed)
}
