//! What can be wrong with a pattern, and where.

mod caret;

use std::fmt;
use std::ops::Range;

use crate::dialect::Dialect;
use crate::limits::{MAX_CLASS_RANGES, MAX_DEPTH, MAX_EXPANSION, MAX_NESTING};
pub(crate) use caret::Excerpt;

/// The cause of an [`Error`] or of a [`DefinitionsError`](crate::DefinitionsError).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// `(a`.
    UnclosedGroup,
    /// `a)`.
    UnopenedGroup,
    /// `(?<1st>a)`, `(?<>a)`.
    BadGroupName,
    /// `(?<x>a)(?<x>b)`.
    RepeatedGroupName(String),
    /// `(?z)`.
    UnknownFlag(char),
    /// `(?ii)`, `(?-i-s)`.
    RepeatedFlag(char),
    /// `(?)`, `(?i-)`.
    MissingFlag,

    /// `*a`.
    NothingToRepeat,
    /// `a{2`, `a{,2}`.
    BadCount,
    /// A count that does not fit in 32 bits.
    CountTooLarge,
    /// `a{3,2}`.
    BackwardsRepeat,

    /// `[a`.
    UnclosedClass,
    /// `[z-a]`.
    BackwardsRange,
    /// `[\d-z]`.
    BadRangeEnd,
    /// `[\b]`.
    AssertionInClass,

    /// A pattern that ends inside an escape.
    UnfinishedEscape,
    /// `\q`.
    UnknownEscape(char),
    /// `\xZZ`.
    BadHexEscape,
    /// `\u{D800}`.
    NotACharacter,
    /// `\b{middle}`.
    UnknownWordBoundary,
    /// `\p{Klingon}`.
    UnknownProperty(String),

    /// `(?-u:\xFF)` or `(?-u:.)` outside byte mode.
    InvalidUtf8,
    /// `\p{L}` or `[é]` where Unicode is off.
    UnicodeNotAllowed,
    /// `(?u:\b)` in byte mode.
    UnicodeWordBoundary,
    /// A property or Unicode case folding, in a build without the feature `unicode`.
    UnicodeUnavailable,

    /// `\1`, `\k<name>`, `(?P=name)`.
    BackReference,
    /// Look-around of anything but one character. The parser takes it, and never reports this.
    LongLookAround,
    /// A possessive repeat. The parser takes it, and never reports this.
    PossessiveRepeat,
    /// An atomic group. The parser takes it, and never reports this.
    AtomicGroup,
    /// Another construct of backtracking engines, such as recursion or a conditional, by name.
    Unsupported(&'static str),

    /// Groups, classes or definitions nest more than 250 deep.
    NestedTooDeep,
    /// The tree would be deeper than [`Ast::MAX_DEPTH`](crate::Ast::MAX_DEPTH).
    TreeTooDeep,
    /// The classes have too many ranges between them.
    ClassesTooLarge,
    /// Expanding the definitions would take too much memory.
    ExpansionTooLarge,

    /// `{name}`, where nothing has that name.
    UnknownName(String),
    /// A name used before, or on, the line that defines it.
    NameTooEarly(String),
    /// A name that is defined twice.
    RepeatedName(String),
    /// A line of a rules file that does not start with a name.
    ExpectedName,
    /// A line of a rules file with no `=` after the name.
    ExpectedEquals,
    /// A line of a rules file with nothing after the `=`.
    ExpectedPattern,
    /// Groups or classes nest deeper than this [`Parser::nest_limit`](crate::Parser::nest_limit).
    PastNestLimit(u32),
    /// The [line terminator](crate::Parser::line_terminator) is a byte that is no character.
    BadLineTerminator,
    /// A `push` in a rules file with no mode after it.
    ExpectedMode,
    /// A `push` of a mode that has no rule.
    UnknownMode(String),
    /// `a&`, `a&&b` or `(~)`, with [`Parser::boolean`](crate::Parser::boolean).
    MissingOperand(char),
    /// [Rewriting](crate::Ast::without_atomic_groups) an atomic group would take too much work.
    AtomicGroupTooLarge,
    /// `(?>(?:|a)*)`: a loop in an atomic group prefers an empty round to one that reads. Engines
    /// differ on where such a group ends, and it cannot be
    /// [rewritten](crate::Ast::without_atomic_groups).
    EmptyRoundInAtomicGroup,
    /// `\033`, without [`Parser::octal`](crate::Parser::octal). It holds the character meant.
    OctalEscape(char),
    /// `(?x)[ ]` or `(?x)[#]`: a class that only the flag `x` keeps from being closed.
    UnclosedClassUnderX,
    /// A construct, by name, that the [dialect](crate::Parser::dialect) of the pattern lacks.
    NotInDialect(Dialect, &'static str),
    /// A construct, by name, that a [translation](crate::Parser::translate) needs and its target lacks.
    Untranslatable(Dialect, &'static str),
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ErrorKind::*;
        // A name is as long as its writer likes, and a message should not be.
        let short = |name: &str| name.escape_debug().take(60).collect::<String>();
        let message = match self {
            UnclosedGroup => r"unclosed group; add `)`, or write `\(` for the character",
            UnopenedGroup => r"`)` closes no group; write `\)` for the character",
            BadGroupName => {
                "a group's name is a letter or `_`, then letters, digits or `_.[]`, then `>`"
            }
            RepeatedGroupName(name) => &format!("two groups are named `{}`", short(name)),
            UnknownFlag(flag) => {
                &format!("unknown flag {flag:?}; the flags are i, m, s, x, u, U and R")
            }
            RepeatedFlag(flag) => &format!("`{flag}` is given twice in these flags"),
            MissingFlag => "expected a flag",
            NothingToRepeat => r"nothing to repeat; escape it with `\` to match the character",
            BadCount => {
                r"expected a count such as {2}, {2,} or {2,5}; write `\{` for the character"
            }
            CountTooLarge => &format!("the count is above the limit of {}", u32::MAX),
            BackwardsRepeat => "the repeat's minimum is greater than its maximum",
            UnclosedClass => r"unclosed class; add `]`, or write `\[` for the character",
            UnclosedClassUnderX => {
                "unclosed class: the flag `x` skips spaces and # comments in brackets too; \
                 write `\\x20` for a space, and `\\#` for #"
            }
            BackwardsRange => "the range runs backwards",
            BadRangeEnd => r"each end of a range must be one character; write `\-` for a hyphen",
            AssertionInClass => "an assertion cannot be used in a class",
            UnfinishedEscape => r"the pattern ends inside an escape; write `\\` for a backslash",
            UnknownEscape(c) => &format!("unknown escape `\\{}`", c.escape_debug()),
            BadHexEscape => r"expected hexadecimal digits, as in \x7F, \u00E9 or \x{1F600}",
            NotACharacter => "this number is a surrogate or above 10FFFF, so it is not a character",
            UnknownWordBoundary => r"expected \b{start}, \b{end}, \b{start-half} or \b{end-half}",
            UnknownProperty(name) => &format!("unknown Unicode property `{}`", short(name)),
            InvalidUtf8 => "this can match invalid UTF-8, which needs byte mode",
            UnicodeNotAllowed => "this needs Unicode, which is off here; turn it on with (?u:…)",
            UnicodeWordBoundary => "a Unicode word boundary is not supported in byte mode",
            UnicodeUnavailable => {
                "Unicode properties and case folding need the crate feature `unicode`"
            }
            BackReference => {
                r"back-references are not supported; for a character by number, write \x00"
            }
            OctalEscape(c) => &match u8::try_from(*c) {
                Ok(code) => format!(r"octal escapes are off; write `\x{code:02X}`"),
                Err(_) => format!(r"octal escapes are off; write `\x{{{:X}}}`", u32::from(*c)),
            },
            LongLookAround => r"look-around is supported for exactly one character, as in (?=\d)",
            PossessiveRepeat => {
                "possessive repeats are not supported; to repeat a repeat, write (?:a*)+"
            }
            AtomicGroup => "atomic groups are not supported",
            Unsupported(what) => &format!("{what} are not supported"),
            NotInDialect(dialect, what) => &format!("the {dialect} dialect has no {what}"),
            Untranslatable(dialect, what) => {
                &format!("this cannot be translated exactly, because {dialect} has no {what}")
            }
            NestedTooDeep => &format!("nesting is deeper than the limit of {MAX_NESTING}"),
            PastNestLimit(limit) => &format!("nesting is deeper than the limit of {limit}"),
            BadLineTerminator => "a non-ASCII line terminator needs byte mode, with Unicode off",
            TreeTooDeep => &format!("nesting of operators is deeper than the limit of {MAX_DEPTH}"),
            ClassesTooLarge => {
                &format!("the classes exceed the limit of {MAX_CLASS_RANGES} ranges in all")
            }
            ExpansionTooLarge => {
                &format!("the definitions expand past the limit of {} MiB", MAX_EXPANSION >> 20)
            }
            MissingOperand(operator) => {
                &format!(r"`{operator}` lacks an operand; write `\{operator}` for the character")
            }
            AtomicGroupTooLarge => {
                "an atomic group or possessive repeat exceeds the limit on its size or nesting"
            }
            EmptyRoundInAtomicGroup => {
                "a loop in an atomic group or possessive repeat prefers an empty iteration to a \
                 longer one; make its body non-empty, as in (?:a+|b)*+ for (?:a*|b)*+"
            }
            UnknownName(name) => {
                &format!(r"`{}` is not defined; write `\{{` for a brace", short(name))
            }
            NameTooEarly(name) => {
                &format!("`{}` is used before its definition is complete", short(name))
            }
            RepeatedName(name) => &format!("`{}` is already defined", short(name)),
            ExpectedName => "expected a name: ASCII letters, digits and `_`, with no digit first",
            ExpectedEquals => "expected `=` or `->` after the name",
            ExpectedMode => "expected the name of a mode after `push`",
            UnknownMode(name) => &format!("there is no rule under a line `mode {}`", short(name)),
            ExpectedPattern => "expected a pattern; write (?:) for the empty string",
        };
        f.write_str(message)
    }
}

/// A fault in a pattern.
///
/// It displays as the cause, then the pattern with a caret under the fault.
///
/// ```
/// use regex_syntax_mini::{ErrorKind, parse};
///
/// let error = parse("x[z-a]").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (&ErrorKind::BackwardsRange, 2..5));
/// assert_eq!(error.to_string(), "the range runs backwards\n  x[z-a]\n    ^^^");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    pattern: String,
    span: Range<usize>,
    dialects: Vec<Dialect>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, pattern: &str, span: Range<usize>) -> Error {
        Error(Box::new(Details { kind, pattern: pattern.to_owned(), span, dialects: Vec::new() }))
    }

    pub(crate) fn with_dialects(mut self, dialects: Vec<Dialect>) -> Error {
        self.0.dialects = dialects;
        self
    }

    pub(crate) fn without_pattern(kind: ErrorKind) -> Error {
        Error::new(kind, "", 0..0)
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The bytes of [`pattern`](Error::pattern) that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The pattern. It is empty if the error came from building a tree by hand.
    pub fn pattern(&self) -> &str {
        &self.0.pattern
    }

    /// The dialects that accept the pattern, if it was our own syntax that refused it.
    ///
    /// ```
    /// use regex_syntax_mini::{Dialect, parse};
    ///
    /// let error = parse("a(?#note)b").unwrap_err();
    /// assert_eq!(error.accepted_by(), [Dialect::Pcre, Dialect::Python]);
    /// ```
    pub fn accepted_by(&self) -> &[Dialect] {
        &self.0.dialects
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.kind())?;
        if self.pattern().is_empty() {
            return Ok(());
        }
        let excerpt = Excerpt::new(self.pattern(), self.span());
        if self.pattern().contains('\n') {
            write!(f, " (line {}, column {})", excerpt.line(), excerpt.column())?;
        } else if excerpt.is_cut() {
            write!(f, " (column {})", excerpt.column())?;
        }
        write!(f, "\n{excerpt}")
    }
}

impl std::error::Error for Error {}
