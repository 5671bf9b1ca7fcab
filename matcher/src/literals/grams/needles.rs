//! The needles of each rule of a list, and what it costs to look for them.

use regex_syntax_mini::Ast;

use super::census::Census;
use super::placing::{FINEST, Judge};
use super::sets::{Needle, Sets};
use crate::literals::factor::{BackEnd, Factor, Price};
use crate::literals::lead::Lead;
use crate::literals::spell::{Literals, Speller};
use crate::tuning::grams::{
    LEAST_CHANCE, LONGEST_NEEDLE, MOST_CANDIDATES_A_BYTE, MOST_NEEDLES, NEGLIGIBLE_COST, OWN_KEYS,
    SHARED_KEYS, WAKE_COST,
};
use crate::vector::WIDEST_GRAM;

/// The position of a rule in its list. Earlier ones are preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RuleId(u32);

impl RuleId {
    /// The limit on NFA states keeps the number of rules within `u32`.
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Needles of which every match of a rule holds one.
#[derive(Debug)]
pub(crate) struct Need {
    pub(crate) needles: Vec<Needle>,
    /// The bounds on a match up to the end of its needle.
    pub(crate) lead: Lead,
    /// Whether every match begins with its needle.
    pub(crate) is_at_start: bool,
}

/// Chooses for each rule of one list in turn.
#[derive(Debug)]
pub(crate) struct Chooser {
    sets: Sets,
    census: Census,
    keys_left: f32,
    bytes: bool,
    is_leftmost: bool,
}

impl Chooser {
    pub(crate) fn new(patterns: &[Ast], bytes: bool, is_leftmost: bool) -> Self {
        Self {
            sets: Sets::new(),
            census: Census::of(patterns),
            keys_left: SHARED_KEYS,
            bytes,
            is_leftmost,
        }
    }

    /// What a sequence of `parts` needs, if anything that is worth looking for.
    pub(crate) fn need(&mut self, parts: &[&Ast]) -> Option<Need> {
        let Factor { literals, price: Price { plan: (needles, keys), .. }, lead, .. } =
            Factor::of_parts(parts, self)?;
        let shared = (keys - OWN_KEYS * needles.len() as f32).max(0.0);
        self.keys_left -= Some(shared).filter(|&shared| shared <= self.keys_left)?;
        let own = literals.iter().map(|it| Lead::of_sets(&it.sets)).fold(Lead::default(), Lead::or);
        Some(Need { needles, lead: lead.then(own), is_at_start: lead.reach == 0 })
    }

    pub(super) fn judge(&self) -> Judge<'_> {
        Judge { sets: &self.sets, census: &self.census }
    }

    pub(super) fn into_sets(self) -> Sets {
        self.sets
    }
}

impl BackEnd for Chooser {
    /// The needles, and the keys that their grams take.
    type Plan = (Vec<Needle>, f32);

    const MOST_BRANCHES: usize = usize::MAX;
    const BEGINS_INSIDE_WORDS: bool = false;
    const NEGLIGIBLE_COST: f32 = NEGLIGIBLE_COST;

    fn speller(&self) -> Speller {
        Speller {
            bytes: self.bytes,
            most: MOST_NEEDLES,
            longest: LONGEST_NEEDLE,
            long_enough: WIDEST_GRAM,
        }
    }

    fn price(&mut self, literals: &Literals, _: bool) -> Option<Price<Self::Plan>> {
        let (mut needles, mut looking, mut rate, mut keys) = (Vec::new(), 0.0, 0.0, 0.0);
        for literal in literals {
            let needle = self.sets.needle(&literal.sets);
            let place = self
                .judge()
                .place(&needle, FINEST)
                .filter(|it| it.chance <= MOST_CANDIDATES_A_BYTE)?;
            let least = if literal.is_odd { 0.0 } else { LEAST_CHANCE * place.sharers };
            rate += self.judge().chance(&needle).max(least) * place.sharers;
            (looking, keys) = (looking + place.cost, keys + place.keys);
            needles.push(needle);
        }
        Some(Price { plan: (needles, keys), cost: looking + rate * WAKE_COST, rate })
    }

    /// A search for the leftmost match would sooner stay awake than wait for a later needle.
    fn finds_every_end(&self) -> bool {
        !self.is_leftmost
    }
}
