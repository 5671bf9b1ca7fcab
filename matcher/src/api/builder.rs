//! Options for compiling patterns.

use std::sync::Arc;

use kleene_nfa::Limits;
use regex_syntax_mini::{Ast, Parser};

use crate::lazy_dfa::Goal;
use crate::search::engine::{Engine, Options, Shortcuts};
use crate::text::Encoding;
use crate::{Error, PatternId, Regex, RegexSet};

/// Room for the states that a list of 40,000 words meets in English text.
const DEFAULT_CACHE_CAPACITY: usize = 32 << 20;

/// Which of the matches that begin leftmost a search reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatchKind {
    /// The one that the pattern prefers, as in Perl and the `regex` crate: earlier branches first,
    /// and as many or as few repeats as asked for.
    #[default]
    LeftmostFirst,
    /// The longest, as in POSIX. Between patterns, the earlier wins a tie.
    LeftmostLongest,
}

/// Compiles patterns with options. It comes from [`Regex::builder`], [`RegexSet::builder`] or
/// [`LineRegex::builder`](crate::LineRegex::builder).
///
/// ```
/// use kleene_matcher::{MatchKind, Parser, Regex};
///
/// let regex = Regex::builder()
///     .syntax(Parser::new().case_insensitive(true))
///     .match_kind(MatchKind::LeftmostLongest)
///     .build_many(["con", "concat"])?;
/// let found = regex.find("CONCATENATE").unwrap();
/// assert_eq!((found.range(), found.pattern().index()), (0..6, 1));
/// # Ok::<(), kleene_matcher::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder<T> {
    parser: Parser,
    pub(crate) options: Options,
    wrap: fn(Arc<Engine>) -> T,
}

impl<T> Builder<T> {
    pub(crate) fn new(goal: Goal, wrap: fn(Arc<Engine>) -> T) -> Self {
        let options = Options {
            goal,
            encoding: Encoding { bytes: false, lines: goal == Goal::Lines },
            limits: Limits::new(),
            is_anchored: false,
            cache_capacity: DEFAULT_CACHE_CAPACITY,
            shortcuts: Shortcuts::default(),
        };
        Self { parser: Parser::new(), options, wrap }
    }

    /// Sets how patterns are read. A parser in byte mode also makes each byte of a text a symbol;
    /// otherwise texts are UTF-8, and a byte that is not part of a character matches nothing.
    #[must_use]
    pub fn syntax(mut self, parser: Parser) -> Self {
        self.options.encoding.bytes = parser.is_bytes();
        Self { parser, ..self }
    }

    /// Sets the limits on the NFA. No full DFA is built, so its limit does not apply.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.options.limits = limits;
        self
    }

    /// Bounds each cache of DFA states to about `bytes`, and at most 64 MiB. The default is 32 MiB.
    ///
    /// A thread has one cache for reading forwards and up to two for reading backwards. Each grows
    /// only as states are met, and any size gives the same results.
    #[must_use]
    pub fn cache_capacity(mut self, bytes: usize) -> Self {
        self.options.cache_capacity = bytes;
        self
    }

    /// Compiles one pattern.
    pub fn build(&self, pattern: &str) -> Result<T, Error> {
        self.build_many([pattern])
    }

    /// Compiles several patterns, of which earlier ones are preferred. With none, nothing matches.
    pub fn build_many(&self, patterns: impl IntoIterator<Item: AsRef<str>>) -> Result<T, Error> {
        let mut asts = Vec::new();
        for pattern in patterns {
            let parsed = self.parser.parse(pattern.as_ref());
            asts.push(parsed.map_err(|error| Error::Syntax(PatternId::new(asts.len()), error))?);
        }
        self.build_from_asts(&asts)
    }

    /// Compiles patterns that are already syntax trees. Of the parser, only byte mode applies.
    pub fn build_from_asts<'a>(&self, asts: impl IntoIterator<Item = &'a Ast>) -> Result<T, Error> {
        let engine = Engine::new(&Vec::from_iter(asts), self.options.clone())?;
        Ok((self.wrap)(Arc::new(engine)))
    }
}

impl Builder<Regex> {
    /// Sets which match is reported. The default is [`MatchKind::LeftmostFirst`].
    #[must_use]
    pub fn match_kind(mut self, kind: MatchKind) -> Self {
        self.options.goal = match kind {
            MatchKind::LeftmostFirst => Goal::First,
            MatchKind::LeftmostLongest => Goal::Longest,
        };
        self
    }

    /// Requires a match to begin where its search does: at the start, and then where the last match
    /// ended. An empty match is therefore the last.
    #[must_use]
    pub fn anchored(mut self, yes: bool) -> Self {
        self.options.is_anchored = yes;
        self
    }
}

impl Builder<RegexSet> {
    /// Counts only the matches that begin at the start of the text.
    #[must_use]
    pub fn anchored(mut self, yes: bool) -> Self {
        self.options.is_anchored = yes;
        self
    }
}
