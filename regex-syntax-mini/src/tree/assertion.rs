//! Assertions, and what each asks of the symbols on either side of it.

use crate::class::Class;

/// A condition on a position in the text. It matches the empty string where it holds.
///
/// Every assertion looks at one symbol on each side at most: see [`Assertion::cases`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Assertion {
    /// `\A`, or `^` outside multi-line mode.
    StartText,
    /// `\z`, or `$` outside multi-line mode.
    EndText,
    /// `(?m:^)`: at the start of the text or after `\n`.
    StartLine,
    /// `(?m:$)`: at the end of the text or before `\n`.
    EndLine,
    /// `(?mR:^)`: at the start of the text or after `\r` or `\n`, but not inside `\r\n`.
    StartLineCrlf,
    /// `(?mR:$)`: at the end of the text or before `\r` or `\n`, but not inside `\r\n`.
    EndLineCrlf,
    /// `\b`: a word character on exactly one side.
    WordBoundary(WordChars),
    /// `\B`: a word character on both sides or on neither.
    NotWordBoundary(WordChars),
    /// `\b{start}` or `\<`: a word character after, and none before.
    WordStart(WordChars),
    /// `\b{end}` or `\>`: a word character before, and none after.
    WordEnd(WordChars),
    /// `\b{start-half}`: no word character before.
    WordStartHalf(WordChars),
    /// `\b{end-half}`: no word character after.
    WordEndHalf(WordChars),
    /// `(?<=c)`: after a character of the class.
    LookBehind(Class),
    /// `(?<!c)`: not after a character of the class.
    NotLookBehind(Class),
    /// `(?=c)`: before a character of the class.
    LookAhead(Class),
    /// `(?!c)`: not before a character of the class.
    NotLookAhead(Class),
}

/// One of the four kinds of look-around.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum Look {
    Ahead,
    NotAhead,
    Behind,
    NotBehind,
}

impl Look {
    #[cfg(feature = "quickcheck")]
    pub(crate) const ALL: [Look; 4] = [Look::Ahead, Look::NotAhead, Look::Behind, Look::NotBehind];

    /// What follows `(?`.
    pub(crate) fn mark(self) -> &'static str {
        match self {
            Look::Ahead => "=",
            Look::NotAhead => "!",
            Look::Behind => "<=",
            Look::NotBehind => "<!",
        }
    }

    pub(crate) fn is_behind(self) -> bool {
        matches!(self, Look::Behind | Look::NotBehind)
    }
}

/// Which characters a word boundary takes to be part of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum WordChars {
    /// `[0-9A-Z_a-z]`.
    Ascii,
    /// `\w`.
    Unicode,
}

impl WordChars {
    /// The word characters.
    pub fn class(self) -> Class {
        match self {
            WordChars::Ascii => Class::from_static(crate::class::posix::WORD),
            WordChars::Unicode => Class::word(),
        }
    }
}

/// What may stand on one side of a position: some characters, and perhaps the edge of the text or
/// a byte that is not valid UTF-8.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Neighbour {
    class: Class,
    edge: bool,
    invalid: bool,
}

impl Neighbour {
    /// The characters that are allowed.
    pub fn class(&self) -> &Class {
        &self.class
    }

    /// Whether the text may start or end here.
    pub fn allows_edge(&self) -> bool {
        self.edge
    }

    /// Whether a byte that is not valid UTF-8 is allowed.
    pub fn allows_invalid(&self) -> bool {
        self.invalid
    }

    /// Whether everything is allowed, so that this side needs no test.
    pub fn is_any(&self) -> bool {
        self.edge && self.invalid && self.class == Class::any()
    }

    fn any() -> Neighbour {
        Neighbour { class: Class::any(), edge: true, invalid: true }
    }

    fn among(class: Class) -> Neighbour {
        Neighbour { class, edge: false, invalid: false }
    }

    fn edge_or(class: Class) -> Neighbour {
        Neighbour { class, edge: true, invalid: false }
    }

    fn outside(class: &Class) -> Neighbour {
        Neighbour { class: class.complement(), edge: true, invalid: true }
    }
}

impl Assertion {
    /// The assertion as pairs of what comes before and what comes after. It holds exactly where
    /// both sides of some pair do, and no two pairs hold at once.
    ///
    /// As in the `regex` crate, a byte that is not valid UTF-8 counts as a non-word character,
    /// except that the Unicode `\B` and half boundaries fail if they find one.
    ///
    /// ```
    /// use regex_syntax_mini::Assertion;
    ///
    /// let [(before, after)] = &Assertion::StartLine.cases()[..] else { unreachable!() };
    /// assert!(before.allows_edge() && before.class().contains('\n'));
    /// assert!(after.is_any());
    /// ```
    pub fn cases(&self) -> Vec<(Neighbour, Neighbour)> {
        self.cases_with(None)
    }

