//! Compiled patterns, and the scratch space that each thread needs to search with them.
//!
//! Compiling makes the [`Plan`] and the NFA. All else is made when a search first needs it.

use std::fmt;
use std::ops::Range;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use kleene_nfa::{Limits, Nfa};
use regex_syntax_mini::Ast;

use super::automata;
use super::bit_parallel::BitParallel;
use super::plan::{Plan, plain_literal};
use super::pool::{Loan, Pool};
use super::throttle::{History, Use};
use super::word_list::WordList;
use crate::lazy_dfa::{Cursor, Entry, Goal, Program, Reverse, Table};
use crate::prefilter::{Candidates, Prefilter};
use crate::text::Encoding;
use crate::vector::Vector;
use crate::{Error, Match, PatternId};

/// Choosing a prefilter, or reversing the NFA, takes about as long as walking this many bytes, and
/// that many more for each NFA state. So neither is done before a cache has searched as much.
pub(crate) const WARM_UP_BYTES: usize = 8 << 10;
const WARM_UP_BYTES_A_STATE: usize = 64;
/// The NFA of a literal this long is far within the default limits, so it need not be built to see.
const LONGEST_UNCHECKED_LITERAL: usize = 1 << 16;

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

impl Options {
    /// Those for some of the patterns of an engine that has been made. It can have many such parts,
    /// so each gets only a fraction of the cache.
    pub(crate) fn for_a_part(&self, goal: Goal) -> Self {
        const CAPACITY_DIVISOR: usize = 8;
        let limits = Limits::new().max_nfa_states(usize::MAX).max_memory(usize::MAX);
        let cache_capacity = self.cache_capacity / CAPACITY_DIVISOR;
        Self { goal, limits: limits.max_steps(usize::MAX), cache_capacity, ..*self }
    }
}

/// The ways of going faster. None changes a result, and only tests change them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcuts {
    /// The plan's answers, and the [short](super::short) search.
    pub(crate) short: Use,
    pub(crate) prefilter: Use,
    pub(super) lanes: Use,
    pub(super) bit_parallel: Use,
    pub(crate) linear: Use,
    /// Taking a list of [rules](crate::rules) apart.
    pub(crate) split: Use,
    /// Marking where a [look-around](crate::look_around) holds in the whole text.
    pub(crate) marks: Use,
    pub(crate) vector: Vector,
}

impl Default for Shortcuts {
    fn default() -> Self {
        let [short, prefilter, lanes, bit_parallel, linear, split, marks] = [Use::WhereItPays; _];
        Self {
            short,
            prefilter,
            lanes,
            bit_parallel,
            linear,
            split,
            marks,
            vector: Vector::detect(),
        }
    }
}

pub(crate) struct Engine {
    pub(crate) plan: Plan,
    /// Empty if the patterns were given as automata.
    pub(crate) patterns: Vec<Ast>,
    pub(crate) pattern_count: usize,
    pub(crate) options: Options,
    /// Left unmade only for a plain literal, which a short text does not need it for.
    program: OnceLock<Box<Program>>,
    prefilter: OnceLock<Option<Arc<Prefilter>>>,
    reverse: OnceLock<Box<Reverse>>,
    bit_parallel: OnceLock<Option<BitParallel>>,
    word_list: OnceLock<Option<Box<WordList>>>,
    caches: Pool<Cache>,
    has_failed: AtomicBool,
}

/// One search's scratch space, kept for the next.
#[derive(Debug)]
pub(super) struct Cache {
    pub(super) forward: Table,
    pub(super) scratch: Scratch,
    /// How much more must be searched before the cache is [warm](Engine::warm_up).
    cold_bytes_left: usize,
    /// Present once the cache is warm, if the patterns have a prefilter.
    pub(super) candidates: Option<Candidates>,
    pub(super) trace: Vec<Entry>,
}

/// The part of a [`Cache`] that a scan lends to its job.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    reverse: Option<Box<Table>>,
    /// The table of the prefilter's reverse scan.
    pub(super) prefix: Option<Box<Table>>,
    pub(super) history: History,
    /// What has been found and not yet handed out.
    pub(super) found: Vec<Match>,
}

