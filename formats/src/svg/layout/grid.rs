//! Slots for states and for passing arrows, in order from top to bottom.
//!
//! Column *c* is layer 2*c*, and the odd layers between columns hold the labels.

use dagre::graph::Graph as Dagre;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir, Ranker};
use rustc_hash::FxHashMap;

use super::{BOW, Graph, LABEL_HEIGHT, LOOP_HEIGHT};

/// The room that a bare line takes on each side.
const LINE_ROOM: f64 = 7.0;
/// The room around a circle.
pub(super) const STATE_ROOM: f64 = 10.0;
/// An arrow that rises this far in its first step is as much in a loop's way as any can be.
const FULL_RISE: f64 = 40.0;
/// Arrows that rise less than this in all are nearly level, and leave a loop in its usual place.
const CROWDED: f64 = 10.0;
/// The size of a state for dagre. Any will do, as only its order of the slots is kept.
const DAGRE_NODE: f64 = 30.0;

#[derive(Debug)]
pub(super) struct Grid {
    /// The states come first, in their own order.
    pub(super) slots: Vec<Slot>,
    pub(super) links: Vec<Link>,
    /// The slots of each layer, from the top.
    pub(super) layers: Vec<Vec<usize>>,
}

/// A point in a layer, and the room that it needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub(super) layer: usize,
    pub(super) y: f64,
    pub(super) above: f64,
    pub(super) below: f64,
    /// The width of its label, or of its loop's.
    pub(super) label_width: f64,
}

/// A way from left to right, with a slot in each layer.
#[derive(Debug)]
pub(super) struct Link {
    pub(super) slots: Vec<usize>,
    pub(super) role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The arrow from nowhere into a start state.
    Start,
    One(usize),
    /// Both arrows between two states in neighbouring columns.
    Pair {
        forward: usize,
        back: usize,
    },
}

/// Which of a link's `count` slots has the label: the one in an odd layer nearest the middle.
pub(super) fn label_position(count: usize) -> usize {
    (count / 2 - 1) | 1
}

impl Slot {
    fn new(layer: usize, y: f64, room: f64) -> Self {
        Self { layer, y, above: room, below: room, label_width: 0.0 }
    }

    /// For a state with a loop: -1 if that is above it, and 1 if below.
    pub(super) fn loop_side(&self) -> f64 {
        if self.above > self.below { -1.0 } else { 1.0 }
    }
}

impl Grid {
    /// The heights are dagre's, and serve only to order the slots.
    pub(super) fn new(graph: &Graph, columns: &[usize]) -> Self {
        let ways = ways(graph, columns);
        let dagre = ordered(graph, columns, &ways);
        let mut grid = Self { slots: Vec::new(), links: Vec::new(), layers: Vec::new() };
        for (state, radius) in graph.radii.iter().enumerate() {
            let y = dagre.node(&state.to_string()).and_then(|node| node.y).unwrap_or_default();
            grid.slots.push(Slot::new(2 * columns[state], y, radius + STATE_ROOM));
        }
        for (at, &(left, right, role)) in ways.iter().enumerate() {
            let edge = dagre.edge(&node_name(left), &right.to_string(), Some(&at.to_string()));
            // Dagre has a point in each layer too. Count from the right, where every link ends.
            let mut ys = edge.into_iter().flat_map(|edge| edge.points.iter().rev().skip(1));
            let last = 2 * columns[right] - 1;
            let mut slots = vec![right];
            for layer in (left.map_or(last, |left| 2 * columns[left] + 1)..=last).rev() {
                slots.push(grid.slots.len());
                grid.slots.push(Slot::new(layer, ys.next().map_or(0.0, |p| p.y), LINE_ROOM));
            }
            slots.extend(left);
            slots.reverse();
            grid.add_link(Link { slots, role }, graph);
        }
        let count = grid.slots.iter().map(|slot| slot.layer + 1).max().unwrap_or(0);
        grid.layers = vec![Vec::new(); count];
        let mut by_height = Vec::from_iter(0..grid.slots.len());
        by_height.sort_by(|&a, &b| grid.slots[a].y.total_cmp(&grid.slots[b].y));
        by_height.into_iter().for_each(|slot| grid.layers[grid.slots[slot].layer].push(slot));
        grid
    }

