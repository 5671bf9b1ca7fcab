//! What a transition's label reads: to JFLAP, and to many of the people who write one.

use kleene_nfa::SymbolSet;

/// The letters that people type for the empty string.
pub(super) const EMPTY_STRING_SIGNS: [char; 4] = ['λ', 'Λ', 'ε', 'ϵ'];

/// How to read the labels of a JFLAP file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JflapLabels {
    /// As JFLAP does: `a,b` is three characters, and `λ` is a letter. This is the default.
    Strings,
    /// As authors often mean: `a,b` is a or b, `λ` is the empty string, and `[a-zA-Z]` is whole.
    Lists,
}

/// The sets that are read one after another.
pub(super) type Path = Vec<SymbolSet>;

impl JflapLabels {
    /// The choices that `label` offers, or `None` if it has a `[` and no range.
    pub(super) fn paths(self, label: &str) -> Option<Vec<Path>> {
        match self {
            Self::Strings => Some(vec![as_jflap_does(label)?]),
            Self::Lists => {
                let parts: Vec<&str> = label.split(',').map(str::trim).collect();
                // A comma with nothing on one side, or inside a range, is a symbol.
                let is_list = parts.len() > 1 && parts.iter().all(|part| !part.is_empty());
                match ranges(label) {
                    Some(set) => Some(vec![vec![set]]),
                    None if is_list => Some(parts.into_iter().map(as_meant).collect()),
                    None => Some(vec![as_meant(label)]),
                }
            }
        }
    }
}

/// A string; or with a `[` anywhere, the range from the first to the third character after it.
fn as_jflap_does(label: &str) -> Option<Path> {
    let Some((_, range)) = label.split_once('[') else {
        return Some(label.chars().map(SymbolSet::from).collect());
    };
    let mut chars = range.chars();
    Some(vec![(chars.next()?..=chars.nth(1)?).into()])
}

fn as_meant(part: &str) -> Path {
    if part.parse().is_ok_and(|c| EMPTY_STRING_SIGNS.contains(&c)) {
        return Path::new();
    }
    let string = || part.chars().map(SymbolSet::from).collect();
    ranges(part).map_or_else(string, |set| vec![set])
}

/// The set of a whole label such as `[a-zA-Z_]`.
fn ranges(label: &str) -> Option<SymbolSet> {
    let inside = label.strip_prefix('[')?.strip_suffix(']').filter(|inside| !inside.is_empty())?;
    let chars: Vec<char> = inside.chars().collect();
    let (mut rest, mut ranges) = (&chars[..], Vec::new());
    loop {
        let (range, after) = match rest {
            [first, '-', last, after @ ..] if first <= last => (*first..=*last, after),
            // As in `[a-z],[0-9]`, which is a list.
            [']', ..] => return None,
            [only, after @ ..] => (*only..=*only, after),
            [] => return Some(SymbolSet::from_char_ranges(ranges)),
        };
        ranges.push(range);
        rest = after;
    }
}
