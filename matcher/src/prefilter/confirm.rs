//! A factor, compiled: the probes that find candidates, and the table that confirms one.

use std::cmp::Reverse as Descending;

use kleene_nfa::Limits;
use regex_syntax_mini::Ast;

use super::factor::Factor;
use super::probes::{BUCKETS, all_probes, set_at};
use crate::lazy_dfa::{Goal, Program, Reverse};
use crate::vector::{Probes, ones};

/// The nanoseconds a byte that scanning takes without a prefilter.
const UNFILTERED_COST: f32 = 0.6;
/// A prefilter that seems to cost more than this, and needs a reverse program, is not worth compiling.
const HOPELESS_COST: f32 = 2.0;

#[derive(Debug)]
pub(crate) struct Prefilter {
    /// A probe of each kind for every offset, and those that seem best before any text is seen.
    pub(super) all_probes: [Probes; 2],
    pub(super) first_probes: Probes,
    /// For each offset and each byte, the buckets that allow it there.
    allowed: Vec<[u8; 256]>,
    /// The length of the shortest literal in each bucket, and in any.
    lengths: [usize; BUCKETS],
    pub(super) shortest: usize,
    /// Whether it seems not to pay. That is a guess about a text not yet seen, as digits are rare in
    /// a novel, so it is still tried on a long one.
    pub(crate) is_doubtful: bool,
    /// Whether an occurrence is the match that a search would find there.
    pub(crate) is_exact: bool,
    /// Finds how far before an occurrence a match can begin, unless it begins with it.
    pub(crate) prefix: Option<Reverse>,
}

impl Prefilter {
    /// A prefilter for `patterns`, if one may pay, or if there is any and `at_any_cost`.
    pub(crate) fn new(patterns: &[Ast], program: &Program, at_any_cost: bool) -> Option<Self> {
        let mut factor = Factor::best(patterns, program.encoding.bytes)?;
        let cost = if at_any_cost { 0.0 } else { factor.cost() };
        if cost > HOPELESS_COST && !factor.prefixes.is_empty() {
            return None;
        }
        let is_exact = factor.is_whole_pattern && factor.literals.is_exact();
        let literals = &mut factor.literals.list;
        // Of the literals that occur at one place, the one in the lowest bucket wins.
        if program.goal == Goal::Longest {
            literals.sort_by_key(|literal| Descending(literal.sets.len()));
        }
        let buckets = factor.choice.buckets(literals);
        let mut allowed = vec![[0; 256]; literals.iter().map(|it| it.sets.len()).max()?];
        let mut lengths = [usize::MAX; BUCKETS];
        for (literal, &bucket) in literals.iter().zip(&buckets) {
            lengths[bucket] = lengths[bucket].min(literal.sets.len());
            for (offset, row) in allowed.iter_mut().enumerate() {
                let bytes = set_at(literal, offset).iter();
                bytes.for_each(|byte| row[usize::from(byte)] |= 1 << bucket);
            }
        }
        let mut bytes = literals.iter().flat_map(|it| &it.sets).flat_map(|set| set.iter());
        let settles_the_match = match program.goal {
            Goal::First | Goal::Longest => !program.reports_patterns,
            Goal::Lines => !bytes.any(|byte| program.encoding.is_in_line_ending(byte)),
            Goal::Ends => false,
        };
        let all_probes = all_probes(literals, &buckets);
        Some(Self {
            first_probes: factor.choice.among(&all_probes),
            all_probes,
            is_exact: is_exact && settles_the_match && literals.len() <= BUCKETS,
            prefix: match factor.prefixes.as_slice() {
                [] => None,
                prefixes => Some(reverse_of(prefixes, program)?),
            },
            shortest: lengths.into_iter().min()?,
            is_doubtful: cost > UNFILTERED_COST,
            allowed,
            lengths,
        })
    }

    /// The length of the longest literal.
    #[inline]
    pub(super) fn longest(&self) -> usize {
        self.allowed.len()
    }

    /// The length of the preferred literal that `text` begins with.
    #[inline]
    pub(super) fn confirm(&self, text: &[u8]) -> Option<usize> {
        let mut buckets = u8::MAX;
        for (row, &byte) in self.allowed.iter().zip(text) {
            buckets &= row[usize::from(byte)];
            if buckets == 0 {
                return None;
            }
        }
        ones(buckets.into()).map(|bucket| self.lengths[bucket]).find(|&len| len <= text.len())
    }
}

/// The program that goes back over any beginning of one of `prefixes`.
fn reverse_of(prefixes: &[Vec<&Ast>], program: &Program) -> Option<Reverse> {
    let joined = |parts: &Vec<&Ast>| Ast::Concat(parts.iter().copied().cloned().collect());
    let sequences: Vec<Ast> = prefixes.iter().map(joined).collect();
    let nfa = kleene_nfa::thompson_with(sequences.iter().map(|ast| (ast, ())), &Limits::new());
    Some(Reverse::of_beginnings(&nfa.ok()?, program.encoding))
}
