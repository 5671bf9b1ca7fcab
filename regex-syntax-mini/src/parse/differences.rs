//! How the dialects differ, side by side. The rest of the parser looks things up here.
//!
//! Each row has a column for our syntax, the `regex` crate, PCRE2, Python and JavaScript. They
//! follow `regex-syntax` 0.8, pcre2pattern(3) of version 10.42, Python 3.11's `re`, and ECMA-262
//! with its Annex B.

use crate::class::Pair;
use crate::dialect::Dialect;
use crate::tree::Look;

/// A value for each dialect, in the order of [`Dialect::ALL`].
#[derive(Clone, Copy)]
pub(crate) struct Row<T>([T; 5]);

impl<T: Copy> Row<T> {
    #[inline]
    pub(crate) fn of(&self, dialect: Dialect) -> T {
        self.0[dialect as usize]
    }
}

/// Whether a dialect has a construct.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Support {
    Yes,
    No,
    /// We read it, but the engine does not, or not in every version and mode. A translation
    /// never uses it.
    Extra,
}

#[rustfmt::skip]
pub(crate) mod has {
    use super::Support::{Extra, No, Yes};
    use super::{Row, Support};

    type Has = Row<Support>;

    //                                                    ours   regex  pcre   python javascript
    /// `a*+` is possessive.
    pub(crate) const POSSESSIVE_REPEATS: Has       = Row([Yes,   No,    Yes,   Yes,   No   ]);
    /// `a**` repeats `a*`.
    pub(crate) const REPEATED_REPEATS: Has         = Row([Yes,   Yes,   No,    No,    No   ]);
    /// `^*`, `\b?`.
    pub(crate) const REPEATED_ANCHORS: Has         = Row([Yes,   Yes,   No,    No,    No   ]);
    /// `(?=a)?`.
    pub(crate) const REPEATED_LOOK_AHEAD: Has      = Row([Yes,   Yes,   Yes,   Yes,   Extra]);
    /// `(?<=a)?`.
    pub(crate) const REPEATED_LOOK_BEHIND: Has     = Row([Yes,   Yes,   Yes,   Yes,   No   ]);
    /// `a{,2}` is `a{0,2}`.
    pub(crate) const COUNTS_WITHOUT_MINIMUM: Has   = Row([No,    No,    No,    Yes,   No   ]);
    /// A `{` that starts no count stands for itself.
    pub(crate) const PLAIN_OPENING_BRACES: Has     = Row([No,    No,    Yes,   Yes,   Extra]);
    /// `}` and `]` stand for themselves.
    pub(crate) const PLAIN_CLOSING_BRACKETS: Has   = Row([Yes,   Yes,   Yes,   Yes,   Extra]);

    pub(crate) const LOOK_AROUND: Has              = Row([Yes,   Extra, Yes,   Yes,   Yes  ]);
    pub(crate) const ATOMIC_GROUPS: Has            = Row([Yes,   Extra, Yes,   Yes,   No   ]);
    /// `(?<=a|bc)`.
    pub(crate) const UNEVEN_LOOK_BEHIND: Has       = Row([Yes,   Extra, Yes,   Extra, Yes  ]);
    /// `(?<=a+)`.
    pub(crate) const VARIABLE_LOOK_BEHIND: Has     = Row([Yes,   Extra, Extra, Extra, Yes  ]);
    /// `(?#…)`.
    pub(crate) const COMMENT_GROUPS: Has           = Row([No,    No,    Yes,   Yes,   No   ]);
    /// `\Q…\E`.
    pub(crate) const QUOTING: Has                  = Row([No,    No,    Yes,   No,    No   ]);
    /// `(?<x>a)|(?<x>b)`, with no flag. ECMAScript 2025 added it.
    pub(crate) const NAMES_SHARED_BY_BRANCHES: Has = Row([No,    No,    No,    No,    Extra]);

    /// `(?i)a`.
    pub(crate) const LEADING_FLAGS: Has            = Row([Yes,   Yes,   Yes,   Yes,   Extra]);
    /// `a(?i)b`.
    pub(crate) const LATER_FLAGS: Has              = Row([Yes,   Yes,   Yes,   No,    No   ]);
    /// `(?i:a)`. ECMAScript 2025 added it.
    pub(crate) const SCOPED_FLAGS: Has             = Row([Yes,   Yes,   Yes,   Yes,   Extra]);

