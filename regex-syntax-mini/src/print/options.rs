//! What a printer is told.

/// The options for printing. `Display` prints a tree or a class with all of them off.
///
/// A pattern comes out on one line, with the fewest parentheses, and with names for the classes
/// that they shorten. A [`Parser`](crate::Parser) with the same options reads it back as the same
/// language with the same preferences, provided that it nests no more than 250 parentheses. So does
/// the `regex` crate, unless there is textbook notation or an operator that it lacks. A tree with
/// `&` or `~` needs [`Parser::boolean`](crate::Parser::boolean).
///
/// ```
/// use regex_syntax_mini::{Printer, parse};
///
/// let ast = parse(r"(?:(?:ab)|)[\w&&\D]{1,}")?;
/// assert_eq!(ast.to_string(), r"(?:ab|)[\w--\d]+");
/// assert_eq!(Printer::new().textbook(true).print(&ast), r"(ab|ε)[\w--\d]+");
/// # Ok::<(), regex_syntax_mini::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Printer {
    pub(super) bytes: bool,
    pub(super) textbook: bool,
    pub(super) plain_parentheses: bool,
    pub(super) boolean: bool,
}

impl Printer {
    /// A printer for the syntax of the `regex` crate, with Unicode on.
    pub fn new() -> Printer {
        Printer::default()
    }

    /// The tree is over bytes: U+00E9 is printed as `\xE9`, and `\w` is ASCII. A character above
    /// U+00FF is no byte, and matches nothing.
    pub fn bytes(mut self, yes: bool) -> Printer {
        self.bytes = yes;
        self
    }

    /// Prints `ε`, `∅` and plain parentheses, and escapes spaces.
    pub fn textbook(mut self, yes: bool) -> Printer {
        self.textbook = yes;
        self
    }

    /// Groups with `(…)` in place of `(?:…)`. It is shorter and matches the same, but reads back
    /// with more capture groups.
    pub fn plain_parentheses(mut self, yes: bool) -> Printer {
        self.plain_parentheses = yes;
        self
    }

    /// Escapes the characters `&` and `~`, for a parser that takes them as operators. In a tree
    /// that has those operators they are escaped in any case.
    pub fn boolean(mut self, yes: bool) -> Printer {
        self.boolean = yes;
        self
    }
}
