//! A height for each slot.
//!
//! Runs of states that should be level are made one block. Each step of a link is then a spring,
//! as is each bend, and the springs' energy is minimised while every slot stays clear of the one above it. That is a
//! small quadratic programme, solved by the alternating direction method of multipliers.

use super::grid::{Grid, Link, Role};

/// Enough for pictures of a screen or two to settle to within a pixel. Larger ones are left a little
/// uneven, but never overlap.
const ROUNDS: usize = 1000;

/// The strength of the spring that holds two slots apart.
const PUSH: f64 = 1.0;

/// How hard a long link resists bending.
const STIFFNESS: f64 = 4.0;

/// Moving past the point of balance makes a change travel faster along a long link. This is
/// successive over-relaxation, which converges below 2.
const OVERSHOOT: f64 = 1.5;

/// Scales the springs of a long link, so that it gives way to the short ones, whose strength is 1.
const LONG_LINK_STRENGTH: f64 = 0.25;

/// In pixels. A gap that is short by less is kept, or rounding would never let the loop end.
const TOLERANCE: f64 = 0.01;

/// Pulls a weighted sum of blocks' heights towards `rest`.
#[derive(Clone)]
struct Spring {
    terms: Vec<(usize, f64)>,
    strength: f64,
    rest: f64,
}

impl Spring {
    fn length(&self, ys: &[f64]) -> f64 {
        self.terms.iter().map(|&(block, weight)| weight * ys[block]).sum()
    }
}

/// Whether a gap that stays too small pushes harder each round.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pressure {
    /// This keeps the gaps nearly exactly, but a tall stack of slots can swing ever wider.
    BuildsUp,
    /// Each round then lowers the energy, so the heights always settle, if a little squeezed.
    None,
}

pub(super) fn settle(grid: &mut Grid) {
    const SLOPE: &[f64] = &[-1.0, 1.0];
    const BEND: &[f64] = &[1.0, -2.0, 1.0];
    let blocks = blocks(grid);
    let spring = |slots: &[usize], weights: &[f64], strength, rest| {
        let terms = slots.iter().zip(weights).map(|(&slot, &weight)| (blocks[slot], weight));
        Spring { terms: terms.collect(), strength, rest }
    };
    let gap = |pair: &[usize]| grid.slots[pair[0]].below + grid.slots[pair[1]].above;
    let stacked = grid.layers.iter().flat_map(|layer| layer.windows(2));
    let gaps: Vec<_> = stacked.map(|pair| spring(pair, SLOPE, PUSH, gap(pair))).collect();
    let mut springs = gaps.clone();
    let is_level = |link: &Link| blocks[link.slots[0]] == blocks[link.slots[1]];
    for link in grid.links.iter().filter(|link| !is_level(link)) {
        let steps = link.slots.windows(2).enumerate();
        springs.extend(steps.map(|(step, pair)| spring(pair, SLOPE, strength(link, step), 0.0)));
        springs.extend(link.slots.windows(3).map(|three| spring(three, BEND, STIFFNESS, 0.0)));
    }

    let mut ys = relax(springs.clone(), &gaps, blocks.len(), Pressure::BuildsUp);
    // No height is further from 0 than all the gaps together, unless the method has diverged.
    let room: f64 = gaps.iter().map(|gap| gap.rest).sum();
    if !ys.iter().all(|y| y.abs() <= room) {
        ys = relax(springs, &gaps, blocks.len(), Pressure::None);
    }
    // The gaps are nearly kept; now keep them exactly. Blocks do not cross, so this ends.
    while gaps.iter().any(|gap| gap.length(&ys) < gap.rest - TOLERANCE) {
        for Spring { terms, rest, .. } in &gaps {
            let (upper, lower) = (terms[0].0, terms[1].0);
            ys[lower] = ys[lower].max(ys[upper] + rest);
        }
    }
    grid.slots.iter_mut().zip(blocks).for_each(|(slot, block)| slot.y = ys[block]);
}

/// The heights of `count` blocks. The first of `springs` stand for `gaps`, and only ever push.
fn relax(mut springs: Vec<Spring>, gaps: &[Spring], count: usize, pressure: Pressure) -> Vec<f64> {
    let mut touching = vec![Vec::new(); count];
    for (at, spring) in springs.iter().enumerate() {
        spring.terms.iter().for_each(|&(block, weight)| touching[block].push((at, weight)));
    }
    let (mut ys, mut lengths) = (vec![0.0; count], vec![0.0; springs.len()]);
    let mut pressures = vec![0.0; gaps.len()];
    for _ in 0..ROUNDS {
        for (y, touching) in ys.iter_mut().zip(&touching).filter(|(_, all)| !all.is_empty()) {
            let (mut force, mut resistance) = (0.0, 0.0);
            for &(at, weight) in touching {
                force += springs[at].strength * weight * (springs[at].rest - lengths[at]);
                resistance += springs[at].strength * weight * weight;
            }
            let shift = OVERSHOOT * force / resistance;
            *y += shift;
            touching.iter().for_each(|&(at, weight)| lengths[at] += weight * shift);
        }
        for (at, gap) in gaps.iter().enumerate() {
            let wanted = lengths[at] - pressures[at];
            if pressure == Pressure::BuildsUp {
                pressures[at] = (gap.rest - wanted).max(0.0);
            }
            springs[at].rest = wanted.max(gap.rest) + pressures[at];
        }
    }
    ys
}

/// A step is weaker the further it is from the middle of its link. The slope then grows steadily
/// towards the ends, which makes an arc of an arrow that has to go round something.
fn strength(link: &Link, step: usize) -> f64 {
    let steps = (link.slots.len() - 1) as f64;
    let from_middle = (step as f64 + 0.5 - steps / 2.0).abs().max(0.5);
    if steps <= 2.0 { 1.0 } else { LONG_LINK_STRENGTH * steps.sqrt() / from_middle }
}

/// For each slot, the leftmost slot of its block.
///
/// A link between neighbouring columns is level if it is the middle one of such links at both its
/// ends, and crosses no other that is level. So a chain is straight and a fork is symmetrical.
fn blocks(grid: &Grid) -> Vec<usize> {
    let places = grid.places();
    let short = grid.links.iter().filter(|link| link.role != Role::Start);
    let mut short: Vec<[usize; 3]> =
        short.filter_map(|link| link.slots[..].try_into().ok()).collect();
    short.sort_by_key(|&[_, middle, _]| (grid.slots[middle].layer, places[middle]));

    let mut blocks = Vec::from_iter(0..grid.slots.len());
    let mut previous: Option<[usize; 3]> = None;
    for &link in &short {
        let is_middle = |end: usize| {
            let fan: Vec<_> = short.iter().filter(|other| other[end] == link[end]).collect();
            fan.len() % 2 == 1 && *fan[fan.len() / 2] == link
        };
        let crosses = previous.is_some_and(|above| {
            grid.slots[above[0]].layer == grid.slots[link[0]].layer
                && [0, 2].into_iter().any(|end| places[above[end]] >= places[link[end]])
        });
        if is_middle(0) && is_middle(2) && !crosses {
            (blocks[link[1]], blocks[link[2]]) = (blocks[link[0]], blocks[link[0]]);
            previous = Some(link);
        }
    }
    blocks
}
