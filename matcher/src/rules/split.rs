//! A list taken apart into rules that sleep, and groups of those that cannot.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use regex_syntax_mini::Ast;
use rustc_hash::FxHashMap;

use super::engines::Engines;
use super::needles::{Chooser, Hit, Hits, Lead, Sieves};
use super::straight::{Failure, Reader, is_straight};
use super::survey::{MOST_SHARED_TANGLE, Survey, Verdict, can_overlap_itself, tangle_of};
use super::tree::{RuleId, for_each_rule, join, without_optional_start};
use crate::PatternId;
use crate::lazy_dfa::Goal;
use crate::prefilter::ByteSet;
use crate::search::Engine;
use crate::search::pool::{Loan, Pool};

/// Sieves that seem to take more nanoseconds a byte than this find hits all over the text, as those of
/// a list of common words do. A DFA that is not tangled takes less.
const MOST_SIEVE_COST: f32 = 1.5;
/// The same is true if, after that many bytes, there turns out to have been a hit in every so many.
const BYTES_BEFORE_JUDGING: usize = 16 << 10;
const FEWEST_BYTES_A_HIT: usize = 40;
/// On a shorter text, a DFA that is small or a trie is done before the sieves have paid their set-up.
const SHORTEST_SIFTED_TEXT: usize = 256;
/// A rule whose lead can be longer than this is *far-reaching*. For the others, a search just allows
/// for the longest lead.
const LONGEST_NEAR_REACH: usize = 1024;

#[derive(Debug)]
pub(super) struct Rule {
    pub(super) pattern: PatternId,
    /// Unless it is all of its pattern.
    tree: Option<Box<Ast>>,
    pub(super) lead: Lead,
    /// Whether it is [straight](super::straight), and begins with its needle.
    is_straight: bool,
    engines: Engines,
}

/// Restless rules that share a DFA, in order.
#[derive(Debug, Default)]
pub(super) struct Group {
    pub(super) rules: Vec<RuleId>,
    tangle: usize,
    engines: Engines,
}

#[derive(Debug)]
pub(crate) struct Split {
    /// The one engine for all the patterns.
    pub(super) whole: Arc<Engine>,
    rules: Vec<Rule>,
    pub(super) groups: Vec<Group>,
    pub(super) sieves: Sieves,
    /// The longest lead of a rule that is not far-reaching; the others, and the bytes of their leads.
    pub(super) near_reach: usize,
    pub(super) far_rules: Vec<RuleId>,
    pub(super) far_bytes: ByteSet,
    /// Whether some rule matches the empty string.
    pub(super) is_nullable: bool,
    /// Whether the one engine is no alternative.
    is_needed: bool,
    /// The texts for which it is better are those shorter than this.
    shortest_text: AtomicUsize,
    scratch: Pool<Scratch>,
}

/// One search's scratch space, kept for the next.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    pub(super) hits: Hits,
    /// For each rule that has been woken, the position before which it needs no waking.
    pub(super) covered: FxHashMap<RuleId, usize>,
    pub(super) ends: Vec<(usize, PatternId)>,
}

impl Split {
    /// `None` if the one engine seems better, unless it `is_forced`, which also keeps all tangled
    /// restless rules apart.
    pub(super) fn new(whole: &Arc<Engine>, is_forced: bool) -> Option<Self> {
        let (patterns, options) = (&whole.patterns, &whole.options);
        let mut chooser =
            Chooser::new(patterns, options.encoding.bytes, options.goal.is_leftmost());
        let (mut rules, mut groups, mut needles) = (Vec::new(), Vec::new(), Vec::new());
        let mut survey = Survey::new();
        for (index, pattern) in patterns.iter().enumerate() {
            for_each_rule(pattern, &mut |all_parts, is_whole| {
                let is_leftmost = options.goal.is_leftmost();
                let parts = if is_leftmost { all_parts } else { without_optional_start(all_parts) };
                let (id, need) = (RuleId::new(rules.len()), chooser.need(parts));
                let begins_with_needle = parts.len() == all_parts.len()
                    && need.as_ref().is_some_and(|it| it.is_at_start);
                survey.add(all_parts, begins_with_needle);
                rules.push(Rule {
                    pattern: PatternId::new(index),
                    tree: (!is_whole).then(|| Box::new(join(all_parts))),
                    lead: need.as_ref().map_or(Lead::default(), |need| need.lead),
                    is_straight: begins_with_needle && is_straight(all_parts),
                    engines: Engines::default(),
                });
                match need {
                    Some(need) => needles.extend(need.needles.into_iter().map(|it| (it, id))),
                    None if is_forced || can_overlap_itself(parts, options.encoding.bytes) => {
                        join_a_group(&mut groups, id, tangle_of(parts));
                    }
                    None => join_a_group(&mut groups, id, 0),
                }
            });
        }
        let is_needed = match survey.verdict(patterns, needles.len(), groups.len()) {
            _ if is_forced => true,
            Verdict::Harmful => return None,
            verdict => verdict == Verdict::Needed,
        };
        let sieves = Sieves::new(&needles, chooser, options.shortcuts.vector);
        if !is_needed && sieves.cost > MOST_SIEVE_COST {
            return None;
        }
        let shortest_text = if is_needed { 0 } else { SHORTEST_SIFTED_TEXT };
        let split = Self::assemble(whole, rules, groups, sieves);
        Some(Self { is_needed, shortest_text: shortest_text.into(), ..split })
    }