    /// The cases, with other word characters if they are given.
    pub(super) fn cases_with(&self, word: Option<&Class>) -> Vec<(Neighbour, Neighbour)> {
        let any = Neighbour::any;
        let class = |chars: &WordChars| word.cloned().unwrap_or_else(|| chars.class());
        let word = |chars: &WordChars| Neighbour::among(class(chars));
        let gap = |chars: &WordChars| Neighbour::outside(&class(chars));
        let valid_gap =
            |chars: &WordChars| Neighbour { invalid: *chars == WordChars::Ascii, ..gap(chars) };
        let (cr, lf) = (Class::from('\r'), Class::from('\n'));
        match self {
            Assertion::StartText => vec![(Neighbour::edge_or(Class::empty()), any())],
            Assertion::EndText => vec![(any(), Neighbour::edge_or(Class::empty()))],
            Assertion::StartLine => vec![(Neighbour::edge_or(lf), any())],
            Assertion::EndLine => vec![(any(), Neighbour::edge_or(lf))],
            Assertion::StartLineCrlf => vec![
                (Neighbour::edge_or(lf.clone()), any()),
                (Neighbour::among(cr), Neighbour::outside(&lf)),
            ],
            Assertion::EndLineCrlf => vec![
                (any(), Neighbour::edge_or(cr.clone())),
                (Neighbour::outside(&cr), Neighbour::among(lf)),
            ],
            Assertion::WordBoundary(chars) => {
                let gap = gap(chars);
                vec![(word(chars), gap.clone()), (gap, word(chars))]
            }
            Assertion::NotWordBoundary(chars) => {
                let gap = valid_gap(chars);
                vec![(word(chars), word(chars)), (gap.clone(), gap)]
            }
            Assertion::WordStart(chars) => vec![(gap(chars), word(chars))],
            Assertion::WordEnd(chars) => vec![(word(chars), gap(chars))],
            Assertion::WordStartHalf(chars) => vec![(valid_gap(chars), any())],
            Assertion::WordEndHalf(chars) => vec![(any(), valid_gap(chars))],
            Assertion::LookBehind(class) => vec![(Neighbour::among(class.clone()), any())],
            Assertion::NotLookBehind(class) => vec![(Neighbour::outside(class), any())],
            Assertion::LookAhead(class) => vec![(any(), Neighbour::among(class.clone()))],
            Assertion::NotLookAhead(class) => vec![(any(), Neighbour::outside(class))],
        }
    }

    /// Whether the assertion holds between two characters. `None` is the edge of the text.
    ///
    /// ```
    /// use regex_syntax_mini::{Assertion, WordChars};
    ///
    /// assert!(Assertion::WordBoundary(WordChars::Unicode).holds(None, Some('é')));
    /// assert!(!Assertion::WordBoundary(WordChars::Ascii).holds(None, Some('é')));
    /// ```
    pub fn holds(&self, before: Option<char>, after: Option<char>) -> bool {
        let is_in = |class: &Class, c: Option<char>| c.is_some_and(|c| class.contains(c));
        let word = |chars: &WordChars, c| is_in(&chars.class(), c);
        let inside_crlf = (before, after) == (Some('\r'), Some('\n'));
        match self {
            Assertion::StartText => before.is_none(),
            Assertion::EndText => after.is_none(),
            Assertion::StartLine => matches!(before, None | Some('\n')),
            Assertion::EndLine => matches!(after, None | Some('\n')),
            Assertion::StartLineCrlf => matches!(before, None | Some('\r' | '\n')) && !inside_crlf,
            Assertion::EndLineCrlf => matches!(after, None | Some('\r' | '\n')) && !inside_crlf,
            Assertion::WordBoundary(chars) => word(chars, before) != word(chars, after),
            Assertion::NotWordBoundary(chars) => word(chars, before) == word(chars, after),
            Assertion::WordStart(chars) => !word(chars, before) && word(chars, after),
            Assertion::WordEnd(chars) => word(chars, before) && !word(chars, after),
            Assertion::WordStartHalf(chars) => !word(chars, before),
            Assertion::WordEndHalf(chars) => !word(chars, after),
            Assertion::LookBehind(class) => is_in(class, before),
            Assertion::NotLookBehind(class) => !is_in(class, before),
            Assertion::LookAhead(class) => is_in(class, after),
            Assertion::NotLookAhead(class) => !is_in(class, after),
        }
    }
}
