//! What a transition's label reads: to JFLAP, and to many of the people who write one.

use kleene_nfa::SymbolSet;

/// The letters that people type for the empty string.
pub(super) const EMPTY_STRING_SIGNS: [char; 4] = ['λ', 'Λ', 'ε', 'ϵ'];
/// A label of these alone, such as `abb`, is surely a string.
const TEXTBOOK_LETTERS: [char; 3] = ['a', 'b', 'c'];

/// How to read the labels of a JFLAP file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JflapLabels {
    /// As JFLAP does: `a,b` is three characters, and `λ` is a letter. This is the default.
    Strings,
    /// As authors often mean: `a,b` is a or b, `λ` is the empty string, and `[a-zA-Z]` is whole.
    Lists,
    /// Like `Lists`, but a word such as `digit` is one symbol of that name, and `|` is "or" too.
    Names,
}

/// One symbol's worth of a label.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Step<'a> {
    Characters(SymbolSet),
    /// Longer than one character.
    Name(&'a str),
}

/// What is read one after another.
pub(super) type Path<'a> = Vec<Step<'a>>;

impl JflapLabels {
    /// The choices that `label` offers, or `None` if it has a `[` and no range. `symbols` are those
    /// that a file of version 8 declares, the longest first.
    pub(super) fn paths<'a>(
        self,
        label: &'a str,
        symbols: Option<&[&str]>,
    ) -> Option<Vec<Path<'a>>> {
        let separators: &[char] = match (self, symbols) {
            (Self::Strings, None) => return Some(vec![as_version_7_does(label)?]),
            (Self::Strings, Some(_)) => return Some(vec![string(label, symbols)]),
            (Self::Lists, _) => &[','],
            (Self::Names, _) => &[',', '|'],
        };
        let as_meant = |part: &'a str| match ranges(part) {
            Some(set) => vec![Step::Characters(set)],
            None if part.parse().is_ok_and(|c| EMPTY_STRING_SIGNS.contains(&c)) => Path::new(),
            None if self == Self::Names && !part.is_empty() => vec![symbol(part)],
            None => string(part, symbols),
        };
        let parts: Vec<&str> = label.split(separators).map(str::trim).collect();
        // A comma with nothing on one side, or inside a range, is a symbol.
        let is_list = parts.len() > 1 && !parts.contains(&"") && ranges(label).is_none();
        Some(if is_list {
            parts.into_iter().map(as_meant).collect()
        } else {
            vec![as_meant(label)]
        })
    }
}

/// Whether `label` looks like the name of a symbol, or a choice of such, and not a string of symbols.
/// `aaa` is a string; so is one of the textbooks' letters, or of those that are `read_alone`.
pub(super) fn is_word(label: &str, read_alone: &SymbolSet) -> bool {
    let is_known = |c: char| TEXTBOOK_LETTERS.contains(&c) || read_alone.contains(c);
    let is_name = |run: &str| {
        let first = run.chars().next();
        run.chars().any(|c| Some(c) != first) && !run.chars().all(is_known)
    };
    let is_choice = label.contains('|') && label.split('|').all(|part| !part.trim().is_empty());
    is_choice || label.split(|c: char| !c.is_alphabetic()).any(is_name)
}

fn symbol(name: &str) -> Step<'_> {
    name.parse::<char>().map_or(Step::Name(name), |c| Step::Characters(c.into()))
}

/// A string; or with a `[` anywhere, the range from the first to the third character after it.
fn as_version_7_does(label: &str) -> Option<Path<'_>> {
    let Some((_, range)) = label.split_once('[') else { return Some(string(label, None)) };
    let mut chars = range.chars();
    Some(vec![Step::Characters((chars.next()?..=chars.nth(1)?).into())])
}

/// The characters of `label`; or in version 8, a row of declared `symbols`, which spaces may part.
fn string<'a>(label: &'a str, symbols: Option<&[&str]>) -> Path<'a> {
    let characters = || label.chars().map(|c| Step::Characters(c.into())).collect();
    symbols.and_then(|symbols| declared_symbols(label, symbols)).unwrap_or_else(characters)
}

/// At each point, takes the first of `symbols` after which the rest can be taken too.
fn declared_symbols<'a>(label: &'a str, symbols: &[&str]) -> Option<Path<'a>> {
    // For each offset from which the end can be reached, where its first symbol ends.
    let mut ends = vec![None; label.len() + 1];
    ends[label.len()] = Some(label.len());
    for (at, _) in label.char_indices().rev() {
        let fitting =
            symbols.iter().chain(&[" "]).filter(|symbol| label[at..].starts_with(**symbol));
        ends[at] = fitting.map(|symbol| at + symbol.len()).find(|&end| ends[end].is_some());
    }
    let (mut path, mut at, is_space_declared) = (Path::new(), 0, symbols.contains(&" "));
    while at < label.len() {
        let name = &label[at..ends[at]?];
        path.extend((name != " " || is_space_declared).then(|| symbol(name)));
        at += name.len();
    }
    Some(path)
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