    fn assemble(whole: &Arc<Engine>, rules: Vec<Rule>, groups: Vec<Group>, sieves: Sieves) -> Self {
        let (mut near_reach, mut far_rules) = (0, Vec::new());
        let mut far_bytes = ByteSet::default();
        for (index, Rule { lead, .. }) in rules.iter().enumerate() {
            if lead.reach > LONGEST_NEAR_REACH {
                far_rules.push(RuleId::new(index));
                far_bytes = far_bytes.union(lead.bytes);
            } else {
                near_reach = near_reach.max(lead.reach);
            }
        }
        Self {
            is_nullable: whole.plan.lengths.least == 0,
            whole: whole.clone(),
            rules,
            groups,
            sieves,
            near_reach,
            far_rules,
            far_bytes,
            is_needed: true,
            shortest_text: AtomicUsize::new(0),
            scratch: Pool::default(),
        }
    }

    /// Whether it is better than the one engine for `bytes` of text.
    #[inline]
    pub(super) fn suits(&self, bytes: usize) -> bool {
        bytes >= self.shortest_text.load(Relaxed) || self.whole.has_failed()
    }

    /// Whether the restless rules that seemed to share a DFA well have turned out not to.
    #[inline]
    pub(super) fn has_failed(&self) -> bool {
        self.groups.first().is_some_and(|group| group.engines.has_failed())
    }

    /// Whether `hits` have been so dense that the one engine is better for any text, as it then is.
    #[inline]
    pub(super) fn gives_way(&self, hits: &Hits) -> bool {
        let (bytes, count) = hits.totals;
        let is_dense = bytes >= BYTES_BEFORE_JUDGING && count > bytes / FEWEST_BYTES_A_HIT;
        let gives_way = is_dense && !self.is_needed && !self.whole.has_failed();
        if gives_way {
            self.shortest_text.store(usize::MAX, Relaxed);
        }
        gives_way
    }

    /// Scratch space for a search from `from`.
    #[inline]
    pub(super) fn scratch(&self, from: usize) -> Loan<'_, Scratch> {
        let mut scratch = self.scratch.borrow(Scratch::default);
        self.gives_way(&scratch.hits);
        scratch.hits.restart(from);
        scratch.covered.clear();
        scratch.ends.clear();
        scratch
    }

    #[inline]
    pub(super) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    #[inline]
    fn tree(&self, id: RuleId) -> &Ast {
        let rule = self.rule(id);
        rule.tree.as_deref().unwrap_or_else(|| &self.whole.patterns[rule.pattern.index()])
    }

    #[inline]
    pub(super) fn rule_engine(&self, id: RuleId, goal: Goal) -> &Engine {
        let trees = std::iter::once_with(|| self.tree(id));
        self.rule(id).engines.get(goal, &self.whole.options, trees)
    }

    /// Its patterns are the group's rules.
    #[inline]
    pub(super) fn group_engine<'a>(&'a self, group: &'a Group, goal: Goal) -> &'a Engine {
        group.engines.get(goal, &self.whole.options, group.rules.iter().map(|&id| self.tree(id)))
    }

    /// The end of the match that begins with `hit`, if that can be told without an automaton.
    #[inline]
    pub(super) fn straight_end(
        &self,
        hit: Hit,
        text: &[u8],
        is_partial: bool,
    ) -> Result<usize, Failure> {
        if !self.rule(hit.rule).is_straight {
            return Err(Failure::Unsure);
        }
        let reader = Reader { text, encoding: self.whole.options.encoding, is_partial };
        reader.end_of_match(self.tree(hit.rule), hit.start)
    }

    /// Where the rule of `hit` must begin to read, so as to miss no match from `floor` on that holds
    /// this hit or a later one. `floor` is between two symbols, and before the hit's end.
    #[inline]
    pub(super) fn wake_at(&self, hit: Hit, text: &[u8], floor: usize) -> usize {
        let start = self.rule(hit.rule).lead.start(text, floor, hit.start, hit.end);
        self.whole.options.encoding.boundary_before(text, start.min(hit.end - 1)).max(floor)
    }
}

/// Adds a restless rule to the first group that it does not make too tangled.
fn join_a_group(groups: &mut Vec<Group>, rule: RuleId, tangle: usize) {
    let has_room =
        |group: &Group| tangle == 0 || group.tangle.saturating_add(tangle) <= MOST_SHARED_TANGLE;
    let index = groups.iter().position(has_room).unwrap_or_else(|| {
        groups.push(Group::default());
        groups.len() - 1
    });
    groups[index].rules.push(rule);
    groups[index].tangle += tangle;
}
