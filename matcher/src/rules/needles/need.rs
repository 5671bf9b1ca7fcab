//! Choosing the piece of a rule to look for.
//!
//! Each part of a sequence can begin the needles, and a choice can instead have a piece of each of
//! its branches. The cheapest wins: the one that is met least often, and has least before it.

use regex_syntax_mini::Ast;

use super::census::{Census, RUN};
use super::lead::Lead;
use super::placing::{FINEST, Judge};
use super::sets::Sets;
use super::spell::{MOST_ROUNDS, Needle, Speller, is_any_open, is_letter};
use crate::rules::tree::parts_of;

/// Running a rule's automaton at a hit, in nanoseconds.
const WAKE_COST: f32 = 80.0;
/// People look for what is there, so no needle is rarer than this, for each rule that spells it.
const LEAST_CHANCE: f32 = 1e-6;
/// A needle that seems to be a candidate more often than this is no better than having none.
const MOST_CANDIDATES_A_BYTE: f32 = 0.01;
/// A need that costs less than this for each byte of text cannot be bettered by enough to notice.
const NEGLIGIBLE_COST: f32 = 3e-4;
/// How much dearer a need is for having something before it: a little, or any amount.
const BOUNDED_LEAD: f32 = 1.5;
const UNBOUNDED_LEAD: f32 = 3.0;
/// The same for an [endless](Lead::is_endless) lead, in which a hit has the rule read all the text
/// before it, and which keeps a search for the leftmost match waiting to the end.
const ENDLESS_LEAD: f32 = 30.0;
/// An endless loop of one class after the needle is worse still, as a hit keeps the rule awake for
/// good. But a search for the leftmost match would sooner have that than wait.
const ENDLESS_TAIL: f32 = 300.0;
/// The keys that a list's needles may have beyond a few each, which bounds the sieves at some 20 MB.
const SHARED_KEYS: f32 = 1e6;
const OWN_KEYS: f32 = 16.0;
/// The choices and repeats, one inside another, that are looked into.
const DEEPEST: usize = 3;

/// Needles of which every match of a rule holds one.
#[derive(Debug)]
pub(crate) struct Need {
    pub(crate) needles: Vec<Needle>,
    pub(crate) lead: Lead,
    /// Whether every match begins with its needle.
    pub(crate) is_at_start: bool,
    /// The time for each byte of text, in nanoseconds.
    cost: f32,
    keys: f32,
}

impl Need {
    fn after(mut self, before: Lead) -> Self {
        self.cost *= match before.reach {
            0 => 1.0,
            _ if before.is_endless() => ENDLESS_LEAD,
            usize::MAX => UNBOUNDED_LEAD,
            _ => BOUNDED_LEAD,
        };
        self.is_at_start &= before.reach == 0;
        self.lead = before.then(self.lead);
        self
    }

    fn or(mut self, mut other: Self) -> Self {
        self.needles.append(&mut other.needles);
        Self {
            needles: self.needles,
            lead: self.lead.or(other.lead),
            is_at_start: self.is_at_start && other.is_at_start,
            cost: self.cost + other.cost,
            keys: self.keys + other.keys,
        }
    }
}

/// Chooses for each rule of one list in turn.
#[derive(Debug)]
pub(crate) struct Chooser {
    speller: Speller,
    census: Census,
    keys_left: f32,
    is_leftmost: bool,
}

impl Chooser {
    pub(crate) fn new(patterns: &[Ast], bytes: bool, is_leftmost: bool) -> Self {
        let speller = Speller { sets: Sets::new(), bytes };
        Self { speller, census: Census::of(patterns), keys_left: SHARED_KEYS, is_leftmost }
    }

    /// What a sequence of `parts` needs, if anything that is worth looking for.
    pub(crate) fn need(&mut self, parts: &[&Ast]) -> Option<Need> {
        let need = self.of_sequence(parts, DEEPEST)?;
        let shared = (need.keys - OWN_KEYS * need.needles.len() as f32).max(0.0);
        (shared <= self.keys_left).then(|| {
            self.keys_left -= shared;
            need
        })
    }

