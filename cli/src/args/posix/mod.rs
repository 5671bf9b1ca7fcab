//! POSIX's basic syntax, for `grep -G`, and its globs, for `--include`.
//!
//! Each is rewritten, piece by piece, in our own syntax. Our parser then makes the [`Ast`], and so
//! brings its case folding, its byte mode and its limits.

mod basic;
mod bracket;
mod glob;
#[cfg(test)]
mod tests;

use regex_syntax_mini::{Assertion, Ast, Parser};
use unicode_width::UnicodeWidthStr;

use crate::error::{Error, Result};

/// A longer pattern would wrap on a terminal, and the caret would point at nothing.
const WIDEST_EXCERPT: usize = 76;

/// What is wrong with a pattern, and at which byte.
#[derive(Debug, PartialEq, Eq)]
struct Fault {
    cause: &'static str,
    at: usize,
}

impl Fault {
    fn in_pattern(self, pattern: &str) -> Error {
        let (cause, before) = (self.cause, &pattern[..self.at]);
        if pattern.width() > WIDEST_EXCERPT || pattern.contains(char::is_control) {
            return Error::new(format_args!("{cause} (column {})", before.chars().count() + 1));
        }
        Error::new(format_args!("{cause}\n  {pattern}\n  {}^", " ".repeat(before.width())))
    }
}

/// Parses a pattern in basic syntax. Of `parser`, only case and byte mode should be set.
pub(crate) fn parse_basic(pattern: &str, parser: &Parser) -> Result<Ast> {
    let rewritten = basic::rewrite(pattern, parser.is_bytes());
    let (ours, _) = rewritten.map_err(|fault| fault.in_pattern(pattern))?;
    // The place of such a fault is in the rewritten pattern, which the user has not seen.
    parser.parse(&ours).map_err(|error| Error::new(error.kind()))
}

/// The first letter of a basic pattern that a backslash does nothing to, as in `\d`.
pub(crate) fn stray_escape(pattern: &str) -> Option<char> {
    basic::rewrite(pattern, false).ok()?.1
}

/// The pattern that matches the whole of just the names that `glob` does.
pub(crate) fn parse_glob(glob: &str) -> Result<Ast> {
    let ours = glob::rewrite(glob).map_err(|fault| fault.in_pattern(glob))?;
    let ast = Parser::new().parse(&ours).map_err(|error| Error::new(error.kind()))?;
    Ok(Ast::concat([Assertion::StartText.into(), ast, Assertion::EndText.into()]))
}

/// Writes `c` so that it stands for itself in our syntax, in brackets or out of them.
fn push_plain(ours: &mut String, c: char) {
    if c.is_ascii() && !c.is_ascii_alphanumeric() {
        ours.push_str(&format!(r"\x{:02X}", c as u8));
    } else {
        ours.push(c);
    }
}

/// For the fuzzer. Panics unless `text`, as a basic pattern and as a glob, is either refused or
/// rewritten to a well-formed pattern, and matches itself once its marks are escaped.
#[cfg(any(test, fuzzing))]
#[cfg_attr(not(fuzzing), expect(unreachable_pub))]
pub fn check(text: &str) {
    for rewritten in [basic::rewrite(text, false).map(|(ours, _)| ours), glob::rewrite(text)] {
        match rewritten.map(|ours| Parser::new().parse(&ours)) {
            Ok(Ok(_)) => {}
            Ok(Err(error)) => {
                use regex_syntax_mini::ErrorKind::{ClassesTooLarge, NestedTooDeep, TreeTooDeep};
                let is_limit =
                    matches!(error.kind(), NestedTooDeep | TreeTooDeep | ClassesTooLarge);
                assert!(is_limit, "{text:?}: {error}");
            }
            Err(fault) => _ = fault.in_pattern(text),
        }
    }
    let escaped = |marks: &str| -> String {
        let escape = |c| marks.contains(c).then_some('\\').into_iter().chain([c]);
        text.chars().flat_map(escape).collect()
    };
    assert!(parse_basic(&escaped(r"\.[*^$"), &Parser::new()).is_ok_and(|ast| ast.matches(text)));
    assert!(parse_glob(&escaped(r"\?[*")).is_ok_and(|ast| ast.matches(text)));
}
