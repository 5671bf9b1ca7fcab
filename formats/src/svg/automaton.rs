//! An automaton as SVG elements.

use std::fmt::Write;

use kleene_nfa::{Diagram, Nfa, StateId};

use super::layout::{self, Arrow, Curve, Graph, LABEL_HEIGHT, Point};
use super::picture::{Picture, check_size};
use super::text::Caption;
use crate::common::Subject;
use crate::report::Result;

/// More states than these fill several screens, and nobody follows the arrows.
const MOST_STATES: usize = 300;
/// Enough for the most states to have two each.
const MOST_ARROWS: usize = 600;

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

pub(crate) fn draw(subject: &Subject<'_>) -> Result<Picture> {
    let Subject { nfa, alphabet, state_names, .. } = *subject;
    let name = |state: StateId| match state_names {
        Some(names) => names[state.index()].clone(),
        None => state.to_string(),
    };
    check_size("states", nfa.state_count(), MOST_STATES)?;
    check_size("arrows", nfa.states().map(|s| target_count(nfa, s)).sum(), MOST_ARROWS)?;
    if nfa.state_count() == 0 {
        return Ok(no_states());
    }
    let names: Vec<_> = nfa.states().map(|s| Caption::new(&name(s), LONGEST_NAME)).collect();
    let arrows: Vec<_> = Diagram::new(nfa, alphabet)
        .arrows()
        .map(|(from, label, to)| (from, Caption::new(&label, LONGEST_LABEL), to))
        .collect();
    let arrow = |(from, label, to): &(StateId, Caption, StateId)| Arrow {
        from: from.index(),
        to: to.index(),
        label_width: label.width(),
    };
    let graph = Graph {
        radii: radii(&names),
        starts: nfa.starts().iter().map(|start| start.index()).collect(),
        arrows: arrows.iter().map(arrow).collect(),
        follows_a_pattern: nfa.epsilon_count() > 0,
    };
    let layout = layout::lay_out(&graph)?;

    let mut svg = String::new();
    for curve in &layout.starts {
        svg += r#"<g class="start">"#;
        write_arrow(curve, &mut svg);
        svg += "</g>\n";
    }
    for (at, (from, label, to)) in arrows.iter().enumerate() {
        let reads = nfa.edges(*from).iter().any(|edge| edge.target() == *to);
        let class = if reads { "arrow" } else { "arrow silent" };
        _ = write!(svg, r#"<g class="{class}" data-from="{from}" data-to="{to}">"#);
        write_arrow(&layout.curves[at], &mut svg);
        label.write(layout.labels[at], &mut svg);
        svg += "</g>\n";
    }
    for (state, name) in nfa.states().zip(&names) {
        let ([x, y], radius) = (layout.centres[state.index()], graph.radii[state.index()]);
        _ = write!(svg, r#"<g class="state" data-state="{state}">"#);
        for radius in [radius].into_iter().chain(nfa.is_accepting(state).then_some(radius - RING)) {
            _ = write!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
        }
        name.write([x, y], &mut svg);
        svg += "</g>\n";
    }
    let summary = format!("An automaton. States: {}. Arrows: {}.", names.len(), arrows.len());
    Ok(Picture { bounds: layout.bounds, summary, elements: svg })
}

fn target_count(nfa: &Nfa, state: StateId) -> usize {
    let mut targets: Vec<_> = nfa.edges(state).iter().map(|edge| edge.target()).collect();
    targets.extend(nfa.epsilons(state).iter().map(|edge| edge.target()));
    targets.sort_unstable();
    targets.dedup();
    targets.len()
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
