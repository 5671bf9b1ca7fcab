//! Skipping the text that cannot hold a match.
//!
//! Every match contains some *factor*, such as the `Holmes` of `\w+\s+Holmes`. A vector loop tests a
//! few of its rarest bytes, and a table confirms the rest. No match begins before the text that leads
//! up to the first occurrence could be the beginning of one, so the automaton takes over from there.
//! It alone decides what matches, unless the pattern is nothing but the factor.

mod byte_set;
mod factor;
mod literals;
mod probes;

use std::cmp::Reverse;
use std::ops::Range;

use kleene_nfa::Limits;
use regex_syntax_mini::Ast;

use crate::lazy_dfa::Backward;
use crate::lazy_dfa::{Goal, Program};
use crate::vector::{Probes, Vector, ones};
use factor::Factor;
use probes::{BUCKETS, set_at};

/// The nanoseconds a byte that scanning takes without a filter.
const UNFILTERED_COST: f32 = 0.6;
/// A filter's cost is a guess about a text not yet seen: digits are rare in a novel. So one that
/// seems not to pay is still tried on a text of this length, where a trial costs little.
const TRIAL_TEXT: usize = 32 << 10;
/// Unless it costs more than this and needs a backward program, which is slow to compile.
const HOPELESS_COST: f32 = 2.0;

#[derive(Clone, Debug)]
pub(crate) struct Filter {
    probes: Probes,
    /// For each offset and each byte, the buckets that allow it there.
    allowed: Vec<[u8; 256]>,
    /// The length of the shortest strand in each bucket.
    lengths: [usize; BUCKETS],
    shortest: usize,
    /// The shortest text for which it is worth trying.
    pub(crate) least_text: usize,
    /// Whether an occurrence is the match that a search would find there.
    pub(crate) is_exact: bool,
    /// Finds how far before an occurrence a match can begin, unless it begins with it.
    pub(crate) lead: Option<Backward>,
}

impl Filter {
    /// A filter for `patterns`, if one may pay, or if there is any and `at_any_cost`.
    pub(crate) fn new(patterns: &[&Ast], program: &Program, at_any_cost: bool) -> Option<Self> {
        let mut factor = Factor::best(patterns, program.encoding.bytes)?;
        let cost = if at_any_cost { 0.0 } else { factor.cost() };
        if cost > HOPELESS_COST && !factor.before.is_empty() {
            return None;
        }
        let is_exact = factor.is_whole_pattern && factor.strands.is_exact();
        let strands = &mut factor.strands.list;
        // Of the strands that occur at one place, the one in the lowest bucket wins.
        if program.goal == Goal::Longest {
            strands.sort_by_key(|strand| Reverse(strand.sets.len()));
        }
        let buckets = factor.choice.buckets(strands);
        let mut allowed = vec![[0; 256]; strands.iter().map(|strand| strand.sets.len()).max()?];
        let mut lengths = [usize::MAX; BUCKETS];
        let mut crosses_lines = false;
        for (strand, &bucket) in strands.iter().zip(&buckets) {
            lengths[bucket] = lengths[bucket].min(strand.sets.len());
            for (offset, row) in allowed.iter_mut().enumerate() {
                set_at(strand, offset)
                    .iter()
                    .for_each(|byte| row[usize::from(byte)] |= 1 << bucket);
            }
            let mut bytes = strand.sets.iter().flat_map(|set| set.iter());
            crosses_lines |= bytes.any(|byte| program.encoding.is_in_line_ending(byte));
        }
        let settles_the_match = match program.goal {
            Goal::First | Goal::Longest => !program.reports_patterns,
            Goal::Lines => !crosses_lines,
            Goal::Ends => false,
        };
        Some(Self {
            probes: factor.choice.probes(strands, &buckets),
            is_exact: is_exact && settles_the_match && strands.len() <= BUCKETS,
            lead: if factor.before.is_empty() {
                None
            } else {
                Some(lead(&factor.before, program)?)
            },
            shortest: lengths.into_iter().min()?,
            least_text: if cost > UNFILTERED_COST { TRIAL_TEXT } else { 0 },
            allowed,
            lengths,
        })
    }

    /// The first result of `visit` on the `positions` of `text` that pass the probes. It also gets
    /// the length of the factor there, if that does occur.
    #[inline]
    pub(crate) fn find<T>(
        &self,
        vector: Vector,
        text: &[u8],
        positions: Range<usize>,
        mut visit: impl FnMut(usize, Option<usize>) -> Option<T>,
    ) -> Option<T> {
        let end = positions.end.min((text.len() + 1).saturating_sub(self.shortest));
        vector.find(&self.probes, text, positions.start..end, |at| {
            visit(at, self.confirm(&text[at..]))
        })
    }

    /// The length of the preferred strand that `text` begins with.
    #[inline]
    fn confirm(&self, text: &[u8]) -> Option<usize> {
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

/// The program that goes back over any beginning of one of the sequences `before`.
fn lead(before: &[Vec<&Ast>], program: &Program) -> Option<Backward> {
    let joined = |parts: &Vec<&Ast>| Ast::Concat(parts.iter().copied().cloned().collect());
    let sequences: Vec<Ast> = before.iter().map(joined).collect();
    let nfa = kleene_nfa::thompson_with(sequences.iter().map(|ast| (ast, ())), &Limits::new());
    Some(Backward::of_beginnings(&nfa.ok()?, program.encoding))
}
