//! A layout that keeps the states where their author put them.
//!
//! The author's drawing is enlarged until the circles are apart and the labels fit. An arrow is
//! straight, or bent as little as takes it round other circles and its opposite. A loop and a start
//! arrow go where the other arrows leave most room.

use std::f64::consts::FRAC_1_SQRT_2;

use rustc_hash::FxHashSet;

use super::curve::{Curve, distance};
use super::{
    Arrow, BOW, Graph, LABEL_HEIGHT, LABEL_OFFSET, LOOP_HEIGHT, Layout, Point, START_LENGTH,
    TIP_GAP,
};

/// The least space between two circles, and between a circle and an arrow that passes it.
const CLEARANCE: f64 = 6.0;
/// The length that an arrow needs besides its label: a head, and as much at its tail.
const STUBS: f64 = 24.0;
/// Enlarging any more for one crowded spot would make the rest of the picture empty.
const MOST_SCALE: f64 = 1.6;
/// In pixels. Nobody draws by hand on more, and labels take time for each stretch of an arrow.
const MOST_EXTENT: f64 = 8000.0;
/// An arrow bends by up to this many times [`BOW`].
const MOST_BOWS: i32 = 8;
/// Room beyond this is no better, so that the usual side is kept when it is free.
const AMPLE_ROOM: f64 = 14.0;

/// Up, down, right, left and the diagonals: the sides of a loop, the most usual first.
const SIDES: [Point; 8] = {
    let d = FRAC_1_SQRT_2;
    [[0.0, -1.0], [0.0, 1.0], [1.0, 0.0], [-1.0, 0.0], [-d, -d], [d, -d], [-d, d], [d, d]]
};
const LEFT: Point = [-1.0, 0.0];

/// There is no layout if the circles at `places` overlap even when enlarged, or are far apart.
pub(in crate::svg) fn lay_out(graph: &Graph, places: &[Point]) -> Option<Layout> {
    let centres = enlarged(graph, places)?;
    let ends = FxHashSet::from_iter(graph.arrows.iter().map(|arrow| (arrow.from, arrow.to)));
    let mut routes = vec![(Curve::default(), Point::default()); graph.arrows.len()];
    let mut ink = Vec::new();
    for (at, arrow) in graph.arrows.iter().enumerate().filter(|(_, a)| a.from != a.to) {
        routes[at] = route(arrow, ends.contains(&(arrow.to, arrow.from)), graph, &centres);
        ink.extend(routes[at].0.points());
    }

    let mut starts = Vec::new();
    for &state in &graph.starts {
        let (centre, radius) = (centres[state], graph.radii[state]);
        let tail = |side| along(centre, side, radius + START_LENGTH);
        let sides = [LEFT].into_iter().chain(SIDES);
        let side = roomiest(sides, |side| room(tail(side), state, &ink, graph, &centres));
        starts.push(Curve::bent(tail(side), along(centre, side, radius + TIP_GAP), 0.0));
        ink.extend(starts[starts.len() - 1].points());
    }
    for (at, arrow) in graph.arrows.iter().enumerate().filter(|(_, a)| a.from == a.to) {
        let (centre, radius) = (centres[arrow.from], graph.radii[arrow.from]);
        let label = |side: Point| {
            let reach =
                side[0].abs() * arrow.label_width / 2.0 + side[1].abs() * LABEL_HEIGHT / 2.0;
            along(centre, side, radius + LOOP_HEIGHT + reach + LABEL_OFFSET - LABEL_HEIGHT / 2.0)
        };
        let side = roomiest(SIDES.into_iter(), |side| {
            let left_end = along(label(side), LEFT, arrow.label_width / 2.0);
            let text = Curve::bent(
                left_end,
                along(left_end, LEFT, -arrow.label_width.max(LABEL_HEIGHT)),
                0.0,
            );
            let body = along(centre, side, radius + LOOP_HEIGHT / 2.0);
            let room = |at| room(at, arrow.from, &ink, graph, &centres);
            text.points().map(room).fold(room(body), f64::min)
        });
        routes[at] = (Curve::looped(centre, radius, side), label(side));
        ink.extend(routes[at].0.points());
    }
    Some(Layout::new(graph, centres, starts, routes))
}