    pub(super) fn judge(&self) -> Judge<'_> {
        Judge { sets: &self.speller.sets, census: &self.census }
    }

    pub(super) fn into_sets(self) -> Sets {
        self.speller.sets
    }

    fn of_sequence(&mut self, parts: &[&Ast], depth: usize) -> Option<Need> {
        let (mut best, mut before, mut is_in_word) = (None::<Need>, Lead::default(), false);
        let is_endless =
            |part: &&Ast| is_loop(part) && Lead::of(part, self.speller.bytes).is_endless();
        let last_endless = parts.iter().rposition(is_endless).filter(|_| !self.is_leftmost);
        for (index, &part) in parts.iter().enumerate() {
            if matches!(part, Ast::Assertion(_)) {
                continue;
            }
            // The needles of a word's first letter have all that those of a later one would.
            let from_here = (!is_in_word).then(|| self.beginning_with(part, &parts[index + 1..]));
            for need in from_here.flatten().into_iter().chain(self.inside(part, depth)) {
                let mut need = need.after(before);
                need.cost *= if last_endless > Some(index) { ENDLESS_TAIL } else { 1.0 };
                if best.as_ref().is_none_or(|best| need.cost < best.cost) {
                    best = Some(need);
                }
            }
            if index + 1 == parts.len() || best.as_ref().is_some_and(|it| it.cost < NEGLIGIBLE_COST)
            {
                break;
            }
            before = before.then(Lead::of(part, self.speller.bytes));
            is_in_word = match part {
                Ast::Class(class) => is_letter(class),
                _ => matches!(part, Ast::Literal(_)),
            };
        }
        best
    }

    /// The needles that `first` and then `rest` begin with.
    fn beginning_with(&mut self, first: &Ast, rest: &[&Ast]) -> Option<Need> {
        let (mut needles, mut before) = (vec![Needle::empty()], Lead::default());
        match first {
            Ast::Repeat(repeat) if repeat.min() == 0 => return None,
            // Of a run that cannot be spelt to its end, it is the last rounds that lead on to the rest.
            Ast::Repeat(run) if run.max() != Some(run.min()) || run.min() > MOST_ROUNDS => {
                for _ in 0..run.min().min(RUN as u32) {
                    self.speller.append(&mut needles, run.ast());
                }
                before = Lead::of(first, self.speller.bytes);
            }
            _ => self.speller.append(&mut needles, first),
        }
        for part in rest {
            if !is_any_open(&needles) {
                break;
            }
            self.speller.append(&mut needles, part);
        }
        Some(self.weigh(needles)?.after(before))
    }

    /// A need that lies within `part`.
    fn inside(&mut self, part: &Ast, depth: usize) -> Option<Need> {
        let (depth, bytes) = (depth.checked_sub(1)?, self.speller.bytes);
        let mut of = |ast| self.of_sequence(&parts_of(ast), depth);
        match part {
            Ast::Alternation(branches) => {
                let (first, rest) = branches.split_first()?;
                let first = of(first)?;
                rest.iter().try_fold(first, |all, branch| Some(all.or(of(branch)?)))
            }
            // The first round has it, and the hits of later ones are just not needed.
            Ast::Repeat(repeat) if repeat.min() > 0 && Lead::of(repeat.ast(), bytes).reach > 1 => {
                of(repeat.ast())
            }
            _ => None,
        }
    }

    fn weigh(&self, needles: Vec<Needle>) -> Option<Need> {
        let (judge, mut lead, mut cost, mut keys) = (self.judge(), Lead::default(), 0.0, 0.0);
        for needle in &needles {
            let place = judge.place(needle, FINEST)?;
            if place.chance > MOST_CANDIDATES_A_BYTE {
                return None;
            }
            let least = if needle.is_odd { 0.0 } else { LEAST_CHANCE * place.sharers };
            cost += place.cost + WAKE_COST * judge.chance(needle).max(least) * place.sharers;
            keys += place.keys;
            let sets = needle.sets.iter().map(|&set| judge.sets.share(set, false).bytes);
            let bytes = sets.fold(lead.bytes, |all, set| all.union(set));
            lead = Lead { bytes, reach: lead.reach.max(needle.sets.len()) };
        }
        Some(Need { needles, lead, is_at_start: true, cost, keys })
    }
}

/// Whether `ast` is a loop of one class.
fn is_loop(ast: &Ast) -> bool {
    matches!(ast, Ast::Repeat(repeat) if repeat.max().is_none() && matches!(repeat.ast(), Ast::Class(_)))
}
