//! A free place for each label.
//!
//! The grid keeps room above the middle of each arrow, but a sloping line can pass through it. So
//! places on both sides of the arrow are tried, outwards from that one, and the best is taken.

use rustc_hash::FxHashMap;

use super::curve::distance;
use super::{Graph, LABEL_HEIGHT, Layout, Point};

/// The most points of an arrow that are tried.
const TRIES: usize = 60;
/// The space between a label and its own arrow.
const GAP: f64 = 2.5;
/// Another arrow this close to a label could be taken for its own.
const NEAR: f64 = 7.0;
/// An arrow this close to a label runs through it.
const TOUCHING: f64 = 1.0;
/// The blank that a line of text has above and below its letters.
const LEADING: f64 = 1.0;
/// The side of the squares that index the arrows' points. A short label covers a few.
const SQUARE: f64 = 32.0;

/// What each fault costs, in pixels that a label would sooner move.
const COST_OF_COVERING: f64 = 5000.0;
const COST_OF_CROSSING: f64 = 400.0;
const COST_OF_NEARNESS: f64 = 8.0;

/// The points of all arrows, each with its arrow, by squares of the plane.
struct Lines(FxHashMap<[i32; 2], Vec<(Point, usize)>>);

impl Lines {
    fn square(point: Point) -> [i32; 2] {
        point.map(|value| (value / SQUARE).floor() as i32)
    }

    fn cost(&self, label: Area, own: usize) -> f64 {
        let corner =
            |sign: f64| [0, 1].map(|axis| label.middle[axis] + sign * (label.reach[axis] + NEAR));
        let ([left, top], [right, bottom]) =
            (Self::square(corner(-1.0)), Self::square(corner(1.0)));
        let squares = (left..=right).flat_map(|x| (top..=bottom).map(move |y| [x, y]));
        let cost = |&(point, arrow): &(Point, usize)| match label.distance(point) {
            ..TOUCHING => COST_OF_CROSSING,
            ..NEAR if arrow != own => COST_OF_NEARNESS,
            _ => 0.0,
        };
        squares.filter_map(|square| self.0.get(&square)).flatten().map(cost).sum()
    }
}

#[derive(Clone, Copy)]
struct Area {
    middle: Point,
    /// Half its width and half its height.
    reach: [f64; 2],
}

impl Area {
    fn distance(self, point: Point) -> f64 {
        let outside =
            |axis: usize| ((point[axis] - self.middle[axis]).abs() - self.reach[axis]).max(0.0);
        outside(0).hypot(outside(1))
    }

    fn touches(self, other: Self) -> bool {
        let reach = [self.reach[0] + other.reach[0], self.reach[1] + other.reach[1]];
        Self { reach, ..self }.distance(other.middle) < GAP
    }
}

/// Moves the labels of `layout`, which start in the places that were kept for them.
pub(super) fn place(layout: &mut Layout, graph: &Graph) {
    let mut lines = Lines(FxHashMap::default());
    for (arrow, curve) in layout.curves.iter().chain(&layout.starts).enumerate() {
        for point in curve.points() {
            lines.0.entry(Lines::square(point)).or_default().push((point, arrow));
        }
    }
    let area = |arrow: usize, middle| Area {
        middle,
        reach: [graph.arrows[arrow].label_width / 2.0, LABEL_HEIGHT / 2.0 - LEADING],
    };
    let kept = layout.labels.clone();
    // In the second round, each label knows where all the others went.
    for arrow in (0..kept.len()).chain(0..kept.len()) {
        if graph.arrows[arrow].from == graph.arrows[arrow].to {
            continue;
        }
        let points: Vec<_> = layout.curves[arrow].points().collect();
        let mut best = (f64::MAX, kept[arrow]);
        for middle in candidates(&points, area(arrow, kept[arrow])) {
            let (label, moved) = (area(arrow, middle), distance(middle, kept[arrow]));
            if moved >= best.0 {
                break;
            }
            let others = layout.labels.iter().enumerate().filter(|&(other, _)| other != arrow);
            let circles = layout.centres.iter().zip(&graph.radii);
            let covered = others.filter(|&(other, &at)| label.touches(area(other, at))).count()
                + circles
                    .filter(|&(&centre, radius)| label.distance(centre) < radius + GAP)
                    .count();
            let cost = moved + COST_OF_COVERING * covered as f64 + lines.cost(label, arrow);
            if cost < best.0 {
                best = (cost, middle);
            }
        }
        layout.labels[arrow] = best.1;
    }
}

/// Places where `label` would just clear the line through `points`, the nearest to it first.
fn candidates(points: &[Point], label: Area) -> Vec<Point> {
    let mut places = Vec::new();
    for pair in points.windows(2).step_by(points.len().div_ceil(TRIES).max(1)) {
        let ([x, y], length) = (pair[0], distance(pair[0], pair[1]).max(f64::EPSILON));
        let [across, down] = [(y - pair[1][1]) / length, (pair[1][0] - x) / length];
        let offset = across.abs() * label.reach[0] + down.abs() * label.reach[1] + GAP;
        for offset in [offset, -offset] {
            places.push([x + across * offset, y + down * offset]);
        }
    }
    places.push(label.middle);
    places.sort_by(|&a, &b| distance(a, label.middle).total_cmp(&distance(b, label.middle)));
    places
}
