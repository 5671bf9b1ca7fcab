//! The leftmost matches, each after the one before.
//!
//! Each rule that is woken offers its own leftmost match, and the best offer is reported once no hit
//! is left that could better it. Offers that it overlaps are withdrawn, and their rules search again
//! from its end. That can add up to quadratic time, so past a budget the one engine takes over.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::dfa::Goal;
use crate::literals::{Hit, RuleId};
use crate::plan::Rescans;
use crate::rules::searcher::SplitSearcher;
use crate::rules::straight::Failure;
use crate::search::{Outcome, find_near};
use crate::tuning::rules::MOST_STRAIGHT_OFFERS;
use crate::{Match, PatternId};

/// An automaton that makes offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Bidder {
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
    bidder: Option<Bidder>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Progress {
    /// If it has an offer standing, how far it read for that. If not, no match begins before here.
    reached: usize,
    has_offer: bool,
    /// It must find any match that begins before here.
    due: usize,
    rescans: Rescans,
}

/// The split list has read too much again, or its hits are too dense. The one engine is to go on from here.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GaveWay(pub(crate) usize);

/// A search of a list in which no rule matches the empty string.
#[derive(Debug, Default)]
pub(crate) struct SplitMatches {
    /// Where the last match ended.
    from: usize,
    offers: BinaryHeap<Reverse<Offer>>,
    bidders: FxHashMap<Bidder, Progress>,
    /// A byte that no far-reaching lead can pass, or the end of the text.
    barrier: usize,
    has_given_way: bool,
}

impl SplitMatches {
    /// Begins a search for the matches that begin at `from`, which is between two symbols, or later.
    pub(crate) fn begin(&mut self, list: &mut SplitSearcher<'_>, from: usize) {
        list.begin(from);
        self.offers.clear();
        self.bidders.clear();
        (self.from, self.barrier, self.has_given_way) = (from, 0, false);
    }

    pub(crate) fn next(&mut self, list: &mut SplitSearcher<'_>) -> Result<Option<Match>, GaveWay> {
        let (split, text) = (list.split, list.text);
        while !self.has_given_way {
            let best = self.offers.peek().map(|offer| offer.0);
            if best.is_some_and(|best| best.start < self.from) {
                self.withdraw_best(list);
                continue;
            }
            let horizon = best.map_or(text.len(), |best| self.horizon(list, best.start));
            if let Some(hit) = list.scratch.hits.next_in_block(horizon) {
                self.wake(list, hit);
            } else if list.scratch.hits.frontier < horizon {
                list.scratch.hits.next_block(&split.sieves, text);
                self.has_given_way = split.gives_way(list.whole, &list.scratch.hits);
                for group in 0..split.groups.len() {
                    self.call(list, Bidder::Group(group), list.scratch.hits.frontier, None);
                }
            } else {
                let Some(Offer { start, end, rule, .. }) = best else { return Ok(None) };
                self.from = end;
                return Ok(Some(Match::new(start..end, split.rule(rule).pattern)));
            }
        }
        Err(GaveWay(self.from))
    }

    /// The furthest that the hit of a match can end, if that begins at `start` or sooner.
    #[inline]
    fn horizon(&mut self, list: &SplitSearcher<'_>, start: usize) -> usize {
        let (split, text) = (list.split, list.text);
        self.barrier = self.barrier.max(start);
        self.barrier +=
            text[self.barrier..].iter().take_while(|&&it| split.far_bytes.contains(it)).count();
        // A restless rule must have searched past `start`, too.
        self.barrier.max(start + split.near_reach.max(1)).min(text.len())
    }

    #[inline]
    fn wake(&mut self, list: &mut SplitSearcher<'_>, hit: Hit) {
        if hit.start < self.from {
            return;
        }
        // A straight rule makes an offer for each hit, and the horizon can be any distance away.
        let has_room = self.offers.len() < MOST_STRAIGHT_OFFERS;
        match if has_room { list.straight_end(hit, None) } else { Err(Failure::Unsure) } {
            Ok(end) => {
                self.offer(list, Match::new(hit.start..end, PatternId::new(0)), hit.rule, None)
            }
            Err(Failure::Mismatch) => {}
            Err(Failure::Unsure) => self.call(list, Bidder::Rule(hit.rule), hit.end, Some(hit)),
        }
    }

    /// Has `bidder` make an offer if a match begins before `due`, unless it has one standing. With a
    /// `hit`, only a match that holds that or a later one can be new.
    fn call(&mut self, list: &mut SplitSearcher<'_>, bidder: Bidder, due: usize, hit: Option<Hit>) {
        let (split, goal) = (list.split, list.whole.options.goal);
        let progress = self.bidders.entry(bidder).or_default();
        progress.due = progress.due.max(due);
        let floor = progress.reached.max(self.from);
        if progress.has_offer || floor >= due {
            return;
        }
        let from = hit.map_or(floor, |hit| list.wake_at(hit, floor));
        let searcher = &mut match bidder {
            Bidder::Rule(rule) => list.rule(rule, goal),
            Bidder::Group(group) => list.group(group, goal),
        };
        let Outcome { found, reached } = find_near(searcher, from, due);
        (progress.reached, progress.has_offer) = (reached, found.is_some());
        if let Some(found) = found {
            let rule = match bidder {
                Bidder::Rule(rule) => rule,
                Bidder::Group(group) => split.groups[group].rules[found.pattern().index()],
            };
            self.offer(list, found, rule, Some(bidder));
        }
    }

    #[inline]
    fn offer(
        &mut self,
        list: &SplitSearcher<'_>,
        found: Match,
        rule: RuleId,
        bidder: Option<Bidder>,
    ) {
        let (start, end) = (found.start(), found.end());
        let length_rank = Reverse(if list.whole.options.goal == Goal::Longest { end } else { 0 });
        self.offers.push(Reverse(Offer { start, length_rank, rule, end, bidder }));
    }

    /// Drops the best offer, which has been reported or is overlapped, and asks for another.
    #[inline]
    fn withdraw_best(&mut self, list: &mut SplitSearcher<'_>) {
        let Some(bidder) = self.offers.pop().and_then(|offer| offer.0.bidder) else { return };
        let progress = self.bidders.entry(bidder).or_default();
        let passed = progress.reached - list.scratch.hits.origin;
        self.has_given_way =
            progress.rescans.charge(progress.reached.saturating_sub(self.from), passed);
        (progress.reached, progress.has_offer) = (self.from, false);
        let due = progress.due;
        self.call(list, bidder, due, None);
    }
}
