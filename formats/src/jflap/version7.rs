//! The `.jff` files of JFLAP 4 to 7, whose `<type>` says what they hold.

use super::drawing::{Content, Drawing, State, Transition, not_regular, parse_id, place_of};
use super::xml::Element;
use crate::report::{Error, Result};
use crate::text::Text;

pub(super) fn content<'a>(root: &'a Element, file: &Text) -> Result<Content<'a>> {
    match root.text_of("type").map(str::trim) {
        Some("fa") => drawing(root, file).map(Content::Automaton),
        Some("re") => match root.child("expression") {
            Some(expression) => Ok(Content::Expression(expression)),
            None => Err(Error::malformed("there is no <expression>").at(file.name())),
        },
        Some(other) => Err(not_regular(other, file)),
        None => {
            let error = Error::unsupported("this is XML, but not from JFLAP: it has no <type>");
            Err(error.at(file.name()))
        }
    }
}

fn drawing<'a>(root: &'a Element, file: &Text) -> Result<Drawing<'a>> {
    // Version 4 has no `<automaton>`.
    let automaton = root.child("automaton").unwrap_or(root);
    if automaton.child("block").is_some() {
        return Err(Error::unsupported("building blocks are not supported").at(file.name()));
    }
    let state = |element: &'a Element| State {
        element,
        id: element.id.as_deref().and_then(parse_id),
        name: element.name.as_deref(),
        is_initial: element.child("initial").is_some(),
        is_final: element.child("final").is_some(),
        place: place_of(element),
    };
    let transition = |element: &'a Element| Transition {
        element,
        from: element.text_of("from"),
        to: element.text_of("to"),
        label: element.text_of("read").unwrap_or_default(),
    };
    Ok(Drawing {
        states: automaton.all("state").map(state).collect(),
        transitions: automaton.all("transition").map(transition).collect(),
        symbols: None,
    })
}
