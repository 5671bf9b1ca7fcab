//! The way in: [`parse`], and [`Parser`] for the options.

use super::budget::Budget;
use super::definitions::{Definitions, Scope};
use super::options::Options;
use super::piece::Piece;
use super::reader::Reader;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::tree::Ast;

/// Parses a pattern with the default options.
///
/// ```
/// let ast = regex_syntax_mini::parse(r"\d+(\.\d+)?")?;
/// assert!(!ast.is_nullable());
/// # Ok::<(), regex_syntax_mini::Error>(())
/// ```
///
/// # Errors
///
/// The first fault in the pattern, or the limit that it passes.
pub fn parse(pattern: &str) -> Result<Ast, Error> {
    Parser::new().parse(pattern)
}

/// A pattern that matches just `text`: each character that is special somewhere gets a backslash.
/// White space does not, so the pattern is not for the flag `x` or for textbook notation.
///
/// ```
/// assert_eq!(regex_syntax_mini::escape("1+1 (or 2)"), r"1\+1 \(or 2\)");
/// ```
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for c in text.chars() {
        if r"\.+*?()|[]{}^$#&-~".contains(c) {
            pattern.push('\\');
        }
        pattern.push(c);
    }
    pattern
}

/// The options for parsing. All but Unicode are off at first.
///
/// ```
/// use regex_syntax_mini::{Parser, parse};
///
/// let textbook = Parser::new().textbook(true);
/// assert_eq!(textbook.parse("ε | a b*")?, parse("|ab*")?);
/// # Ok::<(), regex_syntax_mini::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Parser {
    pub(crate) options: Options,
    pub(super) definitions: Option<Definitions>,
}

impl Parser {
    /// A parser for the syntax of the `regex` crate, with Unicode on.
    pub fn new() -> Parser {
        Parser::default()
    }

    /// Reads patterns as another engine does: its escapes, classes, anchors, flags and groups.
    /// The tree is of the same kind in every dialect. What is not regular is refused by name.
    ///
    /// ```
    /// use regex_syntax_mini::{Dialect, Parser};
    ///
    /// let digits = |dialect| Parser::new().dialect(dialect).parse(r"\d+");
    /// assert!(digits(Dialect::Python)?.matches("٤٢"));
    /// assert!(!digits(Dialect::JavaScript)?.matches("٤٢"));
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    ///
    /// Three constructs of PCRE show in the tree's groups. `\K` is an empty group with the number
    /// 0, the branches of `(?|…)` share their numbers, and under `(?J)` groups may share a name.
    pub fn dialect(mut self, dialect: Dialect) -> Parser {
        self.options = self.options.in_dialect(dialect);
        self
    }

    /// Letters match in either case, as with `(?i)`.
    pub fn case_insensitive(mut self, yes: bool) -> Parser {
        self.options.flags.case_insensitive = yes;
        self
    }

    /// `^` and `$` match at the start and end of each line, as with `(?m)`.
    pub fn multi_line(mut self, yes: bool) -> Parser {
        self.options.flags.multi_line = yes;
        self
    }

    /// `.` matches the end of a line too, as with `(?s)`.
    pub fn dot_matches_new_line(mut self, yes: bool) -> Parser {
        self.options.flags.dot_matches_new_line = yes;
        self
    }

    /// `\r\n` and `\r` end a line as well as `\n`, as with `(?R)`.
    pub fn crlf(mut self, yes: bool) -> Parser {
        self.options.flags.crlf = yes;
        self
    }

    /// White space is ignored and `#` starts a comment, as with `(?x)`.
    pub fn ignore_whitespace(mut self, yes: bool) -> Parser {
        self.options.flags.ignore_whitespace = yes;
        self
    }

    /// Greedy and lazy repeats change places, as with `(?U)`.
    pub fn swap_greed(mut self, yes: bool) -> Parser {
        self.options.flags.swap_greed = yes;
        self
    }

    /// Classes, `\b` and case follow Unicode, as with `(?u)`. Unless this is called, they do so
    /// outside [byte mode](Parser::bytes). For PCRE, on is `(*UCP)`; for Python, off is `(?a)`.
    pub fn unicode(mut self, yes: bool) -> Parser {
        self.options.unicode = Some(yes);
        self.options.flags.choose_unicode(Some(yes));
        self
    }

    /// `byte` ends a line in place of `\n`, for `.` and for `^` and `$` in multi-line mode. `(?R)`
    /// overrides it. Past ASCII, those are errors except in byte mode with Unicode off.
    ///
    /// ```
    /// let field = regex_syntax_mini::Parser::new().line_terminator(0).parse(".+")?;
    /// assert!(field.matches("a\nb") && !field.matches("a\0b"));
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    pub fn line_terminator(mut self, byte: u8) -> Parser {
        self.options.flags.line_terminator = byte.into();
        self
    }

    /// A backslash and up to three octal digits are the character with that code. Otherwise they
    /// are refused as a back-reference.
    pub fn octal(mut self, yes: bool) -> Parser {
        self.options.octal = yes;
        self
    }

