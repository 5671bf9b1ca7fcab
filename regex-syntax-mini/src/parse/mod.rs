//! From text to [`Ast`], in one pass.
//!
//! A [`Reader`] moves through the pattern. Each module here teaches it one part of the syntax, and
//! `tree` puts the parts together. Flags are applied as the text is read, so the tree has none.

mod bracket;
mod budget;
mod definitions;
mod escape;
mod flags;
mod group;
mod pending;
mod reader;
mod reference;
mod repeat;
mod rule_line;
mod sets;
mod tree;
mod utf8;

use crate::error::Error;
use crate::tree::Ast;
use budget::Budget;
use definitions::Scope;
pub use definitions::{Definition, Definitions, DefinitionsError};
pub(crate) use flags::Flags;
pub(crate) use group::is_group_name;
use reader::Reader;
use reference::Expansion;
pub use rule_line::DefinitionKind;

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
    pub(crate) flags: Flags,
    pub(crate) literal: bool,
    pub(crate) textbook: bool,
    pub(crate) definitions: Option<Definitions>,
    octal: bool,
    boolean: bool,
    keep_groups: bool,
    /// These are `None` until they are chosen.
    unicode: Option<bool>,
    nest_limit: Option<u32>,
}

impl Parser {
    /// A parser for the syntax of the `regex` crate, with Unicode on.
    pub fn new() -> Parser {
        Parser::default()
    }

    /// Letters match in either case, as with `(?i)`.
    pub fn case_insensitive(mut self, yes: bool) -> Parser {
        self.flags.case_insensitive = yes;
        self
    }

    /// `^` and `$` match at the start and end of each line, as with `(?m)`.
    pub fn multi_line(mut self, yes: bool) -> Parser {
        self.flags.multi_line = yes;
        self
    }

    /// `.` matches the end of a line too, as with `(?s)`.
    pub fn dot_matches_new_line(mut self, yes: bool) -> Parser {
        self.flags.dot_matches_new_line = yes;
        self
    }

    /// `\r\n` and `\r` end a line as well as `\n`, as with `(?R)`.
    pub fn crlf(mut self, yes: bool) -> Parser {
        self.flags.crlf = yes;
        self
    }

    /// White space is ignored and `#` starts a comment, as with `(?x)`.
    pub fn ignore_whitespace(mut self, yes: bool) -> Parser {
        self.flags.ignore_whitespace = yes;
        self
    }

    /// Greedy and lazy repeats change places, as with `(?U)`.
    pub fn swap_greed(mut self, yes: bool) -> Parser {
        self.flags.swap_greed = yes;
        self
    }

    /// Classes, `\b` and case follow Unicode, as with `(?u)`. Unless this is called, they do so
    /// outside [byte mode](Parser::bytes).
    pub fn unicode(mut self, yes: bool) -> Parser {
        (self.unicode, self.flags.unicode) = (Some(yes), yes);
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
        self.flags.line_terminator = byte.into();
        self
    }

    /// A backslash and up to three octal digits are the character with that code. Otherwise they
    /// are refused as a back-reference.
    pub fn octal(mut self, yes: bool) -> Parser {
        self.octal = yes;
        self
    }

    /// Lowers the depth to which groups, and apart from them classes, may nest. It is at most 250.
    pub fn nest_limit(mut self, limit: u32) -> Parser {
        self.nest_limit = Some(limit);
        self
    }

    /// No character is special: the pattern matches its own text.
    pub fn literal(mut self, yes: bool) -> Parser {
        self.literal = yes;
        self
    }

    /// The symbols are bytes, and in the tree the character U+00NN stands for the byte NN.
    ///
    /// Unicode is off until `(?u)`, so classes are ASCII and `\xFF` is a byte. A character outside
    /// ASCII stands for its UTF-8 encoding.
    pub fn bytes(mut self, yes: bool) -> Parser {
        self.flags.bytes = yes;
        self.flags.unicode = self.unicode.unwrap_or(!yes);
        self
    }

    /// Outside brackets, `ε` is the empty string, `∅` is the empty language, white space is
    /// ignored, and a word that is the name of a definition refers to it.
    pub fn textbook(mut self, yes: bool) -> Parser {
        self.textbook = yes;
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
        self.boolean = yes;
        self
    }

    /// A look-around of one character that holds a capture group, such as `(?=(a))`, is an
    /// [`Ast::LookAround`]. Otherwise it is an [`Ast::Assertion`], and the group leaves no trace.
    pub fn keep_groups(mut self, yes: bool) -> Parser {
        self.keep_groups = yes;
        self
    }

    /// Lets patterns use these definitions, as `{name}`.
    pub fn definitions(mut self, definitions: Definitions) -> Parser {
        self.definitions = Some(definitions);
        self
    }

    /// Whether this parser is in [byte mode](Parser::bytes).
    pub fn is_bytes(&self) -> bool {
        self.flags.bytes
    }

    /// Whether this parser reads [textbook notation](Parser::textbook).
    pub fn is_textbook(&self) -> bool {
        self.textbook
    }

    /// Whether this parser reads [`&` and `~`](Parser::boolean) as operators.
    pub fn is_boolean(&self) -> bool {
        self.boolean
    }

    /// Parses a pattern. The tree is no deeper than [`Ast::MAX_DEPTH`].
    ///
    /// # Errors
    ///
    /// The first fault in the pattern, or the limit that it passes.
    pub fn parse(&self, pattern: &str) -> Result<Ast, Error> {
        let scope = self.definitions.as_ref().map(Definitions::scope);
        Reader::new(self, pattern, scope, &mut Budget::default()).read_pattern()
    }

    /// Parses the pattern of a definition, in which groups do not capture: it may be copied, and
    /// two groups cannot have one number.
    pub(crate) fn parse_definition(
        &self,
        pattern: &str,
        scope: Scope<'_>,
        budget: &mut Budget,
    ) -> Result<Ast, Error> {
        let mut reader = Reader::new(self, pattern, Some(scope), budget);
        reader.captures = None;
        reader.read_pattern()
    }
}