impl Engine {
    pub(crate) fn new(patterns: &[&Ast], options: Options) -> Result<Self, Error> {
        let is_small_literal = matches!(patterns, [ast] if options.limits == Limits::new()
            && plain_literal(std::slice::from_ref(ast), options.encoding)
                .is_some_and(|bytes| bytes.len() <= LONGEST_UNCHECKED_LITERAL));
        // This also bounds the depth of the trees, for all that recurses on them below.
        let nfa = (!is_small_literal).then(|| thompson(patterns.iter().copied(), &options));
        let nfa = nfa.transpose()?;
        let patterns = Vec::from_iter(patterns.iter().copied().cloned());
        let plan = Plan::new(&patterns, options.encoding, options.is_anchored);
        Ok(Self::assemble(plan, patterns.len(), patterns, nfa, options))
    }

    pub(crate) fn of_automata<P>(automata: &[&Nfa<P>], options: Options) -> Result<Self, Error> {
        let nfa = automata::join(automata.iter().copied(), &options.limits)?;
        let plan = Plan::without_pattern(automata::may_accept_empty(&nfa), options.is_anchored);
        Ok(Self::assemble(plan, automata.len(), Vec::new(), Some(nfa), options))
    }

    /// An engine for the leftmost matches of just one of the patterns.
    pub(crate) fn of_one_pattern(&self, pattern: PatternId) -> Self {
        let made = match self.patterns.get(pattern.index()) {
            Some(ast) => Self::new(&[ast], self.options.for_a_part(Goal::First)),
            None => {
                let options = self.options.for_a_part(Goal::Longest);
                let only = automata::only(&self.program().nfa, pattern, &options.limits);
                only.map_err(Error::from).and_then(|nfa| Self::of_automata(&[&nfa], options))
            }
        };
        made.expect("one pattern is no larger than all, which were within the limits")
    }

    fn assemble(
        plan: Plan,
        pattern_count: usize,
        patterns: Vec<Ast>,
        nfa: Option<Nfa<PatternId>>,
        options: Options,
    ) -> Self {
        let (program, prefilter, reverse, bit_parallel, word_list, caches) = Default::default();
        let mut engine = Self {
            plan,
            patterns,
            pattern_count,
            options,
            program,
            prefilter,
            reverse,
            bit_parallel,
            word_list,
            caches,
            has_failed: AtomicBool::new(false),
        };
        if let Some(nfa) = nfa {
            engine.program = engine.program_of(nfa).into();
        }
        engine
    }

    fn program_of(&self, nfa: Nfa<PatternId>) -> Box<Program> {
        let (plan, goal) = (&self.plan, self.options.goal);
        let mut program = Box::new(Program::new(nfa, goal, self.options.encoding));
        program.is_anchored = plan.is_anchored;
        program.reports_patterns = self.pattern_count > 1 && goal != Goal::Lines;
        program.restarts = goal.is_leftmost() && !plan.is_anchored && plan.lengths.least > 0;
        program
    }

    #[inline]
    pub(crate) fn program(&self) -> &Program {
        self.program.get_or_init(|| {
            let nfa = thompson(self.patterns.iter(), &self.options);
            self.program_of(nfa.expect("a small literal is within the default limits"))
        })
    }

    /// The last byte of a line ending.
    #[inline]
    pub(crate) fn terminator(&self) -> u8 {
        self.options.encoding.lines.unwrap_or_default().terminator()
    }

