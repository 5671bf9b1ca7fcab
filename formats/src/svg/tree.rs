//! A syntax tree as a picture, with its root at the top.

use std::fmt::Write;

use regex_syntax_mini::{Ast, Printer};

use super::picture::{Picture, check_size};
use super::text::{Caption, shorten, visible};
use crate::report::Error;

/// A wider tree is many screens across.
const MOST_NODES: usize = 500;
/// In characters.
const LONGEST_LABEL: usize = 24;

const NODE_HEIGHT: f64 = 28.0;
const LEVEL_HEIGHT: f64 = 54.0;
const NODE_GAP: f64 = 12.0;
/// The space on each side of a label, inside its box.
const NODE_PADDING: f64 = 8.0;
/// A leaf is a box with corners of this radius, and an operator has round ends.
const LEAF_CORNER: f64 = 3.0;

/// The nodes, parents first, each with the index of its parent. The root has its own.
fn flatten(ast: &Ast) -> Vec<(&Ast, usize)> {
    let (mut nodes, mut pending) = (Vec::new(), vec![(ast, 0)]);
    while let Some((node, parent)) = pending.pop() {
        pending.extend(node.children().iter().rev().map(|child| (child, nodes.len())));
        nodes.push((node, parent));
    }
    nodes
}

fn label(node: &Ast, printer: &Printer) -> String {
    match node {
        Ast::Nothing => "∅".to_owned(),
        Ast::Empty => "ε".to_owned(),
        Ast::Literal(text) if text == "ε" || text == "∅" => format!("'{text}'"),
        Ast::Concat(_) => "concat".to_owned(),
        Ast::Alternation(_) => "or".to_owned(),
        Ast::Repeat(repeat) => {
            let counts = match (repeat.min(), repeat.max()) {
                (0, None) => "star".to_owned(),
                (1, None) => "plus".to_owned(),
                (0, Some(1)) => "optional".to_owned(),
                (min, None) => format!("{min} or more"),
                (min, Some(max)) if min == max => format!("exactly {min}"),
                (min, Some(max)) => format!("{min} to {max}"),
            };
            if repeat.is_greedy() { counts } else { counts + ", lazy" }
        }
        Ast::Group(group) => match group.name() {
            Some(name) => format!("group {name}"),
            None => format!("group {}", group.index()),
        },
        Ast::LookAround(around) => {
            let sign = if around.is_negative() { "not " } else { "" };
            format!("{sign}{}", if around.is_behind() { "behind" } else { "ahead" })
        }
        Ast::Atomic(_) => "atomic".to_owned(),
        Ast::Intersection(_) => "and".to_owned(),
        Ast::Complement(_) => "not".to_owned(),
        _ => printer.print(node),
    }
}

/// Draws `ast`, with its leaves spelt by `printer`. Each subtree has a strip of its own, and a
/// parent stands midway between its first and last child.
pub fn draw_tree(ast: &Ast, printer: &Printer) -> Result<Picture, Error> {
    check_size("nodes", ast.nodes().count(), MOST_NODES)?;
    let nodes = flatten(ast);
    let caption = |(node, _): &(&Ast, _)| Caption::new(&label(node, printer), LONGEST_LABEL);
    let captions: Vec<_> = nodes.iter().map(caption).collect();
    let widths: Vec<_> =
        captions.iter().map(|c| (c.width() + 2.0 * NODE_PADDING).max(NODE_HEIGHT)).collect();

    // Upwards: the width of each strip, and where the node and its children's strips are in it.
    let mut children = vec![Vec::new(); nodes.len()];
    (1..nodes.len()).for_each(|node| children[nodes[node].1].push(node));
    let [mut strip, mut middle, mut offset] = [(); 3].map(|()| vec![0.0; nodes.len()]);
    for node in (0..nodes.len()).rev() {
        let (half, mut used) = ((widths[node] + NODE_GAP) / 2.0, 0.0);
        for &child in &children[node] {
            (offset[child], used) = (used, used + strip[child]);
        }
        let ends = children[node].first().into_iter().chain(children[node].last());
        let above = ends.map(|&child| offset[child] + middle[child]).sum::<f64>() / 2.0;
        middle[node] = above.max(half);
        children[node].iter().for_each(|&child| offset[child] += middle[node] - above);
        strip[node] = middle[node] + half.max(used - above);
    }

    let (mut svg, mut tops) = (String::new(), vec![0.0; nodes.len()]);
    for (node, &(ast, parent)) in nodes.iter().enumerate() {
        if node > 0 {
            offset[node] += offset[parent];
            tops[node] = tops[parent] + LEVEL_HEIGHT;
        }
        let (x, y, width) = (offset[node] + middle[node], tops[node], widths[node]);
        if node > 0 {
            let (from_x, from_y) = (offset[parent] + middle[parent], tops[parent] + NODE_HEIGHT);
            _ = write!(svg, r#"<path class="line" d="M{from_x:.1} {from_y}L{x:.1} {y}"/>"#);
        }
        let (class, corner) = if ast.children().is_empty() {
            ("node leaf", LEAF_CORNER)
        } else {
            ("node", NODE_HEIGHT / 2.0)
        };
        _ = write!(
            svg,
            r#"<g class="{class}"><rect x="{:.1}" y="{y}" width="{width:.1}" height="{NODE_HEIGHT}" rx="{corner}"/>"#,
            x - width / 2.0
        );
        captions[node].write([x, y + NODE_HEIGHT / 2.0], &mut svg);
        svg += "</g>\n";
    }
    let height = tops.into_iter().fold(0.0, f64::max) + NODE_HEIGHT;
    let summary = format!("A syntax tree. Nodes: {}.", nodes.len());
    Ok(Picture { bounds: [[0.0, 0.0], [strip[0], height]], summary, elements: svg })
}

/// `ast` in Graphviz's DOT language, at any size, with its leaves spelt by `printer`.
pub fn tree_to_dot(ast: &Ast, printer: &Printer) -> String {
    /// Graphviz refuses a string of 16,384 bytes.
    const LONGEST: usize = 1000;
    let mut dot = String::from("digraph {\n  ordering=out\n  edge [dir=none]\n");
    for (node, (ast, parent)) in flatten(ast).into_iter().enumerate() {
        let text = visible(&shorten(&label(ast, printer), LONGEST));
        let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        let shape = if ast.children().is_empty() { ", shape=box" } else { "" };
        _ = writeln!(dot, "  {node} [label=\"{text}\"{shape}]");
        if node > 0 {
            _ = writeln!(dot, "  {parent} -> {node}");
        }
    }
    dot + "}\n"
}
