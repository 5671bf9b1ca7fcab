//! Patterns compiled for finding groups, and the scratch space that a search needs with them.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::backtrack::Backtracker;
use super::balance::{Balance, SharedHabit};
use super::columns::Columns;
use super::names::Names;
use super::one_pass::{GaveUp, OnePass};
use super::pike_vm::PikeVm;
use super::program::Program;
use super::slots::{Compact, Slots};
use super::step::{OnMatch, Stepper};
use super::tagged_dfa::{Phase, Stop, TaggedDfa};
use crate::lazy_dfa::Goal;
use crate::search::Engine;
use crate::search::pool::{Loan, Pool};
use crate::{Match, PatternId};

/// An unanchored search begins a thread at every step, which can visit the whole program. In one that
/// is larger than this, as a long word list is, making those transitions would cost more than it saves.
const MOST_SEEKING_INSTRUCTIONS: usize = 2000;

/// In more bytes than this, the tagged DFA's vector loop may well make up for its second pass.
const LONGEST_ONE_PASS: usize = 1024;

/// What is made of an engine's patterns when their groups are first asked for.
#[derive(Debug, Default)]
pub(crate) struct Groups {
    names: OnceLock<Vec<Names>>,
    tagger: OnceLock<Box<Tagger>>,
    pub(super) habit: SharedHabit,
}

impl Groups {
    /// The groups of each pattern.
    pub(crate) fn names(&self, engine: &Engine) -> &[Names] {
        self.names.get_or_init(|| {
            let mut names = Vec::from_iter(engine.patterns.iter().map(Names::of));
            // An automaton has no tree.
            names.resize_with(engine.pattern_count, Names::default);
            names
        })
    }

    #[inline]
    pub(super) fn tagger(&self, engine: &Engine) -> &Tagger {
        self.tagger.get_or_init(|| Box::new(Tagger::new(engine, self.names(engine))))
    }
}

pub(super) struct Tagger {
    program: Program,
    columns: Columns,
    on_match: OnMatch,
    /// The phase in which a direct search begins, if there can be one.
    pub(super) direct: Option<Phase>,
    cache_capacity: usize,
    caches: Pool<Cache>,
}

/// One search's scratch space, kept for the next.
#[derive(Debug)]
pub(super) struct Cache {
    stepper: Stepper,
    /// Unless there are too many groups, or it has given up.
    one_pass: Option<OnePass>,
    dfa: TaggedDfa,
    backtracker: Backtracker,
    pike_vm: PikeVm,
    pub(super) balance: Balance,
}

/// How a search by a table ended.
pub(super) enum Verdict {
    NoMatch,
    /// This pattern matched, as was clear at this position.
    Match(PatternId, usize),
    /// The table cannot tell, within its bounds.
    Unknown,
}

impl Tagger {
    fn new(engine: &Engine, names: &[Names]) -> Self {
        let options = &engine.options;
        let has_groups = names.iter().any(|names| names.count() > 1);
        let program = Program::new(if has_groups { &engine.patterns } else { &[] }, names);
        let on_match = if options.goal == Goal::First { OnMatch::Cut } else { OnMatch::Continue };
        let direct = match on_match {
            _ if !has_groups => None,
            _ if engine.plan.is_anchored => Some(Phase::Anchored),
            // A reverse scan from the end is quicker.
            _ if engine.plan.ends_with_text => None,
            // Threads do not know which of them began together, as the leftmost longest match needs.
            OnMatch::Continue => None,
            _ => {
                (program.instructions.len() <= MOST_SEEKING_INSTRUCTIONS).then_some(Phase::Seeking)
            }
        };
        Self {
            columns: Columns::new(&engine.program().nfa, options.encoding),
            program,
            on_match,
            direct,
            cache_capacity: options.cache_capacity,
            caches: Pool::default(),
        }
    }

    /// A cache that no other search is using.
    #[inline]
    pub(super) fn cache(&self) -> Loan<'_, Cache> {
        self.caches.borrow(|| Cache {
            stepper: Stepper::new(&self.program, self.on_match),
            dfa: TaggedDfa::new(&self.program, &self.columns, self.cache_capacity),
            one_pass: Compact::suits(self.program.most_groups(), LONGEST_ONE_PASS)
                .then(|| OnePass::new(&self.columns, self.cache_capacity)),
            backtracker: Backtracker::default(),
            pike_vm: PikeVm::default(),
            balance: Balance::default(),
        })
    }

    /// The best match that begins at the start of `within` and ends in it. Its groups go in `found`.
    #[inline(always)]
    pub(super) fn anchored(
        &self,
        cache: &mut Cache,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Verdict {
        let (from, last) = within.into_inner();
        if let Some(one_pass) = &mut cache.one_pass
            && last - from <= LONGEST_ONE_PASS
        {
            let stepper = &mut cache.stepper;
            match one_pass.run(&self.program, &self.columns, stepper, text, from..=last, found) {
                Ok(Some((pattern, reached))) => return Verdict::Match(pattern, reached),
                Ok(None) => return Verdict::NoMatch,
                Err(GaveUp) => cache.one_pass = None,
            }
        }
        self.scan(cache, text, from..=last, Phase::Anchored, found)
    }

    /// Runs the tagged DFA over the positions `within`. The groups of a match go in `found`.
    #[inline(never)]
    pub(super) fn scan(
        &self,
        cache: &mut Cache,
        text: &[u8],
        within: RangeInclusive<usize>,
        phase: Phase,
        found: &mut Slots,
    ) -> Verdict {
        let (Cache { dfa, stepper, .. }, last) = (&mut *cache, *within.end());
        if dfa.budget.is_resting() {
            return Verdict::Unknown;
        }
        let reached = match dfa.scan(&self.program, &self.columns, stepper, text, within, phase) {
            Stop::Failed => return Verdict::NoMatch,
            Stop::Matched(reached) => reached,
            Stop::AtLimit if phase == Phase::Anchored => last,
            Stop::AtLimit => return Verdict::Unknown,
            Stop::Overflowed => {
                cache.balance.has_overflowed |= phase == Phase::Seeking;
                return Verdict::Unknown;
            }
        };
        let pattern = dfa.last_match(&self.program, found);
        pattern.map_or(Verdict::NoMatch, |pattern| Verdict::Match(pattern, reached))
    }

    /// Finds the groups of `span`, which is a match. Reads nothing past the symbol that follows it.
    #[inline]
    pub(super) fn tag(&self, cache: &mut Cache, text: &[u8], span: Match, found: &mut Slots) {
        let (program, encoding) = (&self.program, self.columns.encoding);
        let within = span.start()..=span.end();
        if program.group_counts[span.pattern().index()] == 1 {
            found.set_whole(span.range());
        } else if !matches!(self.anchored(cache, text, within.clone(), found), Verdict::Match(..)) {
            cache.dfa.budget.note_rest(span.len() + 1);
            if Backtracker::suits(program, span, self.cache_capacity) {
                cache.backtracker.run(program, encoding, text, span, found);
            } else {
                cache.pike_vm.run(program, &mut cache.stepper, encoding, text, within, found);
            }
        }
        debug_assert_eq!(found.whole(), span.range());
    }
}

impl fmt::Debug for Tagger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let instructions = self.program.instructions.len();
        f.debug_struct("Tagger").field("instructions", &instructions).finish_non_exhaustive()
    }
}