    /// A cache that no other search is using.
    #[inline]
    pub(super) fn cache(&self) -> Loan<'_, Cache> {
        self.caches.borrow(|| {
            let (program, prefilter) = (self.program(), self.options.shortcuts.prefilter);
            let warm_up = WARM_UP_BYTES + WARM_UP_BYTES_A_STATE * program.nfa.state_count();
            Cache {
                forward: Table::new(program, self.options.cache_capacity),
                scratch: Scratch::default(),
                cold_bytes_left: if prefilter == Use::Always { 1 } else { warm_up },
                candidates: None,
                trace: Vec::new(),
            }
        })
    }

    /// A cursor at `at`, with no thread alive.
    #[inline(always)]
    pub(super) fn cursor<'a>(
        &'a self,
        table: &'a mut Table,
        text: &'a [u8],
        at: usize,
    ) -> Cursor<'a> {
        let (program, vector) = (self.program(), self.options.shortcuts.vector);
        Cursor { program, table, vector, text, at, state: None, skipped: 0 }
    }

    /// Notes that `cache` is about to search `bytes` more. Returns whether it is *warm*: whether it
    /// has searched enough to pay for a prefilter, which it then has.
    #[inline]
    pub(super) fn warm_up(&self, cache: &mut Cache, bytes: usize) -> bool {
        if cache.cold_bytes_left > 0 {
            cache.cold_bytes_left = cache.cold_bytes_left.saturating_sub(bytes);
            if cache.cold_bytes_left == 0 {
                cache.candidates = self.candidates();
            }
        }
        cache.cold_bytes_left == 0
    }

    #[cold]
    fn candidates(&self) -> Option<Candidates> {
        let Shortcuts { prefilter: wanted, vector, .. } = self.options.shortcuts;
        if self.plan.is_anchored || wanted == Use::Never {
            return None;
        }
        let make = || Prefilter::new(&self.patterns, self.program(), wanted == Use::Always);
        let prefilter = self.prefilter.get_or_init(|| make().map(Arc::new)).clone()?;
        Some(Candidates::new(prefilter, vector))
    }

    /// Whether `table` should leave the text to the [bit-parallel NFA](Self::bit_parallel) for now.
    #[inline]
    pub(super) fn wants_bit_parallel(&self, table: &Table) -> bool {
        let wanted = self.options.shortcuts.bit_parallel;
        (wanted == Use::Always || table.wants_fallback() && wanted != Use::Never)
            && self.can_fall_back(table)
    }

    #[cold]
    fn can_fall_back(&self, table: &Table) -> bool {
        if self.bit_parallel().is_none() && table.has_overflowed() && !self.has_failed() {
            self.has_failed.store(true, Relaxed);
        }
        self.bit_parallel().is_some()
    }

    /// Whether a cache has been emptied without having paid, with no faster way to go on.
    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.has_failed.load(Relaxed)
    }

    pub(super) fn bit_parallel(&self) -> Option<&BitParallel> {
        self.bit_parallel.get_or_init(|| BitParallel::new(self.program())).as_ref()
    }

    pub(super) fn word_list(&self) -> Option<&WordList> {
        let make = || WordList::new(&self.patterns, self.program()).map(Box::new);
        self.word_list.get_or_init(make).as_deref()
    }

    /// The least position in `within` at which a match that ends at `within.end` begins.
    pub(super) fn start_of(
        &self,
        scratch: &mut Scratch,
        text: &[u8],
        within: Range<usize>,
    ) -> Option<usize> {
        let Program { nfa, encoding, .. } = self.program();
        let reverse = self.reverse.get_or_init(|| Box::new(Reverse::of_matches(nfa, *encoding)));
        reverse.leftmost(&mut scratch.reverse, self.options.cache_capacity, text, within)
    }
}

fn thompson<'a>(
    patterns: impl Iterator<Item = &'a Ast>,
    options: &Options,
) -> Result<Nfa<PatternId>, kleene_nfa::Error> {
    let numbered = patterns.enumerate().map(|(id, ast)| (ast, PatternId::new(id)));
    kleene_nfa::thompson_with(numbered, &options.limits)
}

// Nothing here changes once it is made, and a panic leaves a part unmade.
impl std::panic::UnwindSafe for Engine {}
impl std::panic::RefUnwindSafe for Engine {}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut summary = f.debug_struct("Engine");
        summary.field("patterns", &self.pattern_count).field("plan", &self.plan);
        summary.finish_non_exhaustive()
    }
}
