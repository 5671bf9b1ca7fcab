//! A compiled lexer.

use std::{fmt, io};

use kleene_nfa::Limits;

use super::{LexerBuilder, Locator, TokenReader, TokenStream, Tokens};
use crate::Error;
use crate::lexer::compile::check::{self, RuleReport};
use crate::lexer::compile::rules_nfa::RulesNfa;
use crate::lexer::emit;
use crate::lexer::rule::Rule;
use crate::lexer::runtime::scanner::Tables;

/// Cuts text into tokens whose kinds are `T`s, in time linear in the text.
///
/// At each point the longest match wins, and then the earlier rule. A rule with a lazy repeat ends
/// where its leftmost-first match would. A token is never empty, and assertions see the text
/// around it.
///
/// ```
/// let lexer = kleene_matcher::Lexer::new(r"
///     If       = if
///     Name     = [a-z]+
///     skip Gap = \s+
/// ")?;
/// let mut tokens = lexer.tokens("if iffy?");
/// assert_eq!(tokens.next().unwrap()?.kind(), "If");
/// assert_eq!(tokens.next().unwrap()?.range(), 3..7);
/// assert!(tokens.next().unwrap().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Lexer<T = String> {
    pub(super) rules: Vec<Rule<T>>,
    pub(in crate::lexer) tables: Tables,
    /// Kept for `check`, as the tables know only the winners.
    pub(super) nfa: RulesNfa,
    pub(super) limits: Limits,
}

impl Lexer {
    /// The lexer for the text of a rules file, which [`regex_syntax_mini::Definitions`] describes.
    /// A token's kind is the name of its rule. [`LexerBuilder`] has options.
    pub fn new(rules: &str) -> Result<Self, Error> {
        LexerBuilder::new().build(rules)
    }
}

impl<T> Lexer<T> {
    /// The lexer for [`Rule`]s, or for pairs of a pattern and a token type.
    ///
    /// ```
    /// #[derive(Debug, PartialEq)]
    /// enum Kind { Number, Plus }
    ///
    /// let lexer = kleene_matcher::Lexer::from_rules([("[0-9]+", Kind::Number), (r"\+", Kind::Plus)])?;
    /// assert_eq!(lexer.tokens("1+2").nth(1).unwrap()?.kind(), &Kind::Plus);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_rules(rules: impl IntoIterator<Item: Into<Rule<T>>>) -> Result<Self, Error> {
        LexerBuilder::new().build_from_rules(rules)
    }

    /// The rules in order, those that skip included. A `let` line is not a rule.
    pub fn rules(&self) -> &[Rule<T>] {
        &self.rules
    }

    /// The tokens of `text`. A run of text that no rule matches is an error, and lexing goes on.
    #[inline]
    pub fn tokens<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Tokens<'_, 't, T> {
        self.tokens_at(text, 0)
    }

    /// The tokens of `text` from the byte at `offset` on. Assertions see the text before it.
    ///
    /// ```
    /// let lexer = kleene_matcher::Lexer::new("Tail = \\B[a-z]+")?;
    /// assert_eq!(lexer.tokens_at("word", 1).next().unwrap()?.range(), 1..4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn tokens_at<'t>(
        &self,
        text: &'t (impl AsRef<[u8]> + ?Sized),
        offset: usize,
    ) -> Tokens<'_, 't, T> {
        Tokens::new(self, text.as_ref(), offset)
    }

    /// Finds lines and columns in `text`.
    ///
    /// ```
    /// let (lexer, text) = (kleene_matcher::Lexer::new("Word = \\w+\nskip Gap = \\s")?, "a\né b");
    /// let last = lexer.tokens(text).last().unwrap()?;
    /// assert_eq!(lexer.locator(text).locate(last.start()).to_string(), "2:3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn locator<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Locator<'t> {
        Locator::new(text.as_ref(), self.tables.machine.is_bytes)
    }

    /// Lexes a text that will be fed in pieces.
    pub fn stream(&self) -> TokenStream<'_, T> {
        TokenStream::new(self)
    }

    /// The tokens of what `reader` gives. It needs no buffer of its own.
    ///
    /// ```
    /// let lexer = kleene_matcher::Lexer::new("Word = \\w+\nskip Gap = \\s")?;
    /// let mut tokens = lexer.read_tokens("one two".as_bytes());
    /// assert_eq!(tokens.nth(1).unwrap()??.kind(), "Word");
    /// assert_eq!(tokens.text(), b"two");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read_tokens<R: io::Read>(&self, reader: R) -> TokenReader<'_, R, T> {
        TokenReader::new(self, reader)
    }

    /// Finds the rules that never win, that overlap, and that match the empty string. It fails only
    /// if the report is past the lexer's limit on memory.
    ///
    /// ```
    /// let report = kleene_matcher::Lexer::new("Name = [a-z]+\nIf = if")?.check()?;
    /// assert_eq!(report.unreachable()[0].index(), 1);
    /// assert_eq!(report.overlaps()[0].witness(), "if");
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn check(&self) -> Result<RuleReport, Error> {
        check::check(&self.nfa, self.rules.len(), &self.limits)
    }

    /// This lexer as one file of safe Rust that needs at most `core` and `alloc`, for a `build.rs` to write.
    ///
    /// The file has an enum `Kind`, with a variant for each rule's name, and an iterator `Tokens`.
    /// It can be a module, or be taken in by `include!`.
    ///
    /// ```
    /// let source = kleene_matcher::Lexer::new("Number = [0-9]+")?.to_rust();
    /// assert!(source.contains("pub enum Kind"));
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn to_rust(&self) -> String {
        emit::Source { rules: &self.rules, tables: &self.tables }.to_string()
    }

    /// The part of that file that `kleene-macros` builds on. Unless the symbols are bytes, it takes
    /// its text to be valid UTF-8.
    #[doc(hidden)]
    pub fn to_rust_for_derive(&self) -> String {
        emit::DerivedSource(&self.tables).to_string()
    }
}

impl<T: fmt::Debug> fmt::Debug for Lexer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("rules", &self.rules).finish_non_exhaustive()
    }
}
