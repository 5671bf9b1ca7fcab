//! Compiled patterns with look-around, and the scratch space that each thread needs with them.

use std::fmt;
use std::sync::{Arc, OnceLock};

use kleene_nfa::Limits;
use regex_syntax_mini::Ast;

use super::compile::Automata;
use super::relax;
use super::step::Stepper;
use super::walk::Walker;
use crate::Error;
use crate::captures::Names;
use crate::lazy_dfa::{Goal, Program, Table};
use crate::prefilter::{Candidates, Prefilter};
use crate::search::pool::{Loan, Pool};
use crate::search::{History, Options, Plan, Use, WARM_UP_BYTES};
use crate::text::Encoding;

/// In a longer text, reading to the end may cost more than asking each look-ahead in turn.
const LONGEST_FIELD: usize = 128;

pub(crate) struct LookEngine {
    pub(super) plan: Plan,
    /// With no atomic group.
    pub(crate) patterns: Vec<Ast>,
    pub(crate) names: Vec<Names>,
    pub(crate) options: Options,
    pub(super) automata: Automata,
    /// Never that of lines: each line is searched as a text of its own.
    pub(super) encoding: Encoding,
    /// The most bytes on either side of a position that a step there may read, if that has a bound.
    pub(super) reach: Option<usize>,
    /// With the most bytes by which a match of what it looks for may begin before a real one.
    prefilter: OnceLock<Option<(Arc<Prefilter>, usize)>>,
    caches: Pool<Cache>,
}

/// One search's scratch space, kept for the next.
#[derive(Debug)]
pub(super) struct Cache {
    pub(super) walker: Walker,
    pub(super) stepper: Stepper,
    /// How much more must be searched to pay for a prefilter.
    cold_bytes_left: usize,
    pub(super) candidates: Option<(Candidates, usize)>,
    pub(super) prefix: Option<Box<Table>>,
    pub(super) history: History,
}

impl LookEngine {
    /// `patterns` have no atomic group, and are no deeper than [`Ast::MAX_DEPTH`].
    pub(crate) fn new(patterns: Vec<Ast>, options: Options) -> Result<Self, Error> {
        let encoding = Encoding { lines: None, ..options.encoding };
        let plan = Plan::new(&patterns, encoding, options.is_anchored);
        let goal = if options.goal == Goal::Lines { Goal::Ends } else { options.goal };
        let names = Vec::from_iter(patterns.iter().map(Names::of));
        let automata =
            Automata::new(&patterns, &names, (goal, plan.is_anchored), encoding, &options.limits)?;
        let further = |most: usize, ast| Some(relax::reach(ast, encoding)?.max(most));
        // An assertion sees one symbol more, and whether that is whole shows only after it.
        let reach = patterns
            .iter()
            .try_fold(0, further)
            .and_then(|it| it.checked_add(2 * char::MAX_LEN_UTF8));
        let (prefilter, caches) = Default::default();
        Ok(Self { plan, patterns, names, options, automata, encoding, reach, prefilter, caches })
    }

    #[inline]
    pub(super) fn cache(&self) -> Loan<'_, Cache> {
        let shortcuts = &self.options.shortcuts;
        self.caches.borrow(|| Cache {
            walker: Walker::new(&self.automata, self.options.cache_capacity, shortcuts),
            stepper: Stepper::new(self.automata.most_instructions),
            cold_bytes_left: match shortcuts.prefilter {
                Use::Never => 0,
                Use::WhereItPays => WARM_UP_BYTES,
                Use::Always => 1,
            },
            candidates: None,
            prefix: None,
            history: History::default(),
        })
    }

    #[cold]
    fn candidates(&self) -> Option<(Candidates, usize)> {
        let is_forced = self.options.shortcuts.prefilter == Use::Always;
        let make = || {
            let relaxed = self.patterns.iter().map(|ast| relax::for_prefilter(ast, self.encoding));
            let (relaxed, leads): (Vec<Ast>, Vec<usize>) = relaxed.unzip();
            // The prefilter asks its program only for the goal and the encoding.
            let empty = kleene_nfa::thompson_with([], &Limits::new()).ok()?;
            let prefilter = Prefilter::new(
                &relaxed,
                &Program::new(empty, Goal::Ends, self.encoding),
                is_forced,
            )?;
            Some((Arc::new(prefilter), leads.into_iter().max()?))
        };
        let (prefilter, lead) = self.prefilter.get_or_init(make).clone()?;
        Some((Candidates::new(prefilter, self.options.shortcuts.vector), lead))
    }

    /// Whether there is a match in `text`, if it is a short field that one walk can judge.
    #[inline]
    pub(super) fn judge_field(&self, walker: &mut Walker, text: &[u8]) -> Option<bool> {
        let id = self.automata.field.filter(|_| self.options.shortcuts.short != Use::Never)?;
        // The product reads to the end, and cannot pass a broken byte.
        let is_whole = || self.encoding.bytes || text.is_ascii() || str::from_utf8(text).is_ok();
        (text.len() <= LONGEST_FIELD && is_whole())
            .then(|| walker.accepts(&self.automata, id, text))
    }

    /// Notes that `cache` is about to search `bytes` more, and readies its prefilter if it has one.
    #[inline]
    pub(super) fn warm_up(&self, cache: &mut Cache, bytes: usize) {
        if cache.cold_bytes_left > 0 {
            cache.cold_bytes_left = cache.cold_bytes_left.saturating_sub(bytes);
            cache.candidates = (cache.cold_bytes_left == 0).then(|| self.candidates()).flatten();
        }
        if let Some((candidates, _)) = &mut cache.candidates {
            candidates.reset();
        }
    }
}

// Nothing here changes once it is made, and a panic leaves a part unmade.
impl std::panic::UnwindSafe for LookEngine {}
impl std::panic::RefUnwindSafe for LookEngine {}

impl fmt::Debug for LookEngine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut summary = f.debug_struct("LookEngine");
        summary.field("plan", &self.plan).field("look_arounds", &self.automata.oracles.len());
        summary.finish_non_exhaustive()
    }
}
