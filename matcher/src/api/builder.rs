//! Options for compiling patterns.

use std::sync::Arc;

use kleene_dfa::Dfa;
use kleene_nfa::{Limits, Nfa};
use regex_syntax_mini::{Ast, Parser};

use super::compiled::Compiled;
use crate::dfa::Goal;
use crate::plan::{Engine, Options};
use crate::text::Encoding;
use crate::tuning::table::DEFAULT_CAPACITY;
use crate::tuning::{Shortcut, Shortcuts, Use};
use crate::{Error, LineEnding, LineRegex, PatternId, Regex, RegexSet};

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
/// [`LineRegex::builder`].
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
    /// Whether the caller chose the kind of match. If not, automata get their own default.
    has_match_kind: bool,
    limits: Limits,
    wrap: fn(Arc<Compiled>) -> T,
}

impl<T> Builder<T> {
    pub(super) fn new(goal: Goal, wrap: fn(Arc<Compiled>) -> T) -> Self {
        let options = Options {
            goal,
            encoding: Encoding {
                bytes: false,
                lines: (goal == Goal::Lines).then(LineEnding::default),
            },
            is_anchored: false,
            cache_capacity: DEFAULT_CAPACITY,
            shortcuts: Shortcuts::default(),
        };
        Self {
            parser: Parser::new().keep_groups(goal.is_leftmost()),
            options,
            has_match_kind: false,
            limits: Limits::new(),
            wrap,
        }
    }

    /// Sets how patterns are read. A parser in byte mode also makes each byte of a text a symbol;
    /// otherwise texts are UTF-8, and a byte that is not part of a character matches nothing.
    #[must_use]
    pub fn syntax(mut self, parser: Parser) -> Self {
        self.options.encoding.bytes = parser.is_bytes();
        // A set keeps `(?=(a))` as an assertion, for which its stream waits only one symbol.
        let parser =
            if self.options.goal.is_leftmost() { parser.keep_groups(true) } else { parser };
        Self { parser, ..self }
    }

    /// Sets the limits on the NFA. No full DFA is built, so its limit does not apply.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Bounds each cache of DFA states to about `bytes`, and at most 64 MiB. The default is 32 MiB.
    ///
    /// A search has one cache for reading forwards, and may have others for reading backwards, for
    /// look-around, for groups and for the rules of a list. Each grows only as states are met, and past
    /// 2 MiB only while they are used again. Any size gives the same results.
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
        let (mut asts, mut text) = (Vec::new(), String::new());
        for pattern in patterns {
            text.extend([if asts.is_empty() { "" } else { "\n" }, pattern.as_ref()]);
            let parsed = self.parser.parse(pattern.as_ref());
            asts.push(parsed.map_err(|error| Error::Syntax(PatternId::new(asts.len()), error))?);
        }
        Ok(self.finish(Engine::of_trees(asts, |ast| ast, self.options, &self.limits)?, Some(text)))
    }

    /// Compiles patterns that are already syntax trees. Of the parser, only byte mode applies.
    pub fn build_from_asts<'a>(&self, asts: impl IntoIterator<Item = &'a Ast>) -> Result<T, Error> {
        let engine =
            Engine::of_trees(Vec::from_iter(asts), Ast::clone, self.options, &self.limits)?;
        Ok(self.finish(engine, None))
    }

    /// Like [`build_from_asts`](Self::build_from_asts), with no copy. It is for `kleene-regex`.
    #[doc(hidden)]
    pub fn build_from_owned_asts(&self, asts: Vec<Ast>) -> Result<T, Error> {
        Ok(self.finish(Engine::of_trees(asts, |ast| ast, self.options, &self.limits)?, None))
    }

    /// Compiles automata, each of which counts as one pattern. Their payloads are ignored, and their
    /// symbols are characters or, if the parser is in byte mode, bytes.
    ///
    /// A [`Regex`] made so reports the leftmost longest match, which depends only on the language.
    /// If [`MatchKind::LeftmostFirst`] is asked for, it follows the [order of edges](Nfa#preference).
    ///
    /// ```
    /// use kleene_matcher::{Limits, Regex};
    ///
    /// let nfa = |pattern| kleene_nfa::thompson(&regex_syntax_mini::parse(pattern).unwrap());
    /// let both = kleene_nfa::intersection(&nfa(r"\w{4,}")?, &nfa(r"\w*\d")?, &Limits::new())?;
    /// let regex = Regex::builder().build_from_nfas([&both])?;
    /// assert_eq!(regex.find("r2 user42x").unwrap().range(), 3..9);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    pub fn build_from_nfas<'a, P: 'a>(
        &self,
        nfas: impl IntoIterator<Item = &'a Nfa<P>>,
    ) -> Result<T, Error> {
        let mut options = self.options;
        if options.goal == Goal::First && !self.has_match_kind {
            options.goal = Goal::Longest;
        }
        Ok(self.finish(Engine::of_automata(&Vec::from_iter(nfas), options, &self.limits)?, None))
    }

    /// Like [`build_from_nfas`](Self::build_from_nfas), for deterministic automata.
    pub fn build_from_dfas<'a, P: Clone + 'a>(
        &self,
        dfas: impl IntoIterator<Item = &'a Dfa<P>>,
    ) -> Result<T, Error> {
        let nfas = dfas.into_iter().map(|dfa| dfa.to_nfa(&self.limits));
        self.build_from_nfas(&nfas.collect::<Result<Vec<_>, _>>()?)
    }

    /// Switches one way of going faster off, to measure what it gains. It is no API.
    #[doc(hidden)]
    #[must_use]
    pub fn without(mut self, shortcut: Shortcut) -> Self {
        self.options.shortcuts.set(shortcut, Use::Never);
        self
    }

    fn finish(&self, engine: Engine, source: Option<String>) -> T {
        (self.wrap)(Arc::new(Compiled::new(engine, source)))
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
        Self { has_match_kind: true, ..self }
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

impl Builder<LineRegex> {
    /// Sets what ends a line. The default is `\n` or `\r\n`.
    ///
    /// ```
    /// use kleene_matcher::{LineEnding, LineRegex};
    ///
    /// let regex = LineRegex::builder().line_ending(LineEnding::Lf).build(r"\r$")?;
    /// assert_eq!(Vec::from_iter(regex.matching_lines("unix\ndos\r\n")), [5..10]);
    /// # Ok::<(), kleene_matcher::Error>(())
    /// ```
    #[must_use]
    pub fn line_ending(mut self, ending: LineEnding) -> Self {
        self.options.encoding.lines = Some(ending);
        self
    }
}
