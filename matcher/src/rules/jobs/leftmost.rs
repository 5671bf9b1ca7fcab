//! The leftmost matches, each after the one before.
//!
//! Each rule that is woken offers its own leftmost match, and the best offer is reported once no hit
//! is left that could better it. Offers that it overlaps are withdrawn, and their rules search again
//! from its end. That can add up to quadratic time, so past a budget the one engine takes over.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::Match;
use crate::lazy_dfa::Goal;
use crate::rules::needles::Hit;
use crate::rules::split::{Scratch, Split};
use crate::rules::straight::Failure;
use crate::rules::tree::RuleId;
use crate::search::pool::Loan;
use crate::search::{AllMatches, Outcome, find_near};

/// The bytes that one searcher may read again, and that many more for each byte passed.
const FREE_RESCANS: usize = 4096;
const RESCANS_A_BYTE: usize = 16;

/// An automaton that makes offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Searcher {
    Rule(RuleId),
    Group(usize),
}

/// A match of one rule. The least is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    start: usize,
    /// Its end where the longest match wins, and otherwise 0.
    length_rank: Reverse<usize>,
    rule: RuleId,
    end: usize,
    /// Unless the rule is straight.
    searcher: Option<Searcher>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Progress {
    /// If it has an offer standing, how far it read for that. If not, no match begins before here.
    reached: usize,
    has_offer: bool,
    /// It must find any match that begins before here.
    due: usize,
    rescanned: usize,
}

/// A search of a list in which no rule matches the empty string.
#[derive(Debug)]
pub(crate) struct SplitMatches<'a> {
    split: &'a Split,
    scratch: Loan<'a, Scratch>,
    /// Where the last match ended.
    from: usize,
    offers: BinaryHeap<Reverse<Offer>>,
    searchers: FxHashMap<Searcher, Progress>,
    /// A byte that no far-reaching lead can pass, or the end of the text.
    barrier: usize,
    has_given_way: bool,
    whole: Option<Box<AllMatches<'a>>>,
}

impl<'a> SplitMatches<'a> {
    /// For the matches that begin at `from`, which is between two symbols, or later.
    pub(crate) fn new(split: &'a Split, from: usize) -> Self {
        let (offers, searchers, barrier, has_given_way, whole) = Default::default();
        let scratch = split.scratch(from);
        Self { split, scratch, from, offers, searchers, barrier, has_given_way, whole }
    }

    pub(crate) fn next(&mut self, text: &[u8]) -> Option<Match> {
        while !self.has_given_way {
            let best = self.offers.peek().map(|offer| offer.0);
            if best.is_some_and(|best| best.start < self.from) {
                self.withdraw_best(text);
                continue;
            }
            let horizon = best.map_or(text.len(), |best| self.horizon(text, best.start));
            if let Some(hit) = self.scratch.hits.next_in_block(horizon) {
                self.wake(hit, text);
            } else if self.scratch.hits.frontier < horizon {
                self.scratch.hits.next_block(&self.split.sieves, text);
                self.has_given_way = self.split.gives_way(&self.scratch.hits);
                for group in 0..self.split.groups.len() {
                    let due = self.scratch.hits.frontier;
                    self.call(Searcher::Group(group), text, due, |floor| floor);
                }
            } else {
                let Offer { start, end, rule, .. } = best?;
                self.from = end;
                return Some(Match::new(start..end, self.split.rule(rule).pattern));
            }
        }
        let begin = || Box::new(AllMatches::new(&self.split.whole, text, self.from));
        self.whole.get_or_insert_with(begin).next(text)
    }

    /// The furthest that the hit of a match can end, if that begins at `start` or sooner.
    #[inline]
    fn horizon(&mut self, text: &[u8], start: usize) -> usize {
        self.barrier = self.barrier.max(start);
        let far_bytes = &self.split.far_bytes;
        self.barrier += text[self.barrier..].iter().take_while(|&&b| far_bytes.contains(b)).count();
        // A restless rule must have searched past `start`, too.
        self.barrier.max(start + self.split.near_reach.max(1)).min(text.len())
    }

    #[inline]
    fn wake(&mut self, hit: Hit, text: &[u8]) {
        let split = self.split;
        if hit.start < self.from {
            return;
        }
        match split.straight_end(hit, text, false) {
            Ok(end) => self.offer(hit.start, end, hit.rule, None),
            Err(Failure::Mismatch) => {}
            Err(Failure::Unsure) => {
                let start = |floor| split.wake_at(hit, text, floor);
                self.call(Searcher::Rule(hit.rule), text, hit.end, start);
            }
        }
    }

    /// Has `searcher` make an offer if a match begins before `due`, unless it has one standing.
    /// `start` gives where it is to begin, from the least position at which it could.
    fn call(
        &mut self,
        searcher: Searcher,
        text: &[u8],
        due: usize,
        start: impl Fn(usize) -> usize,
    ) {
        let (split, goal) = (self.split, self.split.whole.options.goal);
        let progress = self.searchers.entry(searcher).or_default();
        progress.due = progress.due.max(due);
        let floor = progress.reached.max(self.from);
        if progress.has_offer || floor >= due {
            return;
        }
        let engine = match searcher {
            Searcher::Rule(rule) => split.rule_engine(rule, goal),
            Searcher::Group(group) => split.group_engine(&split.groups[group], goal),
        };
        let Outcome { found, reached } = find_near(engine, text, start(floor), due);
        (progress.reached, progress.has_offer) = (reached, found.is_some());
        if let Some(found) = found {
            let rule = match searcher {
                Searcher::Rule(rule) => rule,
                Searcher::Group(group) => split.groups[group].rules[found.pattern().index()],
            };
            self.offer(found.start(), found.end(), rule, Some(searcher));
        }
    }

    #[inline]
    fn offer(&mut self, start: usize, end: usize, rule: RuleId, searcher: Option<Searcher>) {
        let is_longest = self.split.whole.options.goal == Goal::Longest;
        let length_rank = Reverse(if is_longest { end } else { 0 });
        self.offers.push(Reverse(Offer { start, length_rank, rule, end, searcher }));
    }

    /// Drops the best offer, which has been reported or is overlapped, and asks for another.
    #[inline]
    fn withdraw_best(&mut self, text: &[u8]) {
        let Some(searcher) = self.offers.pop().and_then(|offer| offer.0.searcher) else { return };
        let progress = self.searchers.entry(searcher).or_default();
        progress.rescanned += progress.reached.saturating_sub(self.from);
        let passed = progress.reached - self.scratch.hits.origin;
        self.has_given_way =
            progress.rescanned > FREE_RESCANS + RESCANS_A_BYTE.saturating_mul(passed);
        (progress.reached, progress.has_offer) = (self.from, false);
        let due = progress.due;
        self.call(searcher, text, due, |floor| floor);
    }
}
