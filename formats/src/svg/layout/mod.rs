//! Where the circles, arrows and labels of an automaton go.
//!
//! This is the layered method of Sugiyama, Tagawa and Toda (1981), from left to right:
//!
//! 1. [`columns`] puts each state in a column.
//! 2. [`grid`] gives each arrow a slot wherever it passes a column or the gap between two, and has
//!    the `dagre` crate order the slots so that few arrows cross. [`untangle`] undoes some more.
//! 3. [`heights`] moves the slots up and down until runs of states are level and arrows are smooth.
//! 4. [`widths`] moves the columns apart until steep arrows clear their neighbours.
//! 5. [`curve`] draws through the slots, and [`labels`] finds a free place beside each arrow.
//!
//! Where a file has places for the states, [`sketched`] stands in for the first four.
//!
//! The y axis points down.

mod columns;
mod curve;
mod grid;
mod heights;
mod labels;
pub(super) mod sketched;
mod untangle;
mod widths;

pub(super) use curve::Curve;
use grid::{Grid, Role};

use crate::report::Result;

pub(super) use crate::common::Point;

pub(super) const LABEL_HEIGHT: f64 = 16.0;
/// How far a loop stands out from its circle.
const LOOP_HEIGHT: f64 = 24.0;
/// How far two opposite arrows between neighbouring states each bend from the straight line.
const BOW: f64 = 13.0;
const START_LENGTH: f64 = 26.0;
/// The space between an arrow's tip and its circle, which is about the width of the circle's line.
const TIP_GAP: f64 = 1.0;
/// From a line to the middle of a label that stands just clear of it.
const LABEL_OFFSET: f64 = LABEL_HEIGHT / 2.0 + 2.0;

/// What to lay out. There is at least one state, and at most one arrow from a state to another.
#[derive(Debug)]
pub(super) struct Graph {
    pub(super) radii: Vec<f64>,
    pub(super) starts: Vec<usize>,
    pub(super) arrows: Vec<Arrow>,
    /// Whether its paths spell out a pattern, so that only repeats should point back.
    pub(super) follows_a_pattern: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label_width: f64,
}

/// The places of a [`Graph`]'s parts, in the graph's order.
#[derive(Debug)]
pub(super) struct Layout {
    pub(super) centres: Vec<Point>,
    pub(super) starts: Vec<Curve>,
    pub(super) curves: Vec<Curve>,
    /// The middle of each arrow's label.
    pub(super) labels: Vec<Point>,
    pub(super) bounds: [Point; 2],
}

pub(super) fn lay_out(graph: &Graph) -> Result<Layout> {
    let mut grid = Grid::new(graph, &columns::assign(graph)?);
    untangle::untangle(&mut grid);
    heights::settle(&mut grid);
    grid.add_loops(graph);
    heights::settle(&mut grid);
    let xs = widths::spread(&grid, graph);
    let place = |slot: usize| [xs[grid.slots[slot].layer], grid.slots[slot].y];
    let centres: Vec<_> = (0..graph.radii.len()).map(place).collect();

    // For each arrow, its curve and the place that was kept for its label.
    let mut routes = vec![(Curve::default(), Point::default()); graph.arrows.len()];
    let mut starts = Vec::new();
    let mut route = |arrow: usize, mut curve: Curve, label: Point| {
        let Arrow { from, to, .. } = graph.arrows[arrow];
        if from != to && centres[from][0] > centres[to][0] {
            curve = curve.reversed();
        }
        routes[arrow] = (curve.between(&graph.arrows[arrow], graph, &centres), label);
    };
    let beside = |[x, y]: Point, side: f64| [x, y + side * LABEL_OFFSET];
    for link in &grid.links {
        let points: Vec<_> = link.slots.iter().map(|&slot| place(slot)).collect();
        match link.role {
            Role::Start => {
                let (centre, radius) = (points[1], graph.radii[link.slots[1]]);
                let line =
                    Curve::through(&points).reversed().stop_beyond(centre, radius + START_LENGTH);
                starts.push(line.reversed().stop_at(centre, radius + TIP_GAP));
            }
            Role::One(arrow) => {
                let label = beside(points[grid::label_position(points.len())], -1.0);
                route(arrow, Curve::through(&points), label);
            }
            Role::Pair { forward, back } => {
                for (arrow, side) in [(forward, -1.0), (back, 1.0)] {
                    let middle = [points[1][0], points[1][1] + side * BOW];
                    route(
                        arrow,
                        Curve::through(&[points[0], middle, points[2]]),
                        beside(middle, side),
                    );
                }
            }
        }
    }
    for (at, arrow) in graph.arrows.iter().enumerate().filter(|(_, a)| a.from == a.to) {
        let ([x, y], radius) = (centres[arrow.from], graph.radii[arrow.from]);
        let side = grid.slots[arrow.from].loop_side();
        let label = beside([x, y + side * (radius + LOOP_HEIGHT)], side);
        routes[at] = (Curve::looped([x, y], radius, [0.0, side]), label);
    }

    Ok(Layout::new(graph, centres, starts, routes))
}

impl Layout {
    /// `routes` has the curve of each arrow, and the place from which its label looks for a free one.
    fn new(
        graph: &Graph,
        centres: Vec<Point>,
        starts: Vec<Curve>,
        routes: Vec<(Curve, Point)>,
    ) -> Self {
        let (curves, labels) = routes.into_iter().unzip();
        let mut layout = Self { centres, starts, curves, labels, bounds: Default::default() };
        labels::place(&mut layout, graph);
        layout.bounds = bounds(&layout, graph);
        layout
    }
}

fn bounds(layout: &Layout, graph: &Graph) -> [Point; 2] {
    let circles = layout.centres.iter().zip(&graph.radii).map(|(&at, &r)| (at, [r, r]));
    let labels = layout.labels.iter().zip(&graph.arrows);
    let labels = labels.map(|(&at, arrow)| (at, [arrow.label_width / 2.0, LABEL_HEIGHT / 2.0]));
    let lines = layout.curves.iter().chain(&layout.starts).flat_map(Curve::points);
    let (mut least, mut most) = ([f64::MAX; 2], [f64::MIN; 2]);
    for (at, reach) in circles.chain(labels).chain(lines.map(|at| (at, [0.0; 2]))) {
        least = [0, 1].map(|axis| least[axis].min(at[axis] - reach[axis]));
        most = [0, 1].map(|axis| most[axis].max(at[axis] + reach[axis]));
    }
    [least, most]
}