    /// `[[:alpha:]]`.
    pub(crate) const POSIX_CLASSES: Has            = Row([Yes,   Yes,   Yes,   No,    No   ]);
    /// `[]` and `[^]` are whole classes, so a `]` at the start does not stand for itself.
    pub(crate) const EMPTY_BRACKETS: Has           = Row([No,    No,    No,    No,    Yes  ]);
    /// The hyphen of `[\w-.]` stands for itself.
    pub(crate) const HYPHENS_BESIDE_CLASSES: Has   = Row([No,    No,    No,    No,    Extra]);
    /// `\1` with no such group, `\01`, `\q`, `\-` and so on, which only the flag `u` refuses.
    pub(crate) const LEGACY_ESCAPES: Has           = Row([No,    No,    No,    No,    Extra]);
    /// `\x9` and `\x`, with fewer than two digits. PCRE2 10.45 refuses the second.
    pub(crate) const SHORT_HEX: Has                = Row([No,    No,    Extra, No,    No   ]);
    /// `\uD800` is allowed, though no text holds it.
    pub(crate) const SURROGATES: Has               = Row([No,    No,    No,    Yes,   Yes  ]);
}

/// The letters of the flags.
pub(crate) const FLAG_LETTERS: Row<&str> = Row(["imsxuUR", "imsxuUR", "imsxnJU", "imsxauL", "ims"]);

/// The greatest count in a repeat.
pub(crate) const MAX_COUNT: Row<u32> = Row([u32::MAX, u32::MAX, 65_535, u32::MAX - 1, u32::MAX]);

/// What a group's name may hold besides letters, digits and `_`.
pub(crate) const NAME_PUNCTUATION: Row<&str> = Row([".[]", ".[]", "", "", "$"]);

/// What ends a line in JavaScript.
pub(crate) const JAVASCRIPT_LINE_ENDS: &[Pair] =
    &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')];

/// What a backslash and a letter or digit stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// An error, or in JavaScript the letter itself.
    Unknown,
    Char(char),
    /// This many hexadecimal digits, or any number in braces where the dialect has that.
    Hex(usize),
    /// `\o{101}`.
    BracedOctal,
    /// `\cA`.
    Control,
    /// An octal code or a back-reference.
    Number,
    /// `\d`, `\s`, `\w`, `\h`, `\v` and their complements.
    Shorthand,
    Property,
    /// `\N`, or `\N{U+41}`.
    NotNewline,
    /// `\R`.
    LineBreak,
    /// `\X`.
    Grapheme,
    /// `\C`.
    CodeUnit,
    Start,
    End,
    /// At the end, or before a newline that ends the text.
    LastLineEnd,
    /// `\b`, `\B`, `\<` and `\>`.
    Boundary,
    /// `\K`.
    Keep,
    BackReference,
    /// `\N{DIGIT ONE}`, which is refused.
    CharacterName,
    /// `\G`, which is refused.
    SearchStart,
}

