//! Choosing the few bytes of some strands that a vector loop should test.

use super::byte_set::ByteSet;
use super::literals::Strand;
use crate::vector::{MOST_PROBES, Masked, Nibbles, Probe, Probes};

// Costs are in nanoseconds on a recent x86 core. Only their ratios matter.
/// Testing one byte of the text with one probe.
const MASKED_COST: f32 = 0.005;
const NIBBLES_COST: f32 = 0.018;
/// Leaving the vector loop for a position that passed.
const HIT_COST: f32 = 12.0;

/// The number of sets in [`Nibbles`].
pub(super) const BUCKETS: usize = 8;

/// The offsets to probe, and what that is expected to cost for each byte of the text.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    offsets: Vec<usize>,
    is_masked: bool,
    pub(super) cost: f32,
}

impl Choice {
    pub(super) fn new(strands: &[Strand]) -> Self {
        // Masked probes test one set for all the strands, so only where each has a byte.
        let shortest = strands.iter().map(|strand| strand.sets.len()).min().unwrap_or(0);
        let passed = |offset| ByteSet::of_masked(column(strands, offset).masked()).chance();
        let masked = Self::greedy(&[(0..shortest).map(passed).collect()], true);
        let chances = |strand: &Strand| strand.sets.iter().map(|set| set.chance()).collect();
        let mut nibbles = Self::greedy(&Vec::from_iter(strands.iter().map(chances)), false);
        // Strands that share a bucket let their mixtures through too.
        let crowding = strands.len().div_ceil(BUCKETS) as f32;
        nibbles.cost *= crowding.sqrt();
        if masked.cost <= nibbles.cost { masked } else { nibbles }
    }

    /// Adds the offset that saves most, while one saves more than it costs. `chances` has a row a
    /// strand, with the chance of passing at each offset.
    fn greedy(chances: &[Vec<f32>], is_masked: bool) -> Self {
        let probe_cost = if is_masked { MASKED_COST } else { NIBBLES_COST };
        // Each strand's chance of passing so far. Crowded buckets pass more than the sum.
        let mut passing = vec![chances.len().div_ceil(BUCKETS) as f32; chances.len()];
        let mut best = Self { offsets: Vec::new(), is_masked, cost: f32::INFINITY };
        while best.offsets.len() < MOST_PROBES {
            let narrowed = |offset: usize| {
                // Text is not random: a byte says much about its neighbours, and some about all.
                let nearest = best.offsets.iter().map(|other| other.abs_diff(offset)).min();
                let surprise = nearest.map_or(1.0, |gap| if gap <= 2 { 0.6 } else { 0.8 });
                let chance =
                    move |row: &Vec<f32>| row.get(offset).map_or(1.0, |p| p.powf(surprise));
                passing.iter().zip(chances).map(move |(so_far, row)| so_far * chance(row))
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

    /// The probes, for strands that have been put in `buckets`.
    pub(super) fn probes(&self, strands: &[Strand], buckets: &[usize]) -> Probes {
        let masked = |&offset: &usize| -> Probe<Masked> {
            Probe { offset, test: column(strands, offset).masked() }
        };
        let nibbles = |&offset: &usize| {
            let mut test = Nibbles::default();
            for (strand, bucket) in strands.iter().zip(buckets) {
                set_at(strand, offset).iter().for_each(|byte| test.insert(byte, 1 << bucket));
            }
            Probe { offset, test }
        };
        match self.is_masked {
            true => Probes::Masked(self.offsets.iter().map(masked).collect()),
            false => Probes::Nibbles(self.offsets.iter().map(nibbles).collect()),
        }
    }

    /// A bucket for each strand: its own if there are enough, and otherwise the one that it widens
    /// least at the probes.
    pub(super) fn buckets(&self, strands: &[Strand]) -> Vec<usize> {
        if strands.len() <= BUCKETS {
            return (0..strands.len()).collect();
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
        let place = |strand| {
            let mut own = Halves::default();
            for ((low, high), &offset) in own.iter_mut().zip(&self.offsets) {
                for byte in set_at(strand, offset).iter() {
                    (*low, *high) = (*low | 1 << (byte & 15), *high | 1 << (byte >> 4));
                }
            }
            let with =
                |old: &Halves| std::array::from_fn(|i| (old[i].0 | own[i].0, old[i].1 | own[i].1));
            let growth = |&bucket: &usize| size(&with(&filled[bucket])) - size(&filled[bucket]);
            let bucket = (0..BUCKETS).min_by_key(growth).unwrap_or(0);
            filled[bucket] = with(&filled[bucket]);
            bucket
        };
        strands.iter().map(place).collect()
    }
}

/// Past its end, a strand allows anything.
pub(super) fn set_at(strand: &Strand, offset: usize) -> ByteSet {
    strand.sets.get(offset).copied().unwrap_or(ByteSet::ALL)
}

/// The bytes that any strand allows at `offset`.
fn column(strands: &[Strand], offset: usize) -> ByteSet {
    strands.iter().fold(ByteSet::default(), |all, strand| all.union(set_at(strand, offset)))
}