fn enlarged(graph: &Graph, places: &[Point]) -> Option<Vec<Point>> {
    let needed = |a: usize, b: usize, between: f64| {
        (graph.radii[a] + graph.radii[b] + between) / distance(places[a], places[b])
    };
    let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let for_circles = pairs.map(|(a, b)| needed(a, b, CLEARANCE)).fold(1.0, f64::max);
    let arrows = graph.arrows.iter().filter(|arrow| arrow.from != arrow.to);
    let for_labels =
        arrows.map(|a| needed(a.from, a.to, a.label_width + STUBS)).fold(1.0, f64::max);
    let scale = for_circles.max(for_labels.min(MOST_SCALE));

    let origin = places[0];
    let centres =
        Vec::from_iter(places.iter().map(|at| [0, 1].map(|i| (at[i] - origin[i]) * scale)));
    let is_in_reach = centres.iter().flatten().all(|value| value.abs() <= MOST_EXTENT);
    // Long names make large circles, which are worth more enlarging than labels are.
    (is_in_reach && scale <= MOST_SCALE * MOST_SCALE).then_some(centres)
}

/// The curve of an arrow between two states, and a place for its label.
fn route(arrow: &Arrow, has_opposite: bool, graph: &Graph, centres: &[Point]) -> (Curve, Point) {
    let (from, to) = (centres[arrow.from], centres[arrow.to]);
    let circles_hit = |bow: f64| {
        let points = Vec::from_iter(Curve::bent(from, to, bow).points());
        let is_hit = |state: &usize| {
            points.iter().any(|&at| distance(at, centres[*state]) < graph.radii[*state] + CLEARANCE)
        };
        (0..centres.len())
            .filter(|state| ![arrow.from, arrow.to].contains(state))
            .filter(is_hit)
            .count()
    };
    // Each of two opposite arrows keeps to its own left.
    let steps = (0..=MOST_BOWS).flat_map(|step| [step, -step]).skip(1);
    let mut best = (usize::MAX, 0.0);
    for bow in steps.filter(|&step| step > 0 || !has_opposite).map(|step| f64::from(step) * BOW) {
        let hits = circles_hit(bow);
        best = if hits < best.0 { (hits, bow) } else { best };
        if hits == 0 {
            break;
        }
    }
    let bow = best.1;
    let side = if bow == 0.0 { (to[0] - from[0]).signum() } else { bow.signum() };
    let label = Curve::bent(from, to, bow + side * LABEL_OFFSET).at(0.5);
    (Curve::bent(from, to, bow).between(arrow, graph, centres), label)
}

fn along(from: Point, direction: Point, length: f64) -> Point {
    [0, 1].map(|axis| from[axis] + direction[axis] * length)
}

/// How far `point` is from any line, and from any circle but that of the state `own`.
fn room(point: Point, own: usize, ink: &[Point], graph: &Graph, centres: &[Point]) -> f64 {
    let others = (0..centres.len()).filter(|&state| state != own);
    let circles = others.map(|state| distance(point, centres[state]) - graph.radii[state]);
    let is_near = |at: &&Point| (at[0] - point[0]).abs() < AMPLE_ROOM;
    ink.iter()
        .filter(is_near)
        .map(|&at| distance(at, point))
        .chain(circles)
        .fold(AMPLE_ROOM, f64::min)
}

/// The first of `sides` with the most room.
fn roomiest(sides: impl Iterator<Item = Point>, room: impl Fn(Point) -> f64) -> Point {
    let rated = sides.map(|side| (side, room(side)));
    rated.min_by(|a, b| b.1.total_cmp(&a.1)).map_or(LEFT, |best| best.0)
}
