//! Smooth lines, as chains of cubic Bézier pieces.

use super::{Arrow, Graph, LOOP_HEIGHT, Point, TIP_GAP};

/// How much of the turn at its inner end a first or last piece repeats at its outer end. With none
/// it would run straight, and with all it would be an arc of a circle.
const END_BEND: f64 = 0.6;
/// Halving this often finds a point of the longest piece to far less than a pixel.
const HALVINGS: usize = 20;
/// In pixels. No label fits between two points of a curve that are this close.
const POINT_SPACING: f64 = 4.0;

/// The shape of half a loop, a teardrop: how far from its axis it leaves the circle, its first
/// control point from the axis and the foot, and its second from the axis at the top.
const LOOP_FOOT: f64 = 7.0;
const LOOP_FLANK: [f64; 2] = [17.0, 14.0];
const LOOP_SHOULDER: f64 = 12.0;

/// A start, two control points and an end.
type Piece = [Point; 4];

#[derive(Clone, Debug, Default)]
pub(crate) struct Curve(Vec<Piece>);

impl Curve {
    /// The curve through two or more points that go from left to right. Its slopes are the harmonic
    /// means of Fritsch and Butland (1984), so it never swings past a point's height.
    pub(super) fn through(points: &[Point]) -> Self {
        let chords: Vec<_> =
            points.windows(2).map(|p| (p[1][1] - p[0][1]) / (p[1][0] - p[0][0])).collect();
        let mean =
            |s: &[f64]| if s[0] * s[1] > 0.0 { 2.0 * s[0] * s[1] / (s[0] + s[1]) } else { 0.0 };
        let inner: Vec<_> = chords.windows(2).map(mean).collect();
        // An end bends on as its piece does.
        let end =
            |chord: f64, next: Option<&f64>| chord + END_BEND * (chord - next.unwrap_or(&chord));
        let (first, last) =
            (end(chords[0], inner.first()), end(chords[chords.len() - 1], inner.last()));
        let slopes = [&[first], &inner[..], &[last]].concat();
        let piece = |(ends, slopes): (&[Point], &[f64])| {
            let ([x0, y0], [x1, y1]) = (ends[0], ends[1]);
            let third = (x1 - x0) / 3.0;
            [
                ends[0],
                [x0 + third, y0 + third * slopes[0]],
                [x1 - third, y1 - third * slopes[1]],
                ends[1],
            ]
        };
        Self(points.windows(2).zip(slopes.windows(2)).map(piece).collect())
    }

    /// A parabola whose middle is `bow` to the left of the straight line.
    pub(super) fn bent(from: Point, to: Point, bow: f64) -> Self {
        let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        // The middle of a cubic moves three quarters as far as its control points do.
        let shift = bow * 4.0 / 3.0 / distance(from, to);
        let control = |t: f64| [from[0] + t * dx + shift * dy, from[1] + t * dy - shift * dx];
        Self(vec![[from, control(1.0 / 3.0), control(2.0 / 3.0), to]])
    }

    /// A loop on a circle, in the direction of the unit vector `side`.
    pub(super) fn looped([x, y]: Point, radius: f64, side: Point) -> Self {
        let foot = (radius * radius - LOOP_FOOT * LOOP_FOOT).sqrt();
        let top = radius + LOOP_HEIGHT;
        let half = |sign: f64| {
            let points = [
                [LOOP_FOOT, foot],
                [LOOP_FLANK[0], foot + LOOP_FLANK[1]],
                [LOOP_SHOULDER, top],
                [0.0, top],
            ];
            // Above a circle or below it, a loop runs from left to right.
            let across = if side[1] > 0.0 { [side[1], -side[0]] } else { [-side[1], side[0]] };
            let turned = |[a, out]: Point| {
                [x + sign * a * across[0] + out * side[0], y + sign * a * across[1] + out * side[1]]
            };
            Self(vec![points.map(turned)])
        };
        Self([half(-1.0).0, half(1.0).reversed().0].concat())
    }

    pub(crate) fn pieces(&self) -> &[Piece] {
        &self.0
    }

    pub(crate) fn start(&self) -> Point {
        self.0[0][0]
    }

    pub(crate) fn end(&self) -> Point {
        self.0[self.0.len() - 1][3]
    }

    /// The point at `t`, which runs from 0 to 1, as fast through each piece as through any other.
    pub(crate) fn at(&self, t: f64) -> Point {
        let scaled = t * self.0.len() as f64;
        let piece = (scaled as usize).min(self.0.len() - 1);
        up_to(&self.0[piece], scaled - piece as f64)[3]
    }

    /// The part outside the circles at the two ends of `arrow`.
    pub(super) fn between(self, arrow: &Arrow, graph: &Graph, centres: &[Point]) -> Self {
        let Arrow { from, to, .. } = *arrow;
        let curve = self.reversed().stop_at(centres[from], graph.radii[from]).reversed();
        curve.stop_at(centres[to], graph.radii[to] + TIP_GAP)
    }

    pub(super) fn reversed(mut self) -> Self {
        self.0.reverse();
        self.0.iter_mut().for_each(|piece| piece.reverse());
        self
    }

    /// Without the end that is inside a circle.
    pub(crate) fn stop_at(self, centre: Point, radius: f64) -> Self {
        self.cut_end(|point| distance(point, centre) < radius)
    }

    /// Without the end that is outside a circle.
    pub(super) fn stop_beyond(self, centre: Point, radius: f64) -> Self {
        self.cut_end(|point| distance(point, centre) > radius)
    }

    fn cut_end(mut self, is_cut: impl Fn(Point) -> bool) -> Self {
        while self.0.len() > 1 && is_cut(self.0[self.0.len() - 1][0]) {
            self.0.pop();
        }
        if let Some(piece) = self.0.last_mut() {
            let (mut kept, mut cut) = (0.0, 1.0);
            for _ in 0..HALVINGS {
                let t = f64::midpoint(kept, cut);
                *(if is_cut(up_to(piece, t)[3]) { &mut cut } else { &mut kept }) = t;
            }
            *piece = up_to(piece, kept);
        }
        self
    }

    /// Points along the curve, a few pixels apart.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        self.0.iter().flat_map(|piece| {
            let count = (distance(piece[0], piece[3]) / POINT_SPACING).ceil().max(2.0);
            (0..count as usize).map(move |at| up_to(piece, (at as f64 + 0.5) / count)[3])
        })
    }
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The part of a piece from 0 to `t`, by de Casteljau's construction.
fn up_to(&[a, b, c, d]: &Piece, t: f64) -> Piece {
    let mix = |p: Point, q: Point| [p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])];
    let (ab, bc, cd) = (mix(a, b), mix(b, c), mix(c, d));
    let abc = mix(ab, bc);
    [a, ab, abc, mix(abc, mix(bc, cd))]
}
