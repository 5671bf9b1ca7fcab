//! Choosing the few bytes of some literals that a vector loop should test.

use crate::literals::byte_set::ByteSet;
use crate::literals::factor::{BackEnd, Price};
use crate::literals::spell::{Literal, Literals, Speller};
use crate::tuning::probes::{
    FAR_INDEPENDENCE, FORWARD_COST, HIT_COST, LEAST_CHANCE, LOAD_COST, MASKED_COST, MOST_BRANCHES,
    MOST_LITERALS, NEAR, NEAR_INDEPENDENCE, NIBBLES_COST, SHORT_FACTOR,
};
use crate::vector::{FURTHEST_PROBE, MOST_PROBES, Masked, Nibbles, Probe, Probes, Vector};

/// The number of sets in [`Nibbles`].
pub(super) const BUCKETS: usize = 8;

/// The back end of probes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prober {
    pub(super) bytes: bool,
}

impl BackEnd for Prober {
    type Plan = Choice;

    const MOST_BRANCHES: usize = MOST_BRANCHES;
    const BEGINS_INSIDE_WORDS: bool = true;
    const NEGLIGIBLE_COST: f32 = 0.0;

    fn speller(&self) -> Speller {
        // Longer literals would reject nothing more.
        let longest = FURTHEST_PROBE + 1;
        Speller { bytes: self.bytes, most: MOST_LITERALS, longest, long_enough: longest }
    }

    fn price(&mut self, literals: &Literals, are_matches: bool) -> Option<Price<Choice>> {
        let plan = (literals.len() <= MOST_LITERALS).then(|| Choice::new(literals))?;
        let shortest = literals.iter().map(|literal| literal.sets.len()).min()? as f32;
        let least = LEAST_CHANCE * (1.0 + SHORT_FACTOR / shortest) / literals.len() as f32;
        let chance = |sets: &[ByteSet]| sets.iter().map(|set| set.chance()).product::<f32>();
        // Only a literal with a bucket to itself is confirmed exactly.
        let are_matches = are_matches && literals.len() <= BUCKETS;
        let inexact = literals.iter().filter(|it| !(are_matches && it.is_exact()));
        let least = |literal: &Literal| if literal.is_odd { 0.0 } else { least };
        let rate = inexact.map(|it| least(it) + chance(&it.sets).powf(FAR_INDEPENDENCE)).sum();
        Some(Price { cost: plan.cost + rate * FORWARD_COST, rate, plan })
    }
}

/// The offsets to probe, and what that is expected to cost for each byte of the text.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    offsets: Vec<usize>,
    is_masked: bool,
    pub(super) cost: f32,
}

impl Choice {
    pub(super) fn new(literals: &[Literal]) -> Self {
        let masked = Self::of_columns(literals, true);
        let chances = |literal: &Literal| literal.sets.iter().map(|set| set.chance()).collect();
        let mut nibbles = Self::greedy(&Vec::from_iter(literals.iter().map(chances)), false);
        // Literals that share a bucket let their mixtures through too.
        let crowding = literals.len().div_ceil(BUCKETS) as f32;
        nibbles.cost *= crowding.sqrt();
        if masked.cost <= nibbles.cost { masked } else { nibbles }
    }

    /// For [`Vector::probe_windows`](crate::vector::Vector::probe_windows), which does not tell the
    /// literals apart.
    pub(super) fn for_windows(literals: &[Literal]) -> Self {
        let [masked, nibbles] =
            [true, false].map(|is_masked| Self::of_columns(literals, is_masked));
        if masked.cost <= nibbles.cost { masked } else { nibbles }
    }

    /// Probes that each test one set for all the literals, and so only where each has a byte.
    fn of_columns(literals: &[Literal], is_masked: bool) -> Self {
        let shortest = literals.iter().map(|literal| literal.sets.len()).min().unwrap_or(0);
        let passed = |set: ByteSet| if is_masked { ByteSet::of_masked(set.masked()) } else { set };
        let chances = (0..shortest).map(|offset| passed(column(literals, offset)).chance());
        Self::greedy(&[chances.collect()], is_masked)
    }

