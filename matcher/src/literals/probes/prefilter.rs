//! A factor, compiled: the probes that find candidates, and the table that confirms one.

use std::cmp::Reverse as Descending;
use std::sync::Arc;

use regex_syntax_mini::Ast;

use super::choice::{BUCKETS, Choice, Prober, all_probes, set_at};
use super::conditions::{Conditions, Framed};
use super::run::Run;
use crate::dfa::{Goal, Mode};
use crate::literals::byte_set::ByteSet;
use crate::literals::factor::Factor;
use crate::literals::loosen::{with_next_symbol, with_surroundings};
use crate::literals::spell::Literal;
use crate::program::{Automaton, Program, Questions};
use crate::text::{Direction, Encoding};
use crate::tuning::probes::{CLEAR_GAIN, HOPELESS_COST, UNFILTERED_COST};
use crate::tuning::{Shortcut, Shortcuts};
use crate::vector::{Hits, Probes, Vector, WORD, ones};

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
    /// The match that a search would find there, of this length, if the prefilter's conditions hold.
    /// It `is_only` if no other literal stands there.
    Match { len: usize, is_only: bool },
}

#[derive(Debug)]
pub(crate) struct Prefilter {
    /// A probe of each kind for every offset, and those that seem best before any text is seen.
    pub(super) all_probes: [Probes; 2],
    pub(super) first_probes: Probes,
    /// Probes at offsets that every literal has, for a short text or the end of a long one.
    pub(super) near_probes: Probes,
    /// For each offset and each byte, the buckets that allow it there.
    allowed: Vec<[u8; 256]>,
    /// The length of the shortest literal in each bucket, and in any.
    lengths: [usize; BUCKETS],
    pub(super) shortest: usize,
    /// Whether it seems not to pay. That is a guess about a text not yet seen, as digits are rare in
    /// a novel, so it is still tried on a long one.
    pub(crate) is_doubtful: bool,
    /// The buckets in which an occurrence need not be the match that a search would find there.
    inexact: u8,
    /// Finds how far before an occurrence a match can begin, unless it begins with it.
    pub(crate) prefix: Option<Arc<Automaton>>,
    /// The most bytes by which a match can begin after an occurrence, which is then in a look-behind.
    pub(crate) lead: usize,
    /// If the end of the text may stand in for the factor's last byte, the most bytes before that end at
    /// which the factor then begins.
    tail: Option<usize>,
    /// What must also hold at the ends of an occurrence for it to be a match.
    pub(crate) conditions: Option<Conditions>,
    /// If the pattern is one, a scan looks for that in place of the factor.
    pub(crate) run: Option<Run>,
}

