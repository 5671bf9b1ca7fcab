//! Compiled patterns, and the scratch space that each thread needs to search with them.

use std::fmt;
use std::ops::{Deref, DerefMut, Range};
use std::sync::OnceLock;

use kleene_nfa::{Limits, Nfa};
use regex_syntax_mini::{Assertion, Ast};

use super::automata;
use super::pool::{Loan, Pool};
use super::throttle::Rest;
use super::word_list::WordList;
use crate::lazy_dfa::Backward;
use crate::lazy_dfa::{Entry, Table};
use crate::lazy_dfa::{Goal, Program};
use crate::prefilter::Filter;
use crate::text::Encoding;
use crate::vector::Vector;
use crate::{Error, Match, PatternId};

/// All that a builder settles.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub(crate) goal: Goal,
    pub(crate) encoding: Encoding,
    pub(crate) limits: Limits,
    pub(crate) is_anchored: bool,
    pub(crate) cache_capacity: usize,
    pub(crate) shortcuts: Shortcuts,
}

/// When a shortcut is taken. Only tests set anything but `WhereItPays`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Never,
    WhereItPays,
    Always,
}

/// The ways of going faster. None changes a result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcuts {
    pub(crate) filter: Use,
    pub(crate) lanes: Use,
    /// The search that never rescans in vain; see [`crate::scan`].
    pub(crate) linear: Use,
    pub(crate) vector: Vector,
}

impl Default for Shortcuts {
    fn default() -> Self {
        let [filter, lanes, linear] = [Use::WhereItPays; 3];
        Self { filter, lanes, linear, vector: Vector::detect() }
    }
}

pub(crate) struct Engine {
    /// Empty if the patterns were given as automata.
    #[allow(dead_code)]
    pub(crate) patterns: Vec<Ast>,
    pub(crate) program: Program,
    pub(crate) filter: Option<Filter>,
    pub(crate) word_list: Option<WordList>,
    pub(crate) options: Options,
    pub(crate) pattern_count: usize,
    /// Whether every match ends at the end of the text.
    pub(crate) ends_with_text: bool,
    /// Made when a match's start is first in doubt, which for many patterns is never.
    backward: OnceLock<Backward>,
    caches: Pool<Cache>,
}

/// One search's scratch space, kept for the next.
#[derive(Clone, Debug)]
pub(crate) struct Cache {
    pub(crate) forward: Table,
    pub(crate) scratch: Scratch,
    pub(crate) trace: Vec<Entry>,
}

/// The part of a [`Cache`] that is not about walking forwards.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch {
    backward: Option<Table>,
    pub(crate) lead: Option<Table>,
    pub(crate) rest: Rest,
    /// What has been found and not yet handed out.
    pub(crate) found: Vec<Match>,
}

impl Engine {
    pub(crate) fn new(patterns: &[&Ast], options: Options) -> Result<Self, Error> {
        let numbered = patterns.iter().enumerate().map(|(id, &ast)| (ast, PatternId::new(id)));
        // This also bounds the depth of the trees, for all that recurses on them below.
        let nfa = kleene_nfa::thompson_with(numbered, &options.limits)?;
        let Options { goal, encoding, shortcuts, .. } = options;
        let all_have = |side, anchor| {
            encoding.lines.is_none() && patterns.iter().all(|ast| is_anchored(ast, side, anchor))
        };
        let mut program = Program::new(nfa, goal, encoding);
        program.is_anchored =
            options.is_anchored || all_have(<[Ast]>::first, &Assertion::StartText);
        program.reports_patterns = patterns.len() > 1 && goal != Goal::Lines;
        program.restarts = goal.is_leftmost()
            && !program.is_anchored
            && !patterns.iter().any(|ast| ast.is_nullable());
        let wants_filter = !program.is_anchored && shortcuts.filter != Use::Never;
        let filter = || Filter::new(patterns, &program, shortcuts.filter == Use::Always);
        Ok(Self {
            filter: wants_filter.then(filter).flatten(),
            word_list: wants_filter.then(|| WordList::new(patterns, &program)).flatten(),
            ends_with_text: wants_filter && all_have(<[Ast]>::last, &Assertion::EndText),
            pattern_count: patterns.len(),
            patterns: patterns.iter().copied().cloned().collect(),
            program,
            options,
            backward: OnceLock::new(),
            caches: Pool::default(),
        })
    }

    pub(crate) fn of_automata<P>(automata: &[&Nfa<P>], options: Options) -> Result<Self, Error> {
        let nfa = automata::join(automata.iter().copied(), &options.limits)?;
        let is_nullable = automata::may_accept_empty(&nfa);
        let mut program = Program::new(nfa, options.goal, options.encoding);
        program.is_anchored = options.is_anchored;
        program.reports_patterns = automata.len() > 1 && options.goal != Goal::Lines;
        program.restarts = options.goal.is_leftmost() && !options.is_anchored && !is_nullable;
        Ok(Self {
            patterns: Vec::new(),
            filter: None,
            word_list: None,
            ends_with_text: false,
            pattern_count: automata.len(),
            program,
            options,
            backward: OnceLock::new(),
            caches: Pool::default(),
        })
    }

    /// The last byte of a line ending.
    #[inline]
    pub(crate) fn terminator(&self) -> u8 {
        self.options.encoding.lines.unwrap_or_default().terminator()
    }

    /// The least position in `within` at which a match that ends at `within.end` begins.
    pub(crate) fn start_of(
        &self,
        scratch: &mut Scratch,
        text: &[u8],
        within: Range<usize>,
    ) -> Option<usize> {
        let Program { nfa, encoding, .. } = &self.program;
        let backward = self.backward.get_or_init(|| Backward::of_matches(nfa, *encoding));
        backward.leftmost(&mut scratch.backward, self.options.cache_capacity, text, within)
    }

    /// This thread's cache, or a new one if that is in use.
    #[inline]
    pub(crate) fn lease(&self) -> Lease<'_> {
        let mut cache = self.caches.borrow(|| self.new_cache());
        cache.scratch.found.clear();
        Lease { engine: self, cache }
    }

    #[cold]
    fn new_cache(&self) -> Cache {
        let forward = Table::new(&self.program, self.options.cache_capacity);
        Cache { forward, scratch: Scratch::default(), trace: Vec::new() }
    }
}

// A panic in the caller's code comes between two steps of a search, where a cache is whole.
impl std::panic::RefUnwindSafe for Engine {}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut summary = f.debug_struct("Engine");
        summary.field("patterns", &self.pattern_count);
        summary.field("nfa_states", &self.program.nfa.state_count()).finish_non_exhaustive()
    }
}

/// Whether every match of `ast` has `anchor` at the end that `side` picks.
fn is_anchored(ast: &Ast, side: fn(&[Ast]) -> Option<&Ast>, anchor: &Assertion) -> bool {
    match ast {
        Ast::Assertion(assertion) => assertion == anchor,
        Ast::Concat(_) | Ast::Group(_) => {
            side(ast.children()).is_some_and(|part| is_anchored(part, side, anchor))
        }
        Ast::Alternation(branches) => branches.iter().all(|ast| is_anchored(ast, side, anchor)),
        _ => false,
    }
}

/// A cache on loan. It goes back to the thread that drops it, so no lock is ever taken.
#[derive(Debug)]
pub(crate) struct Lease<'a> {
    pub(crate) engine: &'a Engine,
    cache: Loan<'a, Cache>,
}

impl Deref for Lease<'_> {
    type Target = Cache;

    #[inline]
    fn deref(&self) -> &Cache {
        &self.cache
    }
}

impl DerefMut for Lease<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Cache {
        &mut self.cache
    }
}
