//! A factor, compiled: the probes that find candidates, and the table that confirms one.

use std::cmp::Reverse as Descending;

use kleene_nfa::Limits;
use regex_syntax_mini::Ast;

use super::factor::Factor;
use super::literals::Literal;
use super::probes::{BUCKETS, Choice, all_probes, set_at};
use crate::lazy_dfa::{Goal, Program, Reverse};
use crate::vector::{Hits, Probes, Vector, WORD, ones};

/// The nanoseconds a byte that scanning takes without a prefilter.
const UNFILTERED_COST: f32 = 0.6;
/// A prefilter that seems to cost more than this, and needs a reverse program, is not worth compiling.
const HOPELESS_COST: f32 = 2.0;

/// A position that passed the probes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub(crate) at: usize,
    pub(crate) verdict: Verdict,
}

/// What stands at a position that passed the probes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// Not the factor.
    Miss,
    /// The factor, of which only the automaton can say more.
    Factor,
    /// The match that a search would find there, of this length.
    Match(usize),
}

#[derive(Debug)]
pub(crate) struct Prefilter {
    /// A probe of each kind for every offset, and those that seem best before any text is seen.
    pub(super) all_probes: [Probes; 2],
    pub(super) first_probes: Probes,
    /// Probes at offsets that every literal has, for a short text or the end of a long one.
    near_probes: Probes,
    /// For each offset and each byte, the buckets that allow it there.
    allowed: Vec<[u8; 256]>,
    /// The length of the shortest literal in each bucket, and in any.
    lengths: [usize; BUCKETS],
    shortest: usize,
    /// Whether it seems not to pay. That is a guess about a text not yet seen, as digits are rare in
    /// a novel, so it is still tried on a long one.
    pub(crate) is_doubtful: bool,
    /// The buckets in which an occurrence need not be the match that a search would find there.
    inexact: u8,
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
        let is_a_match = |literal: &Literal| {
            let mut bytes = literal.sets.iter().flat_map(|set| set.iter());
            literal.is_exact() && !bytes.any(|byte| program.encoding.is_in_line_ending(byte))
        };
        let mut inexact = u8::MAX;
        let tells_enough = program.goal != Goal::Ends && !program.reports_patterns;
        if factor.is_whole_pattern && tells_enough && literals.len() <= BUCKETS {
            let exact = literals.iter().zip(&buckets).filter(|(literal, _)| is_a_match(literal));
            exact.for_each(|(_, bucket)| inexact &= !(1 << bucket));
        }
        let shortest = lengths.into_iter().min()?;
        let all_probes = all_probes(literals, &buckets);
        Some(Self {
            first_probes: factor.choice.among(&all_probes),
            near_probes: Choice::for_windows(literals).among(&all_probes),
            all_probes,
            inexact,
            prefix: match factor.prefixes.as_slice() {
                [] => None,
                prefixes => Some(reverse_of(prefixes, program)?),
            },
            shortest,
            is_doubtful: cost > UNFILTERED_COST,
            allowed,
            lengths,
        })
    }

    /// Whether any occurrence can be a match by itself.
    #[inline]
    pub(crate) fn finds_matches(&self) -> bool {
        self.inexact != u8::MAX
    }

    /// The first occurrence of the factor from `from` on, with no set-up, for a short text.
    #[inline(always)]
    pub(crate) fn first_occurrence(
        &self,
        vector: Vector,
        text: &[u8],
        mut from: usize,
    ) -> Option<Candidate> {
        while from < text.len() {
            let (hits, next) = self.probe_windows(vector, text, from);
            for at in ones(hits.bits).map(|bit| hits.first + bit) {
                let verdict = self.confirm(&text[at..]);
                if verdict != Verdict::Miss {
                    return Some(Candidate { at, verdict });
                }
            }
            from = next;
        }
        None
    }

    /// The next hits from `from` on, if there are any, and the first position that was not probed.
    #[inline]
    pub(super) fn probe_windows(&self, vector: Vector, text: &[u8], from: usize) -> (Hits, usize) {
        let hits = vector.probe_windows(&self.near_probes, text, from, self.shortest);
        let window_end = hits.first + WORD;
        (hits, if window_end < text.len() { window_end + 1 - self.shortest } else { text.len() })
    }

    /// What `text` begins with.
    #[inline]
    pub(super) fn confirm(&self, text: &[u8]) -> Verdict {
        let mut buckets = u8::MAX;
        for (row, &byte) in self.allowed.iter().zip(text) {
            buckets &= row[usize::from(byte)];
            if buckets == 0 {
                return Verdict::Miss;
            }
        }
        let mut lengths = ones(buckets.into()).map(|bucket| self.lengths[bucket]);
        match lengths.find(|&len| len <= text.len()) {
            None => Verdict::Miss,
            Some(len) if buckets & self.inexact == 0 => Verdict::Match(len),
            Some(_) => Verdict::Factor,
        }
    }
}

/// The program that goes back over any beginning of one of `prefixes`.
fn reverse_of(prefixes: &[Vec<&Ast>], program: &Program) -> Option<Reverse> {
    let joined = |parts: &Vec<&Ast>| Ast::Concat(parts.iter().copied().cloned().collect());
    let sequences: Vec<Ast> = prefixes.iter().map(joined).collect();
    let nfa = kleene_nfa::thompson_with(sequences.iter().map(|ast| (ast, ())), &Limits::new());
    Some(Reverse::of_beginnings(&nfa.ok()?, program.encoding))
}
