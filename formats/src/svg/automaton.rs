//! An automaton as SVG elements.

use std::fmt::Write;

use kleene_nfa::StateId;

use super::layout::{self, Arrow, Curve, Graph, LABEL_HEIGHT, Layout, Point};
use super::picture::Picture;
use super::scene::Scene;
use super::text::Caption;
use crate::common::Subject;
use crate::report::Result;

/// In characters. One long label would stretch every arrow above and below it.
const LONGEST_LABEL: usize = 24;
/// In characters. A name sets the size of its circle.
const LONGEST_NAME: usize = 14;

const LEAST_RADIUS: f64 = 17.0;
/// Circles up to this radius all get the size of the largest.
const LARGEST_SHARED_RADIUS: f64 = 26.0;
/// The space between the two circles of an accepting state.
const RING: f64 = 3.5;
/// The space between a name and the inner circle, besides one [`RING`].
const NAME_PADDING: f64 = 1.0;
const HEAD_LENGTH: f64 = 9.0;
/// From the tip back to the end of the line, which runs a pixel into the head so that no gap shows.
const HEAD_TO_LINE: f64 = HEAD_LENGTH - 1.0;
const HEAD_HALF_WIDTH: f64 = 3.4;
/// The dot for a state inside a word. It shows only when a page lights it.
const DOT_RADIUS: f64 = 4.0;

pub(crate) fn draw(subject: &Subject<'_>) -> Result<Picture> {
    if subject.nfa.state_count() == 0 {
        return Ok(no_states());
    }
    if let Some(picture) = as_sketched(subject) {
        return Ok(picture);
    }
    let parts = Parts::new(subject, Scene::whole(subject)?);
    Ok(parts.picture(subject, &layout::lay_out(&parts.graph)?))
}

fn as_sketched(subject: &Subject<'_>) -> Option<Picture> {
    let places = subject.sketch?.places_in(subject.nfa)?;
    let is_hidden = Vec::from_iter(places.iter().map(Option::is_none));
    let parts = Parts::new(subject, Scene::with_words(subject, &is_hidden)?);
    let places = Vec::from_iter(places.into_iter().flatten());
    Some(parts.picture(subject, &layout::sketched::lay_out(&parts.graph, &places)?))
}

/// A scene with its texts measured.
struct Parts {
    scene: Scene,
    names: Vec<Caption>,
    labels: Vec<Caption>,
    graph: Graph,
}

impl Parts {
    fn new(subject: &Subject<'_>, scene: Scene) -> Self {
        let name = |state: &StateId| match subject.state_names {
            Some(names) => Caption::new(&names[state.index()], LONGEST_NAME),
            None => Caption::new(&state.to_string(), LONGEST_NAME),
        };
        let names = Vec::from_iter(scene.states.iter().map(name));
        let labels =
            Vec::from_iter(scene.arrows.iter().map(|a| Caption::new(&a.label, LONGEST_LABEL)));
        let circle = |state: StateId| scene.states.partition_point(|&other| other < state);
        let arrows = scene.arrows.iter().zip(&labels).map(|(arrow, label)| Arrow {
            from: circle(arrow.from),
            to: circle(arrow.to),
            label_width: label.width(),
        });
        let graph = Graph {
            radii: radii(&names),
            starts: subject.nfa.starts().iter().copied().map(circle).collect(),
            arrows: arrows.collect(),
            follows_a_pattern: subject.nfa.epsilon_count() > 0,
        };
        Self { scene, names, labels, graph }
    }

    fn picture(&self, subject: &Subject<'_>, layout: &Layout) -> Picture {
        let mut svg = String::new();
        for curve in &layout.starts {
            svg += r#"<g class="start">"#;
            write_arrow(curve, &mut svg);
            svg += "</g>\n";
        }
        for (at, arrow) in self.scene.arrows.iter().enumerate() {
            let (from, to) = (arrow.from, arrow.to);
            let class = if arrow.is_silent { "arrow silent" } else { "arrow" };
            _ = write!(svg, r#"<g class="{class}" data-from="{from}" data-to="{to}">"#);
            write_arrow(&layout.curves[at], &mut svg);
            self.labels[at].write(layout.labels[at], &mut svg);
            svg += "</g>\n";
            for &(state, how_far) in &arrow.hidden {
                _ = write!(svg, r#"<g class="state inner" data-state="{state}">"#);
                write_circle(layout.curves[at].at(how_far), DOT_RADIUS, &mut svg);
                svg += "</g>\n";
            }
        }
        for (at, &state) in self.scene.states.iter().enumerate() {
            let (centre, radius) = (layout.centres[at], self.graph.radii[at]);
            _ = write!(svg, r#"<g class="state" data-state="{state}">"#);
            write_circle(centre, radius, &mut svg);
            if subject.nfa.is_accepting(state) {
                write_circle(centre, radius - RING, &mut svg);
            }
            self.names[at].write(centre, &mut svg);
            svg += "</g>\n";
        }
        let (states, arrows) = (self.names.len(), self.labels.len());
        let summary = format!("An automaton. States: {states}. Arrows: {arrows}.");
        Picture { bounds: layout.bounds, summary, elements: svg }
    }
}

fn write_circle([x, y]: Point, radius: f64, svg: &mut String) {
    _ = write!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
}

fn no_states() -> Picture {
    let summary = "∅: no state, so no string is accepted".to_owned();
    let (caption, mut elements) = (Caption::new(&summary, usize::MAX), String::new());
    caption.write([caption.width() / 2.0, LABEL_HEIGHT / 2.0], &mut elements);
    Picture { bounds: [[0.0, 0.0], [caption.width(), LABEL_HEIGHT]], summary, elements }
}

fn radii(names: &[Caption]) -> Vec<f64> {
    let needed = names.iter().map(|name| name.width() / 2.0 + 2.0 * RING + NAME_PADDING);
    let shared =
        needed.clone().filter(|&r| r <= LARGEST_SHARED_RADIUS).fold(LEAST_RADIUS, f64::max);
    needed.map(|radius| radius.max(shared)).collect()
}

/// The head is a shape of its own and no marker, so that it takes the colour of its group.
fn write_arrow(curve: &Curve, svg: &mut String) {
    let tip = curve.end();
    let line = curve.clone().stop_at(tip, HEAD_TO_LINE);
    let [dx, dy] = [0, 1].map(|axis| (tip[axis] - line.end()[axis]) / HEAD_TO_LINE);
    let barb =
        |side: f64| [tip[0] - HEAD_LENGTH * dx + side * dy, tip[1] - HEAD_LENGTH * dy - side * dx];
    let point = |[x, y]: Point| format!("{x:.1} {y:.1}");
    _ = write!(svg, r#"<path class="line" d="M{}"#, point(line.start()));
    for &[_, first, second, end] in line.pieces() {
        _ = write!(svg, "C{} {} {}", point(first), point(second), point(end));
    }
    let corners = [tip, barb(HEAD_HALF_WIDTH), barb(-HEAD_HALF_WIDTH)].map(point).join("L");
    _ = write!(svg, r#""/><path class="head" d="M{corners}Z"/>"#);
}
