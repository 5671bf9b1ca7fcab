//! One thread's scratch space for a split list, and all that a search of one is given.

use rustc_hash::FxHashMap;

use super::engines::Caches;
use super::split::Split;
use super::straight::{Failure, Reader};
use crate::PatternId;
use crate::dfa::{Goal, Oracles};
use crate::literals::{Hit, Hits, RuleId};
use crate::plan::Engine;
use crate::search::Searcher;

/// One search's scratch space, kept for the next.
#[derive(Debug)]
pub(super) struct Scratch {
    pub(super) hits: Hits,
    /// For each rule that has been woken, the position before which it needs no waking.
    pub(super) covered: FxHashMap<RuleId, usize>,
    pub(super) ends: Vec<(usize, PatternId)>,
    rules: Vec<Caches>,
    groups: Vec<Caches>,
}

impl Scratch {
    #[cold]
    fn new(split: &Split) -> Box<Self> {
        let (hits, covered, ends) = Default::default();
        let rules = split.rules.iter().map(|_| Caches::default()).collect();
        let groups = split.groups.iter().map(|_| Caches::default()).collect();
        Box::new(Self { hits, covered, ends, rules, groups })
    }
}

/// The scratch space for each of a list's splits, made when that first searches.
#[derive(Debug, Default)]
pub(crate) struct SplitCaches([Option<Box<Scratch>>; 2]);

/// A split list, ready to search one text. All its rules ask the same oracles.
#[derive(Debug)]
pub(crate) struct SplitSearcher<'a> {
    pub(super) whole: &'a Engine,
    pub(super) split: &'a Split,
    pub(super) scratch: &'a mut Scratch,
    pub(super) oracles: &'a mut Oracles,
    pub(super) text: &'a [u8],
}

impl<'a> SplitSearcher<'a> {
    #[inline]
    pub(crate) fn new(
        whole: &'a Engine,
        split: &'a Split,
        caches: &'a mut SplitCaches,
        oracles: &'a mut Oracles,
        text: &'a [u8],
    ) -> Self {
        let scratch =
            caches.0[usize::from(split.is_forced)].get_or_insert_with(|| Scratch::new(split));
        Self { whole, split, scratch, oracles, text }
    }

    /// Begins a search at `from`.
    #[inline]
    pub(super) fn begin(&mut self, from: usize) {
        self.split.gives_way(self.whole, &self.scratch.hits);
        self.scratch.hits.restart(from);
        self.scratch.covered.clear();
        self.scratch.ends.clear();
    }

    #[inline]
    pub(super) fn rule(&mut self, id: RuleId, goal: Goal) -> Searcher<'_> {
        let trees = std::iter::once_with(|| self.split.tree(self.whole, id));
        let engine = self.split.rule(id).engines.get(goal, self.whole, trees);
        Searcher::new(engine, self.scratch.rules[id.index()].get(goal), self.oracles, self.text)
    }

    /// Its patterns are the group's rules.
    #[inline]
    pub(super) fn group(&mut self, index: usize, goal: Goal) -> Searcher<'_> {
        let group = &self.split.groups[index];
        let trees = group.rules.iter().map(|&id| self.split.tree(self.whole, id));
        let engine = group.engines.get(goal, self.whole, trees);
        Searcher::new(engine, self.scratch.groups[index].get(goal), self.oracles, self.text)
    }

    /// The end of the match that begins with `hit`, if that can be told without an automaton. `known` is
    /// where a text that may go on has been read to.
    #[inline]
    pub(super) fn straight_end(&self, hit: Hit, known: Option<usize>) -> Result<usize, Failure> {
        if !self.split.rule(hit.rule).is_straight {
            return Err(Failure::Unsure);
        }
        let text = known.map_or(self.text, |known| &self.text[..known]);
        let reader =
            Reader { text, encoding: self.whole.plan.encoding, is_partial: known.is_some() };
        reader.end_of_match(self.split.tree(self.whole, hit.rule), hit.start)
    }

    /// Where the rule of `hit` must begin to read, so as to miss no match from `floor` on that holds
    /// this hit or a later one. `floor` is between two symbols, and before the hit's end.
    #[inline]
    pub(super) fn wake_at(&self, hit: Hit, floor: usize) -> usize {
        let start = self.split.rule(hit.rule).lead.start(self.text, floor, hit.start, hit.end);
        self.whole.plan.encoding.boundary_before(self.text, start.min(hit.end - 1)).max(floor)
    }
}