    /// For each slot, its position in its layer.
    pub(super) fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.slots.len()];
        for layer in &self.layers {
            layer.iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
        }
        places
    }

    fn add_link(&mut self, link: Link, graph: &Graph) {
        let width = |arrow: usize| graph.arrows[arrow].label_width;
        let slot = &mut self.slots[link.slots[label_position(link.slots.len())]];
        match link.role {
            Role::Start => {}
            Role::One(arrow) => {
                (slot.above, slot.label_width) = (slot.above + LABEL_HEIGHT, width(arrow))
            }
            Role::Pair { forward, back } => {
                slot.above += BOW + LABEL_HEIGHT;
                (slot.below, slot.label_width) = (slot.above, width(forward).max(width(back)));
            }
        }
        self.links.push(link);
    }

    /// Makes room for each loop, above its state unless the other arrows leave more room below.
    pub(super) fn add_loops(&mut self, graph: &Graph) {
        let mut crowding_above = vec![0.0; graph.radii.len()];
        for Link { slots, .. } in self.links.iter().filter(|link| link.role != Role::Start) {
            for (state, next) in
                [(slots[0], slots[1]), (slots[slots.len() - 1], slots[slots.len() - 2])]
            {
                let rise = self.slots[state].y - self.slots[next].y;
                crowding_above[state] += rise.clamp(-FULL_RISE, FULL_RISE);
            }
        }
        for arrow in graph.arrows.iter().filter(|arrow| arrow.from == arrow.to) {
            let slot = &mut self.slots[arrow.from];
            let side = if crowding_above[arrow.from] > CROWDED {
                &mut slot.below
            } else {
                &mut slot.above
            };
            *side += LOOP_HEIGHT + LABEL_HEIGHT - STATE_ROOM / 2.0;
            slot.label_width = arrow.label_width;
        }
    }
}

/// A link's state on the left, unless it comes from nowhere; its state on the right; and its role.
type Way = (Option<usize>, usize, Role);

fn ways(graph: &Graph, columns: &[usize]) -> Vec<Way> {
    let by_ends: FxHashMap<_, _> =
        graph.arrows.iter().enumerate().map(|(at, arrow)| ((arrow.from, arrow.to), at)).collect();
    let mut ways: Vec<Way> = graph.starts.iter().map(|&start| (None, start, Role::Start)).collect();
    for (at, arrow) in graph.arrows.iter().enumerate().filter(|(_, arrow)| arrow.from != arrow.to) {
        let (from, to) = (arrow.from, arrow.to);
        let opposite =
            by_ends.get(&(to, from)).filter(|_| columns[from].abs_diff(columns[to]) == 1);
        match (columns[from] < columns[to], opposite) {
            (true, None) => ways.push((Some(from), to, Role::One(at))),
            (false, None) => ways.push((Some(to), from, Role::One(at))),
            (true, Some(&back)) => ways.push((Some(from), to, Role::Pair { forward: at, back })),
            (false, Some(_)) => {}
        }
    }
    ways
}

fn node_name(state: Option<usize>) -> String {
    state.map_or("nowhere".to_owned(), |state| state.to_string())
}

/// Dagre's layout of the links, held to our columns.
///
/// Each edge's least length is its exact length, and everything hangs from one node in column 0, so
/// the columns are the only tight tree. That spares dagre's network simplex, which has no bound on
/// its time.
fn ordered(graph: &Graph, columns: &[usize], ways: &[Way]) -> Dagre<NodeLabel, EdgeLabel> {
    let options = dagre::graph::GraphOptions { directed: true, multigraph: true, compound: false };
    let mut dagre = Dagre::with_options(options);
    for state in [None].into_iter().chain((0..columns.len()).map(Some)) {
        dagre.set_node(
            node_name(state),
            Some(NodeLabel { width: DAGRE_NODE, height: DAGRE_NODE, ..Default::default() }),
        );
    }
    let unreached = (0..columns.len()).filter(|s| columns[*s] == 1 && !graph.starts.contains(s));
    let ends =
        ways.iter().map(|&(left, right, _)| (left, right)).chain(unreached.map(|s| (None, s)));
    for (at, (left, right)) in ends.enumerate() {
        let minlen = (columns[right] - left.map_or(0, |left| columns[left])) as i32;
        let label = EdgeLabel { minlen, ..Default::default() };
        dagre.set_edge(node_name(left), right.to_string(), Some(label), Some(&at.to_string()));
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        ranker: Ranker::TightTree,
        tie_keep_first: true,
        ..Default::default()
    };
    dagre::layout(&mut dagre, Some(options));
    dagre
}
