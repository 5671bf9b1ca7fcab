//! Look-around and atomic groups against fancy-regex, which backtracks as Perl does. The fuzz target
//! uses this too.

use std::ops::Range;

use kleene_matcher::Regex;

type Groups = Vec<Option<Range<usize>>>;

/// A pattern in the syntax that both take, from a source of choices. No loop has a round that can be
/// empty, as engines differ on those, and a look-behind has a fixed length and no group.
pub(crate) fn pattern(choose: &mut impl FnMut(usize) -> usize, depth: usize) -> String {
    let symbol = |choose: &mut dyn FnMut(usize) -> usize| {
        ["a", "a", "b", "b", "c", "é", " ", "[ab]", "[^a]", ".", r"\w"][choose(11)]
    };
    if depth == 0 {
        return symbol(choose).into();
    }
    let [first, second] = [(); 2].map(|()| pattern(choose, depth - 1));
    let fixed = [symbol(choose), symbol(choose)].concat();
    match choose(14) {
        0 | 1 => first + &second,
        2 => format!("(?:{first}|{second})"),
        3 => format!("({first})"),
        4 | 5 => {
            let repeat = ["*", "+", "?", "*?", "+?", "{1,2}", "*+", "++", "?+"][choose(9)];
            format!("{first}(?:{second}){repeat}")
        }
        6 => format!("(?={first}){second}"),
        7 => format!("{first}(?={second})"),
        8 => format!("(?!{}){second}", first.replace("(", "(?:").replace("(?:?", "(?")),
        9 => format!("{first}(?!{fixed})"),
        10 => format!("(?<={fixed}){first}"),
        11 => format!("{first}(?<!{fixed})"),
        12 => format!("(?>{first}|{second})"),
        _ => format!(r"{first}\b"),
    }
}

/// Panics unless both find the same matches and groups in `text`. Returns how many matches.
pub(crate) fn compare(pattern: &str, text: &str) -> usize {
    let (ours, theirs) = (Regex::new(pattern).unwrap(), fancy_regex::Regex::new(pattern).unwrap());
    let of_theirs = |groups: fancy_regex::Captures<'_, str>| {
        groups.iter().map(|it| Some(it?.range())).collect()
    };
    // It gives up on a text that makes it backtrack too much.
    let expected = theirs.captures_iter(text).map(|groups| groups.map(of_theirs).ok());
    let Some(expected) = expected.collect::<Option<Vec<Groups>>>() else { return 0 };
    let found =
        ours.captures_iter(text).map(|groups| groups.iter().map(|it| Some(it?.range())).collect());
    assert_eq!(found.collect::<Vec<Groups>>(), expected, "{pattern} in {text:?}");
    expected.len()
}
