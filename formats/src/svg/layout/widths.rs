//! An x for each layer.

use super::grid::{Grid, Role, STATE_ROOM};
use super::{BOW, Graph, LABEL_HEIGHT, LABEL_OFFSET, LOOP_HEIGHT};

/// The least length of an arrow on each side of its label.
const STUB: f64 = 13.0;
/// No arrow is steeper than this, so that one can be followed where several cross.
const STEEPEST: f64 = 2.0;
/// How close an arrow may come to a circle that is not its own.
const CLEARANCE: f64 = 6.0;
/// A box round the widest part of a loop: half its width, and half its height.
const LOOP_REACH: f64 = 18.0;
const LOOP_BULGE: f64 = 4.0;

/// A layer of labels stays midway between its two columns, so that a straight arrow is straight.
pub(super) fn spread(grid: &Grid, graph: &Graph) -> Vec<f64> {
    let mut reaches = vec![0.0f64; grid.layers.len()];
    for (at, slot) in grid.slots.iter().enumerate() {
        let radius = graph.radii.get(at).copied().unwrap_or(0.0);
        let reach = radius.max(slot.label_width / 2.0 - if radius > 0.0 { STUB } else { 0.0 });
        reaches[slot.layer] = reaches[slot.layer].max(reach);
    }
    // For each layer of labels, its distance from the columns on either side.
    let mut halves = vec![0.0; grid.layers.len()];
    for layer in (1..grid.layers.len()).step_by(2) {
        halves[layer] =
            reaches[layer - 1].max(reaches[layer + 1]) + STUB + reaches[layer].max(STUB / 2.0);
    }
    halves[1] += STUB;
    for link in &grid.links {
        for step in link.slots.windows(2) {
            let is_in_column = grid.slots[step[0]].layer.is_multiple_of(2);
            let (inner, outer) = if is_in_column { (step[0], step[1]) } else { (step[1], step[0]) };
            let bows: &[f64] =
                if let Role::Pair { .. } = link.role { &[-BOW, BOW] } else { &[0.0] };
            for bow in bows {
                let drop = grid.slots[outer].y + bow - grid.slots[inner].y;
                let half = &mut halves[grid.slots[outer].layer];
                *half = half.max(drop.abs() / steepest(grid, graph, inner, drop));
            }
        }
    }
    let mut xs = vec![0.0];
    (1..grid.layers.len()).for_each(|layer| xs.push(xs[layer - 1] + halves[(layer - 1) | 1]));
    xs
}

/// The greatest slope at which a line can leave the slot `from`, in a column, and `drop` without
/// touching a circle, a loop or a loop's label in that column.
fn steepest(grid: &Grid, graph: &Graph, from: usize, drop: f64) -> f64 {
    let (origin, side) = (grid.slots[from], drop.signum());
    let mut slope = STEEPEST;
    for &state in grid.layers[origin.layer].iter().filter(|&&slot| slot < graph.radii.len()) {
        let (slot, radius) = (grid.slots[state], graph.radii[state]);
        let distance = (slot.y - origin.y) * side;
        if distance > 0.0 && distance - radius - STATE_ROOM < drop.abs() {
            slope = slope.min(((distance / (radius + CLEARANCE)).powi(2) - 1.0).sqrt());
        }
        if slot.above != slot.below {
            // The widest part of the loop, and the near corner of its label.
            let outwards = slot.loop_side() * side;
            let label =
                distance + outwards * (radius + LOOP_HEIGHT + LABEL_OFFSET) - LABEL_HEIGHT / 2.0;
            let body = distance + outwards * (radius + LOOP_HEIGHT / 2.0) - LOOP_BULGE;
            for (distance, reach) in [(label, slot.label_width / 2.0), (body, LOOP_REACH)] {
                if distance > 0.0 && distance < drop.abs() + CLEARANCE {
                    slope = slope.min(distance / (reach + CLEARANCE));
                }
            }
        }
    }
    slope
}