/// The meaning of `\letter`. An escaped punctuation mark that has no row stands for itself.
#[rustfmt::skip]
#[inline]
pub(crate) fn escape(letter: char) -> Row<Meaning> {
    use Meaning::*;
    const BELL: Meaning = Char('\x07');
    const VTAB: Meaning = Char('\x0B');
    const ESC: Meaning = Char('\x1B');
    const BACK: Meaning = BackReference;
    Row(match letter {
        'f' => [Char('\x0C'); 5],
        'n' => [Char('\n'); 5],
        'r' => [Char('\r'); 5],
        't' => [Char('\t'); 5],
        'x' => [Hex(2); 5],
        '0'..='9' => [Number; 5],
        'b' | 'B' => [Boundary; 5],
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => [Shorthand; 5],
        //            ours      regex     pcre         python         javascript
        'a'       => [BELL,     BELL,     BELL,        BELL,          Unknown ],
        'e'       => [Unknown,  Unknown,  ESC,         Unknown,       Unknown ],
        'v'       => [VTAB,     VTAB,     Shorthand,   VTAB,          VTAB    ],
        'V'       => [Unknown,  Unknown,  Shorthand,   Unknown,       Unknown ],
        'h' | 'H' => [Unknown,  Unknown,  Shorthand,   Unknown,       Unknown ],
        'u'       => [Hex(4),   Hex(4),   Unknown,     Hex(4),        Hex(4)  ],
        'U'       => [Hex(8),   Hex(8),   Unknown,     Hex(8),        Unknown ],
        'o'       => [Unknown,  Unknown,  BracedOctal, Unknown,       Unknown ],
        'c'       => [Unknown,  Unknown,  Control,     Unknown,       Control ],
        'p' | 'P' => [Property, Property, Property,    Unknown,       Property],
        'N'       => [Unknown,  Unknown,  NotNewline,  CharacterName, Unknown ],
        'R'       => [Unknown,  Unknown,  LineBreak,   Unknown,       Unknown ],
        'X'       => [Unknown,  Unknown,  Grapheme,    Unknown,       Unknown ],
        'C'       => [Unknown,  Unknown,  CodeUnit,    Unknown,       Unknown ],
        'A'       => [Start,    Start,    Start,       Start,         Unknown ],
        'z'       => [End,      End,      End,         Unknown,       Unknown ],
        'Z'       => [Unknown,  Unknown,  LastLineEnd, End,           Unknown ],
        '<' | '>' => [Boundary, Boundary, Unknown,     Unknown,       Unknown ],
        'K'       => [Unknown,  Unknown,  Keep,        Unknown,       Unknown ],
        'G'       => [Unknown,  Unknown,  SearchStart, Unknown,       Unknown ],
        'k'       => [BACK,     BACK,     BACK,        Unknown,       BACK    ],
        'g'       => [BACK,     BACK,     BACK,        Unknown,       Unknown ],
        _ => [Unknown; 5],
    })
}

/// What a mark after an opening parenthesis starts.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    Plain,
    Around(Look),
    Atomic,
    /// A capture group with a name, which ends at this character.
    Named(char),
    BranchReset,
    /// What is not regular, or not read, by name.
    Refused(&'static str),
    BackReference,
    /// Another dialect's spelling, and what to write.
    Misspelt(&'static str),
}

pub(crate) const RECURSION: &str = "recursive patterns";

/// The marks, and the dialects that have each. The first that fits counts. After a `?` that starts
/// none of them come flags.
#[rustfmt::skip]
pub(crate) static MARKS: [(&str, Mark, Row<bool>); 32] = {
    use Look::*;
    use Mark::*;
    const ALL: Row<bool> = Row([true; 5]);
    const PCRE: Row<bool> = Row([false, false, true, false, false]);
    [
        //                           ours  regex pcre  python javascript
        ("?:",  Plain,             ALL),
        ("?=",  Around(Ahead),     ALL),
        ("?!",  Around(NotAhead),  ALL),
        ("?<=", Around(Behind),    ALL),
        ("?<!", Around(NotBehind), ALL),
        ("?<*", Refused("non-atomic assertions"), PCRE),
        ("?<",  Named('>'),   Row([true, true, true, false, true ])),
        ("?P<", Named('>'),   Row([true, true, true, true,  false])),
        ("?>",  Atomic,       ALL),
        ("?'",  Named('\''),  PCRE),
        ("?|",  BranchReset,  PCRE),
        ("*pla:", Around(Ahead),     PCRE),
        ("*nla:", Around(NotAhead),  PCRE),
        ("*plb:", Around(Behind),    PCRE),
        ("*nlb:", Around(NotBehind), PCRE),
        ("*positive_lookahead:",  Around(Ahead),     PCRE),
        ("*negative_lookahead:",  Around(NotAhead),  PCRE),
        ("*positive_lookbehind:", Around(Behind),    PCRE),
        ("*negative_lookbehind:", Around(NotBehind), PCRE),
        ("*atomic:", Atomic, PCRE),
        ("?P=", BackReference,                    ALL),
        ("?P>", Refused(RECURSION),               ALL),
        ("?&",  Refused(RECURSION),               ALL),
        ("?R)", Refused(RECURSION),               PCRE),
        ("?(",  Refused("conditionals"),          ALL),
        ("?|",  Refused("branch reset groups"),   ALL),
        ("?#",  Refused("comment groups"),        ALL),
        ("?*",  Refused("non-atomic assertions"), PCRE),
        ("?C",  Refused("callouts"),              PCRE),
        ("?<",  Misspelt("(?<name>…); write (?P<name>…)"), ALL),
        ("?P<", Misspelt("(?P<name>…); write (?<name>…)"), ALL),
        ("*",   Refused("verbs such as (*SKIP) and (*CRLF)"), PCRE),
    ]
};