impl Prefilter {
    /// A prefilter for `patterns`, if one may pay, or if there is any and it is forced.
    pub(crate) fn new(
        patterns: &[Ast],
        questions: &Questions,
        mode: Mode,
        shortcuts: &Shortcuts,
    ) -> Option<Self> {
        let encoding = questions.encoding;
        let prober = &mut Prober { bytes: encoding.bytes };
        let is_loose = patterns.iter().any(Ast::is_extended);
        let loose =
            patterns.iter().filter(|_| is_loose).map(|ast| with_surroundings(ast, encoding));
        let (loose, leads): (Vec<Ast>, Vec<usize>) = loose.unzip();
        let loose = if is_loose { &loose } else { patterns };
        let mut factor = Factor::of_patterns(loose, prober)?;
        factor.is_whole_pattern &= !is_loose;
        let longer = loose.iter().map(|ast| with_next_symbol(ast, encoding));
        let (longer, mut may_pass_the_end) = (longer.collect::<Option<Vec<Ast>>>(), false);
        if let Some(rarer) = longer.as_ref().and_then(|it| Factor::of_patterns(it, prober))
            && rarer.least_cost() < CLEAR_GAIN * factor.least_cost()
        {
            (factor, may_pass_the_end) = (rarer, true);
            factor.is_whole_pattern = false;
        }
        let (mut lead, mut conditions) = (leads.into_iter().max().unwrap_or(0), None);
        // Literals that are all of a pattern but for conditions at its ends need no automaton either.
        let framed = Framed::of(patterns);
        if let Some(Framed { core, ends }) = &framed
            && let Some(bare) = Factor::of_patterns(std::slice::from_ref(core), prober)
            && bare.is_whole_pattern
            && bare.least_cost() <= factor.least_cost()
        {
            (factor, lead, conditions) = (bare, 0, Some(Conditions::new(ends, questions)));
            may_pass_the_end = false;
        }
        let core =
            framed.as_ref().map(|it| &it.core).or(patterns.first().filter(|_| patterns.len() == 1));
        let has_runs = mode.goal.is_leftmost()
            && lead == 0
            && factor.prefixes.is_empty()
            && shortcuts.allows(Shortcut::Runs);
        let run = core.filter(|_| has_runs).and_then(|core| Run::of(core, encoding));
        // Conditions that were left in the factor say more than the class does.
        let run = run.filter(|_| framed.is_none() || conditions.is_some());
        let cost = if shortcuts.forces(Shortcut::Prefilter) { 0.0 } else { factor.least_cost() };
        if cost > HOPELESS_COST && !factor.prefixes.is_empty() {
            return None;
        }
        let literals = &mut factor.literals;
        // Of the literals that occur at one place, the one in the lowest bucket wins.
        if mode.goal == Goal::Longest {
            literals.sort_by_key(|literal| Descending(literal.sets.len()));
        }
        let buckets = factor.price.plan.buckets(literals);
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
            literal.is_exact() && !bytes.any(|byte| encoding.is_in_line_ending(byte))
        };
        let mut inexact = u8::MAX;
        let tells_enough = mode.goal != Goal::Ends && !mode.reports_patterns;
        if factor.is_whole_pattern && tells_enough && literals.len() <= BUCKETS {
            let exact = literals.iter().zip(&buckets).filter(|(literal, _)| is_a_match(literal));
            exact.for_each(|(_, bucket)| inexact &= !(1 << bucket));
        }
        let shortest = lengths.into_iter().min()?;
        let all_probes = all_probes(literals, &buckets);
        Some(Self {
            first_probes: factor.price.plan.among(&all_probes),
            near_probes: Choice::for_windows(literals).among(&all_probes),
            all_probes,
            inexact,
            prefix: (!factor.prefixes.is_empty()).then(|| going_back(&factor.prefixes, encoding)),
            lead,
            tail: may_pass_the_end.then_some(allowed.len() - 1),
            conditions,
            run,
            shortest,
            is_doubtful: cost > UNFILTERED_COST,
            allowed,
            lengths,
        })
    }

    pub(crate) fn describe(&self) -> String {
        if self.run.is_some() {
            return "The matches are runs of one class, which a vector probe finds with no automaton.".into();
        }
        let spell = |bucket: usize| {
            let set_at = |row: &[u8; 256]| {
                ByteSet::from_iter(
                    (0..=u8::MAX).filter(|&byte| row[usize::from(byte)] >> bucket & 1 == 1),
                )
            };
            String::from_iter(
                self.allowed[..self.lengths[bucket]].iter().map(|row| set_at(row).to_string()),
            )
        };
        let used = (0..BUCKETS).filter(|&bucket| self.lengths[bucket] != usize::MAX);
        let then = match &self.prefix {
            _ if self.inexact != u8::MAX => "which can be a match with no automaton",
            Some(_) => "and the DFA begins as far before it as a match could",
            None => "and the DFA begins there",
        };
        let when = if self.is_doubtful { "It seems common, but vector" } else { "Vector" };
        format!("{when} probes look for {}, {then}.", Vec::from_iter(used.map(spell)).join(" or "))
    }

    /// `found`, which is the first candidate from `from` on, unless the factor may begin sooner and be cut
    /// short by the end of the text.
    #[inline(always)]
    pub(crate) fn or_tail(
        &self,
        found: Option<Candidate>,
        text: &[u8],
        from: usize,
    ) -> Option<Candidate> {
        let Some(tail) = self.tail else { return found };
        let at = text.len().saturating_sub(tail).max(from);
        found.filter(|it| it.at < at).or(Some(Candidate { at, verdict: Verdict::Factor }))
    }

    /// The first occurrence of the factor from `from` on, with no set-up, for a short text. `judge` has the
    /// last word on each.
    #[inline(always)]
    pub(crate) fn first_occurrence(
        &self,
        vector: Vector,
        text: &[u8],
        mut from: usize,
        mut judge: impl FnMut(Candidate) -> Verdict,
    ) -> Option<Candidate> {
        while from < text.len() {
            let (hits, next) = probe_windows(vector, &self.near_probes, self.shortest, text, from);
            for at in ones(hits.bits).map(|bit| hits.first + bit) {
                let verdict = judge(Candidate { at, verdict: self.confirm(&text[at..]) });
                if verdict != Verdict::Miss {
                    return Some(Candidate { at, verdict });
                }
            }
            from = next;
        }
        None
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
            Some(len) if buckets & self.inexact == 0 => {
                Verdict::Match { len, is_only: buckets.is_power_of_two() }
            }
            Some(_) => Verdict::Factor,
        }
    }
}

/// The next hits from `from` on, if there are any, and the first position that was not probed. No probe is
/// as far as `reach` from its position.
#[inline(always)]
pub(super) fn probe_windows(
    vector: Vector,
    probes: &Probes,
    reach: usize,
    text: &[u8],
    from: usize,
) -> (Hits, usize) {
    let hits = vector.probe_windows(probes, text, from, reach);
    let window_end = hits.first + WORD;
    (hits, if window_end < text.len() { window_end + 1 - reach } else { text.len() })
}

/// The automaton that goes back over any beginning of one of `prefixes`.
fn going_back(prefixes: &[Vec<&Ast>], encoding: Encoding) -> Arc<Automaton> {
    let joined = |parts: &Vec<&Ast>| Ast::Concat(parts.iter().copied().cloned().collect());
    let (sequences, questions) =
        (Vec::from_iter(prefixes.iter().map(joined)), Questions::none(encoding));
    let program = Program::of_trees(&sequences, Direction::Backward, &questions);
    Automaton::new(program.beginning_anywhere(), &questions)
}
