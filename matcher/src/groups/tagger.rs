//! One thread's means of finding groups: the tagged DFA while that pays, and otherwise the PikeVM.
//!
//! Neither enters a look-around. They note where the match passed it, and its own tagger then runs the
//! body from there.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::pike_vm::PikeVm;
use super::slots::{Slots, UNSET};
use super::tagged::{Groups, Tagged};
use super::tagged_dfa::{GaveUp, TaggedDfa};
use crate::dfa::Oracles;
use crate::plan::Engine;
use crate::program::Slot;
use crate::text::Direction;
use crate::tuning::Shortcut;
use crate::{Match, PatternId};

/// Its methods must be given the engine that it was made for.
#[derive(Debug)]
pub(crate) struct Tagger {
    tagged: Arc<Tagged>,
    dfa: Option<TaggedDfa>,
    pike_vm: PikeVm,
    looks: Looks,
    /// The slots of a match, while those inside its look-arounds are added.
    positions: Vec<usize>,
}

/// For the look-arounds that have groups.
#[derive(Debug)]
struct Looks {
    taggers: Vec<Option<Box<Tagger>>>,
    found: Slots,
}

impl Tagger {
    /// `None` if there is nothing to find but the match itself.
    pub(crate) fn new(engine: &Engine, groups: &Groups) -> Option<Box<Self>> {
        Some(Self::of(groups.tagged(engine)?.clone(), engine, engine.options.cache_capacity))
    }

    fn of(tagged: Arc<Tagged>, engine: &Engine, capacity: usize) -> Box<Self> {
        let shortcuts = &engine.options.shortcuts;
        let has_table = shortcuts.allows(Shortcut::TaggedDfa)
            && !tagged.needs_every_pass
            && tagged.automaton.program.direction == Direction::Forward;
        let taggers = tagged.saves.looks.iter().map(|_| None).collect();
        Box::new(Self {
            dfa: has_table
                .then(|| TaggedDfa::new(&tagged, capacity, shortcuts.allows(Shortcut::Loops))),
            pike_vm: PikeVm::default(),
            looks: Looks { taggers, found: Slots::default() },
            positions: Vec::new(),
            tagged,
        })
    }

    pub(crate) fn has_table(&self) -> bool {
        self.dfa.is_some()
    }

    /// Puts the groups of `span`, which is a match, in `found`.
    #[inline(always)]
    pub(crate) fn tag(
        &mut self,
        engine: &Engine,
        oracles: &mut Oracles,
        text: &[u8],
        span: Match,
        found: &mut Slots,
    ) {
        if self.tagged.saves.counts[span.pattern().index()] == 1
            && !engine.plan.features.has_keep_out
        {
            return found.set_whole(span.range());
        }
        let pattern = self.run(engine, oracles, text, span.start()..=span.end(), found);
        debug_assert_eq!((pattern, found.whole().end), (Some(span.pattern()), span.end()));
    }

    /// The pattern of the best match that begins at the start of `within` and ends in it. Its groups go
    /// in `found`.
    #[inline(always)]
    fn run(
        &mut self,
        engine: &Engine,
        oracles: &mut Oracles,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Option<PatternId> {
        let by_table = self.by_table(engine, oracles, text, within.clone(), found);
        by_table.unwrap_or_else(|GaveUp| self.by_pike_vm(engine, oracles, text, within, found))
    }

    /// Like [`run`](Self::run), by the tagged DFA alone.
    #[inline(never)]
    pub(crate) fn by_table(
        &mut self,
        engine: &Engine,
        oracles: &mut Oracles,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Result<Option<PatternId>, GaveUp> {
        let Some(pattern) = self.dfa.as_mut().ok_or(GaveUp)?.run(oracles, text, within, found)?
        else {
            return Ok(None);
        };
        if !self.looks.taggers.is_empty() {
            found.copy_positions(&mut self.positions);
            self.enter_looks(engine, oracles, text, found);
        }
        found.truncate(self.tagged.saves.counts[pattern.index()]);
        Ok(Some(pattern))
    }

    #[inline(never)]
    fn by_pike_vm(
        &mut self,
        engine: &Engine,
        oracles: &mut Oracles,
        text: &[u8],
        within: RangeInclusive<usize>,
        found: &mut Slots,
    ) -> Option<PatternId> {
        let (tagged, from) = (&*self.tagged, *within.start());
        let save = &mut |oracles: &mut Oracles, positions: &mut [usize], slot: Slot, at| match (slot
            as usize
            / 2)
        .checked_sub(tagged.saves.most_groups)
        {
            Some(look) if tagged.needs_every_pass => {
                self.looks.enter(tagged, engine, oracles, (text, at), look, positions);
            }
            _ => positions[slot as usize] = at,
        };
        let pattern =
            self.pike_vm.run(tagged, oracles, (text, engine.plan.encoding), within, save)?;
        std::mem::swap(&mut self.positions, &mut self.pike_vm.best);
        self.enter_looks(engine, oracles, text, found);
        found.truncate(self.tagged.saves.counts[pattern.index()]);
        if let Some(dfa) = &mut self.dfa {
            dfa.count_rest(found.whole().end.abs_diff(from) + 1);
        }
        Some(pattern)
    }

    /// Makes `found` the `positions`, with the groups of each look-around that the match passed.
    #[inline(never)]
    fn enter_looks(
        &mut self,
        engine: &Engine,
        oracles: &mut Oracles,
        text: &[u8],
        found: &mut Slots,
    ) {
        let (positions, passes) = self.positions.split_at_mut(2 * self.tagged.saves.most_groups);
        for (look, &at) in passes.iter().step_by(2).enumerate().filter(|&(_, &at)| at != UNSET) {
            self.looks.enter(&self.tagged, engine, oracles, (text, at), look, positions);
        }
        found.assign(positions);
    }
}

impl Looks {
    /// Adds to `positions` the groups of look-around number `look` of `outer`, which holds at `at`.
    fn enter(
        &mut self,
        outer: &Tagged,
        engine: &Engine,
        oracles: &mut Oracles,
        (text, at): (&[u8], usize),
        look: usize,
        positions: &mut [usize],
    ) {
        let tagger = self.taggers[look].get_or_insert_with(|| {
            let tagged = Tagged::of_look_around(outer.saves.looks[look], &engine.questions);
            Tagger::of(
                Arc::new(tagged),
                engine,
                engine.options.cache_capacity / engine.questions.len(),
            )
        });
        let step_back = |at: usize, _| at - engine.plan.encoding.symbol_before(text, at).1;
        let from = (0..tagger.tagged.symbols_back).fold(at, step_back);
        let pattern = tagger.run(engine, oracles, text, from..=text.len(), &mut self.found);
        debug_assert!(pattern.is_some(), "a look-around that holds has a match");
        let groups = positions.as_chunks_mut().0.iter_mut().take(outer.saves.most_groups);
        for (group, span) in groups.zip(self.found.iter()).skip(1) {
            *group = span.map_or(*group, |span| [span.start, span.end]);
        }
    }
}
