//! Fewer crossings, by swapping slots that are next to each other.
//!
//! This is the "transpose" step of Gansner and others, "A technique for drawing directed graphs"
//! (1993), which dagre leaves out. A swap that changes nothing can move a crossing along to where
//! the next swap undoes it, so every other round makes those too.

use super::grid::Grid;

/// More rounds seldom find anything.
const ROUNDS: usize = 12;

pub(super) fn untangle(grid: &mut Grid) {
    // For each slot, its neighbours to the left and to the right.
    let mut neighbours = vec![[Vec::new(), Vec::new()]; grid.slots.len()];
    for step in grid.links.iter().flat_map(|link| link.slots.windows(2)) {
        neighbours[step[1]][0].push(step[0]);
        neighbours[step[0]][1].push(step[1]);
    }
    let mut places = grid.places();
    let crossings = |places: &[usize], upper: usize, lower: usize| -> usize {
        let sides = neighbours[upper].iter().zip(&neighbours[lower]);
        let pairs = sides.flat_map(|(ups, lows)| ups.iter().map(move |&up| (up, lows)));
        pairs.map(|(up, lows)| lows.iter().filter(|&&low| places[up] > places[low]).count()).sum()
    };
    let count = grid.layers.len();
    for round in 0..ROUNDS {
        // Two rounds go each way, one of which makes the swaps that change nothing.
        let is_rightwards = (round / 2).is_multiple_of(2);
        for step in 0..count {
            let layer = &mut grid.layers[if is_rightwards { step } else { count - 1 - step }];
            for at in 1..layer.len() {
                let (upper, lower) = (layer[at - 1], layer[at]);
                let now = crossings(&places, upper, lower);
                let swapped = crossings(&places, lower, upper);
                if swapped < now || swapped == now && now > 0 && round % 2 == 0 {
                    layer.swap(at - 1, at);
                    places.swap(upper, lower);
                }
            }
        }
    }
}
