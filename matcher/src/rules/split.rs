//! A list taken apart into rules that sleep, and groups of those that cannot.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use regex_syntax_mini::Ast;

use super::engines::Engines;
use super::straight::is_straight;
use super::survey::{Outlook, Survey, can_overlap_itself, tangle_of};
use super::tree::{for_each_rule, join, without_optional_start};
use crate::PatternId;
use crate::literals::{ByteSet, Chooser, Hits, Lead, RuleId, Sieves, loosened, parts_of};
use crate::plan::Engine;
use crate::tuning::Shortcut;
use crate::tuning::rules::{
    BYTES_BEFORE_JUDGING, FEWEST_BYTES_A_HIT, LONGEST_NEAR_REACH, MOST_SHARED_TANGLE,
    MOST_SIEVE_COST, SHORTEST_SIFTED_TEXT,
};

#[derive(Debug)]
pub(super) struct Rule {
    pub(super) pattern: PatternId,
    /// Unless it is all of its pattern.
    tree: Option<Box<Ast>>,
    pub(super) lead: Lead,
    /// Whether it is [straight](super::straight), and begins with its needle.
    pub(super) is_straight: bool,
    pub(super) engines: Engines,
}

/// Restless rules that share a DFA, in order.
#[derive(Debug, Default)]
pub(super) struct Group {
    pub(super) rules: Vec<RuleId>,
    tangle: usize,
    pub(super) engines: Engines,
}

/// Its methods must be given the *whole* engine, for all the patterns, that it was made from.
#[derive(Debug)]
pub(crate) struct Split {
    /// Whether it is the last resort, or forced by a test. Such a split has caches of its own.
    pub(super) is_forced: bool,
    pub(super) rules: Vec<Rule>,
    pub(super) groups: Vec<Group>,
    pub(super) sieves: Sieves,
    /// The longest lead of a rule that is not far-reaching; the others, and the bytes of their leads.
    pub(super) near_reach: usize,
    pub(super) far_rules: Vec<RuleId>,
    pub(super) far_bytes: ByteSet,
    /// Whether the one engine is no alternative.
    is_needed: bool,
    /// The texts for which it is better are those shorter than this.
    shortest_text: AtomicUsize,
}

impl Split {
    /// `None` if the one engine seems better, unless it `is_forced`, which also keeps all tangled
    /// restless rules apart.
    pub(super) fn new(whole: &Engine, is_forced: bool) -> Option<Self> {
        let (patterns, options) = (&whole.patterns, &whole.options);
        let mut chooser =
            Chooser::new(patterns, options.encoding.bytes, options.goal.is_leftmost());
        let (mut rules, mut groups, mut needles) = (Vec::new(), Vec::new(), Vec::new());
        let mut survey = Survey::new();
        let has_extended = whole.plan.features.has_look_around || whole.plan.features.has_boolean;
        for (index, pattern) in patterns.iter().enumerate() {
            for_each_rule(pattern, &mut |all_parts, is_whole| {
                let is_leftmost = options.goal.is_leftmost();
                let needed =
                    if is_leftmost { all_parts } else { without_optional_start(all_parts) };
                let is_extended = has_extended && needed.iter().any(|part| part.is_extended());
                let loose = is_extended.then(|| loosened(&join(needed)));
                let loose_parts = loose.as_ref().map(parts_of);
                let parts = loose_parts.as_deref().unwrap_or(needed);
                let (id, need) = (RuleId::new(rules.len()), chooser.need(parts));
                let begins_with_needle = needed.len() == all_parts.len()
                    && need.as_ref().is_some_and(|it| it.is_at_start);
                survey.add(loose_parts.as_deref().unwrap_or(all_parts), begins_with_needle);
                rules.push(Rule {
                    pattern: PatternId::new(index),
                    tree: (!is_whole).then(|| Box::new(join(all_parts))),
                    lead: need.as_ref().map_or(Lead::default(), |need| need.lead),
                    is_straight: begins_with_needle
                        && is_straight(all_parts)
                        && options.shortcuts.allows(Shortcut::Straight),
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
            Outlook::Harmful => return None,
            verdict => verdict == Outlook::Needed,
        };
        let sieves = Sieves::new(&needles, chooser, options.shortcuts.vector);
        if !is_needed && sieves.cost > MOST_SIEVE_COST {
            return None;
        }
        let shortest_text = if is_needed { 0 } else { SHORTEST_SIFTED_TEXT };
        let split = Self::assemble(rules, groups, sieves);
        Some(Self { is_forced, is_needed, shortest_text: shortest_text.into(), ..split })
    }

    fn assemble(rules: Vec<Rule>, groups: Vec<Group>, sieves: Sieves) -> Self {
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
            is_forced: false,
            rules,
            groups,
            sieves,
            near_reach,
            far_rules,
            far_bytes,
            is_needed: true,
            shortest_text: AtomicUsize::new(0),
        }
    }

    pub(crate) fn describe(&self) -> String {
        let shared: usize = self.groups.iter().map(|group| group.rules.len()).sum();
        format!(
            "Given enough text, the list is split. {} rules sleep until one pass finds their literals, \
             and {shared} that have none share {} automata.",
            self.rules.len() - shared,
            self.groups.len(),
        )
    }

    /// Whether it is better than the one engine for `bytes` of text.
    #[inline]
    pub(super) fn suits(&self, whole: &Engine, bytes: usize) -> bool {
        bytes >= self.shortest_text.load(Relaxed) || whole.has_failed()
    }

    /// Whether the restless rules that seemed to share a DFA well have turned out not to.
    #[inline]
    pub(super) fn has_failed(&self) -> bool {
        self.groups.first().is_some_and(|group| group.engines.has_failed())
    }

    /// Whether `hits` have been so dense that the one engine is better for any text, as it then is.
    #[inline]
    pub(super) fn gives_way(&self, whole: &Engine, hits: &Hits) -> bool {
        let (bytes, count) = hits.totals;
        let is_dense = bytes >= BYTES_BEFORE_JUDGING && count > bytes / FEWEST_BYTES_A_HIT;
        let gives_way = is_dense && !self.is_needed && !whole.has_failed();
        if gives_way {
            self.shortest_text.store(usize::MAX, Relaxed);
        }
        gives_way
    }

    #[inline]
    pub(super) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    #[inline]
    pub(super) fn tree<'a>(&'a self, whole: &'a Engine, id: RuleId) -> &'a Ast {
        let rule = self.rule(id);
        rule.tree.as_deref().unwrap_or_else(|| &whole.patterns[rule.pattern.index()])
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
