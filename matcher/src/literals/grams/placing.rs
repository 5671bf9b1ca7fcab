//! Choosing the grams by which a needle is found.
//!
//! If only every *n*th gram of a text is tested, a needle has to enter *n* of its own in a row, so
//! that one is met wherever it stands. A gram with sets in it enters a *key* for each of its strings,
//! and one that hangs over the needle's end has any bytes there.

use super::census::{Census, RUN, Run};
use super::sets::{Needle, SetId, Sets, Share};
use crate::tuning::grams::{CANDIDATE_COST, KEY_COST, LONGEST_NEEDLE, MOST_KEYS};
use crate::vector::{Sampling, WIDEST_GRAM};

/// The sampling that asks least of a needle.
pub(super) const FINEST: Sampling = Sampling { width: RUN, stride: 1, folds: true };

/// Where a needle's grams begin in it, and what they cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) offset: usize,
    /// The time for each byte of text.
    pub(super) cost: f32,
    pub(super) keys: f32,
    /// How likely the first gram is to stand at a position.
    pub(super) chance: f32,
    /// How many rules seem to spell the same needle.
    pub(super) sharers: f32,
}

/// All that is known of how rare a gram is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Judge<'a> {
    pub(super) sets: &'a Sets,
    pub(super) census: &'a Census,
}

impl<'a> Judge<'a> {
    /// What each byte of the gram at `offset` can be.
    #[inline]
    pub(super) fn gram(
        self,
        needle: &Needle,
        offset: usize,
        sampling: Sampling,
    ) -> impl Iterator<Item = &'a Share> {
        let id = |at: usize| needle.sets.get(at).copied().unwrap_or(SetId::ANY);
        (offset..offset + sampling.width).map(move |at| self.sets.share(id(at), sampling.folds))
    }

    /// The cheapest place, unless all have too many keys.
    pub(super) fn place(self, needle: &Needle, sampling: Sampling) -> Option<Place> {
        let Sampling { width, stride, .. } = sampling;
        let places = needle.sets.len().saturating_sub(width + stride - 1) + 1;
        let (least, sharers) = self.sharers(needle);
        let mut grams = [(0.0, 0.0, 0.0); LONGEST_NEEDLE];
        for (offset, gram) in grams[..places + stride - 1].iter_mut().enumerate() {
            let (chance, keys) = self
                .gram(needle, offset, sampling)
                .fold((1.0, 1.0), |(chance, keys), it| (chance * it.chance, keys * it.count));
            // No more rules spell a gram than any run in it.
            let runs = &sharers[offset..=offset + width - RUN];
            let sharers = runs.iter().copied().fold(f32::MAX, f32::min);
            let cost = CANDIDATE_COST * chance * sharers / stride as f32 + KEY_COST * keys;
            *gram = (cost, keys, chance);
        }
        let place = |offset: usize| {
            let grams = &grams[offset..][..stride];
            let (cost, keys) =
                grams.iter().fold((0.0, 0.0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
            Place { offset, cost, keys, chance: grams[0].2, sharers: least }
        };
        let fitting = (0..places).map(place).filter(|place| place.keys <= MOST_KEYS);
        fitting.min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// How many rules seem to spell all of `needle`, and the run at each of its offsets. Where it has
    /// no run of letters, they are taken to be as many as for all of it.
    fn sharers(self, needle: &Needle) -> (f32, [f32; LONGEST_NEEDLE + WIDEST_GRAM]) {
        let (mut sharers, mut run, mut least) = ([0.0; _], Run::default(), f32::MAX);
        let letters = needle.sets.iter().map(|&set| self.sets.letter(set));
        for (at, letter) in letters.chain([None]).enumerate() {
            let [short, other] = run.push(letter).map(|run| Some(self.census.count(run?)));
            if let Some(count) = short {
                sharers[at + 1 - RUN] = count;
            }
            least = [short, other].into_iter().flatten().fold(least, f32::min);
        }
        let least = if least < f32::MAX { least } else { 1.0 };
        (least, sharers.map(|count| count.max(least)))
    }

    /// A guess at the share of a text's positions at which all of `needle` stands.
    pub(super) fn chance(self, needle: &Needle) -> f32 {
        needle.sets.iter().map(|&set| self.sets.share(set, false).chance).product()
    }
}
