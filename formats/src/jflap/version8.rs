//! The `.jflap` files of JFLAP 8, which nest `<structure type="…">`: an editor holds a graph, that
//! a machine, and that its parts.

use std::collections::{HashMap, HashSet};

use super::drawing::{Content, Drawing, State, Transition, not_regular, parse_id, place_of};
use super::xml::Element;
use crate::common::Point;
use crate::report::{Error, Result};
use crate::text::Text;

pub(super) fn content<'a>(root: &'a Element, file: &Text) -> Result<Content<'a>> {
    let (mut graph, mut machine) = (root, root);
    while machine
        .kind
        .as_ref()
        .is_some_and(|kind| kind.ends_with("_panel") || kind.ends_with("_graph"))
        && let Some(inner) = machine.child("structure")
    {
        (graph, machine) = (machine, inner);
    }
    let declared = parts(machine, "input_alph", "symbol").map(|symbol| symbol.text.as_str());
    let symbols = Vec::from_iter(declared.filter(|symbol| !symbol.is_empty()));
    match machine.kind.as_deref().unwrap_or_default() {
        "fsa" => drawing(graph, machine, symbols, file).map(Content::Automaton),
        "regex" if symbols.iter().any(|symbol| symbol.parse::<char>().is_err()) => {
            let message = "an expression over symbols of several characters is not supported";
            Err(Error::unsupported(message).at(file.name()))
        }
        "regex" => match parts(machine, "exp", "exp").next().or(machine.child("exp")) {
            Some(expression) => Ok(Content::Expression(expression)),
            None => Err(Error::malformed("there is no <exp>").at(file.name())),
        },
        other => Err(not_regular(other, file)),
    }
}

/// The elements with `tag` in the structure of `machine` whose type is `kind`.
fn parts<'a>(machine: &'a Element, kind: &str, tag: &str) -> impl Iterator<Item = &'a Element> {
    let structures =
        machine.all("structure").filter(move |part| part.kind.as_deref() == Some(kind));
    structures.flat_map(move |part| part.all(tag))
}

fn id_of(state: &Element) -> Option<i64> {
    parse_id(state.text_of("id")?)
}

fn drawing<'a>(
    graph: &Element,
    machine: &'a Element,
    symbols: Vec<&'a str>,
    file: &Text,
) -> Result<Drawing<'a>> {
    let ids = |kind| HashSet::<_>::from_iter(parts(machine, kind, "state").map(id_of));
    let (all, initial, finals) = (ids("state_set"), ids("start_state"), ids("final_states"));
    let mut marked =
        parts(machine, "start_state", "state").chain(parts(machine, "final_states", "state"));
    if let Some(stray) =
        marked.find(|state| !state.children.is_empty() && !all.contains(&id_of(state)))
    {
        return Err(file.error(stray.line(file), "this state is not in the state set"));
    }
    let places = places(graph);
    let state = |element: &'a Element| {
        let id = id_of(element);
        State {
            element,
            id,
            name: element.text_of("name"),
            is_initial: initial.contains(&id),
            is_final: finals.contains(&id),
            place: id.and_then(|id| places.get(&id).copied()),
        }
    };
    let transition = |element: &'a Element| Transition {
        element,
        from: element.child("from").and_then(|end| end.text_of("id")),
        to: element.child("to").and_then(|end| end.text_of("id")),
        label: element.text_of("input").unwrap_or_default(),
    };
    Ok(Drawing {
        states: parts(machine, "state_set", "state").map(state).collect(),
        transitions: parts(machine, "transition_set", "fsa_trans").map(transition).collect(),
        symbols: Some(symbols),
    })
}

fn places(graph: &Element) -> HashMap<i64, Point> {
    let entry = |entry: &Element| {
        Some((parse_id(entry.text_of("state")?)?, place_of(entry.child("point")?)?))
    };
    graph.all("state_point_map").flat_map(|map| map.all("state_point")).filter_map(entry).collect()
}