    /// Lowers the depth to which groups, and apart from them classes, may nest. It is at most 250.
    /// [`Dialect::Regex`] counts as that crate does, where every operator is a level.
    pub fn nest_limit(mut self, limit: u32) -> Parser {
        self.options.nest_limit = Some(limit);
        self
    }

    /// No character is special: the pattern matches its own text.
    pub fn literal(mut self, yes: bool) -> Parser {
        self.options.literal = yes;
        self
    }

    /// The symbols are bytes, and in the tree the character U+00NN stands for the byte NN.
    ///
    /// Unicode is off until `(?u)`, so classes are ASCII and `\xFF` is a byte. A character outside
    /// ASCII stands for its UTF-8 encoding.
    pub fn bytes(mut self, yes: bool) -> Parser {
        self.options.flags.bytes = yes;
        self.options.flags.choose_unicode(self.options.unicode);
        self
    }

    /// Outside brackets, `ε` is the empty string, `∅` is the empty language, white space is
    /// ignored, and a word that is the name of a definition refers to it.
    pub fn textbook(mut self, yes: bool) -> Parser {
        self.options.textbook = yes;
        self
    }

    /// `x&y` matches the strings of both, and `~x` all other strings. `&` binds between `|` and
    /// concatenation, and `~` to the atom after it, so `~a*` is `(?:~a)*`.
    ///
    /// ```
    /// let name = regex_syntax_mini::Parser::new().boolean(true).parse("[a-z]+&~(if|else)")?;
    /// assert!(name.matches("iffy") && !name.matches("if"));
    /// # Ok::<(), regex_syntax_mini::Error>(())
    /// ```
    pub fn boolean(mut self, yes: bool) -> Parser {
        self.options.boolean = yes;
        self
    }

    /// A look-around of one character that holds a capture group, such as `(?=(a))`, is an
    /// [`Ast::LookAround`]. Otherwise it is an [`Ast::Assertion`], and the group leaves no trace.
    pub fn keep_groups(mut self, yes: bool) -> Parser {
        self.options.keep_groups = yes;
        self
    }

    /// Lets patterns use these definitions, as `{name}`.
    pub fn definitions(mut self, definitions: Definitions) -> Parser {
        self.definitions = Some(definitions);
        self
    }

    /// The [dialect](Parser::dialect) that this parser reads.
    #[doc(hidden)]
    pub fn chosen_dialect(&self) -> Dialect {
        self.options.flags.dialect
    }

    /// Whether this parser is in [byte mode](Parser::bytes).
    pub fn is_bytes(&self) -> bool {
        self.options.flags.bytes
    }

    /// Whether this parser reads [textbook notation](Parser::textbook).
    pub fn is_textbook(&self) -> bool {
        self.options.textbook
    }

    /// Whether this parser reads [`&` and `~`](Parser::boolean) as operators.
    pub fn is_boolean(&self) -> bool {
        self.options.boolean
    }

    /// Parses a pattern. The tree is no deeper than [`Ast::MAX_DEPTH`].
    ///
    /// # Errors
    ///
    /// The first fault in the pattern, or the limit that it passes.
    pub fn parse(&self, pattern: &str) -> Result<Ast, Error> {
        self.read(pattern, None)
    }

    /// Parses a pattern, and lists its pieces if asked to.
    pub(crate) fn read<'a>(
        &'a self,
        pattern: &'a str,
        pieces: Option<&mut Vec<Piece<'a>>>,
    ) -> Result<Ast, Error> {
        let scope = self.definitions.as_ref().map(Definitions::scope);
        let mut reader = Reader::new(self.options, pattern, scope, Budget::default());
        reader.pieces = pieces.is_some().then(Vec::new);
        let ast = reader.read_pattern().map_err(|error| {
            let dialects = dialects_that_accept(&error, self.options, scope);
            error.with_dialects(dialects)
        })?;
        if let Some(pieces) = pieces {
            *pieces = reader.pieces.unwrap_or_default();
        }
        Ok(ast)
    }
}

/// The dialects that accept a pattern, if it was our own syntax that gave this error for it.
#[cold]
pub(super) fn dialects_that_accept(
    error: &Error,
    options: Options,
    scope: Option<Scope<'_>>,
) -> Vec<Dialect> {
    use ErrorKind::*;
    // A limit is the same in all, and slow to reach. A name that is defined is no plain text.
    let is_hopeless = matches!(
        error.kind(),
        NestedTooDeep
            | PastNestLimit(_)
            | TreeTooDeep
            | ClassesTooLarge
            | ExpansionTooLarge
            | NameTooEarly(_)
    );
    if is_hopeless || options.flags.dialect != Dialect::Kleene {
        return Vec::new();
    }
    // JavaScript reads a bad escape as plain letters, which is seldom what was meant.
    let is_bad_escape = error.pattern()[error.span()].starts_with('\\')
        && !matches!(error.kind(), BadRangeEnd | OctalEscape(_) | AssertionInClass);
    let accepts = |&dialect: &Dialect| {
        let is_strict = is_bad_escape && dialect == Dialect::JavaScript;
        let options = Options { is_strict, ..options.in_dialect(dialect) };
        Reader::new(options, error.pattern(), scope, Budget::default()).read_pattern().is_ok()
    };
    Dialect::ALL[1..].iter().copied().filter(accepts).collect()
}
