//! What stands behind each public type, and the searches that have one answer.
//!
//! Each begins the same way: the plan may rule the text out, and a list may be split. Otherwise the one
//! engine searches. [`searches`](super::searches) has those that have many answers.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

use regex_syntax_mini::Printer;

use super::pool::{Loan, Pool};
use crate::dfa::Oracles;
use crate::groups::{Groups, Names, Slots, Tagger};
use crate::plan::{Engine, find_literal};
use crate::rules::{List, Split, SplitCaches, SplitEnds, SplitMatches, SplitSearcher};
use crate::search::{Cache, Leftmost, Scan, Searcher};
use crate::{Match, PatternId};

pub(crate) struct Compiled {
    pub(crate) engine: Engine,
    list: Option<Box<List>>,
    groups: Groups,
    /// The patterns as they were given. Trees are printed only when this is asked for.
    source: OnceLock<String>,
    pool: Pool<Scratch>,
}

/// All that one thread keeps from one search to the next.
#[derive(Debug)]
pub(crate) struct Scratch {
    pub(crate) caches: Caches,
    /// A search for matches that is in progress. It is kept here so that its iterator stays a few words.
    pub(super) scan: Option<Scan<Leftmost>>,
    pub(super) offers: SplitMatches,
}

#[derive(Debug)]
pub(crate) struct Caches {
    pub(crate) oracles: Oracles,
    whole: Option<Box<Cache>>,
    split: SplitCaches,
    /// Made when groups are first asked for, if there are any.
    tagger: Option<Option<Box<Tagger>>>,
}

/// Scratch space that is in use for one text.
#[derive(Debug)]
pub(crate) struct Lent<'a>(Loan<'a, Scratch>);

impl Compiled {
    pub(super) fn new(engine: Engine, source: Option<String>) -> Self {
        let (list, source) = (List::of(&engine), source.map_or_else(OnceLock::new, OnceLock::from));
        Self { engine, list, groups: Groups::default(), source, pool: Pool::default() }
    }

    /// The patterns, a line each.
    pub(super) fn source(&self) -> &str {
        self.source.get_or_init(|| {
            let printer = Printer::new().bytes(self.engine.plan.encoding.bytes);
            Vec::from_iter(self.engine.patterns.iter().map(|ast| printer.print(ast))).join("\n")
        })
    }

    /// The groups of each pattern.
    pub(super) fn names(&self) -> &[Names] {
        self.groups.names(&self.engine)
    }

    /// Scratch space that no other search is using.
    #[inline(always)]
    pub(crate) fn scratch(&self) -> Lent<'_> {
        Lent(self.pool.borrow(|| {
            let Engine { questions, options, .. } = &self.engine;
            let oracles = Oracles::new(questions, options.cache_capacity, &options.shortcuts);
            let caches =
                Caches { oracles, whole: None, split: SplitCaches::default(), tagger: None };
            Scratch { caches, scan: None, offers: SplitMatches::default() }
        }))
    }

    /// Whether the patterns are a list that may be split.
    #[inline(always)]
    pub(super) fn is_list(&self) -> bool {
        self.list.is_some()
    }

    /// The split list, if it is what should search `bytes` more.
    #[inline(always)]
    pub(crate) fn split_for(&self, bytes: usize) -> Option<&Split> {
        self.list.as_ref()?.split_for(&self.engine, bytes)
    }

    /// The same for a search that reports matches or lines. The one engine soon finds a match that is
    /// empty, and knows which of those to pass over.
    #[inline(always)]
    pub(super) fn split_for_matches(&self, bytes: usize) -> Option<&Split> {
        self.split_for(bytes).filter(|_| self.engine.plan.lengths.least > 0)
    }

    /// The least end of any match that begins at `from` or later.
    #[inline]
    pub(super) fn earliest_end(&self, text: &[u8], from: usize) -> Option<usize> {
        let from = self.engine.plan.first_start(text, from)?;
        match self.engine.plan.literal_for(text.len() - from) {
            Some(literal) => find_literal(literal, text, from).map(Match::end),
            None => self.earliest_end_by_automaton(text, from),
        }
    }

    #[inline(never)]
    fn earliest_end_by_automaton(&self, text: &[u8], from: usize) -> Option<usize> {
        let caches = &mut self.scratch().caches;
        match self.split_for_matches(text.len() - from) {
            None => caches.whole(&self.engine, text).earliest_end(from),
            Some(split) => {
                earliest_end_by_rules(&mut caches.split(&self.engine, split, text), from)
            }
        }
    }

    /// The patterns that match somewhere in `text`, in order.
    pub(super) fn matching(&self, text: &[u8]) -> Vec<PatternId> {
        let caches = &mut self.scratch().caches;
        match self.split_for(text.len()) {
            None => caches.whole(&self.engine, text).matching(),
            Some(split) => caches.split(&self.engine, split, text).matching(),
        }
    }

    /// The first of those.
    pub(super) fn first_matching(&self, text: &[u8]) -> Option<PatternId> {
        let caches = &mut self.scratch().caches;
        match self.split_for(text.len()) {
            None => caches.whole(&self.engine, text).first_matching(),
            Some(split) => caches.split(&self.engine, split, text).first_matching(),
        }
    }

    /// Puts the groups of `span`, which is a match, in `found`.
    #[inline(always)]
    pub(super) fn tag(&self, caches: &mut Caches, text: &[u8], span: Match, found: &mut Slots) {
        match self.tagger(caches) {
            (Some(tagger), oracles) => tagger.tag(&self.engine, oracles, text, span, found),
            (None, _) => found.set_whole(span.range()),
        }
    }

    #[inline(always)]
    pub(super) fn tagger<'a>(
        &self,
        caches: &'a mut Caches,
    ) -> (Option<&'a mut Tagger>, &'a mut Oracles) {
        let tagger = caches.tagger.get_or_insert_with(|| Tagger::new(&self.engine, &self.groups));
        (tagger.as_deref_mut(), &mut caches.oracles)
    }
}

#[inline(never)]
fn earliest_end_by_rules(list: &mut SplitSearcher<'_>, from: usize) -> Option<usize> {
    SplitEnds::new(list, from).next(list).map(Match::end)
}

impl Caches {
    #[inline(always)]
    pub(crate) fn whole<'a>(&'a mut self, engine: &'a Engine, text: &'a [u8]) -> Searcher<'a> {
        Searcher::new(engine, &mut self.whole, &mut self.oracles, text)
    }

    #[inline]
    pub(super) fn split<'a>(
        &'a mut self,
        engine: &'a Engine,
        split: &'a Split,
        text: &'a [u8],
    ) -> SplitSearcher<'a> {
        SplitSearcher::new(engine, split, &mut self.split, &mut self.oracles, text)
    }
}

impl Deref for Lent<'_> {
    type Target = Scratch;

    #[inline(always)]
    fn deref(&self) -> &Scratch {
        &self.0
    }
}

impl DerefMut for Lent<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Scratch {
        &mut self.0
    }
}

impl Drop for Lent<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.caches.oracles.forget_text();
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source().fmt(f)
    }
}
