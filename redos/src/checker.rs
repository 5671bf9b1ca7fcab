//! The way in.

use kleene_nfa::Limits;
use regex_syntax_mini::{Ast, Dialect, Parser};

use crate::backtrack;
use crate::error::Error;
use crate::fix::fix;
use crate::report::{Fix, Report};
use crate::search::{EmptyRound, Search};
use crate::verdict::verdict;

/// Checks a pattern with the default options.
///
/// # Errors
///
/// As for [`Checker::check`].
pub fn check(pattern: &str) -> Result<Report, Error> {
    Checker::new().check(pattern)
}

/// The options for checking and mending patterns.
///
/// ```
/// use kleene_redos::{Checker, Growth};
///
/// assert_eq!(Checker::new().check(r"\s+$")?.growth(), Growth::Polynomial(2));
/// assert_eq!(Checker::new().anchored(true).check(r"\s+$")?.growth(), Growth::Linear);
/// # Ok::<(), kleene_redos::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Checker {
    parser: Parser,
    is_anchored: bool,
    limits: Limits,
}

impl Checker {
    /// A checker for the default syntax, and a search that tries every start.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how patterns are read. The parser's dialect also decides what a loop's empty round does.
    pub fn parser(self, parser: Parser) -> Self {
        Self { parser, ..self }
    }

    /// Only a match at the start of the text is tried, as by Python's `re.match`.
    pub fn anchored(self, yes: bool) -> Self {
        Self { is_anchored: yes, ..self }
    }

    /// Sets the limits on each analysis. Most patterns take one, and one with large counts several.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// How the steps of a backtracking search for `pattern` grow with the text.
    ///
    /// # Errors
    ///
    /// If the pattern does not parse, or there is no proof either way.
    pub fn check(&self, pattern: &str) -> Result<Report, Error> {
        verdict(self.search(&self.parser.parse(pattern)?), pattern.len(), &self.limits)
    }

    /// A linear pattern that finds a match in just the same texts, if one can be found. A pattern
    /// that is linear already is its own fix.
    ///
    /// ```
    /// let fix = kleene_redos::Checker::new().fix("^(?:[a-z]+ ?)*$")?.unwrap();
    /// assert_eq!(fix.pattern(), "^(?:[a-z] ?)*$");
    /// assert!(fix.keeps_matches());
    /// # Ok::<(), kleene_redos::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::check`].
    pub fn fix(&self, pattern: &str) -> Result<Option<Fix>, Error> {
        let parser = self.parser.clone().keep_groups(true);
        fix(pattern, self.search(&parser.parse(pattern)?), &parser, &self.limits)
    }

    /// The steps that the backtracker takes to search `text`, or `None` if they are more than `most`.
    /// A step is one node of the pattern, tried at one position.
    ///
    /// # Errors
    ///
    /// If the pattern does not parse, or has `&` or `~`.
    pub fn steps(&self, pattern: &str, text: &str, most: usize) -> Result<Option<usize>, Error> {
        let ast = self.parser.parse(pattern)?;
        if ast.nodes().any(|node| matches!(node, Ast::Intersection(_) | Ast::Complement(_))) {
            return Err(Error::BOOLEAN);
        }
        Ok(backtrack::run(self.search(&ast), text, most).ok().map(|(_, steps)| steps))
    }

    fn search<'a>(&self, ast: &'a Ast) -> Search<'a> {
        let empty_round = match self.parser.chosen_dialect() {
            Dialect::Pcre | Dialect::Python => EmptyRound::IsLast,
            _ => EmptyRound::Fails,
        };
        Search { ast, is_anchored: self.is_anchored, is_bytes: self.parser.is_bytes(), empty_round }
    }
}