    /// Adds the offset that saves most, while one saves more than it costs. `chances` has a row a
    /// literal, with the chance of passing at each offset.
    fn greedy(chances: &[Vec<f32>], is_masked: bool) -> Self {
        let probe_cost = probe_cost(is_masked);
        // Each literal's chance of passing so far. Crowded buckets pass more than the sum.
        let mut passing = vec![chances.len().div_ceil(BUCKETS) as f32; chances.len()];
        // Each chance as it counts first, far from the other probes, and near one.
        let powers = |&p: &f32| [p, p.powf(FAR_INDEPENDENCE), p.powf(NEAR_INDEPENDENCE)];
        let chances =
            Vec::from_iter(chances.iter().map(|row| Vec::from_iter(row.iter().map(powers))));
        let mut best = Self { offsets: Vec::new(), is_masked, cost: f32::INFINITY };
        while best.offsets.len() < MOST_PROBES {
            let narrowed = |offset: usize| {
                let nearest = best.offsets.iter().map(|other| other.abs_diff(offset)).min();
                let power = nearest.map_or(0, |gap| 1 + usize::from(gap <= NEAR));
                let chance = move |row: &Vec<[f32; 3]>| row.get(offset).map_or(1.0, |it| it[power]);
                passing.iter().zip(&chances).map(move |(so_far, row)| so_far * chance(row))
            };
            let longest = chances.iter().map(Vec::len).max().unwrap_or(0);
            let unused = (0..longest).filter(|offset| !best.offsets.contains(offset));
            let rates = unused.map(|offset| (offset, narrowed(offset).sum::<f32>()));
            let Some((offset, rate)) = rates.min_by(|a, b| a.1.total_cmp(&b.1)) else { break };
            let cost = (best.offsets.len() + 1) as f32 * probe_cost + rate * HIT_COST;
            if cost >= best.cost {
                break;
            }
            passing = narrowed(offset).collect();
            best.offsets.push(offset);
            best.cost = cost;
        }
        best
    }

    /// The chosen ones of [`all_probes`].
    pub(super) fn among(&self, [masked, nibbles]: &[Probes; 2]) -> Probes {
        select(if self.is_masked { masked } else { nibbles }, &self.offsets)
    }

    /// A bucket for each literal: its own if there are enough, and otherwise the one that it widens
    /// least at the probes.
    pub(super) fn buckets(&self, literals: &[Literal]) -> Vec<usize> {
        if literals.len() <= BUCKETS {
            return (0..literals.len()).collect();
        }
        // For each probe, a bit for each low half and each high half of a byte.
        type Halves = [(u16, u16); MOST_PROBES];
        let size = |halves: &Halves| {
            let sizes = halves[..self.offsets.len()].iter();
            sizes
                .map(|(low, high)| u64::from(low.count_ones() * high.count_ones()))
                .product::<u64>()
        };
        let mut filled = [Halves::default(); BUCKETS];
        let place = |literal| {
            let mut own = Halves::default();
            for ((low, high), &offset) in own.iter_mut().zip(&self.offsets) {
                for byte in set_at(literal, offset).iter() {
                    (*low, *high) = (*low | 1 << (byte & 0xF), *high | 1 << (byte >> 4));
                }
            }
            let with =
                |old: &Halves| std::array::from_fn(|i| (old[i].0 | own[i].0, old[i].1 | own[i].1));
            let growth = |&bucket: &usize| size(&with(&filled[bucket])) - size(&filled[bucket]);
            let bucket = (0..BUCKETS).min_by_key(growth).unwrap_or(0);
            filled[bucket] = with(&filled[bucket]);
            bucket
        };
        literals.iter().map(place).collect()
    }
}

/// A probe of each kind at every offset, for literals that have been put in `buckets`.
pub(super) fn all_probes(literals: &[Literal], buckets: &[usize]) -> [Probes; 2] {
    let masked = |offset| Probe::<Masked> { offset, test: column(literals, offset).masked() };
    let nibbles = |offset| {
        let mut test = Nibbles::default();
        for (literal, bucket) in literals.iter().zip(buckets) {
            set_at(literal, offset).iter().for_each(|byte| test.insert(byte, 1 << bucket));
        }
        Probe { offset, test }
    };
    let lengths = literals.iter().map(|literal| literal.sets.len());
    [
        Probes::Masked((0..lengths.clone().min().unwrap_or(0)).map(masked).collect()),
        Probes::Nibbles((0..lengths.max().unwrap_or(0)).map(nibbles).collect()),
    ]
}

/// Those of `all` that are at `offsets`.
pub(super) fn select(all: &Probes, offsets: &[usize]) -> Probes {
    match all {
        Probes::Masked(all) => Probes::Masked(offsets.iter().map(|&at| all[at]).collect()),
        Probes::Nibbles(all) => Probes::Nibbles(offsets.iter().map(|&at| all[at]).collect()),
    }
}

/// What the vector loop costs with `probes`.
pub(super) fn cost_a_byte(probes: &Probes) -> f32 {
    LOAD_COST + probes.len() as f32 * probe_cost(matches!(probes, Probes::Masked(_)))
}

/// Testing one byte of the text with one probe.
fn probe_cost(is_masked: bool) -> f32 {
    Vector::detect().slowdown() * if is_masked { MASKED_COST } else { NIBBLES_COST }
}

/// Past its end, a literal allows anything.
pub(super) fn set_at(literal: &Literal, offset: usize) -> ByteSet {
    literal.sets.get(offset).copied().unwrap_or(ByteSet::ALL)
}

/// The bytes that any literal allows at `offset`.
fn column(literals: &[Literal], offset: usize) -> ByteSet {
    literals.iter().fold(ByteSet::default(), |all, literal| all.union(set_at(literal, offset)))
}
